"""The left column: the mode, the blocks and the view. The browser lists the blocks itself."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, slot, switch


def layout() -> html.Aside:
    labelled: dict[str, Any] = {"aria-label": "Blocks and view"}
    return html.Aside(
        [
            switch(
                "What a click does",
                control("Paint", "show", "mode", "paint", title="Put genes into blocks (P)"),
                control("Cut", "show", "mode", "cut", title="Make edges transfers (C)"),
                control("Ask", "show", "mode", "ask", title="Ask why, without painting (A)"),
            ),
            html.H2("Blocks", title="Genes with no transfer between them"),
            slot("blocks"),
            control("+ New block", "newBlock", title="N"),
            html.Div(
                [
                    control("Erase", "pick", -1, title="Take genes out of their block (0)"),
                    control("Clear all", "clearBlocks", title="Take every gene out of its block"),
                ],
                className="row even",
            ),
            html.H2("View", className="pushed"),
            switch(
                "Which trees the classes hold for",
                control("As drawn", "option", "refinements", False),
                control(
                    "All refinements",
                    "option",
                    "refinements",
                    True,
                    title="Classes that hold however the polytomies are resolved",
                ),
            ),
            control("Branch lengths", "toggle", "lengths", className="check"),
            control("Supports", "toggle", "supports", className="check"),
            control("Forbidden arcs", "toggle", "forbidden_arcs", className="check"),
            control("Prepare the tree…", "toggleTools", title="Root, ladderize or contract"),
        ],
        className="palette",
        **labelled,
    )
