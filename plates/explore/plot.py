"""Curves and contours as SVG paths, quickly enough to follow a slider. Lengths are in pixels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import contourpy
import numpy as np
from matplotlib.ticker import MaxNLocator

from plates.charts.style import COLOURS
from plates.errors import shortened
from plates.mechanics.numerics.arrays import Array

_LETTER, _ROW = 7, 14  # of a label
_MOST_VERTICES = 1500
_MOST_MARKED = 30  # points of a curve that each get a dot
_PALE, _DEEP = np.array([244, 248, 252]), np.array([132, 174, 218])


class Scale(NamedTuple):
    low: float
    high: float
    start: float
    stop: float
    log: bool = False
    words: Sequence[str] = ()  # for an axis of words, which stand at 0, 1, 2, ...

    def place(self, values: Array | float) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            low, high, at = map(np.log if self.log else np.asarray, (self.low, self.high, values))
            return np.asarray(self.start + (at - low) / (high - low) * (self.stop - self.start))

    def value(self, place: float) -> float:
        """Rounded to what a pixel resolves."""
        share = min(max((place - self.start) / (self.stop - self.start), 0), 1)
        if self.log:
            ratio = self.high / self.low
            value, width = self.low * ratio**share, self.low * ratio**share * math.log(ratio)
        else:
            value, width = self.low + share * (self.high - self.low), self.high - self.low
        return round(value, -math.floor(math.log10(width / 200)))

    @property
    def ticks(self) -> list[tuple[float, str]]:
        length = abs(self.stop - self.start)
        if self.words:
            labels = [shortened(word, 14) for word in self.words]
            step = math.ceil(len(labels) * (max(map(len, labels)) + 1) * _LETTER / length)
            return [(float(self.place(at)), labels[at]) for at in range(0, len(labels), step)]
        values = _round_values(
            self.low,
            self.high,
            max(3, int(length / (60 if self.start < self.stop else 38))),
            self.log,
        )
        return [(float(self.place(value)), f"{value:.8g}") for value in values]


class Mark(NamedTuple):
    line: str
    dots: str = ""
    colour: str = COLOURS[0]


class Label(NamedTuple):
    text: str
    x: float
    y: float
    colour: str


@dataclass
class Plot:
    width: int
    height: int
    x: Scale
    y: Scale
    curves: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    bands: list[Mark] = field(default_factory=list)
    contours: list[Mark] = field(default_factory=list)
    levels: list[Label] = field(default_factory=list)


def curve_plot(
    width: int,
    x: Array,
    curves: Array,
    labels: Sequence[str],
    log: str = "",
    words: Sequence[str] = (),
    joined: bool = True,
) -> Plot:
    """A row of `curves` for each label. What is not finite leaves a gap."""
    names = [shortened(label, 16 if width > 500 else 10) for label in labels]
    margin = 12 + _LETTER * max(1, *map(len, names))
    across = (-0.5, len(words) - 0.5) if words else _span(x, "x" in log, 0 if joined else 0.04)
    low, high = _span(curves, "y" in log, 0.04)
    if "y" not in log and -0.05 * high < low < high / 3 and not (curves < 0).any():
        low = 0
    plot = _frame(width, margin, across, (low, high), log, words)
    ends = []
    for number, (curve, name) in enumerate(zip(curves, names, strict=True)):
        kept = _outline(curve) if joined else slice(None)
        points = np.column_stack([plot.x.place(x[kept]), plot.y.place(curve[kept])])
        found = np.isfinite(points).all(axis=1)
        alone = found & ~np.r_[False, found[:-1]] & ~np.r_[found[1:], False]
        dotted = points[alone if joined and len(points) > _MOST_MARKED else found]
        dots = "".join(f"M{a:.1f} {b:.1f}h0" for a, b in dotted.tolist())
        colour = COLOURS[number % len(COLOURS)]
        plot.curves.append(Mark(_path(points) if joined else "", dots, colour))
        if name and found.any():
            last = points[found][points[found, 0].argmax()]
            ends.append(Label(name, plot.x.stop + 6, last[1], colour))
    plot.labels = _spread(ends, plot.y.start)
    return plot


def contour_plot(width: int, x: Array, y: Array, z: Array, log: str = "") -> Plot:
    """`z` has a row for each y."""
    plot = _frame(width, 18, _span(x, "x" in log), _span(y, "y" in log), log)
    if not np.isfinite(z).any():
        return plot
    low, high = _span(z, False)
    levels = _round_values(low, high, 12, 0 < 30 * low < high)
    places = plot.x.place(x), plot.y.place(y)
    tracer = contourpy.contour_generator(*places, np.ma.masked_invalid(z), fill_type="OuterOffset")
    edges = [-math.inf, *levels, math.inf]
    for number in range(len(edges) - 1):
        shapes, offsets = tracer.filled(edges[number], edges[number + 1])[:2]
        rings = (np.split(s, o[1:-1]) for s, o in zip(shapes, offsets, strict=True))  # type: ignore[arg-type, index]
        shade = np.rint(_PALE + (_DEEP - _PALE) * number / max(len(levels), 1)).astype(int)
        outline = "".join(_path(ring) for each in rings for ring in each)
        plot.bands.append(Mark(outline, colour="#{:02x}{:02x}{:02x}".format(*shade)))
    for level in levels:
        lines = [np.asarray(line) for line in tracer.lines(level)]
        plot.contours.append(Mark("".join(map(_path, lines))))
        for line in sorted(lines, key=len)[-8:]:
            _label_level(plot, f"{level:.8g}", line)
    return plot


def _label_level(plot: Plot, text: str, line: Array) -> None:
    """As near the line's middle as there is room."""
    half = _LETTER * len(text) / 2
    for at in np.argsort(np.abs(np.arange(len(line)) - len(line) / 2)):
        a, b = line[at].tolist()
        inside = plot.x.start + half < a < plot.x.stop - half
        inside &= plot.y.stop + _ROW / 2 < b < plot.y.start - _ROW / 2
        if inside and all(abs(a - o.x) > 2 * half + 8 or abs(b - o.y) > _ROW for o in plot.levels):
            plot.levels.append(Label(text, a, b, COLOURS[0]))
            return


def _frame(
    width: int,
    margin: int,
    x: tuple[float, float],
    y: tuple[float, float],
    log: str,
    words: Sequence[str] = (),
) -> Plot:
    height = min(max(int(0.62 * width), 280), 460)
    up = Scale(*y, height - 24, 10, "y" in log)
    left = 10 + _LETTER * max([3, *(len(text) for _, text in up.ticks)])
    return Plot(width, height, Scale(*x, left, width - margin, "x" in log, words), up)


def _span(values: Array, log: bool, pad: float = 0.0) -> tuple[float, float]:
    usable = values[np.isfinite(values) & (values > 0 if log else True)]
    low, high = (float(usable.min()), float(usable.max())) if usable.size else (1.0, 1.0)
    if log:
        factor = (high / low) ** pad if high > 1.000001 * low else 1.1
        return low / factor, high * factor
    room = pad * (high - low) if high - low > 1e-6 * abs(high) else 0.1 * abs(high) or 1.0
    return low - room, high + room


def _round_values(low: float, high: float, most: int, log: bool) -> list[float]:
    values = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    if log and high > 8 * low:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        decades = math.log10(high / low)
        steps = (1, 2, 5) if 3 * decades <= most + 1 else (1,)
        values = [s * 10.0**p for p in powers[:: math.ceil(decades / most)] for s in steps]
    slack = 1e-9 * (low if log else high - low)
    return [float(v) * (abs(v) > slack) + 0.0 for v in values if low - slack <= v <= high + slack]


def _outline(curve: Array) -> Array | slice:
    """Of a long curve, the lowest and highest point of each run, so that no peak or gap is lost."""
    if len(curve) <= _MOST_VERTICES:
        return slice(None)
    run = math.ceil(2 * len(curve) / _MOST_VERTICES)
    runs = np.pad(curve, (0, -len(curve) % run), mode="edge").reshape(-1, run)
    starts = run * np.arange(len(runs))
    kept = np.r_[0, starts + runs.argmin(axis=1), starts + runs.argmax(axis=1), len(curve) - 1]
    return np.unique(kept)


def _path(points: Array) -> str:
    parts, pen = [], "M"
    for a, b in points.tolist():
        is_there = math.isfinite(a + b)
        parts.append(f"{pen}{a:.1f} {b:.1f}" * is_there)
        pen = "L" if is_there else "M"
    return "".join(parts)


def _spread(labels: list[Label], bottom: float) -> list[Label]:
    """In their curves' order, a row apart."""
    ordered = sorted(labels, key=lambda label: label.y)
    rows = _ROW * np.arange(len(ordered))
    tops = np.maximum.accumulate([label.y for label in ordered] - rows)
    levels = np.minimum(tops, bottom - _ROW * (len(ordered) - 1)) + rows
    return [label._replace(y=level) for label, level in zip(ordered, levels, strict=True)]
