"""The shear that buckles a panel which already carries σx and σy."""

from functools import partial

from plates.mechanics.rectangle.plate import Plate, Stress
from plates.models.base import buckling, methods, rectangle
from plates.models.base.declaration import Model, Output, Point
from plates.models.base.web import UNIT_SHEAR


def _plate(point: Point) -> Plate:
    held = Stress(point["sigma_x"], point["sigma_x"] * point["psi"], point["sigma_y"])
    return rectangle.supported_plate(point, load=UNIT_SHEAR, held=held)


def _check_supports(edges: str, restraint: tuple) -> None:
    rectangle.check_mechanism(Plate(1.0, edges, restraint=rectangle.springs(edges, restraint)))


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
)
