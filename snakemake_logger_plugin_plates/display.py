"""What a run shows: a line for each study, a bar on a terminal, and at the end what to open."""

import logging
import re
import sys
import time
from collections import Counter, defaultdict
from pathlib import PurePath
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from snakemake_logger_plugin_plates.notices import NO_SUCH_RESULT, NOTICES
from snakemake_logger_plugin_plates.progress import RULE_SECONDS, Progress, clock

_DETAIL = (
    LogEvent.RUN_INFO,
    LogEvent.RESOURCES_INFO,
    LogEvent.PROGRESS,
    LogEvent.JOB_STARTED,
    LogEvent.JOB_FINISHED,
)
_ROUTINE = (
    "Assuming unrestricted", "Building DAG", "Using shell", "Select jobs", "Execute ", "host: ",
    "Complete log", "Elapsed time",
)  # fmt: skip
_AFTER_A_FAILURE = re.compile(
    "JobFailedError|did not complete successfully|^(Shutting down|Exiting because|Job failed, go)"
)
_TARGETS = (
    "The targets are results/STUDY/dataset.nc, results/STUDY/table.csv, results/STUDY/CHART.png "
    "(or .svg or .pdf), results/validation.html and results/index.html."
)
_MOST_NAMED = 6  # files, in the last line


class Display(LogHandlerBase):
    """Another workflow's rules, a dry run and --verbose keep Snakemake's own account."""

    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        settings = self.common_settings
        self._is_brief = not (settings.verbose or settings.dryrun)
        self._is_quiet = bool(settings.quiet) and any(
            str(each).lower().endswith(("all", "progress")) for each in settings.quiet or ()
        )
        self._progress, self._began = Progress(), 0.0
        self._jobs: dict[int, dict[str, Any]] = {}
        self._finished: list[dict[str, Any]] = []
        self._headlines, self._told_logs = set[str](), set[str]()
        self._tallies: dict[str, str] = {}
        self._charts: dict[str, set[str]] = defaultdict(set)
        self._drawn, self._unsaid = Counter[str](), dict[str, None]()
        self._has_failed = False
        NOTICES.addHandler(self)

    def filter(self, record: logging.LogRecord) -> bool:
        """--quiet hides no warning or error of ours."""
        return record.name == NOTICES.name or bool(super().filter(record))

    def emit(self, record: logging.LogRecord) -> None:
        if record.name != NOTICES.name:
            self._event(record)
        elif record.levelno >= logging.WARNING:
            self._print(record.getMessage())
        else:
            self._notice(record.__dict__["notice"], record.getMessage(), record.__dict__["facts"])

    def _notice(self, kind: str, message: str, facts: dict[str, Any]) -> None:
        match kind:
            case "shard":
                self._progress.expect(**facts)
            case "advance":
                self._advance(**facts)
            case "chart":
                self._charts[facts["study"]].add(facts["file"])
                self._headlines |= {facts["file"]} if facts["is_headline"] else set()
            case "tally":
                self._tallies[facts["study"]] = message
            case "failure":
                self._told_logs.add(facts["log"])
                self._has_failed = True
                self._print(message)
            case _:
                self._say(message)

    def _event(self, record: logging.LogRecord) -> None:
        facts, message = record.__dict__, record.getMessage()
        event = facts.get("event")
        self._has_failed |= event in (LogEvent.ERROR, LogEvent.JOB_ERROR, LogEvent.GROUP_ERROR)
        if self.common_settings.verbose:
            return self._print(self.format(record))
        if event == LogEvent.WORKFLOW_STARTED or message.startswith(_ROUTINE):
            return None
        if unknown := re.search(f"{NO_SUCH_RESULT}(.*)", message):
            return self._print(f"Error: {unknown[1]}")
        if unmade := re.search(r"No rule to produce (.*) \(if you use input functions", message):
            return self._print(f"Error: no rule makes {unmade[1]}. {_TARGETS}")
        if not (self._is_brief and self._follow(event, facts, message)):
            self._print(self.format(record))
        return None

    def _follow(self, event: LogEvent | None, facts: dict[str, Any], message: str) -> bool:
        """Takes note of an event, and says whether that is all it needs."""
        if event == LogEvent.RUN_INFO and not self._began:
            self._began = time.monotonic()
            self._progress.start(facts.get("stats", {}), has_bar=not self._is_quiet)
        if event == LogEvent.JOB_INFO:
            self._jobs[facts["jobid"]] = facts
            return facts["rule_name"] in RULE_SECONDS
        if event == LogEvent.JOB_ERROR:  # a job in another process has told us nothing
            return any(log in self._told_logs for log in facts.get("log", ()))
        if event == LogEvent.JOB_FINISHED and facts["job_id"] in self._jobs:
            self._finish(self._jobs[facts["job_id"]])
        is_told = self._told_logs and _AFTER_A_FAILURE.search(message)
        return event in _DETAIL or bool(is_told) or message == "None"

    def _finish(self, job: dict[str, Any]) -> None:
        rule, file = job["rule_name"], next(iter(job["output"]), "")
        self._finished.append(job)
        self._advance(file, 1.0, rule)
        if file in self._headlines:
            self._say(f"The headline chart is ready: {file}")
        if rule in RULE_SECONDS and (study := dict(job["wildcards"]).get("study")):
            self._drawn[study] += rule == "draw"
            if rule in ("draw", "gather") or study not in self._tallies:
                self._unsaid[study] = None
            # Every chart follows its dataset. Without a new one, any number of them may be drawn.
            if rule in ("draw", "gather") and self._drawn[study] == len(self._charts[study]):
                self._summarise(study)

    def _summarise(self, study: str) -> None:
        count = self._drawn[study]
        parts = [self._tallies.get(study), count and f"{count} chart{'s' * (count > 1)} drawn"]
        self._say(f"{study}: {'; '.join(str(part) for part in parts if part) or 'written'}")
        self._tallies.setdefault(study, "")
        del self._unsaid[study]

    def _advance(self, file: str, share: float, rule: str = "solve") -> None:
        if line := self._progress.advance(rule, file, share):
            self._say(line)

    def close(self) -> None:
        NOTICES.removeHandler(self)
        self._progress.stop()
        if self._began and self._has_failed:
            self._print("The run failed, for the reason above. What was finished is kept.")
        elif self._began and len(self._finished) == len(self._jobs):
            for study in list(self._unsaid):
                self._summarise(study)
            self._say(f"Done in {clock(time.monotonic() - self._began)}.")
            self._say_what_to_open()
        self._began = 0.0
        super().close()

    def _say_what_to_open(self) -> None:
        jobs = self._finished
        for job in jobs:
            if job["rule_name"] == "bind_atlas":
                return self._say("Open {}, or {} to print.".format(*job["output"]))
        made = {file for job in jobs for file in job["output"]}
        used = {file for job in jobs for file in job["input"]}
        last = [
            job["output"][0] for job in jobs if job["output"] and used.isdisjoint(job["output"])
        ]
        files = sorted(made & {PurePath(word).as_posix() for word in sys.argv[1:]}) or last
        more = f" and {len(files) - _MOST_NAMED} more" * (len(files) > _MOST_NAMED)
        return self._say(f"Open {', '.join(files[:_MOST_NAMED])}{more}.") if files else None

    def _say(self, line: str) -> None:
        if not self._is_quiet:
            self._progress.postpone_report()
            self._print(line)

    def _print(self, text: str) -> None:
        """While the bar runs, rich stands in for the stream, and keeps the lines above the bar."""
        if text and text != "None":
            print(text, file=sys.stdout if self.common_settings.stdout else sys.stderr, flush=True)
