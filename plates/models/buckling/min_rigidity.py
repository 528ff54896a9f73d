"""The least rigidity of transverse stiffeners on a web in shear (Way, section 2)."""

import math
from collections.abc import Callable, Sequence
from types import ModuleType

from plates.classical import way
from plates.codes.aisc360 import formulae as aisc360
from plates.codes.en1993 import formulae as en1993
from plates.io.kinds import Count, Number
from plates.mechanics.buckling import subpanels
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.models.buckling.shared import rigidity
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.status import Status


def _plate(point: Point) -> Plate:
    count = point["stiffeners"]
    ribs = rectangle.equally_spaced(count, 0.0)
    return Plate(point["panel_aspect"] * (count + 1), load=subpanels.UNIT_SHEAR, transverse=ribs)


def _levels(webs: Sequence[Plate], tols: Sequence[float]) -> list[Estimate]:
    # Rounded, so that webs of any length are found to have the same panel.
    aspects = (float(f"{web.aspect / (len(web.transverse) + 1):.14g}") for web in webs)
    return subpanels.lone_panels(zip(aspects, tols, strict=True))


def _converged(points: Sequence[Point]) -> list[Result]:
    results = rigidity.solve_rigidity(points, list(map(_plate, points)), _levels)
    for point, result in zip(points, results, strict=True):
        if "gamma_min" in result.values:
            result.values["gamma_min"] /= point["panel_aspect"]
    return results


def _way(point: Point) -> Result:
    level = point["fraction"] * way.shear_factor(point["panel_aspect"])
    gamma = way.least_rigidity(point["panel_aspect"], point["stiffeners"], level)
    if gamma == math.inf:
        return Result({"k": level}, status=Status.UNREACHABLE_RIGIDITY)
    return Result({"gamma_min": gamma, "k": level})


def _check_way_range(method: str, panel_aspect: float) -> None:
    methods.require_range(method, "panel_aspect", panel_aspect, 1 / 3, 1)


def _by_code(code: ModuleType) -> dict[str, Callable[[Point], float]]:
    return {
        "gamma_min": lambda point: code.stiffener_rigidity(point["panel_aspect"], point["nu"]),
        "k": lambda point: code.shear_k(point["panel_aspect"]),
    }


MODEL = Model(
    name="min_rigidity",
    summary="The least rigidity of transverse stiffeners that makes a web as strong as one panel.",
    parameters=(
        Parameter(
            "panel_aspect", "β′", "panel aspect c/b, stiffener spacing over depth", Number(0.05, 50)
        ),
        Parameter("stiffeners", "n", "number of stiffeners", Count(1, rectangle.MOST_STIFFENERS)),
        rigidity.fraction_parameter("one simply supported panel's k_τ", 1.0),
        rectangle.NU,
        methods.method_parameter("way"),
        methods.TOL,
    ),
    outputs=(
        Output(
            "gamma_min",
            "γ′_min",
            "least stiffener rigidity B/cD; B is one stiffener's EI, "
            "so EI/bD = γ′·c/b and B/aD = γ′/(n + 1)",
        ),
        Output("k", "k_τ", "the level τ_cr/σ_e that the web then reaches"),
        methods.DEVIATION,
    ),
    solve=methods.by_method("gamma_min", _converged, _way),
    seconds=lambda point: 0.0015 + 3e-4 * point["stiffeners"],
    example={"panel_aspect": (0.5, 1), "stiffeners": 2},
    source="Way 1936, §2",
    checks=(rigidity.check_way_stiffeners, _check_way_range),
    plate=_plate,
    idealisation=ideal_plate(_plate),
    codes={"en1993": _by_code(en1993), "aisc360": _by_code(aisc360)},
)
