"""Discs whose deflection is a Fourier series of powers of r (Nádai §47): on points, and sectors."""

import math

import numpy as np

from plates.mechanics.numerics.arrays import Array


def _edge_values(power: Array | float, order: Array, nu: float) -> dict[str, Array]:
    """What r^power·cos(order·θ) gives at r = 1; inside, a moment goes as r^(power − 2)."""
    radial, hoop = power * (power - 1) + 0 * order, power - order**2
    return {
        "w": np.ones_like(order),
        "slope": power + 0 * order,
        "mr": -radial - nu * hoop,
        "mt": -hoop - nu * radial,
        "v": -(power**2 - order**2) * (power - 2) + (1 - nu) * order**2 * (power - 1),
    }


def on_points(supports: int, nu: float, terms: int, r: Array, angle: Array) -> dict[str, Array]:
    """What a unit load's rest on equally spaced edge points adds to its rest on the whole edge.

    On the grid of r and angle, in radians from a support.
    """
    order = supports * np.arange(1.0, terms + 1)
    low, high = _edge_values(order, order, nu), _edge_values(order + 2, order, nu)
    scale = -1 / math.pi / (low["v"] * high["mr"] - high["v"] * low["mr"])
    first, second = scale * high["mr"], -scale * low["mr"]
    waves = np.cos(np.outer(order, angle))
    waves[-1] /= 2  # between the supports the terms alternate, and this halves the last swing
    found = {}
    for name in ("w", "mr", "mt"):
        powers = r[:, None] ** (order - 2 * (name != "w"))
        found[name] = powers * (first * low[name] + second * high[name] * r[:, None] ** 2) @ waves
    # Under a support the terms fall as 1/order³, so the rest of the sum is known.
    at_support = first + second
    found["w"] -= at_support.sum() + at_support[-1] * terms**3 / (2 * (terms + 0.5) ** 2)
    return found


def sector(
    opening: float, edge: str, restraint: float, nu: float, terms: int, r: Array, angle: Array
) -> dict[str, Array]:
    """Under a unit uniform load, with the straight edges simply supported; angles in radians."""
    odd = np.arange(1.0, 2 * terms, 2)
    # The particular solution r⁴ resonates at orders 2 and 4, so those are neared from both sides.
    exact = math.pi * odd / opening
    gap = np.where(np.minimum(abs(exact - 2), abs(exact - 4)) < 2e-5, 1e-4, 0.0)
    waves = np.sin(np.outer(exact, angle))
    waves[-1] /= 2
    found = dict.fromkeys(("w", "mr", "mt"), np.zeros((len(r), len(angle))))
    orders, r = (exact - gap, exact + gap) if gap.any() else (exact,), r[:, None]
    for order in orders:
        powers = (order, order + 2, 4.0 + 0 * order)
        values = [_edge_values(power, order, nu) for power in powers]
        for each in values:
            each["spring"] = (
                each["mr"] - restraint * each["slope"] if restraint < math.inf else each["slope"]
            )
        held = {"S": ("w", "mr"), "C": ("w", "slope"), "E": ("w", "spring"), "F": ("mr", "v")}[edge]
        rows = np.array([[each[name] for each in values] for name in held]).transpose(2, 0, 1)
        particular = 4 / (math.pi * odd * (16 - order**2) * (4 - order**2))
        amounts = np.linalg.solve(rows[:, :, :2], -rows[:, :, 2:])[:, :, 0].T * particular
        rising, lowered = r**order, r ** (order - 2)
        for name in found:
            shapes = (rising, rising * r**2, r**4) if name == "w" else (lowered, rising, r**2)
            parts = zip((*amounts, particular), shapes, values, strict=True)
            radial = sum(amount * each[name] * shape for amount, shape, each in parts)
            found[name] = found[name] + radial @ waves / len(orders)
    return found
