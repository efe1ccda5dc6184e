"""From a position along the rows and a distance from the root to the page, in either layout."""

import math
from dataclasses import dataclass

from fitchlab.core.drawing.figures.drawing import Drawing, through
from fitchlab.core.drawing.shapes.scene import Point

SWEEP = math.radians(352)


@dataclass(frozen=True)
class Rectangular:
    top: float
    step: float

    def point(self, along: float, distance: float) -> Point:
        return distance, self.top + (along + 0.5) * self.step

    def distance(self, point: Point) -> float:
        return point[0]

    def pitch(self, _distance: float) -> float:
        return self.step

    def onwards(self, _start: float, stop: float, distance: float) -> str:
        """The rest of a path that runs along the rows."""
        return f"V{self.point(stop, distance)[1]:.2f}"

    def samples(self, start: float, stop: float, distance: float) -> list[Point]:
        return [self.point(start, distance), self.point(stop, distance)]

    def angle(self, _along: float) -> float:
        return 0


@dataclass(frozen=True)
class Circular:
    centre: Point
    step: float  # radians
    first: float

    def _turn(self, along: float) -> float:
        return self.first + (along + 0.5) * self.step

    def point(self, along: float, distance: float) -> Point:
        turn, (x, y) = self._turn(along), self.centre
        return x + distance * math.cos(turn), y + distance * math.sin(turn)

    def distance(self, point: Point) -> float:
        return math.dist(point, self.centre)

    def pitch(self, distance: float) -> float:
        return min(self.step, 1) * distance

    def onwards(self, start: float, stop: float, distance: float) -> str:
        x, y = self.point(stop, distance)
        flags = f"{abs(stop - start) * self.step > math.pi:d} {stop > start:d}"
        return f"A{distance:.2f} {distance:.2f} 0 {flags} {x:.2f} {y:.2f}"

    def samples(self, start: float, stop: float, distance: float) -> list[Point]:
        steps = int(abs(stop - start) * self.step / 0.15) + 1
        return [
            self.point(start + (stop - start) * at / steps, distance) for at in range(steps + 1)
        ]

    def angle(self, along: float) -> float:
        return math.degrees(self._turn(along))


Projection = Rectangular | Circular


def stem(projection: Projection, start: float, stop: float, distance: float) -> str:
    return through([projection.point(start, distance)]) + projection.onwards(start, stop, distance)


def band(projection: Projection, start: float, stop: float, near: float, far: float) -> str:
    x, y = projection.point(stop, far)
    back = projection.onwards(stop, start, far)
    return f"{stem(projection, start, stop, near)}L{x:.2f} {y:.2f}{back}"


def write_outwards(
    drawing: Drawing,
    projection: Projection,
    words: str,
    at: tuple[float, float],
    font: float,
    fill: str,
    bold: bool = False,
) -> None:
    """Text that leads away from the root, and is never upside down."""
    angle = (projection.angle(at[0]) + 90) % 360 - 90
    anchor, angle = ("end", angle - 180) if angle > 90 else ("start", angle)
    drawing.text(words, projection.point(*at), font, fill, anchor, bold, angle)
