"""The least or greatest value on an axis at which an output reaches a level."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.parsing import known_name, number, shown
from plates.lookup.interpolation import interpolate, named_values, open_axes, value_at
from plates.lookup.points import Problems, at_points, is_many
from plates.lookup.solving import solve_at
from plates.status import Status
from plates.studies.data.reductions.declaration import Reduction
from plates.studies.data.reductions.run import reduced

if TYPE_CHECKING:
    import xarray


class Condition(NamedTuple):
    output: str
    sign: int  # +1 for at least the level, −1 for at most
    level: float

    @classmethod
    def parse(cls, text: str, dataset: "xarray.Dataset") -> "Condition":
        for mark, sign in ((">=", 1), ("≥", 1), ("<=", -1), ("≤", -1), (">", 1), ("<", -1)):
            name, found, level = text.partition(mark)
            if found:
                outputs = map(str, dataset.data_vars)
                return cls(known_name(name.strip(), outputs, "output"), sign, number(level))
        raise InputError(f"{text!r} is not a condition. Write it like 'k>=20', in quotes.")

    def holds(self, value: Any) -> Any:
        return self.sign * value >= self.sign * self.level


def look_back_along(
    dataset: "xarray.Dataset",
    text: str,
    given: Mapping[str, Any],
    over: str | None,
    *,
    greatest: bool = False,
    solve: bool = False,
    problems: Problems | None = None,
) -> "xarray.Dataset":
    """For every combination of the other open axes, or for each of many points."""
    many = is_many(dataset, given)
    if solve and many:
        raise InputError("--solve closes in from the grid's own lines. Drop it, or the points.")
    lines = at_points(dataset, given, problems) if many else interpolate(dataset, given)
    if solve and (
        off := [
            n for n in named_values(dataset, given) if n in dataset.dims and n not in lines.coords
        ]
    ):
        raise InputError(
            f"--solve closes in from the grid's own lines, and that {off[0]} is not on one. Give "
            "one of the study's values, or a value for every axis but the one sought."
        )
    free = [axis for axis in open_axes(lines, {}) if axis != "point" or not many]
    if not over and len(free) != 1:
        raise InputError(
            f"name the axis that is sought with --over, of: {', '.join(free) or 'none'}."
        )
    kind, between = "greatest" if greatest else "least", "solve" if solve else "estimate"
    return reduced(lines, Reduction(kind, text, (over or free[0],), between=between))


def look_back(
    dataset: "xarray.Dataset",
    text: str,
    given: Mapping[str, Any],
    *,
    greatest: bool = False,
    solve: bool = False,
) -> dict[str, Any]:
    """The one axis that is not given is sought. `solve` closes in with the solver itself."""
    condition, free = Condition.parse(text, dataset), open_axes(dataset, given)
    if len(free) != 1 or dataset[free[0]].dtype.kind not in "fi":
        raise InputError(
            f"a condition needs one numeric axis left open, not: {', '.join(free) or 'none'}. "
            "Give a value for every axis but the one sought, or name that one with --over."
        )
    (axis,) = free
    line = interpolate(dataset, given).squeeze(drop=True).sortby(axis, ascending=not greatest)
    nodes, values = line[axis].values.tolist(), line[condition.output].values
    met = condition.holds(values) & (line["status"].values == Status.OK)
    if not met.any():
        best = np.fmax.reduce(condition.sign * values) * condition.sign
        raise InputError(
            f"no {axis} from {shown(min(nodes))} to {shown(max(nodes))} gives {text}; the nearest "
            f"is {best:.6g}. Widen the study, or relax the condition."
        )
    first, notes = int(met.argmax()), []
    good, bad = nodes[first], nodes[max(first - 1, 0)]

    def at(value: float) -> dict[str, Any]:
        return (solve_at if solve else value_at)(dataset, {**given, axis: value})

    if first == 0:
        notes.append(
            f"it holds at the end of the study's range already, and may past {shown(good)}."
        )
    elif line["status"].values[:first].any():
        notes.append(
            f"failed points lie before {axis} = {shown(good)}; it may hold at one of them."
        )
    if not met[first:].all():
        notes.append(
            f"it fails again at {axis} = {shown(nodes[first + int(met[first:].argmin())])}."
        )
    if good == np.inf and first:
        notes.append(
            f"the answer lies between {shown(bad)} and inf. Add larger values to the study."
        )
    elif line[axis].dtype.kind == "f" and np.isfinite(bad):
        while abs(good - bad) > 1e-7 * max(abs(nodes[first]), abs(nodes[first - 1])):
            middle = (good + bad) / 2
            good, bad = (
                (middle, bad) if condition.holds(at(middle)[condition.output]) else (good, middle)
            )
    found = at(good)
    between = sorted({nodes[max(first - 1, 0)], nodes[first]})
    return {axis: good, **found, "between": between, "warnings": notes + found["warnings"]}
