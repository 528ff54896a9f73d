"""The least size of a stiffener at which a panel reaches a given load factor."""

import math
from collections.abc import Callable
from typing import NamedTuple

from scipy.optimize import brentq

from plates.mechanics.folded.buckling import Buckling
from plates.status import Status

_FIRST_STRIDE = 0.08  # in the logarithm of the size


class Sized(NamedTuple):
    size: float
    error: float
    status: Status
    buckling: Buckling


def least_size(
    solve: Callable[[float, float], Buckling],
    level: float,
    start: float,
    bounds: tuple[float, float],
    tol: float,
) -> Sized:
    """`solve` takes a size and a tolerance, and its factor rises with the size.

    The size is the lower bound if even that suffices. Where the factor hardly rises, its error is
    magnified in the size, so it is solved again more finely.
    """
    for share in (0.2, 0.02, 0.002):
        found = _search(solve, level, start, bounds, tol, share * tol)
        if found.status or found.error <= tol:
            return found
        start = found.size
    return found._replace(status=Status.NOT_CONVERGED)


def _search(
    solve: Callable[[float, float], Buckling],
    level: float,
    start: float,
    bounds: tuple[float, float],
    tol: float,
    factor_tol: float,
) -> Sized:
    solved: dict[float, Buckling] = {}

    def excess(log_size: float) -> float:
        if log_size not in solved:
            solved[log_size] = solve(math.exp(log_size), factor_tol)
        return math.log(solved[log_size].factor / level)

    low, high = map(math.log, bounds)
    here = there = min(max(math.log(start), low), high)
    is_enough, stride = excess(here) >= 0, _FIRST_STRIDE
    while (excess(there) >= 0) == is_enough:
        if is_enough and there == low:
            return Sized(bounds[0], 0.0, solved[low].status, solved[low])
        if not is_enough and there == high:
            return Sized(math.nan, math.nan, Status.UNREACHABLE_RIGIDITY, solved[high])
        here, there = there, max(there - stride, low) if is_enough else min(there + stride, high)
        stride *= 2
    brentq(excess, here, there, xtol=tol / 2)
    below = max(size for size in solved if excess(size) < 0)
    above = min(size for size in solved if excess(size) >= 0)
    # The slope falls as the size grows, so the chord from the last larger trial is the safer one.
    beyond = min((size for size in solved if size > above + tol), default=above)
    slope = (excess(above) - excess(below)) / (above - below)
    least_slope = min(slope, (excess(beyond) - excess(below)) / (beyond - below))
    root, pair = below - excess(below) / slope, (solved[below], solved[above])
    error = min(root - below, above - root) + max(each.error for each in pair) / abs(least_slope)
    return Sized(math.exp(root), error, max(each.status for each in pair), solved[above])
