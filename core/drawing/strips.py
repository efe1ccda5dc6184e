"""Columns beside the leaves, as strips of colour or as text."""

import math
import threading
import weakref
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from cachetools import LRUCache, cached

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.layouts.circular import FIRST_ANGLE, SWEEP
from fitchlab.core.drawing.layouts.places import Layout, Place
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Scene

STRIP_WIDTH, _GAP = 13, 3
_WIDEST_TEXT, _TEXT_GAP = 150, 10
_MEASURED = 200
MIXED = -2
_KEPT_SCENES = 32
# Paler or darker than the hues of blocks; most are from Paul Tol's "light" and "dark" sets.
_COLOURS = (
    *("#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33"),
    *("#b8a5e0", "#8a6d4b", "#225555", "#663333", "#222255"),
)


@dataclass(frozen=True)
class Strip:
    """Groups that are blocks have their hue. The rarest of very many groups share a grey."""

    column: Column
    block_hues: tuple[tuple[str, str], ...]  # by group, if the blocks come from this column

    @cached_property
    def colours(self) -> dict[str, str]:
        names, hues = self.column.groups.names, dict(self.column.colours) | dict(self.block_hues)
        others = dict(zip((name for name in names if name not in hues), _COLOURS, strict=False))
        return {name: colour for name in names if (colour := hues.get(name) or others.get(name))}

    def fill(self, group: int) -> str | None:
        if group < 0:
            return "faint" if group == MIXED else None
        return self.colours.get(self.column.groups.names[group], "muted")

    def legend(self, has_wedges: bool) -> list[tuple[str, str]]:
        """Each colour with its meaning."""
        entries = [(colour, name) for name, colour in self.colours.items()]
        if more := len(self.column.groups) - len(entries):
            entries.append(("muted", f"{more:,} rarer"))
        return entries + [("faint", "mixed")] * has_wedges


def _shown(document: Document, names: tuple[str, ...]) -> list[Column]:
    return [column for name in names if (column := document.data.column(name))]


def shown_strips(document: Document) -> list[Strip]:
    work = document.work
    hues = {block.group: block.colour for block in reversed(work.blocks) if work.blocks_from}
    return [
        Strip(column, tuple(hues.items()) if column.name == work.blocks_from else ())
        for column in _shown(document, work.view.strips)
    ]


def _text_width(column: Column) -> float:
    texts = (column.name, *column.values[:_MEASURED])
    return min(max(style.text_width(text, style.SMALL_FONT) for text in texts), _WIDEST_TEXT)


def columns_width(document: Document) -> float:
    view = document.work.view
    texts = sum(_text_width(column) + _TEXT_GAP for column in _shown(document, view.texts))
    return len(_shown(document, view.strips)) * (STRIP_WIDTH + _GAP) + texts


def common(of_leaf: Ints, place: Place) -> int:
    codes = of_leaf[place.span[0] : place.span[1] + 1]
    return int(codes[0]) if len(codes) == 1 or codes.min() == codes.max() else MIXED


def column_scene(document: Document, layout: Layout) -> Scene:
    return _column_scene(layout, shown_strips(document), _shown(document, document.work.view.texts))


def _key(layout: Layout, strips: list[Strip], texts: list[Column]) -> Hashable:
    """It keeps no column alive, since they may be large."""
    coloured = tuple((weakref.ref(strip.column), strip.block_hues) for strip in strips)
    return layout, coloured, tuple(map(weakref.ref, texts))


@cached(LRUCache(_KEPT_SCENES), _key, threading.Lock())
def _column_scene(layout: Layout, strips: list[Strip], texts: list[Column]) -> Scene:
    """Several strips are numbered, as in their legend. Text is left out with the names."""
    rows = [place for place in layout.places if place.is_row]
    distance, dots = float(_GAP), []
    # The headings stand where a row before the first would be.
    heading = replace(rows[0], y=rows[0].y - layout.rows.pitch / 2 - 6)
    if layout.centre:
        heading.angle = FIRST_ANGLE - math.degrees(8 / layout.names_end)
    font = min(layout.rows.font, style.SMALL_FONT)

    def text(key: str, place: Place, words: str, width: float) -> Dot:
        dot = Dot(key, *layout.beyond_names(place, distance), 1, 1, angle=place.angle, side="right")
        dot.label, dot.font, dot.text = style.fitted_start(words, width, font), font, "muted"
        dot.bold = place is heading
        return dot

    for number, strip in enumerate(strips, 1):
        middle, height = distance + _GAP + STRIP_WIDTH / 2, layout.rows.pitch + 0.4
        if layout.centre:
            height = math.radians(SWEEP) * (layout.names_end + middle + STRIP_WIDTH / 2) / len(rows)
        for place in rows:
            if fill := strip.fill(common(strip.column.groups.of_leaf, place)):
                at = layout.beyond_names(place, middle)
                size = STRIP_WIDTH, round(min(height, 48), 2)
                dots.append(
                    Dot(f"strip{number}:{place.key}", *at, *size, "square", fill, angle=place.angle)
                )
        if len(strips) > 1:
            at = layout.beyond_names(heading, middle)
            dots.append(
                Dot(
                    f"strip{number}",
                    *at,
                    1,
                    1,
                    label=str(number),
                    font=style.SMALL_FONT,
                    text="muted",
                )
            )
        distance += STRIP_WIDTH + _GAP
    for number, column in enumerate(texts if font else ()):
        width = _text_width(column)
        dots.append(text(f"text{number}", heading, column.name, width))
        for place in rows:
            if (value := common(column.of_leaf, place)) >= 0:
                dots.append(text(f"text{number}:{place.key}", place, column.values[value], width))
        distance += width + _TEXT_GAP
    return Scene(layout.width, layout.height, dots)
