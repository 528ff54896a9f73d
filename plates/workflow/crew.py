"""The workers of a run: one dask cluster, which starts when the work is first worth it."""

import atexit
import logging
import threading
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any

from plates.errors import InputError
from plates.execution.choice import WORTH_A_CLUSTER, open_cluster
from plates.execution.cluster import Cluster, Placement
from plates.execution.queues import SUBMIT_COMMANDS, prepare_queue
from plates.execution.tasks import Here, Noted, Task, Workers, noting
from plates.workflow.settings import Settings
from snakemake_logger_plugin_plates.notices import tell

_log = logging.getLogger(__name__)


class Crew:
    """`planned` gives the seconds of solving that the run is known to have."""

    def __init__(self, settings: Settings, planned: Callable[[], float]) -> None:
        self._placement, self._planned = settings.placement, planned
        self._worth_a_queue = settings.cluster_from_seconds
        self._worth_starting = min(settings.cluster_from_seconds, WORTH_A_CLUSTER)
        self._lock, self._stack, self._asked = threading.Lock(), ExitStack(), 0.0
        self._clusters: dict[str, Cluster | InputError] = {}
        prepare_queue(self._placement)

    def for_solves(self, seconds: float, cores: int, may_crash: bool) -> Workers:
        """`cores` is 0 where this process is to stay alone if it can."""
        with self._lock:
            self._asked += seconds
            scheduler, work = self._placement.scheduler, max(self._asked, self._planned())
            is_early = scheduler in SUBMIT_COMMANDS and work < self._worth_a_queue
            if scheduler != "local" and not is_early:
                return self._cluster(self._placement, cores)
            return self._local(max(cores, may_crash), is_needed=may_crash)

    def call(self, task: Task, seconds: float, cores: int) -> Any:
        """For work on files. Other machines may not see those, so it stays on this one."""
        with self._lock:
            is_local = self._placement.scheduler == "local"
            self._asked += seconds * is_local
            workers = self._local(cores, is_needed=False) if is_local else Here()
        done: dict[int, Noted] = {}
        for _ in range(3):  # another job's task may have killed the worker
            if not workers.run([(0, partial(noting, task))], done.__setitem__):
                for note in done[0].notes:
                    _log.warning("%s", note)
                return done[0].value
        raise InputError("a job's worker was killed three times. It may have lacked memory.")

    def _local(self, cores: int, is_needed: bool) -> Workers:
        placement = self._placement
        if placement.scheduler != "local":
            placement = Placement()
        is_worth = max(self._asked, self._planned()) >= self._worth_starting
        if "local" in self._clusters or is_needed or (cores and (is_worth or placement.dashboard)):
            return self._cluster(placement, cores)
        return Here()

    def _cluster(self, placement: Placement, cores: int) -> Cluster:
        if placement.scheduler not in self._clusters:
            try:
                cluster = self._stack.enter_context(open_cluster(placement, cores))
                self._clusters[placement.scheduler] = cluster
                atexit.register(self.close)  # after dask's own, so that it runs before
                if placement.dashboard:
                    tell("line", f"The dashboard is at {cluster.client.dashboard_link}")
            except InputError as error:  # every other job would wait for it again
                self._clusters[placement.scheduler] = error
        if isinstance(found := self._clusters[placement.scheduler], InputError):
            raise found
        return found

    def close(self) -> None:
        self._clusters.clear()
        self._stack.close()
