"""An elastic rectangular plate in compression, past its buckling load."""

from plates.io.kinds import Number
from plates.mechanics.karman.compression import Buckling
from plates.mechanics.karman.post_buckling import (
    MOST_DEFLECTION,
    NAMES,
    BuckledPlate,
    BuckledShape,
    half_waves,
)
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.models.nonlinear.shared import karman
from plates.status import Status


def _key(point: Point) -> tuple[Buckling, float]:
    return karman.buckling(point), point["imperfection"]


def _solve(plate: BuckledPlate, point: Point) -> Result:
    found = plate.at(point["load_ratio"], point["tol"])
    if isinstance(found, Status):
        return Result({}, status=found)
    result, state = Result.of(NAMES, found), found.solution
    count = half_waves(state) or plate.buckling.half_waves
    result.values.update(
        k=plate.buckling.factor,
        half_waves=count,
        first_half_waves=plate.buckling.half_waves,
        branch=state.change is not None or count != plate.buckling.half_waves,
    )
    if state.change is not None:
        result.values["change_ratio"] = state.change
    return result._replace(shape=BuckledShape(state))


MODEL = Model(
    name="post_buckling",
    summary="An elastic rectangular plate in compression past its buckling load, up to "
    f"w/t = {MOST_DEFLECTION:g}; yielding is left out.",
    parameters=(
        karman.ASPECT,
        karman.EDGES,
        karman.RESTRAINT,
        rectangle.NU,
        karman.SIDES,
        Parameter(
            "imperfection",
            "w_0/t",
            "initial bow, in the shape of the lowest mode",
            Number(0, 5),
            0.0,
        ),
        Parameter(
            "load_ratio",
            "σ/σ_cr",
            "mean stress along x, over the flat plate's buckling stress",
            Number(0, 8),
        ),
        methods.method_parameter(),
        karman.TOL,
    ),
    outputs=(
        Output("w_max", "w/t", "greatest deflection, bow included; a real plate may yield first"),
        Output("shortening", "ε/ε_cr", "shortening, over the flat plate's at its buckling stress"),
        Output("width_stiffness", "b_ε/b", "effective width for stiffness: mean stress over Eε"),
        Output(
            "width_stress",
            "b_σ/b",
            "effective width for stress: mean stress over the greatest membrane stress along x",
        ),
        Output("tangent_stiffness", "E*/E", "slope of the mean stress against the strain, over E"),
        Output("stress_max", "σ_v/σ_cr", "greatest von Mises stress on either face", "σ_cr"),
        Output("k", "k", "the flat plate's buckling stress σ_cr, over σ_e"),
        buckling.HALF_WAVES,
        Output("first_half_waves", "m_0", "half-waves of the lowest mode, and so of the bow"),
        Output(
            "branch",
            "waves",
            "changed once the half-wave count differs from the first, or the path has met an "
            "instability",
            flags=("first", "changed"),
        ),
        Output(
            "change_ratio",
            "σ_change/σ_cr",
            "load ratio at which the first waves became unstable, if they have",
        ),
    ),
    solve=karman.sharing(_key, lambda key: BuckledPlate(*key), _solve),
    seconds=lambda point: 0.015 * karman.relative_cost(point),
    example={"load_ratio": (0, 3), "aspect": 1, "imperfection": 0.1},
    source="Von Kármán's equations, with Marguerre's terms for a bow",
    checks=(karman.check_compressed_edges, rectangle.check_restraint),
    plate=karman.compressed_plate,
    detail=karman.sides_detail,
    path_along="load_ratio",
    idealisation="Elastic plate: no yielding, residual stress or partial factors.",
)
