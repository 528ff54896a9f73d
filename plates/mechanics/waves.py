"""The shortest waves that can buckle at a given load, which the mesh must therefore resolve.

A mode at a load factor up to k is built of waves that the stresses k·load can sustain. The
dispersion relation bounds their wavenumbers, so a mesh that resolves the bound hides no lower mode.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from plates.mechanics.plate import Plate

_DIRECTIONS = np.linspace(0, np.pi / 2, 17)
# A free edge traps waves that are shorter than any the open plate sustains.
_FREE_EDGE_MARGIN = 1.35


class Waves(NamedTuple):
    """The largest wavenumbers in 1/b, and the decay rates that tension and foundation cause."""

    x: float
    y: float
    decay_x: float = 0.0
    decay_y: float = 0.0


def shortest_waves(plates: Sequence[Plate], factors: Sequence[float]) -> list[Waves]:
    table = np.array([(*p.load, *p.held, p.ortho_y, p.ortho_h, p.foundation) for p in plates])
    forces = np.pi**2 * (np.array(factors)[:, None] * table[:, :4] + table[:, 4:8])
    ortho_y, ortho_h, foundation = (table[:, [column]] for column in (8, 9, 10))
    # Stretch y so that the plate bends alike both ways.
    stretch = ortho_y**0.25
    n_x = forces[:, :2].max(axis=1, keepdims=True)
    n_y, n_xy = forces[:, [2]] / stretch**2, np.abs(forces[:, [3]]) / stretch
    # Under heavy tension only a narrow fan about the principal direction is in compression.
    principal = np.arctan2(2 * n_xy, n_x - n_y) / 2
    angles = np.hstack([np.tile(_DIRECTIONS, (len(plates), 1)), principal])
    cos, sin = np.cos(angles), np.sin(angles)
    drive = np.maximum(n_x * cos**2 + n_y * sin**2 + 2 * n_xy * cos * sin, 0)
    bending = cos**4 + 2 * ortho_h / stretch**2 * (cos * sin) ** 2 + sin**4
    root = np.sqrt(np.maximum(drive**2 - 4 * bending * foundation, 0))
    radius = np.sqrt((drive + root) / (2 * bending))
    tension_x = np.maximum(-forces[:, :2].min(axis=1, keepdims=True), 0)
    bounds = np.hstack(
        [
            (radius * cos).max(axis=1, keepdims=True),
            (radius * sin).max(axis=1, keepdims=True) / stretch,
            np.sqrt(tension_x + np.sqrt(foundation)),
            np.sqrt(np.maximum(-n_y, 0) + np.sqrt(foundation)) / stretch,
        ]
    )
    rows = zip(plates, factors, bounds.tolist(), strict=True)
    return [_with_trapped_waves(plate, factor, Waves(*row)) for plate, factor, row in rows]


def _with_trapped_waves(plate: Plate, factor: float, waves: Waves) -> Waves:
    if "F" in plate.edges:
        waves = waves._replace(x=_FREE_EDGE_MARGIN * waves.x, y=_FREE_EDGE_MARGIN * waves.y)
    if not (plate.longitudinal or plate.transverse):
        return waves
    load, held = plate.load, plate.held
    along_x = (
        (s.area * (factor * load.x_at(s.position) + held.x_at(s.position)), s.bending)
        for s in plate.longitudinal
    )
    along_y = ((s.area * (factor * load.y + held.y), s.bending) for s in plate.transverse)
    return waves._replace(
        x=_strut_wavenumber(waves.x, along_x, plate.ortho_y**0.25),
        y=_strut_wavenumber(waves.y, along_y, plate.ortho_y**0.75),
    )


def _strut_wavenumber(
    open_plate: float, struts: Iterable[tuple[float, float]], bed: float
) -> float:
    """A loaded stiffener resists a wave α with its own EI·α⁴ and the plate's `bed`·α³."""
    largest = open_plate
    for force, bending in struts:
        if force > 0:
            euler = math.pi * math.sqrt(force / bending) if bending else math.inf
            largest = max(largest, min(euler, open_plate + math.pi**2 * force / bed))
    return largest
