"""The separate checks of one panel. Each keeps its working, which ends in a ratio U."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from plates.codes.en1993 import stiffeners as rules
from plates.codes.en1993.reduced_stress import interaction
from plates.codes.en1993.reduced_stress.critical import (
    Solver,
    alone,
    has_struts,
    with_capped_tension,
)
from plates.codes.en1993.reduced_stress.struts import column_part, gross_strut
from plates.codes.en1993.reduction import BARE_IMPERFECTION, LETTERS, Direction, bare_column
from plates.codes.method import Check
from plates.codes.steps import Working
from plates.mechanics.stress import Stress
from plates.structure.panel import KINDS, Panel, Rib
from plates.structure.sections import Section
from plates.structure.stresses import stress_at


class Checker(NamedTuple):
    """One panel under one set of stresses."""

    panel: Panel
    stresses: Stress
    known: dict[str, float]  # the material and the national choices
    rigid_end_post: bool
    solver: Solver

    def _working(self) -> Working:
        return Working(self.known)

    def _under(self, stresses: Stress) -> Working:
        """A working that opens with the stresses on the part that it is about."""
        work = self._working()
        for axis, letter in LETTERS.items():
            high, low = sorted(stresses.along(axis), reverse=True)
            if high != low:
                work.step(f"σ_{letter},1", high, unit="MPa", remark="at the more compressed edge")
                work.step(f"σ_{letter},2", low, unit="MPa", remark="at the other edge")
            elif high:
                work.step(f"σ_{letter}", high, unit="MPa", remark="uniform")
        if stresses.shear:
            work.step("τ", abs(stresses.shear), unit="MPa")
        return work

    def yielding(self) -> Check:
        return Check("yield", "yield", interaction.verify_yield(self._working(), self.stresses))

    def buckling(self) -> list[Check]:
        panel, stresses = self.panel, self.stresses
        if not (stresses.compressed or stresses.shear):
            return []
        lowest = self.solver.whole(panel, stresses).lowest
        if not panel.ribs:
            return [Check("plate", "plate buckling", self._bare(panel, stresses, lowest, "solved"))]
        whole = self._whole()
        covered = whole.work["α_cr"] <= 1.01 * lowest
        return [*self.subpanels(math.inf if covered else lowest), whole, *self._shear_alone(whole)]

    def _shear_alone(self, whole: Check) -> Iterator[Check]:
        """The cut in the stiffeners' I also lowers a mode that the overall check leaves out."""
        if "τ_cr" not in whole.work.known:
            return
        shear, work = self.stresses.shear, self._working()
        if (lowest := self.solver.shear(self.panel, shear)) < whole.work["τ_cr"]:
            work.known["τ"] = abs(shear)
            remark = "lowest mode in shear alone, with a third of the stiffeners' I, solved"
            work.step("τ_cr", lowest, "", "5.3(4)", "MPa", remark)
            work.step("α_cr", lowest / abs(shear), "{τ_cr}/{τ}")
            work = self._verified(work, self.panel, Stress(shear=shear))
            yield Check("subpanel", "lowest mode in shear alone", work)

    def _bare(self, panel: Panel, stresses: Stress, factor: float, source: str) -> Working:
        work = self._under(stresses)
        work.step("α_cr", factor, clause="10(6)", remark=f"on all the stresses together, {source}")
        return self._verified(work, panel, stresses)

    def _verified(self, work: Working, panel: Panel, stresses: Stress) -> Working:
        directions = {
            axis: self._direction(work, column_part(panel, axis), stresses, axis)
            for axis in stresses.compressed
        }
        return interaction.verify_buckling(work, stresses, directions, self.rigid_end_post)

    def _direction(self, work: Working, part: Panel, stresses: Stress, axis: str) -> Direction:
        """σcr,p and σcr,c along one axis."""
        ends, length, letter = stresses.along(axis), part.length(axis), LETTERS[axis]
        struts = {
            (stress, gross_strut(part, axis, rib, ends))
            for rib in part.along(axis)
            if (stress := stress_at(ends, rib.at)) > 0
        }
        if not struts:
            part = part._replace(longitudinal=(), transverse=())
            critical = self.solver.factor(part, alone(stresses, axis))
        else:
            critical = self.solver.whole(part, alone(stresses, axis, capped=False)).overall
        remark = f"{'overall mode ' * bool(struts)}under σ_{letter} alone, solved"
        work.step(f"σ_cr,p{letter}", critical, unit="MPa", remark=remark)
        fixity = self.solver.fixity(part, axis)
        if struts:
            # The strut that buckles first. Of like ones, it is the nearest to the compressed edge.
            stress, strut = min(struts, key=lambda each: each[1].inertia / (each[1].area * each[0]))
            softer = part.stiffness * strut.plating / (part.modulus * max(strut.inertia, 1e-9))
            given = (
                letter,
                strut,
                length,
                (max(ends), stress),
                self.solver.fixity(part, axis, softer),
            )
            # A strut that is weaker than bare plating would make the panel seem more plate-like.
            if rules.strut_column(work.copy(), *given)[0] > bare_column(
                work.copy(), letter, length, fixity
            ):
                return Direction(critical, *rules.strut_column(work, *given))
        column = bare_column(work, letter, length, fixity)
        return Direction(critical, column, BARE_IMPERFECTION, "F" in part.edges)

    def subpanels(self, lowest: float = math.inf) -> Iterator[Check]:
        """Each is hinged along the stiffeners, unless the whole panel buckles sooner than that."""
        alike = defaultdict(list)
        for number, (part, stresses) in enumerate(self.panel.subpanels(self.stresses), start=1):
            if stresses.compressed or stresses.shear:
                alike[part, stresses].append(number)
        factors = {
            each: self.solver.factor(each[0], with_capped_tension(each[1])) for each in alike
        }
        least = min(factors.values(), default=math.inf)
        for (part, stresses), numbers in alike.items():
            factor, source = factors[part, stresses], "solved with hinges at the stiffeners"
            if lowest < factor <= 1.001 * least:
                factor, source = lowest, "solved with the stiffeners, which lower it"
            elif with_capped_tension(stresses) != stresses:
                source += ", and with less tension"
            others = ", ".join(map(str, numbers[1:]))
            detail = f"{part.a:.5g} × {part.b:.5g} mm" + f"; alike: {others}" * bool(others)
            work = self._bare(part, stresses, factor, source)
            yield Check("subpanel", f"subpanel {numbers[0]}", work, detail)

    def _whole(self) -> Check:
        panel, stresses, work = self.panel, self.stresses, self._under(self.stresses)
        critical = self.solver.whole(panel, stresses)
        if not has_struts(panel, stresses):
            remark = "lowest mode with the stiffeners' real stiffness, solved"
            work.step("α_cr", critical.lowest, clause="10(6)", remark=remark)
        elif not (panel.longitudinal and stresses.shear):
            work.step("α_cr", critical.overall, clause="10(6)", remark="overall mode, solved")
        else:
            work.step("α_ov", critical.overall, remark="overall mode, solved")
            remark = "overall mode in shear alone, with a third of the stiffeners' I, solved"
            shear = self.solver.overall_shear(panel, stresses.shear)
            work.step("τ_cr", shear, "", "5.3(4)", "MPa", remark)
            interaction.with_reduced_shear(work, *self._direct())
        return Check("overall", "overall buckling", self._verified(work, panel, stresses))

    def _direct(self) -> tuple[float, float]:
        """The overall factor without the shear, and the ψ with which eq. 10.6 takes it."""
        direct = self.stresses._replace(shear=0.0)
        if not direct.compressed:
            return math.inf, 1.0
        psi = 1.0 if "y" in direct.compressed else max(min(direct.x) / max(direct.x), -1.0)
        return self.solver.whole(self.panel, direct).overall, psi

    def walls(self) -> Iterator[Check]:
        """The most slender wall of each section, where it is most compressed."""
        for axis in self.stresses.compressed:
            greatest: dict[Section, float] = {}
            for rib in self.panel.along(axis):
                ends = self.stresses.along(axis)
                stress = max(stress_at(ends, foot) for foot in self.panel.feet(axis, rib))
                if rib.section and stress > greatest.get(rib.section, 0.0):
                    greatest[rib.section] = stress
            critical = self.solver.whole(self.panel, self.stresses)
            own = critical.lowest if critical.mode == "stiffener" else math.inf
            for section, stress in greatest.items():
                tried = (
                    rules.verify_wall(self._working(), *wall, stress, own * stress)
                    for wall in _walls(section)
                )
                work = max(tried, key=lambda each: (each["U"], each["λ_p"]))
                yield Check("stiffener", "stiffener buckling", work, f"{KINDS[axis]} {section}")

    def torsion(self) -> Iterator[tuple[Check, bool]]:
        """Each open section's rule, and whether warping might make up for a miss."""
        for axis, kind in KINDS.items():
            span = column_part(self.panel, axis).length(axis)
            for section in dict.fromkeys(rib.section for rib in self.panel.along(axis)):
                if section and not section.is_closed:
                    constants = section.torsion_constant(self.panel.t), section.polar_inertia
                    work = rules.verify_torsion(self._working(), *constants)
                    warping = section.warping_constant if work["U"] > 1 else 0.0
                    rescued = bool(warping) and rules.warping_suffices(work, warping, span)
                    yield Check("torsion", "stiffener torsion", work, f"{kind} {section}"), rescued

    def supports(self) -> list[Check]:
        """Whether the transverse stiffeners may be counted on: the one with the highest U first."""
        lines = [0.0, *(rib.at for rib in self.panel.transverse), 1.0]
        bays = [round((q - p) * self.panel.a, 8) for p, q in pairwise(lines)]
        checks = {}
        for rib, beside in zip(self.panel.transverse, pairwise(bays), strict=True):
            direct = max(stress_at(self.stresses.y, rib.at), 0.0)
            key = (rib._replace(at=0.0), min(beside), max(beside), direct)
            if key not in checks:
                checks[key] = self._support(rib, beside, direct)
        return sorted(checks.values(), key=lambda check: -check.ratio)

    def _support(self, rib: Rib, bays: tuple[float, float], direct: float) -> Check:
        panel, stresses, work = self.panel, self.stresses, self._working()
        work.known["b"] = panel.b
        strut, ratios = panel.effective_strut("y", rib), {}
        rules.transverse_section(work, strut, bays)
        if stresses.shear:
            rules.rigidity_in_shear(work)
            critical = self.solver.shear(panel, stresses.shear)
            rules.tension_field_force(work, abs(stresses.shear), critical)
        if rib.section and rules.axial_force(work, direct) and work["N_st"]:
            ratios["{U_N}"] = rules.strength_as_strut(work, strut)
        if "x" in stresses.compressed:
            part = column_part(panel, "x")
            plate, column, *_ = self._direction(self._working(), part, stresses, "x")
            share = column / plate * (part.a / min(bays)) ** 2
            force = _compression(panel, stresses)
            ratios["{U_σ}"] = rules.rigidity_in_compression(work, strut, force, share)
        ratio = max(ratios.values(), default=0.0)
        formula = f"max({', '.join(ratios)})" if len(ratios) > 1 else "".join(ratios)
        remark = "it counts, with its real stiffness" if ratio <= 1 else "it cannot be counted on"
        work.step("U", ratio, formula, remark=remark)
        detail = f"{rib.section or 'line'} at x = {rib.at * panel.a:.5g} mm"
        return Check("transverse", "transverse stiffener", work, detail, is_condition=True)


def _walls(section: Section) -> list[tuple[float, float, bool]]:
    """The width and thickness of each wall, and whether it is an outstand."""
    shape, height, web, width, flange, *_ = section.plain
    if section.is_closed:
        return [(wall.width, web, False) for wall in section.walls(0.0)]
    if shape == "flat":
        return [(height, web, True)]
    outstand = (width - web) / 2 if shape == "tee" else width
    return [(height - flange, web, False), (max(outstand, flange), flange, True)]


def _compression(panel: Panel, stresses: Stress) -> float:
    """The force along x in the compressed part of the plate and its stiffeners."""
    high, low = max(stresses.x), min(stresses.x)
    mean = (high + low) / 2 if low >= 0 else high**2 / (2 * (high - low))
    ribs = sum(rib.area * max(stress_at(stresses.x, rib.at), 0.0) for rib in panel.longitudinal)
    return mean * panel.b * panel.t + ribs
