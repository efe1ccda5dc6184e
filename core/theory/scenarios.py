"""Counting, numbering and sampling scenarios without listing them.

Shrink each region to a point. Going up the tree that remains, a point is *free* if its component
holds no block so far and *held* if it holds one; a scenario never joins two held parts. An edge
with no assigned leaf below it is left out, since cutting it or not changes nothing else.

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
_FREE, _HELD = 0, 1

Count = Any  # int or Decimal, never mixed within one pass
Counts = tuple[Count, Count]  # indexed by _FREE and _HELD


@dataclass(frozen=True, eq=False)
class Scenarios:
    """All scenarios that agree with the pins, or only those with the fewest transfers."""

    regions: Regions
    smallest: bool = False

    def exact_count(self) -> int:
        return int(self._pass(1) << len(self._loose))

    def count(self) -> Decimal:
        with localcontext(_ROUNDED):
            return Decimal(self._pass(Decimal(1)) * Decimal(2) ** len(self._loose))

    def nth(self, index: int) -> Ints:
        """The transfer edges of the scenario with this number, counted from 0."""
        exact = index >= _SAFE_INDEX
        if not 0 <= index < (self.exact_count() if exact else self.count()):
            raise FitchLabError("There is no scenario with that number; they count from 0.")
        bits = index & ((1 << len(self._loose)) - 1)
        rest = index >> len(self._loose)
        return self._with_loose(self._descend(rest if exact else Decimal(rest), None), bits)

    def sample(self, seed: int | None) -> Ints:
        """A scenario drawn uniformly."""
        generator = random.Random(seed)
        edges = self._descend(Decimal(0), generator)
        return self._with_loose(edges, generator.getrandbits(len(self._loose)))

    @cached_property
    def _loose(self) -> Ints:
        regions = self.regions
        if self.smallest:
            return np.zeros(0, np.int64)
        loose = ~(regions.colouring.leads_to_assigned | regions.joined | regions.severed)
        return np.flatnonzero(loose[1:]) + 1

    def _with_loose(self, edges: list[int], bits: int) -> Ints:
        packed = np.frombuffer(bits.to_bytes(len(self._loose) // 8 + 1, "little"), np.uint8)
        chosen = np.unpackbits(packed, count=len(self._loose), bitorder="little").astype(bool)
        cut = self.regions.severed | mask_of(edges, len(self.regions.severed))
        cut[self._loose[chosen]] = True
        return np.flatnonzero(cut)

    @cached_property
    def _points(self) -> tuple[list[int], list[int], list[bool], list[bool]]:
        """Per point, in preorder: its top vertex, the point above, coloured?, pinned as cut?"""
        regions = self.regions
        is_point = ~regions.joined & regions.colouring.leads_to_assigned
        is_point[0] = True
        vertex = np.flatnonzero(is_point)
        above = np.searchsorted(vertex, regions.top[regions.colouring.tree.parent[vertex]])
        coloured = regions.colour[vertex] != UNCOLOURED
        return vertex.tolist(), above.tolist(), coloured.tolist(), regions.severed[vertex].tolist()

    def _closing(self, counts: Counts, forced: bool) -> Counts:
        """The ways in which a component may end here.

        There is one transfer fewer than components, so a smallest scenario has a component without
        a block only where the pins force one.
        """
        free, held = counts
        return (free, held) if not self.smallest or (forced and not held) else (0, held)

    def _pass(self, one: Count, record: list[tuple[Counts, Counts]] | None = None) -> Count:
        """Count bottom-up. `record` gets each point's counts, and its parent's before it."""
        _, above, coloured, severed = self._points
        zero = one - one
        start = ((one, zero), (zero, one))
        counts = [start[flag] for flag in coloured]
        for point in range(len(above) - 1, 0, -1):
            below = counts.pop()
            free, held = before = counts[above[point]]
            if record is not None:
                record.append((below, before))
            closed_free, closed_held = self._closing(below, severed[point])
            neutral = closed_free + closed_held
            if severed[point]:
                counts[above[point]] = (free * neutral, held * neutral)
            else:
                neutral += below[_FREE]
                counts[above[point]] = (free * neutral, held * neutral + free * below[_HELD])
        if record is not None:
            record.append((counts[0], (one, zero)))
        return sum(self._closing(counts[0], True))

    def _descend(self, index: Count, generator: random.Random | None) -> list[int]:
        """Undo the pass from the top, choosing by the index or, given a generator, at random."""
        vertex, above, _, severed = self._points
        record: list[tuple[Counts, Counts]] = []
        # The root hangs, by a forced cut, from an imagined free point in the last slot.
        wanted = [(_FREE, index)] * (len(vertex) + 1)
        cuts = []
        with localcontext(_ROUNDED):
            self._pass(type(index)(1), record)
            for point, (below, before) in enumerate(reversed(record)):
                parent = above[point] if point else -1
                forced = severed[point] or not point
                state, index = wanted[parent]
                closing = self._closing(below, forced)
                # Each option: cut?, the parent's state before, this point's state, its ways.
                options = [(True, state, own, closing[own]) for own in (_HELD, _FREE)]
                if not forced:
                    options.insert(0, (False, state, _FREE, below[_FREE]))
                    if state == _HELD:
                        options.insert(0, (False, _FREE, _HELD, below[_HELD]))
                weights = [before[earlier] * ways for _, earlier, _, ways in options]
                if generator:
                    index = sum(weights) * generator.getrandbits(128) / 2**128
                choice = 0
                while index >= weights[choice]:
                    index -= weights[choice]
                    choice += 1
                cut, earlier, own, ways = options[choice]
                outer, inner = (index, index) if generator else divmod(index, ways)
                wanted[parent], wanted[point] = (earlier, outer), (own, inner)
                if cut and point:
                    cuts.append(vertex[point])
        return cuts


def fewest_transfers(regions: Regions) -> int:
    """One less than the blocks, plus one for each part that the pins cut off with no block."""
    lca = regions.colouring.lca
    pinned = int(regions.severed.sum())
    if not pinned:
        return max(len(lca) - 1, 0)
    parts_with_blocks = len(np.unique(regions.colouring.tree.tops(regions.severed)[lca]))
    return len(lca) + pinned - parts_with_blocks


def independent_components(regions: Regions) -> list[Ints]:
    """The edges of H*, in the groups that coloured vertices divide them into."""
    tree = regions.colouring.tree
    edges = regions.largest_scenario
    if not edges.size:
        return []
    group = tree.tops((regions.colour != UNCOLOURED)[tree.parent])[edges]
    order = np.argsort(group, kind="stable")
    return np.split(edges[order], np.flatnonzero(np.diff(group[order])) + 1)


def is_scenario(colouring: Colouring, cut: Mask) -> bool:
    """Whether removing the masked edges leaves exactly the blocks connected."""
    if (cut & (colouring.edge != UNCOLOURED)).any():
        return False
    return len(np.unique(colouring.tree.tops(cut)[colouring.lca])) == len(colouring.lca)
