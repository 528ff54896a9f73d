"""`mean`, `std`, `quantile` and `share`. Over a sample, the error includes that of sampling."""

import json
from typing import Any

import numpy as np

from plates.io.formula import Term
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.readings import Block, evaluate, relative
from plates.studies.data.reductions.declaration import Reduction
from plates.studies.data.reductions.lines import Lines
from plates.studies.data.sample import SAMPLE

_TAIL, _DEVIATIONS = 0.025, 1.96  # for 95% confidence


def _draws(reduction: Reduction, block: Block) -> int:
    """How many independent draws a result rests on, or 0 if it is not over a sample.

    Quasi-random points scatter less than random ones, so errors from this count are cautious.
    """
    if SAMPLE not in reduction.over or "sample" not in block.dataset.attrs:
        return 0
    return min(block.dataset.sizes[SAMPLE], json.loads(block.dataset.attrs["sample"])["points"])


def statistic(reduction: Reduction, block: Block) -> dict[str, Any]:
    values, doubts, statuses = Lines(block, reduction.over).read(Term(reduction.subject))
    draws, scatter = _draws(reduction, block), np.zeros(len(values))
    with np.errstate(all="ignore"):
        if reduction.kind == "mean":
            value, doubt = values.mean(axis=1), doubts.mean(axis=1)
            spread = values.std(axis=1, ddof=values.shape[1] > 1) if draws else scatter
        elif reduction.kind == "std":
            value, doubt = values.std(axis=1), np.sqrt(np.mean(doubts**2, axis=1))
            squares = (values - values.mean(axis=1, keepdims=True)) ** 2
            spread = np.nan_to_num(squares.std(axis=1) / (2 * value))
        else:
            value = np.quantile(values, reduction.q, axis=1)
            moved = (np.quantile(values + s * doubts, reduction.q, axis=1) for s in (-1, 1))
            doubt = np.maximum(*(np.abs(each - value) for each in moved))
        if draws and reduction.kind == "quantile":
            scatter = _quantile_scatter(values, reduction.q, value, draws)
        elif draws:
            scatter = _DEVIATIONS * spread / np.sqrt(draws)
    doubt = scatter + np.nan_to_num(doubt, posinf=np.inf) if draws else doubt
    return {reduction.subject: value} | _accuracy(value, doubt, statuses)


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
    lines = Lines(block, reduction.over)
    truth, doubts, statuses = map(lines.rows, evaluate(reduction.condition, block.read))
    unsure = np.isnan(truth) | (doubts > 0) | (statuses != Status.OK)
    value = truth.mean(axis=1)
    low, high = ((truth == 1) & ~unsure).mean(axis=1), ((truth == 1) | unsure).mean(axis=1)
    if draws := _draws(reduction, block):
        from scipy.special import betaincinv

        # Clopper and Pearson's interval.
        low = np.where(low > 0, betaincinv(low * draws, (1 - low) * draws + 1, _TAIL), 0.0)
        high = np.where(high < 1, betaincinv(high * draws + 1, (1 - high) * draws, 1 - _TAIL), 1.0)
    shares = {"share": value, "share_low": low, "share_high": high}
    return shares | _accuracy(value, np.maximum(high - value, value - low), statuses)


def _accuracy(value: Array, doubt: Array, statuses: Array) -> dict[str, Array]:
    status = statuses.max(axis=1)
    return {
        "failed": np.count_nonzero(statuses, axis=1),
        "error": relative(doubt, value),
        "status": np.where(np.isnan(value) & (status == Status.OK), Status.UNDEFINED, status),
    }
