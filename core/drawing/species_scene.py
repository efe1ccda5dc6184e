"""The species tree, with an arrow for each transfer that the file or the simulation gives."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.events import events_of, percentage, route
from fitchlab.core.drawing.graph_scene import arc_point
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Frame, Line, Point, Role, Scene
from fitchlab.core.trees.draft import child_lists
from fitchlab.core.trees.reconciliation import SpeciesTree, TransferEvent

_MARGIN, _STEM, _HALF_LINE = 14, 18, 6
_CLOSEST_ROWS, _WIDEST_ROWS = 15, 34
_MOST_SPECIES, _MOST_ARROWS = 150, 200
_ARC_PIECES = 8
_FROM_OUTSIDE = (-14, -12)


@dataclass(frozen=True)
class _Branch:
    start: float
    x: float
    y: float

    def at(self, share: float) -> Point:
        return round(self.start + share * (self.x - self.start), 2), self.y


def _shown_children(species: SpeciesTree, needed: set[int]) -> list[list[int]]:
    """Of very many species, clades that no transfer touches are one row each."""
    children = child_lists(list(species.parent))
    if sum(not each for each in children) <= _MOST_SPECIES:
        return children
    opened = {0}
    for vertex in needed:
        while vertex > 0 and (vertex := species.parent[vertex]) not in opened:
            opened.add(vertex)
    return [each if vertex in opened else [] for vertex, each in enumerate(children)]


def _preorder(children: list[list[int]]) -> list[int]:
    order, stack = [], [0]
    while stack:
        order.append(stack.pop())
        stack += reversed(children[order[-1]])
    return order


def _row_names(species: SpeciesTree, rows: list[int]) -> list[str]:
    sizes = [0] * len(species.parent)
    for vertex in range(len(sizes) - 1, 0, -1):
        sizes[species.parent[vertex]] += sizes[vertex] or 1
    return [
        f"{species.names[row]} ({sizes[row]:,} species)".strip()
        if sizes[row]
        else species.names[row]
        for row in rows
    ]


def _add_tree(scene: Scene, species: SpeciesTree, children: list[list[int]]) -> dict[int, _Branch]:
    order = _preorder(children)
    rows = [vertex for vertex in order if not children[vertex]]
    names = dict(zip(rows, _row_names(species, rows), strict=True))
    labels = {row: style.fitted(names[row], 0.42 * scene.width, style.SMALL_FONT) for row in rows}
    widest = max(style.text_width(label, style.SMALL_FONT) for label in labels.values())
    room = scene.height - 2 * _MARGIN
    pitch = min(max(room / max(len(rows) - 1, 1), _CLOSEST_ROWS), _WIDEST_ROWS)
    top = _MARGIN + max(room - pitch * (len(rows) - 1), 0) / 2
    y, level = {row: top + at * pitch for at, row in enumerate(rows)}, dict.fromkeys(rows, 0)
    for vertex in reversed(order):
        if below := children[vertex]:
            y[vertex] = (y[below[0]] + y[below[-1]]) / 2
            level[vertex] = 1 + max(level[child] for child in below)
    left, right = _MARGIN + _STEM, scene.width - widest - _MARGIN - 2 * style.LABEL_GAP
    branches: dict[int, _Branch] = {}
    for vertex in order:
        x = round(right - (right - left) * level[vertex] / max(level[0], 1), 2)
        above = branches.get(species.parent[vertex], _Branch(0, left - _STEM, y[0]))
        branch = branches[vertex] = _Branch(above.x, x, y[vertex])
        dot = Dot(
            f"s:{vertex}", x, branch.y, 3, 3, fill="muted", side="right", font=style.SMALL_FONT
        )
        dot.role, dot.name = Role.SPECIES, names.get(vertex, species.names[vertex])
        dot.label = labels.get(vertex, "")
        scene.dots.append(dot)
        path = ((above.x, above.y), (above.x, branch.y), (x, branch.y))
        source = f"s:{species.parent[vertex]}"
        scene.lines.append(Line(f"b:{vertex}", source, dot.id, "faint", 3, path=path))
    scene.dots.append(Dot("s:-1", left - _STEM, y[0], 1, 1))
    scene.height = max(scene.height, y[rows[-1]] + _MARGIN)
    return branches


def _course(line: Line, dots: dict[str, Dot]) -> Sequence[Point]:
    source, target = dots[line.source], dots[line.target]
    if line.bend is None or (source.x, source.y) == (target.x, target.y):
        return line.path
    return [arc_point(source, target, line, at / _ARC_PIECES) for at in range(_ARC_PIECES + 1)]


def _name_selected_ancestors(
    scene: Scene, species: SpeciesTree, branches: dict[int, _Branch], partners: dict[int, int]
) -> None:
    """Each on the side of its branch that faces away from the other end of its arrow."""
    for vertex in sorted(partners.keys() & species.parent):
        label = style.fitted(species.names[vertex], 110, style.SMALL_FONT)
        dot = Dot(f"name:{vertex}", *branches[vertex].at(0.5), 1, 1, label=label)
        dot.side = "bottom" if branches[partners[vertex]].y < dot.y else "top"
        dot.font, dot.bold, dot.layer, dot.role = style.SMALL_FONT, True, 5, Role.VERTEX
        scene.dots.append(dot)


def _caption(document: Document, source: str, drawn: int, from_outside: int, total: int) -> str:
    missing = {
        "from no species of this tree": from_outside,
        "not drawn": total - drawn if document.work.view.claims else 0,
    }
    notes = [f"{count:,} {words}" for words, count in missing.items() if count]
    if "simulation" in document.work.claims:
        arrows = counted(drawn, "true transfer")
    else:
        arrows = f"{counted(drawn, 'transfer')} in the {source}"
    return f"{arrows}; {listing(notes)}" if notes else f"{arrows}, from donor to recipient"


def _label_inner_species(scene: Scene, wanted: set[int]) -> None:
    """Write each name in the fork of its species, unless it would touch a line or a name."""
    dots = {dot.id: dot for dot in scene.dots}
    # Each obstacle is its left end, its right end, its top and its bottom.
    taken = [
        (min(x, next_x), max(x, next_x), min(y, next_y), max(y, next_y))
        for line in scene.lines
        for (x, y), (next_x, next_y) in pairwise(_course(line, dots))
    ]
    leaf_column = max(dot.x for dot in scene.dots if dot.role is Role.SPECIES)
    for vertex in sorted(wanted):
        dot = dots[f"s:{vertex}"]
        if dot.label or not dot.name:
            continue
        left, top, bottom = dot.x + style.LABEL_GAP, dot.y - _HALF_LINE, dot.y + _HALF_LINE
        right = left + style.text_width(dot.name, style.SMALL_FONT)
        if right <= leaf_column and not any(
            x1 < right and left < x2 and y1 < bottom and top < y2 for x1, x2, y1, y2 in taken
        ):
            dot.label = dot.name
            taken.append((left, right, top, bottom))


def species_scene(picture: Picture, frame: Frame, source: str = "file") -> Scene:
    """An arrow has the hue of the block that it leads to, and the span of its gene tree edge.

    `source` is what to call the file that claims transfers.
    """
    scene, record = Scene(frame.width, frame.height), picture.document.tree.reconciliation
    if not record or not record.species:
        return scene
    events, species = events_of(picture.document), record.species
    uses = Counter(species.names)
    vertex_of = {name: at for at, name in enumerate(species.names) if name and uses[name] == 1}
    placed = [(edge, each) for edge, on_edge in events.transfers.items() for each in on_edge]
    arriving = [(edge, each) for edge, each in placed if each.recipient in vertex_of]
    arrows = sorted(arriving, key=lambda arrow: arrow[0] != picture.selected_edge)[:_MOST_ARROWS]
    arrows.sort(key=lambda arrow: arrow[0])
    ends = [
        vertex_of[n] for _, each in arrows for n in (each.donor, each.recipient) if n in vertex_of
    ]
    branches = _add_tree(scene, species, _shown_children(species, set(ends)))
    totals, used = Counter(ends), Counter[int]()

    def spot(name: str | None) -> Point:
        vertex = vertex_of[name or ""]
        used[vertex] += 1
        return branches[vertex].at(used[vertex] / (totals[vertex] + 1))

    for number, (edge, transfer) in enumerate(arrows):
        to = spot(transfer.recipient)
        is_outside = transfer.donor not in vertex_of
        start = (
            (to[0] + _FROM_OUTSIDE[0], to[1] + _FROM_OUTSIDE[1])
            if is_outside
            else spot(transfer.donor)
        )
        _add_arrow(scene, picture, f"t:{number}", edge, transfer, start, to)
    selected = {
        vertex_of[name]: vertex_of.get(other or "", vertex_of[name])
        for edge, each in arrows
        for name, other in ((each.donor, each.recipient), (each.recipient, each.donor))
        if edge == picture.selected_edge and name in vertex_of
    }
    _name_selected_ancestors(scene, species, branches, selected)
    _label_inner_species(scene, set(ends) - selected.keys())
    outside = sum(each.donor not in vertex_of for _, each in arrows)
    scene.caption = _caption(picture.document, source, len(arrows), outside, len(record.transfers))
    return scene


def _add_arrow(
    scene: Scene,
    picture: Picture,
    key: str,
    edge: int,
    transfer: TransferEvent,
    start: Point,
    to: Point,
) -> None:
    block = picture.block(int(picture.analysis.colouring.vertex[edge]))
    colour = block.colour if block else "ink"
    frequency = events_of(picture.document).frequency(edge)
    scene.dots += [
        Dot(f"{key}:from", *start, 5, 5, fill=colour, layer=3),
        Dot(f"{key}:to", *to, 1, 1),
    ]
    scene.lines.append(
        Line(
            key,
            f"{key}:from",
            f"{key}:to",
            colour,
            1.75,
            bend=round(min(abs(to[1] - start[1]) / 9 + 1, 16), 1),
            arrow=True,
            layer=2,
            role=Role.TRANSFER,
            span=picture.tree.span(edge),
            block=block.id if block else None,
            title=route([transfer])
            + ("" if frequency is None else f", in {percentage(frequency)} of the samples"),
            lit=picture.selected_edge == edge,
        )
    )
