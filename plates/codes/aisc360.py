"""AISC 360-22, section G2."""

EDITION = "AISC 360-22"


def shear_k(aspect: float) -> float:
    """kv of a web panel."""
    return 5 + 5 / aspect**2 if aspect <= 3 else 5.34


def stiffener_rigidity(panel_aspect: float, nu: float) -> float:
    """γ' = EI/cD of a transverse stiffener that lets the web reach shear buckling."""
    j = max(2.5 / panel_aspect**2 - 2, 0.5)
    return 12 * (1 - nu**2) * j * min(panel_aspect, 1) / panel_aspect
