"""From a panel's checks to its verdict. Whatever the method does not cover never passes."""

import math
from collections.abc import Sequence

from plates.codes.en1993 import formulae
from plates.codes.en1993.reduced_stress.checks import Checker, Readings
from plates.codes.en1993.reduced_stress.critical import Solver, with_capped_tension
from plates.codes.method import FAIL, NOT_CHECKED, PASS, Check, Design, Verification
from plates.codes.steps import Working
from plates.status import Status
from plates.structure.critical import Critical, UnsolvedError
from plates.structure.panel import KINDS

_STEEL_MODULI = (180_000, 230_000)
_STRONGEST_STEEL = 700
_FAR_FROM_BUCKLING = 20

# Why a panel is not checked: the few words that stand for `governs`, and the whole reason.
REASONS = {
    "no_fy": ("no fy", "it has no yield stress. Give fy"),
    "material": (
        "not steel",
        "EN 1993-1-5 is for steel, with E from {} to {} MPa and fy up to {} MPa".format(
            *_STEEL_MODULI, _STRONGEST_STEEL
        ),
    ),
    "edges": (
        "edges",
        "the method needs four supported edges, or a bare plate under sigma_x alone with one "
        "free side",
    ),
    "edge_stiffener": ("edge stiffener", "the method knows no stiffener on an edge of the panel"),
    "no_section": (
        "no section",
        "a stiffener given by I and A is a line, so the stiffener's own buckling is not checked. "
        "Give its section",
    ),
    "warping": (
        "stiffener torsion",
        "a stiffener misses the torsion rule of 9.2.1(8). With warping it may meet 9.2.1(9), "
        "which is left to you. --method nonlinear does without the rule",
    ),
    "solver": ("solver", "a critical stress could not be solved for"),
}
_TORSION = (
    "an open stiffener misses the torsion rule of 9.2.1(8), whatever the utilisation. Make it "
    "lower or thicker, or closed; or use --method nonlinear, which follows its tripping"
)


def eta_of(design: Design) -> float:
    return float(design.choices["eta"] or formulae.recommended_eta(design.fy or 0.0))


def with_plating(design: Design) -> Design:
    """With as much plating in a stiffener's I as the code counts."""
    return design._replace(panel=design.panel._replace(reach=formulae.plating_reach(design.fy)))


def worst_buckling(checks: Sequence[Check]) -> Check | None:
    """Of the checks by eq. 10.5."""
    made = (check for check in checks if "α_ult,k" in check.work.known)
    return max(made, key=lambda check: check.ratio, default=None)


def _in_few_words(check: Check) -> str:
    known = check.work.known
    shares = {name: known.get(name, 0.0) for name in ("X", "Z", "T")}
    shares["T"] *= math.sqrt(3)
    if max(shares.values()) <= 0 or check.kind in KINDS.values():
        return check.title
    largest = max(shares, key=shares.__getitem__)
    cause = {"X": "sigma_x", "Z": "sigma_y", "T": "shear"}[largest]
    column = known.get(f"ξ_{largest.lower()}", 1.0) < 1
    return f"{check.title} ({cause}{', column-like' * column})"


def _excused(found: Verification, excuse: str, status: Status = Status.NOT_CHECKED) -> Verification:
    governs, reason = REASONS[excuse]
    return found._replace(verdict=NOT_CHECKED, governs=governs, reason=reason, status=status)


def outside(design: Design) -> str:
    """The key of the reason why the method does not apply; empty if it does."""
    panel = design.panel
    if design.fy is None:
        return "no_fy"
    if design.fy > _STRONGEST_STEEL or not _STEEL_MODULI[0] <= panel.modulus <= _STEEL_MODULI[1]:
        return "material"
    return outside_by_shape(design)


def outside_by_shape(design: Design) -> str:
    panel, stresses = design.panel, design.stress
    if any(rib.at in (0, 1) for rib in panel.ribs):
        return "edge_stiffener"
    loose = [index for index, edge in enumerate(panel.edges) if edge in "FG"]
    is_outstand = loose in ([1], [3]) and "F" in panel.edges
    if loose and not (is_outstand and not (panel.ribs or stresses.shear or any(stresses.y))):
        return "edges"
    return ""


def _elastic(design: Design, solver: Solver) -> Critical:
    """Empty where tension all but prevents buckling, whose waves are then too short to solve."""
    panel, stress, capped = design.panel, design.stress, with_capped_tension(design.stress)
    is_taut = capped != stress and stress.can_buckle
    if is_taut and panel.ribs and solver.critical(panel, capped).lowest > _FAR_FROM_BUCKLING:
        return Critical()
    found = solver.critical(panel, stress, overall=True)
    return Critical() if is_taut and found.status == Status.NOT_CONVERGED else found


def verify(design: Design, solver: Solver, **readings: bool) -> Verification:
    """`readings` replace the design's own."""
    critical = _elastic(design, solver)
    solver.error = 0.0
    if excuse := outside(design):
        return _excused(Verification(critical, ""), excuse)
    try:
        # The utilisation changes no faster than the critical stresses do.
        return _judged(design, checker_of(design, solver, **readings), critical)._replace(
            error=solver.error
        )
    except UnsolvedError as error:
        return _excused(Verification(critical, ""), "solver", error.status)


def _basis(design: Design) -> Working:
    panel, fy, gamma = design.panel, design.fy or math.nan, design.choices["gamma_M1"]
    work = Working({"E": panel.modulus, "ν": panel.nu, "t": panel.t, "f_y": fy})
    work.step("γ_M1", gamma, remark="partial factor, a national choice")
    work.step("η", eta_of(design), clause="5.1(2)", remark="a national choice")
    work.step("f_d", fy / gamma, "{f_y}/{γ_M1}", unit="MPa", remark="design strength")
    return work


def checker_of(design: Design, solver: Solver, **readings: bool) -> Checker:
    chosen = {name: design.choices[name] for name in ("rigid_end_post", "tension_helps")}
    return Checker(
        design.panel, design.stress, _basis(design).known, Readings(**chosen | readings), solver
    )


def _judged(design: Design, checker: Checker, critical: Critical) -> Verification:
    panel = design.panel
    strengths = [checker.yielding(), *checker.buckling(), *checker.walls()]
    leaning = list(checker.supported(max(check.ratio for check in strengths)))
    strengths += [check for check in leaning if not check.is_condition]
    supports = [check for check in leaning if check.is_condition]
    # Of checks that tie, the first is the plainest cause.
    utilisation = max(check.ratio for check in strengths)
    governing = next((c for c in strengths if c.ratio >= utilisation * (1 - 1e-9)), None)
    if governing is None or any(math.isnan(check.ratio) for check in (*strengths, *supports)):
        raise UnsolvedError(Status.SOLVER_FAILED)
    torsion = list(checker.torsion())
    missed = [check for check, rescued in torsion if check.ratio > 1 and not rescued]
    verdict, reason = PASS if utilisation <= 1 else FAIL, ""
    if verdict == PASS and missed:
        verdict, reason, governing = FAIL, _TORSION, max(missed, key=lambda check: check.ratio)
    checks = [*strengths, *(check for check, _ in torsion), *supports]
    working = governing, _basis(design).steps, checks
    found = Verification(critical, _in_few_words(governing), verdict, utilisation, reason, *working)
    warping = any(rescued for _, rescued in torsion)
    if verdict == PASS and (panel.has_lines or warping):
        return _excused(found, "no_section" if panel.has_lines else "warping")
    return found
