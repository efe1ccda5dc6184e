"""From the rows of a table to its columns, each with a value for every leaf."""

from collections.abc import Iterable
from itertools import count

from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.columns.cells import tidied
from fitchlab.core.columns.column import Column
from fitchlab.core.readers.matching import unguarded
from fitchlab.core.readers.tables import Grid
from fitchlab.core.trees.tree import Tree

# A column has a cell for every leaf, so a short, wide file could fill the memory.
MOST_CELLS = 20_000_000
_MOST_COLUMNS = 1_000


def most_columns(leaves: int) -> int:
    return min(_MOST_COLUMNS, MOST_CELLS // leaves)


def _value(cell: str) -> str:
    return tidied(unguarded(cell.strip()))


def grid_columns(
    grid: Grid, named: Iterable[tuple[str, list[str]]], tree: Tree
) -> tuple[tuple[Column, ...], list[str]]:
    """Every column but the genes', and notices. `named` has the leaf and cells of some rows."""
    rows: list[list[str]] = [[]] * len(tree.leaves)
    repeated: dict[int, list[list[str]]] = {}
    for leaf, cells in named:
        rank = tree.rank[leaf]
        if rows[rank]:
            repeated.setdefault(rank, [rows[rank]]).append(cells)
        rows[rank] = cells

    disputed: dict[int, list[str]] = {}
    for rank, versions in repeated.items():
        rows[rank], differing = _merged(versions)
        for index in differing:
            disputed.setdefault(index, []).append(tree.leaves[rank])

    names, notices = _names(grid, rows, disputed)
    columns = tuple(_column(name, index, rows) for index, name in names.items())
    if in_dispute := [index for index in names if index in disputed]:
        genes = list(dict.fromkeys(gene for index in in_dispute for gene in disputed[index]))
        notices.append(
            f"Listed more than once with different values, {counted(len(genes), 'gene')}: "
            f"{listing(genes)}. Where the rows disagree, in "
            f"{listing([quoted(names[index]) for index in in_dispute])}, a gene has no value."
        )
    return columns, notices


def _merged(versions: list[list[str]]) -> tuple[list[str], set[int]]:
    """One row for a gene, and the columns in which its rows disagree. A gap agrees with all."""
    merged, differing = [""] * max(map(len, versions)), set()
    for cells in versions:
        for index, cell in enumerate(cells):
            if cell == merged[index] or not _value(cell):
                continue
            if merged[index] and _value(merged[index]) != _value(cell):
                differing.add(index)
            merged[index] = cell
    return ["" if index in differing else cell for index, cell in enumerate(merged)], differing


def _names(
    grid: Grid, rows: list[list[str]], disputed: dict[int, list[str]]
) -> tuple[dict[int, str], list[str]]:
    """Of the columns that have a heading or a value, by position."""
    headed = filter(grid.heading, range(len(grid.header.cells) if grid.header else 0))
    found = {grid.genes, *headed, *disputed}
    if not found.issuperset(range(max(map(len, rows)))):
        found |= {index for cells in rows for index, cell in enumerate(cells) if cell.strip()}
    present = sorted(found - {grid.genes})
    # The block column comes first, so that it is kept and has the name that the blocks report.
    present.sort(key=lambda index: index != grid.blocks)
    most = most_columns(len(rows))
    taken: dict[str, int] = {}
    for index in present[:most]:
        name = title = grid.title(index)
        numbers = count(2)
        while name in taken:
            name = f"{title} ({next(numbers)})"
        taken[name] = index
    notices = []
    if len(present) > most:
        notices.append(
            f"Kept {most:,} of the table’s {len(present):,} columns, the most for this tree. "
            "To use a later one, delete some before it."
        )
    return dict(sorted((index, name) for name, index in taken.items())), notices


def _column(name: str, index: int, rows: list[list[str]]) -> Column:
    cells = [row[index] if index < len(row) else "" for row in rows]
    values = {cell: _value(cell) for cell in set(cells)}
    return Column.of(name, map(values.__getitem__, cells))
