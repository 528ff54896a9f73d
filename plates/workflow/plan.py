"""A working folder's studies, the files that each leads to, and what each file is made from.

Paths are as the rules write them. Snakemake puts a module's prefix in front, and so does `found`.
"""

import math
import re
import shlex
import warnings
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from plates.errors import InputError, unknown
from plates.execution.code import digest
from plates.published import printed_tables
from plates.published.independent import reference_sets
from plates.studies.data.fingerprints import grid_fingerprint, model_digest, provenance
from plates.studies.data.grid import Grid
from plates.studies.spec.study import Study, load_study, study_files
from plates.workflow.command import Command
from plates.workflow.freshness import checksum, confirm, is_foreign, mend
from plates.workflow.settings import read_settings
from plates.workflow.shards import Shard, cut, failed_points, stored_shards
from snakemake_logger_plugin_plates.notices import tell, warn

# By its name in the rule: a result, a list of results, or as a `Path` a file of the user's own.
Inputs = dict[str, Any]

_WORTH_ALL_CORES = 4.0  # seconds
_POINTS_TO_CLOSE_IN = 6  # for each value of a reduction that the solver finds
_REFINEMENT_GROWTH = 6  # a refined axis ends with about this many times its first values


class UnknownResultError(InputError):
    """A path under results/ names no study, or nothing in its study."""


def dataset_path(study: str, comparison: str = "") -> str:
    name = f"comparisons/{comparison}" if comparison else "dataset"
    return f"results/{study}/{name}.nc"


def source_path(study: str, reduction: str) -> str:
    return f"results/{study}/reduced/{reduction}.nc" if reduction else dataset_path(study)


def checksum_path(study: str, comparison: str = "") -> str:
    name = f"comparison-{comparison}" if comparison else "dataset"
    return f"results/{study}/checksums/{name}.txt"


def chart_paths(study: str, chart: str) -> dict[str, str]:
    """As the rule `draw` names them."""
    names = {kind: f"{chart}.{kind}" for kind in ("png", "svg", "pdf")}
    names |= {"caption": f"{chart}.txt", "curves": f"curves/{chart}.csv"}
    names["download"] = f"downloads/{study}-{chart}.csv"
    names["readout"] = f"readouts/{chart}.json"
    return {key: f"results/{study}/{name}" for key, name in names.items()}


class Plan:
    """A study is read when it is first needed, and once, so a later edit cannot reach the run."""

    def __init__(self, config: Mapping[str, Any], command: Command) -> None:
        self.command, self.prefix = command, ""
        self.settings = read_settings(config, command.config_files)
        self.studies: dict[str, Study | InputError] = {}  # those read so far
        self.mistakes: dict[str, None] = {}  # the messages of those that the targets need
        # The shards that the run was planned with, each with its seconds.
        self.solved, self.unsolved = dict[Path, float](), dict[Path, float]()
        self.grids, self.shards = cache(self._fingerprinted), cache(self._shards)
        self._warn = cache(warn)

    def found(self, path: str | Path) -> Path:
        return path if isinstance(path, Path) else Path(self.prefix + path)

    def warn(self, message: str) -> None:
        if not self.command.is_job:
            self._warn(message)

    @cached_property
    def files(self) -> dict[str, Path]:
        folder = Path(self.settings.studies)
        if not (files := study_files(folder)):
            raise InputError(
                f"{folder} {'holds no study' if folder.is_dir() else 'is not a folder'}. Write one "
                "with 'plates new MODEL', or correct 'studies' in config/config.yaml."
            )
        return files

    def study(self, name: str) -> Study:
        if name not in self.files:
            raise UnknownResultError(unknown("study", name, self.files))
        if name not in self.studies:
            with warnings.catch_warnings(record=True) as notices:
                try:
                    self.studies[name] = load_study(
                        self.files[name], self.settings.encoding or None
                    )
                except InputError as error:
                    self.studies[name] = error
            for notice in notices:
                self.warn(str(notice.message))
        if isinstance(study := self.studies[name], InputError):
            raise study
        return study

    def _fingerprinted(self, study: str) -> dict[str, tuple[Grid, str]]:
        return {name: (g, grid_fingerprint(g)) for name, g in self.study(study).grids.items()}

    def grid(self, study: str, fingerprint: str) -> Grid | None:
        """None if the study has been edited since the job was planned."""
        try:
            return next((g for g, own in self.grids(study).values() if own == fingerprint), None)
        except InputError:
            return None

    def _shards(self, study: str, comparison: str) -> list[str]:
        if comparison not in self.grids(study):
            known = self.study(study).comparisons
            raise UnknownResultError(
                f"{self.files[study]}: {unknown('comparison', comparison, known)}"
            )
        grid, fingerprint = self.grids(study)[comparison]
        folder = f"results/{study}/shards/{fingerprint}"
        stored, failed = stored_shards(self.found(folder)), dict[Path, int]()
        shards = cut(grid, self.settings.shard_seconds)
        shards = [self._attempt(stored[s], failed) if s in stored else s for s in shards]
        files = {path.name for path in stored.values()}
        dataset, sums = (self.found(at(study, comparison)) for at in (dataset_path, checksum_path))
        is_solved = all(shard.file in files for shard in shards)
        if not self.command.is_job and is_foreign(dataset, fingerprint, sums, is_solved):
            # A new input, which costs no solve, has Snakemake rebuild it and all that follows.
            shards[0] = shards[0].again()
            advice = f"Unless this run rebuilds it, {mend(dataset)}"
            self.warn(f"{dataset} is not what its study gave. {advice}")
        if failed and dataset.exists():
            self.warn_of_failures(study, comparison, failed)
        for shard in shards:
            path, is_solved = self.found(f"{folder}/{shard.file}"), shard.file in files
            seconds = (shard.stop - shard.start) * expected_seconds_per_point(grid)
            (self.solved if is_solved else self.unsolved)[path] = seconds
            tell("shard", file=str(path), seconds=seconds, is_solved=is_solved)
        return [f"{folder}/{shard.file}" for shard in shards]

    def _attempt(self, file: Path, failed: dict[Path, int]) -> Shard:
        """The stored one, or a further one if that is damaged or is to be retried."""
        shard, count = Shard.named(file.stem), failed_points(file)
        if count is None:
            self.warn(f"{file} is damaged or stale; solving it again")
            return shard.again()
        if count and shard.attempt < self.settings.retry:
            return shard._replace(attempt=self.settings.retry)
        if count:
            failed[file] = count
        return shard

    def confirm(self, *inputs: Path) -> None:
        """Stops a job if a dataset among its inputs does not match its study."""
        for path in (path for path in inputs if path.suffix == ".nc"):
            study, kind, *_ = path.relative_to(self.found("results")).parts
            confirm(path, self.grids(study)[path.stem if kind == "comparisons" else ""][0])

    def warn_of_failures(self, study: str, comparison: str, failed: Mapping[Path, int]) -> None:
        """`failed` has the count in each shard that has any."""
        count, retry = sum(failed.values()), 1 + max(Shard.named(p.stem).attempt for p in failed)
        target = dataset_path(study, comparison) if comparison else f"results/{study}/table.csv"
        command = ["snakemake", str(self.found(target)), "--config", f"retry={retry}"]
        self._warn(
            f"{study}: the solver failed on {count:,} point{'s' * (count > 1)}. To solve "
            f"{'them' if count > 1 else 'it'} again and keep the rest, run: {shlex.join(command)}"
        )

    # The inputs of each rule.

    def dataset_inputs(self, study: str, comparison: str = "") -> Inputs:
        return {"shards": self.shards(study, comparison)}

    def table_inputs(self, study: str) -> Inputs:
        return {"dataset": dataset_path(self.study(study).name)}

    def reduction_inputs(self, study: str, reduction: str) -> Inputs:
        found = self._named(study, "reduction", reduction, self.study(study).reductions)
        return {"dataset": source_path(study, found.source)}

    def fit_inputs(self, study: str, fit: str) -> Inputs:
        found = self._named(study, "fit", fit, self.study(study).fits)
        return {"dataset": source_path(study, found.source)}

    def sensitivity_inputs(self, study: str) -> Inputs:
        if not self.study(study).sensitivity:
            raise UnknownResultError(
                f"{self.files[study]}: asks for no sensitivity. Add sample and sensitivity."
            )
        return {"dataset": dataset_path(study)}

    def _named(self, study: str, what: str, name: str, known: Mapping[str, Any]) -> Any:
        if name not in known:
            raise UnknownResultError(f"{self.files[study]}: {unknown(what, name, known)}")
        return known[name]

    def chart_inputs(self, study: str, chart: str) -> Inputs:
        found = self.study(study)
        self._named(study, "chart", chart, found.charts)
        file = str(self.found(chart_paths(study, chart)["png"]))
        tell("chart", study=study, file=file, is_headline=chart == found.headline)
        results = found.charts[chart].results(study).items()
        own = {f"file_{number}": path for number, path in enumerate(found.charts[chart].files)}
        return {key: f"results/{path}" for key, path in results} | own

    def results(self, study: str) -> list[str]:
        """All that the default target makes of a study."""
        found = self.study(study)
        return [
            *(dataset_path(study, comparison) for comparison in found.grids),
            f"results/{study}/table.csv",
            *(source_path(study, reduction) for reduction in found.reductions),
            *(f"results/{study}/fits/{fit}.json" for fit in found.fits),
            *[f"results/{study}/sensitivity.csv"] * bool(found.sensitivity),
            *(path for chart in found.charts for path in chart_paths(study, chart).values()),
        ]

    # Their `params`. Snakemake runs a job again when one of these changes.

    def chart_files(self, study: str, chart: str) -> list[str]:
        """Snakemake goes by age, and would miss a file that was put back from a backup."""
        return list(map(checksum, self.study(study).charts[chart].files))

    def dataset_attributes(self, study: str, comparison: str = "") -> dict[str, str]:
        own = {"title": self.study(study).title, "studies": self.settings.studies}
        return own | provenance(self.grids(study)[comparison][0])

    def derived_outputs(self, study: str, comparison: str = "") -> str:
        derived = self.study(study).derived_in(comparison)
        return f"derived {digest(derived)}" if derived else ""

    def reduction_description(self, study: str, reduction: str) -> str:
        return f"reduction {digest(self.study(study).reductions[reduction])}"

    def fit_description(self, study: str, fit: str) -> str:
        return f"fit {digest(self.study(study).fits[fit])}"

    def sensitivity_outputs(self, study: str) -> list[str]:
        return list(self.study(study).sensitivity)

    def chart_description(self, study: str, chart: str) -> str:
        found = self.study(study)
        labels = [found.comparisons[name].label for name in found.charts[chart].compare]
        return f"chart {digest(found.charts[chart], labels)}"

    def validated_solvers(self) -> str:
        models = {each.model for each in printed_tables().values()}
        models |= {each.model for each in reference_sets().values()}
        return f"solvers {digest(*map(model_digest, sorted(models)))}"

    def atlas_description(self) -> str:
        studies = map(self.study, self.files)
        texts = [(s.name, s.title, s.topic, s.description, list(s.charts)) for s in studies]
        return f"texts {digest(texts)}"

    def caption(self, study: str, chart: str) -> str:
        """For Snakemake's report, in reStructuredText with nothing left that it would act on."""
        spec = self.study(study).charts[chart]
        words = f"{spec.title}. {spec.note} {self.study(study).description}".split()
        return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(words))

    # Their claims on the machine.

    def priority(self, study: str, chart: str = "", **_: str) -> int:
        """More for the jobs that lead to a headline chart."""
        try:
            headline = self.study(study).headline
        except InputError:
            return 0
        return 10 * bool(headline and chart in ("", headline))

    def seconds(self, study: str, fingerprint: str, shard: str) -> float:
        """A rough cost of one shard on one core."""
        start, stop, _ = Shard.named(shard)
        grid = self.grid(study, fingerprint)
        return (stop - start) * (expected_seconds_per_point(grid) if grid else 1.0)

    def threads(self, study: str, fingerprint: str, shard: str, cores: int) -> int:
        start, stop, _ = Shard.named(shard)
        grid, seconds = self.grid(study, fingerprint), self.seconds(study, fingerprint, shard)
        rounds, spare = divmod(round(grid.size / (stop - start)) if grid else 0, cores)
        # Shards that fill the cores side by side waste none of them while a job starts.
        fill_cores = rounds >= (8 if spare else 2)
        # A job that asks for every core waits for them, which a headline must not.
        is_short = seconds <= _WORTH_ALL_CORES * (1 + self.priority(study))
        return (
            1 if fill_cores or is_short or self.settings.placement.scheduler != "local" else cores
        )

    def reduction_threads(self, study: str, reduction: str, cores: int) -> int:
        try:
            found = self.study(study)
            is_solving = found.reductions[reduction].between == "solve"
        except (InputError, KeyError):
            return 1
        points = _POINTS_TO_CLOSE_IN * found.layout(reduction)["status"].size
        is_long = is_solving and points * found.grid.seconds_per_point > _WORTH_ALL_CORES
        return cores if is_long and self.settings.placement.scheduler == "local" else 1

    def minutes(self, study: str, fingerprint: str, shard: str) -> int:
        """A time limit for a queue. The cost is only an estimate, so it is generous."""
        return 10 + math.ceil(self.seconds(study, fingerprint, shard) / 6)


def expected_seconds_per_point(grid: Grid) -> float:
    """For each point of the grid as written, with those that refinement will add."""
    return float(grid.seconds_per_point * _REFINEMENT_GROWTH ** len(grid.refined))
