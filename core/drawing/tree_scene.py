"""The tree with its colourings, classes and marks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from fitchlab.core.drawing import strips
from fitchlab.core.drawing.layouts.cache import lay_out
from fitchlab.core.drawing.layouts.places import (
    SMALLEST_LETTERS,
    Layout,
    LayoutOptions,
    Place,
    RowStyle,
)
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.place_states import Hue, State, Wedge, place_states
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Frame, Line, Look, Mark, Point, Role, Scene
from fitchlab.core.drawing.wedges import wedge_label
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED

_VERTEX_LOOKS: dict[Hue | int, Look] = {
    CONFLICT: Look.CONFLICT_VERTEX,
    UNCOLOURED: Look.UNCOLOURED_VERTEX,
}
_HEAVY_LOOKS = (Look.ESSENTIAL, Look.TRANSFER, Look.CONFLICT)
_FARTHEST = 10**7
_PLACES_IN_A_PIECE, _KEPT_PIECES = 8, 1000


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
    """Its pieces are shared with other scenes, so no shape of it may be changed."""
    states, order = place_states(picture, layout), layout.preorder
    pieces = []
    for start in range(0, len(order), _PLACES_IN_A_PIECE):
        own = tuple(map(states.__getitem__, order[start : start + _PLACES_IN_A_PIECE]))
        pieces.append(_piece(layout, start, own, picture.hidden))
    if strips.columns_width(picture.document):
        pieces.append(strips.column_scene(picture.document, layout))
    return Scene.of_pieces(layout.width, layout.height, pieces)


@lru_cache(_KEPT_PIECES)
def _piece(layout: Layout, start: int, states: tuple[State, ...], is_exercise: bool) -> Scene:
    painter = _Painter(layout, is_exercise)
    for index, state in zip(layout.preorder[start:], states, strict=False):
        painter.add_place(layout.places[index], state)
    if not start:
        painter.add_root_and_scale()
    return painter.scene


def _hue(colour: Hue | int) -> Hue | None:
    return colour if isinstance(colour, Hue) else None


class _Painter:
    def __init__(self, layout: Layout, is_exercise: bool) -> None:
        self.layout, self.rows, self.is_exercise = layout, layout.rows, is_exercise
        # Smaller where the levels or the rows are close.
        self.mark_scale = max(layout.vertex_size / 11, 0.75)
        self.line_scale = min(max(layout.rows.pitch / 12, 0.45), 1)
        self.scene = Scene(layout.width, layout.height)

    def add_place(self, place: Place, state: State) -> None:
        if state.wedge:
            self.add_wedge(place, state, state.wedge)
        elif place.is_row:
            self.add_row(place, state, Role.LEAF)
        else:
            self.add_vertex(place, state)
        if place.parent >= 0:
            self.add_edge(place, self.layout.places[place.parent], state)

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

    def add_row(self, place: Place, state: State, role: Role) -> Dot:
        colour = state.colour
        block, width, rows = _hue(colour), self.row_width(place), self.style_of(place)
        dot = Dot(
            f"v:{place.key}",
            *self.centre(place),
            width,
            rows.height,
            angle=place.angle,
            gap=place.gap and round(place.gap + self.rows.leaf_width - rows.leaf_width, 1),
            font=self.rows.font or style.NAME_FONT,
            fill=block.colour if block else "faint" if colour == CONFLICT else "paper",
            border=block.colour if block else "muted",
            border_width=1,
            label=place.label,
            side="right",
            text="muted" if colour == UNCOLOURED else "ink",
            layer=3,
            role=role,
            look=Look.UNASSIGNED if colour == UNCOLOURED else None,
            span=place.span,
            block=block.id if block else None,
            name=state.name,
            lit=state.is_lit,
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

    def add_wedge(self, place: Place, state: State, wedge: Wedge) -> None:
        dot, kind = self.add_row(place, state, Role.WEDGE), wedge.mark
        dot.shape, dot.shade = "wedge", wedge.shade
        if self.rows.font:
            dot.label = wedge_label(wedge.name, place.span, self.layout.wedge_wording, wedge.hides)
        if kind:
            dot.look = Look.HIDES_CONFLICT if kind is Mark.CONFLICT else Look.HIDES_TRANSFER
            clear = (
                11
                if state.colour == CONFLICT or not self.rows.has_letters
                else self.rows.leaf_width + 9
            )
            x, y = place.outwards(dot.width - clear)
            self.scene.dots.append(
                style.mark(kind, f"in:{place.key}", x, y + 1, scale=self.mark_scale)
            )
        if self.style_of(place).has_letters:
            opener = style.opener(place.key, *place.outwards(7))
            opener.span = place.span
            self.scene.dots.append(opener)

    def add_vertex(self, place: Place, state: State) -> None:
        block, dots = _hue(state.colour), self.scene.dots
        # In an exercise a hollow vertex would pass for an uncoloured one.
        size, plain = (3, "muted") if self.is_exercise else (self.layout.vertex_size, "paper")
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
                look=_VERTEX_LOOKS.get(state.colour),
                span=place.span,
                block=block.id if block else None,
                lit=state.is_lit,
            )
        )
        for kind in state.marks:
            key = f"at:{place.key}" if kind is Mark.CONFLICT else place.key
            scale = self.mark_scale if kind is Mark.DUPLICATION else 1
            dots.append(style.mark(kind, key, place.x, place.y, scale=scale))

    def add_edge(self, place: Place, parent: Place, state: State) -> None:
        look, block, stroke = state.look, _hue(state.edge_colour), style.EDGES[state.look]
        self.scene.lines.append(
            Line(
                f"e:{parent.key}:{place.key}",
                f"v:{parent.key}",
                f"v:{place.key}",
                block.colour if block else stroke.colour,
                stroke.width * self.line_scale ** (0.5 if look in _HEAVY_LOOKS else 1),
                stroke.dash,
                path=((parent.x, parent.y), *place.corners, self.centre(place)),
                masks=self.rows.has_letters and parent.children > 2 and state.has_heavy_stem,
                # Of two alike, the longer lies on top, so that the stem has no gap.
                layer=stroke.layer * _FARTHEST + round(abs(place.shared)),
                role=None if place.vertex is None else Role.EDGE,
                look=look,
                verdict=state.verdict,
                span=place.span,
                block=block.id if block else None,
                lit=state.edge_is_lit,
                shade=state.shade,
            )
        )
        x, y = place.middle
        for kind, label in state.edge_marks:
            is_above, scale = kind is Mark.FREQUENCY, 1 if label else self.mark_scale
            mark = style.mark(kind, place.key, x, y - 11 * is_above, label, scale)
            self.scene.dots.append(replace(mark, side="top") if is_above else mark)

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
