"""`least` and `greatest`: the value of an axis at which a condition begins to hold."""

from typing import Any

import numpy as np

from plates.io.formula import Formula
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.probe import Probe
from plates.studies.data.readings import Block, Read, evaluate, relative
from plates.studies.data.reductions.declaration import (
    AT_THE_END,
    FAILS_AGAIN,
    INSIDE,
    Reduction,
    carried,
)
from plates.studies.data.reductions.extreme import without
from plates.studies.data.reductions.lines import Lines

_TINY, _HUGE = 1e-300, 1e300
_MOST_WIDENINGS = 15  # each by a factor of 4, toward a node at infinity


def threshold(reduction: Reduction, block: Block, probe: Probe | None) -> dict[str, Any]:
    lines, condition = Lines(block, reduction.over, probe), reduction.condition
    order = np.argsort(lines.nodes)[:: 1 if reduction.kind == "least" else -1]
    nodes, rows = lines.nodes[order].astype(float), np.arange(lines.count)
    margins, doubts, statuses = (
        lines.rows(each)[:, order] for each in _margins(condition, block.read)
    )
    holds = margins > 0
    absent, first = ~holds.any(axis=1), holds.argmax(axis=1)
    last = np.where(absent, len(nodes) - 1, first)
    passed = np.where(np.arange(len(nodes)) <= last[:, None], statuses, 0)
    before = np.maximum(first - 1, 0)
    good, bad = (
        np.stack([nodes[at], margins[rows, at], doubts[rows, at]]) for at in (first, before)
    )
    bracket = _Bracket(lines, condition, good, bad, passed.max(axis=1))
    is_open = ~absent & (first > 0) & (reduction.between != "ignore")
    bracket.close_in(np.flatnonzero(is_open & ~np.isnan(bad[1])), reduction.tol if probe else 1e-9)
    names, value = carried(reduction, block.dataset), bracket.good[0]
    found = {name: lines.stored(name, rows, order[first]) for name in names}
    if (new := np.flatnonzero(is_open & (value != nodes[first]))).size:
        for name, each in lines.outputs_between(names, new, value[new]).items():
            found[name] = found[name].astype(
                object if each.dtype.kind in "OU" else found[name].dtype
            )
            found[name][new] = each
    again = ((margins < 0) & (np.arange(len(nodes)) > first[:, None])).any(axis=1)
    where = np.select([again, (first == 0) | np.isinf(value)], [FAILS_AGAIN, AT_THE_END], INSIDE)
    found["found"] = where.astype(np.int8)
    # On listed values the answer is exact, unless the points' own errors could change it.
    step = np.abs(np.append(np.diff(nodes), np.diff(nodes)[-1:] if len(nodes) > 1 else 0))[first]
    unsure = (good[1] < good[2]) | (np.abs(bad[1]) < bad[2])
    doubt = np.where(is_open, bracket.doubt(), np.where(unsure, step, 0.0))
    return without(absent, found) | {
        "failed": np.maximum(np.count_nonzero(passed, axis=1), bracket.status > 0),
        "error": np.where(absent, np.nan, np.nan_to_num(relative(doubt, value), nan=1.0)),
        "status": np.where(absent & (bracket.status == 0), Status.NOT_MET, bracket.status),
    }


def _margins(condition: Formula, read: Read) -> tuple[Array, Array, Array]:
    """Never zero, and positive just where the condition holds; with their doubts and statuses."""
    truth, margin = evaluate(condition, read), evaluate(condition, read, margin=True)
    size = np.nan_to_num(np.abs(margin.value)).clip(_TINY, _HUGE)
    return size * (2 * truth.value - 1), margin.doubt, truth.status


class _Bracket:
    """For each line, the nearest places at which the condition is known to hold and to fail.

    Each has three rows: the place, the margin there, and its doubt.
    """

    def __init__(self, lines: Lines, condition: Formula, good: Array, bad: Array, status: Array):
        self._lines, self._condition, self.status = lines, condition, status
        self.good, self.bad, self._outer = good.copy(), bad.copy(), (good, bad)

    def close_in(self, rows: Array, tol: float) -> None:
        from scipy.optimize.elementwise import find_root

        for _ in range(_MOST_WIDENINGS):
            low, high = np.sort([self.good[0, rows], self.bad[0, rows]], axis=0)
            wider = np.minimum(np.maximum(4 * np.abs(low), 1), self._lines.highest)
            if not (endless := np.isinf(high) & (wider > low)).any():
                break
            self._margin(wider[endless], rows[endless])
        rows = rows[np.isfinite(self.good[0, rows] - self.bad[0, rows])]
        if rows.size:
            low, high = np.sort([self.good[0, rows], self.bad[0, rows]], axis=0)
            limits = {"xrtol": tol, "xatol": 1e-6 * tol * (high - low).min(), "fatol": 0}
            with np.errstate(all="ignore"):
                find_root(self._margin, (low, high), args=(rows,), tolerances=limits, maxiter=100)

    def _margin(self, places: Array, rows: Array) -> Array:
        rows = rows.astype(int)
        is_good, is_bad = places == self.good[0, rows], places == self.bad[0, rows]
        margins = np.where(is_good, self.good[1, rows], self.bad[1, rows])
        if (new := ~is_good & ~is_bad).any():
            rows, places = rows[new], places[new]
            read = self._lines.between(rows, places)
            margin, doubt, status = np.broadcast_arrays(*_margins(self._condition, read), rows)[:3]
            margins[new], self.status[rows] = margin, np.maximum(self.status[rows], status)
            for side, taken in ((self.good, margin > 0), (self.bad, margin < 0)):
                side[:, rows[taken]] = places[taken], margin[taken], doubt[taken]
        return margins

    def doubt(self) -> Array:
        """The bracket's width, and how far the margin's own doubt could move it."""
        good, bad = self.good, self.bad
        with np.errstate(all="ignore"):
            pairs = ((good, bad), (self._outer[0], bad), (good, self._outer[1]))
            slopes = [np.abs((one[1] - other[1]) / (one[0] - other[0])) for one, other in pairs]
            slope = np.fmin.reduce([np.where(each > 0, each, np.nan) for each in slopes])
            shift = np.nan_to_num(np.fmax(good[2], bad[2]) / slope)
            return np.abs(good[0] - bad[0]) + shift
