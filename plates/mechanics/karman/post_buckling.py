"""The elastic path past the buckling load, under a mean stress that is given over σcr."""

from functools import partial
from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.compression import (
    Buckling,
    compressive_fields,
    half_waves_of,
    start_of,
)
from plates.mechanics.karman.equilibrium import State
from plates.mechanics.karman.path import Start
from plates.mechanics.karman.refine import Paths, degree_at
from plates.mechanics.karman.section import cartesian, von_mises
from plates.mechanics.karman.space import STRETCH_X
from plates.mechanics.karman.stresses import samples_of
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Converged
from plates.mechanics.rectangle.fields import Field, grid_points
from plates.status import Status

MOST_DEFLECTION = 20.0
NAMES = (
    "w_max",
    "shortening",
    "width_stiffness",
    "width_stress",
    "tangent_stiffness",
    "stress_max",
)
# The widths are ratios, which have a limit at no load.
_LEAST_LOAD = 1e-12


class BuckledPlate:
    def __init__(self, buckling: Buckling, bow: float) -> None:
        self.buckling, self._bow = buckling, bow
        self._paths = Paths(partial(_start, buckling, bow), MOST_DEFLECTION)

    def at(self, load: float, tol: float) -> Converged[State] | Status:
        """The values of NAMES."""
        if load <= 1 and not self._bow:
            values = np.array([0.0, load, 1.0, 1.0, 1.0, load])
            flat = self._paths.start(0).guess(load)
            return Converged(values, np.full(len(values), 1e-13), flat, Status.OK)
        # Under more load the waves shorten, and the stress gathers at the sides.
        found = self._paths.converged(max(load, _LEAST_LOAD), int(load > 2), _read, tol)
        if not load and isinstance(found, Converged):
            found.values[[NAMES.index("shortening"), NAMES.index("stress_max")]] = 0.0
        return found


def _start(buckling: Buckling, bow: float, level: int) -> Start:
    return start_of(buckling, bow, degree_at(level), is_shortened=False)


def _read(state: State) -> tuple[Array, Array]:
    found, critical = samples_of(state), state.problem.loading.thrust
    shortening = -state.vector[STRETCH_X] / critical
    values = np.array(
        [
            found.peak(np.abs(found.w)),
            shortening,
            state.load / shortening,
            state.load * critical / found.peak(-cartesian(found.membrane)[0]),
            -critical / state.rate[STRETCH_X],
            found.peak(np.maximum(*map(von_mises, found.faces))) / critical,
        ]
    )
    scales = np.abs(values)
    scales[NAMES.index("tangent_stiffness")] = 1.0  # it falls to zero where the plate snaps
    return values, scales


def half_waves(state: State) -> float:
    return half_waves_of(samples_of(state))


class BuckledShape(NamedTuple):
    state: State

    def sampled(self, count: int) -> Field:
        problem = self.state.problem
        x, y = grid_points(problem.space.panel.plate.aspect, count)
        found = samples_of(self.state, (x, y))
        values = compressive_fields(found.w, found.membrane / problem.loading.thrust)
        values["von_mises"] = np.maximum(*map(von_mises, found.faces)) / problem.loading.thrust
        return Field({"x": x, "y": y}, values, dict.fromkeys(values, "σ_cr") | {"w": "t"})
