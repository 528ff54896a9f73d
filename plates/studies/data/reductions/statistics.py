"""`mean`, `std`, `quantile` and `share`. Over a sample, the error includes that of sampling."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from plates.io.formula import Term
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.blocks import BLOCK, blocks_of
from plates.studies.data.readings import Block, evaluate, relative
from plates.studies.data.reductions.declaration import Reduction
from plates.studies.data.reductions.lines import Lines
from plates.studies.data.sample import SAMPLE

_TAIL, _DEVIATIONS = 0.025, 1.96  # for 95% confidence

# A statistic, its doubt from the solver and from sampling, and its `failed` and `status`.
_Found = tuple[Array, Array, Array | float, dict[str, Array]]


def _draws(reduction: Reduction, block: Block) -> int:
    """How many independent draws a result rests on, or 0 if it is not over a sample.

    Quasi-random points scatter less than random ones, so errors from this count are cautious.
    """
    if SAMPLE not in reduction.over or "sample" not in block.dataset.attrs:
        return 0
    return min(block.dataset.sizes[SAMPLE], json.loads(block.dataset.attrs["sample"])["points"])


def _pieces(block: Block, over: Sequence[str]) -> Iterator[Lines]:
    """A block that is one long row comes in pieces, so that sums over it need little memory."""
    if (whole := Lines(block, over)).count > 1:
        yield whole
        return
    starts = [part.start or 0 for part in block.index.values()]
    for slab in blocks_of(block.shape, BLOCK):
        moved = (slice(at + s.start, at + s.stop) for at, s in zip(starts, slab, strict=True))
        yield Lines(Block(block.dataset, tuple(moved)), over)


def _means(
    block: Block, over: Sequence[str], read: Callable[[Lines], tuple[Sequence[Array], Array]]
) -> tuple[Array, dict[str, Array]]:
    """Along each row, of each array that `read` gives. It also gives the points' statuses."""
    sums, tallies = [], []
    for lines in _pieces(block, over):
        arrays, statuses = read(lines)
        sums.append([each.sum(axis=1) for each in arrays])
        tallies.append(_tally(statuses))
    failed, status = ([each[name] for each in tallies] for name in ("failed", "status"))
    tally = {"failed": np.sum(failed, axis=0), "status": np.max(status, axis=0)}
    return np.sum(sums, axis=0) / Lines(block, over).length, tally


def statistic(reduction: Reduction, block: Block) -> dict[str, Any]:
    draws = _draws(reduction, block)
    with np.errstate(all="ignore"):
        find = _quantile if reduction.kind == "quantile" else _moment
        value, doubt, scatter, tally = find(reduction, block, draws)
    doubt = scatter + np.nan_to_num(doubt, posinf=np.inf) if draws else doubt
    return {reduction.subject: value} | _accuracy(value, doubt, tally)


def _moment(reduction: Reduction, block: Block, draws: int) -> _Found:
    def plain(lines: Lines) -> tuple[Sequence[Array], Array]:
        values, doubts, statuses = lines.read(Term(reduction.subject))
        return (values, doubts, doubts**2), statuses

    def central(lines: Lines) -> tuple[Sequence[Array], Array]:
        values, _, statuses = lines.read(Term(reduction.subject))
        squares = (values - mean[:, None]) ** 2
        return (squares, squares**2), statuses

    (mean, doubt, squared_doubt), tally = _means(block, reduction.over, plain)
    if reduction.kind == "mean" and not draws:
        return mean, doubt, 0.0, tally
    (variance, fourth), _ = _means(block, reduction.over, central)
    per_spread, count = _DEVIATIONS / np.sqrt(draws), Lines(block, reduction.over).length
    if reduction.kind == "mean":
        return mean, doubt, per_spread * np.sqrt(variance * count / max(count - 1, 1)), tally
    spread = np.nan_to_num(np.sqrt(np.maximum(fourth - variance**2, 0) / (4 * variance)))
    return np.sqrt(variance), np.sqrt(squared_doubt), per_spread * spread, tally


def _quantile(reduction: Reduction, block: Block, draws: int) -> _Found:
    values, doubts, statuses = Lines(block, reduction.over).read(Term(reduction.subject))
    value = np.quantile(values, reduction.q, axis=1)
    moved = (np.quantile(values + s * doubts, reduction.q, axis=1) for s in (-1, 1))
    doubt = np.maximum(*(np.abs(each - value) for each in moved))
    scatter = _quantile_scatter(values, reduction.q, value, draws) if draws else 0.0
    return value, doubt, scatter, _tally(statuses)


def _quantile_scatter(values: Array, q: float, value: Array, draws: int) -> Array:
    """From the order statistics that hold the quantile. Too few draws say nothing of a far tail."""
    from scipy.stats import binom

    low, high = binom.ppf([_TAIL, 1 - _TAIL], draws, q)
    if low < 1 or high > draws - 1:
        return np.maximum(np.abs(value), np.ptp(values, axis=1))
    bounds = np.quantile(values, [(low - 1) / (draws - 1), high / (draws - 1)], axis=1)
    return np.abs(bounds - value).max(axis=0)


def share(reduction: Reduction, block: Block) -> dict[str, Any]:
    """Its bounds count a point either way if it failed, or lies within its error of the limit."""

    def counted(lines: Lines) -> tuple[Sequence[Array], Array]:
        truth, doubts, statuses = map(lines.rows, evaluate(reduction.condition, lines.block.read))
        unsure = np.isnan(truth) | (doubts > 0) | (statuses != Status.OK)
        return (truth, (truth == 1) & ~unsure, (truth == 1) | unsure), statuses

    (value, low, high), tally = _means(block, reduction.over, counted)
    if draws := _draws(reduction, block):
        from scipy.special import betaincinv

        # Clopper and Pearson's interval.
        low = np.where(low > 0, betaincinv(low * draws, (1 - low) * draws + 1, _TAIL), 0.0)
        high = np.where(high < 1, betaincinv(high * draws + 1, (1 - high) * draws, 1 - _TAIL), 1.0)
    shares = {"share": value, "share_low": low, "share_high": high}
    return shares | _accuracy(value, np.maximum(high - value, value - low), tally)


def _tally(statuses: Array) -> dict[str, Array]:
    return {"failed": np.count_nonzero(statuses, axis=1), "status": statuses.max(axis=1)}


def _accuracy(value: Array, doubt: Array, tally: dict[str, Array]) -> dict[str, Array]:
    is_undefined = np.isnan(value) & (tally["status"] == Status.OK)
    status = np.where(is_undefined, Status.UNDEFINED, tally["status"])
    return tally | {"error": relative(doubt, value), "status": status}
