"""Works a reduction out, a block of the dataset at a time."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import xarray

from plates.studies.data.batch import Solver
from plates.studies.data.blocks import BLOCK, Slab, blocks_of, filled, write_filled
from plates.studies.data.probe import Known, Probe
from plates.studies.data.readings import Block, dimensions_of
from plates.studies.data.reductions.declaration import (
    EXTREMES,
    THRESHOLDS,
    Reduction,
    reduced_layout,
    settled,
)
from plates.studies.data.reductions.extreme import extreme
from plates.studies.data.reductions.statistics import share, statistic
from plates.studies.data.reductions.threshold import threshold
from plates.studies.data.solving import solve_indices


def reduced(dataset: xarray.Dataset, reduction: Reduction) -> xarray.Dataset:
    reduction = settled(reduction, dataset)
    return filled(reduced_layout(reduction, dataset), _blocks(dataset, reduction, solve_indices))


def write_reduced(
    path: Path,
    dataset: xarray.Dataset,
    reduction: Reduction,
    solve: Solver = solve_indices,
    known: Known | None = None,
) -> None:
    """`solve` and `known` serve the points that it needs between those of the grid."""
    reduction = settled(reduction, dataset)
    write_filled(
        path, reduced_layout(reduction, dataset), _blocks(dataset, reduction, solve, known)
    )


def _blocks(
    dataset: xarray.Dataset, reduction: Reduction, solve: Solver, known: Known | None = None
) -> Iterator[tuple[Slab, dict[str, Any]]]:
    sizes = dimensions_of(dataset)
    kept = {axis: size for axis, size in sizes.items() if axis not in reduction.over}
    length = math.prod(sizes[axis] for axis in reduction.over)
    for slab in blocks_of(tuple(kept.values()), max(BLOCK // length, 1)):
        parts = dict(zip(kept, slab, strict=True))
        block = Block(dataset, tuple(parts.get(axis, slice(None)) for axis in sizes))
        probe = Probe(dataset, solve, known) if reduction.between == "solve" else None
        if reduction.kind in EXTREMES:
            values = extreme(reduction, block, probe)
        elif reduction.kind in THRESHOLDS:
            values = threshold(reduction, block, probe)
        else:
            values = (share if reduction.kind == "share" else statistic)(reduction, block)
        shape = [part.stop - part.start for part in slab]
        yield slab, {name: np.reshape(each, shape) for name, each in values.items()}
