"""The lowest buckling factor of each plate in a batch."""

from collections.abc import Sequence

import numpy as np

from plates.mechanics.dense import Symmetry, solve_dense
from plates.mechanics.family import families
from plates.mechanics.harmonic import solve_half_waves
from plates.mechanics.lanczos import lowest_root
from plates.mechanics.mesh import Mesh
from plates.mechanics.pencils import UnstableError
from plates.mechanics.plate import Plate
from plates.mechanics.refine import Estimate, Job, Jobs, Trial, one_by_one, refine
from plates.mechanics.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.strip import solve_strip
from plates.mechanics.waves import compresses
from plates.status import Status


def buckling_factors(plates: Sequence[Plate], tols: Sequence[float]) -> list[Estimate]:
    """The least k > 0 at which each plate buckles under its held stresses plus k times its load."""
    results, limits = [Estimate()] * len(plates), np.array(tols, dtype=float)
    for places, family in families(plates):
        skip = np.where(compresses(family.stacked.load), 0, Status.NEVER_BUCKLES)
        estimates = refine(family, limits[places], _solve_on_mesh, skip)
        for place, estimate in zip(places, estimates, strict=True):
            # Held at its very buckling load, a plate leaves a factor that is all round-off.
            if estimate.status == Status.NOT_CONVERGED and _is_spent(plates[place], estimate):
                estimate = Estimate(status=Status.BUCKLED_BY_HELD_LOAD)
            results[place] = estimate
    return results


def _is_spent(plate: Plate, estimate: Estimate) -> bool:
    return estimate.value * max(map(abs, plate.load)) < 1e-5 * max(map(abs, plate.held))


def _solve_on_mesh(mesh: Mesh, jobs: Jobs) -> Trial:
    like, (x, y) = jobs.family.like, mesh
    if x is None:
        trial = one_by_one(_solve_one, mesh, jobs) if like.is_strip else solve_half_waves(y, jobs)
    elif (symmetry := Symmetry.of(like)).fits(x, y) and not may_move_rigidly(like):
        trial = solve_dense(x, y, symmetry, jobs)
    else:
        trial = one_by_one(_solve_one, mesh, jobs)
    for row in np.flatnonzero(np.isnan(trial.values) & (trial.statuses == Status.OK)):
        # A Ritz mesh is too stiff, so if it buckles the plate does.
        trial.statuses[row] = jobs.family.plates[jobs.members[row]].unstable_status
    return trial


def _solve_one(mesh: Mesh, job: Job) -> Estimate:
    x, y = mesh
    try:
        if x is None:
            return solve_strip(y, job)
        return lowest_root(
            x,
            y,
            job.stiffness,
            job.work,
            guess=job.guess,
            tol=job.tol,
            margin=job.margin,
            motions=rigid_motions(job.plate, x, y),
        )
    except UnstableError:
        return Estimate()
