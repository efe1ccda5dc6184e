"""Which vertices of one tree live on in another, whose genes may differ."""

import numpy as np

from fitchlab.core.basics.arrays import Ints, mask_of, prefix_sums, range_minima
from fitchlab.core.trees.tree import Tree

GONE = -1


def ranks_in(tree: Tree, names: tuple[str, ...]) -> Ints:
    return np.fromiter((tree.rank.get(name, GONE) for name in names), np.int64, len(names))


def inverted(ranks: Ints, count: int) -> Ints:
    """From the ranks that one tree's leaves have in another of `count` leaves, the reverse."""
    inverse = np.full(count, GONE)
    inverse[ranks[ranks != GONE]] = np.flatnonzero(ranks != GONE)
    return inverse


def same_clades(one: Tree, other: Tree, ranks: Ints) -> Ints:
    """For each vertex of `one`, that of `other` with the same shared genes below it, or GONE.

    `ranks` are those of `one`'s leaves in `other`. Of several vertices with the same shared genes,
    only the lowest counts, on either side. O(n log n).

    >>> from fitchlab.core import parse_tree
    >>> one, other = parse_tree("((a,b),(c,x));"), parse_tree("(c,(b,a));")
    >>> same_clades(one, other, ranks_in(other, one.leaves)).tolist()
    [0, 2, 4, 3, -1, 1, -1]
    """
    shared = np.flatnonzero(ranks != GONE)
    before = prefix_sums(ranks != GONE)
    start, stop = before[one.leaves_before[:-1]], before[one.leaves_before[one.end]]
    vertices = np.flatnonzero(start < stop)
    start, stop, there = start[vertices], stop[vertices], ranks[shared]
    lcas = other.leaf_lcas(range_minima(there, start, stop), -range_minima(-there, start, stop))
    sizes = other.subtree_sums(mask_of(other.leaf_vertex[there], other.size))
    is_lowest = one.leaf_lcas(shared[start], shared[stop - 1]) == vertices
    found = np.full(one.size, GONE)
    found[vertices] = np.where(is_lowest & (sizes[lcas] == stop - start), lcas, GONE)
    return found


def same_splits(one: Tree, other: Tree, ranks: Ints, same: Ints) -> Ints:
    """Adds to `same`, which `same_clades` gave, the edges that were turned over between trees on
    the same genes: each gets the vertex with just the genes that are not below it."""
    count = len(ranks)
    if count != len(other.leaves) or GONE in ranks:
        return same
    # In the leaves written twice, those outside a clade run from its end to its second start.
    twice = np.tile(ranks, 2)
    start, stop = one.leaves_before[one.end][1:], one.leaves_before[1:-1] + count
    first, last = range_minima(twice, start, stop), -range_minima(-twice, start, stop)
    clades = other.clades(zip(first.tolist(), last.tolist(), strict=True))
    opposite = np.append(GONE, np.where(last - first + 1 == stop - start, clades, GONE))
    return np.where(same == GONE, opposite, same)
