"""Piecewise polynomials along x, for any ends and for crossing beams. The matrix is sparse."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from plates.mechanics.basis.axis import Axis, OnLine
from plates.mechanics.basis.axis import Form as Along
from plates.mechanics.basis.element import Integral
from plates.mechanics.folded.cross_section import PLATE, CrossSection
from plates.mechanics.folded.energy import Energy
from plates.mechanics.folded.sines import Operator
from plates.mechanics.folded.strip import AT_FOLD, U, Y, Z, unknowns_of
from plates.mechanics.numerics.arrays import Array, Matrix


class Polynomials:
    """The unknowns run through the cross-section for each function along x, less those held."""

    factor_cost = 20

    def __init__(self, section: CrossSection, axis: Axis, lines_held: bool) -> None:
        self.section, self.axis, self.count = section, axis, axis.size
        self._free = np.flatnonzero(~_held(section, axis, lines_held))
        self.size = len(self._free)
        self.values: Operator = axis.dense_values

    def operator(self, energy: Energy) -> Operator:
        """Multiplies a vector by the energy's matrix."""
        along = np.hstack([self._matrix(form) for form in energy])
        across = sparse.vstack([self._across(entries) for entries in energy.values()], "csr")

        def apply(vector: Array) -> Array:
            half = (across @ self.coefficients(vector).T).reshape(len(energy), -1, self.count)
            return (along @ half.swapaxes(1, 2).reshape(-1, self.section.size)).ravel()[self._free]

        return apply

    def is_exact(self, energy: Energy) -> bool:
        return True

    def inverse(self, energy: Energy) -> Operator | None:
        """Solves with the matrix; None unless it is positive definite."""
        terms = [
            sparse.kron(sparse.coo_array(self._matrix(form)), self._across(entries), "csr")
            for form, entries in energy.items()
        ]
        matrix = sum(terms[1:], terms[0])[self._free][:, self._free]
        try:
            # Pivots on the diagonal alone have the signs of the eigenvalues.
            factor = splu(matrix.T, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        except RuntimeError:
            return None
        return factor.solve if (factor.U.diagonal() > 0).all() else None

    def coefficients(self, vector: Array) -> Array:
        """A row for each function along x, and a column for each unknown of the section."""
        whole = np.zeros(self.count * self.section.size)
        whole[self._free] = vector
        return whole.reshape(self.count, -1)

    def diagonal(self, form: Along, entries: Array) -> Array:
        across = entries[self.section.rows == self.section.columns]
        return np.outer(self._matrix(form).diagonal(), across).ravel()[self._free]

    def _across(self, entries: Array) -> Matrix:
        section, filled = self.section, entries != 0
        places = (section.rows[filled], section.columns[filled])
        return sparse.csr_array((entries[filled], places), shape=(section.size,) * 2)

    def _matrix(self, form: Along) -> Array:
        length, matrix = self.section.panel.a, self.axis.dense_matrix(form)
        if isinstance(form, OnLine):
            return matrix / length ** (2 * form.order)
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
        for foot in (foot for beam in panel.transverse for foot in beam.feet):
            held[axis.unknown(foot / panel.a, 0), section.marked(plate)] = True
    return held
