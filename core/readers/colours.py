"""Colours as other programs write them, and columns that carry them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fitchlab.core.columns.column import Column

_HEX = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
_RGB = re.compile(r"rgba?\((\d{1,3}),(\d{1,3}),(\d{1,3})(?:,[\d.]+%?)?\)")
_JAVA = re.compile(r"#?(-\d{1,10})|(\d{1,10})")


def web_colour(text: str) -> str | None:
    """#rrggbb from short or long hexadecimal, rgb() or rgba(). Opacity is dropped."""
    text = "".join(text.lower().split())
    if found := _HEX.fullmatch(text):
        digits = found[1] if len(found[1]) > 4 else "".join(2 * digit for digit in found[1])
        return f"#{digits[:6]}"
    if (found := _RGB.fullmatch(text)) and max(map(int, found.groups())) < 256:
        return "#" + bytes(map(int, found.groups())).hex()
    return None


def figtree_colour(text: str) -> str | None:
    """Older versions write Java's signed number for opacity, red, green and blue: `#-65536`."""
    if found := _JAVA.fullmatch(text.strip()):
        return f"#{int(found[1] or found[2]) & 0xFFFFFF:06x}"
    return web_colour(text)


def coloured_column(name: str, cells: Sequence[tuple[str, str | None]]) -> Column:
    """From each leaf's value and colour. A value that has several colours gets none."""
    seen: dict[str, set[str]] = {}
    for value, colour in dict.fromkeys(cells):
        if value and colour:
            seen.setdefault(value, set()).add(colour)
    colours = {value: found.pop() for value, found in seen.items() if len(found) == 1}
    return replace(Column.of(name, (value for value, _ in cells)), colours=colours)
