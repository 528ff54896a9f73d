"""A plate that is compressed along x, with a bow in the shape of its lowest buckling mode."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.karman.energy import Loading, Problem, strains_of
from plates.mechanics.karman.equilibrium import State
from plates.mechanics.karman.path import Start
from plates.mechanics.karman.section import Section, cartesian
from plates.mechanics.karman.space import W_X, Division, HeldPlate, Space, Symmetry, W, shared_space
from plates.mechanics.karman.stiffness import factored
from plates.mechanics.karman.stresses import Samples, samples_of
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.modes import Mode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.stress import Stress

_WAVES_AN_ELEMENT = 2.5
_LEAST_LOBE = 0.02  # a lobe lower than this share of the peak is no half-wave


@dataclass(frozen=True, eq=False)
class Buckling:
    """What linear theory says of the flat plate."""

    panel: HeldPlate
    factor: float
    mode: Mode
    half_waves: float
    symmetry: Symmetry

    @property
    def stress(self) -> float:
        return self.factor * math.pi**2 / (12 * (1 - self.panel.plate.nu**2))


@lru_cache(maxsize=1024)
def buckling_of(plate: Plate, sides: str) -> Buckling:
    """The loaded ends are straight. An unsupported side is free in the plane too."""
    plate = plate._replace(load=Stress(1.0, 1.0))
    (found,) = buckling_factors([plate], [1e-5])
    assert found.mode is not None and found.features is not None
    near, far = ("free" if letter == "F" else sides for letter in plate.edges[1::2])
    w = found.mode.deflection(
        np.linspace(0, plate.aspect, 101), np.linspace(0, 1, 21), plate.aspect
    )
    signs = [
        (1 if np.vdot(w, np.flip(w, axis)) >= 0 else -1) * is_mirrored
        for axis, is_mirrored in enumerate(plate.mirrors)
    ]
    return Buckling(
        HeldPlate(plate, ("straight", near, "straight", far)),
        found.value,
        found.mode,
        found.features.half_waves,
        Symmetry.of(*signs),
    )


def _space(buckling: Buckling, degree: int) -> Space:
    """`degree` is that across one square half-wave."""
    aspect = buckling.panel.plate.aspect
    waves = max(buckling.half_waves, aspect / 2)
    count = math.ceil(waves / _WAVES_AN_ELEMENT)
    along, across = 0.65 + 0.35 * waves / count, max(1.0, aspect**-0.5)
    mesh = (
        Division(tuple(np.linspace(0, 1, count + 1).tolist()), 2 * round(degree * along / 2)),
        Division((0.0, 1.0), 2 * round(degree * across / 2)),
    )
    return shared_space(buckling.panel, mesh, buckling.symmetry)


@lru_cache(maxsize=32)
def _mode_on(buckling: Buckling, degree: int) -> tuple[Array, float, float]:
    """The mesh's own mode z with a peak of 1, its σcr, and zᵀKz; by inverse iteration."""
    space = _space(buckling, degree)
    flat = Problem(space, Section(buckling.panel.plate.nu), Loading())
    unit_stress = np.zeros_like(flat.flat_moduli)
    unit_stress[W_X, W_X] = 1.0
    shift = 0.995 * buckling.stress
    factor = factored(space, flat.everywhere(flat.flat_moduli - shift * unit_stress), [])
    if factor is None:
        raise np.linalg.LinAlgError("the plate buckles below its lowest mode")
    mode, (x, y) = np.zeros(space.size), space.functions[W]
    w = buckling.mode.deflection(x.points, y.points, x.length)
    space.part(mode, W)[:] = x.fit @ w @ y.fit.T
    for _ in range(8):
        work = space.forces(space.gradients(mode) @ unit_stress)
        before, mode = mode, factor.solve(work)
        rise = (work @ before) / (work @ mode)
        mode *= rise
    samples = samples_of(State(flat, 0.0, mode, mode))
    peak, stress = samples.peak(np.abs(samples.w)), shift + rise
    return mode / peak, stress, stress * (work @ before) / peak**2


def start_of(buckling: Buckling, bow: float, degree: int, is_shortened: bool) -> Start:
    """The load λ is the mean stress, or if `is_shortened` the mean strain, over that at buckling.

    While the deflection keeps the shape z of the mode, its amplitude A obeys

        A − A0 − λ·A + c·A·(A² − A0²) = 0

    Here c is twice the membrane energy's quartic term, ∬ N·ε, over zᵀKz.
    """
    space, section = _space(buckling, degree), Section(buckling.panel.plate.nu)
    mode, stress, stiffness = _mode_on(buckling, degree)
    loading = Loading(shortening=stress) if is_shortened else Loading(thrust=stress)
    problem = Problem(space, section, loading, bow * mode)
    uniform = problem.rate(problem.everywhere(problem.flat_moduli), problem.flat)
    pull_in = problem.pull_in(mode)
    stretching = strains_of(space.gradients(mode + pull_in))[..., :3]
    cubic = 2 * float(np.vdot(space.weights, stretching**2 @ section.moduli)) / stiffness

    def load_at(added: float) -> float:
        return added / (added + bow) + cubic * added * (added + 2 * bow)

    def vector_at(load: float) -> Array:
        if bow:
            added = brentq(lambda w: load_at(w) - load, 0, 1e3, xtol=1e-300, maxiter=2000)
        else:
            added = math.sqrt(max(load - 1, 0.0) / cubic)
        return load * uniform + added * mode + added * (added + 2 * bow) * pull_in

    return Start(State(problem, 0.0, np.zeros(space.size), uniform), vector_at, load_at)


def half_waves_of(samples: Samples) -> float:
    """On the line along x through the highest crest; 0 if the plate is flat."""
    sizes = np.abs(samples.w)
    line = samples.w[:, sizes.max(axis=0).argmax()]
    signs = line[np.abs(line) > _LEAST_LOBE * sizes.max()] > 0
    return float(np.count_nonzero(signs[1:] != signs[:-1]) + bool(len(signs)))


def compressive_fields(w: Array, membrane: Array) -> dict[str, Array]:
    """Compression is positive, as for every load in the plate's plane."""
    along, across, shear = cartesian(membrane)
    return {"w": w, "sigma_x": -along, "sigma_y": -across, "tau": shear}
