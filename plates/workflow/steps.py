"""What each rule does with the paths that it declares.

A step directs the work from its job's thread, and the run's dask workers do it.
"""

import logging
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial, wraps
from pathlib import Path
from typing import Any

import numpy as np

from plates.errors import InputError
from plates.execution.cores import usable_cores
from plates.execution.tasks import Task
from plates.io.files import replacing
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.batch import Columns, Solver
from plates.studies.data.dataset import open_dataset, write_dataset
from plates.studies.data.derive import Derived
from plates.studies.data.fingerprints import grid_fingerprint
from plates.studies.data.grid import Grid
from plates.studies.data.refinement import shortfalls, solve_refined
from plates.studies.data.reuse import Solved, solve_new
from plates.studies.data.solving import Progress, solve_indices
from plates.studies.data.table import write_table
from plates.studies.spec.study import Study
from plates.workflow import further
from plates.workflow.crew import Crew
from plates.workflow.freshness import note_first_job, write_checksum
from plates.workflow.logs import job_log
from plates.workflow.plan import Plan, expected_seconds_per_point
from plates.workflow.shards import (
    EarlierShards,
    Shard,
    failed_points,
    forget_shards,
    frozen_text,
    read_frozen,
    read_shard,
    write_shard,
)
from snakemake_logger_plugin_plates.notices import tell

_log = logging.getLogger(__name__)

_SECONDS_PER_ROW = 5e-6  # to write a point to a dataset or a table


def step(method: Callable[..., None]) -> Callable[..., None]:
    """Gives a method the keyword `log`: the rule's, for what it logs and for its failure."""

    @wraps(method)
    def logged(*arguments: Any, log: Sequence[str], **named: Any) -> None:
        with job_log(Path(log[0])):
            note_first_job()
            method(*arguments, **named)

    return logged


class Steps:
    """`cores` gives the number that the run may use."""

    def __init__(self, plan: Plan, cores: Callable[[], int]) -> None:
        self._plan, self._run_cores, self._began = plan, cores, time.time()
        is_job = plan.command.is_job
        self.crew = Crew(plan.settings, lambda: 0.0 if is_job else sum(plan.unsolved.values()))

    def _cores(self, threads: int = 1) -> int:
        """For a local cluster. A job in its own process has its threads, and one needs none."""
        if self._plan.command.is_job:
            return min(threads, usable_cores()) * (threads > 1)
        return min(self._run_cores(), usable_cores())

    def call(self, task: Task, seconds: float) -> Any:
        """Has a worker on this machine do a task of about that cost."""
        return self.crew.call(task, seconds, self._cores())

    def solver(self, threads: int = 1, progress: Progress | None = None) -> Solver:
        """Solves points on the run's cluster."""

        def solve(grid: Grid, indices: Array) -> Columns:
            seconds, is_own = len(indices) * grid.seconds_per_point, bool(grid.model.sources)
            workers = self.crew.for_solves(seconds, self._cores(threads), may_crash=is_own)
            return solve_indices(grid, indices, workers=workers, progress=progress)

        return solve

    @step
    def refuse(self) -> None:
        if self._plan.command.is_job:  # it has not met the mistakes
            for study in self._plan.files:
                self._plan.study(study)
        raise InputError("\nError: ".join(self._plan.mistakes) or "a study is missing.")

    @step
    def validate(self, study: str, fingerprint: str, frozen: str) -> None:
        """Freezes the checked grid, so that an edit during a long run cannot reach its shards."""
        if not (grid := self._plan.grid(study, fingerprint)):
            raise InputError(
                f"the study {study} changed while snakemake was starting. Run it again."
            )
        with replacing(Path(frozen)) as file:
            file.write_text(frozen_text(grid))
        _log.info("%s: valid, %s points", self._plan.files[study], f"{grid.size:,}")

    @step
    def solve(self, study: str, frozen: str, shard: str, threads: int) -> None:
        """Solves the shard's points that no earlier shard of the study holds, or if forced all."""
        path, began, done = Path(shard), time.monotonic(), 0
        grid = self._plan.grid(study, path.parent.name) or read_frozen(Path(frozen))
        if grid_fingerprint(grid) != path.parent.name:
            raise InputError(f"{shard}: the solver changed during the run. Run snakemake again.")
        start, stop, _ = Shard.named(path.stem)
        growth = expected_seconds_per_point(grid) / grid.seconds_per_point
        # Snakemake does a job whose output was there only if it was made to.
        forced_at = self._plan.command.forced_at or self._began * (path in self._plan.solved)
        if forced_at:
            forget_shards(path.parents[1], forced_at)
        earlier = None if forced_at else EarlierShards(path.parents[1], grid.model)

        def advance(count: int) -> None:
            nonlocal done
            done += count
            tell("advance", file=shard, share=min(done / (growth * (stop - start)), 1.0))

        def solve(grid: Grid, indices: Array) -> Columns:
            known = earlier.holding(grid, indices) if earlier else ()
            return solve_new(grid, indices, known, self.solver(threads, advance))

        if grid.refined:
            grid, columns = solve_refined(grid, solve)
        else:
            columns = solve(grid, np.arange(start, stop))
        write_shard(path, Solved(grid, start, columns))
        counts = f"{done:,} of its {len(columns['status']):,} points"
        _log.info("%s: %s were new, and took %.1f s", shard, counts, time.monotonic() - began)

    @step
    def gather(
        self, shards: Sequence[str], dataset: str, checksum: str, study: str, comparison: str = ""
    ) -> None:
        (grid, fingerprint), found = self._plan.grids(study)[comparison], self._plan.study(study)
        paths, attributes = (
            list(map(Path, shards)),
            self._plan.dataset_attributes(study, comparison),
        )
        derived = found.derived_in(comparison)
        write = partial(
            _write_gathered, paths, Path(dataset), grid, derived, found.text, attributes
        )
        statuses, warnings = self.call(write, grid.size * _SECONDS_PER_ROW)
        write_checksum(Path(dataset), fingerprint, Path(checksum))
        for message in warnings:
            _log.warning("%s: %s", study, message)
        if statuses[Status.SOLVER_FAILED]:
            failed = {path: count for path in paths if (count := failed_points(path))}
            self._plan.warn_of_failures(study, comparison, failed)
        _log.info("%s: %s", dataset, _tally(statuses))
        if not comparison:
            tell("tally", _tally(statuses), study=study)

    @step
    def tabulate(self, study: str, dataset: str, table: str) -> None:
        self._plan.confirm(Path(dataset))
        seconds = self._plan.study(study).grid.size * _SECONDS_PER_ROW
        self.call(partial(write_table, Path(dataset), Path(table)), seconds)
        _log.info("%s: written", table)

    @step
    def reduce(
        self, source: str, dataset: str, table: str, threads: int, study: str, reduction: str
    ) -> None:
        found, paths = self._plan.study(study), (Path(source), Path(dataset), Path(table))
        self._plan.confirm(paths[0])
        arguments = *paths, found.reductions[reduction], found.text
        if found.reductions[reduction].between == "solve":
            shards, since = (
                self._plan.found(f"results/{study}/shards"),
                self._plan.command.forced_at,
            )
            between = further.PointsBetween(shards, reduction, found.grid.model, since)
            notes = further.write_solved_reduction(*arguments, self.solver(threads), between)
        else:
            write = partial(further.write_reduction, *arguments)
            notes = self.call(write, found.grid.size * _SECONDS_PER_ROW)
        for note in notes:
            _log.warning("%s: %s", dataset, note)
        _log.info("%s: written", dataset)

    @step
    def fit(self, source: str, result: str, study: str, fit: str) -> None:
        self._plan.confirm(Path(source))
        place, found = f"{self._plan.files[study]}: fit: {fit}", self._plan.study(study).fits[fit]
        line = self.call(partial(further.write_fit, Path(source), Path(result), found, place), 0.5)
        _log.info("%s: %s", result, line)
        tell("line", f"{study}: {line}")

    @step
    def sensitivity(self, source: str, table: str, study: str) -> None:
        self._plan.confirm(Path(source))
        outputs = self._plan.study(study).sensitivity
        self.call(partial(further.write_sensitivity, Path(source), Path(table), outputs), 0.5)
        _log.info("%s: written", table)

    @step
    def draw(self, study: str, chart: str, inputs: Any, outputs: Any) -> None:
        found, inputs, outputs = self._plan.study(study), _paths(inputs), _paths(outputs)
        self._plan.confirm(*inputs.values())
        self.call(partial(_draw, found, chart, inputs, outputs), 0.6)
        _log.info("%s: drawn", outputs["png"])

    @step
    def compare_with_print(self, page: str, rows: str) -> None:
        self.call(partial(_write_validation, Path(page), Path(rows)), 50.0)
        _log.info("%s: written", page)

    @step
    def bind_atlas(self, rows: str, page: str, handbook: str) -> None:
        studies = list(map(self._plan.study, self._plan.files))
        self.call(partial(_bind, studies, Path(rows), Path(page), Path(handbook)), 0.0)
        _log.info("%s and %s: written", page, handbook)


def _paths(named: Any) -> dict[str, Path]:
    """A rule's named inputs or outputs, as plain paths that a worker can take."""
    return {name: Path(path) for name, path in named.items()}


def _tally(statuses: Counter[int]) -> str:
    total = statuses.total()
    counts = ", ".join(f"{n:,} {Status(status).meaning}" for status, n in sorted(statuses.items()))
    outcome = "all ok" if statuses[Status.OK] == total else f"of which {counts}"
    return f"{total:,} point{'s' * (total > 1)}, {outcome}"


# These run in the workers, which alone import the drawing and printing libraries.


def _write_gathered(
    shards: list[Path],
    path: Path,
    grid: Grid,
    derived: Sequence[Derived],
    text: str,
    attributes: Mapping[str, str],
) -> tuple[Counter[int], list[str]]:
    """Gives the count of each status, and the warnings."""
    statuses = Counter[int]()

    def read(shard: Path) -> Solved:
        if not (solved := read_shard(shard, grid)):
            raise InputError(f"{shard} is damaged. Delete it, and run snakemake again.")
        return solved

    def parts() -> Iterator[Columns]:
        for solved in map(read, shards):
            statuses.update(dict(enumerate(np.bincount(solved.columns["status"]).tolist())))
            yield solved.columns

    placed = read(shards[0]).grid if grid.refined else grid
    write_dataset(path, placed, parts(), study=text, derived=derived, **attributes)
    if derived:  # a formula may have no value at a point that was solved
        with open_dataset(path) as written:
            statuses = Counter(
                dict(enumerate(np.bincount(written["status"].values.ravel()).tolist()))
            )
    return +statuses, shortfalls(placed)


def _draw(study: Study, chart: str, inputs: dict[str, Path], outputs: dict[str, Path]) -> None:
    from plates.charts.publish import publish_chart

    publish_chart(study, chart, inputs, outputs)


def _write_validation(page: Path, rows: Path) -> None:
    from plates.reports.validation import write_validation

    write_validation(page, rows)


def _bind(studies: Sequence[Study], rows: Path, page: Path, handbook: Path) -> None:
    from plates.reports.atlas import write_atlas

    write_atlas(studies, rows, page, handbook)
