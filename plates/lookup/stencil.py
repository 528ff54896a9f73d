"""Where a value falls on one axis."""

import math
from typing import Any

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Flag, Number, Numbers
from plates.io.parsing import known_name, number, shown
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.stencil import SAME, Stencil

_ANY_LIST = Numbers(Number(-1e300, 1e300, infinite=True), 10_000)


def locate(coordinate: Array, raw: object, log: bool = False) -> int | Stencil:
    """The index of the node that `raw` names, or the stencil about it.

    `log` marks a log axis that its uneven nodes would not show to be one.
    """
    if coordinate.dtype.kind not in "fi":
        return _named(coordinate.tolist(), raw)
    value = number(raw)
    if (matches := np.isclose(coordinate, value, rtol=SAME, atol=0)).any():
        return int(np.flatnonzero(matches)[0])
    nodes = np.sort(coordinate)
    if coordinate.dtype.kind == "i":
        listing = ", ".join(map(str, nodes[:20]))
        raise InputError(f"{shown(value)} is not in the study, which has {listing}. Use --solve.")
    finite = nodes[np.isfinite(nodes)].tolist() or [math.inf]
    if not finite[0] < value < finite[-1]:
        also = ", and inf" if nodes[-1] > finite[-1] else ""
        raise InputError(
            f"{shown(value, 12)} is outside the study's range, {shown(finite[0], 12)} to "
            f"{shown(finite[-1], 12)}{also}. Use --solve to compute the point, or widen the study."
        )
    return Stencil.about(coordinate, np.array(value), log)


def agrees(stored: Any, raw: object) -> bool:
    """Whether a user's value names the stored one."""
    if stored is None:
        return False
    if isinstance(stored, bool):
        return Flag().parse(raw) == stored
    if isinstance(stored, str) and not stored.startswith("["):
        return stored.casefold() == str(raw).strip().casefold()
    one, other = _ANY_LIST.parse(stored), _ANY_LIST.parse(raw)
    return len(one) == len(other) and bool(np.allclose(one, other, rtol=SAME, atol=0))


def _named(labels: list[Any], raw: object) -> int:
    for index, label in enumerate(labels):
        if agrees(label, raw):
            return index
    return [str(label) for label in labels].index(known_name(raw, map(str, labels), "value"))
