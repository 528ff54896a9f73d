"""Small plates: dense LAPACK on each symmetry class, with matrices shared across the batch."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.arrays import Array
from plates.mechanics.axis import Axis, Form
from plates.mechanics.energy import Energy
from plates.mechanics.modes import SurfaceMode
from plates.mechanics.plate import Plate
from plates.mechanics.refine import Estimate

# Relative round-off in an energy, per unit of the ratio of its diagonal terms to its sum.
ROUND_OFF = 4 * float(np.finfo(float).eps)
_LARGEST_CLASS = 140  # past this the chain solver is the faster


class UnstableError(ArithmeticError):
    """The stiffness is not positive definite."""


class Symmetry(NamedTuple):
    """Which mirror images leave the plate as it is. Under shear, only both at once do."""

    x: bool
    y: bool
    coupled: bool

    @classmethod
    def of(cls, plate: Plate) -> "Symmetry":
        uniform = plate.load.x_start == plate.load.x_end and plate.held.x_start == plate.held.x_end
        x, y = plate.x_lines.symmetric, uniform and plate.y_lines.symmetric
        return cls(x and y, x and y, x and y) if plate.sheared else cls(x, y, False)

    def fits(self, x: Axis, y: Axis) -> bool:
        classes = 2 if self.coupled else (1 + self.x) * (1 + self.y)
        return len(x.free) * len(y.free) <= classes * _LARGEST_CLASS


class _Class(NamedTuple):
    """The unknowns of one symmetry class: products of a column of `x` and the same one of `y`."""

    x: Array
    y: Array
    stiffness: Array  # one flattened matrix for each term of the energy
    work: Array


def lowest_mode(stiffness: Array, work: Array) -> tuple[float, Array]:
    """The least k > 0 with stiffness·v = k·work·v, or infinity, and v with unit strain energy."""
    size = len(stiffness)
    routine = lapack.zhegvx if stiffness.dtype.kind == "c" else lapack.dsygvx
    values, vectors, _, _, info = routine(work, stiffness, range="I", il=size, iu=size)
    if info > size:
        raise UnstableError
    if info:
        raise ArithmeticError(f"LAPACK's eigen-solver returned {info}")
    return (1 / float(values[0]) if values[0] > 0 else math.inf), vectors[:, 0]


def round_off(stiffness: Array, vector: Array) -> float:
    return ROUND_OFF * (len(vector) + float(stiffness.diagonal().real @ np.abs(vector) ** 2))


def solve_dense(x: Axis, y: Axis, symmetry: Symmetry, stiffness: Energy, work: Energy) -> Estimate:
    stiffness_factors = np.array(list(stiffness.values()))
    work_factors = np.array(list(work.values()))
    best = None
    for group in _classes(x, y, symmetry, tuple(stiffness), tuple(work)):
        shape = (group.x.shape[1],) * 2
        matrix = (stiffness_factors @ group.stiffness).reshape(shape)
        value, vector = lowest_mode(matrix, (work_factors @ group.work).reshape(shape))
        if best is None or value < best[0]:
            best = value, vector, matrix, group
    assert best is not None
    value, vector, matrix, group = best
    mode = SurfaceMode(x, y, (group.x * vector) @ group.y.T)
    return Estimate(value, round_off(matrix, vector), mode)


@lru_cache(maxsize=48)
def _classes(
    x: Axis,
    y: Axis,
    symmetry: Symmetry,
    stiffness: tuple[tuple[Form, Form], ...],
    work: tuple[tuple[Form, Form], ...],
) -> list[_Class]:
    x_parities = x.parities if symmetry.x else None
    y_parities = y.parities if symmetry.y else None
    if symmetry.coupled and not (x_parities and y_parities):
        x_parities = y_parities = None
    x_basis, x_parity = _basis(x, x_parities)
    y_basis, y_parity = _basis(y, y_parities)
    labels = x_parity[:, None] ^ y_parity if symmetry.coupled else 2 * x_parity[:, None] + y_parity
    terms = stiffness + work
    x_forms = np.array([x_basis.T @ x.dense_matrix(form) @ x_basis for form, _ in terms])
    y_forms = np.array([y_basis.T @ y.dense_matrix(form) @ y_basis for _, form in terms])
    classes = []
    for label in np.unique(labels):
        i, j = np.nonzero(labels == label)
        products = x_forms.take(i, 1).take(i, 2) * y_forms.take(j, 1).take(j, 2)
        flat = products.reshape(len(terms), -1)
        classes.append(_Class(x_basis[:, i], y_basis[:, j], *np.split(flat, [len(stiffness)])))
    return classes


def _basis(axis: Axis, parities: tuple[Array, Array] | None) -> tuple[Array, Array]:
    blocks = parities or (np.eye(axis.size)[:, axis.free],)
    return np.hstack(blocks), np.repeat(range(len(blocks)), [block.shape[1] for block in blocks])
