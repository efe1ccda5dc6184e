"""Giving many trees the same root, as nearly as each allows."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fitchlab.core.basics.arrays import Ints, Mask, prefix_sums
from fitchlab.core.trees.samples import Forest, TreeSamples, unpacked

_CHUNK_LEAVES = 20_000
_CACHED_LEAVES = 10_000_000

Rows = NDArray[np.int32]


@dataclass(frozen=True)
class Root:
    """On the edge between these genes and the others, or else at the others' end of that edge."""

    genes: frozenset[str]
    at_vertex: bool = False


@dataclass(frozen=True, eq=False)
class RootedForest:
    """`order` and `fork_depth` are as in a Forest, except that depths may skip a number."""

    order: Rows
    fork_depth: Rows
    inexact: int
    tied: int


# One entry, which is replaced whole, so that threads need no lock.
_last: list[tuple[TreeSamples, Root, list[RootedForest]] | None] = [None]


def rooted_chunks(samples: TreeSamples, root: Root) -> Iterator[RootedForest]:
    """All samples, a few at a time, in O(n) each. The last result is kept unless it is huge."""
    known = _last[0]
    if known and known[:2] == (samples, root):
        yield from known[2]
        return
    genes, count = samples.genes, len(samples.trees)
    side = np.array([gene in root.genes for gene in genes])
    checksums = np.array([zlib.crc32(gene.encode(errors="replace")) for gene in genes], np.int64)
    step, keeps = max(_CHUNK_LEAVES // len(genes), 1), count * len(genes) <= _CACHED_LEAVES
    chunks = []
    for start in range(0, count, step):
        chunk = _rooted(unpacked(samples, start, start + step), side, checksums, root.at_vertex)
        if keeps:
            chunks.append(chunk)
        yield chunk
    if keeps:
        _last[0] = samples, root, chunks


def _rooted(forest: Forest, side: Mask, checksums: Ints, at_vertex: bool) -> RootedForest:
    """Root each tree on the edge that leaves the fewest genes on the wrong side.

    Among equals the checksums of the genes' names decide, so that the choice does not depend on
    how a tree was written.
    """
    count, genes = forest.order.shape
    if genes == 1:
        return RootedForest(forest.order.astype(np.int32), np.zeros((count, 1), np.int32), 0, 0)

    def sums_below(values: Ints, vertices: Ints) -> Ints:
        sums = prefix_sums(values[forest.order].ravel())
        below: Ints = sums[forest.stop[vertices]] - sums[forest.start[vertices]]
        return below

    edges = _unrooted_edges(forest)
    tree = forest.start[edges] // genes
    wrong_if_below = side.sum() + sums_below(np.where(side, -1, 1), edges)
    wrong = np.minimum(wrong_if_below, genes - wrong_if_below)
    fewest = np.minimum.reduceat(wrong, np.searchsorted(tree, np.arange(count)))
    best = np.flatnonzero(wrong == fewest[tree])
    below = sums_below(checksums, edges[best])
    above = checksums.sum() - below
    ranked = np.lexsort((np.minimum(below, above), tree[best]))
    chosen = ranked[np.searchsorted(tree[best], np.arange(count))]
    tied = np.bincount(tree[best]) > 1

    lower_end = edges[best[chosen]]
    order, depth = _rerooted(forest, lower_end)
    if at_vertex:
        excess = 2 * wrong_if_below[best[chosen]] - genes
        tied |= excess == 0
        others_below = np.where(excess == 0, (below < above)[chosen], excess > 0)
        depth = _with_root_edge_contracted(
            depth, (forest.stop - forest.start)[lower_end], others_below
        )
    inexact = int(np.count_nonzero(fewest))
    return RootedForest(order.astype(np.int32), depth.astype(np.int32), inexact, int(tied.sum()))


def _unrooted_edges(forest: Forest) -> Ints:
    """The lower ends of all edges. The two at a root with two children count as one."""
    count, genes = forest.order.shape
    is_edge = forest.depth > 0
    top = np.flatnonzero(forest.depth == 1)
    children = np.bincount(forest.start[top] // genes, minlength=count)
    is_edge[top[np.cumsum(children)[children == 2] - 1]] = False
    return np.flatnonzero(is_edge)


def _rerooted(forest: Forest, lower_end: Ints) -> tuple[Ints, Ints]:
    """The order and the fork depths with each tree's root on the edge above the given vertex.

    The leaves turn like a wheel until that vertex's come first. The way from the new root to a
    fork outside them climbs to the deeper of the points where its two leaves join the path to
    the old root, and then descends to the old fork if that is off the path.
    """
    genes = forest.order.shape[1]
    place = np.arange(genes)
    start = (forest.start[lower_end] % genes)[:, None]
    size = (forest.stop - forest.start)[lower_end][:, None]
    own = forest.depth[lower_end][:, None]
    turned = (place + start) % genes
    fork = np.take_along_axis(forest.fork_depth, turned, axis=1)

    # A leaf joins the path at the highest fork between it and the vertex. Going around the
    # other way passes the old root, at depth 0, so the larger of the two minima is the true one.
    outer = np.where(place < size, genes, fork)
    forwards = np.minimum.accumulate(outer, axis=1)
    following = np.concatenate((outer[:, 1:], fork[:, :1]), axis=1)
    backwards = np.minimum.accumulate(following[:, ::-1], axis=1)[:, ::-1]
    joins = np.maximum(forwards, backwards)
    turn = np.maximum(joins, np.roll(joins, 1, axis=1))
    depth = np.where(place < size, fork - own + 1, own - turn + np.maximum(fork - turn, 0))
    depth[(place == 0) | (place == size)] = 0
    return np.take_along_axis(forest.order, turned, axis=1), depth


def _with_root_edge_contracted(depth: Ints, left_size: Ints, left: Mask) -> Ints:
    """Merge each root with its left or its right child, unless that is a leaf."""
    genes = depth.shape[1]
    is_inside = ((np.arange(genes) < left_size[:, None]) == left[:, None]) & (depth > 0)
    child = depth.min(axis=1, where=is_inside, initial=2 * genes, keepdims=True)
    return np.where(is_inside & (depth == child), 0, depth)
