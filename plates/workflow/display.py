"""What a run shows: a line for each study, a bar on a terminal, and at the end what to open.

Snakemake's logger plugins report job by job, and know neither studies nor their cost. So this
filters its console instead, and its log file keeps every line.
"""

import logging
import re
import sys
import time
from collections import Counter
from pathlib import Path
from threading import Lock
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn
from snakemake.logging import logger

from plates.workflow.logs import JobFailedError
from plates.workflow.plan import ATLAS, HANDBOOK, VALIDATION, Plan

# Rough seconds on one core, for the time left. A solve has its own estimate.
_SECONDS = {
    "all": 0.0,
    "refuse": 0.0,
    "validate": 0.02,
    "solve": 0.05,
    "gather": 0.1,
    "gather_comparison": 0.1,
    "tabulate": 0.1,
    "draw": 0.6,
    "compare_with_print": 8.0,
    "bind_atlas": 5.0,
}
_JOB_DETAIL = {
    "run_info",
    "resources_info",
    "progress",
    "job_started",
    "job_finished",
    "shellcmd",
}
_ROUTINE = (
    "Assuming unrestricted", "Building DAG", "Using shell", "Select jobs", "Execute ", "host: ",
    "Complete log", "Elapsed time", "Shutting down", "Exiting because", "Job failed, going on",
)  # fmt: skip
_TARGETS = (
    "The targets are results/STUDY/dataset.nc, results/STUDY/table.csv, results/STUDY/CHART.png "
    f"(or .svg or .pdf), {VALIDATION[0]} and {ATLAS}."
)
_REPORT_EVERY = 60.0  # seconds, in a log
_MOST_NAMED = 6  # files, in the last lines


class Display(logging.Filter):
    def __init__(self, workflow: Any, plan: Plan) -> None:
        super().__init__()
        self._workflow, self._plan, self._lock = workflow, plan, Lock()
        self._jobs: dict[int, Any] = {}
        self._seconds: dict[str, float] = {}  # by a job's first output
        self._shares: dict[str, float] = {}
        self._left, self._charts, self._gathered = Counter[str](), Counter[str](), set[str]()
        self._made: list[str] = []
        self._bar: Progress | None = None
        self._began = self._reported = time.monotonic()
        self._console = next((h for h in logger.handlers if h.name == "DefaultStreamHandler"), None)
        self._is_on = (
            self._console is not None
            and workflow.is_main_process
            and workflow.modifier.namespace is None  # not as another workflow's module
            and not workflow.output_settings.verbose
        )
        if self._console and self._is_on:
            self._console.filters.insert(0, self)  # first, so that --quiet hides no job from it

    def start(self) -> None:
        if not self._is_on:
            return
        dag = self._workflow.dag
        self._jobs = {dag.jobid(job): job for job in dag.needrun_jobs()}
        for job in self._jobs.values():
            solving = self._plan.seconds(**job.wildcards_dict) if job.name == "solve" else 0.0
            self._seconds[_first_output(job)] = _SECONDS.get(job.name, 1.0) + solving
            self._left[_study(job)] += 1
        self._began = self._reported = time.monotonic()
        console = Console(stderr=True)
        if console.is_terminal and not self._workflow.output_settings.quiet:
            columns = BarColumn(), TaskProgressColumn(), TextColumn("{task.description}")
            self._bar = Progress(*columns, console=console, transient=True, redirect_stdout=False)
            self._bar.add_task("", total=1.0)
            self._bar.start()
            self._follow_stderr()

    def finish(self, succeeded: bool) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None
            self._follow_stderr()
        if not self._is_on:
            return
        if not succeeded:
            logger.error("The run failed, for the reason above. What was finished is kept.")
            return
        logger.info(f"Done in {_clock(time.monotonic() - self._began)}.")
        if ATLAS in self._made:
            logger.info(f"Open {ATLAS}, or {HANDBOOK} to print.")
        elif asked := sorted(map(str, self._workflow.dag.targetfiles)) or self._made:
            more = f" and {len(asked) - _MOST_NAMED} more" * (len(asked) > _MOST_NAMED)
            logger.info(f"Open {', '.join(asked[:_MOST_NAMED])}{more}.")

    def _follow_stderr(self) -> None:
        """While the bar runs, rich stands in for the stream, and keeps the lines above the bar."""
        if isinstance(self._console, logging.StreamHandler):
            self._console.setStream(sys.stderr)

    def advance(self, output: Path, share: float) -> None:
        with self._lock:
            self._shares[output.as_posix()] = share
            done = sum(self._seconds.get(job, 0) * part for job, part in self._shares.items())
        if not done:
            return
        share, now = done / sum(self._seconds.values()), time.monotonic()
        left = f"about {_clock((now - self._began) * (1 / share - 1))} left"
        if bar := self._bar:
            bar.update(bar.task_ids[0], completed=share, description=left * (share > 0.02))
        elif now - self._reported > _REPORT_EVERY:
            self._say(f"{share:.0%} done, {left}")

    def filter(self, record: logging.LogRecord) -> bool:
        event = getattr(getattr(record, "event", None), "value", None)
        message = record.getMessage()
        if event == "workflow_started" or message.startswith(_ROUTINE):
            return False
        if unmade := re.search(r"No rule to produce (.*) \(if you use input functions", message):
            record.msg, record.args = f"Error: no rule makes {unmade[1]}. {_TARGETS}", ()
        if self._workflow.executor_plugin is None or self._workflow.dryrun:
            return True
        if event == "job_finished" and (job := self._jobs.get(record.__dict__["job_id"])):
            self._finished(job)
        if event == "job_info":
            return record.__dict__["rule_name"] not in _SECONDS
        if event == "job_error":  # a job on another machine has left its message in its log
            return record.__dict__["rule_name"] not in _SECONDS or not self._shares_process()
        is_told = JobFailedError.__name__ in message or "did not complete successfully" in message
        return not (event in _JOB_DETAIL or is_told)

    def _shares_process(self) -> bool:
        return bool(self._workflow.local_exec and self._workflow.execution_settings.use_threads)

    def _finished(self, job: Any) -> None:
        study, output = _study(job), _first_output(job)
        self._made += [output] * bool(output)
        self._left[study] -= 1
        self._charts[study] += job.name == "draw"
        if job.name == "gather":
            self._gathered.add(study)
        if study and output and output == self._plan.headline(study):
            self._say(f"The headline chart is ready: {output}")
        if study and not self._left[study]:
            self._say(f"{study}: {self._summary(study)}")
        self.advance(Path(output), 1.0)

    def _summary(self, study: str) -> str:
        parts = []
        if study in self._gathered:
            log = Path(f"results/{study}/logs/gather.log")
            lines = log.read_text("utf-8").splitlines() if log.exists() else []
            parts += [line.rpartition(".nc: ")[2] for line in lines[-1:]]
        if count := self._charts[study]:
            parts.append(f"{count} chart{'s' * (count > 1)} drawn")
        return "; ".join(parts) or "written"

    def _say(self, line: str) -> None:
        self._reported = time.monotonic()
        logger.info(line)


def _study(job: Any) -> str:
    return str(job.wildcards_dict.get("study", "")) if job.name in _SECONDS else ""


def _first_output(job: Any) -> str:
    return str(job.output[0]) if job.output else ""


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
