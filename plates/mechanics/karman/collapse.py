"""The greatest load of an elastic–plastic plate, found by shortening it step by step."""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from plates.mechanics.karman.compression import Buckling, compressive_fields, start_of
from plates.mechanics.karman.energy import Problem
from plates.mechanics.karman.equilibrium import State, moved_to
from plates.mechanics.karman.path import BARELY_BUCKLED, Path, Start, follow, nearby, predicted
from plates.mechanics.karman.section import Section, von_mises
from plates.mechanics.karman.stresses import samples_of
from plates.mechanics.numerics.convergence import Approximation, Converged, TooLargeError, converge
from plates.mechanics.numerics.path import Control, greatest_between
from plates.mechanics.rectangle.fields import Field, grid_points
from plates.status import Status

NAMES = ("strength", "first_yield")
MOST_DEFLECTION = 40.0
_MOST_STRAIN = 30.0  # in yield strains
_LAST_LEVEL = 5
# The errors of mesh, layers and steps differ in sign, so coarse levels may agree by this much luck.
_CHANCE = 3e-3
# No mean stress passes the yield stress, so a plate that comes this close has shown its strength.
_SQUASHED = 1 - 2e-4
# A slope of the load–shortening curve, over E, that counts as level.
_LEVEL_SLOPE = 1e-4
_YIELD_TOL = 2e-4  # of the load at first yield


class _NoPeakError(Exception):
    def __init__(self, status: Status) -> None:
        self.status = status


class Collapse(NamedTuple):
    """The states from first yield to the one nearest the greatest load."""

    states: list[State]
    section: Section

    def sampled(self, count: int) -> Field:
        """Plastic strain is kept at the Gauss points alone, so this grid retraces the path."""
        points, plastic = grid_points(self.states[0].problem.space.panel.plate.aspect, count), None
        for state in self.states:
            found = samples_of(state, points)
            response = self.section.respond(found.strains, plastic)
            plastic = response.plastic
        values = compressive_fields(found.w, response.resultants[..., :3] / self.section.strength)
        values["plastic_strain"] = self.section.surface_flow(response) / self.section.strength
        units = dict.fromkeys(values, "f_y") | {"w": "t", "plastic_strain": "f_y/E"}
        return Field(dict(zip("xy", points, strict=True)), values, units)


def collapse_load(
    buckling: Buckling, bow: float, strength: float, tol: float
) -> Converged[Collapse] | Status:
    """The values of NAMES, over the yield stress `strength`.

    Each level refines the mesh, the layers through the thickness and the steps together.
    """

    first = max(math.ceil(math.log2(_CHANCE / tol)), 0)

    yielding: list[State] = []  # at first yield, on each mesh

    def solve(step: int) -> Approximation[Collapse]:
        try:
            if (level := first + step) <= _LAST_LEVEL:
                start = start_of(buckling, bow, 8 + 4 * level, is_shortened=True)
                near = _yield_near(start, yielding[-1], strength) if yielding else None
                elastic = [near] if near else _until_yield(Path(start), strength)
                yielding.append(elastic[-1])
                return _on_level(elastic, strength, level)
        except _NoPeakError:
            if not step:
                raise
        raise TooLargeError

    try:
        return converge(solve, tol)
    except _NoPeakError as error:
        return error.status


def _on_level(elastic: list[State], strength: float, level: int) -> Approximation[Collapse]:
    section = Section(elastic[-1].problem.space.panel.plate.nu, strength, 6 + 2 * level)
    plastic = _past_peak(elastic[-1], section, 0.7**level)
    peak = min(_greatest_thrust(elastic[:-1] + plastic) / strength, 1.0)
    first_yield = min(_greatest_thrust(elastic) / strength, peak)
    nearest = max(range(len(plastic)), key=lambda index: plastic[index].thrust)
    floor = _CHANCE * 0.5**level
    return Approximation(
        np.array([peak, first_yield]), Collapse(plastic[: nearest + 1], section), floor
    )


def _excess(state: State, strength: float) -> float:
    """Of the greatest stress on a face over the yield stress, as a share of that."""
    found = samples_of(state)
    return found.peak(np.maximum(*map(von_mises, found.faces))) / strength - 1


def _yield_near(start: Start, coarse: State, strength: float) -> State | None:
    """The state of first yield, by Newton's method from that of a coarser mesh.

    None if the plate has changed its waves by then, or if the meshes are not close.
    """
    if coarse.change or coarse.load < start.load_at(BARELY_BUCKLED):
        return None
    guess = moved_to(coarse, start.state.problem)
    for _ in range(4):
        if not (state := nearby(guess, 1e-3)):
            break
        excess, nudge = _excess(state, strength), 1e-3 * state.load
        slope = (_excess(predicted(state, state.load + nudge), strength) - excess) / nudge
        if abs(excess) < _YIELD_TOL * slope * state.load:
            return state
        if abs(excess) > 0.05 * slope * state.load:
            break
        guess = predicted(state, state.load - excess / slope)
    return None


def _until_yield(path: Path, strength: float) -> list[State]:
    """The elastic states, up to that in which a face first yields."""

    @cache
    def solved(load: float) -> tuple[State, float]:
        # Between two stable states of the path, no mode that breaks the symmetry is sought.
        state = next((s for s in path.states if s.load == load), None)
        state = state or path.state(load, 1e-2, check_others=False)
        if state is None:
            raise _NoPeakError(Status.NOT_CONVERGED)
        return state, _excess(state, strength)

    last = path.until(lambda state: solved(state.load)[1] >= 0 or _is_too_deep(state))
    if solved(last.load)[1] < 0:
        raise _NoPeakError(Status.PAST_RANGE if _is_too_deep(last) else Status.NOT_CONVERGED)
    # brentq keeps its function in a reference cycle, so the path reaches it only as an argument.
    load = brentq(
        lambda at, f: f(at)[1], path.states[-2].load, last.load, (solved,), rtol=_YIELD_TOL
    )
    if solved(load)[1] > 0.01:  # the plate snaps from an elastic state to one that yields
        load = path.states[-2].load
    return [*(state for state in path.states[1:-1] if state.load < load), solved(load)[0]]


def _past_peak(state: State, section: Section, fineness: float) -> list[State]:
    """The states from this one on, until the load has passed its greatest."""
    old, strength = state.problem, section.strength
    unit, states = old.loading.shortening, [state]
    yield_load = strength / unit  # the shortening at the yield strain

    def coarseness(before: State, after: State) -> float:
        """A step must follow the bends of the load's curve, and the turning of the plastic flow."""
        step = after.load - before.load
        bend = abs(after.thrust_rate - before.thrust_rate) * step / (0.06 * after.thrust)
        return max(abs(bend), (step / (0.4 * max(before.load, yield_load))) ** 2) / fineness**2

    if state.thrust >= _SQUASHED * strength:
        return states
    first = state._replace(problem=Problem(old.space, section, old.loading, old.bow))
    control, greatest = Control(5e-3, 4e-3, coarseness), state.thrust
    for state in follow(first, 0.15 * fineness * first.load, control):
        states.append(state)
        greatest = max(greatest, state.thrust)
        # While the sides are elastic, a fall may be only a change of the waves.
        is_spent = state.load >= yield_load or state.thrust < 0.9 * greatest
        is_level = state.thrust_rate <= _LEVEL_SLOPE * unit
        if (is_level and is_spent) or state.thrust >= _SQUASHED * strength:
            return states
        if _is_too_deep(state) or state.load > _MOST_STRAIN * yield_load:
            raise _NoPeakError(Status.PAST_RANGE)
    raise _NoPeakError(Status.NOT_CONVERGED)


def _is_too_deep(state: State) -> bool:
    return state.deflection > MOST_DEFLECTION


def _greatest_thrust(states: list[State]) -> float:
    ends = [(state.load, state.thrust, state.thrust_rate) for state in states]
    return max((greatest_between(*pair) for pair in pairwise(ends)), default=states[0].thrust)
