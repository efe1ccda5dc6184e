"""Sharing a page among the parts of a figure."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from fitchlab.core.documents.work import FigurePart
from fitchlab.core.drawing.figures import panels
from fitchlab.core.drawing.figures.drawing import Drawing
from fitchlab.core.drawing.figures.legend import draw_legend
from fitchlab.core.drawing.figures.lettering import fitted
from fitchlab.core.drawing.figures.tree import TreeRoom, draw_tree
from fitchlab.core.drawing.picture import Picture

PANELS: dict[FigurePart, tuple[str, Callable[[Picture, panels.PanelRoom], Drawing]]] = {
    "arcs": ("Arcs between blocks", panels.draw_arcs),
    "nesting": ("Nesting of blocks", panels.draw_nesting),
    "matrix": ("Matrix of arcs, row → column", panels.draw_matrix),
    "species": ("Species tree", panels.draw_species),
}
_SMALLEST_PANEL, _SMALLEST_TREE, _WIDE = 48, 45, 380


@dataclass(frozen=True)
class Body:
    """All between the heading and the caption. With `fills` it spreads over the whole height."""

    picture: Picture
    parts: Sequence[FigurePart]
    width: float
    height: float
    font: float
    is_circular: bool
    fills: bool
    focus: int

    @property
    def gap(self) -> float:
        return 1.6 * self.font

    @property
    def panels(self) -> list[FigurePart]:
        return [part for part in PANELS if part in self.parts]

    def draw(self) -> Drawing:
        """The legend depends on what is drawn above it, and that on the room that it leaves."""
        is_landscape = self.fills and self.width > 1.3 * self.height
        has_tree = "tree" in self.parts
        has_side = has_tree and self.width > _WIDE and (is_landscape or not self.is_circular)
        is_tall = is_landscape or len(self.picture.tree.leaves) > 50
        if has_side and is_tall and (beside := self._beside(self.height, with_legend=True)):
            return beside
        is_roomy = self.width > _WIDE and self.height > 0.9 * self.width
        if has_tree and is_roomy and not has_side and (cornered := self._cornered()):
            return cornered
        share = 0.3 if has_tree else 0.45 if self.panels else 1
        most = min(share * self.height, self.height - (_SMALLEST_TREE + self.gap) * has_tree)
        legend, kept = self._legend(set(), self.width, most), -1.0
        while legend.height > kept:
            kept = legend.height
            height = self.height - (kept + self.gap) * bool(kept)
            drawing = (has_side and self._beside(height)) or self._below(height)
            legend = self._legend(drawing.signs, self.width, most)
        return self._stacked([drawing, legend])

    def _legend(self, signs: set[str], width: float, height: float) -> Drawing:
        if "legend" not in self.parts:
            return Drawing(width)
        return draw_legend(self.picture, signs, width, height, self.font)

    def _tree(self, width: float, height: float, fills: bool = False) -> Drawing:
        has_strips = "strips" in self.parts
        room = TreeRoom(width, height, self.font, self.is_circular, has_strips, self.fills or fills)
        return draw_tree(self.picture, room)

    def _stacked(self, drawings: Sequence[Drawing]) -> Drawing:
        stack = Drawing(max(each.width for each in drawings))
        for each in drawings:
            top = stack.height + self.gap * bool(stack.height and each.height)
            stack.add(each, 0, top)
            stack.height = top + each.height
        return stack

    def _beside(self, height: float, with_legend: bool = False) -> Drawing | None:
        """The tree on the left and a column on its right; None if that is empty or overfull."""
        count = len(self.panels)
        if not count and not (with_legend and "legend" in self.parts):
            return None
        is_crowded = count > 1 and height / count < 22 * self.font
        share = 0.44 if is_crowded else 0.34 if {"species", "matrix"} & set(self.panels) else 0.24
        side = share * self.width
        if self.is_circular:
            side = max(side, min(self.width - height - 2 * self.gap, 0.46 * self.width))
        tree = self._tree(self.width - side - 2 * self.gap, height)
        column = self._grid(side, height)
        if with_legend:
            legend = self._legend(tree.signs | column.signs, side, (0.62 if count else 1) * height)
            smaller = self._grid(side, height - legend.height - self.gap)
            if legend.notices or smaller.notices != column.notices or smaller.signs != column.signs:
                return None
            column = self._stacked([smaller, legend])
        elif tree.height < column.height and not self.is_circular:
            tree = self._tree(tree.width, column.height, fills=True)
        both = Drawing(self.width, max(tree.height, column.height))
        both.add(tree, 0, (both.height - tree.height) / 2)
        both.add(column, self.width - side, (both.height - column.height) / 2 * self.is_circular)
        return both

    def _cornered(self) -> Drawing | None:
        """A small graph alone would leave its row empty, so it shares the legend's."""
        if self.panels != ["arcs"] or "legend" not in self.parts:
            return None
        side = 0.25 * self.width
        graph = self._grid(side, 0.9 * side)
        tree = self._tree(self.width, self.height - side - self.gap)
        legend = self._legend(tree.signs | graph.signs, self.width - side - self.gap, side)
        if legend.notices or graph.notices:
            return None
        foot = Drawing(self.width, max(legend.height, graph.height))
        foot.add(legend, 0, 0)
        foot.add(graph, self.width - side, 0)
        return self._stacked([tree, foot])

    def _below(self, height: float) -> Drawing:
        if "tree" not in self.parts:
            return self._grid(self.width, height)
        share = min(0.2 + 0.1 * len(self.panels), 0.5)
        most = min(share * height, height - _SMALLEST_TREE - self.gap)
        if self.is_circular:  # it cannot use more height than width
            most = max(min(most, 0.19 * height * len(self.panels)), height - self.width - self.gap)
        if self.panels == ["arcs"]:  # it would grow at the cost of the genes' names
            most = min(most, (9 + len(self.picture.document.used_blocks)) * 1.1 * self.font)
        grid = self._grid(self.width, most)
        tree = self._tree(self.width, height - (grid.height + self.gap) * bool(grid.height))
        return self._stacked([tree, grid])

    def _grid(self, width: float, height: float) -> Drawing:
        """In as many columns as make the cells squarest. A row leaves its spare to the next."""
        parts, gap = self.panels, self.gap
        if "species" in parts and len(parts) > 1 and height > 1.5 * width:  # it needs height most
            species = self._panel("species", width, (0.7 if len(parts) == 2 else 0.55) * height)
            others = replace(self, parts=[part for part in self.parts if part != "species"])
            return self._stacked([others._grid(width, height - species.height - gap), species])
        if not parts:
            return Drawing(width)
        columns = max(
            range(1, len(parts) + 1),
            key=lambda n: min(width / n, height / math.ceil(len(parts) / n)),
        )
        rows = []
        for start in range(0, len(parts), columns):
            share = (height + gap) / math.ceil((len(parts) - start) / columns) - gap
            row, cell = Drawing(width), (width + gap) / min(columns, len(parts) - start) - gap
            for column, part in enumerate(parts[start : start + columns]):
                panel = self._panel(part, cell, share)
                row.add(panel, column * (cell + gap), 0)
                row.height = max(row.height, panel.height)
            rows.append(row)
            height -= row.height + gap
        return self._stacked(rows)

    def _panel(self, part: FigurePart, width: float, height: float) -> Drawing:
        (heading, draw), top = PANELS[part], 1.8 * self.font
        if min(width, height - top) < _SMALLEST_PANEL:
            return Drawing(width, notices=[f"There is no room for the part “{part}”."])
        font = self.font if "tree" in self.parts else max(self.font, min(width, height, 600) / 36)
        content = draw(self.picture, panels.PanelRoom(width, height - top, font, self.focus))
        panel = Drawing(width, top + content.height)
        heading += " (in part)" * (panels.PARTIAL in content.signs)
        words = fitted(heading, width, self.font, True)
        if part == "arcs" and width > max(25 * self.font, 1.3 * height):
            panel.text(words, (width / 2, 0.75 * self.font), self.font, anchor="middle", bold=True)
        else:
            panel.text(words, (0, 0.75 * self.font), self.font, bold=True)
        panel.add(content, 0, top)
        return panel
