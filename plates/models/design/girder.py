"""A welded I-girder by the effective widths of EN 1993-1-5."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from plates.codes.en1993.effective_width.method import OUTSIDE, REASONS, EffectiveWidth
from plates.codes.method import FAIL, NOT_CHECKED, PASS, Design, Verification
from plates.errors import InputError
from plates.io.kinds import Number
from plates.models.declare import real_panel
from plates.models.declare.methods import TOL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result
from plates.models.design.shared import girder
from plates.structure.panel import Panel

_VERDICTS = (PASS, FAIL, NOT_CHECKED)
_KINDS = (
    *("bending", "shear", "patch", "bending_shear", "patch_bending"),
    *("flange_induced", "torsion", "transverse"),
)
_GOVERNS = (*_KINDS, *REASONS)
_EXCUSES = {reason: key for key, (_, reason) in REASONS.items()}
_UNITS = {"": "1", "mm2": "mm²", "mm3": "mm³"}
_SYMBOLS = {"ss": "s_s", "Le": "L_e", "gamma_M0": "γ_M0", "gamma_M1": "γ_M1", "eta": "η"}
_SIZE = Number(0, 1e6, above=True)
_PANEL = {each.name: each for each in real_panel.PANEL_PARAMETERS}
_STIFFENERS = tuple(
    each for name, each in _PANEL.items() if any(f in name for f in real_panel.FAMILIES)
)
_WEB = (
    Parameter(
        "hw", "h_w", "depth of the web between the flanges; y runs down it", _SIZE, units="mm"
    ),
    Parameter("tw", "t_w", "thickness of the web", _SIZE, units="mm"),
    Parameter(
        "a",
        "a",
        "length of the web panel, between rigid transverse stiffeners; inf if there are none",
        Number(0, 1e9, above=True, infinite=True),
        math.inf,
        "mm",
    ),
    *_STIFFENERS,
)


def _web(point: Point) -> Panel:
    longitudinal, transverse = (real_panel.ribs_of(point, family) for family in real_panel.FAMILIES)
    web = Panel(point["a"], point["hw"], point["tw"], point["E"], point["nu"])
    return web._replace(longitudinal=longitudinal, transverse=transverse)


def design_of(point: Point) -> Design:
    whole = girder.girder_of(point, _web(point))
    choices = {name: point[name] for name in EffectiveWidth.columns}
    return Design(whole.web, whole.web_stress, point["fy"], choices, point["tol"], girder=whole)


def _solve(points: Sequence[Point]) -> list[Result]:
    method, designs = EffectiveWidth(), list(map(design_of, points))
    return list(map(partial(_result, method), designs, method.verify(designs)))


def _result(method: EffectiveWidth, design: Design, found: Verification) -> Result:
    assert design.girder
    values, _ = method.report(design, found, in_full=True)
    values |= {
        "utilisation": found.utilisation,
        "verdict": _VERDICTS.index(found.verdict),
        "governs": _GOVERNS.index(
            found.governing.kind if found.governing else _EXCUSES[found.reason]
        ),
        "area": design.girder.gross.area,
    }
    return Result(values, found.error, found.status)


def _check_web(point: Point) -> None:
    sizes = {**point, "b": point["hw"], "t": point["tw"]}
    if point["tw"] > min(point["a"], point["hw"]) / 4:
        raise InputError(f"tw = {point['tw']:g} is no thin web. Give tw, hw and a in mm.")
    if any(real_panel.placed(point, family) for family in real_panel.FAMILIES):
        if point["a"] > 50 * point["hw"]:
            raise InputError("a stiffened web needs its length. Give a, up to 50 times hw.")
        real_panel.check_stiffeners(sizes)


def _idealisation(point: Point) -> str:
    text = f"The formulae of EN 1993-1-5 follow public transcriptions. {OUTSIDE}"
    is_stiffened = point["longitudinal_section"] and (
        point["n_longitudinal"] or point["longitudinal_at"]
    )
    return text + " No published result confirms the part for longitudinal stiffeners." * bool(
        is_stiffened
    )


def _seconds(point: Point) -> float:
    web = _web(point)
    return 6e-4 + 0.02 * len(web.longitudinal) + 0.01 * len(web.transverse)


MODEL = Model(
    name="girder",
    summary="Whether a welded I-girder holds its forces, by EN 1993-1-5's effective widths.",
    parameters=(
        *_WEB[:3],
        Parameter("fy", "f_y", "yield stress of the web", Number(1, 1e4), units="MPa"),
        *girder.FLANGES,
        *girder.FORCES,
        *(
            Parameter(
                name,
                _SYMBOLS.get(name, name.replace("_", " ")),
                meaning,
                kind,
                default,
                unit or "1",
            )
            for name, (kind, unit, meaning, default) in EffectiveWidth.columns.items()
        ),
        *_STIFFENERS,
        _PANEL["E"],
        _PANEL["nu"],
        replace(TOL, default=1e-3),
    ),
    outputs=(
        Output("utilisation", "U", "the highest of all the checks"),
        Output("verdict", "verdict", "a pass if the utilisation is at most 1", flags=_VERDICTS),
        Output(
            "governs", "governs", "the check that decides, or why there is none", flags=_GOVERNS
        ),
        *(
            Output(name, symbol, meaning, _UNITS.get(unit, unit))
            for name, (unit, meaning, symbol) in EffectiveWidth.results.items()
        ),
        Output("area", "A", "gross area of the section, with its longitudinal stiffeners", "mm²"),
    ),
    solve=_solve,
    seconds=_seconds,
    example={
        "tw": (10, 20),
        "hw": 2000,
        "a": 3000,
        "bf": 500,
        "tf": 40,
        "fy": 355,
        "M_Ed": 12000,
        "V_Ed": 2000,
    },
    idealisation=_idealisation,
    checks=(
        real_panel.on_keys(tuple(each.name for each in _WEB), _check_web),
        real_panel.on_keys(
            (*girder.SIZES, "tw"), lambda point: girder.flanges_of(point, point["tw"])
        ),
    ),
    detail=lambda point: Detail("girder", girder.girder_of(point, _web(point))),
    source="EN 1993-1-5:2006, sections 3 to 9, from public transcriptions",
)
