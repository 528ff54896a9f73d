"""The least bending rigidity at which a plate's stiffeners carry it to a given load.

With S the stiffeners' bending matrix at unit rigidity, the plate is stable if K − G + γ·S is
positive definite. The least such γ is an eigenvalue of that pencil, so no search on k is needed.
"""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.basis.axis import Axis, OnLine, shared_axis
from plates.mechanics.numerics.eigenproblems import ROUND_OFF, UnstableError
from plates.mechanics.rectangle.energy import CURVATURE, Energy, stress_work
from plates.mechanics.rectangle.family import families
from plates.mechanics.rectangle.mesh import Mesh
from plates.mechanics.rectangle.modes import HarmonicMode, Mode, SurfaceMode
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Eigenproblem, Estimate, one_by_one, refine
from plates.mechanics.rectangle.solvers.banded import BandedCholesky
from plates.mechanics.rectangle.solvers.harmonic import free_matrices, most_half_waves, sine_factor
from plates.mechanics.rectangle.solvers.lanczos import as_operator, lowest_root
from plates.status import Status


def least_rigidities(
    plates: Sequence[Plate], tols: Sequence[float], load_errors: Sequence[float]
) -> list[Estimate]:
    """The EI/bD, alike for all stiffeners, at which the held stresses just buckle each plate.

    The stiffeners come with no bending rigidity, and end on supported edges. The error includes
    the effect of `load_errors`, the relative errors of the held stresses.
    """
    results, solver = [Estimate()] * len(plates), partial(one_by_one, _solve_on_mesh)
    for places, family in families(plates):
        limits = 0.8 * np.array([tols[place] for place in places])
        estimates = refine(family, limits, solver, np.zeros(len(places), dtype=int))
        for place, result in zip(places, estimates, strict=True):
            if result.mode is not None and result.value:
                sensitivity = _sensitivity(plates[place], result.mode) / result.value
                error = result.error + load_errors[place] * sensitivity
                status = result.status if error <= tols[place] else Status.NOT_CONVERGED
                result = result._replace(error=error, status=status)
                if load_errors[place] * sensitivity > 1:  # the load is a rigid stiffener's limit
                    result = Estimate(status=Status.UNREACHABLE_RIGIDITY)
            results[place] = result
    return results


def _unit_bending(plate: Plate) -> Energy:
    energy: Energy = {(OnLine(s.position, 0), CURVATURE): 1.0 for s in plate.transverse}
    for stiffener in plate.longitudinal:
        energy[CURVATURE, OnLine(stiffener.position, 0)] = 1 / plate.aspect**3
    return energy


def _solve_on_mesh(mesh: Mesh, problem: Eigenproblem) -> Estimate:
    plate, (x, y) = problem.plate, mesh
    if x is None:
        return _over_half_waves(y, problem)
    if not problem.guess and _is_stable(x, y, problem.stiffness):
        return Estimate(0.0, 0.0)
    guess = problem.guess or max(map(abs, plate.held)) ** 1.5 / 2
    solve = partial(lowest_root, x, y, problem.stiffness, _unit_bending(plate), tol=problem.tol)
    try:
        root = solve(guess=-guess, margin=problem.margin, floor=-1e3 * guess)
    except UnstableError:
        straight = _held(x, plate.transverse), _held(y, plate.longitudinal)
        if not _is_stable(*straight, problem.stiffness):
            return Estimate(status=Status.UNREACHABLE_RIGIDITY)
        root = solve(guess=-1e3 * guess, floor=-math.inf)
    return root._replace(value=max(-root.value, 0.0))


def _over_half_waves(y: Axis, problem: Eigenproblem) -> Estimate:
    """The most that any count asks for, from its stiffness condensed onto the stiffeners."""
    plate, forms = problem.plate, tuple(problem.stiffness)
    lines = np.searchsorted(y.free, [y.unknown(s.position, 0) for s in plate.longitudinal])
    order = np.r_[np.setdiff1d(np.arange(len(y.free)), lines), lines]
    matrices, split = free_matrices(y, forms).take(order, 1).take(order, 2), -len(lines)
    most = most_half_waves(np.array([problem.wavenumber]), np.array([plate.aspect]))[0]
    phases = np.pi * np.arange(1, most + 1)
    factors = np.array([problem.stiffness[each] * sine_factor(each[0], phases) for each in forms])
    best = Estimate(0.0, 0.0)
    for phase, row in zip(phases.tolist(), factors.T, strict=True):
        matrix = np.tensordot(row, matrices, 1)
        _, relaxed, info = lapack.dposv(matrix[:split, :split], matrix[:split, split:])
        if info:
            return Estimate(status=Status.UNREACHABLE_RIGIDITY)
        values, shapes = np.linalg.eigh(matrix[split:, split:] - matrix[split:, :split] @ relaxed)
        rigidity = -float(values[0]) * plate.aspect**3 / phase**4
        if rigidity > best.value:
            vector = np.r_[-relaxed @ shapes[:, 0], shapes[:, 0]]
            coefficients = np.zeros(y.size)
            coefficients[y.free[order]] = vector
            noise = ROUND_OFF * float(np.abs(matrix.diagonal()) @ vector**2 / -values[0])
            best = Estimate(rigidity, noise, HarmonicMode(phase / plate.aspect, y, coefficients))
    return best


def _held(axis: Axis, stiffeners: tuple[Stiffener, ...]) -> Axis:
    return shared_axis(
        axis.nodes, axis.elements, axis.fixed | {(s.position, 0) for s in stiffeners}
    )


def _is_stable(x: Axis, y: Axis, stiffness: Energy) -> bool:
    try:
        BandedCholesky(x, y, stiffness)
    except UnstableError:
        return False
    return True


def _sensitivity(plate: Plate, mode: Mode) -> float:
    """dγ / d ln load: some hundred times γ where rigid stiffeners barely reach the load."""
    vector = mode.coefficients

    def amount(energy: Energy) -> float:
        if isinstance(mode, SurfaceMode):
            return float(np.vdot(vector, as_operator(mode.x, mode.y, energy)(vector)))
        phase = np.array(mode.wavenumber * plate.aspect)
        return sum(
            value * float(sine_factor(along, phase) * (vector @ (mode.y.matrix(across) @ vector)))
            for (along, across), value in energy.items()
        )

    return abs(amount(stress_work(plate, plate.held)) / amount(_unit_bending(plate)))
