"""Refines a batch of plates to their tolerances; those on one mesh share its matrices."""

import logging
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from plates.mechanics.mesh import Mesh, TooLargeError, is_harmonic, plan_mesh
from plates.mechanics.modes import Mode
from plates.mechanics.plate import Plate
from plates.mechanics.waves import Waves, shortest_waves
from plates.status import Status

_log = logging.getLogger(__name__)

WAVE_SLACK = 1.1  # a mesh still serves waves this much shorter than it was planned for
_WAVE_GROWTH = 2.5  # a coarse mesh overrates k, so trust the waves it asks for only so far
_LAST_STEP = 10
_MOST_SOLVES = 30


class Estimate(NamedTuple):
    """A value and its relative error. From one mesh, `error` is round-off and iteration alone.

    One mesh gives infinity if it holds no mode that buckles.
    """

    value: float = math.nan
    error: float = math.nan
    mode: Mode | None = None
    status: Status = Status.OK


@dataclass(slots=True)
class Job:
    plate: Plate
    tol: float
    waves: Waves
    latest: Estimate | None = None  # from the last mesh that held a mode
    ladder: list[float] = field(default_factory=list)  # the values on nested meshes
    error: float = math.inf
    result: Estimate | None = None

    def give_up(self) -> None:
        best = self.latest._replace(error=self.error) if self.latest else Estimate()
        self.result = best._replace(status=Status.NOT_CONVERGED)


MeshSolver = Callable[[Mesh, Job], Estimate]


def refine(plates: Sequence[Plate], tols: Sequence[float], solver: MeshSolver) -> list[Estimate]:
    """Each plate's result depends on that plate alone, never on the rest of the batch."""
    jobs = [Job(plate, tol, _first_waves(plate)) for plate, tol in zip(plates, tols, strict=True)]
    for _ in range(_MOST_SOLVES):
        groups: dict[Mesh, list[Job]] = defaultdict(list)
        for job in jobs:
            if job.result is None:
                try:
                    groups[plan_mesh(job.plate, job.waves, job.tol, len(job.ladder))].append(job)
                except TooLargeError:
                    job.give_up()
        if not groups:
            break
        unsettled = []
        for mesh, group in groups.items():
            for job in group:
                _record(job, _solve_guarded(solver, mesh, job))
                if job.result is None and len(job.ladder) == 1:
                    unsettled.append(job)
        if unsettled:
            needed = shortest_waves([j.plate for j in unsettled], [j.ladder[0] for j in unsettled])
            for job, waves in zip(unsettled, needed, strict=True):
                _settle_waves(job, waves)
    for job in jobs:
        if job.result is None:
            job.give_up()
    return [job.result for job in jobs if job.result is not None]


def _first_waves(plate: Plate) -> Waves:
    if is_harmonic(plate):
        return Waves(max(2 * math.pi, math.pi / plate.aspect), 2 * math.pi)
    stretch = plate.ortho_y**0.25
    wavenumber = 2.3 * math.pi / min(plate.aspect, 1 / stretch)
    return Waves(wavenumber, wavenumber / stretch)


def _solve_guarded(solver: MeshSolver, mesh: Mesh, job: Job) -> Estimate:
    try:
        return solver(mesh, job)
    except TooLargeError:
        return Estimate(status=Status.NOT_CONVERGED)
    except Exception:  # whatever it is, it must flag the one point and spare the others
        _log.exception("The solver failed on %s", job.plate)
        return Estimate(status=Status.SOLVER_FAILED)


def _record(job: Job, trial: Estimate) -> None:
    if trial.status == Status.NOT_CONVERGED:
        job.give_up()
    elif trial.status != Status.OK:
        job.result = trial
    elif trial.value == math.inf:
        job.waves = Waves(*(_WAVE_GROWTH * wavenumber for wavenumber in job.waves))
        job.ladder.clear()
    else:
        job.latest = trial
        job.ladder.append(trial.value)
        if len(job.ladder) == 1:
            return
        truncation = _truncation_error(job.ladder, noise=trial.error)
        job.error = truncation + trial.error
        if job.error <= job.tol:
            job.result = trial._replace(error=job.error)
        elif len(job.ladder) > _LAST_STEP or trial.error > max(job.tol, truncation / 10):
            job.give_up()


def _truncation_error(ladder: list[float], noise: float) -> float:
    """The last change, which bounds what remains if each step halves the error; else more."""
    changes = [abs(b - a) for a, b in zip(ladder[-3:], ladder[-3:][1:], strict=False)]
    if not changes[-1]:
        return 0.0
    change = changes[-1] / max(abs(ladder[-1]), abs(ladder[-2]))
    if len(changes) == 1 or change < 10 * noise:
        return 1.5 * change
    ratio = min(changes[1] / changes[0], 0.8) if changes[0] else 0.8
    return change * max(1.5, 3 * ratio / (1 - ratio))


def _settle_waves(job: Job, needed: Waves) -> None:
    """Start the ladder again unless its first mesh suits the waves that its result allows."""
    floors = (math.pi / job.plate.aspect, math.pi, 8.0 / job.plate.aspect, 8.0)
    needed = Waves(*map(max, needed, floors))
    used = Waves(*map(max, job.waves, floors))
    decay_slack = (max(used.x, used.decay_x), max(used.y, used.decay_y))
    too_coarse = (
        needed.x > WAVE_SLACK * used.x
        or needed.y > WAVE_SLACK * used.y
        or needed.decay_x > 2 * decay_slack[0]
        or needed.decay_y > 2 * decay_slack[1]
    )
    # Worth a new start only where the mesh runs to many elements.
    wasteful = used.x > max(2 * needed.x, 40 / job.plate.aspect) or used.y > max(2 * needed.y, 40)
    if too_coarse or (wasteful and not job.plate.is_strip):
        job.waves = needed._replace(
            x=min(needed.x, _WAVE_GROWTH * used.x), y=min(needed.y, _WAVE_GROWTH * used.y)
        )
        job.ladder.clear()
