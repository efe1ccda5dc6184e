"""From a text or a workbook to rows of cells: every plausible way, for the caller to judge."""

import csv
import io
import re
import warnings
import zipfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_BYTES, MAX_ITEMS
from fitchlab.core.readers.decoding import too_many, too_many_bytes

MOST_READ_CELLS = 10 * MAX_ITEMS
_LINES_IN_A_CELL = 10
_OPENING = 20_000
_CHUNK = 1 << 16
_WORDS = re.compile(r""""([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")


@dataclass(slots=True)  # frozen, it would take twice as long to make for each line
class Row:
    line: int
    cells: list[str]
    label: str | None = None  # the B of "B: b1 b2"


@dataclass(frozen=True)
class Splitting:
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""


def text_splittings(text: str, like: str = "") -> list[Splitting]:
    """In order of preference, should several find equally many genes.

    An excerpt gets the same ways as the text that it is `like`.
    """
    like = like or text
    delimiters = "\t,;|:" if _semicolons_are_in_cells(like) else "\t;,|:"
    ways = [(partial(_delimited, text, mark), mark) for mark in delimiters if mark in like]
    if ":" in like:
        ways += [(partial(_labelled, text, split), ":") for split in (_words, _items)]
    for split in (_words, _aligned, _last_word_apart, _first_word_apart):
        ways.append((partial(_by_line, text, split), ""))
    return [Splitting(partial(_bounded, way), delimiter) for way, delimiter in ways]


def _semicolons_are_in_cells(text: str) -> bool:
    """As in "E_coli,Bacteria;E_coli": the lineage names the leaf, so both delimiters find it."""
    both = [line for line in text[:_OPENING].split("\n") if "," in line and ";" in line]
    return 2 * sum(line.index(",") < line.index(";") or ";," in line for line in both) > len(both)


def _bounded(way: Callable[[], Iterator[Row]]) -> Iterator[Row]:
    cells = 0
    for count, row in enumerate(way()):
        cells += len(row.cells)
        if count > MAX_ITEMS or cells > MOST_READ_CELLS:
            raise _too_large()
        if row.label or any(map(str.strip, row.cells)):
            yield row


def _too_large() -> FitchLabError:
    return too_many(f"rows and {MOST_READ_CELLS:,} cells")


def chunks(text: str) -> Iterator[str]:
    """Runs of whole lines, so that a large text is never copied at once."""
    start = 0
    while start < len(text):
        stop = text.find("\n", start + _CHUNK)
        stop = len(text) - text.endswith("\n") if stop < 0 else stop
        yield text[start:stop]
        start = stop + 1


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    return enumerate(chain.from_iterable(chunk.split("\n") for chunk in chunks(text)), 1)


def _delimited(text: str, delimiter: str) -> Iterator[Row]:
    """A quoted cell may span a few lines. A stray quote spoils its own row only."""
    lines, returned = numbered_lines(text), deque[tuple[int, str]]()
    while entry := returned.popleft() if returned else next(lines, None):
        number, line = entry
        if line.count(delimiter) > MOST_READ_CELLS:
            raise _too_large()
        if '"' not in line:
            yield Row(number, line.split(delimiter))
            continue
        returned.extend(islice(lines, _LINES_IN_A_CELL - len(returned)))
        reader = csv.reader(
            (f"{each}\n" for _, each in chain([entry], list(returned))),
            delimiter=delimiter,
            skipinitialspace=f'{delimiter} "' in line,
            strict=True,
        )
        try:
            cells = next(reader)
        except csv.Error:
            cells = line.split(delimiter)
        else:
            for _ in range(reader.line_num - 1):
                returned.popleft()
        yield Row(number, cells)


def _by_line(text: str, split: Callable[[str], list[str]]) -> Iterator[Row]:
    return (Row(number, split(line)) for number, line in numbered_lines(text))


def _labelled(text: str, split: Callable[[str], list[str]]) -> Iterator[Row]:
    for number, line in numbered_lines(text):
        label, colon, genes = line.partition(":")
        yield Row(number, split(genes), label.strip()) if colon else Row(number, split(line))


def _words(line: str) -> list[str]:
    words = islice(_WORDS.finditer(line), MOST_READ_CELLS + 1)
    return [word[1] or word[2] or (word[3] or "").rstrip(",;") for word in words]


def _items(line: str) -> list[str]:
    return [item.strip() for item in re.split(r"[,;\t]", line, maxsplit=MOST_READ_CELLS)]


def _aligned(line: str) -> list[str]:
    return re.split(r"\s{2,}|\t", line.strip(), maxsplit=MOST_READ_CELLS)


def _last_word_apart(line: str) -> list[str]:
    return line.strip().rsplit(maxsplit=1)


def _first_word_apart(line: str) -> list[str]:
    return line.strip().split(maxsplit=1)


def workbook_sheets(data: bytes) -> dict[str, Splitting]:
    import openpyxl  # slow to import, and rarely needed

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise too_many_bytes()
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()
                sheets[sheet.title] = list(_bounded(partial(_sheet_rows, sheet.values)))
    except FitchLabError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise FitchLabError(
            "This is a zip archive but no readable .xlsx workbook. Save the table as .xlsx or CSV."
        ) from error
    return {title: Splitting(rows.__iter__) for title, rows in sheets.items()}


def _sheet_rows(rows: Iterable[tuple[object, ...]]) -> Iterator[Row]:
    for number, values in enumerate(rows, 1):
        yield Row(number, [cell_text(value) for value in values])


def cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)
