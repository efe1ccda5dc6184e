"""Which cells of a table are meant as genes, so that only these may match by a part of a name."""

from collections.abc import Sequence

from fitchlab.core.readers.grids import Row
from fitchlab.core.readers.headings import (
    ACCESSION_HEADER,
    BLOCK_HEADER,
    GENE_HEADER,
    heading,
    is_heading,
)
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.names import can_be_part, words_of

_JUDGED = 600  # rows
_MOSTLY = 0.75


def gene_cells(rows: list[Row], likely: list[Row], matcher: Matcher) -> list[str]:
    """The cells of the `likely` rows that stand where genes do. No row is a comment."""
    if any(row.label for row in likely):
        return [cell for row in likely for cell in row.cells]
    header = next((row for row in rows[:10] if _is_header(row, matcher)), None)
    if header:
        rows = [row for row in rows[:_JUDGED] if row.line > header.line]
        likely = [row for row in likely if row.line > header.line]
    judged = likely[:: len(likely) // _JUDGED + 1]
    if not header and (start := _start_of_lists(judged, matcher)) is not None:
        return [cell for row in likely for cell in row.cells[start:]]
    genes = _gene_column(header, rows[:_JUDGED], judged, matcher)
    if genes is None:
        return []
    # A line of one cell may be a title, so only a whole name counts there.
    return [
        row.cells[genes]
        for row in likely
        if genes < len(row.cells) and (len(row.cells) > 1 or matcher.candidates(row.cells[0]))
    ]


def _is_header(row: Row, matcher: Matcher) -> bool:
    """A block may well be called “host”, so one such word is too few beside a gene."""
    headings = sum(map(is_heading, row.cells))
    if len(row.cells) < 2 or not headings or any(map(matcher.candidates, row.cells)):
        return False
    return not any(matcher.fitting(cell) for cell in row.cells if not is_heading(cell))


def _leaves(cells: Sequence[str], matcher: Matcher) -> set[str]:
    return {found[0] for cell in cells if (found := matcher.fitting(cell))}


def _start_of_lists(rows: list[Row], matcher: Matcher) -> int | None:
    """With one block a line, nearly every cell is another gene. 1 if the block's name is first."""
    with_whole = {
        at for row in rows for at, cell in enumerate(row.cells) if matcher.candidates(cell)
    }
    if len(with_whole) == 1 and len({len(row.cells) for row in rows}) == 1:
        return None
    firsts = [row.cells[0] for row in rows if row.cells]
    others = [cell for row in rows for cell in row.cells[1:] if cell.strip()]
    leading, following = _leaves(firsts, matcher), _leaves(others[: 10 * _JUDGED], matcher)
    enough = _MOSTLY * min(len(others), 10 * _JUDGED)
    if len(following) < enough or 2 * len(following - leading) < len(following):
        return None
    if len(leading - following) >= _MOSTLY * len(firsts):
        return 0
    return 1 if len(following) > len(leading) else None


def _gene_column(
    header: Row | None, first_rows: list[Row], judged: list[Row], matcher: Matcher
) -> int | None:
    """Where whole names are; else one headed as genes; else the first that tells rows apart."""
    columns = _columns(judged)
    whole = {
        at: len({found[0] for cell in cells if (found := matcher.candidates(cell))})
        for at, cells in columns.items()
    }
    titles = dict(enumerate(map(heading, header.cells))) if header else {}
    possible = [
        at
        for at, title in titles.items()
        if GENE_HEADER.fullmatch(title) or ACCESSION_HEADER.fullmatch(title)
    ]
    if not possible:
        possible = [
            at
            for at, cells in _columns(first_rows).items()
            if not BLOCK_HEADER.fullmatch(titles.get(at, "")) and _tells_apart(cells)
        ][:1]
    if any(whole.values()):
        possible = [max(whole, key=whole.__getitem__)]
    possible = [at for at in possible if at in columns]
    return max(possible, key=lambda at: len(_leaves(columns[at], matcher)), default=None)


def _columns(rows: list[Row]) -> dict[int, list[str]]:
    columns: dict[int, list[str]] = {}
    for row in rows:
        for index, cell in enumerate(row.cells):
            columns.setdefault(index, []).append(cell)
    return columns


def _tells_apart(cells: list[str]) -> bool:
    """Row numbers do so too, but are no names."""
    names = {words for words in map(words_of, cells) if can_be_part(words) or words.isalpha()}
    return len(names) > len(cells) / 2
