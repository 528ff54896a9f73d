"""The panel's unknowns, its supports, and its gradients at the Gauss points.

Each wall moves by u along x, by v across itself and by w out of its plane: polynomials across,
times splines along. Arrays at the Gauss points are indexed by the point across, then along.
"""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from plates.mechanics.basis.element import Element
from plates.mechanics.basis.quadrature import gauss, lobatto
from plates.mechanics.folded.cross_section import PLATE, placed_walls
from plates.mechanics.folded.strip import AT_FOLD, ROTATION, U, Y, Z
from plates.mechanics.folded.wall import Corner, Wall
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.mesh import Degrees, Mesh
from plates.mechanics.ultimate.splines import Splines

# The gradients, with s across the wall. Curvatures are multiplied by the wall's thickness.
U_S, V_S, W_S, W_SS, U_X, V_X, W_X, W_XS, W_XX = range(9)
BY_ORDER = (slice(0, 4), slice(4, 8), slice(8, 9))  # of their derivative along x
BY_MOVEMENT = ([U_S, U_X], [V_S, V_X], [W_S, W_SS, W_X, W_XS, W_XX])
_TIE = 100.0  # the spring that holds a web upright at a support, over E times its thickness


class Member(NamedTuple):
    """A wall in its place."""

    wall: Wall
    owner: int  # the index of its stiffener, or PLATE
    degrees: Degrees
    unknowns: Array  # of the cross-section: at each fold, then the own ones of u, v and w
    points: slice

    def shapes(self, shares: Array, order: int = 0) -> Array:
        """A derivative across of u, v and w, by point and unknown."""
        (cos, sin), width = self.wall.direction, self.wall.width
        u, v, w, own_w = _polynomials(self.degrees, tuple(shares.tolist()), order)
        shapes = np.zeros((3, len(shares), len(self.unknowns)))
        for end, (value, slope) in enumerate((w.T[:2], w.T[-2:])):
            fold = shapes[..., AT_FOLD * end :]
            fold[0, :, U] = u[:, end]
            fold[1, :, Y], fold[1, :, Z] = cos * v[:, end], sin * v[:, end]
            fold[2, :, Y], fold[2, :, Z] = -sin * value, cos * value
            fold[2, :, ROTATION] = width * slope
        for shape, own, values in zip(shapes, self.own, (u, v, own_w), strict=True):
            shape[:, own] = values[:, 2:]
        return shapes / width**order

    @property
    def rule(self) -> tuple[Array, Array]:
        """The shares of its width at which it is integrated, and their weights."""
        count = self.degrees.points
        return lobatto(count) if self.degrees.may_kink else gauss((0, 1), count)

    @property
    def own(self) -> tuple[slice, slice, slice]:
        v = 2 * AT_FOLD + self.degrees.u - 1
        w = v + self.degrees.v - 1
        return slice(2 * AT_FOLD, v), slice(v, w), slice(w, None)

    @property
    def tie(self) -> Array:
        """The square of this form is twice the energy of its spring at a support."""
        ends = self.shapes(np.array([0.0, 1.0]))[2]
        return (ends[1] - ends[0]) * np.sqrt(
            _TIE * self.wall.thickness * bool(self.wall.direction[1])
        )


class Space:
    """A vector holds each block of unknowns in turn, and then the `even` movements' amounts."""

    def __init__(self, panel: LoadedPanel, mesh: Mesh) -> None:
        self.panel, self.along = panel, Splines(np.array(mesh.breaks), panel.is_continuous)
        self.members, self.folds = _members(panel, mesh)
        self._number()
        rules = [member.rule for member in self.members]
        self.shares = np.concatenate([shares for shares, _ in rules])
        self.across = [
            _gradients(m, shares) for m, (shares, _) in zip(self.members, rules, strict=True)
        ]
        self._across = self._sparse(self.across)
        self._across_transposed = self._across.T.tocsr()
        self._normal = self._sparse([m.shapes(self.shares[m.points])[2:] for m in self.members])

        walls = [member.wall for member in self.members]
        self.y = self.spread([w.start[0] for w in walls])
        self.y += self.shares[:, None] * self.spread([w.end[0] - w.start[0] for w in walls])
        self.cos, self.sin = (self.spread([w.direction[k] for w in walls]) for k in (0, 1))
        self.is_plate = self.spread([member.owner == PLATE for member in self.members])
        self.thickness = self.spread([wall.thickness for wall in walls])
        shares = np.concatenate([weights for _, weights in rules])[:, None]
        self.areas = shares * self.spread([wall.width for wall in walls]) * self.along.weights
        self.volumes = self.areas * self.thickness
        self.even = self._even_movements()
        self.size = self.inner + len(self.even)
        self.ties = self._ties()
        self.ties_transposed = self.ties.T.tocsr()

    def spread(self, values: list) -> Array:
        """From a value for each wall, a column with one for each point across."""
        return np.repeat(np.array(values, float), [m.degrees.points for m in self.members])[:, None]

    def coefficients(self, vector: Array) -> Array:
        """By unknown of the cross-section, and spline."""
        return np.append(vector[: self.inner], 0.0)[self.places]

    def gradients(self, vector: Array) -> Array:
        across = (self._across @ self.coefficients(vector)).reshape(9, -1, self.along.size)
        found = np.empty((9, *self.areas.shape))
        for rows, values in zip(BY_ORDER, self.along.values, strict=True):
            np.matmul(across[rows], values.T, out=found[rows])
        for amount, movement in zip(vector[self.inner :], self.even, strict=True):
            for gradient, values in movement.items():
                found[gradient] += amount * values
        return found

    def forces(self, conjugates: Array) -> Array:
        """The transpose of `gradients`. The conjugates hold the points' weights."""
        across = np.empty((9, len(self.y), self.along.size))
        for rows, values in zip(BY_ORDER, self.along.values, strict=True):
            np.matmul(conjugates[rows], values, out=across[rows])
        forces = self.vector(self._across_transposed @ across.reshape(-1, self.along.size))
        forces[self.inner :] = [
            sum(np.vdot(conjugates[gradient], values) for gradient, values in movement.items())
            for movement in self.even
        ]
        return forces

    def deflections(self, vector: Array) -> Array:
        """Each wall's movement out of its own plane."""
        return self._normal @ self.coefficients(vector) @ self.along.values[0].T

    def pressure_forces(self) -> Array:
        return self.vector(self._normal.T @ (self.areas * self.is_plate @ self.along.values[0]))

    def vector(self, coefficients: Array) -> Array:
        """The inverse of `coefficients`, with no even movement."""
        vector = np.zeros(self.size)
        vector[self.places] = coefficients
        vector[self.inner] = 0.0
        return vector

    def _sparse(self, blocks: list[Array]) -> sparse.csr_array:
        """From each wall's array by quantity, point and unknown."""
        parts, points = [], len(self.shares)
        for member, block in zip(self.members, blocks, strict=True):
            quantity, point, unknown = block.nonzero()
            rows = quantity * points + member.points.start + point
            parts.append((block[quantity, point, unknown], rows, member.unknowns[unknown]))
        values, rows, columns = map(np.concatenate, zip(*parts, strict=True))
        return sparse.csr_array(
            (values, (rows, columns)), (len(blocks[0]) * points, len(self.places))
        )

    def _ties(self) -> sparse.csr_array:
        places = [self.places[m.unknowns, at] for m in self.members for at in self.along.supports]
        columns = np.concatenate(places)
        values = np.concatenate([np.tile(m.tie, 2) for m in self.members]) * (columns < self.inner)
        rows = np.repeat(np.arange(len(places)), list(map(len, places)))
        return sparse.csr_array((values, (rows, columns)), (len(places), self.size))

    def _number(self) -> None:
        """Blocks are eliminated in turn: each wall's own unknowns with those of its free edge,
        the stiffeners' folds, and the plate's. A held unknown has the place `inner`."""
        walls_at = Counter(corner for member in self.members for corner in member.wall[:2])
        shared = sorted((c for c in self.folds if walls_at[c] > 1), key=lambda c: (not c[1], c))
        held, sides = self._held(), self.along.sides
        joints = {corner: index for index, corner in enumerate(shared, 2 * len(self.members))}
        blocks, is_halved = np.empty(held.shape, int), len(self.along.stretches) > 1
        for index, member in enumerate(self.members):
            # What both halves of a wall share goes with the first of its folds.
            first = min((joints[c] for c in member.wall[:2] if c in joints), default=2)
            between = first if is_halved else index
            blocks[member.unknowns] = np.where(sides, 2 * index + (sides > 0), between)
        for corner, index in joints.items():
            blocks[self.folds[corner] :][:AT_FOLD] = index
        self.starts = np.append(0, np.unique(blocks[~held], return_counts=True)[1].cumsum())
        self.inner = int(self.starts[-1])
        order = np.where(held, np.inf, 3 * blocks + sides).ravel().argsort(kind="stable")
        self.places = np.minimum(order.argsort().reshape(held.shape), self.inner)

    def _held(self) -> Array:
        panel, supports = self.panel, self.along.supports
        held = np.zeros((max(m.unknowns.max() for m in self.members) + 1, self.along.size), bool)
        for member in self.members:
            u, v, w = (member.unknowns[own].tolist() for own in member.own)
            folds = member.unknowns[: 2 * AT_FOLD].reshape(2, AT_FOLD)
            unknowns = [*folds[:, Z], *folds[:, ROTATION], *w, *v * bool(member.wall.direction[1])]
            if not panel.is_continuous:  # each wall's end stays straight
                unknowns += [*u, *folds[:, U].tolist() * (member.owner == PLATE)]
            held[np.ix_(unknowns, supports)] = True
        near, far = (self.folds[y, 0.0] for y in (0.0, panel.plate.b))
        held[[near + Z, far + Z]] = True
        for fold, edge in zip((near, far), panel.plate.edges[1::2], strict=True):
            held[fold + ROTATION] |= edge == "C"
        held[[near + Y, far + Y]] = panel.straight_sides
        held[near + Y, supports[: 1 if panel.is_continuous else 2]] = True
        held[near + U, 0] = True
        return held

    def _even_movements(self) -> list[dict[int, Array]]:
        """The gradients of the movements that shift and turn the straight edges."""
        panel, plate = self.panel, self.panel.plate
        even = [{U_X: np.ones_like(self.y) / plate.a}]
        if not panel.is_continuous:
            even.append({U_S: self.cos / plate.b})
        if panel.stress.x_start != panel.stress.x_end:
            even.append({U_X: (self.y / plate.b - 0.5) / plate.a})
            if not panel.is_continuous:
                even[-1][U_S] = self.cos * (self.along.points / plate.a - 0.5) / plate.b
        if panel.straight_sides:
            even.append({V_S: self.cos**2 / plate.b, W_S: -self.sin * self.cos / plate.b})
        flat = np.zeros_like(self.areas)
        return [{gradient: values + flat for gradient, values in each.items()} for each in even]


def _members(panel: LoadedPanel, mesh: Mesh) -> tuple[list[Member], dict[Corner, int]]:
    """With the first unknown of each fold."""
    members: list[Member] = []
    folds: dict[Corner, int] = {}
    count = point = 0
    for (wall, owner), degrees in zip(placed_walls(panel.plate), mesh.degrees, strict=True):
        unknowns: list[int] = []
        for corner in wall[:2]:
            if corner not in folds:
                folds[corner], count = count, count + AT_FOLD
            unknowns += range(folds[corner], folds[corner] + AT_FOLD)
        own = sum(degrees[:3]) - 5 + 2 * degrees.may_kink
        unknowns += range(count, count + own)
        points = slice(point, point + degrees.points)
        members.append(Member(wall, owner, degrees, np.array(unknowns), points))
        count, point = count + own, points.stop
    return members, folds


def _gradients(member: Member, shares: Array) -> Array:
    """Each gradient's factor across the wall, by point and unknown."""
    (u, v, w), (u_s, v_s, w_s), (_, _, w_ss) = (member.shapes(shares, k) for k in range(3))
    if member.degrees.may_kink:
        # The last two unknowns turn the wall against its folds. Each kink counts as curvature of
        # the point on that fold, so the moment is held to the plastic one where it is greatest.
        scale = 1 / (member.rule[1][0] * member.wall.width**2)
        w_ss[0, -2] += scale
        w_ss[-1, -1] -= scale
    t, twist = member.wall.thickness, 2 * member.wall.twisting**0.5
    return np.array([u_s, v_s, w_s, t * w_ss, u, v, w, twist * t * w_s, t * w])


@lru_cache(maxsize=256)
def _polynomials(degrees: Degrees, shares: tuple[float, ...], order: int) -> tuple[Array, ...]:
    """Of u, v and w on a wall of unit width; and again those of w, with its own after two."""
    u, v = (_stretching(degree, np.array(shares), order) for degree in degrees[:2])
    w = Element(degrees.w).evaluate(np.array(shares), order)
    return u, v, w, w[:, [0, 1, *range(2, degrees.w - 1), *(1, -1) * degrees.may_kink]]


def _stretching(degree: int, shares: Array, order: int) -> Array:
    """The two straight lines, then polynomials that vanish at both ends."""
    series = np.eye(degree + 1) - np.eye(degree + 1, k=2)
    series[:2, :2] = [[0.5, 0.5], [-0.5, 0.5]]
    return legendre.legval(2 * shares - 1, legendre.legder(series, order, scl=2)).T
