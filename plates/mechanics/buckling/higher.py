"""A buckling factor above the lowest: the n-th positive root of (K − k·G)·v = 0 on one mesh.

Equal roots count once each. Ritz's n-th root is an upper bound as his first is, so the same
wave bounds and the same refinement hold.
"""

import math
from collections.abc import Iterator

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import (
    Root,
    lowest_roots,
)
from plates.mechanics.rectangle.energy import subtract
from plates.mechanics.rectangle.mesh import Mesh
from plates.mechanics.rectangle.modes import HarmonicMode, SurfaceMode
from plates.mechanics.rectangle.refine import Eigenproblem, Estimate
from plates.mechanics.rectangle.rigid import rigid_motions
from plates.mechanics.rectangle.solvers.harmonic import free_matrices, most_half_waves
from plates.mechanics.rectangle.solvers.lanczos import (
    lowest_root,
)
from plates.mechanics.rectangle.solvers.spectrum import HIGHEST_RATIO, is_dense, surface_roots


def higher_root(mesh: Mesh, problem: Eigenproblem) -> Estimate:
    """The root that the plate's `mode_number` names. Infinite if the mesh holds too few."""
    x, y = mesh
    if x is None:
        return _of_sine_waves(y, problem)
    plate, shift = problem.plate, 0.0
    if not is_dense(plate, x, y):
        # Lanczos iteration needs a shift just below the lowest root.
        motions = rigid_motions(plate, x, y)
        lowest = lowest_root(
            x, y, problem.stiffness, problem.work, guess=0, tol=0.1, motions=motions
        )
        if lowest.value == math.inf or len(x.free) * len(y.free) < 4 * plate.mode_number + 20:
            return Estimate(math.inf)
        shift = 0.9 * lowest.value
    shifted = subtract(problem.stiffness, shift, problem.work) if shift else problem.stiffness
    roots = surface_roots(plate, x, y, shifted, problem.work, plate.mode_number, problem.tol / 100)
    if not (root := _last(roots, plate.mode_number)):
        return Estimate(math.inf)
    return Estimate(shift + root.value, root.error, SurfaceMode(x, y, root.vector))


def _last(roots: list[Root], number: int) -> Root | None:
    is_whole = len(roots) == number and roots[-1].value <= HIGHEST_RATIO * roots[0].value
    return roots[-1] if is_whole else None


def _of_sine_waves(y: Axis, problem: Eigenproblem) -> Estimate:
    """With w = f(y)·exp(iφξ), a derivative along x is a factor iφ."""
    plate = problem.plate
    length = 1.0 if plate.is_strip else plate.aspect
    if plate.wavenumber:
        phases = [plate.wavenumber * length]
    else:
        most = most_half_waves(np.array([problem.wavenumber]), np.array([length]))[0]
        phases = (np.pi * np.arange(1, most + 1)).tolist()
    energies = [
        (np.array([*e.values()]), np.array([along[:2] for along, _ in e]), free_matrices(y, (*e,)))
        for e in (problem.stiffness, problem.work)
    ]

    def blocks() -> Iterator[tuple[float, Array, Array]]:
        for phase in phases:
            pair = []
            for amounts, orders, matrices in energies:
                factors = amounts * (-1j * phase) ** orders[:, 0] * (1j * phase) ** orders[:, 1]
                pair.append(
                    np.tensordot(factors if plate.skewed else np.real(factors), matrices, 1)
                )
            yield phase, pair[0], pair[1]

    if not (root := _last(lowest_roots(blocks(), plate.mode_number), plate.mode_number)):
        return Estimate(math.inf)
    value, noise, vector, phase = root
    coefficients = np.zeros(y.size, dtype=vector.dtype)
    coefficients[y.free] = vector
    return Estimate(value, noise, HarmonicMode(phase / length, y, coefficients))
