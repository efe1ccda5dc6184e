"""The tree with its colourings, classes and marks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fitchlab.core.arrays import mask_of
from fitchlab.core.drawing import style
from fitchlab.core.drawing.folding import Rows
from fitchlab.core.drawing.layout import MARGIN, Frame, Layout, Place, lay_out
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.scene import Dot, Line, Scene
from fitchlab.core.phrases import counted
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED
from fitchlab.core.theory.verdicts import VERDICTS
from fitchlab.core.trees.tree import Span

_WEDGE_WIDTH = 40
# Kept free whatever a wedge hides at the moment, so that painting does not move the tree.
_HIDDEN_TEXT_WIDTH = style.text_width(" · hides 1,000 transfers")


def tree_scene(picture: Picture, bounds: Sequence[int], frame: Frame, names: float) -> Scene:
    """Draw the rows with these bounds. `names` is the most width that a gene's name may take."""
    return _Painter(picture, Rows.of(picture.tree, bounds), frame, names).scene()


def _key(span: Span) -> str:
    return f"{span[0]}-{span[1]}"


@dataclass
class _Painter:
    picture: Picture
    rows: Rows
    frame: Frame
    names: float

    def __post_init__(self) -> None:
        picture, document = self.picture, self.picture.document
        self.tree, self.colouring = picture.tree, picture.analysis.colouring
        self.view = document.work.view
        self.lit_edges = mask_of(list(picture.lit_edges), self.tree.size)
        self.lit_vertices = set(picture.lit_vertices)
        self.added = set(self.tree.edges_at(document.work.added).tolist())
        self.pins = {} if picture.hidden or picture.analysis.refinements else document.pins
        letters = (
            len(max(document.work.blocks, key=lambda b: b.id).letter) if document.work.blocks else 1
        )
        self.leaf_width = style.LEAF_SIZE + 7 * (letters - 1)

    def scene(self) -> Scene:
        spans = list(zip(self.rows.first.tolist(), self.rows.last.tolist(), strict=True))
        self.labels = {span: self.row_name(span) for span in spans}
        label_width = max(
            style.text_width(label)
            + style.LABEL_GAP
            + self.leaf_width
            + (_WEDGE_WIDTH + _HIDDEN_TEXT_WIDTH) * (span[0] < span[1])
            for span, label in self.labels.items()
        )
        supports = self.view.supports and self.tree.support_scale is not None
        layout = lay_out(self.tree, self.rows, self.frame, label_width, self.view.lengths, supports)
        self.result = Scene(layout.width, layout.height)
        for place in sorted(layout.places, key=lambda each: (each.span[0], -each.span[1])):
            if not place.is_row:
                self.add_vertex(place, layout, supports)
            elif place.span[0] == place.span[1]:
                self.add_leaf(place)
            else:
                self.add_wedge(place)
            if place.parent >= 0:
                self.add_edge(place, layout.places[place.parent])
        self.add_root_and_scale(layout)
        return self.result

    def row_name(self, span: Span) -> str:
        name = self.tree.leaves[span[0]]
        if span[0] == span[1]:
            return style.fitted(name, self.names)
        return f"{style.fitted(name, self.names / 2)} and {span[1] - span[0]:,} more"

    def add_tag(self, place: Place, index: int, x: float) -> None:
        block = self.picture.block(index)
        self.result.dots.append(
            Dot(
                f"tag:{_key(place.span)}",
                x,
                place.y,
                1,
                1,
                label=block.letter if block else "",
                font=style.SMALL_FONT,
                text=style.text_on(block.colour) if block else "ink",
                bold=True,
                layer=4,
            )
        )

    def add_row(self, place: Place, index: int, width: float, role: str, label: str) -> Dot:
        block = self.picture.block(index)
        dot = Dot(
            f"v:{_key(place.span)}",
            place.x + width / 2,
            place.y,
            width,
            style.LEAF_SIZE,
            fill=block.colour if block else "faint" if index == CONFLICT else "paper",
            border=block.colour if block else "muted",
            border_width=1,
            label=label,
            side="right",
            text="muted" if index == UNCOLOURED else "ink",
            layer=3,
            role=role,
            classes=role if index != UNCOLOURED else f"{role} unassigned",
            span=place.span,
            block=block.id if block else None,
            lit=place.vertex in self.lit_vertices or index in self.picture.lit_blocks,
        )
        self.result.dots.append(dot)
        self.add_tag(place, index, place.x + width - self.leaf_width / 2)
        return dot

    def add_leaf(self, place: Place) -> None:
        rank = place.span[0]
        index = int(self.colouring.partition.of_leaf[rank])
        dot = self.add_row(place, index, self.leaf_width, "leaf", self.labels[place.span])
        dot.name = self.tree.leaves[rank]

    def add_wedge(self, place: Place) -> None:
        first, last = place.span
        blocks = self.colouring.partition.of_leaf[first : last + 1]
        index = int(blocks[0]) if blocks.min() == blocks.max() else CONFLICT
        # The vertices under the wedge follow one another in preorder.
        start = self.tree.span_lca(place.span) + 1
        if first:
            start = max(start, int(self.tree.leaf_vertex[first - 1]) + 1)
        stop = int(self.tree.leaf_vertex[last]) + 1
        hides, kind = self.hidden_by(start - (place.vertex is not None), start, stop)
        width = _WEDGE_WIDTH + self.leaf_width
        dot = self.add_row(place, index, width, "wedge", self.labels[place.span] + hides)
        dot.shape = "wedge"
        dot.lit |= bool(self.picture.lit_edges) and bool(self.lit_edges[start:stop].any())
        key = _key(place.span)
        if kind:
            dot.classes += f" hides-{kind}"
            self.result.dots.append(style.mark(kind, f"in:{key}", place.x + width - 12, place.y))
        self.result.dots.append(
            Dot(
                f"open:{key}",
                place.x + 7,
                place.y,
                14,
                14,
                fill="paper",
                border="muted",
                border_width=1,
                label="+",
                bold=True,
                layer=4,
                role="opener",
                span=place.span,
            )
        )

    def hidden_by(self, top: int, start: int, stop: int) -> tuple[str, str]:
        """What to say of the vertices from `top` and the edges from `start`, and its mark."""
        conflicts, transfers, possible = (
            int(found.searchsorted(stop) - found.searchsorted(since))
            for found, since in zip(self.picture.findings, (top, start, start), strict=True)
        )
        if conflicts:
            return " · hides a conflict", "conflict"
        if transfers:
            return f" · hides {counted(transfers, 'transfer')}", "transfer"
        return " · may hide transfers" if possible else "", ""

    def add_vertex(self, place: Place, layout: Layout, supports: bool) -> None:
        vertex = place.vertex or 0
        index = UNCOLOURED if self.picture.hidden else int(self.colouring.vertex[vertex])
        block = self.picture.block(index)
        size = min(max(round(layout.step * 0.7), 6), 11)
        key = _key(place.span)
        self.result.dots.append(
            Dot(
                f"v:{key}",
                place.x,
                place.y,
                size,
                size,
                fill=block.colour if block else "paper",
                border=block.colour if block else "muted",
                border_width=1.5,
                label=self.support_text(vertex) if supports else "",
                side="right",
                font=style.SMALL_FONT,
                text="muted",
                layer=2,
                role="vertex",
                classes={CONFLICT: "conflict", UNCOLOURED: "uncoloured"}.get(index, "coloured")
                + "-vertex",
                span=place.span,
                block=block.id if block else None,
                lit=vertex in self.lit_vertices,
            )
        )
        for kind, applies in (("conflict", index == CONFLICT), ("added", vertex in self.added)):
            if applies:
                self.result.dots.append(style.mark(kind, f"at:{key}", place.x, place.y))

    def support_text(self, vertex: int) -> str:
        support = self.tree.supports[vertex]
        if not vertex or np.isnan(support):
            return ""
        return f"{support:.2f}" if self.tree.support_scale == 1 else f"{support:.0f}"

    def edge_look(self, edge: int | None) -> tuple[str, str]:
        """The key in `style.EDGES`, and the edge's class if it has one."""
        picture = self.picture
        if edge is None or picture.hidden:
            return "plain", ""
        colour = self.colouring.edge[edge]
        verdict = VERDICTS[picture.analysis.edge_codes[edge]] if picture.has_verdicts else ""
        if colour != UNCOLOURED:
            return "conflict" if colour == CONFLICT else "coloured", verdict
        if picture.scenario is not None:
            return "transfer" if picture.scenario[edge] else "vertical", verdict
        if verdict in ("", "ambiguous") and not self.colouring.leads_to_assigned[edge]:
            return "loose", verdict
        return {"": "plain", "forbidden": "vertical"}.get(verdict, verdict), verdict

    def add_edge(self, place: Place, parent: Place) -> None:
        edge = place.vertex
        look, verdict = self.edge_look(edge)
        stroke = style.EDGES[look]
        block = self.picture.block(int(self.colouring.edge[edge])) if look == "coloured" else None
        key = _key(place.span)
        line = Line(
            f"e:{_key(parent.span)}:{key}",
            f"v:{_key(parent.span)}",
            f"v:{key}",
            block.colour if block else stroke.colour,
            stroke.width,
            stroke.dash,
            elbow=(round(place.x - parent.x, 2), round(place.y - parent.y, 2)),
            masks=parent.children > 2,
            layer=stroke.layer,
            role="" if edge is None else "edge",
            classes=" ".join(dict.fromkeys(filter(None, (look, verdict)))),
            span=place.span,
            block=block.id if block else None,
            lit=edge is not None and bool(self.lit_edges[edge]),
        )
        self.result.lines.append(line)
        if edge is None:
            return
        broken_pin = (
            edge in self.pins
            and not self.picture.has_verdicts
            and edge in self.picture.findings.conflicts
        )
        marks = {
            "transfer": look in ("essential", "transfer"),
            "conflict": look == "conflict" or broken_pin,
            "claimed": self.picture.claimed[edge],
            "pinned": edge in self.pins,
            "question": edge in self.picture.numbers,
        }
        for kind in (kind for kind, applies in marks.items() if applies):
            label = str(self.picture.numbers[edge]) if kind == "question" else ""
            self.result.dots.append(style.mark(kind, key, *_mark_spot(place, parent), label))

    def add_root_and_scale(self, layout: Layout) -> None:
        root, dots = layout.places[0], self.result.dots
        if not root.is_row:
            dots.append(Dot("stem", root.x - 8, root.y, 16, 1.5, "square", "muted", layer=0))
        if layout.scale_bar:
            length, width = layout.scale_bar
            x, y = MARGIN + width / 2, layout.places[-1].y + MARGIN + 6
            dots.append(
                Dot(
                    "scale",
                    x,
                    y,
                    width,
                    1.5,
                    "square",
                    "muted",
                    label=f"{length:g}",
                    side="bottom",
                    font=style.SMALL_FONT,
                    text="muted",
                )
            )


def _mark_spot(place: Place, parent: Place) -> tuple[float, float]:
    """The middle of the edge's horizontal part or, if that is too short, of its vertical one."""
    across, down = place.x - parent.x, place.y - parent.y
    if across >= 20 or abs(down) < 20 or (parent.children > 2 and across >= 10):
        return (place.x + parent.x) / 2 - (across < 12) * 4, place.y
    return parent.x, place.y - down / 2 if parent.children == 2 else place.y
