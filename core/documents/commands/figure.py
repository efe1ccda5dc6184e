"""Commands on the choices for a figure."""

from contextlib import suppress
from typing import Any, Literal, NamedTuple, get_args

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import FigureChoices, FigurePart, LayoutName, Millimetres

SizeName = Literal["column", "two-columns", "a4", "slide"]
Side = Literal["width", "height"]


class Size(NamedTuple):
    label: str
    width: float
    height: float | None


SIZES: dict[SizeName, Size] = {
    "column": Size("One column", 85, None),
    "two-columns": Size("Two columns", 180, None),
    "a4": Size("A4", 210, 297),
    "slide": Size("16:9 slide", 338.7, 190.5),
}
_at_least, _at_most = get_args(Millimetres)[1].metadata
SHORTEST, LONGEST = _at_least.ge, _at_most.le


def millimetres(given: Any, side: Side) -> float:
    """From a number, or from text such as "120,5 mm"."""
    text = str(given).strip().removesuffix("mm")
    # A comma before three digits may as well part the thousands.
    if len(text.rpartition(",")[2].strip()) < 3:
        text = text.replace(",", ".")
    with suppress(ValueError):
        if SHORTEST <= (length := float(text)) <= LONGEST:
            return length
    raise FitchLabError(
        f"The {side} must be a number of millimetres from {SHORTEST} to {LONGEST}"
        + (f", not {quoted(str(given))}." if str(given).strip() else ".")
    )


def _choosing(document: Document, **choices: Any) -> Document:
    return document.changed(figure=document.work.figure.model_copy(update=choices))


class SetFigureSize(Command):
    kind: Literal["setFigureSize"] = "setFigureSize"
    size: SizeName

    def edit(self, document: Document) -> Document:
        size = SIZES[self.size]
        return _choosing(document, width=size.width, height=size.height)


class SetFigureSide(Command):
    """`value` is as typed. An empty height follows the content."""

    kind: Literal["setFigureSide"] = "setFigureSide"
    side: Side
    value: str = ""

    def edit(self, document: Document) -> Document:
        if self.side == "height" and not self.value.strip():
            return _choosing(document, height=None)
        return _choosing(document, **{self.side: millimetres(self.value, self.side)})


class SetFigureLayout(Command):
    kind: Literal["setFigureLayout"] = "setFigureLayout"
    value: LayoutName

    def edit(self, document: Document) -> Document:
        return _choosing(document, layout=self.value)


class ShowFigurePart(Command):
    """`defaults` are the parts that the figure has as long as none were chosen."""

    kind: Literal["showFigurePart"] = "showFigurePart"
    part: FigurePart
    value: bool
    defaults: tuple[FigurePart, ...]

    def edit(self, document: Document) -> Document:
        chosen = document.work.figure.parts
        parts = set(self.defaults if chosen is None else chosen)
        parts = parts | {self.part} if self.value else parts - {self.part}
        return _choosing(document, parts=tuple(p for p in get_args(FigurePart) if p in parts))


class ResetFigure(Command):
    kind: Literal["resetFigure"] = "resetFigure"

    def edit(self, document: Document) -> Document:
        return document.changed(figure=FigureChoices())
