"""The lowest root of a hinged panel whose sine waves each buckle by themselves.

A Cholesky factor shows that a wave does not buckle under a given load. It costs a tenth of an
eigenvalue, so only the waves that fail this test are solved.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.folded.condensed import Condensed
from plates.mechanics.folded.davidson import Roots
from plates.mechanics.folded.energy import Energy
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import UnstableError, lowest_mode

RIVALRY = 1.15  # far more than a first mesh is out by, on any wave that it was planned for


def harmonic_roots(
    panel: Condensed, works: Sequence[Energy], reliefs: Sequence[Energy] = ()
) -> list[Roots | None]:
    """Of K − α·work, less the relief if there is one. None where another solver must take over."""
    space, found, wave = panel.space, list[Roots | None](), None
    for row, energy in enumerate(works):
        stiffness, work = panel.dense.stiffness, panel.blocks(energy)
        try:
            relieved = stiffness - panel.blocks(reliefs[row]) if reliefs else stiffness
            root, wave, vector, rivals = _lowest(relieved, work, wave)
        except UnstableError:
            root = math.inf
        if root == math.inf:
            found.append(None)
            continue
        forces = np.zeros((1, space.count, space.section.size))
        forces[0, wave, panel.unknowns] = stiffness[wave] @ vector
        mode, near = panel.dense.solve(forces), tuple(space.waves[each] for each in rivals)
        found.append(Roots(np.array([root]), mode.reshape(1, -1), 0.0, near))
    return found


def _lowest(stiffness: Array, work: Array, wave: int | None) -> tuple[float, int, Array, list[int]]:
    """The root, its wave and its vector, and the waves that come near. It begins with `wave`."""

    def unstable(waves: Sequence[int], factor: float) -> list[int]:
        if factor == math.inf:
            return list(waves)
        shifted = work[waves] * -factor
        shifted += stiffness[waves]
        pairs = zip(waves, shifted, strict=True)
        return [each for each, matrix in pairs if lapack.dpotrf(matrix.T, 1, 0, 1)[1]]

    if wave is None:
        quotients = np.einsum("mii->mi", work) / np.einsum("mii->mi", stiffness)
        wave = int(quotients.max(axis=1).argmax())
    root, vector = lowest_mode(stiffness[wave].T, work[wave].T)
    first, others = wave, [each for each in range(len(work)) if each != wave]
    near = unstable(others, RIVALRY * root)
    lower = near
    while lower := unstable(lower, root):
        trial = lower.pop(len(lower) // 2)  # the lowest lies about in the middle of its valley
        value, shape = lowest_mode(stiffness[trial].T, work[trial].T)
        if value < root:
            root, wave, vector = value, trial, shape
    near = sorted([first, *near])
    return root, wave, vector, near if wave == first else unstable(near, RIVALRY * root)
