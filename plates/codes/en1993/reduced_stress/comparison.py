"""The factors that EN 1993-1-5 gives by its own buckling coefficients, to set beside ours."""

import math

from plates.codes.en1993 import formulae
from plates.codes.en1993.reduced_stress.columns import bays
from plates.codes.en1993.reduced_stress.critical import alone
from plates.codes.en1993.reduced_stress.inertias import rigid_inertia
from plates.codes.en1993.reduced_stress.outcome import eta_of
from plates.codes.en1993.reduction import Direction, bare_column, bare_reduction
from plates.codes.method import Design
from plates.codes.steps import Working
from plates.mechanics.stress import Stress
from plates.structure.panel import Panel
from plates.structure.stresses import compressed_part, von_mises, worst_corner


def by_the_code(design: Design) -> dict[str, float]:
    """α_cr by eq. 10.6, and the reductions at its slenderness."""
    panel, stresses, fy = _between_rigid_stiffeners(design.panel), design.stress, design.fy
    factor = _factor(panel, stresses)
    found = {"alpha_cr_en1993": factor}
    if not (fy and factor > 0):
        return found
    corners = (worst_corner(each) for each in (stresses, compressed_part(stresses)))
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
        found["chi_w_en1993"] = formulae.shear_reduction(
            slenderness, eta_of(design), design.choices["rigid_end_post"]
        )
    return found


def _between_rigid_stiffeners(panel: Panel) -> Panel:
    """The longest bay; or the whole length, if the transverse stiffeners are not rigid."""
    struts = (panel.effective_strut("y", rib) for rib in panel.transverse)
    rigid = all(strut.inertia >= rigid_inertia(panel) for strut in struts)
    return panel._replace(
        a=max(part.a for part in bays(panel, "x")) if rigid else panel.a, transverse=()
    )


def _factor(panel: Panel, stresses: Stress) -> float:
    if panel.longitudinal and panel.edges == "SSSS" and not any(stresses.x + stresses.y):
        return _stiffened_shear_stress(panel) / abs(stresses.shear)
    if panel.longitudinal:
        return math.nan
    return formulae.panel_factor(panel.a / panel.b, panel.edges, stresses.over(panel.sigma_e))


def _stiffened_shear_stress(panel: Panel) -> float:
    """τcr by Annex A.3, of the panel or else of its weakest subpanel."""
    parts = [part for part, _ in panel.subpanels(Stress())]
    inertia = sum(panel.effective_strut("x", rib).inertia for rib in panel.longitudinal)
    k = formulae.stiffened_shear_k(
        panel.a / panel.b, len(panel.longitudinal), inertia / (panel.t**3 * panel.b)
    )
    return min(k * panel.sigma_e, *(formulae.shear_k(p.a / p.b) * p.sigma_e for p in parts))
