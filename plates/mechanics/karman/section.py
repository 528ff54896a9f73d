"""The forces and moments that strains and curvatures cause in the plate's thickness.

Stresses are the components of Mohr's circle, (σx + σy)/2, (σx − σy)/2 and τ, and strains are
their partners εx + εy, εx − εy and γ. Hooke's law and von Mises's criterion are then both diagonal.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array

_MISES = np.array([1.0, 3.0, 3.0])
# The stiffness that the tangent keeps along the plastic flow, so that it can be factored.
_RESIDUAL_STIFFNESS = 1e-5


def von_mises(stresses: Array) -> Array:
    return np.sqrt(stresses**2 @ _MISES)


def cartesian(stresses: Array) -> tuple[Array, Array, Array]:
    """σx, σy and τ."""
    mean, half_difference, shear = np.moveaxis(stresses, -1, 0)
    return mean + half_difference, mean - half_difference, shear


class Response(NamedTuple):
    """At each point of the plate. The six components are the membrane's, then those of bending."""

    energy: Array  # stored, and dissipated in this step
    resultants: Array
    tangent: Array
    plastic: Array | None  # the plastic strains, indexed by x, y, layer and component


class Section:
    """Elastic, or with a `strength` perfectly plastic by von Mises's flow rule."""

    def __init__(self, nu: float, strength: float = math.inf, layers: int = 2) -> None:
        self.strength = strength
        self.moduli = 1 / (2 * np.array([1 - nu, 1 + nu, 1 + nu]))
        self.rigidities = np.concatenate([self.moduli, self.moduli / 12])
        self.heights, self.weights = gauss((-0.5, 0.5), layers)

    def respond(self, strains: Array, plastic: Array | None = None) -> Response:
        """To strains that are reached in one step, from a state with these `plastic` strains."""
        if self.strength == math.inf:
            resultants = strains * self.rigidities
            energy = np.einsum("xyc,xyc->xy", resultants, strains) / 2
            return Response(energy, resultants, np.diag(self.rigidities), None)
        grid, layers = strains.shape[:2], len(self.heights)
        total = (strains @ self._spread).reshape(*grid, layers, 3)
        trial = (total if plastic is None else total - plastic).reshape(-1, 3)
        stresses = trial * self.moduli
        tangents = np.tile(np.diag(self.moduli), (len(trial), 1, 1))
        yielding = np.flatnonzero(stresses**2 @ _MISES > self.strength**2)
        if len(yielding):
            stresses[yielding], tangents[yielding] = self._returned(stresses[yielding])
        elastic = stresses / self.moduli
        energy = np.einsum("pc,pc->p", stresses, trial - elastic / 2).reshape(*grid, layers)
        # ∫ zⁿ·tangent dz gives the membrane (n = 0), coupling (1) and bending (2) stiffness.
        moments = self._moments @ tangents.reshape(-1, layers, 9)
        tangent = moments.reshape(-1, 2, 2, 3, 3).swapaxes(2, 3).reshape(*grid, 6, 6)
        return Response(
            energy @ self.weights,
            stresses.reshape(*grid, -1) @ (self._spread * self.weights.repeat(3)).T,
            tangent,
            total - elastic.reshape(total.shape),
        )

    def surface_flow(self, response: Response) -> Array:
        """The equivalent plastic strain in the outermost layers, whichever is greater."""
        assert response.plastic is not None
        return np.sqrt(response.plastic[:, :, [0, -1]] ** 2 @ (1 / _MISES)).max(axis=2)

    def _returned(self, trial: Array) -> tuple[Array, Array]:
        """Stresses on the yield surface, by the backward Euler rule, and their tangents.

        σ = σ_trial/(1 + μ·C·P), where σᵀPσ = fy² fixes μ. Newton's method runs on 1/√(σᵀPσ), which
        is nearly straight in μ.
        """
        rates, squares = (self.moduli * _MISES)[:, None], (trial**2 * _MISES).T
        flow = np.zeros(len(trial))
        for _ in range(30):
            shares = 1 / (1 + rates * flow)
            terms = squares * shares**2
            square = terms.sum(axis=0)
            excess = np.sqrt(square) / self.strength - 1
            if excess.max() < 1e-11:
                break
            flow += excess * square / (terms * shares * rates).sum(axis=0)
        stresses, softened = trial * shares.T, self.moduli * shares.T
        normal = softened * _MISES * stresses
        scale = (1 - _RESIDUAL_STIFFNESS) / ((normal * stresses) @ _MISES)
        tangents = -normal[:, :, None] * (normal * scale[:, None])[:, None, :]
        tangents.reshape(-1, 9)[:, ::4] += softened
        return stresses, tangents

    @cached_property
    def _spread(self) -> Array:
        """From the six strains to each layer's three: ε + z·κ."""
        return np.kron(np.array([np.ones_like(self.heights), self.heights]), np.eye(3))

    @cached_property
    def _moments(self) -> Array:
        return self.weights * self.heights ** np.array([[0], [1], [1], [2]])
