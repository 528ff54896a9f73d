"""A job's log file, and the one message that its failure gives."""

import errno
import logging
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from plates.errors import InputError
from snakemake_logger_plugin_plates.notices import tell, warn

_log = logging.getLogger("plates")

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM = 100_000  # bytes; NetCDF reports a full disk as an error of its own
_MOST_SHOWN = 3  # warnings of one job


class JobFailedError(Exception):
    """Its message is all that the user needs to read."""


class _JobHandler(logging.FileHandler):
    """Jobs share the process, so each takes only what its own thread logs."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "w", encoding="utf-8")
        self._path, self._warnings = path, 0
        thread = threading.get_ident()
        self.addFilter(lambda record: record.thread == thread)

    def emit(self, record: logging.LogRecord) -> None:
        super().emit(record)
        if record.levelno < logging.WARNING:
            return
        self._warnings += 1
        first, *traceback = record.getMessage().splitlines() or [""]
        if self._warnings <= _MOST_SHOWN:
            warn(" ".join([first, *traceback[-1:], f"(see {self._path})"]))
        elif self._warnings == _MOST_SHOWN + 1:
            warn(f"{self._path} has more warnings.")

    def handleError(self, record: logging.LogRecord) -> None:
        """A full disk must not bury its own message."""


@contextmanager
def job_log(path: Path) -> Iterator[None]:
    """Sends what the block logs to `path`, and its first few warnings to the console too."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handler = _JobHandler(path)
    _log.setLevel(logging.INFO)
    _log.addHandler(handler)
    try:
        yield
    except Exception as error:
        message = f"Error: {_cause(error, path)}"
        _log.info("%s", message, exc_info=not isinstance(error, InputError))
        tell("failure", message, log=str(path))
        raise JobFailedError(message) from None
    finally:
        _log.removeHandler(handler)
        with suppress(OSError):
            handler.close()


def _cause(error: Exception, log: Path) -> str:
    if isinstance(error, InputError):
        return str(error)
    if shutil.disk_usage(log.parent).free < _NO_ROOM or getattr(error, "errno", 0) in _FULL:
        return "the disk is full. Free some space and run snakemake again."
    return f"a job failed with {type(error).__name__}: {error}. The details are in {log}."
