"""The reason for each verdict, in a sentence or two, with the evidence to light up.

An arc A → B says that B's side received a transfer since it split from A. No sentence here may
suggest that A was the donor.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from fitchlab.core.basics.phrases import capitalized
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED
from fitchlab.core.theory.conflicts import Collision, collision_at
from fitchlab.core.theory.naming import block_name, edge_name, leaf_name, path_name, vertex_name
from fitchlab.core.theory.pairs import below_coloured_edge, highest_component_top
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.trees.tree import Tree


@dataclass(frozen=True)
class Explanation:
    """`verdict` is None where the subject has no class: a vertex, or a tree with a conflict."""

    verdict: Verdict | None
    text: str
    edges: tuple[int, ...] = ()
    vertices: tuple[int, ...] = ()


def _along_paths(
    tree: Tree,
    verdict: Verdict | None,
    text: str,
    paths: Iterable[tuple[int, int]],
    vertices: Iterable[int] = (),
) -> Explanation:
    ends = [[int(tree.leaf_vertex[rank]) for rank in path] for path in paths]
    edges = tuple(edge for pair in ends for edge in tree.path(*pair).tolist())
    return Explanation(verdict, text, edges, (*vertices, *(end for pair in ends for end in pair)))


def explain_collision(tree: Tree, collision: Collision) -> Explanation:
    return _along_paths(tree, None, collision.message, collision.paths, [collision.vertex])


def _no_verdict(analysis: Analysis) -> Explanation:
    found = explain_collision(analysis.tree, analysis.collisions(1)[0])
    return replace(found, text="There is no verdict while no scenario exists.")


def explain_vertex(analysis: Analysis, vertex: int) -> Explanation:
    tree, colouring = analysis.tree, analysis.colouring
    block = int(colouring.vertex[vertex])
    if block == CONFLICT:
        return explain_collision(tree, collision_at(colouring, vertex, on_edge=False))
    if tree.is_leaf(vertex):
        name = vertex_name(tree, vertex)
        if block == UNCOLOURED:
            text = f"{name} is in no block, so it constrains nothing."
        else:
            text = f"{name} is in block {block_name(colouring, block)}, and has its colour."
        return Explanation(None, text, (), (vertex,))
    name = capitalized(vertex_name(tree, vertex))
    if block == UNCOLOURED:
        text = (
            f"{name} is uncoloured: no path between two genes of one block runs through it. "
            "The blocks do not say which of them it belongs with, if any."
        )
        return Explanation(None, text, (), (vertex,))
    path = colouring.path_through(block, vertex)
    text = (
        f"{name} has the colour of block {block_name(colouring, block)}, because "
        f"{path_name(tree, path)}, both in that block, runs through it."
    )
    return _along_paths(tree, None, text, [path], [vertex])


def explain_edge(analysis: Analysis, edge: int) -> Explanation:
    tree, colouring = analysis.tree, analysis.colouring
    block = int(colouring.edge[edge])
    if block == CONFLICT:
        return explain_collision(tree, collision_at(colouring, edge, on_edge=True))
    if not analysis.has_scenario:
        return _no_verdict(analysis)
    verdict = analysis.edge_verdict(edge)
    if block != UNCOLOURED:
        path = colouring.path_through(block, edge)
        text = (
            f"This edge is never a transfer: it lies on {path_name(tree, path)}, which are both in "
            f"block {block_name(colouring, block)}."
        )
        return _along_paths(tree, verdict, text, [path])
    if not colouring.leads_to_assigned[edge] and verdict is Verdict.AMBIGUOUS:
        text = "This edge may be a transfer or not: it leads only to genes in no block."
        return Explanation(verdict, text, (edge,))
    if analysis.refinements:
        return _edge_over_refinements(analysis, edge, verdict)
    if edge in analysis.pins:
        pinned = "a transfer" if analysis.pins[edge] else "no transfer"
        return Explanation(verdict, f"You pinned this edge as {pinned}.", (edge,))
    return _edge_as_drawn(analysis, edge, verdict)


def _edge_as_drawn(analysis: Analysis, edge: int, verdict: Verdict) -> Explanation:
    tree, colouring, colour = analysis.tree, analysis.colouring, analysis.regions.colour
    ends = (int(tree.parent[edge]), edge)
    if verdict is Verdict.AMBIGUOUS:
        uncoloured = [end for end in ends if colour[end] == UNCOLOURED]
        vertex = uncoloured[0]
        edges = np.append(tree.children(vertex), vertex)
        if analysis.regions.joined[edges[(edges != edge) & (edges != 0)]].all():
            others = "Its other edges are pinned as no transfer, but that ties it to no block."
        else:
            others = "Some scenarios cut that vertex off here, and others at its other edges."
        text = (
            f"This edge may be a transfer or not, because {vertex_name(tree, vertex)} is "
            f"uncoloured. {others}"
        )
        return Explanation(verdict, text, (edge,), tuple(uncoloured))
    upper, lower = (block_name(colouring, int(colour[end])) for end in ends)
    coloured = [end for end in ends if colouring.vertex[end] != UNCOLOURED]
    because = "" if len(coloured) == 2 else ", given your pins,"
    text = (
        f"This edge is a transfer in every scenario, because{because} it leads from a vertex of "
        f"block {upper} to one of block {lower}. No other edge can part them."
    )
    paths = [colouring.path_through(int(colour[end]), end) for end in coloured]
    found = _along_paths(tree, verdict, text, paths, ends)
    pinned_paths = [
        tree.path(end, int(colouring.lca[colour[end]])).tolist()
        for end in ends
        if end not in coloured
    ]
    return replace(
        found, edges=(edge, *found.edges, *(each for path in pinned_paths for each in path))
    )


def _edge_over_refinements(analysis: Analysis, edge: int, verdict: Verdict) -> Explanation:
    tree, colouring = analysis.tree, analysis.colouring
    parent = int(tree.parent[edge])
    if verdict is Verdict.ESSENTIAL:
        upper, lower = (block_name(colouring, int(colouring.vertex[end])) for end in (parent, edge))
        text = (
            "This edge is a transfer however the polytomies are resolved. The end that it leads to "
            f"stays in block {lower}, and every other edge at its start has the colour of block "
            f"{upper}."
        )
        return Explanation(verdict, text, (parent, *tree.children(parent).tolist()), (parent, edge))
    lower_can_be_uncoloured = colouring.vertex[edge] < 0 or (
        (colouring.edge[tree.children(edge)] == UNCOLOURED).any()
    )
    cause = next(
        (end for end in (parent, edge) if colouring.vertex[end] == UNCOLOURED),
        edge if lower_can_be_uncoloured else parent,
    )
    if colouring.vertex[cause] == UNCOLOURED:
        why = f"{vertex_name(tree, cause)} is uncoloured"
    else:
        why = f"resolving the polytomy at {vertex_name(tree, cause)} can leave one end uncoloured"
    text = (
        f"This edge may be a transfer or not, because {why}. The transfer can then lie on another "
        "edge of that vertex."
    )
    return Explanation(verdict, text, (edge,), (cause,))


def explain_pair(analysis: Analysis, source: int, target: int) -> Explanation:
    if not analysis.has_scenario:
        return _no_verdict(analysis)
    tree, colouring = analysis.tree, analysis.colouring
    verdict = analysis.pairs.verdict(source, target)
    a, b = block_name(colouring, source), block_name(colouring, target)
    lca_a, lca_b = int(colouring.lca[source]), int(colouring.lca[target])
    split = tree.lca(lca_a, lca_b)
    reason = _pair_over_refinements if analysis.refinements else _pair_as_drawn
    why, edges, vertices = reason(analysis, source, target, split, verdict)
    claim = {
        Verdict.ESSENTIAL: f"{b}’s side received a transfer after it split from {a}",
        Verdict.AMBIGUOUS: f"{b}’s side may have received a transfer after it split from {a}",
        Verdict.FORBIDDEN: f"{b}’s side received no transfer after it split from {a}",
    }[verdict]
    way_down = tree.path(split, lca_a if split == lca_b else lca_b).tolist()
    return Explanation(
        verdict, f"{claim}. {why}", (*way_down, *edges), (lca_a, lca_b, split, *vertices)
    )


_Reason = tuple[str, list[int], list[int]]


def _pair_as_drawn(
    analysis: Analysis, source: int, target: int, split: int, verdict: Verdict
) -> _Reason:
    tree, colouring, regions = analysis.tree, analysis.colouring, analysis.regions
    a, b = block_name(colouring, source), block_name(colouring, target)
    way = f"from that split ({vertex_name(tree, split)}) down to {b}"
    if verdict is Verdict.FORBIDDEN:
        if split == colouring.lca[target]:
            why = (
                f"All of {a} descends from the common ancestor of {b}, so the way from that split "
                f"down to a gene of {b} never leaves {b}."
            )
            return why, [], []
        return f"Every edge {way} is pinned as no transfer.", [], []
    if verdict is Verdict.AMBIGUOUS:
        why = (
            f"No vertex coloured other than {b} lies on the way {way}, so the transfer that "
            "parts the two can lie on this way or elsewhere."
        )
        return why, [], []
    top = int(highest_component_top(regions)[target])
    if regions.pinned_transfer[top]:
        return f"On the way {way}, you pinned {edge_name(tree, top)} as a transfer.", [top], []
    coloured_vertex = int(tree.parent[top])
    other = block_name(colouring, int(regions.colour[coloured_vertex]))
    pins = "" if colouring.vertex[coloured_vertex] != UNCOLOURED else ", given your pins,"
    if coloured_vertex == split:
        why = f"The split, at {vertex_name(tree, split)},{pins[1:]} belongs to block {other}"
    else:
        why = (
            f"On the way {way}, {vertex_name(tree, coloured_vertex)}{pins} belongs to block {other}"
        )
    return f"{why}, so a transfer must lie between it and {b}.", [], [coloured_vertex]


def _pair_over_refinements(
    analysis: Analysis, source: int, target: int, split: int, verdict: Verdict
) -> _Reason:
    tree, colouring = analysis.tree, analysis.colouring
    a, b = block_name(colouring, source), block_name(colouring, target)
    at = vertex_name(tree, split)
    towards_a = tree.path(split, int(colouring.lca[source]))[:1].tolist()
    if verdict is Verdict.FORBIDDEN:
        why = (
            f"All of {a} is reached through {edge_name(tree, towards_a[0])}, which has the "
            f"colour of {b} however the polytomies are resolved."
        )
        return why, towards_a, []
    if verdict is Verdict.AMBIGUOUS:
        through = f", and the edge leading to the split shares no colour with the first towards {a}"
        why = (
            f"No edge coloured other than {b} lies on the way from that split ({at}) down to {b}"
            f"{through if split else ''}, so some refinement lets the transfer lie on that way, "
            "and some elsewhere."
        )
        return why, [], []
    coloured_edge = int(below_coloured_edge(colouring)[target])
    other = block_name(colouring, int(colouring.edge[coloured_edge]))
    if coloured_edge != split:
        why = (
            f"On the way from that split down to {b}, {edge_name(tree, coloured_edge)} has the "
            f"colour of block {other}, and no refinement changes that."
        )
        return why, [coloured_edge], [coloured_edge]
    why = (
        f"The edge leading to {at} and the edge from there towards {a} both have the colour "
        f"of block {other}, so in every refinement {b} branches off from inside {other}."
    )
    return why, [coloured_edge, *towards_a], []


def explain_genes(analysis: Analysis, one: int, other: int) -> Explanation:
    """The arc of the Fitch graph from one gene to another, given by their ranks."""
    tree, of_leaf = analysis.tree, analysis.partition.of_leaf
    x, y = leaf_name(tree, one), leaf_name(tree, other)
    source, target = int(of_leaf[one]), int(of_leaf[other])
    if UNASSIGNED in (source, target):
        text = f"{x if source == UNASSIGNED else y} is in no block, so this pair has no verdict."
        return _along_paths(tree, None, text, [(one, other)])
    if not analysis.has_scenario:
        return _no_verdict(analysis)
    a, b = (block_name(analysis.colouring, block) for block in (source, target))
    if source == target:
        text = f"{x} and {y} are both in block {a}, so no transfer lies between them."
        return _along_paths(tree, Verdict.FORBIDDEN, text, [(one, other)])
    found = explain_pair(analysis, source, target)
    leaves = np.take(tree.leaf_vertex, [one, other]).tolist()
    text = f"With {x} in {a} and {y} in {b}: {found.text}"
    return replace(found, text=text, vertices=(*found.vertices, *leaves))
