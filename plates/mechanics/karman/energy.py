"""The plate's potential energy under a load, with its first and second derivatives."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.section import Response, Section
from plates.mechanics.karman.space import (
    CURVATURES,
    SLOPES,
    STRETCH_X,
    U_X,
    V_Y,
    W_X,
    W_Y,
    Space,
    Symmetry,
    W,
    shared_space,
)
from plates.mechanics.karman.stiffness import Factor, factored
from plates.mechanics.numerics.arrays import Array

# From the gradients to the linear part of the strains and curvatures.
_LINEAR = np.array(
    [
        [1, 0, 0, 1, 0, 0, 0, 0, 0],
        [1, 0, 0, -1, 0, 0, 0, 0, 0],
        [0, 1, 1, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, -1, -1, 0],
        [0, 0, 0, 0, 0, 0, -1, 1, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, -2],
    ],
    dtype=float,
)
# From the slopes w,x and w,y to what they add to the strains' derivatives by the gradients.
_TURNED = np.zeros((2, *_LINEAR.shape))
_TURNED[0, :3, SLOPES] = [[1, 0], [1, 0], [0, 1]]
_TURNED[1, :3, SLOPES] = [[0, 1], [0, -1], [1, 0]]
# From the membrane forces to what they add to the second derivatives by the gradients.
_GEOMETRIC = np.zeros((3, 9, 9))
_GEOMETRIC[:, SLOPES] = _TURNED[:, :3].swapaxes(0, 1)


def strains_of(gradients: Array, bow_slopes: Array | float = 0.0) -> Array:
    """With w added to the stress-free bow w0:

    εx = u,x + w,x·(w0,x + w,x/2)    εy = v,y + w,y·(w0,y + w,y/2)
    γ = u,y + v,x + w,x·w,y + w0,x·w,y + w0,y·w,x    κ = −(w,xx, w,yy, 2·w,xy)
    """
    strains, slopes = _times(gradients, _LINEAR.T), gradients[..., SLOPES]
    strains[..., :3] += _stretching(slopes, bow_slopes + slopes / 2)
    return strains


def _stretching(slopes: Array, others: Array) -> Array:
    """The membrane strain that the slopes of two deflections cause together."""
    (w_x, w_y), (other_x, other_y) = slopes.transpose(2, 0, 1), others.transpose(2, 0, 1)
    along, across = w_x * other_x, w_y * other_y
    found = np.array([along + across, along - across, w_x * other_y + w_y * other_x])
    return found.transpose(1, 2, 0)


def _times(values: Array, matrix: Array) -> Array:
    """values @ matrix. Each component is kept whole in memory, where NumPy is fastest on it."""
    rows = values.transpose(2, 0, 1).reshape(len(matrix), -1)
    return (matrix.T @ rows).reshape(-1, *values.shape[:2]).transpose(1, 2, 0)


class Loading(NamedTuple):
    """What a load of 1 stands for; only one of these is given."""

    pressure: float = 0.0
    thrust: float = 0.0  # the mean compressive stress on the ends
    shortening: float = 0.0  # the mean compressive strain between them


class Energy(NamedTuple):
    """Π = ∬ (N·ε + M·κ)/2 + Σ springs ∫ c·w,n²/2 − the load's work, at one displacement."""

    value: float
    stored: float
    residual: Array  # ∂Π/∂q
    slopes: Array  # with the bow's
    response: Response

    def moduli(self) -> Array:
        """The second derivatives by the gradients: the material's part, and that of N."""
        grid = self.slopes.shape[:2]
        turned = self.slopes.reshape(-1, 2) @ _TURNED.reshape(2, -1)
        jacobian = turned.reshape(*grid, *_LINEAR.shape) + _LINEAR
        tangent = np.ascontiguousarray(self.response.tangent)
        return jacobian.swapaxes(2, 3) @ (tangent @ jacobian) + self._geometric()

    def least_moduli(self) -> Array:
        """A lower bound: those of w alone, if u and v could relieve each point on its own."""
        tangent, found = self.response.tangent, self._geometric()
        bending = tangent[..., 3:, 3:]
        if (coupling := tangent[..., :3, 3:]).any():
            relief = np.linalg.solve(tangent[..., :3, :3], coupling)
            bending = bending - coupling.swapaxes(-1, -2) @ relief
        curving = _LINEAR[3:, CURVATURES]
        found[..., CURVATURES, CURVATURES] = curving.T @ bending @ curving
        return found

    def _geometric(self) -> Array:
        membrane = self.response.resultants[..., :3]
        return (membrane.reshape(-1, 3) @ _GEOMETRIC.reshape(3, -1)).reshape(
            *membrane.shape[:2], 9, 9
        )


class Problem:
    """A plate on one mesh, with its section, its loading and its bow."""

    def __init__(
        self, space: Space, section: Section, loading: Loading, bow: Array | None = None
    ) -> None:
        self.space, self.section, self.loading = space, section, loading
        self.bow = np.zeros(space.size) if bow is None else bow
        self.bow_slopes = space.gradients(self.bow)[..., SLOPES]
        self.stretches = [s for s in space.stretches if s != STRETCH_X or not loading.shortening]
        self.unit_forces = np.zeros(space.size)
        areas = (side.weights @ side.values[0] for side in space.functions[W])
        space.part(self.unit_forces, W)[:] = loading.pressure * np.outer(*areas)
        self.unit_forces[STRETCH_X] = -loading.thrust * space.panel.plate.aspect
        self.flat_moduli = _LINEAR.T * section.rigidities @ _LINEAR
        self.bending_moduli = np.zeros_like(self.flat_moduli)
        self.bending_moduli[CURVATURES, CURVATURES] = self.flat_moduli[CURVATURES, CURVATURES]

    def with_symmetry(self, symmetry: Symmetry) -> "Problem":
        if symmetry == self.space.symmetry:
            return self
        space = shared_space(self.space.panel, self.space.mesh, symmetry)
        return Problem(space, self.section, self.loading, space.projected(self.space, self.bow))

    def energy(self, vector: Array, load: float, plastic: Array | None = None) -> Energy:
        space, gradients = self.space, self.space.gradients(vector)
        response = self.section.respond(strains_of(gradients, self.bow_slopes), plastic)
        slopes = gradients[..., SLOPES] + self.bow_slopes
        stresses, (w_x, w_y) = _times(response.resultants, _LINEAR), slopes.transpose(2, 0, 1)
        shear = response.resultants[..., 2]
        stresses[..., W_X] = stresses[..., U_X] * w_x + shear * w_y
        stresses[..., W_Y] = stresses[..., V_Y] * w_y + shear * w_x
        forces = space.forces(stresses)
        springs = self._spring_forces(vector)
        stored = float(np.vdot(space.weights, response.energy) + springs @ vector / 2)
        applied = load * self.unit_forces
        total = stored - float(applied @ vector)
        return Energy(total, stored, forces + springs - applied, slopes, response)

    def rate(self, moduli: Array, factor: Factor) -> Array:
        """The derivative of the displacements by the load."""
        if not self.loading.shortening:
            return factor.solve(self.unit_forces)
        rate = factor.solve(self.space.forces(moduli[..., U_X]))
        rate[STRETCH_X] = -1.0
        return self.loading.shortening * rate

    def pull_in(self, step: Array) -> Array:
        """The in-plane motion that best relieves the stretching w,x²/2 … of a step in w.

        A thin plate bends almost without stretching, so a straight step in the unknowns soon leaves
        the valley of the energy. The curve α·step + α²·pull_in stays in it.
        """
        slopes = self.space.gradients(step)[..., SLOPES]
        stresses = _times(
            _stretching(slopes, slopes / 2), self.section.moduli[:, None] * _LINEAR[:3]
        )
        return -self.flat.solve(self.space.forces(stresses))

    def bending_forces(self, vector: Array) -> Array:
        """The flat plate's bending stiffness, less its springs, times a vector."""
        return self.space.forces(self.space.gradients(vector) @ self.bending_moduli)

    @cached_property
    def flat(self) -> Factor:
        """Of the flat, unloaded, elastic plate."""
        factor = factored(self.space, self.everywhere(self.flat_moduli), self.stretches)
        if factor is None:
            raise np.linalg.LinAlgError("the unloaded plate's stiffness is singular")
        return factor

    def everywhere(self, moduli: Array) -> Array:
        return np.broadcast_to(moduli, (*self.space.weights.shape, *moduli.shape))

    def _spring_forces(self, vector: Array) -> Array:
        forces = np.zeros(len(vector))
        for in_x, in_y in self.space.springs:
            self.space.part(forces, W)[:] += in_x @ self.space.part(vector, W) @ in_y
        return forces
