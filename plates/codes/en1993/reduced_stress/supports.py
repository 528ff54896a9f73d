"""Whether a stiffener is a support for the plate that is compressed or sheared across it."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from scipy.optimize import brentq

from plates.codes.en1993 import stiffeners as rules
from plates.codes.en1993.reduced_stress.columns import Column, bay
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.en1993.reduction import LETTERS, ramp
from plates.codes.method import Check
from plates.codes.steps import Working
from plates.mechanics.stress import Range, Stress
from plates.structure.panel import KINDS, OTHER, Panel, Rib
from plates.structure.stresses import stress_at, stress_within

# Its own stress is the overall check's matter. It counts here too once the stress across reaches
# this share of it.
_LEANED_ON = 0.2
_FACTORS = 1e-6, 1e6  # on the stresses, between which a support's limit is sought


class Support(NamedTuple):
    check: Check  # under the given stresses
    utilisation: float  # the given stresses over those at which that check is just met


def supports(
    panel: Panel, stresses: Stress, axis: str, known: dict[str, float], solver: Solver
) -> list[Support]:
    """Of the stiffeners along an axis, the weakest first. Only transverse ones take shear."""
    found = {}
    for span in panel.strips("y") if axis == "x" else [(0.0, 1.0)]:
        part, own = panel.part(x=span), stress_within(stresses, span, (0.0, 1.0))
        if axis == "y" or "y" in own.compressed:
            for rib, work in _workings(part, own, axis, known, solver):
                place = f"{OTHER[axis]} = {rib.at * part.length(OTHER[axis]):.5g} mm"
                detail = f"{rib.section or 'line'} at {place}"
                check = Check(KINDS[axis], f"{KINDS[axis]} stiffener", work(1.0), detail, True)
                if (
                    key := (rib.section, *(f"{s.value:.6g}" for s in check.work.steps))
                ) not in found:
                    found[key] = Support(check, _utilisation(work))
    return sorted(found.values(), key=lambda each: -each.utilisation)


def _workings(
    part: Panel, stresses: Stress, axis: str, known: dict[str, float], solver: Solver
) -> Iterator[tuple[Rib, Callable[[float], Working]]]:
    """Each stiffener, with its check as a function of a factor on the stresses."""
    across, ribs = OTHER[axis], part.along(axis)
    lines = [0.0, *(rib.at for rib in ribs), 1.0]
    widths = [round((q - p) * part.length(across), 8) for p, q in pairwise(lines)]
    shear = abs(stresses.shear) * (axis == "y")

    def working(rib: Rib, beside: Range, column: float, factor: float) -> Working:
        work, strut = Working(known | {"b": part.length(axis)}), part.effective_strut(axis, rib)
        rules.supporting_section(work, strut, beside)
        if shear:
            rules.rigidity_in_shear(work)
            rules.tension_field_force(work, factor * shear, solver.shear(part, stresses.shear))
        if across in stresses.compressed:
            rules.deviation_force(work, factor * _compression(part, stresses, across), column)
        if (direct := stress_at(stresses.along(axis), rib.at)) > 0:
            share = ramp(max(*stresses.along(across), shear) / direct, 0.0, _LEANED_ON)
            remark = f"σ_{LETTERS[axis]} in the stiffener" + ", as far as it counts" * (share < 1)
            work.step("σ_sl", factor * share * direct, unit="MPa", remark=remark)
            work.step("N_σ", work["σ_sl"] * strut.area, "{σ_sl}·{A_st}", unit="N")
        rules.second_order(work, strut)
        return work

    for rib, beside in zip(ribs, pairwise(widths), strict=True):
        feet, column = part.feet(axis, rib), 0.0
        for strip in part.strips(axis) if across in stresses.compressed else ():
            if strip[1] == feet[0] or strip[0] == feet[-1]:
                found = Column(bay(part, across, strip), stresses, across, solver)
                plate, strut = found.critical(Working(known))
                column = max(column, strut / plate)
        yield rib, partial(working, rib, beside, column)


def _utilisation(work: Callable[[float], Working]) -> float:
    def excess(exponent: float) -> float:
        return min(work(math.exp(exponent))["U"], 2.0) - 1

    least, most = map(math.log, _FACTORS)
    if excess(most) <= 0:
        return 0.0
    return math.exp(-(least if excess(least) >= 0 else brentq(excess, least, most, xtol=1e-9)))


def _compression(panel: Panel, stresses: Stress, axis: str) -> float:
    """The force along an axis in the compressed part of the plate and its stiffeners."""
    ends = stresses.along(axis)
    high, low = max(ends), min(ends)
    mean = (high + low) / 2 if low >= 0 else high**2 / (2 * (high - low))
    ribs = sum(rib.area * max(stress_at(ends, rib.at), 0.0) for rib in panel.along(axis))
    return mean * panel.length(OTHER[axis]) * panel.t + ribs
