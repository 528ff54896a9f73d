"""Annex A of EN 1993-1-5:2006: approximate buckling stresses of longitudinally stiffened plates."""

import math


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
