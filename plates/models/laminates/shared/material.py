"""A laminate's material, as plies or as a D matrix: its parameters, checks and stiffnesses."""

import math
from functools import lru_cache
from operator import itemgetter

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.rigidity import Rigidity
from plates.models.declare.model import Parameter, Point
from plates.structure.laminate import Lamina, Laminate, laminate_of
from plates.structure.layup import Layups, angles, uses_theta

LENGTH = Number(0, 1e6, above=True)
_MODULUS, _STIFFNESS = Number(0, 1e7, above=True), Number(-1e18, 1e18)
_SHEAR = Number(0, 1e15, above=True)
_MOST_ORTHOTROPY = 1e4
PLY = ("ply_t", "E1", "E2", "G12", "nu12")
D_MATRIX = {
    "D11": "bending stiffness along x",
    "D12": "stiffness that couples the two curvatures",
    "D16": "stiffness that couples bending along x with twist",
    "D22": "bending stiffness along y",
    "D26": "stiffness that couples bending along y with twist",
    "D66": "twisting stiffness",
}
_FORMS = "Give layup with ply_t, E1, E2, G12 and nu12, or else D11, D12, D22 and D66"

PARAMETERS = (
    Parameter("layup", "layup", "the plies' angles, which turn from x toward y", Layups(), None),
    Parameter(
        "theta", "θ", "the angle that theta stands for in the layup", Number(-180, 180), None, "°"
    ),
    Parameter("ply_t", "t_ply", "one ply's thickness", LENGTH, None, "mm"),
    Parameter("E1", "E_1", "a ply's modulus along its fibres", _MODULUS, None, "MPa"),
    Parameter("E2", "E_2", "a ply's modulus across its fibres", _MODULUS, None, "MPa"),
    Parameter("G12", "G_12", "a ply's shear modulus in its plane", _MODULUS, None, "MPa"),
    Parameter("nu12", "ν_12", "a ply's major Poisson's ratio", Number(-100, 100), None),
    Parameter(
        "G13",
        "G_13",
        "a ply's transverse shear modulus along its fibres; else G12",
        _MODULUS,
        None,
        "MPa",
    ),
    Parameter(
        "G23",
        "G_23",
        "that across its fibres; else E2/3, or G12/10 if G12 exceeds E2, as in timber",
        _MODULUS,
        None,
        "MPa",
    ),
    *(
        Parameter(name, f"D_{name[1:]}", meaning, _STIFFNESS, None, "Nmm")
        for name, meaning in D_MATRIX.items()
    ),
    Parameter("t", "t", "thickness of a plate that is given by its D matrix", LENGTH, None, "mm"),
    Parameter(
        "A55", "A_55", "transverse shear stiffness along x; else the plies'", _SHEAR, None, "N/mm"
    ),
    Parameter(
        "A44",
        "A_44",
        "transverse shear stiffness along y; else the plies', or A55",
        _SHEAR,
        None,
        "N/mm",
    ),
)
_VALUES = itemgetter(*(each.name for each in PARAMETERS))


def laminate_at(point: Point) -> Laminate:
    return _laminate(_VALUES(point))


@lru_cache(maxsize=4096)  # a sweep asks at every point
def _laminate(values: tuple) -> Laminate:
    given = dict(zip((each.name for each in PARAMETERS), values, strict=True))
    if given["layup"] is None:
        shear = given["A55"] or given["A44"] or math.nan
        rigidity = _of_matrix(*(given[name] for name in D_MATRIX))
        found = Laminate(rigidity, given["t"] or math.nan, (shear, shear))
    else:
        t, e1, e2, g12, nu12 = (given[name] for name in PLY)
        g23 = given["G23"] or (g12 / 10 if g12 > e2 else e2 / 3)
        lamina = Lamina(t, e1, e2, g12, nu12, given["G13"] or g12, g23)
        found = laminate_of(lamina, angles(given["layup"], given["theta"]))
    return found._replace(shear=(given["A55"] or found.shear[0], given["A44"] or found.shear[1]))


def _of_matrix(*entries: float | None) -> Rigidity:
    d11, d12, d16, d22, d26, d66 = (each or 0.0 for each in entries)
    return Rigidity.of(np.array([[d11, d12, d16], [d12, d22, d26], [d16, d26, d66]]))


def _check_theta(layup: str | None, theta: float | None) -> None:
    if theta is None and layup and uses_theta(layup):
        raise InputError(f"the layup {layup} needs theta. Give that angle, in degrees.")
    if theta is not None and not (layup and uses_theta(layup)):
        raise InputError(
            "theta does nothing unless the layup names it, as [theta/-theta]s does. Drop it."
        )


def _check_plies(
    layup: str | None,
    ply_t: float | None,
    E1: float | None,
    E2: float | None,
    G12: float | None,
    nu12: float | None,
) -> None:
    values = dict(zip(PLY, (ply_t, E1, E2, G12, nu12), strict=True))
    missing = [name for name, value in values.items() if value is None]
    if layup is not None and missing:
        raise InputError(f"the layup lacks {', '.join(missing)}. {_FORMS}, in mm, N and MPa.")
    if layup is None or E1 is None or E2 is None or G12 is None or nu12 is None:
        return
    if nu12**2 * E2 >= E1:
        raise InputError(
            f"nu12 {nu12:g} makes a ply that is not positive definite. It must be smaller in size "
            f"than √(E1/E2) = {math.sqrt(E1 / E2):.4g}, as in E1=140000 E2=9000 G12=5000 nu12=0.3."
        )
    if max(E1, E2, G12) > _MOST_ORTHOTROPY * min(E1, E2, G12):
        raise InputError(
            f"E1, E2 and G12 differ by more than a factor of {_MOST_ORTHOTROPY:g}. Give all three "
            "in MPa, as in E1=140000 E2=9000 G12=5000."
        )


def _check_matrix(
    layup: str | None,
    D11: float | None,
    D12: float | None,
    D16: float | None,
    D22: float | None,
    D26: float | None,
    D66: float | None,
) -> None:
    values = dict(zip(D_MATRIX, (D11, D12, D16, D22, D26, D66), strict=True))
    if layup is not None:
        if given := [name for name, value in values.items() if value is not None]:
            raise InputError(f"both layup and {given[0]} are given. {_FORMS}.")
        return
    if missing := [name for name in ("D11", "D12", "D22", "D66") if values[name] is None]:
        what = "the plate has no material" if len(missing) == 4 else f"{missing[0]} is missing"
        raise InputError(f"{what}. {_FORMS}, with D16 and D26 unless they are 0.")
    rigidity = _of_matrix(*values.values())
    if not rigidity.is_positive_definite:
        raise InputError(
            "the D matrix is not positive definite. It is [[D11, D12, D16], [D12, D22, D26], "
            "[D16, D26, D66]] in Nmm, with D11, D22 and D66 above 0, D12² below D11·D22, and D16 "
            "and D26 small enough for its determinant to be above 0."
        )
    if not 1 / _MOST_ORTHOTROPY <= rigidity.d22 / rigidity.d11 <= _MOST_ORTHOTROPY:
        raise InputError(
            f"D11 and D22 differ by more than a factor of {_MOST_ORTHOTROPY:g}. Give both in Nmm."
        )


def _check_thickness(layup: str | None, ply_t: float | None, t: float | None) -> None:
    if layup and ply_t and t:
        count = len(angles(layup, 0.0))
        if not math.isclose(t, count * ply_t, rel_tol=0.02):
            raise InputError(
                f"t is {t:g} mm, but the layup's {count} plies make {count * ply_t:g} mm. Drop t, "
                "or mend the layup or ply_t."
            )


def _check_mass(layup: str | None, t: float | None, density: float | None) -> None:
    if density and layup is None and t is None:
        raise InputError("density gives no mass without a thickness. Give t with the D matrix.")


CHECKS = (_check_matrix, _check_plies, _check_theta, _check_thickness, _check_mass)
