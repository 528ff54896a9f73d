"""The lowest n positive roots of (K − k·G)·v = 0 on one mesh. Equal roots count once each."""

from functools import lru_cache

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import ROUND_OFF, Root, lowest_roots
from plates.mechanics.rectangle.energy import Energy
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.rectangle.solvers.dense import (
    LARGEST_KEPT,
    Subspace,
    Symmetry,
    symmetry_classes,
)
from plates.mechanics.rectangle.solvers.lanczos import as_operator, banded_inverse, diagonal_energy

HIGHEST_RATIO = 1e10  # a root further above the lowest than this is round-off about infinity

_shared_matrices = lru_cache(maxsize=256)(Subspace.matrices)


def is_dense(plate: Plate, x: Axis, y: Axis) -> bool:
    return Symmetry.of(plate).fits(x, y) and not may_move_rigidly(plate)


def surface_roots(
    plate: Plate, x: Axis, y: Axis, stiffness: Energy, work: Energy, number: int, tol: float
) -> list[Root]:
    """Ascending, each with its mode's coefficients. There are fewer if the mesh holds too few."""
    if not is_dense(plate, x, y):
        return _by_lanczos(plate, x, y, stiffness, work, number, tol)
    blocks = (
        (each, _matrix(each, stiffness), _matrix(each, work))
        for each in symmetry_classes(x, y, Symmetry.of(plate))
    )
    return [
        Root(value, error, (each.x * vector) @ each.y.T)
        for value, error, vector, each in lowest_roots(blocks, number)
    ]


def _matrix(space: Subspace, energy: Energy) -> Array:
    build = _shared_matrices if space.x.shape[1] <= LARGEST_KEPT else Subspace.matrices
    matrices = build(space, tuple(energy))
    return (list(energy.values()) @ matrices.reshape(len(energy), -1)).reshape(matrices.shape[1:])


def _by_lanczos(
    plate: Plate, x: Axis, y: Axis, stiffness: Energy, work: Energy, number: int, tol: float
) -> list[Root]:
    """The greatest μ = 1/k of G·v = μ·K·v."""
    shape, size = (x.size, y.size), x.size * y.size
    inverse, strain, load = (
        LinearOperator((size, size), lambda v, act=act: act(v.reshape(shape)), dtype=float)
        for act in (
            banded_inverse(x, y, stiffness, rigid_motions(plate, x, y)),
            as_operator(x, y, stiffness),
            as_operator(x, y, work),
        )
    )
    generator = np.random.default_rng(0)

    def greatest(operator: LinearOperator, count: int) -> tuple[Array, Array]:
        start = inverse @ (operator @ generator.standard_normal(size))
        return eigsh(operator, count, strain, Minv=inverse, which="LA", v0=start, tol=tol)

    def root(index: int) -> Root:
        mode = vectors[:, index].reshape(shape)
        noise = ROUND_OFF * diagonal_energy(x, y, stiffness, mode)
        return Root(1 / float(values[index]), noise + 2 * tol, mode)

    values, vectors = greatest(load, number)
    # One Lanczos run may see only one of several equal roots, so look for more among the rest.
    while (last := np.sort(values)[-number]) * HIGHEST_RATIO > values.max():
        forces = strain @ vectors
        known = LinearOperator(
            (size, size), lambda v, f=forces, m=values: f @ (m * (v @ f)), dtype=float
        )
        value, vector = greatest(load - known, 1)
        if value[0] <= last * (1 + tol):
            return [root(index) for index in np.argsort(-values)[:number]]
        values, vectors = np.r_[values, value], np.c_[vectors, vector]
    return []
