"""EN 1993-1-5:2006. A formula gives NaN outside its range."""

import math

from plates.mechanics.stress import Stress

PLATING = 15  # counts in a stiffener's I over this many ε·t on each side (Fig. 9.1)


def internal_k(psi: float) -> float:
    """kσ of an internal element (Table 4.1)."""
    if 0 < psi <= 1:
        return 8.2 / (1.05 + psi)
    if -1 <= psi <= 0:
        return 7.81 - 6.29 * psi + 9.78 * psi**2
    return 5.98 * (1 - psi) ** 2 if -3 <= psi < -1 else math.nan


def outstand_k(psi: float, peak_at_free_edge: bool) -> float:
    """kσ of an outstand (Table 4.2)."""
    if peak_at_free_edge:
        return 0.57 - 0.21 * psi + 0.07 * psi**2 if -3 <= psi <= 1 else math.nan
    if 0 < psi <= 1:
        return 0.578 / (psi + 0.34)
    return 1.7 - 5 * psi + 17.1 * psi**2 if -1 <= psi <= 0 else math.nan


def direct_k(edges: str, start: float, end: float) -> float:
    """kσ on the peak of a stress that runs from `start` at y = 0 to `end` at y = b."""
    psi = min(start, end) / max(start, end)
    if edges == "SSSS":
        return internal_k(psi)
    if edges in ("SSSF", "SFSS"):
        return outstand_k(psi, end >= start if edges == "SSSF" else start >= end)
    return math.nan


def shear_k(aspect: float) -> float:
    """kτ of a panel without longitudinal stiffeners (A.3)."""
    return 5.34 + 4 / aspect**2 if aspect >= 1 else 4 + 5.34 / aspect**2


def stiffened_shear_k(aspect: float, count: int, inertia: float) -> float:
    """kτ with longitudinal stiffeners (A.3). `inertia` is the sum of their I, over t³·hw."""
    if count <= 2 and aspect < 3:
        return 4.1 + (6.3 + 0.18 * inertia) / aspect**2 + 2.2 * math.cbrt(inertia)
    gain = max(9 / aspect**2 * math.pow(inertia, 0.75), 2.1 * math.cbrt(inertia))
    return shear_k(aspect) + gain


def stiffener_rigidity(panel_aspect: float, nu: float) -> float:
    """γ' = EI/cD of a rigid transverse stiffener (9.3.3)."""
    inertia = 1.5 / panel_aspect**2 if panel_aspect < math.sqrt(2) else 0.75  # over hw·t³
    return 12 * (1 - nu**2) * inertia / panel_aspect


def combined_factor(usage_x: float, psi_x: float, usage_z: float, usage_shear: float) -> float:
    """αcr by eq. 10.6. A usage is a stress over its own critical value; σz is uniform."""
    linear = (1 + psi_x) / 4 * usage_x + usage_z / 2
    inverse = linear + math.sqrt(linear**2 + (1 - psi_x) / 2 * usage_x**2 + usage_shear**2)
    return 1 / inverse if inverse else math.nan


def panel_factor(aspect: float, edges: str, stress: Stress) -> float:
    """αcr of an unstiffened panel, with stresses in σe. One that is all tension is left out."""
    peak, across, shear = max(stress.x), max(*stress.y, 0), stress.shear
    if edges != "SSSS" and (across or shear):
        return math.nan
    usage, psi = 0.0, 1.0
    if peak > 0:
        usage, psi = peak / direct_k(edges, *stress.x), min(stress.x) / peak
    # Table 4.1 is for long plates: across one, the loaded edge is a, and a strip has no value.
    usage_across = across * aspect**2 / internal_k(1) if across else 0.0
    if usage_across == math.inf:
        return math.nan
    return combined_factor(usage, psi, usage_across, abs(shear) / shear_k(aspect))


def patch_k(aspect: float, opposed: bool) -> float:
    """kF of a web without longitudinal stiffeners (Fig. 6.1, types a and b)."""
    return (3.5 if opposed else 6.0) + 2 / aspect**2


def effective_width(slenderness: float, psi: float, outstand: bool) -> float:
    """ρ (4.4), from λp = √(fy/σcr)."""
    if outstand:
        return min((slenderness - 0.188) / slenderness**2, 1.0) if slenderness > 0.748 else 1.0
    if slenderness <= 0.5 + math.sqrt(0.085 - 0.055 * psi):
        return 1.0
    return min((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1.0)


def shear_reduction(slenderness: float, eta: float, rigid_end_post: bool) -> float:
    """χw (5.3), from λw = 0.76·√(fy/τcr)."""
    if rigid_end_post and slenderness >= 1.08:
        return 1.37 / (0.7 + slenderness)
    return min(0.83 / slenderness, eta)


def recommended_eta(fy: float) -> float:
    """η of 5.1(2), which a national annex may change."""
    return 1.2 if fy <= 460 else 1.0


def plating_reach(fy: float | None) -> float:
    """15ε, as in S235 if the steel is not known."""
    return PLATING * math.sqrt(235 / (fy or 235))
