"""Columns beside the leaves, as strips of colour or as text."""

from dataclasses import dataclass
from functools import cached_property

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.layouts.places import Layout, Place
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot

STRIP_WIDTH, _GAP = 13, 3
_WIDEST_TEXT, _TEXT_GAP = 150, 10
_MEASURED = 200
_MIXED = -2
# Paler or darker than the hues of blocks; most are from Paul Tol's "light" and "dark" sets.
_COLOURS = (
    *("#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33"),
    *("#b8a5e0", "#8a6d4b", "#225555", "#663333", "#222255"),
)


@dataclass(frozen=True, eq=False)
class Strip:
    """Groups that are blocks have their hue. The rarest of very many groups share a grey."""

    column: Column
    document: Document

    @cached_property
    def colours(self) -> dict[str, str]:
        work, names = self.document.work, self.column.groups.names
        hues = {
            b.group: b.colour for b in reversed(work.blocks) if work.blocks_from == self.column.name
        }
        hues = dict(self.column.colours) | hues
        others = dict(zip((name for name in names if name not in hues), _COLOURS, strict=False))
        return {name: colour for name in names if (colour := hues.get(name) or others.get(name))}

    def fill(self, group: int) -> str | None:
        if group < 0:
            return "faint" if group == _MIXED else None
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
    return [Strip(column, document) for column in _shown(document, document.work.view.strips)]


def _text_width(column: Column) -> float:
    texts = (column.name, *column.values[:_MEASURED])
    return min(max(style.text_width(text, style.SMALL_FONT) for text in texts), _WIDEST_TEXT)


def columns_width(document: Document) -> float:
    view = document.work.view
    texts = sum(_text_width(column) + _TEXT_GAP for column in _shown(document, view.texts))
    return len(_shown(document, view.strips)) * (STRIP_WIDTH + _GAP) + texts


def _common(of_leaf: Ints, place: Place) -> int:
    codes = of_leaf[place.span[0] : place.span[1] + 1]
    return int(codes[0]) if len(codes) == 1 or codes.min() == codes.max() else _MIXED


def column_dots(document: Document, layout: Layout) -> list[Dot]:
    """Several strips are numbered, as in their legend."""
    rows = [place for place in layout.places if place.is_row]
    x, top, dots = layout.names_end + _GAP, rows[0].y - layout.pitch / 2 - 6, []
    strips = shown_strips(document)

    def text(key: str, y: float, words: str, width: float, bold: bool = False) -> Dot:
        label = style.fitted_start(words, width, style.SMALL_FONT)
        return Dot(
            key,
            x,
            y,
            1,
            1,
            label=label,
            side="right",
            font=style.SMALL_FONT,
            text="muted",
            bold=bold,
        )

    for number, strip in enumerate(strips, 1):
        middle = x + _GAP + STRIP_WIDTH / 2
        for place in rows:
            if fill := strip.fill(_common(strip.column.groups.of_leaf, place)):
                key = f"strip{number}:{place.key}"
                dots.append(Dot(key, middle, place.y, STRIP_WIDTH, layout.pitch, "square", fill))
        if len(strips) > 1:
            dots.append(
                Dot(
                    f"strip{number}",
                    middle,
                    top,
                    1,
                    1,
                    label=str(number),
                    font=style.SMALL_FONT,
                    text="muted",
                )
            )
        x += STRIP_WIDTH + _GAP
    for number, column in enumerate(_shown(document, document.work.view.texts)):
        width = _text_width(column)
        dots.append(text(f"text{number}", top, column.name, width, bold=True))
        for place in rows:
            if (value := _common(column.of_leaf, place)) >= 0:
                dots.append(text(f"text{number}:{place.key}", place.y, column.values[value], width))
        x += width + _TEXT_GAP
    return dots
