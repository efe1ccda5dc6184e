"""Finding genes and their blocks in rows of cells. The tree's own names show which cell is what."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from fitchlab.core.basics.errors import ColumnChoiceError, FitchLabError
from fitchlab.core.basics.phrases import counted, listing, printable, quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.readers.grids import Row
from fitchlab.core.readers.headings import (
    BLOCK_HEADER,
    CLASS_HEADER,
    GENE_HEADER,
    RANK_HEADER,
    heading,
    heads_taxonomy,
)
from fitchlab.core.readers.matching import Matcher, unguarded

_HEADER_ROWS = 10_000


@dataclass(slots=True)  # frozen, it would take twice as long to make for each line
class Assignment:
    """A claim that a gene is in a block. An unnamed block is given by a number, none by ""."""

    where: str
    gene: str
    block: str | int


@dataclass(frozen=True)
class Grid:
    """The table behind the entries: a row for each entry, in the same order."""

    header: Row | None
    rows: list[Row]
    genes: int
    blocks: int | None = None

    def title(self, index: int) -> str:
        return _title(self.header, index)

    def column(self, index: int) -> list[str]:
        return [_cell(row, index) for row in self.rows]

    def heading(self, index: int) -> str:
        return heading(printable(_cell(self.header, index))) if self.header else ""

    @property
    def is_taxonomy(self) -> bool:
        """Whether the block column is headed as something known about the genes."""
        return self.blocks is not None and heads_taxonomy(self.heading(self.blocks))


@dataclass
class Entries:
    entries: list[Assignment]
    notices: list[str] = field(default_factory=list)
    columns: tuple[str, ...] = ()  # those that could hold the block, if there are several
    column: str = ""  # the one that was taken
    grid: Grid | None = None
    made: tuple[Column, ...] = ()  # the columns of a file that has no grid
    is_cut: bool = False  # no name matches, and these are only the first

    @property
    def needs_choice(self) -> bool:
        """Then no entry has a block."""
        return bool(self.columns) and not self.column


def choice_error(columns: tuple[str, ...]) -> ColumnChoiceError:
    return ColumnChoiceError(
        f"Several columns could hold the blocks: {_listed(columns)}. Choose one.", columns
    )


def is_comment(row: Row, matcher: Matcher) -> bool:
    if not row.label and row.cells and row.cells[0][:1].isalnum():
        return False
    first = row.label or next(cell for cell in row.cells if cell.strip())
    is_marked = first.lstrip().startswith(("#", "//"))
    return is_marked and not matcher.candidates(first) and not matcher.exact(_cell(row, 0))


def table_entries(rows: list[Row], matcher: Matcher, column: str | None) -> Entries:
    """Read a table of gene and block, or one block a line, whichever the rows are."""
    content = [row for row in rows if not is_comment(row, matcher)]
    if content and content[0].cells == ["gene", "block"]:
        # FitchLab's own header needs no guessing, whatever the genes and blocks are called.
        return _gene_and_block(rows, content[1:], matcher.likely(content[1:]), 0, matcher, column)
    exact: dict[int, set[str]] = {}
    similar: dict[int, set[str]] = {}
    mentions = 0
    likely = matcher.likely(content)
    for row in likely:
        for index, cell in enumerate(row.cells):
            if leaves := matcher.candidates(cell):
                similar.setdefault(index, set()).add(leaves[0])
                if matcher.exact(cell):
                    exact.setdefault(index, set()).add(leaves[0])
                    mentions += 1
    if not similar:
        return _without_blocks(content, 0)
    headed = {
        index
        for row in content[:10]
        for index, cell in enumerate(row.cells)
        if GENE_HEADER.fullmatch(heading(cell)) and not matcher.candidates(cell)
    }
    genes = max(
        similar, key=lambda at: (len(similar[at]), len(exact.get(at, ())), at in headed, -at)
    )
    # Block names can pass for genes: A for a, or 1 for 1. They are in a column of their own and
    # either match only loosely or repeat, whereas a list of blocks names each gene once.
    counted_as_genes = exact or similar
    elsewhere = set().union(*counted_as_genes.values()) - similar[genes]
    repeats = mentions > len(set().union(*exact.values()))
    has_header = genes in headed and any(
        BLOCK_HEADER.fullmatch(heading(cell)) for row in content[:10] for cell in row.cells
    )
    narrow = len({len(_filled(row)) for row in likely if _has_gene(row, genes, matcher)}) == 1
    is_table = not elsewhere or (narrow and (repeats or has_header))
    if any(row.label for row in content) or not is_table:
        return _one_block_a_line(content, matcher)
    return _gene_and_block(rows, content, likely, genes, matcher, column)


def _without_blocks(rows: list[Row], genes: int) -> Entries:
    return Entries([Assignment(_where(row), _cell(row, genes), "") for row in rows if row.cells])


def _where(row: Row) -> str:
    return f"Line {row.line}"


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell.strip()]


def _cell(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


def _has_gene(row: Row, index: int, matcher: Matcher) -> bool:
    return bool(matcher.candidates(_cell(row, index)))


def _one_block_a_line(rows: list[Row], matcher: Matcher) -> Entries:
    lines = [(row, _filled(row)) for row in rows]
    with_genes = [cells for _, cells in lines if any(map(matcher.candidates, cells))]
    labelled = any(row.label for row in rows)
    first_is_name = not labelled and all(len(cells) > 1 for cells in with_genes)
    if first_is_name:
        rest = {
            leaf for cells in with_genes for cell in cells[1:] for leaf in matcher.candidates(cell)
        }
        first_is_name = all(set(matcher.candidates(cells[0])) <= rest for cells in with_genes)
    entries = []
    name: str | int = 0
    for row, cells in lines:
        if first_is_name:
            name, cells = cells[0], cells[1:]
        elif row.label:
            name = row.label
        elif not labelled or name == 0:
            name = row.line
        entries += [Assignment(_where(row), cell, name) for cell in cells]
    return Entries(entries, ["Read one block a line."])


def _gene_and_block(
    rows: list[Row],
    content: list[Row],
    likely: list[Row],
    genes: int,
    matcher: Matcher,
    column: str | None,
) -> Entries:
    matched = [row for row in likely if _has_gene(row, genes, matcher)]
    if not matched:
        return _without_blocks(content, genes)
    values: dict[int, Counter[str]] = {}
    for row in matched:
        for index, cell in enumerate(row.cells):
            if index != genes and cell.strip():
                values.setdefault(index, Counter())[cell.strip()] += 1
    above = [row for row in rows if row.line < matched[0].line]
    header = _header(above, genes, values, matcher)
    if not values:
        if header and len(_filled(header)) > 1:
            return replace(_without_blocks(matched, genes), grid=Grid(header, matched, genes))
        raise FitchLabError(
            f"{_where(matched[0])} and the others hold a gene but no block. Give each gene’s block "
            "in a second column, or write one block a line, as in “B: b1 b2”."
        )
    titles = {index: _title(header, index) for index in sorted(values)}
    notices = []
    blocks = _block_column(titles, values, column)
    if blocks is not None and len(titles) > 1:
        notices.append(f"The blocks come from {quoted(titles[blocks])}.")
    start = header.line if header else 0
    telling = list(titles) if blocks is None or header else [blocks]
    data = [
        row
        for row in content
        if row.line >= matched[0].line
        or (row.line > start and any(_cell(row, index).strip() for index in telling))
    ]
    if skipped := [row for row in content if row.line < data[0].line and row is not header]:
        notices.append(f"Skipped {counted(len(skipped), 'title line')} above the table.")
    if header and not _has_heading(header):
        headings = listing([quoted(cell) for cell in header.cells if cell.strip()])
        notices.append(f"{_where(header)} was read as the header: {headings}.")
    data = [row for row in data if _cell(row, genes).strip() or matcher.exact(_cell(row, genes))]
    columns = tuple(titles.values()) if len(titles) > 1 else ()
    grid = Grid(header, data, genes, blocks)
    if blocks is None:
        return replace(_without_blocks(data, genes), notices=notices, columns=columns, grid=grid)
    entries = [
        Assignment(_where(row), _cell(row, genes), unguarded(_cell(row, blocks).strip()))
        for row in data
    ]
    return Entries(entries, notices, columns, titles[blocks], grid)


def _has_heading(row: Row) -> bool:
    return any(
        GENE_HEADER.fullmatch(heading(cell)) or BLOCK_HEADER.fullmatch(heading(cell))
        for cell in row.cells
    )


def _header(
    above: list[Row], genes: int, values: dict[int, Counter[str]], matcher: Matcher
) -> Row | None:
    """Among the rows above the first known gene, some may be genes that the tree lacks."""
    # In a table of a whole genome, nearly all rows may be above the first gene.
    above = above[:_HEADER_ROWS] + above[_HEADER_ROWS:][-_HEADER_ROWS:]
    wide = [row for row in above if len(_filled(row)) > 1 or _cell(row, genes) == ""]
    for row in reversed(wide):
        if _has_heading(row) and len(_filled(row)) <= len(values) + 2:
            # Tables that were joined repeat it.
            return next(each for each in wide if each.cells == row.cells)
    for row in wide:
        if any(_cell(row, index).strip() in seen for index, seen in values.items()):
            return None
        # R and pandas leave the cell above the row names empty.
        if values and all(_cell(row, at).strip() for at in values) and not is_comment(row, matcher):
            return row
    return None


def _title(header: Row | None, index: int) -> str:
    title = printable(_cell(header, index)).lstrip("# ").strip() if header else ""
    if not title or (header and [cell.strip() for cell in header.cells].count(title) > 1):
        return f"column {index + 1}"
    return title


def _listed(titles: Iterable[str]) -> str:
    return listing([quoted(title) for title in titles], 12)


def _block_column(
    titles: dict[int, str], values: dict[int, Counter[str]], wish: str | None
) -> int | None:
    """None if several are equally likely."""
    if wish is not None:
        by_title = [at for at, title in titles.items() if title.lower() == wish.strip().lower()]
        for index in by_title or [at for at in titles if wish.strip() == str(at + 1)]:
            return index
        names = _listed(titles.values())
        raise FitchLabError(f"The table has no block column {quoted(wish)}; it has {names}.")
    named_block = [at for at, title in titles.items() if title.lower() == "block"]
    headed = [at for at, title in titles.items() if BLOCK_HEADER.fullmatch(title.lower())]
    # A column of row numbers or descriptions differs in every row.
    grouping = [at for at in titles if len(values[at]) < values[at].total()]
    # Beside other ranks or other ways to group the genes, “Class” is one rank among them.
    classes = {at for at in headed if CLASS_HEADER.fullmatch(titles[at].lower())}
    has_ranks = any(RANK_HEADER.fullmatch(title.lower()) for title in titles.values())
    if has_ranks or set(grouping) - classes:
        headed = [at for at in headed if at not in classes]
    for fitting in (named_block, headed, list(titles), grouping):
        if len(fitting) == 1:
            return fitting[0]
    return None
