"""A plate's buckling stress past the proportional limit (Schleicher)."""

import math
from functools import lru_cache
from itertools import pairwise

from plates.classical import schleicher
from plates.classical.schleicher import ColumnCurve
from plates.errors import InputError
from plates.io.kinds import Choice, Number, Numbers
from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.buckling.softening import softened_factor
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.stress import Stress
from plates.models.declare import methods, rectangle
from plates.models.declare.model import Model, Output, Parameter, Point, Result, each_point

_STRESS = Number(0, 1e5, above=True)
_MILD_STEEL_MODULI = (180_000, 230_000)


def _stress(point: Point) -> Stress:
    sigma_x = point["sigma_x"]
    if sigma_x is None:
        sigma_x = 0.0 if point["sigma_y"] or point["tau"] else 1.0
    return rectangle.stress_of({**point, "sigma_x": sigma_x})


def _curve(point: Point) -> ColumnCurve:
    name, modulus, yield_stress = point["column_curve"], point["E"], point["yield_stress"]
    if name == "table":
        curve = ColumnCurve(modulus, point["table_slenderness"], point["table_stress"])
    elif name in ("plateau", "johnson"):
        curve = getattr(schleicher, name)(modulus, yield_stress)
    else:
        curve = getattr(schleicher, name)(modulus)
    return curve._replace(cap=yield_stress or math.inf)


@lru_cache(maxsize=1024)
def _long_plate(stress: Stress, tol: float) -> Estimate:
    return buckling_factors([Plate(math.inf, load=stress)], [tol / 4])[0]


def _solve(point: Point) -> Result:
    stress, curve, rule = _stress(point), _curve(point), point["rule"]
    if point["k"] is not None:
        elastic = Estimate(point["k"], 0.0)
    elif stress == Stress(1.0, 1.0) and rule != "varying_stiffness":
        elastic = Estimate(4.0, 0.0)
    elif math.isnan((elastic := _long_plate(stress, point["tol"])).value):
        return Result({}, status=elastic.status)
    sigma_e = math.pi**2 * point["E"] / (12 * (1 - point["nu"] ** 2) * point["slenderness"] ** 2)
    peak = max(schleicher.von_mises(x, stress.y_start, stress.shear) for x in stress.x)
    unreduced = elastic.value * sigma_e * peak
    error, status, waves = elastic.error + 1e-13, elastic.status, 1.0
    if rule == "varying_stiffness":
        (factor,), (error,), wavenumber, status = softened_factor(
            stress.x_start / peak,
            stress.x_end / peak,
            lambda magnitude: curve.elastic(magnitude * sigma_e) / sigma_e,
            [knot / sigma_e for knot in curve.stresses],
            min(curve.top, 1.01 * unreduced) / sigma_e,
            point["tol"],
        )
        assert elastic.features is not None
        reduced = min(factor * sigma_e, unreduced)
        waves = wavenumber / math.pi * elastic.features.half_wavelength
    elif rule == "line":
        reduced = schleicher.line(curve, unreduced, point["strength"])
    else:
        reduced = getattr(schleicher, rule)(curve, unreduced)
    ratio = (reduced / unreduced) ** (2 if rule == "bleich" else 1)
    values = {
        "sigma_cr": reduced / peak,
        "modulus_ratio": ratio,
        "waves_per_aspect": ratio**-0.25 if rule == "bleich" else waves,
        "sigma_elastic": unreduced / peak,
        "von_mises": reduced,
    }
    return Result(values, error, status)


def _check_curve(column_curve: str, E: float, yield_stress: float | None) -> None:
    if column_curve in ("plateau", "johnson") and yield_stress is None:
        raise InputError(f"column_curve '{column_curve}' needs the yield_stress. Give it, in MPa.")
    low, high = _MILD_STEEL_MODULI
    if column_curve in ("tetmajer", "reichsbahn") and not low <= E <= high:
        raise InputError(
            f"column_curve '{column_curve}' is for mild steel, with E from {low} to {high} MPa, "
            f"not {E:g}. Give E in MPa, or use column_curve johnson, plateau or table."
        )


def _check_table(column_curve: str, table_slenderness: tuple, table_stress: tuple) -> None:
    if column_curve != "table":
        return
    if len(table_slenderness) != len(table_stress) or len(table_stress) < 2:
        raise InputError(
            "column_curve 'table' needs table_slenderness and table_stress, equally long. "
            "Give 2 values or more in each."
        )
    if any(b <= a for a, b in pairwise(table_slenderness)):
        raise InputError("table_slenderness must rise. Sort the table, and drop repeated values.")
    if any(b > a for a, b in pairwise(table_stress)):
        raise InputError("table_stress must not rise with the slenderness. Check its order.")


def _check_stresses(
    rule: str, k: float | None, sigma_x: float | None, sigma_y: float, tau: float
) -> None:
    rectangle.check_load(1.0 if sigma_x is None else sigma_x, sigma_y, tau)
    if rule == "varying_stiffness" and (k is not None or sigma_y or tau):
        raise InputError(
            "rule 'varying_stiffness' solves a long simply supported plate under sigma_x and psi. "
            "Drop k, sigma_y and tau, or use rule 'equivalent_slenderness'."
        )


MODEL = Model(
    name="inelastic",
    summary="A plate's buckling stress past the proportional limit, reduced by a column curve.",
    parameters=(
        Parameter("slenderness", "b/t", "width over thickness", Number(0.1, 1e4)),
        Parameter(
            "k",
            "k",
            "elastic buckling factor; left out, that of a long simply supported plate, which is "
            "4 in uniform compression",
            Number(0, 1e9, above=True),
            None,
        ),
        Parameter("E", "E", "modulus of elasticity", Number(100, 2e6), 210_000.0, "MPa"),
        Parameter(
            "yield_stress", "f_y", "yield stress, which caps any curve", _STRESS, None, "MPa"
        ),
        rectangle.NU,
        Parameter(
            "column_curve",
            "column curve",
            "a column's buckling stress against its slenderness",
            Choice(("tetmajer", "plateau", "reichsbahn", "johnson", "table")),
            "tetmajer",
        ),
        Parameter(
            "rule",
            "rule",
            "how the column curve reduces the plate's elastic stress",
            Choice(("equivalent_slenderness", "bleich", "line", "varying_stiffness")),
            "equivalent_slenderness",
        ),
        Parameter(
            "strength",
            "σ_B",
            "where the rule 'line' starts, at b/t = 0; left out, the curve's own start",
            _STRESS,
            None,
            "MPa",
        ),
        Parameter(
            "table_slenderness",
            "λ",
            "slenderness l/i at the points of the curve 'table'",
            Numbers(Number(0, 1e4), 1000),
            (),
            needs="column_curve",
        ),
        Parameter(
            "table_stress",
            "σ_K",
            "buckling stress at the points of the curve 'table'",
            Numbers(_STRESS, 1000),
            (),
            "MPa",
            needs="column_curve",
        ),
        Parameter(
            "sigma_x",
            "σ_x",
            "reference stress along x at y = 0; left out, 1, or 0 beside sigma_y or tau",
            rectangle.STRESS,
            None,
        ),
        rectangle.PSI,
        Parameter("sigma_y", "σ_y", "reference stress along y", rectangle.STRESS, 0.0),
        Parameter("tau", "τ", "reference shear stress", rectangle.STRESS, 0.0),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("sigma_cr", "σ_cr", "critical stress, for a reference stress of 1", "MPa"),
        Output("modulus_ratio", "T/E", "modulus ratio: σ_cr/σ_el, or its square by Bleich's rule"),
        Output("waves_per_aspect", "m/β", "half-wave count, over that of the elastic plate"),
        Output("sigma_elastic", "σ_el", "critical stress without reduction", "MPa"),
        Output("von_mises", "σ_v", "greatest von Mises stress at buckling", "MPa"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.007 if point["rule"] == "varying_stiffness" else 2e-4,
    example={"slenderness": (20, 100), "column_curve": "johnson", "yield_stress": 355},
    source="Schleicher 1932",
    checks=(_check_curve, _check_table, _check_stresses),
    plate=lambda point: Plate(math.inf, load=_stress(point)),
    idealisation="Imperfections count only through the column curve; no partial factors.",
)
