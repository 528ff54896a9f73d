"""The Ritz functions for u, v and w on one mesh, in one symmetry class."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis, shared_axis
from plates.mechanics.basis.element import Element
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Plate

U, V, W = range(3)
# The derivatives that the strains are made of, as (displacement, order in x, order in y).
GRADIENTS = (
    *((field, *orders) for field in (U, V, W) for orders in ((1, 0), (0, 1))),
    (W, 2, 0),
    (W, 0, 2),
    (W, 1, 1),
)
U_X, V_Y, W_X, W_Y = 0, 3, 4, 5
SLOPES, CURVATURES = slice(4, 6), slice(6, 9)
# The last two unknowns are the mean strains along x and y, by which straight edges slide.
STRETCH_X, STRETCH_Y = -2, -1


class HeldPlate(NamedTuple):
    """A plate, and how its edges are held in its plane."""

    plate: Plate
    in_plane: tuple[str, ...]  # free, straight or fixed, in the order of the plate's edges


class Division(NamedTuple):
    """One side of the plate, cut into elements of one degree."""

    nodes: tuple[float, ...]
    degree: int


Mesh = tuple[Division, Division]


class Symmetry(NamedTuple):
    """Signs under mirroring along x and along y: 1 if even, −1 if odd, 0 if there is no mirror.

    A state's membrane strains are always even. They are odd in a mode that breaks its symmetry.
    """

    deflection: tuple[int, int]
    membrane: tuple[int, int]

    @classmethod
    def of(cls, along_x: int, along_y: int) -> "Symmetry":
        """Of a state whose deflection has these signs."""
        return cls((along_x, along_y), (abs(along_x), abs(along_y)))

    def others(self) -> list["Symmetry"]:
        """The classes of the modes that would break this symmetry."""
        (x, y), (mirror_x, mirror_y) = self
        flips = [(-1, 1)] * mirror_x + [(1, -1)] * mirror_y + [(-1, -1)] * (mirror_x * mirror_y)
        return [Symmetry((x * i, y * j), (mirror_x * i, mirror_y * j)) for i, j in flips]

    def broken_by(self, mode: "Symmetry") -> "Symmetry":
        (x, y), (flip_x, flip_y) = self.deflection, mode.membrane
        return Symmetry.of(x * (flip_x > 0), y * (flip_y > 0))


class Functions:
    """Those of one displacement along one side. With a mirror, half the side is integrated."""

    def __init__(self, axis: Axis, length: float, parity: int) -> None:
        self.axis, self.length = axis, length
        if parity:
            assert axis.parities is not None
            self.columns = axis.parities[parity < 0]
        else:
            self.columns = np.eye(axis.size)[:, axis.free]
        self.size = self.columns.shape[1]
        self.places = np.abs(self.columns).argmax(axis=0)  # in the axis's own numbering
        # The energy is quartic, so it needs more points than a linear problem does.
        points, weights = gauss(axis.nodes, 2 * (3 * axis.elements[0].degree // 4 + 1))
        count = len(points) // 2 if parity else len(points)
        self.points = length * points[:count]
        self.weights = length * weights[:count] * len(points) / count
        self.values = self.at(self.points)

    def at(self, points: Array) -> list[Array]:
        """The value, slope and curvature of each function (columns) at ascending points (rows)."""
        return [
            self.axis.evaluate(points / self.length, order) @ self.columns / self.length**order
            for order in range(3)
        ]

    @cached_property
    def samples(self) -> tuple[Array, list[Array]]:
        """Points close enough to show every peak, and the functions there."""
        nodes, count = np.array(self.axis.nodes), 4 * self.axis.elements[0].degree
        within = (1 - np.cos(np.pi * np.arange(count) / count)) / 2
        points = self.length * np.append(nodes[:-1, None] + np.outer(np.diff(nodes), within), 1.0)
        return points, self.at(points)

    @cached_property
    def fit(self) -> Array:
        """From values at the Gauss points to the least-squares coefficients."""
        roots = np.sqrt(self.weights)
        orthogonal, triangle = np.linalg.qr(self.values[0] * roots[:, None])
        return np.linalg.solve(triangle, orthogonal.T * roots)


@lru_cache(maxsize=256)
def _functions(side: Division, held: frozenset, length: float, parity: int) -> Functions:
    elements = (Element(side.degree),) * (len(side.nodes) - 1)
    return Functions(shared_axis(side.nodes, elements, held), length, parity)


@lru_cache(maxsize=256)
def _projection(source: Functions, target: Functions) -> Array:
    return target.fit @ source.axis.evaluate(target.points / source.length) @ source.columns


class Grid(NamedTuple):
    """Each gradient's functions on a grid of points, padded with zeros to the same number."""

    along: Array  # by gradient, x and function
    across: Array  # by gradient, function and y


class Space:
    """A vector holds the coefficients of u, v and w, then the two mean strains.

    Build one with `shared_space`.
    """

    def __init__(self, panel: HeldPlate, mesh: Mesh, symmetry: Symmetry) -> None:
        self.panel, self.mesh, self.symmetry = panel, mesh, symmetry
        plate, (mirror_x, mirror_y) = panel.plate, symmetry.membrane
        self.parities = ((-mirror_x, mirror_y), (mirror_x, -mirror_y), symmetry.deflection)
        ends, sides = panel.in_plane[0::2], panel.in_plane[1::2]
        held = (
            (_held(ends, "straight", "fixed"), _held(sides, "fixed")),
            (_held(ends, "fixed"), _held(sides, "straight", "fixed")),
            (frozenset(plate.x_lines.supported), frozenset(plate.y_lines.supported)),
        )
        self.functions = [
            tuple(map(_functions, mesh, held[field], (plate.aspect, 1.0), self.parities[field]))
            for field in (U, V, W)
        ]
        self.starts = np.cumsum([0, *(x.size * y.size for x, y in self.functions)]).tolist()
        self.size = self.starts[-1] + 2
        self.weights = np.outer(*(side.weights for side in self.functions[W]))
        self.stretches = [
            index
            for index, pair in ((STRETCH_X, ends), (STRETCH_Y, sides))
            if set(pair) == {"straight"} and min(symmetry.membrane) >= 0
        ]

    def part(self, vector: Array, field: int) -> Array:
        """A view of one displacement's coefficients, indexed by x and y function."""
        x, y = self.functions[field]
        return vector[self.starts[field] : self.starts[field + 1]].reshape(x.size, y.size)

    def deflection(self, vector: Array, grid: Grid | None = None) -> Array:
        """w at the Gauss points, or on another grid."""
        (along, across), w = grid or self._gauss, self.part(vector, W)
        # A slope is differentiated along one side alone.
        return along[W_Y, :, : w.shape[0]] @ w @ across[W_X, : w.shape[1]]

    def peak(self, vector: Array) -> float:
        return float(np.abs(self.deflection(vector)).max())

    def gradients(self, vector: Array, grid: Grid | None = None) -> Array:
        """Indexed by x, y and gradient: at the Gauss points, or on another grid."""
        along, across = grid or self._gauss
        found = along @ np.append(vector, 0.0)[self._places] @ across
        found[U_X] += vector[STRETCH_X]
        found[V_Y] += vector[STRETCH_Y]
        return found.transpose(1, 2, 0)

    def forces(self, stresses: Array) -> Array:
        """∬ stresses·gradients, for each unknown."""
        weighted = np.multiply(stresses.transpose(2, 0, 1), self.weights, order="C")
        along, across = self._gauss
        parts = along.swapaxes(1, 2) @ weighted @ across.swapaxes(1, 2)
        found = np.bincount(self._places.ravel(), parts.ravel(), self.size + 1)[:-1]
        found[STRETCH_X], found[STRETCH_Y] = weighted[U_X].sum(), weighted[V_Y].sum()
        return found

    def grid(self, values: list[tuple[list[Array], list[Array]]]) -> Grid:
        """From each displacement's functions at some points along x, and at some along y."""
        sides = []
        for side, size in enumerate(self._places.shape[1:]):
            stack = np.zeros((len(GRADIENTS), len(values[W][side][0]), size))
            for padded, (field, *orders) in zip(stack, GRADIENTS, strict=True):
                own = values[field][side][orders[side]]
                padded[:, : own.shape[1]] = own
            sides.append(stack)
        return Grid(sides[0], np.ascontiguousarray(sides[1].swapaxes(1, 2)))

    @cached_property
    def samples(self) -> Grid:
        return self.grid([(x.samples[1], y.samples[1]) for x, y in self.functions])

    @cached_property
    def _gauss(self) -> Grid:
        return self.grid([(x.values, y.values) for x, y in self.functions])

    @cached_property
    def _places(self) -> Array:
        """Of each gradient's coefficients in a vector; past its end, where a `Grid` is padded."""
        sizes = np.max([(x.size, y.size) for x, y in self.functions], axis=0)
        places = np.full((len(GRADIENTS), *sizes), self.size)
        for padded, (field, *_) in zip(places, GRADIENTS, strict=True):
            own = self.part(np.arange(self.size), field)
            padded[: own.shape[0], : own.shape[1]] = own
        return places

    def projected(self, source: "Space", vector: Array) -> Array:
        """A vector of another space, fitted by least squares."""
        found = np.zeros(self.size)
        for field in (U, V, W):
            x, y = map(_projection, source.functions[field], self.functions[field])
            self.part(found, field)[:] = x @ source.part(vector, field) @ y.T
        found[STRETCH_X:] = vector[STRETCH_X:]
        return found

    @cached_property
    def springs(self) -> list[tuple[Array, Array]]:
        """Each sprung edge's ∫ c·w,n², as one matrix along x times one along y."""
        plate, found = self.panel.plate, []
        for index, letter in enumerate(plate.supports):
            if letter == "E":
                normal, along = self.functions[W][:: -1 if index % 2 else 1]
                slope = normal.at(np.array([normal.length * (index // 2)]))[1]
                spring = plate.restraint[index] / (12 * (1 - plate.nu**2)) * slope.T @ slope
                mass = along.values[0].T * along.weights @ along.values[0]
                found.append((mass, spring) if index % 2 else (spring, mass))
        return found

    @cached_property
    def pins(self) -> list[int]:
        """One unknown at the corner x = y = 0 for each rigid motion that is left in the plane."""
        loose = [not (x.axis.fixed or y.axis.fixed) for x, y in self.functions]
        pins = [self.starts[f] for f in (U, V) if loose[f] and min(self.parities[f]) >= 0]
        along_x, along_y = self.parities[U]
        turns = loose[U] and loose[V] and along_x >= 0 >= along_y
        return [*pins, 1] if turns else pins  # the second unknown is u,y


shared_space = lru_cache(maxsize=32)(Space)


def _held(pair: tuple[str, ...], *conditions: str) -> frozenset[tuple[float, int]]:
    return frozenset((float(at), 0) for at, edge in enumerate(pair) if edge in conditions)
