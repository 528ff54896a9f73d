"""The separate checks of a girder. Every ratio is continuous in the sizes and the forces."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from plates.codes.en1993 import stiffeners
from plates.codes.en1993.effective_width import patch, shear, widths
from plates.codes.en1993.effective_width.bending import Bent, verify_bending
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.en1993.reduced_stress.supports import supports
from plates.codes.en1993.reduction import ramp
from plates.codes.method import Check
from plates.codes.steps import Working
from plates.structure.girder import Girder
from plates.structure.panel import KINDS

RULES = ("flange_induced", "torsion")  # the kinds of check that do not follow the forces


def counted(check: Check) -> float:
    """In the utilisation. A rule of proportion counts only as it nears its limit."""
    return check.ratio * ramp(check.ratio, 0.9, 1.0) if check.kind in RULES else check.ratio


def worst(checks: list[Check]) -> Check:
    """Of those that tie, the first is the plainest cause."""
    deciding = [check for check in checks if not check.is_condition]
    greatest = max(map(counted, deciding))
    return next(check for check in deciding if counted(check) >= greatest * (1 - 1e-9))


class Checker(NamedTuple):
    girder: Girder
    known: dict[str, float]  # the materials and the national choices
    choices: Mapping[str, Any]
    solver: Solver

    def _working(self) -> Working:
        return Working(self.known)

    def bays(self) -> list["Checker"]:
        """Between the transverse stiffeners."""
        web = self.girder.web
        parts = [web.part(x=strip) for strip in web.strips("y")] if web.transverse else [web]
        return [
            self._replace(girder=self.girder._replace(web=each)) for each in dict.fromkeys(parts)
        ]

    def bent(self) -> Bent:
        lag = self.choices["Le"], self.choices["end_support"]
        return verify_bending(self._working(), self.girder, self.solver, *lag)

    def strengths(self) -> list[Check]:
        """Each in the bay where it is worst."""
        bays, found = self.bays(), dict[str, Check]()
        for bay in bays:
            for check in bay._of_a_bay():
                if check.kind not in found or check.ratio > found[check.kind].ratio:
                    detail = f"bay of {bay.girder.web.a:.5g} mm" * (len(bays) > 1)
                    found[check.kind] = check._replace(detail=detail)
        return list(found.values())

    def _of_a_bay(self) -> Iterator[Check]:
        girder, bent = self.girder, self.bent()
        title = "bending with axial force" if girder.forces.axial else "bending"
        yield Check("bending", title, bent.work)
        sheared = shear.verify_shear(self._working(), girder, bent, self.choices["rigid_end_post"])
        yield Check("shear", "shear", sheared)
        if girder.forces.shear and (girder.forces.moment or girder.forces.axial):
            work = shear.verify_interaction(self._working(), girder, bent, sheared)
            yield Check("bending_shear", "bending with shear", work)
        if girder.forces.patch or self.choices["ss"] is not None:
            yield from self._patches(bent.work["U"])

    def _patches(self, bending: float) -> Iterator[Check]:
        """A load of type b presses on both flanges."""
        choices, views = self.choices, {"top": self.girder, "bottom": self.girder.upside_down()}
        given = choices["patch"], choices["ss"] or 0.0, choices["c"]
        for name in views if choices["patch"] == "b" else [choices["loaded_flange"]]:
            pressed = patch.verify_patch(self._working(), views[name], *given)
            yield Check("patch", f"patch load on the {name} flange", pressed)
            if self.girder.forces.patch:
                work = patch.verify_with_bending(self._working(), views[name], pressed, bending)
                yield Check("patch_bending", "patch load with bending", work)

    def flange_induced(self) -> Check:
        """For the flange that is worse. One in tension cannot push into the web."""
        girder, web, tried = self.girder, self.girder.web, []
        pairs = zip(("top", "bottom"), (girder.top, girder.bottom), girder.faces, strict=True)
        for name, flange, face in pairs:
            work = Working(self.known | {"h_w": web.b})
            lost = widths.outstand(work.copy(), flange, web.t, math.sqrt(2) * girder.weld, name)
            area = (flange.width - lost) * flange.thickness
            work.step("A_fc", area, unit="mm²", remark=f"effective, of the {name} flange")
            limit = 0.55 * work["E"] / work["f_yf"] * math.sqrt(web.b * web.t / area)
            formula = "0.55·{E}/{f_yf}·√({h_w}·{t}/{A_fc})"
            work.step("λ_max", limit, formula, "8(1)", remark="the greatest h_w/t")
            ratio, formula = web.b / web.t / limit, "{h_w}/{t}/{λ_max}"
            if (share := ramp(girder.stress_at(face) / work["f_yf"], -0.02, 0.0)) < 1:
                work.step("s", share, remark="less than 1, as this flange is in tension")
                formula = "{s}·" + formula
            work.step("U", share * ratio, formula, "8(1)")
            tried.append(work)
        work = max(tried, key=lambda each: each["U"])
        return Check("flange_induced", "flange-induced buckling", work)

    def flanges(self) -> Check:
        """For a method that verifies the web alone, under the gross section's stresses."""
        girder, tried = self.girder, []
        pairs = zip(("top", "bottom"), (girder.top, girder.bottom), girder.faces, strict=True)
        for name, flange, face in pairs:
            work, stress = self._working(), girder.stress_at(face)
            work.step("σ_f", abs(stress), unit="MPa", remark=f"at the {name} flange's outer fibre")
            work.known["ρ"] = 1.0
            if stress > 0:
                widths.outstand(work, flange, girder.web.t, math.sqrt(2) * girder.weld, name)
            work.known["β_ult"] = 1.0
            if length := self.choices["Le"]:
                widths.shear_lag(
                    work, flange, length, girder.forces.moment < 0, self.choices["end_support"]
                )
            ratio = abs(stress) * work["γ_M1"] / (work["ρ"] * work["β_ult"] * work["f_yf"])
            work.step("U", ratio, "{σ_f}·{γ_M1}/({ρ}·{β_ult}·{f_yf})", "10(5)")
            tried.append(work)
        return Check("flange", "flange", max(tried, key=lambda each: each["U"]))

    def torsion(self) -> Iterator[Check]:
        web = self.girder.web
        for axis, kind in KINDS.items() if self.girder.web_stress.can_buckle else ():
            for section in dict.fromkeys(rib.section for rib in web.along(axis)):
                if section and not section.is_closed:
                    constants = section.torsion_constant(web.t), section.polar_inertia
                    work = stiffeners.verify_torsion(self._working(), *constants)
                    yield Check("torsion", "stiffener torsion", work, f"{kind} {section}")

    def supported(self, reached: float) -> Iterator[Check]:
        """Transverse stiffeners must be rigid and strong, or the web must hold without them."""
        girder, web = self.girder, self.girder.web
        if not web.transverse:
            return
        found = supports(web, girder.web_stress, "y", self.known, self.solver)
        yield from (support.check for support in found)
        flexible = max(stiffeners.rigidity_in_shear(each.check.work.copy()) for each in found)
        own = max(found[0].utilisation, flexible * ramp(flexible, 0.9, 1.0))
        if own > reached:
            bare = self._replace(girder=girder._replace(web=web._replace(transverse=())))
            without = worst(bare.strengths())
            yield stiffeners.either("transverse", without, own)

    def all(self) -> list[Check]:
        strengths = self.strengths()
        reached = counted(worst(strengths))
        return [*strengths, self.flange_induced(), *self.torsion(), *self.supported(reached)]
