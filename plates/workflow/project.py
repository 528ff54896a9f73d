"""A working folder as the rules see it: its studies, and the files that each one leads to."""

import math
import re
import sys
import time
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from plates.errors import InputError
from plates.io.files import replacing
from plates.published import printed_tables
from plates.studies.fingerprints import digest, folder_digest, grid_fingerprint, model_digest
from plates.studies.grid import Grid
from plates.studies.study import load_study, study_files
from plates.workflow.settings import read_settings
from plates.workflow.shards import shard_names, shard_range

_CHART_FORMATS = ("png", "svg", "pdf")
_STAMPS = Path(".snakemake/plates")
_WORTH_ALL_CORES = 4.0  # seconds


def dataset_path(study: str, comparison: str = "") -> str:
    name = f"comparisons/{comparison}" if comparison else "dataset"
    return f"results/{study}/{name}.nc"


class Project:
    def __init__(self, config: Mapping[str, Any], arguments: Sequence[str] | None) -> None:
        """Checks the studies that the command line asks for, so bad input stops before any job.

        A cluster job passes no `arguments`: the run that sent it has made the checks.
        """
        self.began = time.time()
        self.study = cache(lambda name: load_study(self.files[name]))
        self.grids = cache(lambda name: _fingerprinted(self.study(name).grids))
        try:
            self.settings = read_settings(config)
            self.settings.export()
            self.files = study_files(Path(self.settings.studies))
            for name in [] if arguments is None else _studies_asked_for(arguments, self.files):
                self.study(name)
        except InputError as error:
            sys.exit(f"Error: {error}")

    def atlas_inputs(self) -> dict[str, Any]:
        files, studies = [], [self.study(name) for name in self.files]
        for study in studies:
            folder = f"results/{study.name}"
            files += [dataset_path(study.name, comparison) for comparison in study.grids]
            files.append(f"{folder}/table.csv")
            files += [f"{folder}/{c}.{kind}" for c in study.charts for kind in _CHART_FORMATS]
            files += [f"{folder}/readouts/{chart}.json" for chart in study.charts]
        texts = [(study.name, study.title, study.topic, study.description) for study in studies]
        return {"files": files, "stamp": _stamp("results/index.html", digest(texts, _page_code()))}

    def validation_stamp(self) -> str:
        solvers = map(model_digest, sorted({table.model for table in printed_tables().values()}))
        return _stamp(
            "results/validation", digest(*solvers, folder_digest("published"), _page_code())
        )

    def caption(self, study: str, chart: str) -> str:
        """For Snakemake's report, in reStructuredText with nothing left that it would act on."""
        spec = self.study(study).charts[chart]
        words = f"{spec.title}. {spec.note} {self.study(study).description}".split()
        return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(words))

    def gather_inputs(self, study: str, comparison: str = "") -> dict[str, Any]:
        grid, fingerprint = self.grids(study)[comparison]
        folder = f"results/{study}/shards/{fingerprint}"
        names = shard_names(grid, self.settings.shard_seconds)
        return {
            "frozen": f"{folder}/grid.json",
            "shards": [f"{folder}/{name}.npz" for name in names],
            "stamp": _stamp(dataset_path(study, comparison), fingerprint),
        }

    def chart_inputs(self, study: str, chart: str) -> dict[str, Any]:
        spec = self.study(study).charts[chart]
        labels = [self.study(study).comparisons[name].label for name in spec.compare]
        code = folder_digest("charts", "codes", "published")
        return {
            "datasets": [dataset_path(study, name) for name in ("", *spec.compare)],
            "stamp": _stamp(f"results/{study}/{chart}.chart", digest(spec, labels, code)),
        }

    def seconds(self, study: str, fingerprint: str, shard: str) -> float:
        """A rough cost of one shard on one core."""
        start, stop = shard_range(Path(shard))
        grid = self._grid(study, fingerprint)
        return (stop - start) * (grid.seconds_per_point if grid else 1.0)

    def threads(self, study: str, fingerprint: str, shard: str, cores: int) -> int:
        if self.settings.scheduler != "processes":
            return cores
        start, stop = shard_range(Path(shard))
        grid = self._grid(study, fingerprint)
        rounds, spare = divmod(round(grid.size / (stop - start)) if grid else 0, cores)
        # Shards that fill the cores side by side waste none of them while a job starts.
        fill_cores = rounds >= (8 if spare else 2)
        is_short = self.seconds(study, fingerprint, shard) <= _WORTH_ALL_CORES
        return 1 if fill_cores or is_short else cores

    def minutes(self, study: str, fingerprint: str, shard: str) -> int:
        """A time limit for a queue. The cost is only an estimate, so it is generous."""
        return 10 + math.ceil(self.seconds(study, fingerprint, shard) / 6)

    def _grid(self, study: str, fingerprint: str) -> Grid | None:
        """None if the study has been edited since the job was planned."""
        return next((grid for grid, own in self.grids(study).values() if own == fingerprint), None)


def _page_code() -> str:
    return folder_digest("reports", "reports/templates")


def _fingerprinted(grids: Mapping[str, Grid]) -> dict[str, tuple[Grid, str]]:
    return {name: (grid, grid_fingerprint(grid)) for name, grid in grids.items()}


def _stamp(result: str, fingerprint: str) -> str:
    """A file that is rewritten only when the fingerprint changes, for a rule to take as input.

    Unlike `params`, this still outdates the result when Snakemake's own records are lost.
    """
    path = _STAMPS / f"{result}.stamp"
    if not path.is_file() or path.read_text() != fingerprint:
        with replacing(path) as partial:
            partial.write_text(fingerprint)
    return str(path)


def _studies_asked_for(arguments: Sequence[str], files: Mapping[str, Path]) -> list[str]:
    """A mistake in one study does not hold up a run that asks for another."""
    targets = [Path(argument).parts for argument in arguments]
    asked = [parts[1:] for parts in targets if len(parts) > 2 and parts[0] == "results"]
    names = [name for name, *_ in asked if name in files]
    for name, *_, file in asked:
        # Any other file may belong to a workflow that uses this one as a module.
        if name not in files and file in ("dataset.nc", "table.csv"):
            raise InputError(f"there is no study {name}.yaml. Choose from: {', '.join(files)}.")
    return names if names and "all" not in arguments else list(files)
