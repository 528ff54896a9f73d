"""The lowest root of a hinged panel whose sine waves each buckle by themselves.

A Cholesky factor shows that a wave does not buckle under a given load. It costs a tenth of an
eigenvalue, so only the waves that fail this test are solved.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy.linalg import blas, lapack

from plates.mechanics.folded.condensed import Condensed
from plates.mechanics.folded.davidson import Roots
from plates.mechanics.folded.energy import Energy
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import UnstableError, lowest_mode

RIVALRY = 1.15  # far more than a first mesh is out by, on any wave that it was planned for


def harmonic_roots(
    panel: Condensed, works: Sequence[Energy], reliefs: Sequence[Energy] = ()
) -> list[Roots | None]:
    """Of K − α·work, less the relief if there is one; then without the modes and their rivals.

    None where another solver must take over.
    """
    space, found, wave = panel.space, list[Roots | None](), None
    for row, work in enumerate(works):
        pencils = _Pencils(panel, work, reliefs[row] if reliefs else {})
        try:
            root, wave, vector, rivals = _lowest(pencils, wave, 1.0 if reliefs else RIVALRY)
        except UnstableError:
            found.append(None)
            continue
        if root == math.inf:
            found.append(None)
        elif reliefs:
            found.append(Roots(np.array([root]), np.zeros((1, 0)), 0.0))
        else:
            mode = np.zeros((space.count, space.section.size))
            mode[wave] = panel.dense.followed(wave, vector)
            near = tuple(space.waves[each] for each in rivals)
            found.append(Roots(np.array([root]), mode.reshape(1, -1), 0.0, near))
    return found


class _Pencils:
    """Those of each wave under one load, on the loaded unknowns."""

    def __init__(self, panel: Condensed, work: Energy, relief: Energy) -> None:
        self._stiffness, self.count = panel.dense.stiffness, panel.space.count
        self._shape, self._split = self._stiffness.shape[1:], len(work)
        energies = [work, relief] if relief else [work]
        self._across = np.concatenate([panel.across(each) for each in energies])
        self._weights = np.hstack([panel.space.weights(each) for each in energies])

    def unstable(self, waves: Sequence[int], factor: float) -> list[int]:
        if factor == math.inf:
            return list(waves)
        weights = self._weights.copy()
        weights[:, : self._split] *= factor
        return [m for m in waves if lapack.dpotrf(self._less(m, weights[m]), 1, 0, 1)[1]]

    def softest(self) -> int:
        """A guess at the wave that buckles first, from each unknown by itself."""
        across = self._across[: self._split, :: self._shape[0] + 1]
        quotients = self._weights[:, : self._split] @ across / self._stiffness.diagonal(0, 1, 2)
        return int(quotients.max(axis=1).argmax())

    def solve(self, wave: int) -> tuple[float, Array]:
        weights, split = self._weights[wave].copy(), self._split
        work = (weights[:split] @ self._across[:split]).reshape(self._shape)
        weights[:split] = 0
        stiffness, used = self._less(wave, weights), np.flatnonzero(work.any(axis=0))
        if 2 * len(used) > len(work):
            return lowest_mode(stiffness, work)
        # Struts load few unknowns, so the problem is posed in the forces on those.
        _, moved, failed = lapack.dposv(stiffness, np.eye(len(work))[:, used], 1)
        if failed:
            raise UnstableError
        own = moved[used]
        root, forces = lowest_mode(own, own @ work[np.ix_(used, used)] @ own)
        return root, moved @ forces

    def _less(self, wave: int, weights: Array) -> Array:
        """The stiffness, less the forms with these weights."""
        matrix = blas.dgemv(-1.0, self._across.T, weights, 1.0, self._stiffness[wave].ravel())
        return matrix.reshape(self._shape).T


def _lowest(
    pencils: _Pencils, wave: int | None, rivalry: float
) -> tuple[float, int, Array, list[int]]:
    """The root, its wave and its vector, and the waves that come near. It begins with `wave`."""
    first = wave = pencils.softest() if wave is None else wave
    root, vector = pencils.solve(wave)
    lower = near = pencils.unstable([m for m in range(pencils.count) if m != wave], rivalry * root)
    while lower := pencils.unstable(lower, root):
        trial = lower.pop(len(lower) // 2)  # the lowest lies about in the middle of its valley
        value, shape = pencils.solve(trial)
        if value < root:
            root, wave, vector = value, trial, shape
    near = sorted([first, *near])
    return root, wave, vector, near if wave == first else pencils.unstable(near, rivalry * root)
