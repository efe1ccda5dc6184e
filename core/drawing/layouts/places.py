"""What every layout produces, and the steps that they share."""

import math
from dataclasses import dataclass

import numpy as np

from fitchlab.core.columns.column import Column
from fitchlab.core.drawing.layouts.folding import Rows
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Frame, Point
from fitchlab.core.trees.tree import Span, Tree

MARGIN = 22
WEDGE_WIDTH = 40
# Kept free whatever a wedge hides at the moment, so that painting does not move the tree.
_WEDGE_ROOM = WEDGE_WIDTH + style.text_width(" · hides 1,000 transfers")


@dataclass(frozen=True)
class LayoutOptions:
    frame: Frame
    name_width: float
    leaf_width: float
    lengths: bool
    supports: bool
    all_supports: bool = False
    labels: Column | None = None  # in place of the names, where it has a value
    columns_width: float = 0  # to keep free after the names


@dataclass
class Place:
    """A drawn vertex, or with `vertex` None a run of siblings. `parent` indexes the places."""

    vertex: int | None
    span: Span
    parent: int
    is_row: bool
    x: float = 0
    y: float = 0
    angle: float = 0  # in which its shape and label lead on, in degrees clockwise from the right
    corners: tuple[Point, ...] = ()  # of the edge from its parent
    middle: Point = (0, 0)  # of that edge, where its marks go
    shared: float = 0  # how far that edge runs along with its siblings'; the sign is the side
    children: int = 0
    label: str = ""
    hidden: tuple[int, int] = (0, 0)  # the vertices under a wedge follow one another in preorder

    def __post_init__(self) -> None:
        self.key = f"{self.span[0]}-{self.span[1]}"

    def outwards(self, distance: float) -> Point:
        turn = math.radians(self.angle)
        return self.x + distance * math.cos(turn), self.y + distance * math.sin(turn)


@dataclass(frozen=True)
class ScaleBar:
    length: float
    width: float
    start: Point


@dataclass(frozen=True)
class Layout:
    places: list[Place]  # the inner vertices in preorder, then the rows
    preorder: list[int]
    width: float
    height: float
    vertex_size: float
    pitch: float  # from row to row
    names_end: float
    scale_bar: ScaleBar | None


def name_row(tree: Tree, place: Place, options: LayoutOptions) -> float:
    """Give a row its label, and return the width that the row needs."""
    first, last = place.span
    name, room = tree.leaves[first], options.leaf_width + style.LABEL_GAP
    if options.labels and (value := options.labels.of_leaf[first]) >= 0:
        name = options.labels.values[value]
    if first == last:
        place.label = style.fitted(name, options.name_width)
        return room + style.text_width(place.label)
    place.label = f"{style.fitted(name, options.name_width / 2.5)} and {last - first:,} more"
    before = int(tree.leaf_vertex[first - 1]) if first else 0
    place.hidden = (max(tree.span_lca(place.span), before) + 1, int(tree.leaf_vertex[last]) + 1)
    return room + style.text_width(place.label) + _WEDGE_ROOM


def places_of(tree: Tree, rows: Rows) -> list[Place]:
    inner = rows.inner.tolist()
    index = {vertex: at for at, vertex in enumerate(inner)}
    firsts = tree.leaves_before[rows.inner].tolist()
    stops = tree.leaves_before[tree.end[rows.inner]].tolist()
    places = [
        Place(vertex, (first, stop - 1), index.get(parent, -1), False)
        for vertex, first, stop, parent in zip(
            inner, firsts, stops, tree.parent[rows.inner].tolist(), strict=True
        )
    ]
    columns = (rows.vertex, rows.is_clade, rows.first, rows.last, rows.parents(tree))
    for vertex, is_clade, first, last, parent in zip(*(c.tolist() for c in columns), strict=True):
        places.append(
            Place(vertex if is_clade else None, (first, last), index.get(parent, -1), True)
        )
    return places


def relative_distances(tree: Tree, places: list[Place]) -> tuple[list[float], float] | None:
    """Each place's distance from the first, as a share of the longest, and that longest."""
    # A run of siblings starts at their parent, which is always a vertex.
    vertices = np.array([places[p.parent].vertex if p.vertex is None else p.vertex for p in places])
    distances = tree.root_distance[vertices] - tree.root_distance[vertices[0]]
    longest = float(distances.max())
    return ((distances / longest).tolist(), longest) if longest > 1e-300 else None


def scale_bar(longest: float, across: float, start: Point) -> ScaleBar:
    power = 10.0 ** math.floor(math.log10(longest / 4))
    length = max(digit * power for digit in (0.5, 1, 2, 5) if digit * power <= longest / 4)
    return ScaleBar(length, length / longest * across, start)


def support_text(tree: Tree, edge: int, every_kind: bool) -> str:
    kinds = (
        tree.support_choices.values() if every_kind and tree.support_choices else [tree.supports]
    )
    values = [float(each[edge]) for each in kinds]
    texts = ["–" if math.isnan(v) else f"{v:.2f}" if 0 < v < 1 else f"{v:.0f}" for v in values]
    return "" if all(map(math.isnan, values)) else "/".join(texts)
