"""What each rule does. A step directs the work from its job's thread, and the workers do it."""

import logging
import shutil
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import cache, partial
from pathlib import Path

import numpy as np

from plates.errors import InputError
from plates.io.files import replacing
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.batch import Columns
from plates.studies.data.dataset import write_dataset
from plates.studies.data.fingerprints import grid_fingerprint, provenance
from plates.studies.data.grid import Grid
from plates.studies.data.refinement import shortfalls, solve_refined
from plates.studies.data.reuse import Solved, solve_new
from plates.studies.data.solving import Workers, solve_indices
from plates.studies.data.table import write_table
from plates.studies.spec.study import Study
from plates.workflow.clusters import cluster_workers, prepare_queue
from plates.workflow.plan import (
    ATLAS,
    HANDBOOK,
    VALIDATION,
    Plan,
    dataset_path,
    expected_seconds_per_point,
)
from plates.workflow.receipts import write_receipt
from plates.workflow.shards import (
    EarlierShards,
    frozen_text,
    read_frozen,
    read_shard,
    shard_range,
    write_shard,
)
from plates.workflow.workers import WorkerPool

_log = logging.getLogger(__name__)

Progress = Callable[[Path, float], None]  # told a shard, and the share of it that is solved


class Steps:
    def __init__(self, plan: Plan, cores: int, progress: Progress = lambda *_: None) -> None:
        self._plan, self._cores, self._progress = plan, cores, progress
        self._pool = WorkerPool(cores)
        prepare_queue(plan.settings)

    def validate(self, study: str, fingerprint: str) -> None:
        """Freezes the checked grid, so that an edit during a long run cannot reach its shards."""
        if not (grid := self._plan.grid(study, fingerprint)):
            raise InputError(
                f"the study {study} changed while snakemake was starting. Run it again."
            )
        with replacing(Path(f"results/{study}/shards/{fingerprint}/grid.json")) as file:
            file.write_text(frozen_text(grid))
        _log.info("%s: valid, %s points", self._plan.files[study], f"{grid.size:,}")

    def solve(self, shard: Path) -> Solved:
        """Solves the shard's points that no earlier shard of the study holds."""
        grid, (start, stop) = read_frozen(shard.with_name("grid.json")), shard_range(shard)
        if grid_fingerprint(grid) != shard.parent.name:
            raise InputError(f"{shard}: the solver changed during the run. Run snakemake again.")
        earlier, began, done = EarlierShards(shard, grid.model.name), time.monotonic(), 0
        growth = expected_seconds_per_point(grid) / grid.seconds_per_point

        def advance(count: int) -> None:
            nonlocal done
            done += count
            self._progress(shard, min(done / (growth * (stop - start)), 1.0))

        with ExitStack() as stack:
            first_count = 0

            @cache
            def workers() -> Workers:
                """Asked for only once there are new points, whose cost decides on a cluster."""
                seconds = first_count * expected_seconds_per_point(grid)
                cluster = cluster_workers(self._plan.settings, seconds, self._cores)
                return stack.enter_context(cluster) or self._pool.solve

            def solve_afresh(grid: Grid, indices: Array) -> Columns:
                nonlocal first_count
                first_count = first_count or len(indices)
                return solve_indices(grid, indices, workers=workers(), progress=advance)

            def solve(grid: Grid, indices: Array) -> Columns:
                return solve_new(grid, indices, earlier.holding(grid, indices), solve_afresh)

            if grid.refined:
                grid, columns = solve_refined(grid, solve)
            else:
                columns = solve(grid, np.arange(start, stop))
        solved = Solved(grid, start, columns)
        write_shard(shard, solved)
        count, seconds = len(columns["status"]), time.monotonic() - began
        _log.info(
            "%s: %s of its %s points were new, and took %.1f s",
            shard,
            f"{done:,}",
            f"{count:,}",
            seconds,
        )
        return solved

    def gather(self, study: str, comparison: str = "") -> None:
        grid, path = self._plan.grids(study)[comparison][0], Path(dataset_path(study, comparison))
        shards, statuses = list(map(Path, self._plan.shards(study, comparison)[1])), Counter[int]()
        for shard in shards:
            if not (solved := read_shard(shard, grid)):
                _log.warning("%s is damaged or stale; solving it again", shard)
                solved = self.solve(shard)
            statuses.update(dict(enumerate(np.bincount(solved.columns["status"]).tolist())))
            placed = solved.grid
        found = self._plan.study(study)
        write = partial(_write_gathered, path, placed, shards, found.title, found.text)
        self._pool.call(partial(write, provenance(grid) | {"studies": self._plan.settings.studies}))
        write_receipt(self._plan.dataset(study, comparison))
        self._remove_old_shards(study, shards)
        for message in shortfalls(placed):
            _log.warning("%s: %s", study, message)
        _log.info("%s: %s", path, _tally(+statuses))

    def _remove_old_shards(self, study: str, gathered: list[Path]) -> None:
        for path in set(gathered[0].parent.glob("*.npz")) - set(gathered):
            path.unlink(missing_ok=True)
        current = set()
        for name, (_, fingerprint) in self._plan.grids(study).items():
            current.add(fingerprint)
            is_solved = all(Path(shard).exists() for shard in self._plan.shards(study, name)[1])
            if not is_solved and Path(dataset_path(study, name)).exists():
                return  # that grid has yet to take its points from them
        for folder in gathered[0].parents[1].iterdir():
            if folder.name not in current:
                shutil.rmtree(folder, ignore_errors=True)

    def tabulate(self, study: str) -> None:
        product = self._plan.table(study)
        self._pool.call(partial(write_table, Path(dataset_path(study)), Path(product.files[0])))
        write_receipt(product)
        _log.info("%s: written", product.files[0])

    def draw(self, study: str, chart: str) -> None:
        product = self._plan.chart(study, chart)
        self._pool.call(partial(_draw, self._plan.study(study), chart))
        write_receipt(product)
        _log.info("%s: drawn", product.files[0])

    def compare_with_print(self) -> None:
        self._pool.call(_write_validation)
        write_receipt(self._plan.validation())
        _log.info("%s: written", VALIDATION[0])

    def bind_atlas(self) -> None:
        self._pool.call(partial(_bind, list(map(self._plan.study, self._plan.files))))
        write_receipt(self._plan.atlas())
        _log.info("%s and %s: written", ATLAS, HANDBOOK)


def _tally(statuses: Counter[int]) -> str:
    total = statuses.total()
    counts = ", ".join(f"{n:,} {Status(status).meaning}" for status, n in sorted(statuses.items()))
    outcome = "all ok" if statuses[Status.OK] == total else f"of which {counts}"
    return f"{total:,} point{'s' * (total > 1)}, {outcome}"


# These run in the workers, which alone import the drawing and printing libraries.


def _write_gathered(
    path: Path, grid: Grid, shards: list[Path], title: str, text: str, attributes: dict[str, str]
) -> None:
    def parts() -> Iterator[Columns]:
        for shard in shards:
            if not (solved := read_shard(shard, grid)):
                raise InputError(f"{shard} changed while it was read. Run snakemake again.")
            yield solved.columns

    write_dataset(path, grid, parts(), title, text, **attributes)


def _draw(study: Study, chart: str) -> None:
    from plates.charts.publish import publish_chart

    inputs = {
        key: Path("results", each) for key, each in study.charts[chart].results(study.name).items()
    }
    folder = Path("results", study.name)
    outputs = {kind: folder / f"{chart}.{kind}" for kind in ("png", "svg", "pdf")}
    outputs |= {"caption": folder / f"{chart}.txt", "curves": folder / f"curves/{chart}.csv"}
    publish_chart(study, chart, inputs, outputs | {"readout": folder / f"readouts/{chart}.json"})


def _write_validation() -> None:
    from plates.reports.validation import write_validation

    write_validation(*map(Path, VALIDATION))


def _bind(studies: Sequence[Study]) -> None:
    from plates.reports.atlas import write_atlas

    write_atlas(studies, Path(VALIDATION[1]), Path(ATLAS), Path(HANDBOOK))
