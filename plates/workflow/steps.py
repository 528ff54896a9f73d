"""What each rule does. A step imports only what it uses, because every job starts afresh."""

import logging
import shutil
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from plates.errors import InputError
from plates.io.files import replacing
from plates.status import Status
from plates.studies.batch import Columns
from plates.studies.dataset import write_dataset
from plates.studies.execution import solve_range
from plates.studies.fingerprints import grid_fingerprint
from plates.studies.grid import Grid
from plates.studies.study import Study, load_study
from plates.workflow.clusters import cluster_workers
from plates.workflow.settings import exported_settings
from plates.workflow.shards import read_shard, shard_range, write_shard

_log = logging.getLogger(__name__)

_PROGRESS_EVERY = 3.0  # seconds


def validate(study_file: Path, frozen: Path) -> None:
    """Freeze the checked grid, so that an edit during a long run cannot reach its shards."""
    grids = _grids(load_study(study_file))
    if frozen.parent.name not in grids:
        raise InputError(f"{study_file}: changed while snakemake was starting. Run it again.")
    grid = grids[frozen.parent.name]
    with replacing(frozen) as partial:
        partial.write_text(grid.to_json())
    _log.info("%s: valid, %s points", study_file, f"{grid.size:,}")


def solve(frozen: Path, shard: Path, cores: int) -> None:
    _solve_shard(Grid.from_json(frozen.read_text()), shard, cores)


def gather(study_file: Path, dataset: Path, frozen: Path, shards: list[Path]) -> None:
    grid, study = Grid.from_json(frozen.read_text()), load_study(study_file)
    statuses: Counter[int] = Counter()

    def parts() -> Iterator[Columns]:
        for shard in shards:
            columns = read_shard(shard, grid)
            if columns is None:
                _log.warning("%s is damaged or stale; solving it again", shard)
                columns = _solve_shard(grid, shard, 1)
            statuses.update(dict(enumerate(np.bincount(columns["status"]).tolist())))
            yield columns

    write_dataset(dataset, grid, parts(), study.title, study.text)
    counts = ", ".join(
        f"{count:,} {Status(status).meaning}" for status, count in sorted((+statuses).items())
    )
    _log.info("%s: %s", dataset, counts)
    current = {frozen.parent.name, *_grids(study)}
    for folder in frozen.parents[1].iterdir():
        if folder.name not in current:
            shutil.rmtree(folder, ignore_errors=True)


def chart(
    study_file: Path, name: str, datasets: list[Path], files: list[Path], readout: Path
) -> None:
    from plates.charts.publish import publish_chart

    publish_chart(load_study(study_file), name, files[0].parent)
    _log.info("%s: drawn", files[0])


def table(dataset: Path, file: Path) -> None:
    from plates.studies.table import write_table

    write_table(dataset, file)
    _log.info("%s: written", file)


def validation(page: Path, rows: Path) -> None:
    from plates.reports.validation import write_validation

    write_validation(page, rows)
    _log.info("%s: written", page)


def atlas(study_files: list[Path], rows: Path, page: Path, handbook: Path) -> None:
    from plates.reports.atlas import write_atlas

    write_atlas(list(map(load_study, study_files)), rows, page, handbook)
    _log.info("%s and %s: written", page, handbook)


def _grids(study: Study) -> dict[str, Grid]:
    return {grid_fingerprint(grid): grid for grid in study.grids.values()}


def _solve_shard(grid: Grid, shard: Path, cores: int) -> Columns:
    if grid_fingerprint(grid) != shard.parent.name:
        raise InputError(f"{shard}: the solver changed during the run. Run snakemake again.")
    start, stop = shard_range(shard)
    name = f"{shard.parents[2].name}, points {start:,} to {stop - 1:,} of {grid.size:,}"
    began = reported = time.monotonic()
    done = 0

    def progress(count: int) -> None:
        nonlocal done, reported
        done, now = done + count, time.monotonic()
        if now - reported > _PROGRESS_EVERY:
            reported, share = now, done / (stop - start)
            _log.info(
                "%s: %.0f%%, about %.0f s left", name, 100 * share, (now - began) * (1 / share - 1)
            )

    seconds = (stop - start) * grid.seconds_per_point
    with cluster_workers(exported_settings(), seconds, cores) as workers:
        columns = solve_range(grid, start, stop, cores=cores, workers=workers, progress=progress)
    write_shard(shard, columns)
    _log.info("%s: solved in %.1f s", name, time.monotonic() - began)
    return columns
