"""The least bending rigidity at which a plate's stiffeners carry it to a given load.

With S the stiffeners' bending matrix at unit rigidity, the plate is stable if K − G + γ·S is
positive definite. The least such γ is an eigenvalue of that pencil, so no search on k is needed.
"""

import math
from collections.abc import Sequence

import numpy as np

from plates.mechanics.axis import Axis, OnLine, shared_axis
from plates.mechanics.chain import ChainFactor
from plates.mechanics.dense import UnstableError
from plates.mechanics.energy import CURVATURE, Energy, held_stiffness, stress_work
from plates.mechanics.lanczos import as_operator, lowest_root
from plates.mechanics.mesh import Mesh
from plates.mechanics.modes import SurfaceMode
from plates.mechanics.plate import Plate
from plates.mechanics.refine import Estimate, Job, refine
from plates.status import Status


def least_rigidities(
    plates: Sequence[Plate], tols: Sequence[float], load_errors: Sequence[float]
) -> list[Estimate]:
    """The EI/bD, alike for all transverse stiffeners, at which the held stresses just buckle.

    The stiffeners come with no bending rigidity, and end on supported edges. The error includes
    the effect of `load_errors`, the relative errors of the held stresses.
    """
    results = refine(plates, [0.8 * tol for tol in tols], _solve_on_mesh)
    for index, (plate, result) in enumerate(zip(plates, results, strict=True)):
        if isinstance(result.mode, SurfaceMode):
            error = result.error + load_errors[index] * _sensitivity(plate, result)
            status = result.status if error <= tols[index] else Status.NOT_CONVERGED
            results[index] = result._replace(error=error, status=status)
    return results


def _unit_bending(plate: Plate) -> Energy:
    return {(OnLine(stiffener.position, 0), CURVATURE): 1.0 for stiffener in plate.transverse}


def _solve_on_mesh(mesh: Mesh, job: Job) -> Estimate:
    plate, (x, y) = job.plate, mesh
    assert x is not None
    stiffness = held_stiffness(plate)
    previous = job.latest.value if job.latest else 0.0
    if not previous and _is_stable(x, y, stiffness):
        return Estimate(0.0, 0.0)
    guess = previous or plate.held.shear**1.5 / 2
    try:
        root = lowest_root(
            x, y, stiffness, _unit_bending(plate), guess=-guess, tol=job.tol, floor=-1e3 * guess
        )
    except UnstableError:
        straight = x.fixed | {(stiffener.position, 0) for stiffener in plate.transverse}
        if not _is_stable(shared_axis(x.nodes, x.elements, straight), y, stiffness):
            return Estimate(status=Status.UNREACHABLE_RIGIDITY)
        root = lowest_root(
            x, y, stiffness, _unit_bending(plate), guess=-1e3 * guess, tol=job.tol, floor=-math.inf
        )
    return root._replace(value=max(-root.value, 0.0))


def _is_stable(x: Axis, y: Axis, stiffness: Energy) -> bool:
    try:
        ChainFactor(x, y, stiffness)
    except UnstableError:
        return False
    return True


def _sensitivity(plate: Plate, result: Estimate) -> float:
    """d ln γ / d ln load: some hundreds where rigid stiffeners barely reach the load."""
    assert isinstance(result.mode, SurfaceMode)
    x, y, vector = result.mode
    work, bending = (
        float(np.vdot(vector, as_operator(x, y, energy)(vector)))
        for energy in (stress_work(plate, plate.held), _unit_bending(plate))
    )
    return abs(work / (result.value * bending)) if result.value else 0.0
