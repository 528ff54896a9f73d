"""Buckling under a patch of pressure on the edge y = b, with the in-plane stresses solved.

The stresses are a Fourier series in x. Sines suit a panel carried by shear in its end posts;
cosines suit a continuous web that is squeezed between two opposite patches.
"""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import legvander

from plates.mechanics.basis.axis import Axis, shared_axis
from plates.mechanics.basis.element import Element
from plates.mechanics.basis.quadrature import gauss, toward_ends
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, TooLargeError, converge
from plates.mechanics.numerics.eigenproblems import ROUND_OFF
from plates.mechanics.rectangle.energy import strain_energy
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Lines, Plate
from plates.mechanics.rectangle.solvers.banded import BandedCholesky
from plates.mechanics.rectangle.solvers.lanczos import Operator, diagonal_energy, largest_ritz_pair
from plates.mechanics.series.plane_stress import strip_harmonics

_MOST_UNKNOWNS = 20_000
_MOST_VECTORS = 150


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
        work = _work(x, y, a, patch, terms=math.ceil(20 * (2 + step) * max(a, 1)))
        inverse, residual, vector = largest_ritz_pair(
            BandedCholesky(x, y, energy).solve,
            work,
            np.random.default_rng(0).standard_normal((x.size, y.size)),
            min(tol / 100, 1e-5),
            _MOST_VECTORS,
        )
        noise = residual / inverse + ROUND_OFF * diagonal_energy(x, y, energy, vector)
        return Approximation(np.array([1 / inverse]), SurfaceMode(x, y, vector), noise)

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


def _work(x: Axis, y: Axis, a: float, patch: Patch, terms: int) -> Operator:
    """G, from π²·∬ σx·w,x² + σy·w,y² + 2·σxy·w,x·w,y with the stresses as a series in x.

    A product of two shape functions is a polynomial, which its values at a few stations fix. So
    the stresses are integrated once, into weights for those stations.
    """
    phases = np.pi * np.arange(1, terms + 1)
    turn = 1j if patch.opposed else 1.0  # makes each sine a cosine
    amplitudes = 2 / a * (turn * np.exp(1j * phases * patch.centre)).imag
    amplitudes *= np.sinc(phases * patch.length / (2 * np.pi))
    degree = x.elements[0].degree
    xi, x_weights = gauss(x.nodes, 2 * degree + 1)
    waves = np.hstack([_wave_weights(p, q, degree, terms) for p, q in pairwise(x.nodes)])
    waves *= turn * amplitudes[:, None]
    eta, y_weights, profiles = _depth_weights(
        y.nodes, y.elements[0].degree, a, terms, patch.opposed
    )
    n_x, n_y = waves.imag.T @ profiles[:2]
    if patch.opposed:
        n_y += np.outer(x_weights, y_weights) / a
    n_x, n_y, n_xy = np.pi**2 * np.array([n_x / a, n_y * a, waves.real.T @ profiles[2]])
    (f, df), (g, dg) = x.derivatives(xi, 0, 2), y.derivatives(eta, 0, 2)

    def work(w: Array) -> Array:
        along, across = df @ w @ g.T, f @ w @ dg.T
        return df.T @ (n_x * along + n_xy * across) @ g + f.T @ (n_y * across + n_xy * along) @ dg

    return work


def _wave_weights(start: float, stop: float, degree: int, terms: int) -> Array:
    """∫ exp(inπξ)·L over one element, by order n and by station, whose Lagrange polynomial is L."""
    points, spread = _fine_rule(degree, 8 * math.ceil(terms * (stop - start) / 8) + degree + 16)
    first = np.exp(1j * np.pi * (start + (stop - start) * points))
    powers = np.broadcast_to(first[:, None], (len(first), terms)).cumprod(axis=1)
    return (stop - start) * (spread.T @ powers.view(float)).view(complex).T


@lru_cache(maxsize=256)
def _fine_rule(degree: int, count: int) -> tuple[Array, Array]:
    points, weights = gauss([0, 1], count)
    return points, weights[:, None] * _lagrange(points, degree)


@lru_cache(maxsize=128)
def _depth_weights(
    nodes: tuple[float, ...], degree: int, a: float, terms: int, opposed: bool
) -> tuple[Array, Array, Array]:
    """The stations across, their plain weights, and those for each stress of each harmonic."""
    blocks = []
    for p, q in pairwise(nodes):
        eta, weights = gauss(np.clip(toward_ends(5), p, q), degree + 8)
        stresses = strip_harmonics(np.pi * np.arange(1, terms + 1) / a, float(opposed), 1.0, eta)
        blocks.append(stresses @ (weights[:, None] * _lagrange((eta - p) / (q - p), degree)))
    return *gauss(nodes, 2 * degree + 1), np.concatenate(blocks, axis=2)


def _lagrange(points: Array, degree: int) -> Array:
    """At points on 0…1 (rows), the polynomials of twice `degree` through the Gauss stations."""
    stations = gauss([-1, 1], 2 * degree + 1)[0]
    return legvander(2 * points - 1, 2 * degree) @ np.linalg.inv(legvander(stations, 2 * degree))
