"""The greatest load of an imperfect, elastic–plastic panel with real stiffeners."""

import math
from dataclasses import replace

from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import Design
from plates.errors import InputError
from plates.io.kinds import Choice, Count, Flag, Number
from plates.mechanics.rectangle import plate as lines
from plates.mechanics.ultimate.imperfections import Imperfection, patterns, reversible
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.mesh import half_waves_to_resolve, out_of_range
from plates.mechanics.ultimate.shape import Failure
from plates.mechanics.ultimate.strength import least_strength
from plates.models.declare import real_panel, rectangle
from plates.models.declare.methods import TOL
from plates.models.declare.model import Model, Output, Parameter, Point, Result, each_point

_BOW = Number(-1e6, 1e6)
_SIZES = {
    "bow_overall": "overall",
    "bow_local": "local",
    "twist": "twist",
    "half_waves": "half_waves",
}
_STRESSES = {"sigma_x": "σ_x,u", "sigma_y": "σ_y,u", "tau": "τ_u"}
_MOST_BOW = 0.1  # over the shorter side

PARAMETERS = (
    *real_panel.PANEL_PARAMETERS,
    Parameter("fy", "f_y", "yield stress", Number(1, 1e4), units="MPa"),
    Parameter(
        "q",
        "q",
        "pressure, applied first and held; positive toward the stiffeners",
        Number(-1e6, 1e6),
        0.0,
        "kPa",
    ),
    Parameter(
        "sides",
        "sides",
        "the edges along the stiffeners, in the plate's plane; left out, straight unless a "
        "stress varies",
        Choice(("straight", "free")),
        None,
    ),
    Parameter(
        "spans",
        "spans",
        "one hinged span, or stiffeners that run on over their frames",
        Choice(("single", "continuous")),
        "single",
    ),
    Parameter(
        "bow_overall",
        "w_0",
        "bow of the whole panel, toward the stiffeners; left out, the worst of a set with "
        "min(a, b)/400",
        _BOW,
        None,
        "mm",
    ),
    Parameter(
        "bow_local",
        "w_l",
        "bow of the widest subpanel; left out, 1/200 of its shorter side",
        _BOW,
        None,
        "mm",
    ),
    Parameter(
        "twist",
        "φ_0",
        "twist of open stiffeners at mid-span; left out, 1/50",
        Number(-0.2, 0.2),
        None,
    ),
    Parameter(
        "half_waves",
        "m",
        "half-waves of the local bows along the stiffeners; left out, about square",
        Count(1, 40),
        None,
    ),
    Parameter("with_margin", "with margin", "whether to find the margin too", Flag(), False),
    replace(TOL, kind=Number(3e-3, 0.1), default=0.02),
)


def _loaded(point: Point) -> LoadedPanel:
    return LoadedPanel.of(
        real_panel.panel_of(point).folded(),
        point["fy"],
        rectangle.stress_of(point),
        point["q"] / 1000,
        point.get("sides"),
        point["spans"] == "continuous",
    )


def _solve(point: Point) -> Result:
    panel = _loaded(point)
    given = {part: point[name] for name, part in _SIZES.items() if point.get(name) is not None}
    sizes = Imperfection.usual(panel)._replace(**given)
    if "overall" in given:
        found = least_strength(panel, [sizes], point["tol"])
    else:
        open_signs = [part for part in reversible(panel) if part not in given]
        found = least_strength(panel, patterns(panel, sizes), point["tol"], open_signs)
    worst, failure = found.collapse.imperfection, found.collapse.failure
    values = {
        "alpha_u": found.factor,
        "strength": found.factor / panel.yield_factor,
        **{f"{name}_u": found.factor * point[name] for name in _STRESSES},
        **_slenderness(panel),
        "margin": found.factor * _by_reduced_stress(point) if point["with_margin"] else math.nan,
        "governing_bow": worst.overall,
        "governing_bow_local": worst.local,
        "governing_twist": worst.twist,
        "governing_half_waves": worst.waves_in(panel, panel.widths.max()),
    }
    values |= {} if failure is None else {"failure": failure}
    return Result(values, found.error, found.status, found.collapse)


def _slenderness(panel: LoadedPanel) -> dict[str, float]:
    plate, root = panel.plate, math.sqrt(panel.fy / panel.plate.modulus)
    squares = [
        (each.inertia(plate.t * width) + width * plate.t**3 / 12)
        / (each.moments()[0] + plate.t * width)
        for each, width in zip(plate.longitudinal, plate.platings(), strict=True)
    ]
    return {
        "beta": root * min(plate.a, panel.widths.max()) / plate.t,
        "lambda_c": root * plate.a / (math.pi * math.sqrt(min(squares, default=math.nan))),
    }


def _by_reduced_stress(point: Point) -> float:
    """Its utilisation under the in-plane stresses alone, with no partial factor."""
    choices = {name: each.default for name, each in ReducedStress.columns.items()} | {"gamma_M1": 1}
    design = Design(
        real_panel.panel_of(point), rectangle.stress_of(point), point["fy"], choices, 1e-3
    )
    return ReducedStress().verify([design])[0].utilisation


def _seconds(point: Point) -> float:
    panel = _loaded(point)
    walls = sum(1 + len(each.walls) / 2 for each in panel.plate.longitudinal) + 1
    waves = half_waves_to_resolve(panel) * (1 + panel.is_continuous)
    return 0.012 * walls * (waves + 1) ** 1.3 * (2 if point.get("bow_overall") is None else 1)


def _check_panel(point: Point) -> None:
    if reason := out_of_range(_loaded({**point, "q": 0.0})):
        raise InputError(f"{reason[0]}. {reason[1]}")


def _check_bows(a: float, b: float, bow_overall: float | None, bow_local: float | None) -> None:
    for name, bow in (("bow_overall", bow_overall), ("bow_local", bow_local)):
        if abs(bow or 0) > _MOST_BOW * min(a, b):
            raise InputError(
                f"{name} = {bow:g} is no slight bow in a panel of {a:g} by {b:g}. Give at most "
                f"{_MOST_BOW * min(a, b):g} mm."
            )


def _sketched(point: Point) -> lines.Plate:
    panel = real_panel.panel_of(point)
    return panel.line_model(rectangle.stress_of(point))


def _idealisation(point: Point) -> str:
    stated = (
        "Elastic–perfectly plastic steel with no partial factors, whose bows stand in for residual "
        "stress. Other imperfections than those tried can give less: shorter waves can take 15% "
        "from slender plating."
    )
    if real_panel.panel_of(point).ribs:
        stated += " Frames are rigid, and the stiffeners' own walls start flat."
    if _loaded(point).straight_sides:
        stated += " Neighbouring plating keeps the sides straight; a panel without any is weaker."
    return stated


_PANEL_KEYS = (*(each.name for each in real_panel.PANEL_PARAMETERS), "fy", "sides", "spans")

MODEL = Model(
    name="ultimate",
    summary="The ultimate strength of a stiffened steel panel, by a nonlinear analysis with "
    "imperfections, in mm and MPa.",
    parameters=PARAMETERS,
    outputs=(
        Output("alpha_u", "α_u", "factor on the in-plane stresses at collapse"),
        Output(
            "strength", "α_u/α_y", "ultimate strength over the load at which the flat panel yields"
        ),
        Output(
            "failure",
            "failure",
            "what gives way",
            flags=tuple(each.name.lower() for each in Failure),
        ),
        *(
            Output(f"{name}_u", symbol, "stress at collapse", "MPa")
            for name, symbol in _STRESSES.items()
        ),
        Output(
            "beta", "β", "slenderness s/t·√(f_y/E) of the widest subpanel, with s its shorter side"
        ),
        Output(
            "lambda_c",
            "λ_c",
            "slenderness √(f_y/σ_Euler) of the weakest stiffener with all its plating",
        ),
        Output(
            "margin",
            "α_u/α_EN",
            "strength over that by the reduced stress method of EN 1993-1-5, with γ_M1 = 1 and "
            "without its torsion rule or any pressure",
        ),
        Output("governing_bow", "w_0,u", "overall bow of the imperfection that governs", "mm"),
        Output("governing_bow_local", "w_l,u", "its bow of the widest subpanel", "mm"),
        Output("governing_twist", "φ_0,u", "its twist"),
        Output("governing_half_waves", "m_u", "its half-waves in the widest subpanel"),
    ),
    solve=each_point(_solve),
    seconds=_seconds,
    example={
        "t": (10, 20),
        "a": 2400,
        "b": 2400,
        "fy": 315,
        "sigma_x": 100,
        "n_longitudinal": 2,
        "longitudinal_section": "tee 200x10x90x14",
    },
    source="A folded plate with large deflections, and von Mises's flow rule through each wall",
    checks=(
        *real_panel.PANEL_CHECKS,
        _check_bows,
        real_panel.on_keys(_PANEL_KEYS, _check_panel),
    ),
    plate=_sketched,
    detail=real_panel.sections_of,
    idealisation=_idealisation,
)
