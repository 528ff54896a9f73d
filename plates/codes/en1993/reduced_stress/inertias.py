"""The second moment of area that a panel's stiffeners have, and those that they need."""

import math
from itertools import pairwise

from plates.codes.aisc360 import formulae as aisc360
from plates.codes.en1993 import formulae
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.method import Design
from plates.mechanics.buckling import subpanels
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Estimate
from plates.status import Status
from plates.structure.panel import Panel

INERTIAS = {
    "I_l_given": ("I_l", "longitudinal stiffeners' I, with plating"),
    "I_l_needed": (
        "I_l,needed",
        "longitudinal stiffeners' I at which the weakest subpanel governs",
    ),
    "I_t_given": ("I_t", "transverse stiffeners' I, with plating"),
    "I_t_needed": (
        "I_t,needed",
        "transverse (or else end) stiffeners' I at which the panel governs",
    ),
    "I_t_en1993": ("I_t,EN", "I that makes them rigid in shear by EN 1993-1-5, 9.3.3"),
    "I_t_aisc360_given": ("I_st", "their I as AISC 360 takes it, without plating"),
    "I_t_aisc360": ("I_st2", "I by AISC 360, G2, that reaches shear buckling only"),
    "I_t_aisc360_full": ("I_st1", "I by AISC 360, G2, that reaches the full strength"),
}
AISC_OUTCOMES = ("full strength", "shear buckling only", "fails: I < Ist2", "fails: b/t")
_TAGS = {"x": "l", "y": "t"}
_NARROWEST = 0.02  # of a subpanel, over b
_TOL = 1e-3
_COARSE_TOL, _QUICK_ERROR = 0.1, 0.02  # the error is that of the coarser mesh; the finer is used


def inertias(design: Design) -> dict[str, float]:
    """As given, and as the codes ask."""
    panel = design.panel
    found = {
        f"I_{tag}_given": min(panel.effective_strut(axis, rib).inertia for rib in panel.along(axis))
        for axis, tag in _TAGS.items()
        if panel.along(axis)
    }
    if panel.transverse or (design.stress.shear and panel.edges == "SSSS" and not panel.ribs):
        found |= _by_codes(design)
    return found


def needed_inertia(design: Design, fraction: float, solver: Solver) -> dict[str, float]:
    """With the stiffeners as lines. A bare panel in shear stands between two of its kind."""
    panel, stresses = design.panel, design.stress
    if not (stresses.compressed or stresses.shear):
        return {}
    if panel.edges != "SSSS" or (panel.longitudinal and panel.transverse):
        return {}
    if not (panel.ribs or stresses.shear) or any(rib.at in (0, 1) for rib in panel.ribs):
        return {}
    if min(q - p for p, q in panel.strips("x")) < _NARROWEST * (1 - 1e-9):
        return {}
    stresses = stresses._replace(y_start=max(stresses.y), y_end=max(stresses.y))
    plate = panel.line_model(stresses)
    plate = plate._replace(
        longitudinal=tuple(line._replace(bending=0.0) for line in plate.longitudinal),
        transverse=tuple(line._replace(bending=0.0) for line in plate.transverse),
    )
    if not panel.ribs:
        plate = plate._replace(
            aspect=3 * plate.aspect, transverse=(Stiffener(1 / 3), Stiffener(2 / 3))
        )
    axis = "x" if panel.longitudinal else "y"
    rigidity = None
    if panel.longitudinal:
        rigidity = _quickly(plate, fraction, solver.weakest_subpanel(panel, stresses))
    each = (_least_rigidity(plate, fraction) if rigidity is None else rigidity) * panel.unit_inertia
    needed = (
        each * len(panel.feet(axis, rib)) + panel.own_plating_inertia(axis, rib)
        for rib in panel.ribs
    )
    return {f"I_{_TAGS[axis]}_needed": max(needed, default=each) if each else 0.0}


def _quickly(plate: Plate, fraction: float, level: Estimate) -> float | None:
    """From the level that the verdict has solved already, on coarse meshes, if those suffice."""
    (found,) = subpanels.rigidities_to_reach([plate], [level], [fraction], [_COARSE_TOL])
    return None if found.status or found.error > _QUICK_ERROR else found.value


def _least_rigidity(plate: Plate, fraction: float) -> float:
    level = subpanels.weakest_subpanel(plate, subpanels.level_tolerance(_TOL))
    (found,) = subpanels.rigidities_to_reach([plate], [level], [fraction], [_TOL])
    if found.status == Status.UNREACHABLE_RIGIDITY:
        return math.inf
    return math.nan if found.status else found.value


def _bays(panel: Panel) -> list[float]:
    """Each one's length over b."""
    lines = sorted({0.0, 1.0, *(rib.at for rib in panel.transverse)})
    return [(q - p) * panel.a / panel.b for p, q in pairwise(lines)]


def rigid_inertia(panel: Panel) -> float:
    """What EN 1993-1-5, 9.3.3, asks of a transverse stiffener beside the shortest bay."""
    gamma = max(bay * formulae.stiffener_rigidity(bay, panel.nu) for bay in _bays(panel))
    return gamma * panel.unit_inertia


def _by_codes(design: Design) -> dict[str, float]:
    panel, fy = design.panel, design.fy
    gamma = max(bay * aisc360.stiffener_rigidity(bay, panel.nu) for bay in _bays(panel))
    buckling = gamma * panel.unit_inertia
    full = aisc360.full_strength_inertia(panel.b, fy, panel.modulus) if fy else math.nan
    found = {"I_t_en1993": rigid_inertia(panel), "I_t_aisc360": buckling, "I_t_aisc360_full": full}
    sections = [rib.section for rib in panel.transverse if rib.section]
    if not sections:
        return found
    given = min(s.inertia(panel.t, 0.0) if s.faces == 2 else s.face_inertia for s in sections)
    flats = [section.height / section.web for section in sections if section.shape == "flat"]
    too_slender = fy and max(flats, default=0) > aisc360.slenderness_limit(fy, panel.modulus)
    outcome = 2 if given < buckling else 3 if too_slender else 0 if given >= full else 1
    return found | {"I_t_aisc360_given": given, "aisc360": outcome}
