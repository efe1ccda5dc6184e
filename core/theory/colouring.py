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
    """Colour the tree from its assigned leaves, in O(n log n).

    Put +1 on each leaf of a block, -1 on the lca of each two that are neighbours in the block,
    and -1 on the block's lca. The sum over a subtree is then 1 if the block crosses the edge above
    it, and otherwise 0. Summing over all blocks counts the colours of each edge; weighting each
    block by its number says which, where there is one.
    """
    ranks = np.flatnonzero(partition.of_leaf != UNASSIGNED)
    ranks = ranks[np.argsort(partition.of_leaf[ranks], kind="stable")]
    block = partition.of_leaf[ranks]
    # Pair each leaf with the next of its block, and the last with the first: their lca is the
    # block's.
    last = np.cumsum(partition.sizes) - 1
    partner = np.roll(ranks, -1)
    partner[last] = ranks[last + 1 - partition.sizes]
    meeting = tree.leaf_lcas(np.minimum(ranks, partner), np.maximum(ranks, partner))
    lca = meeting[last]

    # One sum carries both: the count in the low bits, the block numbers above them.
    bits = len(partition).bit_length()
    weight = (block << bits) + 1
    marks = sums_by(meeting, -weight, tree.size)
    marks[tree.leaf_vertex[ranks]] += weight
    on_edge = tree.subtree_sums(marks)
    at_vertex = on_edge + sums_by(lca, weight[last], tree.size)

    def decoded(sums: Ints) -> Ints:
        count = sums & ((1 << bits) - 1)
        colours = sums >> bits
        colours[count == 0] = UNCOLOURED
        colours[count > 1] = CONFLICT
        return colours

    return Colouring(tree, partition, lca, decoded(at_vertex), decoded(on_edge))
