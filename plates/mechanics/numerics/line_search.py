"""The greatest value of a function of one variable."""

from collections.abc import Callable

import numpy as np

from plates.mechanics.numerics.arrays import Array

_SHARES = np.linspace(0, 1, 33)


def greatest(function: Callable[[Array], Array], stations: Array) -> tuple[float, float]:
    """Its value and place, by closing in on the best of the ascending stations."""
    for _ in range(4):
        values = function(stations)
        best = int(values.argmax())
        value, place = float(values[best]), float(stations[best])
        start, stop = stations[max(best - 1, 0)], stations[min(best + 1, len(values) - 1)]
        stations = start + (stop - start) * _SHARES
    return value, place
