"""The choice between the converged solution and an author's own method."""

import math
from collections.abc import Callable, Sequence

from plates.errors import InputError
from plates.io.kinds import Choice, Number
from plates.models.declare.model import Output, Parameter, Point, Result
from plates.status import Status

CONVERGED = "converged"

TOL = Parameter("tol", "tol", "relative error to refine to", Number(1e-9, 0.1), 1e-4)
DEVIATION = Output("deviation", "Δ", "the method's value over the converged one, less 1")


def method_parameter(*methods: str) -> Parameter:
    choice = Choice((CONVERGED, *methods))
    return Parameter("method", "method", "converged, or the author's own", choice, CONVERGED)


def by_method(
    main: str,
    converged: Callable[[Sequence[Point]], list[Result]],
    classical: Callable[[Point], Result],
    also: Sequence[str] = (),
) -> Callable[[Sequence[Point]], list[Result]]:
    """A truncated method cannot know its own error, so the converged value measures it.

    The outputs in `also` are of one kind, and their errors count against the largest of them.
    """

    def solve(points: Sequence[Point]) -> list[Result]:
        results = converged(points)
        for index, (point, exact) in enumerate(zip(points, results, strict=True)):
            if point["method"] != CONVERGED:
                results[index] = _measured(classical(point), exact, main, also)
            elif main in exact.values:
                exact.values["deviation"] = 0.0
        return results

    return solve


def _measured(result: Result, exact: Result, main: str, also: Sequence[str]) -> Result:
    if result.status != Status.OK:
        return result
    value, truth = result.values[main], exact.values.get(main, math.nan)
    if math.isnan(truth):
        # The method gives a number where the plate has none; that must not pass as solved.
        return result._replace(error=math.inf, status=exact.status)
    deviation = value / truth - 1 if truth else (math.inf if value else 0.0)
    pairs = [(result.values.get(name, math.nan), exact.values[name]) for name in also]
    pairs = [pair for pair in pairs if math.isfinite(sum(pair))]
    largest = max((abs(true) for _, true in pairs), default=0.0)
    worst = max([abs(deviation), *(abs(own - true) / largest for own, true in pairs if largest)])
    return Result(result.values | {"deviation": deviation}, worst + exact.error)


def require_range(method: str, name: str, value: float, low: float, high: float) -> None:
    """Refuse an author's method outside the range that it was made for, as that was printed."""
    if method != CONVERGED and not low * (1 - 2e-3) <= value <= high * (1 + 2e-3):
        raise InputError(
            f"method '{method}' holds for {name} from {low:.3g} to {high:.3g}, not {value:g}. "
            f"Keep {name} in that range, or use method '{CONVERGED}'."
        )
