"""The method behind the interface."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, ClassVar

from plates.codes.en1993.reduced_stress import outcome, results, sheet
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.en1993.stiffeners import TORSION_LIMIT
from plates.codes.method import FAIL, Column, Design, Diagram, Method, Verification
from plates.io.kinds import Flag, Number
from plates.structure.critical import UnsolvedError
from plates.structure.panel import KINDS
from plates.structure.sections import Section

_UNDER_PRESSURE = (
    "the method does not cover the strength of a plate under lateral pressure with in-plane "
    "stress. Use --method nonlinear"
)


class ReducedStress(Method):
    title = "EN 1993-1-5"
    scope = (
        "The verdict covers plate buckling and yield by EN 1993-1-5, section 10, whose formulae "
        "here follow public transcriptions. This is not a full code verification of the member. "
        "The method can allow 5% more than the nonlinear analysis for stocky plating, and 12% more "
        "for light stiffeners, so use --method nonlinear there too."
    )
    columns: ClassVar[Mapping[str, Column]] = {
        "fraction": Column(Number(0, 2, above=True), "", "share of the lone subpanel's load", 1.0),
        "gamma_M1": Column(Number(1, 2), "", "partial factor on buckling", 1.1),
        "eta": Column(
            Number(1, 1.2), "", "factor on the shear area; left out, 1.2 up to fy = 460 MPa, else 1"
        ),
        "tension_helps": Column(Flag(), "", "whether a tension may raise the resistance", False),
        "rigid_end_post": Column(Flag(), "", "whether χw may count on a rigid end post", False),
    }
    results = results.RESULTS
    summary = ("alpha_cr_check",)
    national = ("gamma_M1", "eta")

    def __init__(self) -> None:
        self._solver = cache(Solver)  # by tolerance

    def verify(self, designs: Sequence[Design]) -> list[Verification]:
        designs = list(map(outcome.with_plating, designs))
        # Solving ahead for all of them at once lets a panel's load cases share its matrices.
        for tol in {each.tol for each in designs}:
            cases = [(d.panel, d.stress, not outcome.outside(d)) for d in designs if d.tol == tol]
            self._solver(tol).prepare(cases)
        return list(map(self._verified, designs))

    def _verified(self, design: Design) -> Verification:
        found = outcome.verify(design, self._solver(design.tol))
        if not any(design.pressures) or found.governs == "solver":
            return found
        governs = "lateral pressure"
        if found.critical.lowest <= 1:
            governs += "; buckles without it"
        elif found.verdict == FAIL:
            governs += "; fails without it"
        # The in-plane working would read as a verification, which it is not.
        return Verification(found.critical, governs, reason=_UNDER_PRESSURE)

    def numbers(self, design: Design, found: Verification, needed: bool) -> dict[str, float]:
        design, solver = outcome.with_plating(design), self._solver(design.tol)
        in_plane = outcome.verify(design, solver) if any(design.pressures) else found
        return results.numbers(design, in_plane, solver, needed)

    def report(
        self, design: Design, verification: Verification, in_full: bool
    ) -> tuple[dict[str, Any], list[str]]:
        found, warnings = results.reported(design, self.numbers(design, verification, in_full))
        warnings += results.of_the_mode(verification.critical, found)
        solver = self._solver(design.tol)
        return found, warnings + results.of_readings(
            outcome.with_plating(design), verification, solver
        )

    @classmethod
    def national_choices(cls, design: Design) -> dict[str, float]:
        eta = outcome.eta_of(design) if design.fy else math.nan
        return {"gamma_M1": design.choices["gamma_M1"], "eta": eta}

    @classmethod
    def assumptions(cls, design: Design, verification: Verification) -> list[str]:
        return sheet.assumptions(design, verification)

    @classmethod
    def diagram(cls, design: Design, verification: Verification) -> Diagram | None:
        return sheet.design_curves(design, verification)

    @classmethod
    def admits(cls, section: Section, fy: float, modulus: float) -> bool:
        limit = TORSION_LIMIT * fy / modulus
        return section.is_closed or section.torsion_constant(0) >= limit * section.polar_inertia

    def least_utilisation(self, design: Design) -> float:
        """From yield and the subpanels."""
        if outcome.outside(design) or any(design.pressures):
            return math.inf
        checker = outcome.checker_of(outcome.with_plating(design), self._solver(design.tol))
        try:
            subpanels = checker.least_subpanels() if design.panel.ribs else []
        except UnsolvedError:
            return math.inf
        return max(check.ratio for check in (checker.yielding(), *subpanels))

    def least_with_smaller_stiffeners(self, verification: Verification) -> float:
        """A smaller stiffener can lower the utilisation, by making the panel less column-like.

        It cannot raise the critical stress, though, so the plate-like utilisation is a bound.
        """
        check = verification.governing
        if check and check.kind in KINDS.values():
            return check.ratio
        if not check or check.kind != "overall":
            return 0.0
        known = check.work.known
        direct = [
            known[axis.upper()] * known[f"ρ_{axis}"] / known[f"ρ_p{axis}"]
            for axis in "xz"
            if known[f"σ_{axis}"] > 0
        ]
        # X² + Z² − V·X·Z is at least three quarters of the greater square.
        share = 0.75 if len(direct) == 2 else 1.0
        return math.sqrt(share * max(direct, default=0.0) ** 2 + 3 * known.get("T", 0.0) ** 2)
