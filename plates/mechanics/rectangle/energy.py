"""A plate's quadratic energies, as sums of products of one form in x and one in y.

A plate's magnitudes may be arrays, as in a family; the factors then are too.
"""

import math
from collections import defaultdict

import numpy as np

from plates.mechanics.basis.axis import Form, OnLine
from plates.mechanics.basis.element import Integral
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.stress import Stress

Energy = dict[tuple[Form, Form], float]

VALUE, SLOPE, CURVATURE = Integral(0, 0), Integral(1, 1), Integral(2, 2)
_RAMP, _TWIST = Integral(0, 0, ramp=True), Integral(1, 1, relaxed=True)


def strain_energy(plate: Plate) -> Energy:
    """The stiffness matrix K. vᵀKv is twice the strain energy:

        ∬ D11·w,xx² + D22·w,yy² + 2·D12·w,xx·w,yy + 4·D66·w,xy²
          + 4·(D16·w,xx + D26·w,yy)·w,xy + k·w²
        + Σ springs ∫ c·w,n² + Σ stiffeners ∫ γ·w,ss² + θ·w,sn²

    Here s runs along a line and n across it. Rigid stiffeners drop unknowns instead.
    """
    a, d = _length(plate), plate.rigidity
    # Without a free edge the Gaussian curvature integrates to zero, and D12 with it.
    coupling = d.d12 if "F" in plate.edges else 0.0
    energy: Energy = defaultdict(float)
    energy[CURVATURE, VALUE] = d.d11 / a**3
    energy[VALUE, CURVATURE] = d.d22 * a
    energy[SLOPE, SLOPE] = 2 * (d.h - coupling) / a
    energy[Integral(2, 0), Integral(0, 2)] = energy[Integral(0, 2), Integral(2, 0)] = coupling / a
    energy[Integral(2, 1), Integral(0, 1)] = 2 * d.d16 / a**2
    energy[Integral(1, 2), Integral(1, 0)] = 2 * d.d16 / a**2
    energy[Integral(0, 1), Integral(2, 1)] = energy[Integral(1, 0), Integral(1, 2)] = 2 * d.d26
    energy[VALUE, VALUE] = plate.foundation * a
    for at, end in enumerate(plate.edges[0::2]):
        if end == "E" and not _is_strip(plate):
            energy[OnLine(float(at), 1), VALUE] = plate.restraint[2 * at] / a**2
    for at, end in enumerate(plate.edges[1::2]):
        if end == "E":
            energy[VALUE, OnLine(float(at), 1)] = plate.restraint[2 * at + 1] * a
    for stiffener in plate.longitudinal:
        energy[CURVATURE, OnLine(stiffener.position, 0)] += stiffener.bending / a**3
        energy[_TWIST, OnLine(stiffener.position, 1)] += stiffener.torsion / a
    for stiffener in plate.transverse:
        energy[OnLine(stiffener.position, 0), CURVATURE] += stiffener.bending
        energy[OnLine(stiffener.position, 1), _TWIST] += stiffener.torsion / a**2
    return {forms: v for forms, v in energy.items() if _is_term(v)}


def stress_work(plate: Plate, stress: Stress) -> Energy:
    """The geometric stiffness matrix G. vᵀGv is twice the work of `stress` as the plate deflects:

    π²·(∬ σx·w,x² + σy·w,y² − 2·τ·w,x·w,y + Σ stiffeners ∫ δ·σ·w,s²)
    """
    a = _length(plate)
    work: Energy = defaultdict(float)
    work[SLOPE, VALUE] = stress.x_start / a
    work[SLOPE, _RAMP] = (stress.x_end - stress.x_start) / a
    work[VALUE, SLOPE] = stress.y_start * a
    work[_RAMP, SLOPE] = (stress.y_end - stress.y_start) * a
    work[Integral(1, 0), Integral(0, 1)] = work[Integral(0, 1), Integral(1, 0)] = -stress.shear
    for stiffener in plate.longitudinal:
        force = stiffener.area * stress.x_at(stiffener.position)
        work[SLOPE, OnLine(stiffener.position, 0)] += force / a
    for stiffener in plate.transverse:
        force = stiffener.area * stress.y_at(stiffener.position)
        work[OnLine(stiffener.position, 0), SLOPE] += force
    return {forms: math.pi**2 * value for forms, value in work.items() if np.count_nonzero(value)}


def kinetic_energy(plate: Plate) -> Energy:
    """The mass matrix M. vᵀMv = ∬ w² + Σ stiffeners ∫ δ·w² is twice the kinetic energy at ω = 1."""
    mass: Energy = {(VALUE, VALUE): plate.aspect}
    mass |= {(VALUE, OnLine(s.position, 0)): s.area * plate.aspect for s in plate.longitudinal}
    mass |= {(OnLine(s.position, 0), VALUE): s.area for s in plate.transverse}
    return {forms: value for forms, value in mass.items() if value}


def held_stiffness(plate: Plate) -> Energy:
    """K − G of the held stresses."""
    energy = strain_energy(plate)
    if not any(map(_is_term, plate.held)):
        return energy
    return subtract(energy, 1.0, stress_work(plate, plate.held))


def subtract(energy: Energy, factor: float, other: Energy) -> Energy:
    difference = dict(energy)
    for forms, value in other.items():
        difference[forms] = difference.get(forms, 0.0) - factor * value
    return difference


def _is_term(factor: float) -> bool:
    """Whether it is neither zero nor rigid. One plate's is a float, on which NumPy is slow."""
    if isinstance(factor, float):
        return 0 < abs(factor) < math.inf
    return bool(np.count_nonzero(factor) and np.isfinite(factor).all())


def _length(plate: Plate) -> float:
    return 1.0 if _is_strip(plate) else plate.aspect


def _is_strip(plate: Plate) -> bool:
    endless = plate.aspect == math.inf
    return endless if isinstance(endless, bool) else bool(endless.all())
