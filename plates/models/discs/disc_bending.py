"""Bending of a disc or ring (Nádai §§16–19, 46, 47, 64, 66)."""

import math
from typing import NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Choice, Count, Number
from plates.mechanics.disc.bending import NAMES, Bent, DiscLoad, bend_disc
from plates.mechanics.disc.harmonics import on_points
from plates.mechanics.numerics.convergence import Approximation, converge
from plates.mechanics.rectangle.fields import Field
from plates.models.declare import methods
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Model, Output, Parameter, Point, Result, each_point
from plates.models.discs.shared import disc
from plates.status import Status

_DEFLECTION, _MOMENT = "qr⁴/D", "qr²"


class _OnPoints(NamedTuple):
    bent: Bent
    supports: int

    def sampled(self, count: int) -> Field:
        r, angle = np.linspace(0, 1, count), np.linspace(0, 360, 4 * count + 1)
        plate = self.bent.radial.disc
        added = on_points(self.supports, plate.nu, 300, r, np.radians(angle))["w"]
        w = self.bent.profiles(r)["w"][:, None] + self.bent.load.total(plate) * added
        return Field({"r": r, "angle": angle}, {"w": w})


def _solve(point: Point) -> Result:
    plate, load = disc.disc_of(point), DiscLoad(point["load"], point["load_radius"] or 0.0)
    if disc.buckles(plate, point["tension"]):
        return Result({}, status=Status.BUCKLED_BY_HELD_LOAD)
    at = plate.inner if point["at_r"] is None else point["at_r"]
    found = bend_disc(plate, load, point["tension"], at, point["tol"])
    result = Result.of(NAMES, found)
    return _on_points(point, result, found.solution) if point["supports"] else result


def _on_points(point: Point, whole_edge: Result, bent: Bent) -> Result:
    count, total = point["supports"], bent.load.total(bent.radial.disc)
    wanted = {
        "w_centre": (0, 0),
        "mr_centre": (0, 0),
        "mt_centre": (0, 0),
        "w_edge": (1, 1),
        "mt_edge": (1, 1),
    }

    def solve(step: int) -> Approximation[None]:
        added = on_points(
            count, point["nu"], 200 * 2**step, np.array([0.0, 1.0]), np.array([0, math.pi / count])
        )
        values = [
            whole_edge.values[n] + total * added[n.split("_")[0]][at] for n, at in wanted.items()
        ]
        return Approximation(
            np.array(values), None, scales=np.maximum(np.abs(values), 1e-3 * total)
        )

    values, errors, _, status = converge(solve, point["tol"] / 10)
    found = dict(zip(wanted, values.tolist(), strict=True)) | {"mr_edge": 0.0, "m_min": -math.inf}
    error, status = whole_edge.error + errors.max(), max(status, whole_edge.status)
    return Result(found, error, status, _OnPoints(bent, count))


def _check_load(load: str, load_radius: float | None, inner_radius: float) -> None:
    if load == "point" and inner_radius:
        raise InputError("a central point load falls in the hole. Give load ring or patch.")
    if load in ("patch", "ring"):
        if load_radius is None:
            raise InputError(f"a {load} load has no size. Give load_radius.")
        if load_radius < inner_radius or (load == "patch" and load_radius == inner_radius):
            raise InputError(
                f"load_radius {load_radius:g} lies in the hole. Give more than inner_radius."
            )


def _check_station(at_r: float | None, inner_radius: float) -> None:
    if at_r is not None and at_r < inner_radius:
        raise InputError(f"at_r {at_r:g} lies in the hole. Give inner_radius or more.")


def _check_supports(
    edge: str, inner_edge: str, foundation: float, held_centre: bool, tension: float
) -> None:
    if not foundation and not (held_centre and tension >= 0):
        disc.check_supported(edge, inner_edge)


def _check_points(
    supports: int,
    edge: str,
    inner_radius: float,
    held_centre: bool,
    foundation: float,
    tension: float,
    load: str,
) -> None:
    if supports == 1:
        raise InputError("one edge point leaves the disc a mechanism. Give 2 supports or more.")
    extras = inner_radius or held_centre or foundation or tension or load == "thermal"
    if supports and (edge != "S" or extras):
        raise InputError(
            "supports at points need a full disc with edge S, and no held centre, foundation, "
            "tension or thermal load. Drop those, or give supports 0."
        )


MODEL = Model(
    name="disc_bending",
    summary="Deflection and moments of a disc or ring under a load that is the same all round.",
    parameters=(
        *disc.PARAMETERS,
        Parameter(
            "load",
            "load",
            "kind of load; in the units, q stands for P/r² of a patch, point or ring, and D·κ/r² "
            "of a thermal curvature κ",
            Choice(("uniform", "patch", "point", "ring", "thermal")),
            "uniform",
        ),
        Parameter(
            "load_radius",
            "c/r",
            "radius of a central patch or a ring load",
            Number(1e-3, 1),
            None,
            needs="load",
        ),
        disc.TENSION,
        Parameter("foundation", "kr⁴/D", "modulus of an elastic foundation", Number(0, 1e9), 0.0),
        Parameter(
            "supports",
            "supports",
            "equally spaced edge points; 0 is the whole edge",
            Count(0, 1000),
            0,
        ),
        Parameter("at_r", "ρ/r", "a chosen radius", Number(0, 1), None),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output(
            "w_centre", "w_centre", "deflection at the centre, or at a hole's edge", _DEFLECTION
        ),
        Output(
            "mr_centre", "m_r,centre", "radial moment at the centre, or at a hole's edge", _MOMENT
        ),
        Output(
            "mt_centre",
            "m_t,centre",
            "tangential moment at the centre, or at a hole's edge",
            _MOMENT,
        ),
        Output(
            "w_edge",
            "w_edge",
            "deflection of the outer edge, midway between any points",
            _DEFLECTION,
        ),
        Output("mr_edge", "m_r,edge", "radial moment at the outer edge", _MOMENT),
        Output(
            "mt_edge",
            "m_t,edge",
            "tangential moment at the outer edge, midway between any points",
            _MOMENT,
        ),
        Output("w_max", "w_max", "greatest deflection", _DEFLECTION),
        Output("m_max", "m_max", "greatest sagging moment", _MOMENT),
        Output("m_min", "m_min", "greatest hogging moment", _MOMENT),
        Output("w_at", "w", "deflection at the chosen radius", _DEFLECTION),
        Output("mr_at", "m_r", "radial moment at the chosen radius", _MOMENT),
        Output("mt_at", "m_t", "tangential moment at the chosen radius", _MOMENT),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.003,
    example={"tension": (0, 50), "edge": "C"},
    source="Nádai 1925, §§16–19, 46, 47, 64 and 66",
    checks=(*disc.CHECKS, _check_load, _check_station, _check_supports, _check_points),
    detail=lambda point: disc.section(
        point,
        load=point["load"],
        radius=point["load_radius"] or 0.3,
        in_plane=point["tension"],
        on_points=point["supports"] > 0,
    ),
    idealisation=IDEAL,
    length="r",
)
