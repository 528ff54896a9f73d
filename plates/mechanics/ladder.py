"""The error that remains after a sequence of ever finer solutions."""

import math
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from plates.mechanics.arrays import Array
from plates.status import Status

Solution = TypeVar("Solution")

LAST_STEP = 10
_SPARE_STEPS = 3
_SMALL = 0.25


class TooLargeError(Exception):
    """The mesh is past what the solver will hold in memory."""


def remaining_error(change: Array, earlier: Array, noise: Array | float) -> Array:
    """The last change bounds what remains if each step halves the error; else more remains.

    `earlier` is the change one step before, or NaN. All three are relative.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(np.isnan(earlier) | (change <= 10 * noise), 0.0, change / earlier)
    ratio = np.minimum(ratio, 0.8)
    return change * np.maximum(1.5, 3 * ratio / (1 - ratio))


class Rung(NamedTuple, Generic[Solution]):
    """One step's outcome. Each value's error counts against its scale, by default its own size."""

    values: Array
    solution: Solution
    noise: float = 1e-13
    scales: Array | None = None


class Climbed(NamedTuple, Generic[Solution]):
    values: Array
    errors: Array
    solution: Solution
    status: Status


def kind_scales(values: Array, kinds: Array) -> Array:
    """A small value's error counts against a share of the largest finite one of its kind."""
    sizes = np.where(np.isfinite(values), np.abs(values), 0.0)
    largest = (sizes * (kinds[:, None] == kinds)).max(axis=1)
    # Where a whole kind vanishes, as the moments of a plate that only sinks, the rest set a scale.
    return np.maximum(sizes, _SMALL * np.maximum(largest, 1e-5 * sizes.max()))


def climb(
    solve: Callable[[int], Rung[Solution]],
    tol: float,
    *,
    needed: int | None = None,
    rest_tol: float = math.inf,
) -> Climbed[Solution]:
    """Solves step after step until the finite values, or the first `needed`, are within `tol`.

    The rest then get a few more steps in which to come within `rest_tol`.
    """
    reached: list[Climbed[Solution]] = []
    rung = solve(0)
    earlier = np.full(len(rung.values), math.nan)
    errors = np.full(len(rung.values), math.inf)
    for step in range(1, LAST_STEP + 1):
        try:
            previous, rung = rung, solve(step)
        except TooLargeError:
            break
        scales = np.abs(rung.values) if rung.scales is None else rung.scales
        with np.errstate(divide="ignore", invalid="ignore"):
            change = np.abs(rung.values - previous.values) / scales
        change = np.where(np.isfinite(rung.values) & (rung.values != previous.values), change, 0.0)
        change[np.isnan(change)] = math.inf
        errors = remaining_error(change, earlier, rung.noise) + rung.noise
        if errors[:needed].max() <= tol:
            # What is zero within its error, as the moment on a simple support, is given as zero.
            nought = np.abs(rung.values) < np.minimum(errors + 1e-9, tol) * scales
            values = np.where(nought, 0.0, rung.values)
            reached.append(Climbed(values, errors, rung.solution, Status.OK))
            if errors.max() <= max(tol, rest_tol) or len(reached) > _SPARE_STEPS:
                break
        elif rung.noise > max(tol, errors[:needed].max() / 10):
            break
        earlier = change
    return (
        reached[-1]
        if reached
        else Climbed(rung.values, errors, rung.solution, Status.NOT_CONVERGED)
    )
