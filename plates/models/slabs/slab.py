"""A rectangular slab in bending: the general case (Nádai)."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from plates.classical import nadai_slabs
from plates.io.kinds import Choice, Count, Flag, Number
from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.rectangle.fields import MEANINGS
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.slab.loads import UNIFORM, Load, Profile, Term, spread
from plates.mechanics.slab.readings import PEAK_NAMES
from plates.mechanics.slab.solve import Bent, Task, bend
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import UNCRACKED
from plates.models.declare.model import (
    Detail,
    Model,
    Output,
    Parameter,
    Point,
    Result,
    SketchedLoad,
)
from plates.models.slabs.shared import slab, slab_checks
from plates.models.slabs.shared.slab import DEFLECTION, MOMENT, PLACED, SHEAR, SMALLEST, SPREAD
from plates.status import Status

_SHARE = Number(-1e9, 1e9)  # checked with a message of its own
_RATIO = Number(-1e6, 1e6)
_CORNERS = (
    " With D16 or D26 the moments can be infinite at corners; finite maxima leave out the last 2% "
    "of the shorter side there."
)
_AT_PROBE = ("w", "mx", "my", "mxy", "qx", "qy")


def _load(point: Point, aspect: float) -> Load:
    kind, x, y = point["load"], point["load_x"], point["load_y"]
    if kind == "thermal":
        return Load((), thermal=1.0)
    if kind == "trapezoidal":
        start, end = point["q_start"], point["q_end"]
        parts = ((end, UNIFORM), (start - end, Profile("falling")))
        return Load(tuple(Term(aspect * size, UNIFORM, across) for size, across in parts if size))
    at_x, at_y = Profile("point", x), Profile("point", y)
    term = {
        "uniform": Term(aspect, UNIFORM, UNIFORM),
        "hydrostatic": Term(aspect, UNIFORM, Profile("falling")),
        "sine": Term(aspect, Profile("sine"), Profile("sine")),
        "patch": Term(
            1.0, spread(x, (point["patch_a"] or 0) / aspect), spread(y, point["patch_b"] or 0)
        ),
        "line": Term(aspect, UNIFORM, at_y),
        "line_y": Term(1.0, at_x, UNIFORM),
        "point": Term(1.0, at_x, at_y),
        "moment": Term(1 / aspect, Profile("couple", x), at_y),
        "moment_y": Term(1.0, at_x, Profile("couple", y)),
    }[kind]
    return Load((term,))


def _converged(points: Sequence[Point]) -> list[Result]:
    stressed = [index for index, point in enumerate(points) if any(rectangle.stress_of(point))]
    bucklings = buckling_factors(
        [rectangle.plate_of(points[index]) for index in stressed],
        [points[index]["tol"] for index in stressed],
    )
    reserves, results = [math.inf] * len(points), {}
    for index, buckling in zip(stressed, bucklings, strict=True):
        if buckling.status != Status.NEVER_BUCKLES:
            reserves[index] = buckling.value
        if reserves[index] <= 1 + buckling.error:
            values = {"buckling_factor": buckling.value}
            results[index] = Result(values, status=Status.BUCKLED_BY_HELD_LOAD)
    stable = [index for index in range(len(points)) if index not in results]
    bent = bend([_task(points[index]) for index in stable], with_peaks=True)
    for index, each in zip(stable, bent, strict=True):
        results[index] = _result(each, reserves[index], points[index]["aspect"] == math.inf)
    return [results[index] for index in range(len(points))]


def _task(point: Point) -> Task:
    plate = rectangle.prestressed_plate(point)
    probes = slab.NAMED_POINTS | {"vx_edge": ("vx", 0.0, 0.5), "vy_edge": ("vy", 0.5, 0.0)}
    probes |= {f"{name}_at": (name, point["at_x"], point["at_y"]) for name in _AT_PROBE}
    if _has_corner_force(plate):
        probes["mxy_corner"] = ("mxy", 0.0, 0.0)
    return Task(slab.growing(plate, partial(_load, point)), probes, point["tol"], point["maxima"])


def _result(bent: Bent, reserve: float, is_strip: bool) -> Result:
    values, error, status, deflection = bent
    if deflection is None:
        return Result({}, status=status)
    values["buckling_factor"] = reserve
    values["corner_force"] = 0.0 - 2 * values.get("mxy_corner", 0.0)
    if "m1_max" in values:
        values["phi"] = math.sqrt(6 * max(values["m1_max"], -values["m2_min"], 0.0))
        for name in PEAK_NAMES if is_strip else ():
            if abs(values[f"{name}_x"] / deflection.slab.plate.aspect - 0.5) < 0.25:
                values[f"{name}_x"] = math.inf
    return Result(values, error, status, deflection)


def _has_corner_force(plate: Plate) -> bool:
    corner = set(plate.supports[:2])
    return corner <= set("SEF") and corner != {"F"}


def _classical(point: Point) -> Result:
    aspect, falling = point["aspect"], point["load"] == "hydrostatic"
    nu = rectangle.plate_of(point).nu
    if point["method"] == "navier":
        found = nadai_slabs.navier(
            aspect, _load(point, aspect), point["foundation"], point["terms"]
        )
    elif point["method"] == "single_series":
        found = nadai_slabs.single_series(aspect, point["edges"][1::2], nu, falling, point["terms"])
    else:
        found = nadai_slabs.finite_difference(aspect, point["edges"], falling, point["intervals"])
    w, along, across = found.T
    mx, my = 0.0 - along - nu * across, 0.0 - across - nu * along
    values = dict(zip(slab.NAMED_POINTS, (w[0], mx[0], my[0], mx[1], my[2]), strict=True))
    if point["load"] == "point" and point["load_x"] == point["load_y"] == 0.5:
        values["mx_centre"] = values["my_centre"] = math.inf  # the series does not converge there
    if point["load"] == "uniform" and "F" not in point["edges"]:
        values["phi"] = math.sqrt(6 * max(*abs(mx), *abs(my)))
    return Result(values)


def _peak_outputs() -> list[Output]:
    design = "greatest Wood–Armer design moment for"
    peaks = {
        "w_max": ("w_max", "greatest deflection", DEFLECTION),
        "mx_max": ("m_x,max", "greatest sagging moment along x", MOMENT),
        "my_max": ("m_y,max", "greatest sagging moment along y", MOMENT),
        "mx_min": ("m_x,min", "greatest hogging moment along x", MOMENT),
        "my_min": ("m_y,min", "greatest hogging moment along y", MOMENT),
        "m1_max": ("m_1,max", "greatest principal moment", MOMENT),
        "m2_min": ("m_2,min", "least principal moment", MOMENT),
        "mxy_max": ("m_xy,max", "greatest twisting moment", MOMENT),
        "mx_bottom": ("m_x,bottom", f"{design} bottom bars along x", MOMENT),
        "my_bottom": ("m_y,bottom", f"{design} bottom bars along y", MOMENT),
        "mx_top": ("m_x,top", f"{design} top bars along x; negative", MOMENT),
        "my_top": ("m_y,top", f"{design} top bars along y; negative", MOMENT),
        "q_max": ("q_max", "greatest shear force along x or y", SHEAR),
        "v_max": ("v_max", "greatest Kirchhoff reaction on a supported edge", SHEAR),
    }
    places = [
        Output(f"{name}_{axis}", f"{axis}/b", f"{axis}/b of {name}")
        for name in peaks
        for axis in "xy"
    ]
    return [*(Output(name, *rest) for name, rest in peaks.items()), *places]


def _seconds(point: Point) -> float:
    graded = set(point["edges"]) & set("FE") or point["load"] in (*PLACED, "thermal")
    graded = graded or point["d16"] or point["d26"]
    fields = (1 + len(point["longitudinal_at"])) * (1 + len(point["transverse_at"]))
    if fields > 1 or (graded and any(rectangle.stress_of(point))):
        return 0.2 * fields  # these are solved one by one
    return (0.02 if graded else 0.003) * (1 if point["maxima"] else 0.15)


MODEL = Model(
    name="slab",
    summary="Deflection, moments and reactions of a rectangular slab, with any edges and load.",
    parameters=(
        replace(
            rectangle.ASPECT,
            symbol="a/b",
            meaning="aspect ratio",
            kind=Number(0.05, 50, infinite=True),
        ),
        *rectangle.PLATE_PARAMETERS,
        Parameter(
            "load",
            "load",
            "kind of load; a hydrostatic one falls from q at y = 0 to nothing at y = b; "
            "in the units, q stands for P/b² of a point or patch, p/b of a line, "
            "M/b³ of a moment, and D·κ/b² of a thermal curvature κ",
            Choice((*SPREAD, "sine", *PLACED, "thermal", "trapezoidal")),
            "uniform",
        ),
        Parameter(
            "q_start", "q_0/q", "a trapezoidal load's pressure at y = 0, over q", _RATIO, 1.0
        ),
        Parameter("q_end", "q_b/q", "a trapezoidal load's pressure at y = b, over q", _RATIO, 1.0),
        Parameter(
            "load_x", "x_P/a", "the load's centre along x, 0 to 1", _SHARE, 0.5, needs="load"
        ),
        Parameter(
            "load_y", "y_P/b", "the load's centre along y, 0 to 1", _SHARE, 0.5, needs="load"
        ),
        Parameter(
            "patch_a",
            "u/b",
            "the patch's length along x",
            Number(SMALLEST, 1e3),
            None,
            needs="load",
        ),
        Parameter(
            "patch_b",
            "v/b",
            "the patch's length along y",
            Number(SMALLEST, 1e3),
            None,
            needs="load",
        ),
        Parameter("at_x", "x/a", "a chosen point, along x", Number(0, 1), 0.5),
        Parameter("at_y", "y/b", "a chosen point, along y", Number(0, 1), 0.5),
        Parameter(
            "maxima",
            "maxima",
            "whether to search for the greatest values; without the search they and φ are NaN",
            Flag(),
            True,
        ),
        methods.method_parameter("navier", "single_series", "finite_difference"),
        Parameter(
            "terms", "terms", "odd orders that a series takes, each way", Count(1, 1000), 100
        ),
        Parameter(
            "intervals",
            "intervals",
            "intervals of the finite differences across b",
            Count(2, 500),
            16,
        ),
        methods.TOL,
    ),
    outputs=(
        Output("w_centre", "w_centre", "deflection at the centre", DEFLECTION),
        Output("mx_centre", "m_x,centre", "moment along x at the centre; sagging positive", MOMENT),
        Output("my_centre", "m_y,centre", "moment along y at the centre; sagging positive", MOMENT),
        Output("mx_edge", "m_x,edge", "moment along x at the middle of x = 0", MOMENT),
        Output("my_edge", "m_y,edge", "moment along y at the middle of y = 0", MOMENT),
        Output("vx_edge", "v_x,edge", "Kirchhoff reaction at the middle of x = 0", SHEAR),
        Output("vy_edge", "v_y,edge", "Kirchhoff reaction at the middle of y = 0", SHEAR),
        Output("corner_force", "R", "force that holds down the corner x = y = 0", MOMENT),
        Output("phi", "φ", "thickness coefficient: t = φ·b·√(q/σ)"),
        *_peak_outputs(),
        *(
            Output(
                f"{name}_at",
                f"{name[0]}_{name[1:]}".rstrip("_"),
                f"{MEANINGS[name]} at the chosen point",
                {"w": DEFLECTION, "m": MOMENT, "q": SHEAR}[name[0]],
            )
            for name in _AT_PROBE
        ),
        Output(
            "buckling_factor", "α_cr", "factor on the in-plane stresses at which the slab buckles"
        ),
        Output(
            "shear_error", "shear error", "estimated relative error of the shears and reactions"
        ),
        methods.DEVIATION,
    ),
    solve=methods.by_method("w_centre", _converged, _classical, also=tuple(slab.NAMED_POINTS)[1:]),
    seconds=_seconds,
    example={"aspect": (1, 2), "edges": "SCSC", "nu": 0.2},
    source="Nádai 1925, §§9–13, 20–40, 45, 46, 52, 57 and 66",
    checks=slab_checks.CHECKS,
    plate=rectangle.plate_of,
    detail=lambda point: Detail(
        "slab",
        SketchedLoad(
            point["load"],
            point["load_x"],
            point["load_y"],
            any(rectangle.stress_of(point)),
            ends=(point["q_start"], point["q_end"]),
        ),
    ),
    idealisation=lambda point: UNCRACKED + _CORNERS * bool(point["d16"] or point["d26"]),
)
