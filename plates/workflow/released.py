"""Serves the copies of the rules in the working folders of commits 390808a and cd86815.

Those rules have no `params` that follow an edit, so a stamp file among a job's inputs does.
"""

import argparse
import json
import os
import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from plates.errors import InputError
from plates.execution.code import digest, folder_digest
from plates.io.files import replacing
from plates.workflow.command import read_command
from plates.workflow.logs import JobFailedError
from plates.workflow.plan import Plan, chart_paths, checksum_path, dataset_path
from plates.workflow.pruning import prune_shards
from plates.workflow.steps import Steps

REFUSAL = "results/.refused/{number}"
_ATLAS, _VALIDATION = ("results/index.html", "results/handbook.pdf"), "results/validation.html"
_ROWS = "results/validation.csv"
_CONFIG = "PLATES_SETTINGS"  # through this variable the settings reach the jobs of 390808a
_RULED = r"results/[^/]+/(dataset\.nc|table\.csv|comparisons/.*|readouts/.*|[^/]+\.(png|svg|pdf))"


class Project(Plan):
    """For 390808a. Snakemake lists a folder once, so the stamps are written before it looks."""

    def __init__(self, config: Mapping[str, Any], arguments: Sequence[str] | None) -> None:
        self.began = time.time()
        try:
            super().__init__(config, read_command(sys.argv[1:]))
            os.environ[_CONFIG] = json.dumps(self.settings._asdict())
            named = {Path(word).parts[1] for word in arguments or () if word.count("/") > 1}
            asked = [name for name in self.files if name in named and "all" not in sys.argv]
        except InputError as error:
            sys.exit(f"Error: {error}")
        for name in () if arguments is None else asked or self.files:
            try:
                for comparison in self.grids(name):
                    self.gather_inputs(name, comparison)
                for chart in self.study(name).charts:
                    self.chart_inputs(name, chart)
            except InputError as error:
                self._refuse(error)
        if arguments is not None and not asked:
            with suppress(InputError):
                self.validation_stamp(), self.atlas_inputs()

    def _refuse(self, error: InputError) -> None:
        sys.exit(f"Error: {error}")

    def gather_inputs(self, study: str, comparison: str = "") -> dict[str, Any]:
        shards, path = self.shards(study, comparison), dataset_path(study, comparison)
        derived = filter(None, [self.derived_outputs(study, comparison)])
        stamp = _stamp(path, shards, self.dataset_attributes(study, comparison), *derived)
        return {"frozen": f"{Path(shards[0]).parent}/grid.json", "shards": shards, "stamp": stamp}

    def chart_inputs(self, study: str, chart: str) -> dict[str, Any]:
        files = list(map(str, super().chart_inputs(study, chart).values()))
        if any(re.search(r"^results/.*/(reduced/|fits/|sensitivity\.csv)", file) for file in files):
            raise InputError(
                f"{self.files[study]}: this folder's rules cannot reduce, fit or find indices. "
                "Run: plates init --upgrade"
            )
        drawing = self.chart_description(study, chart), folder_digest("charts", "codes")
        return {"datasets": files, "stamp": _stamp(chart_paths(study, chart)["png"], drawing)}

    def validation_stamp(self) -> str:
        return _stamp(_VALIDATION, self.validated_solvers(), folder_digest("published", "reports"))

    def atlas_inputs(self) -> dict[str, Any]:
        files = [file for study in self.files for file in self.ruled(study)]
        stamp = _stamp(_ATLAS[0], self.atlas_description(), folder_digest("reports"))
        if not all(map(os.path.exists, files)):
            Path(stamp).touch()  # Snakemake makes a missing input only for a job that it must do
        return {"files": files, "stamp": stamp}

    def ruled(self, study: str) -> list[str]:
        return [file for file in self.results(study) if re.fullmatch(_RULED, file)]

    def do(self, steps: Steps, name: str, log: Sequence[str], threads: int, **job: str) -> None:
        """The job's paths, from its wildcards."""
        study, fingerprint = job.get("study", ""), job.get("fingerprint", "")
        frozen = f"results/{study}/shards/{fingerprint}/grid.json"
        match name:
            case "validate":
                steps.validate(study, fingerprint, frozen, log=log)
            case "solve":
                steps.solve(study, frozen, job["shard"], threads, log=log)
            case "gather":
                which = study, job.get("comparison", "")
                outputs = dataset_path(*which), checksum_path(*which)
                steps.gather(self.shards(*which), *outputs, *which, log=log)
            case "tabulate" | "table":
                steps.tabulate(study, dataset_path(study), f"results/{study}/table.csv", log=log)
            case "draw" | "chart":
                which = study, job["chart"]
                steps.draw(*which, Plan.chart_inputs(self, *which), chart_paths(*which), log=log)
            case "compare_with_print" | "validation":
                steps.compare_with_print(_VALIDATION, _ROWS, log=log)
            case _:
                steps.bind_atlas(_ROWS, *_ATLAS, log=log)


class _Lenient(Project):
    def _refuse(self, error: InputError) -> None:
        """The job that needs the study will."""


class Run:
    """For cd86815."""

    def __init__(self, workflow: Any, config: Mapping[str, Any]) -> None:
        self.plan, self.display, self._workflow = _Lenient(config, sys.argv[1:]), self, workflow
        self._steps = Steps(self.plan, lambda: workflow.cores)

    def do(self, step: str, log: Sequence[str], shard: Path | None = None, **job: str) -> None:
        if shard:
            job = {"study": shard.parts[1], "fingerprint": shard.parts[3], "shard": str(shard)}
        self.plan.do(self._steps, step, log, self._workflow.cores, **job)

    def validate_inputs(self, study: str, fingerprint: str) -> list[str]:
        return []

    def gather_inputs(self, study: str, comparison: str = "") -> list[str]:
        return self._files(lambda: self.plan.gather_inputs(study, comparison).values())

    def table_inputs(self, study: str) -> list[str]:
        return self._files(lambda: self.plan.table_inputs(study).values())

    def chart_inputs(self, study: str, chart: str) -> list[str]:
        return self._files(lambda: self.plan.chart_inputs(study, chart).values())

    def validation_inputs(self) -> list[str]:
        return [self.plan.validation_stamp()]

    def atlas_inputs(self) -> list[str]:
        own = [self._files(lambda: self.plan.ruled(study)) for study in self.plan.files]  # noqa: B023
        stamp = self._files(lambda: [self.plan.atlas_inputs()["stamp"]])
        return [*(file for files in own for file in files), *stamp, _ROWS]

    def _files(self, named: Callable[[], Any]) -> list[str]:
        try:
            return [f for each in named() for f in ([each] if isinstance(each, str) else each)]
        except InputError as error:
            if not {"-k", "--keep-going", "--unlock"} & set(sys.argv):
                sys.exit(f"Error: {error}")
            self.plan.mistakes[str(error)] = None
            return [REFUSAL.format(number=0)]

    def refusal(self, number: str) -> str:
        return "\n".join(self.plan.mistakes)

    def refuse(self, reason: str) -> None:
        raise JobFailedError(f"Error: {reason}")

    def caption(self, study: str, chart: str) -> str:
        with suppress(InputError, KeyError):
            return self.plan.caption(study, chart)
        return ""

    def threads(self, **job: str) -> int:
        return self.plan.threads(**job, cores=self._workflow.cores)

    def start(self) -> None:
        """Its profile does not name the logger plugin, so Snakemake gives its own account."""

    def finish(self, succeeded: bool) -> None:
        if succeeded:
            prune_shards(self.plan)
            print(time_by_study(self.plan.began), file=sys.stderr)


def time_by_study(since: float) -> str:
    return (
        f"Done in {time.time() - since:.0f} s. This folder holds the rules of an earlier release. "
        "'plates init --upgrade' replaces them with today's, and keeps your own files."
    )


def _stamp(result: str, *parts: object) -> str:
    path = Path(f".snakemake/plates/{result}.stamp")
    if not path.is_file() or path.read_text() != digest(*parts):
        with replacing(path) as partial:
            partial.write_text(digest(*parts))
    return str(path)


def main() -> None:
    """One job of 390808a: python -m plates.workflow LOG STEP OPTIONS"""
    parser = argparse.ArgumentParser(allow_abbrev=False)
    for name in ("log", "step", "--frozen", "--shard", "--dataset", "--name", "--cores"):
        parser.add_argument(name, **({"default": ""} if name[0] == "-" else {}))  # type: ignore[arg-type]
    given, threads = parser.parse_known_args()[0], 1
    sys.argv.append("--target-jobs")  # it is one job of a run
    project = Project(json.loads(os.environ.get(_CONFIG, "{}")), None)
    job = {"study": Path(given.log).parts[1], "fingerprint": Path(given.frozen).parent.name}
    job |= {"comparison": Path(given.dataset).stem * ("/comparisons/" in given.dataset)}
    steps, threads = Steps(project, lambda: threads), int(given.cores or 1)
    try:
        project.do(
            steps, given.step, [given.log], threads, shard=given.shard, chart=given.name, **job
        )
    except JobFailedError as error:
        sys.exit(str(error))
