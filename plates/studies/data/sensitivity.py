"""A study's `sensitivity`: how much of an output's variance each sampled parameter causes."""

import json
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray

from plates.errors import InputError
from plates.io.formula import Term
from plates.io.parsing import known_name, listed, text
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import outputs_of
from plates.studies.data.readings import Block, dimensions_of
from plates.studies.data.sample import SAMPLE

_RESAMPLES = 500
_MOST_SWEPT = 1000  # points, each of which has its own indices
_INDICES = [f"{kind}{end}" for kind in ("first_order", "total") for end in ("", "_low", "_high")]


def read_sensitivity(raw: object, dataset: xarray.Dataset) -> tuple[str, ...]:
    """The outputs that it names, checked against the dataset."""
    if "sample" not in dataset.attrs or SAMPLE not in dataset.dims:
        raise InputError("it needs a sample. Add one, which says how the parameters scatter.")
    keys, sizes = json.loads(dataset.attrs["sample"]), dimensions_of(dataset)
    if not keys["design"] or sizes[SAMPLE] != keys["points"] * (len(keys["vary"]) + 2):
        raise InputError("it needs the whole of a sample that was drawn with sensitivity.")
    if math.prod(sizes.values()) > _MOST_SWEPT * sizes[SAMPLE]:
        raise InputError(
            f"the sweep beside the sample has over {_MOST_SWEPT:,} points. Give fewer."
        )
    numbers = [name for name in outputs_of(dataset) if dataset[name].dtype.kind == "f"]
    return tuple(dict.fromkeys(known_name(text(each), numbers, "output") for each in listed(raw)))


def sensitivity_rows(dataset: xarray.Dataset, outputs: Sequence[str]) -> list[dict[str, Any]]:
    """Sobol′ indices with 95% intervals, for each output, parameter and point of the sweep.

    `error` is the points' own error over the output's deviation, which is about how far it could
    move an index.
    """
    names, sizes = list(json.loads(dataset.attrs["sample"])["vary"]), dimensions_of(dataset)
    swept, rows = [axis for axis in sizes if axis != SAMPLE], []
    for output in outputs:
        for places in np.ndindex(*(sizes[axis] for axis in swept)):
            one = dataset.isel(dict(zip(swept, places, strict=True)))
            values, doubts, statuses = np.broadcast_arrays(*Block(one).read(Term(output)))
            status, error = Status(statuses.max()), math.nan
            indices = np.full((len(_INDICES), len(names)), math.nan)
            if np.isfinite(values).all() and np.ptp(values):
                indices = _indices(values.reshape(len(names) + 2, -1))
                error = float(np.sqrt(np.mean(doubts**2)) / values.std())
            else:
                status = status or Status.UNDEFINED
            rows += [
                {"output": output, "parameter": name}
                | {axis: one[axis].item() for axis in swept}
                | dict(zip(_INDICES, column.tolist(), strict=True))
                | {"error": error, "status": int(status), "failed": np.count_nonzero(statuses)}
                | {"status_meaning": status.meaning}
                for name, column in zip(names, indices.T, strict=True)
            ]
    return rows


def _indices(runs: Array) -> Array:
    """From the runs A, B, and A with each parameter from B."""
    from scipy.stats import bootstrap, sobol_indices

    count = runs.shape[1]

    def estimate(picks: Array, axis: int = -1) -> Array:
        # SciPy takes each resample for an output of its own.
        drawn = runs[:, np.atleast_2d(picks).astype(int)]
        found = sobol_indices(func={"f_A": drawn[0], "f_B": drawn[1], "f_AB": drawn[2:]}, n=count)
        both = [
            np.reshape(each, (drawn.shape[1], -1)).T
            for each in (found.first_order, found.total_order)
        ]
        return np.array(both) if picks.ndim > 1 else np.array(both)[..., 0]

    picks, batch = np.arange(count), max(1_000_000 // runs.size, 1)
    with np.errstate(all="ignore"):
        interval = bootstrap(
            [picks], estimate, n_resamples=_RESAMPLES, batch=batch, method="percentile", rng=0
        ).confidence_interval
    return np.stack([estimate(picks), *interval], axis=1).reshape(len(_INDICES), -1)
