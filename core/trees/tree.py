"""A rooted tree as immutable arrays in preorder."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fitchlab.core.basics.arrays import Floats, Ints, Mask, follow, prefix_sums, range_minima
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.trees.reconciliation import Reconciliation

# The ranks of the first and the last leaf of a run of leaves. With no unary vertex a span names a
# clade uniquely, and it goes on naming it when other edges are contracted.
Span = tuple[int, int]

UNNAMED_SUPPORT = "support"


def is_within(inner: Span, outer: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def least_scale(supports: Floats) -> int | None:
    """1, 100 or 1,000, whichever is the least that holds the support of every edge."""
    known = supports[1:][~np.isnan(supports[1:])]
    if not known.size:
        return None
    return 1 if known.max() <= 1 else 100 if known.max() <= 100 else 1000


@dataclass(frozen=True, eq=False, repr=False)
class Tree:
    """A rooted gene tree with distinct leaf names and no unary vertex.

    Public attributes:
        leaves: the gene names, in the order of the file.
        notices: what the reader changed or assumed.
        blocks: gene to block, if the file held blocks or transfers; otherwise None.
        transfers: the transfer edges that the file claims, each named by one or two leaves.

    The rest is internal. Vertices are numbered in preorder, so the root is 0 and the subtree of
    `v` is `range(v, end[v])`. An edge has the number of its lower end. A leaf's *rank* is its
    position in `leaves`. Missing lengths and supports are NaN. `support_choices` has every kind of
    support by its name, in the order of the file, and `support_name` is the kind that counts, or
    "" if there is none. `earlier_scales` has the scale of each kind before the last edit, which may
    have removed the values that showed it.
    """

    parent: Ints
    leaves: tuple[str, ...]
    lengths: Floats
    supports: Floats
    labels: Mapping[int, str] = field(default_factory=dict)
    comments: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    rooted: bool | None = None
    blocks: Mapping[str, str] | None = None
    claimed: tuple[int, ...] | None = None
    reconciliation: Reconciliation | None = None
    notices: tuple[str, ...] = ()
    support_choices: Mapping[str, Floats] = field(default_factory=dict)
    support_name: str = ""
    earlier_scales: Mapping[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        name = self.support_name or UNNAMED_SUPPORT
        choices = {**self.support_choices, name: self.supports}
        if all(np.isnan(values).all() for values in choices.values()):
            name, choices = "", {}
        vars(self).update(support_name=name, support_choices=choices)
        for array in (self.parent, self.lengths, self.supports, *choices.values()):
            array.flags.writeable = False

    def __repr__(self) -> str:
        return f"<Tree with {len(self.leaves)} leaves>"

    @property
    def size(self) -> int:
        return len(self.parent)

    @property
    def transfers(self) -> tuple[tuple[str, ...], ...]:
        return tuple(self.above(edge) for edge in self.claimed or ())

    @cached_property
    def child_count(self) -> Ints:
        return np.bincount(self.parent[1:], minlength=self.size)

    @cached_property
    def polytomy_count(self) -> int:
        return int(np.count_nonzero(self.child_count > 2))

    @cached_property
    def leaf_vertex(self) -> Ints:
        return np.flatnonzero(self.child_count == 0)

    @cached_property
    def end(self) -> Ints:
        last_child = np.arange(self.size)
        np.maximum.at(last_child, self.parent[1:], np.arange(1, self.size))
        return follow(last_child) + 1

    @cached_property
    def leaves_before(self) -> Ints:
        return prefix_sums(self.child_count == 0)

    @cached_property
    def fork(self) -> Ints:
        """`fork[r]` is the lca of the leaves of rank `r` and `r + 1`."""
        return self.parent[self.leaf_vertex[:-1] + 1]

    @cached_property
    def rank(self) -> dict[str, int]:
        return {name: rank for rank, name in enumerate(self.leaves)}

    @cached_property
    def root_distance(self) -> Floats:
        """Missing and negative lengths count as zero."""
        distance = np.clip(np.nan_to_num(self.lengths), 0, None)
        distance[0] = 0
        # Doubling only adds, so one long branch cannot cancel the digits of the others.
        up = np.maximum(self.parent, 0)
        while up.any():
            distance, up = distance + distance[up], up[up]
        return distance

    @cached_property
    def has_lengths(self) -> bool:
        return bool((self.lengths[1:] > 0).any())

    @cached_property
    def support_scales(self) -> dict[str, int]:
        """For each kind of support that an edge has."""
        return {
            name: max(scale, self.earlier_scales.get(name, scale))
            for name, values in self.support_choices.items()
            if (scale := least_scale(values))
        }

    @property
    def support_scale(self) -> int | None:
        return self.support_scales.get(self.support_name)

    @property
    def looks_unrooted(self) -> bool:
        """Programs that infer unrooted trees write them with three children at the top."""
        return bool(self.child_count[0] == 3) if self.rooted is None else not self.rooted

    def vertex_names(self) -> dict[int, str]:
        """The name of each leaf, and the label of each inner vertex that has one."""
        return dict(zip(self.leaf_vertex.tolist(), self.leaves, strict=True)) | dict(self.labels)

    def is_leaf(self, vertex: int) -> bool:
        return bool(self.child_count[vertex] == 0)

    def children(self, vertex: int) -> Ints:
        return vertex + np.flatnonzero(self.parent[vertex : self.end[vertex]] == vertex)

    def ancestors(self, vertex: int) -> Ints:
        """From the root down to the vertex itself."""
        return np.flatnonzero(self.end[: vertex + 1] > vertex)

    def lca(self, one: int, other: int) -> int:
        return int(np.flatnonzero(self.end[: min(one, other) + 1] > max(one, other))[-1])

    def path(self, one: int, other: int) -> Ints:
        """The edges between two vertices, in preorder."""
        return np.setxor1d(self.ancestors(one), self.ancestors(other), assume_unique=True)

    def leaf_lcas(self, first: Ints, last: Ints) -> Ints:
        """The lca of each pair of leaf ranks with `first <= last`."""
        lcas = self.leaf_vertex[first]
        apart = np.flatnonzero(first < last)
        lcas[apart] = range_minima(self.fork, first[apart], last[apart])
        return lcas

    def span(self, vertex: int) -> Span:
        return int(self.leaves_before[vertex]), int(self.leaves_before[self.end[vertex]]) - 1

    def spans(self, vertices: Iterable[int]) -> tuple[Span, ...]:
        return tuple(self.span(vertex) for vertex in vertices)

    def span_lca(self, span: Span) -> int:
        first, last = span
        return int(self.fork[first:last].min() if first < last else self.leaf_vertex[first])

    def clades(self, spans: Iterable[Span]) -> Ints:
        """The vertex with exactly the leaves of each span, or -1 where there is none."""
        first, last = np.array(list(spans), np.int64).reshape(-1, 2).T
        lcas = self.leaf_lcas(first, last)
        exact = self.leaves_before[lcas] == first
        exact &= self.leaves_before[self.end[lcas]] == last + 1
        return np.where(exact, lcas, -1)

    def clade(self, span: Span) -> int | None:
        """The vertex with exactly these leaves. The span may come from another tree."""
        vertex = int(self.clades([span])[0]) if span[0] <= span[1] < len(self.leaves) else -1
        return vertex if vertex >= 0 else None

    def edges_at(self, spans: Iterable[Span]) -> Ints:
        """The edges above those of the spans that are clades."""
        clades = self.clades(spans)
        return clades[clades > 0]

    def other_side(self, span: Span) -> list[Span]:
        """The span of all other leaves, if they make one."""
        (first, last), count = span, len(self.leaves)
        rest = [(0, first - 1)] * (first > 0) + [(last + 1, count - 1)] * (last < count - 1)
        return rest if len(rest) == 1 else []

    def edge_parting(self, span: Span) -> int | None:
        """The edge with just these leaves on one side: that above them, if they are a clade.

        Else the root has moved in among them, and it is the edge above the other leaves. Never a
        child edge of the root, though: that was the other half of an edge that is now contracted.
        """
        if not span[0] <= span[1] < len(self.leaves):
            return None
        turned = [
            edge for edge in self.edges_at(self.other_side(span)).tolist() if self.parent[edge]
        ]
        return next(iter(self.edges_at([span]).tolist() + turned), None)

    def rank_of(self, name: str) -> int:
        if not isinstance(name, str) or name not in self.rank:
            raise FitchLabError(f"The tree has no leaf named {quoted(str(name))}.")
        return self.rank[name]

    def edge_above(self, *leaves: str) -> int:
        """The edge above the lca of the named leaves."""
        if not leaves:
            raise FitchLabError("Name an edge by one leaf, or by two whose lca is its lower end.")
        ranks = [self.rank_of(name) for name in leaves]
        vertex = self.span_lca((min(ranks), max(ranks)))
        if vertex == 0:
            names = " and ".join(quoted(name) for name in leaves[:2])
            raise FitchLabError(f"The lca of {names} is the root, which has no edge above it.")
        return vertex

    def above(self, vertex: int) -> tuple[str, ...]:
        """The one or two leaves that name a vertex, and the edge above it, for users."""
        first, last = self.span(vertex)
        return (self.leaves[first], self.leaves[last])[: 1 + (first < last)]

    def subtree_sums(self, values: Ints | Mask) -> Ints:
        sums = prefix_sums(values)
        return sums[self.end] - sums[:-1]

    def tops(self, cut: Mask) -> Ints:
        """For each vertex, the top of its component once the masked edges are removed."""
        up, joined = np.arange(self.size), np.flatnonzero(~cut[1:]) + 1
        up[joined] = self.parent[joined]
        return follow(up, joined)
