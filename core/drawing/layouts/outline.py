"""The lines of a whole tree of any size, thinned out to what the pixels of a frame can show."""

import math
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from fitchlab.core.basics.arrays import Floats, Ints, range_minima
from fitchlab.core.documents.work import LayoutName
from fitchlab.core.drawing.layouts.circular import FIRST_ANGLE, SWEEP
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.trees.tree import Tree

_MARGIN, _TOP, _ROOT_RADIUS = 14, 40, 10
_COUNTED = 0.35  # the share of a cladogram's depth that its levels decide
_FINEST = 1.2  # a clade that spans fewer pixels is a single line


@dataclass(frozen=True)
class Projection:
    """From a position along the leaves (0 to 1) and a depth in pixels to a point of the frame."""

    name: LayoutName
    frame: Frame
    beyond_tips: float  # to keep free

    @property
    def tips(self) -> float:
        if self.name == "circular":
            return max(
                min(self.frame.width, self.frame.height) / 2 - _MARGIN - self.beyond_tips, 40
            )
        return max(self.frame.width - 2 * _MARGIN - self.beyond_tips, 40)

    @property
    def extent(self) -> float:
        """How long the row of all leaves is."""
        if self.name == "circular":
            return self.tips * math.radians(SWEEP)
        return self.frame.height - _TOP - _MARGIN

    def points(self, position: Floats, depth: Floats) -> tuple[Floats, Floats]:
        if self.name == "rectangular":
            return _MARGIN + depth, _TOP + position * self.extent
        turn = np.radians(FIRST_ANGLE + SWEEP * position)
        return self.frame.width / 2 + depth * np.cos(turn), self.frame.height / 2 + depth * np.sin(
            turn
        )

    def across(self, start: Floats, stop: Floats, depth: Floats) -> list[str]:
        """SVG paths from one position to another, at a constant depth."""
        (x, y), (to_x, to_y) = self.points(start, depth), self.points(stop, depth)
        columns = (x, y, to_x, to_y, depth, SWEEP * np.abs(stop - start) > 180, stop > start)
        rows = zip(*(column.tolist() for column in columns), strict=True)
        if self.name == "rectangular":
            return [f"M{x:.1f} {y:.1f}V{to_y:.1f}" for x, y, _, to_y, *_ in rows]
        return [
            f"M{x:.1f} {y:.1f}A{r:.1f} {r:.1f} 0 {large:d} {clockwise:d} {to_x:.1f} {to_y:.1f}"
            for x, y, to_x, to_y, r, large, clockwise in rows
        ]

    def for_browser(self) -> dict[str, float]:
        """What it takes to find the position under the pointer."""
        if self.name == "circular":
            return {
                "x": self.frame.width / 2,
                "y": self.frame.height / 2,
                "first": FIRST_ANGLE,
                "sweep": SWEEP,
            }
        return {"top": _TOP, "extent": self.extent}


@dataclass(frozen=True, eq=False)
class Outline:
    edges: Ints  # those that are drawn
    paths: list[str]  # for each of them
    x: Floats  # of the middle of every edge of the tree
    y: Floats


_LAST: WeakKeyDictionary[Tree, tuple[tuple[Projection, bool], Outline]] = WeakKeyDictionary()


def outline(tree: Tree, projection: Projection, lengths: bool) -> Outline:
    known = _LAST.get(tree)
    if known is None or known[0] != (projection, lengths):
        known = _LAST[tree] = (projection, lengths), _outline(tree, projection, lengths)
    return known[1]


def _depths(tree: Tree, leaves: Ints, lengths: bool) -> Floats:
    """From 0 to 1. Without lengths a vertex lies the deeper the fewer leaves it has, which spreads
    the levels of a large tree more evenly than counting them would. The count has a share, or
    single genes that branch off one after another would look like a polytomy."""
    if lengths and tree.has_lengths:
        depth: Floats = tree.root_distance / tree.root_distance.max()
    else:
        # The ancestors of a vertex are those before it in preorder whose clades have not ended.
        level = np.arange(tree.size) - np.cumsum(np.bincount(tree.end))[: tree.size]
        height = -range_minima(-level, np.arange(tree.size), tree.end) - level
        by_leaves = np.log(leaves) / np.log(leaves[0])
        depth = 1 - (1 - _COUNTED) * by_leaves - _COUNTED * height / height[0]
    return depth


def _outline(tree: Tree, projection: Projection, lengths: bool) -> Outline:
    first, count = tree.leaves_before[:-1], len(tree.leaves)
    leaves = tree.leaves_before[tree.end] - first
    position, parent = (first + leaves / 2) / count, np.maximum(tree.parent, 0)
    depth = _ROOT_RADIUS + (projection.tips - _ROOT_RADIUS) * _depths(tree, leaves, lengths)
    is_open = leaves * projection.extent / count > _FINEST
    edges = np.flatnonzero(is_open[parent])[1:]
    edges = edges[np.argsort(-leaves[edges], kind="stable")]
    deepest = -range_minima(-np.rint(depth).astype(np.int64), edges, tree.end[edges])
    reach = np.where(is_open[edges], depth[edges], deepest)
    # Of the edges that would cover the same pixels, only that above the largest clade is drawn.
    pixels = [position[edges] * projection.extent, position[parent[edges]] * projection.extent]
    cells = np.rint([*pixels, depth[parent[edges]], reach]).astype(np.int64)
    kept = np.sort(np.unique(cells, axis=1, return_index=True)[1])
    edges, reach, above = edges[kept], reach[kept], parent[edges[kept]]
    turns = projection.across(position[above], position[edges], depth[above])
    ends = zip(
        turns, *(each.tolist() for each in projection.points(position[edges], reach)), strict=True
    )
    paths = [f"{turn}L{x:.1f} {y:.1f}" for turn, x, y in ends]
    return Outline(edges, paths, *projection.points(position, (depth + depth[parent]) / 2))
