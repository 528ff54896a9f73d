"""What a chart shows, apart from the page that it stands on. Texts are matplotlib's markup."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from matplotlib import rcParams

from plates.charts.accuracy import Doubt, Scale
from plates.charts.series import Cut, View
from plates.charts.sheet import Key, Paragraph
from plates.charts.style import INK, LINE_WIDTH, MARKER_SIZE
from plates.mechanics.numerics.arrays import Array


class Curve(NamedTuple):
    """A line, a set of markers, or a row of bars."""

    x: Array
    y: Array
    label: str = ""  # written on it
    colour: str = INK
    dashes: Any = "-"
    width: float = 0.0  # of its line; markers alone have none
    key: str = ""  # its entry in the legend, where its style needs explaining
    sets_scale: bool = True
    name: str = ""  # in full; none for a part of another curve
    label_colour: str = ""  # if not the curve's
    marker: str = ""
    repeats: bool = False  # whether another curve lies in the same place, and has its label
    in_parts: bool = False  # whether other curves draw it, each in a dash pattern of its own
    kind: str = "solved"
    error: Array | None = None  # relative, of each solved point
    doubt: Doubt | None = None
    x_error: Array | None = None  # half the length of each error bar
    y_error: Array | None = None  # likewise, or two rows: below and above
    bar: float = 0.0  # the width of each bar
    finish: Mapping[str, Any] = {}  # further properties of its markers

    @property
    def look(self) -> dict[str, Any]:
        """As the properties of a `Line2D`, scaled to the style in force."""
        thick, large = rcParams["lines.linewidth"], rcParams["lines.markersize"]
        line = {"ls": self.dashes if self.width else "", "lw": self.width * thick / LINE_WIDTH}
        if self.bar:
            return {"color": self.colour, "ls": "", "marker": "s", "ms": large}
        if not self.marker:
            return {"color": self.colour, **line}
        size = self.finish.get("ms", 4.5 if self.width else MARKER_SIZE) * large / MARKER_SIZE
        return {"color": self.colour, **line, "marker": self.marker, **self.finish, "ms": size}

    @property
    def reach(self) -> tuple[Array, Array]:
        """The points that a frame must hold, with the ends of the error bars."""
        x, y = [self.x], [self.y]
        for sign in (-1, 1):
            if self.x_error is not None:
                x, y = [*x, self.x + sign * self.x_error], [*y, self.y]
            if self.y_error is not None:
                length = np.broadcast_to(self.y_error, (2, len(self.y)))[int(sign > 0)]
                x, y = [*x, self.x], [*y, self.y + sign * length]
        return np.concatenate(x), np.concatenate(y)


class Axis(NamedTuple):
    scale: Scale
    titles: tuple[str, ...]  # the longest first; the first that fits is used
    symbol: str = ""
    units: str = "1"
    whole: bool = False  # whether it holds counts, between which nothing lies
    names: tuple[str, ...] = ()  # in place of the numbers 1, 2, 3 ...


class Field(NamedTuple):
    cut: Cut
    values: Array
    levels: list[float]
    code: str = ""  # the design code that gave the values, if they are not ours
    between: float = 0.0  # the worst error of interpolation


class Panel(NamedTuple):
    heading: str
    x: Axis
    y: Axis
    curves: list[Curve]
    field: Field | None = None
    readable: bool = True  # whether it has a value for each x, which a read-out can give


@dataclass
class Plot:
    view: View
    panels: list[Panel]
    columns: int
    footer: list[Paragraph]
    sketched: list[dict[str, Any]] = field(default_factory=list)  # the points that a sketch shows

    @property
    def keys(self) -> list[Key]:
        keyed: dict[str, list[Curve]] = {}
        for curve in (curve for panel in self.panels for curve in panel.curves if curve.key):
            keyed.setdefault(curve.key, []).append(curve)
        keys = []
        for label, (first, *rest) in keyed.items():
            colour = first.colour if all(curve.colour == first.colour for curve in rest) else INK
            keys.append(Key(label, first.look | {"color": colour}))
        return keys

    def with_names_in_the_legend(self) -> "Plot":
        """With no label on any curve."""

        def listed(curve: Curve) -> Curve:
            is_own = bool(curve.name) and (bool(curve.label) or curve.kind == "solved")
            is_own &= curve.kind == "solved" or curve.label != curve.name or "," in curve.name
            key = curve.name if is_own else curve.key
            return curve._replace(label="", key=key, repeats=False)

        panels = [each._replace(curves=list(map(listed, each.curves))) for each in self.panels]
        return Plot(self.view, panels, self.columns, self.footer, self.sketched)
