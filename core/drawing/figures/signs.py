"""How edges, arcs and marks look in print. Classes differ in weight and dash, never by hue."""

from enum import StrEnum
from typing import NamedTuple

from fitchlab.core.drawing.figures.drawing import FAINT, INK, MUTED, PAPER, Drawing, Pen, through
from fitchlab.core.drawing.shapes.scene import Look, Mark, Point
from fitchlab.core.drawing.shapes.style import POLYGONS

EDGES = {
    Look.LOOSE: Pen("#9a9fa7", 0.6, (0.7, 1)),
    Look.PLAIN: Pen(MUTED, 0.55),
    Look.VERTICAL: Pen(MUTED, 0.55),
    Look.COLOURED: Pen(MUTED, 0.8),
    Look.AMBIGUOUS: Pen(INK, 0.8, (2, 1.2)),
    Look.CONFLICT: Pen(INK, 1),
    Look.TRANSFER: Pen(INK, 1.6),
    Look.ESSENTIAL: Pen(INK, 1.6),
}
ARCS = {
    Look.FORBIDDEN: Pen(FAINT, 0.6, (0.7, 1.3)),
    Look.AMBIGUOUS: Pen(MUTED, 0.7, (2.4, 1.6)),
    Look.PRESENT: Pen(INK, 1),
    Look.ESSENTIAL: Pen(INK, 1),
}
LINKS = {Look.ESSENTIAL: Pen(INK, 1.3), Look.AMBIGUOUS: Pen(MUTED, 0.7, (1.3, 1))}
HAIRLINE = Pen(INK, 0.35)
# Of the highest possible support.
STRONG_SUPPORT, FAIR_SUPPORT = 0.95, 0.7


class Sign(StrEnum):
    """What the legend explains beside looks and marks."""

    WEDGE = "wedge"
    STRIPS = "strips"
    TIED = "tied"
    STRONG = "strong"
    FAIR = "fair"
    SUPPORTS = "supports"
    TRANSFER_SUPPORTS = "transfer-supports"


class _Shape(NamedTuple):
    outline: str
    size: float
    fill: str
    rim: str
    lift: float = 0  # so that a triangle sits on the line with its centroid


_SHAPES: dict[str, _Shape] = {
    Mark.CLAIMED: _Shape("triangle", 8.4, PAPER, INK, 1.1),
    Mark.CUT: _Shape("downwards", 8.4, "none", INK, -1.1),
    Mark.TRANSFER: _Shape("triangle", 5.6, INK, PAPER, 0.7),
    Sign.TIED: _Shape("triangle", 5.6, "#b9bdc4", INK, 0.7),
    Mark.CONFLICT: _Shape("cross", 5.6, INK, PAPER),
    Mark.DUPLICATION: _Shape("star", 6, INK, PAPER),
    Mark.PINNED: _Shape("square", 7, "none", INK),
    Mark.ADDED: _Shape("diamond", 7, "none", INK),
    Mark.TRUE: _Shape("round", 5, "none", INK),
    Sign.STRONG: _Shape("round", 2.5, INK, INK),
    Sign.FAIR: _Shape("round", 2.5, PAPER, INK),
}


def draw_mark(drawing: Drawing, kind: str, at: Point, scale: float = 1) -> float:
    """Returns its size."""
    shape = _SHAPES[kind]
    size, rim = shape.size * scale, Pen(shape.rim, 0.4 * scale)
    if shape.outline == "round":
        drawing.box(at, size, size, shape.fill, rim, is_round=True)
    else:
        corners, y = POLYGONS[shape.outline], at[1] - shape.lift * scale
        points = zip(corners[::2], corners[1::2], strict=True)
        outline = through((at[0] + dx * size / 2, y + dy * size / 2) for dx, dy in points)
        drawing.area(outline, shape.fill, rim)
    return size
