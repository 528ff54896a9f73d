"""Cholesky's method in dense fronts, each of which holds a block of unknowns and its neighbours.

The fronts of a panel are no larger with more stiffeners, so the cost grows linearly with them.
"""

from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement, pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import get_blas_funcs, get_lapack_funcs

from plates.mechanics.numerics.arrays import Array


class Front(NamedTuple):
    own: slice
    later: Array  # the later unknowns that its own are coupled to

    @property
    def sizes(self) -> tuple[int, int]:
        return self.own.stop - self.own.start, len(self.later)

    def numbered(self, unknowns: Array) -> Array:
        """Where they lie in this front; past its end, for those that come after all of it."""
        return np.searchsorted(np.r_[self.own, self.later], unknowns)

    def empty(self, precision: type) -> tuple[Array, list[Array]]:
        """Its entries and a spare one; and as views of them, its own, coupling and later part."""
        own, later = self.sizes
        split = own * (own + later)
        entries: Array = np.zeros(split + later**2 + 1, precision)
        top = entries[:split].reshape(own + later, own).T
        return entries, [top[:, :own], top[:, own:], entries[split:-1].reshape(later, later).T]

    def entries_at(self, first: Array, second: Array) -> Array:
        """Of two `numbered` unknowns, in the upper triangle. A held one's is the spare entry."""
        (own, later), row, column = self.sizes, np.minimum(first, second), np.maximum(first, second)
        split = own * (own + later)
        found = np.where(row < own, row + own * column, split + row - own + later * (column - own))
        return np.where(column < own + later, found, split + later**2)


Piece = tuple[Front, Array, Array]  # with its rows of the factor: the triangle, and the rest


class Elimination:
    """Blocks start at `starts`. The first few are each part of one of the `elements`."""

    def __init__(self, starts: Array, elements: Sequence[Array], precision: type) -> None:
        self.precision, self.fronts = precision, list[Front]()
        heirs: dict[int, int] = {}
        coupled = [*elements, *[np.zeros(0, int)] * (len(starts) - 1 - len(elements))]
        for index, (start, stop) in enumerate(pairwise(starts.tolist())):
            later = np.unique(coupled[index])
            later = later[(later >= stop) & (later < starts[-1])]
            self.fronts.append(Front(slice(start, stop), later))
            if len(later):
                heirs[index] = heir = int(starts.searchsorted(later[0], "right")) - 1
                coupled[heir] = np.append(coupled[heir], later)
        self._legacies = {
            index: (heir, _runs(self.fronts[index], self.fronts[heir]))
            for index, heir in heirs.items()
        }

    def factored(self, element: Callable[[int], list[Array]]) -> list[Piece] | None:
        """None unless it is positive definite. `element` gives the matrices of such a front."""
        (potrf,) = get_lapack_funcs(["potrf"], dtype=self.precision)
        trsm, syrk = get_blas_funcs(["trsm", "syrk"], dtype=self.precision)
        waiting: dict[int, list[Array]] = {}
        pieces = []
        for index, front in enumerate(self.fronts):
            own, coupling, later = waiting.pop(index, None) or element(index)
            upper, failed = potrf(own, overwrite_a=True, clean=False)
            if failed:
                return None
            if index in self._legacies:
                coupling = trsm(1, upper, coupling, trans_a=1, overwrite_b=True)
                later = syrk(-1, coupling, 1, later, trans=1, overwrite_c=True)
                heir, runs = self._legacies[index]
                if heir not in waiting:
                    waiting[heir] = self.fronts[heir].empty(self.precision)[1]
                for (rows, i, into), (columns, j, onto) in combinations_with_replacement(runs, 2):
                    waiting[heir][i + j][into, onto] += later[rows, columns]
            pieces.append((front, upper, coupling))
        return pieces


def _runs(front: Front, heir: Front) -> list[tuple[slice, int, slice]]:
    """Runs of later unknowns: their place, whether they are later for the heir too, and where."""
    places, own = heir.numbered(front.later), heir.sizes[0]
    cuts = np.flatnonzero((np.diff(places) != 1) | (places[1:] == own)) + 1
    runs = []
    for start, stop in pairwise([0, *cuts.tolist(), len(places)]):
        is_later = int(places[start] >= own)
        first = int(places[start]) - own * is_later
        runs.append((slice(start, stop), is_later, slice(first, first + stop - start)))
    return runs


class Factor:
    """Bordered by a few rows that couple to all, and by the loads if their travel is given."""

    def __init__(self, pieces: list[Piece], border: Array, loads: Array | None) -> None:
        self._pieces, self._size, self._precision = pieces, border.shape[1], pieces[0][1].dtype
        self._trsv, trsm = get_blas_funcs(["trsv", "trsm"], dtype=self._precision)
        self._even_rows, inner = border, self._size - len(border)
        corner, units = border[:, inner:], np.ones(len(border))
        if loads is not None:
            units = np.append(units, np.abs(corner).max() / np.abs(loads).max())
            border = np.vstack([border, loads])
            corner = np.column_stack([border[:, inner:], np.append(loads[inner:], 0.0)])
        rows = border[:, :inner].T.astype(self._precision, order="C")
        for front, upper, coupling in pieces:
            part = rows[front.own] = trsm(1, upper, rows[front.own], trans_a=1)
            rows[front.later] -= coupling.T @ part
        self._border = rows.astype(float)
        corner = corner - self._border.T @ self._border
        values, modes = np.linalg.eigh(corner * np.outer(units, units))
        modes *= units[:, None]
        self._inverse = (modes / values) @ modes.T
        self.is_stable = np.count_nonzero(values <= 0) == (loads is not None)

    def driven_by(self, loads: Array) -> "Factor":
        """The same stiffness, at a given travel of these loads."""
        return Factor(self._pieces, self._even_rows, loads)

    def solve(self, forces: Array, travel: float = 0.0) -> tuple[Array, float]:
        """The movement, and with a given travel the factor on the loads that it takes."""
        inner, trsv = len(self._border), self._trsv
        found = forces[:inner].astype(self._precision)
        for front, upper, coupling in self._pieces if found.any() else ():
            part = found[front.own] = trsv(upper, found[front.own], trans=1)
            found[front.later] -= part @ coupling
        rest = np.append(forces[inner:], travel)[: len(self._inverse)]
        rest = self._inverse @ (rest - found @ self._border)
        found -= self._border @ rest
        for front, upper, coupling in reversed(self._pieces):
            found[front.own] = trsv(upper, found[front.own] - coupling @ found[front.later])
        return np.concatenate([found, rest])[: self._size], -float(rest[-1])
