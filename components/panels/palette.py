"""The left column: the mode, the blocks and the view. The browser lists the blocks itself."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, slot, switch
from fitchlab.components.markup.names import Action
from fitchlab.core.documents.commands.settings import SetRefinements


def layout() -> html.Aside:
    labelled: dict[str, Any] = {"aria-label": "Blocks and view"}
    return html.Aside(
        [
            switch(
                "What a click does",
                control("Paint", Action.SHOW, "mode", "paint", title="Put genes into blocks (P)"),
                control("Cut", Action.SHOW, "mode", "cut", title="Make edges transfers (C)"),
                control("Ask", Action.SHOW, "mode", "ask", title="Ask why, without painting (A)"),
            ),
            html.H2("Blocks", title="Genes with no transfer between them"),
            slot("blocks"),
            control("+ New block", Action.NEW_BLOCK, title="N"),
            html.Div(
                [
                    control("Erase", Action.PICK, -1, title="Take genes out of their block (0)"),
                    control(
                        "Clear all", Action.CLEAR_BLOCKS, title="Take every gene out of its block"
                    ),
                ],
                className="row even",
            ),
            html.H2("View", className="pushed"),
            switch(
                "Which trees the classes hold for",
                control("As drawn", Action.EDIT, SetRefinements(value=False)),
                control(
                    "All refinements",
                    Action.EDIT,
                    SetRefinements(value=True),
                    title="Classes that hold however the polytomies are resolved",
                ),
            ),
            control("Branch lengths", Action.TOGGLE, "lengths", className="check"),
            control("Supports", Action.TOGGLE, "supports", className="check"),
            control("Forbidden arcs", Action.TOGGLE, "forbidden_arcs", className="check"),
            control("Prepare the tree…", Action.TOGGLE_TOOLS, title="Root, ladderize or contract"),
        ],
        className="palette",
        **labelled,
    )
