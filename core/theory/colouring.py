"""The vertex colouring ϖ and the edge colouring γ."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, run_starts, sums_by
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
    of_leaf, bits = partition.of_leaf, len(partition).bit_length()
    block_mark = _summable(np.arange(len(partition)), bits)
    mark = np.append(block_mark, 0)[of_leaf]
    leaf, next_leaf, last_jump = _jumps_around_blocks(partition)
    jump_lca = tree.leaf_lcas(np.minimum(leaf, next_leaf), np.maximum(leaf, next_leaf))
    lca = jump_lca[last_jump]

    marks = sums_by(jump_lca, -mark[leaf], tree.size)
    marks[tree.leaf_vertex] += mark
    mark[leaf] = 0  # every other leaf steps to its neighbour, and the tree knows that lca
    np.subtract.at(marks, tree.fork, mark[:-1])
    sums = tree.subtree_sums(marks)
    edge = _colour_of_sum(sums, bits)
    np.add.at(sums, lca, block_mark)
    vertex = edge.copy()
    vertex[lca] = _colour_of_sum(sums[lca], bits)
    return Colouring(tree, partition, lca, vertex, edge)


def _jumps_around_blocks(partition: Partition) -> tuple[Ints, Ints, Ints]:
    """The steps that do not go to the next leaf in the tree: from, to, and each block's last one.

    A block's last leaf jumps back to its first, so the lca of that jump is the block's. Here the
    leaves of A have the ranks 0, 2 and 3, and rank 4 is unassigned:

    >>> jumps = _jumps_around_blocks(Partition(("A", "B"), np.array([0, 1, 0, 0, UNASSIGNED])))
    >>> [each.tolist() for each in jumps]
    [[0, 3, 1], [2, 0, 1], [1, 2]]
    """
    first = run_starts(partition.of_leaf)
    last = np.append(first[1:], len(partition.of_leaf)) - 1
    block = partition.of_leaf[first]
    runs = np.argsort(block, kind="stable")[np.count_nonzero(block == UNASSIGNED) :]
    counts = np.bincount(block[runs])
    last_jump = counts.cumsum() - 1
    next_run = np.concatenate((runs[1:], runs[:1]))
    next_run[last_jump] = runs[last_jump + 1 - counts]
    return last[runs], first[next_run], last_jump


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
    colours = (sums - 1) >> bits  # a sum of 0 borrows, and so gives UNCOLOURED
    colours[sums & ((1 << bits) - 1) > 1] = CONFLICT
    return colours
