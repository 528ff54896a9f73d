"""The lowest buckling factor of each plate in a batch."""

from collections.abc import Sequence

from plates.mechanics.dense import Symmetry, UnstableError, solve_dense
from plates.mechanics.energy import held_stiffness, stress_work
from plates.mechanics.harmonic import solve_half_waves, solve_strip
from plates.mechanics.lanczos import lowest_root
from plates.mechanics.mesh import Mesh
from plates.mechanics.plate import Plate, Stress
from plates.mechanics.refine import Estimate, Job, refine
from plates.mechanics.rigid import may_move_rigidly, rigid_motions
from plates.status import Status


def buckling_factors(plates: Sequence[Plate], tols: Sequence[float]) -> list[Estimate]:
    """The least k > 0 at which each plate buckles under its held stresses plus k times its load."""
    results = [Estimate(status=Status.NEVER_BUCKLES)] * len(plates)
    scaled, places = [], []
    for index, plate in enumerate(plates):
        scale = max(map(abs, plate.load)) or 1.0
        load = Stress(*(stress / scale for stress in plate.load))
        if load.compresses:
            scaled.append(plate._replace(load=load))
            places.append((index, scale))
    solved = refine(scaled, [tols[index] for index, _ in places], _solve_on_mesh)
    for (index, scale), result in zip(places, solved, strict=True):
        results[index] = result._replace(value=result.value / scale)
    return results


def _solve_on_mesh(mesh: Mesh, job: Job) -> Estimate:
    plate, (x, y) = job.plate, mesh
    stiffness, work = held_stiffness(plate), stress_work(plate, plate.load)
    try:
        if x is None:
            return (solve_strip if plate.is_strip else solve_half_waves)(y, job, stiffness, work)
        symmetry = Symmetry.of(plate)
        if symmetry.fits(x, y) and not may_move_rigidly(plate):
            return solve_dense(x, y, symmetry, stiffness, work)
        guess = job.latest.value if job.latest else 0.0
        motions = rigid_motions(plate, x, y)
        return lowest_root(x, y, stiffness, work, guess=guess, tol=job.tol, motions=motions)
    except UnstableError:
        # A Ritz mesh is too stiff, so if it buckles the plate does. Unloaded, it is round-off.
        buckled = any(plate.held)
        return Estimate(status=Status.BUCKLED_BY_HELD_LOAD if buckled else Status.NOT_CONVERGED)
