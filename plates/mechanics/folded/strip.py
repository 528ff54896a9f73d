"""One wall's integrals across its width.

With s across the wall and X(x) any function along it, the wall moves by u = U(s)·X′ along x, by
v = V(s)·X across, and by w = W(s)·X out of its plane. Every energy is then a sum of products of
one integral along x and one of those here.

A wall's unknowns run: u, the movements along y and z, and the rotation, at its first fold; the
same at its second; then the polynomials of U, V and W that vanish at both.
"""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from plates.mechanics.basis.element import Element, Integral, integrate
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.folded.wall import Corner
from plates.mechanics.numerics.arrays import Array

U, Y, Z, ROTATION = range(4)
AT_FOLD = 4
# A clamp is a spring this many times as stiff as a square piece of the wall that it holds.
CLAMP = 1e7
# It holds a web's end plane in this many Legendre terms. To hold every point would be singular at
# the foot: the factor would converge very slowly, to a value about 0.5% higher.
_CLAMPED_TERMS = 3


class Form(IntEnum):
    """A matrix of the cross-section. The first four are stiffnesses, named by their use."""

    CURVATURES = 0  # ∫ C·U² + D·W², times X″², with C = Et/(1 − ν²)
    SLOPES = 1  # ∫ Gt·(U′ + V)² + 2(1 − ν)·D·W′², times X′²
    VALUES = 2  # ∫ C·V′² + D·W″², times X²
    POISSON = 3  # ∫ ν·C·U·V′ + ν·D·W·W″, times X″·X
    THRUST = 4  # ∫ t·W², and ∫ t·V² too in a stiffener
    THRUST_RAMP = 5  # the same, weighted by y/b
    WEB_DEFLECTION = 6  # ∫ t·V² in a stiffener's web
    WEB_ROTATION = 7  # how far a web's U is from uniform, on the scale of ∫ C·U′²
    PLATE_W = 8  # the rest are of the plate alone: ∫ W²
    PLATE_SLOPE = 9  # ∫ W′²
    PLATE_SHEAR = 10  # ∫ W·W′


class Degrees(NamedTuple):
    bending: int  # of W
    membrane: int  # of U and V

    @property
    def own(self) -> int:
        """The number of unknowns that belong to no fold."""
        return 2 * (self.membrane - 1) + self.bending - 3


class Strip(NamedTuple):
    """All that a wall's matrices depend on."""

    width: float
    direction: Corner
    thickness: float
    degrees: Degrees
    modulus: float
    nu: float
    axial: float = 1.0
    twisting: float = 1.0
    is_plate: bool = False
    is_web: bool = False


class Entries(NamedTuple):
    rows: Array
    columns: Array
    values: Array  # one row for each form


# The products that occur, as a field and its derivative's order for each of the two factors.
_PRODUCTS = (
    *("U0U0", "U1U1", "U1V0", "V0U1", "V0V0", "V1V1", "U0V1"),
    *("W0W0", "W1W1", "W2W2", "W0W2", "W0W1", "V0V0ramp", "W0W0ramp", "U1U1tilt"),
)
_ORDERS = np.array([int(name[1]) + int(name[3]) for name in _PRODUCTS])


@lru_cache(maxsize=512)
def strip_entries(strip: Strip) -> Entries:
    """The entries of every form. Its ramp runs from 0 to 1 across the wall."""
    rows, columns, products = unit_entries(strip.degrees, strip.direction, strip.is_web)
    weights = _weights(strip) * strip.width ** (1.0 - _ORDERS)
    scale = np.ones(2 * AT_FOLD + strip.degrees.own)
    scale[ROTATION] = scale[AT_FOLD + ROTATION] = strip.width
    return Entries(rows, columns, weights @ products * (scale[rows] * scale[columns]))


@lru_cache(maxsize=256)
def unit_entries(degrees: Degrees, direction: Corner, is_web: bool) -> Entries:
    """Those of each product, in a wall of unit width. Walls of any size have the same pattern."""
    turn = _from_folds(degrees, direction, 1.0)
    products = turn.T @ _unit_products(degrees) @ turn
    products[_PRODUCTS.index("U1U1tilt")] *= is_web
    occupied = products.any(axis=0)
    rows, columns = np.nonzero(occupied | occupied.T)
    return Entries(rows, columns, products[:, rows, columns])


def strip_fields(strip: Strip, xi: Array, order: int = 0) -> Array:
    """A derivative of U, V and W, at shares of the width (rows), for each unknown (columns)."""
    element, fields = _fields(strip.degrees)
    values = element.evaluate(xi, order) / strip.width**order
    turn = _from_folds(strip.degrees, strip.direction, strip.width)
    return values @ np.array([*fields.values()]) @ turn


def strip_movement(strip: Strip, xi: Array) -> Array:
    """Likewise the movements along y and along z."""
    _, v, w = strip_fields(strip, xi)
    cos, sin = strip.direction
    return np.array([cos * v - sin * w, sin * v + cos * w])


@lru_cache(maxsize=256)
def unknowns_of(degrees: Degrees, field: int) -> Array:
    """The places of the unknowns of U, V (for `Y`) or W (for `Z`) in a wall that lies flat."""
    return np.flatnonzero(_fields(degrees)[1]["UVW"[field]].any(axis=0))


def _weights(strip: Strip) -> Array:
    t, nu = strip.thickness, strip.nu
    stretching = strip.axial * strip.modulus * t / (1 - nu**2)
    bending, shearing = strip.modulus * t**3 / (12 * (1 - nu**2)), stretching * (1 - nu) / 2
    # If the plate's in-plane movement did work, a long panel would buckle sideways as a beam.
    sideways = 0.0 if strip.is_plate else t
    forms = {
        Form.CURVATURES: {"U0U0": stretching, "W0W0": bending},
        Form.SLOPES: dict.fromkeys(("U1U1", "U1V0", "V0U1", "V0V0"), shearing)
        | {"W1W1": 2 * (1 - nu) * bending * strip.twisting},
        Form.VALUES: {"V1V1": stretching, "W2W2": bending},
        Form.POISSON: {"U0V1": nu * stretching, "W0W2": nu * bending},
        Form.THRUST: {"W0W0": t, "V0V0": sideways},
        Form.THRUST_RAMP: {"W0W0ramp": t, "V0V0ramp": sideways},
    }
    if strip.is_web:
        forms |= {Form.WEB_DEFLECTION: {"V0V0": t}, Form.WEB_ROTATION: {"U1U1tilt": stretching}}
    if strip.is_plate:
        names = ("W0W0", "W1W1", "W0W1")
        forms |= {Form(index): {name: 1.0} for index, name in enumerate(names, Form.PLATE_W)}
    weights = np.zeros((len(Form), len(_PRODUCTS)))
    for form, terms in forms.items():
        for name, weight in terms.items():
            weights[form, _PRODUCTS.index(name)] = weight
    return weights


def _from_folds(degrees: Degrees, direction: Corner, width: float) -> Array:
    """The wall's own u, v, w and dw/dξ at its two edges, from the folds' unknowns."""
    cos, sin = direction
    turn = np.eye(2 * AT_FOLD + degrees.own)
    for at in (0, AT_FOLD):
        turn[at + Y : at + ROTATION, at + Y : at + ROTATION] = [[cos, sin], [-sin, cos]]
        turn[at + ROTATION, at + ROTATION] = width
    return turn


@lru_cache(maxsize=64)
def _fields(degrees: Degrees) -> tuple[Element, dict[str, Array]]:
    """U, V and W of each unknown (columns), in the functions of one element (rows)."""
    element, inner = Element(max(degrees)), degrees.membrane - 1
    fields = {name: np.zeros((element.size, 2 * AT_FOLD + degrees.own)) for name in "UVW"}
    for name, at, first in (("U", U, 2 * AT_FOLD), ("V", Y, 2 * AT_FOLD + inner)):
        # Only the value is shared at a fold. It goes with a straight line, which any two share.
        fields[name][[0, 1, -1], at] = 1, -1, -1
        fields[name][[-2, 1, -1], AT_FOLD + at] = 1
        fields[name][[1, -1, *range(2, inner)], first + np.arange(inner)] = 1
    bubbles = np.arange(degrees.bending - 3)
    fields["W"][[0, 1, -2, -1], [Z, ROTATION, AT_FOLD + Z, AT_FOLD + ROTATION]] = 1
    fields["W"][2 + bubbles, 2 * (AT_FOLD + inner) + bubbles] = 1
    return element, fields


@lru_cache(maxsize=64)
def _unit_products(degrees: Degrees) -> Array:
    """Each product's integral over a wall of unit width."""
    element, fields = _fields(degrees)
    products = []
    for name in _PRODUCTS[:-1]:
        test, trial = int(name[1]), int(name[3])
        matrix = _without_round_off(element, Integral(test, trial, name.endswith("ramp")))
        products.append(fields[name[0]].T @ matrix @ fields[name[2]])
    xi, weights = gauss([0.0, 1.0], element.degree + _CLAMPED_TERMS)
    terms = 6 * weights * legendre.legvander(2 * xi - 1, _CLAMPED_TERMS).T[1:]
    tilts = terms @ element.evaluate(xi) @ fields["U"]
    return np.array([*products, tilts.T @ tilts])


def _without_round_off(element: Element, integral: Integral) -> Array:
    """The integrals, with exact zeros where Legendre polynomials are orthogonal."""
    test, trial = (np.sqrt(integrate(element, Integral(n, n)).diagonal()) for n in integral[:2])
    matrix = integrate(element, integral)
    return np.where(np.abs(matrix) > 1e-11 * np.outer(test, trial), matrix, 0.0)
