"""Writes each curve's label on the curve, where it covers no other label and fewest other curves.

A curve that runs too close to its neighbours gets its label beside it, with a leader.
"""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from plates.charts.lettering import FAMILY, text_width
from plates.charts.style import LABEL_SIZE
from plates.mechanics.numerics.arrays import Array

_SPACING = 2.0  # points between the samples of a curve
_LEADERS = np.array(list(product((16, 28, 44, 64), np.radians([45, 90, 135, 225, 270, 315]))))
_GOOD_ENOUGH = 12.0  # the cost below which no leader is tried
_LONGEST_GAP = 90.0  # points of a curve that its label may hide at no cost
_SIDE_BY_SIDE, _CLASH = 40.0, 300.0  # costs
_AT_ONCE = 32  # spots


class Label(NamedTuple):
    """A curve in data coordinates. Without text it is only an obstacle."""

    x: Array
    y: Array
    text: str = ""
    colour: str = "black"
    joined: bool = True  # False for markers


class _Spot(NamedTuple):
    cost: float
    centre: Array
    angle: float
    anchor: Array | None = None


def place_labels(
    axes: Axes, labels: Sequence[Label], size: float = LABEL_SIZE, avoid: Sequence[Bbox] = ()
) -> bool:
    """Whether every label found a clear place. `avoid` has boxes in pixels, such as a legend's."""
    if not any(label.text for label in labels):
        return True
    scale = 72 / axes.figure.dpi
    frame = axes.bbox.get_points() * scale
    traces = [_trace(axes, label, scale, frame) for label in labels]
    taken, boxes, is_clear = np.empty((0, 2)), np.empty((0, 2, 2)), True
    for box in avoid:
        centre, half = box.get_points().mean(axis=0) * scale, np.array(box.size) * scale / 2
        taken = np.vstack([taken, _filled(_Spot(0, centre, 0.0), half)])
    to_data = axes.transData.inverted()
    # Short curves have the fewest places to choose from, so they choose first.
    for index in sorted(range(len(labels)), key=lambda index: len(traces[index])):
        label, own = labels[index], traces[index]
        if not label.text or not len(own):
            continue
        half = np.array([_width(axes, label.text, size) / 2 + 1.5, 0.6 * size])
        others = np.vstack([np.empty((0, 2)), *traces[:index], *traces[index + 1 :]])
        room = _Room(own, others, taken, boxes, half, frame)
        spot = room.on_the_curve()
        if spot.cost >= _GOOD_ENOUGH:
            spot = min(spot, room.beside_the_curve(), key=lambda spot: spot.cost)
        _write(axes, label, to_data.transform(spot.centre / scale), spot.angle, size)
        is_clear &= spot.cost < _CLASH
        boxes = np.vstack([boxes, [[spot.centre, _reach(half, np.array([spot.angle]))[0]]]])
        taken = np.vstack([taken, _filled(spot, half)])
        if spot.anchor is not None:
            offset = spot.anchor - spot.centre
            start = spot.centre + offset * min(1, 1 / np.abs(offset / half).max())
            x, y = to_data.transform(np.array([start, spot.anchor]) / scale).T
            axes.add_artist(
                Line2D(x, y, color=label.colour, lw=0.6, marker=".", ms=4, markevery=[1], zorder=4)
            )
            taken = np.vstack([taken, np.linspace(start, spot.anchor, 20)])
    return is_clear


def traced(axes: Axes, labels: Sequence[Label]) -> Array:
    """Points along all that these curves show, in pixels."""
    scale = 72 / axes.figure.dpi
    traces = (_trace(axes, each, scale, axes.bbox.get_points() * scale) for each in labels)
    return np.vstack([np.empty((0, 2)), *traces]) / scale


def _width(axes: Axes, text: str, size: float) -> float:
    if rcParams["font.family"] == [FAMILY]:
        return text_width(text, size)
    measured = Text(text=text, size=size, figure=axes.figure)
    return measured.get_window_extent().width * 72 / axes.figure.dpi


def _reach(half: Array, angles: Array) -> Array:
    """Half the size of the upright box around a label, at each angle."""
    return half * np.abs(np.cos(angles))[:, None] + half[::-1] * np.abs(np.sin(angles))[:, None]


def _write(axes: Axes, label: Label, position: Array, angle: float, size: float) -> None:
    axes.text(
        position[0],
        position[1],
        label.text,
        size=size,
        color=label.colour,
        ha="center",
        va="center",
        rotation=math.degrees(angle),
        rotation_mode="anchor",
        bbox={"boxstyle": "square,pad=0.08", "facecolor": axes.get_facecolor(), "linewidth": 0},
        zorder=5,
        gid="curve-label",
    )


def _trace(axes: Axes, label: Label, scale: float, frame: Array) -> Array:
    """Evenly spaced points, in typographic points, along the visible part."""
    with np.errstate(all="ignore"):
        points = axes.transData.transform(np.column_stack([label.x, label.y])) * scale
    points[(np.abs(points) > 1e5).any(axis=1)] = math.nan
    if label.joined:
        runs = np.ma.clump_unmasked(np.ma.masked_invalid(points.sum(axis=1))) if len(points) else []
        points = np.vstack([points[:1], *(_evenly(points[run]) for run in runs)])
    else:
        ring = 4 * np.array([(math.cos(turn), math.sin(turn)) for turn in range(19)])
        points = (points[:, None] + ring).reshape(-1, 2)
    return points[((points >= frame[0] - 0.5) & (points <= frame[1] + 0.5)).all(axis=1)]


def _evenly(run: Array) -> Array:
    length = np.r_[0, np.hypot(*np.diff(run, axis=0).T).cumsum()]
    steps = np.arange(0, length[-1], _SPACING)
    return np.column_stack([np.interp(steps, length, run[:, axis]) for axis in (0, 1)])


class _Room(NamedTuple):
    """What one label must keep clear of, as points. `half` is half the label's size."""

    own: Array
    others: Array
    taken: Array
    boxes: Array  # the centre and reach of each earlier label
    half: Array
    frame: Array

    def on_the_curve(self) -> _Spot:
        own, half = self.own, self.half
        reach = math.ceil(half[0] / _SPACING)
        places = np.arange(reach, len(own) - reach, max(2, len(own) // 120))
        if not len(places):
            return _Spot(math.inf, own[0], 0.0)
        centres, covered = own[places], own[places[:, None] + np.arange(-reach, reach + 1)]
        run = covered[:, -1] - covered[:, 0]
        angles = (np.arctan2(run[:, 1], run[:, 0]) + math.pi / 2) % math.pi - math.pi / 2
        # A label on a cusp would hide the very thing that the chart is there to show.
        bend = _gaps(covered, centres, angles, np.array([half[0] + 2 * _SPACING, 0])).max(axis=1)
        taste = np.abs(angles) + np.abs(places / len(own) - 0.6) + 20 * np.maximum(bend - 0.7, 0)
        taste += max(2 * half[0] - _LONGEST_GAP, 0) / 2

        def hiding(some: Array) -> Array:
            hidden = (_gaps(own, centres[some], angles[some], half) < 2).sum(axis=1)
            return 6 * np.maximum(hidden - covered.shape[1] - 2, 0)

        cost, best = self._cheapest(centres, angles, taste, hiding)
        return _Spot(cost, centres[best], float(angles[best]))

    def beside_the_curve(self) -> _Spot:
        own, half = self.own, self.half
        anchors = own[:: max(1, len(own) // 48)]
        nearest = np.linalg.norm(self.others - anchors[:, None], axis=2).min(axis=1, initial=30)
        # Where curves run together, a leader would not tell which of them it means.
        clear = nearest >= min(0.6 * nearest.max(), 4)
        step = 1 + clear.sum() // 24
        anchors, nearest = anchors[clear][::step], nearest[clear][::step]
        length, turn = _LEADERS.T
        steps = np.column_stack([np.cos(turn), np.sin(turn)]) * (length[:, None] + half * (0.7, 0))
        taste = (8 + length / 8 + 40 / (1 + nearest[:, None])).ravel()
        centres = (anchors[:, None] + steps).reshape(-1, 2)
        anchors, angles = np.repeat(anchors, len(steps), axis=0), np.zeros(len(centres))

        def hiding(some: Array) -> Array:
            leader = centres[some] - anchors[some]
            middles, slopes = anchors[some] + leader / 2, np.arctan2(leader[:, 1], leader[:, 0])
            strips = np.column_stack([np.hypot(*leader.T) / 2, 0 * slopes])[:, None]
            crossed = (_gaps(self.taken, middles, slopes, strips) < 2).sum(axis=1)
            hidden = (_gaps(own, centres[some], angles[some], half) < 1).sum(axis=1)
            passed = (_gaps(self.others, middles, slopes, strips) < 1.5).sum(axis=1)
            return _CLASH * crossed + 6 * hidden + np.minimum(passed, 8)

        cost, best = self._cheapest(centres, angles, taste, hiding)
        return _Spot(cost, centres[best], 0.0, anchors[best])

    def _cheapest(
        self, centres: Array, angles: Array, taste: Array, hiding: Callable[[Array], Array]
    ) -> tuple[float, int]:
        """Branch and bound: what a spot covers is counted only while it could still win."""
        half, frame = self.half, self.frame
        reach = _reach(half, angles) + 1
        beyond = np.hstack([frame[0] + reach - centres, centres + reach - frame[1]])
        bounds = taste + 1000 * np.maximum(beyond, 0).sum(axis=1)
        # Slanting labels that stand side by side are hard to tell apart.
        apart = np.abs(centres[:, None] - self.boxes[:, 0]) > reach[:, None] + self.boxes[:, 1]
        bounds += _SIDE_BY_SIDE * (~apart.any(axis=2)).sum(axis=1)
        order, best = np.argsort(bounds, kind="stable"), (math.inf, 0)
        for start in range(0, len(order), _AT_ONCE):
            some = order[start : start + _AT_ONCE]
            if bounds[some[0]] >= best[0]:
                break
            gaps = _gaps(self.others, centres[some], angles[some], half)
            nearest = np.maximum(gaps.min(axis=1, initial=30), 0)
            overlaps = (_gaps(self.taken, centres[some], angles[some], half) < 2).sum(axis=1)
            crowding = 6 * (gaps < 1).sum(axis=1) + 4 / (1 + nearest) + _CLASH * overlaps
            costs = bounds[some] + crowding + hiding(some)
            best = min(best, (float(costs.min()), int(some[costs.argmin()])))
        return best


def _gaps(points: Array, centres: Array, angles: Array, half: Array) -> Array:
    """How far each point (a column) lies outside each turned box (a row); negative inside."""
    points, centres, half = (each.astype(np.float32) for each in (points, centres, half))
    x, y = points[..., 0] - centres[:, :1], points[..., 1] - centres[:, 1:]
    if angles.any():
        cos, sin = (turn(angles, dtype=np.float32)[:, None] for turn in (np.cos, np.sin))
        x, y = x * cos + y * sin, y * cos - x * sin
    return np.maximum(np.abs(x) - half[..., 0], np.abs(y) - half[..., 1])


def _filled(spot: _Spot, half: Array) -> Array:
    sides = [np.linspace(-side, side, math.ceil(side / 1.5) + 1) for side in half]
    x, y = (each.ravel() for each in np.meshgrid(*sides))
    cos, sin = math.cos(spot.angle), math.sin(spot.angle)
    return spot.centre + np.column_stack([x * cos - y * sin, x * sin + y * cos])
