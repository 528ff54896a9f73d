"""The unknowns that tips add to a symmetry class, at the plate's corners."""

from itertools import product

import numpy as np
from scipy.linalg import cholesky, lapack, solve_triangular

from plates.mechanics.basis.tips import TippedAxis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.energy import CURVATURE, SLOPE, VALUE

# A product is left out if the other unknowns give all of it but this share of its energy.
_REDUNDANT = 1e-8

GAUGE = (CURVATURE, VALUE), (SLOPE, SLOPE), (VALUE, CURVATURE), (VALUE, VALUE)


def tip_basis(axis: TippedAxis, mirrored: bool) -> Array:
    """Columns of coefficients: the tips of each end, or else their even and their odd sums."""
    start, end = (np.eye(axis.size)[:, span] for span in axis.spans)
    return np.hstack([start + end, start - end] if mirrored else [start, end])


def corner_products(x: TippedAxis, y: TippedAxis, parity: int | None) -> Array:
    """The factors of each product, as columns of the `tip_basis` of x (first row) and of y.

    With a `parity`, they are those that a half turn of the plate keeps (0) or reverses (1).
    """
    found = []
    for i, j in product(range(2), repeat=2):
        if parity in (None, i ^ j):
            (level, p), (other, q) = np.transpose(x.tips[i]), np.transpose(y.tips[j])
            degrees = np.r_[x.corners[i][j], np.full(level.max(), -1)][level]
            rows, columns = np.nonzero((level[:, None] == other) & (q <= (degrees - p)[:, None]))
            found.append([rows + i * len(x.tips[0]), columns + j * len(y.tips[0])])
    return np.hstack(found)


def independent(x: TippedAxis, y: TippedAxis, gauge: Array, plain: int) -> Array:
    """The unknowns to keep: the first `plain`, and each product that adds something to the rest.

    `gauge` holds their matrices for the forms `GAUGE`.
    """
    aspect = y.widest / x.widest  # at which the products are square
    energy = np.tensordot([aspect**-4, 2 * aspect**-2, 1, 1], gauge, 1)
    sizes = np.sqrt(energy.diagonal())
    energy /= np.outer(sizes, sizes)
    factor = cholesky(energy[:plain, :plain], lower=True, check_finite=False)
    shared = solve_triangular(factor, energy[:plain, plain:], lower=True, check_finite=False)
    _, order, rank, _ = lapack.dpstrf(energy[plain:, plain:] - shared.T @ shared, tol=_REDUNDANT)
    return np.r_[:plain, plain - 1 + np.sort(order[:rank])]
