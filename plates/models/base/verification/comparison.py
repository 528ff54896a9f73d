"""The factors that EN 1993-1-5 gives by its own buckling coefficients, to set beside ours."""

import math

from plates.codes import en1993
from plates.codes.en1993_reduction import Direction, bare_column, bare_reduction
from plates.codes.en1993_stress import Stresses, von_mises
from plates.codes.overlays import en_panel_factor
from plates.codes.steps import Working
from plates.models.base.verification.critical import alone
from plates.models.base.verification.geometry import Panel
from plates.models.base.verification.inertias import rigid_inertia
from plates.models.base.verification.outcome import Design

_PLAIN = {"transverse_at": (), "foundation": 0.0, "ortho_y": 1.0, "ortho_h": 1.0}


def by_the_code(design: Design) -> dict[str, float]:
    """α_cr by eq. 10.6, and the reductions at its slenderness."""
    panel, stresses, fy = _between_rigid_stiffeners(design.panel), design.stresses, design.fy
    factor = _factor(panel, stresses)
    found = {"alpha_cr_en1993": factor}
    if not (fy and factor > 0):
        return found
    corners = (each.worst_corner for each in (stresses, stresses.compressed_part))
    stress = min(von_mises(*corner, stresses.shear) for corner in corners)
    slenderness = math.sqrt(fy / stress / factor)
    if "x" in stresses.compressed:
        unit = alone(stresses, "x")
        column = bare_column(
            Working({"E": panel.modulus, "ν": panel.nu, "t": panel.t}), "x", panel.a
        )
        direction = Direction(_factor(panel, unit), column, outstand="F" in panel.edges)
        found["rho_en1993"] = bare_reduction(fy, slenderness, min(unit.x), direction)
    if stresses.shear:
        found["chi_w_en1993"] = en1993.shear_reduction(
            slenderness, design.eta, design.rigid_end_post
        )
    return found


def _between_rigid_stiffeners(panel: Panel) -> Panel:
    """The longest bay; or the whole length, if the transverse stiffeners are not rigid."""
    struts = (panel.effective_strut("z", rib) for rib in panel.transverse)
    rigid = all(strut.inertia >= rigid_inertia(panel) for strut in struts)
    return panel._replace(a=panel.column_part("x").a if rigid else panel.a, transverse=())


def _factor(panel: Panel, stresses: Stresses) -> float:
    if panel.longitudinal and panel.edges == "SSSS" and not any(stresses.x + stresses.z):
        return _stiffened_shear_stress(panel) / abs(stresses.shear)
    start, end = stresses.x
    point = {
        "aspect": panel.a / panel.b,
        "edges": panel.edges,
        "longitudinal_at": panel.longitudinal,
        "sigma_x": start / panel.sigma_e,
        "psi": end / start if start else 1.0,
        "sigma_y": max(stresses.z) / panel.sigma_e,
        "tau": stresses.shear / panel.sigma_e,
    }
    return en_panel_factor(point | _PLAIN)


def _stiffened_shear_stress(panel: Panel) -> float:
    """τcr by Annex A.3, of the panel or else of its weakest subpanel."""
    parts = [part for part, _ in panel.subpanels(Stresses())]
    inertia = sum(panel.effective_strut("x", rib).inertia for rib in panel.longitudinal)
    k = en1993.stiffened_shear_k(
        panel.a / panel.b, len(panel.longitudinal), inertia / (panel.t**3 * panel.b)
    )
    return min(k * panel.sigma_e, *(en1993.shear_k(p.a / p.b) * p.sigma_e for p in parts))
