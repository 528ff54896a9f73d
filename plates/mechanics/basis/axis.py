"""The one-dimensional basis along one side of the plate, scaled to the length 1."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple
from weakref import WeakValueDictionary

import numpy as np
from scipy import sparse

from plates.mechanics.basis.element import Element, Integral, integrate
from plates.mechanics.numerics.arrays import Array, Matrix

# Positions closer than this are the same line: 1 - 1/3 and 2/3 differ in the last bit.
SAME_POSITION = 1e-12
_LARGEST_DENSE = 150


class OnLine(NamedTuple):
    """u⁽ᵒʳᵈᵉʳ⁾ v⁽ᵒʳᵈᵉʳ⁾ at one node."""

    position: float
    order: int


class OnSpan(NamedTuple):
    """An integral from a node to an end; only its entries with the node's slope `slopes` times."""

    integral: Integral
    position: float
    end: float
    slopes: int


Form = Integral | OnLine | OnSpan


@dataclass(frozen=True, eq=False)
class Axis:
    """Unknowns run: a node's value and slope, an element's interior, the next node, and so on.

    Build one with `shared_axis`: equal axes are then one object, and share their matrices.
    """

    nodes: tuple[float, ...]
    elements: tuple[Element, ...]
    fixed: frozenset[tuple[float, int]]  # (position, derivative) of the unknowns that are dropped
    _matrices: dict[Form, Matrix] = field(default_factory=dict, repr=False)
    _free_matrices: dict[Form, Array] = field(default_factory=dict, repr=False)

    @cached_property
    def offsets(self) -> Array:
        """The index of each node's value unknown."""
        return np.cumsum([0, *(element.size - 2 for element in self.elements)])

    @cached_property
    def size(self) -> int:
        return int(self.offsets[-1]) + 2

    @cached_property
    def free(self) -> Array:
        is_free = np.ones(self.size, dtype=bool)
        is_free[[self.unknown(*line) for line in self.fixed]] = False
        return is_free.nonzero()[0]

    @cached_property
    def breaks(self) -> Array:
        """The ends of every polynomial piece."""
        spans = zip(self.nodes, self.nodes[1:], self.elements, strict=False)
        inner = [a + (b - a) * np.array(element.breaks[1:-1]) for a, b, element in spans]
        return np.sort(np.concatenate([self.nodes, *inner]))

    def unknown(self, position: float, order: int) -> int:
        return int(self.offsets[self.nodes.index(position)]) + order

    def linear(self, constant: float, slope: float) -> Array:
        """The coefficients of a straight line."""
        coefficients = np.zeros(self.size)
        coefficients[self.offsets] = constant + slope * np.array(self.nodes)
        coefficients[self.offsets + 1] = slope
        return coefficients

    def element_matrix(self, index: int, integral: Integral) -> Array:
        element, start = self.elements[index], self.nodes[index]
        width = self.nodes[index + 1] - start
        matrix = integrate(element, integral)
        if integral.ramp:
            matrix = start * integrate(element, integral._replace(ramp=False)) + width * matrix
        scale = self.slope_scale(index)
        return matrix * (scale[:, None] * scale) * width ** (1 - integral.test - integral.trial)

    def matrix(self, form: Form) -> Matrix:
        if form not in self._matrices:
            if isinstance(form, OnLine):
                blocks = [(self.unknown(*form), self.unknown(*form), np.ones((1, 1)))]
            elif isinstance(form, OnSpan):
                blocks = self._span_blocks(form)
            else:
                starts = enumerate(self.offsets[:-1])
                blocks = [(at, at, self.element_matrix(index, form)) for index, at in starts]
            self._matrices[form] = _assemble(blocks, (self.size, self.size))
        return self._matrices[form]

    def _span_blocks(self, form: OnSpan) -> list[tuple[int, int, Array]]:
        node, blocks = self.nodes.index(form.position), []
        for index in range(node, len(self.elements)) if form.end else range(node):
            matrix, at = self.element_matrix(index, form.integral), self.offsets[index]
            is_slope = 1 * (at + np.arange(len(matrix)) == self.offsets[node] + 1)
            blocks.append((at, at, matrix * (is_slope[:, None] + is_slope == form.slopes)))
        return blocks

    def dense_matrix(self, form: Form) -> Array:
        return _dense(self.matrix(form))

    def free_matrix(self, form: Form) -> Array:
        """On the free unknowns. It may be shared, so it must not be changed."""
        if (matrix := self._free_matrices.get(form)) is None:
            matrix = self.dense_matrix(form).take(self.free, 0).take(self.free, 1)
            if self.size <= _LARGEST_DENSE:
                matrix.flags.writeable = False
                self._free_matrices[form] = matrix
        return matrix

    def dense_values(self, points: Array, order: int = 0) -> Array:
        return self.derivatives(points, order, order + 1)[0]

    def derivatives(self, points: Array, first: int, stop: int) -> Array:
        """`dense_values` for the orders from `first` to below `stop`."""
        table = np.zeros((stop - first, len(points), self.size))
        bounds = [0, *points.searchsorted(self.nodes[1:-1]).tolist(), len(points)]
        for index, (p, q) in enumerate(pairwise(bounds)):
            if p < q:
                start, width = self.nodes[index], self.nodes[index + 1] - self.nodes[index]
                values = self.elements[index].derivatives(
                    (points[p:q] - start) / width, first, stop
                )
                columns = slice(self.offsets[index], self.offsets[index + 1] + 2)
                np.multiply(values, self._scales[index][first:stop], out=table[:, p:q, columns])
        return table

    @cached_property
    def _scales(self) -> list[Array]:
        """For each element, what turns its own derivatives into those along the axis."""
        orders = np.arange(4)[:, None, None]
        return [
            self.slope_scale(i) / (q - p) ** orders for i, (p, q) in enumerate(pairwise(self.nodes))
        ]

    def evaluate(self, points: Array, order: int = 0) -> Matrix:
        """Every function's derivative (columns) at ascending points (rows)."""
        if self.size <= _LARGEST_DENSE:
            return self.dense_values(points, order)
        bounds = [0, *np.searchsorted(points, self.nodes[1:-1]), len(points)]
        blocks = []
        for index, element in enumerate(self.elements):
            start, stop = self.nodes[index : index + 2]
            xi = (points[bounds[index] : bounds[index + 1]] - start) / (stop - start)
            scale = self.slope_scale(index) / (stop - start) ** order
            values = _element_values(element, xi.round(14).tobytes(), order) * scale
            blocks.append((bounds[index], self.offsets[index], values))
        return _assemble(blocks, (len(points), self.size))

    @cached_property
    def samples(self) -> Matrix:
        """`evaluate` at points close enough to show every wave that the basis holds."""
        spans = zip(self.nodes, self.nodes[1:], self.elements, strict=False)
        points = [np.linspace(a, b, 4 * element.degree, endpoint=False) for a, b, element in spans]
        return self.evaluate(np.concatenate([*points, [1.0]]))

    @cached_property
    def parities(self) -> tuple[Array, Array] | None:
        """Free even and free odd functions, as columns of coefficients; None unless symmetric."""
        mirrored = tuple(Element(e.degree, e.right, e.left) for e in reversed(self.elements))
        nodes = np.array(self.nodes)
        if mirrored != self.elements or np.abs(nodes + nodes[::-1] - 1).max() > SAME_POSITION:
            return None
        mirror = np.zeros((self.size, self.size))
        mirror[self.offsets[::-1], self.offsets] = 1
        mirror[self.offsets[::-1] + 1, self.offsets + 1] = -1
        for index, element in enumerate(self.elements):
            image, sign = element.mirrored_interior()
            own = self.offsets[index] + 2 + np.arange(len(image))
            mirror[self.offsets[-index - 2] + 2 + image, own] = sign
        first_half = self.free[np.abs(mirror).argmax(axis=0)[self.free] >= self.free]
        even, odd = ((np.eye(self.size) + sign * mirror)[:, first_half] for sign in (1, -1))
        return even[:, even.any(axis=0)], odd[:, odd.any(axis=0)]

    def slope_scale(self, index: int) -> Array:
        """The factor on each function of an element that gives its ends a unit slope."""
        scale = np.ones(self.elements[index].size)
        scale[1] = scale[-1] = self.nodes[index + 1] - self.nodes[index]
        return scale


# Plates are batched by their axis's identity. A second, equal axis would split their batch, and so
# change their round-off with whatever the process had solved before.
_IN_USE: WeakValueDictionary[tuple, Axis] = WeakValueDictionary()


@lru_cache(maxsize=256)
def shared_axis(
    nodes: tuple[float, ...], elements: tuple[Element, ...], fixed: frozenset[tuple[float, int]]
) -> Axis:
    return _IN_USE.setdefault((nodes, elements, fixed), Axis(nodes, elements, fixed))


@lru_cache(maxsize=64)
def _element_values(element: Element, packed_points: bytes, order: int) -> Array:
    """Cached, because the many equal elements of a long plate are sampled at the same points."""
    return element.evaluate(np.frombuffer(packed_points), order)


def _dense(matrix: Matrix) -> Array:
    return matrix if isinstance(matrix, np.ndarray) else matrix.toarray()


def _assemble(blocks: list[tuple[int, int, Array]], shape: tuple[int, int]) -> Matrix:
    """Sum blocks, each given with the row and column of its first entry."""
    if shape[1] <= _LARGEST_DENSE:
        matrix = np.zeros(shape)
        for row, column, block in blocks:
            matrix[row : row + block.shape[0], column : column + block.shape[1]] += block
        return matrix
    indices = np.hstack([np.indices(b.shape).reshape(2, -1) + np.c_[[r, c]] for r, c, b in blocks])
    values = np.concatenate([block.ravel() for _, _, block in blocks])
    return sparse.csr_array((values, tuple(indices)), shape=shape)
