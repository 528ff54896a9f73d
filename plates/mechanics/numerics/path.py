"""Follows a path of stable states under a rising load, in steps that adapt to it."""

import math
from collections.abc import Callable, Iterator
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

# How far a step's deflection may miss its prediction, as a share of the deflection.
_AIMED_MISS, WORST_MISS = 0.03, 0.08
_MOST_GROWTH = 2.5
_MOST_ATTEMPTS = 1500


class Loaded(Protocol):
    @property
    def load(self) -> float: ...


State = TypeVar("State", bound=Loaded)


class Control(NamedTuple):
    tol: float = 1e-3  # of Newton's last step, after which about its square remains
    shortest: float = 2e-3  # a step, as a share of the load: how closely an instability is found
    # A further measure of a step from one state to the next, which must stay below 1.
    coarseness: Callable[[Any, Any], float] = lambda before, after: 0.0
    least_load: float = 0.0  # below it, the shortest step is that at this load
    # A step from this state that is short enough too, because it changes so little.
    slight: Callable[[Any], float] = lambda state: 0.0


class Equilibrium(NamedTuple, Generic[State]):
    """How a structure's states are found. The second argument of the solvers is `Control.tol`."""

    predicted: Callable[[State, float], State]  # at another load, along the tangent
    corrected: Callable[[State, float], State | None]  # the stable state close to a guess
    settled: Callable[[State, float], State | None]  # that downhill from it, however far
    miss: Callable[[State, State], float]  # of a guess, as a share of the deflection

    def follow(
        self, state: State, step: float, control: Control, end: float = math.inf
    ) -> Iterator[State]:
        """The states after this one, up to the load `end`. It stops short if it finds no way on.

        A step is halved if it meets an unstable state, or lands far from its prediction. If
        the shortest step does that, the path snaps or branches there, and goes on from below.
        A load that has failed twice is a barrier, and the steps close in on it by halves.
        """
        may_grow, failed, barrier = True, math.nan, math.inf
        for _ in range(_MOST_ATTEMPTS):
            if state.load >= end:
                return
            load = min(state.load + step, end)
            shortest = control.shortest * max(load, control.least_load)
            short = max(shortest, control.slight(state))
            if load > barrier - shortest / 100:
                load = (state.load + barrier) / 2 if barrier - state.load > short else barrier
            step, guess = load - state.load, self.predicted(state, load)
            found = self.corrected(guess, control.tol)
            if found and (
                growth := _growth(self.miss(guess, found), control.coarseness(state, found))
            ):
                step, may_grow = step * (growth if may_grow else min(growth, 1.0)), True
            elif step > short:
                if barrier < math.inf or math.isclose(load, failed):
                    barrier = load
                step, may_grow, failed = step / 2, False, load
                continue
            elif found := self.settled(guess, control.tol):
                step, barrier = max(step, _MOST_GROWTH * shortest), math.inf
            else:
                return
            barrier = barrier if load < barrier else math.inf
            yield (state := found)


def greatest_between(
    before: tuple[float, float, float], after: tuple[float, float, float]
) -> float:
    """The greatest force between two states, each given as its load, its force and their slope.

    Where the slope changes sign, it is the top of a cubic.
    """
    (start, first, slope), (stop, second, last_slope) = before, after
    if not slope > 0 > last_slope:
        return max(first, second)
    shares, step, rise = np.linspace(0, 1, 41), stop - start, second - first
    bend = (1 - shares) * (step * slope - rise) - shares * (step * last_slope - rise)
    curve = first + shares * (rise + (1 - shares) * bend)
    # Across a snap the cubic means nothing, but the first tangent still bounds the force.
    return max(second, float(np.minimum(curve, first + shares * step * slope).max()))


def _growth(miss: float, coarseness: float) -> float:
    """The next step over this one; 0 if this one was too long. Both measures go as its square."""
    if miss > WORST_MISS or coarseness > 1:
        return 0.0
    return max(miss / _AIMED_MISS, 2 * coarseness, _MOST_GROWTH**-2) ** -0.5
