"""Why no scenario exists: colliding blocks, or pins that cannot hold."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import capitalized, listing
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED, Colouring
from fitchlab.core.theory.naming import block_name, edge_name, path_name, vertex_name
from fitchlab.core.theory.regions import Regions


@dataclass(frozen=True, eq=False)
class Collision:
    """A conflict in terms of vertices. `paths` are pairs of leaf ranks, the evidence."""

    kind: Literal["edge", "vertex", "pin"]
    vertex: int
    blocks: tuple[int, ...]
    paths: tuple[tuple[int, int], ...]
    message: str
    pins: tuple[int, ...] = ()


def collision_at(colouring: Colouring, vertex: int, on_edge: bool) -> Collision:
    tree = colouring.tree
    blocks = colouring.blocks_on_edge(vertex) if on_edge else colouring.blocks_at_vertex(vertex)
    paths = tuple(colouring.path_through(block, vertex) for block in blocks[:2])
    one, other = (
        f"{path_name(tree, path)} (block {block_name(colouring, block)})"
        for block, path in zip(blocks, paths, strict=False)
    )
    if on_edge:
        place = f"both take {edge_name(tree, vertex)}"
        nothing = "nothing"
    else:
        place = f"meet at {vertex_name(tree, vertex)}"
        nothing = "no edge of the tree as drawn"  # an edge of a refinement might
    message = (
        f"{capitalized(one)} and {other} {place}. "
        f"Neither may contain a transfer, so {nothing} can part the two blocks."
    )
    return Collision("edge" if on_edge else "vertex", vertex, tuple(blocks), paths, message)


def block_collisions(colouring: Colouring) -> Iterator[Collision]:
    """Edges with two colours (Proposition 2), then vertices with two (Lemma 1). O(n) for each."""
    for on_edge, colours in ((True, colouring.edge), (False, colouring.vertex)):
        for vertex in np.flatnonzero(colours == CONFLICT):
            yield collision_at(colouring, int(vertex), on_edge)


def pin_collisions(regions: Regions) -> Iterator[Collision]:
    """Transfers pinned inside a block, then chains of other pins that join two blocks.

    Beyond the paper. Each takes O(n log n).
    """
    colouring = regions.colouring
    tree = colouring.tree
    for edge in np.flatnonzero(regions.pinned_transfer & regions.joined).tolist():
        block = int(colouring.edge[edge])
        path = colouring.path_through(block, edge)
        message = (
            f"{capitalized(edge_name(tree, edge))} is pinned as a transfer, but it lies on "
            f"{path_name(tree, path)}, which are both in block {block_name(colouring, block)}."
        )
        yield Collision("pin", edge, (block,), (path,), message, (edge,))

    # A region remembers one of its blocks, so any other block in it has been joined to that one.
    region_block: Ints = regions.colour[colouring.lca]
    for block in np.flatnonzero(region_block != np.arange(len(region_block))).tolist():
        pair = tuple(sorted((block, int(region_block[block]))))
        one, other = (int(colouring.partition.members(each)[0]) for each in pair)
        way = tree.path(int(tree.leaf_vertex[one]), int(tree.leaf_vertex[other]))
        pins = tuple(way[colouring.edge[way] == UNCOLOURED].tolist())
        names = listing([edge_name(tree, edge) for edge in pins])
        message = (
            f"{capitalized(names)} {'is' if len(pins) == 1 else 'are'} pinned as no transfer, "
            f"which leaves nothing to part block {block_name(colouring, pair[0])} from block "
            f"{block_name(colouring, pair[1])} on {path_name(tree, (one, other))}."
        )
        yield Collision("pin", pins[0], pair, ((one, other),), message, pins)
