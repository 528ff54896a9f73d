"""Finds where a positive function of a number from 0 to 1 jumps."""

import numpy as np
import pytest


def seeds(quick, slow):
    return [*range(quick), *(pytest.param(n, marks=pytest.mark.slow) for n in range(quick, slow))]


def steepest_step(along, halvings=12):
    """Halving keeps a jump whole, and wears any slope down."""
    places = np.linspace(0, 1, 5).tolist()
    values = [np.log(along(at)) for at in places]
    for _ in range(halvings):
        slopes = np.diff(values) / np.diff(places)
        at = int(np.argmax(np.abs(slopes)))
        if abs(values[at + 1] - values[at]) < 0.004:
            break
        places.insert(at + 1, (places[at] + places[at + 1]) / 2)
        values.insert(at + 1, np.log(along(places[at + 1])))
    at = int(np.argmax(np.abs(np.diff(values) / np.diff(places))))
    return abs(values[at + 1] - values[at]), places[at]
