"""Buckling of a disc or ring under a radial compression (Nádai §§62, 63)."""

from plates.mechanics.disc.modes import disc_buckling, lowest_diameters
from plates.models.declare import methods
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Model, Output, Point, Result, each_point
from plates.models.discs.shared import disc


def _solve(point: Point) -> Result:
    plate, tol = disc.disc_of(point), point["tol"]
    asked = disc_buckling(plate, point["nodal_diameters"], point["mode"], tol)
    diameters = lowest_diameters(plate)
    lowest = disc_buckling(plate, diameters, 1, tol)
    values = {"k": asked.values[0], "k_lowest": lowest.values[0], "lowest_diameters": diameters}
    error, status = max(asked.errors[0], lowest.errors[0]), max(asked.status, lowest.status)
    return Result(values, error, status, asked.solution)


MODEL = Model(
    name="disc_buckling",
    summary="Buckling of a disc or ring under a uniform radial compression.",
    parameters=(
        *disc.PARAMETERS,
        disc.DIAMETERS,
        disc.MODE,
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("k", "k", "critical force Nr²/D of the mode asked for"),
        Output("k_lowest", "k_lowest", "critical force Nr²/D of the mode that governs"),
        Output("lowest_diameters", "n_lowest", "nodal diameters of the mode that governs"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.003,
    example={"inner_radius": (0.1, 0.7), "edge": "C"},
    source="Nádai 1925, §§62 and 63",
    checks=(*disc.CHECKS, disc.check_supported),
    detail=lambda point: disc.section(point, in_plane=-1.0),
    idealisation=IDEAL,
    length="r",
)
