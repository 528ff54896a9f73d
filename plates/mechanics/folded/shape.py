"""A buckled shape of the plate and its stiffeners, and what an engineer asks of it."""

from collections.abc import Iterator
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.cross_section import PLATE, Member
from plates.mechanics.folded.crossing import CrossingWalls
from plates.mechanics.folded.davidson import Space
from plates.mechanics.folded.polynomials import Polynomials
from plates.mechanics.folded.strip import Strip, Z, strip_movement
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.fields import Field, side_points
from plates.mechanics.rectangle.modes import LEAST_LOBE, OVERALL_FROM


class Kind(IntEnum):
    LOCAL = 0
    OVERALL = 1
    STIFFENER = 2


class Features(NamedTuple):
    kind: Kind
    stiffener_deflection: float  # the largest at any foot, over the largest movement anywhere
    half_waves: int  # along x, on the line through the crest
    half_waves_across: int  # along y, in the plate or in the transverse wall that has the crest
    crest: float  # the x of the largest movement; its y, if that is in a transverse wall
    in_crossing: bool  # whether it is
    peak: float  # the largest movement, with the sign of the plate's largest


class Surface(NamedTuple):
    """A wall on a grid of points: across it (rows), along it, and the user's x, y and z."""

    points: Array
    movement: Array  # over the mode's largest
    thickness: float
    is_plate: bool
    axis: int  # that it runs along


class FoldedMode:
    """In the solver's axes, where the walls run along x. If `turned`, the user's x is this y."""

    def __init__(self, space: Space, vector: Array, turned: bool) -> None:
        self.panel, self.members, self.turned = space.section.panel, space.section.members, turned
        self._values = space.values
        # The last column serves the unknowns that are held.
        free = space.coefficients(vector)
        self._coefficients = np.hstack([free, np.zeros((len(free), 1))])
        self._crossings: list[tuple[CrossingWalls, float, Array]] = []
        if isinstance(space, Polynomials):
            whole = space.whole(vector)
            self._crossings = [
                (walls, at, walls.coefficients(whole[own])) for walls, at, own in space.crossings
            ]

    @property
    def half_waves(self) -> int:
        """Along the user's x."""
        return self.features.half_waves_across if self.turned else self.features.half_waves

    def deflection(self, shares: Array, y: Array) -> Array:
        """The plate's w at ascending x/a (rows) and at each y."""
        along, places, values = self._along(shares), [], []
        for member in self.members:
            if member.owner == PLATE:
                points = 24 * member.strip.degrees.bending + 1
                places.append(np.linspace(member.wall.start[0], member.wall.end[0], points))
                values.append(_moved(member, along, points)[1])
        at = np.concatenate(places)
        return np.array([np.interp(y, at, row) for row in np.vstack(values).T])

    def sampled(self, count: int) -> Field:
        """The plate's deflection on x/b and y/b, over the mode's largest movement."""
        a, b, found = self.panel.a, self.panel.b, self.features
        x, y = side_points(a, b, count), side_points(b, a, count)
        x = np.linspace(0, a, max(len(x), 8 * found.half_waves + 1))
        y = np.linspace(0, b, max(len(y), 8 * found.half_waves_across + 1))
        w = self.deflection(x / a, y)
        w /= found.peak if found.kind == Kind.STIFFENER else w.flat[np.abs(w).argmax()]
        if self.turned:
            return Field({"x": y / a, "y": x / a}, {"w": w.T})
        return Field({"x": x / b, "y": y / b}, {"w": w})

    def surfaces(self, spacing: float) -> list[Surface]:
        """Every wall, on points about this far apart."""
        x, y = (_stations(breaks, spacing) for breaks in (self.panel.bays, self.panel.folds))
        return [*self._lengthwise(x, spacing), *self._crosswise(y, spacing)]

    def through_crest(self, spacing: float) -> list[Surface]:
        """The walls that the cross-section through the crest cuts, with one point along each."""
        found = self.features
        at = np.array([found.crest])
        if not found.in_crossing:
            return list(self._lengthwise(at, spacing))
        x = _stations(self.panel.bays, spacing)
        points, movement = np.zeros((2, len(x), 1, 3))
        points[..., 0], points[..., 1] = x[:, None], at
        movement[..., 2] = self.deflection(x / self.panel.a, at)
        plate = self._surface(points, movement, self.panel.t, True, 1)
        return [plate, *self._crosswise(at, spacing)]

    @cached_property
    def features(self) -> Features:
        panel = self.panel
        crossed = [each.position / panel.a for each in panel.transverse]
        shares = np.union1d(np.linspace(0, 1, 4 * max(len(self._coefficients), 10) + 1), crossed)
        along = self._along(shares)
        moved = [_moved(m, along, 2 * m.strip.degrees.bending + 1) for m in self.members]
        fields = moved[: len(panel.folds) - 1]
        at_folds = dict(
            zip(panel.folds, [*(f[:, 0] for f in fields), fields[-1][:, -1]], strict=True)
        )
        feet = [np.array([at_folds[y] for y in each.feet]) for each in panel.longitudinal]
        bases = [foot.mean(axis=0)[:, None] for foot in feet]
        own = np.vstack(
            [
                (movement - bases[member.owner]).reshape(-1, len(shares))
                for member, movement in zip(self.members, moved, strict=True)
                if member.owner != PLATE
            ]
        )
        plate = np.vstack([field[1] for field in fields])
        y, crossing = self._crossing_movements()
        peaks = [np.abs(each).max() for each in (plate, own, crossing)]
        lines = [*(foot[:, 1] for foot in feet), plate[:, np.isin(shares, crossed)]]
        deflection = max(np.abs(line).max(initial=0) for line in lines) / max(peaks)
        kind = Kind.OVERALL if deflection >= OVERALL_FROM else Kind.LOCAL
        highest = int(np.argmax(peaks))
        lengthwise, in_crossing = own if highest == 1 else plate, highest == 2
        (row, column), top, crossing_top = map(_top, (lengthwise, plate, crossing))
        return Features(
            Kind.STIFFENER if highest else kind,
            float(deflection),
            _lobes(lengthwise[row]),
            _lobes(crossing[crossing_top[0]] if in_crossing else plate[:, top[1]]),
            float(y[crossing_top[1]] if in_crossing else shares[column] * panel.a),
            in_crossing,
            float(np.copysign(max(peaks), plate[top])),
        )

    def _along(self, shares: Array) -> Array:
        """Every unknown of the cross-section (rows) at each ascending x/a."""
        return self._coefficients.T @ self._values(shares).T

    def _crossing_movements(self) -> tuple[Array, Array]:
        """Stations along y, and there the transverse walls' movements against their feet."""
        count = sum(m.strip.degrees.bending for m in self.members if m.owner == PLATE)
        y = np.linspace(0, self.panel.b, 4 * count + 1)
        rows = [0 * y]
        for walls, _, coefficients in self._crossings:
            along = coefficients @ walls.across.values(y).T
            for member in walls.members:
                sideways, upward = _moved(member, along, 2 * member.strip.degrees.bending + 1)
                rows += [sideways, upward - along[Z]]
        return y, np.vstack(rows)

    def _lengthwise(self, x: Array, spacing: float) -> Iterator[Surface]:
        along = self._along(x / self.panel.a)
        for member in self.members:
            yield self._wall(member, along, x, spacing, 0, 0.0)

    def _crosswise(self, y: Array, spacing: float) -> Iterator[Surface]:
        for walls, position, coefficients in self._crossings:
            along = coefficients @ walls.across.values(y).T
            for member in walls.members:
                yield self._wall(member, along, y, spacing, 1, position)

    def _wall(
        self, member: Member, along: Array, at: Array, spacing: float, axis: int, offset: float
    ) -> Surface:
        wall = member.wall
        count = _count(wall.width, spacing) + 1
        points, movement = np.zeros((2, count, len(at), 3))
        points[..., axis] = at
        points[..., [1 - axis, 2]] = np.linspace(wall.start, wall.end, count)[:, None]
        points[..., 1 - axis] += offset
        movement[..., [1 - axis, 2]] = np.moveaxis(_moved(member, along, count), 0, -1)
        return self._surface(points, movement, wall.thickness, member.owner == PLATE, axis)

    def _surface(
        self, points: Array, movement: Array, thickness: float, is_plate: bool, axis: int
    ) -> Surface:
        order = [1, 0, 2] if self.turned else [0, 1, 2]
        movement = movement[..., order] / self.features.peak
        return Surface(points[..., order], movement, thickness, is_plate, order[axis])


@lru_cache(maxsize=256)
def _unit_movement(strip: Strip, points: int) -> Array:
    return strip_movement(strip, np.linspace(0, 1, points))


def _moved(member: Member, along: Array, points: int) -> Array:
    """Sideways and along z, at evenly spaced points across a wall (rows) and at each station."""
    return _unit_movement(member.strip, points) @ along[member.unknowns]


def _count(length: float, spacing: float) -> int:
    return max(3, round(length / spacing))


def _stations(breaks: list[float], spacing: float) -> Array:
    parts = [np.linspace(p, q, _count(q - p, spacing) + 1) for p, q in pairwise(breaks)]
    return np.unique(np.concatenate(parts))


def _top(values: Array) -> tuple[int, int]:
    return divmod(int(np.abs(values).argmax()), values.shape[1])


def _lobes(line: Array) -> int:
    signs = line[np.abs(line) > LEAST_LOBE * np.abs(line).max()] > 0
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))
