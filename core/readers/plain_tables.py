"""A shortcut for long tables as programs write them: one delimiter, equal rows, and no quotes.

The general reader judges an excerpt. Its verdict then holds for all rows, which are split at once.
"""

import re
from dataclasses import dataclass
from itertools import islice

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS
from fitchlab.core.readers.blocks import read_entries
from fitchlab.core.readers.decoding import Decoded
from fitchlab.core.readers.grids import MOST_READ_CELLS
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.skimming import lines_naming
from fitchlab.core.readers.tables import Entries

_FIRST_LINES = 1_000  # more than the general reader looks at to tell the layout
_ODD_LINE = re.compile(r"\n\W")  # perhaps a comment


@dataclass(frozen=True)
class PlainTable:
    excerpt: Entries  # it has a grid
    columns: list[list[str]]  # of the whole table, without the header


def plain_table(source: Decoded, matcher: Matcher, column: str | None) -> PlainTable | None:
    """None if the table is short, unusual or wrong: `read_entries` reads it, or says why not."""
    text = source.text.rstrip("\n")
    delimiter = _delimiter(text)
    if not delimiter:
        return None
    *lines, rest = text.split("\n", _FIRST_LINES)
    lines += islice(lines_naming(rest, matcher.keys, delimiter), _FIRST_LINES)
    try:
        found = read_entries(Decoded("\n".join(lines), source.notices), matcher, column, False)
    except FitchLabError:
        return None
    grid = found.grid
    if grid is None or not any(matcher.exact(entry.gene) for entry in found.entries):
        return None
    has_header = grid.header is not None
    if [row.cells for row in grid.rows] != [line.split(delimiter) for line in lines[has_header:]]:
        return None
    cells, width = text.replace("\n", delimiter).split(delimiter), lines[0].count(delimiter) + 1
    columns = [cells[has_header * width + at :: width] for at in range(width)]
    return PlainTable(found, columns) if all(map(str.strip, columns[grid.genes])) else None


def _delimiter(text: str) -> str:
    """The one that every line has equally often, if the table is long and plain."""
    lines, first = text.count("\n") + 1, text[: text.find("\n")]
    delimiter = next((mark for mark in "\t,;" if mark in first), "")
    if not (delimiter and _FIRST_LINES < lines <= MAX_ITEMS) or '"' in text:
        return ""
    row = f"{delimiter * first.count(delimiter)}\n".encode()
    if len(row) * lines > MOST_READ_CELLS or _ODD_LINE.search(text):
        return ""
    others = bytes(set(range(256)) - set(row))
    marks = text.encode(errors="replace").translate(None, others)
    return delimiter if marks + b"\n" == row * lines else ""
