"""Where the rows and vertices of a rectangular cladogram or phylogram go."""

import math

from fitchlab.core.drawing.layouts.folding import Rows
from fitchlab.core.drawing.layouts.places import (
    MARGIN,
    Layout,
    LayoutOptions,
    Place,
    name_row,
    places_of,
    relative_distances,
    scale_bar,
    support_text,
)
from fitchlab.core.drawing.shapes import style
from fitchlab.core.trees.tree import Tree

_CLOSEST_ROWS, _WIDEST_ROWS = 21, 48
_LONGEST_STEP = 110
_STEP_WITH_SUPPORTS = 38
_CLEAR = 12
_SCALE_BAR_ROOM = 34
_HEADING_ROOM = 16


def rectangular(tree: Tree, rows: Rows, options: LayoutOptions) -> Layout:
    places, frame = places_of(tree, rows), options.frame
    label_width = max(name_row(tree, place, options) for place in places if place.is_row)
    label_width += options.columns_width
    heading = _HEADING_ROOM if options.columns_width else 0
    inner, count = len(rows.inner), len(rows.first)
    distances = relative_distances(tree, places) if options.lengths and tree.has_lengths else None
    room = frame.height - 2 * MARGIN - heading - (_SCALE_BAR_ROOM if distances else 0)
    pitch = min(max(room / max(count - 1, 1), _CLOSEST_ROWS), _WIDEST_ROWS)
    top = MARGIN + heading + max(room - pitch * (count - 1), 0) / 2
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
    for place in places[1:]:
        _route_edge(place, places[place.parent])
    if options.supports:
        _label_supports(tree, places, options.all_supports)
    bottom = places[-1].y + MARGIN + (_SCALE_BAR_ROOM if distances else 0)
    bar_start = places[0].x, places[-1].y + MARGIN + 6
    bar = scale_bar(distances[1], across, bar_start) if distances else None
    width = max(left + across + label_width + MARGIN, frame.width)
    names_end = left + across + label_width - options.columns_width
    preorder = sorted(range(len(places)), key=lambda at: (places[at].span[0], -places[at].span[1]))
    vertex_size = min(max(round(step * 0.4), 6), 11)
    return Layout(
        places, preorder, width, max(bottom, frame.height), vertex_size, pitch, names_end, bar
    )


def _route_edge(place: Place, parent: Place) -> None:
    """Marks go on the edge's horizontal part or, if that is too short, on its vertical one."""
    across, down = place.x - parent.x, place.y - parent.y
    place.corners, place.shared = ((parent.x, place.y),), down
    if across < 34 and abs(down) >= 20 and abs(down) > across and parent.children == 2:
        place.middle = parent.x, place.y - down / 2
    else:
        place.middle = (place.x + parent.x) / 2 - (across < 12) * 4, place.y


def _label_supports(tree: Tree, places: list[Place], every_kind: bool) -> None:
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
