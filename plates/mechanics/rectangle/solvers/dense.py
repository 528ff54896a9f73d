"""Small plates: dense matrices for each symmetry class, shared across the batch."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from plates.mechanics.basis.axis import Axis, Form
from plates.mechanics.basis.tips import TippedAxis
from plates.mechanics.numerics.arrays import Array, groups
from plates.mechanics.numerics.eigenproblems import Pencils
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Eigenproblems, MeshRoots
from plates.mechanics.rectangle.solvers import tipped

_LARGEST_CLASS = 320  # past this the banded solver is the faster
LARGEST_KEPT = 120  # unknowns of a class whose matrices are small enough to keep for later batches
_WORTH_SPARSE = 1e7  # products

Forms = tuple[tuple[Form, Form], ...]


class Symmetry(NamedTuple):
    """Which mirror images leave the plate as it is. If it is skewed, only both at once do."""

    x: bool
    y: bool
    coupled: bool

    @classmethod
    def of(cls, plate: Plate) -> "Symmetry":
        x, y = plate.mirrors
        return cls(x and y, x and y, x and y) if plate.skewed else cls(x, y, False)

    def fits(self, x: Axis, y: Axis, largest: int = _LARGEST_CLASS) -> bool:
        if isinstance(x, TippedAxis):
            return largest > LARGEST_KEPT  # no other solver takes tips, and they are never few
        classes = 2 if self.coupled else (1 + self.x) * (1 + self.y)
        return len(x.free) * len(y.free) <= classes * largest


class Subspace:
    """The unknowns of one symmetry class: products of a column of `x` and the same one of `y`."""

    def __init__(self, x: Axis, y: Axis, bases: Sequence[Array], columns: Sequence[Array]) -> None:
        """`columns` picks, from each axis's basis, the factor of every unknown."""
        self.x_axis, self.y_axis = x, y
        self._factors = list(zip((x, y), bases, columns, strict=True))
        self.x, self.y = (basis[:, picked] for _, basis, picked in self._factors)

    def coefficients(self, vectors: Array) -> Array:
        """Of each row, for each function along x and each along y. Rows may be padded."""
        x, y, vectors = self.x, self.y, vectors[:, : self.x.shape[1]]
        if vectors.size * len(x) * len(y) < _WORTH_SPARSE:
            return (x * vectors[:, None]) @ y.T
        (i, unknown), across = np.nonzero(x), sparse.csr_array(y.T)
        lift = (across[unknown] * x[i, unknown][:, None]).tocoo()
        places = i[lift.row] * len(y) + lift.col, unknown[lift.row]
        whole = sparse.csr_array((lift.data, places), (len(x) * len(y), x.shape[1])) @ vectors.T
        return np.ascontiguousarray(whole.T).reshape(len(vectors), len(x), len(y))

    def matrices(self, terms: Forms) -> Array:
        """For each pair of forms, with X and Y their matrices: (xᵀXx) ∘ (yᵀYy), entry by entry."""

        @cache
        def spread(side: int, form: Form) -> Array:
            axis, basis, picked = self._factors[side]
            return (basis.T @ (axis.matrix(form) @ basis)).take(picked, 1).take(picked, 0)

        found = np.empty((len(terms), self.x.shape[1], self.x.shape[1]))
        for forms, matrix in zip(terms, found, strict=True):
            np.multiply(spread(0, forms[0]), spread(1, forms[1]), out=matrix)
        return found


class _Class(NamedTuple):
    space: Subspace
    pencils: Pencils


def solve_dense(x: Axis, y: Axis, symmetry: Symmetry, problems: Eigenproblems) -> MeshRoots:
    """Solves the class that governed on the last mesh, and any other not proven to lie higher."""
    family, count = problems.family, len(problems.members)
    classes = class_pencils(x, y, symmetry, family)
    factors = np.hstack([family.stiffness.factors, family.work.factors])[problems.members]
    shifts, tols = problems.guesses * (1 - problems.margins), problems.iteration_tols
    first = problems.hints % len(classes)
    values, errors, governing = np.full(count, np.inf), np.zeros(count), first.copy()
    vectors = np.zeros((count, max(each.pencils.size for each in classes)))

    def solve(label: int, rows: Array) -> None:
        roots = classes[label].pencils.lowest(factors[rows], shifts[rows], tols[rows])
        lower = (roots.values < values[rows]) | np.isnan(roots.values)
        rows = rows[lower]
        values[rows], errors[rows], governing[rows] = (
            roots.values[lower],
            roots.errors[lower],
            label,
        )
        vectors[rows, : roots.vectors.shape[1]] = roots.vectors[lower]

    for label, rows in groups(first, np.arange(count)):
        solve(label, rows)
    for label, each in enumerate(classes):
        rows = np.flatnonzero(first != label)
        if (doubtful := rows[~each.pencils.are_stable(factors[rows], values[rows])]).size:
            solve(label, doubtful)

    spaces = [each.space for each in classes]  # so that `modes` does not hold the matrices

    def modes(rows: Array) -> list[SurfaceMode]:
        coefficients = np.empty((len(rows), x.size, y.size))
        for label, places in groups(governing[rows], np.arange(len(rows))):
            coefficients[places] = spaces[label].coefficients(vectors[rows[places]])
        return [SurfaceMode(x, y, each) for each in coefficients]

    return MeshRoots(values, errors, np.zeros(count, dtype=int), governing, modes)


def class_pencils(x: Axis, y: Axis, symmetry: Symmetry, family: Family) -> list[_Class]:
    size = max(each.x.shape[1] for each in symmetry_classes(x, y, symmetry))
    build = _kept_classes if size <= LARGEST_KEPT else _last_classes
    return build(x, y, symmetry, family.stiffness.forms, family.work.forms)


def _classes(x: Axis, y: Axis, symmetry: Symmetry, stiffness: Forms, work: Forms) -> list[_Class]:
    return [
        _Class(each, Pencils(each.matrices(stiffness + work), len(stiffness)))
        for each in symmetry_classes(x, y, symmetry)
    ]


_kept_classes, _last_classes = (lru_cache(maxsize=kept)(_classes) for kept in (64, 1))


@lru_cache(maxsize=128)
def symmetry_classes(x: Axis, y: Axis, symmetry: Symmetry) -> list[Subspace]:
    x_parities = x.parities if symmetry.x else None
    y_parities = y.parities if symmetry.y else None
    if symmetry.coupled and not (x_parities and y_parities):
        x_parities = y_parities = None
    x_basis, x_parity = _basis(x, x_parities)
    y_basis, y_parity = _basis(y, y_parities)
    labels = x_parity[:, None] ^ y_parity if symmetry.coupled else 2 * x_parity[:, None] + y_parity
    members = (np.nonzero(labels == label) for label in np.unique(labels))
    if isinstance(x, TippedAxis) and isinstance(y, TippedAxis):
        return [
            _with_corners(x, y, (x_basis, y_basis), columns, label if x_parities else None)
            for label, columns in enumerate(members)
        ]
    return [Subspace(x, y, (x_basis, y_basis), columns) for columns in members]


def _with_corners(
    x: TippedAxis,
    y: TippedAxis,
    bases: Sequence[Array],
    columns: Sequence[Array],
    parity: int | None,
) -> Subspace:
    added = tipped.corner_products(x, y, parity) + np.array([[each.shape[1]] for each in bases])
    every = np.hstack([columns, added])
    bases = [
        np.hstack([basis, tipped.tip_basis(axis, parity is not None)])
        for basis, axis in zip(bases, (x, y), strict=True)
    ]
    whole = Subspace(x, y, bases, list(every))
    kept = tipped.independent(x, y, whole.matrices(tipped.GAUGE), len(columns[0]))
    return Subspace(x, y, bases, list(every[:, kept]))


def _basis(axis: Axis, parities: tuple[Array, Array] | None) -> tuple[Array, Array]:
    blocks = parities or (np.eye(axis.size)[:, axis.free],)
    return np.hstack(blocks), np.repeat(range(len(blocks)), [block.shape[1] for block in blocks])
