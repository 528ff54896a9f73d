"""The greatest value of a quantity over each of many like slabs, and its place."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array, groups
from plates.mechanics.slab.deflection import Deflections, Forces, Stations
from plates.mechanics.slab.singular import Singularity
from plates.mechanics.slab.wood_armer import DESIGN_MOMENTS, design_moment

# Peaks are sought outside this distance from a singular point, in shorter sides. Closer in,
# thin-plate theory gives moments that swing ever faster, within less than any real thickness.
KEEP_OUT = 0.02
NO_PEAK = (0.0, math.nan, math.nan)
_ZOOM = 12
_INSIDE = 1e-11  # keeps a station on its own side of a node, where the shear may jump


class PeakSearch:
    """Coarse stations over the slabs, and a closer look about the best of them.

    Where the deflection is its own mirror image, the first half stands for the whole.
    """

    def __init__(self, deflections: Deflections) -> None:
        self._deflections, like = deflections, deflections.like
        self._singular, a = like.singular, like.plate.aspect
        self._reach = KEEP_OUT * min(a, 1) / a, KEEP_OUT * min(a, 1)
        cuts = (
            {(each.x, each.y)[axis] + side * reach for each in like.singular for side in (-1, 1)}
            for axis, reach in enumerate(self._reach)
        )
        axes = deflections.x, deflections.y
        self._lines = list(zip(axes, map(frozenset, cuts), like.is_even, strict=True))
        self._stations = [_coarse(*line) for line in self._lines]
        self._forces = Forces(deflections, *self._stations)
        self._fine_forces: dict[tuple[int, bytes], Forces] = {}  # many quantities peak at one place

    def peak(self, name: str, sign: int, edges: tuple[int, ...] = ()) -> Array:
        """Of `sign` times the quantity, or of its size if `sign` is 0; on `edges`, if any.

        For each slab a row: the value, x/b and y/b.
        """
        grid = self._masked(_sampled(self._forces, name)[0], sign, self._stations, edges)
        coarse, every = grid.reshape(len(grid), -1), np.arange(len(grid))
        top = coarse.max(axis=1)
        if top[0] == -math.inf:
            return np.tile(NO_PEAK, (len(grid), 1))
        # Of equal peaks take the first, so that the place does not hang on round-off.
        equal = coarse >= (top - 1e-7 * np.abs(top))[:, None]
        best = self._closer(name, sign, edges, every, equal.argmax(axis=1))
        if edges or name[0] in "qv":
            return best
        close = coarse > (top - 0.005 * np.abs(top))[:, None]
        rows, places = _highest_summits(grid, np.flatnonzero(close > equal))
        if len(rows):
            other = self._closer(name, sign, edges, rows, places)
            higher = _signed(other[:, 0], sign) > _signed(best[rows, 0], sign)
            best[rows[higher]] = other[higher]
        return best

    def is_beside(self, point: Singularity, found: Array) -> Array:
        """Whether each of these peaks stands where the search ends, short of the singular point."""
        value, x, y = found.T
        along = np.abs(x / self._deflections.constants[:, 0] - point.x) / self._reach[0]
        return (np.maximum(along, np.abs(y - point.y) / self._reach[1]) < 1.01) & (value != 0)

    def _masked(
        self, values: Array, sign: int, stations: Sequence[Stations], edges: tuple[int, ...]
    ) -> Array:
        if not (edges or self._singular):
            return _signed(values, sign)
        x, y = (each.points for each in stations)
        hidden = np.full((len(x), len(y)), bool(edges))
        for edge in edges:
            hidden &= np.abs((x[:, None], y)[edge % 2] - edge // 2) > 2 * _INSIDE
        for each in self._singular:
            near = np.abs(x - each.x) < self._reach[0], np.abs(y - each.y) < self._reach[1]
            hidden[np.ix_(*near)] = True
        return np.where(hidden, -math.inf, _signed(values, sign))

    def _closer(
        self, name: str, sign: int, edges: tuple[int, ...], rows: Array, places: Array
    ) -> Array:
        found = np.empty((len(rows), 3))
        for place, members in groups(places, np.arange(len(rows))):
            some = rows[members]
            if (key := (place, some.tobytes())) not in self._fine_forces:
                indices = divmod(place, len(self._stations[1].points))
                stations = (_fine(*line, i) for line, i in zip(self._lines, indices, strict=True))
                self._fine_forces[key] = Forces(self._deflections.take(some), *stations)
            found[members] = self._best(name, sign, edges, some, self._fine_forces[key])
        found[:, 1:] = found[:, 1:].round(6)
        return found

    def _best(
        self,
        name: str,
        sign: int,
        edges: tuple[int, ...],
        rows: Array,
        forces: Forces,
        is_last: bool = False,
    ) -> Array:
        """A parabola finds a smooth peak between stations; one on a ridge takes a closer grid."""
        stations, each = forces.stations, np.arange(len(rows))
        values, by_ridge = _sampled(forces, name)
        masked = self._masked(values, sign, stations, edges)
        flat = masked.reshape(len(rows), -1)
        top = flat.max(axis=1, keepdims=True)
        i, j = np.divmod((flat >= top - 1e-12 * np.abs(top)).argmax(axis=1), masked.shape[2])
        x, gain_x = _vertices(stations[0].points, masked[each, :, j], i)
        y, gain_y = _vertices(stations[1].points, masked[each, i], j)
        value = values[each, i, j]
        if not is_last:
            value += (gain_x + gain_y) * (sign or np.sign(value))
        found = np.array([value, x * self._deflections.constants[rows, 0], y]).T
        if by_ridge is not None and not is_last:
            for row in np.flatnonzero(by_ridge[each, i, j] & (value > 0)):
                around = zip(self._lines, stations, (i[row], j[row]), strict=True)
                finer = (_around(line[0], near.points, index) for line, near, index in around)
                closer = Forces(self._deflections.take(rows[[row]]), *finer)
                found[row] = self._best(name, sign, edges, rows[[row]], closer, is_last=True)[0]
        return found


def _sampled(forces: Forces, name: str) -> tuple[Array, Array | None]:
    """The quantity, and which stations lie next to a ridge in it."""
    return design_moment(forces, name) if name in DESIGN_MOMENTS else (forces[name], None)


def _signed(values: Array, sign: int) -> Array:
    return values if sign > 0 else -values if sign else np.abs(values)


def _highest_summits(grid: Array, candidates: Array) -> tuple[Array, Array]:
    """The slabs in which a candidate has no higher neighbour, and the highest such place."""
    _, height, width = grid.shape
    values = grid.ravel()
    for stride, count in ((width, height), (1, width)):
        index = candidates // stride % count
        before, after = candidates - stride * (index > 0), candidates + stride * (index < count - 1)
        candidates = candidates[values[candidates] >= np.maximum(values[before], values[after])]
    rows, places = np.divmod(
        candidates[np.argsort(-values[candidates], kind="stable")], height * width
    )
    rows, first = np.unique(rows, return_index=True)
    return rows, places[first]


def _vertices(points: Array, values: Array, index: Array) -> tuple[Array, Array]:
    """The tops of parabolas through three even stations, and their rise above the middle one."""
    inner = (index > 0) & (index < len(points) - 1)
    if not inner.any():
        return points[index], np.zeros(len(index))
    three = np.array([index - inner, index, index + inner])
    (before, at, after), (low, middle, high) = points[three], values[np.arange(len(index)), three]
    bend = 2 * middle - low - high
    fits = np.abs(2 * at - before - after) <= 1e-3 * (after - at)
    fits &= (1e-11 * np.abs(middle) < bend) & (bend < math.inf)
    rise = np.subtract(high, low, out=np.zeros(len(index)), where=fits)
    shift = rise / np.where(fits, 2 * bend, 1.0)
    return at + (after - at) * shift, rise * shift / 4


@lru_cache(maxsize=64)
def _coarse(axis: Axis, cuts: frozenset[float], half: bool) -> Stations:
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
    points = np.concatenate(parts)
    return Stations.of(axis, points[points < 0.5 + _INSIDE / 2] if half else points)


@lru_cache(maxsize=1024)
def _fine(axis: Axis, cuts: frozenset[float], half: bool, index: int) -> Stations:
    return _around(axis, _coarse(axis, cuts, half).points, index)


def _around(axis: Axis, points: Array, index: int) -> Stations:
    near = points[max(index - 2, 0) : index + 3]
    parts = [np.linspace(p, q, _ZOOM + 1 if q - p > 4 * _INSIDE else 2) for p, q in pairwise(near)]
    return Stations.of(axis, np.unique(np.concatenate(parts)))
