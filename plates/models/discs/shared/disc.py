"""The parameters of a disc or ring, their checks, and the disc they describe."""

from typing import Any, NamedTuple

from plates.errors import InputError
from plates.io.kinds import Choice, Count, Flag, Number
from plates.mechanics.disc.modes import disc_buckling, lowest_diameters
from plates.mechanics.disc.radial import Disc
from plates.models.declare import rectangle
from plates.models.declare.model import Detail, Parameter, Point

_LETTERS = Choice(("S", "C", "E", "F", "G"))
_SMALLEST_HOLE, _LARGEST_HOLE = 1e-3, 0.98

EDGE = Parameter(
    "edge", "edge", "outer edge: S simple, C clamped, E spring, F free, G guided", _LETTERS, "S"
)
RESTRAINT = Parameter("restraint", "cr/D", "rotational spring of E edges", rectangle.RIGIDITY, None)
PARAMETERS = (
    EDGE,
    rectangle.NU,
    RESTRAINT,
    Parameter(
        "inner_radius", "r_i/r", "radius of the hole, over the outer one", Number(0, 1e3), 0.0
    ),
    Parameter("inner_edge", "inner edge", "the hole's edge", _LETTERS, "F"),
    Parameter(
        "inner_loaded", "inner loaded", "whether N acts on the hole's edge too", Flag(), False
    ),
    Parameter(
        "held_centre",
        "held centre",
        "whether a point holds the centre of a full disc",
        Flag(),
        False,
    ),
)
TENSION = Parameter(
    "tension", "Nr²/D", "radial in-plane force; tension positive", Number(-1e6, 1e6), 0.0
)
DIAMETERS = Parameter("nodal_diameters", "n", "number of nodal diameters", Count(0, 100), 0)
MODE = Parameter(
    "mode", "mode", "number of the mode among those with n nodal diameters", Count(1, 30), 1
)


class Section(NamedTuple):
    """What a sketch shows of a round plate."""

    edge: str
    inner: float = 0.0
    inner_edge: str = "F"
    load: str = ""
    radius: float = 0.3
    in_plane: float = 0.0
    thickness: float = 0.0
    on_points: bool = False


def disc_of(point: Point) -> Disc:
    return Disc(
        point["edge"],
        point["nu"],
        point["restraint"] or 0.0,
        point["inner_radius"],
        point["inner_edge"],
        point["inner_loaded"],
        point["held_centre"],
        point.get("foundation", 0.0),
    )


def section(point: Point, **more: Any) -> Detail:
    return Detail(
        "disc", Section(point["edge"], point["inner_radius"], point["inner_edge"], **more)
    )


def buckles(disc: Disc, tension: float) -> bool:
    """Whether a compression buckles the disc, in any mode."""
    if tension >= 0:
        return False
    lowest = disc_buckling(disc, lowest_diameters(disc), 1, 1e-7)
    return bool(-tension >= lowest.values[0] * (1 - lowest.errors[0]))


def check_restraint(edge: str, restraint: float | None) -> None:
    if edge == "E" and restraint is None:
        raise InputError("an edge E is a spring. Give its stiffness, as restraint.")


def _check_spring(edge: str, inner_edge: str, restraint: float | None) -> None:
    check_restraint("E" if "E" in edge + inner_edge else edge, restraint)


def _check_hole(inner_radius: float, inner_edge: str, held_centre: bool) -> None:
    if inner_radius >= 1:
        raise InputError(
            f"inner_radius {inner_radius:g} is at or past the outer radius, 1. Give less."
        )
    if inner_radius and not _SMALLEST_HOLE <= inner_radius <= _LARGEST_HOLE:
        raise InputError(
            f"inner_radius must be 0, or from {_SMALLEST_HOLE:g} to {_LARGEST_HOLE:g}."
        )
    if inner_radius and held_centre:
        raise InputError("a ring has no centre to hold. Drop held_centre, or give inner_edge S.")
    if not inner_radius and inner_edge != "F":
        raise InputError("a full disc has no inner_edge. Give an inner_radius, or use held_centre.")


def check_supported(edge: str, inner_edge: str) -> None:
    if not set(edge + inner_edge) & set("SCE"):
        raise InputError("no edge supports the disc, so it is a mechanism. Make one S, C or E.")


CHECKS = (_check_spring, _check_hole)
