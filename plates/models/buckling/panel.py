"""Elastic buckling of a rectangular plate: the general case."""

import math
from dataclasses import replace
from functools import partial

from plates.codes.aisc360 import formulae as aisc360
from plates.codes.en1993 import formulae as en1993
from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.rectangle.plate import Plate
from plates.models.declare import buckling, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.methods import TOL, method_parameter
from plates.models.declare.model import Model, Output, Parameter, Point


def _plate(point: Point) -> Plate:
    length, count = point["held_half_wavelength"], point["held_half_waves"]
    return rectangle.plate_of(
        point, math.pi / length if length else math.pi * count / point["aspect"]
    )


def _check_held_length(
    aspect: float, held_half_wavelength: float | None, held_half_waves: int
) -> None:
    if held_half_wavelength and aspect != math.inf:
        raise InputError(
            "held_half_wavelength is for a strip. Give aspect inf, or held_half_waves."
        )
    if held_half_waves and aspect == math.inf:
        raise InputError("a strip has no half-wave count. Give held_half_wavelength instead.")


def _check_held_count(
    held_half_waves: int, edges: str, tau: float, transverse_at: tuple, d16: float, d26: float
) -> None:
    if held_half_waves and (edges[::2] != "SS" or tau or transverse_at or d16 or d26):
        raise InputError(
            "held_half_waves needs a mode that is one sine wave: ends x = 0 and x = a simply "
            "supported, no tau, d16 or d26, and no transverse stiffeners. Drop it."
        )


def _check_varying(psi_y: float, sigma_y: float, aspect: float, held_half_waves: int) -> None:
    if psi_y == 1 or not sigma_y:
        return
    if aspect == math.inf:
        raise InputError(
            "psi_y varies σy from end to end, but a strip (aspect inf) has no ends. "
            "Give a finite aspect."
        )
    if held_half_waves:
        raise InputError(
            "held_half_waves needs a mode that is one sine wave, and under a σy that varies along "
            "the length there is none. Drop held_half_waves, or give psi_y 1."
        )


def _check_mode_number(mode_number: int, aspect: float, held_half_wavelength: float | None) -> None:
    if mode_number > 1 and aspect == math.inf and not held_half_wavelength:
        raise InputError(
            "a strip (aspect inf) buckles at any wavelength, so its modes cannot be counted. "
            "Give held_half_wavelength, a finite aspect, or mode_number 1."
        )


def _is_plain(point: Point) -> bool:
    extras = point["longitudinal_at"] or point["transverse_at"] or point["foundation"]
    coupled = point["d16"] or point["d26"]
    return not (extras or coupled) and point["ortho_y"] == point["ortho_h"] == 1


def _by_en1993(point: Point) -> float:
    stress = rectangle.stress_of(point)
    k = en1993.panel_factor(point["aspect"], point["edges"], stress)
    return k if _is_plain(point) else math.nan


def _by_aisc360(point: Point) -> float:
    if not _is_plain(point) or point["edges"] != "SSSS" or point["sigma_x"] or point["sigma_y"]:
        return math.nan
    return float(aisc360.shear_k(point["aspect"]) / abs(point["tau"]))


MODEL = Model(
    name="panel",
    summary="Elastic buckling of a rectangular plate with any edges, stresses and stiffeners.",
    parameters=(
        replace(rectangle.ASPECT, kind=Number(0.05, 50, infinite=True)),
        *rectangle.PLATE_PARAMETERS,
        rectangle.PSI_Y,
        buckling.MODE_NUMBER,
        buckling.HELD_HALF_WAVES,
        Parameter(
            "held_half_wavelength",
            "ℓ/b",
            "half-wavelength that a strip is held to",
            Number(0.01, 1e3),
            None,
        ),
        method_parameter(),
        TOL,
    ),
    outputs=(
        Output("k", "k", "factor on the given stresses at which the plate buckles"),
        buckling.HALF_WAVES,
        buckling.HALF_WAVELENGTH,
        buckling.MODE,
        buckling.STIFFENER_DEFLECTION,
    ),
    solve=partial(buckling.solve_buckling, _plate),
    seconds=lambda point: buckling.buckling_seconds(rectangle.plate_of(point)),
    example={"aspect": (0.5, 3), "sigma_x": 1, "tau": 0.5},
    source="Nádai 1925, §§55–61 and 70",
    checks=(
        *rectangle.PLATE_CHECKS,
        rectangle.check_load,
        rectangle.check_supports,
        _check_held_length,
        _check_held_count,
        _check_varying,
        _check_mode_number,
    ),
    plate=rectangle.plate_of,
    idealisation=ideal_plate(rectangle.plate_of),
    codes={"en1993": {"k": _by_en1993}, "aisc360": {"k": _by_aisc360}},
)
