"""A block of a dataset as rows: one for each point of a reduction's result."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from plates.io.formula import Term
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.attributes import MODE_OUTPUTS, NO_FLAG, flag_words, no_value
from plates.studies.data.probe import Probe
from plates.studies.data.readings import Block, Read, Reading, dimensions_of, place_on
from plates.studies.data.stencil import Stencil


class Lines:
    """The axes of `over` run along each row. `probe` reads between the nodes of a single one."""

    def __init__(self, block: Block, over: Sequence[str], probe: Probe | None = None) -> None:
        self.block, self.dataset, self.over, self._probe = block, block.dataset, over, probe
        self._places = [list(block.index).index(axis) for axis in over]
        self.length = math.prod(block.shape[place] for place in self._places)
        self.count = math.prod(block.shape) // self.length
        self._readings: dict[Term, Reading] = {}

    def rows(self, array: Any) -> Array:
        whole = np.broadcast_to(array, self.block.shape)
        return np.moveaxis(whole, self._places, range(-len(self.over), 0)).reshape(self.count, -1)

    def read(self, term: Term) -> Reading:
        if term not in self._readings:
            self._readings[term] = Reading(*map(self.rows, self.block.read(term)))
        return self._readings[term]

    def stored(self, name: str, rows: Array, columns: Array) -> Array:
        return self.rows(self.block.array(name))[rows, columns]

    @cached_property
    def nodes(self) -> Array:
        return self.dataset.variables[self.over[0]].values

    @property
    def highest(self) -> float:
        """The greatest finite value that the solver takes on the axis."""
        kind: Any = self._probe.grid.model.inputs[self.over[0]].kind if self._probe else None
        return getattr(getattr(kind, "item", kind), "high", -math.inf)

    def between(self, rows: Array, places: Array) -> Read:
        """Reads these rows at these values of the axis, from the solver or by interpolation."""
        axis = self.over[0]
        if not self._probe:
            log = self.dataset.variables[axis].attrs.get("spacing") == "log"
            stencil = Stencil.about(self.nodes, places, log)
            return lambda term: (
                Reading(places) if term == Term(axis) else self._interpolated(term, rows, stencil)
            )
        grid = self._probe.grid
        given = grid.given(self._numbers[rows])
        given[axis] = list(map(grid.model.inputs[axis].kind.parse, places.tolist()))

        def on_grid(term: Term) -> Reading | None:
            is_held = any(place_on(self.dataset, *each)[0] == axis for each in term.at)
            if is_held or (term.name in self.dataset.coords and term.name != axis):
                return Reading(*(each[rows, 0] for each in self.read(term)))
            return None

        return self._probe.reader(given, len(rows), on_grid)

    def outputs_between(self, names: Sequence[str], rows: Array, places: Array) -> dict[str, Array]:
        """In the form in which a dataset stores them."""
        read, found = self.between(rows, places), {}
        for name in names:
            found[name] = np.broadcast_to(read(Term(name)).value, len(rows))
            if words := flag_words(self.dataset.variables[name].attrs):
                flags = {word: flag for flag, word in words.items()}
                found[name] = np.array([flags.get(word, NO_FLAG) for word in found[name]])
        self._readings.clear()
        return found

    @cached_property
    def _numbers(self) -> Array:
        """Of each row's first point, in the whole dataset."""
        sizes = dimensions_of(self.dataset)
        ranges = (np.arange(size)[self.block.index[axis]] for axis, size in sizes.items())
        return self.rows(np.ravel_multi_index(np.ix_(*ranges), tuple(sizes.values())))[:, 0]

    def _interpolated(self, term: Term, rows: Array, stencil: Stencil) -> Reading:
        values, doubts, statuses = (each[rows, stencil.indices] for each in self.read(term))
        status = statuses[1:3].max(axis=0)
        if values.dtype.kind != "f" or term.name in MODE_OUTPUTS:
            return Reading(
                np.where(values[1] == values[2], values[1], no_value(values)), 0.0, status
            )
        value, doubt = stencil.interpolate(values)
        return Reading(value, doubt + np.nan_to_num(doubts[1:3].max(axis=0)), status)
