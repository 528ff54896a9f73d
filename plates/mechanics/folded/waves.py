"""The cross-section's matrix for each of many waves along x, solved wall by wall.

The matrices need not be positive definite, since a hinged panel buckles before one that is clamped
or crossed. Their negative eigenvalues are counted instead.
"""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.folded.cross_section import CrossSection
from plates.mechanics.folded.strip import AT_FOLD
from plates.mechanics.numerics.arrays import Array

_ENDS = 2 * AT_FOLD


class _Walls(NamedTuple):
    """Walls with equal matrices, a row for each. Their own unknowns are condensed out."""

    own: Array
    ends: Array  # the places of their folds' unknowns among all the folds'
    inverse: Array  # for each wave, of the own unknowns' block
    followers: Array  # how the own unknowns (rows) follow a unit movement of each end (columns)
    scatter: Array  # adds their ends' forces into the folds'


class WaveBlocks:
    """Block m is the sum of the forms, each times its `weights[m]`."""

    def __init__(self, section: CrossSection, forms: Array, weights: Array) -> None:
        self._folds, between_folds, places = _layout(section)
        forms, count = np.pad(forms, ((0, 0), (0, 1))), len(self._folds)
        alike = defaultdict(list)
        for own, ends, entries in places:
            alike[forms[:, entries].tobytes()].append((own, ends, entries))
        # The last row and column take what belongs to unknowns that are held.
        joined = np.tensordot(weights, forms[:, between_folds], 1)
        self._walls: list[_Walls] = []
        self.negatives = 0
        inverses: dict[bytes, tuple[Array, int]] = {}
        for walls in alike.values():
            own, ends, entries = map(np.array, zip(*walls, strict=True))
            inner, coupling = forms[:, entries[0, :, _ENDS:]], forms[:, entries[0, :, :_ENDS]]
            if (key := inner.tobytes()) not in inverses:
                inverses[key] = _inverted(np.tensordot(weights, inner, 1))
            (inverse, negatives), coupling = inverses[key], np.tensordot(weights, coupling, 1)
            followers = -inverse @ coupling
            relief = coupling.swapaxes(1, 2) @ followers
            for each in ends:
                joined[:, each[:, None], each] += relief
            scatter = np.eye(count + 1)[ends.ravel(), :count]
            self._walls.append(_Walls(own, ends, inverse, followers, scatter))
            self.negatives += negatives * len(own)
        self._inverse, negatives = _inverted(joined[:, :count, :count])
        self.negatives += negatives

    def solve(self, loads: Array) -> Array:
        """A row for each wave, and a column for each unknown of the section."""
        on_folds, moved = loads[:, self._folds], np.empty_like(loads)
        on_walls = [loads[:, walls.own] for walls in self._walls]
        for walls, own in zip(self._walls, on_walls, strict=True):
            on_folds += (own @ walls.followers).reshape(len(loads), -1) @ walls.scatter
        folds = np.zeros((len(loads), len(self._folds) + 1))
        moved[:, self._folds] = folds[:, :-1] = (on_folds[:, None] @ self._inverse)[:, 0]
        for walls, own in zip(self._walls, on_walls, strict=True):
            following = folds[:, walls.ends] @ walls.followers.swapaxes(1, 2)
            moved[:, walls.own] = own @ walls.inverse + following
        return moved

    def flexibilities(self, unknowns: Array) -> Array:
        """For each wave, the inverse on these unknowns."""
        forces, reached = self._on_folds(unknowns)
        found = forces.swapaxes(1, 2) @ (self._inverse[:, reached[:, None], reached] @ forces)
        for walls in self._walls:
            for own in walls.own:
                i, k = np.nonzero(unknowns[:, None] == own)
                found[:, i[:, None], i] += walls.inverse[:, k[:, None], k]
        return found

    def flexibility(self, first: Array, second: Array, weights: Array) -> Array:
        """The inverse between two sets of unknowns, summed over the waves by each row's weights."""
        left, rows = self._on_folds(first)
        right, columns = (left, rows) if np.array_equal(first, second) else self._on_folds(second)
        right = self._inverse[:, rows[:, None], columns] @ right
        total = np.zeros((len(weights), len(first), len(second)))
        chunk = max(8, 200_000 // total[0].size)  # so that the products stay in cache
        for start in range(0, len(left), chunk):
            part = slice(start, start + chunk)
            total += np.tensordot(weights[:, part], left[part].swapaxes(1, 2) @ right[part], 1)
        for walls in self._walls:
            summed = np.tensordot(weights, walls.inverse, 1)
            for own in walls.own:
                (i, k), (j, m) = (np.nonzero(each[:, None] == own) for each in (first, second))
                total[:, i[:, None], j] += summed[:, k[:, None], m]
        return total

    def _on_folds(self, unknowns: Array) -> tuple[Array, Array]:
        """What a unit force on each unknown (columns) puts on the folds' unknowns, and on which."""
        forces = np.zeros((len(self._inverse), len(self._folds) + 1, len(unknowns)))
        rows, columns = np.nonzero(self._folds[:, None] == unknowns)
        forces[:, rows, columns] = 1
        for walls in self._walls:
            for own, ends in zip(walls.own, walls.ends, strict=True):
                loaded, places = np.nonzero(unknowns[:, None] == own)
                forces[:, ends, loaded[:, None]] = walls.followers[:, places]
        reached = np.flatnonzero(forces[-1, :-1].any(axis=1))
        return forces[:, reached], reached


@lru_cache(maxsize=16)
def _layout(section: CrossSection) -> tuple[Array, Array, list[tuple[Array, Array, Array]]]:
    """The folds' unknowns and their entries; each wall's own unknowns, ends, and entries."""
    folds = np.flatnonzero(section.marked([each.unknowns[:_ENDS] for each in section.members]))
    walls = [
        (own, folds.searchsorted(unknowns[:_ENDS]), section.places(own, unknowns))
        for *_, unknowns in section.members
        for own in [unknowns[_ENDS:]]
    ]
    with_held = np.append(folds, section.size)
    return folds, section.places(with_held, with_held), walls


def _inverted(stack: Array) -> tuple[Array, int]:
    """The inverses of symmetric matrices, and how many negative eigenvalues they have in all."""
    sizes = np.abs(np.einsum("bii->bi", stack)) ** -0.5
    scale = sizes[:, :, None] * sizes[:, None]
    stack = stack * scale
    roots, indefinite = np.zeros_like(stack), []
    for index, matrix in enumerate(stack):
        factor, failed = lapack.dpotrf(matrix.T, 1)
        if failed:
            indefinite.append(index)
        else:
            roots[index] = lapack.dtrtri(factor, 1, 0, 1)[0].T
    inverses = roots @ roots.swapaxes(1, 2)
    if not indefinite:
        return inverses * scale, 0
    values, vectors = np.linalg.eigh(stack[indefinite])
    inverses[indefinite] = vectors / values[:, None] @ vectors.swapaxes(1, 2)
    return inverses * scale, int((values < 0).sum())
