"""Edits by hand that change which genes a tree has, or how they are related."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.trees.correspondence import GONE, inverted, ranks_in, same_clades, same_splits
from fitchlab.core.trees.draft import Draft, child_lists
from fitchlab.core.trees.editing import Edited, carried, rearranged
from fitchlab.core.trees.tree import Tree


def as_successor(old: Tree, new: Tree, old_rank: Ints | None = None) -> Edited:
    """Give a new tree the supports of the old one's splits, and the labels of its clades.

    Both are compared on the genes that the trees share. What the new tree has itself comes first.
    """
    old_rank = ranks_in(old, new.leaves) if old_rank is None else old_rank
    was = same_clades(new, old, old_rank)
    split_was = same_splits(new, old, old_rank, was)
    supports_of = {name: values.copy() for name, values in old.support_choices.items()}
    if old.child_count[0] == 2 and len(old_rank) == len(old.leaves) and GONE not in old_rank:
        # The root's edges are one split, and often only one of them has its support.
        for half, other in permutations(old.children(0)):
            for values in supports_of.values():
                if np.isnan(values[half]) and other not in split_was:
                    values[half] = values[other]
    has_split = (split_was > 0) & (new.child_count > 0) & (new.parent >= 0)
    choices = {
        name: np.where(has_split, values[split_was], np.nan) for name, values in supports_of.items()
    }
    supports = np.where(np.isnan(new.supports), choices.get(old.support_name, np.nan), new.supports)
    becomes = inverted(was, old.size).tolist()
    tree = replace(
        new,
        supports=supports,
        support_choices=choices,
        support_name=old.support_name,
        labels={becomes[v]: text for v, text in old.labels.items() if becomes[v] != GONE}
        | dict(new.labels),
        comments={becomes[v]: texts for v, texts in old.comments.items() if becomes[v] != GONE},
        # The root may now have three children, which then says nothing about rooting.
        rooted=not old.looks_unrooted if new.rooted is None else new.rooted,
    )
    edited = replace(carried(old, tree, np.array(becomes)), old_rank=old_rank)
    if new.support_scale and np.array_equal(supports, new.supports, equal_nan=True):
        # No support of this kind is inherited, so neither is its scale.
        scales = old.support_scales | {tree.support_name: new.support_scale}
        return replace(edited, tree=replace(edited.tree, earlier_scales=scales))
    return edited


class _Graft:
    """A tree as lists that can be changed. The vertex `top` has the root as its only child."""

    def __init__(self, tree: Tree) -> None:
        self.tree, self.top = tree, tree.size
        self.parent = [self.top, *tree.parent[1:].tolist(), -1]
        self.children = [*child_lists(tree.parent.tolist()), [0]]
        self.lengths = [*tree.lengths.tolist(), math.nan]
        self.names = dict(zip(tree.leaf_vertex.tolist(), tree.leaves, strict=True))

    def new_vertex(self) -> int:
        self.parent.append(-1)
        self.children.append([])
        self.lengths.append(math.nan)
        return len(self.parent) - 1

    def detach(self, vertex: int) -> None:
        self.children[self.parent[vertex]].remove(vertex)

    def attach(self, vertex: int, parent: int, position: int) -> None:
        self.parent[vertex] = parent
        self.children[parent].insert(position, vertex)

    def vertex_above(self, vertex: int) -> int:
        """A new one, in its place among its siblings."""
        new, parent = self.new_vertex(), self.parent[vertex]
        self.attach(new, parent, self.children[parent].index(vertex))
        self.detach(vertex)
        self.attach(vertex, new, 0)
        return new

    def halve(self, edge: int) -> int:
        middle = self.vertex_above(edge)
        self.lengths[middle] = self.lengths[edge] = self.lengths[edge] / 2
        return middle

    def finish(self, is_rooting: bool = False) -> Edited:
        """Vertices that are left with one child go, and their lengths add up."""
        draft, stack = Draft(rooted=is_rooting or None), [(self.top, -1)]
        while stack:
            vertex, parent = stack.pop()
            new = draft.add(parent, self.names.get(vertex, ""), self.lengths[vertex])
            stack.extend((child, new) for child in reversed(self.children[vertex]))
        tree = draft.finish()
        # An edge that the root has taken in is no stem of the tree.
        lengths = np.append(self.tree.lengths[0], tree.lengths[1:])
        return as_successor(self.tree, replace(tree, lengths=lengths))


def require_movable(tree: Tree, clade: int, target: int, joins: bool) -> None:
    if clade == 0:
        raise FitchLabError("The whole tree cannot be moved. To change its root, use Root here.")
    if clade < target < tree.end[clade] or (target == clade and not tree.is_leaf(clade)):
        raise FitchLabError("A clade cannot be moved into itself.")
    if joins and tree.is_leaf(target):
        raise FitchLabError("A gene cannot have children. Use the edge that leads to it.")
    parent = tree.parent[clade]
    is_same_edge = tree.child_count[parent] == 2 and parent in (target, tree.parent[target])
    if target == parent if joins else target == clade or is_same_edge:
        raise FitchLabError("It is there already.")


def moved(tree: Tree, clade: int, target: int, joins: bool) -> Edited:
    """Regraft a clade halfway along the edge above the target or, if it `joins`, at the target.

    It lands on the side that it comes from, so that the other genes need to move least.
    """
    require_movable(tree, clade, target, joins)
    graft = _Graft(tree)
    if joins:
        parent, position = target, int(tree.children(target).searchsorted(clade))
        if position and clade < tree.end[sibling := graft.children[target][position - 1]]:
            position -= tree.span(sibling)[0] == tree.span(clade)[0]
    else:
        parent, position = graft.halve(target), int(tree.span(clade)[0] > tree.span(target)[0])
    graft.detach(clade)
    graft.attach(clade, parent, position)
    return graft.finish(is_rooting=target == 0 and not joins)


def _require_new_name(tree: Tree, name: str) -> None:
    if not name:
        raise FitchLabError("A gene needs a name.")
    if name in tree.rank:
        raise FitchLabError(f"The tree has a gene called {quoted(name)} already.")


def with_gene(tree: Tree, edge: int, name: str) -> Edited:
    """The new gene branches off halfway along the edge, and has no length."""
    _require_new_name(tree, name)
    graft = _Graft(tree)
    leaf = graft.new_vertex()
    graft.names[leaf] = name
    graft.attach(leaf, graft.halve(edge), 1)
    return graft.finish(is_rooting=edge == 0)


def without_clade(tree: Tree, clade: int) -> Edited:
    first, last = tree.span(clade)
    if len(tree.leaves) - (last - first + 1) < 2:
        raise FitchLabError("A tree needs two genes, so this cannot be deleted.")
    graft = _Graft(tree)
    graft.detach(clade)
    return graft.finish()


def grouped(tree: Tree, siblings: Sequence[int]) -> Edited:
    """Give some children of a polytomy a parent of their own."""
    siblings = sorted(set(siblings))
    parents = set(tree.parent[siblings].tolist())
    if len(parents) != 1 or not 2 <= len(siblings) < tree.child_count[parents.pop()]:
        raise FitchLabError("Choose at least two children of one vertex, but not all of them.")
    graft = _Graft(tree)
    group = graft.vertex_above(siblings[0])
    graft.lengths[group] = 0 if tree.has_lengths else math.nan
    for position, sibling in enumerate(siblings[1:], 1):
        graft.detach(sibling)
        graft.attach(sibling, group, position)
    return graft.finish()


def renamed(tree: Tree, rank: int, name: str) -> Edited:
    _require_new_name(tree, name)
    new = replace(tree, leaves=(*tree.leaves[:rank], name, *tree.leaves[rank + 1 :]))
    return replace(carried(tree, new, np.arange(tree.size)), old_rank=np.arange(len(tree.leaves)))


def reversed_children(tree: Tree, vertex: int) -> Edited:
    children = child_lists(tree.parent.tolist())
    children[vertex].reverse()
    return rearranged(tree, children)


def shifted(tree: Tree, vertex: int, by: int) -> Edited:
    """Change a clade's place among its siblings."""
    children = child_lists(tree.parent.tolist())
    siblings = children[tree.parent[vertex]] if vertex else [0]
    position = siblings.index(vertex) + by
    if not 0 <= position < len(siblings):
        raise FitchLabError(f"It is the {'first' if by < 0 else 'last'} of its siblings already.")
    siblings.remove(vertex)
    siblings.insert(position, vertex)
    return rearranged(tree, children)
