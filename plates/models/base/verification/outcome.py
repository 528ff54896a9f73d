"""From a panel's checks to its verdict. Whatever the method does not cover never passes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from plates.codes import en1993
from plates.codes.en1993_stress import Stresses
from plates.codes.steps import Step, Working
from plates.models.base.verification.checks import Check, Checker
from plates.models.base.verification.critical import Critical, Solver, UnsolvedError
from plates.models.base.verification.geometry import Panel
from plates.status import Status

PASS, FAIL, NOT_CHECKED = "pass", "fail", "not checked"
SEVERITY = (PASS, NOT_CHECKED, FAIL)
_STEEL_MODULI = (180_000, 230_000)
_STRONGEST_STEEL = 700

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
        "which is left to you",
    ),
    "solver": ("solver", "a critical stress could not be solved for"),
}
# The same for a plate under pressure, by whether it has in-plane stress too.
UNDER_PRESSURE = {
    True: (
        "lateral pressure",
        "the method does not cover the strength of a plate under lateral pressure with in-plane "
        "stress",
    ),
    False: ("slab", "a slab gets its deflections and moments, but its strength is not checked"),
}


class Design(NamedTuple):
    """All that is verified: a panel, its stresses, its steel and the national choices."""

    panel: Panel
    stresses: Stresses
    fy: float | None
    gamma: float
    given_eta: float | None
    rigid_end_post: bool

    @property
    def eta(self) -> float:
        return self.given_eta or en1993.recommended_eta(self.fy or 0.0)


class Verification(NamedTuple):
    critical: Critical
    verdict: str = NOT_CHECKED
    utilisation: float = math.nan
    governing: Check | None = None
    excuse: str = ""  # a key of REASONS
    basis: Sequence[Step] = ()
    checks: Sequence[Check] = ()
    status: Status = Status.OK
    error: float = math.nan

    @property
    def buckling(self) -> Check | None:
        """The worst of the checks by eq. 10.5."""
        made = (check for check in self.checks if "α_ult,k" in check.work.known)
        return max(made, key=lambda check: check.ratio, default=None)

    @property
    def governs(self) -> str:
        """In a few words."""
        if self.governing is None or self.excuse:
            return REASONS[self.excuse][0]
        work = self.governing.work
        shares = {name: work.known.get(name, 0.0) for name in ("X", "Z", "T")}
        shares["T"] *= math.sqrt(3)
        if max(shares.values()) <= 0 or self.governing.kind == "transverse":
            return self.governing.title
        largest = max(shares, key=shares.__getitem__)
        cause = {"X": "sigma_x", "Z": "sigma_y", "T": "shear"}[largest]
        column = work.known.get(f"ξ_{largest.lower()}", 1.0) < 1
        return f"{self.governing.title} ({cause}{', column-like' * column})"

    @property
    def reason(self) -> str:
        return REASONS[self.excuse][1] if self.excuse else ""


def prepare(designs: Sequence[Design], solver: Solver) -> None:
    """Solves ahead for all of them at once, so that a panel's load cases share its matrices."""
    solver.prepare([(each.panel, each.stresses, not outside(each)) for each in designs])


def least_utilisation(design: Design, solver: Solver) -> float:
    """A cheap lower bound, from yield and the subpanels; inf if the panel cannot be checked."""
    if outside(design):
        return math.inf
    checker = checker_of(design, solver)
    try:
        subpanels = list(checker.subpanels()) if design.panel.ribs else []
    except UnsolvedError:
        return math.inf
    return max(check.ratio for check in (checker.yielding(), *subpanels))


def twists(design: Design, solver: Solver) -> bool:
    """Whether an open stiffener misses the torsion rule, which no stress can mend."""
    return any(check.ratio > 1 for check, _ in checker_of(design, solver).torsion())


def outside(design: Design) -> str:
    """The key of the reason why the method does not apply; empty if it does."""
    panel = design.panel
    if design.fy is None:
        return "no_fy"
    if design.fy > _STRONGEST_STEEL or not _STEEL_MODULI[0] <= panel.modulus <= _STEEL_MODULI[1]:
        return "material"
    return outside_by_shape(design)


def outside_by_shape(design: Design) -> str:
    panel, stresses = design.panel, design.stresses
    if any(rib.at in (0, 1) for rib in panel.ribs):
        return "edge_stiffener"
    loose = [index for index, edge in enumerate(panel.edges) if edge in "FG"]
    is_outstand = loose in ([1], [3]) and "F" in panel.edges
    if loose and not (is_outstand and not (panel.ribs or stresses.shear or any(stresses.z))):
        return "edges"
    return ""


def verify(design: Design, solver: Solver) -> Verification:
    solver.error = 0.0
    critical = solver.attempt(design.panel, design.stresses)
    if excuse := outside(design):
        return Verification(critical, excuse=excuse, status=Status.NOT_CHECKED)
    try:
        # The utilisation changes no faster than the critical stresses do.
        return _judged(design, solver, critical)._replace(error=solver.error)
    except UnsolvedError as error:
        return Verification(critical, excuse="solver", status=error.status)


def _basis(design: Design) -> Working:
    panel, fy = design.panel, design.fy or math.nan
    work = Working({"E": panel.modulus, "ν": panel.nu, "t": panel.t, "f_y": fy})
    work.step("γ_M1", design.gamma, remark="partial factor, a national choice")
    work.step("η", design.eta, clause="5.1(2)", remark="a national choice")
    work.step("f_d", fy / design.gamma, "{f_y}/{γ_M1}", unit="MPa", remark="design strength")
    return work


def checker_of(design: Design, solver: Solver) -> Checker:
    known = _basis(design).known
    return Checker(design.panel, design.stresses, known, design.rigid_end_post, solver)


def _judged(design: Design, solver: Solver, critical: Critical) -> Verification:
    panel, checker = design.panel, checker_of(design, solver)
    strengths = [checker.yielding(), *checker.buckling(), *checker.walls()]
    supports = checker.supports()
    if supports and supports[0].ratio > 1:
        without = checker._replace(panel=panel._replace(transverse=())).buckling()
        strengths += [
            Check(
                "transverse",
                "transverse stiffeners too weak",
                check.work,
                f"{check.title} without them" + f", {check.detail}" * bool(check.detail),
            )
            for check in without
        ]
    # Of checks that tie, the first is the plainest cause.
    utilisation = max(check.ratio for check in strengths)
    governing = next((c for c in strengths if c.ratio >= utilisation * (1 - 1e-9)), None)
    if governing is None or any(math.isnan(check.ratio) for check in (*strengths, *supports)):
        raise UnsolvedError(Status.SOLVER_FAILED)
    torsion = list(checker.torsion())
    missed = [check for check, rescued in torsion if check.ratio > 1 and not rescued]
    verdict, excuse = FAIL, ""
    if utilisation <= 1 and missed:
        governing = max(missed, key=lambda check: check.ratio)
    elif utilisation <= 1:
        warping = any(rescued for _, rescued in torsion)
        excuse = "no_section" if panel.has_lines else "warping" if warping else ""
        verdict = NOT_CHECKED if excuse else PASS
    checks = [*strengths, *(check for check, _ in torsion), *supports]
    status, basis = Status.NOT_CHECKED if excuse else Status.OK, _basis(design).steps
    return Verification(critical, verdict, utilisation, governing, excuse, basis, checks, status)
