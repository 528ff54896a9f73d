"""A steel panel under its loads."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.folded.wall import Wall
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.stress import Stress

# The b/t·√(fy/E) above which a wall between two folds buckles before it yields.
_SLENDER = 1.4


class LoadedPanel(NamedTuple):
    """In the solver's axes, where the stiffeners run along x. The ends are hinged."""

    plate: FoldedPlate
    fy: float
    stress: Stress
    pressure: float = 0.0  # toward +z, in the unit of the stresses
    straight_sides: bool = True
    is_continuous: bool = False  # over frames, so that the panel repeats after two spans
    turned: bool = False  # whether the user's x is this y

    @classmethod
    def of(
        cls,
        plate: FoldedPlate,
        fy: float,
        stress: Stress,
        pressure: float = 0.0,
        sides: str | None = None,
        is_continuous: bool = False,
    ) -> "LoadedPanel":
        """From the user's axes. Straight sides would resist bending in the plane, so by default
        they are free wherever a stress varies."""
        if turned := bool(plate.transverse):
            plate, stress = plate.turned(), stress.turned()
        is_even = stress.x_start == stress.x_end and stress.y_start == stress.y_end
        straight = sides == "straight" if sides else is_even
        return cls(plate, fy, stress, pressure, straight, is_continuous, turned)

    @property
    def widths(self) -> Array:
        """Of the subpanels, from y = 0."""
        return np.diff(self.plate.folds)

    @property
    def yield_factor(self) -> float:
        """The factor on the stresses at which the flat panel first yields."""
        stress = self.stress
        square = max(x * x - x * y + y * y for x, y in product(stress.x, stress.y))
        if self.plate.longitudinal:
            square = max(square, max(x * x for x in stress.x) - 3 * stress.shear**2)
        return self.fy / math.sqrt(square + 3 * stress.shear**2)

    @property
    def most_sags(self) -> Array:
        """At which each stiffener counts as collapsed under pressure.

        One that has formed its hinges can hang in the plating as in a net, and the load then rises
        again. So it may sag by four times as much as a hinged beam at first yield, or by a/50.
        """
        plate, sags = self.plate, []
        for each, plating in zip(plate.longitudinal, plate.platings(), strict=True):
            area, moment, _ = each.moments()
            centroid = moment / (area + plating * plate.t)
            reach = max(abs(z - centroid) for wall in each.walls for _, z in wall[:2])
            in_bending, in_shear = plate.a / (9.6 * reach), 0.375
            sags.append(4 * (in_bending + in_shear) * self.fy / plate.modulus)
        return np.minimum(sags, 1 / 50) * plate.a

    def slenderness(self, wall: Wall) -> float:
        return wall.width / wall.thickness * math.sqrt(self.fy / self.plate.modulus)

    def slender_walls(self, stiffener: int) -> list[Wall]:
        """Those of its walls that lie between two folds, and buckle before they yield."""
        walls = self.plate.longitudinal[stiffener].walls
        corners = [corner for wall in walls for corner in wall[:2]]
        return [
            wall
            for wall in walls
            if all(corner[1] == 0 or corners.count(corner) > 1 for corner in wall[:2])
            and self.slenderness(wall) > _SLENDER
        ]
