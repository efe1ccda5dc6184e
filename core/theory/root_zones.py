"""The class of one arc for every place of the root; beyond the paper.

Rerooting changes no path between leaves, so it keeps the colours. Along the way from A to B the
tree falls into three zones: with the root near A the arc A → B is essential, beyond the start of B
it is forbidden, and in between ambiguous.
"""

import numpy as np

from fitchlab.core.basics.arrays import Codes, Ints, Mask
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring
from fitchlab.core.theory.regions import Pins, Regions, regions
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN, VERDICTS
from fitchlab.core.trees.tree import Tree


def pair_by_root(analysis: Analysis, source: int, target: int) -> Codes:
    """For each edge, the code of the arc source → target with the root on that edge.

    O(n), or O(n log n) under pins. Pins move as they do when a document is rerooted. Entry 0 is
    forbidden, as is every entry for a block's arc to itself. Raises if there is no scenario.

    >>> from fitchlab.core import parse_tree
    >>> from fitchlab.core.theory.analysis import analyse
    >>> from fitchlab.core.theory.partition import Partition
    >>> tree = parse_tree("(a,a2,(b,b2));")
    >>> blocks = Partition.from_mapping(tree, {gene: gene[0] for gene in tree.leaves})
    >>> [VERDICTS[code].value for code in pair_by_root(analyse(tree, blocks), 0, 1)[1:]]
    ['essential', 'essential', 'ambiguous', 'forbidden', 'forbidden']
    """
    analysis.require_scenario()
    tree, colouring = analysis.tree, analysis.colouring
    if source == target:
        return np.full(tree.size, FORBIDDEN, np.int8)
    genes = [analysis.partition.members(block)[0] for block in (source, target)]
    way = _way(tree, *tree.leaf_vertex[genes].tolist())
    if analysis.refinements:
        essential, forbidden = _zones_over_refinements(colouring, way, target)
    else:
        unrooted = regions(colouring, _pins_without_root(tree, analysis.pins))
        essential, forbidden = _zones(unrooted, way, target)
    codes = np.full(tree.size, AMBIGUOUS, np.int8)
    codes[essential], codes[forbidden], codes[0] = ESSENTIAL, FORBIDDEN, FORBIDDEN
    if analysis.pins and tree.child_count[0] == 2:
        # The root is on these edges already, so each keeps its own pin.
        codes[tree.children(0)] = VERDICTS.index(analysis.pairs.verdict(source, target))
    return codes


def _zones(regions: Regions, way: Ints, target: int) -> tuple[Mask, Mask]:
    """Theorem 2 for every root: where the arc is essential, and where forbidden.

    Let b be the way's first vertex in B's region, and c the last before it that is coloured or is
    followed by a pinned transfer. The arc is forbidden beyond b, and essential on A's side of c.
    """
    tree, edges = regions.colouring.tree, _edges_along(way)
    b = int(np.argmax(regions.colour[way] == target))
    pinned = regions.pinned_transfer[edges[:b]]
    c = int(np.flatnonzero((regions.colour[way[:b]] != UNCOLOURED) | pinned)[-1])
    essential = _first_edges(tree, way[c]) != edges[c]
    # A pin that the root divides stays on the lower half, which is B's if the way descends.
    essential[edges[c]] = pinned[c] and way[c] < way[c + 1]
    return essential, _first_edges(tree, way[b]) != edges[b - 1]


def _zones_over_refinements(colouring: Colouring, way: Ints, target: int) -> tuple[Mask, Mask]:
    """Theorem 3 for every root: where the arc is r-essential, and where r-forbidden.

    Let b be where the way's edges of colour B start, and c where the last coloured edge before
    them ends. The arc is r-forbidden in the branches that leave b by an edge of colour B, and
    r-essential in those that leave c by an edge coloured like that last one.
    """
    tree, colours = colouring.tree, colouring.edge[_edges_along(way)]
    b = len(colours) - np.count_nonzero(colours == target)
    forbidden = colouring.edge[_first_edges(tree, way[b])] == target
    coloured = np.flatnonzero(colours[:b] != UNCOLOURED)
    if not coloured.size:
        return np.zeros(tree.size, bool), forbidden
    c = coloured[-1] + 1
    return colouring.edge[_first_edges(tree, way[c])] == colours[c - 1], forbidden


def _pins_without_root(tree: Tree, pins: Pins) -> Pins:
    """The two edges of a root of degree two become one, so both get the pin that this one has.

    It holds a transfer if either did, and none if neither did.
    """
    if tree.child_count[0] != 2:
        return pins
    halves = tree.children(0).tolist()
    values = [pins[half] for half in halves if half in pins]
    others = {edge: transfer for edge, transfer in pins.items() if edge not in halves}
    is_pinned = any(values) or len(values) == 2
    return others | dict.fromkeys(halves, any(values)) if is_pinned else others


def _way(tree: Tree, start: int, stop: int) -> Ints:
    """The vertices from one to the other, in that order."""
    up, down, lca = tree.ancestors(start), tree.ancestors(stop), tree.lca(start, stop)
    return np.concatenate((up[up > lca][::-1], down[down >= lca]))


def _edges_along(way: Ints) -> Ints:
    """An edge has the number of its lower end, which is the later one in preorder.

    >>> _edges_along(np.array([2, 1, 0, 4])).tolist()
    [2, 1, 4]
    """
    return np.maximum(way[:-1], way[1:])


def _first_edges(tree: Tree, vertex: int) -> Ints:
    """For each edge, the first edge on the way to it from the vertex.

    That is the edge to a child for all in that child's subtree, and else the vertex's own.

    >>> from fitchlab.core import parse_tree
    >>> _first_edges(parse_tree("(((a,b),c),d);"), 1)[1:].tolist()
    [1, 2, 2, 2, 5, 1]
    """
    children = tree.children(vertex)
    first = np.full(tree.size, vertex)
    first[vertex + 1 : tree.end[vertex]] = np.repeat(children, tree.end[children] - children)
    return first
