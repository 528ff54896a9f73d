"""Elastic buckling of a plate and its real stiffeners, solved together as a folded plate."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from plates.codes.en1993 import annex_a
from plates.io.kinds import Choice, Flag, Number
from plates.mechanics.folded.buckling import Buckling, buckle_together
from plates.mechanics.folded.mesh import has_hinged_ends, is_harmonic
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.rectangle import plate as lines
from plates.mechanics.rectangle.modes import OVERALL_FROM
from plates.models.declare import buckling, real_panel, rectangle
from plates.models.declare.idealisation import THIN_WALLS, ideal_plate
from plates.models.declare.methods import TOL
from plates.models.declare.model import Model, Output, Parameter, Point, Result

PARAMETERS = (
    *real_panel.PANEL_PARAMETERS,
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


def _line_plate(point: Point) -> lines.Plate:
    """The same panel with stiffeners that are lines, which bend but neither twist nor buckle."""
    real = real_panel.panel_of(point)
    panel, b, t = real.folded(point["longitudinal_rigidity"]), real.b, real.t

    def ribs(view: FoldedPlate) -> tuple[lines.Stiffener, ...]:
        # Shear lag leaves a stiffener about a third of its length as plating, at most.
        return tuple(
            lines.Stiffener(
                each.position / view.b,
                view.modulus * each.inertia(t * min(plating, view.a / 3)) / (b * view.rigidity(t)),
                each.moments()[0] / (b * t),
            )
            for each, plating in zip(view.longitudinal, view.platings(), strict=True)
        )

    return real_panel.supported(point)._replace(
        load=rectangle.stress_of(point).over(real.sigma_e),
        longitudinal=ribs(panel),
        transverse=ribs(panel.turned()),
        mode_number=point["mode_number"],
    )


def _folded(point: Point) -> FoldedPlate:
    return real_panel.panel_of(point).folded(point["longitudinal_rigidity"])


def _solve(points: Sequence[Point]) -> list[Result]:
    panels = list(map(_folded, points))
    results: dict[int, Result] = {}
    alike = defaultdict(list)
    for index, (point, panel) in enumerate(zip(points, panels, strict=True)):
        if _has_walls(point, panel):
            alike[panel, point["tol"], point["mode_number"], point["separate"]].append(index)
    for (panel, *options), indices in alike.items():
        loads = [rectangle.stress_of(points[index]) for index in indices]
        found = buckle_together(panel, loads, *options)
        results |= dict(zip(indices, map(_of_walls, found), strict=True))
    rest = [index for index in range(len(points)) if index not in results]
    plain = buckling.solve_buckling(_line_plate, [points[index] for index in rest])
    for index, result in zip(rest, plain, strict=True):
        results[index] = _of_lines(points[index], panels[index], result)
    return [_with_k(point, results[index]) for index, point in enumerate(points)]


def _has_walls(point: Point, panel: FoldedPlate) -> bool:
    return point["stiffeners"] == "walls" and bool(panel.longitudinal or panel.transverse)


def _of_walls(found: Buckling) -> Result:
    if found.mode is None:
        return Result({}, status=found.status)
    features = found.mode.features
    values = {
        "alpha_cr": found.factor,
        "mode": features.kind,
        "alpha_local": found.local,
        "alpha_overall": found.overall,
        "half_waves": found.mode.half_waves,
        "stiffener_deflection": features.stiffener_deflection,
    }
    return Result(values, found.error, found.status, found.mode)


def _of_lines(point: Point, panel: FoldedPlate, result: Result) -> Result:
    """A bare panel is its own only subpanel, so its lowest mode is both local and overall."""
    if "k" not in result.values:
        return result
    values = result.values | {"alpha_cr": result.values["k"]}
    if point["separate"] and not (panel.longitudinal or panel.transverse):
        lowest = result
        if point["mode_number"] > 1:
            (lowest,) = buckling.solve_buckling(_line_plate, [{**point, "mode_number": 1}])
        values["alpha_local"] = values["alpha_overall"] = lowest.values.get("k", math.nan)
    return result._replace(values=values)


def _with_k(point: Point, result: Result) -> Result:
    if "alpha_cr" in result.values:
        panel, load = real_panel.panel_of(point), rectangle.stress_of(point)
        peak = max(*load.x, *load.y, abs(load.shear))
        result.values["k"] = result.values["alpha_cr"] * peak / panel.sigma_e
        result.values["k_annex_a"] = annex_a.overall_k(panel, load)
    return result


def _seconds(point: Point) -> float:
    panel, load = _folded(point), rectangle.stress_of(point)
    if not _has_walls(point, panel):
        return buckling.buckling_seconds(_line_plate(point))
    if not panel.longitudinal:
        panel, load = panel.turned(), load.turned()
    walls = sum(1 + len(each.walls) for each in panel.longitudinal) + 1
    # Loads on one panel cost this little only together, so a batch must hold many.
    each = 4e-4 if is_harmonic(panel, load) else 6e-4 if has_hinged_ends(panel) else 6e-3
    return each * walls * (1 + len(panel.transverse)) * (1 + point["separate"])


def _idealisation(point: Point) -> str:
    return THIN_WALLS if point["stiffeners"] == "walls" else ideal_plate(_line_plate)(point)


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
    checks=real_panel.PANEL_CHECKS,
    plate=_line_plate,
    detail=real_panel.sections_of,
    idealisation=_idealisation,
    codes={"en1993": {"k": "k_annex_a"}},
)
