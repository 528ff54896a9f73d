"""The forces and moments that strains and curvatures cause in the plate's thickness.

Stresses are the components of Mohr's circle, (σx + σy)/2, (σx − σy)/2 and τ, and strains are
their partners εx + εy, εx − εy and γ. Hooke's law and von Mises's criterion are then both diagonal.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array

_MISES = np.array([1.0, 3.0, 3.0])
# The stiffness that the tangent keeps along the plastic flow, so that it can be factored.
_RESIDUAL_STIFFNESS = 1e-5
# The distinct pairs of components; and for each entry of the tangent, its pair and its power of z.
_ROWS, _COLUMNS = np.array([[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]])
_PAIR = np.tile([[0, 3, 4], [3, 1, 5], [4, 5, 2]], (2, 2))
_POWER = np.add.outer(np.arange(6) // 3, np.arange(6) // 3)


def von_mises(stresses: Array) -> Array:
    return np.sqrt(stresses**2 @ _MISES)


def cartesian(stresses: Array) -> tuple[Array, Array, Array]:
    """σx, σy and τ."""
    mean, half_difference, shear = (stresses[..., component] for component in range(3))
    return mean + half_difference, mean - half_difference, shear


@dataclass
class Response:
    """At each point of the plate. The six components are the membrane's, then those of bending."""

    energy: Array  # stored, and dissipated in this step
    resultants: Array
    # Most responses are only trials, which need neither of these.
    find_plastic: Callable[[], Array | None]
    find_tangent: Callable[[], Array]

    @cached_property
    def plastic(self) -> Array | None:
        """The plastic strains, indexed by x, y, layer and component."""
        return self.find_plastic()

    @cached_property
    def tangent(self) -> Array:
        return self.find_tangent()


class Section:
    """Elastic, or with a `strength` perfectly plastic by von Mises's flow rule.

    The layers are the Gauss points of the thickness. If it is `halved` they are those of each
    half, so that even four of them give the plastic moment exactly.
    """

    def __init__(
        self, nu: float, strength: float = math.inf, layers: int = 2, halved: bool = False
    ) -> None:
        self.strength = strength
        self.moduli = 1 / (2 * np.array([1 - nu, 1 + nu, 1 + nu]))
        self.rigidities = np.concatenate([self.moduli, self.moduli / 12])
        pieces = 1 + halved
        self.heights, self.weights = gauss(np.linspace(-0.5, 0.5, pieces + 1), layers // pieces)
        # ∫ zⁿ dz gives the membrane (n = 0), coupling (1) and bending (2) terms.
        self._moments = self.weights * self.heights ** np.arange(3)[:, None]
        # For each component, from its strain and curvature to its stress in each layer.
        self._stressing = self.moduli[:, None, None] * self.heights[:, None] ** np.arange(2)
        # From the stresses' squares to the energy, and to the square of von Mises's stress.
        self._measures = np.array([1 / (2 * self.moduli), _MISES])

    def respond(self, strains: Array, plastic: Array | None = None) -> Response:
        """To strains that are reached in one step, from a state with these `plastic` strains."""
        if self.strength == math.inf:
            resultants = strains * self.rigidities
            energy = np.einsum("xyc,xyc->xy", resultants, strains) / 2
            return Response(energy, resultants, lambda: None, partial(np.diag, self.rigidities))
        # The work is done on arrays by component, layer and point, whose rows are long.
        grid, layers, moduli = strains.shape[:2], len(self.heights), self.moduli[:, None]
        parts = np.ascontiguousarray(strains.transpose(2, 0, 1)).reshape(2, 3, -1)
        stresses = self._stressing @ parts.swapaxes(0, 1)
        rows = stresses.reshape(3, -1)
        flowed = None if plastic is None else plastic.transpose(3, 2, 0, 1).reshape(3, -1)
        if flowed is not None:
            rows -= moduli * flowed
        energy, mises = self._measures @ np.square(rows)
        yielding = np.flatnonzero(mises > self.strength**2)
        trial = rows.take(yielding, axis=1)
        shares = self._returned(trial)
        returned = trial * shares
        flow = (trial - returned) / moduli
        for row, values in zip(rows, returned, strict=True):
            row[yielding] = values
        energy[yielding] -= self.moduli @ flow**2 / 2
        resultants = (self._moments[:2] @ stresses).swapaxes(0, 1).reshape(6, *grid)

        def find_plastic() -> Array:
            found = np.zeros((3, layers * math.prod(grid))) if flowed is None else flowed.copy()
            for row, values in zip(found, flow, strict=True):
                row[yielding] += values
            return found.reshape(3, layers, *grid).transpose(2, 3, 1, 0)

        return Response(
            (self.weights @ energy.reshape(layers, -1)).reshape(grid),
            resultants.transpose(1, 2, 0),
            find_plastic,
            partial(self._tangent, grid, yielding, returned, shares),
        )

    def surface_flow(self, response: Response) -> Array:
        """The equivalent plastic strain in the outermost layers, whichever is greater."""
        assert response.plastic is not None
        return np.sqrt(response.plastic[:, :, [0, -1]] ** 2 @ (1 / _MISES)).max(axis=2)

    def _returned(self, trial: Array) -> Array:
        """The shares of trial stresses that lie on the yield surface, by the backward Euler rule.

        σ = σ_trial/(1 + μ·C·P), where σᵀPσ = fy² fixes μ. Newton's method runs on 1/√(σᵀPσ), which
        is nearly straight in μ. The last two components shrink alike.
        """
        rates = (self.moduli * _MISES)[:2]
        squares = np.array([trial[0] ** 2, 3 * (trial[1] ** 2 + trial[2] ** 2)]) / self.strength**2
        square = squares[0] + squares[1]
        flow = (np.sqrt(square) - 1) * square / (rates @ squares)
        for _ in range(30):
            shares = 1 / (1 + rates[:, None] * flow)
            terms = squares * shares**2
            square = terms[0] + terms[1]
            excess = np.sqrt(square) - 1
            if excess.max(initial=0) < 1e-11:
                break
            flow += excess * square / (rates @ (terms * shares))
        return shares[[0, 1, 1]]

    def _tangent(
        self, grid: tuple[int, ...], yielding: Array, stresses: Array, shares: Array
    ) -> Array:
        softened = self.moduli[:, None] * shares
        normal = softened * _MISES[:, None] * stresses
        scaled = normal * (1 - _RESIDUAL_STIFFNESS) / (_MISES @ (normal * stresses))
        # What yielding takes from the elastic moduli, for each pair of components.
        lost = normal[_ROWS] * scaled[_COLUMNS]
        lost[:3] += self.moduli[:, None] - softened
        layered = np.zeros((6, len(self.heights) * math.prod(grid)))
        for row, values in zip(layered, lost, strict=True):
            row[yielding] = values
        moments = -self._moments @ layered.reshape(6, len(self.heights), -1)
        moments[:3] += np.outer(self.moduli, self._moments.sum(axis=1))[..., None]
        return moments[_PAIR, _POWER].reshape(6, 6, *grid).transpose(2, 3, 0, 1)
