"""A figure as a page of an exact size, and that page as a file."""

import math
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Literal, get_args

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import ONE_BLOCK, is_untouched, verdict_parts
from fitchlab.core.documents.transfers import split_ties
from fitchlab.core.documents.work import FigureChoices, FigurePart
from fitchlab.core.drawing.figures.arrangement import Body
from fitchlab.core.drawing.figures.caption import caption
from fitchlab.core.drawing.figures.drawing import INK, PAPER, Drawing
from fitchlab.core.drawing.figures.lettering import SMALLEST, wrapped
from fitchlab.core.drawing.graph_scene import MOST_UNCROWDED_NODES
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.style import FONT
from fitchlab.core.drawing.strips import shown_strips

FileType = Literal["svg", "pdf", "png"]
GRAPH_PARTS: frozenset[FigurePart] = frozenset(("arcs", "nesting", "matrix"))
ANSWER_PARTS: frozenset[FigurePart] = GRAPH_PARTS | {"species", "verdict"}  # they solve an exercise

_POINTS = 72 / 25.4  # in a millimetre
_JOURNAL_WIDTH, _JOURNAL_HEIGHT, _TALLEST = 180, 230, 5000
_DPI, _MOST_PIXELS, _LONGEST_SIDE = 600, 60_000_000, 32_000
_MM_A_SPECIES, _MM_A_GENE = 3.6, 1.8  # of the page's shorter side, for both trees to be legible
_SMALLEST_SHARED_SIDE = 80
_SPECIES_LEFT_OUT = (
    "The species tree is left out, since it would crowd this page. To add it, tick it under Parts "
    "in the app, or name “species” in --parts."
)
_NO_CONVERTER = (
    "PDF and PNG need the package vl-convert-python, which is not installed. Try “pip install "
    "vl-convert-python”, or save the figure as SVG and convert it, for example with Inkscape."
)


@dataclass(frozen=True)
class Page:
    """Sizes are in millimetres. `notices` tell all that was folded, left out or not drawn."""

    svg: str
    width: float
    height: float
    notices: tuple[str, ...]
    caption: str

    def data(self, file_type: FileType) -> bytes:
        """A PNG has 600 dpi, or fewer where that would be over 60 million pixels."""
        if file_type == "svg":
            return f'<?xml version="1.0" encoding="UTF-8"?>\n{self.svg}\n'.encode()
        try:
            import vl_convert  # large, needed only here, and not built for every platform
        except ImportError as error:
            raise FitchLabError(_NO_CONVERTER) from error
        # The converter takes a pixel for a point.
        width, height = self.width * _POINTS, self.height * _POINTS
        in_points = f'width="{width:.4f}" height="{height:.4f}"'
        svg = self.svg.replace(_size(self.width, self.height), in_points, 1)
        if file_type == "pdf":
            return vl_convert.svg_to_pdf(svg)
        most = min(math.sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
        return vl_convert.svg_to_png(svg, ppi=min(_DPI, 72 * most))


def lacking_for(kind: FileType) -> str:
    """What has to be installed for such a file; nothing if it can be written."""
    return "" if kind == "svg" or find_spec("vl_convert") else _NO_CONVERTER


def _size(width: float, height: float) -> str:
    return f'width="{width:g}mm" height="{height:g}mm"'


def possible_parts(document: Document) -> tuple[FigurePart, ...]:
    """Those for which the document has something."""
    lacking = _lacking(Picture(document))
    return tuple(part for part in get_args(FigurePart) if part not in lacking)


def default_parts(
    document: Document, choices: FigureChoices | None = None
) -> tuple[FigurePart, ...]:
    """For a page of the size that was chosen, or else of the document's own."""
    graph = "arcs" if len(document.used_blocks) <= MOST_UNCROWDED_NODES else "nesting"
    wanted = {"tree", "strips", graph, "legend", "verdict"}
    if _species_tree_fits(document, choices or document.work.figure):
        wanted.add("species")
    return tuple(part for part in possible_parts(document) if part in wanted)


def _species_tree_fits(document: Document, choices: FigureChoices) -> bool:
    record = document.tree.reconciliation
    if not record or not record.species:
        return False
    parent = record.species.parent
    species, genes = len(parent) - len(set(parent[1:])), len(document.tree.leaves)
    side = min(choices.width, choices.height or math.inf)
    return side >= max(_MM_A_SPECIES * species, _MM_A_GENE * genes, _SMALLEST_SHARED_SIDE)


def _lacking(picture: Picture) -> dict[str, str]:
    """The parts that cannot be drawn, and why."""
    document, lacking = picture.document, {}
    record = document.tree.reconciliation
    if not shown_strips(document):
        lacking["strips"] = "no column is shown as a strip"
    if not record or not record.species:
        lacking["species"] = "the file has no species tree"
    if not document.work.title:
        lacking["title"] = "the document has no title"
    if picture.hidden:
        lacking |= dict.fromkeys(ANSWER_PARTS, "it would solve the exercise")
    elif picture.pairs is None:
        lacking |= dict.fromkeys(GRAPH_PARTS, "no scenario exists")
    elif len(document.used_blocks) < 2:
        lacking |= dict.fromkeys(GRAPH_PARTS, "there are fewer than two blocks")
    return lacking


def _chosen(picture: Picture, choices: FigureChoices) -> tuple[list[FigurePart], list[str]]:
    lacking = _lacking(picture)
    if choices.parts is None:
        parts = [part for part in default_parts(picture.document, choices) if part not in lacking]
        return parts, [] if "species" in (*parts, *lacking) else [_SPECIES_LEFT_OUT]
    if "tree" not in choices.parts:
        lacking.setdefault("strips", "the tree is not drawn")
    asked = dict.fromkeys(choices.parts)
    notices = [f"The part “{p}” is left out, since {lacking[p]}." for p in asked if p in lacking]
    return [part for part in asked if part not in lacking], notices


def _paragraph(
    name: str, words: str, width: float, height: float, font: float, bold: bool = False
) -> Drawing:
    """In smaller type, and then cut short, if it would be higher than this."""
    lines = wrapped(words, width, font, bold)
    while font > SMALLEST and 1.3 * font * len(lines) > height:
        font = max(font - 0.5, SMALLEST)
        lines = wrapped(words, width, font, bold)
    kept = lines[: int(height / (1.3 * font))]
    drawing = Drawing(width, 1.3 * font * len(kept))
    if len(kept) < len(lines):
        drawing.notices.append(f"The {name} is cut short: there is no room for all of it.")
        kept[-1:] = [f"{line[:-5]}…" for line in kept[-1:]]
    for row, line in enumerate(kept):
        drawing.text(line, (0, 1.3 * font * (row + 0.5)), font, INK, bold=bold)
    return drawing


def compose(picture: Picture, choices: FigureChoices, focus: int | None = None) -> Page:
    """Without a height, the page is as high as its content, up to the shape of a journal's page.

    `focus` is the index of the block to keep in view where not all blocks fit.
    """
    document, (parts, notices) = picture.document, _chosen(picture, choices)
    growth = max(choices.width / _JOURNAL_WIDTH, 1)
    tallest = choices.height or min(math.floor(_JOURNAL_HEIGHT * growth), _TALLEST)
    font = 6 if choices.width < 120 else 6.5 * min(growth, max(tallest / 130, 1)) ** 0.8
    margin = min(2 * growth, tallest / 20) * _POINTS
    width, height = choices.width * _POINTS - 2 * margin, tallest * _POINTS - 2 * margin
    words = caption(picture, parts)

    above, below = [], []
    if "title" in parts:
        above.append(_paragraph("title", document.work.title, width, height / 8, 1.45 * font, True))
    if "verdict" in parts:
        verdict = " · ".join(verdict_parts(document, picture.scenario, split_ties(document)))
        if is_untouched(document):
            verdict = ONE_BLOCK
        above.append(_paragraph("verdict", verdict, width, height / 8, 1.15 * font))
    if "caption" in parts:
        below.append(_paragraph("caption", words, width, height / 5, font))
    gap = min(0.8 * font, height / 30)
    room = height - sum(each.height + gap for each in above + below)
    is_circular = (choices.layout or document.work.view.layout) == "circular"
    fills = choices.height is not None
    body = Body(picture, parts, width, room, font, is_circular, fills, focus or 0).draw()

    sheet, y = Drawing(width, notices=notices), margin
    spare = (room - body.height) / 2 * fills
    for each in (*above, body, *below):
        sheet.add(each, margin, y + spare * (each is body))
        y += each.height + gap + 2 * spare * (each is body)
    if body.notices and not fills and room - body.height < 2 * font and tallest < _TALLEST:
        sheet.notices.append(f"The page stops at {tallest} mm. Give a height for a taller one.")
    if not sheet.elements:
        sheet.notices.append("The page is empty: choose a part that the document has.")
    page_height = choices.height or min(math.ceil((y - gap + margin) / _POINTS), tallest)
    box = f"{choices.width * _POINTS:.3f}", f"{page_height * _POINTS:.3f}"
    svg = "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {_size(choices.width, page_height)} '
            f'viewBox="0 0 {box[0]} {box[1]}" font-family="{FONT}" xml:space="preserve">',
            f'<rect width="{box[0]}" height="{box[1]}" fill="{PAPER}"/>',
            *sheet.elements,
            "</svg>",
        ]
    )
    return Page(svg, choices.width, page_height, tuple(dict.fromkeys(sheet.notices)), words)
