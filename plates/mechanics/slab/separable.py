"""Many slabs without ribs or in-plane stress on one mesh, by conjugate gradients.

Along each axis the basis is changed to the modes of a beam with the plate's end conditions. In
those the stiffness K is diagonal but for its twisting terms, which are a bounded share of it. So
with its diagonal as the preconditioner K·v = f takes some twenty steps on any mesh, or a few
hundred with large D16 and D26, and a step is a few products of matrices that are only as large
as one axis.
"""

from functools import lru_cache

import numpy as np
from scipy.linalg import cholesky, qr, solve_triangular, svd

from plates.mechanics.basis.axis import Axis, Form, OnLine
from plates.mechanics.basis.element import Integral
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.energy import CURVATURE, VALUE
from plates.mechanics.rectangle.solvers.dense import Forms

LARGEST_AXIS = 400
_MOST_STEPS = 400
_RESIDUAL = 1e-13  # in the energy norm; the shears in the thinnest layers need this much
_NEGLIGIBLE = 1e-11  # a coupling between two modes, over their own energies


class BeamModes:
    """The modes along one axis (columns), and the forms' matrices in them."""

    def __init__(self, axis: Axis, springs: tuple[float, float], even: bool) -> None:
        self.axis = axis
        basis = axis.parities[0] if even and axis.parities else np.eye(axis.size)[:, axis.free]
        mass = axis.dense_matrix(VALUE)
        stiffness = axis.dense_matrix(CURVATURE) + mass
        for end, spring in enumerate(springs):
            stiffness = stiffness + spring * axis.dense_matrix(OnLine(float(end), 1))
        # Thin layers spread the roots over thirty decades. Sorted by size, and as singular values,
        # the small ones keep their digits.
        sizes = np.einsum("ij,ij->j", basis, stiffness @ basis)
        masses = np.einsum("ij,ij->j", basis, mass @ basis)
        basis = (basis / np.sqrt(sizes))[:, np.argsort(-masses / sizes)]
        stiff = cholesky(basis.T @ stiffness @ basis, lower=True)
        # The mass matrix has squared those decades, so its factor comes from the values instead.
        highest = max(max((each.degree, *each.left, *each.right)) for each in axis.elements)
        points, weights = gauss(axis.breaks, highest + 1)
        values = axis.derivatives(points, 0, 3) * np.sqrt(weights)[:, None]
        heavy = qr(values[0] @ basis, mode="r")[0][: len(stiff)].T
        shapes = svd(solve_triangular(stiff, heavy, lower=True), lapack_driver="gesvd")[0]
        self.modes = basis @ solve_triangular(stiff, shapes, lower=True, trans="T")
        self._values = values @ self.modes
        self._matrices: dict[Form, tuple[Array, bool]] = {}

    def matrix(self, form: Form) -> tuple[Array, bool]:
        """With whether it is diagonal."""
        if form not in self._matrices:
            if isinstance(form, Integral):
                matrix = self._values[form.test].T @ self._values[form.trial]
            else:
                matrix = self.modes.T @ (self.axis.matrix(form) @ self.modes)
            own = matrix.diagonal()
            bounds = _NEGLIGIBLE * np.sqrt(np.abs(np.outer(own, own)))
            self._matrices[form] = matrix, bool((np.abs(matrix - np.diag(own)) <= bounds).all())
        return self._matrices[form]


beam_modes = lru_cache(maxsize=64)(BeamModes)


def solve_separable(
    x: BeamModes, y: BeamModes, forms: Forms, amounts: Array, loads: Array
) -> tuple[Array, Array]:
    """The modes' amplitudes under `loads`, by slab, x mode and y mode; and which have settled.

    Each slab's stiffness is its row of `amounts` on the `forms`.
    """
    diagonal, uncoupled, coupled = np.zeros(loads.shape), np.zeros(loads.shape), []
    for (x_form, y_form), factors in zip(forms, amounts.T[:, :, None, None], strict=True):
        (left, plain_left), (right, plain_right) = x.matrix(x_form), y.matrix(y_form)
        own = factors * np.outer(left.diagonal(), right.diagonal())
        diagonal += own
        if plain_left and plain_right:
            uncoupled += own
        else:
            coupled.append((factors, left, right.T.copy()))

    def stiffness(shapes: Array) -> Array:
        forces = uncoupled * shapes
        for factors, left, right in coupled:
            forces += factors * (
                left @ (shapes.reshape(-1, len(right)) @ right).reshape(loads.shape)
            )
        return forces

    def dot(one: Array, other: Array) -> Array:
        return np.einsum("bij,bij->b", one, other)[:, None, None]

    amplitudes, residual, direction = np.zeros(loads.shape), loads.copy(), loads / diagonal
    size = dot(residual, direction)
    goal = _RESIDUAL**2 * size
    for _ in range(_MOST_STEPS):
        # One that has settled stays as it is, so its result does not hang on the others.
        if not (waiting := size > goal).any():
            break
        forces = stiffness(direction)
        length = waiting * size / np.where(waiting, dot(direction, forces), 1.0)
        amplitudes += length * direction
        residual -= length * forces
        step, last = residual / diagonal, size
        size = dot(residual, step)
        direction = step + waiting * size / np.where(waiting, last, 1.0) * direction
    return amplitudes, (size <= goal).ravel() & (diagonal > 0).all(axis=(1, 2))
