"""The whole quotient graph as a tree of about k nodes; beyond the paper."""

from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, range_minima, run_starts
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.pairs import Intervals, Pairs
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.trees.draft import child_lists

OPEN = -1


@dataclass(frozen=True, eq=False)
class Nesting:
    """A node for each block, and open nodes, in preorder; children go by their first gene.

    A → B is forbidden if A is below B; else ambiguous if B has an open link and A is below B's
    parent; else essential.
    """

    parent: Ints  # -1 for the root
    block: Ints  # an index into the partition, or OPEN
    is_open_link: Mask  # false for every open node, and for the root
    depth: Ints


def nesting(analysis: Analysis) -> Nesting:
    """The nesting that gives the classes of `analysis.pairs`, in O(n + k log k).

    B's node stands for B and the blocks A with A → B forbidden. If more blocks have A → B not
    essential, these are an open node, the next above. Any two such sets are nested or disjoint.

    >>> from fitchlab.core import parse_tree
    >>> from fitchlab.core.theory.analysis import analyse
    >>> from fitchlab.core.theory.partition import Partition
    >>> tree = parse_tree("((a,(a2,c)),b);")
    >>> blocks = Partition.from_mapping(tree, {gene: gene[0] for gene in sorted(tree.leaves)})
    >>> found = nesting(analyse(tree, blocks))
    >>> found.parent.tolist(), found.block.tolist(), found.is_open_link.tolist()
    ([-1, 0, 1, 0], [-1, 0, 2, 1], [False, True, False, True])
    """
    count = len(analysis.partition)
    if not count:
        nothing = np.zeros(0, np.int64)
        return Nesting(nothing, nothing, np.zeros(0, bool), nothing)
    row, own, wider = _sets_as_runs(analysis.pairs)
    own_keys, wider_keys = _preorder_keys(own, count), _preorder_keys(wider, count)
    everything = _preorder_keys((np.array([0]), np.array([count])), count)
    keys = np.unique(np.concatenate((own_keys, wider_keys, everything)))
    start, stop = keys // count, count - keys % count

    block = np.full(len(keys), OPEN)
    block[np.searchsorted(keys, own_keys)] = np.arange(count)
    is_open_link = (block != OPEN) & (own_keys != wider_keys)[block]
    parent, depth = _parents_and_depths(start.tolist(), stop.tolist())

    order = _preorder(parent, range_minima(_first_genes(analysis)[row], start, stop))
    new_parent = np.argsort(order)[np.array(parent)[order]]
    new_parent[0] = -1
    return Nesting(new_parent, block[order], is_open_link[order], np.array(depth)[order])


def _sets_as_runs(pairs: Pairs) -> tuple[Ints, Intervals, Intervals]:
    """The blocks in a row, and for each the runs of that row that are its two sets.

    Over refinements a block's position is outside its own `forbidden` interval, and other blocks
    may lie in between. So each block moves to half a step before that interval, and takes the
    interval's start along. With positions doubled, [3, 5) becomes [5, 9) with the block at 5.
    """
    position, (start, stop) = pairs.position, pairs.forbidden
    is_empty = start == stop
    start, stop = np.where(is_empty, position, start), np.where(is_empty, position + 1, stop)
    moves = position < start
    place = np.where(moves, 2 * start - 1, 2 * position)
    row = np.argsort(place)

    def run(first: Ints, after: Ints) -> Intervals:
        return np.searchsorted(place[row], first), np.searchsorted(place[row], after)

    wider_start, wider_stop = pairs.not_essential
    return row, run(2 * start - moves, 2 * stop - 1), run(2 * wider_start, 2 * wider_stop - 1)


def _preorder_keys(runs: Intervals, count: int) -> Ints:
    """A number for each run that sorts by start, and then the longest first.

    >>> _preorder_keys((np.array([0, 0, 1]), np.array([3, 1, 3])), count=3).tolist()
    [0, 2, 3]
    """
    start, stop = runs
    return start * count + count - stop


def _parents_and_depths(starts: list[int], stops: list[int]) -> tuple[list[int], list[int]]:
    """Of nested runs in preorder."""
    parent, depth = [], []
    around: list[int] = []
    for node, start in enumerate(starts):
        while around and stops[around[-1]] <= start:
            around.pop()
        parent.append(around[-1] if around else -1)
        depth.append(len(around))
        around.append(node)
    return parent, depth


def _first_genes(analysis: Analysis) -> Ints:
    of_leaf = analysis.partition.of_leaf
    starts = run_starts(of_leaf)
    genes = starts[of_leaf[starts] != UNASSIGNED]
    first = np.full(len(analysis.partition), len(of_leaf))
    np.minimum.at(first, of_leaf[genes], genes)
    return first


def _preorder(parent: list[int], first_gene: Ints) -> Ints:
    """The nodes with siblings in the tree's order, which positions over refinements do not keep."""
    children, key = child_lists(parent), first_gene.tolist().__getitem__
    order, stack = [], [0]
    while stack:
        order.append(stack.pop())
        stack.extend(sorted(children[order[-1]], key=key, reverse=True))
    return np.array(order)
