"""A plate and the walls of its stiffeners, in any consistent units."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from plates.mechanics.folded.wall import Wall


class Stiffener(NamedTuple):
    """Its walls' corners are measured from its position."""

    position: float
    walls: tuple[Wall, ...]
    axial: float = 1.0  # the share of its walls' in-plane stiffness that counts

    @property
    def feet(self) -> list[float]:
        """Where its webs meet the plate."""
        return [self.position + y for y in _feet(self.walls)]

    @property
    def is_closed(self) -> bool:
        return len(self.feet) > 1

    def moments(self) -> tuple[float, float, float]:
        """Its area, and its first and second moments about the plate's mid-plane."""
        area = first = second = 0.0
        for wall in self.walls:
            part, low, high = wall.width * wall.thickness, wall.start[1], wall.end[1]
            area += part
            first += part * (low + high) / 2
            second += part * (low**2 + low * high + high**2) / 3
        return area, first, second

    def inertia(self, plating_area: float) -> float:
        """What it adds to the second moment of area of a strip of plate."""
        area, first, second = (self.axial * each for each in self.moments())
        return second - first**2 / (area + plating_area)

    def torsion_constant(self, thickness: float) -> float:
        """St Venant's J. The plate, `thickness` thick, closes each cell."""
        open_part = sum(wall.twisting * wall.width * wall.thickness**3 for wall in self.walls) / 3
        if not self.is_closed:
            return open_part
        cell = [wall for wall in self.walls if wall.start[1] + wall.end[1] > 0]
        area = sum((w.end[0] - w.start[0]) * (w.start[1] + w.end[1]) / 2 for w in cell)
        around = sum(wall.width / wall.thickness for wall in cell) / self.axial
        around += (self.feet[1] - self.feet[0]) / thickness
        return open_part + 4 * area**2 / around * len(self.walls) / len(cell)

    def with_inertia_cut(self, share: float, plating_area: float) -> "Stiffener":
        """The stiffener whose walls stretch so much more that its I is this share of its own."""
        if share == 1:
            return self
        area, first, second = self.moments()
        wanted = share * self.inertia(plating_area)
        square, linear = area * second - first**2, second * plating_area - wanted * area
        root = math.sqrt(linear**2 + 4 * square * wanted * plating_area)
        return self._replace(axial=2 * wanted * plating_area / (linear + root))


@lru_cache(maxsize=256)
def _feet(walls: tuple[Wall, ...]) -> list[float]:
    return sorted({y for wall in walls for y, z in wall[:2] if z == 0})


class FoldedPlate(NamedTuple):
    """Stiffeners are sorted by position. Only the longitudinal ones may be closed, if both
    families are there."""

    a: float
    b: float
    t: float
    modulus: float
    nu: float
    edges: str  # at x = 0, y = 0, x = a, y = b
    springs: tuple[float, ...]  # moment per length and radian, of each edge that is E
    longitudinal: tuple[Stiffener, ...]
    transverse: tuple[Stiffener, ...] = ()

    def rigidity(self, thickness: float) -> float:
        """D of a wall."""
        return self.modulus * thickness**3 / (12 * (1 - self.nu**2))

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.nu))

    @property
    def has_supported_ends(self) -> bool:
        return not set(self.edges[::2]) & set("FG")

    @property
    def folds(self) -> list[float]:
        """The y of the plate's two edges, and of each line where a web meets it."""
        feet = (foot for stiffener in self.longitudinal for foot in stiffener.feet)
        return sorted({0.0, self.b, *feet})

    @property
    def bays(self) -> list[float]:
        """Likewise along x."""
        return sorted({0.0, self.a, *(foot for each in self.transverse for foot in each.feet)})

    def platings(self) -> list[float]:
        """Each longitudinal's width of plate: half-way to the next support, or to a free edge."""
        lines = [0.0, *(stiffener.position for stiffener in self.longitudinal), self.b]
        halves = [(stop - start) / 2 for start, stop in pairwise(lines)]
        for end, edge in zip((0, -1), self.edges[1::2], strict=True):
            halves[end] *= 2 if edge in "FG" else 1
        return [left + right for left, right in pairwise(halves)]

    def turned(self) -> "FoldedPlate":
        """With x and y exchanged."""
        order = (1, 0, 3, 2)
        return self._replace(
            a=self.b,
            b=self.a,
            edges="".join(self.edges[index] for index in order),
            springs=tuple(self.springs[index] for index in order),
            longitudinal=self.transverse,
            transverse=self.longitudinal,
        )
