"""One table for many families: read once, and then asked for the rows of one tree at a time."""

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from fitchlab.core.basics.arrays import Ints, prefix_sums
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.opening import Source, holds_tree, naming_errors
from fitchlab.core.readers.blocks import read_block_data, read_entries, read_table_data
from fitchlab.core.readers.columns import grid_columns
from fitchlab.core.readers.decoding import decode, unpacked
from fitchlab.core.readers.grids import Row, is_workbook
from fitchlab.core.readers.itol import itol_marks, itol_type
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.names import forms, words_of
from fitchlab.core.readers.tables import Entries, Grid
from fitchlab.core.theory.partition import letter
from fitchlab.core.trees.tree import Tree

_FIRST_SAMPLE = 5_000  # genes
_BETWEEN_CELLS = "\0"  # which no text file holds


@dataclass(frozen=True, eq=False)
class SharedTable:
    """Rows sorted by a hash of their gene, as one text, so that a process gets its copy quickly.

    A row holds the gene, its group, and then any other columns.
    """

    name: str
    headings: tuple[str, ...]
    hashes: Ints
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
            if itol := _itol_text(source):
                return cls(source.name, (), _hashes([]), _hashes([]), "", "", (), itol, column)
        found = Entries([])
        for sample in _samples(trees):
            matcher = Matcher(sample, pooled=True)
            with naming_errors(source):
                found = read_entries(source.data, matcher, column, xenologs=False)
                if found.needs_choice:
                    raise found.choice_error()
            if any(matcher.candidates(entry.gene) for entry in found.entries):
                break
        headings, rows = _rows(found, every_column)
        hashes = _hashes([entry.gene for entry in found.entries])
        order = np.argsort(hashes, kind="stable")
        starts = prefix_sums(np.fromiter(map(len, rows), np.int64, len(rows))[order])
        text = "".join(map(rows.__getitem__, order.tolist()))
        example = found.entries[0].gene if found.entries else ""
        # To say which column was taken would only repeat the choice that the user made.
        notices = (each for each in found.notices if not (column and quoted(found.column) in each))
        return cls(source.name, headings, hashes[order], starts, text, example, tuple(notices))

    def columns(self, tree: Tree) -> tuple[tuple[Column, ...], list[str]]:
        """The tree's columns, that of the groups first, and notices about its own genes."""
        if self.itol:
            return self._itol_columns(tree)
        matcher = Matcher(tree)
        near = self._rows_like([form for leaf in tree.leaves for form in forms(leaf)])
        matcher.learn((cells[0] for cells in near), among=len(self.hashes))
        exact = [matcher.exact(cells[0]) for cells in near]
        named, rows, leaves = set(exact), [], []
        for cells, leaf in zip(near, exact, strict=True):
            # Beside a leaf's own row, one that only looks like it is another family's.
            if not leaf and not named.issuperset(matcher.candidates(cells[0])):
                leaf = matcher.leaf(cells[0], self.name)
            if leaf:
                rows.append(Row(0, cells))
                leaves.append(leaf)
        if not rows:
            example = f" Its names look like {quoted(self.example)}." if self.example else ""
            raise FitchLabError(
                f"No name in {self.name} matches a leaf, such as {quoted(tree.leaves[0])}.{example}"
            )
        grid = Grid(Row(0, list(self.headings)), rows, genes=0, blocks=1)
        columns, notices = grid_columns(grid, leaves, tree)
        notices += matcher.notices(dict.fromkeys(row.cells[0] for row in rows))
        # The reader of blocks knows what to remark on, such as a group called “NA”.
        groups = json.dumps(dict(zip(tree.leaves, columns[0].cells(), strict=True)))
        _, *remarks = read_block_data(groups, tree).notices
        return columns, notices + remarks

    def _itol_columns(self, tree: Tree) -> tuple[tuple[Column, ...], list[str]]:
        with naming_errors(Source(self.itol, self.name)):
            table = read_table_data(self.itol, tree, self.column)
            blocks = table.blocks
            if blocks is None:
                blocks = read_block_data(self.itol, tree)  # raises, and names the columns
        columns = sorted(table.columns, key=lambda column: column.name != blocks.column)
        # The names that this tree lacks are those of other families.
        notices = [each for each in table.notices[1:] if not each.startswith("Not in the tree")]
        return tuple(columns), notices

    def _rows_like(self, genes: Sequence[str]) -> list[list[str]]:
        wanted = np.unique(_hashes(genes))
        first, last = (np.searchsorted(self.hashes, wanted, side) for side in ("left", "right"))
        rows = [row for run in map(range, first.tolist(), last.tolist()) for row in run]
        spans = map(slice, self.starts[rows].tolist(), self.starts[1:][rows].tolist())
        return [self.text[span].split(_BETWEEN_CELLS) for span in spans]


def _itol_text(source: Source) -> str:
    data = unpacked(source.data) if isinstance(source.data, bytes) else source.data
    text = "" if is_workbook(data) else decode(data).text
    if kind := itol_type(text):
        itol_marks(text, kind)  # raises now what it would raise for every family
    return text if kind else ""


def _hashes(genes: Sequence[str]) -> Ints:
    """Equal for all names that a `Matcher` may take for the same leaf, or the same part of one."""
    keys = (words_of(gene).encode(errors="replace") for gene in genes)
    return np.fromiter(map(zlib.crc32, keys), np.int64, len(genes))


def _samples(trees: Iterable[Tree]) -> Iterator[Tree]:
    """Stars on the leaves of ever more trees, so that a table that fits none is seldom reread."""
    genes: dict[str, None] = {}
    enough = _FIRST_SAMPLE
    for tree in trees:
        genes |= dict.fromkeys(tree.leaves)
        if len(genes) >= enough:
            yield _star(tuple(genes))
            genes, enough = {}, MAX_LEAVES
    if genes:
        yield _star(tuple(genes))


def _star(leaves: tuple[str, ...]) -> Tree:
    unknown = np.full(len(leaves) + 1, np.nan)
    return Tree(np.array([-1] + [0] * len(leaves)), leaves, unknown, unknown)


def _rows(found: Entries, every_column: bool) -> tuple[tuple[str, ...], list[str]]:
    """The headings, and the cells of each entry as one text."""
    grid = found.grid
    if grid is None or grid.blocks is None:
        blocks = dict.fromkeys(entry.block for entry in found.entries)
        letters = (name for name in map(letter, count()) if name not in blocks)
        names = {block: block if isinstance(block, str) else next(letters) for block in blocks}
        rows = [f"{entry.gene}{_BETWEEN_CELLS}{names[entry.block]}" for entry in found.entries]
        return ("gene", "block"), rows
    kept = [grid.genes, grid.blocks]
    if every_column:
        kept += sorted(set(range(max(len(row.cells) for row in grid.rows))) - set(kept))
    rows = [
        _BETWEEN_CELLS.join([row.cells[at] if at < len(row.cells) else "" for at in kept])
        for row in grid.rows
    ]
    return tuple(map(grid.title, kept)), rows
