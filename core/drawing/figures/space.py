"""Finding a free place for a label."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from fitchlab.core.drawing.shapes.scene import Point

_FINEST, _MOST_CELLS = 0.4, 2500


class Space:
    """A raster of what is drawn. A label may cover a line if it must, but never what is taken."""

    def __init__(
        self, width: float, height: float, allows: Callable[[Point], bool] = lambda _: True
    ) -> None:
        self.width, self.height, self.allows = width, height, allows
        self.cell = max(_FINEST, max(width, height) / _MOST_CELLS)
        shape = int(width / self.cell) + 1, int(height / self.cell) + 1
        self.taken, self.lines = np.zeros(shape, bool), np.zeros(shape, bool)

    def _cells(self, centre: Point, width: float, height: float) -> tuple[slice, slice]:
        across, down = (
            slice(max(int((at - size / 2) / self.cell), 0), int((at + size / 2) / self.cell) + 1)
            for at, size in zip(centre, (width, height), strict=True)
        )
        return across, down

    def take(self, centre: Point, width: float, height: float) -> None:
        self.taken[self._cells(centre, width, height)] = True

    def trace(self, points: Sequence[Point]) -> None:
        for start, stop in pairwise(points):
            steps = int(math.dist(start, stop) / self.cell / 4) + 2
            shares = np.arange(steps) / (steps - 1)
            xs, ys = (
                ((one + shares * (other - one)) / self.cell).astype(int) % size
                for one, other, size in zip(start, stop, self.lines.shape, strict=True)
            )
            self.lines[xs, ys] = True

    def find(
        self, centres: Iterable[Point], width: float, height: float, over_lines: bool = False
    ) -> Point | None:
        """The first of these at which a box of this size is free."""
        for x, y in centres:
            left, right, top, bottom = x - width / 2, x + width / 2, y - height / 2, y + height / 2
            if left < 0 or top < 0 or right > self.width or bottom > self.height:
                continue
            cells = self._cells((x, y), width, height)
            if self.taken[cells].any() or (not over_lines and self.lines[cells].any()):
                continue
            if all(map(self.allows, ((left, top), (left, bottom), (right, top), (right, bottom)))):
                return x, y
        return None


def around(at: Point, width: float, height: float, gaps: Iterable[float]) -> Iterator[Point]:
    """The centres of boxes that keep each of these gaps from a point, those to its left first."""
    for gap in gaps:
        for degrees in (180, 210, 150, 240, 120, 270, 90, 300, 60, 330, 30, 0):
            dx, dy = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
            reach = max(abs(dx), abs(dy))
            yield (
                at[0] + gap * dx + width / 2 * dx / reach,
                at[1] + gap * dy + height / 2 * dy / reach,
            )
