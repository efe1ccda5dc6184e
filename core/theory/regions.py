"""What every scenario keeps connected: the coloured paths, grown along the pins.

Pins are beyond the paper. An edge pinned as no transfer carries a colour on to its other end, and
an edge pinned as a transfer is always cut. Cutting one more uncoloured edge never spoils a
scenario, so with the colouring extended in this way, Theorems 1 and 2 hold under pins too.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, follow, mask_of
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring

Pins = Mapping[int, bool]


@dataclass(frozen=True, eq=False)
class Regions:
    """The components left by the largest scenario, for a compatible colouring."""

    colouring: Colouring
    joined: Mask  # edges that no scenario cuts
    pinned_transfer: Mask  # edges pinned as transfers
    top: Ints  # the highest vertex of each vertex's region
    colour: Ints  # the block of each vertex's region

    @cached_property
    def has_coloured_parent(self) -> Mask:
        coloured: Mask = self.colour != UNCOLOURED
        return coloured[self.colouring.tree.parent]

    @property
    def block_top(self) -> Ints:
        return self.top[self.colouring.lca]

    @property
    def largest_scenario(self) -> Ints:
        """H* (Proposition 3 and Observation 1): every edge that may be cut. O(n)."""
        return np.flatnonzero(~self.joined)[1:]


def regions(colouring: Colouring, pins: Pins) -> Regions:
    """O(n), or O(n log n) if an edge is pinned as no transfer."""
    tree = colouring.tree
    joined = colouring.edge != UNCOLOURED
    pinned_transfer = mask_of([edge for edge, transfer in pins.items() if transfer], tree.size)
    top, alone = np.append(colouring.lca, 0)[colouring.edge], np.flatnonzero(~joined)
    top[alone] = alone
    colour = colouring.vertex
    if pinned_no_transfer := [edge for edge, transfer in pins.items() if not transfer]:
        joined[pinned_no_transfer] = True
        top[pinned_no_transfer] = tree.parent[pinned_no_transfer]
        top = follow(top)
        colour = np.full(tree.size, UNCOLOURED)
        colour[top[colouring.lca]] = np.arange(len(colouring.lca))
        colour = colour[top]
    return Regions(colouring, joined, pinned_transfer, top, colour)
