"""The method behind the interface."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, ClassVar

from plates.codes.en1993.nonlinear import analysis, sheet
from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import Column, Design, Diagram, Method, Reported, Verification
from plates.io.kinds import Choice
from plates.mechanics.ultimate.shape import Failure
from plates.status import Status
from plates.structure.critical import Buckler, Critical
from plates.structure.stresses import von_mises

_MOST_PLASTIC_GAIN = 1.05  # over the mean stresses' yield load, which stiffeners can share


class Nonlinear(Method):
    title = "EN 1993-1-5, Annex C"
    scope = (
        "The verdict is the panel's ultimate strength by a nonlinear analysis with imperfections, "
        "after EN 1993-1-5, Annex C, whose values here are only weakly attested. A positive "
        "pressure acts on the plating's side, toward the stiffeners. This is neither a full code "
        "verification of the member nor a class society's approval. Shorter local waves than "
        "those tried can take 15% from slender plating."
    )
    columns: ClassVar[Mapping[str, Column]] = {
        "gamma_M1": ReducedStress.columns["gamma_M1"],
        "spans": Column(
            Choice(("single", "continuous")),
            "",
            "one hinged span, or stiffeners that run on over their frames",
            "single",
        ),
        "sides": Column(
            Choice(("straight", "free")),
            "",
            "the sides in the plate's plane; left out, free unless the spans are continuous",
        ),
    }
    results: ClassVar[Mapping[str, Reported]] = {
        "alpha_u": Reported("", "factor on the in-plane stresses at collapse", "α_u"),
        "failure": Reported("", "what gives way"),
        "imperfection": Reported("", "the imperfection that governs"),
    }
    summary = ("alpha_u",)
    national = ("gamma_M1",)
    seconds = 3.0

    def __init__(self) -> None:
        self._buckler = cache(Buckler)  # by tolerance

    def verify(self, designs: Sequence[Design]) -> list[Verification]:
        return [analysis.verify(design, self._critical(design)) for design in designs]

    def _critical(self, design: Design) -> Critical:
        """The verdict does not rest on it, so it is left out if tension stops it converging."""
        found = self._buckler(design.tol).critical(design.panel, design.stress)
        return Critical() if found.status == Status.NOT_CONVERGED else found

    def report(
        self, design: Design, verification: Verification, in_full: bool
    ) -> tuple[dict[str, Any], list[str]]:
        collapse, check = verification.collapse, verification.governing
        if not (collapse and check and collapse.failure is not None):
            return {}, []
        return {
            "alpha_u": check.work.known.get("α_u", math.nan),
            "failure": collapse.failure.name.lower(),
            "imperfection": collapse.imperfection.described(collapse.panel),
        }, []

    @classmethod
    def assumptions(cls, design: Design, verification: Verification) -> list[str]:
        return sheet.assumptions(design, verification)

    @classmethod
    def diagram(cls, design: Design, verification: Verification) -> Diagram | None:
        return sheet.load_path(verification)

    def least_utilisation(self, design: Design) -> float:
        """From yield of the plating. Stiffeners can take over its stress along them."""
        if analysis.outside(design):
            return math.inf
        panel, (x, y) = design.panel, (sum(design.stress.along(axis)) / 2 for axis in "xy")
        x, y = (y / 2, y) if panel.longitudinal else (x, x / 2) if panel.transverse else (x, y)
        needed = design.choices["gamma_M1"] * von_mises(x, y, design.stress.shear)
        return float(needed / (_MOST_PLASTIC_GAIN * (design.fy or math.nan)))

    def least_with_smaller_stiffeners(self, verification: Verification) -> float:
        """A smaller stiffener is no stronger, unless this one trips."""
        found = verification.collapse
        return verification.utilisation if found and found.failure != Failure.STIFFENER else 0.0
