"""The path of stable states under a rising load."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from typing import NamedTuple

from plates.mechanics.karman.equilibrium import State, corrected, settled
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.path import WORST_MISS, Control, Equilibrium

_FIRST_DEFLECTIONS = (0.2, 0.05, 0.01)  # tried in turn
# Below this deflection a state hangs on its own mesh's buckling load, and misleads another.
BARELY_BUCKLED = 0.05


class Start(NamedTuple):
    """An unloaded state, and an approximate path from it that holds while deflections are small."""

    state: State
    vector_at: Callable[[float], Array]  # of a load
    load_at: Callable[[float], float]  # of an added deflection

    def guess(self, load: float) -> State:
        return self.state._replace(load=load, vector=self.vector_at(load))


def predicted(state: State, load: float) -> State:
    step = (load - state.load) * state.rate
    return state._replace(load=load, vector=state.vector + step + state.problem.pull_in(step))


def _miss(guess: State, found: State) -> float:
    return found.problem.space.peak(found.vector - guess.vector) / found.scale


follow = Equilibrium(predicted, corrected, settled, _miss).follow


def nearby(guess: State, tol: float, check_others: bool = True) -> State | None:
    """The stable state that a guess stands for, if there is one."""
    found = corrected(guess, tol, check_others)
    return found if found and _miss(guess, found) <= WORST_MISS else None


def _from(start: Start, control: Control) -> Iterator[State]:
    """The first step crosses the buckling load, where a tangent would lead a flat plate astray."""
    for deflection in _FIRST_DEFLECTIONS:
        guess = start.guess(start.load_at(deflection))
        if first := nearby(guess, control.tol):
            break
    if first := first or settled(guess, control.tol):
        yield first
        yield from follow(first, start.load_at(1.5 * deflection) - first.load, control)


class Path:
    """An elastic plate's path. Its steps, and so its answers, ignore which loads are asked for."""

    def __init__(self, start: Start) -> None:
        self.start, self.states = start, [start.state]
        self._steps = _from(start, Control())

    def until(self, is_far_enough: Callable[[State], bool]) -> State:
        """Follows the path to such a state, or to its end. Gives the last state found so far."""
        while not is_far_enough(self.states[-1]) and (state := next(self._steps, None)):
            self.states.append(state)
        return self.states[-1]

    def state(self, load: float, tol: float, check_others: bool = True) -> State | None:
        """The stable state at this load; None past the path's end."""
        if self.until(lambda state: state.load >= load).load < load:
            return None
        index = bisect_left(self.states, load, lo=1, key=lambda state: state.load)
        before, after, control = self.states[index - 1], self.states[index], Control(tol)
        if index == 1:
            guess = self.start.guess(load)
            return nearby(guess, tol, check_others) or settled(guess, tol)
        is_smooth = after.load - before.load > control.shortest * after.load
        if is_smooth and (found := nearby(_between(before, after, load), tol, check_others)):
            return found
        *_, last = before, *follow(before, load - before.load, control, load)
        return last if last.load == load else None


def _between(before: State, after: State, load: float) -> State:
    """By cubic interpolation."""
    step, rise = after.load - before.load, after.vector - before.vector
    share = (load - before.load) / step
    bend = (1 - share) * (step * before.rate - rise) - share * (step * after.rate - rise)
    return after._replace(load=load, vector=before.vector + share * (rise + (1 - share) * bend))
