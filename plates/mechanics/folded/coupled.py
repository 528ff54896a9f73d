"""The lowest roots of a hinged panel under many loads that couple its sine waves."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from plates.mechanics.folded.condensed import Condensed, Works
from plates.mechanics.folded.davidson import Roots
from plates.mechanics.folded.energy import Energy
from plates.mechanics.folded.iterations import Greatest, lanczos, lobpcg
from plates.mechanics.folded.strip import Z
from plates.mechanics.numerics.arrays import Array

_AT_A_TIME = 48_000  # unknowns of all the loads that step together, so that they stay in cache
# Single precision halves the cost of steps with so many products, and can reach such a residual.
_MANY_PRODUCTS, _SINGLE_TOL = 500_000, 1e-5


def coupled_roots(
    panel: Condensed, works: Sequence[Energy], tol: float, reliefs: Sequence[Energy] = ()
) -> list[Roots | None]:
    """Of K − α·work, less the relief if there is one; then without the modes.

    None where another solver must take over.
    """
    space, found = panel.space, list[Roots | None]()
    # It excites every mode about equally, whatever its symmetry, and is the same each time.
    softness = np.einsum("mii->mi", panel.flexibility).ravel()
    start = _noise(len(softness)) / np.sqrt(softness)
    chunks = math.ceil(len(works) * len(start) / _AT_A_TIME)
    for rows in np.array_split(range(len(works)), min(chunks, len(works))):
        part, starts = slice(rows[0], rows[-1] + 1), np.tile(start, (len(rows), 1))
        work = panel.works(works[part])
        roots = _greatest(panel, work, panel.works(reliefs[part]) if reliefs else None, starts, tol)
        modes, held = np.zeros((len(rows), 0)), np.full(len(rows), math.inf)
        if not reliefs:
            forces = np.zeros((len(rows), space.count, space.section.size))
            forces[:, :, panel.unknowns] = roots.forces.reshape(len(rows), space.count, -1)
            modes, held = panel.solve(forces), _held_at_most(panel, work, roots.forces)
        found += [
            Roots(np.array([1 / value]), mode.reshape(1, -1), residual, held_at_most=bound)
            if value > 0
            else None
            for value, residual, mode, bound in zip(*roots[:2], modes, held.tolist(), strict=True)
        ]
    return found


def _greatest(
    panel: Condensed, work: Works, relief: Works | None, starts: Array, tol: float
) -> Greatest:
    """A mode found in single precision counts if its residual is as small in double precision."""
    if tol < _SINGLE_TOL or len(starts) * panel.flexibility.size < _MANY_PRODUCTS:
        return _iterated(panel, work, relief, starts, tol)
    with np.errstate(all="ignore"):
        rounded = work.rounded(), relief and relief.rounded(), starts.astype(np.float32)
        forces = _iterated(panel, *rounded, 0.9 * tol).forces.astype(float)
        moved = panel.moved(forces)
        worked, resisted = work(moved), forces - relief(moved) if relief else forces
        energies = np.vecdot(moved, resisted)
        values = np.vecdot(moved, worked) / energies
        left = worked - values[:, None] * resisted
        residuals = np.sqrt(np.vecdot(left, panel.moved(left)) / energies) / values
    found = Greatest(values, residuals, forces)
    if (missed := ~((values > 0) & (residuals < tol))).any():
        again = _iterated(panel, work.of(missed), relief and relief.of(missed), starts[missed], tol)
        values[missed], residuals[missed], forces[missed] = again
    return found


def _iterated(
    panel: Condensed, work: Works, relief: Works | None, starts: Array, tol: float
) -> Greatest:
    if relief:
        return lobpcg(panel.moved, work, relief, starts, tol)
    return lanczos(panel.moved, work, starts, tol)


def _held_at_most(panel: Condensed, work: Works, forces: Array) -> Array:
    """Rayleigh's quotient of each mode, once reactions have pushed the stiffeners' feet back."""
    section = panel.space.section
    feet = {section.folds[y][Z] for each in section.panel.longitudinal for y in each.feet}
    places = np.flatnonzero(section.marked([np.array([*feet])])[panel.unknowns])
    if len(places) < len(feet - {section.size}):
        return np.full(len(forces), math.inf)
    forces = forces.reshape(len(forces), panel.space.count, -1).copy()
    at_feet = panel.flexibility[:, places]
    reactions = np.linalg.solve(at_feet[:, :, places], at_feet @ forces.transpose(1, 2, 0))
    forces[:, :, places] -= reactions.transpose(2, 0, 1)
    forces = forces.reshape(len(forces), -1)
    moved = panel.moved(forces)
    energies, works = np.vecdot(moved, forces), np.vecdot(moved, work(moved))
    valid = (works > 0) & (energies > 0)
    return np.divide(energies, works, out=np.full(len(works), math.inf), where=valid)


@lru_cache(maxsize=64)
def _noise(size: int) -> Array:
    return np.random.default_rng(size).standard_normal(size)
