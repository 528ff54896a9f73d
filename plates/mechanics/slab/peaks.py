"""The greatest value of a quantity over a slab, and its place."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plates.mechanics.arrays import Array
from plates.mechanics.axis import Axis
from plates.mechanics.slab.deflection import QUANTITIES, Deflection, Stations

# Peaks are sought outside this distance from a singular point, in shorter sides. Closer in,
# thin-plate theory gives moments that swing ever faster, within less than any real thickness.
KEEP_OUT = 0.02
_ZOOM = 12
_INSIDE = 1e-11  # keeps a station on its own side of a node, where the shear may jump


class Peak(NamedTuple):
    value: float
    x: float  # over b, as is y
    y: float


class Survey:
    """Coarse stations over the whole slab, and a closer look about the best of them."""

    def __init__(self, deflection: Deflection) -> None:
        self.deflection = deflection
        a = deflection.plate.aspect
        self._reach = KEEP_OUT * min(a, 1) / np.array([a, 1.0])
        self._cuts = [
            tuple(
                sorted(
                    {each[axis] + side * reach for each in deflection.singular for side in (-1, 1)}
                )
            )
            for axis, reach in enumerate(self._reach.tolist())
        ]
        self._axes = deflection.x, deflection.y
        self.stations = [
            _coarse(axis, cuts) for axis, cuts in zip(self._axes, self._cuts, strict=True)
        ]
        self.values = deflection.quantities(QUANTITIES, *self.stations)

    def peak(self, name: str, sign: int, edges: tuple[int, ...] = ()) -> Peak:
        """Of `sign` times the quantity, or of its size if `sign` is 0; on `edges`, if any."""
        coarse = self._masked(self.values[name], sign, self.stations, edges)
        top = coarse.max()
        if top == -math.inf:
            return Peak(0.0, math.nan, math.nan)
        # Of equal peaks take the first, so that the place does not hang on round-off.
        equal = coarse >= top - 1e-7 * abs(top)
        best = self._closer(name, sign, edges, np.unravel_index(equal.argmax(), coarse.shape))
        if edges or name[0] in "qv":
            return best
        rivals = np.where(_summits(coarse) & ~equal, coarse, -math.inf)
        if rivals.max() > top - 0.005 * abs(top):
            other = self._closer(name, sign, edges, np.unravel_index(rivals.argmax(), coarse.shape))
            return max(best, other, key=lambda peak: sign * peak.value or abs(peak.value))
        return best

    def _masked(
        self, values: Array, sign: int, stations: list[Stations], edges: tuple[int, ...]
    ) -> Array:
        masked = _signed(values, sign)
        x, y = (each.points for each in stations)
        if edges:
            on = [np.abs((x[:, None], y)[edge % 2] - edge // 2) < 2 * _INSIDE for edge in edges]
            masked = np.where(sum(on) > 0, masked, -math.inf)
        for each in self.deflection.singular:
            near = np.abs(x - each.x) < self._reach[0], np.abs(y - each.y) < self._reach[1]
            masked[np.ix_(*near)] = -math.inf
        return masked

    def _closer(self, name: str, sign: int, edges: tuple[int, ...], place: tuple) -> Peak:
        stations = [
            _fine(axis, cuts, int(index))
            for axis, cuts, index in zip(self._axes, self._cuts, place, strict=True)
        ]
        values = self.deflection.quantities([name], *stations)[name]
        masked = self._masked(values, sign, stations, edges)
        top = masked.max()
        row, column = divmod(int((masked >= top - 1e-12 * abs(top)).argmax()), masked.shape[1])
        x, gain_x = _vertex(stations[0].points, masked[:, column], row)
        y, gain_y = _vertex(stations[1].points, masked[row], column)
        value = values[row, column] + (gain_x + gain_y) * (sign or np.sign(values[row, column]))
        return Peak(float(value), round(x * self.deflection.plate.aspect, 6), round(y, 6))


def _signed(values: Array, sign: int) -> Array:
    return sign * values if sign else np.abs(values)


def _summits(values: Array) -> Array:
    summit = np.ones(values.shape, dtype=bool)
    summit[1:] &= values[1:] >= values[:-1]
    summit[:-1] &= values[:-1] >= values[1:]
    summit[:, 1:] &= values[:, 1:] >= values[:, :-1]
    summit[:, :-1] &= values[:, :-1] >= values[:, 1:]
    return summit


def _vertex(points: Array, values: Array, index: int) -> tuple[float, float]:
    """The top of the parabola through three even stations, and its rise above the middle."""
    if 0 < index < len(points) - 1:
        (before, at, after), (low, middle, high) = (
            a[index - 1 : index + 2].tolist() for a in (points, values)
        )
        bend = 2 * middle - low - high
        if (
            math.isclose(at - before, after - at, rel_tol=1e-3)
            and 1e-11 * abs(middle) < bend < math.inf
        ):
            return at + (after - at) * (high - low) / (2 * bend), (high - low) ** 2 / (8 * bend)
    return float(points[index]), 0.0


@lru_cache(maxsize=64)
def _coarse(axis: Axis, cuts: tuple[float, ...]) -> Stations:
    breaks = np.unique(np.clip([*axis.breaks, *cuts], 0, 1))
    degree = max(element.degree for element in axis.elements)
    widest = np.diff(breaks).max()
    parts = [
        np.linspace(
            p + _INSIDE, q - _INSIDE, 2 * (degree if q - p > widest / 8 else degree // 3) + 1
        )
        for p, q in pairwise(breaks)
        if q - p > 4 * _INSIDE
    ]
    return Stations.of(axis, np.concatenate(parts))


@lru_cache(maxsize=1024)
def _fine(axis: Axis, cuts: tuple[float, ...], index: int) -> Stations:
    near = _coarse(axis, cuts).points[max(index - 2, 0) : index + 3]
    parts = [np.linspace(p, q, _ZOOM + 1 if q - p > 4 * _INSIDE else 2) for p, q in pairwise(near)]
    return Stations.of(axis, np.unique(np.concatenate(parts)))
