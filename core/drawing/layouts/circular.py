"""A circular cladogram or phylogram, with the root in the centre and the rows clockwise."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fitchlab.core.drawing.layouts import places as shared
from fitchlab.core.drawing.layouts.folding import ALL_ROWS_UP_TO, Rows
from fitchlab.core.drawing.layouts.places import Layout, LayoutOptions, Place, RowStyle, polar
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Point
from fitchlab.core.trees.tree import Tree

READABLE_PITCH = 18
FIRST_ANGLE, SWEEP = -82, 344  # the gap is at the top
_MARGIN, _ROOT_RADIUS, _SMALLEST_RADIUS = 10, 10, 70
_NAMELESS_ROWS = 30
_TREE_SHARE = 0.5  # of the radius, where names are shortened
_SHORTEST_NAME = 10  # times the size of its type: about 18 letters
_CORNER_EVERY = 5  # degrees


class _Sizes(NamedTuple):
    tips: float  # their radius
    beyond: float  # the width of the rows
    rows: RowStyle


def _room(options: LayoutOptions) -> float:
    """The radius that the frame has for the tree and its names."""
    return min(options.frame.width, options.frame.height) / 2 - _MARGIN - options.columns_width


def _fitted(tree: Tree, places: list[Place], options: LayoutOptions, per_radius: float) -> _Sizes:
    """The largest type whose names leave the tips a circle on which that type fits. Failing that,
    names are shortened, and only then left out."""
    room = _room(options)
    for pitch in (READABLE_PITCH, 13, 11, shared.SMALLEST_NAMES):
        rows = RowStyle.at(pitch, options.leaf_width)
        width = shared.name_rows(tree, places, options, rows)
        if room - width >= max(pitch / per_radius, _SMALLEST_RADIUS):
            return _Sizes(room - width, width, rows)
    for pitch, share in ((11, _TREE_SHARE), (shared.SMALLEST_NAMES, 0)):
        rows = RowStyle.at(pitch, options.leaf_width)
        least = max(pitch / per_radius, _SMALLEST_RADIUS, share * room)
        left = room - max(least, _TREE_SHARE * room) - rows.leaf_width - style.LABEL_GAP
        width = shared.name_rows(tree, places, replace(options, name_width=max(int(left), 0)), rows)
        # A wedge's label is not shortened, so it may still take too much.
        if left >= _SHORTEST_NAME * pitch and room - width >= least:
            return _Sizes(room - width, width, rows)
    tips = max(room - _NAMELESS_ROWS, _SMALLEST_RADIUS)
    rows = RowStyle.at(min(tips * per_radius, 15), options.leaf_width, has_names=False)
    return _Sizes(tips, shared.name_rows(tree, places, options, rows), rows)


def _zoomed(
    tree: Tree, places: list[Place], options: LayoutOptions, per_radius: float, smallest: float
) -> _Sizes:
    """At the pitch asked for. `smallest` is the radius at Fit: zooming in must not shrink it."""
    if len(tree.leaves) > ALL_ROWS_UP_TO:  # Fit shows more rows than these, and no names
        smallest = max(smallest, _room(options) - _NAMELESS_ROWS)
    rows = RowStyle.at(options.pitch or READABLE_PITCH, options.leaf_width)
    width = shared.name_rows(tree, places, options, rows)
    return _Sizes(max(rows.pitch / per_radius, smallest), width, rows)


def circular(tree: Tree, rows: Rows, options: LayoutOptions) -> Layout:
    places, frame, count = shared.places_of(tree, rows), options.frame, len(rows.first)
    distances = (
        shared.relative_distances(tree, places) if options.lengths and tree.has_lengths else None
    )
    per_radius = math.radians(SWEEP) / count
    fitted = _fitted(tree, places, options, per_radius)
    tips, label_width, row_style = (
        fitted if options.pitch == 0 else _zoomed(tree, places, options, per_radius, fitted.tips)
    )
    side = 2 * (tips + label_width + options.columns_width + _MARGIN)
    width, height = max(side, frame.width), max(side, frame.height)
    centre = width / 2, height / 2
    along, levels = shared.positions(places)
    depth, radii = max(levels[0], 1), []
    for index, place in enumerate(places):
        share = distances[0][index] if distances else 1 - levels[index] / depth
        radii.append(_ROOT_RADIUS + (tips - _ROOT_RADIUS) * share)
        place.angle = round(FIRST_ANGLE + SWEEP * (along[index] + 0.5) / count, 3)
        place.x, place.y = polar(centre, radii[index], place.angle)
    for index, place in enumerate(places[1:], 1):
        _route_edge(place, places[place.parent], centre, radii[place.parent], radii[index])
    if distances:
        _align_names(places, radii, tips, count)
    vertex_size = min(max(round(0.4 * tips / depth), 4), 11, max(0.6 * row_style.pitch, 2))
    if options.supports:
        _label_supports(tree, places, options, centre, tips, vertex_size)
    bar_start = (width - side) / 2 + _MARGIN, (height + side) / 2 - 26
    return Layout(
        places,
        width,
        height,
        vertex_size=vertex_size,
        rows=row_style,
        fitting_pitch=fitted.rows.pitch,
        names_end=tips + label_width,
        scale_bar=shared.scale_bar(distances[1], tips - _ROOT_RADIUS, bar_start)
        if distances
        else None,
        wedge_wording=options.wedge_wording,
        centre=centre,
    )


def _align_names(places: list[Place], radii: list[float], tips: float, count: int) -> None:
    """A short branch ends where its neighbours are too close for a name, so all start at `tips`."""
    for place, radius in zip(places, radii, strict=True):
        if place.is_row:
            place.gap, place.room = round(tips - radius, 1), radius * math.radians(SWEEP) / count


def _label_supports(
    tree: Tree, places: list[Place], options: LayoutOptions, centre: Point, tips: float, size: float
) -> None:
    """To the right of each vertex of this size, the largest clades first, except where that would
    cover a vertex, a row, the place for an edge's marks or another support."""
    taken = [(place.x, place.y) for place in places]
    taken += [place.outwards(options.leaf_width / 2) for place in places if place.is_row]
    taken += [place.middle for place in places[1:]]
    x, y = np.array(taken).T
    boxes: list[tuple[float, float, float]] = []
    inner = [place for place in places[1:] if not place.is_row]
    for place in sorted(inner, key=lambda place: place.span[0] - place.span[1]):
        text = shared.support_text(tree, place.vertex or 0, options.all_supports)
        left = place.x + style.LABEL_GAP
        right = left + size / 2 + style.text_width(text, style.SMALL_FONT)
        covers = (left - 2 < x) & (x < right + 2) & (abs(y - place.y) < style.SMALL_FONT / 2 + 2)
        touches = any(
            start < right + 2 and left < stop + 2 and abs(level - place.y) < style.SMALL_FONT
            for start, stop, level in boxes
        )
        reach = math.hypot(right - centre[0], abs(place.y - centre[1]) + style.SMALL_FONT / 2)
        if text and reach <= tips and not touches and not covers.any():
            place.label = text
            boxes.append((left, right, place.y))


def _route_edge(place: Place, parent: Place, centre: Point, inner: float, outer: float) -> None:
    """Along the parent's circle, and then straight outwards."""
    turn = place.angle - parent.angle
    steps = math.ceil(abs(turn) / _CORNER_EVERY)
    place.corners = tuple(
        polar(centre, inner, parent.angle + turn * at / steps) for at in range(1, steps + 1)
    )
    place.shared = math.radians(turn) * inner
    shared.note_length(place, parent, outer - inner)
    if outer - inner < 20 < abs(place.shared) and parent.children == 2:
        place.middle = polar(centre, inner, parent.angle + turn / 2)
    else:
        place.middle = polar(centre, (inner + outer) / 2, place.angle)
