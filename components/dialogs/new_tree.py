"""Starting a tree by hand."""

from contextlib import suppress
from typing import Any, get_args

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, html

from fitchlab.components.dialogs import bridge
from fitchlab.components.dialogs.simulating import number_field
from fitchlab.components.markup.controls import choice, dialog, problem, slot
from fitchlab.components.markup.names import Action
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.transport import document_reply
from fitchlab.core.trees.shapes import Shape, lettered, listed, shaped


def layout() -> Any:
    return dialog(
        "new",
        "New tree",
        html.Div(
            [
                choice("new-shape", "Shape", {name: name.capitalize() for name in get_args(Shape)}),
                html.Div(number_field("new-size", "Genes", 4), className="narrow"),
            ],
            className="row level",
        ),
        dmc.Textarea(
            id="new-names",
            label="Or the genes’ names",
            description="One on each line, or all on one line with commas or spaces between them",
            autosize=True,
            minRows=3,
            maxRows=8,
            spellCheck=False,
        ),
        html.Div(html.Button("Create", id="new-tree", className="primary"), className="row"),
        slot("new-problem", role="alert"),
    )


def _create(typed: dict[str, str], shape: Shape) -> html.Div | None:
    size = None
    with suppress(ValueError):
        size = int(typed["new-size"])
    try:
        tree = shaped(listed(typed["new-names"]) or lettered(size), shape)
    except FitchLabError as error:
        return problem(str(error))
    reply = document_reply(Document.new(tree, "New tree"))
    bridge.run_in_browser(Action.ADOPT, reply | {"mode": "edit"})
    return None


def register(app: Dash) -> None:
    causes = Input("new-tree", "n_clicks"), Input("new-size", "n_submit")
    app.callback(
        Output("new-problem", "children"),
        bridge.submitted(app, "new", ("new-size", "new-names"), *causes),
        State("new-shape", "value"),
        prevent_initial_call=True,
    )(_create)
    app.clientside_callback(
        "(names) => Boolean(names?.trim())",
        Output("new-size", "disabled"),
        Input("new-names", "value"),
        prevent_initial_call=True,
    )
