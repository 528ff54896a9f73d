"""Annex A of EN 1993-1-5:2006: approximate buckling stresses of longitudinally stiffened plates."""

import math

from plates.codes.en1993 import formulae
from plates.codes.en1993.stiffeners import plating_share
from plates.mechanics.stress import Stress
from plates.structure.panel import Panel
from plates.structure.sections import Section


def orthotropic_k(aspect: float, gamma: float, delta: float, psi: float) -> float:
    """kσ,p with three or more equally spaced stiffeners (A.1); NaN outside its range.

    `gamma` is the I of the whole stiffened plate over that of the bare one, and `delta` the
    stiffeners' area over the plate's.
    """
    if psi < 0.5 or aspect < 0.5:
        return math.nan
    if aspect <= gamma**0.25:
        return 2 * ((1 + aspect**2) ** 2 + gamma - 1) / (aspect**2 * (psi + 1) * (1 + delta))
    return 4 * (1 + math.sqrt(gamma)) / ((psi + 1) * (1 + delta))


def strut_stress(
    a: float, t: float, widths: tuple[float, float], area: float, inertia: float, nu: float
) -> float:
    """σcr,sl/E of a single stiffener, as a strut that the plate supports elastically (A.2.2).

    `widths` are its distances from the edges. Its area and I include its plating.
    """
    b, product = sum(widths), math.prod(widths)
    if a < 4.33 * (inertia * product**2 / (t**3 * b)) ** 0.25:
        bedding = t**3 * b * a**2 / (4 * math.pi**2 * (1 - nu**2) * product**2)
        return (math.pi**2 * inertia / a**2 + bedding) / area
    return 1.05 * math.sqrt(inertia * t**3 * b) / (area * product)


def overall_k(panel: Panel, stress: Stress) -> float:
    """NaN unless the panel is hinged, has only longitudinals, and carries σx or τ alone."""
    ribs = [(rib.at, rib.section) for rib in panel.longitudinal if rib.section]
    is_plain = panel.edges == "SSSS" and not (any(stress.y) or panel.transverse)
    if not (ribs and is_plain and all(0 < share < 1 for share, _ in ribs)):
        return math.nan
    if not any(stress.x):
        return _in_shear(panel, [section for _, section in ribs])
    if stress.shear or max(stress.x) <= 0:
        return math.nan
    start, end = (each / max(stress.x) for each in stress.x)
    count, (share, section), b, t = len(ribs), ribs[0], panel.b, panel.t
    if count == 1:
        return _with_one(panel, share, section, start, end)
    if count == 2 or any(
        each != section or abs(share - index / (count + 1)) >= 1e-3
        for index, (share, each) in enumerate(ribs, 1)
    ):
        return math.nan
    gamma = count * section.inertia(t, b / count) / panel.unit_inertia
    return orthotropic_k(panel.a / b, gamma, count * section.area / (b * t), min(start, end))


def _in_shear(panel: Panel, sections: list[Section]) -> float:
    """Each web of a stiffener has 15t of plating on each side, as in S235."""
    b, t = panel.b, panel.t
    side = min(2 * formulae.PLATING * t, b / (len(sections) + 1))
    inertia = sum(
        each.inertia(t, side + (min(each.opening, side) if each.is_closed else each.web))
        for each in sections
    )
    return formulae.stiffened_shear_k(panel.a / b, len(sections), inertia / (t**3 * b))


def _with_one(panel: Panel, share: float, section: Section, start: float, end: float) -> float:
    b, t = panel.b, panel.t
    stress, widths = start + (end - start) * share, (share * b, (1 - share) * b)
    if stress <= 0:
        return math.nan
    plating = sum(map(plating_share, widths, (stress, stress), (start, end)))
    area, inertia = section.area + plating * t, section.inertia(t, plating)
    strain = strut_stress(panel.a, t, widths, area, inertia, panel.nu)
    return panel.modulus * strain / stress / panel.sigma_e
