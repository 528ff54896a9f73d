"""The endless strip: one small problem across y for each wavenumber, complex if it is skewed."""

import math
from functools import lru_cache

import numpy as np

from plates.mechanics.basis.axis import Axis, Form
from plates.mechanics.basis.element import Integral
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.numerics.eigenproblems import lowest_mode, round_off
from plates.mechanics.rectangle.energy import CURVATURE, Energy
from plates.mechanics.rectangle.modes import HarmonicMode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Eigenproblem, Estimate

_LARGEST_AXIS = 3000
_POWERS = np.arange(5)
_ENDLESS_WAVE = 1e-9  # stands for the wavenumber 0, at which a hinged strip has no stiffness


class _Pencil:
    """Stiffness and work as polynomials in the phase α·b."""

    def __init__(self, y: Axis, plate: Plate, stiffness: Energy, work: Energy) -> None:
        if y.size > _LARGEST_AXIS:
            raise TooLargeError
        self.y = y
        self.hinge = plate.hinge
        self.stiffness = self._polynomial(stiffness, plate.skewed)
        self.work = self._polynomial(work, plate.skewed)

    def at(self, phase: float) -> tuple[Array, Array]:
        powers, shape = phase**_POWERS, (len(self.y.free),) * 2
        return (powers @ self.stiffness).reshape(shape), (powers @ self.work).reshape(shape)

    def value(self, phase: float) -> float:
        return lowest_mode(*self.at(phase))[0]

    def estimate(self, phase: float, wavenumber: float) -> Estimate:
        stiffness, work = self.at(phase)
        value, vector = lowest_mode(stiffness, work)
        mode = HarmonicMode(wavenumber, self.y, _basis(self.y, self.hinge) @ vector)
        return Estimate(value, float(round_off(stiffness.diagonal(), vector)), mode)

    def _polynomial(self, energy: Energy, skewed: bool) -> Array:
        """For w = f(y)·exp(iαx), a form with p and q derivatives along x is (−iα)ᵖ·(iα)^q."""
        terms = np.zeros((5, len(self.y.free) ** 2), dtype=complex if skewed else float)
        for (x_form, y_form), value in energy.items():
            assert isinstance(x_form, Integral)
            factor = (-1j) ** x_form.test * 1j**x_form.trial * value
            matrix = _reduced(self.y, y_form, self.hinge)
            terms[x_form.test + x_form.trial] += (factor if skewed else factor.real) * matrix
        return terms


def solve_strip(y: Axis, problem: Eigenproblem) -> Estimate:
    """The least over all wavenumbers: a scan, then a closing-in on every low valley."""
    plate = problem.plate
    pencil = _Pencil(y, plate, problem.stiffness, problem.work)
    if plate.wavenumber:
        return pencil.estimate(plate.wavenumber, plate.wavenumber)
    # Stiff ribs and a soft bed lengthen the waves.
    softest = min(1.0, plate.rigidity.d22, plate.foundation or 1.0, *filter(None, plate.restraint))
    longest = 0.05 * (softest / plate.lengthwise_stiffness) ** 0.25
    shortest = 1.3 * max(problem.wavenumber, math.pi)
    scan = np.geomspace(longest, shortest, math.ceil(math.log(shortest / longest, 1.12)))
    phases = np.r_[_ENDLESS_WAVE, longest * 0.5 ** np.arange(8, 0, -1), scan]
    values = np.array([pencil.value(phase) for phase in phases])
    if not np.isfinite(values).any():
        return Estimate(math.inf)
    found = [(values[0], _ENDLESS_WAVE)]
    for index in _valleys(values):
        found.append(_close_in(pencil, phases, values, index, problem.tol))
    value, phase = min(found)
    if values[0] <= value * (1 + problem.tol / 100):
        phase = _ENDLESS_WAVE
    best = pencil.estimate(phase, 0.0 if phase == _ENDLESS_WAVE else phase)
    return best._replace(error=best.error + problem.tol / 50)


def _valleys(values: Array) -> Array:
    """The local minima that are low enough to hide the least value between their neighbours."""
    padded = np.r_[math.inf, values, math.inf]
    lowest = (values <= padded[:-2]) & (values < padded[2:]) & (values <= 1.2 * values.min())
    return np.flatnonzero(lowest)


def _close_in(
    pencil: _Pencil, phases: Array, values: Array, index: int, tol: float
) -> tuple[float, float]:
    """Grids, not a line search: two branches of modes may cross inside the bracket."""
    while True:
        near = slice(max(index - 1, 0), index + 2)
        start, stop = phases[near][[0, -1]]
        if values[near].max() <= values[index] * (1 + tol / 100) or stop - start < 1e-7 * stop:
            return float(values[index]), float(phases[index])
        phases = np.linspace(start, stop, 9)
        values = np.array([pencil.value(phase) for phase in phases])
        index = int(values.argmin())


@lru_cache(maxsize=32)
def _basis(y: Axis, hinge: float | None) -> Array:
    """The free functions. If the section can turn about a hinge, the first one is that turn."""
    basis = np.eye(y.size)[:, y.free]
    if hinge is not None:
        basis[:, 0] = y.linear(-hinge, 1)
    return basis


@lru_cache(maxsize=128)
def _reduced(y: Axis, form: Form, hinge: float | None) -> Array:
    basis = _basis(y, hinge)
    matrix = basis.T @ (y.matrix(form) @ basis)
    if hinge is not None and isinstance(form, Integral):
        # The turn has no curvature; round-off here would swamp the energy of a long wave.
        if form.test == CURVATURE.test:
            matrix[0] = 0
        if form.trial == CURVATURE.trial:
            matrix[:, 0] = 0
    return matrix.ravel()
