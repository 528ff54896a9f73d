"""Refines slabs until their deflections and moments have converged."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import (
    Approximation,
    Converged,
    TooLargeError,
    converge_together,
    kind_scales,
)
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.slab.deflection import Deflection, Deflections
from plates.mechanics.slab.loads import Load
from plates.mechanics.slab.problem import Slab, deflect_together, without_d12
from plates.mechanics.slab.readings import PEAK_NAMES, Peaks, Probe, peaks, probed
from plates.status import Status

_WORST_SHEAR = 0.02  # a shear force that is less sure than this is left out
_TOGETHER = 30_000  # coefficients searched at once; more would spill out of the processor's cache
_LAST_BANDED = 2  # after this step, round-off in a factor swamps an anisotropic slab's moments

Problem = tuple[Plate, Load]
_Solution = tuple[Deflection, Array]  # with the places of the peaks


class Task(NamedTuple):
    problem: Callable[[int], Problem]  # it may grow with the step, as a stand-in for a strip does
    probes: Mapping[str, Probe]
    tol: float
    maxima: bool = True  # false skips the search for peaks, whatever the other tasks ask


class Bent(NamedTuple):
    values: dict[str, float]
    error: float
    status: Status
    deflection: Deflection | None = None


def bend(tasks: Sequence[Task], with_peaks: bool) -> list[Bent]:
    alike = defaultdict(list)
    for index, task in enumerate(tasks):
        alike[tuple(task.probes), with_peaks and task.maxima].append(index)
    found: dict[int, Bent] = {}
    for (probes, maxima), members in alike.items():
        # Equal plates go one after the other, so that they share their factorisations.
        members.sort(key=lambda index: without_d12(tasks[index].problem(0)[0]))
        run = _Run([tasks[index] for index in members], probes, PEAK_NAMES * maxima)
        found |= zip(members, run.results(), strict=True)
    return [found[index] for index in range(len(tasks))]


class _Run:
    """Tasks that ask for values of the same names."""

    def __init__(self, tasks: list[Task], probes: Sequence[str], peaked: Sequence[str]) -> None:
        self._tasks, self._peaked = tasks, peaked
        self._names = sorted([*probes, *peaked], key=_is_shear)
        self._needed = sum(not _is_shear(name) for name in self._names)
        self._powers = np.array(
            [4 if name[0] == "w" else 1 if _is_shear(name) else 2 for name in (*self._names, "m")]
        )
        self._problems = [task.problem(0) for task in tasks]
        self._slabs = [Slab(*problem) for problem in self._problems]
        self._labels: dict[Hashable, int] = {}
        self._groups = list(map(self._group, range(len(tasks))))

    def _group(self, index: int) -> int:
        """One number for all the slabs that can be solved and read together."""
        slab = self._slabs[index]
        key = slab.layout, slab.separable, *self._tasks[index].probes.values()
        return self._labels.setdefault(key, len(self._labels))

    def results(self) -> list[Bent]:
        # On a graded mesh the steps are dear, and some shears never settle.
        shear_tols = [_WORST_SHEAR if slab.plan.is_plain else math.inf for slab in self._slabs]
        tols = [task.tol for task in self._tasks]
        converged = converge_together(self._step, tols, shear_tols, self._needed)
        return [
            self._bent(converged[index])
            if index in converged
            else Bent({}, math.nan, slab.plate.unstable_status)
            for index, slab in enumerate(self._slabs)
        ]

    def _step(self, step: int, indices: list[int]) -> dict[int, Approximation[_Solution]]:
        alike: dict[int, list[int]] = defaultdict(list)
        for index in indices:
            if (problem := self._tasks[index].problem(step)) is not self._problems[index]:
                self._slabs[index] = Slab(*problem)
                self._groups[index] = self._group(index)
            alike[self._groups[index]].append(index)
        approximations: dict[int, Approximation[_Solution]] = {}
        for members in alike.values():
            like = self._slabs[members[0]]
            if like.plate.rigidity.is_anisotropic and not like.separable and step > _LAST_BANDED:
                continue
            x, y = like.plan.axes(step)
            size = max(1, _TOGETHER // (x.size * y.size))
            for start in range(0, len(members), size):
                if found := self._deflect(members[start : start + size], x, y, step):
                    read = self._read(list(found.values()), self._tasks[members[0]].probes)
                    approximations |= zip(found, read, strict=True)
        return dict(sorted(approximations.items()))

    def _deflect(self, indices: list[int], x: Axis, y: Axis, step: int) -> dict[int, Deflection]:
        slabs, found = [self._slabs[index] for index in indices], {}
        for index, slab, known in zip(indices, slabs, deflect_together(slabs, x, y), strict=True):
            try:
                found[index] = Deflection(
                    slab, x, y, slab.deflect(x, y) if known is None else known
                )
            except UnstableError:  # after the first step: round-off, in the thinnest layers
                continue
            except TooLargeError:
                if not step:
                    raise
        return found

    def _read(
        self, each: list[Deflection], probes: Mapping[str, Probe]
    ) -> list[Approximation[_Solution]]:
        stack = Deflections.of(each)
        found = dict(zip(probes, probed(stack, list(probes.values())), strict=True))
        tops, moment = peaks(stack) if self._peaked else Peaks({}, np.zeros(len(each)))
        found |= {name: top[:, 0] for name, top in tops.items()}
        places = np.hstack(
            [np.empty((len(each), 0)), *(tops[name][:, 1:] for name in self._peaked)]
        )
        values = np.column_stack([*(found[name] for name in self._names), moment])
        # In the shorter side, deflections, moments and shears are of a size.
        units = np.minimum(stack.constants[:, :1], 1.0) ** self._powers
        scales = kind_scales(values / units, self._powers) * units
        return [
            Approximation(values[row, :-1], (one, places[row]), 1e-11, scales[row, :-1])
            for row, one in enumerate(each)
        ]

    def _bent(self, converged: Converged[_Solution]) -> Bent:
        (deflection, places), errors = converged.solution, converged.errors.tolist()
        result = dict(zip(self._names, converged.values.tolist(), strict=True))
        shear_errors = []
        for name, error in zip(self._names[self._needed :], errors[self._needed :], strict=True):
            if error > _WORST_SHEAR:
                result[name] = math.nan
            elif math.isfinite(result[name]):
                shear_errors.append(error)
        result["shear_error"] = max(shear_errors, default=math.nan)
        for name, place in zip(self._peaked, places.reshape(-1, 2).tolist(), strict=True):
            known = abs(result[name]) > 0
            result[f"{name}_x"], result[f"{name}_y"] = place if known else (math.nan, math.nan)
        return Bent(result, max(errors[: self._needed]), converged.status, deflection)


def _is_shear(name: str) -> bool:
    return name[0] in "qv"
