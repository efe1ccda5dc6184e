"""The public functions that read, prepare and hand over trees."""

from dataclasses import replace
from typing import Any, SupportsFloat

from fitchlab.core.api.arguments import edge_of, leaf_names, require_tree, source_of, whole_number
from fitchlab.core.api.groups import Table, Values
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents.opening import Choices, Source, blocks_from, open_tree, table_from
from fitchlab.core.readers.blocks import Blocks
from fitchlab.core.readers.decoding import FilePath
from fitchlab.core.readers.supports import with_choice_restated
from fitchlab.core.readers.trees import without_root_warning
from fitchlab.core.trees import biophylo, editing, newick
from fitchlab.core.trees.tree import Tree


def parse_tree(text: str | bytes, *, number: int = 1, support: str | int | None = None) -> Tree:
    """Read a tree, a reconciliation or a saved document from its content.

    >>> parse_tree("((Vibrio fischeri,5'nucA),007);").leaves
    ('Vibrio fischeri', "5'nucA", '007')

    Args:
        text: the content, in any of the formats in docs/formats.md.
        number: which tree of several, counted from 1.
        support: which of several supports on an edge counts, by name or position from 1.

    Raises:
        FitchLabError: with the cause and, where there is one, the line and column.
    """
    return _with_support(_tree(source_of(text, "read_tree"), number), support)


def read_tree(path: FilePath, *, number: int = 1, support: str | int | None = None) -> Tree:
    """Like `parse_tree`, for a file, which may be gzipped.

    >>> read_tree("bootstraps.nwk", number=2)
    <Tree with 8 leaves>
    """
    return _with_support(_tree(Source.from_path(path), number), support)


def _with_support(tree: Tree, support: str | int | None) -> Tree:
    if support is None:
        return tree
    chosen = editing.with_support(tree, str(support))
    return replace(chosen, notices=with_choice_restated(tree.notices, tree, chosen))


def _tree(source: Source, number: int) -> Tree:
    opened = open_tree(source, whole_number(number, "the number of the tree"))
    document = opened.document
    if not opened.is_saved:
        return document.tree
    claimed = tuple(document.claimants) if document.work.claims else None
    blocks = document.partition.as_mapping(document.tree)
    return replace(document.drawn, blocks=blocks, claimed=claimed, notices=opened.notices)


def parse_blocks(
    text: str | bytes, tree: Tree, *, column: str | int | None = None, xenologs: bool = False
) -> Blocks:
    """Read the blocks of a tree's leaves, as a dict from gene to block with `notices`.

    >>> parse_blocks("A: a a2\\nB: b", parse_tree("(a,a2,(b,b2));"))
    {'a': 'A', 'a2': 'A', 'b': 'B'}

    Args:
        text: a table, one block a line, JSON, or a reconciliation of the same genes.
        tree: the tree whose leaves the names are matched to.
        column: the heading or the number of the block column, if several could be it.
        xenologs: read the rows as pairs of xenologs.

    Raises:
        FitchLabError: if no name matches, a name is ambiguous, or a gene has two blocks.
    """
    require_tree(tree)
    return _blocks(source_of(text, "read_blocks"), tree, column, xenologs)


def read_blocks(
    path: FilePath, tree: Tree, *, column: str | int | None = None, xenologs: bool = False
) -> Blocks:
    """Like `parse_blocks`, for a file, which may also be an .xlsx workbook.

    >>> read_blocks("blocks.csv", read_tree("family.nwk"))["Vibrio"]
    'A'
    """
    require_tree(tree)
    return _blocks(Source.from_path(path), tree, column, xenologs)


def _blocks(source: Source, tree: Tree, column: str | int | None, xenologs: bool) -> Blocks:
    heading = None if column is None else str(column)
    return blocks_from(source, tree, Choices(column=heading, xenologs=xenologs))


def read_table(path: FilePath, tree: Tree) -> Table:
    """Read every column of a table, as {column: {gene: value}} with `notices`.

    Empty cells, and rows that name no leaf, are left out. A file of blocks that is no table gives
    the one column "block".

    >>> read_table("blocks.csv", read_tree("family.nwk"))["block"]["Vibrio"]
    'A'

    Raises:
        FitchLabError: if no name matches, or a name is ambiguous.
    """
    require_tree(tree)
    found = table_from(Source.from_path(path), tree, Choices())
    table = Table(
        (column.name, Values.of(column.name, zip(tree.leaves, column.cells(), strict=True)))
        for column in found.columns
    )
    if not table and found.blocks:
        table["block"] = Values.of("block", found.blocks.items())
    table.notices = found.notices
    return table


def root_on_outgroup(tree: Tree, *outgroup: str) -> Tree:
    """Root on the edge that parts these leaves from all others. Supports stay with their splits.

    >>> to_newick(root_on_outgroup(parse_tree("(a,b,(c,d));"), "a", "b"))
    '[&R] ((c,d),(a,b));'
    """
    require_tree(tree)
    edge = editing.outgroup_edge(tree, leaf_names(outgroup))
    return _rooted(editing.rooted_on_edge(tree, edge).tree)


def root_on_edge(tree: Tree, *leaves: str) -> Tree:
    """Root on the edge above the lca of these leaves.

    >>> to_newick(root_on_edge(parse_tree("(a,b,(c,d));"), "d"))
    '[&R] (d,(c,(a,b)));'
    """
    require_tree(tree)
    return _rooted(editing.rooted_on_edge(tree, edge_of(tree, leaves)).tree)


def root_at_midpoint(tree: Tree) -> Tree:
    """Root halfway along the longest path. Raises if the tree has no branch lengths.

    >>> to_newick(root_at_midpoint(parse_tree("(a:1,b:1,c:5);")))
    '[&R] (c:3,(a:1,b:1):2);'
    """
    require_tree(tree)
    return _rooted(editing.rooted_at_midpoint(tree).tree)


def _rooted(tree: Tree) -> Tree:
    return replace(tree, notices=without_root_warning(tree.notices))


def ladderize(tree: Tree) -> Tree:
    """Order the children of every vertex from the fewest leaves to the most.

    >>> to_newick(ladderize(parse_tree("((a,b),c);")))
    '(c,(a,b));'
    """
    require_tree(tree)
    return editing.ladderized(tree).tree


def contract_edge(tree: Tree, *leaves: str) -> Tree:
    """Contract the inner edge above the lca of these leaves.

    >>> to_newick(contract_edge(parse_tree("(a,(b,(c,d)));"), "c", "d"))
    '[&R] (a,(b,c,d));'
    """
    require_tree(tree)
    return editing.without_edge(tree, edge_of(tree, leaves)).tree


def contract_below(tree: Tree, support: float) -> Tree:
    """Contract the edges whose support is below this one, on the scale of the tree's file.

    >>> to_newick(contract_below(parse_tree("(a,(b,(c,d)40)90);"), 70))
    '[&R] (a,(b,c,d)[&support=90]);'
    """
    require_tree(tree)
    if not isinstance(support, SupportsFloat):
        raise FitchLabError(f"Give the support as a number, not {quoted(str(support))}.")
    editing.check_threshold(tree, support)
    return editing.contracted(tree, editing.weak_edges(tree, support)).tree


def to_newick(tree: Tree) -> str:
    """Newick with everything that the tree holds. Supports are written as `[&support=97]`.

    >>> to_newick(parse_tree("(a:1,(b,c)97);"))
    '(a:1,(b,c)[&support=97]);'
    """
    require_tree(tree)
    return newick.to_newick(tree)


def to_biopython(tree: Tree) -> Any:
    """Convert to a `Bio.Phylo.Newick.Tree`.

    >>> to_biopython(parse_tree("(a,(b,c));")).count_terminals()
    3
    """
    require_tree(tree)
    return biophylo.to_biopython(tree)
