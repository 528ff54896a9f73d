"""The method behind the interface."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, ClassVar

from plates.codes.en1993 import formulae
from plates.codes.en1993.effective_width import shear, sheet, widths
from plates.codes.en1993.effective_width.bending import axial_resistance
from plates.codes.en1993.effective_width.checks import Checker, counted, worst
from plates.codes.en1993.reduced_stress import outcome
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import (
    FAIL,
    NOT_CHECKED,
    PASS,
    Column,
    Design,
    Method,
    Outline,
    Reported,
    Verification,
)
from plates.codes.steps import Working
from plates.io.kinds import Choice, Flag, Number
from plates.status import Status
from plates.structure.critical import Critical, UnsolvedError
from plates.structure.sections import Section

OUTSIDE = "Lateral-torsional buckling, fatigue, welds and composite action are not checked."
REASONS = {
    **{name: outcome.REASONS[name] for name in ("no_fy", "material", "edge_stiffener", "solver")},
    "no_section": ("no section", "effective widths need each stiffener's section. Give it"),
    "hybrid": ("steels", "the flanges' yield stress may be at most twice the web's, by 4.3(6)"),
    "web": ("web", "the method needs a web with four hinged edges, and no pressure on it"),
    "no_flanges": (
        "no flanges",
        "effective widths are for a girder. Give bf and tf, with its forces",
    ),
}
_UNCONFIRMED = (
    "no published result confirms the effective section with longitudinal stiffeners (4.5). On "
    "seven webs it was safe against this program's own nonlinear analysis."
)
_COMPRESSED = "the girder is in compression, and its buckling as a member is not checked."
_NO_BEARING = "the patch load has no stiff bearing. If it has one, give ss."
_DISTANCE = Number(0, 1e9)


class EffectiveWidth(Method):
    title = "EN 1993-1-5, with effective widths"
    scope = (
        "A girder's verdict covers its cross-section and web panel by EN 1993-1-5, sections 3 to "
        f"9, whose formulae here follow public transcriptions. {OUTSIDE}"
    )
    columns: ClassVar[Mapping[str, Column]] = {
        "ss": Column(_DISTANCE, "mm", "stiff bearing of the patch load; left out, 0"),
        "patch": Column(Choice(("a", "b", "c")), "", "type of the patch load, by Fig. 6.1", "a"),
        "c": Column(_DISTANCE, "mm", "from the bearing to an unstiffened end, for type c", 0.0),
        "loaded_flange": Column(Choice(("top", "bottom")), "", "where the patch load acts", "top"),
        "Le": Column(
            Number(0, 1e9, above=True), "mm", "length for shear lag; left out, it has none"
        ),
        "end_support": Column(Flag(), "", "whether shear lag is that at an end support", False),
        "gamma_M0": Column(Number(1, 2), "", "partial factor on the cross-section", 1.0),
        **{name: ReducedStress.columns[name] for name in ("gamma_M1", "eta", "rigid_end_post")},
    }
    results: ClassVar[Mapping[str, Reported]] = {
        "eta1": Reported("", "utilisation in bending with axial force", "η_1"),
        "eta2": Reported("", "utilisation under the patch load", "η_2"),
        "eta3": Reported("", "utilisation in shear", "η_3"),
        "M_Rd": Reported("kNm", "resistance to bending alone, in the moment's sense", "M_Rd"),
        "V_Rd": Reported(
            "kN", "resistance to shear, with what the moment leaves of the flanges' share", "V_Rd"
        ),
        "F_Rd": Reported("kN", "resistance to the patch load", "F_Rd"),
        "N_Rd": Reported("kN", "resistance to compression alone, without member buckling", "N_Rd"),
        "A_eff": Reported("mm2", "effective area in uniform compression", "A_eff"),
        "e_N": Reported("mm", "downward shift of its centroid", "e_N"),
        "W_eff": Reported("mm3", "effective modulus in bending, to the outer fibre", "W_eff"),
    }
    summary = ("eta1", "eta2", "eta3")
    national = ("gamma_M0", "gamma_M1", "eta")
    takes_girders = True

    def __init__(self) -> None:
        self._solver = cache(Solver)  # by tolerance

    def checker(self, design: Design) -> Checker:
        return _checker(design, self._solver(design.tol))

    def verify(self, designs: Sequence[Design]) -> list[Verification]:
        return list(map(self._verified, designs))

    def _verified(self, design: Design) -> Verification:
        if excuse := _outside(design):
            return _excused(excuse, Status.NOT_CHECKED)
        checker = self.checker(design)
        checker.solver.error = 0.0
        try:
            checks = checker.all()
        except UnsolvedError as error:
            return _excused("solver", error.status)
        governing = worst(checks)
        utilisation = counted(governing)
        verdict = PASS if utilisation <= 1 else FAIL
        found = Verification(Critical(), governing.title, verdict, utilisation, "", governing)
        return found._replace(basis=_basis(design).steps, checks=checks, error=checker.solver.error)

    def complete(self, design: Design, of_web: Verification) -> Verification:
        if not of_web.governing or of_web.verdict == NOT_CHECKED:
            return of_web
        if _outside(design) in ("material", "hybrid"):
            return _excused(_outside(design), Status.NOT_CHECKED)._replace(critical=of_web.critical)
        checker = self.checker(design)
        own = [checker.flanges(), checker.flange_induced()]
        found = of_web._replace(checks=[*of_web.checks, *own])
        if (ratio := counted(worst(own))) > found.utilisation:
            found = found._replace(utilisation=ratio)
            if of_web.verdict == PASS or ratio > 1:
                verdict, governing = PASS if ratio <= 1 else FAIL, worst(own)
                found = found._replace(
                    verdict=verdict, governing=governing, governs=governing.title, reason=""
                )
        if checker.girder.forces.patch and found.verdict == PASS:
            reason = "this method does not cover a patch load. Use --method effective-width"
            return found._replace(verdict=NOT_CHECKED, governs="patch load", reason=reason)
        return found

    def report(
        self, design: Design, verification: Verification, in_full: bool
    ) -> tuple[dict[str, Any], list[str]]:
        works = {check.kind: check.work for check in verification.checks}
        if not works:
            return {}, []
        found = {"eta1": works["bending"]["U"], "eta2": 0.0, "eta3": works["shear"]["U"]}
        found |= {"M_Rd": works["bending"]["M_Rd"] / 1e6, "W_eff": works["bending"]["W_eff"]}
        found["V_Rd"] = works["shear"]["V_Rd"] / 1e3
        if "patch" in works:
            found |= {"eta2": works["patch"]["U"], "F_Rd": works["patch"]["F_Rd"] / 1e3}
        checker = self.checker(design)
        if in_full:
            tried = [(Working(checker.known), bay.girder) for bay in checker.bays()]
            work, _ = min(
                tried, key=lambda each: axial_resistance(each[0], each[1], checker.solver)
            )
            found |= {"N_Rd": work["N_Rd"] / 1e3, "A_eff": work["A_eff"], "e_N": work["e_N"]}
        return found, _warnings(checker)

    @classmethod
    def national_choices(cls, design: Design) -> dict[str, float]:
        return {"gamma_M0": design.choices["gamma_M0"]} | ReducedStress.national_choices(design)

    @classmethod
    def assumptions(cls, design: Design, verification: Verification) -> list[str]:
        return sheet.assumptions(design, verification)

    @classmethod
    def section(cls, design: Design) -> list[Outline]:
        checker = _checker(design, Solver(design.tol))
        bent = max((bay.bent() for bay in checker.bays()), key=lambda each: each.work["U"])
        return sheet.lost_parts(checker.girder, bent)

    @classmethod
    def admits(cls, section: Section, fy: float, modulus: float) -> bool:
        return ReducedStress.admits(section, fy, modulus)

    def least_utilisation(self, design: Design) -> float:
        """From shear, with rigid stiffeners and flanges that carry no moment."""
        if _outside(design):
            return math.inf
        checker, ratios = self.checker(design), []
        for bay in checker.bays():
            work, girder = Working(bay.known), bay.girder
            web = shear.web_resistance(work, girder.web, bay.choices["rigid_end_post"], True)
            ratios.append(
                abs(girder.forces.shear) / (web + shear.flanges_share(work, girder)["V_bf0"])
            )
        return max(ratios)

    def least_with_smaller_stiffeners(self, verification: Verification) -> float:
        kinds = ("bending", "shear", "patch", "transverse")
        ratios = (c.ratio for c in verification.checks if c.kind in kinds and not c.is_condition)
        return max(ratios, default=0.0)


def _excused(excuse: str, status: Status) -> Verification:
    governs, reason = REASONS[excuse]
    return Verification(Critical(), governs, reason=reason, status=status)


def _outside(design: Design) -> str:
    if not (girder := design.girder):
        return "no_flanges"
    if design.panel.edges != "SSSS" or any(design.pressures):
        return "web"
    flange = design._replace(fy=girder.fy_flange or design.fy)
    if excuse := outcome.outside(design) or outcome.outside(flange):
        return excuse
    if (flange.fy or 0) > 2 * (design.fy or 0):
        return "hybrid"
    return "no_section" * design.panel.has_lines


def _basis(design: Design) -> Working:
    assert design.girder and design.fy
    web, fy, choices = design.panel, design.fy, design.choices
    work = Working({"E": web.modulus, "ν": web.nu, "t": web.t})
    work.step("f_y", fy, unit="MPa", remark="of the web and its stiffeners")
    flange = work.step("f_yf", design.girder.fy_flange or fy, unit="MPa", remark="of the flanges")
    for name in ("M0", "M1"):
        work.step(f"γ_{name}", choices[f"gamma_{name}"], remark="partial factor, a national choice")
    work.step("η", outcome.eta_of(design), clause="5.1(2)", remark="a national choice")
    work.known |= {"f_d": fy / work["γ_M1"], "f_w": max(fy, flange)}
    work.known["ε_f"] = work.known["ε_w"] = widths.epsilon(work, "f_y")
    if flange != fy:
        widths.epsilon(work, "f_yf", "ε_f")
        remark = "the web's effective widths follow the stronger steel"
        work.step("ε_w", min(work["ε"], work["ε_f"]), "min({ε}, {ε_f})", "4.3(6)", remark=remark)
    return work


def _checker(design: Design, solver: Solver) -> Checker:
    assert design.girder
    web = design.girder.web._replace(reach=formulae.plating_reach(design.fy))
    return Checker(design.girder._replace(web=web), _basis(design).known, design.choices, solver)


def _warnings(checker: Checker) -> list[str]:
    girder = checker.girder
    applies = {
        _UNCONFIRMED: girder.web.longitudinal,
        _COMPRESSED: girder.forces.axial > 0,
        _NO_BEARING: girder.forces.patch and checker.choices["ss"] is None,
    }
    return [text for text, is_so in applies.items() if is_so]
