"""Numbering the vertices as if some children stood in another order, without building that tree.

A subtree is an interval in any preorder. So are several sibling subtrees, once they are adjacent.
"""

import numpy as np

from fitchlab.core.basics.arrays import Ints, mask_of, prefix_sums, sums_by
from fitchlab.core.theory.colouring import Colouring
from fitchlab.core.trees.tree import Tree


def children_by_colour(colouring: Colouring, vertices: Ints) -> Ints:
    """The children of these vertices, by parent and then by the colour of their edge. O(n log n).

    Uncoloured edges come first, and those that continue the colour of the edge above come last.

    >>> from fitchlab.core import parse_tree
    >>> from fitchlab.core.theory.colouring import colour
    >>> from fitchlab.core.theory.partition import Partition
    >>> tree = parse_tree("((a,b,c,b2),a2);")
    >>> blocks = Partition.from_mapping(tree, {gene: gene[0] for gene in tree.leaves})
    >>> children = children_by_colour(colour(tree, blocks), np.array([1]))
    >>> [tree.vertex_names()[child] for child in children]
    ['c', 'b', 'b2', 'a']
    """
    tree, blocks = colouring.tree, len(colouring.lca)
    children = np.flatnonzero(mask_of(vertices, tree.size)[tree.parent[1:]]) + 1
    place = np.where(colouring.continues_colour(children), blocks, colouring.edge[children])
    # A place is one of the `blocks + 2` numbers from -1 on, so one key sorts by both.
    return children[np.argsort(tree.parent[children] * (blocks + 2) + place, kind="stable")]


def reordered_preorder(tree: Tree, children: Ints) -> Ints:
    """Each vertex's number in preorder if the children stood in this order. O(n log n).

    `children` holds all the children of some vertices, sorted by parent. Each of them moves to
    just behind its parent and its earlier siblings' subtrees, and takes its own subtree along.

    Swapping the root's children turns ((a,b),c) into (c,(a,b)):

        vertex   root  (a,b)  a   b   c
        number    0      1    2   3   4
        shift     0     +1   +1  +1  -3

    >>> from fitchlab.core import parse_tree
    >>> reordered_preorder(parse_tree("((a,b),c);"), np.array([4, 1])).tolist()
    [0, 2, 3, 4, 1]
    """
    parent = tree.parent[children]
    sizes_before = prefix_sums(tree.end[children] - children)[:-1]
    first_sibling = np.searchsorted(parent, parent)
    shift = parent + 1 + sizes_before - sizes_before[first_sibling] - children
    return np.arange(tree.size) + _added_to_subtrees(tree, children, shift)


def _added_to_subtrees(tree: Tree, vertices: Ints, values: Ints) -> Ints:
    """Add each value to the whole subtree of its vertex; the vertices are distinct. O(n).

    A running sum takes the value up where the subtree starts, and drops it where it ends.

    >>> from fitchlab.core import parse_tree
    >>> _added_to_subtrees(parse_tree("((a,b),c);"), np.array([1, 3]), np.array([10, 1])).tolist()
    [0, 10, 10, 11, 0]
    """
    steps = sums_by(tree.end[vertices], -values, tree.size + 1)
    steps[vertices] += values
    return np.cumsum(steps[:-1])
