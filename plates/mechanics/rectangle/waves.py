"""The shortest waves that can buckle at a given load, which the mesh must therefore resolve.

A mode at a load factor up to k is built of waves that the stresses k·load can sustain. The
dispersion relation bounds their wavenumbers, so a mesh that resolves the bound hides no lower mode.
"""

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.stress import Stress

_DIRECTIONS = np.linspace(0, np.pi / 2, 9)[:, None]
_ALL_ROUND = np.linspace(0, np.pi, 48, endpoint=False)[:, None]
# A free edge traps waves that are shorter than any the open plate sustains.
_FREE_EDGE_MARGIN = 1.35


def compresses(stress: Stress) -> Array:
    """Whether a principal stress is compressive somewhere; short enough waves then buckle."""
    x = np.maximum(stress.x_start, stress.x_end)
    y = np.maximum(*stress.y)
    return (x > 0) | (y > 0) | (stress.shear**2 > x * y * (1 + 1e-14))


def shortest_waves(plates: Plate, factors: Array) -> Array:
    """For each of a family's stacked plates, a row in 1/b.

    It holds the largest wavenumbers in x and y, then the rates at which tension and foundation
    make a disturbance decay in x and y.
    """
    forces = Stress(*(np.pi**2 * (factors * np.array(plates.load) + np.array(plates.held))))
    # Stretch y so that the plate bends alike both ways.
    stretch = plates.rigidity.d22**0.25
    n_x = np.maximum(forces.x_start, forces.x_end)
    across = np.array(forces.y) / stretch**2
    n_y, n_xy = across.max(axis=0), np.abs(forces.shear) / stretch
    twist = 2 * plates.rigidity.h / stretch**2

    # Angles count toward the diagonal that the shear compresses.
    d16, d26 = plates.rigidity.d16 / stretch, plates.rigidity.d26 / stretch**3
    is_anisotropic = d16.any() or d26.any()
    driven = np.where(forces.shear > 0, -4.0, 4.0)

    def reach(angles: Array) -> Array:
        cos, sin = np.cos(angles), np.sin(angles)
        drive = np.maximum(n_x * cos**2 + n_y * sin**2 + n_xy * (2 * cos * sin), 0)
        bending = cos**4 + sin**4 + twist * (cos * sin) ** 2
        if is_anisotropic:
            bending += driven * cos * sin * (d16 * cos**2 + d26 * sin**2)
        root = np.sqrt(np.maximum(drive**2 - 4 * bending * plates.foundation, 0))
        radius = np.sqrt((drive + root) / (2 * bending))
        return np.array([np.abs(radius * cos).max(axis=0), (radius * sin).max(axis=0)])

    # Under heavy tension only a narrow fan about the principal direction is in compression.
    principal = np.arctan2(2 * n_xy, n_x - n_y)[None] / 2
    x, y = np.maximum(reach(_ALL_ROUND if is_anisotropic else _DIRECTIONS), reach(principal))
    margin = _FREE_EDGE_MARGIN if "F" in plates.edges else 1.0
    x, y = margin * x, margin * y / stretch
    along_x = [(s, s.area * forces.x_at(s.position)) for s in plates.longitudinal]
    along_y = [(s, s.area * forces.y_at(s.position)) for s in plates.transverse]
    bed = np.sqrt(plates.foundation)
    held = np.asarray(plates.wavenumber)
    return np.column_stack(
        [
            np.where(held, held, _with_struts(x, along_x, stretch)),
            _with_struts(y, along_y, stretch**3),
            np.sqrt(np.maximum(-np.minimum(forces.x_start, forces.x_end), 0) + bed),
            np.sqrt(np.maximum(-across.min(axis=0), 0) + bed) / stretch,
        ]
    )


def _with_struts(open_plate: Array, struts: list[tuple[Stiffener, float]], bed: float) -> Array:
    """A loaded stiffener resists a wave α with its own EI·α⁴ and the plate's `bed`·α³."""
    largest = open_plate
    for stiffener, force in struts:
        pushed = np.maximum(force, 0)
        euler = np.sqrt(pushed / np.maximum(stiffener.bending, 1e-200))
        largest = np.maximum(largest, np.minimum(euler, open_plate + pushed / bed))
    return largest
