"""Where a value falls on one axis, and interpolation there with a bound on its error."""

import math
from typing import Any, NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Flag, Number, Numbers
from plates.io.parsing import known_name, number, shown
from plates.mechanics.numerics.arrays import Array

_SAME = 1e-9
_ANY_LIST = Numbers(Number(-1e300, 1e300, infinite=True), 10_000)


class Stencil(NamedTuple):
    """Two nodes that hold the value, with the next one on each side where there is one."""

    indices: list[int]
    nodes: Array  # in log space on a log axis, as is `at`
    left: int
    at: float
    log: bool

    @property
    def share(self) -> float:
        start, stop = self.nodes[self.left : self.left + 2]
        return float((self.at - start) / (stop - start))

    def pair(self, values: Array) -> Array:
        return values[self.left : self.left + 2]

    def interpolate(self, values: Array) -> tuple[Array, Array]:
        """Along the first axis: the value, and a bound on its absolute error."""
        straight, doubt = self._straight(values)
        if not self.log:
            return straight, doubt
        with np.errstate(divide="ignore", invalid="ignore"):
            power, log_doubt = self._straight(np.log(values))
        usable = np.isfinite(power)
        return (
            np.where(usable, np.exp(power), straight),
            np.where(usable, np.exp(power) * np.expm1(log_doubt), doubt),
        )

    def _straight(self, values: Array) -> tuple[Array, Array]:
        """A convex or concave curve lies between its chord and a neighbouring chord, prolonged."""
        nodes, left, share = self.nodes, self.left, self.share
        with np.errstate(invalid="ignore"):
            start, stop = self.pair(values)
            value = (1 - share) * start + share * stop
            slope, width = (stop - start) / np.diff(self.pair(nodes)), np.diff(self.pair(nodes))[0]
            prolonged, curved = [], []
            for near, far, distance in ((left, left - 1, share), (left + 1, left + 2, 1 - share)):
                if 0 <= far < len(nodes):
                    step = nodes[far] - nodes[near]
                    kink = np.abs((values[far] - values[near]) / step - slope.reshape(start.shape))
                    prolonged.append(kink * distance * width)
                    curved.append(2 * kink / (abs(step) + width) * share * (1 - share) * width**2)
            blind = 2 * np.abs(stop - start) * min(share, 1 - share)
        if not prolonged:
            return value, blind
        doubt = np.fmax(np.fmin.reduce(prolonged), np.fmax.reduce(curved))
        return value, np.where(np.isnan(doubt), blind, doubt)


def is_log(nodes: Array) -> bool:
    """Whether ascending nodes rise by a constant factor, apart from 0 and inf at their ends."""
    inner = nodes[np.isfinite(nodes) & (nodes != 0)]
    if len(inner) < 3 or inner[0] < 0:
        return False
    steps = np.diff(np.log(inner))
    return bool(np.allclose(steps, steps[0], rtol=1e-3)) and inner[-1] > 1.01 * inner[0]


def locate(coordinate: Array, raw: object, log: bool = False) -> int | Stencil:
    """The index of the node that `raw` names, or the stencil about it.

    `log` marks a log axis that its uneven nodes would not show to be one.
    """
    if coordinate.dtype.kind not in "fi":
        return _named(coordinate.tolist(), raw)
    value = number(raw)
    if (matches := np.isclose(coordinate, value, rtol=_SAME, atol=0)).any():
        return int(np.flatnonzero(matches)[0])
    order = np.argsort(coordinate)
    nodes = coordinate[order]
    if coordinate.dtype.kind == "i":
        listing = ", ".join(map(str, nodes[:20]))
        raise InputError(f"{shown(value)} is not in the study, which has {listing}. Use --solve.")
    finite = nodes[np.isfinite(nodes)].tolist() or [math.inf]
    if not finite[0] < value < finite[-1]:
        also = ", and inf" if nodes[-1] > finite[-1] else ""
        raise InputError(
            f"{shown(value, 12)} is outside the study's range, {shown(finite[0], 12)} to "
            f"{shown(finite[-1], 12)}{also}. Use --solve to compute the point, or widen the study."
        )
    right = int(np.searchsorted(nodes, value))
    log = (log or is_log(nodes)) and nodes[right - 1] > 0
    first = max(right - 2, int(np.count_nonzero(nodes <= 0)) if log else 0)
    window = slice(first, min(right + 2, len(finite)))
    scale = np.log if log else np.asarray
    return Stencil(
        order[window].tolist(), scale(nodes[window]), right - 1 - first, float(scale(value)), log
    )


def agrees(stored: Any, raw: object) -> bool:
    """Whether a user's value names the stored one."""
    if stored is None:
        return False
    if isinstance(stored, bool):
        return Flag().parse(raw) == stored
    if isinstance(stored, str) and not stored.startswith("["):
        return stored.casefold() == str(raw).strip().casefold()
    one, other = _ANY_LIST.parse(stored), _ANY_LIST.parse(raw)
    return len(one) == len(other) and bool(np.allclose(one, other, rtol=_SAME, atol=0))


def _named(labels: list[Any], raw: object) -> int:
    for index, label in enumerate(labels):
        if agrees(label, raw):
            return index
    return [str(label) for label in labels].index(known_name(raw, map(str, labels), "value"))
