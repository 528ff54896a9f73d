"""Stable equilibrium as a minimum of the energy, by a quasi-Newton method on a kept factor.

The pressure is raised first. Then the in-plane loads' travel is raised, which is the displacement
that they do work on, so that the path can pass their peak. Where it snaps back, the panel drops to
the stable state at the same travel.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.path import WORST_MISS, Equilibrium
from plates.mechanics.ultimate.energy import SLOPES, Energy, Problem
from plates.mechanics.ultimate.fronts import Factor
from plates.mechanics.ultimate.stiffness import Assembler

MOST_SLOPE = 0.6  # of any wall; the strains are those of moderate rotations
# Shares of the elastic rigidities. A state counts as stable if adding the first makes it so.
_STIFFENINGS = (3e-4, 0.015, 0.1, 0.6, 4.0, 30.0)
_ITERATIONS_A_FACTOR, _MOST_FACTORS, _MOST_DESCENT_FACTORS = 6, 3, 25
_NEARLY = 4.0  # times the tolerance, where the last step's factor is replaced
_PUSH, _MOST_PUSHES = 0.05, 2  # off an unstable state, as a share of the deflection
_SHORT_RISE = 0.02  # of the load in one step
_LEAP_MISS = 0.05  # as `_miss` measures it
_COLLAPSED = 0.9  # of the last load


class State(NamedTuple):
    load: float  # the share of the pressure, or the travel over that at first yield
    vector: Array
    rate: Array  # the vector's derivative by the load
    energy: Energy
    factor: Factor
    alpha: float = 0.0  # the factor on the in-plane stresses
    alpha_rate: float = 0.0
    bend: Array | float = 0.0  # half the vector's second derivative
    is_stable: bool = True
    is_falling: bool = False  # then it is no equilibrium
    is_smooth: bool = True  # whether the path has come here with no snap or branch
    origin: tuple[float, Array] | None = None  # of a guess: the load and vector that it comes from


class Stage:
    """One of the two parts of the path.

    A long step is given up once its load is `most_bend` of itself below the tangent's.
    """

    def __init__(
        self, problem: Problem, assembler: Assembler, is_driven: bool, most_bend: float = math.inf
    ) -> None:
        self.problem, self.assembler, self.is_driven = problem, assembler, is_driven
        self.doubts: list[tuple[float, float]] = []  # the ends of steps that met an unstable trial
        self.ran_away = False  # whether a descent found no rest within the range of the theory
        self.follow = Equilibrium(
            self._predicted, self._corrected, self._settled, self._miss
        ).follow
        self._most_bend = most_bend
        self._unit_loads = problem.loads / np.linalg.norm(problem.loads) * is_driven
        self._least_energy: float = 0.1 * problem.yield_travel * problem.space.panel.yield_factor

    def start(self, vector: Array, energy: Energy) -> State:
        factor, _ = self._factored(energy, _STIFFENINGS)
        if not factor:
            raise np.linalg.LinAlgError("the panel is unstable before it is loaded")
        return self._finished(State(0.0, vector, vector, energy, factor), None)

    def resumed(self, pressed: State) -> State:
        """From the end of the pressure's stage."""
        factor = pressed.factor.driven_by(self.problem.loads)
        return self._finished(pressed._replace(load=0.0, factor=factor), None)

    def leap(self, state: State, load: float, movement: Array, tol: float) -> State | None:
        """The state at this load, if it lies about this movement away and no trial is unstable."""
        travel = (load - state.load) * self.problem.yield_travel
        lack = (travel - self.problem.loads @ movement) / (self.problem.loads @ state.rate)
        guess = state._replace(load=load, vector=state.vector + movement + lack * state.rate)
        for found, is_found in islice(self._rounds(guess, guess, tol, True), _MOST_FACTORS):
            if is_found:
                return found if self._miss(guess, found) < _LEAP_MISS else None
        return None

    def _predicted(self, state: State, load: float) -> State:
        step = load - state.load
        vector = state.vector + step * state.rate + step**2 * state.bend
        return state._replace(load=load, vector=vector, origin=(state.load, state.vector))

    def _miss(self, guess: State, found: State) -> float:
        return 0.2 * self._peak(found.vector - guess.vector) / self._scale(found)

    def _corrected(self, guess: State, tol: float) -> State | None:
        """Any doubt ends a long step at once, since a shorter one is cheaper than more trials."""
        assert guess.origin
        rise = guess.alpha_rate * (guess.load - guess.origin[0])
        is_long = self.is_driven and rise > _SHORT_RISE * guess.alpha
        least_alpha = _COLLAPSED * guess.alpha
        if is_long:
            least_alpha = max((guess.alpha + rise) / (1 + self._most_bend), least_alpha)

        def is_astray(state: State) -> bool:
            has_sunk = self.is_driven and self._alpha(state.energy, state.rate) < least_alpha
            return has_sunk or self._miss(guess, state) > WORST_MISS

        rounds = self._rounds(guess, guess, tol, is_long, is_astray)
        for found, is_found in islice(rounds, _MOST_FACTORS):
            if is_found:
                return found if found.is_stable or self._has_fallen(guess, found) else None
            if is_astray(found):
                return None
        return None

    def _settled(self, guess: State, tol: float) -> State | None:
        """Or the state that it falls through, once that has lost much of its load."""
        start, self.ran_away = guess, False
        for attempt in range(_MOST_PUSHES + 1):
            for found, is_found in islice(
                self._rounds(guess, start, tol / 2), _MOST_DESCENT_FACTORS
            ):
                if is_found:
                    break
                if self.is_driven and found.alpha < _COLLAPSED * guess.alpha:
                    return found._replace(is_falling=True, is_smooth=False)
            else:
                return None
            # If every push comes back, the mode needs yielded steel to flow on, and it unloads.
            if found.is_stable or self._has_fallen(guess, found) or attempt == _MOST_PUSHES:
                break
            push = 3**attempt * _PUSH * self._scale(found) * self._softest_mode(found)
            start = found._replace(vector=found.vector + push)
        return found._replace(bend=0.0, is_smooth=False)

    def _has_fallen(self, guess: State, found: State) -> bool:
        return self.is_driven and found.alpha < guess.alpha

    def _alpha(self, energy: Energy, rate: Array) -> float:
        """By virtual work on the path's tangent, which a small residual does not disturb."""
        return float(rate @ (energy.forces - self.problem.pressure) / (rate @ self.problem.loads))

    def _peak(self, vector: Array) -> float:
        return float(np.abs(self.problem.space.deflections(vector)).max())

    def _scale(self, state: State) -> float:
        """What a change of the deflection is measured against."""
        return self._peak(state.vector) + 0.3 * self.problem.space.panel.plate.t

    def _factored(
        self, energy: Energy, stiffenings: Sequence[float]
    ) -> tuple[Factor | None, float]:
        """With the first of these stiffenings that makes it stable."""
        loads = self.problem.loads if self.is_driven else None
        for stiffening in stiffenings:
            moduli = self.problem.moduli(energy, stiffening, self.assembler.precision)
            if factor := self.assembler.factored(moduli, loads):
                break
        return factor, stiffening

    def _rounds(
        self,
        guess: State,
        start: State,
        tol: float,
        only_stable: bool = False,
        is_astray: Callable[[State], bool] = lambda state: False,
    ) -> Iterator[tuple[State, bool]]:
        """The state after each new factor's steps, and whether it is the minimum.

        No factor is spent on a start that has gone astray with the last one.
        """
        plastic = guess.energy.response.plastic
        applied = self.problem.pressure * (1.0 if self.is_driven else guess.load)
        state = start._replace(energy=self.problem.energy(start.vector, plastic))
        least = tol**2 * max(state.energy.value, self._least_energy)
        state, is_near = self._descended(state, applied, plastic, _NEARLY**2 * least, is_astray)
        if is_astray(state):
            return
        first = 0
        while np.abs(state.energy.slopes).max() < 1.5 * MOST_SLOPE:
            # Far from a minimum, what was too little stiffening will be so again.
            first = 0 if is_near else first
            factor, used = self._factored(
                state.energy, _STIFFENINGS[first : 1 if only_stable else None]
            )
            if guess.origin and (used != _STIFFENINGS[0] or not factor):
                self.doubts.append((guess.origin[0], guess.load))
            if not factor:
                return
            first, before, was_near = _STIFFENINGS.index(used), state.vector, is_near
            state = state._replace(factor=factor, is_stable=not first)
            state, is_near = self._descended(state, applied, plastic, least, is_astray)
            found = self._finished(state, guess.origin)
            # Instability is believed only if it was found at the state itself.
            is_sure = found.is_stable or found.vector is before or self._has_fallen(guess, found)
            # A slope that alone tells of a peak is believed only if it was found close by.
            has_turned = self.is_driven and found.alpha_rate <= 0 and found.alpha >= guess.alpha
            yield found, is_near and is_sure and (was_near or not has_turned)
        self.ran_away = True

    def _descended(
        self,
        state: State,
        applied: Array,
        plastic: Array | None,
        least: float,
        is_astray: Callable[[State], bool] = lambda state: False,
    ) -> tuple[State, bool]:
        """A few steps of limited-memory BFGS, and whether less than `least` is left to gain."""
        vector, energy, history = state.vector, state.energy, list[tuple[Array, Array]]()
        # The loads do no work at a fixed travel. Taken out, they cost a rough factor no digits.
        loads, scale = self._unit_loads, self._scale(state)
        for iteration in range(_ITERATIONS_A_FACTOR + 1):
            residual = energy.forces - applied
            residual -= (residual @ loads) * loads
            step = _direction(state.factor, residual, history)
            step -= (step @ loads) * loads
            slope = float(step @ residual)
            if -slope <= least or iteration == _ITERATIONS_A_FACTOR:
                break
            share = min(1.0, 0.5 * scale / max(self._peak(step), 1e-300))
            for _ in range(8):
                trial = self.problem.energy(vector + share * step, plastic)
                gain = trial.value - energy.value - share * step @ applied
                if gain < 0:
                    break
                share *= max(0.1, float(slope * share / (slope * share - gain) / 2))
            else:
                break
            change = trial.forces - energy.forces
            if step @ change > 1e-3 * -slope * share:
                history.append((share * step, change))
            vector, energy = vector + share * step, trial
            if iteration and is_astray(state._replace(vector=vector, energy=energy)):
                break
        return state._replace(vector=vector, energy=energy), -slope <= least

    def _finished(self, state: State, origin: tuple[float, Array] | None) -> State:
        problem, alpha, alpha_rate = self.problem, 0.0, 0.0
        if self.is_driven:
            rate, alpha_rate = state.factor.solve(0 * state.vector, problem.yield_travel)
            alpha = self._alpha(state.energy, rate)
        else:
            rate = state.factor.solve(problem.pressure)[0]
        bend: Array | float = 0.0
        if origin:
            load, vector = origin
            step = state.load - load
            secant = (state.vector - vector) / step
            bend = (rate - secant) / step
            if self._peak(rate - secant) > 0.5 * self._peak(secant):  # no smooth curve fits
                rate, bend = secant, 0.0
        return state._replace(rate=rate, alpha=alpha, alpha_rate=alpha_rate, bend=bend, origin=None)

    def _softest_mode(self, state: State) -> Array:
        """By inverse iteration from a start that has a share in every mode. Its peak is 1."""
        space = self.problem.space
        mode = np.random.default_rng(0).normal(size=space.size)
        for _ in range(12):
            slopes = np.zeros((9, *space.areas.shape))
            slopes[SLOPES] = space.gradients(mode)[SLOPES] * space.volumes
            mode = state.factor.solve(space.forces(slopes))[0]
            mode /= self._peak(mode)
        return mode


def _direction(factor: Factor, residual: Array, history: list[tuple[Array, Array]]) -> Array:
    """The factor's step, corrected by each earlier step and the change of the forces over it."""
    shares = []
    for step, change in reversed(history):
        shares.append(step @ residual / (step @ change))
        residual = residual - shares[-1] * change
    found = factor.solve(residual)[0]
    for (step, change), share in zip(history, reversed(shares), strict=True):
        found += (share - change @ found / (step @ change)) * step
    return -found
