"""AISC 360-22, section G2.

A stiffener's I is taken without plating: about the web's centre for a pair, and about the web's
face for a single one.
"""

import math


def shear_k(aspect: float) -> float:
    """kv of a web panel."""
    return 5 + 5 / aspect**2 if aspect <= 3 else 5.34


def stiffener_rigidity(panel_aspect: float, nu: float) -> float:
    """γ' = EI/cD of a transverse stiffener that lets the web reach shear buckling."""
    j = max(2.5 / panel_aspect**2 - 2, 0.5)
    return 12 * (1 - nu**2) * j * min(panel_aspect, 1) / panel_aspect


def full_strength_inertia(depth: float, fy: float, modulus: float) -> float:
    """Ist1, with which a web reaches its whole shear strength; the stiffener is of its steel."""
    return depth**4 * math.pow(fy / modulus, 1.5) / 40


def slenderness_limit(fy: float, modulus: float) -> float:
    """The greatest b/t of a transverse stiffener."""
    return 0.56 * math.sqrt(modulus / fy)
