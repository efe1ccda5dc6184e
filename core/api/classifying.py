"""The two ways to a `Classification`: from blocks as they are, and from groups to split."""

from collections.abc import Mapping

from fitchlab.core.api.arguments import (
    EdgeName,
    partition_of,
    pins_of,
    require_tree,
)
from fitchlab.core.api.classification import Classification
from fitchlab.core.api.groups import JOINT, UNNAMED, Keyed, column_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents import grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.trees.tree import Tree


def classify(
    tree: Tree,
    blocks: Mapping[str, str | None] | None = None,
    refinements: bool = False,
    pins: Mapping[str | EdgeName, bool] | None = None,
) -> Classification:
    """Say which edges and arcs must, may or cannot be transfers.

    >>> from fitchlab.core import parse_tree
    >>> result = classify(parse_tree("(a,a2,(b,b2));"), {"a": "A", "a2": "A", "b": "B", "b2": "B"})
    >>> print(result.edge("b", "b2"), result.pair("B", "A"))
    essential forbidden

    Args:
        tree: the rooted gene tree.
        blocks: gene to block; leaves that are left out, or have None, "" or NaN, are
            unassigned. By default the blocks of the tree's file, else a single block.
        refinements: classify over all compatible refinements, not just the tree as drawn.
        pins: edges declared to be transfers (True) or not (False), on the tree as drawn.

    Raises:
        FitchLabError: for a name that is no leaf, two pins that disagree on one edge, or pins
            together with `refinements`.
    """
    require_tree(tree)
    if pins and refinements:
        raise FitchLabError("Pins apply to the tree as drawn; leave out pins or refinements.")
    if blocks is None:
        blocks = dict.fromkeys(tree.leaves, "A") if tree.blocks is None else tree.blocks
    partition = partition_of(tree, blocks)
    return Classification(analyse(tree, partition, refinements, pins_of(tree, pins or {})))


def find_transfers(tree: Tree, groups: Keyed) -> Classification:
    """Split groups of genes, such as taxa, into blocks at the fewest transfers, and classify those.

    The pieces of X are "X.1", "X.2" and so on from the largest; a group that stays whole keeps its
    name. Several splits may tie, and a transfer is `firm` if all of them have it. Duplication and
    loss, contamination or a wrong tree can give the same pattern as a transfer.

    >>> from fitchlab.core import parse_tree
    >>> tree = parse_tree("((b,b2),(a,(a2,(a3,b3))));")
    >>> found = find_transfers(tree, {gene: gene[0].upper() for gene in tree.leaves})
    >>> found.block_names, [row["above"] for row in found.transfers() if row["firm"]]
    (('A', 'B.1', 'B.2'), [['b3']])

    Args:
        tree: the rooted gene tree.
        groups: gene to group, as a dict or a pandas Series. Genes that are left out, or have
            None, "" or NaN, are in no group.

    Raises:
        FitchLabError: for a name that is no leaf, or if no gene has a group.
    """
    require_tree(tree)
    name = getattr(groups, "name", None)
    column = column_of(groups, tree, name if isinstance(name, str) else UNNAMED, "the groups")
    document = grouping.from_column(Document.new(tree).with_columns([column]), column)
    document = grouping.split(document, JOINT)
    return Classification(document.analysis, document)
