"""Edits that prepare a tree: rooting, ordering, contracting and resolving."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import listing, quoted
from fitchlab.core.trees.draft import Draft, child_lists
from fitchlab.core.trees.tree import Tree


@dataclass(frozen=True)
class Edited:
    """A new tree, and for each old edge the edge that it became (-1 if none).

    `old_rank` has the rank that each leaf had (-1 if it is new), where the names may not tell.
    """

    tree: Tree
    edge: Ints
    old_rank: Ints | None = None


def carried(old: Tree, new: Tree, edge: Ints) -> Edited:
    """Keep the blocks, the claimed transfers, the scales of the supports and the notices."""
    edge = np.where(edge > 0, edge, -1)
    claimed = old.claimed and tuple(sorted(set(edge[list(old.claimed)].tolist()) - {-1}))
    return Edited(
        replace(
            new,
            blocks=old.blocks,
            claimed=claimed,
            reconciliation=old.reconciliation,
            notices=old.notices,
            earlier_scales=old.support_scales,
        ),
        edge,
    )


def rearranged(
    tree: Tree,
    children: Sequence[Sequence[int]],
    root: int = 0,
    edge_from: Mapping[int, int] | None = None,
    lengths: Mapping[int, float] | None = None,
) -> Edited:
    """Build the tree with these child lists. Numbers from `tree.size` on are new vertices.

    A vertex keeps its label. It takes length, support and comments from the old edge
    `edge_from[vertex]`, by default its own.
    """
    edge_from, lengths = edge_from or {}, lengths or {}
    names = tree.vertex_names()
    old_lengths = tree.lengths.tolist()
    old_supports = {name: values.tolist() for name, values in tree.support_choices.items()}
    draft = Draft(rooted=tree.rooted, support_name=tree.support_name)
    draft.named_supports = {name: {} for name in old_supports}
    placed = np.zeros(tree.size, np.int64)
    stack = [(root, -1)]
    while stack:
        vertex, parent = stack.pop()
        new = draft.add(parent, names.get(vertex, ""))
        source = edge_from.get(vertex, vertex)
        if source < tree.size:
            placed[source] = new
            draft.lengths[new] = old_lengths[source]
            for name, values in old_supports.items():
                if not math.isnan(values[source]):
                    draft.named_supports[name][new] = values[source]
            if source in tree.comments and lengths.get(vertex) is None:
                draft.comments[new] = list(tree.comments[source])
        if vertex in lengths:
            draft.lengths[new] = lengths[vertex]
        stack.extend((child, new) for child in reversed(children[vertex]))
    result, becomes = draft.finish_with_map()
    return carried(tree, result, becomes[placed])


def rooted_on_edge(tree: Tree, edge: int, share: float = 0.5) -> Edited:
    """Put the root on an edge, `share` of its length above its lower end.

    Every support stays with its split.
    """
    children = child_lists(tree.parent.tolist())
    way_up = tree.ancestors(edge)[::-1].tolist()
    edge_from = {}
    for below, vertex in pairwise(way_up):
        children[vertex].remove(below)
        if below != edge:
            children[below].append(vertex)
        edge_from[vertex] = below
    children.append([edge, way_up[1]])
    length = float(tree.lengths[edge])
    lengths = {edge: length * share, way_up[1]: length * (1 - share)}
    edited = rearranged(tree, children, tree.size, edge_from, lengths)
    # The edge that holds the root is now two; it lives on as the half above its old clade.
    moved = edited.edge.copy()
    moved[edge] = 1
    comments = dict(edited.tree.comments)
    if edge in tree.comments:
        comments[1] = tree.comments[edge]
    return carried(tree, replace(edited.tree, rooted=True, comments=comments), moved)


def outgroup_edge(tree: Tree, outgroup: Iterable[str]) -> int:
    """The edge that parts the outgroup from all other leaves, whichever side the root is on."""
    ranks = sorted({tree.rank_of(name) for name in outgroup})
    if not 0 < len(ranks) < len(tree.leaves):
        raise FitchLabError("An outgroup needs at least one leaf, and must leave one out.")
    inside = tree.subtree_sums(mask_of(tree.leaf_vertex[ranks], tree.size))
    outside = tree.subtree_sums(tree.child_count == 0) - inside
    others = len(tree.leaves) - len(ranks)
    for fits in ((inside == len(ranks)) & (outside == 0), (inside == 0) & (outside == others)):
        if fits.any():
            return int(fits.argmax())
    names = listing([tree.leaves[rank] for rank in ranks])
    raise FitchLabError(
        f"No edge parts {names} from all other leaves, so they cannot be the outgroup. "
        "Name a whole clade, or a single leaf."
    )


def rooted_at_midpoint(tree: Tree) -> Edited:
    """Put the root halfway between the two leaves that are farthest apart."""
    if not tree.has_lengths:
        raise FitchLabError("Midpoint rooting needs branch lengths, and this tree has none.")
    depth, leaves = tree.root_distance, tree.leaf_vertex
    # A deepest leaf is one end of a longest path, and the midpoint is on its way to the root.
    deepest = int(leaves[depth[leaves].argmax()])
    way_down = tree.ancestors(deepest)
    meeting = tree.tops(mask_of(way_down, tree.size))[leaves]
    half = (depth[deepest] + depth[leaves] - 2 * depth[meeting]).max() / 2
    middle = depth[deepest] - half
    edge = int(way_down[1:][depth[way_down[1:]] >= middle][0])
    length = depth[edge] - depth[tree.parent[edge]]
    share = min(1.0, (depth[edge] - middle) / length) if length else 0.5
    return rooted_on_edge(tree, edge, float(share))


def ladderized(tree: Tree) -> Edited:
    """Order the children of every vertex from the fewest leaves to the most."""
    leaf_count = tree.subtree_sums(tree.child_count == 0).tolist()
    children = child_lists(tree.parent.tolist())
    return rearranged(tree, [sorted(each, key=leaf_count.__getitem__) for each in children])


def contracted(tree: Tree, edges: Mask) -> Edited:
    """Contract the masked inner edges. Leaves keep their order and their distance from the root."""
    kept = ~edges | (tree.child_count == 0)
    kept[0] = True
    number = np.cumsum(kept) - 1
    above = tree.tops(kept)[tree.parent]
    gained = tree.root_distance[tree.parent] - tree.root_distance[above]
    gained[0] = 0
    parent = number[above[kept]]
    parent[0] = -1
    new = Tree(
        parent=parent,
        leaves=tree.leaves,
        lengths=(tree.lengths + gained)[kept],
        supports=tree.supports[kept],
        support_choices={name: values[kept] for name, values in tree.support_choices.items()},
        support_name=tree.support_name,
        labels={int(number[v]): label for v, label in tree.labels.items() if kept[v]},
        comments={int(number[v]): texts for v, texts in tree.comments.items() if kept[v]},
        # Contracting may give the root three children, which then says nothing about rooting.
        rooted=not tree.looks_unrooted,
    )
    return carried(tree, new, np.where(kept, number, -1))


def without_edge(tree: Tree, edge: int) -> Edited:
    if tree.is_leaf(edge):
        raise FitchLabError("The edge above a leaf cannot be contracted.")
    return contracted(tree, mask_of([edge], tree.size))


def with_support(tree: Tree, name_or_position: str) -> Tree:
    """Let another kind of support count: by its name, in any case, or its position from 1."""
    names, wanted = list(tree.support_choices), str(name_or_position).strip()
    if not names:
        raise FitchLabError("This tree has no support values to choose from.")
    fitting = (
        [name for name in names if name == wanted]
        or [name for name in names if name.casefold() == wanted.casefold()]
        or [name for position, name in enumerate(names, 1) if str(position) == wanted]
    )
    if len(fitting) != 1:
        choices = listing([quoted(name) for name in names], len(names))
        raise FitchLabError(
            f"{'Several kinds' if fitting else 'No kind'} of support "
            f"{'fit' if fitting else 'fits'} {quoted(wanted)}. The tree has {choices}; give a "
            "name, or a position from 1."
        )
    return replace(tree, supports=tree.support_choices[fitting[0]], support_name=fitting[0])


def weak_edges(tree: Tree, threshold: float) -> Mask:
    """The edges whose support is below the threshold. An edge with no support is not weak."""
    weak = tree.supports < threshold
    weak[0] = False
    return weak


def check_threshold(tree: Tree, threshold: float) -> None:
    scale = tree.support_scale
    if scale is None:
        raise FitchLabError("This tree has no support values, so no threshold applies.")
    if not 0 <= threshold <= scale:
        raise FitchLabError(
            f"The supports of this tree run from 0 to {scale:,}; give a threshold in that range, "
            f"not {threshold:g}."
        )
