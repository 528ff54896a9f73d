"""A working folder's studies, the files that each leads to, and what each file is made from."""

import logging
import math
import re
import warnings
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from plates.errors import InputError, unknown
from plates.published import printed_tables
from plates.published.independent import reference_sets
from plates.studies.data.fingerprints import (
    code_digest,
    digest,
    folder_digest,
    grid_fingerprint,
    model_digest,
)
from plates.studies.data.grid import Grid
from plates.studies.spec.study import Study, load_study, study_files
from plates.workflow.settings import read_settings
from plates.workflow.shards import shard_names, shard_range

_log = logging.getLogger(__name__)

ATLAS, HANDBOOK = "results/index.html", "results/handbook.pdf"
VALIDATION = ("results/validation.html", "results/validation.csv")
_WORTH_ALL_CORES = 4.0  # seconds
_REFINEMENT_GROWTH = 6  # a refined axis ends with about this many times its first values


class UnknownResultError(InputError):
    """A path under results/ names no study, or nothing in its study."""


class Product(NamedTuple):
    """The files that one job writes, and a fingerprint of what decides them, inputs aside."""

    files: tuple[str, ...]
    fingerprint: str


def dataset_path(study: str, comparison: str = "") -> str:
    name = f"comparisons/{comparison}" if comparison else "dataset"
    return f"results/{study}/{name}.nc"


def chart_paths(study: str, chart: str) -> tuple[str, ...]:
    pictures = (f"results/{study}/{chart}.{kind}" for kind in ("png", "svg", "pdf"))
    return *pictures, f"results/{study}/readouts/{chart}.json"


class Plan:
    """A study is read when it is first needed, and once, so a later edit cannot reach the run."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        self.settings = read_settings(config)
        self.study = cache(self._read)
        self.grids = cache(self._fingerprinted)

    @cached_property
    def files(self) -> dict[str, Path]:
        folder = Path(self.settings.studies)
        if not (files := study_files(folder)):
            raise UnknownResultError(
                f"{folder} {'holds no study' if folder.is_dir() else 'is not a folder'}. Write one "
                "with 'plates new MODEL', or correct 'studies' in config/config.yaml."
            )
        return files

    def _read(self, name: str) -> Study:
        if name not in self.files:
            raise UnknownResultError(unknown("study", name, self.files))
        with warnings.catch_warnings(record=True) as notices:
            study = load_study(self.files[name], self.settings.encoding or None)
        for notice in notices:
            _log.warning("%s", notice.message)
        return study

    def mistakes(self) -> Iterator[str]:
        for name in self.files:
            try:
                self.study(name)
            except InputError as error:
                yield str(error)

    def _fingerprinted(self, study: str) -> dict[str, tuple[Grid, str]]:
        return {name: (g, grid_fingerprint(g)) for name, g in self.study(study).grids.items()}

    def grid(self, study: str, fingerprint: str) -> Grid | None:
        """None if the study has been edited since the job was planned."""
        try:
            return next((g for g, own in self.grids(study).values() if own == fingerprint), None)
        except InputError:
            return None

    def shards(self, study: str, comparison: str = "") -> tuple[str, list[str]]:
        """The frozen grid, and the shards that solve it."""
        if comparison not in self.grids(study):
            known = self.study(study).comparisons
            raise UnknownResultError(
                f"{self.files[study]}: {unknown('comparison', comparison, known)}"
            )
        grid, fingerprint = self.grids(study)[comparison]
        folder = f"results/{study}/shards/{fingerprint}"
        names = shard_names(grid, self.settings.shard_seconds)
        return f"{folder}/grid.json", [f"{folder}/{name}.npz" for name in names]

    def chart_datasets(self, study: str, chart: str) -> list[str]:
        charts = self.study(study).charts
        if chart not in charts:
            raise UnknownResultError(f"{self.files[study]}: {unknown('chart', chart, charts)}")
        results = charts[chart].results(study).values()
        return [*(f"results/{each}" for each in results), *map(str, charts[chart].files)]

    def headline(self, study: str) -> str:
        """The path of the study's headline chart, if it has one and can be read."""
        try:
            chart = self.study(study).headline
        except InputError:
            return ""
        return chart and chart_paths(study, chart)[0]

    def results(self, study: str) -> list[str]:
        found = self.study(study)
        return [
            *(dataset_path(study, comparison) for comparison in found.grids),
            f"results/{study}/table.csv",
            *(path for chart in found.charts for path in chart_paths(study, chart)),
        ]

    def dataset(self, study: str, comparison: str = "") -> Product:
        parts = self.grids(study)[comparison][1], self.study(study).title, self.settings.studies
        code = code_digest("plates.studies.data.dataset")
        return Product((dataset_path(study, comparison),), digest(*parts, code))

    def table(self, study: str) -> Product:
        return Product((f"results/{study}/table.csv",), code_digest("plates.studies.data.table"))

    def chart(self, study: str, chart: str) -> Product:
        found = self.study(study)
        labels = [found.comparisons[name].label for name in found.charts[chart].compare]
        code = folder_digest("charts", "codes", "published")
        return Product(chart_paths(study, chart), digest(found.charts[chart], labels, code))

    def validation(self) -> Product:
        models = {each.model for each in printed_tables().values()}
        models |= {each.model for each in reference_sets().values()}
        solvers = map(model_digest, sorted(models))
        return Product(VALIDATION, digest(*solvers, folder_digest("published", "reports")))

    def atlas(self) -> Product:
        studies = map(self.study, self.files)
        texts = [(s.name, s.title, s.topic, s.description, list(s.charts)) for s in studies]
        return Product((ATLAS, HANDBOOK), digest(texts, folder_digest("reports")))

    def caption(self, study: str, chart: str) -> str:
        """For Snakemake's report, in reStructuredText with nothing left that it would act on."""
        spec = self.study(study).charts[chart]
        words = f"{spec.title}. {spec.note} {self.study(study).description}".split()
        return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(words))

    def seconds(self, study: str, fingerprint: str, shard: str) -> float:
        """A rough cost of one shard on one core."""
        start, stop = shard_range(Path(shard))
        grid = self.grid(study, fingerprint)
        return (stop - start) * (expected_seconds_per_point(grid) if grid else 1.0)

    def threads(self, study: str, fingerprint: str, shard: str, cores: int) -> int:
        if self.settings.scheduler != "processes":
            return cores
        start, stop = shard_range(Path(shard))
        grid = self.grid(study, fingerprint)
        rounds, spare = divmod(round(grid.size / (stop - start)) if grid else 0, cores)
        # Shards that fill the cores side by side waste none of them while a job starts.
        fill_cores = rounds >= (8 if spare else 2)
        is_short = self.seconds(study, fingerprint, shard) <= _WORTH_ALL_CORES
        return 1 if fill_cores or is_short else cores

    def minutes(self, study: str, fingerprint: str, shard: str) -> int:
        """A time limit for a queue. The cost is only an estimate, so it is generous."""
        return 10 + math.ceil(self.seconds(study, fingerprint, shard) / 6)


def expected_seconds_per_point(grid: Grid) -> float:
    """For each point of the grid as written, with those that refinement will add."""
    return float(grid.seconds_per_point * _REFINEMENT_GROWTH ** len(grid.refined))
