"""Klöppel and Scheer's minimum rigidity γ* of longitudinal stiffeners."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from plates.errors import InputError
from plates.mechanics.buckling import subpanels
from plates.mechanics.rectangle.plate import Plate
from plates.models.buckling.shared import rigidity
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import REQUIRED, Model, Output, Point, Result

_NARROWEST = 0.02


def _plate(point: Point) -> Plate:
    ribs = rectangle.stiffeners(point["longitudinal_at"], (), point["delta_l"], point["theta_l"])
    return Plate(point["aspect"], load=rectangle.stress_of(point), longitudinal=ribs)


def _solve(points: Sequence[Point]) -> list[Result]:
    return rigidity.solve_rigidity(points, list(map(_plate, points)), subpanels.weakest_subpanels)


def _check_stiffeners(longitudinal_at: tuple, delta_l: tuple, theta_l: tuple) -> None:
    lines = sorted([0.0, *longitudinal_at, 1.0])
    if not longitudinal_at or min(q - p for p, q in pairwise(lines)) < _NARROWEST * (1 - 1e-9):
        raise InputError(
            f"longitudinal_at needs stiffeners at least {_NARROWEST:g} from each other and from "
            "the edges. Move them."
        )
    rectangle.check_counts("longitudinal_at", longitudinal_at, delta_l=delta_l, theta_l=theta_l)


MODEL = Model(
    name="longitudinal_rigidity",
    summary="The least rigidity of longitudinal stiffeners at which the weakest subpanel governs.",
    parameters=(
        rectangle.ASPECT,
        replace(rectangle.BY_NAME["longitudinal_at"], default=REQUIRED),
        *rectangle.parameters("delta_l", "theta_l", "sigma_x", "psi", "sigma_y", "tau", "nu"),
        rigidity.fraction_parameter("the weakest lone, simply supported subpanel's k", 1.0),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("gamma_min", "γ*", "least rigidity EI/bD of each stiffener"),
        Output("k", "k", "the factor on the given stresses that the panel then reaches"),
    ),
    solve=_solve,
    seconds=lambda point: (0.003 if point["tau"] else 3e-4) * (1 + point["aspect"]),
    example={"aspect": (0.5, 3), "longitudinal_at": 0.5, "sigma_x": 1},
    source="Nádai 1925, §70",
    checks=(rectangle.check_load, _check_stiffeners),
    plate=_plate,
    idealisation=ideal_plate(_plate),
)
