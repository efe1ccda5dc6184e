"""A rectangular cladogram or phylogram, with the root on the left."""

from fitchlab.core.drawing.layouts import places as shared
from fitchlab.core.drawing.layouts.folding import Rows
from fitchlab.core.drawing.layouts.places import MARGIN, Layout, LayoutOptions, Place, RowStyle
from fitchlab.core.trees.tree import Tree

READABLE_PITCH, _WIDEST_PITCH = 21, 48
_LONGEST_STEP = 110
_STEP_WITH_SUPPORTS = 38
_SCALE_BAR_ROOM = 34
_HEADING_ROOM = 16


def rectangular(tree: Tree, rows: Rows, options: LayoutOptions) -> Layout:
    places, frame, gaps = shared.places_of(tree, rows), options.frame, max(len(rows.first) - 1, 1)
    distances = (
        shared.relative_distances(tree, places) if options.lengths and tree.has_lengths else None
    )
    heading = _HEADING_ROOM if options.columns_width else 0
    footing = _SCALE_BAR_ROOM if distances else 0
    room = frame.height - 2 * MARGIN - heading - footing
    wanted = READABLE_PITCH if options.pitch is None else options.pitch
    pitch = min(max(room / gaps, wanted), _WIDEST_PITCH)
    row_style = RowStyle.at(pitch, options.leaf_width)
    label_width = shared.name_rows(tree, places, options, row_style) + options.columns_width
    top = MARGIN + heading + max(room - pitch * (len(rows.first) - 1), 0) / 2
    along, levels = shared.positions(places)

    depth, spare = max(levels[0], 1), frame.width - label_width - 2 * MARGIN
    across = max(spare, 120)
    step = min(across / depth, _LONGEST_STEP)
    if options.supports and not distances and options.pitch is None:
        step = max(step, min(_STEP_WITH_SUPPORTS, 2000 / depth))
    across = max(across, step * depth) if distances else step * levels[0]
    left = MARGIN + max(spare - across, 0) / 2
    for index, place in enumerate(places):
        share = distances[0][index] if distances else 1 - levels[index] / depth
        place.x, place.y = round(left + across * share, 2), round(top + along[index] * pitch, 2)
    for place in places[1:]:
        _route_edge(place, places[place.parent])
    if options.supports and row_style.font:
        shared.label_supports(tree, places, options.all_supports)
    bar_start = places[0].x, places[-1].y + MARGIN + 6
    return Layout(
        places,
        width=max(left + across + label_width + MARGIN, frame.width),
        height=max(places[-1].y + MARGIN + footing, frame.height),
        vertex_size=min(max(round(step * 0.4), 6), 11, max(0.7 * pitch, 2)),
        rows=row_style,
        fitting_pitch=room / gaps,
        names_end=left + across + label_width - options.columns_width,
        scale_bar=shared.scale_bar(distances[1], across, bar_start) if distances else None,
        wedge_wording=options.wedge_wording,
    )


def _route_edge(place: Place, parent: Place) -> None:
    """Marks go on the edge's horizontal part or, if that is too short, on its vertical one."""
    across, down = place.x - parent.x, place.y - parent.y
    place.corners, place.shared = ((parent.x, place.y),), down
    shared.note_length(place, parent, across)
    if across < 34 and abs(down) >= 20 and abs(down) > across and parent.children == 2:
        place.middle = parent.x, place.y - down / 2
    else:
        place.middle = (place.x + parent.x) / 2 - (across < 12) * 4, place.y
