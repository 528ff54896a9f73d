"""A simply supported web in shear, with equally spaced transverse stiffeners (Way, section 2)."""

from collections.abc import Callable, Sequence
from types import ModuleType

from plates.classical import way
from plates.codes.aisc360 import formulae as aisc360
from plates.codes.en1993 import formulae as en1993
from plates.errors import InputError
from plates.io.kinds import Count
from plates.mechanics.buckling import subpanels
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rigidity import isotropic
from plates.models.buckling.shared import rigidity
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.status import Status

_NARROWEST_PANEL = 0.01
_WAY_GROUPS = {"way": (way.EVEN, way.ODD), "way_even": (way.EVEN,), "way_odd": (way.ODD,)}


def _plate(point: Point) -> Plate:
    ribs = rectangle.equally_spaced(point["stiffeners"], (point["gamma"] or 0) * point["aspect"])
    return Plate(
        point["aspect"], rigidity=isotropic(point["nu"]), load=subpanels.UNIT_SHEAR, transverse=ribs
    )


def _panel_aspect(point: Point) -> float:
    return float(point["aspect"] / (point["stiffeners"] + 1))


def _converged(points: Sequence[Point]) -> list[Result]:
    results = buckling.solve_buckling(_plate, points)
    panels = subpanels.lone_panels((_panel_aspect(point), point["tol"]) for point in points)
    for result, panel in zip(results, panels, strict=True):
        if panel.status == Status.OK:
            result.values["k_panel"] = panel.value
    return results


def _way(point: Point) -> Result:
    groups = _WAY_GROUPS[point["method"]]
    k = way.shear_factor(point["aspect"], point["stiffeners"], point["gamma"] or 0, groups)
    return Result({"k": k, "k_panel": way.shear_factor(_panel_aspect(point))})


def _check_gamma(stiffeners: int, gamma: float | None) -> None:
    if stiffeners and gamma is None:
        raise InputError("the stiffeners have no rigidity. Give gamma.")


def _check_aspect(method: str, aspect: float, stiffeners: int) -> None:
    methods.require_range(method, "aspect", aspect, 1 / 3, 3)
    if aspect / (stiffeners + 1) < _NARROWEST_PANEL:
        raise InputError(
            f"{stiffeners} stiffeners at aspect {aspect:g} stand closer than the limit of "
            f"{_NARROWEST_PANEL:g}·b. Give fewer stiffeners, or a larger aspect."
        )


def _by_code(code: ModuleType) -> dict[str, Callable[[Point], float]]:
    return dict.fromkeys(
        ("k", "k_panel"), lambda p: code.shear_k(p["aspect"] / (p["stiffeners"] + 1))
    )


MODEL = Model(
    name="shear_web",
    summary="Shear buckling of a simply supported web with equally spaced transverse stiffeners.",
    parameters=(
        rectangle.ASPECT,
        Parameter(
            "stiffeners", "n", "number of stiffeners", Count(0, rectangle.MOST_STIFFENERS), 0
        ),
        Parameter(
            "gamma",
            "γ",
            "one stiffener's bending rigidity B/aD; B is its EI, "
            "so EI/bD = γ·a/b and B/cD = γ·(n + 1) at the spacing c",
            rectangle.RIGIDITY,
            None,
            needs="stiffeners",
        ),
        rectangle.NU,
        methods.method_parameter(*_WAY_GROUPS),
        methods.TOL,
    ),
    outputs=(
        Output("k", "k_τ", "buckling coefficient τ_cr/σ_e"),
        Output("k_panel", "k_τ,panel", "k_τ of one simply supported panel between stiffeners"),
        buckling.HALF_WAVES,
        buckling.MODE,
        buckling.STIFFENER_DEFLECTION,
        methods.DEVIATION,
    ),
    solve=methods.by_method("k", _converged, _way),
    seconds=lambda point: buckling.buckling_seconds(_plate(point)),
    example={"aspect": (1, 3), "stiffeners": 2, "gamma": 10},
    source="Way 1936, §2",
    checks=(_check_gamma, rigidity.check_way_stiffeners, _check_aspect),
    plate=_plate,
    idealisation=ideal_plate(_plate),
    codes={"en1993": _by_code(en1993), "aisc360": _by_code(aisc360)},
)
