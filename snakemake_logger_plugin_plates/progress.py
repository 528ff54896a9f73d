"""The share of a run that is done, by the estimated cost of its jobs."""

import sys
import time
from collections.abc import Mapping
from typing import Any

# The workflow's rules, each with its rough seconds on one core. A shard adds its own estimate.
RULE_SECONDS = {
    "everything": 0.0,
    "all": 0.0,
    "refuse": 0.0,
    "validate": 0.02,
    "solve": 0.05,
    "gather": 0.1,
    "gather_comparison": 0.1,
    "tabulate": 0.1,
    "reduce": 0.3,
    "fit": 0.5,
    "sensitivity": 0.5,
    "draw": 0.6,
    "compare_with_print": 50.0,
    "bind_atlas": 5.0,
}
_REPORT_EVERY = 60.0  # seconds, in a log


class Progress:
    def __init__(self) -> None:
        self._shards: dict[str, tuple[bool, float]] = {}
        self._shares: dict[str, float] = {}
        self._total = self._done = self._began = self._reported = 0.0
        self._bar: Any = None

    def expect(self, file: str, seconds: float, is_solved: bool) -> None:
        self._shards[file] = is_solved, seconds

    def start(self, counts: Mapping[str, int], has_bar: bool) -> None:
        """Snakemake says how many jobs each rule has. The shards that are missing come first."""
        shards = sorted(self._shards.values())[: counts.get("solve", 0)]
        rules = (RULE_SECONDS.get(rule, 1.0) * n for rule, n in counts.items() if rule != "total")
        self._total = sum(rules) + sum(seconds for _, seconds in shards)
        self._began = self._reported = time.monotonic()
        if has_bar and sys.stderr.isatty():
            from rich import console, progress

            parts = progress.BarColumn(), progress.TaskProgressColumn(), "{task.description}"
            screen = console.Console(stderr=True)
            self._bar = progress.Progress(
                *parts, console=screen, transient=True, redirect_stdout=False
            )
            self._bar.add_task("", total=1.0)
            self._bar.start()

    def advance(self, rule: str, file: str, share: float) -> str:
        """Takes the share of one job that is done. Gives a line for a log, when one is due."""
        seconds = RULE_SECONDS.get(rule, 1.0) + self._shards.get(file, (False, 0.0))[1]
        self._done += seconds * (share - self._shares.get(file, 0.0))
        self._shares[file] = share
        if not (self._done and self._total):
            return ""
        done, now = min(self._done / self._total, 1.0), time.monotonic()
        left = f"about {clock((now - self._began) * (1 / done - 1))} left"
        if self._bar:
            shown = left * (done > 0.02)
            self._bar.update(self._bar.task_ids[0], completed=done, description=shown)
            return ""
        return f"{done:.0%} done, {left}" * (now - self._reported > _REPORT_EVERY)

    def postpone_report(self) -> None:
        self._reported = time.monotonic()

    def stop(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None


def clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
