"""A working folder as the rules see it: its studies, and the files that each one leads to."""

import math
import sys
import time
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from plates.errors import InputError
from plates.files import replacing
from plates.studies.fingerprints import digest, folder_digest, grid_fingerprint
from plates.studies.grid import Grid
from plates.studies.study import load_study, study_files
from plates.workflow.settings import read_settings
from plates.workflow.shards import shard_names, shard_range

STUDIES = Path("config/studies")
CHART_FORMATS = ("png", "svg", "pdf")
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
            self.files = study_files(STUDIES)
            for name in [] if arguments is None else _studies_asked_for(arguments, self.files):
                self.study(name)
        except InputError as error:
            sys.exit(f"Error: {error}")

    def results(self) -> list[str]:
        files = []
        for name in self.files:
            study = self.study(name)
            files += [dataset_path(name, comparison) for comparison in study.grids]
            files.append(f"results/{name}/table.csv")
            files += [f"results/{name}/{c}.{kind}" for c in study.charts for kind in CHART_FORMATS]
        return files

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
        grids = [grid for grid, own in self.grids(study).values() if own == fingerprint]
        return (stop - start) * (grids[0].seconds_per_point if grids else 1.0)

    def threads(self, study: str, fingerprint: str, shard: str, cores: int) -> int:
        worth_all = self.seconds(study, fingerprint, shard) > _WORTH_ALL_CORES
        return cores if worth_all or self.settings.scheduler != "processes" else 1

    def minutes(self, study: str, fingerprint: str, shard: str) -> int:
        """A time limit for a queue. The cost is only an estimate, so it is generous."""
        return 10 + math.ceil(self.seconds(study, fingerprint, shard) / 6)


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
    names = [parts[1] for parts in targets if len(parts) > 2 and parts[0] == "results"]
    for name in names:
        if name not in files:
            raise InputError(
                f"there is no study {STUDIES / name}.yaml. Choose from: {', '.join(files)}."
            )
    return names if names and "all" not in arguments else list(files)
