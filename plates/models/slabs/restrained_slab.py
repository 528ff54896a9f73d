"""A uniformly loaded slab whose edges are elastically restrained (Ritter)."""

import math
from collections.abc import Sequence

from plates.classical import ritter
from plates.errors import InputError
from plates.io.kinds import Number, Numbers
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rigidity import isotropic
from plates.mechanics.slab.loads import UNIFORM, Load, Term
from plates.mechanics.slab.solve import Task, bend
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
from plates.models.slabs.shared import slab

_NAMES = {"my_centre": "m_field", "my_edge": "m_edge", "mx_centre": "mx_field"}
_PROBES = {_NAMES.get(name, name): probe for name, probe in slab.NAMED_POINTS.items()}
_MOMENT = "pl²"


def _flexibilities(point: Point) -> tuple[float, ...]:
    return tuple(point["flexibility"] * (4 // len(point["flexibility"])))


def _plate(point: Point) -> Plate:
    springs = tuple(2 / each if each else math.inf for each in _flexibilities(point))
    return Plate(point["aspect"], "EEEE", isotropic(point["nu"]), springs)


def _uniform(aspect: float) -> Load:
    return Load((Term(aspect, UNIFORM, UNIFORM),))


def _converged(points: Sequence[Point]) -> list[Result]:
    tasks = [Task(slab.growing(_plate(point), _uniform), _PROBES, point["tol"]) for point in points]
    results = [Result(*bent) for bent in bend(tasks, with_peaks=False)]
    for point, result in zip(points, results, strict=True):
        result.values.update(load_ratio=1.0, fixity=ritter.fixity(_flexibilities(point)[1]))
    return results


def _ritter(point: Point) -> Result:
    along, across, *_ = _flexibilities(point)
    if point["method"] == "strip":
        values = ritter.strips(point["aspect"], along, across)
    else:
        if point["method"] == "ritter":
            values = ritter.polynomial(
                across, point["nu"], 2 * point["at_x"] - 1, 2 * point["at_y"] - 1
            )
        else:
            values = ritter.formulae(across, point["nu"])
        values |= {"mx_field": values["m_field"], "mx_edge": values["m_edge"]}
    return Result(values | {"fixity": ritter.fixity(across)})


def _check_edges(method: str, flexibility: tuple, aspect: float) -> None:
    if len(flexibility) not in (1, 4):
        raise InputError("flexibility needs one value for all edges, or one for each of the four.")
    paired = len(flexibility) == 1 or flexibility[:2] == flexibility[2:]
    if method.startswith("ritter") and (aspect != 1 or len(set(flexibility)) > 1):
        usable = methods.CONVERGED + ", strip" * paired
        raise InputError(
            f"method '{method}' is for a square with equal edges. Use one of: {usable}."
        )
    if method == "strip" and not paired:
        raise InputError(
            f"method 'strip' needs like opposite edges. Make them so, or use '{methods.CONVERGED}'."
        )


MODEL = Model(
    name="restrained_slab",
    summary="Moments of a uniformly loaded slab whose edges are elastically restrained.",
    parameters=(
        Parameter(
            "flexibility",
            "k",
            "edge flexibility 2D/cl; 0 is clamped, inf simply supported; one value or four",
            Numbers(rectangle.RIGIDITY, 4),
        ),
        Parameter(
            "aspect", "a/l", "length over the span l = b", Number(0.05, 50, infinite=True), 1.0
        ),
        rectangle.NU,
        Parameter("at_x", "x/a", "where load_ratio is taken, along x", Number(0, 1), 0.5),
        Parameter("at_y", "y/l", "where load_ratio is taken, along y", Number(0, 1), 0.5),
        methods.method_parameter("ritter", "ritter_formula", "strip"),
        methods.TOL,
    ),
    outputs=(
        Output("m_field", "m_field", "moment across the span l = b, at the centre", _MOMENT),
        Output("m_edge", "m_edge", "moment at the middle of the edge y = 0", _MOMENT),
        Output("mx_field", "m_x,field", "moment along x, at the centre", _MOMENT),
        Output("mx_edge", "m_x,edge", "moment at the middle of the edge x = 0", _MOMENT),
        Output("w_centre", "w_centre", "deflection at the centre", "pl⁴/D"),
        Output("fixity", "1/(1 + k)", "degree of fixity of the edge y = 0"),
        Output(
            "load_ratio", "p/p_0", "the load that the method's surface carries, over the true one"
        ),
        *(Output(f"c{n}", f"c_{n}", f"coefficient {n} of Ritter's polynomial") for n in (1, 2, 3)),
        methods.DEVIATION,
    ),
    solve=methods.by_method("m_field", _converged, _ritter, also=("m_edge", "mx_field", "mx_edge")),
    seconds=lambda point: 0.002,
    example={"flexibility": (0, 2), "nu": 0.25},
    source="Ritter 1932",
    checks=(_check_edges,),
    plate=_plate,
    detail=lambda point: Detail("slab", SketchedLoad(symbol="p")),
    idealisation=UNCRACKED,
)
