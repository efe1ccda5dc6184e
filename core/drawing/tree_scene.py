"""The tree with its colourings, classes and marks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.events import Events, events_of, percentage
from fitchlab.core.drawing import strips
from fitchlab.core.drawing.layouts.cache import lay_out
from fitchlab.core.drawing.layouts.places import (
    SMALLEST_LETTERS,
    WEDGE_LABEL_WIDTHS,
    Layout,
    LayoutOptions,
    Place,
    RowStyle,
)
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Frame, Line, Look, Mark, Point, Role, Scene
from fitchlab.core.drawing.wedges import wedge_label
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED
from fitchlab.core.theory.verdicts import ESSENTIAL, VERDICTS, Verdict

_VERTEX_LOOKS = {CONFLICT: Look.CONFLICT_VERTEX, UNCOLOURED: Look.UNCOLOURED_VERTEX}
_EDGE_LOOKS = {
    None: Look.PLAIN,
    Verdict.FORBIDDEN: Look.VERTICAL,
    Verdict.AMBIGUOUS: Look.AMBIGUOUS,
    Verdict.ESSENTIAL: Look.ESSENTIAL,
}
_EDGE_MARKS = {
    Look.ESSENTIAL: Mark.TRANSFER,
    Look.TRANSFER: Mark.TRANSFER,
    Look.CONFLICT: Mark.CONFLICT,
}
_FARTHEST = 10**7
_VERDICTS = (*VERDICTS, None)
_NO_VERDICT = len(VERDICTS)


class _State(NamedTuple):
    """What the picture says of one drawn vertex and the edge above it."""

    colour: int
    edge_colour: int
    code: int
    leads_to_assigned: bool
    is_transfer: bool
    edge_is_lit: bool
    shade: int


def tree_layout(
    picture: Picture, bounds: Sequence[int], frame: Frame, names: float, pitch: float | None = None
) -> Layout:
    """For the rows with these bounds. `names` is the most width that a gene's name may take."""
    work = picture.document.work
    last_block = max(work.blocks, key=lambda block: block.id, default=None)
    options = LayoutOptions(
        frame,
        names,
        leaf_width=style.chip_width(last_block.letter if last_block else "A"),
        name=work.view.layout,
        pitch=pitch,
        lengths=work.view.lengths,
        supports=work.view.supports and picture.tree.support_scale is not None,
        all_supports=work.view.all_supports,
        labels=picture.document.data.column(work.view.labels),
        columns_width=strips.columns_width(picture.document),
    )
    return lay_out(picture.tree, tuple(bounds), options)


def tree_scene(picture: Picture, layout: Layout) -> Scene:
    return _Painter(picture, layout).paint()


class _Painter:
    def __init__(self, picture: Picture, layout: Layout) -> None:
        self.picture, self.layout, self.rows = picture, layout, layout.rows
        self.tree, self.colouring = picture.tree, picture.analysis.colouring
        self.lit_edges = mask_of(list(picture.lit_edges), self.tree.size)
        self.lit_vertices = set(picture.lit_vertices)
        self.added = set(self.tree.edges_at(picture.document.work.added).tolist())
        self.pins = picture.pins
        is_plain = not picture.hidden and picture.scenario is None
        self.events = events_of(picture.document) if is_plain else Events()
        # Smaller where the levels or the rows are close.
        self.mark_scale = max(layout.vertex_size / 11, 0.75)
        self.line_scale = min(max(layout.rows.pitch / 12, 0.45), 1)
        self.scene = Scene(layout.width, layout.height)

    def paint(self) -> Scene:
        places, states = self.layout.places, self.states()
        # A heavy edge would show around the others where they share the stem of a polytomy.
        self.heavy_stems = {
            (place.parent, place.shared < 0)
            for place, state in zip(places, states, strict=True)
            if (state.code == ESSENTIAL if self.picture.scenario is None else state.is_transfer)
        }
        for index in self.layout.preorder:
            place, state = places[index], states[index]
            if not place.is_row:
                self.add_vertex(place, UNCOLOURED if self.picture.hidden else state.colour)
            elif place.span[0] == place.span[1]:
                leaf = self.add_row(place, state.colour, Role.LEAF)
                leaf.name = self.tree.leaves[place.span[0]]
            else:
                self.add_wedge(place)
            if place.parent >= 0:
                self.add_edge(place, places[place.parent], state)
        self.add_root_and_scale()
        if strips.columns_width(self.picture.document):
            self.scene.dots += strips.column_dots(self.picture.document, self.layout)
        return self.scene

    def states(self) -> list[_State]:
        """Gathered in one go: reading arrays one entry at a time would dominate a click."""
        picture, colouring = self.picture, self.colouring
        at = np.array([place.vertex or 0 for place in self.layout.places])
        columns = (
            colouring.vertex[at],
            colouring.edge[at],
            picture.analysis.edge_codes[at]
            if picture.has_verdicts
            else np.full(len(at), _NO_VERDICT),
            colouring.leads_to_assigned[at],
            np.zeros(len(at), bool) if picture.scenario is None else picture.scenario[at],
            self.lit_edges[at],
            np.zeros(len(at), int) if picture.shades is None else picture.shades[at],
        )
        return list(map(_State._make, zip(*(column.tolist() for column in columns), strict=True)))

    def style_of(self, place: Place) -> RowStyle:
        if place.room >= min(self.rows.pitch, SMALLEST_LETTERS):
            return self.rows
        return replace(RowStyle.at(place.room, self.rows.leaf_width), font=self.rows.font)

    def row_width(self, place: Place) -> float:
        rows = self.style_of(place)
        return rows.leaf_width + rows.wedge_width * (place.span[0] < place.span[1])

    def centre(self, place: Place) -> Point:
        """A row's shape starts at the tip of its edge, so that it hides none of its length."""
        return place.outwards(self.row_width(place) / 2 if place.is_row else 0)

    def add_row(self, place: Place, index: int, role: Role) -> Dot:
        """`index` is the block of the row's leaves: UNCOLOURED for none, CONFLICT for several."""
        block, width, rows = self.picture.block(index), self.row_width(place), self.style_of(place)
        dot = Dot(
            f"v:{place.key}",
            *self.centre(place),
            width,
            rows.height,
            angle=place.angle,
            gap=place.gap and round(place.gap + self.rows.leaf_width - rows.leaf_width, 1),
            font=self.rows.font or style.NAME_FONT,
            fill=block.colour if block else "faint" if index == CONFLICT else "paper",
            border=block.colour if block else "muted",
            border_width=1,
            label=place.label,
            side="right",
            text="muted" if index == UNCOLOURED else "ink",
            layer=3,
            role=role,
            look=Look.UNASSIGNED if index == UNCOLOURED else None,
            span=place.span,
            block=block.id if block else None,
            lit=place.vertex in self.lit_vertices or index in self.picture.lit_blocks,
        )
        self.scene.dots.append(dot)
        if dot.gap > 8 and rows.font:
            at = place.outwards(width + dot.gap / 2 + 1)
            leader = Dot(f"leader:{place.key}", *at, dot.gap, 0.6, "square", "faint", layer=0)
            self.scene.dots.append(replace(leader, angle=place.angle))
        if rows.has_letters:
            x, y = place.outwards(width - self.rows.leaf_width / 2)
            self.scene.dots.append(style.tag(place.key, x, y, block, style.SMALL_FONT))
        return dot

    def add_wedge(self, place: Place) -> None:
        first, last = place.span
        blocks = self.colouring.partition.of_leaf[first : last + 1]
        index = int(blocks[0]) if blocks.min() == blocks.max() else CONFLICT
        dot = self.add_row(place, index, Role.WEDGE)
        dot.shape = "wedge"
        start, stop = place.hidden
        dot.lit |= bool(self.picture.lit_edges) and bool(self.lit_edges[start:stop].any())
        if self.picture.shades is not None:
            dot.shade = int(self.picture.shades[start:stop].max())
        hides, kind = self.hidden_by(start - (place.vertex is not None), start, stop)
        if self.rows.font:
            hides = "" if self.layout.centre else hides
            widest = WEDGE_LABEL_WIDTHS[self.picture.document.work.view.layout]
            room = widest - style.text_width(hides)
            dot.label = wedge_label(self.picture.document, place.span, room) + hides
        if kind:
            dot.look = Look.HIDES_CONFLICT if kind is Mark.CONFLICT else Look.HIDES_TRANSFER
            clear = (
                11 if index == CONFLICT or not self.rows.has_letters else self.rows.leaf_width + 9
            )
            x, y = place.outwards(dot.width - clear)
            self.scene.dots.append(
                style.mark(kind, f"in:{place.key}", x, y + 1, scale=self.mark_scale)
            )
        if self.style_of(place).has_letters:
            opener = style.opener(place.key, *place.outwards(7))
            opener.span = place.span
            self.scene.dots.append(opener)

    def hidden_by(self, top: int, start: int, stop: int) -> tuple[str, Mark | None]:
        """What to say of the vertices from `top` and the edges from `start`, and its mark."""
        conflicts, transfers, possible = (
            int(found.searchsorted(stop) - found.searchsorted(since))
            for found, since in zip(self.picture.findings, (top, start, start), strict=True)
        )
        if conflicts:
            return " · hides a conflict", Mark.CONFLICT
        if transfers:
            return f" · hides {counted(transfers, 'transfer')}", Mark.TRANSFER
        return " · may hide transfers" if possible else "", None

    def add_vertex(self, place: Place, index: int) -> None:
        block, dots = self.picture.block(index), self.scene.dots
        # In an exercise a hollow vertex would pass for an uncoloured one.
        size, plain = (3, "muted") if self.picture.hidden else (self.layout.vertex_size, "paper")
        size = round(min(size, max(0.8 * place.shortest, 3)), 1)  # or it would hide a short branch
        dots.append(
            Dot(
                f"v:{place.key}",
                place.x,
                place.y,
                size,
                size,
                fill=block.colour if block else plain,
                border=block.colour if block else "muted",
                border_width=min(1.5, size / 4),
                label=place.label,
                side="right",
                font=style.SMALL_FONT,
                text="muted",
                layer=2,
                role=Role.VERTEX,
                look=_VERTEX_LOOKS.get(index),
                span=place.span,
                block=block.id if block else None,
                lit=place.vertex in self.lit_vertices,
            )
        )
        if index == CONFLICT and (
            self.picture.marks_every_conflict or place.vertex in self.lit_vertices
        ):
            dots.append(style.mark(Mark.CONFLICT, f"at:{place.key}", place.x, place.y))
        if place.vertex in self.events.duplications:
            dots.append(
                style.mark(Mark.DUPLICATION, place.key, place.x, place.y, scale=self.mark_scale)
            )
        if place.vertex in self.added:
            dots.append(style.mark(Mark.ADDED, place.key, place.x, place.y))

    def edge_look(self, state: _State, verdict: Verdict | None) -> Look:
        if state.edge_colour != UNCOLOURED:
            return Look.CONFLICT if state.edge_colour == CONFLICT else Look.COLOURED
        if self.picture.scenario is not None:
            return Look.TRANSFER if state.is_transfer else Look.VERTICAL
        if verdict in (None, Verdict.AMBIGUOUS) and not state.leads_to_assigned:
            return Look.LOOSE
        return _EDGE_LOOKS[verdict]

    def add_edge(self, place: Place, parent: Place, state: _State) -> None:
        picture, edge = self.picture, place.vertex
        look, verdict = Look.PLAIN, None
        if edge is not None and not picture.hidden:
            verdict = _VERDICTS[state.code]
            look = self.edge_look(state, verdict)
        stroke = style.EDGES[look]
        block = picture.block(state.edge_colour) if look is Look.COLOURED else None
        self.scene.lines.append(
            Line(
                f"e:{parent.key}:{place.key}",
                f"v:{parent.key}",
                f"v:{place.key}",
                block.colour if block else stroke.colour,
                stroke.width * self.line_scale ** (0.5 if look in _EDGE_MARKS else 1),
                stroke.dash,
                path=((parent.x, parent.y), *place.corners, self.centre(place)),
                masks=self.rows.has_letters
                and parent.children > 2
                and (place.parent, place.shared < 0) in self.heavy_stems,
                # Of two alike, the longer lies on top, so that the stem has no gap.
                layer=stroke.layer * _FARTHEST + round(abs(place.shared)),
                role=None if edge is None else Role.EDGE,
                look=look,
                verdict=verdict,
                span=place.span,
                block=block.id if block else None,
                lit=state.edge_is_lit,
                shade=state.shade,
            )
        )
        marks = [_EDGE_MARKS[look]] if look in _EDGE_MARKS else []
        if look is Look.CONFLICT and not (
            picture.marks_every_conflict or edge in self.lit_vertices
        ):
            marks = []
        if edge is not None:
            marks += [
                Mark.CUT if source == "cuts" else Mark.CLAIMED
                for source, claimed in picture.claimed.items()
                if claimed[edge]
            ]
        if edge is not None and edge in self.pins:
            is_broken = picture.is_broken(edge) and look is not Look.CONFLICT
            marks = [Mark.PINNED, Mark.CONFLICT] if is_broken else [*marks, Mark.PINNED]
        for kind in dict.fromkeys(marks):
            self.scene.dots.append(
                style.mark(kind, place.key, *place.middle, scale=self.mark_scale)
            )
        if edge in self.events.transfers and (frequency := self.events.frequency(edge)):
            x, y = place.middle
            label = style.mark(Mark.FREQUENCY, place.key, x, y - 11, percentage(frequency))
            label.side = "top"
            self.scene.dots.append(label)
        if edge is not None and edge in picture.numbers:
            number = str(picture.numbers[edge])
            self.scene.dots.append(style.mark(Mark.QUESTION, place.key, *place.middle, number))

    def add_root_and_scale(self) -> None:
        layout, dots = self.layout, self.scene.dots
        root = layout.places[0]
        if not root.is_row:
            dots.append(
                Dot(
                    "stem",
                    *root.outwards(-6),
                    12,
                    1.5,
                    "square",
                    "muted",
                    angle=root.angle,
                    layer=0,
                )
            )
        if scale := layout.scale_bar:
            x, y = scale.start
            bar = Dot(
                "scale", x + scale.width / 2, y, scale.width, 1.5, "square", "muted", side="bottom"
            )
            bar.label, bar.font, bar.text = f"{scale.length:g}", style.SMALL_FONT, "muted"
            dots.append(bar)
