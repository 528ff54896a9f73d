"""One run of Snakemake as the rules see it: the inputs of each job, and the way to do it."""

import logging
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from plates.errors import InputError
from plates.execution.processes import usable_cores
from plates.io.console import spell_out_what_cannot_be_printed
from plates.workflow.display import Display
from plates.workflow.logs import JobFailedError, job_log
from plates.workflow.plan import (
    VALIDATION,
    Plan,
    Product,
    UnknownResultError,
    chart_paths,
    dataset_path,
)
from plates.workflow.receipts import is_current
from plates.workflow.shards import frozen_text
from plates.workflow.steps import Steps

REFUSAL = "results/.refused/{number}"  # never written: the job that would write it fails


class Run:
    """`workflow` is Snakemake's. Nothing is read or written until its DAG asks for it."""

    def __init__(self, workflow: Any, config: Mapping[str, Any]) -> None:
        spell_out_what_cannot_be_printed()
        try:
            self.plan = Plan(config)
        except InputError as error:
            sys.exit(f"Error: {error}")
        self._workflow, self._refusals = workflow, list[str]()
        self.display = Display(workflow, self.plan)
        notices = logging.Handler()
        notices.emit = lambda record: self._warn(record.getMessage())  # type: ignore[method-assign]
        logging.getLogger(Plan.__module__).handlers = [notices]
        cores = workflow.resource_settings.cores
        cores = min(cores, usable_cores()) if cores else usable_cores()
        self._steps = Steps(self.plan, cores, self.display.advance)

    def do(self, step: str, log: Any, *arguments: Any, **named: Any) -> None:
        try:
            with job_log(Path(log[0]), self._warn):
                getattr(self._steps, step)(*arguments, **named)
        except JobFailedError as error:
            logger.error(str(error))
            raise JobFailedError(f"see {log[0]}") from None

    def refusal(self, number: str) -> str:
        """A job in a process of its own has not met the refusal, and reads the studies again."""
        if not self._workflow.is_main_process:
            return " ".join(self.plan.mistakes())
        return self._refusals[int(number)]

    def refuse(self, reason: str) -> None:
        logger.error(f"Error: {reason}")
        raise JobFailedError("the input was refused")

    def _warn(self, message: str) -> None:
        logger.warning(f"Warning: {message}")

    def validate_inputs(self, study: str, fingerprint: str) -> list[str]:
        frozen = Path(f"results/{study}/shards/{fingerprint}/grid.json")
        grid = self.plan.grid(study, fingerprint)
        if grid and frozen.exists() and frozen.read_bytes() != frozen_text(grid).encode():
            self._force(frozen.as_posix())
        return []

    def gather_inputs(self, study: str, comparison: str = "") -> list[str]:
        def inputs() -> list[str]:
            frozen, shards = self.plan.shards(study, comparison)
            self._renew(self.plan.dataset(study, comparison))
            return [frozen, *shards]

        return self._checked(dataset_path(study, comparison), study, inputs)

    def table_inputs(self, study: str) -> list[str]:
        def inputs() -> list[str]:
            self.plan.study(study)
            self._renew(self.plan.table(study))
            return [dataset_path(study)]

        return self._checked(f"results/{study}/table.csv", study, inputs)

    def chart_inputs(self, study: str, chart: str) -> list[str]:
        def inputs() -> list[str]:
            datasets = self.plan.chart_datasets(study, chart)
            self._renew(self.plan.chart(study, chart))
            if chart_paths(study, chart)[0] == (headline := self.plan.headline(study)):
                self._workflow.dag.priorityfiles.add(headline)
            return datasets

        return self._checked(chart_paths(study, chart), study, inputs)

    def validation_inputs(self) -> list[str]:
        self._renew(self.plan.validation())
        return []

    def atlas_inputs(self) -> list[str]:
        try:
            studies = list(self.plan.files)
        except InputError as error:
            return [self._refused(error)]
        files = []
        for study in studies:
            try:
                files += self.plan.results(study)
            except InputError as error:
                files.append(self._refused(error))
        if not self._refusals:
            self._renew(self.plan.atlas())
        return [*files, VALIDATION[1]]

    def caption(self, study: str, chart: str) -> str:
        try:
            return self.plan.caption(study, chart)
        except (InputError, KeyError):  # the job's input has been refused
            return ""

    def threads(self, study: str, fingerprint: str, shard: str) -> int:
        cores = self._workflow.cores
        # A job that asks for every core waits for them. One that shares the workers need not.
        if self.plan.headline(study) and self.plan.settings.scheduler == "processes":
            settings = self._workflow.execution_settings
            cores = 1 if settings and settings.use_threads else cores
        return self.plan.threads(study, fingerprint, shard, cores)

    def _renew(self, product: Product) -> None:
        if not is_current(product):
            self._force(product.files[0])

    def _force(self, file: str) -> None:
        self._workflow.dag.forcefiles.add(file)

    def _checked(
        self, outputs: str | tuple[str, ...], study: str, inputs: Callable[[], list[str]]
    ) -> list[str]:
        try:
            return inputs()
        except InputError as error:
            outputs = (outputs,) if isinstance(outputs, str) else outputs
            if isinstance(error, UnknownResultError) and any(map(self._is_anothers, outputs)):
                # A missing input makes Snakemake pass over this rule.
                return [f"{self.plan.settings.studies}/{study}.yaml, which names no such result"]
            return [self._refused(error)]

    def _is_anothers(self, file: str) -> bool:
        """Whether a workflow that uses this one makes the file, or brings it as an input."""
        makers = sum(rule.is_producer(file) for rule in self._workflow.rules)
        return makers > 1 or (Path(file).exists() and file not in self._workflow.dag.targetfiles)

    def _refused(self, error: InputError) -> str:
        """Stops the run before any job. With --keep-going, gives an input whose job fails."""
        settings = self._workflow.execution_settings
        if settings and (not settings.keep_going or self._workflow.dryrun):
            sys.exit(f"Error: {error}")
        if str(error) not in self._refusals:
            self._refusals.append(str(error))
            if not settings:  # as under --unlock or --dag, where no job will run to say it
                self._warn(str(error))
        file = REFUSAL.format(number=self._refusals.index(str(error)))
        self._force(file)
        return file
