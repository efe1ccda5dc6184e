"""The vertex colouring ϖ and the edge colouring γ."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, sums_by
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees.tree import Tree

UNCOLOURED = -1
CONFLICT = -2


@dataclass(frozen=True, eq=False)
class Colouring:
    """A vertex or edge has a block's colour if it lies on a path between two of its leaves.

    `vertex` and `edge` hold the block, UNCOLOURED, or CONFLICT for several blocks.
    """

    tree: Tree
    partition: Partition
    lca: Ints
    vertex: Ints
    edge: Ints

    @cached_property
    def status(self) -> Status:
        """No edge may have two colours (Proposition 2); as drawn, no vertex (Lemma 1). O(n)."""
        if (self.edge == CONFLICT).any():
            return Status.INCOMPATIBLE
        return Status.R_COMPATIBLE if (self.vertex == CONFLICT).any() else Status.COMPATIBLE

    @cached_property
    def leads_to_assigned(self) -> np.ndarray:
        """Whether each vertex has an assigned leaf in its subtree."""
        assigned = self.partition.of_leaf != UNASSIGNED
        if assigned.all():
            return np.ones(self.tree.size, bool)
        below = np.zeros(self.tree.size, bool)
        below[self.tree.leaf_vertex] = assigned
        return self.tree.subtree_sums(below) > 0

    def continues_colour(self, edges: Ints) -> Mask:
        """Whether each of these edges is coloured like the edge above it."""
        colours, above = self.edge[edges], self.edge[self.tree.parent[edges]]
        continues: Mask = (colours == above) & (colours != UNCOLOURED)
        return continues

    def blocks_on_edge(self, edge: int) -> list[int]:
        return [block for block in self.blocks_at_vertex(edge) if self.lca[block] != edge]

    def blocks_at_vertex(self, vertex: int) -> list[int]:
        first, last = self.tree.span(vertex)
        counts = np.bincount(
            self.partition.of_leaf[first : last + 1] + 1, minlength=len(self.partition) + 1
        )
        blocks: list[int] = np.flatnonzero((counts[1:] > 0) & (self.lca <= vertex)).tolist()
        return blocks

    def path_through(self, block: int, vertex: int) -> tuple[int, int]:
        """The ranks of two leaves of a block whose path runs through a vertex of its colour.

        The path takes the edge above the vertex too, if that has the colour.
        """
        members = self.partition.members(block)
        if self.lca[block] == vertex:
            return int(members[0]), int(members[-1])
        first, last = self.tree.span(vertex)
        start, stop = np.searchsorted(members, [first, last + 1])
        pair = members[start - 1 : start + 1] if start else members[stop - 1 : stop + 1]
        return int(pair[0]), int(pair[1])


def colour(tree: Tree, partition: Partition) -> Colouring:
    """ϖ and γ (Definitions 4 and 7) and each block's lca (Lemma 2), in O(n log n).

    Beyond the paper, leaves may be unassigned; they colour nothing.

    Walk from each leaf of a block to the next, and from the last back to the first. Put +1 on each
    leaf and -1 on the lca of each step. The sum over a subtree is then 1 if the block crosses the
    edge above it, and otherwise 0. A vertex has the colours of the edge above it, and those of the
    blocks whose lca it is. For the block {a, a2} in ((a,b),a2):

        vertex       root  (a,b)  a   b   a2
        mark          -2     0   +1   0   +1
        subtree sum    0     1    1   0    1

    >>> from fitchlab.core import parse_tree
    >>> tree = parse_tree("((a,b),a2);")
    >>> colouring = colour(tree, Partition.from_mapping(tree, {"a": "A", "a2": "A", "b": "B"}))
    >>> colouring.edge.tolist(), colouring.vertex.tolist()
    ([-1, 0, 0, -1, 0], [0, 0, 0, 1, 0])
    """
    leaf, next_leaf, last_step = _steps_around_blocks(partition)
    step_lca = tree.leaf_lcas(np.minimum(leaf, next_leaf), np.maximum(leaf, next_leaf))
    lca = step_lca[last_step]

    bits = len(partition).bit_length()
    mark = _summable(partition.of_leaf[leaf], bits)
    marks = sums_by(step_lca, -mark, tree.size)
    marks[tree.leaf_vertex[leaf]] += mark
    on_edge = tree.subtree_sums(marks)
    at_vertex = on_edge + sums_by(lca, mark[last_step], tree.size)
    return Colouring(
        tree, partition, lca, _colour_of_sum(at_vertex, bits), _colour_of_sum(on_edge, bits)
    )


def _steps_around_blocks(partition: Partition) -> tuple[Ints, Ints, Ints]:
    """The assigned leaves block by block, the next leaf of each, and where each block ends.

    A block's last leaf steps back to its first, so the lca of that step is the block's. Here the
    leaves of A have the ranks 0, 2 and 4, and rank 3 is unassigned:

    >>> steps = _steps_around_blocks(Partition(("A", "B"), np.array([0, 1, 0, UNASSIGNED, 0])))
    >>> [each.tolist() for each in steps]
    [[0, 2, 4, 1], [2, 4, 0, 1], [2, 3]]
    """
    leaf = np.flatnonzero(partition.of_leaf != UNASSIGNED)
    leaf = leaf[np.argsort(partition.of_leaf[leaf], kind="stable")]
    last_step = np.cumsum(partition.sizes) - 1
    next_leaf = np.concatenate((leaf[1:], leaf[:1]))
    next_leaf[last_step] = leaf[last_step + 1 - partition.sizes]
    return leaf, next_leaf, last_step


def _summable(blocks: Ints, bits: int) -> Ints:
    """Blocks as numbers whose sum tells how many they are and, if just one, which.

    The low `bits` hold the count, and the bits above them the block.

    >>> [f"{mark:04b}" for mark in _summable(np.array([0, 1, 2]), bits=2)]
    ['0001', '0101', '1001']
    """
    return (blocks << bits) + 1


def _colour_of_sum(sums: Ints, bits: int) -> Ints:
    """The colour that each sum of `_summable` blocks stands for.

    >>> one, two = _summable(np.array([1, 2]), bits=2)
    >>> _colour_of_sum(np.array([0, two, one + two]), bits=2).tolist() == [UNCOLOURED, 2, CONFLICT]
    True
    """
    count = sums & ((1 << bits) - 1)
    colours = sums >> bits
    colours[count == 0] = UNCOLOURED
    colours[count > 1] = CONFLICT
    return colours
