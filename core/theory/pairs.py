"""The classes of the arcs between blocks, as two interval tests for each pair."""

from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Codes, Ints, Mask, prefix_sums, sums_by
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring
from fitchlab.core.theory.regions import Regions
from fitchlab.core.theory.reordering import children_by_colour, reordered_preorder
from fitchlab.core.theory.verdicts import VERDICTS, Verdict
from fitchlab.core.trees.tree import Tree

Intervals = tuple[Ints, Ints]  # for each block, a start and a stop that is left out


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each block has a position and two nested half-open intervals.

    The arc A → B is forbidden if A's position is in B's `forbidden` interval, essential if it is
    outside B's `not_essential` one, and ambiguous in between. So its code in VERDICTS is the number
    of intervals that A is outside.
    """

    position: Ints
    forbidden: Intervals
    not_essential: Intervals

    def verdict(self, source: int, target: int) -> Verdict:
        """O(1). A block has no arc to itself, so that is forbidden."""
        at = self.position[source]
        outside = sum(not start[target] <= at < stop[target] for start, stop in self._intervals)
        return Verdict.FORBIDDEN if source == target else VERDICTS[outside]

    @property
    def _intervals(self) -> tuple[Intervals, Intervals]:
        return self.forbidden, self.not_essential

    def codes(self, blocks: Ints) -> Codes:
        """The matrix over these blocks, sources in rows, in O(1) for each entry.

        A block may be listed more than once.
        """
        position = self.position[blocks]
        codes = np.zeros((len(blocks), len(blocks)), np.int8)
        for start, stop in self._intervals:
            codes += _outside(position, start[blocks], stop[blocks]).view(np.int8)
        narrow = blocks.astype(np.int32)  # compared faster than 64 bits
        codes *= (narrow[:, None] != narrow).view(np.int8)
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


def _outside(positions: Ints, start: Ints, stop: Ints) -> Mask:
    """Whether each position (in rows) is outside each half-open interval (in columns).

    Unsigned subtraction wraps, so one comparison tests both ends. For the interval from 2 to 4,
    position 1 gives 1 - 2 = 4,294,967,295, which is no less than the width, just as 4 - 2 is.

    >>> _outside(np.array([1, 2, 3, 4]), np.array([2]), np.array([4])).tolist()
    [[True], [False], [False], [True]]
    """
    offset = positions.astype(np.uint32)[:, None] - start.astype(np.uint32)
    return offset >= (stop - start).astype(np.uint32)


def highest_component_top(regions: Regions) -> Ints:
    """For each block, the highest vertex that its component has in any scenario. O(n log n)."""
    tree = regions.colouring.tree
    is_highest = regions.pinned_transfer | regions.has_coloured_parent
    return tree.tops(is_highest)[regions.block_top]


def classify_pairs(regions: Regions) -> Pairs:
    """Theorem 2, prepared in O(n log n) for the O(1) queries of Corollary 5.

    A → B is forbidden iff lca(A) is below lca(B). It is essential iff a coloured vertex lies above
    lca(B) and not above lca(A ∪ B), that is, iff lca(A) is never below the top of B's component.
    Under pins, which are beyond the paper, the top of B's region stands for lca(B).
    """
    end = regions.colouring.tree.end
    lowest, highest = regions.block_top, highest_component_top(regions)
    return Pairs(
        regions.colouring.lca,
        forbidden=(lowest, end[lowest]),
        not_essential=(highest, end[highest]),
    )


def scenario_pairs(colouring: Colouring, cut: Mask) -> Pairs:
    """The quotient graph of one scenario (Definition 2), in O(n log n).

    Its arcs come out essential, all others forbidden.
    """
    top = colouring.tree.tops(cut)[colouring.lca]
    subtree = (top, colouring.tree.end[top])
    return Pairs(colouring.lca, subtree, subtree)


def below_coloured_edge(colouring: Colouring) -> Ints:
    """For each block, the lower end of the first coloured edge above its lca, or the root."""
    return colouring.tree.tops(colouring.edge != UNCOLOURED)[colouring.lca]


def classify_pairs_over_refinements(colouring: Colouring) -> Pairs:
    """Theorem 3, prepared in O(n log n) for the O(1) queries of Corollary 7.

    With u = lca(A ∪ B), the arc A → B is r-essential iff
      (a) the path from u to lca(B) has a coloured edge, or
      (b) the edge above u and the first edge from u towards lca(A) share a colour.
    It is r-forbidden iff
      (c) lca(A) is below a child edge of lca(B) that has colour B.

    Let `top` be the lower end of the first coloured edge above lca(B). Then (a) says that lca(A)
    is outside its subtree, and (b) that lca(A) is below a child edge that continues that colour.
    With the children of `top` and lca(B) sorted by colour, each condition tests one interval.
    """
    top = below_coloured_edge(colouring)
    children = children_by_colour(colouring, np.concatenate((top, colouring.lca)))
    position = reordered_preorder(colouring.tree, children)
    continuing = colouring.continues_colour(children)
    return Pairs(
        position[colouring.lca],
        forbidden=_subtrees_by_colour(colouring, position, children[~continuing]),
        not_essential=_subtrees_without(colouring.tree, position, top, children[continuing]),
    )


def _subtrees_by_colour(colouring: Colouring, position: Ints, edges: Ints) -> Intervals:
    """For each block, the positions below those of the edges that have its colour.

    The edges of one colour must be adjacent siblings. A block with none gets an empty interval.
    """
    tree, blocks = colouring.tree, len(colouring.lca)
    edges = edges[colouring.edge[edges] != UNCOLOURED]
    block = colouring.edge[edges]
    start = np.full(blocks, tree.size)
    np.minimum.at(start, block, position[edges])
    return start, start + sums_by(block, tree.end[edges] - edges, blocks)


def _subtrees_without(tree: Tree, position: Ints, tops: Ints, last_children: Ints) -> Intervals:
    """For each top, the positions of its subtree, less those below its children in this list."""
    left_out = sums_by(
        tree.parent[last_children], tree.end[last_children] - last_children, tree.size
    )
    start = position[tops]
    return start, start + tree.end[tops] - tops - left_out[tops]
