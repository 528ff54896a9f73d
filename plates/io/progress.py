"""How far long work has come, on a terminal, in a notebook or in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

_QUIET = 30  # fewer items are done before a report could be read
_PAUSE = 0.5  # seconds before the first report, and between those in a notebook

Watcher = Callable[
    [str, int, int, str], None
]  # takes the verb, the count, the total and the things
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Within the block, progress goes there and is not printed."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def progress(
    verb: str, total: int, things: str, logged: bool = True
) -> Iterator[Callable[[int], None]]:
    """Gives the function that adds to the count. `logged` asks for a line each tenth in a file."""
    console, done = Console(stderr=True), 0
    began = last = time.monotonic()
    # A notebook's own bars need widgets, but it overwrites a line as a terminal does.
    in_notebook = console.is_jupyter
    has_bar = console.is_terminal and not in_notebook
    bar: Progress | None = None

    def report(start: str = "", end: str = "\n") -> None:
        share = f"{done:,} of {total:,}" if total else f"{done:,}"
        print(f"{start}{verb} {share} {things}", end=end, file=sys.stderr, flush=True)

    def advance(count: int) -> None:
        nonlocal bar, done, last
        done += count
        is_due = time.monotonic() - last > _PAUSE
        if watcher := _watcher.get():
            watcher(verb, done, total, things)
        elif has_bar and is_due:
            bar = bar or stack.enter_context(_bar(console, verb, total))
            bar.update(bar.task_ids[0], completed=done, refresh=True)
        elif in_notebook and is_due:
            last = time.monotonic()
            report("\r", "")
        elif is_logged and 10 * done // total > 10 * (done - count) // total:
            report()

    is_logged = logged and total > _QUIET and not (has_bar or in_notebook)
    with ExitStack() as stack:
        yield advance
    if last > began:
        report("\r")


def _bar(console: Console, verb: str, total: int) -> Progress:
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # No refresh thread: it could hold a lock at the moment the workers are forked.
    bar = Progress(*columns, console=console, transient=True, auto_refresh=False)
    bar.add_task(verb, total=total or None)
    return bar
