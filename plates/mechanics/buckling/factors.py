"""The lowest buckling factor of each plate in a batch: the least k > 0 with (K − k·G)·v = 0."""

from collections.abc import Sequence

import numpy as np

from plates.mechanics.buckling.higher import higher_root
from plates.mechanics.buckling.sweeps import swept_factors
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.family import Family, families
from plates.mechanics.rectangle.mesh import Mesh
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import (
    Eigenproblem,
    Eigenproblems,
    Estimate,
    MeshRoots,
    one_by_one,
    refine,
)
from plates.mechanics.rectangle.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.rectangle.solvers.dense import Symmetry, solve_dense
from plates.mechanics.rectangle.solvers.harmonic import solve_half_waves
from plates.mechanics.rectangle.solvers.lanczos import lowest_root
from plates.mechanics.rectangle.solvers.strip import solve_strip
from plates.mechanics.rectangle.waves import compresses
from plates.status import Status


def buckling_factors(
    plates: Sequence[Plate], tols: Sequence[float], describe: bool = True
) -> list[Estimate]:
    """The least k > 0 at which each plate buckles under its held stresses plus k times its load.

    A plate's `mode_number` asks for a higher root instead. `describe` asks for the modes' features.
    """
    results, limits = [Estimate()] * len(plates), np.array(tols, dtype=float)
    for places, family in families(plates):
        estimates = family_factors(family, limits[places], describe)
        for place, estimate in zip(places, estimates, strict=True):
            results[place] = estimate
    return results


def family_factors(family: Family, tols: Array, describe: bool) -> list[Estimate]:
    stacked = family.stacked
    skip = np.where(compresses(stacked.load), 0, Status.NEVER_BUCKLES)
    swept = swept_factors(family, np.flatnonzero(skip == 0), tols, describe)
    skip[list(swept)] = Status.SOLVER_FAILED  # any status keeps them from being solved again
    estimates = refine(family, tols, _solve_on_mesh, skip, describe=describe)
    for row, estimate in enumerate(estimates):
        if row in swept:
            estimates[row] = swept[row]
        # Held at its very buckling load, a plate leaves a factor that is all round-off.
        elif estimate.status == Status.NOT_CONVERGED and _has_no_reserve(
            family.plates[row], estimate
        ):
            estimates[row] = Estimate(status=Status.BUCKLED_BY_HELD_LOAD)
    return estimates


def _has_no_reserve(plate: Plate, estimate: Estimate) -> bool:
    return estimate.value * max(map(abs, plate.load)) < 1e-5 * max(map(abs, plate.held))


def _solve_on_mesh(mesh: Mesh, problems: Eigenproblems) -> MeshRoots:
    like, (x, y) = problems.family.like, mesh
    # A few plates do not repay the building of large dense matrices.
    few = {"largest": 150} if len(problems.family.plates) <= 40 else {}
    if like.mode_number > 1 or like.is_strip:
        roots = one_by_one(_solve_one, mesh, problems)
    elif x is None:
        roots = solve_half_waves(y, problems)
    elif (symmetry := Symmetry.of(like)).fits(x, y, **few) and not may_move_rigidly(like):
        roots = solve_dense(x, y, symmetry, problems)
    else:
        roots = one_by_one(_solve_one, mesh, problems)
    for row in np.flatnonzero(np.isnan(roots.values) & (roots.statuses == Status.OK)):
        # A Ritz mesh is too stiff, so if it buckles the plate does.
        roots.statuses[row] = problems.family.plates[problems.members[row]].unstable_status
    return roots


def _solve_one(mesh: Mesh, problem: Eigenproblem) -> Estimate:
    x, y = mesh
    try:
        if problem.plate.mode_number > 1:
            return higher_root(mesh, problem)
        if x is None:
            return solve_strip(y, problem)
        return lowest_root(
            x,
            y,
            problem.stiffness,
            problem.work,
            guess=problem.guess,
            tol=problem.tol,
            margin=problem.margin,
            motions=rigid_motions(problem.plate, x, y),
        )
    except UnstableError:
        return Estimate()
