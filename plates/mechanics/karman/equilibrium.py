"""Stable equilibrium at one load: a minimum of the energy, by Newton's method."""

from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.energy import Energy, Problem
from plates.mechanics.karman.space import STRETCH_X, U_X, Symmetry, W, shared_space
from plates.mechanics.karman.stiffness import Factor, factored, is_stiff_in_bending
from plates.mechanics.numerics.arrays import Array

# Shares of the bending stiffness. A state counts as stable if adding the first makes it so.
_NEUTRAL, _FIRST_SHIFT = 1e-8, 1e-3
_MOST_ITERATIONS, _MOST_INDEFINITE, _MOST_DESCENT_STEPS = 12, 2, 300
# Shares of the deflection: the push off an unstable state, and the longest step of a descent.
_PUSH, _LONGEST_STEP = 0.02, 0.15
_SMALL_DEFLECTION = 0.05


class State(NamedTuple):
    problem: Problem
    load: float
    vector: Array
    rate: Array  # the vector's derivative by the load
    plastic: Array | None = None
    thrust: float = 0.0  # where the shortening is given: the mean compressive stress on the ends
    thrust_rate: float = 0.0
    change: float | None = None  # the load at which the path from no load first became unstable

    @property
    def deflection(self) -> float:
        """The greatest at the Gauss points, with the bow."""
        return self.problem.space.peak(self.vector + self.problem.bow)

    @property
    def scale(self) -> float:
        """What a change of the deflection is measured against."""
        return max(self.deflection, _SMALL_DEFLECTION)


def corrected(guess: State, tol: float, check_others: bool = True) -> State | None:
    """The equilibrium close to a guess; None if there is none, or if it is unstable.

    The guess carries the plastic strains of the step's start.
    """
    found = _minimum(guess, tol, may_descend=False)
    if found is None or (check_others and _unstable_class(*found)):
        return None
    return found[0]


def settled(guess: State, tol: float) -> State | None:
    """The stable equilibrium that lies downhill from a guess, however far, with any symmetry."""
    while found := _minimum(guess, tol, may_descend=True):
        state = found[0]
        if not (mode := _unstable_class(*found)):
            return state
        symmetry = state.problem.space.symmetry.broken_by(mode)
        guess = moved_to(
            state._replace(plastic=guess.plastic), state.problem.with_symmetry(symmetry)
        )
    return None


def moved_to(state: State, problem: Problem) -> State:
    """Onto less symmetry; or, without plastic strains, onto any mesh."""
    old, new, plastic = state.problem.space, problem.space, state.plastic
    for axis, sign in enumerate(old.symmetry.deflection):
        if plastic is not None and sign and not new.symmetry.deflection[axis]:
            # A mirror reverses the shear, and where w is odd it swaps the faces too.
            image = np.flip(plastic, axis)[:, :, ::sign] * np.array([1, 1, -1])
            plastic = np.concatenate([plastic, image], axis)
    vector, rate = (new.projected(old, each) for each in (state.vector, state.rate))
    return state._replace(problem=problem, vector=vector, rate=rate, plastic=plastic)


def _unstable_class(state: State, energy: Energy, moduli: Array) -> Symmetry | None:
    """A class of modes that break the state's symmetry and lower its energy."""
    space, others = state.problem.space, state.problem.space.symmetry.others()
    least = energy.least_moduli() if others else moduli
    for symmetry in others:
        modes = shared_space(space.panel, space.mesh, symmetry)
        # The bound has a third of the unknowns, and mostly settles the matter.
        if not is_stiff_in_bending(modes, least) and not factored(modes, moduli, []):
            return symmetry
    return None


def _minimum(guess: State, tol: float, may_descend: bool) -> tuple[State, Energy, Array] | None:
    """Within the guess's symmetry. Gives the state, and its last energy and moduli."""
    problem, space, state = guess.problem, guess.problem.space, guess
    energy = problem.energy(guess.vector, guess.load, guess.plastic)
    indefinite, shift, mode = 0, _FIRST_SHIFT, None
    for _ in range(_MOST_DESCENT_STEPS if may_descend else _MOST_ITERATIONS):
        moduli = energy.moduli() + _NEUTRAL * problem.bending_moduli
        if factor := factored(space, moduli, problem.stretches):
            step = -factor.solve(energy.residual)
            is_small = space.peak(step) <= tol * space.peak(state.vector)
            if is_small and -step @ energy.residual <= tol**2 * energy.stored:
                return _finished(state, step, energy, moduli, factor), energy, moduli
        else:
            indefinite += 1
            if not may_descend and indefinite > _MOST_INDEFINITE:
                return None
            factor, shift = _shifted(problem, moduli, shift)
            if factor is None:
                return None
            step = -factor.solve(energy.residual)
            if may_descend:
                mode = _lowest_mode(problem, factor, mode)
                step += np.copysign(_PUSH * state.scale, -mode @ energy.residual) * mode
                state = state if state.change else state._replace(change=state.load)
        if may_descend:
            step /= max(1.0, space.peak(step) / (_LONGEST_STEP * state.scale))
        if not (found := _downhill(state, step, energy)):
            return None
        state, energy = found
    return None


def _finished(state: State, step: Array, energy: Energy, moduli: Array, factor: Factor) -> State:
    problem, space = state.problem, state.problem.space
    state = state._replace(vector=state.vector + step, rate=problem.rate(moduli, factor))
    if not problem.loading.shortening:
        return state
    energy = problem.energy(state.vector, state.load, state.plastic)
    length = space.panel.plate.aspect
    return state._replace(
        plastic=energy.response.plastic,
        thrust=-float(energy.residual[STRETCH_X]) / length,
        thrust_rate=-float(space.forces(moduli[..., U_X]) @ state.rate) / length,
    )


def _shifted(problem: Problem, moduli: Array, shift: float) -> tuple[Factor | None, float]:
    """With about the least share of the bending stiffness added that makes it positive definite."""
    shift /= 4
    while shift < 1e4:
        shifted = moduli + shift * problem.bending_moduli
        if factor := factored(problem.space, shifted, problem.stretches):
            return factor, shift
        shift *= 4
    return None, shift


def _lowest_mode(problem: Problem, factor: Factor, mode: Array | None) -> Array:
    """By inverse iteration, with a peak of 1."""
    space, count = problem.space, 30 if mode is None else 3
    if mode is None:
        # Any start serves that has a share in every mode; this one is alike on every mesh.
        x, y = space.functions[W]
        waves = np.outer(*(np.sin(1 + 40 * (s.points / s.length) ** 2) for s in (x, y)))
        mode = np.zeros(space.size)
        space.part(mode, W)[:] = x.fit @ waves @ y.fit.T
    for _ in range(count):
        mode = factor.solve(problem.bending_forces(mode))
        mode /= space.peak(mode)
    return mode


def _downhill(state: State, step: Array, start: Energy) -> tuple[State, Energy] | None:
    """The longest of ever shorter shares of a step that lowers the energy."""
    pull_in, round_off = state.problem.pull_in(step), 1e-12 * start.stored
    for share in 0.5 ** np.arange(14):
        vector = state.vector + share * step + share**2 * pull_in
        energy = state.problem.energy(vector, state.load, state.plastic)
        if energy.value <= start.value + round_off:
            return state._replace(vector=vector), energy
    return None
