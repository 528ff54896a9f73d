"""The least of several timings, which is the one least disturbed."""

import time
from collections.abc import Callable


def fastest(
    action: Callable[[], object], repeats: int, clock: Callable[[], float] = time.perf_counter
) -> float:
    times = []
    for _ in range(repeats):
        began = clock()
        action()
        times.append(clock() - began)
    return min(times)
