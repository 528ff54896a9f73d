"""The shear that buckles a panel which already carries σx and σy."""

import math
from functools import partial

from plates.codes.en1993 import formulae as en1993
from plates.mechanics.buckling.subpanels import UNIT_SHEAR
from plates.mechanics.rectangle.plate import Plate
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Model, Output, Point


def _plate(point: Point) -> Plate:
    held = rectangle.stress_of({**point, "tau": 0.0})
    return rectangle.supported_plate(point, load=UNIT_SHEAR, held=held)


def _check_supports(edges: str, restraint: tuple) -> None:
    rectangle.check_mechanism(Plate(1.0, edges, restraint=rectangle.springs(edges, restraint)))


def _by_en1993(point: Point) -> float:
    """The shear stress at which eq. 10.6 gives αcr = 1."""
    start, end, aspect = point["sigma_x"], point["sigma_x"] * point["psi"], point["aspect"]
    if (
        point["edges"] != "SSSS"
        or max(start, end, 0) == 0 > min(start, end)
        or point["sigma_y"] < 0
    ):
        return math.nan
    peak = max(start, end)
    psi = min(start, end) / peak if peak else 1.0
    along, across = peak / en1993.internal_k(psi), point["sigma_y"] * aspect**2 / 4
    spare = 1 - (1 + psi) / 2 * along - across - (1 - psi) / 2 * along**2
    return en1993.shear_k(aspect) * math.sqrt(spare) if spare >= 0 else math.nan


MODEL = Model(
    name="interaction",
    summary="The shear stress that buckles a panel while σx and σy are held fixed.",
    parameters=(
        rectangle.ASPECT,
        *rectangle.parameters("sigma_x", "psi", "sigma_y", "edges", "restraint", "nu"),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(Output("k", "τ_cr/σ_e", "critical shear stress"), buckling.HALF_WAVES),
    solve=partial(buckling.solve_buckling, _plate),
    seconds=lambda point: 2 * buckling.buckling_seconds(_plate(point)),
    example={"sigma_x": (0, 3), "aspect": 1, "sigma_y": 0.5},
    source="Nádai 1925, §§57 and 70",
    checks=(rectangle.check_restraint, _check_supports),
    plate=_plate,
    idealisation=IDEAL,
    codes={"en1993": {"k": _by_en1993}},
)
