"""What every layout produces, and the steps that they share."""

import math
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from fitchlab.core.columns.column import Column
from fitchlab.core.documents.work import LayoutName
from fitchlab.core.drawing.layouts.folding import Rows
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Frame, Point
from fitchlab.core.trees.tree import Span, Tree

MARGIN = 22
_WEDGE_WIDTH, _SMALL_WEDGE_WIDTH = 40, 16
SMALLEST_NAMES, SMALLEST_LETTERS = 9, style.LEAF_SIZE
_CLEAR = 12
_WIDE_FRAME = 450


class Wording(Enum):
    """How much a wedge's label says, by the longest that it has room for."""

    FULL = "Bacteria 10 · 1,000 genes · hides 10 transfers"
    TERSE = "Bacteria 1 (10, hides 1)"  # on a phone
    SIZE = "Bacteria 10 · 100 genes"  # in a circle, where the mark alone says what is hidden

    @property
    def width(self) -> float:
        """Kept free whatever a wedge is called at the moment, so that painting moves nothing."""
        return style.text_width(self.value)


@dataclass(frozen=True)
class LayoutOptions:
    frame: Frame
    name_width: float
    leaf_width: float
    lengths: bool
    supports: bool
    name: LayoutName = "rectangular"
    pitch: float | None = None  # from row to row: None for easy reading, 0 for all in the frame
    all_supports: bool = False
    labels: Column | None = None  # in place of the names, where it has a value
    columns_width: float = 0  # to keep free after the names

    @property
    def wedge_wording(self) -> Wording:
        if self.name == "circular":
            return Wording.SIZE
        return Wording.FULL if self.frame.width >= _WIDE_FRAME else Wording.TERSE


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
    length: float = 0  # of the straight part of that edge
    shortest: float = math.inf  # of those parts, among its own edge and its children's
    gap: float = 0  # between its shape and its label, beyond the usual
    room: float = math.inf  # between its tip and the next, where that is less than the pitch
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
class RowStyle:
    """How large the shapes of a row are. Where rows are close, letters and then names are left
    out."""

    pitch: float
    height: float
    leaf_width: float
    wedge_width: float
    font: float  # 0 for no names
    has_letters: bool

    @classmethod
    def at(cls, pitch: float, leaf_width: float, has_names: bool = True) -> "RowStyle":
        font = min(style.NAME_FONT, math.floor(pitch)) * (has_names and pitch >= SMALLEST_NAMES)
        if pitch >= SMALLEST_LETTERS:
            return cls(pitch, style.LEAF_SIZE, leaf_width, _WEDGE_WIDTH, font, True)
        height = round(max(0.8 * pitch, 1.5), 1)
        return cls(pitch, height, max(height, 6), _SMALL_WEDGE_WIDTH, font, False)


@dataclass(frozen=True, eq=False)
class Layout:
    places: list[Place]  # the inner vertices in preorder, then the rows
    width: float
    height: float
    vertex_size: float
    rows: RowStyle
    fitting_pitch: float  # at which these rows just fill the frame
    names_end: float  # from the left, or from the centre
    scale_bar: ScaleBar | None
    wedge_wording: Wording
    centre: Point | None = None

    @cached_property
    def preorder(self) -> list[int]:
        spans = [place.span for place in self.places]
        return sorted(range(len(spans)), key=lambda at: (spans[at][0], -spans[at][1]))

    def beyond_names(self, place: Place, distance: float) -> Point:
        if self.centre is None:
            return self.names_end + distance, place.y
        return polar(self.centre, self.names_end + distance, place.angle)


def polar(centre: Point, radius: float, angle: float) -> Point:
    turn = math.radians(angle)
    return round(centre[0] + radius * math.cos(turn), 2), round(
        centre[1] + radius * math.sin(turn), 2
    )


def hidden_range(tree: Tree, span: Span) -> tuple[int, int]:
    """The vertices under a wedge follow one another in preorder."""
    before = int(tree.leaf_vertex[span[0] - 1]) if span[0] else 0
    return max(tree.span_lca(span), before) + 1, int(tree.leaf_vertex[span[1]]) + 1


def name_rows(tree: Tree, places: list[Place], options: LayoutOptions, rows: RowStyle) -> float:
    """Give each leaf its label, and return the width that the widest row needs."""
    widest = 0.0
    for place in places:
        first, last = place.span
        if not place.is_row:
            continue
        if first < last:
            place.hidden = hidden_range(tree, place.span)
            needed = rows.wedge_width + options.wedge_wording.width * rows.font / style.NAME_FONT
        else:
            name = tree.leaves[first]
            if options.labels and (value := options.labels.of_leaf[first]) >= 0:
                name = options.labels.values[value]
            place.label = style.fitted(name, options.name_width, rows.font) if rows.font else ""
            needed = style.text_width(place.label, rows.font)
        widest = max(widest, needed)
    return rows.leaf_width + style.LABEL_GAP + widest


def positions(places: list[Place]) -> tuple[list[float], list[int]]:
    """Each place's position along the rows, counted in rows, and its levels above the deepest."""
    inner = sum(not place.is_row for place in places)
    along: list[float] = [*[0] * inner, *range(len(places) - inner)]
    levels, reach = [0] * len(places), [(math.inf, -math.inf)] * inner
    for index in range(len(places) - 1, -1, -1):
        if index < inner:
            along[index] = sum(reach[index]) / 2
        if (parent := places[index].parent) >= 0:
            places[parent].children += 1
            levels[parent] = max(levels[parent], levels[index] + 1)
            reach[parent] = (
                min(reach[parent][0], along[index]),
                max(reach[parent][1], along[index]),
            )
    return along, levels


def note_length(place: Place, parent: Place, length: float) -> None:
    place.length = length
    place.shortest, parent.shortest = min(place.shortest, length), min(parent.shortest, length)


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
    return "" if all(map(math.isnan, values)) else "/".join(map(_rounded_down, values))


def _rounded_down(support: float) -> str:
    """Or 69.6 would seem to pass a threshold of 70."""
    if math.isnan(support):
        return "–"
    hundredths = math.floor(round(100 * support, 6))
    return f"{hundredths / 100:.2f}" if 0 < support < 1 else str(hundredths // 100)


def label_supports(tree: Tree, places: list[Place], every_kind: bool) -> None:
    """To the right of each vertex, except where that would overlap another vertex or a row."""
    bands: dict[int, list[Place]] = {}
    for place in places:
        bands.setdefault(int(place.y // _CLEAR), []).append(place)
    for place in places:
        if (
            place.is_row
            or not place.vertex
            or not (text := support_text(tree, place.vertex, every_kind))
        ):
            continue
        reach = place.x + style.text_width(text, style.SMALL_FONT) + _CLEAR
        band = int(place.y // _CLEAR)
        near = [other for at in (band - 1, band, band + 1) for other in bands.get(at, ())]
        level = [other for other in near if abs(other.y - place.y) < _CLEAR]
        if not any(other.x < reach and (other.is_row or other.x > place.x) for other in level):
            place.label = text
