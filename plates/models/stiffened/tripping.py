"""The slenderness past which a flat or a tee buckles before its plating would.

One stiffener of many stands in the middle of a strip whose sides are lines of symmetry. Its foot
is kept straight, so that only local buckling and tripping remain.
"""

import math

from plates.io.kinds import Number
from plates.mechanics.folded.buckling import Buckling, buckle_locally
from plates.mechanics.folded.sizing import least_size
from plates.mechanics.rectangle import plate as lines
from plates.mechanics.stress import Stress
from plates.models.declare import real_panel, rectangle
from plates.models.declare.idealisation import THIN_WALLS
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.structure.panel import Panel, Rib
from plates.structure.sections import Section

_SLENDERNESSES = (4.0, 2000.0)


def _section(point: Point, stockiness: float) -> Section:
    """On plating whose thickness is 1. `stockiness` is the web's thickness over its height."""
    height = point["height"] * point["slenderness"]
    web = stockiness * height
    if not point["flange_width"]:
        return Section("flat", height, web)
    return Section("tee", height, web, point["flange_width"] * height, point["flange"] * web)


def _solve(point: Point) -> Result:
    aspect, width = point["aspect"], point["slenderness"]
    bare = Panel(aspect * width, width, 1.0, 1.0, point["nu"], "SGSG")
    counts = {max(math.floor(aspect), 1), math.ceil(aspect)}
    k = min((count / aspect + aspect / count) ** 2 for count in counts)

    def solve(stockiness: float, tol: float) -> Buckling:
        panel = bare._replace(longitudinal=(Rib(0.5, _section(point, stockiness)),))
        return buckle_locally(panel.folded(), [Stress(1.0, 1.0)], tol)[0]

    # A first guess: the web as an outstand or an internal wall, hinged, in the plating's waves.
    web_k = 4.0 if point["flange_width"] else 0.425 + point["height"] ** 2
    start, bounds = math.sqrt(k / web_k) / width, (1 / _SLENDERNESSES[1], 1 / _SLENDERNESSES[0])
    level = k * bare.sigma_e
    found = least_size(solve, level, start, bounds, point["tol"])
    values = {"web_slenderness": 1 / found.size, "k": k}
    if found.buckling.mode and not found.status:
        values["half_waves"] = found.buckling.mode.features.half_waves
    return Result(values, found.error, found.status, found.buckling.mode)


def _plate(point: Point) -> lines.Plate:
    return lines.Plate(
        point["aspect"], "SGSG", load=Stress(1.0, 1.0), longitudinal=(lines.Stiffener(0.5),)
    )


MODEL = Model(
    name="tripping",
    summary="The slenderness past which a compressed flat or tee buckles before its plating.",
    parameters=(
        Parameter("height", "H/b", "the stiffener's height over its spacing b", Number(0.1, 1.5)),
        Parameter("slenderness", "b/t", "the plating's slenderness", Number(15, 300)),
        Parameter(
            "flange_width", "W/H", "flange width over the height; 0 for a flat", Number(0, 0.6), 0.0
        ),
        Parameter("flange", "t_f/t_w", "flange thickness over the web's", Number(0.5, 3), 1.5),
        Parameter("aspect", "a/b", "span between frames over the spacing", Number(0.5, 30), 4.0),
        rectangle.NU,
        real_panel.SIZE_TOL,
    ),
    outputs=(
        Output(
            "web_slenderness",
            "H/t_w",
            "greatest web slenderness, at which the panel just reaches the buckling stress of "
            "hinged plating",
        ),
        Output("k", "k", "that stress, over σ_e"),
        Output("half_waves", "m", "half-waves along the span, at that slenderness"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.06,
    example={"height": (0.2, 0.6), "slenderness": 50},
    plate=_plate,
    detail=lambda point: Detail("sections", (_section(point, 0.06),)),
    idealisation=THIN_WALLS,
)
