"""Natural frequencies of a rectangular plate, the roots of (K − G − ω²·M)·v = 0."""

import math
from functools import lru_cache

import numpy as np
from scipy.linalg import lapack
from scipy.sparse.linalg import LinearOperator, eigsh

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, converge
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.energy import Energy, held_stiffness, kinetic_energy, subtract
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.mesh import COARSE, mesh_keys, plan_mesh
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.rectangle.solvers.dense import (
    LARGEST_KEPT,
    Subspace,
    Symmetry,
    symmetry_classes,
)
from plates.mechanics.rectangle.solvers.lanczos import as_operator, banded_inverse
from plates.mechanics.rectangle.waves import shortest_waves

_shared_matrices = lru_cache(maxsize=256)(Subspace.matrices)


def natural_frequency(plate: Plate, number: int, tol: float) -> Converged[SurfaceMode]:
    """Mode `number`, from 1, under the held stresses. Raises `UnstableError` if they buckle it."""
    family, stiffness, mass = Family([plate]), held_stiffness(plate), kinetic_energy(plate)
    held_waves = shortest_waves(family.stacked, np.zeros(1))[0]
    # Below every root, and as far from zero as rigid-body modes need for a factorisation.
    softest = 1 / max(plate.aspect, 1) ** 4
    shift = -softest * (100 if plate.is_mechanism else 1e-6)
    shifted = subtract(stiffness, shift, mass)

    def waves_at(omega: float) -> Array:
        """Bending alone carries waves up to √ω; compression adds to that."""
        heaviest = max((s.area for s in plate.longitudinal + plate.transverse), default=0.0)
        free = math.sqrt(omega) * (1 + heaviest * math.sqrt(omega)) ** 0.25
        reach = np.hypot(held_waves[:2], [free, free / plate.ortho_y**0.25])
        return np.r_[np.maximum(reach, [np.pi / plate.aspect, np.pi]), held_waves[2:]]

    def solve(step: int, waves: Array) -> Approximation[SurfaceMode]:
        arguments = (np.zeros(1, int), waves[None], np.array([tol]), np.array([step]))
        x, y = plan_mesh(plate, int(mesh_keys(family, *arguments, harmonic=False)[0]))
        assert x is not None
        roots, mode = _lowest_roots(plate, x, y, shifted, mass, number)
        zero = 1e-6 * softest * (1 + max(map(abs, plate.held)))
        if roots[0] + shift < -10 * zero:
            raise UnstableError
        squared = roots[-1] + shift
        omega = math.sqrt(squared) if squared > zero else 0.0
        # Near buckling ω tends to zero, and no mesh holds its relative error.
        scale = max(omega, 0.1 * math.sqrt(softest) * any(plate.held))
        return Approximation(np.array([omega]), mode, 1e-11, np.array([scale]))

    # Weyl's count of the modes below a frequency gives the first guess.
    omega = 4 * math.pi * (number + 4) * plate.ortho_y**0.25 / plate.aspect
    for _ in range(8):
        found = float(solve(COARSE, waves_at(omega)).values[0])
        found = math.sqrt(max(found**2 - plate.foundation, 0))
        settled, omega = found <= 2 * omega, min(found, 6 * omega)
        if settled:
            break
    return converge(lambda step: solve(step, waves_at(omega)), tol)


def _lowest_roots(
    plate: Plate, x: Axis, y: Axis, stiffness: Energy, mass: Energy, number: int
) -> tuple[Array, SurfaceMode]:
    """The lowest `number` roots, ascending, and the mode of the last."""
    symmetry = Symmetry.of(plate)
    if not symmetry.fits(x, y) or may_move_rigidly(plate):
        return _by_lanczos(plate, x, y, stiffness, mass, number)
    found, terms = [], tuple(stiffness) + tuple(mass)
    amounts = np.zeros((2, len(terms)))
    amounts[0, len(stiffness) :], amounts[1, : len(stiffness)] = (
        list(mass.values()),
        list(stiffness.values()),
    )
    for each in symmetry_classes(x, y, symmetry):
        size = each.x.shape[1]
        matrices = (_shared_matrices if size <= LARGEST_KEPT else Subspace.matrices)(each, terms)
        pencil = (amounts @ matrices.reshape(len(terms), -1)).reshape(2, size, size)
        inverses, vectors, count, _, info = lapack.dsygvx(
            pencil[0].T, pencil[1].T, range="I", il=max(size - number + 1, 1), iu=size
        )
        if info:
            raise UnstableError
        pairs = zip(inverses[:count].tolist(), vectors.T, strict=False)
        found += [(1 / value, vector, each) for value, vector in pairs if value > 0]
    found = sorted(found, key=lambda root: root[0])[:number]
    _, vector, each = found[-1]
    return np.array([root[0] for root in found]), SurfaceMode(x, y, (each.x * vector) @ each.y.T)


def _by_lanczos(
    plate: Plate, x: Axis, y: Axis, stiffness: Energy, mass: Energy, number: int
) -> tuple[Array, SurfaceMode]:
    shape = (x.size, y.size)
    solve = banded_inverse(x, y, stiffness, rigid_motions(plate, x, y))
    inverse, inertia = (
        LinearOperator(
            (x.size * y.size,) * 2, lambda v, act=act: act(v.reshape(shape)), dtype=float
        )
        for act in (solve, as_operator(x, y, mass))
    )
    start = inverse @ (inertia @ np.random.default_rng(0).standard_normal(x.size * y.size))
    # A few more than wanted, so that both of a pair of equal roots turn up.
    roots, vectors = eigsh(
        inertia, number + 3, inertia, sigma=0, OPinv=inverse, v0=start, tol=1e-11
    )
    order = np.argsort(roots)[:number]
    return roots[order], SurfaceMode(x, y, vectors[:, order[-1]].reshape(shape))
