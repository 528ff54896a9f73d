"""How far a reading between a curve's solved points may be from the truth.

A chart joins its points by lines that are straight on its own scales. On those scales, an even
curvature κ puts an interval of width h in error by κh²/8. What κ does not explain of the bends at
the interval's ends may be a cusp, and adds h/4 times as much.
"""

from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array

TRUE_WITHIN = 0.01  # past this, a stretch too narrow to see is marked as unresolved
_UNSEEN = 1 / 400  # of an axis: about the width of a curve's line
_NEAR_ZERO = 0.05  # of a curve's peak: the least size that errors count against, on a linear axis
_STEEP = 5.0  # the slope on the page past which a curve is not read as y against x
_CLEAR = 0.03  # of an axis: the room between a marker and the frame
_MARGIN = 1.25  # on the curvature, which is known only at the nodes


class Scale(NamedTuple):
    low: float
    high: float
    log: bool

    def shares(self, values: Array) -> Array:
        """Places along the axis: 0 at its start and 1 at its end. NaN if off the scale."""
        with np.errstate(divide="ignore", invalid="ignore"):
            low, high, at = (np.log(v) if self.log else v for v in (self.low, self.high, values))
            return np.where(np.isfinite(at), (at - low) / (high - low), np.nan)

    def holds(self, values: Array) -> Array:
        return np.abs(self.shares(values) - 0.5) <= 0.5 + 1e-9

    def around(self, values: Array) -> tuple[float, float]:
        """Its ends, moved out as far as holding these values clear of the frame needs."""
        shares = self.shares(values)
        first = np.fmin.reduce(shares - _CLEAR, initial=0.0)
        at = np.array([first, np.fmax.reduce(shares + _CLEAR, initial=1.0)])
        if self.log:
            low, high = self.low ** (1 - at) * self.high**at
        else:
            low, high = self.low * (1 - at) + self.high * at
        return float(low), float(high)

    def sizes(self, values: Array) -> Array:
        """At each value, the length on the axis that a relative error of 1 stands for."""
        if self.log:
            return np.full(len(values), 1 / np.log(self.high / self.low))
        peak = np.fmax.reduce(np.abs(np.clip(values, self.low, self.high)))
        return np.maximum(np.abs(values), _NEAR_ZERO * peak) / (self.high - self.low)


class Doubt(NamedTuple):
    """Of each interval of a curve."""

    between: Array  # the relative error of interpolation; 0 in a gap
    drawn: Array  # whether it reaches into the frame
    unresolved: Array  # whether it holds a spike, a jump or an end, in a width too small to see

    def worst(self, noise: Array) -> float:
        """With the points' own error, of what is drawn and not marked as unresolved."""
        total = self.between + np.nan_to_num(np.fmax(noise[1:], noise[:-1]))
        return float(total[self.drawn & ~self.unresolved].max(initial=0.0))


def doubt_of(
    place: Array, value: Array, noise: Array, along: Scale, across: Scale, is_path: bool = False
) -> Doubt:
    """`noise` is the points' own relative error. `is_path` says that `place` is an output too."""
    u, v, at_nodes = along.shares(place), across.shares(value), across.sizes(value)
    steps, rises, sizes = np.diff(u), np.diff(v), _lesser(at_nodes)
    drawn = _meets_frame(u) & _meets_frame(v)
    with np.errstate(divide="ignore", invalid="ignore"):
        widths = np.where(np.abs(steps) > 1e-12, np.abs(steps), np.nan)
        bends = np.diff(rises / widths)
        turns_back = (steps[drawn] > 0).any() and (steps[drawn] < 0).any()
        if is_path and (turns_back or not (np.abs(rises / widths)[drawn] < _STEEP).all()):
            # It is read along the normal, by a change of both coordinates in one proportion.
            widths = np.where(np.hypot(steps, rises) > 1e-6, np.hypot(steps, rises), np.nan)
            turns = np.diff(np.arctan2(rises, steps) + 0 * widths)
            bends = (turns + np.pi) % (2 * np.pi) - np.pi
            sizes = (np.abs(steps) * sizes + np.abs(rises) * _lesser(along.sizes(place))) / widths
        own = np.nan_to_num(noise * at_nodes, posinf=0.0)
        gaps = _gaps(widths, bends, _lesser((own[1:] + own[:-1]) / widths))
        # Two points alone tell nothing of the bend between them.
        gaps = np.where(np.isnan(gaps), np.abs(rises) / 2, gaps)
        between = np.where((gaps > 1e-12) & (sizes > 0), gaps / sizes, 0.0)
    allowed = np.fmax(TRUE_WITHIN, np.fmax(noise[1:], noise[:-1]))
    return Doubt(between, drawn, (between > allowed) & ~(widths > _UNSEEN))


def _gaps(widths: Array, bends: Array, noise: Array) -> Array:
    """Between each chord and the curve. `noise` is the bend that the points' errors could make."""
    spans = (widths[1:] + widths[:-1]) / 2

    def near(values: Array) -> Array:
        """For each interval, at its own two nodes (rows 1 and 2) and the next on either side."""
        padded = np.pad(values, 2, constant_values=np.nan)
        return np.array([padded[start : start + len(widths)] for start in range(4)])

    curvatures = near(bends / spans)
    # A cusp shows at the interval's own nodes, so the even part is what both outer ones show.
    outer: Array = np.where(np.isnan(curvatures[[0, 3]]), curvatures[[1, 2]], curvatures[[0, 3]])
    outer = np.where(np.isnan(outer), curvatures[[2, 1]], outer)
    low, high, inner = np.fmin(*outer), np.fmax(*outer), np.nansum(curvatures[1:3], axis=0)
    # Where they disagree, one of them has a cusp too, and the other may hide a part of this one.
    opposed = np.asarray(np.where(inner > 0, low, high))
    hidden = opposed * (np.abs(opposed) < np.abs(inner))
    even = np.nan_to_num(np.where(low * high < 0, hidden, np.clip(0, low, high)))
    rest = np.maximum(np.abs(curvatures - even) * near(spans) - near(noise), 0)[1:3]
    # At the end of a curve only one bend is known, and a cusp close to the end hardly shows in it.
    cusp = np.where(np.isnan(rest).any(axis=0), 3 * np.fmax(*rest), rest.sum(axis=0))
    smooth = np.where(even * inner > 0, _MARGIN * np.abs(even) * widths**2 / 8, 0.0)
    return smooth + cusp * widths / 4


def _lesser(values: Array) -> Array:
    return np.minimum(values[1:], values[:-1])


def _meets_frame(shares: Array) -> Array:
    ends = shares[1:], shares[:-1]
    return (np.maximum(*ends) >= 0) & (np.minimum(*ends) <= 1)
