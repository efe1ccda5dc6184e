"""Counting, numbering and sampling scenarios without listing them; beyond the paper.

Contract each region to a node. Going up the tree that remains, a node's component is *empty* if it
holds no block so far and *coloured* if it holds one; a scenario never joins two coloured parts. An
edge with no assigned leaf below it is *unconstrained*: cutting it or not changes nothing else, so
it is left out of the pass.

The same pass runs on `int`, for exact counts, and on 60-digit `Decimal`, which is exact below
10**60 and keeps time and memory linear however large the count gets.
"""

import random
from dataclasses import dataclass
from decimal import MAX_EMAX, Context, Decimal, localcontext
from functools import cached_property
from typing import Any

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring
from fitchlab.core.theory.regions import Regions

_ROUNDED = Context(prec=60, Emax=MAX_EMAX)
_SAFE_INDEX = 10**50
_EMPTY, _COLOURED = 0, 1

Count = Any  # int or Decimal, never mixed within one pass
Counts = tuple[Count, Count]  # indexed by _EMPTY and _COLOURED


@dataclass(frozen=True, eq=False)
class Scenarios:
    """All scenarios that agree with the pins, or only those with the fewest transfers.

    Counting them, or finding one, takes O(n) arithmetic steps once the regions are contracted.
    """

    regions: Regions
    smallest: bool = False

    def exact_count(self) -> int:
        return int(self._pass(1) << len(self._unconstrained))

    def count(self) -> Decimal:
        with localcontext(_ROUNDED):
            return Decimal(self._pass(Decimal(1)) * Decimal(2) ** len(self._unconstrained))

    def nth(self, index: int) -> Ints:
        """The transfer edges of the scenario with this number, counted from 0."""
        exact = index >= _SAFE_INDEX
        if not 0 <= index < (self.exact_count() if exact else self.count()):
            raise FitchLabError("There is no scenario with that number; they count from 0.")
        bits = index & ((1 << len(self._unconstrained)) - 1)
        rest = index >> len(self._unconstrained)
        return self._with_unconstrained(self._descend(rest if exact else Decimal(rest), None), bits)

    def sample(self, seed: int | None) -> Ints:
        """A scenario drawn uniformly."""
        generator = random.Random(seed)
        edges = self._descend(Decimal(0), generator)
        return self._with_unconstrained(edges, generator.getrandbits(len(self._unconstrained)))

    @cached_property
    def _unconstrained(self) -> Ints:
        regions = self.regions
        if self.smallest:
            return np.zeros(0, np.int64)
        unconstrained = ~(
            regions.colouring.leads_to_assigned | regions.joined | regions.pinned_transfer
        )
        return np.flatnonzero(unconstrained[1:]) + 1

    def _with_unconstrained(self, edges: list[int], bits: int) -> Ints:
        chosen = _bits_as_mask(bits, len(self._unconstrained))
        cut = self.regions.pinned_transfer | mask_of(edges, len(self.regions.pinned_transfer))
        cut[self._unconstrained[chosen]] = True
        return np.flatnonzero(cut)

    @cached_property
    def _nodes(self) -> tuple[list[int], list[int], list[bool], list[bool]]:
        """Per node, in preorder: its top vertex, the node above, coloured?, pinned as cut?"""
        regions = self.regions
        is_node = ~regions.joined & regions.colouring.leads_to_assigned
        is_node[0] = True
        vertex = np.flatnonzero(is_node)
        above = np.searchsorted(vertex, regions.top[regions.colouring.tree.parent[vertex]])
        coloured = regions.colour[vertex] != UNCOLOURED
        return (
            vertex.tolist(),
            above.tolist(),
            coloured.tolist(),
            regions.pinned_transfer[vertex].tolist(),
        )

    def _closing(self, counts: Counts, forced: bool) -> Counts:
        """The ways in which a component may end here.

        There is one transfer fewer than components, so a smallest scenario has a component without
        a block only where the pins force one.
        """
        empty, coloured = counts
        return (
            (empty, coloured) if not self.smallest or (forced and not coloured) else (0, coloured)
        )

    def _pass(self, one: Count, record: list[tuple[Counts, Counts]] | None = None) -> Count:
        """Count bottom-up. `record` gets each node's counts, and its parent's before it."""
        _, above, has_block, pinned_transfer = self._nodes
        zero = one - one
        start = ((one, zero), (zero, one))
        counts = [start[flag] for flag in has_block]
        for node in range(len(above) - 1, 0, -1):
            below = counts.pop()
            empty, coloured = before = counts[above[node]]
            if record is not None:
                record.append((below, before))
            closed_empty, closed_coloured = self._closing(below, pinned_transfer[node])
            neutral = closed_empty + closed_coloured
            if pinned_transfer[node]:
                counts[above[node]] = (empty * neutral, coloured * neutral)
            else:
                neutral += below[_EMPTY]
                counts[above[node]] = (
                    empty * neutral,
                    coloured * neutral + empty * below[_COLOURED],
                )
        if record is not None:
            record.append((counts[0], (one, zero)))
        return sum(self._closing(counts[0], True))

    def _descend(self, index: Count, generator: random.Random | None) -> list[int]:
        """Undo the pass from the top, choosing by the index or, given a generator, at random."""
        vertex, above, _, pinned_transfer = self._nodes
        record: list[tuple[Counts, Counts]] = []
        # The root hangs, by a forced cut, from an imagined empty node in the last slot.
        wanted = [(_EMPTY, index)] * (len(vertex) + 1)
        cuts = []
        with localcontext(_ROUNDED):
            self._pass(type(index)(1), record)
            for node, (below, before) in enumerate(reversed(record)):
                parent = above[node] if node else -1
                forced = pinned_transfer[node] or not node
                state, index = wanted[parent]
                closing = self._closing(below, forced)
                # Each option: cut?, the parent's state before, this node's state, its ways.
                options = [(True, state, own, closing[own]) for own in (_COLOURED, _EMPTY)]
                if not forced:
                    options.insert(0, (False, state, _EMPTY, below[_EMPTY]))
                    if state == _COLOURED:
                        options.insert(0, (False, _EMPTY, _COLOURED, below[_COLOURED]))
                weights = [before[earlier] * ways for _, earlier, _, ways in options]
                if generator:
                    index = sum(weights) * generator.getrandbits(128) / 2**128
                choice = 0
                while index >= weights[choice]:
                    index -= weights[choice]
                    choice += 1
                cut, earlier, own, ways = options[choice]
                outer, inner = (index, index) if generator else divmod(index, ways)
                wanted[parent], wanted[node] = (earlier, outer), (own, inner)
                if cut and node:
                    cuts.append(vertex[node])
        return cuts


def _bits_as_mask(number: int, length: int) -> Mask:
    """The binary digits of a number of any size, lowest first, in O(length).

    >>> _bits_as_mask(0b110, 4).tolist()
    [False, True, True, False]
    """
    packed = np.frombuffer(number.to_bytes(length // 8 + 1, "little"), np.uint8)
    return np.unpackbits(packed, count=length, bitorder="little").astype(bool)


def fewest_transfers(regions: Regions) -> int:
    """One less than the blocks, plus one for each part that the pins cut off with no block.

    Beyond the paper. O(n), or O(n log n) if a transfer is pinned.
    """
    lca = regions.colouring.lca
    pinned = int(regions.pinned_transfer.sum())
    if not pinned:
        return max(len(lca) - 1, 0)
    parts_with_blocks = len(np.unique(regions.colouring.tree.tops(regions.pinned_transfer)[lca]))
    return len(lca) + pinned - parts_with_blocks


def independent_components(regions: Regions) -> list[Ints]:
    """Lemma 5: the edges of H*, in the groups that coloured vertices divide them into.

    A scenario chooses within each group on its own. O(n log n).
    """
    tree = regions.colouring.tree
    edges = regions.largest_scenario
    if not edges.size:
        return []
    return _grouped(edges, tree.tops(regions.has_coloured_parent)[edges])


def _grouped(values: Ints, keys: Ints) -> list[Ints]:
    """The values of each key: sort by key, and split wherever it changes.

    >>> [each.tolist() for each in _grouped(np.array([1, 2, 3]), np.array([7, 5, 7]))]
    [[2], [1, 3]]
    """
    order = np.argsort(keys, kind="stable")
    return np.split(values[order], np.flatnonzero(np.diff(keys[order])) + 1)


def is_scenario(colouring: Colouring, cut: Mask) -> bool:
    """Definition 1: removing the masked edges leaves exactly the blocks connected. O(n log n)."""
    if (cut & (colouring.edge != UNCOLOURED)).any():
        return False
    return len(np.unique(colouring.tree.tops(cut)[colouring.lca])) == len(colouring.lca)
