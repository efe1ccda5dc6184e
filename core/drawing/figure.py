"""A figure by what it shows, on a page of the usual size."""

from typing import Literal

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.work import FigureChoices
from fitchlab.core.drawing.figures.page import FileType, compose, default_parts
from fitchlab.core.drawing.picture import Picture

__all__ = ["MOST_PRINTED_LEAVES", "Content", "FileType", "figure"]

Content = Literal["both", "tree", "graph"]
MOST_PRINTED_LEAVES = 1000


def figure(
    picture: Picture, content: Content, file_type: FileType, focus: int | None = None
) -> bytes:
    if content == "graph" and picture.pairs is None:
        raise FitchLabError("There is no quotient graph to draw, since no scenario exists.")
    choices = {
        "both": FigureChoices(parts=(*default_parts(picture.document), "species")),
        "tree": FigureChoices(parts=("tree", "strips", "legend", "verdict")),
        "graph": FigureChoices(parts=("arcs", "legend")),
    }
    return compose(picture, choices[content], focus).data(file_type)
