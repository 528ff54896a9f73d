"""The energy of the imperfect panel, with its two derivatives. E is the unit of stress.

    εx = u_x + (v_x² + w_x²)/2     εs = v_s + w_s²/2     γ = u_s + v_x + w_x·w_s

The square of v_x lets a web buckle in its plane with its stiffener, and a flange trip sideways.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.section import Response, Section
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.imperfections import Imperfection
from plates.mechanics.ultimate.space import U_S, U_X, V_S, V_X, W_S, W_SS, W_X, W_XS, W_XX, Space

SLOPES = [V_X, W_X, W_S]
_LAYERS = 4
_NUDGE = 1e-6


class Energy(NamedTuple):
    value: float  # stored, and dissipated in this step
    forces: Array
    response: Response
    slopes: Array  # v_x, w_x and w_s, with the imperfection's
    strains: Array


class Problem:
    def __init__(self, space: Space, imperfection: Imperfection) -> None:
        panel, modulus = space.panel, space.panel.plate.modulus
        self.space, self.imperfection = space, imperfection
        self.section = Section(panel.plate.nu, panel.fy / modulus, _LAYERS, halved=True)
        self.initial = _initial_slopes(space, imperfection)
        self.pressure = space.pressure_forces() * panel.pressure / modulus
        # The given stresses are in equilibrium, so they do the same work as their edge tractions.
        stress, x = panel.stress.over(modulus), space.along.points / panel.plate.a
        given = np.zeros((9, *space.areas.shape))
        given[U_X] = -(stress.x_start + (stress.x_end - stress.x_start) * space.y / panel.plate.b)
        given[V_S] = -(stress.y_start + (stress.y_end - stress.y_start) * x) * space.is_plate
        given[U_S] = given[V_X] = stress.shear * space.is_plate
        self.loads = space.forces(given * space.volumes)
        circle = np.array([given[U_X] + given[V_S], given[U_X] - given[V_S], 2 * given[U_S]]) / 2
        flexibility = np.einsum("cyx,yx,c->", circle**2, space.volumes, 1 / self.section.moduli)
        # What the loads' work-conjugate displacement is when the flat panel first yields.
        self.yield_travel = float(flexibility) * panel.yield_factor

    def energy(self, vector: Array, plastic: Array | None) -> Energy:
        space = self.space
        found = space.gradients(vector)
        added = found[SLOPES]
        slopes, mean = added + self.initial, added / 2 + self.initial
        along = found[U_X] + added[0] * mean[0] + added[1] * mean[1]
        across = found[V_S] + added[2] * mean[2]
        shear = found[U_S] + added[0] + added[1] * mean[2] + added[2] * mean[1]
        bending = found[W_XX] + found[W_SS], found[W_XX] - found[W_SS], found[W_XS]
        strains = np.array([along + across, along - across, shear, *bending])
        response = self.section.respond(strains.transpose(1, 2, 0), plastic)
        resultants = response.resultants.transpose(2, 0, 1) * space.volumes
        tied = space.ties @ vector
        return Energy(
            float(np.vdot(response.energy, space.volumes) + tied @ tied / 2),
            space.forces(_conjugates(resultants, slopes)) + space.ties_transposed @ tied,
            response,
            slopes,
            strains,
        )

    def moduli(self, energy: Energy, stiffening: float, precision: type = np.float64) -> Array:
        """The second derivative by the gradients, with a share of the elastic rigidities added."""
        volumes = self.space.volumes
        tangent: Array = energy.response.tangent.transpose(2, 3, 0, 1).astype(precision)
        tangent *= volumes.astype(precision)
        for index, rigidity in enumerate(self.section.rigidities):
            tangent[index, index] += stiffening * rigidity * volumes
        slopes: Array = energy.slopes.astype(precision)
        moduli = _conjugates(_conjugates(tangent, slopes).swapaxes(0, 1), slopes)
        mean, half_difference, shear = energy.response.resultants.transpose(2, 0, 1)[:3] * volumes
        moduli[V_X, V_X] += mean + half_difference
        moduli[W_X, W_X] += mean + half_difference
        moduli[W_S, W_S] += mean - half_difference
        moduli[W_X, W_S] += shear
        moduli[W_S, W_X] += shear
        return moduli


def _conjugates(resultants: Array, slopes: Array) -> Array:
    """What does work on each gradient, from what does work on each strain."""
    (v_x, w_x, w_s), shear = slopes, resultants[2]
    found = np.empty((9, *resultants.shape[1:]), resultants.dtype)
    along = np.add(resultants[0], resultants[1], out=found[U_X])
    across = np.subtract(resultants[0], resultants[1], out=found[V_S])
    np.add(resultants[3], resultants[4], out=found[W_XX])
    np.subtract(resultants[3], resultants[4], out=found[W_SS])
    found[U_S], found[W_XS] = shear, resultants[5]
    np.add(along * v_x, shear, out=found[V_X])
    np.add(along * w_x, shear * w_s, out=found[W_X])
    np.add(across * w_s, shear * w_x, out=found[W_S])
    return found


def _initial_slopes(space: Space, imperfection: Imperfection) -> Array:
    panel, x = space.panel, space.along.points
    slopes = np.empty((3, *space.areas.shape))
    for member in space.members:
        shares, (cos, sin) = space.shares[member.points], member.wall.direction
        shape = partial(imperfection.shape, panel, member.wall, member.owner)
        here = shape(shares, x)
        ahead = shape(shares, x + _NUDGE * panel.plate.a)
        beside = shape(shares + _NUDGE, x)
        y_x, z_x = (ahead - here) / (_NUDGE * panel.plate.a)
        y_s, z_s = (beside - here) / (_NUDGE * member.wall.width)
        slopes[:, member.points] = (
            cos * y_x + sin * z_x,
            cos * z_x - sin * y_x,
            cos * z_s - sin * y_s,
        )
    return slopes
