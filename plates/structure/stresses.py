"""What is asked of a real panel's stresses, in MPa."""

import math
from itertools import product

from plates.mechanics.stress import Range, Stress


def von_mises(x: float, y: float, shear: float) -> float:
    return math.sqrt(x**2 + y**2 - x * y + 3 * shear**2)


def corners(stress: Stress) -> list[Range]:
    """(σx, σy) at each, the most compressed first."""
    return sorted(set(product(stress.x, stress.y)), reverse=True)


def worst_corner(stress: Stress) -> Range:
    return max(corners(stress), key=lambda at: von_mises(at[0], at[1], stress.shear))


def compressed_part(stress: Stress) -> Stress:
    """Each direct stress down to zero; of one that is all tension, its least tension."""
    x, y = ((max(ends), max(min(ends), min(max(ends), 0.0))) for ends in (stress.x, stress.y))
    return Stress.of(x, y, stress.shear)


def stress_at(ends: Range, share: float) -> float:
    stress = ends[0] + (ends[1] - ends[0]) * share
    return stress if abs(stress) > 1e-9 * max(map(abs, ends)) else 0.0


def stress_within(stress: Stress, x: Range, y: Range) -> Stress:
    """In the part of a panel between these shares of its length and width."""
    along = stress_at(stress.x, y[0]), stress_at(stress.x, y[1])
    across = stress_at(stress.y, x[0]), stress_at(stress.y, x[1])
    return Stress.of(along, across, stress.shear)
