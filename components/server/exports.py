"""Figures and data files."""

from fitchlab.components.server.routes import Route
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.transport import WithDocument
from fitchlab.core.drawing.figures.page import FileType
from fitchlab.core.screen.figure import shown_page
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.writers.exports import EXPORTS


class DataRequest(WithDocument):
    kind: str


class FigureRequest(WithDocument):
    screen: ScreenState
    file_type: FileType


def _data(request: DataRequest) -> bytes:
    if request.kind not in EXPORTS:
        raise FitchLabError("There is no such export.")
    return EXPORTS[request.kind].data(request.document())


def _figure(request: FigureRequest) -> bytes:
    return shown_page(Screen(request.document(), request.screen)).data(request.file_type)


ROUTES = {
    "data": Route(DataRequest, _data, heavy=True),
    "figure": Route(FigureRequest, _figure, heavy=True),
}
