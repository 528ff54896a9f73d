"""A simply supported panel in bending, under a shear stress held fixed (Way, section 3)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from plates.classical import way
from plates.codes.aisc360 import formulae as aisc360
from plates.codes.en1993 import formulae as en1993
from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.buckling import subpanels
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rigidity import isotropic
from plates.mechanics.stress import Stress
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.status import Status


def _plate(point: Point) -> Plate:
    load, held = Stress(1.0, point["psi"]), Stress(shear=point["shear_ratio"])
    return Plate(point["aspect"], rigidity=isotropic(point["nu"]), load=load, held=held)


def _converged(points: Sequence[Point]) -> list[Result]:
    results = buckling.solve_buckling(_plate, points)
    panels = subpanels.lone_panels((point["aspect"], point["tol"]) for point in points)
    for index, (point, panel) in enumerate(zip(points, panels, strict=True)):
        if panel.status == Status.OK:
            if abs(point["shear_ratio"]) >= panel.value:
                results[index] = Result({}, status=Status.BUCKLED_BY_HELD_LOAD)
            results[index].values["k_tau"] = panel.value
    return results


def _way(point: Point) -> Result:
    k = way.bending_factor(point["aspect"], point["shear_ratio"])
    values = {"k": k, "k_tau": way.shear_limit(point["aspect"])}
    return Result(values, status=Status.BUCKLED_BY_HELD_LOAD if math.isnan(k) else Status.OK)


def _check_way_range(method: str, aspect: float, psi: float) -> None:
    methods.require_range(method, "aspect", aspect, 1 / 3, 2)
    if method != methods.CONVERGED and psi != -1:
        raise InputError(
            f"method '{method}' holds for pure bending, not psi {psi:g}. "
            f"Give psi -1, or use method '{methods.CONVERGED}'."
        )


def _by_en1993(point: Point) -> float:
    """The edge stress at which eq. 10.6 gives αcr = 1."""
    psi, spare = point["psi"], 1 - (point["shear_ratio"] / en1993.shear_k(point["aspect"])) ** 2
    if spare <= 0 or psi > 1:
        return math.nan
    linear = (1 + psi) / 4
    return float(
        en1993.internal_k(psi) * spare / (linear + math.sqrt(linear**2 + (1 - psi) / 2 * spare))
    )


MODEL = Model(
    name="bending_shear",
    summary="Buckling of a simply supported panel in bending, under a shear stress held fixed.",
    parameters=(
        rectangle.ASPECT,
        Parameter("shear_ratio", "ρ", "held shear stress τ/σ_e", Number(-1e5, 1e5)),
        replace(rectangle.PSI, default=-1.0),
        rectangle.NU,
        methods.method_parameter("way"),
        methods.TOL,
    ),
    outputs=(
        Output("k", "K", "critical edge stress σ_0,cr/σ_e"),
        Output("k_tau", "k_τ", "the ρ at which shear alone buckles the panel"),
        buckling.HALF_WAVES,
        methods.DEVIATION,
    ),
    solve=methods.by_method("k", _converged, _way),
    seconds=lambda point: 3 * buckling.buckling_seconds(_plate(point)),
    example={"aspect": (0.5, 2), "shear_ratio": 4},
    source="Way 1936, §3",
    checks=(_check_way_range,),
    plate=_plate,
    idealisation=IDEAL,
    stress_symbols=("σ_0", "−σ_0"),
    codes={
        "en1993": {"k": _by_en1993, "k_tau": lambda point: en1993.shear_k(point["aspect"])},
        "aisc360": {"k_tau": lambda point: aisc360.shear_k(point["aspect"])},
    },
)
