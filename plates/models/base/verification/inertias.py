"""The second moment of area that a panel's stiffeners have, and those that they need."""

import math
from itertools import pairwise

from plates.codes import aisc360, en1993
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.models.base import rectangle, web
from plates.models.base import rigidity as rigidities
from plates.models.base.verification.critical import Solver
from plates.models.base.verification.geometry import Panel
from plates.models.base.verification.outcome import Design
from plates.status import Status

AISC_OUTCOMES = ("full strength", "shear buckling only", "fails: I < Ist2", "fails: b/t")
_TAGS = {"x": "l", "z": "t"}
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
    if panel.transverse or (design.stresses.shear and panel.edges == "SSSS" and not panel.ribs):
        found |= _by_codes(design)
    return found


def needed_inertia(design: Design, fraction: float, solver: Solver) -> dict[str, float]:
    """With the stiffeners as lines. A bare panel in shear stands between two of its kind."""
    panel, stresses = design.panel, design.stresses
    if not (stresses.compressed or stresses.shear):
        return {}
    if panel.edges != "SSSS" or (panel.longitudinal and panel.transverse):
        return {}
    if not (panel.ribs or stresses.shear) or any(rib.at in (0, 1) for rib in panel.ribs):
        return {}
    if min(q - p for p, q in panel.strips("x")) < _NARROWEST * (1 - 1e-9):
        return {}
    stresses = stresses._replace(z=(max(stresses.z),) * 2)
    plate = panel.line_model(stresses)
    plate = plate._replace(
        longitudinal=tuple(line._replace(bending=0.0) for line in plate.longitudinal),
        transverse=tuple(line._replace(bending=0.0) for line in plate.transverse),
    )
    if not panel.ribs:
        plate = plate._replace(aspect=3 * plate.aspect, transverse=rectangle.equally_spaced(2, 0.0))
    axis = "x" if panel.longitudinal else "z"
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
    settings = {"fraction": fraction, "tol": _COARSE_TOL}
    (found,) = rigidities.solve_rigidity([settings], [plate], [level])
    return None if found.status or found.error > _QUICK_ERROR else found.values["gamma_min"]


def _least_rigidity(plate: Plate, fraction: float) -> float:
    settings = {"fraction": fraction, "tol": _TOL}
    level = web.weakest_subpanel(plate, rigidities.level_tolerance(settings))
    (found,) = rigidities.solve_rigidity([settings], [plate], [level])
    if found.status == Status.UNREACHABLE_RIGIDITY:
        return math.inf
    return math.nan if found.status else found.values["gamma_min"]


def _bays(panel: Panel) -> list[float]:
    """Each one's length over b."""
    lines = sorted({0.0, 1.0, *(rib.at for rib in panel.transverse)})
    return [(q - p) * panel.a / panel.b for p, q in pairwise(lines)]


def rigid_inertia(panel: Panel) -> float:
    """What EN 1993-1-5, 9.3.3, asks of a transverse stiffener beside the shortest bay."""
    gamma = max(bay * en1993.stiffener_rigidity(bay, panel.nu) for bay in _bays(panel))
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
