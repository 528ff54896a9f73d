"""What the models of a stiffened web and its least rigidity share."""

from collections.abc import Sequence

from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.buckling.subpanels import rigidities_to_reach
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.models.declare.methods import CONVERGED
from plates.models.declare.model import Parameter, Point, Result


def fraction_parameter(of_what: str, default: float) -> Parameter:
    meaning = f"share of {of_what} that must be reached"
    return Parameter("fraction", "f", meaning, Number(0, 2, above=True), default)


def solve_rigidity(
    points: Sequence[Point], plates: Sequence[Plate], references: Sequence[Estimate]
) -> list[Result]:
    """The EI/bD at which each plate reaches its point's `fraction` of the reference's k."""
    fractions, tols = ([point[name] for point in points] for name in ("fraction", "tol"))
    found = rigidities_to_reach(plates, references, fractions, tols)
    levels = (fraction * each.value for fraction, each in zip(fractions, references, strict=True))
    return [
        Result({"gamma_min": gamma, "k": k} if k > 0 else {}, error, status, mode)
        for (gamma, error, mode, status, _), k in zip(found, levels, strict=True)
    ]


def check_way_stiffeners(method: str, stiffeners: int) -> None:
    if method != CONVERGED and stiffeners > 2:
        raise InputError(
            f"method '{method}' has too few terms for {stiffeners} stiffeners. "
            f"Give at most 2 stiffeners, or use method '{CONVERGED}'."
        )
