"""Bootstrap or posterior trees on one set of genes, packed to be saved with a document.

A topology is the base64 of two parts. First come the leaves from left to right, as positions in
`genes`, little-endian in two bytes each (four past 65,536 genes). Then comes a walk around the
tree, with the bit 1 for entering a vertex and 0 for leaving it, filled up with zeros to the length
for a binary tree. So `((a,b),c)` has the walk 1 1 10 10 0 10 0. Saved documents rely on this.
"""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from fitchlab.core.basics.arrays import Ints, Mask
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS, MAX_LEAVES
from fitchlab.core.basics.models import Model, Text
from fitchlab.core.trees.tree import Tree


class TreeSamples(Model):
    """The trees of the file `name` that follow its first `burn_in`."""

    name: Text
    genes: Annotated[tuple[str, ...], Field(min_length=1, max_length=MAX_LEAVES)]
    trees: Annotated[tuple[str, ...], Field(min_length=1, max_length=MAX_ITEMS)]
    burn_in: Annotated[int, Field(ge=0)] = 0

    @model_validator(mode="after")
    def _distinct_genes(self) -> Self:
        if len(set(self.genes)) < len(self.genes):
            raise ValueError("the samples name a gene twice")
        return self


@dataclass(frozen=True, eq=False)
class Forest:
    """Trees on the same genes. A leaf's *place* is its index in the flattened `order`."""

    order: Ints  # a row for each tree: its genes from left to right
    fork_depth: Ints  # like `order`: the depth of a leaf's lca with the leaf before it, or 0
    # For the vertices of all trees in preorder: the places of their leaves, and their depths.
    start: Ints
    stop: Ints
    depth: Ints


def _gene_type(genes: int) -> np.dtype:
    return np.dtype("<u2" if genes <= 1 << 16 else "<u4")


def _walk_bytes(genes: int) -> int:
    return (2 * (2 * genes - 1) + 7) // 8


def packed(order: Sequence[int], walk: Mask) -> str:
    """The topology with these leaves and this walk, which must pass no unary vertex."""
    leaves = np.array(order, _gene_type(len(order))).tobytes()
    steps = np.packbits(walk).tobytes().ljust(_walk_bytes(len(order)), b"\0")
    return base64.b64encode(leaves + steps).decode()


def topology(tree: Tree, order: Sequence[int]) -> str:
    """The topology of a tree whose leaves are the genes at these positions."""
    vertices = np.arange(tree.size)
    left_before = np.searchsorted(np.sort(tree.end), vertices, side="right")
    walk = np.zeros(2 * tree.size, bool)
    walk[vertices + left_before] = True
    return packed(order, walk)


def unpacked(samples: TreeSamples, start: int, stop: int) -> Forest:
    """The trees from `start` up to `stop`, counted from 0. Raises if one is damaged."""
    genes, trees = len(samples.genes), samples.trees[start:stop]
    if (forest := _forest(trees, genes)) is None:
        damaged = next(at for at, tree in enumerate(trees) if _forest([tree], genes) is None)
        raise FitchLabError(
            f"Tree {samples.burn_in + start + damaged + 1:,} of the saved samples is damaged. "
            "Open their file again."
        )
    return forest


def _forest(trees: Sequence[str], genes: int) -> Forest | None:
    border = genes * _gene_type(genes).itemsize
    try:
        rows = [base64.b64decode(tree, validate=True) for tree in trees]
    except ValueError:
        return None
    if any(len(row) != border + _walk_bytes(genes) for row in rows):
        return None
    table = np.frombuffer(b"".join(rows), np.uint8).reshape(len(rows), -1)
    order = table[:, :border].copy().view(_gene_type(genes))
    walks = np.unpackbits(table[:, border:], axis=1).view(bool)
    if (np.sort(order, axis=1) != np.arange(genes)).any() or not walks[:, 0].all():
        return None
    length = 2 * walks.sum(axis=1)
    is_step = np.arange(walks.shape[1]) < length[:, None]
    if length.max() > walks.shape[1] or (walks & ~is_step).any():
        return None
    return _walked(order.astype(np.int64), walks[is_step], np.cumsum(length))


def _walked(order: Ints, enters: Mask, ends: Ints) -> Forest | None:
    """From all walks in a row, which stop at `ends`."""
    count, genes = order.shape
    height = np.cumsum(enters.view(np.int8) * 2 - 1, dtype=np.int32)
    is_leaf = np.append(enters[:-1] & ~enters[1:], False)
    leaves = np.cumsum(is_leaf, dtype=np.int32)
    if not np.array_equal(np.flatnonzero(height <= 0) + 1, ends):
        return None
    if not np.array_equal(leaves[ends - 1], genes * np.arange(1, count + 1)):
        return None
    entry = np.flatnonzero(enters)
    leaving = _matching_steps(height - enters)[entry]
    start, stop = leaves[entry] - is_leaf[entry], leaves[leaving]
    if ((start[1:] == start[:-1]) & (stop[1:] == stop[:-1])).any():  # a unary vertex
        return None
    depth = height[entry].astype(np.int64) - 1
    # The first vertex to start at a leaf is a child of that leaf's lca with the one before it.
    first = np.flatnonzero(np.diff(start, prepend=-1))
    fork_depth = np.maximum(depth[first] - 1, 0).reshape(count, genes)
    return Forest(order, fork_depth, start.astype(np.int64), stop.astype(np.int64), depth)


def _matching_steps(depths: NDArray[np.int32]) -> Ints:
    """For each step that enters a vertex, the one that leaves it: the next at the same depth.

    >>> _matching_steps(np.array([0, 1, 1, 1, 1, 0]))[[0, 1, 3]].tolist()
    [5, 2, 4]
    """
    # Narrow integers are sorted by radix.
    steps = np.argsort(depths.astype(np.min_scalar_type(depths.max())), kind="stable")
    matching = np.zeros(len(depths), np.int64)
    matching[steps[::2]] = steps[1::2]
    return matching
