"""How a panel collapses: its load path, its shape at the end of that, and the kind of failure."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from scipy.interpolate import RegularGridInterpolator, make_interp_spline

from plates.mechanics.folded.cross_section import PLATE
from plates.mechanics.folded.shape import Surface
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.fields import Field, side_points
from plates.mechanics.stress import Stress
from plates.mechanics.ultimate.imperfections import Imperfection
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.path import End, Path
from plates.mechanics.ultimate.space import Member, Space

_SQUASHED = 0.97  # of the load at which the flat panel yields through
_OVERALL_FROM = 0.4  # a foot's movement, over the plate's greatest


class Failure(IntEnum):
    """Datasets store these numbers."""

    YIELD = 0
    PLATE = 1
    OVERALL = 2
    STIFFENER = 3
    SAG = 4
    PRESSURE = 5

    @property
    def explanation(self) -> str:
        return (
            "the steel yields through",
            "the plating collapses between its supports",
            "the stiffeners bend out of the plane with the plating",
            "a stiffener trips, or its walls buckle",
            "a stiffener forms plastic hinges, and sags",
            "the pressure alone collapses the panel",
        )[self]


class Collapse(NamedTuple):
    """Surfaces are in the user's axes, and move by their true amounts, with the imperfection."""

    panel: LoadedPanel
    imperfection: Imperfection
    failure: Failure | None  # None if the path ended before its peak
    travels: Array  # the loads' displacement, over that at which the flat panel first yields
    alphas: Array
    deflections: Array  # the greatest movement of any wall out of its plane, at each of them
    snaps: bool  # whether the last of them is a state that the panel falls through
    surfaces: list[Surface]
    flows: list[Array]  # on each surface: the plastic strain near the faces, over fy/E

    def sampled(self, count: int) -> Field:
        """The plate alone, on x/b and y/b."""
        plate, turned = self.panel.plate, self.panel.turned
        own = [each for each in zip(self.surfaces, self.flows, strict=True) if each[0].is_plate]
        along = own[0][0].points[0, :, int(turned)]
        across = np.concatenate([each.points[:, 0, 1 - turned] for each, _ in own])
        across, rows = np.unique(across.round(6), return_index=True)
        values = np.vstack(
            [np.dstack([each.movement[..., 2] / plate.t, flow]) for each, flow in own]
        )
        x, y = side_points(along[-1], plate.b, count), side_points(plate.b, along[-1], count)
        read = RegularGridInterpolator(
            (along, across), values[rows].swapaxes(0, 1), bounds_error=False, fill_value=None
        )
        found = read((x[:, None], y))
        x, y, found = (
            (y / plate.a, x / plate.a, found.swapaxes(0, 1))
            if turned
            else (x / plate.b, y / plate.b, found)
        )
        named = {"w": found[..., 0], "plastic_strain": found[..., 1]}
        return Field({"x": x, "y": y}, named, {"w": "t", "plastic_strain": "f_y/E"})


def collapse_of(path: Path) -> Collapse:
    space, imperfection, last = path.problem.space, path.problem.imperfection, path.stations[-1]
    panel, along = space.panel, space.along
    x = np.linspace(0, along.span * along.spans, len(along.points) * 3 // 2 // 2 * 2 + 1)
    coefficients = space.coefficients(last.vector) @ along.at(x).T
    flow = path.flow @ _between(along.points, x).T
    surfaces, flows = [], []
    order = [1, 0, 2] if panel.turned else [0, 1, 2]
    for member in space.members:
        wall, shares = member.wall, np.linspace(0, 1, 2 * member.degrees.points - 1)
        points, movement = np.zeros((2, len(shares), len(x), 3))
        points[..., 0], points[..., 1:] = x, np.linspace(wall.start, wall.end, len(shares))[:, None]
        moved = _moved(member, shares, coefficients) + imperfection.shape(
            panel, wall, member.owner, shares, x
        )
        movement[..., 1:] = moved.transpose(1, 2, 0)
        is_plate = member.owner == PLATE
        surfaces.append(
            Surface(points[..., order], movement[..., order], wall.thickness, is_plate, order[0])
        )
        flows.append(_between(space.shares[member.points], shares) @ flow[member.points])
    travels, alphas, vectors, *_ = zip(*path.stations, strict=True)
    deflections = [np.abs(space.deflections(vector)).max() for vector in vectors]
    curves = np.array(travels), np.array(alphas), np.array(deflections)
    return Collapse(panel, imperfection, _failure(path), *curves, path.snaps, surfaces, flows)


def _between(known: Array, wanted: Array) -> Array:
    """The matrix of linear interpolation, level beyond the ends."""
    return make_interp_spline(known, np.eye(len(known)), 1)(wanted.clip(known[0], known[-1]))


def _moved(member: Member, shares: Array, coefficients: Array) -> Array:
    """Along y and z."""
    (cos, sin), (_, v, w) = (
        member.wall.direction,
        member.shapes(shares) @ coefficients[member.unknowns],
    )
    return np.array([cos * v - sin * w, sin * v + cos * w])


def _failure(path: Path) -> Failure | None:
    """By what moves most from just before the peak on."""
    space, stations = path.problem.space, path.stations
    if path.end != End.PEAK:
        ends = {End.SAG: Failure.SAG, End.STRAIN: Failure.YIELD, End.PRESSURE: Failure.PRESSURE}
        return ends.get(path.end)
    if path.peak >= _SQUASHED * _plastic_factor(space.panel):
        return Failure.YIELD
    top = max(range(len(stations)), key=lambda index: stations[index].alpha)
    plate, feet, own = _movements(space, stations[-1].vector - stations[max(top - 1, 0)].vector)
    if own > max(plate, feet):
        return Failure.STIFFENER
    return Failure.OVERALL if feet > _OVERALL_FROM * plate else Failure.PLATE


def _plastic_factor(panel: LoadedPanel) -> float:
    """About that of the flat panel. In bending it carries up to 1.5 times its first yield."""
    x, y = (
        (2 * max(ends, key=abs) + sum(ends) / 2) / 3 for ends in (panel.stress.x, panel.stress.y)
    )
    return panel._replace(stress=Stress(x, x, y, y, panel.stress.shear)).yield_factor


def _movements(space: Space, vector: Array) -> tuple[float, float, float]:
    """The greatest of the plate, of a stiffener's foot, and of a stiffener against its foot."""
    coefficients = space.coefficients(vector) @ space.along.values[0].T
    plate = feet = own = 0.0
    bases: dict[int, Array] = {}
    for member in space.members:
        moved = _moved(member, np.linspace(0, 1, 9), coefficients)
        if member.owner == PLATE:
            plate, feet = max(plate, np.abs(moved[1]).max()), max(feet, np.abs(moved[1, 0]).max())
        else:  # a stiffener's first wall starts at its foot
            own = max(own, np.abs(moved - bases.setdefault(member.owner, moved[:, :1])).max())
    return plate, feet, own
