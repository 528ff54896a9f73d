"""A real panel in mm and MPa: its subpanels, its struts, and the plates that the solvers take."""

import math
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from plates.mechanics.folded import plate as folded
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rigidity import isotropic
from plates.mechanics.stress import Range, Stress
from plates.structure.sections import Section
from plates.structure.stresses import stress_within

OTHER = {"x": "y", "y": "x"}
KINDS = {"x": "longitudinal", "y": "transverse"}

_remembered = lru_cache(maxsize=256)  # every load case asks a panel for the same struts


class Rib(NamedTuple):
    """A stiffener: a section, or else a line with the given I, which holds any plating."""

    at: float  # y/b or x/a
    section: Section | None
    inertia: float = 0.0
    area: float = 0.0
    torsion: float = 0.0


class Strut(NamedTuple):
    """A stiffener with a strip of plate, in mm. Heights are from the plate's mid-plane."""

    plating: float
    area: float
    inertia: float
    centroid: float = math.nan  # these three are unknown if only I and A were given
    own_centroid: float = math.nan  # of one face's stiffener, without plating
    tip: float = math.nan
    is_closed: bool = False


class Panel(NamedTuple):
    """The axis x runs along a, and y along b. Stiffeners are sorted by position."""

    a: float
    b: float
    t: float
    modulus: float
    nu: float
    edges: str = "SSSS"  # at x = 0, y = 0, x = a, y = b
    springs: tuple[float, ...] = (0.0,) * 4  # c·b/D at each edge
    longitudinal: tuple[Rib, ...] = ()
    transverse: tuple[Rib, ...] = ()
    reach: float = math.inf  # the plating beside a web that bends with it, at most, over t

    @property
    def stiffness(self) -> float:
        return self.modulus * self.t**3 / (12 * (1 - self.nu**2))

    @property
    def sigma_e(self) -> float:
        return math.pi**2 * self.stiffness / (self.b**2 * self.t)

    @property
    def unit_inertia(self) -> float:
        """The I at which γ = EI/bD is 1."""
        return self.b * self.stiffness / self.modulus

    @property
    def ribs(self) -> tuple[Rib, ...]:
        return self.longitudinal + self.transverse

    @property
    def has_lines(self) -> bool:
        return any(rib.section is None for rib in self.ribs)

    def length(self, axis: str) -> float:
        return self.a if axis == "x" else self.b

    def along(self, axis: str) -> tuple[Rib, ...]:
        """The stiffeners that run along an axis, and so carry its stress."""
        return self.longitudinal if axis == "x" else self.transverse

    def feet(self, axis: str, rib: Rib) -> list[float]:
        """Where a stiffener along this axis meets the plate, as shares of the way across."""
        offsets = rib.section.feet if rib.section else (0.0,)
        return [rib.at + offset / self.length(OTHER[axis]) for offset in offsets]

    def strips(self, axis: str) -> list[Range]:
        """The plating between the stiffeners along an axis, as shares of the way across."""
        feet = (foot for rib in self.along(axis) for foot in self.feet(axis, rib))
        return list(pairwise(sorted({0.0, 1.0, *feet})))

    @_remembered
    def part(self, x: Range = (0.0, 1.0), y: Range = (0.0, 1.0)) -> "Panel":
        """A part, hinged where it is cut out. Stiffeners remain unless it is cut along them."""
        outer = (x[0] == 0, y[0] == 0, x[1] == 1, y[1] == 1)
        width = y[1] - y[0]
        return self._replace(
            a=round(self.a * (x[1] - x[0]), 8),
            b=round(self.b * width, 8),
            edges="".join(e if kept else "S" for e, kept in zip(self.edges, outer, strict=True)),
            springs=tuple(c * width * kept for c, kept in zip(self.springs, outer, strict=True)),
            longitudinal=self.longitudinal if y == (0, 1) else (),
            transverse=self.transverse if x == (0, 1) else (),
        )

    def subpanels(self, stress: Stress) -> list[tuple["Panel", Stress]]:
        """Bay by bay from x = 0, and within a bay from y = 0."""
        return [(part, stress_within(stress, x, y)) for part, x, y in self._bare_parts()]

    @_remembered
    def _bare_parts(self) -> list[tuple["Panel", Range, Range]]:
        return [
            (self.part(x, y)._replace(longitudinal=(), transverse=()), x, y)
            for x, y in product(self.strips("y"), self.strips("x"))
        ]

    @_remembered
    def strut(self, rib: Rib, plating: float) -> Strut:
        section, t = rib.section, self.t
        if section is None:
            return Strut(plating, rib.area + plating * t, rib.inertia)
        return Strut(
            plating,
            section.area + plating * t,
            section.inertia(t, plating),
            abs(section.common_centroid(t, plating)),
            t / 2 + section.centroid,
            t / 2 + section.height,
            section.is_closed,
        )

    def effective_strut(self, axis: str, rib: Rib) -> Strut:
        """With the plating that it reaches, but at most half of each subpanel."""
        reach, across = self.reach * self.t, self.length(OTHER[axis])
        feet = self.feet(axis, rib)
        gaps = [q - p for foot in feet for p, q in self.strips(axis) if foot in (p, q)]
        return self.strut(rib, sum(min(reach, gap * across / 2) for gap in gaps))

    def own_plating_inertia(self, axis: str, rib: Rib) -> float:
        """The part of a section's I that the plate of the line model holds already."""
        return self.effective_strut(axis, rib).plating * self.t**3 / 12 if rib.section else 0.0

    def line_model(self, stress: Stress, cut: float = 1.0) -> Plate:
        """Each web of a stiffener as a line. `cut` scales the longitudinal stiffeners' I."""
        plate = Plate(
            self.a / self.b, self.edges, isotropic(self.nu), self.springs, stress.over(self.sigma_e)
        )
        return plate._replace(longitudinal=self._lines("x", cut), transverse=self._lines("y", 1.0))

    @_remembered
    def folded(self, cut: float = 1.0) -> folded.FoldedPlate:
        """Each section as its walls, with the same `cut`."""
        longitudinal, transverse = (
            tuple(
                _snapped(folded.Stiffener(rib.at * side, rib.section.walls(self.t)), side)
                for rib in ribs
                if rib.section
            )
            for ribs, side in ((self.longitudinal, self.b), (self.transverse, self.a))
        )
        springs = tuple(each * self.stiffness / self.b for each in self.springs)
        sizes = self.a, self.b, self.t, self.modulus, self.nu
        plate = folded.FoldedPlate(*sizes, self.edges, springs, longitudinal, transverse)
        pairs = zip(longitudinal, plate.platings(), strict=True)
        softened = (each.with_inertia_cut(cut, self.t * width) for each, width in pairs)
        return plate._replace(longitudinal=tuple(softened))

    @_remembered
    def _lines(self, axis: str, cut: float) -> tuple[Stiffener, ...]:
        lines = []
        for rib in self.along(axis):
            feet = self.feet(axis, rib)
            inertia = self.effective_strut(axis, rib).inertia - self.own_plating_inertia(axis, rib)
            properties = (
                cut * inertia / self.unit_inertia,
                rib.area / (self.b * self.t),
                rib.torsion / (2 * (1 + self.nu)) / self.unit_inertia,
            )
            lines += [Stiffener(at, *(each / len(feet) for each in properties)) for at in feet]
        return tuple(sorted(lines))


def _snapped(stiffener: folded.Stiffener, side: float) -> folded.Stiffener:
    """A foot within round-off of an edge stands on it."""
    for foot, edge in product(stiffener.feet, (0.0, side)):
        if 0 < abs(foot - edge) < 1e-9 * side:
            return stiffener._replace(position=edge - (foot - stiffener.position))
    return stiffener
