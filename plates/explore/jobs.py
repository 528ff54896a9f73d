"""Long work runs in a process of its own, so that it blocks no page and can be ended at once."""

import multiprocessing
import os
import secrets
import signal
import threading
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from flask import Blueprint, current_app, render_template
from threadpoolctl import threadpool_limits

from plates.errors import InputError, InputWarning, LookupWarning
from plates.io.progress import watched_by

pages = Blueprint("jobs", __name__, url_prefix="/jobs")

Task = Callable[[], dict[str, Any]]  # gives what its template shows

_WORKERS = 3
_MOST_JOBS = 20  # that wait, run or are remembered
_PATIENCE = 0.2  # seconds for which a request waits for the end


@dataclass
class Job:
    label: str
    template: str
    name: str = field(default_factory=lambda: secrets.token_hex(8))
    done: int = 0
    total: int = 0
    shown: dict[str, Any] = field(default_factory=dict)
    problem: str = ""
    ended: threading.Event = field(default_factory=threading.Event)
    is_cancelled: bool = False


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy other threads' locks
        self.pipe, far = context.Pipe()
        self.process = context.Process(target=_work, args=[far], daemon=True)
        self.process.start()
        far.close()

    def perform(self, job: Job, task: Task) -> bool:
        """Whether it is fit for another."""
        try:
            self.pipe.send(task)
            while not job.is_cancelled:
                if self.pipe.poll(0.05):
                    kind, value = self.pipe.recv()
                    if kind != "progress":
                        setattr(job, kind, value)
                        return True
                    job.label, job.done, job.total = value
        except (EOFError, OSError):
            job.problem = "the solver's process died, perhaps for want of memory. Ask for less."
        return False

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Jobs:
    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._idle: list[_Worker] = []
        self._lock, self._turns = threading.Lock(), threading.Semaphore(_WORKERS)

    def warm(self) -> None:
        """Starts a worker, so that the first job need not wait for its imports."""
        self._idle.append(_Worker())

    def start(self, job: Job, task: Task) -> None:
        with self._lock:
            if len(self._jobs) >= _MOST_JOBS:
                ended = [name for name, each in self._jobs.items() if each.ended.is_set()]
                if not ended:
                    raise InputError(f"{_MOST_JOBS} jobs are under way. Cancel one, or wait.")
                del self._jobs[ended[0]]
            self._jobs[job.name] = job
        threading.Thread(target=self._run, args=(job, task), daemon=True).start()

    def find(self, name: str) -> Job:
        if not (job := self._jobs.get(name)):
            raise InputError("that work is no longer known. Start it again.")
        return job

    def close(self) -> None:
        for job in (jobs := list(self._jobs.values())):
            job.is_cancelled = True
        for job in jobs:
            job.ended.wait()
        while self._idle:
            self._idle.pop().end()

    def _run(self, job: Job, task: Task) -> None:
        try:
            with self._turns:
                if not job.is_cancelled:
                    with self._lock:
                        worker = self._idle.pop() if self._idle else _Worker()
                    if worker.perform(job, task):
                        self._idle.append(worker)
                    else:
                        worker.end()
        except OSError as error:
            job.problem = f"no process could be started ({error.strerror}). Try again."
        finally:
            job.ended.set()


def _work(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends it
    threading.Thread(target=_end_with_server, daemon=True).start()
    import_module("plates.explore.app")  # all that a task may need, before the first one comes

    def report(verb: str, done: int, total: int, things: str) -> None:
        pipe.send(("progress", (f"{verb} {done:,} of {total:,} {things}", done, total)))

    while True:
        try:
            task = pipe.recv()
        except EOFError:
            return
        try:
            with warnings.catch_warnings(record=True) as caught, watched_by(report):
                for category in (InputWarning, LookupWarning):
                    warnings.simplefilter("always", category)
                with threadpool_limits(1):
                    shown = task()
            ours = (w for w in caught if issubclass(w.category, InputWarning | LookupWarning))
            pipe.send(("shown", shown | {"notes": list({str(w.message): 0 for w in ours})}))
        except InputError as error:
            pipe.send(("problem", str(error)))
        except Exception as error:
            traceback.print_exc()
            pipe.send(("problem", f"the work failed ({error!r}). The terminal has the details."))


def _end_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


def started(label: str, template: str, task: Task) -> tuple[str, int]:
    """The answer to a request that starts work: its result, or else its progress."""
    current_app.config["JOBS"].start(job := Job(label, template), task)
    return state(job.name)


@pages.get("/<name>")
def state(name: str) -> tuple[str, int]:
    job = current_app.config["JOBS"].find(name)
    if not job.ended.wait(_PATIENCE):
        return render_template("progress.html", job=job), 202
    if job.is_cancelled:
        return render_template("cancelled.html"), 200
    if job.problem:
        raise InputError(job.problem)
    return render_template(job.template, **job.shown), 200


@pages.post("/<name>")
def cancel(name: str) -> str:
    current_app.config["JOBS"].find(name).is_cancelled = True
    return render_template("cancelled.html")
