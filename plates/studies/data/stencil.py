"""Interpolation along one axis, at one value or at many, with a bound on its error."""

from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array

SAME = 1e-9  # the relative distance within which a value is a node


class Stencil(NamedTuple):
    """For each value, the two nodes that hold it and the next one on each side."""

    indices: Array  # four rows; where there is no such node, those of the nearest
    nodes: Array  # four rows; NaN where there is none, and in log space on a log axis
    at: Array
    log: Array
    on_node: Array

    @classmethod
    def about(cls, coordinate: Array, values: Array, log: bool = False) -> "Stencil":
        """Each value must be a node, or lie between finite ones.

        `log` marks a log axis that its uneven nodes would not show to be one.
        """
        order = np.argsort(coordinate)
        rising = coordinate[order].astype(float)
        nearest, on_node = nearest_node(rising, values)
        wanted = np.add.outer(np.arange(-2, 2), np.searchsorted(rising, values))
        places = np.where(on_node, nearest, wanted.clip(0, len(rising) - 1))
        nodes = np.where((places == wanted) & np.isfinite(rising[places]), rising[places], np.nan)
        logs = (log or is_log(rising)) & (nodes[1] > 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            nodes = np.where(logs, np.log(np.where(nodes > 0, nodes, np.nan)), nodes)
            return cls(order[places], nodes, np.where(logs, np.log(values), values), logs, on_node)

    def between(self, start: Array, stop: Array) -> Array:
        """The value alone, from those at the two nodes that hold it."""
        with np.errstate(all="ignore"):
            share = (self.at - self.nodes[1]) / (self.nodes[2] - self.nodes[1])
            value = (1 - share) * start + share * stop
            if self.log.any():
                power = (1 - share) * np.log(start) + share * np.log(stop)
                value = np.where(self.log & np.isfinite(power), np.exp(power), value)
        return np.where(self.on_node, start, value)

    def interpolate(self, values: Array) -> tuple[Array, Array]:
        """From values at the four nodes, in rows: the value, and a bound on its absolute error."""
        with np.errstate(all="ignore"):
            value, doubt = self._straight(values)
            if self.log.any():
                power, log_doubt = self._straight(np.log(values))
                usable = self.log & np.isfinite(power)
                value = np.where(usable, np.exp(power), value)
                doubt = np.where(usable, value * np.expm1(log_doubt), doubt)
        return np.where(self.on_node, values[1], value), np.where(self.on_node, 0.0, doubt)

    def _straight(self, values: Array) -> tuple[Array, Array]:
        """A convex or concave curve lies between its chord and a neighbouring chord, prolonged."""
        nodes, start, stop = self.nodes, values[1], values[2]
        width = nodes[2] - nodes[1]
        share, slope = (self.at - nodes[1]) / width, (stop - start) / width
        prolonged, curved = [], []
        for near, far, distance in ((1, 0, share), (2, 3, 1 - share)):
            step = nodes[far] - nodes[near]
            kink = np.abs((values[far] - values[near]) / step - slope)
            prolonged.append(kink * distance * width)
            curved.append(2 * kink / (np.abs(step) + width) * share * (1 - share) * width**2)
        blind = 2 * np.abs(stop - start) * np.minimum(share, 1 - share)
        doubt = np.fmax(np.fmin(*prolonged), np.fmax(*curved))
        return (1 - share) * start + share * stop, np.where(np.isnan(doubt), blind, doubt)


def nearest_node(rising: Array, values: Array) -> tuple[Array, Array]:
    """For each value, a node beside it, and whether the value is that node."""
    right = np.searchsorted(rising, values).clip(max=len(rising) - 1)
    is_right = np.isclose(rising[right], values, rtol=SAME, atol=0)
    nearest = np.where(is_right, right, np.maximum(right - 1, 0))
    return nearest, np.isclose(rising[nearest], values, rtol=SAME, atol=0)


def is_log(nodes: Array) -> bool:
    """Whether ascending nodes rise by a constant factor, apart from 0 and inf at their ends."""
    inner = nodes[np.isfinite(nodes) & (nodes != 0)]
    if len(inner) < 3 or inner[0] < 0:
        return False
    steps = np.diff(np.log(inner))
    return bool(np.allclose(steps, steps[0], rtol=1e-3) and inner[-1] > 1.01 * inner[0])
