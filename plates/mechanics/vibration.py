"""Natural frequencies of a rectangular plate, the roots of (K − G − ω²·M)·v = 0."""

import math

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, converge
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.energy import held_stiffness, kinetic_energy, subtract
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.mesh import COARSE, mesh_keys, plan_mesh
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.solvers.spectrum import surface_roots
from plates.mechanics.rectangle.waves import shortest_waves


def natural_frequency(plate: Plate, number: int, tol: float) -> Converged[SurfaceMode]:
    """Mode `number`, from 1, under the held stresses. Raises `UnstableError` if they buckle it."""
    family, stiffness, mass = Family([plate]), held_stiffness(plate), kinetic_energy(plate)
    held_waves = shortest_waves(family.stacked, np.zeros(1))[0]
    # Below every root, and as far from zero as rigid-body modes need for a factorisation.
    softest = 1 / max(plate.aspect, 1) ** 4
    shift = -softest * (100 if plate.is_mechanism else 1e-6)
    shifted = subtract(stiffness, shift, mass)

    def waves_at(omega: float) -> Array:
        """Bending alone carries waves up to √ω; compression adds to that."""
        heaviest = max((s.area for s in plate.longitudinal + plate.transverse), default=0.0)
        free = math.sqrt(omega) * (1 + heaviest * math.sqrt(omega)) ** 0.25
        reach = np.hypot(held_waves[:2], [free, free / plate.rigidity.d22**0.25])
        return np.r_[np.maximum(reach, [np.pi / plate.aspect, np.pi]), held_waves[2:]]

    def solve(step: int, waves: Array) -> Approximation[SurfaceMode]:
        arguments = (np.zeros(1, int), waves[None], np.array([tol]), np.array([step]))
        x, y = plan_mesh(plate, int(mesh_keys(family, *arguments, harmonic=False)[0]))
        assert x is not None
        roots = surface_roots(plate, x, y, shifted, mass, number, 1e-11)
        mode = SurfaceMode(x, y, roots[-1].vector)
        zero = 1e-6 * softest * (1 + max(map(abs, plate.held)))
        if roots[0].value + shift < -10 * zero:
            raise UnstableError
        squared = roots[-1].value + shift
        omega = math.sqrt(squared) if squared > zero else 0.0
        # Near buckling ω tends to zero, and no mesh holds its relative error.
        scale = max(omega, 0.1 * math.sqrt(softest) * any(plate.held))
        return Approximation(np.array([omega]), mode, 1e-11, np.array([scale]))

    # Weyl's count of the modes below a frequency gives the first guess.
    omega = 4 * math.pi * (number + 4) * plate.rigidity.d22**0.25 / plate.aspect
    for _ in range(8):
        found = float(solve(COARSE, waves_at(omega)).values[0])
        found = math.sqrt(max(found**2 - plate.foundation, 0))
        settled, omega = found <= 2 * omega, min(found, 6 * omega)
        if settled:
            break
    return converge(lambda step: solve(step, waves_at(omega)), tol)
