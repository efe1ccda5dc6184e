"""Three ways to mend a conflict: merge blocks, split them, or resolve polytomies."""

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.theory import parsimony
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED, Colouring
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees.draft import child_lists
from fitchlab.core.trees.editing import Edited, rearranged
from fitchlab.core.trees.tree import Tree


def finest_coarsening(colouring: Colouring) -> Partition:
    """Merge the blocks that meet in a vertex. Beyond the paper; O(n log n).

    Paths that meet form a connected whole, which is the merged block's own set of paths, so one
    round is enough: the new blocks are the components of the coloured edges.
    """
    tree = colouring.tree
    component = tree.tops(colouring.edge == UNCOLOURED)[tree.leaf_vertex]
    unassigned = colouring.partition.of_leaf == UNASSIGNED
    return Partition.from_labels(np.where(unassigned, UNASSIGNED, component))


def fewest_splits(tree: Tree, partition: Partition) -> Partition:
    """Split blocks at the changes of a most parsimonious labelling; beyond the paper."""
    return Partition.from_labels(parsimony.pieces(tree, partition))


def resolved(colouring: Colouring, urs: bool) -> Edited:
    """The refinement T* (Section 6), or with `urs` a URS tree (Definition 10).

    T* gathers the A-coloured children of lca(A) under a new vertex where another colour is present
    too. A URS tree does so wherever any other child is, and then pairs up the uncoloured children.
    It is compatible too (Lemma 12). O(n) steps choose the new vertices.
    """
    if colouring.status is Status.INCOMPATIBLE:
        raise FitchLabError("Resolving polytomies cannot help: two blocks need the same edge.")
    tree, edge = colouring.tree, colouring.edge.tolist()
    children = child_lists(tree.parent.tolist())

    def gathered(members: list[int]) -> int:
        if len(members) == 1:
            return members[0]
        children.append(members)
        return len(children) - 1

    polytomies = tree.child_count > 2 if urs else colouring.vertex == CONFLICT
    for vertex in np.flatnonzero(polytomies).tolist():
        # Uncoloured children stay apart, under keys that are no colour.
        groups: dict[int, list[int]] = {}
        for child in children[vertex]:
            key = edge[child] if edge[child] != UNCOLOURED else CONFLICT - child
            groups.setdefault(key, []).append(child)
        if len(groups) == 1:
            continue
        inherited = groups.pop(edge[vertex], [])
        units = [gathered(members) for members in groups.values()]
        while urs and len(units) > (1 if inherited else 2):
            units = [gathered(units[start : start + 2]) for start in range(0, len(units), 2)]
        children[vertex] = inherited + units
    new = range(tree.size, len(children))
    return rearranged(tree, children, lengths=dict.fromkeys(new, 0.0) if tree.has_lengths else {})


def new_vertices(refinement: Edited) -> Ints:
    return np.setdiff1d(np.arange(1, refinement.tree.size), refinement.edge)
