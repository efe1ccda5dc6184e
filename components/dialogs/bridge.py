"""Between Dash's callbacks and the document, which lives in the browser.

When a dialog opens, the browser puts the document into that dialog's store, without its data. A
callback asks the browser to run an action by writing it to `ACTION`.
"""

import secrets
from collections.abc import Iterable
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, State, dcc, set_props
from dash.exceptions import PreventUpdate

from fitchlab.components.markup.names import Action
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.transport import UnknownDataError, WithDocument

ACTION = "dialog-action"
_DIALOGS = ("share", "columns", "export")
_FORMS = ("new", "simulate")


def document_of(dialog: str) -> str:
    return f"{dialog}-document"


def _typed_in(dialog: str) -> str:
    return f"{dialog}-typed"


def layout() -> list[dcc.Store]:
    names = ACTION, *map(document_of, _DIALOGS), *map(_typed_in, _FORMS)
    return [dcc.Store(id=name) for name in names]


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("fitchlab", "runAction"),
        Input(ACTION, "data"),
        prevent_initial_call=True,
    )


def submitted(app: Dash, dialog: str, fields: Iterable[str], *causes: Input) -> Input:
    """An input that gives the text in each field, by its id, whenever one of the causes fires.

    A field's `value` will not do: it follows after a timer, which Enter or a click can overtake.
    """
    app.clientside_callback(
        ClientsideFunction("fitchlab", "readFields"),
        Output(_typed_in(dialog), "data"),
        *causes,
        *(State(name, "id") for name in fields),
        prevent_initial_call=True,
    )
    return Input(_typed_in(dialog), "data")


def run_in_browser(action: Action, *arguments: Any) -> None:
    # Dash would take the same action twice in a row for no change.
    set_props(
        ACTION, {"data": {"action": action, "arguments": arguments, "id": secrets.token_hex(8)}}
    )


def stored_document(stored: Any) -> Document | None:
    """None if this process lacks the data. The browser then adds them, which fires the callback
    again, provided that the store is among its inputs."""
    if not stored:
        raise PreventUpdate
    try:
        return WithDocument.model_validate(stored).document()
    except UnknownDataError:
        run_in_browser(Action.SEND_DATA)
        return None
