"""From a design to its strength, and from that to its verdict."""

import math
from typing import NamedTuple

from plates.codes.en1993.reduced_stress import outcome
from plates.codes.method import FAIL, NOT_CHECKED, PASS, Check, Design, Verification
from plates.codes.steps import Working
from plates.mechanics.ultimate.imperfections import Imperfection, patterns, reversible
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.mesh import out_of_range
from plates.mechanics.ultimate.shape import Failure
from plates.mechanics.ultimate.strength import Strength, least_strength
from plates.status import Status
from plates.structure.critical import Critical

ACCOMPANYING = 0.7  # of each imperfection that does not lead
_WALL_BOW = 1 / 200
_TOL, _MOST_ERROR = 0.03, 0.1
_GOVERNS = {
    Failure.YIELD: "yield",
    Failure.PLATE: "collapse of the plating",
    Failure.OVERALL: "overall collapse",
    Failure.STIFFENER: "stiffener tripping",
    Failure.SAG: "stiffener hinge",
    Failure.PRESSURE: "lateral pressure",
}


class Excuse(NamedTuple):
    governs: str
    reason: str


def outside(design: Design) -> Excuse | None:
    """Why the method does not apply."""
    if (key := outcome.outside(design)) in ("no_fy", "material"):
        return Excuse(*outcome.REASONS[key])
    if set(design.panel.edges) & set("FG"):
        return Excuse("edges", "the method needs four supported edges")
    if design.panel.has_lines:
        return Excuse("no section", "the method models a stiffener's walls. Give its section")
    if found := out_of_range(loaded(design, 0.0)):
        return Excuse("outside the method", f"{found[0]}. {found[1].removesuffix('.')}")
    return None


def loaded(design: Design, pressure: float) -> LoadedPanel:
    """Under γM1 times this pressure, in kPa. Only the edges along stiffeners count as clamped."""
    panel, choices = design.panel, design.choices
    sides = (panel.transverse, panel.longitudinal) * 2
    edges = (
        "C" if edge == "C" and ribs else "S" for edge, ribs in zip(panel.edges, sides, strict=True)
    )
    is_continuous = choices["spans"] == "continuous"
    return LoadedPanel.of(
        panel._replace(edges="".join(edges)).folded(),
        design.fy or math.nan,
        design.stress,
        choices["gamma_M1"] * pressure / 1000,
        # A lone panel may have nothing beside it that would keep its sides straight.
        choices["sides"] or (None if is_continuous else "free"),
        is_continuous,
    )


def verify(design: Design, critical: Critical) -> Verification:
    """A pressure that varies acts with its greatest value throughout, and each way if it turns."""
    if excuse := outside(design):
        return Verification(
            critical, excuse.governs, reason=excuse.reason, status=Status.NOT_CHECKED
        )
    extremes = {each for each in (max(0, *design.pressures), min(0, *design.pressures)) if each}
    found = [_judged(design, critical, _strength(loaded(design, q))) for q in extremes or [0.0]]
    return max(
        found,
        key=lambda each: (each.verdict == FAIL, each.verdict == NOT_CHECKED, each.utilisation),
    )


def _strength(panel: LoadedPanel) -> Strength:
    sizes = Imperfection.usual(panel)
    count = len(panel.plate.longitudinal)
    has_slender_walls = any(map(panel.slender_walls, range(count)))
    sizes = sizes._replace(overall=sizes.overall * bool(count), walls=_WALL_BOW * has_slender_walls)
    return least_strength(panel, patterns(panel, sizes), _TOL, reversible(panel), ACCOMPANYING)


def _judged(design: Design, critical: Critical, found: Strength) -> Verification:
    collapse, gamma = found.collapse, design.choices["gamma_M1"]
    is_crushed = collapse.failure == Failure.PRESSURE
    # A strength that is still uncertain can show a failure, but never a pass.
    is_unsure = not is_crushed and not (found.error <= _MOST_ERROR or found.factor < gamma)
    if collapse.failure is None or is_unsure:
        reason = "the analysis did not settle on a greatest load"
        return Verification(critical, "solver", reason=reason, status=found.status)
    basis = Working({})
    basis.step("γ_M1", gamma, remark="partial factor, a national choice")
    work, shape = Working(basis.known), collapse.imperfection
    for symbol, size, unit, remark in (
        ("w_0", shape.overall, "mm", "bow of the stiffeners, from min(a, b)/400"),
        ("w_l", shape.local, "mm", "bow of the widest subpanel, from 1/200 of its shorter side"),
        ("φ_0", shape.twist, "", "twist of the open stiffeners, from 1/50"),
        ("q_d", 1000 * collapse.panel.pressure, "kPa", "γ_M1 times the pressure, held throughout"),
    ):
        if size:
            work.step(
                symbol, size, clause="C.9" if symbol == "q_d" else "C.5", unit=unit, remark=remark
            )
    if is_crushed:
        work.step("U", math.inf, clause="C.8", remark="no in-plane load can be carried")
    else:
        work.step("α_u", found.factor, clause="C.8", remark="factor on the stresses at collapse")
        work.step("e", min(found.error, 0.5), remark="its estimated numerical error")
        value = gamma / (work["α_u"] * (1 - work["e"]))
        work.step("U", value, "{γ_M1}/({α_u}·(1 − {e}))", "C.9")
    check = Check("ultimate", "ultimate strength", work, collapse.failure.explanation)
    return Verification(
        critical,
        _GOVERNS[collapse.failure],
        PASS if check.ratio <= 1 else FAIL,
        check.ratio,
        "the pressure alone, times gamma_M1, collapses the panel" * is_crushed,
        check,
        basis.steps,
        [check],
        error=found.error,
        collapse=collapse,
    )
