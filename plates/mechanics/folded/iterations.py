"""The greatest μ of G·q = μ·K·q for many G at once, where all share the stiffness K.

Each problem is a row of every array. They take their steps together, so that each step is a few
large matrix products, and leave as they settle. K is known by its flexibility alone, which turns
forces into movements. The vectors have the precision of the start.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.numerics.arrays import Array

_MOST_STEPS = 160
_TINY = 1e-35
_FIRST_CHECK, _BETWEEN_CHECKS = 12, 4


class Matrices(Protocol):
    """One for each row."""

    def __call__(self, vectors: Array) -> Array: ...

    def of(self, rows: Array) -> "Matrices": ...


class Greatest(NamedTuple):
    values: Array  # NaN where the iteration did not settle on a positive one
    residuals: Array  # over the values, of whose errors they are bounds
    forces: Array  # K·q


def lanczos(
    flexibility: Callable[[Array], Array], work: Matrices, start: Array, tol: float
) -> Greatest:
    """From the forces `start`. The greatest root settles before round-off can copy it."""
    count = len(start)
    found = Greatest(np.full(count, np.nan), np.zeros(count), np.zeros_like(start))
    diagonals, besides = np.zeros((2, count, _MOST_STEPS))
    rows, force, before = np.arange(count), start.copy(), np.zeros_like(start)
    forces: list[list[Array]] = [[] for _ in rows]
    for step in range(_MOST_STEPS):
        moved = flexibility(force)
        besides[rows, step] = size = np.sqrt(np.abs(np.vecdot(moved, force))) + _TINY
        if step >= _FIRST_CHECK and not step % _BETWEEN_CHECKS:
            for row in rows.tolist():
                terms = diagonals[row, :step], besides[row, 1 : step + 1].copy()
                _, values, vectors, failed = lapack.dstemr(*terms, 2, 0.0, 0.0, step, step)
                residual = besides[row, step] * abs(vectors[-1, 0])
                if not failed and residual < tol * values[0]:
                    found.values[row], found.residuals[row] = values[0], residual / values[0]
                    found.forces[row] = vectors[:, 0].astype(start.dtype) @ np.array(forces[row])
            if not (left := np.isnan(found.values[rows])).any():
                break
            if not left.all():
                rows, force, before, moved, size = (
                    each[left] for each in (rows, force, before, moved, size)
                )
                work = work.of(left)
        scale = (1 / size)[:, None]
        force *= scale
        moved *= scale
        for row, own in zip(rows.tolist(), force, strict=True):
            forces[row].append(own)
        after = work(moved)
        diagonals[rows, step] = diagonal = np.vecdot(after, moved)
        after -= np.multiply(size[:, None], before, out=moved)
        after -= np.multiply(diagonal[:, None], force, out=moved)
        before, force = force, after
    return found


def lobpcg(
    flexibility: Callable[[Array], Array],
    work: Matrices,
    relief: Matrices,
    start: Array,
    tol: float,
) -> Greatest:
    """Likewise with K − `relief` for K, which must be positive definite.

    Each step takes the best sum of the last estimate, its residual's movement and the last step.
    """
    count, size = start.shape
    found = Greatest(np.full(count, np.nan), np.zeros(count), np.zeros_like(start))
    # For each of those three: the movement, and its products with G and with the stiffness.
    basis, spare = np.zeros((2, count, 3, 3, size), start.dtype)
    rows, force, values = np.arange(count), start, np.zeros(count)
    for step in range(_MOST_STEPS):
        moved = flexibility(force)
        residuals = np.sqrt(np.abs(np.vecdot(moved, force)))
        if (done := residuals < tol * values).any():
            settled, best, left = rows[done], basis[done, 0], ~done
            found.values[settled] = values[done]
            found.residuals[settled] = residuals[done] / values[done]
            found.forces[settled] = best[:, 2] + relief.of(done)(best[:, 0])
            if done.all():
                break
            rows, force, moved, basis = (each[left] for each in (rows, force, moved, basis))
            work, relief, spare = work.of(left), relief.of(left), spare[: len(rows)]
        basis[:, 2, 0], basis[:, 2, 1] = moved, work(moved)
        np.subtract(force, relief(moved), out=basis[:, 2, 2])
        products = basis.reshape(len(rows), 9, size) @ basis[:, :, 0].swapaxes(1, 2)
        if not np.isfinite(products).all():
            break
        values, weights = _greatest_of_three(products[:, 1::3], products[:, 2::3])
        mixes = (weights[:, None] * [[1, 1, 1], [0, step > 0, step > 0]]).astype(start.dtype)
        np.matmul(mixes, basis.reshape(len(rows), 3, -1), spare.reshape(len(rows), 3, -1)[:, :2])
        basis, spare = spare, basis
        force = basis[:, 0, 1] - values[:, None].astype(start.dtype) * basis[:, 0, 2]
    return found


def _greatest_of_three(works: Array, energies: Array) -> tuple[Array, Array]:
    """Directions that are empty, or that repeat the others, are left out."""
    least = max(1e-10, 100 * np.finfo(works.dtype).eps)
    works, energies = works.astype(float), energies.astype(float)
    squares = np.abs(np.einsum("bii->bi", energies))[:, :, None]
    scale = np.where(squares > 0, squares, np.inf) ** -0.5
    sizes, axes = np.linalg.eigh(scale * energies * scale.swapaxes(1, 2))
    kept = sizes > least
    axes *= scale * (kept / np.sqrt(np.where(kept, sizes, 1.0)))[:, None]
    projected = axes.swapaxes(1, 2) @ works @ axes
    np.einsum("bii->bi", projected)[:] -= ~kept * 2 * np.abs(projected).sum(axis=(1, 2))[:, None]
    values, vectors = np.linalg.eigh(projected)
    return values[:, -1], (axes @ vectors[:, :, -1:])[:, :, 0]
