"""The separate checks of one panel. Each keeps its working, which ends in a ratio U.

Every ratio is continuous in the sizes and the stresses, and is the same for a mirrored panel.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from plates.codes.en1993 import stiffeners as rules
from plates.codes.en1993.reduced_stress import interaction
from plates.codes.en1993.reduced_stress.columns import Column, bays, weakest
from plates.codes.en1993.reduced_stress.critical import Solver, with_capped_tension, without_tension
from plates.codes.en1993.reduced_stress.supports import supports
from plates.codes.en1993.reduction import LETTERS, ramp
from plates.codes.method import Check
from plates.codes.steps import Working
from plates.mechanics.stress import Stress
from plates.structure.panel import KINDS, Panel
from plates.structure.sections import Section
from plates.structure.stresses import stress_at

LESS_TENSION = "without the tension that would help"


class Readings(NamedTuple):
    rigid_end_post: bool = False
    tension_helps: bool = False
    own_slenderness: bool = False  # in the column curve; only to tell what the safer reading costs


class Checker(NamedTuple):
    """One panel under one set of stresses."""

    panel: Panel
    stresses: Stress
    known: dict[str, float]  # the material and the national choices
    readings: Readings
    solver: Solver
    note: str = ""  # how these stresses differ from the given ones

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

    def _variants(self, stresses: Stress) -> Iterator[tuple[Stress, str]]:
        """Tension may add to the stress, but earns no credit. Each comes with a note."""
        plain = stresses if self.readings.tension_helps else without_tension(stresses)
        for each, note in {plain: LESS_TENSION, stresses: self.note}.items():
            if each.compressed or each.shear:
                yield each, note

    def _views(self) -> list["Checker"]:
        return [self._replace(stresses=s, note=note) for s, note in self._variants(self.stresses)]

    def yielding(self) -> Check:
        return Check("yield", "yield", interaction.verify_yield(self._working(), self.stresses))

    def buckling(self) -> list[Check]:
        return _worst_of_each(check for view in self._views() for check in view._buckling())

    def least_subpanels(self) -> list[Check]:
        """With hinges along the stiffeners, which is as well as they can do."""
        return [check for view in self._views() for check in view._subpanels(1.0)]

    def _buckling(self) -> list[Check]:
        panel, stresses = self.panel, self.stresses
        lowest = self.solver.lowest(panel, with_capped_tension(stresses))
        if not panel.ribs:
            return [
                Check("plate", "plate buckling", self._bare(panel, lowest, "solved"), self.note)
            ]
        whole = self._whole()
        # A mode that the overall check leaves out falls to the subpanels.
        left_out = ramp(whole.work["α_cr"] / lowest, 1.0, 1.05) if lowest < math.inf else 0.0
        lowered = min(lowest / self._least_hinged(), 1.0) ** left_out if left_out else 1.0
        return [*self._subpanels(lowered), whole, *self._shear_alone()]

    def _least_hinged(self) -> float:
        parts = self.panel.subpanels(self.stresses)
        return min(self._hinged(part, own) for part, own in parts if own.compressed or own.shear)

    def _hinged(self, part: Panel, stresses: Stress) -> float:
        return self.solver.factor(part, with_capped_tension(stresses))

    def _shear_alone(self) -> Iterator[Check]:
        """The cut in the stiffeners' I also lowers a mode that the overall check leaves out."""
        if self.panel.longitudinal and (shear := self.stresses.shear):
            work, lowest = self._under(Stress(shear=shear)), self.solver.shear(self.panel, shear)
            remark = "lowest mode in shear alone, with a third of the stiffeners' I, solved"
            work.step("τ_cr", lowest, "", "5.3(4)", "MPa", remark)
            work.step("α_cr", lowest / abs(shear), "{τ_cr}/{τ}")
            alone = self._replace(stresses=Stress(shear=shear))
            yield Check("subpanel", "lowest mode in shear alone", alone._verified(work, self.panel))

    def _bare(self, panel: Panel, factor: float, source: str) -> Working:
        work = self._under(self.stresses)
        source += ", and with less tension" * (with_capped_tension(self.stresses) != self.stresses)
        work.step("α_cr", factor, clause="10(6)", remark=f"on all the stresses together, {source}")
        return self._verified(work, panel)

    def _verified(self, work: Working, panel: Panel) -> Working:
        stresses, readings = self.stresses, self.readings
        columns = (
            [Column(part, stresses, axis, self.solver) for part in bays(panel, axis)]
            for axis in stresses.compressed
        )
        reductions = [partial(weakest, each, readings.own_slenderness) for each in columns]
        return interaction.verify_buckling(work, stresses, reductions, readings.rigid_end_post)

    def _subpanels(self, lowered: float) -> Iterator[Check]:
        """`lowered` is the share of their hinged factors that the stiffeners let them reach."""
        alike = defaultdict(list)
        for number, each in enumerate(self.panel.subpanels(self.stresses), start=1):
            alike[each].append(number)
        source = "solved with hinges at the stiffeners"
        source += f", times {lowered:.4g} as the stiffeners give way" * (lowered < 1)
        for (part, own), numbers in alike.items():
            others = ", ".join(map(str, numbers[1:]))
            detail = f"{part.a:.5g} × {part.b:.5g} mm" + f"; alike: {others}" * bool(others)
            for stresses, note in self._variants(own):
                factor = lowered * self._hinged(part, stresses)
                work = self._replace(stresses=stresses)._bare(part, factor, source)
                yield Check(
                    "subpanel", f"subpanel {numbers[0]}", work, detail + f"; {note}" * bool(note)
                )

    def _whole(self) -> Check:
        panel, stresses, work = self.panel, self.stresses, self._under(self.stresses)
        overall = self.solver.overall(panel, with_capped_tension(stresses))
        if panel.longitudinal and stresses.shear:
            work.step("α_ov", overall, remark="overall mode, solved")
            remark = "overall mode in shear alone, with a third of the stiffeners' I, solved"
            shear = self.solver.overall_shear(panel, stresses.shear)
            work.step("τ_cr", shear, "", "5.3(4)", "MPa", remark)
            interaction.with_reduced_shear(work, *self._direct())
        else:
            work.step("α_cr", overall, clause="10(6)", remark="overall mode, solved")
        return Check("overall", "overall buckling", self._verified(work, panel), self.note)

    def _direct(self) -> tuple[float, float]:
        """The overall factor without the shear, and the ψ with which eq. 10.6 takes it."""
        direct = self.stresses._replace(shear=0.0)
        if not direct.compressed:
            return math.inf, 1.0
        psi, peak = 1.0, max(direct.x)
        if peak > 0:  # beside a compression across, it takes the safer ψ = 1
            psi = max(min(direct.x) / peak, -1.0)
            psi += (1 - psi) * ramp(max(direct.y) / peak, 0.0, 0.1)
        return self.solver.overall(self.panel, with_capped_tension(direct)), psi

    def walls(self) -> list[Check]:
        return _worst_of_each((c for view in self._views() for c in view._walls()), by_detail=True)

    def _walls(self) -> Iterator[Check]:
        """The most slender wall of each section, where it is most compressed."""
        for axis in self.stresses.compressed:
            greatest: dict[Section, float] = {}
            for rib in self.panel.along(axis):
                ends = self.stresses.along(axis)
                stress = max(stress_at(ends, foot) for foot in self.panel.feet(axis, rib))
                if rib.section and stress > greatest.get(rib.section, 0.0):
                    greatest[rib.section] = stress
            for section, stress in greatest.items():
                own = self._stiffeners_own_factor() * stress
                tried = (
                    rules.verify_wall(self._working(), *w, stress, own) for w in section.flat_parts
                )
                work = max(tried, key=lambda each: (each["U"], each["λ_p"]))
                yield Check("stiffener", "stiffener buckling", work, f"{KINDS[axis]} {section}")

    def _stiffeners_own_factor(self) -> float:
        """The lowest, as far as neither the plating nor the overall mode accounts for it."""
        given = self.panel, with_capped_tension(self.stresses)
        lowest = self.solver.lowest(*given)
        share = ramp(min(self._least_hinged(), self.solver.overall(*given)) / lowest, 1.0, 1.1)
        return lowest / share if share else math.inf

    def torsion(self) -> Iterator[tuple[Check, bool]]:
        """Each open section's rule, and whether warping might make up for a miss."""
        for axis, kind in KINDS.items() if self.stresses.can_buckle else ():
            span = max(part.length(axis) for part in bays(self.panel, axis))
            for section in dict.fromkeys(rib.section for rib in self.panel.along(axis)):
                if section and not section.is_closed:
                    constants = section.torsion_constant(self.panel.t), section.polar_inertia
                    work = rules.verify_torsion(self._working(), *constants)
                    warping = section.warping_constant if work["U"] > 1 else 0.0
                    rescued = bool(warping) and rules.warping_suffices(work, warping, span)
                    yield Check("torsion", "stiffener torsion", work, f"{kind} {section}"), rescued

    def supported(self, reached: float) -> Iterator[Check]:
        """The stiffeners as supports. Where they are not enough, the panel must hold without them.

        `reached` is the utilisation so far, below which nothing more needs solving.
        """
        for axis, kind in KINDS.items():
            found = supports(self.panel, self.stresses, axis, self.known, self.solver)
            yield from (support.check for support in found)
            if not found or found[0].utilisation <= reached:
                continue
            ribs: dict = {kind: ()}
            without = self._replace(panel=self.panel._replace(**ribs))
            checks = without.buckling()
            checks += without.supported(max(reached, *(check.ratio for check in checks)))
            worst = max((c for c in checks if not c.is_condition), key=lambda check: check.ratio)
            yield rules.either(kind, worst, found[0].utilisation)


def _worst_of_each(checks: Iterable[Check], by_detail: bool = False) -> list[Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        key = check.detail if by_detail else check.title
        if key not in worst or not check.ratio < worst[key].ratio * (1 - 1e-9):
            worst[key] = check
    return list(worst.values())
