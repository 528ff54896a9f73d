"""What Annex A of EN 1993-1-5 gives for a panel with real stiffeners, to set beside our k."""

import math
from collections.abc import Sequence

from plates.codes import en1993, en1993_annex_a
from plates.codes.en1993_stiffeners import plating_share
from plates.models.base.declaration import Point
from plates.models.base.sections import PLATING, Section
from plates.models.base.stiffened import Placed, euler_stress, placed


def annex_k(point: Point) -> float:
    """NaN unless the panel is hinged, has only longitudinals, and carries σx or τ alone."""
    ribs = placed(point, "longitudinal")
    is_plain = point["edges"] == "SSSS" and not (point["sigma_y"] or placed(point, "transverse"))
    if not (ribs and is_plain and all(0 < share < 1 for share, _ in ribs)):
        return math.nan
    if not point["sigma_x"]:
        return _in_shear(point, ribs)
    ends = point["sigma_x"], point["sigma_x"] * point["psi"]
    if point["tau"] or max(ends) <= 0:
        return math.nan
    start, end = (each / max(ends) for each in ends)
    if len(ribs) == 1:
        return _with_one(point, ribs[0], start, end)
    count, section = len(ribs), ribs[0].section
    is_regular = all(
        each == section and abs(share - index / (count + 1)) < 1e-3
        for index, (share, each) in enumerate(ribs, 1)
    )
    return (
        _with_many(point, count, section, min(start, end)) if count > 2 and is_regular else math.nan
    )


def _in_shear(point: Point, ribs: Sequence[Placed]) -> float:
    """Each web of a stiffener has 15t of plating on each side, as in S235."""
    b, t = point["b"], point["t"]
    side = min(2 * PLATING * t, b / (len(ribs) + 1))
    inertia = sum(
        each.inertia(t, side + (min(each.opening, side) if each.is_closed else each.web))
        for _, each in ribs
    )
    return en1993.stiffened_shear_k(point["a"] / b, len(ribs), inertia / (t**3 * b))


def _with_one(point: Point, rib: Placed, start: float, end: float) -> float:
    b, t, (share, section) = point["b"], point["t"], rib
    stress, widths = start + (end - start) * share, (share * b, (1 - share) * b)
    if stress <= 0:
        return math.nan
    plating = sum(map(plating_share, widths, (stress, stress), (start, end)))
    area, inertia = section.area + plating * t, section.inertia(t, plating)
    strain = en1993_annex_a.strut_stress(point["a"], t, widths, area, inertia, point["nu"])
    return float(point["E"] * strain / stress / euler_stress(point))


def _with_many(point: Point, count: int, section: Section, psi: float) -> float:
    b, t = point["b"], point["t"]
    gamma = 12 * (1 - point["nu"] ** 2) * count * section.inertia(t, b / count) / (b * t**3)
    return en1993_annex_a.orthotropic_k(point["a"] / b, gamma, count * section.area / (b * t), psi)
