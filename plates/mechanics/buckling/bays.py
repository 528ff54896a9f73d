"""The least rigidity of stiffeners that divide a hinged plate into equal bays.

Half a turn about its centre leaves the plate as it is, and each bay too. So a bay is condensed onto
its ends in two classes of half the size, once for rows of any length, and half a row gives each
class of modes. A node's unknowns are its value and then its slope, each for every function across.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from plates.mechanics.basis.axis import SAME_POSITION, Axis, shared_axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.numerics.eigenproblems import ROUND_OFF, UnstableError
from plates.mechanics.rectangle.energy import CURVATURE, stress_work
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.mesh import Mesh, is_harmonic
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Eigenproblems, Estimate, MeshRoots, refine
from plates.mechanics.rectangle.solvers.dense import Forms, Subspace
from plates.mechanics.stress import Stress
from plates.status import Status

_LARGEST_DENSE = 500  # unknowns of a bay's class, or of half a row; then bands are the faster
_ENDS = Stiffener(0.0), Stiffener(1.0)  # so that a bay's mesh is graded as at a stiffener


class Row(NamedTuple):
    """`bay` is as long as the stiffeners are apart, so it is turned if they are longitudinal."""

    bay: Plate
    bays: int
    is_turned: bool
    width: float  # of the bay, over b


def as_row(plate: Plate) -> Row | None:
    """None unless it is hinged, its stresses are uniform, and its stiffeners only bend."""
    stiffeners, is_turned = plate.transverse or plate.longitudinal, not plate.transverse
    bare = plate._replace(longitudinal=()) if is_turned else plate._replace(transverse=())
    hinged = Plate(plate.aspect, rigidity=plate.rigidity, held=plate.held)
    if bare != hinged or is_harmonic(plate) or not all(plate.mirrors):
        return None
    count, held, rigidity = len(stiffeners) + 1, plate.held, plate.rigidity
    if count == 1 or rigidity.is_anisotropic or (is_turned and rigidity.d22 != rigidity.d11):
        return None
    for number, (position, *properties) in enumerate(stiffeners, 1):
        if abs(position - number / count) > SAME_POSITION or any(properties):
            return None
    width, length = (plate.aspect, 1.0) if is_turned else (1.0, plate.aspect)
    if is_turned:
        held = Stress.of(held.y, held.x, held.shear).over(width**-2)
    aspect = float(f"{length / width / count:.14g}")  # so that equal bays are found equal
    return Row(
        Plate(aspect, rigidity=rigidity, held=held, transverse=_ENDS), count, is_turned, width
    )


def rigidities_of_rows(rows: Sequence[Row], tols: Array) -> tuple[list[Estimate], Array]:
    """Each one's EI/bD, and its rate with the logarithm of the load.

    A row whose mesh is too large for this method has not converged.
    """
    solver = _Rows(rows)
    skip = np.zeros(len(rows), dtype=int)
    found = refine(solver.family, tols, solver.on_mesh, skip, first_step=1, describe=False)
    return found, solver.slopes


class _Bay:
    """The matrices of a bay's mesh in each class, with the unknowns of its left node last."""

    def __init__(self, x: Axis, y: Axis, forms: Forms) -> None:
        x = shared_axis(x.nodes, x.elements, frozenset())
        assert x.parities and y.parities
        bending = y.dense_matrix(CURVATURE)
        # Scaled so that a stiffener's bending matrix is the identity.
        lines = [
            np.linalg.solve(np.linalg.cholesky(each.T @ bending @ each), each.T).T
            for each in y.parities
        ]
        is_odd = np.repeat([0, 1], [each.shape[1] for each in lines])
        self.signs = np.r_[1 - 2 * is_odd, 2 * is_odd - 1]  # of a node's image in the even class
        counts = [each.shape[1] for each in x.parities]
        ranks, is_odd_in_x = np.r_[: counts[0], : counts[1]], np.repeat([0, 1], counts)
        bases = np.hstack(x.parities), np.hstack(lines)
        self.classes = []
        for label in (0, 1):
            i, j = np.nonzero(is_odd_in_x[:, None] ^ is_odd == label)
            order = np.lexsort((j, ranks[i], ranks[i] < 2))
            self.classes.append(Subspace(x, y, bases, (i[order], j[order])))
        self._matrices = [each.matrices(forms) for each in self.classes]

    def summed(self, factors: Array) -> list[Array]:
        return [(factors @ m.reshape(len(m), -1)).reshape(m.shape[1:]) for m in self._matrices]


_bay = lru_cache(maxsize=4)(_Bay)


class _Condensed(NamedTuple):
    """A matrix on its last unknowns, with the others relaxed."""

    stiffness: Array
    factor: Array
    coupling: Array

    @classmethod
    def of(cls, matrix: Array, kept: int) -> "_Condensed":
        """Raises `UnstableError` unless it is positive definite with the last ones held."""
        factor, info = lapack.dpotrf(matrix[:-kept, :-kept].T, lower=1, clean=0)
        if info:
            raise UnstableError
        coupling = blas.dtrsm(1.0, factor, matrix[:-kept, -kept:].T, side=1, lower=1, trans_a=1)
        return cls(matrix[-kept:, -kept:] - coupling @ coupling.T, factor, coupling)

    def expanded(self, kept: Array) -> Array:
        """All unknowns, for each row."""
        inner = blas.dtrsm(-1.0, self.factor, kept @ self.coupling, side=1, lower=1)
        return np.concatenate([inner, kept], axis=1)


class _HalfRow:
    """The nodes from one end to the middle, in one class. The stiffeners' deflections come last."""

    def __init__(self, count: int, signs: tuple[int, ...], label: int) -> None:
        self._count, self._signs, size = count, (-1) ** label * np.array(signs), len(signs)
        is_free = np.ones((count // 2 + 1, size), dtype=bool)
        is_line = np.broadcast_to(np.arange(size) < size // 2, is_free.shape)
        is_free[0, : size // 2], shares = False, np.ones(is_free.shape)
        if count % 2 == 0:  # the middle is a stiffener, half of which belongs to this side
            is_free[-1], shares[-1] = self._signs > 0, 0.5
        lines = np.flatnonzero(is_free & is_line)
        self._unknowns = np.r_[np.flatnonzero(is_free & ~is_line), lines]
        self.scales = shares.ravel()[lines] ** -0.5
        # Where each entry of its matrix lies in `_node_blocks`.
        nodes, own = np.divmod(self._unknowns, size)
        last = 2 + count % 2 * (1 + label)
        diagonal = np.where(nodes == 0, 0, np.where(nodes == count // 2, last, 1))[:, None]
        step = nodes - nodes[:, None]
        block = np.select([step == 0, step == 1, step == -1], [diagonal, 5, 6], 7)
        self.places = ((block * size + own[:, None]) * size + own).astype(np.int32)

    def nodes(self, values: Array) -> Array:
        """Every node of the whole row, from this half's unknowns."""
        half = np.zeros((self._count // 2 + 1, len(self._signs)))
        half.ravel()[self._unknowns] = values
        return np.concatenate([half, self._signs * half[(self._count - 1) // 2 :: -1]])


_half_row = lru_cache(maxsize=128)(_HalfRow)


def _node_blocks(even: Array, odd: Array, signs: Array) -> Array:
    """Of the first node, an inner one, the last one alone and with half a bay in each class, then
    those to the next node and back."""
    left, onward = (even + odd) / 4, (even - odd) * (signs / 4)
    right = left * signs * signs[:, None]
    lasts = right, right + even / 2, right + odd / 2
    return np.array([left, left + right, *lasts, onward, onward.T, np.zeros_like(left)])


def _least_rigidity(
    blocks: Array, halves: Sequence[_HalfRow], first: int
) -> tuple[float, int, Array | None]:
    """With its class, which is expected to be `first`, and its mode's nodes unless it is 0."""
    rigidity, governing, nodes = 0.0, first, None
    for label in (first, 1 - first):
        half = halves[label]
        lines = _Condensed.of(blocks.take(half.places), len(half.scales))
        stiffness = lines.stiffness * half.scales * half.scales[:, None]
        if nodes is not None:
            stiffened = stiffness + rigidity * np.eye(len(stiffness))
            if not lapack.dpotrf(stiffened.T, lower=1, clean=0, overwrite_a=1)[1]:
                break
        roots, vectors, *_, info = lapack.dsyevr(stiffness.T, range="I", il=1, iu=1, lower=1)
        if info:
            raise ArithmeticError(f"LAPACK's eigen-solver returned {info}")
        if -roots[0] > rigidity:
            rigidity, governing = -float(roots[0]), label
            nodes = half.nodes(lines.expanded(half.scales * vectors.T)[0])
    return rigidity, governing, nodes


class _Rows:
    """`slopes` are those on the last mesh that solved each row."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows, self.slopes = rows, np.zeros(len(rows))
        self.family = family = Family([row.bay for row in rows])
        work = stress_work(family.stacked, family.stacked.held)
        self._work = family.terms({forms: work.get(forms, 0.0) for forms in family.stiffness.forms})

    def on_mesh(self, mesh: Mesh, problems: Eigenproblems) -> MeshRoots:
        (x, y), members, stiffness = mesh, problems.members.tolist(), self.family.stiffness
        assert x is not None
        if x.size * len(y.free) > 2 * _LARGEST_DENSE:
            raise TooLargeError
        bay, rows = _bay(x, y, stiffness.forms), [self._rows[member] for member in members]
        classes, signs = bay.classes, tuple(bay.signs.tolist())
        values, errors = np.zeros((2, len(rows)))
        statuses, hints = np.zeros(len(rows), dtype=int), problems.hints.copy()
        shapes: dict[int, list[Array]] = {}  # of each bay (rows), in each of its classes

        def solve(alike: list[int]) -> None:
            matrices = bay.summed(stiffness.factors[members[alike[0]]])
            even, odd = (_Condensed.of(matrix, len(signs)) for matrix in matrices)
            blocks, works = _node_blocks(even.stiffness, odd.stiffness, bay.signs), None
            for at in alike:
                if (rows[at].bays // 2 + 1) * len(signs) > _LARGEST_DENSE:
                    statuses[at] = Status.NOT_CONVERGED
                    continue
                halves = [_half_row(rows[at].bays, signs, label) for label in (0, 1)]
                try:
                    rigidity, hints[at], nodes = _least_rigidity(blocks, halves, hints[at])
                except UnstableError:
                    statuses[at] = Status.UNREACHABLE_RIGIDITY
                    continue
                values[at] = rigidity * rows[at].width
                if nodes is None or problems.step == 1:  # no result is taken from the first mesh
                    continue
                left, right = nodes[:-1] / 2, bay.signs * nodes[1:] / 2
                shapes[at] = [even.expanded(left + right), odd.expanded(left - right)]
                works = works or bay.summed(self._work.factors[members[at]])
                # Each half of the row has unit energy in its stiffeners.
                diagonal = work = 0.0
                for shape, matrix, of_work in zip(shapes[at], matrices, works, strict=True):
                    diagonal += np.vdot(shape * np.abs(matrix.diagonal()), shape) / 2
                    work += np.vdot(shape @ of_work, shape) / 2
                errors[at] = ROUND_OFF * diagonal / rigidity
                self.slopes[members[at]] = abs(work) * rows[at].width

        order = sorted(range(len(rows)), key=lambda at: rows[at].bay)
        for _, group in groupby(order, lambda at: rows[at].bay):
            try:
                solve(alike := list(group))
            except UnstableError:
                statuses[alike] = Status.UNREACHABLE_RIGIDITY

        def modes(wanted: Array) -> list[SurfaceMode | None]:
            return [
                _whole_mode(rows[at], classes, shapes[at]) if at in shapes else None
                for at in wanted.tolist()
            ]

        return MeshRoots(np.where(statuses, np.nan, values), errors, statuses, hints, modes)


def _whole_mode(row: Row, classes: Sequence[Subspace], shapes: Sequence[Array]) -> SurfaceMode:
    even, odd = (own.coefficients(shape) for own, shape in zip(classes, shapes, strict=True))
    along, across, bays = _repeated(classes[0].x_axis, row.bays), classes[0].y_axis, even + odd
    whole = np.concatenate([*bays[:, :-2], bays[-1, -2:]])
    whole[along.offsets + 1] *= row.bays  # the slopes are now along the whole row
    return (
        SurfaceMode(across, along, whole.T) if row.is_turned else SurfaceMode(along, across, whole)
    )


@lru_cache(maxsize=256)
def _repeated(bay: Axis, count: int) -> Axis:
    nodes = [(number + node) / count for number in range(count) for node in bay.nodes[:-1]]
    return shared_axis((*nodes, 1.0), bay.elements * count, frozenset({(0.0, 0), (1.0, 0)}))
