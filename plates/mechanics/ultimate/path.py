"""The path of one imperfect panel on one mesh, from no load to past its peak."""

import math
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from plates.mechanics.folded.strip import Z
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.path import Control, greatest_between
from plates.mechanics.ultimate.energy import Problem
from plates.mechanics.ultimate.equilibrium import MOST_SLOPE, Stage, State
from plates.mechanics.ultimate.stiffness import Assembler
from plates.mechanics.ultimate.transfer import Transfer

MOST_STRAIN = 0.05  # in tension, of a wall's mid-surface
_MOST_PRESSED_SLOPE = 0.3
_FALL, _ROUGH_FALL = 0.01, 0.001  # of the load, that shows a peak to be one
_LEVEL, _LEVEL_TRAVEL = 2e-3, 0.6  # a plateau rises by less than this share over this travel
_MOST_TRAVEL = 60.0
# Of the flat panel's stiffness: with more than this after a fall, it has only changed its waves.
_STIFF = 0.1
# A finer mesh takes up the path at this share of the coarse peak, if its load agrees this well.
_APPROACH, _AGREEMENT = 0.98, 0.06
# At a fineness of 1: the states' tolerance, the shortest step over the travel, and the most by
# which a step's load may fall short of the tangent's.
_TOL, _SHORTEST, _MOST_BEND = 3e-3, 0.012, 0.15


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
    rate: Array | None = None  # the vector's derivative by the travel
    is_rising: bool = False  # and so far without a snap

    @classmethod
    def of(cls, state: State) -> "Station":
        is_rising = state.is_smooth and state.is_stable and state.alpha_rate > 0
        alpha = state.alpha if state.load else 0.0  # what is left is the pressure's residual
        return cls(state.load, alpha, state.vector, state.rate, is_rising)


class Path(NamedTuple):
    problem: Problem
    end: End
    peak: float  # the greatest load that was reached
    stations: list[Station]  # from the pressure alone on
    flow: Array  # the plastic strain near the faces at the last station, over fy/E
    snaps: bool  # whether the last station is one that the panel falls through
    doubts: list[tuple[float, float]]  # the ends of the steps that met an unstable trial state


class Start(NamedTuple):
    """Where the steps under the in-plane loads begin."""

    state: State
    earlier: list[Station]
    step: float
    expected: float = 0.0  # the travel at the coarse path's peak, before which no step grows


def follow(
    problem: Problem,
    assembler: Assembler,
    fineness: float,
    enough: float = math.inf,
    coarse: Path | None = None,
) -> Path:
    """`fineness` scales the steps. It stops early at a load above `enough`.

    The `coarse` path of the same panel on another mesh spares it most of the steps to the peak.
    """
    rest, pressure, peak = np.zeros(problem.space.size), problem.space.panel.pressure, 0.0
    driven = Stage(problem, assembler, is_driven=True, most_bend=_MOST_BEND * fineness**2)
    stage = Stage(problem, assembler, is_driven=False) if pressure else driven
    state, end = stage.start(rest, problem.energy(rest, None)), None
    if pressure:
        state, end = _pressed(stage, state, fineness)
    if end:
        stations = [Station.of(state)._replace(travel=0.0)]
    else:
        state = driven.resumed(state) if pressure else state
        start = _approached(driven, state, coarse, fineness) if coarse else None
        start = start or Start(state, [], 0.35 * fineness)
        stations = [*start.earlier, Station.of(start.state)]
        state, end, peak = _driven(driven, start, stations, fineness, enough)
        if coarse and start.earlier and peak > (1 + _AGREEMENT) * coarse.peak:
            return follow(problem, assembler, fineness, enough)  # it may have leapt a lower peak
    flow = problem.section.surface_flow(state.energy.response) / problem.section.strength
    return Path(problem, end, peak, stations, flow, state.is_falling, driven.doubts)


def _pressed(stage: Stage, first: State, fineness: float) -> tuple[State, End | None]:
    space, state = stage.problem.space, first
    step = space.panel.plate.t / np.abs(space.deflections(first.rate)).max()
    control = Control(4e-3 * fineness, 0.02, least_load=0.1)
    for state in stage.follow(first, 1.0 if step > 0.7 else step, control, end=1.0):
        is_folded = np.abs(state.energy.slopes).max() > _MOST_PRESSED_SLOPE
        if is_folded or max(_usage(stage.problem, state).values()) > 1:
            return state, End.PRESSURE
    return state, None if state.load == 1 else End.PRESSURE if stage.ran_away else End.LOST


def _approached(stage: Stage, first: State, coarse: Path, fineness: float) -> Start | None:
    """Shortly below the coarse path's peak, or as far as both meshes plainly agree.

    The stations that are leapt over are the coarse path's, scaled to this mesh's load.
    """
    rising = list(takewhile(lambda each: each.is_rising, coarse.stations))
    if len(rising) < 2 or coarse.end not in (End.PEAK, End.SAG, End.STRAIN):
        return None
    travels, alphas, vectors, rates, _ = zip(*rising, strict=True)
    if min(np.diff(alphas)) <= 0:
        return None
    curve = CubicHermiteSpline(travels, vectors, rates)
    transfer = Transfer(coarse.problem.space, stage.problem.space)

    def leapt(state: State, travel: float) -> State | None:
        movement = transfer(curve(travel) - curve(state.load))
        found = stage.leap(state, travel, movement, _TOL * fineness)
        if not found or found.alpha_rate <= 0 or max(_usage(stage.problem, found).values()) > 1:
            return None
        agrees = abs(found.alpha / np.interp(travel, travels, alphas) - 1) < _AGREEMENT
        return found if agrees else None

    near_peak = float(np.interp(_APPROACH * coarse.peak, alphas, travels))
    # The waves may change in such a step, and each mesh must choose its own.
    goal = min((start for start, stop in coarse.doubts if stop < near_peak), default=near_peak)
    state = leapt(first, goal) if goal else None
    if not state and goal and (half_way := leapt(first, goal / 2)):
        state = leapt(half_way, goal) or half_way
    if not state:
        return None
    scale = state.alpha / np.interp(state.load, travels, alphas)
    earlier = [
        Station(travel, scale * alpha, first.vector + transfer(vector - vectors[0]))
        for travel, alpha, vector, *_ in rising
        if travel < state.load
    ]
    if state.load < near_peak:
        return Start(state, earlier, 0.35 * fineness * state.load)
    expected = max(coarse.stations, key=lambda each: each.alpha).travel
    step = max(0.6 * (expected - state.load), _SHORTEST * fineness * state.load)
    return Start(state, earlier, min(step, 0.35 * fineness * state.load), expected)


def _driven(
    stage: Stage, start: Start, stations: list[Station], fineness: float, enough: float
) -> tuple[State, End, float]:
    problem, state, peak = stage.problem, start.state, stations[-1].alpha
    fall = _FALL if fineness <= 1 else _ROUGH_FALL
    stiff = _STIFF * problem.space.panel.yield_factor

    def coarseness(before: State, after: State) -> float:
        """A step must follow the bends of the load's curve, and above all its peak."""
        step, top = after.load - before.load, max(peak, before.alpha, after.alpha, 1e-9)
        if after.alpha_rate <= 0 or after.alpha <= before.alpha:
            hidden = _hidden(before, after, top, fineness)
            return hidden if hidden > 1 else 0.3
        bend = abs(before.alpha + before.alpha_rate * step - after.alpha) / top
        if (bend := bend / (_MOST_BEND * fineness**2)) > 1:
            return bend
        # A stiff panel may be close to a sudden collapse, which a long step would overshoot.
        length = (after.alpha_rate * step / (0.6 * fineness * after.alpha)) ** 2 * after.load
        return min(max(2.5 * bend, length, 0.5 * (after.load < start.expected)), 1.0)

    def slight(state: State) -> float:
        """The travel over which the load can gain too little to matter."""
        return fineness * min(0.003 * state.alpha / max(state.alpha_rate, 1e-9), 0.08 * state.load)

    control = Control(_TOL * fineness, _SHORTEST * fineness, coarseness, 0.2, slight)
    for after in stage.follow(state, start.step, control):
        before, state = state, after
        has_peaked = before.alpha < peak or before.alpha_rate <= 0
        if (
            has_peaked
            and before.alpha_rate < stiff
            and state.alpha > peak
            and problem.space.panel.pressure
        ):
            return before, End.PEAK, peak
        stations.append(Station.of(state))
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


def _hidden(before: State, after: State, top: float, fineness: float) -> float:
    """How far above `top` a peak may lie between two states, over what is allowed.

    It lies below the first tangent. If the curve is about a parabola it lies below the second
    too, and the cubic through both states then finds it closely.
    """
    step = after.load - before.load
    tangent = before.alpha + before.alpha_rate * step
    hidden = (tangent / top - 1) / (0.015 * fineness)
    if after.is_stable and after.alpha_rate < 0 < before.alpha_rate:
        back = (tangent - after.alpha) / (before.alpha_rate - after.alpha_rate)
        if 0.2 * step < back < 0.8 * step:
            crossing = after.alpha - back * after.alpha_rate
            return min(hidden, max(hidden / 3, (crossing / top - 1) / (0.0066 * fineness**2)))
    return hidden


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
