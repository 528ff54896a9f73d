"""The plate's potential energy under a load, with its first and second derivatives."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.section import Response, Section, cartesian
from plates.mechanics.karman.space import (
    CURVATURES,
    SLOPES,
    STRETCH_X,
    U_X,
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
# From the slopes of two deflections to the membrane strain that they cause together.
_QUADRATIC = np.array([[[1, 0], [0, 1]], [[1, 0], [0, -1]], [[0, 1], [1, 0]]], dtype=float)


def strains_of(gradients: Array, bow_slopes: Array | float = 0.0) -> Array:
    """With w added to the stress-free bow w0:

    εx = u,x + w,x·(w0,x + w,x/2)    εy = v,y + w,y·(w0,y + w,y/2)
    γ = u,y + v,x + w,x·w,y + w0,x·w,y + w0,y·w,x    κ = −(w,xx, w,yy, 2·w,xy)
    """
    strains, slopes = gradients @ _LINEAR.T, gradients[..., SLOPES]
    products = slopes[..., :, None] * (bow_slopes + slopes / 2)[..., None, :]
    strains[..., :3] += products.reshape(*slopes.shape[:2], 4) @ _QUADRATIC.reshape(3, 4).T
    return strains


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
    jacobian: Array  # the strains' derivatives by the gradients
    response: Response

    def moduli(self) -> Array:
        """The second derivatives by the gradients: the material's part, and that of N."""
        found = self.jacobian.swapaxes(2, 3) @ (self.response.tangent @ self.jacobian)
        along, across, shear = cartesian(self.response.resultants[..., :3])
        found[..., W_X, W_X] += along
        found[..., W_Y, W_Y] += across
        found[..., W_X, W_Y] += shear
        found[..., W_Y, W_X] += shear
        return found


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
        jacobian = np.tile(_LINEAR, (*slopes.shape[:2], 1, 1))
        jacobian[..., :3, SLOPES] = (slopes @ _QUADRATIC.reshape(6, 2).T).reshape(
            *slopes.shape[:2], 3, 2
        )
        forces = space.forces(np.einsum("xys,xysg->xyg", response.resultants, jacobian))
        springs = self._spring_forces(vector)
        stored = float(np.vdot(space.weights, response.energy) + springs @ vector / 2)
        applied = load * self.unit_forces
        total = stored - float(applied @ vector)
        return Energy(total, stored, forces + springs - applied, jacobian, response)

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
        gradients = self.space.gradients(step)
        stretching = strains_of(gradients) - gradients @ _LINEAR.T
        return -self.flat.solve(self.space.forces(stretching * self.section.rigidities @ _LINEAR))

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
