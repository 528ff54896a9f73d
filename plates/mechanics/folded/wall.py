"""One flat wall of a cross-section."""

import math
from typing import NamedTuple

# Across the panel, and out of the plate's mid-plane.
Corner = tuple[float, float]


class Wall(NamedTuple):
    """A wall on its mid-surface."""

    start: Corner
    end: Corner
    thickness: float
    twisting: float = 1.0  # the share of a thin wall's torsional stiffness that it has

    @property
    def width(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> Corner:
        width = self.width
        return (self.end[0] - self.start[0]) / width, (self.end[1] - self.start[1]) / width

    def mirrored(self) -> "Wall":
        """Its twin on the plate's other face."""
        (y0, z0), (y1, z1) = self.start, self.end
        return self._replace(start=(y0, 0.0 - z0), end=(y1, 0.0 - z1))


def clearance(one: Wall, other: Wall) -> float:
    """The gap between two walls, taken as rectangles; negative if they overlap."""
    gaps = []
    for cos, sin in (one.direction, other.direction):
        for axis in ((cos, sin), (-sin, cos)):
            (low, high), (other_low, other_high) = _shadow(one, axis), _shadow(other, axis)
            gaps.append(max(other_low - high, low - other_high))
    return max(gaps)


def _shadow(wall: Wall, axis: Corner) -> tuple[float, float]:
    ends = [y * axis[0] + z * axis[1] for y, z in (wall.start, wall.end)]
    cos, sin = wall.direction
    half = wall.thickness / 2 * abs(cos * axis[1] - sin * axis[0])
    return min(ends) - half, max(ends) + half
