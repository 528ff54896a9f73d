"""A welded I-girder and its section forces, in N and mm. y runs down from the top of the web."""

from typing import NamedTuple

from plates.mechanics.stress import Stress
from plates.structure.panel import Panel


class Flange(NamedTuple):
    width: float
    thickness: float

    @property
    def area(self) -> float:
        return self.width * self.thickness


class Forces(NamedTuple):
    axial: float = 0.0  # positive in compression, at the centroid of the gross section
    moment: float = 0.0  # positive when sagging, which compresses the top flange
    shear: float = 0.0
    patch: float = 0.0  # presses on a flange

    def times(self, factor: float) -> "Forces":
        return Forces(*(factor * each for each in self))


class Part(NamedTuple):
    """Of a cross-section."""

    area: float
    y: float
    inertia: float = 0.0  # about its own centroid

    @classmethod
    def between(cls, start: float, stop: float, width: float) -> "Part":
        area = width * (stop - start)
        return cls(area, (start + stop) / 2, area * (stop - start) ** 2 / 12)


def joined(parts: list[Part]) -> Part:
    area = sum(part.area for part in parts)
    y = sum(part.area * part.y for part in parts) / area
    return Part(area, y, sum(part.inertia + part.area * (part.y - y) ** 2 for part in parts))


class Girder(NamedTuple):
    web: Panel
    top: Flange
    bottom: Flange
    forces: Forces
    fy_flange: float | None = None
    weld: float = 0.0  # the throat of the fillets between web and flanges

    @property
    def faces(self) -> tuple[float, float]:
        """The y of its two outer fibres."""
        return -self.top.thickness, self.web.b + self.bottom.thickness

    def flange_part(self, index: int, width: float) -> Part:
        """So much of the width of the top flange (0) or of the bottom one (1)."""
        edges = (self.faces[0], 0.0) if index == 0 else (self.web.b, self.faces[1])
        return Part.between(*edges, width)

    @property
    def web_parts(self) -> list[Part]:
        web = self.web
        ribs = (Part(rib.area, rib.at * web.b) for rib in web.longitudinal)
        return [Part.between(0.0, web.b, web.t), *ribs]

    @property
    def gross(self) -> Part:
        flanges = self.flange_part(0, self.top.width), self.flange_part(1, self.bottom.width)
        return joined([*flanges, *self.web_parts])

    def stress_at(self, y: float) -> float:
        """Elastic, on the gross section; compression is positive."""
        area, centroid, inertia = self.gross
        return self.forces.axial / area + self.forces.moment * (centroid - y) / inertia

    @property
    def web_stress(self) -> Stress:
        """With the mean shear stress."""
        ends = self.stress_at(0.0), self.stress_at(self.web.b)
        return Stress.of(ends, shear=self.forces.shear / (self.web.b * self.web.t))

    def upside_down(self) -> "Girder":
        ribs = tuple(rib._replace(at=1 - rib.at) for rib in reversed(self.web.longitudinal))
        forces = self.forces._replace(moment=-self.forces.moment, shear=-self.forces.shear)
        web = self.web._replace(longitudinal=ribs)
        return self._replace(web=web, top=self.bottom, bottom=self.top, forces=forces)
