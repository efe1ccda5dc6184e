"""The width of text in Arial, whose metrics Liberation Sans and Helvetica share."""

import unicodedata
from functools import lru_cache

from fitchlab.core.basics.phrases import shortened

SMALLEST = 5.0  # points: what journals accept
LEADING = 1.1  # the closest that lines may stand, in font sizes

# Advance widths of the characters from the space to the tilde, in thousandths of the font size.
_REGULAR = """
278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556
556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778
667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556
556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584"""
_BOLD = """
278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556
556 556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778
667 778 722 667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611
611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584"""
_SIGNS = {"·": 333, "–": 556, "’": 278, "“": 500, "”": 500, "≥": 549, "×": 584, "\t": 278}
_WIDTHS = [
    {chr(code): int(width) for code, width in enumerate(table.split(), 32)} | _SIGNS
    for table in (_REGULAR, _BOLD)
]


@lru_cache(maxsize=4096)
def _advance(character: str, bold: bool) -> int:
    """An accented letter is about as wide as its base; an unknown one counts as very wide."""
    widths = _WIDTHS[bold]
    if character in widths:
        return widths[character]
    return widths.get(unicodedata.normalize("NFD", character)[0], 950) + 60


def text_width(text: str, size: float, bold: bool = False) -> float:
    """
    >>> text_width("Fungi", 10)
    25.01
    """
    return size * sum(_advance(character, bold) for character in text) / 1000


def fitted(text: str, width: float, size: float, bold: bool = False) -> str:
    """The text, with its middle cut out if it would be wider than this; "" if too little stays."""
    most = min(len(text), int(width / (0.19 * size)) + 1)
    while most >= min(4, len(text)):
        used = text_width(kept := shortened(text, most), size, bold)
        if used <= width + 1e-6:
            return kept
        if not most:
            break
        most = min(most - 1, int(most * width / used) + 2)
    return ""


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than this. A word that is longer than a line is broken."""
    lines, line, used = [], "", 0.0
    for character in " ".join(text.split()):
        line, used = line + character, used + text_width(character, size, bold)
        if used > width and len(line) > 1:
            head, _, tail = line.rpartition(" ")
            head, line = (head, tail) if head else (line[:-1], line[-1])
            lines.append(head)
            used = text_width(line, size, bold)
    return [*lines, line] if line else lines
