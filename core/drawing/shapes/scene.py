"""A drawing as plain shapes. Cytoscape and the SVG writer both draw exactly these.

A colour is either `#rrggbb`, which always means a block, or the name of a grey in `style.THEMES`.
"""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.trees.tree import Span

Side = Literal["right", "center", "top", "bottom"]
Point = tuple[float, float]


@dataclass(frozen=True)
class Frame:
    """The room to fill. A tall tree overflows it downwards rather than crowd its names."""

    width: float
    height: float


class Role(StrEnum):
    """What a shape stands for, and so what a click on it means."""

    LEAF = "leaf"
    WEDGE = "wedge"
    OPENER = "opener"
    VERTEX = "vertex"
    EDGE = "edge"
    BLOCK = "block"
    GENE = "gene"
    BLOCK_ARC = "blockArc"
    GENE_ARC = "geneArc"
    SPOT = "spot"  # stands for an edge of the backdrop
    SPECIES = "species"
    TRANSFER = "speciesTransfer"


class Look(StrEnum):
    """Why a shape looks as it does."""

    COLOURED = "coloured"
    CONFLICT = "conflict"
    ESSENTIAL = "essential"
    AMBIGUOUS = "ambiguous"
    FORBIDDEN = "forbidden"
    TRANSFER = "transfer"
    VERTICAL = "vertical"
    PLAIN = "plain"
    LOOSE = "loose"
    PRESENT = "present"
    UNASSIGNED = "unassigned"
    UNCOLOURED_VERTEX = "uncoloured-vertex"
    CONFLICT_VERTEX = "conflict-vertex"
    HIDES_TRANSFER = "hides-transfer"
    HIDES_CONFLICT = "hides-conflict"


class Mark(StrEnum):
    """A sign on an edge, vertex or arc."""

    TRANSFER = "transfer"
    CONFLICT = "conflict"
    TRUE = "true"
    CLAIMED = "claimed"
    CUT = "cut"
    PINNED = "pinned"
    DUPLICATION = "duplication"
    FREQUENCY = "frequency"
    ADDED = "added"
    QUESTION = "question"


@dataclass
class Dot:
    """A shape centred on (x, y), with at most one label. Only one with a `role` takes clicks."""

    id: str
    x: float
    y: float
    width: float
    height: float
    shape: str = "round"
    fill: str = "none"
    border: str = "none"
    border_width: float = 0
    label: str = ""
    side: Side = "center"
    font: float = 13
    text: str = "ink"
    bold: bool = False
    layer: int = 1
    role: Role | None = None
    look: Look | None = None
    mark: Mark | None = None
    name: str | None = None
    span: Span | None = None
    block: int | None = None
    lit: bool = False
    shade: int = 0
    angle: float = 0  # clockwise degrees, of the shape and of a label on its right, kept upright
    gap: float = 0  # before a label on its right, beyond the usual


@dataclass
class Line:
    """Straight pieces along its path or, if `bend` is set, an arc that curves that far right."""

    id: str
    source: str
    target: str
    colour: str
    width: float
    dash: tuple[float, float] | None = None
    bend: float | None = None
    arrow: bool = False
    path: tuple[Point, ...] = ()  # from the centre of its source to that of its target
    masks: bool = False  # hides the lines below it, where the edges of a polytomy overlap
    layer: int = 0
    role: Role | None = None
    look: Look | None = None
    verdict: Verdict | None = None
    span: Span | None = None
    block: int | None = None
    ends: tuple[int, int] | None = None
    title: str = ""
    lit: bool = False
    shade: int = 0


@dataclass(eq=False)
class Scene:
    width: float
    height: float
    dots: list[Dot] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    caption: str = ""
    backdrop: str = ""  # SVG elements behind the shapes, for more lines than could be shapes
    pieces: list["Scene"] = field(default_factory=list)  # the same shapes, in groups that recur

    @classmethod
    def of_pieces(cls, width: float, height: float, pieces: list["Scene"]) -> "Scene":
        dots = [dot for piece in pieces for dot in piece.dots]
        lines = [line for piece in pieces for line in piece.lines]
        return cls(width, height, dots, lines, pieces=pieces)

    def looks(self) -> set[Look | None]:
        return {dot.look for dot in self.dots} | {line.look for line in self.lines}

    def marks(self) -> set[Mark | None]:
        return {dot.mark for dot in self.dots}
