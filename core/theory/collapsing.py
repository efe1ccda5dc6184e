"""The part of a tree where blocks meet, as a smaller tree; beyond the paper."""

from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of, prefix_sums
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.trees.tree import Tree


@dataclass(frozen=True, eq=False)
class Collapsed:
    """A tree without its unassigned genes, in which each clade of one block is a single leaf.

    Such a leaf bears the name of its first gene. The tree has no lengths and no supports.
    """

    tree: Tree
    partition: Partition
    original: Ints  # for each vertex, its number in the whole tree
    leaf_of_gene: Ints  # for each rank in the whole tree, the rank here, or UNASSIGNED

    @property
    def weights(self) -> Ints:
        """How many genes each leaf stands for."""
        return np.bincount(self.leaf_of_gene + 1)[1:]


def collapsed(tree: Tree, partition: Partition) -> Collapsed:
    """O(n log n). There must be two blocks or more.

    >>> from fitchlab.core import parse_tree
    >>> tree = parse_tree("((a,(a2,x)),((b,y),a3));")
    >>> blocks = Partition.from_mapping(tree, {"a": "A", "a2": "A", "a3": "A", "b": "B"})
    >>> small = collapsed(tree, blocks)
    >>> small.tree.leaves, small.tree.parent.tolist(), small.weights.tolist()
    (('a', 'b', 'a3'), [-1, 0, 0, 2, 2], [2, 1, 1])
    """
    genes = np.flatnonzero(partition.of_leaf != UNASSIGNED)
    # The vertices that stay if only the unassigned genes go: the others and their lcas.
    stays, above = np.ones(tree.size, bool), np.maximum(tree.parent, 0)
    if len(genes) < len(tree.leaves):
        stays = mask_of(tree.leaf_vertex[genes], tree.size)
        stays[tree.leaf_lcas(genes[:-1], genes[1:])] = True
        above = tree.tops(stays)[above]
    is_mixed = _has_several_blocks(tree, partition, genes)
    original = np.flatnonzero(stays & is_mixed[above])

    parent = np.searchsorted(original, above[original])
    parent[0] = -1
    first_genes = np.searchsorted(genes, tree.leaves_before[original[~is_mixed[original]]])
    leaf_of_gene = np.full(len(tree.leaves), UNASSIGNED)
    leaf_of_gene[genes] = np.cumsum(mask_of(first_genes, len(genes))) - 1
    ranks, missing = genes[first_genes], np.full(len(original), np.nan)
    return Collapsed(
        Tree(parent, tuple(map(tree.leaves.__getitem__, ranks.tolist())), missing, missing),
        Partition(partition.names, partition.of_leaf[ranks]),
        original,
        leaf_of_gene,
    )


def _has_several_blocks(tree: Tree, partition: Partition, genes: Ints) -> Mask:
    """Whether each subtree holds two blocks: the block changes within its run of assigned genes.

    Number the stretches of one block, so that A A B A is 0 0 1 2, and compare the two ends.
    """
    blocks = partition.of_leaf[genes]
    stretch = prefix_sums(blocks[1:] != blocks[:-1])
    genes_before = prefix_sums(mask_of(tree.leaf_vertex[genes], tree.size))
    first, last = genes_before[:-1], genes_before[tree.end] - 1
    several: Mask = (first < last) & (stretch.take(first, mode="clip") != stretch[last])
    return several
