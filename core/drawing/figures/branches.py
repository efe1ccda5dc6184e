"""The edges and wedges of a printed tree, with their marks and numbers."""

import math
from collections.abc import Iterator

import numpy as np

from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.documents.events import percentage
from fitchlab.core.drawing.figures import signs
from fitchlab.core.drawing.figures.drawing import (
    FAINT,
    INK,
    MUTED,
    PAPER,
    Drawing,
    Pen,
    through,
    tint,
)
from fitchlab.core.drawing.figures.lettering import SMALLEST, text_width
from fitchlab.core.drawing.figures.projection import Projection, stem
from fitchlab.core.drawing.figures.rows import hidden_findings, is_wedge
from fitchlab.core.drawing.figures.signs import Sign
from fitchlab.core.drawing.figures.space import Space, around
from fitchlab.core.drawing.layouts.places import Place, positions, support_text
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.place_states import edge_looks
from fitchlab.core.drawing.shapes.scene import Look, Mark, Point
from fitchlab.core.drawing.strips import common
from fitchlab.core.theory.colouring import CONFLICT

_TRANSFERS = (Look.ESSENTIAL, Look.TRANSFER)
_NEAR, _FAR = (1, 2.2, 3.4, 4.6), (7, 10, 14, 19)
_LEADER = Pen(FAINT, 0.3, (0.5, 1.2))


class Branches:
    """Drawn between the distances `root` and `tips`. `longest` is the length that this stands for,
    or 0 without lengths."""

    def __init__(
        self,
        picture: Picture,
        places: list[Place],
        drawing: Drawing,
        projection: Projection,
        reach: tuple[float, float],
        font: float,
    ) -> None:
        self.picture, self.tree, self.places = picture, picture.tree, places
        self.drawing, self.projection, (self.root, self.tips) = drawing, projection, reach
        self.font = max(SMALLEST, 0.85 * font)
        self.scale = min(max(font / 6.2, 0.9), max(projection.pitch(self.tips) / 4.5, 0.7))
        self.along, levels = positions(places)
        self.longest, self.near, self.far = self._distances(levels)
        self.looks = edge_looks(picture, places)
        self.edges = [at for at, place in enumerate(places) if place.parent >= 0]
        self.events = picture.events
        self.space = Space(
            drawing.width, drawing.height, lambda at: projection.distance(at) < self.tips
        )
        self.marked: set[Point] = set()
        self.unwritten = 0

    def _distances(self, levels: list[int]) -> tuple[float, list[float], list[float]]:
        """Of each place, and of the farthest leaf in it if it is a wedge."""
        tree, places, longest = self.tree, self.places, 0.0
        if self.picture.document.work.view.lengths and tree.root_distance.max() > 1e-300:
            distance = tree.root_distance
            longest = float(distance.max())
            tops = [places[p.parent].vertex if p.vertex is None else p.vertex for p in places]
            near = distance[np.array(tops)] / longest
            far = [distance[slice(*p.hidden)].max() / longest if is_wedge(p) else 0 for p in places]
        else:
            wedge = max(1, levels[0] / 12) * any(map(is_wedge, places))
            near = (levels[0] - np.array(levels)) / max(levels[0] + wedge, 1)
            near[[place.is_row and not is_wedge(place) for place in places]] = 1
            far = [1] * len(places)
        across = self.tips - self.root
        ends = self.root + across * np.array([near, np.maximum(near, far)])
        ends[1] = np.where(list(map(is_wedge, places)), ends[1], ends[0])
        return longest, ends[0].tolist(), ends[1].tolist()

    def point(self, at: int) -> Point:
        return self.projection.point(self.along[at], self.near[at])

    def middle(self, at: int) -> Point:
        start = self.near[self.places[at].parent]
        return self.projection.point(self.along[at], (start + self.near[at]) / 2)

    def draw(self) -> None:
        if self.projection.pitch(self.tips) > 2.5:
            self._draw_leaders()
        for at, place in enumerate(self.places):
            if is_wedge(place):
                self._draw_wedge(at)
        stub = [self.projection.point(self.along[0], max(self.near[0] - 4, 0)), self.point(0)]
        self.drawing.line(through(stub), signs.EDGES[Look.PLAIN].scaled(self.scale))
        order = list(signs.EDGES)
        for at in sorted(self.edges, key=lambda at: order.index(self.looks[at][0])):
            self._draw_edge(at)
        marks = Drawing(0)
        for kind, point in self._marks():
            size = signs.draw_mark(marks, kind, point, self.scale)
            self.space.take(point, 0.8 * size, 0.9 * size)
            marks.signs.add(kind)
            self.marked.add(point)
        labels = Drawing(0)
        for at in self.edges if self.picture.document.work.view.supports else ():
            if self._support_sign(at):  # no number may cover its dot
                self.space.take(self._dot_at(at), 2.2 * self.scale, 2.2 * self.scale)
        rest = self._write_transfers(labels)
        if self.picture.document.work.view.supports:
            self._show_supports(rest, marks)
        self.drawing.add(labels, 0, 0)
        self.drawing.add(marks, 0, 0)
        if self.unwritten:
            self.drawing.notices.append(
                f"There was no room for the numbers of {counted(self.unwritten, 'edge')}."
            )

    def _draw_leaders(self) -> None:
        path = "".join(
            through(
                self.projection.point(self.along[at], end) for end in (self.far[at] + 1, self.tips)
            )
            for at, place in enumerate(self.places)
            if place.is_row and self.far[at] < self.tips - 3
        )
        if path:
            self.drawing.line(path, _LEADER)

    def _draw_wedge(self, at: int) -> None:
        block = self.picture.block(common(self.picture.document.partition.of_leaf, self.places[at]))
        colour, far = block.colour if block else MUTED, max(self.far[at], self.near[at] + 1.5)
        half = min(0.4, 5 * self.scale / self.projection.pitch(far))
        corners = [self.projection.point(self.along[at] + side, far) for side in (-half, half)]
        outline = [self.point(at), *corners]
        self.drawing.area(through(outline), tint(colour, 0.5), Pen(colour, 0.5 * self.scale))
        self.space.trace([*outline, outline[0]])
        self.drawing.signs.add(Sign.WEDGE)

    def _draw_edge(self, at: int) -> None:
        """The shared stem of a polytomy is never heavy or dashed: it is no one edge's."""
        place, (look, verdict) = self.places[at], self.looks[at]
        pen = signs.EDGES[look].scaled(self.scale)
        if look is Look.COLOURED:
            block = self.picture.block(int(self.picture.analysis.colouring.edge[place.vertex]))
            pen = pen._replace(colour=block.colour if block else MUTED)
        turn = self.along[place.parent], self.along[at], self.near[place.parent]
        path, (x, y) = stem(self.projection, *turn), self.point(at)
        if self.places[place.parent].children > 2 and look is not Look.COLOURED:
            plain = Drawing(0)
            plain.line(path, signs.EDGES[Look.PLAIN].scaled(self.scale))
            self.drawing.elements[:0] = plain.elements
            path = through([self.projection.point(*turn[1:])])
        classes = " ".join(dict.fromkeys(filter(None, (look, verdict))))
        self.drawing.line(f"{path}L{x:.2f} {y:.2f}", pen, classes)
        self.drawing.signs.add(f"edge {look}")
        self.space.trace([*self.projection.samples(*turn), (x, y)])

    def _marks(self) -> Iterator[tuple[Mark | Sign, Point]]:
        picture = self.picture
        added = set(self.tree.edges_at(picture.document.work.added).tolist())
        crosses = picture.marks_every_conflict and not picture.hidden
        for at, place in enumerate(self.places):
            if is_wedge(place) and any((hidden := hidden_findings(picture, place))[:2]):
                inside = self.projection.point(
                    self.along[at], (self.near[at] + 3 * self.far[at]) / 4
                )
                yield Mark.CONFLICT if hidden[0] else Mark.TRANSFER, inside
            if (vertex := place.vertex) is None:
                continue
            if vertex in self.events.duplications:
                yield Mark.DUPLICATION, self.point(at)
            if vertex in added:
                yield Mark.ADDED, self.point(at)
            if crosses and picture.analysis.colouring.vertex[vertex] == CONFLICT:
                yield Mark.CONFLICT, self.point(at)
            if place.parent >= 0:
                yield from ((kind, self.middle(at)) for kind in self._edge_marks(at, vertex))

    def _edge_marks(self, at: int, edge: int) -> Iterator[Mark | Sign]:
        picture, look = self.picture, self.looks[at][0]
        for source in sorted(picture.claimed, reverse=True):
            if picture.claimed[source][edge]:
                yield Mark.CUT if source == "cuts" else Mark.CLAIMED
        is_pinned = edge in picture.pins
        if (is_pinned and picture.is_broken(edge)) or (
            look is Look.CONFLICT and picture.marks_every_conflict
        ):
            yield Mark.CONFLICT
        elif look in _TRANSFERS:
            yield Sign.TIED if picture.ties and not picture.ties.firm[edge] else Mark.TRANSFER
        if is_pinned:
            yield Mark.PINNED

    def _write_transfers(self, labels: Drawing) -> dict[int, str]:
        """Write the numbers that must be legible, and return the other supports."""
        picture, rest = self.picture, {}
        every_kind = picture.document.work.view.all_supports
        for at in sorted(self.edges, key=lambda at: self.looks[at][0] not in _TRANSFERS):
            if (edge := self.places[at].vertex) is None:
                continue
            if edge in picture.numbers:
                self._write(labels, at, str(picture.numbers[edge]), is_badge=True)
            support = support_text(self.tree, edge, every_kind)
            is_transfer = self.looks[at][0] in (*_TRANSFERS, Look.AMBIGUOUS) or any(
                mask[edge] for mask in picture.claimed.values()
            )
            if support and is_transfer:
                self._write(labels, at, support, bold=True)
                labels.signs.add(Sign.TRANSFER_SUPPORTS)
            elif support:
                rest[at] = support
            if edge in self.events.transfers and (frequency := self.events.frequency(edge)):
                self._write(labels, at, percentage(frequency))
                labels.signs.add(Mark.FREQUENCY)
        return rest

    def _write(
        self, labels: Drawing, at: int, words: str, bold: bool = False, is_badge: bool = False
    ) -> None:
        """Beside the edge if it can be, else farther off with a line to it."""
        anchor, space = self.middle(at), self.space
        size = text_width(words, self.font, True) + 1 + 3 * is_badge, self.font + 2 * is_badge
        spot = (
            space.find([anchor] * is_badge, *size, over_lines=True)
            or space.find(around(anchor, *size, (*_NEAR, *_FAR)), *size)
            or space.find(around(anchor, *size, (*_NEAR, *range(7, 120, 4))), *size, True)
        )
        if spot is None:
            self.unwritten += 1
            return
        x, y = (
            min(max(anchor[axis], spot[axis] - size[axis] / 2), spot[axis] + size[axis] / 2)
            for axis in (0, 1)
        )
        if math.dist(anchor, (x, y)) > 3.5:
            self.drawing.line(through([anchor, (x, y)]), signs.HAIRLINE)
            space.trace([anchor, (x, y)])
        space.take(spot, *size)
        labels.box(spot, *size, INK if is_badge else PAPER, is_round=True)
        labels.text(words, spot, self.font, PAPER if is_badge else INK, "middle", bold or is_badge)

    def _show_supports(self, supports: dict[int, str], marks: Drawing) -> None:
        """All as numbers, or else all as dots on top of the other marks."""
        numbers = Drawing(0)
        for at, words in supports.items():
            size = text_width(words, self.font) + 0.6, self.font
            spot = self.space.find(around(self.point(at), *size, (1.2, 2.2, 3)), *size)
            if spot is None:
                self._mark_supports(supports, marks)
                return
            self.space.take(spot, *size)
            numbers.text(words, spot, self.font, MUTED, "middle")
            numbers.signs.add(Sign.SUPPORTS)
        self.drawing.add(numbers, 0, 0)

    def _support_sign(self, at: int) -> Sign | None:
        if (edge := self.places[at].vertex) is None:
            return None
        share = round(float(self.tree.supports[edge]) / (self.tree.support_scale or 1), 9)
        if share >= signs.STRONG_SUPPORT:
            return Sign.STRONG
        return Sign.FAIR if share >= signs.FAIR_SUPPORT else None

    def _dot_at(self, at: int) -> Point:
        """On the vertex, or back along its edge if the vertex has a mark."""
        if self.point(at) not in self.marked:
            return self.point(at)
        length = self.near[at] - self.near[self.places[at].parent]
        return self.projection.point(
            self.along[at], self.near[at] - min(4.5 * self.scale, length / 2)
        )

    def _mark_supports(self, supports: dict[int, str], marks: Drawing) -> None:
        top, weak = self.tree.support_scale or 1, 0
        for at in supports:
            if kind := self._support_sign(at):
                signs.draw_mark(marks, kind, self._dot_at(at), self.scale)
            elif (edge := self.places[at].vertex) is not None:
                weak += not math.isnan(self.tree.supports[edge])
        self.drawing.signs |= {Sign.STRONG, Sign.FAIR}
        self.drawing.notices.append(
            f"The supports do not all fit as numbers, so dots mark those of at least "
            f"{signs.FAIR_SUPPORT * top:g} and {signs.STRONG_SUPPORT * top:g}"
            + (f"; {counted(weak, 'lower one has', 'lower ones have')} no mark." if weak else ".")
        )
        if self.picture.document.work.view.all_supports and len(self.tree.support_choices) > 1:
            self.drawing.notices.append(
                f"The dots show only {quoted(self.tree.support_name)}, the kind of support that "
                "counts."
            )
