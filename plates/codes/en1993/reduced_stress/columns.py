"""The parts of a panel that may buckle as columns, and the reduction of the stress along them."""

from typing import NamedTuple

from plates.codes.en1993.reduced_stress.critical import Solver, alone
from plates.codes.en1993.reduction import (
    BARE_IMPERFECTION,
    LETTERS,
    Direction,
    bare_column,
    direct_reduction,
    ramp,
)
from plates.codes.en1993.stiffeners import plating_share, strut_column
from plates.codes.steps import Working
from plates.mechanics.stress import Range, Stress
from plates.structure.panel import OTHER, Panel, Rib, Strut
from plates.structure.stresses import stress_at

# A stiffener counts fully as a strut from this share of the greatest compression.
_LOADED = 0.2
# How fast another strut's imperfection factor loses its say, as it is stronger than the weakest.
_RIVALRY = 2.0


def bay(panel: Panel, axis: str, strip: Range) -> Panel:
    """Between two lines across an axis, with the stiffeners along it."""
    return panel.part(x=strip) if axis == "x" else panel.part(y=strip)


def bays(panel: Panel, axis: str) -> list[Panel]:
    """Transverse stiffeners hold longitudinal ones, but not the other way round."""
    if axis == "y" and panel.transverse:
        return [panel._replace(longitudinal=())]
    return list(dict.fromkeys(bay(panel, axis, strip) for strip in panel.strips(OTHER[axis])))


class Column(NamedTuple):
    """One bay under the stress along one axis."""

    part: Panel
    stresses: Stress
    axis: str
    solver: Solver

    @property
    def ends(self) -> Range:
        return self.stresses.along(self.axis)

    @property
    def strut_share(self) -> float:
        """How far its stiffeners count as struts. One that carries no compression does not."""
        loads = (stress_at(self.ends, rib.at) for rib in self.part.along(self.axis))
        return ramp(max(loads, default=0.0) / max(self.ends), 0.0, _LOADED)

    def critical(self, work: Working) -> tuple[float, float]:
        """σcr,p and σcr,c, to compare bays by."""
        share, plate, column = self.strut_share, 1.0, 1.0
        for weight, view in ((1 - share, self._as_plating), (share, self.as_struts)):
            if weight:
                found = view(work.copy())
                plate, column = plate * found.plate**weight, column * found.column**weight
        return plate, column

    def reduced(self, work: Working, slenderness_share: float) -> Working:
        """The working, continued to ρ."""
        share, letter, psi = self.strut_share, LETTERS[self.axis], min(self.ends) / max(self.ends)
        bare, work = work.copy(), work.copy()
        for weight, view, each in (
            (1 - share, self._as_plating, bare),
            (share, self.as_struts, work),
        ):
            if weight:
                direct_reduction(each, letter, psi, view(each)._replace(share=slenderness_share))
        if 0 < share < 1:
            name = f"ρ_{letter}"
            work.step("ρ_0", bare[name], remark="the same steps for the plate without stiffeners")
            remark = f"the stiffener's share of the compression, over {_LOADED:g}"
            work.step("s", share, remark=remark)
            mixed = share * work[name] + (1 - share) * bare[name]
            work.step(
                name, mixed, f"{{s}}·{{{name}}} + (1 − {{s}})·{{ρ_0}}", remark="barely a strut"
            )
        return work if share else bare

    def _as_plating(self, work: Working) -> Direction:
        part, axis = self.part._replace(longitudinal=(), transverse=()), self.axis
        critical, letter = self.solver.factor(part, alone(self.stresses, axis)), LETTERS[axis]
        work.step(f"σ_cr,p{letter}", critical, "", "", "MPa", f"under σ_{letter} alone, solved")
        column = bare_column(work, letter, part.length(axis), self.solver.fixity(part, axis))
        return Direction(critical, column, BARE_IMPERFECTION, "F" in part.edges)

    def as_struts(self, work: Working) -> Direction:
        part, axis, letter = self.part, self.axis, LETTERS[self.axis]
        critical = self.solver.overall(part, alone(self.stresses, axis, capped=False))
        remark = f"overall mode under σ_{letter} alone, solved"
        work.step(f"σ_cr,p{letter}", critical, unit="MPa", remark=remark)
        ribs = [rib for rib in part.along(axis) if stress_at(self.ends, rib.at) > 0]
        struts = {rib: self._strut(work.copy(), rib) for rib in ribs}
        column, imperfection = self._strut(work, min(ribs, key=struts.__getitem__))
        least = max(column, 1e-9)
        rivals = max(
            alpha - _RIVALRY * (max(own, least) / least - 1) for own, alpha in struts.values()
        )
        if rivals > imperfection + 1e-9:
            remark = "raised for another stiffener that buckles almost as soon"
            imperfection = work.step(f"α_e{letter}", rivals, remark=remark)
        # A strut that is weaker than bare plating would make the panel seem more plate-like.
        plating = letter, part.length(axis), self.solver.fixity(part, axis)
        if bare_column(work.copy(), *plating) > column:
            column = bare_column(work, *plating)
        return Direction(critical, column, imperfection)

    def _strut(self, work: Working, rib: Rib) -> tuple[float, float]:
        part, axis, ends = self.part, self.axis, self.ends
        strut = _gross_strut(part, axis, rib, ends)
        softer = part.stiffness * strut.plating / (part.modulus * max(strut.inertia, 1e-9))
        stresses, fixity = (
            (max(ends), stress_at(ends, rib.at)),
            self.solver.fixity(part, axis, softer),
        )
        return strut_column(work, LETTERS[axis], strut, part.length(axis), stresses, fixity)


def weakest(columns: list[Column], own_slenderness: bool, work: Working) -> Working:
    """The working of the bay with the least ρ. λp belongs to the bay that buckles first."""
    plates = [each.critical(work)[0] for each in columns] if len(columns) > 1 else [1.0]
    tried = (
        each.reduced(work, 0.0 if own_slenderness else min(plates) / plate)
        for each, plate in zip(columns, plates, strict=True)
    )
    return min(tried, key=lambda each: each[f"ρ_{LETTERS[columns[0].axis]}"])


def _gross_strut(panel: Panel, axis: str, rib: Rib, ends: Range) -> Strut:
    """With its share of each subpanel beside it, under a stress that compresses it."""
    feet, across = panel.feet(axis, rib), panel.length(OTHER[axis])
    plating = (feet[-1] - feet[0]) * across
    for p, q in panel.strips(axis):
        for here, there in ((p, q), (q, p)):
            outward = here in feet and there not in feet
            if outward and (stress := stress_at(ends, here)) > 0:
                plating += plating_share((q - p) * across, stress, stress_at(ends, there))
    return panel.strut(rib, plating)
