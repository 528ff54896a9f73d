"""The greatest μ of G·q = μ·K·q for many G at once, where all share the stiffness K.

Each problem is a row of every array. They take their steps together, so that each step is a few
large matrix products. K is known by its flexibility alone, which turns forces into movements.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.numerics.arrays import Array

Operator = Callable[[Array], Array]

_MOST_STEPS = 160
_FIRST_CHECK, _BETWEEN_CHECKS = 12, 4


class Greatest(NamedTuple):
    values: Array  # NaN where the iteration did not settle on a positive one
    residuals: Array  # over the values, of whose errors they are bounds
    forces: Array  # K·q


def lanczos(flexibility: Operator, work: Operator, start: Array, tol: float) -> Greatest:
    """From the forces `start`. The greatest root settles before round-off can copy it."""
    count = len(start)
    found = Greatest(np.full(count, np.nan), np.zeros(count), np.zeros_like(start))
    diagonals, besides = np.zeros((2, _MOST_STEPS + 1, count))
    forces, force, waiting = np.empty((_MOST_STEPS + 1, *start.shape)), start, set(range(count))
    for step in range(_MOST_STEPS + 1):
        moved = flexibility(force)
        besides[step] = size = np.sqrt(np.abs(np.vecdot(moved, force))) + 1e-300
        for row in list(waiting) if step >= _FIRST_CHECK and not step % _BETWEEN_CHECKS else ():
            terms = diagonals[:step, row], besides[1 : step + 1, row].copy()
            _, values, vectors, failed = lapack.dstemr(*terms, 2, 0.0, 0.0, step, step)
            residual = size[row] * abs(vectors[-1, 0])
            if not failed and residual < tol * values[0]:
                found.values[row], found.residuals[row] = values[0], residual / values[0]
                found.forces[row] = vectors[:, 0] @ forces[:step, row]
                waiting.remove(row)
        if not waiting:
            break
        np.divide(force, size[:, None], out=forces[step])
        moved /= size[:, None]
        force = work(moved)
        diagonals[step] = np.vecdot(force, moved)
        force -= diagonals[step, :, None] * forces[step]
        if step:
            force -= size[:, None] * forces[step - 1]
    return found


def lobpcg(
    flexibility: Operator, work: Operator, relief: Operator, start: Array, tol: float
) -> Greatest:
    """Likewise with K − `relief` for K, which must be positive definite. It finds no forces.

    Each step takes the best sum of the last estimate, its residual's movement and the last step.
    """
    count, size = start.shape
    found = Greatest(np.full(count, np.nan), np.zeros(count), np.zeros((count, 0)))
    # For each of those three: the movement, and its products with G and with the stiffness.
    basis, force = np.zeros((count, 3, 3, size)), start
    values = np.zeros(count)
    for step in range(_MOST_STEPS):
        moved = flexibility(force)
        residuals = np.sqrt(np.abs(np.vecdot(moved, force)))
        done = (residuals < tol * values) & np.isnan(found.values)
        found.values[done], found.residuals[done] = values[done], residuals[done] / values[done]
        if not np.isnan(found.values).any():
            break
        basis[:, 1, 0], basis[:, 1, 1], basis[:, 1, 2] = moved, work(moved), force - relief(moved)
        works, energies = (basis[:, :, 0] @ basis[:, :, k].swapaxes(1, 2) for k in (1, 2))
        values, weights = _greatest_of_three(works, energies)
        mixes = np.stack([weights, weights * [0, 1, 1]], axis=1)
        basis[:, ::2] = (mixes @ basis.reshape(count, 3, -1)).reshape(count, 2, 3, size)
        if not step:
            basis[:, 2] = 0
        force = basis[:, 0, 1] - values[:, None] * basis[:, 0, 2]
    return found


def _greatest_of_three(works: Array, energies: Array) -> tuple[Array, Array]:
    """Directions that are empty, or that repeat the others, are left out."""
    scale = (np.abs(np.einsum("bii->bi", energies)) + 1e-200)[:, :, None] ** -0.5
    sizes, axes = np.linalg.eigh(scale * energies * scale.swapaxes(1, 2))
    kept = sizes > 1e-10
    axes *= scale * (kept / np.sqrt(np.where(kept, sizes, 1.0)))[:, None]
    projected = axes.swapaxes(1, 2) @ works @ axes
    np.einsum("bii->bi", projected)[:] -= ~kept * 2 * np.abs(projected).sum(axis=(1, 2))[:, None]
    values, vectors = np.linalg.eigh(projected)
    return values[:, -1], (axes @ vectors[:, :, -1:])[:, :, 0]
