"""A buckling factor above the lowest: the n-th positive root of (K − k·G)·v = 0 on one mesh.

Equal roots count once each. Ritz's n-th root is an upper bound as his first is, so the same
wave bounds and the same refinement hold.
"""

import math
from collections.abc import Iterable, Iterator
from typing import TypeVar

import numpy as np
from scipy.linalg import LinAlgError, eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import ROUND_OFF, UnstableError, round_off
from plates.mechanics.rectangle.energy import subtract
from plates.mechanics.rectangle.mesh import Mesh
from plates.mechanics.rectangle.modes import HarmonicMode, SurfaceMode
from plates.mechanics.rectangle.refine import Eigenproblem, Estimate
from plates.mechanics.rectangle.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.rectangle.solvers.dense import Symmetry, symmetry_classes
from plates.mechanics.rectangle.solvers.harmonic import free_matrices, most_half_waves
from plates.mechanics.rectangle.solvers.lanczos import (
    as_operator,
    banded_inverse,
    diagonal_energy,
    lowest_root,
)

Label = TypeVar("Label")

_HIGHEST_RATIO = 1e10  # a root further above the lowest than this is round-off about infinity


def higher_root(mesh: Mesh, problem: Eigenproblem) -> Estimate:
    """The root that the plate's `mode_number` names. Infinite if the mesh holds too few."""
    x, y = mesh
    if x is None:
        return _of_sine_waves(y, problem)
    symmetry = Symmetry.of(problem.plate)
    if symmetry.fits(x, y) and not may_move_rigidly(problem.plate):
        return _of_classes(x, y, symmetry, problem)
    return _by_lanczos(x, y, problem)


def _nth_root(
    blocks: Iterable[tuple[Label, Array, Array]], number: int
) -> tuple[float, float, Array, Label] | None:
    """Among the roots of uncoupled (label, K, G): the value, round-off, vector and label."""
    found: list[tuple[float, float, Array, Label]] = []
    for label, stiffness, work in blocks:
        size = len(stiffness)
        try:
            inverses, vectors = eigh(
                work, stiffness, subset_by_index=(max(size - number, 0), size - 1)
            )
        except LinAlgError:
            raise UnstableError from None
        noises = round_off(stiffness.diagonal(), vectors.T)
        rows = zip(inverses.tolist(), noises.tolist(), vectors.T, strict=True)
        found += [(1 / each, noise, vector, label) for each, noise, vector in rows if each > 0]
        found = sorted(found, key=lambda root: root[0])[:number]
    if len(found) < number or found[-1][0] > _HIGHEST_RATIO * found[0][0]:
        return None
    return found[-1]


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
                    np.tensordot(factors if plate.sheared else np.real(factors), matrices, 1)
                )
            yield phase, pair[0], pair[1]

    if (root := _nth_root(blocks(), plate.mode_number)) is None:
        return Estimate(math.inf)
    value, noise, vector, phase = root
    coefficients = np.zeros(y.size, dtype=vector.dtype)
    coefficients[y.free] = vector
    return Estimate(value, noise, HarmonicMode(phase / length, y, coefficients))


def _of_classes(x: Axis, y: Axis, symmetry: Symmetry, problem: Eigenproblem) -> Estimate:
    blocks = (
        (each, each.matrix(problem.stiffness), each.matrix(problem.work))
        for each in symmetry_classes(x, y, symmetry)
    )
    if (root := _nth_root(blocks, problem.plate.mode_number)) is None:
        return Estimate(math.inf)
    value, noise, vector, each = root
    return Estimate(value, noise, SurfaceMode(x, y, (each.x * vector) @ each.y.T))


def _by_lanczos(x: Axis, y: Axis, problem: Eigenproblem) -> Estimate:
    """The greatest μ = 1/(k − s) of G·v = μ·(K − s·G)·v, from a shift s below the lowest root."""
    number, shape, size = problem.plate.mode_number, (x.size, y.size), x.size * y.size
    motions = rigid_motions(problem.plate, x, y)
    lowest = lowest_root(x, y, problem.stiffness, problem.work, guess=0, tol=0.1, motions=motions)
    if lowest.value == math.inf or len(x.free) * len(y.free) < 4 * number + 20:
        return Estimate(math.inf)
    shift = 0.9 * lowest.value
    shifted = subtract(problem.stiffness, shift, problem.work)
    inverse, stiffness, work = (
        LinearOperator((size, size), lambda v, act=act: act(v.reshape(shape)), dtype=float)
        for act in (
            banded_inverse(x, y, shifted, motions),
            as_operator(x, y, shifted),
            as_operator(x, y, problem.work),
        )
    )
    generator, within = np.random.default_rng(0), problem.tol / 100

    def greatest(operator: LinearOperator, count: int) -> tuple[Array, Array]:
        start = inverse @ (operator @ generator.standard_normal(size))
        return eigsh(operator, count, stiffness, Minv=inverse, which="LA", v0=start, tol=within)

    values, vectors = greatest(work, number)
    # One Lanczos run may see only one of several equal roots, so look for more among the rest.
    while (last := np.sort(values)[-number]) * _HIGHEST_RATIO > values.max():
        forces = stiffness @ vectors
        known = LinearOperator(
            (size, size), lambda v, f=forces, m=values: f @ (m * (v @ f)), dtype=float
        )
        value, vector = greatest(work - known, 1)
        if value[0] <= last * (1 + within):
            mode = vectors[:, np.argsort(values)[-number]].reshape(shape)
            root = shift + 1 / last
            noise = ROUND_OFF * diagonal_energy(x, y, problem.stiffness, mode) / (last * root)
            return Estimate(root, noise + 2 * within, SurfaceMode(x, y, mode))
        values, vectors = np.r_[values, value], np.c_[vectors, vector]
    return Estimate(math.inf)
