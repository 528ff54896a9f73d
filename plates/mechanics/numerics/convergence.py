"""The error that remains after a sequence of ever finer solutions."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.status import Status

Solution = TypeVar("Solution")

LAST_STEP = 10
_SPARE_STEPS = 3
_SMALL = 0.25


class TooLargeError(Exception):
    """The mesh is past what the solver will hold in memory."""


def step_errors(
    values: Array, previous: Array, scales: Array, earlier: Array, noise: Array | float
) -> tuple[Array, Array]:
    """The relative change in this step, and the error that remains after it, with the noise.

    The change bounds that error if each step halves it; else more remains. `earlier` is the change
    one step before, or NaN.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        change = np.abs(values - previous) / scales
        change = np.where(np.isfinite(values) & (values != previous), change, 0.0)
        change[np.isnan(change)] = math.inf
        ratio = np.where(np.isnan(earlier) | (change <= 10 * noise), 0.0, change / earlier)
    ratio = np.minimum(ratio, 0.8)
    return change, change * np.maximum(1.5, 3 * ratio / (1 - ratio)) + noise


def is_stuck(error: Array | float, noise: Array | float, tol: Array | float) -> Array:
    """Whether round-off keeps any finer mesh from reaching the tolerance."""
    return np.asarray(noise > np.maximum(tol, error / 10))


class Approximation(NamedTuple, Generic[Solution]):
    """One step's outcome. Each value's error counts against its scale, by default its own size."""

    values: Array
    solution: Solution
    noise: float = 1e-13
    scales: Array | None = None


class Converged(NamedTuple, Generic[Solution]):
    values: Array
    errors: Array
    solution: Solution
    status: Status


# From the number of a step, and the problems that are still open.
Step = Callable[[int, list[int]], Mapping[int, Approximation[Solution]]]


def kind_scales(values: Array, kinds: Array) -> Array:
    """A small value's error counts against a share of the largest finite one of its kind."""
    sizes = np.where(np.isfinite(values), np.abs(values), 0.0)
    largest = (sizes[..., None, :] * (kinds[:, None] == kinds)).max(axis=-1)
    # Where a whole kind vanishes, as the moments of a plate that only sinks, the rest set a scale.
    return np.maximum(sizes, _SMALL * np.maximum(largest, 1e-5 * sizes.max(axis=-1, keepdims=True)))


def converge(solve: Callable[[int], Approximation[Solution]], tol: float) -> Converged[Solution]:
    """Solves step after step until the finite values are within `tol`."""
    alone = until_too_large(lambda step, _: {0: solve(step)})
    return converge_together(alone, [tol], [math.inf])[0]


def until_too_large(solve: Step[Solution]) -> Step[Solution]:
    """A mesh that is too large ends the refinement, unless it is the first."""

    def guarded(step: int, indices: list[int]) -> Mapping[int, Approximation[Solution]]:
        try:
            return solve(step, indices)
        except TooLargeError:
            if not step:
                raise
            return {}

    return guarded


def converge_together(
    solve: Step[Solution],
    tols: Sequence[float],
    rest_tols: Sequence[float],
    needed: int | None = None,
) -> dict[int, Converged[Solution]]:
    """Many problems, by their indices. `solve` leaves out those that can go no further.

    The first `needed` values must come within `tols`. The rest then get a few more steps in which
    to come within `rest_tols`.
    """
    approximations = solve(0, list(range(len(tols))))
    found = {
        index: Converged(values, np.full(len(values), math.inf), solution, Status.NOT_CONVERGED)
        for index, (values, solution, *_) in approximations.items()
    }
    last = {
        index: (each.values, np.full(len(each.values), math.nan))
        for index, each in approximations.items()
    }
    successes = Counter[int]()
    for step in range(1, LAST_STEP + 1):
        if not last or not (approximations := solve(step, list(last))):
            break
        values = np.array([each.values for each in approximations.values()])
        scales = np.array(
            [abs(r.values) if r.scales is None else r.scales for r in approximations.values()]
        )
        noise, tol = np.array([[each.noise, tols[i]] for i, each in approximations.items()]).T[
            :, :, None
        ]
        previous, earlier = np.array([last[index] for index in approximations]).swapaxes(0, 1)
        change, errors = step_errors(values, previous, scales, earlier, noise)
        # What is zero within its error, as the moment on a simple support, is given as zero.
        cleaned = np.where(np.abs(values) < np.minimum(errors + 1e-9, tol) * scales, 0.0, values)
        main, worst = errors[:, :needed].max(axis=1).tolist(), errors.max(axis=1).tolist()
        last = {}
        for row, (index, each) in enumerate(approximations.items()):
            if main[row] <= tols[index]:
                found[index] = Converged(cleaned[row], errors[row], each.solution, Status.OK)
                successes[index] += 1
                is_done = (
                    worst[row] <= max(tols[index], rest_tols[index])
                    or successes[index] > _SPARE_STEPS
                )
            else:
                if not successes[index]:
                    found[index] = Converged(
                        values[row], errors[row], each.solution, Status.NOT_CONVERGED
                    )
                is_done = bool(is_stuck(main[row], each.noise, tols[index]))
            if not is_done:
                last[index] = values[row], change[row]
    return found
