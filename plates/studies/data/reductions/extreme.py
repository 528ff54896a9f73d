"""`min` and `max`: the extreme over some axes, where it lies, and how far off it may be."""

from typing import Any

import numpy as np

from plates.io.formula import Term
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import no_value
from plates.studies.data.blocks import BLOCK
from plates.studies.data.probe import Probe
from plates.studies.data.readings import Block, relative
from plates.studies.data.reductions.declaration import (
    AT_THE_END,
    INSIDE,
    Reduction,
    carried,
    is_continuous,
)
from plates.studies.data.reductions.lines import Lines

_MOST_ROUNDS = 40


def extreme(reduction: Reduction, block: Block, probe: Probe | None) -> dict[str, Any]:
    dataset, sign = block.dataset, 1 if reduction.kind == "min" else -1
    continuous = [axis for axis in reduction.over if is_continuous(dataset, axis)]
    # The axis that the solver closes in along runs fastest.
    over = [*(axis for axis in reduction.over if axis not in continuous), *continuous]
    lines, term = Lines(block, over), Term(reduction.subject)
    values, doubts, statuses = lines.read(term)
    values, rows, sizes = sign * values, np.arange(lines.count), [dataset.sizes[a] for a in over]
    lows = values - np.nan_to_num(doubts)
    if probe:
        along = Lines(block, continuous, probe)
        own = lines.rows(_row_numbers(along, continuous[0]))[:, :: sizes[-1]].ravel()
        parts = (each.reshape(len(own), -1) for each in (values, doubts, statuses))
        search = _Search(along, own, lines.count, *parts)
        search.close_in(term, sign, reduction.tol)
        values, doubts, statuses, lows, places, origins = search.rows()
    elif reduction.between == "estimate":
        shaped = values.reshape(-1, *sizes)
        for axis in continuous:
            drops = _drops(dataset.variables[axis].values, shaped, 1 + over.index(axis))
            lows -= drops.reshape(lows.shape)
    best = np.nan_to_num(values, nan=np.inf, posinf=np.inf, neginf=-np.inf).argmin(axis=1)
    value, doubt = values[rows, best], doubts[rows, best]
    # A plate that never buckles cannot be the weakest. Any other missing value might be.
    harmless = (statuses == Status.NEVER_BUCKLES) & (sign > 0)
    absent = (np.isnan(values) & ~harmless).any(axis=1) | np.isnan(value)
    with np.errstate(invalid="ignore"):
        gap = np.nan_to_num(value - np.fmin.reduce(lows, axis=1), posinf=np.inf)
    doubt = np.where(gap > 0, np.fmax(gap, doubt), doubt)
    names, columns = carried(reduction, dataset), origins[rows, best] if probe else best
    found = {name: _blankable(lines.stored(name, rows, columns.clip(min=0))) for name in names}
    if probe and (new := np.flatnonzero((columns < 0) & ~absent)).size:
        line = own.reshape(lines.count, -1)[new, best[new] // search.width]
        for name, each in along.outputs_between(names, line, places[new, best[new]]).items():
            found[name][new] = each
    at_end = np.zeros(lines.count, dtype=bool)
    for axis in continuous:
        nodes = dataset.variables[axis].values
        at_end |= np.isin(found[axis], [nodes.min(), nodes.max()])
    found["found"] = np.where(at_end, AT_THE_END, INSIDE).astype(np.int8)
    status = statuses.max(axis=1)
    return without(absent, found) | {
        "failed": np.count_nonzero(statuses, axis=1),
        "error": np.where(absent, np.nan, relative(doubt, value)),
        "status": np.where(absent & (status == Status.OK), Status.UNDEFINED, status),
    }


def _blankable(values: Array) -> Array:
    return values.astype({"U": object, "b": float}.get(values.dtype.kind, values.dtype))


def without(absent: Any, found: dict[str, Array]) -> dict[str, Array]:
    """Each variable, with no answer where the result has none."""
    return {name: np.where(absent, no_value(values), values) for name, values in found.items()}


def _row_numbers(along: Lines, axis: str) -> Array:
    """For each point of the block, its row among lines along this axis."""
    shape = [
        1 if name == axis else n
        for name, n in zip(along.block.index, along.block.shape, strict=True)
    ]
    return np.arange(along.count).reshape(shape)


def _lowest(nodes: Array, values: Array, smooth: bool) -> tuple[Array, Array]:
    """For each interval of each row: how low the curve may run in it, and where in it.

    Where a curve is convex it stays above the neighbouring chords, prolonged. With one such chord
    the bound is loose, so a `smooth` curve is believed if it would still fall all the way with
    twice its curvature.
    """
    with np.errstate(all="ignore"):
        widths = np.diff(np.where(np.isfinite(nodes), nodes, np.nan), axis=1)
        rises = np.diff(np.where(np.isfinite(values), values, np.nan), axis=1)
        ends = ((0, 0), (1, 1))
        kinks = np.pad(np.diff(rises / widths, axis=1), ends, constant_values=np.nan)
        spans = np.pad(widths[:, 1:] + widths[:, :-1], ends, constant_values=np.nan)
        # A kink the other way says nothing, unless it is so slight that the side is straight.
        sides = kinks[:, :-1], kinks[:, 1:]
        slight = -0.05 * np.fmax(*sides).clip(min=0)
        left, right = (np.where(k >= slight, np.abs(k) * widths, np.nan) for k in sides)
        share = np.where(np.isnan(left), 0.0, np.nan_to_num(right / (left + right), nan=1.0))
        sag = np.fmin(left * share, right * (1 - share))
        if smooth:
            falls = np.isnan(right) & (rises + 2 * left * widths / spans[:, :-1] < 0)
            climbs = np.isnan(left) & (rises - 2 * right * widths / spans[:, 1:] > 0)
            sag = np.where(falls | climbs, 0.0, sag)
        blind = np.isnan(kinks[:, :-1]) & np.isnan(kinks[:, 1:])  # two nodes show no curvature
        share, sag = np.where(blind, 0.5, share), np.where(blind, np.abs(rises), sag)
        lowest = values[:, :-1] + share * rises - np.nan_to_num(sag)
    return np.where(np.isnan(widths), np.nan, lowest), share


def _drops(nodes: Array, values: Array, axis: int) -> Array:
    """How far below each node the curve along this axis may run, if the node is the lower end."""
    order = np.argsort(nodes)
    curves = np.moveaxis(values, axis, -1)
    rows, drops = curves.reshape(-1, len(nodes)), np.zeros((curves.size // len(nodes), len(nodes)))
    step = max(BLOCK // len(nodes), 1)
    for top in range(0, len(rows), step):
        for first in range(0, len(nodes), BLOCK):
            # Three more nodes on each side give every interval its neighbours.
            window = order[max(first - 3, 0) : first + BLOCK + 3]
            own = slice(min(first, 3), min(first, 3) + BLOCK)
            part = rows[top : top + step, window]
            lowest, _ = _lowest(nodes[None, window], part, smooth=True)
            with np.errstate(invalid="ignore"):
                below = np.minimum(part[:, 1:], part[:, :-1]) - lowest
            below = np.pad(np.nan_to_num(below).clip(min=0), ((0, 0), (1, 1)))
            drops[top : top + step, window[own]] = np.maximum(below[:, 1:], below[:, :-1])[:, own]
    return np.moveaxis(drops.reshape(curves.shape), -1, axis)


class _Search:
    """Adds a point to each line, where it may run lowest, until none may run lower by `tol`."""

    def __init__(
        self, along: Lines, own: Array, count: int, values: Array, doubts: Array, statuses: Array
    ) -> None:
        self._along, self._own, self._count = along, own, count
        nodes = np.broadcast_to(along.nodes, values.shape)
        origins = np.arange(values.size).reshape(values.shape) % (values.size // count)
        self._table = np.stack([nodes, values, doubts, statuses, origins])
        self._sort()

    @property
    def width(self) -> int:
        return self._table.shape[2]

    def _sort(self) -> None:
        self._table = np.take_along_axis(self._table, self._table[:1].argsort(axis=2), axis=2)

    def close_in(self, term: Term, sign: int, tol: float) -> None:
        for _ in range(_MOST_ROUNDS):
            nodes, values, doubts, statuses, _ = self._table
            lowest, shares = _lowest(nodes, values, smooth=False)
            lowest, rows = np.nan_to_num(lowest, nan=np.inf), np.arange(len(nodes))
            at = lowest.argmin(axis=1)
            best = np.fmin.reduce(values.reshape(self._count, -1), axis=1)
            best = best.repeat(len(nodes) // self._count)
            noise = np.nan_to_num(doubts[rows, at])
            start, stop = nodes[rows, at], nodes[rows, at + 1]
            is_open = best - lowest[rows, at] > tol * np.abs(best) + noise
            is_open |= np.isfinite(nodes).sum(axis=1) == 2
            is_open &= stop - start > 1e-9 * np.abs(stop)
            is_open &= np.isin(statuses, [Status.OK, Status.NEVER_BUCKLES]).all(axis=1)
            if not is_open.any():
                return
            places = (start + shares[rows, at].clip(0.1, 0.9) * (stop - start))[is_open]
            new = self._along.between(self._own[is_open], places)(term)
            # A line that is settled repeats its least value, at no place.
            added = np.stack([np.nan * best, *self._table[1:, rows, at]])
            added[3], added[4, is_open] = Status.OK, -1
            for row, each in enumerate((places, sign * new.value, new.doubt, new.status)):
                added[row, is_open] = each
            self._table = np.dstack([self._table, added])
            self._sort()

    def rows(self) -> tuple[Array, ...]:
        """Values, doubts, statuses, lower bounds, places, and columns on the grid or else −1."""
        nodes, values, doubts, statuses, origins = self._table
        lowest = np.pad(_lowest(nodes, values, False)[0], ((0, 0), (0, 1)), constant_values=np.inf)
        lows = np.fmin(values, lowest) - np.nan_to_num(doubts)
        parts = values, doubts, statuses.astype(np.int8), lows, nodes, origins.astype(int)
        return tuple(part.reshape(self._count, -1) for part in parts)
