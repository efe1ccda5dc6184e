"""Choosing a bounded number of rows to draw for a tree of any size.

A row is a `Span`: one leaf, or a wedge for a clade or for a run of siblings in a large polytomy.
Rows are given by their *bounds*, the rank at which each starts and then the end of the last. The
page sends them back with each click, so that painting never moves the tree under the pointer.
"""

import heapq
import threading
import weakref
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from cachetools import LRUCache, cached

from fitchlab.core.basics.arrays import Ints, sums_by
from fitchlab.core.trees.tree import Span, Tree, is_within

ALL_ROWS_UP_TO = 150
MOST_ROWS = 300
_PLANNED_ROWS = 80
_OPENED_ROWS = 24
_DEEPEST = 36
_MOST_SIBLINGS = 20

Bounds = list[int]


@dataclass(frozen=True, eq=False)
class Rows:
    """The part of a tree that is drawn: its rows, and the inner vertices that join them."""

    first: Ints
    last: Ints
    vertex: Ints  # the lca of each row
    is_clade: np.ndarray
    inner: Ints

    @classmethod
    def of(cls, tree: Tree, bounds: Sequence[int]) -> "Rows":
        edges = np.array(bounds, np.int64)
        first, last = edges[:-1], edges[1:] - 1
        vertex = tree.leaf_lcas(first, last)
        is_clade = tree.leaves_before[tree.end[vertex]] - tree.leaves_before[vertex] == np.diff(
            edges
        )
        return cls(first, last, vertex, is_clade, np.unique(tree.fork[last[:-1]]))

    def parents(self, tree: Tree) -> Ints:
        return np.where(self.is_clade, tree.parent[self.vertex], self.vertex)


@cached(LRUCache(500), lambda tree, bounds: (weakref.ref(tree), *bounds), threading.Lock())
def are_rows(tree: Tree, bounds: Sequence[int]) -> bool:
    """Whether bounds from the page describe rows of this tree; an edit may have outdated them."""
    in_range = 2 < len(bounds) <= MOST_ROWS + 1 and bounds[-1] <= len(tree.leaves)
    if not in_range or any(one >= other for one, other in pairwise(bounds)):
        return False
    rows = Rows.of(tree, bounds)
    forks = np.concatenate(([-1], tree.fork, [-1]))
    whole_children = np.maximum(forks[rows.first], forks[rows.last + 1]) <= rows.vertex
    parents = np.concatenate((rows.parents(tree), tree.parent[rows.inner[1:]]))
    return bool(whole_children.all() and np.isin(parents, rows.inner).all())


def _parts(tree: Tree, span: Span, most: int) -> list[Span]:
    """The children of a row, in at most `most` runs."""
    first, last = span
    forks = tree.fork[first:last]
    starts = np.flatnonzero(forks == forks.min()) + first + 1
    if len(starts) >= most:
        starts = starts[np.arange(1, most) * (len(starts) + 1) // most - 1]
    return [(start, stop - 1) for start, stop in pairwise([first, *starts.tolist(), last + 1])]


def plan(
    tree: Tree, blocks: Ints, focus: Span, target: Span | None = None, budget: int = _PLANNED_ROWS
) -> Bounds:
    """Open the way to the target, then the largest clades that hold several blocks.

    A clade within one block stays folded, at no loss, since all its edges are forbidden. Only
    while the picture would be nearly empty are those opened too.
    """
    if focus[1] - focus[0] < (ALL_ROWS_UP_TO if budget == _PLANNED_ROWS else budget):
        return list(range(focus[0], focus[1] + 2))
    changes = np.flatnonzero(np.diff(blocks))
    needed, mixed, uniform = range(3)
    starts = {focus[0]}
    waiting = [(needed, 0, 0, focus)]
    while waiting:
        urgency, _, depth, span = heapq.heappop(waiting)
        if urgency != needed and len(starts) >= (budget if urgency == mixed else _OPENED_ROWS):
            break
        for part in _parts(tree, span, _MOST_SIBLINGS):
            first, last = part
            starts.add(first)
            if target and part != target and first <= target[1] and target[0] <= last:
                urgency = mixed if is_within(part, target) else needed
            else:
                before, within = np.searchsorted(changes, part)
                urgency = mixed if within > before or last - first == 1 else uniform
            if first < last and (urgency == needed or depth < _DEEPEST):
                heapq.heappush(waiting, (urgency, first - last, depth + 1, part))
    return [*sorted(starts), focus[1] + 1]


def with_folds(tree: Tree, bounds: Bounds, folded: Sequence[Span]) -> Bounds:
    """Close the clades that were folded by hand, unless the view is inside one."""
    if not folded:
        return bounds
    edges, folds = np.array(bounds), tree.edges_at(folded)
    first, stop = tree.leaves_before[folds], tree.leaves_before[tree.end[folds]]
    closed = (first > bounds[0]) | (stop < bounds[-1])
    starts = sums_by(np.searchsorted(edges, first[closed], "right"), 1, len(edges) + 1)
    stops = sums_by(np.searchsorted(edges, stop[closed] - 1, "right"), 1, len(edges) + 1)
    keep = np.cumsum(starts - stops)[:-1] == 0
    kept: Bounds = edges[keep].tolist()
    return kept


def opened(tree: Tree, blocks: Ints, bounds: Bounds, wedge: Span) -> Bounds:
    """Open a wedge where it is or, if that takes too many rows, focus on it."""
    more = sorted({*bounds, *plan(tree, blocks, wedge, budget=_OPENED_ROWS)})
    return more if are_rows(tree, more) else plan(tree, blocks, wedge)


def around(tree: Tree, span: Span) -> Span:
    """The largest clade in which the way down to a span takes few enough rows."""
    way_up = tree.ancestors(tree.span_lca(span))[::-1]
    rows = np.cumsum(np.minimum(tree.child_count[way_up], _MOST_SIBLINGS))
    steps = max(int(np.searchsorted(rows, 2 * _DEEPEST, "right")) - 1, 1)
    return tree.span(int(way_up[min(steps, len(way_up) - 1)]))


def shows(bounds: Bounds, span: Span) -> bool:
    """Whether the span is drawn, with the edge above it."""
    return span[0] in bounds and span[1] + 1 in bounds and span != (bounds[0], bounds[-1] - 1)


def whole(tree: Tree) -> Span:
    return 0, len(tree.leaves) - 1


def can_focus(tree: Tree, span: Span) -> bool:
    """Whether the span is a clade, or a run of siblings."""
    first, last = span
    if not first < last < len(tree.leaves):
        return False
    outside = [rank for rank in (first - 1, last) if 0 <= rank < len(tree.fork)]
    return bool((tree.fork[outside] <= tree.span_lca(span)).all())
