"""A slab under its load, and its deflection on one mesh: (K − G)·v = f, with f = ∬ q·w."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.basis.axis import Axis, OnLine
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.energy import held_stiffness
from plates.mechanics.rectangle.plate import Lines, Plate
from plates.mechanics.rectangle.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.rectangle.solvers.dense import Forms, Subspace, Symmetry, symmetry_classes
from plates.mechanics.rectangle.solvers.lanczos import banded_inverse
from plates.mechanics.slab.loads import Load, Profile, Term, thermal_moments, work, work_terms
from plates.mechanics.slab.mesh import MeshLines, MeshPlan
from plates.mechanics.slab.separable import LARGEST_AXIS, beam_modes, solve_separable
from plates.mechanics.slab.singular import Singularity, singularities

_NO_SYMMETRY = Symmetry(False, False, False)
_LARGEST_CLASS = 450  # one dense factor stays ahead of the band for longer than a search does


class _Outline(NamedTuple):
    """What a slab shares with those of other proportions, under a load of another size."""

    singular: tuple[Singularity, ...]
    lines: tuple[MeshLines, ...]
    hinges: tuple[tuple[bool, ...], ...]
    symmetry: Symmetry


@lru_cache(maxsize=256)
def _outline(plate: Plate, load: Load) -> _Outline:
    singular = tuple(singularities(plate, load))
    lines = tuple(MeshLines.of(plate, load, singular, axis) for axis in range(2))
    hinges = _hinges(plate.x_lines), _hinges(plate.y_lines)
    return _Outline(singular, lines, hinges, Symmetry.of(plate))


class Slab:
    """What does not change from mesh to mesh."""

    def __init__(self, plate: Plate, load: Load) -> None:
        signs = tuple(Term(math.copysign(1.0, amount), f, g) for amount, f, g in load.terms)
        outline = _outline(plate._replace(aspect=1.0), Load(signs, load.thermal))
        self.singular, lines, self.hinges, self._symmetry = outline
        self.plate, self.plan = plate, MeshPlan.of(plate, lines)
        self._terms, energy = work_terms(plate, load), held_stiffness(plate)
        if plate.is_mechanism:
            # Only a load in equilibrium gets here, so this spring holds the corner with no force.
            energy[OnLine(0.0, 0), OnLine(0.0, 0)] = 1.0
            self._symmetry = _NO_SYMMETRY
        self._forms, self._amounts = tuple(energy), tuple(energy.values())
        mirrors = _NO_SYMMETRY if self._symmetry.coupled else self._symmetry
        # Whether the deflection is its own mirror image, along x and along y.
        self.is_even = (
            mirrors.x and all(term.x.is_even for term in self._terms),
            mirrors.y and all(term.y.is_even for term in self._terms),
        )
        self.constants = (plate.aspect, *plate.rigidity, *thermal_moments(plate, load), *plate.held)
        # Slabs with the same layout differ in their constants alone, and are searched together.
        self.layout: Hashable = (
            *(self.plan, plate.supports, self.hinges, self.is_even, any(plate.held)),
            plate.rigidity.is_anisotropic,
            self.singular and (self.singular, plate.aspect),
        )
        # Slabs with the same key can go to `deflect_together`; it is None for those that cannot.
        self.separable: Hashable = None
        if not (plate.longitudinal or plate.transverse or any(plate.held)):
            self.separable = (self.plan, self.is_even, self._forms, self._springs())

    def _springs(self) -> tuple[tuple[float, float], ...]:
        """At the ends of each axis, over the bending stiffness along it; to the nearest octave."""
        plate = self.plate
        if "E" not in plate.supports:
            return (0.0, 0.0), (0.0, 0.0)
        scales = (plate.aspect, 1 / plate.rigidity.d22) * 2
        sizes = [
            2.0 ** round(math.log2(spring * scale)) if letter == "E" else 0.0
            for letter, spring, scale in zip(plate.supports, plate.restraint, scales, strict=True)
        ]
        return (sizes[0], sizes[2]), (sizes[1], sizes[3])

    def deflect(self, x: Axis, y: Axis) -> Array:
        """The coefficients. Raises `UnstableError` if the in-plane forces buckle the plate."""
        if not self._symmetry.fits(x, y, _LARGEST_CLASS) or may_move_rigidly(self.plate):
            loads = [amount * np.outer(work(x, f), work(y, g)) for amount, f, g in self._terms]
            # D12 is in the amounts; with it out of the plate, a sweep over ν shares one factor.
            inverse = _banded(without_d12(self.plate), x, y, self._forms, self._amounts)
            return inverse(np.sum(loads, axis=0))
        coefficients = np.zeros((x.size, y.size))
        for each in symmetry_classes(x, y, self._symmetry):
            parts = ((amount, _force(each, f, g)) for amount, f, g in self._terms)
            if forces := [amount * force for amount, force in parts if force is not None]:
                factor = _factor(each, self._forms, self._amounts)
                coefficients += (each.x * lapack.dpotrs(factor, sum(forces))[0]) @ each.y.T
        return coefficients


def deflect_together(slabs: Sequence[Slab], x: Axis, y: Axis) -> list[Array | None]:
    """`deflect` for slabs of one `separable` key; None for each that is left to `deflect`."""
    like = slabs[0]
    if like.separable is None or max(x.size, y.size) > LARGEST_AXIS:
        return [None] * len(slabs)
    try:
        along, across = map(beam_modes, (x, y), like._springs(), like.is_even)
    except np.linalg.LinAlgError:
        return [None] * len(slabs)
    sizes: dict[tuple[Profile, Profile], Array] = defaultdict(lambda: np.zeros(len(slabs)))
    for row, slab in enumerate(slabs):
        for amount, f, g in slab._terms:
            sizes[f, g][row] += amount
    shapes = [np.outer(work(x, f) @ along.modes, work(y, g) @ across.modes) for f, g in sizes]
    loads = np.tensordot(np.array(list(sizes.values())).T, shapes, 1)
    amounts = np.array([slab._amounts for slab in slabs])
    amplitudes, settled = solve_separable(along, across, like._forms, amounts, loads)
    coefficients = along.modes @ amplitudes @ across.modes.T
    return [each if is_done else None for each, is_done in zip(coefficients, settled, strict=True)]


def without_d12(plate: Plate) -> Plate:
    return plate._replace(rigidity=plate.rigidity._replace(d12=0.0))


def _hinges(lines: Lines) -> tuple[bool, ...]:
    """Whether each end is without a moment."""
    twisted = {each.position for each in lines.stiffeners if each.torsion}
    return tuple(letter in "SF" and at not in twisted for at, letter in enumerate(lines.ends))


@lru_cache(maxsize=4)
def _banded(
    plate: Plate, x: Axis, y: Axis, forms: Forms, amounts: tuple[float, ...]
) -> Callable[[Array], Array]:
    return banded_inverse(x, y, dict(zip(forms, amounts, strict=True)), rigid_motions(plate, x, y))


@lru_cache(maxsize=1024)
def _force(subspace: Subspace, along: Profile, across: Profile) -> Array | None:
    """None if the load does no work on this class."""
    x, y = work(subspace.x_axis, along), work(subspace.y_axis, across)
    force = (x @ subspace.x) * (y @ subspace.y)
    return force if np.abs(force).max() > 1e-13 * np.abs(x).max() * np.abs(y).max() else None


@lru_cache(maxsize=4)
def _factor(subspace: Subspace, forms: Forms, amounts: tuple[float, ...]) -> Array:
    matrix = np.dot(amounts, _matrices(subspace, forms)).reshape(subspace.x.shape[1], -1)
    factor, info = lapack.dpotrf(matrix.T, overwrite_a=1, clean=0)
    if info:
        raise UnstableError
    return factor


@lru_cache(maxsize=64)
def _matrices(subspace: Subspace, forms: Forms) -> Array:
    return subspace.matrices(forms).reshape(len(forms), -1)
