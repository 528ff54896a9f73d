"""Wood and Armer's design moments, for bars along x and y in both faces of a slab.

Take m as the moment that the bars resist and n as the other, both positive where they stretch the
face. The design moment is m + |mxy| where n + |mxy| ≥ 0. Elsewhere the other bars are not needed,
and it is m + mxy²/|n|. A negative result means that these bars are not needed either.
"""

from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.slab.deflection import Forces

# Each design moment's m and n, and the sign that makes them stretch its face.
DESIGN_MOMENTS = {
    "mx_bottom": ("mx", "my", +1),
    "my_bottom": ("my", "mx", +1),
    "mx_top": ("mx", "my", -1),
    "my_top": ("my", "mx", -1),
}
_NO_WIDTH = 1e-9  # two stations this close stand on the two sides of a node, where m may jump


class DesignMoment(NamedTuple):
    """By slab, x station and y station; positive where the bars are needed."""

    values: Array
    by_ridge: Array  # whether the change from one formula to the other passes next to the station


def design_moment(forces: Forces, name: str) -> DesignMoment:
    """The two formulae meet in a ridge, on which the greatest value may lie.

    A grid would miss its crest by a share of the spacing. So where the ridge passes between two
    stations, the nearer one takes the value on the ridge if that is greater.
    """
    own, other, sign = DESIGN_MOMENTS[name]
    twist = np.abs(forces.mxy)
    plain, spare = sign * forces[own] + twist, sign * forces[other] + twist
    relieved = spare < 0
    by_ridge = np.zeros(plain.shape, dtype=bool)
    if not relieved.any():
        return DesignMoment(plain, by_ridge)
    short = np.minimum(spare, 0.0)
    values = plain + twist * short / (twist - short + 1e-300)
    flat, plain, spare = values.ravel(), plain.ravel(), spare.ravel()
    for axis, stride in ((1, values.shape[2]), (2, 1)):
        wide = np.r_[np.diff(forces.stations[axis - 1].points) > _NO_WIDTH, False]
        sides = relieved.ravel()
        first = np.flatnonzero(sides[:-stride] != sides[stride:])
        first = first[wide[first // stride % len(wide)]]
        second = first + stride
        share = spare[first] / (spare[first] - spare[second])
        crest = plain[first] + share * (plain[second] - plain[first])
        np.maximum.at(flat, np.where(share < 0.5, first, second), crest)
        by_ridge.ravel()[first] = by_ridge.ravel()[second] = True
    return DesignMoment(values, by_ridge)
