"""Turns the plan's answers into the functions that a rule's `input` and `params` take."""

import gc
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from snakemake.io import ancient, local

from plates.errors import InputError, shortened
from plates.io.console import spell_out_what_cannot_be_printed
from plates.workflow.command import read_command
from plates.workflow.freshness import is_recorded
from plates.workflow.plan import Inputs, Plan, UnknownResultError, dataset_path
from snakemake_logger_plugin_plates.notices import NO_SUCH_RESULT

REFUSAL = "results/.refused"  # never written: the job that would write it fails


def read_plan(config: Mapping[str, Any]) -> Plan:
    spell_out_what_cannot_be_printed()
    # The libraries' objects live as long as the run, so collecting need not look through them.
    gc.freeze()
    gc.set_threshold(50_000)
    threading.Thread(target=_cancel_timers_at_the_end, daemon=True).start()
    try:
        return Plan(config, read_command(sys.argv[1:]))
    except InputError as error:
        sys.exit(f"Error: {error}")


def _cancel_timers_at_the_end() -> None:
    """Python would else wait out the profile's `max-jobs-per-timespan` before it exits."""
    threading.main_thread().join()
    for timer in (each for each in threading.enumerate() if isinstance(each, threading.Timer)):
        if str(getattr(timer.function, "__module__", "")).startswith("snakemake."):
            timer.cancel()


class Ask:
    """Each of the plan's methods is called with the job's wildcards, by their names."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def inputs(self, named: Callable[..., Inputs]) -> Callable[[Any], Inputs]:
        """For `unpack`. A bad study gives an input whose job fails, and so stops only its own."""

        def inputs(wildcards: Any) -> Inputs:
            try:
                found = named(**wildcards).items()
                return {k: local(_nearby(v)) if isinstance(v, Path) else v for k, v in found}
            except InputError as error:
                return self._refusal(wildcards.study, error)

        return inputs

    def value(self, answer: Callable[..., Any]) -> Callable[[Any], Any]:
        """It is empty for a job whose input has been refused."""

        def value(wildcards: Any) -> Any:
            with suppress(InputError, KeyError):
                return answer(**wildcards)
            return ""

        return value

    def study_file(self, wildcards: Any) -> list[str]:
        """Its age says nothing, since the paths and `params` tell what an edit has changed."""
        with suppress(InputError, KeyError):
            return [ancient(local(str(self._plan.files[wildcards.study])))]
        return []

    def dataset_sources(self, wildcards: Any) -> list[str]:
        """The study and its model's files. Their age counts if Snakemake's records are lost."""
        plan, study, comparison = self._plan, wildcards.study, wildcards.get("comparison", "")
        try:
            own = plan.study(study).grid.model.sources
        except InputError:
            return []
        files = [local(_nearby(path)) for path in (plan.files[study], *(own.paths if own else ()))]
        has_record = is_recorded(plan.found(dataset_path(study, comparison)))
        return [ancient(file) if has_record else file for file in files]

    def all_results(self, _: Any) -> list[str]:
        try:
            studies = list(self._plan.files)
        except InputError as error:
            return self._refusal("studies", error)["refusal"]
        files = []
        for study in studies:
            try:
                files += self._plan.results(study)
            except InputError as error:
                files += self._refusal(study, error)["refusal"]
        return files

    def _refusal(self, study: str, error: InputError) -> Inputs:
        plan = self._plan
        is_left_over = study not in plan.studies and plan.found(f"results/{study}/shards").exists()
        if isinstance(error, UnknownResultError) and not is_left_over:
            # A missing input makes Snakemake pass over this rule, for another workflow's if any.
            reason = shortened(str(error), 200).replace("{", "(").replace("}", ")")
            return {"refusal": [local(NO_SUCH_RESULT + reason)]}
        if plan.command.is_dry:
            sys.exit(f"Error: {error}")
        plan.mistakes[str(error)] = None
        edited = [local(str(plan.files[study]))] if study in plan.studies else []
        return {"refusal": [REFUSAL, *edited]}


def _nearby(path: Path) -> str:
    """Relative if it lies in the working folder, so that moving that changes no job."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
