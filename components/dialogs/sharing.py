"""A link to the document or the exercise on the screen."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, dcc, html, no_update

from fitchlab.components.dialogs import addresses, bridge
from fitchlab.components.markup.controls import control, dialog, edits, slot
from fitchlab.components.markup.names import Action
from fitchlab.core.documents.commands.settings import Describe
from fitchlab.core.documents.links import write_lesson_link, write_link
from fitchlab.core.teaching import handout
from fitchlab.core.teaching.example_links import write_example_link
from fitchlab.core.teaching.homework import FOR_PRACTICE

_HANDOUT = (
    "A handout is one web page that needs no server and no network. It holds trees of up to "
    f"{handout.MOST_GENES} genes in {handout.MOST_BLOCKS} blocks."
)


def layout() -> Any:
    """The browser fills `share-page`: `address`, `isLocal`, and any `exercise` or `lesson`."""
    fields = [
        dmc.TextInput(id="share-title", label="Title", value="", **edits(Describe(), "title")),
        dmc.Textarea(
            id="share-note",
            label="A note for whoever opens it",
            value="",
            autosize=True,
            minRows=3,
            maxRows=8,
            **edits(Describe(), "note"),
        ),
    ]
    labelled: dict[str, Any] = {"aria-label": "Link"}
    buttons = [
        control("Copy the link", Action.COPY_LINK, id="share-copy", className="primary"),
        control("Show a QR code", Action.DIALOG, "room", id="share-room", hidden=True),
        control("Save as a file", Action.SAVE_SHARED),
        control("Save a handout", Action.SAVE_HANDOUT),
        slot("copied", role="status"),
    ]
    return dialog(
        "share",
        "Share",
        dcc.Store(id="share-page"),
        slot("share-fields", children=fields, className="stack"),
        *addresses.layout("share"),
        slot("share-link", children=dmc.TextInput(id="link", readOnly=True, value="", **labelled)),
        html.P(id="share-caption", className="caption"),
        html.Div(buttons, className="row"),
        html.P(_HANDOUT, className="caption"),
    )


def _link(stored: Any, page: dict[str, Any] | None, address: str, title: str, note: str) -> Any:
    document = bridge.stored_document(stored) if page else None
    if page is None or document is None:
        return no_update
    document = Describe(title=title, note=note).apply(document).document
    exercise, lesson = page["exercise"], page["lesson"]
    if exercise:
        fragment, holds = exercise, "gives the same exercise every time"
    elif lesson:
        fragment, holds = write_lesson_link(lesson), "holds all the questions"
    elif example := write_example_link(document):
        fragment, holds = example, "names this example"
    else:
        fragment, holds = write_link(document), "holds the whole document"
    caption = f"The link {holds}; the server stores nothing."
    caption += f" {FOR_PRACTICE}" * bool(lesson)
    if not fragment:
        return (
            "",
            "This is too large for a link. Send it as a file instead.",
            bool(lesson),
            True,
            True,
        )
    if not address:
        return "", "Choose a network to get the link.", bool(lesson), True, True
    return address + fragment, caption, bool(lesson), False, False


def register(app: Dash) -> None:
    app.callback(
        Output("link", "value"),
        Output("share-caption", "children"),
        Output("share-fields", "hidden"),
        Output("share-link", "hidden"),
        Output("share-copy", "hidden"),
        Input(bridge.document_of("share"), "data"),
        Input("share-page", "data"),
        Input("share-address", "value"),
        Input("share-title", "value"),
        Input("share-note", "value"),
        prevent_initial_call=True,
    )(_link)
