"""The parameters of a panel with real stiffeners, their checks, and the panel they describe."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from inspect import Parameter as Argument
from inspect import Signature
from itertools import combinations, product
from typing import Any, NamedTuple

from plates.errors import InputError, within
from plates.io.kinds import Count, Number, Numbers
from plates.mechanics.folded.wall import Wall, clearance
from plates.mechanics.rectangle import plate as lines
from plates.mechanics.rigidity import isotropic
from plates.models.declare import rectangle
from plates.models.declare.model import Detail, Parameter, Point
from plates.structure.panel import Panel, Rib
from plates.structure.sections import ORDER, Section, Sections, checked, read_sections

FAMILIES = ("longitudinal", "transverse")

_LENGTH = Number(0, 1e9, above=True)
_STRESS = Number(-1e9, 1e9)
_ASPECTS = (0.02, 50)
# The sizes that a number can set, with their symbols and what they are.
_SIZES = {
    "height": ("H", "overall height"),
    "web": ("t_w", "web thickness, or that of a trapezoid's walls"),
    "flange_width": ("W", "flange width, or a trapezoid's FAR"),
    "flange": ("t_f", "flange thickness"),
    "opening": ("W_near", "width at the plate, a trapezoid's NEAR"),
}


SIZE_TOL = Parameter("tol", "tol", "relative error to refine to", Number(1e-4, 0.1), 1e-2)


class Placed(NamedTuple):
    share: float  # y/b or x/a
    section: Section


def _family_parameters(family: str, position: str) -> tuple[Parameter, ...]:
    section, most = f"{family}_section", rectangle.MOST_STIFFENERS
    whose = f"{family} stiffeners'"
    return (
        Parameter(
            f"{family}_at",
            position,
            f"positions {position} of {family} stiffeners",
            Numbers(Number(0, 1), most),
            (),
        ),
        Parameter(
            f"n_{family}",
            f"n_{family[0]}",
            f"number of equally spaced {family} stiffeners",
            Count(0, most),
            None,
        ),
        Parameter(section, "section", f"{whose} section, in mm", Sections(), None),
        *(
            Parameter(f"{family}_{name}", symbol, f"{whose} {what}", _LENGTH, None, "mm", section)
            for name, (symbol, what) in _SIZES.items()
        ),
        Parameter(
            f"{family}_slenderness",
            "H/t_w",
            f"{whose} height over their web thickness",
            Number(1, 1000),
            None,
            needs=section,
        ),
        Parameter(
            f"{family}_area",
            "A",
            f"area of one {family} stiffener; its section keeps its proportions",
            Number(0, 1e18, above=True),
            None,
            "mm²",
            section,
        ),
    )


PANEL_PARAMETERS = (
    Parameter("a", "a", "length, along x", _LENGTH, units="mm"),
    Parameter("b", "b", "width, along y", _LENGTH, units="mm"),
    Parameter("t", "t", "the plate's thickness", _LENGTH, units="mm"),
    Parameter("E", "E", "modulus of elasticity", Number(0, 1e9, above=True), 210_000.0, "MPa"),
    *rectangle.parameters("nu", "edges", "restraint"),
    Parameter(
        "sigma_x", "σ_x", "stress along x at y = 0; compression positive", _STRESS, 0.0, "MPa"
    ),
    rectangle.PSI,
    Parameter(
        "sigma_y", "σ_y", "stress along y at x = 0; compression positive", _STRESS, 0.0, "MPa"
    ),
    rectangle.PSI_Y,
    Parameter(
        "tau", "τ", "shear stress; positive stretches the diagonal x = y", _STRESS, 0.0, "MPa"
    ),
    *_family_parameters("longitudinal", "y/b"),
    *_family_parameters("transverse", "x/a"),
)


def _keys(family: str) -> tuple[str, ...]:
    names = ("at", "section", *_SIZES, "slenderness", "area")
    return (f"n_{family}", *(f"{family}_{name}" for name in names))


def placed(point: Point, family: str) -> tuple[Placed, ...]:
    """The longitudinal or the transverse stiffeners, in order, with any sizes that numbers set."""
    return _placed(family, *(point.get(key) for key in _keys(family)))


@lru_cache(maxsize=1024)
def _placed(
    family: str, count: int | None, at: tuple[float, ...] | None, text: str | None, *sizes: Any
) -> tuple[Placed, ...]:
    if at and count and count != len(at):
        raise InputError(f"n_{family} is {count}, but {family}_at places {len(at)}. Keep one.")
    shares = at or [index / ((count or 0) + 1) for index in range(1, (count or 0) + 1)]
    if not shares:
        if text and count is None:
            raise InputError(f"{family}_section has no place. Give n_{family} or {family}_at.")
        return ()
    if not text:
        raise InputError(
            f"the {family} stiffeners have no section. Give {family}_section, such as "
            "'flat 150x12'."
        )
    with within(f"{family}_section"):
        sections = [_resized(each, family, *sizes) for each in read_sections(text)]
    if len(sections) not in (1, len(shares)):
        raise InputError(
            f"{family}_section has {len(sections)} sections for {len(shares)} stiffeners. "
            "Give one for each stiffener, or one for all."
        )
    return tuple(sorted(map(Placed, shares, sections * (len(shares) // len(sections)))))


def _resized(section: Section, family: str, *numbers: float | None) -> Section:
    """A slenderness sets the web's thickness if the height is given, and else the height.

    An area then scales all the sizes.
    """
    *_, slenderness, area = numbers
    sizes: dict[str, Any] = {k: v for k, v in zip(_SIZES, numbers, strict=False) if v}
    if lacking := set(sizes) - set(ORDER[section.shape]):
        raise InputError(f"a {section.shape} has no size that {family}_{min(lacking)} could set.")
    if slenderness:
        if "height" in sizes and "web" in sizes:
            raise InputError(f"{family}_height, _web and _slenderness are all given. Drop one.")
        if "height" in sizes:
            sizes["web"] = sizes["height"] / slenderness
        else:
            sizes["height"] = slenderness * sizes.get("web", section.web)
    if section.shape == "angle" and section.web == section.flange and "web" in sizes:
        sizes.setdefault("flange", sizes["web"])
    section = checked(section._replace(**sizes))
    if not area:
        return section
    if section.shape == "bulb":
        raise InputError(f"a rolled bulb cannot be scaled by {family}_area. Give {family}_height.")
    scale = math.sqrt(area / section.area)
    sizes = {name: scale * getattr(section, name) for name in ORDER[section.shape]}
    return checked(section._replace(**sizes))


def sections_of(point: Point) -> Detail:
    return Detail("sections", tuple(each for f in FAMILIES for _, each in placed(point, f)))


def panel_of(point: Point) -> Panel:
    supports = supported(point)
    springs = zip(supports.supports, supports.restraint, strict=True)
    return Panel(
        *(point["a"], point["b"], point["t"], point["E"], point["nu"]),
        edges=supports.supports,
        springs=tuple(spring if edge == "E" else 0.0 for edge, spring in springs),
        longitudinal=ribs_of(point, "longitudinal"),
        transverse=ribs_of(point, "transverse"),
    )


def ribs_of(point: Point, family: str) -> tuple[Rib, ...]:
    return tuple(Rib(at, section, area=section.area) for at, section in placed(point, family))


def supported(point: Point) -> lines.Plate:
    edges = point["edges"]
    springs = rectangle.springs(edges, point["restraint"])
    return lines.Plate(point["a"] / point["b"], edges, isotropic(point["nu"]), springs)


def _check_plate(a: float, b: float, t: float) -> None:
    if not _ASPECTS[0] <= a / b <= _ASPECTS[1]:
        raise InputError(
            "a/b is {:.3g}. Give a and b in mm, with a/b from {:g} to {:g}.".format(
                a / b, *_ASPECTS
            )
        )
    if t > min(a, b) / 4:
        raise InputError(f"t = {t:g} is no thin plate on {a:g} by {b:g}. Give all three in mm.")


def _check_supports(edges: str, restraint: tuple) -> None:
    rectangle.check_mechanism(
        lines.Plate(1.0, edges, restraint=rectangle.springs(edges, restraint))
    )


def _check_room(point: Mapping[str, Any], family: str, side_name: str) -> None:
    side, t, stiffeners = point[side_name], point["t"], placed(point, family)
    axis, slack = "y" if side_name == "b" else "x", 1e-9 * side
    for share, section in stiffeners:
        # An open section that stands on an edge is an edge stiffener, and its flange may overhang.
        low, high = (0.0, 0.0) if share in (0, 1) and not section.is_closed else section.reach
        low, high = share * side + low, share * side + high
        if low < -slack or high > side + slack:
            raise InputError(
                f"'{section}' at {share:.4g} leaves the plate: it reaches from {axis} = {low:.4g} "
                f"to {high:.4g}, and {side_name} is {side:g}. Move it inward with {family}_at, or "
                f"make it narrower. Its form is {section.form}."
            )
    for (share, section), (next_share, other) in combinations(stiffeners, 2):
        gap = (next_share - share) * side
        if _overlap(section, other, gap, t):
            raise InputError(
                f"'{section}' at {share:.4g} and '{other}' at {next_share:.4g} overlap: they stand "
                f"{gap:.4g} mm apart. Move them apart with {family}_at, or give fewer or narrower "
                f"ones. The form is {section.form}."
            )


@lru_cache(maxsize=256)
def _overlap(left: Section, right: Section, gap: float, t: float) -> bool:
    if gap + right.feet[0] - left.feet[-1] < (left.web + right.web) / 2:
        return True
    if gap + right.reach[0] - left.reach[1] > max(left.web, left.flange, right.web, right.flange):
        return False
    moved = [
        Wall((y0 + gap, z0), (y1 + gap, z1), thickness)
        for (y0, z0), (y1, z1), thickness, _ in right.walls(t)
    ]
    return any(clearance(one, other) < 0 for one, other in product(left.walls(t), moved))


def _check_crossing(point: Mapping[str, Any]) -> None:
    if all(any(each.is_closed for _, each in placed(point, family)) for family in FAMILIES):
        raise InputError("trapezoids cannot cross trapezoids. Give one family an open section.")


def check_stiffeners(point: Point) -> None:
    for family, side in zip(FAMILIES, "ba", strict=True):
        _check_room(point, family, side)
    _check_crossing(point)


def on_keys(keys: tuple[str, ...], check: Callable[[Point], object]) -> Callable[..., None]:
    """A model's check, whose arguments are the parameters with these names."""

    def run(*values: Any) -> None:
        check(dict(zip(keys, values, strict=True)))

    arguments = [Argument(key, Argument.POSITIONAL_ONLY) for key in keys]
    run.__signature__ = Signature(arguments)  # type: ignore[attr-defined]
    return run


PANEL_CHECKS = (
    _check_plate,
    rectangle.check_restraint,
    _check_supports,
    rectangle.check_load,
    on_keys(("b", "t", *_keys("longitudinal")), lambda p: _check_room(p, "longitudinal", "b")),
    on_keys(("a", "t", *_keys("transverse")), lambda p: _check_room(p, "transverse", "a")),
    on_keys(_keys("longitudinal")[:3] + _keys("transverse")[:3], _check_crossing),
)
