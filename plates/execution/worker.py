"""One worker of the local cluster. It reads the scheduler's address and keys from its input."""

import asyncio
import gc
import os
import pickle
import signal
import sys
import threading
import traceback
from typing import Any

import dask
from distributed import Worker

from plates.execution.cluster import ANY_LOCAL_PORT, NO_PAGES, hushed
from plates.execution.local import CANNOT_START, FRUGAL


def _end_with_parent(pipe: int) -> None:
    os.read(pipe, 1)
    os._exit(0)


async def _serve(address: str, keys: Any, scratch: str) -> None:
    try:
        worker = await Worker(
            address,
            security=keys,
            host="127.0.0.1",
            protocol="tls",
            nthreads=1,
            memory_limit=0,
            local_directory=scratch,
            dashboard_address=ANY_LOCAL_PORT,
        )
    except Exception:
        traceback.print_exc()
        os._exit(CANNOT_START)
    await worker.finished()
    os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    try:
        orders = pickle.load(sys.stdin.buffer)
    except EOFError:
        return
    threading.Thread(target=_end_with_parent, args=[os.dup(0)], daemon=True).start()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    gc.freeze()
    gc.set_threshold(200_000)  # a chart's many small objects would set off constant collections
    with hushed(), dask.config.set(FRUGAL | NO_PAGES):
        asyncio.run(_serve(*orders))


if __name__ == "__main__":
    main()
