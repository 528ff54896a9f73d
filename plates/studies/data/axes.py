"""The values of one swept parameter, from a list or a range."""

import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Choice, Count, Kind, Number, Numbers
from plates.io.parsing import listed, read_keys, shown

LONGEST_AXIS = 2_000_000
LONGEST_REFINED_AXIS = 4000
_FINITE = Number(-1e300, 1e300)
_RANGE_KEYS = {
    "from": _FINITE.parse,
    "to": _FINITE.parse,
    "step": _FINITE.parse,
    "points": Count(1, LONGEST_AXIS).parse,
    "spacing": Choice(("linear", "log")).parse,
    "refine": Number(1e-7, 0.5).parse,
}


class Refinement(NamedTuple):
    """A range that is to get as many values as interpolating the main output needs."""

    start: float
    stop: float
    tolerance: float
    log: bool
    error: float | None = None  # of interpolation, once the values have been placed


def axis_refinement(raw: object, kind: Kind) -> Refinement | None:
    """Of an axis that `axis_values` has accepted."""
    ranges = [read_keys(item, _RANGE_KEYS) for item in listed(raw) if isinstance(item, Mapping)]
    ranges = [keys for keys in ranges if "refine" in keys]
    if not ranges:
        return None
    if len(ranges) > 1:
        raise InputError("two ranges have refine. Give one that spans both.")
    if not isinstance(kind, Number | Numbers):
        raise InputError(f"refine needs a continuous parameter, and this is {kind}. Give step.")
    (keys,) = ranges
    start, stop = sorted((keys["from"], keys["to"]))
    return Refinement(start, stop, keys["refine"], keys.get("spacing") == "log")


def axis_values(raw: object, kind: Kind) -> tuple[Any, ...]:
    """Ranges in a list merge with its other values: [0, {from: 1, to: 9, step: 2}, inf]."""
    parts = [] if raw is None or (isinstance(raw, str) and not raw) else listed(raw)
    items: list[Any] = []
    ranged = any(issubclass(kind, Mapping) for kind in set(map(type, parts)))
    for item in parts:
        items += _range(item) if ranged and isinstance(item, Mapping) else [item]
        if len(items) > LONGEST_AXIS:
            raise InputError(f"the axis is past the limit of {LONGEST_AXIS:,} values. Give fewer.")
    values = tuple(map(kind.parse, items))
    if not values:
        raise InputError("the axis is empty. Give a list of values, or from, to and points.")
    if len(parts) > 1 and ranged:
        return tuple(sorted(set(values)))
    if len(set(values)) < len(values):
        repeated = Counter(values).most_common(1)[0][0]
        raise InputError(f"the value {shown(repeated)} occurs twice. Keep one.")
    return values


def _range(raw: Mapping) -> list[float]:
    keys = read_keys(raw, _RANGE_KEYS)
    counts = ("points" in keys) + ("step" in keys)
    if "from" not in keys or "to" not in keys or counts > 1 or not (counts or "refine" in keys):
        raise InputError("a range needs from, to, and one of points and step, or refine.")
    if "refine" not in keys:
        return _evenly_spaced(keys)
    start, stop = sorted((keys["from"], keys["to"]))
    if start == stop or (keys.get("spacing") == "log" and start <= 0):
        raise InputError("refine needs from and to to differ, and with log spacing to be above 0.")
    own = _evenly_spaced(keys) if counts else []
    if len(own) > LONGEST_REFINED_AXIS:
        raise InputError(
            f"a refined axis holds up to {LONGEST_REFINED_AXIS:,} values. Start it with fewer."
        )
    first = _first_values(start, stop, keys.get("spacing") == "log") if len(own) < 9 else []
    return sorted({start, stop, *own, *first})


def _first_values(start: float, stop: float, log: bool) -> list[float]:
    """Where refinement begins.

    The values are multiples of a power of two, so a wider range meets the same ones again. They
    are unevenly spaced, so that a curve with a period cannot pass for a straight line.
    """
    low, high = (math.log2(start), math.log2(stop)) if log else (start, stop)
    step = 2.0 ** math.floor(math.log2((high - low) / 8))
    whole = np.arange(math.floor(low / step), math.ceil(high / step))
    places = step * (whole[:, None] + [0, 3 / 8]).ravel()
    places = places[(places > low + step / 16) & (places < high - step / 16)]
    return [float(f"{value:.12g}") for value in (2**places if log else places)]


def _evenly_spaced(keys: dict[str, Any]) -> list[float]:
    start, stop = keys["from"], keys["to"]
    if keys.get("points") == 1 and start != stop:
        raise InputError("one point cannot span from and to. Give 2 points or more.")
    if keys.get("spacing") == "log":
        if "step" in keys or min(start, stop) <= 0:
            raise InputError("log spacing needs points, not step, and from and to above 0.")
        values = [float(f"{value:.14g}") for value in np.geomspace(start, stop, keys["points"])]
        return [start, *values[1:-1], stop][: keys["points"]]
    # Exact arithmetic, so that the third step of 0.1 is the 0.3 that a user will look up.
    first, span = _exact(start), _exact(stop) - _exact(start)
    if "points" in keys:
        count, step = keys["points"], span / max(keys["points"] - 1, 1)
    else:
        step = _exact(keys["step"])
        if not step or span / step < 0:
            raise InputError(
                "the axis is empty: step never leads from 'from' to 'to'. Check its sign."
            )
        count = math.floor(span / step + Fraction(1, 10**9)) + 1
        if count > LONGEST_AXIS:
            raise InputError(
                f"the step gives more than the limit of {LONGEST_AXIS:,} values. Widen it."
            )
    offset, stride = first.numerator * step.denominator, step.numerator * first.denominator
    divisor = first.denominator * step.denominator
    return [(offset + index * stride) / divisor for index in range(count)]


def _exact(value: float) -> Fraction:
    simple = Fraction(value).limit_denominator(10**6)
    return simple if float(simple) == value else Fraction(repr(value))
