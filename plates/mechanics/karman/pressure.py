"""Large deflections under a uniform pressure q, in Et⁴/b⁴."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.energy import Loading, Problem
from plates.mechanics.karman.equilibrium import State
from plates.mechanics.karman.path import Start
from plates.mechanics.karman.refine import Paths, degree_at
from plates.mechanics.karman.section import Section, cartesian
from plates.mechanics.karman.space import Division, HeldPlate, Mesh, Symmetry, shared_space
from plates.mechanics.karman.stresses import samples_of
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Converged
from plates.mechanics.rectangle.fields import Field, grid_points
from plates.status import Status

# Just past this, the free edges of a hinged plate wrinkle more finely than the meshes resolve.
MOST_DEFLECTION = 25.0
NAMES = (
    "w_max",
    "w_centre",
    "membrane_centre",
    "bending_centre",
    "stress_max",
    "tension_max",
    "w_linear",
    "stress_linear",
)
_LONGEST_ELEMENT = 4.0  # in shorter sides


def _division(length: float, level: int) -> Division:
    """Of a side that is `length` times the shorter one. Elements grow away from the ends."""
    degree = degree_at(level)
    if length <= _LONGEST_ELEMENT:
        return Division((0.0, 1.0), 2 * round(degree * math.sqrt(length) / 2))
    near = [at / length for at in (0.0, 0.2, 0.8, 3.0, 9.0) if at <= length / 3]
    return Division((*near, *(1 - at for at in reversed(near))), 2 * round(0.3 * degree))


class PressedPlate:
    def __init__(self, panel: HeldPlate) -> None:
        self._short = min(panel.plate.aspect, 1.0)
        self._paths = Paths(partial(_start, panel), MOST_DEFLECTION)
        self._linear: dict[Mesh, Array] = {}

    def at(self, pressure: float, tol: float) -> Converged[State] | Status:
        """The values of NAMES, for a pressure that is not negative."""
        if not pressure:
            zeros = np.zeros(len(NAMES))
            return Converged(zeros, zeros, self._paths.start(0).state, Status.OK)
        # The edge zones narrow as the membrane stress grows, and a coarse mesh would miss wrinkles.
        level = int(np.searchsorted((300, 3000), pressure * self._short**4))
        return self._paths.converged(pressure, level, self._read, tol)

    def _read(self, state: State) -> tuple[Array, Array]:
        found, problem = samples_of(state), state.problem
        if (mesh := problem.space.mesh) not in self._linear:
            unit_state = state._replace(vector=problem.flat.solve(problem.unit_forces))
            unit = samples_of(unit_state, is_linear=True)
            self._linear[mesh] = np.array([_centre(unit.w), unit.peak(unit.principal)])
        values = np.array(
            [
                found.peak(found.w),
                _centre(found.w),
                cartesian(_centre(found.membrane))[1],
                cartesian(_centre(found.bending))[1],
                found.peak(found.principal),
                found.peak(found.tension),
                *state.load * self._linear[mesh],
            ]
        )
        scales = np.abs(values)
        scales[2:4] = np.maximum(scales[2:4], 0.02 * values[4])  # either may pass through zero
        if values[0] > 15:  # the greatest stresses then lie in narrow zones, and settle unevenly
            scales[4:6] /= 1.5
        return values, scales


def _start(panel: HeldPlate, level: int) -> Start:
    plate, short = panel.plate, min(panel.plate.aspect, 1.0)
    mesh = _division(plate.aspect / short, level), _division(1 / short, level)
    space = shared_space(panel, mesh, Symmetry.of(*map(int, plate.mirrors)))
    problem = Problem(space, Section(plate.nu), Loading(pressure=1.0))
    rate = problem.flat.solve(problem.unit_forces)
    pull_in = problem.pull_in(rate)
    return Start(
        State(problem, 0.0, np.zeros(space.size), rate),
        lambda load: load * rate + load**2 * pull_in,
        lambda deflection: deflection / space.peak(rate),
    )


def _centre(values: Array) -> Array:
    return values[values.shape[0] // 2, values.shape[1] // 2]


class PressedShape(NamedTuple):
    state: State
    sign: float  # of the pressure, which w follows; bending stresses are on the unloaded face

    def sampled(self, count: int) -> Field:
        x, y = grid_points(self.state.problem.space.panel.plate.aspect, count)
        found = samples_of(self.state, (x, y))
        values = {"w": self.sign * found.w, "stress": found.principal}
        for kind, stresses in (("membrane", found.membrane), ("bending", found.bending)):
            names = (f"{kind}_{suffix}" for suffix in ("x", "y", "xy"))
            values.update(zip(names, cartesian(stresses), strict=True))
        return Field({"x": x, "y": y}, values)
