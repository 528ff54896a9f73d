"""A stiffened panel as a shell model in CalculiX, with hinged or clamped edges."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from benchmarks import calculix
from plates.mechanics.folded.plate import FoldedPlate, Stiffener
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.stress import Stress

_SIMPSON = np.array([1, 4, 1]) / 6
_Z = 3  # CalculiX numbers the translations 1 to 3, and the rotations 4 to 6


def _stations(breaks: Iterable[float], size: float, least: int) -> Array:
    """Corner and mid-side nodes, with at least `least` elements between two breaks."""
    ends = sorted(set(breaks))
    counts = (max(least, math.ceil((stop - start) / size - 1e-6)) for start, stop in pairwise(ends))
    parts = [
        np.linspace(*span, 2 * n + 1)[1:] for span, n in zip(pairwise(ends), counts, strict=True)
    ]
    return np.concatenate([ends[:1], *parts])


class _Model:
    """`density` elements span the shorter side of the largest subpanel."""

    def __init__(self, panel: FoldedPlate, load: Stress, density: int) -> None:
        self.panel, self.load, self.mesh = panel, load, calculix.ShellMesh()
        self.forces: dict[tuple[int, int], float] = defaultdict(float)
        self.held: dict[tuple[int, int], float] = {}
        self.tied: dict[tuple[int, int], int] = {}
        self.size = min(max(np.diff(panel.bays)), max(np.diff(panel.folds))) / density
        self.least = max(2, round(0.4 * density))
        self.lines = [_stations(each, self.size, self.least) for each in (panel.bays, panel.folds)]
        self._add_plate()
        for axis, family in enumerate((panel.longitudinal, panel.transverse)):
            for stiffener in family:
                self._add_stiffener(axis, stiffener)

    def _stress(self, axis: int, line: Array) -> Array:
        if axis:
            return np.array([self.load.y_at(x / self.panel.a) for x in line[:, 0]])
        return np.array([self.load.x_at(y / self.panel.b) for y in line[:, 1]])

    def _push(self, line: Array, axis: int, per_length: Array) -> None:
        for first in range(0, len(line) - 1, 2):
            side = slice(first, first + 3)
            shares = _SIMPSON * math.dist(line[first], line[first + 2]) * per_length[side]
            for point, force in zip(line[side], shares, strict=True):
                self.forces[self.mesh.node(point), axis + 1] += force

    def _add_plate(self) -> None:
        x, y = np.meshgrid(*self.lines, indexing="ij")
        points, t, node = np.dstack([x, y, 0 * x]), self.panel.t, self.mesh.node
        self.mesh.add(points, t)
        for index, line in enumerate((points[0], points[:, 0], points[-1], points[:, -1])):
            axis, inward = index % 2, 1 if index < 2 else -1
            self._push(line, axis, inward * t * self._stress(axis, line))
            self._push(line, 1 - axis, np.full(len(line), -inward * t * self.load.shear))
            freedoms = (_Z, 5 - axis) if self.panel.edges[index] == "C" else (_Z,)
            self.held |= {(node(point), each): 0.0 for point in line for each in freedoms}
        origin, along = node(points[0, 0]), node(points[-1, 0])
        self.held |= dict.fromkeys([(origin, 1), (origin, 2), (along, 2)], 0.0)

    def _add_stiffener(self, axis: int, stiffener: Stiffener) -> None:
        panel, along = self.panel, self.lines[axis]
        crossing = (panel.transverse, panel.longitudinal)[axis]
        levels = {corner[1] for each in crossing for wall in each.walls for corner in wall[:2]}
        own = {corner[1] for wall in stiffener.walls for corner in wall[:2]}
        for wall in stiffener.walls:
            start, end = np.array(wall.start), np.array(wall.end)
            if crossing and start[0] == end[0]:  # webs that cross share their nodes
                inside = (z / end[1] for z in levels | own if 0 < z / end[1] < 1)
                shares = _stations([0, *inside, 1], self.size / wall.width, 2)
            else:
                least = self.least if start[1] != end[1] else self.least // 2
                shares = _stations([0, 1], self.size / wall.width, least)
            points = np.empty((len(along), len(shares), 3))
            points[..., axis] = along[:, None]
            points[..., [1 - axis, 2]] = start + np.outer(shares, end - start)
            points[..., 1 - axis] += stiffener.position
            self.mesh.add(points, wall.thickness)
            for line, inward in ((points[0], 1), (points[-1], -1)):
                self._push(line, axis, inward * wall.thickness * self._stress(axis, line))
                self._hold_section(axis, line, stiffener, is_web=start[1] != end[1])

    def _hold_section(self, axis: int, line: Array, stiffener: Stiffener, is_web: bool) -> None:
        """As a cross-frame would, but with room for Poisson's growth."""
        growth = self.panel.nu / self.panel.modulus * self._stress(axis, line) * line[:, 2]
        for point, rise in zip(line, growth, strict=True):
            if point[2]:
                foot = point * (1, 1, 0)
                feet = np.array(stiffener.feet)
                foot[1 - axis] = feet[np.abs(feet - point[1 - axis]).argmin()]
                self.held[self.mesh.node(point), _Z] = rise
                if is_web:
                    self.tied[self.mesh.node(point), 2 - axis] = self.mesh.node(foot)

    def deck(self, scale: float) -> Iterator[str]:
        yield from self.mesh.cards()
        yield from ("*MATERIAL,NAME=STEEL", "*ELASTIC", f"{self.panel.modulus},{self.panel.nu}")
        yield "*EQUATION"
        yield from (f"2\n{n},{d},1.,{foot},{d},-1." for (n, d), foot in self.tied.items())
        yield from ("*STEP", "*BUCKLE", "1,1e-4,24,1000", "*BOUNDARY")
        yield from (f"{n},{d},{d},{scale * value:.8e}" for (n, d), value in self.held.items())
        yield "*CLOAD"
        yield from (f"{n},{d},{scale * value:.8e}" for (n, d), value in self.forces.items())
        yield "*END STEP"


def shell_factor(
    panel: FoldedPlate, load: Stress, near: float, density: int
) -> tuple[float, float]:
    """The buckling factor, and its CPU seconds.

    CalculiX finds the root nearest to its load, and does so fastest from close by. It is given
    nine tenths of the factor `near`, which spares it a search.
    """
    printed, seconds = calculix.run(_Model(panel, load, density).deck(0.9 * near))
    return 0.9 * near * float(re.findall(r"(?m)^ +1 +(\S+E[-+]\d+) *$", printed)[0]), seconds
