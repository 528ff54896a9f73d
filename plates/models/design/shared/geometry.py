"""A panel to verify, whose stiffeners are sections or lines: its parameters and their checks."""

from dataclasses import replace
from inspect import signature
from typing import Any

from plates.errors import InputError
from plates.io.kinds import Number
from plates.models.declare import real_panel, rectangle
from plates.models.declare.model import Parameter, Point
from plates.structure.panel import Panel, Rib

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


PARAMETERS = (
    *(replace(p, default=None) if p.name in ("a", "t") else p for p in real_panel.PANEL_PARAMETERS),
    Parameter("aspect", "a/b", "aspect ratio, in place of a", Number(0.02, 50), None),
    Parameter("slenderness", "b/t", "width over thickness, in place of t", Number(4, 1e4), None),
    *(each for family in real_panel.FAMILIES for each in _line_parameters(family)),
)


def panel_of(point: Point) -> Panel:
    point = _sized(point)
    longitudinal, transverse = (_ribs(point, family) for family in real_panel.FAMILIES)
    panel = real_panel.panel_of(_without_lines(point))
    return panel._replace(longitudinal=longitudinal, transverse=transverse)


def _without_lines(point: dict[str, Any]) -> dict[str, Any]:
    for family in real_panel.FAMILIES:
        if not point[f"{family}_section"]:
            point = point | {f"n_{family}": None, f"{family}_at": ()}
    return point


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
        return real_panel.ribs_of(point, family)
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
    counts = [len(_ribs(point, family)) + 1 for family in real_panel.FAMILIES]
    if counts[0] * counts[1] > _MOST_SUBPANELS:
        raise InputError(
            f"the stiffeners cut the plate into {counts[0] * counts[1]} subpanels, past the limit "
            f"of {_MOST_SUBPANELS}. Check a part of the panel."
        )
    point = _without_lines(point)
    for check in real_panel.PANEL_CHECKS:
        if check is not rectangle.check_load:
            check(*(point[name] for name in signature(check).parameters))


CHECKS = (
    rectangle.check_load,
    real_panel.on_keys(
        tuple(p.name for p in PARAMETERS if p.name not in ("psi", "psi_y", "tau")), check_geometry
    ),
)
