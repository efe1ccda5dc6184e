"""One table for many families: read once, and then asked for the rows of one tree at a time."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from fitchlab.core.basics.arrays import Ints, prefix_sums, ranges, run_starts
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.opening import Source, holds_tree, naming_errors
from fitchlab.core.readers.blocks import read_entries, read_table_data, remarks_on_names
from fitchlab.core.readers.columns import grid_columns
from fitchlab.core.readers.decoding import Content, Decoded
from fitchlab.core.readers.grids import Row
from fitchlab.core.readers.itol import itol_marks, itol_type
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.names import forms, words_of_each
from fitchlab.core.readers.plain_tables import plain_table
from fitchlab.core.readers.tables import Entries, Grid, choice_error
from fitchlab.core.theory.partition import UNASSIGNED, letter
from fitchlab.core.trees.shapes import star
from fitchlab.core.trees.tree import Tree

_FIRST_SAMPLE = 1_000  # genes
_ROW_BITS = 31
_BETWEEN_CELLS = "\0"  # which no text file holds


class _HashIndex:
    """Rows by the 32-bit hash of their gene. A binary search would wait for memory at each step.

    >>> _HashIndex(np.array([7, 2**31, 7, 8])).rows(np.array([7, 9, 7])).tolist()
    [0, 2]
    """

    def __init__(self, hashes: Ints) -> None:
        # Each entry is a hash and then its row. A bucket holds those with the same leading bits.
        self._entries = np.sort(hashes << _ROW_BITS | np.arange(len(hashes)))
        bits = len(hashes).bit_length()
        self._shift = 32 - bits
        self._starts = prefix_sums(np.bincount(hashes >> self._shift, minlength=1 << bits))

    def rows(self, hashes: Ints) -> Ints:
        """Each once, in the table's order."""
        buckets = hashes >> self._shift
        start, stop = self._starts[buckets], self._starts[buckets + 1]
        found, rows = np.divmod(self._entries[ranges(start, stop)], 1 << _ROW_BITS)
        rows = np.sort(rows[found == hashes.repeat(stop - start)])
        return rows[run_starts(rows)] if rows.size else rows


@dataclass(frozen=True, eq=False)
class SharedTable:
    """Rows as one text, so that a process gets its copy quickly, found by a hash of their gene.

    A row holds the gene, its group, and then any other columns.
    """

    name: str
    headings: tuple[str, ...]
    index: _HashIndex
    starts: Ints  # row i is text[starts[i] : starts[i + 1]]
    text: str
    example: str  # the first gene
    notices: tuple[str, ...]
    itol: str = ""  # such a file names clades, so it is read for each tree anew
    column: str | None = None

    @classmethod
    def read(
        cls, source: Source, column: str | None, trees: Iterable[Tree], every_column: bool
    ) -> "SharedTable":
        """The leaves of the first few `trees` show which cell of the table is what."""
        if holds_tree(source, strictly=True):
            raise FitchLabError(f"{source.name}: This is a tree, where a table should be.")
        with naming_errors(source):
            if itol := _itol_text(source.content):
                none = _hashes([])
                return cls(source.name, (), _HashIndex(none), none, "", "", (), itol, column)
            found, cells = _entries_and_cells(source.content, column, trees)
        headings, columns = _kept_columns(found, cells, every_column)
        rows = list(map(_BETWEEN_CELLS.join, zip(*columns, strict=True)))
        index = _HashIndex(_hashes(columns[0]))
        starts = prefix_sums(np.fromiter(map(len, rows), np.int64, len(rows)))
        example = found.entries[0].gene if found.entries else ""
        # To say which column was taken would only repeat the choice that the user made.
        notices = (each for each in found.notices if not (column and quoted(found.column) in each))
        return cls(source.name, headings, index, starts, "".join(rows), example, tuple(notices))

    def columns(self, tree: Tree) -> tuple[tuple[Column, ...], list[str]]:
        """The tree's columns, that of the groups first, and notices about its own genes."""
        if self.itol:
            return self._itol_columns(tree)
        matcher = Matcher(tree)
        rows, leaves = self._rows_of(matcher)
        if not rows:
            example = f" Its names look like {quoted(self.example)}." if self.example else ""
            raise FitchLabError(
                f"No name in {self.name} matches a leaf, such as {quoted(tree.leaves[0])}.{example}"
            )
        grid = Grid(Row(0, list(self.headings)), [], genes=0, blocks=1)
        columns, notices = grid_columns(grid, zip(leaves, rows, strict=True), tree)
        notices += matcher.notices({row[0]: None for row in rows if row[0] not in tree.rank})
        without = np.flatnonzero(columns[0].of_leaf == UNASSIGNED).tolist()
        notices += matcher.report([], [tree.leaves[rank] for rank in without])
        return columns, notices + remarks_on_names(set(columns[0].values))

    def _rows_of(self, matcher: Matcher) -> tuple[list[list[str]], list[str]]:
        """The rows that name a leaf, and those leaves."""
        genes = matcher.tree.leaves
        near = self._rows_like(genes)
        names = [cells[0] for cells in near]
        if set(names) == set(genes):
            return near, names
        near = self._rows_like([form for gene in genes for form in forms(gene)])
        matcher.learn((cells[0] for cells in near), among=len(self.starts) - 1)
        exact = [matcher.exact(cells[0]) for cells in near]
        named, rows, leaves = set(exact), [], []
        for cells, leaf in zip(near, exact, strict=True):
            # Beside a leaf's own row, one that only looks like it is another family's.
            if not leaf and not named.issuperset(matcher.candidates(cells[0])):
                leaf = matcher.leaf(cells[0], self.name)
            if leaf:
                rows.append(cells)
                leaves.append(leaf)
        return rows, leaves

    def _itol_columns(self, tree: Tree) -> tuple[tuple[Column, ...], list[str]]:
        with naming_errors(Source(self.itol, self.name)):
            table = read_table_data(self.itol, tree, self.column)
            if (blocks := table.blocks) is None:
                raise choice_error(table.choices)
        columns = sorted(table.columns, key=lambda column: column.name != blocks.column)
        # The names that this tree lacks are those of other families.
        notices = [each for each in table.notices[1:] if not each.startswith("Not in the tree")]
        return tuple(columns), notices

    def _rows_like(self, genes: Sequence[str]) -> list[list[str]]:
        rows = self.index.rows(_hashes(genes))
        spans = zip(self.starts[rows].tolist(), self.starts[rows + 1].tolist(), strict=True)
        return [self.text[start:stop].split(_BETWEEN_CELLS) for start, stop in spans]


def _itol_text(content: Content) -> str:
    text = content.text if isinstance(content, Decoded) else ""
    if kind := itol_type(text):
        itol_marks(text, kind)  # raises now what it would raise for every family
    return text if kind else ""


def _hashes(genes: Sequence[str]) -> Ints:
    """Equal for all names that a `Matcher` may take for the same leaf, or the same part of one."""
    return np.fromiter(map(zlib.crc32, words_of_each(genes)), np.int64, len(genes))


def _entries_and_cells(
    content: Content, column: str | None, trees: Iterable[Tree]
) -> tuple[Entries, list[list[str]] | None]:
    """For a plain table, only some of the entries, and then all cells, column by column."""
    found = Entries([])
    for sample in _samples(trees):
        matcher = Matcher(sample, pooled=True)
        plain = plain_table(content, matcher, column) if isinstance(content, Decoded) else None
        found = plain.excerpt if plain else read_entries(content, matcher, column, xenologs=False)
        if found.needs_choice:
            raise choice_error(found.columns)
        if any(matcher.candidates(entry.gene) for entry in found.entries):
            return found, plain.columns if plain else None
    return found, None


def _samples(trees: Iterable[Tree]) -> Iterator[Tree]:
    """Stars on the leaves of ever more trees, so that a table that fits none is seldom reread."""
    genes: dict[str, None] = {}
    enough = _FIRST_SAMPLE
    for tree in trees:
        genes |= dict.fromkeys(tree.leaves)
        if len(genes) >= enough:
            yield star(tuple(genes))
            genes, enough = {}, MAX_LEAVES
    if genes:
        yield star(tuple(genes))


def _kept_columns(
    found: Entries, cells: list[list[str]] | None, every_column: bool
) -> tuple[tuple[str, ...], list[list[str]]]:
    """The headings and the cells of the genes, of their groups, and then of any other columns."""
    grid = found.grid
    if grid is None or grid.blocks is None:
        blocks = dict.fromkeys(entry.block for entry in found.entries)
        letters = (name for name in map(letter, count()) if name not in blocks)
        names = {block: block if isinstance(block, str) else next(letters) for block in blocks}
        genes = [entry.gene for entry in found.entries]
        return ("gene", "block"), [genes, [names[entry.block] for entry in found.entries]]
    kept = [grid.genes, grid.blocks]
    if every_column:
        kept += sorted(set(range(max(len(row.cells) for row in grid.rows))) - set(kept))
    columns = [cells[at] if cells else grid.column(at) for at in kept]
    return tuple(map(grid.title, kept)), columns
