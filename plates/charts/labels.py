"""Writes each curve's label on the curve, where it covers no other label and fewest other curves.

A curve that runs too close to its neighbours gets its label beside it, with a leader.
"""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text

from plates.charts.style import LABEL_SIZE
from plates.mechanics.numerics.arrays import Array

_SPACING = 2.0  # points between the samples of a curve
_LEADERS = list(product((16, 28, 44, 64), np.radians([45, 90, 135, 225, 270, 315])))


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


def place_labels(axes: Axes, labels: Sequence[Label]) -> None:
    scale = 72 / axes.figure.dpi
    frame = axes.bbox.get_points() * scale
    traces = [_trace(axes, label, scale, frame) for label in labels]
    taken = np.empty((0, 2))
    to_data = axes.transData.inverted()
    # Short curves have the fewest places to choose from, so they choose first.
    for index in sorted(range(len(labels)), key=lambda index: len(traces[index])):
        label, own = labels[index], traces[index]
        if not label.text or not len(own):
            continue
        text = axes.text(
            0, 0, label.text, size=LABEL_SIZE, color=label.colour, ha="center", va="center"
        )
        half = np.array(text.get_window_extent().size) * scale / 2 + (1.5, 0.5)
        others = np.vstack([np.empty((0, 2)), *traces[:index], *traces[index + 1 :]])
        spot = min(_spots(own, others, taken, half, frame), key=lambda spot: spot.cost)
        _write(text, to_data.transform(spot.centre / scale), spot.angle)
        taken = np.vstack([taken, _filled(spot, half)])
        if spot.anchor is not None:
            offset = spot.anchor - spot.centre
            start = spot.centre + offset * min(1, 1 / np.abs(offset / half).max())
            ends = to_data.transform(np.array([start, spot.anchor]) / scale)
            axes.plot(
                *ends.T, color=label.colour, lw=0.5, marker=".", ms=3, markevery=[1], zorder=4
            )
            taken = np.vstack([taken, np.linspace(start, spot.anchor, 20)])


def _write(text: Text, position: Array, angle: float) -> None:
    box = {"boxstyle": "square,pad=0.08", "facecolor": "white", "linewidth": 0}
    text.set(position=tuple(position), rotation=math.degrees(angle), rotation_mode="anchor")
    text.set(bbox=box, zorder=5, gid="curve-label")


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


def _spots(own: Array, others: Array, taken: Array, half: Array, frame: Array) -> list[_Spot]:
    def cost(centre: Array, angle: float) -> float:
        cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
        reach = np.array([half[0] * cos + half[1] * sin, half[0] * sin + half[1] * cos]) + 1
        outside = np.maximum(np.r_[frame[0] + reach - centre, centre + reach - frame[1]], 0).sum()
        gap = _gaps(others, centre, angle, half)
        crowding = 6 * np.count_nonzero(gap < 1) + 4 / (1 + max(gap.min(initial=30), 0))
        overlaps = np.count_nonzero(_gaps(taken, centre, angle, half) < 2)
        return float(1000 * outside + 300 * overlaps + crowding)

    spots = []
    reach = math.ceil(half[0] / _SPACING)
    for index in range(reach, len(own) - reach, max(2, len(own) // 120)):
        covered = own[index - reach : index + reach + 1]
        run = covered[-1] - covered[0]
        angle = (math.atan2(run[1], run[0]) + math.pi / 2) % math.pi - math.pi / 2
        # A label on a cusp would hide the very thing that the chart is there to show.
        bend = float(_gaps(covered, own[index], angle, np.array([half[0] + 2 * _SPACING, 0])).max())
        hidden = int(np.sum(_gaps(own, own[index], angle, half) < 2)) - len(covered) - 2
        taste = (
            abs(angle) + abs(index / len(own) - 0.6) + 20 * max(bend - 0.7, 0) + 6 * max(hidden, 0)
        )
        spots.append(_Spot(cost(own[index], angle) + taste, own[index], angle))
    if spots and min(spot.cost for spot in spots) < 12:
        return spots
    for anchor in own[:: max(1, len(own) // 24)]:
        shared = 20 / (1 + np.hypot(*(others - anchor).T).min(initial=30))
        for length, turn in _LEADERS:
            direction = np.array([math.cos(turn), math.sin(turn)])
            centre = anchor + direction * (length + half * (0.7, 0))
            path = np.linspace(anchor, centre, 12)[:, None]
            crossed = 300 * np.count_nonzero(np.abs(path - taken).max(axis=2) < 2.5)
            hidden = 6 * int(np.sum(_gaps(own, centre, 0, half) < 1))
            total = cost(centre, 0) + 8 + length / 8 + shared + crossed + hidden
            spots.append(_Spot(total, centre, 0.0, anchor))
    return spots


def _gaps(points: Array, centre: Array, angle: float, half: Array) -> Array:
    """How far each point lies outside a turned box; negative inside."""
    local = np.abs((points - centre) @ _rotation(angle)) - half
    return np.maximum(local[:, 0], local[:, 1])


def _filled(spot: _Spot, half: Array) -> Array:
    sides = [np.linspace(-side, side, math.ceil(side / 1.5) + 1) for side in half]
    return spot.centre + np.array(list(product(*sides))) @ _rotation(spot.angle).T


def _rotation(angle: float) -> Array:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
