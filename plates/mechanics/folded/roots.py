"""The roots of several loads on one mesh, each by the solver that suits it."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from plates.mechanics.folded.condensed import condensed_roots
from plates.mechanics.folded.davidson import Pencil, Roots, Space, lowest_roots
from plates.mechanics.folded.energy import added, strain_energy, stress_work
from plates.mechanics.folded.mesh import hinged_factor, is_harmonic
from plates.mechanics.folded.overall import strut_work
from plates.mechanics.folded.sines import Operator, Sines
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.stress import Stress

_RIVALRY = 1.15  # far more than a first mesh is out by, on any wave that it was planned for
_FEWEST_HARMONIC = 4  # loads without shear, below which a shifted factor for each is the faster
_ROUND_OFF = 1e-10


def load_roots(
    space: Space, loads: Sequence[Stress], count: int, tol: float, guesses: Sequence[float]
) -> list[Roots]:
    """The lowest `count` for each load. A guess is the lowest on the mesh before, or 0."""
    panel, stiffness = space.section.panel, strain_energy(space.section)
    works = [stress_work(space.section, load) for load in loads]
    found: list[Roots | None] = [None] * len(loads)
    if count == 1 and isinstance(space, Sines) and _are_worth_condensing(space, loads):
        # Without a shift, a root just above the lowest can hide it until the residual is small.
        found = condensed_roots(space, works, _iteration_tol(tol) / 25)
    results = []
    for load, work, guess, roots in zip(loads, works, guesses, found, strict=True):
        if roots is None or _has_lower_root(Pencil(space, stiffness, work), roots, tol):
            shifts = _shifts(guess, 2 * tol if space.is_exact(work) else 0.02)
            if not guess and not isinstance(space, Sines):
                shifts = [0.9 * hinged_factor(panel, load)]
            roots = _by_davidson(Pencil(space, stiffness, work), count, tol, shifts, True)
            if roots.error <= _iteration_tol(tol):  # the roots then lie apart
                roots = roots._replace(error=100 * roots.error**2)
        results.append(roots._replace(error=roots.error + _ROUND_OFF))
    return results


def strut_roots(
    space: Space, loads: Sequence[Stress], held: Array, tol: float, guesses: Array
) -> Array:
    """What each load's factor can gain on the struts, beyond the factor `held` on the walls."""
    section, gains = space.section, np.full(len(loads), math.inf)
    works = {row: work for row, load in enumerate(loads) if (work := strut_work(section, load))}
    reliefs = [added({}, held[row], stress_work(section, loads[row])) for row in works]
    found: list[Roots | None] = [None] * len(works)
    if works and isinstance(space, Sines) and _are_worth_condensing(space, loads):
        found = condensed_roots(space, list(works.values()), _iteration_tol(tol) / 2, reliefs)
    for (row, work), relief, roots in zip(works.items(), reliefs, found, strict=True):
        if roots is None:
            pencil = Pencil(space, added(strain_energy(section), -1.0, relief), work)
            guess = 0.9 * guesses[row] if guesses[row] < math.inf else 0.0
            shifts = _shifts(guess, 2 * tol if space.is_exact(work) else 0.02)
            roots = _by_davidson(pencil, 1, tol, shifts, False)
        gains[row] = roots.values[0]
    return gains


def rival_waves(space: Space, load: Stress, root: float) -> tuple[int, ...]:
    """If each sine wave buckles by itself, finer meshes need only those that come near the root."""
    section = space.section
    if isinstance(space, Sines) and is_harmonic(section.panel, load):
        energy = added(strain_energy(section), -_RIVALRY * root, stress_work(section, load))
        return space.unstable_waves(energy)
    return ()


def _are_worth_condensing(space: Sines, loads: Sequence[Stress]) -> bool:
    return len(loads) >= _FEWEST_HARMONIC or not is_harmonic(space.section.panel, loads[0])


def _has_lower_root(pencil: Pencil, roots: Roots, tol: float) -> bool:
    """Without shear a Cholesky factor can tell."""
    space, stiffness, work = pencil
    shift = roots.values[0] * (1 - _iteration_tol(tol) / 10)
    return space.is_exact(work) and not space.inverse(added(stiffness, -shift, work))


def _shifts(guess: float, margin: float) -> list[float]:
    return [guess * max(1 - each, 0.5) for each in (margin, 0.1, 0.5) if 0 < guess < math.inf]


def _by_davidson(
    pencil: Pencil, count: int, tol: float, shifts: Sequence[float], shares_stiffness: bool
) -> Roots:
    """From the first shift that proves to lie below the lowest root, or else from none."""
    space, stiffness, work = pencil
    for shift in shifts:
        if inverse := space.inverse(added(stiffness, -shift, work)):
            return lowest_roots(pencil, count, _iteration_tol(tol), inverse, shift)
    inverse = _stiffness_inverse(space) if shares_stiffness else space.inverse(stiffness)
    if inverse is None:  # round-off, since the supports hold the panel
        raise TooLargeError
    return lowest_roots(pencil, count, _iteration_tol(tol), inverse)


@lru_cache(maxsize=2)
def _stiffness_inverse(space: Space) -> Operator | None:
    """Loads on one mesh share it."""
    return space.inverse(strain_energy(space.section))


def _iteration_tol(tol: float) -> float:
    """A residual bounds the error. Where the roots lie apart, the error is about its square."""
    return min(max(tol / 2, 1e-6), 1e-3)
