"""The fewest changes between groups, and what the ties among them share; beyond the paper.

A *labelling* gives each vertex a group, and each gene its own if it has one. A vertex's
*candidates* are the groups that most often are candidates of its children, and its *runners-up*
those that are so once less. If the vertex above has the group g, a most parsimonious labelling
gives it g if g is a candidate, g or a candidate if g is a runner-up, else a candidate (Hartigan).

Where the children share no candidate, the vertex is a *union*: it has all of theirs, and any other
group is a runner-up. Only the sets of unions add up to more than O(n), so they are not all stored.
"""

from collections import Counter
from collections.abc import Set
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of, prefix_sums
from fitchlab.core.theory.collapsing import Collapsed, collapsed
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.trees.tree import Tree

_UNSETTLED = -1

# Each candidate of a vertex, with the leaf or the vertex other than a union that handed it up.
Origins = dict[int, int]


@dataclass(frozen=True, eq=False)
class Ties:
    """What all most parsimonious labellings agree on. With no groups, no vertex is settled."""

    score: int
    firm: Mask  # edges that are a change in every one
    settled: Mask  # vertices that have the same group in every one
    pieces: Ints  # of one of them, as `pieces` gives them


def pieces(tree: Tree, groups: Partition) -> Ints:
    """For each gene, a number below `tree.size` that it shares with those from which no change
    parts it, in one most parsimonious labelling. UNASSIGNED if it is in no group. O(n log n)."""
    if len(groups) < 2:
        return groups.of_leaf
    small = collapsed(tree, groups)
    return _pieces(small, _pass_up(small))


def ties(tree: Tree, groups: Partition) -> Ties:
    """The score, the firm edges and the settled vertices, in O(n log n) time and O(n) space.

    Here the change may lie on either edge of the root, but that to b2 cannot move:

    >>> from fitchlab.core import parse_tree
    >>> tree = parse_tree("(b,(a,(a2,(a3,b2))));")
    >>> found = ties(tree, Partition.from_mapping(tree, {gene: gene[0] for gene in tree.leaves}))
    >>> found.score, [tree.above(edge) for edge in np.flatnonzero(found.firm)]
    (2, [('b2',)])
    """
    if len(groups) < 2:
        return Ties(
            0, np.zeros(tree.size, bool), np.full(tree.size, len(groups) == 1), groups.of_leaf
        )
    small = collapsed(tree, groups)
    candidates = _pass_up(small)
    firm, group = _pass_down(small, candidates)
    # Where an edge of the small tree stands for several, its change may lie on any of them.
    firm &= tree.parent[small.original] == small.original[small.tree.parent]
    return Ties(
        candidates.score,
        mask_of(small.original[firm], tree.size),
        _settled_in_whole_tree(tree, small, group),
        _pieces(small, candidates),
    )


class _Candidates(NamedTuple):
    """The sets of the inner vertices, as far as the pass down needs them."""

    score: int
    shared: dict[int, tuple[set[int], set[int]]]  # no unions: candidates, and these with runners-up
    origins: dict[int, Origins]  # the unions that are not the child of a union
    of_children: dict[int, list[Origins]]  # for the vertices in `shared`, the lowest first


def _group_at_leaves(small: Collapsed) -> list[int]:
    group = np.full(small.tree.size, _UNSETTLED)
    group[small.tree.leaf_vertex] = small.partition.of_leaf
    return list(group.tolist())


def _pass_up(small: Collapsed) -> _Candidates:
    """Unions merge small into large. Any other vertex uses its children's sets up, and hands on at
    most half as many groups, so counting takes O(n) in all."""
    group, child_count = _group_at_leaves(small), small.tree.child_count.tolist()
    score, shared, origins, below = 0, {}, {}, {}
    # Going backwards through the preorder, a vertex finds its children on top of the stacks.
    vertices: list[int] = []
    sets: list[Origins] = []
    for vertex in range(small.tree.size - 1, -1, -1):
        count = child_count[vertex]
        if not count:
            vertices.append(vertex)
            sets.append({group[vertex]: vertex})
            continue
        children, of_children = vertices[-count:], sets[-count:]
        del vertices[-count:], sets[-count:]
        own, most = _disjoint_union(of_children), 1
        if own is None:
            most, best, good = _most_voted(of_children)
            own = dict.fromkeys(best, vertex)
            shared[vertex], below[vertex] = (best, good), of_children
            for child, of_child in zip(children, of_children, strict=True):
                if child_count[child] and child not in shared:
                    origins[child] = of_child
        score += count - most
        vertices.append(vertex)
        sets.append(own)
    origins[0] = sets[0]
    return _Candidates(score, shared, origins, below)


def _disjoint_union(sets: list[Origins]) -> Origins | None:
    """The largest set, grown by the others; None, with all left as they are, if two overlap."""
    if len(sets) == 2:
        rest, largest = sets if len(sets[0]) <= len(sets[1]) else sets[::-1]
    else:
        *others, largest = sorted(sets, key=len)
        rest = {group: origin for each in others for group, origin in each.items()}
        if len(rest) < sum(map(len, others)):
            return None
    if not largest.keys().isdisjoint(rest):
        return None
    largest.update(rest)
    return largest


def _most_voted(sets: list[Origins]) -> tuple[int, set[int], set[int]]:
    """Of sets that overlap: the most votes, the groups with them, and these with runners-up."""
    if len(sets) == 2:
        one, other = sets
        return 2, one.keys() & other, one.keys() | other
    votes = Counter(chain.from_iterable(sets))
    most = max(votes.values())
    best = {group for group, got in votes.items() if got == most}
    return most, best, {group for group, got in votes.items() if got >= most - 1}


def _pieces(small: Collapsed, candidates: _Candidates) -> Ints:
    """From the top, a vertex joins the origins of its group. If none was chosen for it, it takes
    its first candidate."""
    piece, chosen = list(range(small.tree.size)), dict[int, int]()
    for vertex, of_children in reversed(candidates.of_children.items()):
        group = chosen[vertex] if vertex in chosen else min(candidates.shared[vertex][0])
        for origins in of_children:
            if origin := origins.get(group):
                chosen[origin], piece[origin] = group, piece[vertex]
    of_leaf = np.append(np.array(piece)[small.tree.leaf_vertex], UNASSIGNED)
    of_gene: Ints = of_leaf[small.leaf_of_gene]
    return of_gene


class _Options(NamedTuple):
    """The groups that a vertex has in some most parsimonious labelling.

    A union has the options of the vertex above. Unless all are candidates of its own, it gains its
    candidates, which include those of the unions below. So along a chain of unions the options grow
    once at most, by the groups whose origin is in one subtree.
    """

    listed: Set[int]
    origins: Origins  # of the highest union of the chain
    listed_origins: tuple[int, int] = (-1, -1)  # the first and last; -1 if one is no candidate
    gained: range = range(0)

    def holds(self, group: int) -> bool:
        return group in self.listed or self.origins.get(group, -1) in self.gained


def _pass_down(small: Collapsed, candidates: _Candidates) -> tuple[Mask, Ints]:
    """Whether each edge is firm, and each vertex's group if it is settled. O(n)."""
    tree, shared, origins = small.tree, candidates.shared, candidates.origins
    group, parent, end = _group_at_leaves(small), tree.parent.tolist(), tree.end.tolist()
    firm = [False] * tree.size
    # The root may have any of its candidates, just as if the vertex above it had them.
    options = {-1: _Options(set(origins[0]), {})}
    for vertex in range(tree.size):
        above = options[parent[vertex]]
        if end[vertex] == vertex + 1:
            firm[vertex] = not above.holds(group[vertex])
            continue
        if vertex in shared:
            best, good = shared[vertex]
            inherited = set(filter(above.holds, good))
            firm[vertex] = not inherited
            never_changes = not above.gained and above.listed <= best
            own = _Options(inherited if never_changes else inherited | best, above.origins)
        else:
            own = _start_of_chain(above.listed, origins[vertex]) if vertex in origins else above
            first, last = own.listed_origins
            if not own.gained and not vertex <= first <= last < end[vertex]:
                own = _Options(own.listed, own.origins, gained=range(vertex, end[vertex]))
        options[vertex] = own
        if len(own.listed) == 1 and not own.gained:
            (group[vertex],) = own.listed
    return np.array(firm), np.array(group)


def _start_of_chain(listed: Set[int], origins: Origins) -> _Options:
    """Takes no longer than the smaller set, since one vertex may start many chains."""
    if not listed <= origins.keys():
        return _Options(listed, origins)
    places = [origins[group] for group in listed]
    return _Options(listed, origins, (min(places), max(places)))


def _settled_in_whole_tree(tree: Tree, small: Collapsed, group: Ints) -> Mask:
    """A vertex along an edge of the small tree is settled if both ends are, on the same group.

    One above the small tree's root goes with that root. Any other lies in a clade of one group or
    of none, and goes with the vertex above it.
    """
    is_kept = mask_of(small.original, tree.size)
    goes_with = tree.tops(tree.subtree_sums(is_kept) > 0)
    # The lower end of a vertex's edge is the next kept vertex in preorder.
    lower = prefix_sums(is_kept)[goes_with]
    upper = np.where(is_kept[goes_with], lower, np.maximum(small.tree.parent[lower], 0))
    settled: Mask = (group[lower] != _UNSETTLED) & (group[lower] == group[upper])
    return settled
