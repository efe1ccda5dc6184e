"""A part of a page as SVG elements, with what it had to leave out."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import escape

from fitchlab.core.documents.work import Block
from fitchlab.core.drawing.figures.lettering import text_width
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Point

PAPER, INK, MUTED, FAINT = (style.THEMES["light"][n] for n in ("paper", "ink", "muted", "faint"))


class Pen(NamedTuple):
    colour: str
    width: float
    dash: tuple[float, float] | None = None

    def scaled(self, factor: float) -> "Pen":
        dash = self.dash and (self.dash[0] * factor, self.dash[1] * factor)
        return Pen(self.colour, self.width * factor, dash)


def through(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points)


def chip_width(letter: str, font: float) -> float:
    return max(1.3 * font, text_width(letter, font, True) + 0.5 * font)


@dataclass
class Drawing:
    """`signs` are those that the legend must explain."""

    width: float
    height: float = 0
    elements: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    signs: set[str] = field(default_factory=set)

    def add(self, other: "Drawing", x: float, y: float) -> None:
        if other.elements:
            shift = f'<g transform="translate({x:.2f} {y:.2f})">'
            self.elements += [shift, *other.elements, "</g>"]
        self.notices += other.notices
        self.signs |= other.signs

    def text(
        self,
        words: str,
        at: Point,
        size: float,
        fill: str = INK,
        anchor: str = "start",
        bold: bool = False,
        angle: float = 0,
    ) -> None:
        """`at` is at the middle of the line: editors disagree about `dominant-baseline`."""
        if not words:
            return
        x, y = at
        extra = f' text-anchor="{anchor}"' * (anchor != "start") + ' font-weight="bold"' * bold
        if angle:
            extra += f' transform="rotate({angle:.2f} {x:.2f} {y:.2f})"'
        content = escape(words.replace("\t", " "))
        self.elements.append(
            f'<text x="{x:.2f}" y="{y + 0.33 * size:.2f}" font-size="{size:.2f}" fill="{fill}"'
            f"{extra}>{content}</text>"
        )

    def line(self, path: str, pen: Pen, classes: str = "") -> None:
        dash = f' stroke-dasharray="{pen.dash[0]:.2f} {pen.dash[1]:.2f}"' if pen.dash else ""
        named = f' class="{classes}"' if classes else ""
        self.elements.append(
            f'<path{named} d="{path}" fill="none" stroke="{pen.colour}" '
            f'stroke-width="{pen.width:.2f}" stroke-linejoin="round"{dash}/>'
        )

    def area(self, path: str, fill: str, rim: Pen | None = None) -> None:
        self.elements.append(f'<path d="{path}Z" {_paint(fill, rim)}/>')

    def box(
        self,
        centre: Point,
        width: float,
        height: float,
        fill: str,
        rim: Pen | None = None,
        is_round: bool = False,
    ) -> None:
        corner = f' rx="{height / 2:.2f}"' * is_round
        self.elements.append(
            f'<rect x="{centre[0] - width / 2:.2f}" y="{centre[1] - height / 2:.2f}" '
            f'width="{width:.2f}" height="{height:.2f}"{corner} {_paint(fill, rim)}/>'
        )

    def chip(self, block: Block, centre: Point, font: float, size: float = 0) -> None:
        """A block's letter on its colour."""
        height = size or 1.3 * font
        width = max(chip_width(block.letter, font), height)
        self.box(centre, width, height, block.colour, is_round=True)
        self.text(block.letter, centre, font, style.text_on(block.colour), "middle", True)

    def arrow(
        self, start: Point, tip: Point, bend: float, pen: Pen, head: float, classes: str = ""
    ) -> list[Point]:
        """A curve whose middle lies `bend` to the right. Returns points along it."""
        (x0, y0), (x1, y1) = start, tip
        aside = 2 * bend / (math.dist(start, tip) or 1)
        cx, cy = (x0 + x1) / 2 - aside * (y1 - y0), (y0 + y1) / 2 + aside * (x1 - x0)
        share = head / (math.dist((cx, cy), tip) or 1)
        dx, dy = (x1 - cx) * share, (y1 - cy) * share
        stop = f"{x1 - 0.8 * dx:.2f} {y1 - 0.8 * dy:.2f}"
        self.line(f"M{x0:.2f} {y0:.2f}Q{cx:.2f} {cy:.2f} {stop}", pen, classes)
        wings = [(x1 - dx + side * dy, y1 - dy - side * dx) for side in (0.38, -0.38)]
        self.area(through([tip, *wings]), pen.colour)
        weights = [((1 - t / 8) ** 2, t / 4 * (1 - t / 8), (t / 8) ** 2) for t in range(9)]
        return [(a * x0 + b * cx + c * x1, a * y0 + b * cy + c * y1) for a, b, c in weights]


def _paint(fill: str, rim: Pen | None) -> str:
    if rim is None:
        return f'fill="{fill}"'
    return (
        f'fill="{fill}" stroke="{rim.colour}" stroke-width="{rim.width:.2f}" '
        'stroke-linejoin="round"'
    )


def tint(colour: str, strength: float) -> str:
    """The colour thinned with white, since some publishers refuse transparency."""
    channels = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return "#" + "".join(f"{round(255 - (255 - each) * strength):02x}" for each in channels)
