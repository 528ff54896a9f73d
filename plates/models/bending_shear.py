"""A simply supported panel in bending, under a shear stress held fixed (Way, section 3)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from plates.classical import way
from plates.errors import InputError
from plates.mechanics.rectangle.plate import Plate, Stress
from plates.models.base import buckling, methods, rectangle, web
from plates.models.base.declaration import Model, Output, Parameter, Point, Result
from plates.models.base.kinds import Number
from plates.status import Status


def _plate(point: Point) -> Plate:
    load, held = Stress(1.0, point["psi"]), Stress(shear=point["shear_ratio"])
    return Plate(point["aspect"], nu=point["nu"], load=load, held=held)


def _converged(points: Sequence[Point]) -> list[Result]:
    results = buckling.solve_buckling(_plate, points)
    panels = web.lone_panels((point["aspect"], point["tol"]) for point in points)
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
)
