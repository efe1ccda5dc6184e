"""How each thing looks. Hue means block and nothing else, so all the rest reads in greyscale."""

import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Protocol

from fitchlab.core.basics.phrases import shortened
from fitchlab.core.drawing.shapes.scene import Dot, Look, Mark, Role

# Liberation Sans has Arial's metrics and ships with the PDF and PNG renderer.
FONT = "Arial, 'Liberation Sans', Helvetica, sans-serif"
NAME_FONT = 13
SMALL_FONT = 11
LABEL_GAP = 5
LEAF_SIZE = 17
ARROW_SIZE = 10

THEMES = {
    "light": {"paper": "#ffffff", "ink": "#16181d", "muted": "#5c626c", "faint": "#c3c7cd"},
    "dark": {"paper": "#17191d", "ink": "#f1f2f4", "muted": "#a9afb9", "faint": "#4c515a"},
}
# Where another root would change a verdict. No block has these hues; a dark yellow would be muddy.
THEMES["light"]["zone"], THEMES["dark"]["zone"] = "#f5d500", "#8a4dff"

# For SVG within the page, which has the greys of its theme as variables.
PAGE_THEME = {name: f"var(--{name})" for name in THEMES["light"]}

# Where another root would change a verdict: not at all, a little, and to its opposite.
SHADE, SHADE_OPACITIES = "zone", (0, 0.2, 0.42)

# Corners as x, y, x, y, … in the square from -1 to 1.
POLYGONS: dict[str, list[float]] = {
    "triangle": [0, -1, 1, 0.8, -1, 0.8],
    "downwards": [0, 1, -1, -0.8, 1, -0.8],
    "star": [0, -1, 0.3, -0.3, 1, 0, 0.3, 0.3, 0, 1, -0.3, 0.3, -1, 0, -0.3, -0.3],
    "diamond": [0, -1, 1, 0, 0, 1, -1, 0],
    "square": [-1, -1, 1, -1, 1, 1, -1, 1],
    "wedge": [-1, 0, 0.1, -1, 1, -1, 1, 1, 0.1, 1],
    "cross": [
        *(0, -0.36, 0.64, -1, 1, -0.64, 0.36, 0, 1, 0.64, 0.64, 1),
        *(0, 0.36, -0.64, 1, -1, 0.64, -0.36, 0, -1, -0.64, -0.64, -1),
    ],
}


@dataclass(frozen=True)
class Stroke:
    colour: str
    width: float
    dash: tuple[float, float] | None = None
    layer: int = 0


# Where the edges of a polytomy overlap, coloured ones lie on top, so that no block's path breaks.
EDGES = {
    Look.COLOURED: Stroke("muted", 2.5, layer=4),
    Look.CONFLICT: Stroke("ink", 2.5, layer=5),
    Look.ESSENTIAL: Stroke("ink", 4.5, layer=3),
    Look.TRANSFER: Stroke("ink", 4.5, layer=3),
    Look.AMBIGUOUS: Stroke("muted", 2, (5, 4), layer=2),
    Look.VERTICAL: Stroke("muted", 1.25, layer=1),
    Look.PLAIN: Stroke("muted", 1.25, layer=1),
    Look.LOOSE: Stroke("faint", 1.5, (5, 4)),
}
ARCS = {
    Look.ESSENTIAL: Stroke("ink", 2.25, layer=2),
    Look.PRESENT: Stroke("ink", 2.25, layer=2),
    Look.AMBIGUOUS: Stroke("muted", 1.75, (5, 4), layer=1),
    Look.FORBIDDEN: Stroke("faint", 1.5, (1.5, 3)),
}

_MARKS: dict[Mark, dict[str, Any]] = {
    Mark.TRANSFER: {"shape": "triangle", "size": 16, "fill": "ink", "border": "paper", "layer": 5},
    Mark.CONFLICT: {"shape": "cross", "size": 16, "fill": "ink", "border": "paper", "layer": 5},
    Mark.TRUE: {"size": 13, "border": "ink", "layer": 6},
    Mark.CLAIMED: {"shape": "triangle", "size": 23, "fill": "paper", "border": "ink", "layer": 4},
    Mark.PINNED: {"shape": "square", "size": 18, "border": "ink", "layer": 6},
    Mark.DUPLICATION: {"shape": "star", "size": 19, "fill": "ink", "border": "paper", "layer": 5},
    Mark.FREQUENCY: {"size": 1, "layer": 7},
    Mark.ADDED: {"shape": "diamond", "size": 22, "border": "ink", "layer": 6},
    Mark.CUT: {"shape": "downwards", "size": 23, "border": "ink", "layer": 4},
    Mark.QUESTION: {"size": 18, "fill": "ink", "border": "paper", "text": "paper", "layer": 7},
}


def mark(kind: Mark, key: str, x: float, y: float, label: str = "", scale: float = 1) -> Dot:
    """A sign on an edge or vertex. Outlines go around fills, so several can share one spot."""
    look = dict(_MARKS[kind])
    size = look.pop("size") * scale
    return Dot(
        f"{kind}:{key}",
        x,
        y - {Mark.TRANSFER: 2, Mark.CLAIMED: 3.5, Mark.CUT: -3.5}.get(kind, 0) * scale,
        size,
        size,
        border_width=1.25,
        label=label,
        font=SMALL_FONT,
        bold=True,
        mark=kind,
        **look,
    )


def opener(key: str, x: float, y: float) -> Dot:
    """The + that opens a wedge."""
    return Dot(
        f"opener:{key}",
        x,
        y,
        14,
        14,
        "round",
        "paper",
        "muted",
        1.25,
        "+",
        font=SMALL_FONT,
        bold=True,
        layer=4,
        role=Role.OPENER,
    )


def chip_width(letter: str) -> float:
    return LEAF_SIZE + 7 * (len(letter) - 1)


class _Lettered(Protocol):
    @property
    def letter(self) -> str: ...
    @property
    def colour(self) -> str: ...


def tag(key: str, x: float, y: float, block: _Lettered | None, font: float) -> Dot:
    """A block's letter, to lie on a shape of its colour."""
    label, text = (block.letter, text_on(block.colour)) if block else ("", "ink")
    return Dot(f"tag:{key}", x, y, 1, 1, label=label, font=font, text=text, bold=True, layer=4)


@lru_cache(maxsize=1024)
def text_on(colour: str) -> str:
    """Black or white, whichever has more contrast with a block's colour (WCAG luminance)."""
    channels = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (
        c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels
    )
    return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 else "#ffffff"


@lru_cache(maxsize=4096)
def _character_width(character: str) -> float:
    if character in "iljtfrI.,:;|'!()[]/\\ -":
        return 0.32
    if character in "mwMW@%…":
        return 0.95
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.74 if character.isupper() else 0.57 if character.isascii() else 0.66


def text_width(text: str, font: float = NAME_FONT) -> float:
    """An estimate that errs on the wide side, since the server cannot ask the browser's font."""
    return font * sum(map(_character_width, text))


def fitted(text: str, width: float, font: float = NAME_FONT) -> str:
    """The text, with its middle cut out if it would be wider than this."""
    text = text.replace("\t", " ")
    most = min(len(text), int(width / (0.32 * font)))
    while most > 6 and (used := text_width(shortened(text, most), font)) > width:
        most = min(most - 1, int(most * width / used) + 1)
    return shortened(text, max(most, 6))


def fitted_start(text: str, width: float, font: float) -> str:
    """Like `fitted`, for prose, which says most at its start."""
    kept = fitted(text, width, font)
    return kept if len(kept) == len(text) else f"{text[: len(kept) - 1]}…".replace("\t", " ")
