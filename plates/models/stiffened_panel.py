"""Elastic buckling of a plate and its real stiffeners, solved together as a folded plate."""

import math
from collections.abc import Sequence
from dataclasses import replace

from plates.mechanics.folded.buckling import buckle
from plates.mechanics.folded.mesh import has_hinged_ends, is_harmonic
from plates.mechanics.folded.panel import Panel
from plates.mechanics.folded.shape import OVERALL_FROM
from plates.models.base import buckling, stiffened
from plates.models.base.annex_a import annex_k
from plates.models.base.declaration import Model, Output, Parameter, Point, Result
from plates.models.base.kinds import Choice, Flag, Number
from plates.models.base.methods import TOL

PARAMETERS = (
    *stiffened.PANEL_PARAMETERS,
    Parameter(
        "longitudinal_rigidity",
        "I/I_0",
        "share of the longitudinal stiffeners' I that counts",
        Number(0.01, 1),
        1.0,
    ),
    buckling.MODE_NUMBER,
    Parameter("separate", "separate", "whether to find α_local and α_overall", Flag(), True),
    Parameter(
        "stiffeners",
        "stiffeners",
        "walls of a folded plate, or lines that only bend",
        Choice(("walls", "lines")),
        "walls",
    ),
    replace(TOL, default=1e-3),
)
CHECKS = stiffened.PANEL_CHECKS


def _solve(points: Sequence[Point]) -> list[Result]:
    panels = list(map(stiffened.panel_of, points))
    folded = [index for index, point in enumerate(points) if _has_walls(point, panels[index])]
    # Equal panels follow one another, so that each finds the matrices of the last.
    results = {
        i: _solve_folded(points[i], panels[i]) for i in sorted(folded, key=panels.__getitem__)
    }
    rest = [index for index in range(len(points)) if index not in results]
    plain = buckling.solve_buckling(stiffened.line_plate, [points[index] for index in rest])
    for index, result in zip(rest, plain, strict=True):
        results[index] = _of_lines(points[index], panels[index], result)
    return [_with_k(point, results[index]) for index, point in enumerate(points)]


def _has_walls(point: Point, panel: Panel) -> bool:
    return point["stiffeners"] == "walls" and bool(panel.longitudinal or panel.transverse)


def _solve_folded(point: Point, panel: Panel) -> Result:
    load = stiffened.load_of(point)
    wanted = point["mode_number"], point["separate"], point.get("held", True)
    found = buckle(panel, load, point["tol"], *wanted)
    if found.mode is None:
        return Result({}, status=found.status)
    features = found.mode.features
    values = {
        "alpha_cr": found.factor,
        "mode": features.kind,
        "alpha_local": found.local,
        "alpha_overall": found.overall,
        "half_waves": features.half_waves_across if found.mode.turned else features.half_waves,
        "stiffener_deflection": features.stiffener_deflection,
    }
    return Result(values, found.error, found.status, found.mode)


def _of_lines(point: Point, panel: Panel, result: Result) -> Result:
    """A bare panel is its own only subpanel, so its lowest mode is both local and overall."""
    if "k" not in result.values:
        return result
    values = result.values | {"alpha_cr": result.values["k"]}
    if point["separate"] and not (panel.longitudinal or panel.transverse):
        lowest = result
        if point["mode_number"] > 1:
            (lowest,) = buckling.solve_buckling(stiffened.line_plate, [{**point, "mode_number": 1}])
        values["alpha_local"] = values["alpha_overall"] = lowest.values.get("k", math.nan)
    return result._replace(values=values)


def _with_k(point: Point, result: Result) -> Result:
    if "alpha_cr" in result.values:
        load = stiffened.load_of(point)
        peak = max(*load[:4], abs(load.shear))
        result.values["k"] = result.values["alpha_cr"] * peak / stiffened.euler_stress(point)
        result.values["k_annex_a"] = annex_k(point)
    return result


def _seconds(point: Point) -> float:
    panel, load = stiffened.panel_of(point), stiffened.load_of(point)
    if not _has_walls(point, panel):
        return buckling.buckling_seconds(stiffened.line_plate(point))
    if not panel.longitudinal:
        panel, load = panel.turned(), load.turned()
    walls = sum(1 + len(each.walls) for each in panel.longitudinal) + 1
    each = 1e-3 if is_harmonic(panel, load) else 4e-3 if has_hinged_ends(panel) else 0.05
    return each * walls * (1 + len(panel.transverse)) * (1 + point["separate"])


MODEL = Model(
    name="stiffened_panel",
    summary="Elastic buckling of a plate and its real stiffeners as a folded plate, in mm and MPa.",
    parameters=PARAMETERS,
    outputs=(
        Output("alpha_cr", "α_cr", "factor on the given stresses at elastic buckling"),
        Output(
            "mode",
            "mode",
            "stiffener if its walls move more than the plate; else overall if its foot moves by "
            f"{OVERALL_FROM:.0%} of the plate's peak or more",
            flags=("local", "overall", "stiffener"),
        ),
        Output("alpha_local", "α_local", "lowest factor with the stiffeners' feet kept straight"),
        Output("alpha_overall", "α_overall", "lowest factor with local buckling suppressed"),
        Output("k", "k", "greatest compression or shear at buckling, over σ_e"),
        Output("k_annex_a", "k_A", "k of the overall mode by EN 1993-1-5, Annex A, if it applies"),
        buckling.HALF_WAVES,
        replace(
            buckling.STIFFENER_DEFLECTION,
            meaning="largest deflection of a stiffener's foot, over the largest movement",
        ),
    ),
    solve=_solve,
    seconds=_seconds,
    example={
        "longitudinal_height": (80, 260),
        "a": 3000,
        "b": 2400,
        "t": 16,
        "sigma_x": 100,
        "n_longitudinal": 3,
        "longitudinal_section": "flat 150x12",
    },
    checks=CHECKS,
    plate=stiffened.line_plate,
    detail=stiffened.sections_of,
)
