"""One way of looking at a dataset: an output along one or two axes, with the others held."""

import math
import textwrap
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import xarray
import yaml

from plates.errors import InputError, within
from plates.explore.plot import Plot, contour_plot, curve_plot
from plates.io.kinds import Count
from plates.io.parsing import known_name, number, shown
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import Output
from plates.status import Status
from plates.studies.data.attributes import accuracy_names, outputs_of, quantity_of
from plates.studies.data.described import SCATTERED, described
from plates.studies.data.stencil import is_log
from plates.studies.spec.chart_keys import Material, read_charts

_MOST_CURVES = 10
_MOST_NODES = 150  # along each side of a map of contours
_MOST_DOTS = 3000
_MOST_STOPS = 2000  # of a slider


class Slider(NamedTuple):
    axis: Output
    stops: list[str]
    at: int


class View:
    """From the arguments `output`, `x`, `by`, `draw`, `log`, `width` and `at.AXIS`."""

    def __init__(self, dataset: xarray.Dataset, asked: Mapping[str, str]) -> None:
        self.dataset, self._asked = dataset, asked
        self.axes = [str(name) for name in dataset["status"].dims]
        self.outputs = [name for name in outputs_of(dataset) if self._is_number(name)]
        self.outputs = self.outputs or outputs_of(dataset)
        self.output = self._chosen("output", self.outputs)
        swept = [name for name in self.axes if dataset.sizes[name] > 1] or self.axes
        beside = [
            str(name)
            for name, each in dataset.coords.items()
            if name not in self.axes and each.ndim == 1 and self._is_number(str(name))
        ]
        self.abscissae = sorted([*swept, *beside], key=self._fitness, reverse=True) or [""]
        self.x = self._chosen("x", self.abscissae)
        self.along = str(dataset[self.x].dims[0]) if self.x else ""
        self.others = [name for name in swept if name != self.along and name not in SCATTERED]
        by = asked.get("by", [*self.others, "-"][0])
        self.by = "" if by in ("-", self.along) else known_name(by, self.others, "second axis")
        self.is_joined = self._is_scale(self.x)
        self.has_contours = self.is_joined and self._is_scale(self.by)
        self.is_map = self.has_contours and asked.get("draw") == "contours"
        self.held = {n: self._node(n) for n in self.axes if n not in (self.along, self.by)}
        self.notes: list[str] = []

    def quantity(self, name: str) -> Output:
        return quantity_of(self.dataset, name)

    def nodes(self, name: str) -> Array:
        return self.dataset[name].values

    def label(self, name: str, index: int, digits: int = 12) -> str:
        return shown(self.nodes(name)[[index]].tolist()[0], digits)

    @property
    def sliders(self) -> list[Slider]:
        found = []
        for name, at in self.held.items():
            if len(order := self._order(name)) > 1:
                stops = order[np.isin(order, [*_some(order, _MOST_STOPS), at])].tolist()
                labels = [shown(value, 12) for value in self.nodes(name)[stops].tolist()]
                found.append(Slider(self.quantity(name), labels, stops.index(at)))
        return found

    @cached_property
    def log(self) -> str:
        if (asked := self._asked.get("log")) is None:
            names = {"x": self.x * self.is_joined, "y": self.by * self.is_map}
            asked = "".join(key for key, name in names.items() if name and self._is_log(name))
        return "x" * ("x" in asked and self._is_number(self.x)) + "y" * ("y" in asked)

    @cached_property
    def _shown(self) -> tuple[Array, Array]:
        """The nodes that are drawn, along x and along the second axis."""
        along = self._on_scale(self.x, "x" in self.log)
        if not self.by:
            across = np.zeros(1, int)
        else:
            across = (
                self._on_scale(self.by, "y" in self.log) if self.is_map else self._order(self.by)
            )
        most = _MOST_NODES if self.is_map else _MOST_CURVES
        across = self._thinned(self.by, across, most)
        if self.is_map or not self.is_joined:
            along = self._thinned(self.along, along, most if self.is_map else _MOST_DOTS)
        return along, across

    @cached_property
    def _values(self) -> Array:
        """A row for each node of the second axis, with a gap where a point is not to be trusted."""
        along, across = self._shown
        error, status = accuracy_names(self.dataset, self.output)

        def read(name: str) -> Array:
            part = self.dataset[name].variable.isel(self.held, missing_dims="ignore")
            if not self.by:
                return part.values[None, along]
            if self.is_map:  # one read of the plane is quicker than many of its rows
                return part.load().transpose(self.by, self.along).values[np.ix_(across, along)]
            return part.isel({self.by: across}).load().transpose(self.by, ...).values[:, along]

        values, statuses = read(self.output).astype(float), read(status)
        for each in map(Status, np.unique(statuses[statuses != 0]).tolist()):
            self._leave_out(statuses == each, f"{each.meaning}: {each.explanation}")
        is_ok = statuses == Status.OK
        self._leave_out(is_ok & ~np.isfinite(values), f"without a finite {self.output}")
        if "y" in self.log and not self.is_map:
            self._leave_out(is_ok & (values <= 0), "not above 0, on a log scale")
        if np.isfinite(worst := np.fmax.reduce(read(error)[is_ok], initial=-math.inf)):
            self.notes.append(f"The points' estimated relative error is at most {worst:.2g}.")
        return np.where(is_ok & np.isfinite(values), values, np.nan)

    @cached_property
    def plot(self) -> Plot:
        with within("width"):
            width = Count(200, 4000).parse(self._asked.get("width", 720))
        along, across = self._shown
        if self.is_map:
            if min(len(along), len(across)) < 2:
                raise InputError("contours need two values on each scale. Draw curves instead.")
            x, y = self.nodes(self.x)[along], self.nodes(self.by)[across]
            return contour_plot(width, x, y, self._values, self.log)
        labels = [self.label(self.by, at, 5) for at in across] if self.by else [""]
        words = (
            [] if self._is_number(self.x) else list(map(shown, self.nodes(self.x)[along].tolist()))
        )
        return curve_plot(width, self._x, self._values, labels, self.log, words, self.is_joined)

    @property
    def _x(self) -> Array:
        along = self._shown[0]
        return self.nodes(self.x)[along] if self._is_number(self.x) else np.arange(len(along))

    def clicked(self, across: float, down: float) -> dict[str, str]:
        """The values of the drawn axes there: on the nearest curve, or at the nearest dot."""
        plot, (along, rows) = self.plot, self._shown
        if self.is_map:
            places = ((self.x, plot.x.value(across)), (self.by, plot.y.value(down)))
            return {name: self._within(name, value) for name, value in places}
        x, y = plot.x.place(self._x), plot.y.place(self._values)
        if self.is_joined:
            gaps = np.abs([np.interp(across, x, curve) - down for curve in y])
            row = int(np.nan_to_num(gaps, nan=np.inf).argmin())
            found = {self.x: self._within(self.x, plot.x.value(across))}
        else:
            gaps = np.hypot(x - across, np.where(np.isfinite(y), y - down, plot.height))
            row, column = divmod(int(np.nan_to_num(gaps, nan=np.inf).argmin()), len(x))
            found = {self.along: self.label(self.along, along[column])}
        return found | ({self.by: self.label(self.by, rows[row])} if self.by else {})

    def marker(self, point: Mapping[str, str], value: Any) -> tuple[float, float] | None:
        """Where a point that has been read lies in the plot."""
        if self.is_joined:
            x = number(point[self.x])
        else:
            labels = [shown(v, 12) for v in self.nodes(self.along)[self._shown[0]].tolist()]
            x = (
                self._x[labels.index(point[self.along])]
                if point[self.along] in labels
                else math.nan
            )
        y = number(point[self.by]) if self.is_map else value
        if not isinstance(y, float | int):
            return None
        place = float(self.plot.x.place(x)), float(self.plot.y.place(y))
        return place if math.isfinite(sum(place)) else None

    def chart_lines(self, reduction: str) -> str:
        """The same chart, as an entry under `charts` in the study file."""
        keys: dict[str, Any] = {"x": self.x, "y": self.by if self.is_map else self.output}
        picked = {name: [at] for name, at in self.held.items() if self.dataset.sizes[name] > 1}
        if self.is_map:
            keys["z"] = self.output
        elif self.by:
            keys["lines"] = self.by
            if len(across := self._shown[1]) < self.dataset.sizes[self.by]:
                picked[self.by] = across.tolist()
        if self.along != self.x:
            keys["along"] = self.along
        if picked:
            keys["at"] = {name: self.nodes(name)[at].tolist() for name, at in picked.items()}
        if self.log:
            keys["log"] = list(self.log)
        with within("a study cannot hold this chart"):
            read_charts("kept", keys, "", Material({"": described(self.dataset)}))
        entry = {
            f"{self.output}_against_{self.x}": {"from": reduction} | keys if reduction else keys
        }
        text = yaml.safe_dump(entry, sort_keys=False, default_flow_style=None, allow_unicode=True)
        for name in picked:
            if "refine" in self.dataset[name].attrs:
                text += f"# {name} is refined: list these values on its axis, beside its range.\n"
        return textwrap.indent(text, "  ")

    def _chosen(self, key: str, options: list[str]) -> str:
        return known_name(self._asked.get(key, options[0]), options, key)

    def _is_number(self, name: str) -> bool:
        variable = self.dataset[name]
        return variable.dtype.kind in "fiu" and "flag_values" not in variable.attrs

    def _is_scale(self, name: str) -> bool:
        """Whether anything lies between its values."""
        return name in self.axes and name not in SCATTERED and self.nodes(name).dtype.kind == "f"

    def _is_log(self, name: str) -> bool:
        nodes = np.sort(self.nodes(name))
        return self.dataset[name].attrs.get("spacing") == "log" or (
            len(nodes) > 4 and is_log(nodes)
        )

    def _fitness(self, name: str) -> tuple[bool, bool, int]:
        is_drawn = "distribution" in self.dataset[name].attrs
        return is_drawn, self._is_scale(name), self.dataset[name].size * (name not in SCATTERED)

    def _order(self, name: str) -> Array:
        nodes = self.nodes(name)
        is_sorted = name in self.axes and self._is_number(name)
        return np.argsort(nodes, kind="stable") if is_sorted else np.arange(len(nodes))

    def _node(self, name: str) -> int:
        nodes, raw = self.nodes(name), self._asked.get(f"at.{name}")
        if raw is None:
            return int(self._order(name)[len(nodes) // 2 * self._is_number(name)])
        with within(name):
            if not self._is_number(name):
                labels = list(map(shown, nodes.tolist()))
                return labels.index(known_name(raw, labels, "value"))
            if not (matches := np.isclose(nodes, number(raw), rtol=1e-11, atol=0)).any():
                raise InputError(
                    f"{raw} is no longer a value of the study. Choose the study again."
                )
            return int(matches.argmax())

    def _on_scale(self, name: str, log: bool) -> Array:
        order = self._order(name)
        if not self._is_number(name):
            return order
        nodes = self.nodes(name)[order]
        fits = np.isfinite(nodes) & (nodes > 0 if log else True)
        if not fits.any():
            raise InputError(f"no value of {name} fits the scale. Choose another scale or axis.")
        if not fits.all():
            some = ", ".join(map(shown, np.unique(nodes[~fits])[:3].tolist()))
            self.notes.append(f"The scale has no place for {name} = {some}.")
        return order[fits]

    def _thinned(self, name: str, nodes: Array, most: int) -> Array:
        if len(nodes) > most:
            self.notes.append(f"{most:,} of the {len(nodes):,} values of {name} are drawn.")
        return _some(nodes, most)

    def _leave_out(self, which: Array, reason: str) -> None:
        if count := int(which.sum()):
            self.notes.append(f"Left out: {count:,} point{'s' * (count > 1)}, {reason}.")

    def _within(self, name: str, value: float) -> str:
        nodes = self.nodes(name)[np.isfinite(self.nodes(name))]
        return shown(float(np.clip(value, nodes.min(), nodes.max())), 12)


def _some(nodes: Array, most: int) -> Array:
    """Evenly spread, with the first and the last."""
    if len(nodes) <= most:
        return nodes
    return nodes[np.linspace(0, len(nodes) - 1, most).round().astype(int)]
