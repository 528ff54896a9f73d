"""Elastic buckling of a rectangular plate: the general case."""

from dataclasses import replace
from functools import partial

from plates.errors import InputError
from plates.mechanics.plate import Plate, Stress
from plates.models.base import buckling, rectangle
from plates.models.base.declaration import Model, Output
from plates.models.base.kinds import Number
from plates.models.base.methods import TOL, method_parameter


def _check_load(sigma_x: float, sigma_y: float, tau: float) -> None:
    if not (sigma_x or sigma_y or tau):
        raise InputError(
            "the plate has no load. Give sigma_x, sigma_y or tau a value other than 0."
        )


def _check_supports(
    aspect: float,
    edges: str,
    restraint: float | None,
    foundation: float,
    sigma_y: float,
    longitudinal_at: tuple,
    gamma_l: tuple,
    theta_l: tuple,
) -> None:
    if "F" not in edges and "G" not in edges:
        return
    ribs = rectangle.stiffeners(longitudinal_at, gamma_l, (), theta_l)
    load = Stress(y=sigma_y)
    plate = Plate(aspect, edges, 0, restraint or 0, load, longitudinal=ribs, foundation=foundation)
    if plate.is_mechanism:
        raise InputError(
            f"edges {edges} leave the plate a mechanism: it can move without bending. "
            "Support or clamp another edge, or give a foundation."
        )


MODEL = Model(
    name="panel",
    summary="Elastic buckling of a rectangular plate with any edges, stresses and stiffeners.",
    parameters=(
        replace(rectangle.ASPECT, kind=Number(0.05, 50, infinite=True)),
        *rectangle.PLATE_PARAMETERS,
        method_parameter(),
        TOL,
    ),
    outputs=(
        Output("k", "k", "lowest factor on the given stresses at which the plate buckles"),
        buckling.HALF_WAVES,
        buckling.HALF_WAVELENGTH,
        buckling.MODE,
        buckling.STIFFENER_DEFLECTION,
    ),
    solve=partial(buckling.solve_buckling, rectangle.plate_of),
    seconds=lambda point: buckling.buckling_seconds(rectangle.plate_of(point)),
    checks=(*rectangle.PLATE_CHECKS, _check_load, _check_supports),
    plate=rectangle.plate_of,
)
