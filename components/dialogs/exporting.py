"""Choosing a figure or a data file."""

from typing import Any, get_args

from dash import html

from fitchlab.components.markup.controls import choice, control, dialog
from fitchlab.components.markup.names import Action
from fitchlab.core.drawing.figure import FileType
from fitchlab.core.writers.exports import EXPORTS


def _downloads(heading: str, *kinds: str) -> html.Div:
    buttons = [
        control(EXPORTS[kind].label, Action.EXPORT_DATA, kind, EXPORTS[kind].ending)
        for kind in kinds
    ]
    return html.Div([html.H3(heading), html.Div(buttons, className="row")], className="stack")


def layout() -> Any:
    contents = {"both": "Tree and graph", "tree": "Tree", "graph": "Quotient graph"}
    return dialog(
        "export",
        "Export",
        html.H3("Figure of the whole tree, with its legend"),
        choice("figure-content", "Show", contents),
        html.Div(
            [control(kind.upper(), Action.EXPORT_FIGURE, kind) for kind in get_args(FileType)],
            className="row",
        ),
        _downloads("Tables", "transfers", "blocks", "edges", "pairs", "workbook"),
        _downloads("The tree with its blocks and classes", "nhx", "nexus", "phyloxml"),
        _downloads("For other programs", "graphml", "itol", "species"),
    )
