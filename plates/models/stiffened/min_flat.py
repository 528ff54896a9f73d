"""The least flat that stiffens a web in shear: the real counterpart of `min_rigidity`."""

import math
from collections.abc import Sequence

from scipy.optimize import brentq

from plates.codes.en1993 import formulae as en1993
from plates.io.kinds import Count, Number
from plates.mechanics.folded.buckling import Buckling, buckle
from plates.mechanics.folded.sizing import least_size
from plates.mechanics.stress import Stress
from plates.models.buckling import min_rigidity
from plates.models.buckling.shared import rigidity
from plates.models.declare import real_panel, rectangle
from plates.models.declare.idealisation import THIN_WALLS
from plates.models.declare.methods import CONVERGED
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result
from plates.structure.panel import Panel, Rib
from plates.structure.sections import Section

_HEIGHTS = (0.05, 200.0)  # over t


def _flat(point: Point, height: float) -> Section:
    """On a web whose thickness is 1."""
    return Section("flat", height, height / point["flat_slenderness"], faces=point["faces"])


def _spacing(point: Point) -> float:
    return float(point["panel_aspect"] * point["slenderness"])


def _gamma(point: Point, height: float) -> float:
    """B/cD of the flat with the plating that EN 1993-1-5 counts, less that plating's own."""
    flat, spacing = _flat(point, height), _spacing(point)
    plating = min(2 * en1993.PLATING + flat.web, spacing)
    return (12 * flat.inertia(1.0, plating) - plating) * (1 - point["nu"] ** 2) / spacing


def _height_for(point: Point, gamma: float) -> float:
    low, high = _HEIGHTS
    if not gamma < _gamma(point, high):
        return math.nan
    if gamma <= _gamma(point, low):
        return low
    return float(brentq(lambda height: _gamma(point, height) - gamma, low, high))


def _solve(points: Sequence[Point]) -> list[Result]:
    lines = min_rigidity.MODEL.solve([{**p, "method": CONVERGED, "tol": 1e-3} for p in points])
    return list(map(_solve_point, points, lines))


def _solve_point(point: Point, line: Result) -> Result:
    if "k" not in line.values:
        return Result({}, status=line.status)
    depth, spacing, count = point["slenderness"], _spacing(point), point["stiffeners"]
    bare = Panel(spacing * (count + 1), depth, 1.0, 1.0, point["nu"])

    def solve(height: float, tol: float) -> Buckling:
        flats = tuple(Rib(n / (count + 1), _flat(point, height)) for n in range(1, count + 1))
        return buckle(
            bare._replace(transverse=flats).folded(), Stress(shear=1.0), tol, separate=False
        )

    gamma_min = math.nan if line.status else line.values["gamma_min"]
    by_code = _height_for(point, en1993.stiffener_rigidity(point["panel_aspect"], point["nu"]))
    by_line = _height_for(point, gamma_min)
    level = line.values["k"] * bare.sigma_e
    start = next((each for each in (0.92 * by_line, by_code) if each > 0), 10.0)
    bounds = _HEIGHTS[0], min(_HEIGHTS[1], spacing * point["flat_slenderness"] / 2)
    found = least_size(solve, level, start, bounds, point["tol"])
    values = {"height_line": by_line, "height_code": by_code, "gamma_min": gamma_min}
    values |= {"height": found.size, "gamma": _gamma(point, found.size), "k": line.values["k"]}
    return Result(values, found.error, found.status, found.buckling.mode)


MODEL = Model(
    name="min_flat",
    summary="The least transverse flats that make a web in shear as strong as one panel.",
    parameters=(
        Parameter(
            "panel_aspect", "β′", "panel aspect c/b, stiffener spacing over depth", Number(0.1, 5)
        ),
        Parameter("stiffeners", "n", "number of stiffeners", Count(1, 20)),
        Parameter("slenderness", "b/t", "the web's depth over its thickness", Number(20, 1000)),
        Parameter(
            "flat_slenderness", "H/t_w", "a flat's height over its thickness", Number(2, 40), 10.0
        ),
        Parameter("faces", "faces", "1 for a single flat, 2 for a pair", Count(1, 2), 1),
        rigidity.fraction_parameter("one simply supported panel's k_τ", 1.0),
        rectangle.NU,
        real_panel.SIZE_TOL,
    ),
    outputs=(
        Output("height", "H/t", "least height of a flat, over the web's thickness"),
        Output("height_line", "H_line/t", "that of the flat whose γ′ is γ′_min"),
        Output("height_code", "H_EN/t", "that of the flat which is rigid by EN 1993-1-5, 9.3.3"),
        Output(
            "gamma",
            "γ′",
            f"the least flat's rigidity EI/cD, with {en1993.PLATING}t of web each side",
        ),
        Output("gamma_min", "γ′_min", "least rigidity of lines that only bend"),
        Output("k", "k_τ", "the level τ_cr/σ_e that the web then reaches"),
    ),
    solve=_solve,
    seconds=lambda point: 0.05 * (1 + point["stiffeners"]),
    example={"panel_aspect": (0.5, 1), "stiffeners": 2, "slenderness": 150},
    plate=min_rigidity.MODEL.plate,
    detail=lambda point: Detail("sections", (_flat(point, 10.0),)),
    idealisation=THIN_WALLS,
    codes={
        "en1993": {
            "height": "height_code",
            "gamma": lambda p: en1993.stiffener_rigidity(p["panel_aspect"], p["nu"]),
        }
    },
)
