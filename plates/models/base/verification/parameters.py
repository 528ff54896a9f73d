"""The parameters of a verified panel, their checks, and the design that they describe."""

from dataclasses import replace
from inspect import signature
from typing import Any

from plates.codes.en1993_stress import Stresses
from plates.errors import InputError
from plates.mechanics.rectangle.plate import Plate
from plates.models.base import buckling, rectangle, stiffened
from plates.models.base.declaration import Parameter, Point
from plates.models.base.kinds import Count, Flag, Number
from plates.models.base.methods import TOL
from plates.models.base.verification.geometry import Panel, Rib
from plates.models.base.verification.outcome import Design

_AMOUNT = Number(0, 1e18, infinite=True)
_MOST_SUBPANELS = 400


def _line_parameters(family: str) -> tuple[Parameter, ...]:
    meanings = {
        "I": ("second moment of area with any plating, in place of a section", "mm⁴"),
        "A": ("area without plating, beside I", "mm²"),
        "J": ("torsion constant, beside I", "mm⁴"),
    }
    names = {f"{letter}_{family[0]}": each for letter, each in meanings.items()}
    return tuple(
        Parameter(name, name, f"{family} stiffeners' {meaning}", _AMOUNT, None, unit)
        for name, (meaning, unit) in names.items()
    )


_GEOMETRY = (
    *(replace(p, default=None) if p.name in ("a", "t") else p for p in stiffened.PANEL_PARAMETERS),
    Parameter("aspect", "a/b", "aspect ratio, in place of a", Number(0.02, 50), None),
    Parameter("slenderness", "b/t", "width over thickness, in place of t", Number(4, 1e4), None),
    *(each for family in stiffened.FAMILIES for each in _line_parameters(family)),
)
PARAMETERS = (
    *_GEOMETRY,
    Parameter(
        "fy", "f_y", "yield stress; left out, the panel is not checked", Number(1, 1e4), None, "MPa"
    ),
    Parameter("gamma_M1", "γ_M1", "partial factor, a national choice", Number(1, 2), 1.1),
    Parameter(
        "eta",
        "η",
        "factor in χ_w, a national choice; left out, 1.2 up to f_y = 460 MPa, else 1",
        Number(1, 1.2),
        None,
    ),
    Parameter(
        "rigid_end_post", "rigid end post", "whether χ_w may count on one", Flag(), default=False
    ),
    Parameter(
        "needed", "needed", "whether to find the I that the stiffeners need", Flag(), default=False
    ),
    Parameter(
        "fraction",
        "fraction",
        "share of the lone subpanel's load for which the needed I is found",
        Number(0, 2, above=True),
        1.0,
    ),
    replace(buckling.MODE_NUMBER, meaning="a verdict rests on the lowest mode", kind=Count(1, 1)),
    replace(TOL, default=1e-3),
)


def design_of(point: Point) -> Design:
    point = _sized(point)
    springs = rectangle.springs(point["edges"], point["restraint"])
    edges = Plate(1.0, point["edges"], restraint=springs).supports
    a, b, t, modulus, nu = (point[name] for name in ("a", "b", "t", "E", "nu"))
    springs = tuple(c if edge == "E" else 0.0 for c, edge in zip(springs, edges, strict=True))
    longitudinal, transverse = (_ribs(point, family) for family in stiffened.FAMILIES)
    epsilon = (235 / (point["fy"] or 235)) ** 0.5
    panel = Panel(a, b, t, modulus, nu, edges, springs, longitudinal, transverse, epsilon)
    load = stiffened.load_of(point)
    stresses = Stresses(load[:2], load[2:4], load.shear)
    return Design(
        panel, stresses, point["fy"], point["gamma_M1"], point["eta"], point["rigid_end_post"]
    )


def _sized(point: Point) -> dict[str, Any]:
    """With a and t in mm, however they were given."""
    for size, ratio in (("a", "aspect"), ("t", "slenderness")):
        if point[size] is None and point[ratio] is None:
            raise InputError(f"{size} is missing. Give it in mm, or give {ratio}.")
        if point[size] and point[ratio]:
            raise InputError(f"{size} and {ratio} are both given. Keep one.")
    a = point["a"] or point["aspect"] * point["b"]
    return {**point, "a": a, "t": point["t"] or point["b"] / point["slenderness"]}


def _ribs(point: Point, family: str) -> tuple[Rib, ...]:
    tag, count, at = family[0], point[f"n_{family}"], point[f"{family}_at"]
    inertia, area, torsion = (point[f"{letter}_{tag}"] for letter in "IAJ")
    has_section = bool(point[f"{family}_section"])
    if has_section and (inertia is not None or area is not None):
        raise InputError(f"{family}_section: give either it, or I_{tag} with A_{tag}.")
    if inertia is None:
        if not has_section and (count or at):
            raise InputError(
                f"the {family} stiffeners have no section. Give {family}_section, such as "
                f"'flat 150x12', or else I_{tag} with A_{tag}."
            )
        return tuple(Rib(at, each, area=each.area) for at, each in stiffened.placed(point, family))
    if at and count is not None and count != len(at):
        raise InputError(f"n_{family} is {count}, but {family}_at places {len(at)}. Keep one.")
    if not at and count is None and inertia:
        raise InputError(f"I_{tag} has no place. Give n_{family} or {family}_at.")
    shares = sorted(at) or [index / (count + 1) for index in range(1, (count or 0) + 1)]
    rectangle.check_positions(f"{family}_at", tuple(shares))
    if shares and area is None and point["sigma_x" if tag == "l" else "sigma_y"]:
        raise InputError(f"A_{tag} is missing, but the stiffeners carry stress. Give their area.")
    return tuple(Rib(share, None, inertia, area or 0.0, torsion or 0.0) for share in shares)


def check_geometry(point: Point) -> None:
    point = _sized(point)
    counts = [len(_ribs(point, family)) + 1 for family in stiffened.FAMILIES]
    if counts[0] * counts[1] > _MOST_SUBPANELS:
        raise InputError(
            f"the stiffeners cut the plate into {counts[0] * counts[1]} subpanels, past the limit "
            f"of {_MOST_SUBPANELS}. Check a part of the panel."
        )
    for family in stiffened.FAMILIES:
        if not point[f"{family}_section"]:
            point |= {f"n_{family}": None, f"{family}_at": ()}
    for check in stiffened.PANEL_CHECKS:
        if check is not rectangle.check_load:
            check(*(point[name] for name in signature(check).parameters))


CHECKS = (
    rectangle.check_load,
    stiffened.on_keys(
        tuple(p.name for p in _GEOMETRY if p.name not in ("psi", "psi_y", "tau")), check_geometry
    ),
)
