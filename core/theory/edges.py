"""The classes of tree edges. Entry 0 of each array is the root, which has no edge: forbidden."""

import numpy as np

from fitchlab.core.basics.arrays import Codes, sums_by
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring
from fitchlab.core.theory.regions import Regions
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN


def classify_edges(regions: Regions) -> Codes:
    """Theorem 1: ends coloured alike, forbidden; differently, essential; else ambiguous. O(n)."""
    coloured = regions.colour != UNCOLOURED
    codes = np.full(len(coloured), AMBIGUOUS, np.int8)
    codes[regions.pinned_transfer | (coloured & regions.has_coloured_parent)] = ESSENTIAL
    codes[regions.joined] = FORBIDDEN
    codes[0] = FORBIDDEN
    return codes


def classify_edges_over_refinements(colouring: Colouring) -> Codes:
    """Beyond the paper: Theorem 1 over all refinements, in O(n).

    A coloured edge is forbidden. Any other is essential iff both its ends stay coloured.
    The lower end stays coloured if it is an assigned leaf or all its child edges share a colour.
    The upper end does if the edge above it and all its other child edges share one.
    """
    tree, edge = colouring.tree, colouring.edge
    parent = tree.parent
    uncoloured = edge == UNCOLOURED
    uncoloured_children = sums_by(parent[1:][uncoloured[1:]], 1, tree.size)
    one_colour = colouring.vertex >= 0
    lower_fixed = one_colour & (uncoloured_children == 0)
    upper_fixed = one_colour & ~uncoloured & (uncoloured_children == 1)
    codes = np.full(tree.size, AMBIGUOUS, np.int8)
    codes[lower_fixed & upper_fixed[parent]] = ESSENTIAL
    codes[~uncoloured] = FORBIDDEN
    codes[0] = FORBIDDEN
    return codes
