"""Where the rows and vertices of a rectangular cladogram or phylogram go."""

import math
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from fitchlab.core.drawing import style
from fitchlab.core.drawing.folding import MOST_ROWS, Rows
from fitchlab.core.trees.tree import Span, Tree

MARGIN = 22
WEDGE_WIDTH = 40
# Kept free whatever a wedge hides at the moment, so that painting does not move the tree.
_WEDGE_ROOM = WEDGE_WIDTH + style.text_width(" · hides 1,000 transfers")
_CLOSEST_ROWS, _WIDEST_ROWS = 21, 48
_LONGEST_STEP = 110
_STEP_WITH_SUPPORTS = 38
_CLEAR = 12
_SCALE_BAR_ROOM = 34


@dataclass(frozen=True)
class Frame:
    """The room to fill. A tall tree overflows it downwards rather than crowd its names."""

    width: float
    height: float


@dataclass(frozen=True)
class Options:
    frame: Frame
    name_width: float
    leaf_width: float
    lengths: bool
    supports: bool


@dataclass
class Place:
    """A drawn vertex, or with `vertex` None a run of siblings. `parent` indexes the places."""

    vertex: int | None
    span: Span
    parent: int
    is_row: bool
    x: float = 0
    y: float = 0
    children: int = 0
    label: str = ""
    hidden: tuple[int, int] = (0, 0)  # the vertices under a wedge follow one another in preorder

    def __post_init__(self) -> None:
        self.key = f"{self.span[0]}-{self.span[1]}"


@dataclass(frozen=True)
class Layout:
    places: list[Place]  # the inner vertices in preorder, then the rows
    preorder: list[int]
    width: float
    height: float
    vertex_size: float
    scale_bar: tuple[float, float] | None  # a round length, and how wide it is drawn


# The last layout of each live tree: painting changes none of it.
_LAST: WeakKeyDictionary[Tree, tuple[tuple[tuple[int, ...], Options], Layout]] = WeakKeyDictionary()


def lay_out(tree: Tree, bounds: tuple[int, ...], options: Options) -> Layout:
    known = _LAST.get(tree)
    if known is None or known[0] != (bounds, options):
        known = (bounds, options), _lay_out(tree, Rows.of(tree, bounds), options)
        if len(bounds) <= MOST_ROWS:
            _LAST[tree] = known
    return known[1]


def _name_row(tree: Tree, place: Place, options: Options) -> float:
    """Give a row its label, and return the width that the row needs."""
    first, last = place.span
    name, room = tree.leaves[first], options.leaf_width + style.LABEL_GAP
    if first == last:
        place.label = style.fitted(name, options.name_width)
        return room + style.text_width(place.label)
    place.label = f"{style.fitted(name, options.name_width / 2.5)} and {last - first:,} more"
    before = int(tree.leaf_vertex[first - 1]) if first else 0
    place.hidden = (max(tree.span_lca(place.span), before) + 1, int(tree.leaf_vertex[last]) + 1)
    return room + style.text_width(place.label) + _WEDGE_ROOM


def _lay_out(tree: Tree, rows: Rows, options: Options) -> Layout:
    places, frame = _places(tree, rows), options.frame
    label_width = max(_name_row(tree, place, options) for place in places if place.is_row)
    inner, count = len(rows.inner), len(rows.first)
    distances = _distances(tree, places) if options.lengths and tree.has_lengths else None
    room = frame.height - 2 * MARGIN - (_SCALE_BAR_ROOM if distances else 0)
    pitch = min(max(room / max(count - 1, 1), _CLOSEST_ROWS), _WIDEST_ROWS)
    top = MARGIN + max(room - pitch * (count - 1), 0) / 2
    for row, place in enumerate(places[inner:]):
        place.y = top + row * pitch

    levels = [0] * len(places)
    reach = [(math.inf, -math.inf)] * inner
    for index in range(len(places) - 1, -1, -1):
        place = places[index]
        if index < inner:
            place.y = sum(reach[index]) / 2
        if (parent := place.parent) >= 0:
            places[parent].children += 1
            levels[parent] = max(levels[parent], levels[index] + 1)
            reach[parent] = (min(reach[parent][0], place.y), max(reach[parent][1], place.y))

    depth = max(levels[0], 1)
    across = max(frame.width - label_width - 2 * MARGIN, 120)
    step = min(across / depth, _LONGEST_STEP)
    if options.supports and not distances:
        step = max(step, min(_STEP_WITH_SUPPORTS, 2000 / depth))
    across = max(across, step * depth) if distances else step * levels[0]
    left = MARGIN + max(frame.width - label_width - 2 * MARGIN - across, 0) / 2
    for index, place in enumerate(places):
        share = distances[0][index] if distances else 1 - levels[index] / depth
        place.x, place.y = round(left + across * share, 2), round(place.y, 2)
    if options.supports:
        _label_supports(tree, places)
    bottom = places[-1].y + MARGIN + (_SCALE_BAR_ROOM if distances else 0)
    bar = _scale_bar(distances[1], across) if distances else None
    width = max(left + across + label_width + MARGIN, frame.width)
    preorder = sorted(range(len(places)), key=lambda at: (places[at].span[0], -places[at].span[1]))
    vertex_size = min(max(round(step * 0.4), 6), 11)
    return Layout(places, preorder, width, max(bottom, frame.height), vertex_size, bar)


def _label_supports(tree: Tree, places: list[Place]) -> None:
    """To the right of each vertex, except where that would overlap another vertex or a row."""
    bands: dict[int, list[Place]] = {}
    for place in places:
        bands.setdefault(int(place.y // _CLEAR), []).append(place)
    for place in places:
        if place.is_row or not place.vertex or math.isnan(support := tree.supports[place.vertex]):
            continue
        text = f"{support:.2f}" if tree.support_scale == 1 else f"{support:.0f}"
        reach = place.x + style.text_width(text, style.SMALL_FONT) + _CLEAR
        band = int(place.y // _CLEAR)
        near = [other for at in (band - 1, band, band + 1) for other in bands.get(at, ())]
        level = [other for other in near if abs(other.y - place.y) < _CLEAR]
        if not any(other.x < reach and (other.is_row or other.x > place.x) for other in level):
            place.label = text


def _places(tree: Tree, rows: Rows) -> list[Place]:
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


def _distances(tree: Tree, places: list[Place]) -> tuple[list[float], float] | None:
    """Each place's distance from the first, as a share of the longest, and that longest."""
    # A run of siblings starts at their parent, which is always a vertex.
    vertices = np.array([places[p.parent].vertex if p.vertex is None else p.vertex for p in places])
    distances = tree.root_distance[vertices] - tree.root_distance[vertices[0]]
    longest = float(distances.max())
    return ((distances / longest).tolist(), longest) if longest > 1e-300 else None


def _scale_bar(longest: float, across: float) -> tuple[float, float]:
    power = 10.0 ** math.floor(math.log10(longest / 4))
    length = max(digit * power for digit in (0.5, 1, 2, 5) if digit * power <= longest / 4)
    return length, length / longest * across
