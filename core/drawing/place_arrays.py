"""Places as arrays: reading them one at a time would dominate a click."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from fitchlab.core.basics.arrays import Mask, mask_of
from fitchlab.core.drawing.layouts.places import Layout, Place


class PlaceArrays:
    """`at` has the vertex of each place, and 0 for a run of siblings; `index` is its inverse."""

    def __init__(self, places: Sequence[Place]) -> None:
        self.at = np.array([place.vertex or 0 for place in places])
        self.index = {p.vertex: at for at, p in enumerate(places) if p.vertex is not None}
        self.is_vertex = mask_of(list(self.index.values()), len(places))
        self.is_row = np.array([place.is_row for place in places])
        # Edges with the same number run along each other, from one vertex to one side. None is
        # negative, though the root's parent is -1.
        self.stems = np.array([2 * (place.parent + 1) + (place.shared < 0) for place in places])
        self.first, self.last = np.array([place.span for place in places]).T
        self.wedges = np.flatnonzero(self.is_row & (self.first < self.last))
        self.hidden = np.array([place.hidden for place in places])

    def among(self, vertices: Sequence[int]) -> Mask:
        return mask_of([self.index[v] for v in self.index.keys() & vertices], len(self.at))


_OF_LAYOUT: WeakKeyDictionary[Layout, PlaceArrays] = WeakKeyDictionary()


def place_arrays(layout: Layout) -> PlaceArrays:
    if (known := _OF_LAYOUT.get(layout)) is None:
        known = _OF_LAYOUT[layout] = PlaceArrays(layout.places)
    return known
