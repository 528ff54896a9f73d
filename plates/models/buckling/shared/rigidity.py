"""What the models of a stiffened web and its least rigidity share."""

from collections.abc import Callable, Sequence

from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.buckling.subpanels import level_tolerance, rigidities_to_reach
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.models.declare.methods import CONVERGED
from plates.models.declare.model import Parameter, Point, Result

# The k that each plate is measured against, to within these tolerances.
Levels = Callable[[Sequence[Plate], Sequence[float]], Sequence[Estimate]]


def fraction_parameter(of_what: str, default: float) -> Parameter:
    meaning = f"share of {of_what} that must be reached"
    return Parameter("fraction", "f", meaning, Number(0, 2, above=True), default)


def solve_rigidity(
    points: Sequence[Point], plates: Sequence[Plate], levels: Levels
) -> list[Result]:
    """The EI/bD at which each plate reaches its point's `fraction` of its level."""
    results, places = [Result({})] * len(points), list(range(len(points)))
    for slack in (10, 1):  # only points near a peak need their level as closely as a peak does
        own = [plates[place] for place in places]
        fractions, tols = ([points[at][name] for at in places] for name in ("fraction", "tol"))
        references = levels(own, [slack * level_tolerance(tol) for tol in tols])
        found = rigidities_to_reach(own, references, fractions, tols)
        for place, fraction, level, each in zip(places, fractions, references, found, strict=True):
            k = fraction * level.value
            values = {"gamma_min": each.value, "k": k} if k > 0 else {}
            results[place] = Result(values, each.error, each.status, each.mode)
        places = [place for place in places if results[place].status]
    return results


def check_way_stiffeners(method: str, stiffeners: int) -> None:
    if method != CONVERGED and stiffeners > 2:
        raise InputError(
            f"method '{method}' has too few terms for {stiffeners} stiffeners. "
            f"Give at most 2 stiffeners, or use method '{CONVERGED}'."
        )
