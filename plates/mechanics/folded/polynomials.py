"""Piecewise polynomials along x, for any ends and for crossing walls. The matrix is sparse."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from plates.mechanics.basis.axis import Axis, OnLine
from plates.mechanics.basis.axis import Form as Along
from plates.mechanics.basis.element import Integral
from plates.mechanics.folded.cross_section import PLATE, CrossSection
from plates.mechanics.folded.crossing import AcrossPlate, Crossing, CrossingWalls
from plates.mechanics.folded.energy import Energy
from plates.mechanics.folded.sines import Operator
from plates.mechanics.folded.strip import AT_FOLD, Degrees, U, Y, Z, unknowns_of
from plates.mechanics.numerics.arrays import Array, Matrix


class Lengthwise(NamedTuple):
    """The mesh along x."""

    axis: Axis
    crossing: tuple[tuple[Degrees, ...], ...] = ()  # of each transverse stiffener's walls
    at_clamps: int = 0  # how many of each wall's top degrees of U and V serve a clamped end alone


class Polynomials:
    """The unknowns run through the cross-section for each function along x, then through each
    transverse stiffener, less those held."""

    factor_cost = 20

    def __init__(self, section: CrossSection, mesh: Lengthwise, lines_held: bool) -> None:
        self.section, self.axis, self.count = section, mesh.axis, mesh.axis.size
        self.values: Operator = mesh.axis.dense_values
        self._in_panel = self._total = self.count * section.size
        self.crossings: list[CrossingWalls] = []
        across = AcrossPlate(section)
        for number, degrees in enumerate(mesh.crossing):
            walls = CrossingWalls(section, mesh.axis, across, number, degrees, self._total)
            self.crossings.append(walls)
            self._total = walls.stop
        held = _held(section, mesh.axis, lines_held) | _unused(section, mesh)
        self._free = np.r_[np.flatnonzero(~held), self._in_panel : self._total]
        self.size = len(self._free)

    def operator(self, energy: Energy) -> Operator:
        """Multiplies a vector by the energy's matrix."""
        forms, crossing = self._split(energy)
        along = np.hstack([self._matrix(form) for form in forms])
        across = sparse.vstack([self._across(entries) for entries in forms.values()], "csr")

        def apply(vector: Array) -> Array:
            whole = self.whole(vector)
            half = across @ whole[: self._in_panel].reshape(self.count, -1).T
            half = half.reshape(len(forms), -1, self.count).swapaxes(1, 2)
            product = crossing @ whole
            product[: self._in_panel] += (along @ half.reshape(-1, self.section.size)).ravel()
            return product[self._free]

        return apply

    def is_exact(self, energy: Energy) -> bool:
        return True

    def inverse(self, energy: Energy) -> Operator | None:
        """Solves with the matrix; None unless it is positive definite."""
        try:
            # Pivots on the diagonal alone have the signs of the eigenvalues.
            factor = splu(
                self._assemble(energy), "MMD_AT_PLUS_A", 0.0, 1, options={"SymmetricMode": True}
            )
        except RuntimeError:
            return None
        return factor.solve if (factor.U.diagonal() > 0).all() else None

    def whole(self, vector: Array) -> Array:
        """With zeros for the unknowns that are held."""
        whole = np.zeros(self._total)
        whole[self._free] = vector
        return whole

    def coefficients(self, vector: Array) -> Array:
        """A row for each function along x, and a column for each unknown of the section."""
        return self.whole(vector)[: self._in_panel].reshape(self.count, -1)

    def diagonal(self, energy: Energy) -> Array:
        forms, crossing = self._split(energy)
        whole, on_diagonal = crossing.diagonal(), self.section.rows == self.section.columns
        for form, entries in forms.items():
            along = self._matrix(form).diagonal()
            whole[: self._in_panel] += np.outer(along, entries[on_diagonal]).ravel()
        return whole[self._free]

    def _split(self, energy: Energy) -> tuple[dict[Along, Array], Matrix]:
        """The Kronecker products, and the sum of the transverse stiffeners' matrices."""
        forms, crossing = {}, sparse.csr_array((self._total, self._total))
        for form, entries in energy.items():
            if isinstance(form, Crossing):
                crossing += float(entries) * self._crossing_matrices[form.number][form.form]
            else:
                forms[form] = entries
        return forms, crossing

    @cached_property
    def _crossing_matrices(self) -> list[dict[str, Matrix]]:
        return [walls.matrices(self._total) for walls in self.crossings]

    def _assemble(self, energy: Energy) -> Matrix:
        forms, crossing = self._split(energy)
        section, crossing = self.section, crossing.tocoo()
        along = np.array([self._matrix(form).ravel() for form in forms])
        pairs = np.flatnonzero(along.any(axis=0))
        # One product sums all the forms, for each pair along x and each entry of the section.
        sums = sparse.csr_array(along[:, pairs].T) @ sparse.csr_array(np.array([*forms.values()]))
        number = np.full(self._total, -1, np.int32)
        number[self._free] = np.arange(self.size)
        rows, columns = (
            number[np.r_[np.repeat(x * section.size, np.diff(sums.indptr)) + y[sums.indices], more]]
            for x, y, more in zip(
                np.divmod(pairs, self.count),
                (section.rows, section.columns),
                (crossing.row, crossing.col),
                strict=True,
            )
        )
        kept = (rows >= 0) & (columns >= 0)
        values = np.r_[sums.data, crossing.data][kept]
        return sparse.csc_array((values, (rows[kept], columns[kept])), shape=(self.size,) * 2)

    def _across(self, entries: Array) -> Matrix:
        section, filled = self.section, entries != 0
        places = (section.rows[filled], section.columns[filled])
        return sparse.csr_array((entries[filled], places), shape=(section.size,) * 2)

    def _matrix(self, form: Along) -> Array:
        length, matrix = self.section.panel.a, self.axis.dense_matrix(form)
        if isinstance(form, OnLine):
            return matrix / length ** (2 * form.order)
        assert isinstance(form, Integral)
        test, trial = (np.sqrt(self.axis.dense_matrix(Integral(n, n)).diagonal()) for n in form[:2])
        # Round-off where the polynomials are orthogonal would fill the factors.
        exact = np.where(np.abs(matrix) > 1e-12 * np.outer(test, trial), matrix, 0.0)
        return exact * length ** (1 - form.test - form.trial)


def _held(section: CrossSection, axis: Axis, lines_held: bool) -> Array:
    """True for each function along x (rows) and unknown of the section that is dropped."""
    panel, members = section.panel, section.members
    held = np.zeros((axis.size, section.size), bool)
    along_x = section.marked([m.unknowns[unknowns_of(m.strip.degrees, U)] for m in members])
    first_fold = section.folds[0.0][:AT_FOLD]
    # u follows X′, which a constant leaves at zero. And the panel must not slide along x.
    held[0, along_x] = held[1, first_fold[U]] = True
    for at, edge in zip((0.0, 1.0), panel.edges[::2], strict=True):
        # A supported end holds the whole section in place. Another only keeps it from sliding.
        held[axis.unknown(at, 0), first_fold[Y] if edge in "FG" else ~along_x] = True
    if lines_held:
        plate = [m.unknowns[unknowns_of(m.strip.degrees, Z)] for m in members if m.owner == PLATE]
        for stiffener in panel.transverse:
            held[axis.unknown(stiffener.position / panel.a, 0), section.marked(plate)] = True
    return held


def _unused(section: CrossSection, mesh: Lengthwise) -> Array:
    """Likewise the top degrees of U and V, outside the layers at a clamped end."""
    axis, ends = mesh.axis, section.panel.edges[::2]
    if not mesh.at_clamps:
        return np.zeros((axis.size, section.size), bool)
    far = np.ones(axis.size, bool)
    first, last = axis.elements[0], axis.elements[-1]
    if ends[0] in "CG":
        far[:2] = far[first.degree - 1 :][: sum(first.left) - len(first.left)] = False
    if ends[1] in "CG":
        far[len(last.right) - sum(last.right) - 2 :] = False
    top = [
        member.unknowns[unknowns_of(member.strip.degrees, field)[-mesh.at_clamps :]]
        for member in section.members
        for field in (U, Y)
    ]
    return np.outer(far, section.marked(top))
