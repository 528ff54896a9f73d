"""An elastic plate's state at one load, on ever finer meshes."""

import math
from collections.abc import Callable
from functools import cache

from plates.mechanics.karman.energy import Problem
from plates.mechanics.karman.equilibrium import State, moved_to
from plates.mechanics.karman.path import BARELY_BUCKLED, Path, Start, nearby
from plates.mechanics.karman.stiffness import band_entries
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, TooLargeError, converge
from plates.status import Status

# Two meshes have taken the same branch if they agree this well on the load at which it starts,
# and on the load's work.
_SAME_CHANGE, _SAME_WORK = 0.01, 0.02
# A path through an instability takes hundreds of factorisations, so it gets a smaller matrix.
_MOST_PATH_ENTRIES = 4e6
# So far past the range, a deflection needs no finer mesh to tell.
_RANGE_MARGIN = 1.05


class _NoStateError(Exception):
    def __init__(self, status: Status) -> None:
        self.status = status


def degree_at(level: int) -> int:
    """10, 14, 18, 24, 30, 36, …"""
    return 10 + 4 * level + 2 * max(level - 2, 0)


class Paths:
    """One plate's paths, by the level of their mesh. All its loads share them.

    A load's state comes from the path on a coarse mesh, and is then corrected on each finer one.
    Where a finer mesh finds that state unstable, the path is followed on that mesh too. So it is
    past an instability, where two states may both be stable, until two meshes take the same one.
    """

    def __init__(self, start_on: Callable[[int], Start], most_deflection: float) -> None:
        # Batches run without the garbage collector, so nothing here may refer back to `self`.
        self.start = start = cache(start_on)
        self._most_deflection = most_deflection
        self._path = cache(lambda level: Path(start(level)))
        self._problems: dict[tuple, Problem] = {}

    def converged(
        self,
        load: float,
        first_level: int,
        read: Callable[[State], tuple[Array, Array]],
        tol: float,
    ) -> Converged[State] | Status:
        """`read` gives a state's values, the greatest deflection first, and their scales."""
        states: list[State] = []
        newton_tol = min(max(tol / 4, 1e-7), 1e-3)

        def solve(step: int) -> Approximation[State]:
            try:
                states.append(self._state(load, first_level + step, states, newton_tol))
            except _NoStateError as error:
                if step and error.status == Status.NOT_CONVERGED:
                    raise TooLargeError from None
                raise
            values, scales = read(states[-1])
            if values[0] > _RANGE_MARGIN * self._most_deflection:
                raise _NoStateError(Status.PAST_RANGE)
            return Approximation(values, states[-1], max(newton_tol**2, 1e-10), scales)

        try:
            found = converge(solve, tol)
        except _NoStateError as error:
            return error.status
        except TooLargeError:
            return Status.NOT_CONVERGED
        return Status.PAST_RANGE if found.values[0] > self._most_deflection * (1 + tol) else found

    def _state(self, load: float, level: int, coarser: list[State], tol: float) -> State:
        if coarser:
            guess = self._moved(coarser[-1], level)
            if _is_branch_sure(coarser) and (found := nearby(guess, tol)):
                return found
            if guess.change and band_entries(guess.problem.space) > _MOST_PATH_ENTRIES:
                raise TooLargeError
        path, limit = self._path(level), _RANGE_MARGIN * self._most_deflection
        last = path.until(lambda state: state.load >= load or state.deflection > limit)
        if last.load < load and last.deflection > limit:
            raise _NoStateError(Status.PAST_RANGE)
        # The first mesh never gives the answer, so its modes that break symmetry can wait.
        if not (found := path.state(load, tol, check_others=bool(coarser))):
            raise _NoStateError(Status.NOT_CONVERGED)
        return found

    def _moved(self, state: State, level: int) -> State:
        start, symmetry = self.start(level), state.problem.space.symmetry
        if (level, symmetry) not in self._problems:
            self._problems[level, symmetry] = start.state.problem.with_symmetry(symmetry)
        if state.load <= start.load_at(BARELY_BUCKLED) and not state.change:
            return start.guess(state.load)
        return moved_to(state, self._problems[level, symmetry])


def _is_branch_sure(states: list[State]) -> bool:
    """Of one load's states on ever finer meshes."""
    last = states[-1]
    if last.change is None:
        return True
    if len(states) < 2 or last.load < last.change * (1 + _SAME_CHANGE):
        return False
    works = (state.problem.unit_forces @ state.vector for state in states[-2:])
    return math.isclose(*works, rel_tol=_SAME_WORK) and any(
        math.isclose(last.change, state.change or 0.0, rel_tol=_SAME_CHANGE)
        for state in states[:-1]
    )
