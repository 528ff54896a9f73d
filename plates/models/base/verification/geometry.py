"""A real panel in mm and MPa: its subpanels, its stiffeners as struts, and its line model."""

import math
from itertools import pairwise, product
from typing import NamedTuple

from plates.codes.en1993_stiffeners import Strut, plating_share
from plates.codes.en1993_stress import Range, Stresses
from plates.mechanics.rectangle.plate import Plate, Stiffener, Stress
from plates.models.base.sections import PLATING, Section

OTHER = {"x": "z", "z": "x"}
KINDS = {"x": "longitudinal", "z": "transverse"}


class Rib(NamedTuple):
    """A stiffener: a section, or else a line with the given I, which holds any plating."""

    at: float  # y/b or x/a
    section: Section | None
    inertia: float = 0.0
    area: float = 0.0
    torsion: float = 0.0


class Panel(NamedTuple):
    """As in the code, the axis x runs along a, and z along b."""

    a: float
    b: float
    t: float
    modulus: float
    nu: float
    edges: str
    springs: tuple[float, ...]  # c·b/D at each edge
    longitudinal: tuple[Rib, ...] = ()
    transverse: tuple[Rib, ...] = ()
    epsilon: float = 1.0  # √(235/fy), which sets the plating in a section's I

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

    def part(self, x: Range = (0.0, 1.0), z: Range = (0.0, 1.0)) -> "Panel":
        """A part, hinged where it is cut out. Stiffeners remain unless it is cut along them."""
        outer = (x[0] == 0, z[0] == 0, x[1] == 1, z[1] == 1)
        width = z[1] - z[0]
        return self._replace(
            a=round(self.a * (x[1] - x[0]), 8),
            b=round(self.b * width, 8),
            edges="".join(e if kept else "S" for e, kept in zip(self.edges, outer, strict=True)),
            springs=tuple(c * width * kept for c, kept in zip(self.springs, outer, strict=True)),
            longitudinal=self.longitudinal if z == (0, 1) else (),
            transverse=self.transverse if x == (0, 1) else (),
        )

    def subpanels(self, stresses: Stresses) -> list[tuple["Panel", Stresses]]:
        """Bay by bay from x = 0, and within a bay from y = 0."""
        return [
            (
                self.part(x, z)._replace(longitudinal=(), transverse=()),
                stresses_in(stresses, x, z),
            )
            for x, z in product(self.strips("z"), self.strips("x"))
        ]

    def column_part(self, axis: str) -> "Panel":
        """The longest part that could buckle as a column along an axis.

        Transverse stiffeners hold longitudinal ones, but not the other way round.
        """
        if axis == "z" and self.transverse:
            return self._replace(longitudinal=())
        parts = [
            self.part(x=strip) if axis == "x" else self.part(z=strip)
            for strip in self.strips(OTHER[axis])
        ]
        return max(parts, key=lambda part: (part.length(axis), part.edges.count("S")))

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
        """With 15·ε·t of plating beside each web, but at most half of each subpanel."""
        reach, across = PLATING * self.epsilon * self.t, self.length(OTHER[axis])
        feet = self.feet(axis, rib)
        gaps = [q - p for foot in feet for p, q in self.strips(axis) if foot in (p, q)]
        return self.strut(rib, sum(min(reach, gap * across / 2) for gap in gaps))

    def gross_strut(self, axis: str, rib: Rib, ends: Range) -> Strut:
        """With its share of each subpanel beside it, under a stress that compresses it."""
        feet, across = self.feet(axis, rib), self.length(OTHER[axis])
        plating = (feet[-1] - feet[0]) * across
        for p, q in self.strips(axis):
            for here, there in ((p, q), (q, p)):
                outward = here in feet and there not in feet
                if outward and (stress := stress_at(ends, here)) > 0:
                    plating += plating_share((q - p) * across, stress, stress_at(ends, there))
        return self.strut(rib, plating)

    def own_plating_inertia(self, axis: str, rib: Rib) -> float:
        """The part of a section's I that the plate of the line model holds already."""
        return self.effective_strut(axis, rib).plating * self.t**3 / 12 if rib.section else 0.0

    def line_model(self, stresses: Stresses, cut: float = 1.0) -> Plate:
        """Each web of a stiffener as a line. `cut` scales the longitudinal stiffeners' I."""
        start, end = stresses.z
        mirrored = not start and bool(end)  # the plate's σy is given at x = 0
        if mirrored:
            return self._mirrored().line_model(stresses._replace(z=(end, start)), cut)
        load = (*stresses.x, start, stresses.shear)
        return Plate(
            self.a / self.b,
            self.edges,
            self.nu,
            self.springs,
            Stress(*(stress / self.sigma_e for stress in load)),
            longitudinal=self._lines("x", cut),
            transverse=self._lines("z", 1.0),
            psi_y=end / start if start else 1.0,
        )

    def _mirrored(self) -> "Panel":
        """Turned end for end. Only bare subpanels need it, and for them τ may keep its sign."""
        order = (2, 1, 0, 3)
        return self._replace(
            edges="".join(self.edges[index] for index in order),
            springs=tuple(self.springs[index] for index in order),
        )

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


def stress_at(ends: Range, share: float) -> float:
    stress = ends[0] + (ends[1] - ends[0]) * share
    return stress if abs(stress) > 1e-9 * max(map(abs, ends)) else 0.0


def stresses_in(stresses: Stresses, x: Range, z: Range) -> Stresses:
    """In the part of a panel between these shares of its length and width."""
    return Stresses(_between(stresses.x, z), _between(stresses.z, x), stresses.shear)


def _between(ends: Range, shares: Range) -> Range:
    return stress_at(ends, shares[0]), stress_at(ends, shares[1])
