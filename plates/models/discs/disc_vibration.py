"""Natural frequencies of a disc or ring (Nádai §65)."""

from plates.errors import InputError
from plates.mechanics.disc.modes import disc_frequency
from plates.models.declare import methods
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Model, Output, Point, Result, each_point
from plates.models.discs.shared import disc
from plates.status import Status


def _solve(point: Point) -> Result:
    plate = disc.disc_of(point)
    if disc.buckles(plate, point["tension"]):
        return Result({}, status=Status.BUCKLED_BY_HELD_LOAD)
    mode = (point["nodal_diameters"], point["mode"])
    (omega,), (error,), shape, status = disc_frequency(plate, point["tension"], *mode, point["tol"])
    return Result({"omega": omega}, error, status, shape)


def _check_preload(edge: str, inner_edge: str, tension: float) -> None:
    if tension < 0 and not set(edge + inner_edge) & set("SCE"):
        raise InputError("a compression needs an edge that supports the disc. Make one S, C or E.")


MODEL = Model(
    name="disc_vibration",
    summary="Natural frequencies of a disc or ring, with a radial preload.",
    parameters=(
        *disc.PARAMETERS,
        disc.TENSION,
        disc.DIAMETERS,
        disc.MODE,
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(Output("omega", "Ω", "frequency parameter ωr²√(ρt/D)"),),
    solve=each_point(_solve),
    seconds=lambda point: 0.001,
    example={"tension": (-10, 50), "edge": "C"},
    source="Nádai 1925, §65",
    checks=(*disc.CHECKS, _check_preload),
    detail=lambda point: disc.section(point, in_plane=point["tension"]),
    idealisation=IDEAL,
    length="r",
)
