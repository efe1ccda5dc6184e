"""The classes of the arcs between blocks, as two interval tests for each pair."""

from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Codes, Ints, Mask, mask_of, prefix_sums, sums_by
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring
from fitchlab.core.theory.regions import Regions
from fitchlab.core.theory.verdicts import VERDICTS, Verdict


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each block has a position and two nested half-open intervals.

    The arc A → B is forbidden if A's position is in B's inner interval, essential if it is outside
    B's outer one, and ambiguous in between.
    """

    position: Ints
    inner: tuple[Ints, Ints]
    outer: tuple[Ints, Ints]

    def verdict(self, source: int, target: int) -> Verdict:
        """O(1). A block has no arc to itself, so that is forbidden."""
        at = self.position[source]
        outside = sum(not start[target] <= at < stop[target] for start, stop in self._intervals)
        return Verdict.FORBIDDEN if source == target else VERDICTS[outside]

    @property
    def _intervals(self) -> tuple[tuple[Ints, Ints], ...]:
        return self.inner, self.outer

    def codes(self, blocks: Ints) -> Codes:
        """The matrix over these blocks, sources in rows. A block may be listed more than once."""
        at = self.position[blocks].astype(np.uint32)[:, None]
        codes = np.zeros((len(blocks), len(blocks)), np.int8)
        for start, stop in self._intervals:
            # Unsigned subtraction wraps, so one comparison tests both ends.
            width = (stop - start)[blocks].astype(np.uint32)
            codes += (at - start[blocks].astype(np.uint32) >= width).view(np.int8)
        small = blocks.astype(np.int32)
        codes *= (small[:, None] != small).view(np.int8)
        return codes

    def totals(self, weights: Ints | None = None) -> dict[Verdict, int]:
        """How many ordered pairs of distinct blocks each class has, in O(k log k).

        With the block sizes as weights, how many pairs of genes.
        """
        if weights is None:
            weights = np.ones(len(self.position), np.int64)
        order = np.argsort(self.position)
        positions, sums = self.position[order], prefix_sums(weights[order])
        within = []
        for start, stop in self._intervals:
            inside = (
                sums[np.searchsorted(positions, stop)] - sums[np.searchsorted(positions, start)]
            )
            inside -= weights * ((start <= self.position) & (self.position < stop))
            within.append(int(inside @ weights))
        everything = int(weights.sum()) ** 2 - int(weights @ weights)
        return {
            Verdict.ESSENTIAL: everything - within[1],
            Verdict.AMBIGUOUS: within[1] - within[0],
            Verdict.FORBIDDEN: within[0],
        }


def highest_component_top(regions: Regions) -> Ints:
    """For each block, the highest vertex that its component has in any scenario."""
    tree = regions.colouring.tree
    is_highest = regions.pinned_transfer | (regions.colour != UNCOLOURED)[tree.parent]
    return tree.tops(is_highest)[regions.block_top]


def classify_pairs(regions: Regions) -> Pairs:
    """Result B. The arc A → B is absent iff A lies below the top of B's component."""
    end = regions.colouring.tree.end
    lowest, highest = regions.block_top, highest_component_top(regions)
    return Pairs(regions.colouring.lca, (lowest, end[lowest]), (highest, end[highest]))


def scenario_pairs(colouring: Colouring, cut: Mask) -> Pairs:
    """The quotient graph of one scenario: its arcs come out essential, all others forbidden."""
    top = colouring.tree.tops(cut)[colouring.lca]
    subtree = (top, colouring.tree.end[top])
    return Pairs(colouring.lca, subtree, subtree)


def below_coloured_edge(colouring: Colouring) -> Ints:
    """For each block, the lower end of the first coloured edge above its lca, or the root."""
    return colouring.tree.tops(colouring.edge != UNCOLOURED)[colouring.lca]


def classify_pairs_over_refinements(colouring: Colouring) -> Pairs:
    """Result C, in O(n log n).

    Let t be the lower end of the first coloured edge above lca(B). A → B is essential iff lca(A)
    is outside t's subtree, or below a child edge of t with the colour of the edge above t. It is
    forbidden iff lca(A) is below a child edge of lca(B) with colour B. Both sets are intervals
    once the children of those vertices are sorted by colour, with the inherited colour last.
    """
    tree, edge, lca = colouring.tree, colouring.edge, colouring.lca
    blocks = len(lca)
    top = below_coloured_edge(colouring)
    sorted_here = mask_of(np.concatenate((top, lca)), tree.size)
    child = np.flatnonzero(sorted_here[tree.parent[1:]]) + 1
    inherited = (edge[child] == edge[tree.parent[child]]) & (edge[child] != UNCOLOURED)
    key = tree.parent[child] * (blocks + 2) + np.where(inherited, blocks, edge[child])
    order = np.argsort(key, kind="stable")
    child, inherited = child[order], inherited[order]

    parent, size = tree.parent[child], tree.end[child] - child
    before = prefix_sums(size)[:-1]
    shift = parent + 1 + before - before[np.searchsorted(parent, parent)] - child
    steps = sums_by(tree.end[child], -shift, tree.size + 1)
    steps[child] += shift
    position = np.arange(tree.size) + np.cumsum(steps[:-1])

    own = ~inherited & (edge[child] != UNCOLOURED)
    own_colour = edge[child[own]]
    inner_start = np.full(blocks, tree.size)
    np.minimum.at(inner_start, own_colour, position[child[own]])
    inner_size = sums_by(own_colour, size[own], blocks)
    outer_size = tree.end[top] - top - sums_by(parent[inherited], size[inherited], tree.size)[top]
    return Pairs(
        position[lca],
        (inner_start, inner_start + inner_size),
        (position[top], position[top] + outer_size),
    )
