"""A panel's quadratic energies, as sums of products of a form along x and one of the section."""

import numpy as np

from plates.mechanics.basis.axis import Form as Along
from plates.mechanics.basis.axis import OnLine
from plates.mechanics.basis.element import Integral
from plates.mechanics.folded.cross_section import CrossSection
from plates.mechanics.folded.crossing import Crossing
from plates.mechanics.folded.strip import CLAMP, Form
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.stress import Stress

# For each form along x, the entries of the cross-section's matrix that it multiplies.
# For a matrix of a transverse stiffener, its factor.
Energy = dict[Along | Crossing, Array]

VALUE, SLOPE, CURVATURE = Integral(0, 0), Integral(1, 1), Integral(2, 2)
RAMP = Integral(0, 0, ramp=True)


def strain_energy(section: CrossSection) -> Energy:
    """The stiffness matrix K. qᵀKq is twice the strain energy:

        Σ walls ∬ C·(u,x² + v,s² + 2ν·u,x·v,s) + Gt·(u,s + v,x)²
                  + D·(w,xx² + w,ss² + 2ν·w,xx·w,ss + 2(1 − ν)·w,xs²)
        + Σ springs ∫ c·w,n²

    A clamped end holds the plate's slope, and keeps the webs' ends from rotating.
    """
    panel, forms = section.panel, section.forms
    energy: Energy = {
        CURVATURE: forms[Form.CURVATURES],
        SLOPE: forms[Form.SLOPES],
        VALUE: forms[Form.VALUES],
        Integral(2, 0): forms[Form.POISSON],
        Integral(0, 2): forms[Form.POISSON, section.transposed],
    }
    for at, edge, spring in zip((0.0, 1.0), panel.edges[::2], panel.springs[::2], strict=True):
        if edge in "CG":
            depth = min(panel.a, *np.diff(panel.folds))
            energy[OnLine(at, 1)] = CLAMP * (
                panel.rigidity(panel.t) / depth * forms[Form.PLATE_W]
                + depth * forms[Form.WEB_ROTATION]
            )
        elif edge == "E":
            energy[OnLine(at, 1)] = spring * forms[Form.PLATE_W]
    for number in range(len(panel.transverse)):
        energy[Crossing(number, "stiffness")] = np.array(1.0)
    return energy


def stress_work(section: CrossSection, load: Stress) -> Energy:
    """The geometric stiffness matrix G. qᵀGq is twice the work of the stresses:

    plate ∬ t·(σx·w,x² + σy·w,y² − 2τ·w,x·w,y) + Σ walls ∬ t·σx·(v,x² + w,x²)

    A transverse stiffener's walls count likewise, with σy and along y.
    """
    forms = section.forms
    thrust = load.x_start * forms[Form.THRUST]
    thrust += (load.x_end - load.x_start) * forms[Form.THRUST_RAMP]
    work = work_of(section, load, thrust, forms[Form.PLATE_SLOPE], forms[Form.PLATE_SHEAR])
    for number, stiffener in enumerate(section.panel.transverse):
        work[Crossing(number, "thrust")] = np.array(load.y_at(stiffener.position / section.panel.a))
    return work


def work_of(
    section: CrossSection, load: Stress, thrust: Array, slope: Array, shear: Array
) -> Energy:
    """From the section's matrices for σx, and for ∫ W′² and ∫ W·W′ over the plate."""
    panel = section.panel
    work: Energy = {
        SLOPE: thrust,
        VALUE: panel.t * load.y_start * slope,
        RAMP: panel.t * (load.y_end - load.y_start) * slope,
        Integral(1, 0): -panel.t * load.shear * shear,
        Integral(0, 1): -panel.t * load.shear * shear[section.transposed],
    }
    return {along: entries for along, entries in work.items() if entries.any()}


def added(energy: Energy, factor: float, other: Energy) -> Energy:
    total = dict(energy)
    for along, entries in other.items():
        total[along] = total.get(along, 0.0) + factor * entries
    return total
