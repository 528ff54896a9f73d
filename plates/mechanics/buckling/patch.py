"""Buckling under a patch of pressure on the edge y = b, with the in-plane stresses solved.

The stresses are a Fourier series in x. Sines suit a panel carried by shear in its end posts;
cosines suit a continuous web that is squeezed between two opposite patches.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis, shared_axis
from plates.mechanics.basis.element import Element
from plates.mechanics.basis.quadrature import gauss, toward_ends
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, TooLargeError, converge
from plates.mechanics.numerics.eigenproblems import lowest_mode, round_off
from plates.mechanics.rectangle.energy import strain_energy
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Lines, Plate
from plates.mechanics.series.plane_stress import strip_harmonics

_MOST_UNKNOWNS = 4500


class Patch(NamedTuple):
    """Centre and length are shares of a. The force is π²D/b."""

    centre: float
    length: float
    opposed: bool


def patch_factor(plate: Plate, patch: Patch, tol: float) -> Converged[SurfaceMode]:
    energy, a = strain_energy(plate), plate.aspect
    # The mode is sharpest under the load, and as wide as the strip next to it is deep.
    depth = 1 - plate.y_lines.positions[-2]
    reach = patch.length / 2 + depth / a
    marks = [patch.centre + side * gap for gap in (patch.length / 2, reach) for side in (-1, 1)]

    def solve(step: int) -> Approximation[SurfaceMode]:
        x = _axis(plate.x_lines, marks, 1.5 / a, 0.04 * min(1, 1 / a), 5 + 2 * step)
        y = _axis(plate.y_lines, [1 - 0.35 * min(a, 1)], 1.0, 0.05, 6 + 2 * step)
        if len(x.free) * len(y.free) > _MOST_UNKNOWNS:
            raise TooLargeError
        stiffness = sum(
            value * np.kron(x.free_matrix(along), y.free_matrix(across))
            for (along, across), value in energy.items()
        )
        work = _work(x, y, a, patch, terms=math.ceil(20 * (2 + step) * max(a, 1)))
        value, vector = lowest_mode(np.asarray(stiffness), work)
        coefficients = np.zeros((x.size, y.size))
        coefficients[np.ix_(x.free, y.free)] = vector.reshape(len(x.free), -1)
        noise = float(round_off(np.diagonal(stiffness), vector))
        return Approximation(np.array([value]), SurfaceMode(x, y, coefficients), noise)

    return converge(solve, tol)


def _axis(lines: Lines, marks: list[float], widest: float, closest: float, degree: int) -> Axis:
    nodes = lines.positions
    for mark in marks:
        if 0 < mark < 1 and min(abs(mark - node) for node in nodes) > closest:
            nodes = sorted([*nodes, mark])
    cuts = [np.linspace(p, q, math.ceil((q - p) / widest) + 1)[:-1] for p, q in pairwise(nodes)]
    nodes = [*np.concatenate(cuts).tolist(), 1.0]
    elements = (Element(degree),) * (len(nodes) - 1)
    return shared_axis(tuple(nodes), elements, frozenset(lines.supported | lines.rigid))


def _work(x: Axis, y: Axis, a: float, patch: Patch, terms: int) -> Array:
    """G, from π²·∬ σx·w,x² + σy·w,y² + 2·σxy·w,x·w,y with the stresses as a series in x."""
    phases = np.pi * np.arange(1, terms + 1)
    shift = np.pi / 2 * patch.opposed
    amplitudes = 2 / a * np.sin(phases * patch.centre + shift)
    amplitudes *= np.sinc(phases * patch.length / (2 * np.pi))
    degree = x.elements[0].degree
    xi, x_weights = gauss([*x.nodes, *np.linspace(0, 1, terms // 3)], degree + 10)
    eta, y_weights = gauss([*y.nodes, *toward_ends(5)], degree + 8)
    sines, cosines = (
        wave(np.outer(phases, xi) + shift) * amplitudes[:, None] for wave in (np.sin, np.cos)
    )
    n_x, n_y, n_xy = strip_harmonics(phases / a, float(patch.opposed), 1.0, eta)

    def integrals(axis: Axis, points: Array, weights: Array, orders: tuple[int, int]) -> Array:
        test, trial = (axis.dense_values(points, order)[:, axis.free] for order in orders)
        return weights @ (test[:, :, None] * trial[:, None]).reshape(len(points), -1)

    def term(along: Array, across: Array, x_orders: tuple[int, int]) -> Array:
        left = integrals(x, xi, along * x_weights, x_orders)
        right = integrals(y, eta, across * y_weights, (1 - x_orders[0], 1 - x_orders[1]))
        blocks = (left.T @ right).reshape(len(x.free), len(x.free), len(y.free), len(y.free))
        return blocks.transpose(0, 2, 1, 3).reshape(len(x.free) * len(y.free), -1)

    shear = term(cosines, n_xy, (1, 0))
    work = term(sines, n_x, (1, 1)) / a + a * term(sines, n_y, (0, 0)) + shear + shear.T
    if patch.opposed:
        work += term(np.ones((1, len(xi))), np.ones((1, len(eta))), (0, 0))
    return np.pi**2 * work
