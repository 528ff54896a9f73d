"""The parameters of a rectangular plate, their checks, and the plate they describe."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import cycle, pairwise
from operator import itemgetter
from typing import Any

from plates.errors import InputError
from plates.io.kinds import Edges, Number, Numbers
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rigidity import Rigidity, isotropic
from plates.mechanics.stress import Stress
from plates.models.declare.model import Parameter, Point

MOST_STIFFENERS = 100
_MOST_FIELDS = 400
_CLOSEST_LINES = 1e-3
_NO_STRESS = Stress()
_LONGITUDINAL = itemgetter("longitudinal_at", "gamma_l", "delta_l", "theta_l")
_TRANSVERSE = itemgetter("transverse_at", "gamma_t", "delta_t", "theta_t")
_STIFFNESSES = itemgetter("nu", "ortho_y", "ortho_h", "d12", "d16", "d26")

RIGIDITY = Number(0, 1e9, infinite=True)
STRESS = Number(-1e15, 1e15)
_COUPLING = Number(-1e4, 1e4)
_POSITIONS, _RIGIDITIES, _AREAS = (
    Numbers(kind, MOST_STIFFENERS) for kind in (Number(0, 1), RIGIDITY, Number(0, 100))
)

ASPECT = Parameter("aspect", "β", "aspect ratio a/b", Number(0.05, 50))
NU = Parameter("nu", "ν", "Poisson's ratio", Number(-1, 0.5, above=True), 0.3)
PSI = Parameter("psi", "ψ", "σ_x at y = b over σ_x at y = 0", Number(-100, 100), 1.0)
PSI_Y = Parameter("psi_y", "ψ_y", "σ_y at x = a over σ_y at x = 0", Number(-100, 100), 1.0)
EDGES = Parameter(
    "edges",
    "edges",
    "supports at x = 0, y = 0, x = a, y = b: S simple, C clamped, F free, G guided, E spring",
    Edges(),
    "SSSS",
)


def _stiffener_parameters(kind: str, position: str) -> tuple[Parameter, ...]:
    at, tag = f"{kind}_at", kind[0]
    # Way divides the rigidity B = EI of a transverse stiffener by other lengths.
    others = "; with B = EI, B/aD = γ_t·b/a and B/cD = γ_t·b/c at the spacing c" * (tag == "t")
    properties = (
        ("gamma", "γ", f"bending rigidity EI/bD{others}", _RIGIDITIES),
        ("delta", "δ", "area A/bt", _AREAS),
        ("theta", "θ", "torsional rigidity GJ/bD", _RIGIDITIES),
    )
    return (
        Parameter(at, position, f"positions {position} of {kind} stiffeners", _POSITIONS, ()),
        *(
            Parameter(
                f"{name}_{tag}",
                f"{letter}_{tag}",
                f"{kind} stiffeners' {what}",
                values,
                (),
                needs=at,
            )
            for name, letter, what, values in properties
        ),
    )


PLATE_PARAMETERS = (
    EDGES,
    replace(NU, meaning="Poisson's ratio; without d12, it stands for D12/√(D_x·D_y)"),
    Parameter(
        "restraint",
        "cb/D",
        "rotational spring of E edges; one for all, or one for each",
        Numbers(RIGIDITY, 4),
        (),
        needs="edges",
    ),
    Parameter(
        "sigma_x", "σ_x", "stress along x at y = 0, in σ_e; compression positive", STRESS, 0.0
    ),
    PSI,
    Parameter("sigma_y", "σ_y", "stress along y, in σ_e; compression positive", STRESS, 0.0),
    Parameter(
        "tau", "τ", "shear stress, in σ_e; positive stretches the diagonal x = y", STRESS, 0.0
    ),
    *_stiffener_parameters("longitudinal", "y/b"),
    *_stiffener_parameters("transverse", "x/a"),
    Parameter(
        "ortho_y", "D_y/D_x", "bending stiffness across, over that along", Number(1e-4, 1e4), 1.0
    ),
    Parameter(
        "ortho_h",
        "H/D_x",
        "effective torsional stiffness D12 + 2·D66, over D_x",
        Number(0, 1e4),
        1.0,
    ),
    Parameter(
        "d12",
        "D_12/D_x",
        "stiffness that couples the two curvatures, over D_x; it takes the place of nu",
        Number(-100, 100),
        None,
    ),
    Parameter(
        "d16",
        "D_16/D_x",
        "stiffness that couples bending along x with twist, over D_x",
        _COUPLING,
        0.0,
    ),
    Parameter(
        "d26",
        "D_26/D_x",
        "stiffness that couples bending along y with twist, over D_x",
        _COUPLING,
        0.0,
    ),
    Parameter("foundation", "kb⁴/D", "modulus of an elastic foundation", Number(0, 1e9), 0.0),
)


BY_NAME = {parameter.name: parameter for parameter in (*PLATE_PARAMETERS, NU)}


def parameters(*names: str) -> list[Parameter]:
    return [BY_NAME[name] for name in names]


def stress_of(point: Point) -> Stress:
    x, y = point["sigma_x"], point["sigma_y"]
    return Stress(x, x * point["psi"], y, y * point.get("psi_y", 1.0), point["tau"])


@lru_cache(maxsize=1024)
def _rigidity(
    nu: float, ortho_y: float, ortho_h: float, d12: float | None, d16: float = 0.0, d26: float = 0.0
) -> Rigidity:
    return Rigidity(
        1.0, ortho_y, ortho_h, nu * math.sqrt(ortho_y) if d12 is None else d12, d16, d26
    )


def plate_of(point: Point, wavenumber: float = 0.0) -> Plate:
    return Plate(
        point["aspect"],
        point["edges"],
        _rigidity(*_STIFFNESSES(point)),
        springs(point["edges"], point["restraint"]),
        stress_of(point),
        _NO_STRESS,
        point["longitudinal_at"] and stiffeners(*_LONGITUDINAL(point)),
        point["transverse_at"] and stiffeners(*_TRANSVERSE(point)),
        point["foundation"],
        wavenumber,
        point.get("mode_number", 1),
    )


def prestressed_plate(point: Point) -> Plate:
    """The plate with its stresses held at their given size."""
    return plate_of(point)._replace(load=_NO_STRESS, held=stress_of(point))


@lru_cache
def springs(edges: str, restraint: tuple[float, ...]) -> tuple[float, ...]:
    """One for each edge, from one for all, one for each edge, or one for each E."""
    if len(restraint) == 4:
        return restraint
    given = cycle(restraint or (0.0,))
    return tuple(next(given) if edge == "E" else 0.0 for edge in edges)


def supported_plate(point: Point, **more: Any) -> Plate:
    edges = point["edges"]
    return Plate(
        point["aspect"], edges, isotropic(point["nu"]), springs(edges, point["restraint"]), **more
    )


def stiffeners(
    positions: tuple[float, ...], *properties: tuple[float, ...]
) -> tuple[Stiffener, ...]:
    """Each property is one value for each stiffener, one for all, or none for zero."""
    if not positions:
        return ()
    count = len(positions)
    columns = [
        values if len(values) == count else (values or (0.0,)) * count for values in properties
    ]
    return tuple(sorted(map(Stiffener, positions, *columns)))


def equally_spaced(count: int, bending: float) -> tuple[Stiffener, ...]:
    return tuple(Stiffener(index / (count + 1), bending) for index in range(1, count + 1))


def check_restraint(edges: str, restraint: tuple) -> None:
    if "E" in edges and not restraint:
        raise InputError(f"edges {edges} has a spring edge E. Give its stiffness, as restraint.")
    if "E" in edges and len(restraint) not in (1, 4, edges.count("E")):
        raise InputError(
            f"restraint has {len(restraint)} values for edges {edges}. Give one for all, one for "
            "each E, or one for each of the four edges."
        )


def check_load(sigma_x: float, sigma_y: float, tau: float) -> None:
    if not (sigma_x or sigma_y or tau):
        raise InputError(
            "the plate has no load. Give sigma_x, sigma_y or tau a value other than 0."
        )


def check_mechanism(plate: Plate, mend: str = "Support or clamp another edge.") -> None:
    if plate.is_mechanism:
        raise InputError(
            f"edges {plate.edges} leave the plate a mechanism: it can move without bending. {mend}"
        )


def check_supports(
    aspect: float,
    edges: str,
    restraint: tuple,
    foundation: float,
    sigma_y: float,
    longitudinal_at: tuple,
    gamma_l: tuple,
    theta_l: tuple,
) -> None:
    # Two supported edges hold any finite plate.
    if aspect == math.inf or edges.count("S") + edges.count("C") < 2:
        ribs = stiffeners(longitudinal_at, gamma_l, (), theta_l)
        load = Stress.of(y=(sigma_y, sigma_y))
        check_mechanism(
            Plate(
                aspect,
                edges,
                restraint=springs(edges, restraint),
                load=load,
                longitudinal=ribs,
                foundation=foundation,
            ),
            "Support or clamp another edge, or give a foundation.",
        )


def check_positions(name: str, positions: tuple[float, ...]) -> None:
    lines = sorted([*positions, *({0.0, 1.0} - set(positions))])
    for first, second in pairwise(lines):
        if second - first < _CLOSEST_LINES * (1 - 1e-9):
            raise InputError(
                f"{name}: the lines at {first:g} and {second:g} are closer than "
                f"{_CLOSEST_LINES:g}. Move them apart, or merge them into one."
            )


def check_stiffeners(name: str, positions: tuple, **properties: tuple) -> None:
    if not positions:
        return
    check_positions(name, positions)
    if not any(properties.values()):
        raise InputError(
            f"{name} places stiffeners with no rigidity. Give {next(iter(properties))}."
        )
    check_counts(name, positions, **properties)


def check_counts(name: str, positions: tuple, **properties: tuple) -> None:
    for key, values in properties.items():
        if len(values) not in (0, 1, len(positions)):
            raise InputError(
                f"{key} has {len(values)} values for the {len(positions)} in {name}. "
                "Give one for each stiffener, or one for all."
            )


def _check_longitudinal(
    longitudinal_at: tuple, gamma_l: tuple, delta_l: tuple, theta_l: tuple
) -> None:
    check_stiffeners(
        "longitudinal_at", longitudinal_at, gamma_l=gamma_l, delta_l=delta_l, theta_l=theta_l
    )


def _check_transverse(transverse_at: tuple, gamma_t: tuple, delta_t: tuple, theta_t: tuple) -> None:
    check_stiffeners(
        "transverse_at", transverse_at, gamma_t=gamma_t, delta_t=delta_t, theta_t=theta_t
    )


def _check_size(longitudinal_at: tuple, transverse_at: tuple) -> None:
    fields = (len(longitudinal_at) + 1) * (len(transverse_at) + 1)
    if fields > _MOST_FIELDS:
        raise InputError(
            f"longitudinal_at and transverse_at cut the plate into {fields} fields, past the "
            f"limit of {_MOST_FIELDS}. Use fewer, or smear them into ortho_y and ortho_h."
        )


def _check_strip(aspect: float, edges: str, transverse_at: tuple) -> None:
    if aspect == math.inf and transverse_at:
        raise InputError(
            "transverse_at has no meaning on a strip (aspect inf). Give a finite aspect."
        )
    if aspect == math.inf and "F" in edges[::2]:
        raise InputError(
            f"edges {edges} has a free end, which buckles first, but a strip (aspect inf) has no "
            "ends. Give a long finite aspect, such as 20."
        )


def _check_material(
    edges: str, nu: float, ortho_y: float, ortho_h: float, d12: float | None
) -> None:
    coupling = _rigidity(nu, ortho_y, ortho_h, d12).d12
    if coupling**2 >= ortho_y:
        raise InputError(
            f"d12 {coupling:g} makes a material that is not positive definite. Give D12/D_x, "
            f"which is smaller in size than √ortho_y = {math.sqrt(ortho_y):g}."
        )
    if d12 is not None and (ortho_h < d12 or (ortho_h == d12 and "F" in edges)):
        raise InputError(
            f"ortho_h {ortho_h:g} leaves the plate no stiffness in twist. Give "
            f"(D12 + 2·D66)/D_x, which is more than d12 = {d12:g}."
        )
    if "F" in edges and ortho_h <= coupling:
        raise InputError(
            f"ortho_h {ortho_h:g} leaves the plate no stiffness in twist, which a free edge needs. "
            f"Give more than nu·√ortho_y = {coupling:g}, or give d12."
        )


def _check_anisotropy(
    edges: str, nu: float, ortho_y: float, ortho_h: float, d12: float | None, d16: float, d26: float
) -> None:
    rigidity = _rigidity(nu, ortho_y, ortho_h, d12, d16, d26)
    if not rigidity.is_anisotropic:
        return
    # Without a free edge D12 does no work, so the one that nu implies is no ground for a refusal.
    matters = d12 is not None or "F" in edges
    if not (rigidity.is_positive_definite if matters else rigidity.resists_every_wave):
        raise InputError(
            f"d16 {d16:g} and d26 {d26:g} make a material that is not positive definite. Give "
            "D16/D11 and D26/D11 together with ortho_y = D22/D11, ortho_h = (D12 + 2·D66)/D11 "
            "and d12 = D12/D11 of the same plate."
        )


PLATE_CHECKS = (
    check_restraint,
    _check_longitudinal,
    _check_transverse,
    _check_size,
    _check_strip,
    _check_material,
    _check_anisotropy,
)
