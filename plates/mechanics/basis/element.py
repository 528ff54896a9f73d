"""The C¹ hierarchical shape functions of one element, on 0 ≤ ξ ≤ 1.

An element may be graded toward either end by geometric layers. A layer adds functions on top of
the coarse ones, which stay whole, so thin layers cost no digits to cancellation.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy.special import eval_legendre

from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array

LAYER_RATIO = 0.2
_NUDGE = 2e-15

# Power-series coefficients: value and slope at 0, value and slope at 1.
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float).T
_HERMITE_DERIVATIVES = [polynomial.polyder(_HERMITE, order) for order in range(4)]


class Integral(NamedTuple):
    """∫ u⁽ᵗᵉˢᵗ⁾ v⁽ᵗʳⁱᵃˡ⁾, weighted by the coordinate if `ramp`.

    A stiffener's rate of twist jumps where it meets a clamp or another stiffener, but a C¹ basis
    keeps it continuous, and would converge only like the width of the thinnest layer. `relaxed`
    leaves out the top Legendre term in that layer, which frees the value at its end.
    """

    test: int
    trial: int
    ramp: bool = False
    relaxed: bool = False


class Leaf(NamedTuple):
    """One polynomial piece of an element, by the indices of its functions."""

    bubbles: Array
    ends: Array  # the value and slope functions of its two nodes, which span the cubics on it
    weights: Array  # every nodal function on this leaf (columns), in terms of those four (rows)


class Element(NamedTuple):
    """Functions run: value and slope at 0, bubbles, left layers, right layers, the pair at 1."""

    degree: int
    left: tuple[int, ...] = ()  # each layer's degree, widest first
    right: tuple[int, ...] = ()

    @property
    def size(self) -> int:
        return self.degree + 1 + sum(degree - 1 for degree in self.left + self.right)

    @property
    def breaks(self) -> list[float]:
        left = [LAYER_RATIO**depth for depth in range(len(self.left), 0, -1)]
        right = [1 - LAYER_RATIO**depth for depth in range(1, len(self.right) + 1)]
        return [0.0, *left, *right, 1.0]

    def evaluate(self, xi: Array, order: int = 0) -> Array:
        """The derivative of every function (columns) at each point (rows)."""
        return self.derivatives(xi, order, order + 1)[0]

    def derivatives(self, xi: Array, first: int, stop: int) -> Array:
        """`evaluate` for the orders from `first` to below `stop`, which is at most 4."""
        breaks, series = _pieces(self)
        if len(breaks) == 2:
            return _chebyshev(2 * xi - 1, series.shape[2]) @ series[0, first:stop]
        # Curvatures jump at the breaks, so a point there takes the side toward the middle.
        pieces = breaks[1:-1].searchsorted(xi + np.where(xi < 0.5, _NUDGE, -_NUDGE))
        start = breaks[pieces]
        terms = _chebyshev(2 * (xi - start) / (breaks[pieces + 1] - start) - 1, series.shape[2])
        values = np.empty((stop - first, len(xi), series.shape[3]))
        changes = (pieces[1:] != pieces[:-1]).nonzero()[0] + 1
        for p, q in pairwise([0, *changes.tolist(), len(xi)] if len(xi) else []):
            values[:, p:q] = terms[p:q] @ series[pieces[p], first:stop]
        return values

    def by_definition(self, xi: Array, order: int) -> Array:
        """`evaluate`, function by function, at points that lie on no break."""
        ends = _hermite(xi, 0.0, 1.0, order)
        start = LAYER_RATIO if self.left else 0.0
        stop = 1 - LAYER_RATIO if self.right else 1.0
        return np.hstack(
            [
                ends[:, :2],
                _bubbles(xi, start, stop, self.degree, order),
                *_layers(xi, self.left, order),
                *((-1) ** order * block for block in _layers(1 - xi, self.right, order)),
                ends[:, 2:],
            ]
        )

    def skeleton(self) -> Array:
        """The nodal functions: the four of the element's ends, then each layer's pair."""
        starts = np.cumsum([self.degree - 1, *(d - 1 for d in self.left + self.right)])[:-1]
        return np.array([0, 1, self.size - 2, self.size - 1, *(starts[:, None] + [0, 1]).flat])

    def leaves(self) -> list[Leaf]:
        skeleton = self.skeleton()
        pairs, split = skeleton.reshape(-1, 2), 2 + len(self.left)
        nodes = [pairs[0], *pairs[2:split][::-1], *pairs[split:], pairs[1]]
        layers = [
            pair[1] + 1 + np.arange(degree - 3)
            for pair, degree in zip(pairs[2:], self.left + self.right, strict=True)
        ]
        main = np.arange(2, self.degree - 1)
        bubbles = [*layers[: split - 2][::-1], main, *layers[split - 2 :]]
        leaves = []
        for index, (start, stop) in enumerate(pairwise(self.breaks)):
            values = self.by_definition(
                start + (stop - start) * np.array([0.1, 0.35, 0.65, 0.9]), 0
            )
            ends = np.r_[nodes[index], nodes[index + 1]]
            weights = np.linalg.solve(values[:, ends], values[:, skeleton])
            leaves.append(Leaf(bubbles[index], ends, weights))
        return leaves

    def mirrored_interior(self) -> tuple[Array, Array]:
        """Index and sign of each interior function's image in the mirrored element."""
        bubbles = self.degree - 3
        left, right = (sum(degree - 1 for degree in side) for side in (self.left, self.right))
        index = np.r_[:bubbles, bubbles + right + np.arange(left), bubbles + np.arange(right)]
        return index, np.r_[(-1.0) ** np.arange(bubbles), np.ones(left + right)]


@lru_cache(maxsize=4096)
def integrate(element: Element, integral: Integral) -> Array:
    xi, weights, values = _quadrature(element)
    if integral.relaxed:
        slopes = values[1].copy()
        count = len(xi) // (len(element.breaks) - 1)
        for layers, leaf in ((element.left, slice(count)), (element.right, slice(-count, None))):
            if layers:
                top = legendre.Legendre.basis(layers[-1] - 1)(legendre.leggauss(count)[0])
                weighted = top * weights[leaf]
                slopes[leaf] -= np.outer(top, weighted @ slopes[leaf]) / (weighted @ top)
        return (slopes.T * weights) @ slopes
    weights = weights * xi if integral.ramp else weights
    return (values[integral.test].T * weights) @ values[integral.trial]


@lru_cache(maxsize=256)
def _quadrature(element: Element) -> tuple[Array, Array, list[Array]]:
    xi, weights = gauss(element.breaks, max((element.degree, *element.left, *element.right)) + 1)
    return xi, weights, [element.by_definition(xi, order) for order in range(3)]


@lru_cache(maxsize=128)
def _pieces(element: Element) -> tuple[Array, Array]:
    """The breaks, and each function's Chebyshev series by piece, derivative, term and function."""
    (xi, _, values), breaks = _quadrature(element), np.array(element.breaks)
    local = 2 * (xi.reshape(len(breaks) - 1, -1) - breaks[:-1, None]) / np.diff(breaks)[:, None] - 1
    table = np.array([*values, element.by_definition(xi, 3)]).reshape(4, *local.shape, -1)
    return breaks, np.linalg.inv(_chebyshev(local, local.shape[1]))[:, None] @ table.swapaxes(0, 1)


def _chebyshev(local: Array, count: int) -> Array:
    """The first polynomials (last index) at points from −1 to 1."""
    return np.cos(np.arccos(np.minimum(np.maximum(local, -1.0), 1.0))[..., None] * np.arange(count))


def _hermite(xi: Array, start: float, stop: float, order: int) -> Array:
    width = stop - start
    coefficients = _HERMITE_DERIVATIVES[order]
    values = np.vander((xi - start) / width, 4 - order, increasing=True) @ coefficients
    return values * np.array([1, width, 1, width]) / width**order


def _bubbles(xi: Array, start: float, stop: float, degree: int, order: int) -> Array:
    """Twice-integrated Legendre polynomials, whose curvatures are orthonormal on start…stop."""
    width = stop - start
    inside = (xi >= start) & (xi <= stop)
    local = 2 * (xi[inside] - start) / width - 1
    terms = eval_legendre(np.arange(degree - order + 1), local[:, None])
    values = np.zeros((len(xi), degree - 3))
    values[inside] = terms @ _bubble_series(degree, order) * width ** (1.5 - order)
    return values


@lru_cache(maxsize=512)
def _bubble_series(degree: int, order: int) -> Array:
    curvatures = np.diag(np.sqrt(2 * np.arange(degree - 1) + 1.0))[:, 2:]
    if order > 2:
        return legendre.legder(curvatures, order - 2, scl=2)
    return legendre.legint(curvatures, 2 - order, lbnd=-1, scl=0.5)


def _layers(xi: Array, degrees: tuple[int, ...], order: int) -> list[Array]:
    """For each layer toward ξ = 0: the value and slope functions of its node, and its bubbles."""
    blocks = []
    for depth, degree in enumerate(degrees, start=1):
        node, parent = LAYER_RATIO**depth, LAYER_RATIO ** (depth - 1)
        rising = _hermite(xi, 0.0, node, order)[:, 2:] * (xi < node)[:, None]
        falling = _hermite(xi, node, parent, order)[:, :2] * ((xi >= node) & (xi < parent))[:, None]
        inner = 0.0 if depth == len(degrees) else node * LAYER_RATIO
        blocks.append((rising + falling) * np.array([node**1.5, node**0.5]))
        blocks.append(_bubbles(xi, inner, node, degree, order))
    return blocks
