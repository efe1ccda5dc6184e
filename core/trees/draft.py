"""A tree as a reader or an edit first produces it, and its clean-up into a `Tree`."""

import math
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from fitchlab.core.basics.arrays import Floats, Ints, Mask, follow
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_LEAVES, MAX_VERTICES
from fitchlab.core.basics.phrases import counted, listing, printable, quoted
from fitchlab.core.trees.tree import UNNAMED_SUPPORT, Tree

_LONGEST = 1e100  # sums of lengths have to stay finite
_MOST_SUPPORTS = 100


@dataclass
class Draft:
    """Vertices in preorder. Unary vertices, lost genes and repeated names are still there."""

    parent: list[int] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    lengths: list[float] = field(default_factory=list)
    supports: dict[int, float] = field(default_factory=dict)
    comments: dict[int, list[str]] = field(default_factory=dict)
    rooted: bool | None = None
    lost: set[int] = field(default_factory=set)
    transfers: set[int] | None = None  # None unless the file is a reconciliation
    blocks: dict[int, str] = field(default_factory=dict)  # "" for a leaf in no block
    notices: list[str] = field(default_factory=list)
    named_supports: dict[str, dict[int, float]] = field(default_factory=dict)
    support_name: str = ""  # by default the kind that equals `supports`, or else the first

    def add(self, parent: int, label: str = "", length: float = math.nan) -> int:
        if len(self.parent) >= MAX_VERTICES:
            raise too_large()
        self.parent.append(parent)
        self.labels.append(label)
        self.lengths.append(length)
        return len(self.parent) - 1

    def is_leaf(self, vertex: int) -> bool:
        return vertex + 1 == len(self.parent) or self.parent[vertex + 1] != vertex

    def leaves(self) -> list[int]:
        return [vertex for vertex in range(len(self.parent)) if self.is_leaf(vertex)]

    def children(self) -> list[list[int]]:
        return child_lists(self.parent)

    def finish(self) -> Tree:
        return self.finish_with_map()[0]

    def finish_with_map(self) -> tuple[Tree, Ints]:
        """Prune losses, suppress unary vertices and make the names unique.

        Also returns, for each draft vertex, the edge of the tree that its edge became part of,
        or -1.
        """
        parent, lengths = np.array(self.parent, np.int64), np.array(self.lengths, float)
        child_count = np.bincount(parent[1:], minlength=len(parent))
        is_leaf, unary = child_count == 0, np.count_nonzero(child_count == 1)
        if np.count_nonzero(is_leaf) - len(self.lost) > MAX_LEAVES:
            raise too_large()
        kept = becomes = np.arange(len(parent))
        if self.lost or unary:
            kept, parent, becomes = _without_unary(parent, self._alive(is_leaf))
            is_leaf = is_leaf[kept]

        notices = list(self.notices)
        if self.lost:
            notices.append(f"Left out {counted(len(self.lost), 'lost gene')}.")
        elif unary:
            count = counted(int(unary), "vertex", "vertices")
            notices.append(f"Removed {count} with a single child, and added up the lengths.")
        leaf_vertices = kept[is_leaf].tolist()
        names = _unique_names([self.labels[vertex] for vertex in leaf_vertices], notices)
        lengths = _merged_lengths(lengths, becomes, len(parent))
        if negative := int(np.count_nonzero(lengths[1:] < 0)):
            notices.append(f"Drawn as zero: {counted(negative, 'negative branch length')}.")

        target = becomes.tolist()
        support_name, kinds = self._support_kinds()
        choices = {name: _on_edges(values, becomes, is_leaf) for name, values in kinds.items()}
        comments: dict[int, list[str]] = {}
        for vertex, texts in self.comments.items():
            if target[vertex] >= 0:
                comments.setdefault(target[vertex], []).extend(texts)
        labelled = filter(self.labels.__getitem__, kept[~is_leaf].tolist())
        claimed = None
        if self.transfers is not None:
            claimed = tuple(sorted({target[vertex] for vertex in self.transfers} - {-1, 0}))
        blocks = None
        if self.blocks:
            named = zip(names, map(self.blocks.get, leaf_vertices), strict=True)
            blocks = {name: block for name, block in named if block}
        tree = Tree(
            parent=parent,
            leaves=tuple(names),
            lengths=lengths,
            supports=choices[support_name],
            support_choices=choices,
            support_name=support_name,
            labels={target[v]: printable(self.labels[v]) for v in labelled},
            comments={vertex: tuple(texts) for vertex, texts in comments.items()},
            rooted=self.rooted,
            blocks=blocks,
            claimed=claimed,
            notices=tuple(notices),
        )
        return tree, becomes

    def add_support(self, vertex: int, name: str, value: float) -> None:
        """One of several on an edge. A name that the edge already has is numbered."""
        name = printable(name).strip()
        name = first = UNNAMED_SUPPORT if name in ("", "unknown") else name
        copy = 1
        while vertex in self.named_supports.get(name, ()):
            copy += 1
            name = numbered(first, copy)
        if name not in self.named_supports and len(self.named_supports) >= _MOST_SUPPORTS:
            raise FitchLabError(f"The tree has more than {_MOST_SUPPORTS} kinds of support.")
        if not math.isnan(value):
            self.named_supports.setdefault(name, {})[vertex] = value

    def _support_kinds(self) -> tuple[str, dict[str, dict[int, float]]]:
        """The name of the kind that counts, and all kinds."""
        kinds = self.named_supports
        if self.support_name in kinds:
            return self.support_name, kinds
        for name, values in kinds.items():
            if not self.supports or values == self.supports:
                return name, kinds
        return UNNAMED_SUPPORT, kinds | {UNNAMED_SUPPORT: self.supports}

    def _alive(self, is_leaf: Mask) -> Mask:
        if not self.lost:
            return np.ones(len(is_leaf), bool)
        alive = is_leaf.tolist()
        for vertex in self.lost:
            alive[vertex] = False
        for vertex in range(len(alive) - 1, 0, -1):
            if alive[vertex]:
                alive[self.parent[vertex]] = True
        if not alive[0]:
            raise FitchLabError("Every gene of this tree is marked as lost.")
        return np.array(alive)


def _without_unary(parent: Ints, alive: Mask) -> tuple[Ints, Ints, Ints]:
    """The living vertices that are not left with one child, and their parents among themselves.

    Also, for each vertex, the edge that its edge becomes part of, or -1.
    """
    size, live_children = len(parent), np.flatnonzero(alive)[1:]
    unary = np.bincount(parent[live_children], minlength=size) == 1
    kept = alive & ~unary
    number = np.cumsum(kept) - 1

    down = np.arange(size)
    only_children = live_children[unary[parent[live_children]]]
    down[parent[only_children]] = only_children
    up = follow(np.where(kept, np.arange(size), np.maximum(parent, 0)))
    new_parent = number[up[parent[kept]]]
    new_parent[0] = -1
    return np.flatnonzero(kept), new_parent, np.where(alive, number[follow(down)], -1)


def _merged_lengths(lengths: Floats, becomes: Ints, size: int) -> Floats:
    if (np.abs(lengths) > _LONGEST).any():
        raise FitchLabError(f"A branch length is larger than {_LONGEST:g}.")
    if size == len(lengths):
        return lengths + 0  # which turns -0 into 0, as any sum does
    known = ~np.isnan(lengths) & (becomes >= 0)
    merged = np.bincount(becomes[known], lengths[known], size).astype(float)
    merged[np.bincount(becomes[known], minlength=size) == 0] = np.nan
    return merged


def _on_edges(supports: dict[int, float], becomes: Ints, is_leaf: Mask) -> Floats:
    """Where edges were merged, the lowest one's support stays."""
    given = np.full(len(becomes), np.nan)
    given[np.fromiter(supports, np.int64)] = np.fromiter(supports.values(), float)
    (known,) = (np.isfinite(given) & (becomes >= 0)).nonzero()
    lowest = np.full(len(is_leaf), -1)
    np.maximum.at(lowest, becomes[known], known)
    return np.where(is_leaf | (lowest < 0), np.nan, given[lowest])


def child_lists(parent: list[int]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in parent]
    for vertex in range(1, len(parent)):
        children[parent[vertex]].append(vertex)
    return children


def too_large() -> FitchLabError:
    return FitchLabError(
        f"The tree is too large: FitchLab reads up to {MAX_LEAVES:,} leaves "
        f"and {MAX_VERTICES:,} vertices."
    )


def numbered(name: str, copy: int) -> str:
    """The name given to one of several leaves that shared a name."""
    return f"{name} ({copy})"


def _unique_names(names: list[str], notices: list[str]) -> list[str]:
    joined = "".join(names)
    if not joined.isprintable() and printable(joined) != joined:
        names = [printable(name) for name in names]
        notices.append("Replaced control characters in leaf names by spaces.")
    taken = set(names)
    if len(taken) == len(names) and "" not in taken:
        return names
    uses = Counter(names)
    copies: Counter[str] = Counter()
    unique = []
    for name in names:
        new = name
        while (not name or uses[name] > 1) and new in taken:
            copies[name] += 1
            new = numbered(name or "unnamed", copies[name])
        taken.add(new)
        unique.append(new)
    if uses[""]:
        count = counted(uses[""], "leaf", "leaves")
        notices.append(f"Gave a name, such as “unnamed (1)”, to {count} without one.")
    if repeated := [name for name, count in uses.items() if name and count > 1]:
        notices.append(
            f"Numbered the leaves that share a name, as in {quoted(numbered(repeated[0], 1))}: "
            f"{listing(repeated)}."
        )
    return unique
