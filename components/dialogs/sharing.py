"""Links, figures and data files."""

from typing import Any, get_args

from dash import html

from fitchlab.components.markup.controls import choice, control, dialog, slot
from fitchlab.components.server.routes import Route
from fitchlab.components.server.wire import WithDocument
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.links import write_link
from fitchlab.core.drawing.figure import Content, FileType, figure
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.writers.exports import EXPORTS


def _downloads(heading: str, *kinds: str) -> html.Div:
    buttons = [
        control(EXPORTS[kind].label, "exportData", kind, EXPORTS[kind].ending) for kind in kinds
    ]
    return html.Div([html.H3(heading), html.Div(buttons, className="row")], className="stack")


def layout() -> list[Any]:
    contents = {"both": "Tree and graph", "tree": "Tree", "graph": "Quotient graph"}
    export = dialog(
        "export",
        "Export",
        html.H3("Figure of the whole tree, with its legend"),
        choice("figure-content", "Show", contents),
        html.Div(
            [control(kind.upper(), "exportFigure", kind) for kind in get_args(FileType)],
            className="row",
        ),
        _downloads("Tables", "blocks", "edges", "pairs", "workbook"),
        _downloads("The tree with its blocks and classes", "nhx", "nexus", "phyloxml"),
        _downloads("For other programs", "graphml", "itol"),
    )
    return [export, dialog("share", "Share", slot("share-content", className="stack"))]


class DataRequest(WithDocument):
    kind: str


class FigureRequest(WithDocument):
    screen: ScreenState
    content: Content
    file_type: FileType


def _data(request: DataRequest) -> bytes:
    if request.kind not in EXPORTS:
        raise FitchLabError("There is no such export.")
    return EXPORTS[request.kind].data(request.document())


def _figure(request: FigureRequest) -> bytes:
    """What the screen shows, a scenario or an exercise too, but with nothing lit."""
    screen = Screen(request.document(), request.screen)
    shown = screen.picture
    picture = Picture(shown.document, shown.scenario, shown.hidden, shown.numbers)
    return figure(picture, request.content, request.file_type, screen.focus)


ROUTES = {
    "data": Route(DataRequest, _data, heavy=True),
    "figure": Route(FigureRequest, _figure, heavy=True),
    "link": Route(
        WithDocument, lambda request: {"fragment": write_link(request.document())}, heavy=True
    ),
}
