"""The path of one imperfect panel on one mesh, from no load to past its peak."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.strip import Z
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.path import Control, greatest_between
from plates.mechanics.ultimate.energy import Problem
from plates.mechanics.ultimate.equilibrium import MOST_SLOPE, Stage, State
from plates.mechanics.ultimate.stiffness import Assembler

MOST_STRAIN = 0.05  # in tension, of a wall's mid-surface
_MOST_PRESSED_SLOPE = 0.3
_FALL, _ROUGH_FALL = 0.01, 0.001  # of the load, that shows a peak to be one
_LEVEL, _LEVEL_TRAVEL = 2e-3, 0.6  # a plateau rises by less than this share over this travel
_MOST_TRAVEL = 60.0
# Of the flat panel's stiffness: with more than this after a fall, it has only changed its waves.
_STIFF = 0.1


class End(Enum):
    PEAK = auto()  # or a plateau
    SAG = auto()
    STRAIN = auto()
    ENOUGH = auto()  # it passed the load that was asked for
    PRESSURE = auto()  # collapse under the pressure alone
    TOO_FAR = auto()  # still rising at the end of the theory's range
    LOST = auto()


class Station(NamedTuple):
    travel: float  # over that at which the flat panel first yields
    alpha: float
    vector: Array


class Path(NamedTuple):
    problem: Problem
    end: End
    peak: float  # the greatest load that was reached
    stations: list[Station]  # from the pressure alone on
    flow: Array  # the plastic strain near the faces at the last station, over fy/E
    snaps: bool  # whether the last station is one that the panel falls through


def follow(
    problem: Problem, assembler: Assembler, fineness: float, enough: float = math.inf
) -> Path:
    """`fineness` scales the steps. It stops early at a load above `enough`."""
    vector, peak = np.zeros(problem.space.size), 0.0
    energy, end = problem.energy(vector, None), None
    if problem.space.panel.pressure:
        stage = Stage(problem, assembler, is_driven=False)
        state, end = _pressed(stage, stage.start(vector, energy), fineness)
        vector, energy = state.vector, state.energy
    stations = [Station(0.0, 0.0, vector)]
    if not end:
        stage = Stage(problem, assembler, is_driven=True)
        state, end, peak = _driven(stage, stage.start(vector, energy), stations, fineness, enough)
    flow = problem.section.surface_flow(state.energy.response) / problem.section.strength
    return Path(problem, end, peak, stations, flow, state.is_falling)


def _pressed(stage: Stage, first: State, fineness: float) -> tuple[State, End | None]:
    space, state = stage.problem.space, first
    step = space.panel.plate.t / np.abs(space.deflections(first.rate)).max()
    control = Control(4e-3 * fineness, 0.02, least_load=0.1)
    for state in stage.follow(first, 1.0 if step > 0.7 else step, control, end=1.0):
        is_folded = np.abs(state.energy.slopes).max() > _MOST_PRESSED_SLOPE
        if is_folded or max(_usage(stage.problem, state).values()) > 1:
            return state, End.PRESSURE
    return state, None if state.load == 1 else End.PRESSURE if stage.ran_away else End.LOST


def _driven(
    stage: Stage, state: State, stations: list[Station], fineness: float, enough: float
) -> tuple[State, End, float]:
    problem, peak = stage.problem, 0.0
    fall = _FALL if fineness <= 1 else _ROUGH_FALL
    stiff = _STIFF * problem.space.panel.yield_factor

    def coarseness(before: State, after: State) -> float:
        """A step must follow the bends of the load's curve, and above all its peak."""
        step, top = after.load - before.load, max(before.alpha, after.alpha, 1e-9)
        tangent = before.alpha + before.alpha_rate * step
        if after.alpha_rate <= 0 or after.alpha <= before.alpha:
            hidden = (tangent / top - 1) / (0.015 * fineness)  # the peak lies below the tangent
            return hidden if hidden > 1 else 0.3
        bend = abs(tangent - after.alpha) / top / (0.06 * fineness**2)
        # A stiff panel may be close to a sudden collapse, which a long step would overshoot.
        length = (after.alpha_rate * step / (0.6 * fineness * after.alpha)) ** 2 * after.load
        return bend if bend > 2.5 else min(max(bend, length), 1.0)

    control = Control(3e-3 * fineness, 0.012 * fineness, coarseness, least_load=0.2)
    for after in stage.follow(state, 0.35 * fineness, control):
        before, state = state, after
        has_peaked = before.alpha < peak or before.alpha_rate <= 0
        if (
            has_peaked
            and before.alpha_rate < stiff
            and state.alpha > peak
            and problem.space.panel.pressure
        ):
            return before, End.PEAK, peak
        stations.append(Station(state.load, state.alpha, state.vector))
        if state.is_falling:
            return state, End.PEAK, peak
        for end, used in _usage(problem, state).items():
            if used > 1 and state.alpha > peak:
                share = (1 - (earlier := _usage(problem, before)[end])) / (used - earlier)
                return state, end, max(peak, before.alpha + share * (state.alpha - before.alpha))
        ends = [(each.load, each.alpha, each.alpha_rate) for each in (before, state)]
        peak = max(peak, greatest_between(*ends))
        is_level = any(
            each.travel < state.load - _LEVEL_TRAVEL and each.alpha > (1 - _LEVEL) * peak
            for each in stations
        )
        recovers = state.is_stable and state.alpha_rate > stiff and state.alpha > 0.9 * peak
        if (is_level or state.alpha < (1 - fall) * peak) and not recovers:
            return state, End.PEAK if peak > 0 else End.PRESSURE, peak
        if state.alpha > enough:
            return state, End.ENOUGH, peak
        if state.load > _MOST_TRAVEL or np.abs(state.energy.slopes).max() > MOST_SLOPE:
            return state, End.PEAK if state.alpha < peak else End.TOO_FAR, peak
    # A panel that finds no rest just beyond a stable state has collapsed from it.
    has_collapsed = peak > 0 and (stage.ran_away or state.alpha < peak)
    return state, End.PEAK if has_collapsed else End.LOST, peak


def _usage(problem: Problem, state: State) -> dict[End, float]:
    """The shares that a state has reached of the limits of sag and strain."""
    space, (total, difference, shear) = problem.space, state.energy.strains[:3]
    stiffeners, coefficients = space.panel.plate.longitudinal, space.coefficients(state.vector)
    feet = [space.folds[each.feet[0], 0.0] + Z for each in stiffeners]
    sags = np.abs(coefficients[feet] @ space.along.values[0].T).max(axis=1)
    return {
        End.SAG: (sags / space.panel.most_sags).max(initial=0) * bool(space.panel.pressure),
        End.STRAIN: (total + np.hypot(difference, shear)).max() / 2 / MOST_STRAIN,
    }
