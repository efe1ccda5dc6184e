"""The integer program for keeping the most genes in compatible blocks; beyond the paper.

The paths within a block form a tree of their own, whose *nodes* are the block's leaves and their
lcas. A block keeps a connected piece of that tree. So each node has two variables: whether it is
the *top* of the piece, and whether it is *linked* to the node above. Then

    a block has one top at most,
    a node is linked only if the node above is a top or linked,
    a vertex where blocks meet is used by one top or link at most,

and the most genes are kept. A link is one variable however long its path.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Floats, Ints, Mask, follow, ranges, sums_by
from fitchlab.core.theory.colouring import CONFLICT, Colouring

# Well above the solver's own tolerances, and well below one gene.
_TOLERANCE = 1e-3


class Solution(NamedTuple):
    kept: Mask  # for each node; always compatible, even if the solver's values are fractions
    kept_at_most: Floats | None  # shares of a proven bound, which add up over independent parts


@dataclass(frozen=True, eq=False)
class Program:
    """The nodes of all blocks, block by block. Those that no conflict parts are merged into one."""

    colouring: Colouring
    block: Ints
    vertex: Ints
    above: Ints  # a block's highest node is above itself
    weight: Ints  # how many genes
    node_of_leaf: Ints
    depth: Ints  # for each vertex of the tree, the conflicts from the root down to and at it

    @cached_property
    def link_lengths(self) -> Ints:
        """How many conflicts each link uses: those below the node above, down to its own."""
        return self.depth[self.vertex] - self.depth[self.vertex[self.above]]

    def solved(self, nodes: Ints, integral: bool, seconds: float) -> Solution:
        """The program or its linear relaxation on these sorted nodes, which are whole parts.

        If time runs out, it keeps what the solver has found, which may be nothing.
        """
        from scipy.optimize import Bounds, LinearConstraint, milp  # slow to load

        count, above = len(nodes), np.searchsorted(nodes, self.above[nodes])
        weight = self.weight[nodes]
        matrix, limits = self._constraints(nodes, above)
        result = milp(
            -np.tile(weight, 2),
            integrality=int(integral),
            bounds=Bounds(0, np.concatenate((np.ones(count), above != np.arange(count)))),
            constraints=LinearConstraint(matrix, ub=limits),
            options={"time_limit": seconds, "mip_rel_gap": 0},
        )
        # The values of an unfinished relaxation need not obey the constraints.
        if result.x is None or not (result.success or integral):
            return Solution(np.zeros(count, bool), None)
        top, linked = result.x.reshape(2, count)
        # No two blocks can both have well over half of a vertex, so this rounding is compatible.
        piece = follow(np.where(linked > 0.6, above, np.arange(count)))
        kept = in_heaviest_piece(self.block[nodes], piece, weight * (top + linked > 0.55))
        if result.success:
            return Solution(kept, weight * (top + linked))
        if math.isfinite(result.mip_dual_bound):
            return Solution(kept, np.full(count, -result.mip_dual_bound / count))
        return Solution(kept, None)

    def _constraints(self, nodes: Ints, above: Ints) -> tuple[Any, Ints]:
        """The rows in the order of the module's description; first the tops, then the links."""
        from scipy.sparse import coo_array, vstack

        count = len(nodes)
        tops, links = np.arange(count), count + np.arange(count)

        def rows(keys: Ints, columns: Ints, values: Ints | int = 1) -> Any:
            distinct, row = np.unique(keys, return_inverse=True)
            entries = np.broadcast_to(values, row.shape), (row, columns)
            return coo_array(entries, shape=(len(distinct), 2 * count), dtype=float)

        one_top = rows(self.block[nodes], tops)
        lower = np.flatnonzero(above != tops)
        connected = rows(
            np.tile(lower, 3),
            np.concatenate((links[lower], tops[above[lower]], links[above[lower]])),
            np.repeat([1, -1, -1], len(lower)),
        )
        vertex, lengths = self.vertex[nodes], self.link_lengths[nodes]
        at_conflict = self.colouring.vertex[vertex] == CONFLICT
        one_user = rows(
            np.concatenate((vertex[at_conflict], self._conflicts_upwards(vertex, lengths))),
            np.concatenate((tops[at_conflict], np.repeat(links, lengths))),
        )
        kinds = one_top, connected, one_user
        return vstack(kinds), np.repeat([1, 0, 1], [each.shape[0] for each in kinds])

    def _conflicts_upwards(self, vertices: Ints, counts: Ints) -> Ints:
        """For each vertex in turn, that many of the nearest conflicts at or above it.

        Among the conflicts of one depth, a vertex's ancestor is the last that is not after it in
        preorder. So one search in the conflicts, sorted by depth and number, finds any of them.
        """
        size, start = self.colouring.tree.size, np.repeat(vertices, counts)
        wanted = (self.depth[start] - ranges(np.zeros_like(counts), counts)) * size + start
        keys = self._conflicts_by_depth
        return keys[np.searchsorted(keys, wanted, side="right") - 1] % size

    @cached_property
    def _conflicts_by_depth(self) -> Ints:
        conflicts = np.flatnonzero(self.colouring.vertex == CONFLICT)
        return np.sort(self.depth[conflicts] * self.colouring.tree.size + conflicts)


def keeping_program(colouring: Colouring, weights: Ints) -> Program:
    """The nodes for a tree whose leaves all have a block and a weight. O(n log n)."""
    tree, is_conflict = colouring.tree, colouring.vertex == CONFLICT
    block, vertex, above, node_of_leaf = _nodes(colouring)
    # A running count takes each conflict up where its subtree starts, and drops it at the end.
    depth = np.cumsum(is_conflict - sums_by(tree.end[is_conflict], 1, tree.size + 1)[:-1])

    # With no conflict from one node to the next, whoever keeps either may as well keep both.
    is_free = (depth[vertex] == depth[vertex[above]]) & ~is_conflict[vertex[above]]
    heads, merged = np.unique(
        follow(np.where(is_free, above, np.arange(len(above)))), return_inverse=True
    )
    weight = sums_by(merged[node_of_leaf], weights, len(heads))
    return Program(
        colouring,
        block[heads],
        vertex[heads],
        merged[above[heads]],
        weight,
        merged[node_of_leaf],
        depth,
    )


def _nodes(colouring: Colouring) -> tuple[Ints, Ints, Ints, Ints]:
    """Each node's block, vertex and node above, and each leaf's node.

    A block's inner nodes are the lcas of its successive leaves. In preorder, the node above any
    other than the first is its lca with the one before.
    """
    tree, of_leaf = colouring.tree, colouring.partition.of_leaf
    leaf = np.argsort(of_leaf, kind="stable")
    step = np.flatnonzero(np.diff(of_leaf[leaf]) == 0)
    leaf_keys = of_leaf * tree.size + tree.leaf_vertex
    inner_keys = of_leaf[leaf[step]] * tree.size + tree.leaf_lcas(leaf[step], leaf[step + 1])
    keys = np.unique(np.concatenate((leaf_keys, inner_keys)))
    block, vertex = np.divmod(keys, tree.size)

    lower = np.flatnonzero(np.diff(block) == 0) + 1
    first, last = tree.leaves_before[vertex], tree.leaves_before[tree.end[vertex]] - 1
    lcas = tree.leaf_lcas(first[lower - 1], np.maximum(last[lower - 1], last[lower]))
    above = np.arange(len(keys))
    above[lower] = np.searchsorted(keys, block[lower] * tree.size + lcas)
    return block, vertex, above, np.searchsorted(keys, leaf_keys)


def in_heaviest_piece(block: Ints, piece: Ints, weight: Ints) -> Mask:
    """Whether each item has weight and is in its block's heaviest piece; ties go to the first.

    >>> in_heaviest_piece(np.array([0, 0, 0, 1]), np.array([0, 1, 1, 2]), np.array([3, 2, 2, 1]))
    array([False,  True,  True,  True])
    """
    heaviest_first = np.lexsort((piece, -sums_by(piece, weight, piece.max() + 1)[piece], block))
    blocks, starts = np.unique(block[heaviest_first], return_index=True)
    chosen: Mask = piece == piece[heaviest_first[starts]][np.searchsorted(blocks, block)]
    return chosen & (weight > 0)


def whole_genes(bound: Floats) -> Ints:
    """The most genes that a bound allows, erring on the safe side."""
    return np.floor(bound + _TOLERANCE).astype(np.int64)
