"""What stands beyond the tips: strips, names, columns of text, and the blocks."""

import colorsys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.drawing.figures.drawing import INK, MUTED, PAPER, Drawing, tint
from fitchlab.core.drawing.figures.lettering import LEADING, fitted, text_width
from fitchlab.core.drawing.figures.projection import Circular, Projection, band, write_outwards
from fitchlab.core.drawing.figures.rows import is_wedge, row_name
from fitchlab.core.drawing.figures.signs import Sign
from fitchlab.core.drawing.layouts.places import Place
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.strips import MIXED, Strip, common

_GAP, _BAR, _MOST_COLOURS = 2.0, 2.4, 48


def group_colours(strip: Strip) -> list[str]:
    """Those of the screen, and further ones for the groups that share a grey there."""
    colours = []
    for number, name in enumerate(strip.column.groups.names):
        colour = strip.colours.get(name)
        if colour is None and number < _MOST_COLOURS:
            channels = colorsys.hls_to_rgb(number * 0.382 % 1, (0.36, 0.58, 0.78)[number % 3], 0.5)
            colour = "#" + "".join(f"{round(255 * each):02x}" for each in channels)
        colours.append(colour or MUTED)
    return colours


def _runs(codes: Sequence[int]) -> Iterator[tuple[int, float, float]]:
    """Each run's code, and where along the rows it starts and stops."""
    start = -0.5
    for code, run in groupby(codes):
        stop = start + len(list(run))
        yield code, start, stop
        start = stop


@dataclass(frozen=True)
class Widths:
    font: float
    strip: float  # of each
    strips: float
    names: float  # 0 if they are left out
    texts: tuple[float, ...]
    tags: float
    is_cut: bool

    @property
    def beyond_strips(self) -> float:
        columns = sum(width + 2 * _GAP for width in (self.names, *self.texts) if width)
        return columns + (_BAR + _GAP + self.tags if self.tags else 0)

    @property
    def total(self) -> float:
        return self.strips + self.beyond_strips


class Margin:
    """Blocks are tagged with their names if `spells_blocks`, and else with their letters."""

    def __init__(
        self,
        picture: Picture,
        rows: list[Place],
        strips: list[Strip],
        has_names: bool,
        spells_blocks: bool,
    ) -> None:
        document = picture.document
        self.picture, self.rows, self.strips = picture, rows, strips
        self.names = [row_name(picture, row) for row in rows] if has_names else []
        shown = map(document.data.column, document.work.view.texts)
        self.columns: list[Column] = [column for column in shown if column and has_names]
        self.cells = [
            [each.values[at] if (at := common(each.of_leaf, row)) >= 0 else "" for row in rows]
            for each in self.columns
        ]
        self.blocks = [common(document.partition.of_leaf, row) for row in rows]
        blocks = {at: document.used_blocks[at] for at in set(self.blocks) if at >= 0}
        spells_blocks &= all(len(block.name) <= 20 for block in blocks.values())
        self.tags = {at: each.name if spells_blocks else each.letter for at, each in blocks.items()}
        self._wanted = [
            max((text_width(name.full, 1) for name in self.names), default=0),
            *(
                max(text_width(column.name, 1, True), *(text_width(cell, 1) for cell in cells))
                for column, cells in zip(self.columns, self.cells, strict=True)
            ),
        ]
        self._tags = max((max(text_width(t, 1, True), 1) for t in self.tags.values()), default=0)

    @property
    def has_headings(self) -> bool:
        return len(self.strips) > 1 or bool(self.columns)

    def widths(self, font: float, room: float) -> Widths:
        """The widest columns give way first."""
        strip = min(1.6 * font, 0.5 * room / max(len(self.strips), 1))
        strips = len(self.strips) * strip + _GAP
        wanted = [font * each for each in self._wanted]
        left = max(room - strips - font * self._tags - _BAR - _GAP * (1 + 2 * len(wanted)), 0)
        cap = left
        for number, width in enumerate(sorted(wanted)):
            cap = left / (len(wanted) - number)
            left -= min(width, cap)
        names, *texts = (min(width, cap) for width in wanted)
        return Widths(
            font, strip, strips, names, tuple(texts), font * self._tags, max(wanted) > cap
        )

    def draw(self, drawing: Drawing, projection: Projection, tips: float, widths: Widths) -> None:
        for number, strip in enumerate(self.strips):
            near = tips + _GAP + number * widths.strip
            self._draw_strip(drawing, projection, strip, near, 0.85 * widths.strip)
            heading = fitted(str(number + 1), widths.strip, widths.font, True)
            if len(self.strips) > 1:
                at = self._heading(projection, near, widths.font), near + 0.15 * widths.strip
                write_outwards(drawing, projection, heading, at, widths.font, MUTED, True)
        self._draw_blocks(drawing, projection, tips + widths.strips, widths)
        self._draw_names(drawing, projection, tips + widths.strips + _GAP, widths)

    def _heading(self, projection: Projection, distance: float, font: float) -> float:
        return -0.5 - 0.7 * font / projection.pitch(distance)

    def _draw_strip(
        self, drawing: Drawing, projection: Projection, strip: Strip, near: float, width: float
    ) -> None:
        """Beside a wedge of several groups, each has its share of the strip's width."""
        drawing.signs.add(Sign.STRIPS)
        of_leaf, colours = strip.column.groups.of_leaf, group_colours(strip)
        if (grey := colours.count(MUTED)) > 1:
            name = quoted(strip.column.name)
            drawing.notices.append(f"The {grey:,} rarest groups of {name} share a grey.")
        codes = [common(of_leaf, row) for row in self.rows]
        for code, start, stop in _runs(codes):
            if code >= 0:
                drawing.area(band(projection, start, stop, near, near + width), colours[code])
        fills = [PAPER, *colours[:_MOST_COLOURS], MUTED]
        for along in (at for at, code in enumerate(codes) if code == MIXED):
            first, last = self.rows[along].span
            counts = np.bincount(np.minimum(of_leaf[first : last + 1], _MOST_COLOURS) + 1)
            ends = near + width * np.cumsum(counts) / counts.sum()
            for code in np.flatnonzero(counts).tolist():
                start = ends[code - 1] if code else near
                drawing.area(
                    band(projection, along - 0.5, along + 0.5, start, ends[code]), fills[code]
                )

    def _draw_blocks(
        self, drawing: Drawing, projection: Projection, near: float, widths: Widths
    ) -> None:
        bar = near + widths.beyond_strips - widths.tags - _GAP - _BAR
        runs = [run for run in _runs(self.blocks) if run[0] >= 0]
        seam = min(0.3 / projection.pitch(bar), 0.1)  # pieces of one group share a hue
        clear = LEADING * widths.font / projection.pitch(bar)
        tagged: list[float] = []
        for index, start, stop in sorted(runs, key=lambda run: run[1] - run[2]):
            colour = self.picture.document.used_blocks[index].colour
            if bar > near + _GAP:
                drawing.area(
                    band(projection, start + seam, stop - seam, near, bar), tint(colour, 0.15)
                )
            drawing.area(band(projection, start + seam, stop - seam, bar, bar + _BAR), colour)
            middle = (start + stop) / 2
            if all(abs(middle - other) >= clear - 1e-6 for other in tagged):
                tagged.append(middle)
                self._tag(drawing, projection, index, (start, stop), bar + _BAR + _GAP, widths.font)
        if untagged := len(runs) - len(tagged):
            drawing.notices.append(
                f"Beside the tree, {counted(untagged, 'narrow bar')} of blocks had no room for "
                "a label."
            )

    def _tag(
        self,
        drawing: Drawing,
        projection: Projection,
        index: int,
        run: tuple[float, float],
        distance: float,
        font: float,
    ) -> None:
        """On a circle, a long bar has room for its block's name along it."""
        name, middle = self.picture.document.used_blocks[index].name, sum(run) / 2
        room = min((run[1] - run[0]) * projection.pitch(distance) - 2 * font, 0.25 * distance)
        if isinstance(projection, Circular) and text_width(name, font, True) < room:
            at, angle = (
                projection.point(middle, distance + 0.45 * font),
                projection.angle(middle) % 180 - 90,
            )
            drawing.text(name, at, font, INK, "middle", True, angle)
        else:
            write_outwards(
                drawing, projection, self.tags[index], (middle, distance), font, INK, True
            )

    def _draw_names(
        self, drawing: Drawing, projection: Projection, near: float, widths: Widths
    ) -> None:
        font, cut = widths.font, 0
        for along, name in enumerate(self.names):
            words = name.fitted(widths.names, font)
            cut += not words.startswith(name.name)
            fill = MUTED if is_wedge(self.rows[along]) or self.blocks[along] == -1 else INK
            write_outwards(drawing, projection, words, (along, near), font, fill)
        if cut:
            drawing.notices.append(f"{counted(cut, 'name is', 'names are')} shortened.")
        near += widths.names + 2 * _GAP
        for column, cells, width in zip(self.columns, self.cells, widths.texts, strict=True):
            heading = fitted(column.name, width, font, True)
            at = self._heading(projection, near, font), near
            write_outwards(drawing, projection, heading, at, font, INK, True)
            kept = [fitted(cell, width, font) for cell in cells]
            for along, words in enumerate(kept):
                write_outwards(drawing, projection, words, (along, near), font, INK)
            if kept != cells or heading != column.name:
                drawing.notices.append(f"Text of the column {quoted(column.name)} is shortened.")
            near += width + 2 * _GAP
