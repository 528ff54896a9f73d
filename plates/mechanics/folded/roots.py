"""The roots of several loads on one mesh, each by the solver that suits it."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.condensed import condensed
from plates.mechanics.folded.coupled import coupled_roots
from plates.mechanics.folded.davidson import Pencil, Roots, Space, lowest_roots
from plates.mechanics.folded.energy import Energy, added, strain_energy, stress_work
from plates.mechanics.folded.harmonic import RIVALRY, harmonic_roots
from plates.mechanics.folded.mesh import hinged_factor, is_harmonic
from plates.mechanics.folded.overall import strut_work
from plates.mechanics.folded.polynomials import Polynomials
from plates.mechanics.folded.sines import Operator, Sines
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.stress import Stress

# For a few loads on many waves, banded factors are the faster past so many unknowns of the section.
_FEW, _MOST_HARMONIC = 3, 200
# Without a close shift, a root can hide one just below it until the residual is this much smaller.
_UNSHIFTED = 25
_SEARCHED_ONCE = 250  # or this much, if no search on the next mesh gives a second chance
_ROUND_OFF = 1e-10


class Earlier(NamedTuple):
    """What a load had on the mesh before."""

    space: Space
    roots: Roots
    is_whole: bool = True  # whether that mesh held every wave that can buckle


def load_roots(
    space: Space, loads: Sequence[Stress], count: int, tol: float, earlier: Sequence[Earlier | None]
) -> list[Roots]:
    """The lowest `count` for each load."""
    stiffness = strain_energy(space.section)
    works = [stress_work(space.section, load) for load in loads]
    found: list[Roots | None] = [None] * len(loads)
    if count == 1:
        found = _when_condensed(space, works, _iteration_tol(tol) / _UNSHIFTED)
    results = []
    for load, work, before, roots in zip(loads, works, earlier, found, strict=True):
        pencil = Pencil(space, stiffness, work)
        if roots is None:
            if before:
                shifts = _shifts(before.roots.values[0], 2 * tol if space.is_exact(work) else 0.02)
            else:
                hinged = hinged_factor(space.section.panel, load)
                shifts = [] if isinstance(space, Sines) else [0.9 * hinged]
            roots = _by_davidson(pencil, count, tol, shifts, before, shares_stiffness=True)
            if roots.error <= _iteration_tol(tol):  # the roots then lie apart
                roots = roots._replace(error=100 * roots.error**2)
        results.append(roots._replace(error=roots.error + _ROUND_OFF))
    return results


def strut_roots(
    space: Space,
    loads: Sequence[Stress],
    held: Array,
    tol: float,
    earlier: Sequence[Earlier | None],
) -> list[Roots]:
    """What each load's factor can gain on the struts, beyond the factor `held` on the walls."""
    section = space.section
    results = [Roots(np.array([math.inf]), np.zeros((0, space.size)), 0.0)] * len(loads)
    works = {row: work for row, load in enumerate(loads) if (work := strut_work(section, load))}
    reliefs = [added({}, held[row], stress_work(section, loads[row])) for row in works]
    found = _when_condensed(space, list(works.values()), _iteration_tol(tol) / 2, reliefs)
    for (row, work), relief, roots in zip(works.items(), reliefs, found, strict=True):
        if roots is None:
            pencil = Pencil(space, added(strain_energy(section), -1.0, relief), work)
            guess = 0.9 * before.roots.values[0] if (before := earlier[row]) else 0.0
            shifts = _shifts(guess, 2 * tol if space.is_exact(work) else 0.02)
            roots = _by_davidson(pencil, 1, tol, shifts, before, shares_stiffness=False)
        results[row] = roots
    return results


def rival_waves(space: Space, load: Stress, roots: Roots) -> tuple[int, ...]:
    """If each sine wave buckles by itself, finer meshes need only those that come near the root."""
    section = space.section
    if roots.rivals or not (isinstance(space, Sines) and is_harmonic(section.panel, load)):
        return roots.rivals
    shift = RIVALRY * roots.values[-1]
    return space.unstable_waves(added(strain_energy(section), -shift, stress_work(section, load)))


def _when_condensed(
    space: Space, works: Sequence[Energy], tol: float, reliefs: Sequence[Energy] = ()
) -> list[Roots | None]:
    """None for each that is left to Davidson's iteration."""
    if isinstance(space, Sines) and (panel := condensed(space, works, reliefs)):
        if not all(map(space.is_exact, (*works, *reliefs))):
            return coupled_roots(panel, works, tol, reliefs)
        pays = len(works) > _FEW or space.count <= _FEW or space.section.size <= _MOST_HARMONIC
        if pays and panel.may_be_dense:
            return harmonic_roots(panel, works, reliefs)
    return [None] * len(works)


def _shifts(guess: float, margin: float) -> list[float]:
    return [guess * max(1 - each, 0.5) for each in (margin, 0.1, 0.5) if 0 < guess < math.inf]


def _by_davidson(
    pencil: Pencil,
    count: int,
    tol: float,
    shifts: Sequence[float],
    before: Earlier | None,
    shares_stiffness: bool,
) -> Roots:
    """From the first shift that proves to lie below the lowest root, or else from none."""
    space, stiffness, work = pencil
    tol, known = _iteration_tol(tol), None
    if isinstance(space, Polynomials) and not space.is_exact(stiffness | work):
        # In shear the search for the lowest modes is long, so it is made once, on the first mesh.
        if before and before.is_whole and np.isfinite(before.roots.values).all():
            assert isinstance(before.space, Polynomials)
            vectors = space.taken_from(before.space, before.roots.vectors)
            known = before.roots._replace(vectors=vectors)
        else:
            tol = max(tol / _SEARCHED_ONCE, 1e-6)
    for shift in shifts:
        if inverse := space.inverse(added(stiffness, -shift, work)):
            return lowest_roots(pencil, count, tol, inverse, shift, known)
    inverse = _stiffness_inverse(space) if shares_stiffness else space.inverse(stiffness)
    if inverse is None:  # round-off, since the supports hold the panel
        raise TooLargeError
    return lowest_roots(pencil, count, tol, inverse, known=known)


@lru_cache(maxsize=2)
def _stiffness_inverse(space: Space) -> Operator | None:
    """Loads on one mesh share it."""
    return space.inverse(strain_energy(space.section))


def _iteration_tol(tol: float) -> float:
    """A residual bounds the error. Where the roots lie apart, the error is about its square."""
    return min(max(tol / 2, 1e-6), 1e-3)
