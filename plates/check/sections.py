"""Stiffener sections, and their properties together with a strip of the plate."""

import re
from typing import NamedTuple

from plates.errors import InputError
from plates.io.parsing import number

# Plating counts in I over this many ε·t on each side, as in EN 1993-1-5, Fig. 9.1.
PLATING = 15
_FORMS = "'flat 150x12', 'angle 150x90x10', 'tee 200x10x100x15', or '2 flat 90x10' for both faces"
_SHAPES = {"flat": "flat", "fl": "flat", "angle": "angle", "l": "angle", "tee": "tee", "t": "tee"}


class Section(NamedTuple):
    """A web that stands on the plate, and a flange within its overall height; in mm."""

    height: float
    web: float
    flange_width: float = 0.0
    flange: float = 0.0
    faces: int = 1

    @property
    def area(self) -> float:
        return self.faces * sum(width * depth for width, depth, _ in self._parts(0))

    def inertia(self, thickness: float, plating: float) -> float:
        """About the common centroid with a strip of plate `plating` wide."""
        own = self._parts(thickness / 2)
        mirrored = [(width, depth, -centre) for width, depth, centre in own] * (self.faces - 1)
        parts = [(plating, thickness, 0.0), *own, *mirrored]
        centroid = sum(w * d * z for w, d, z in parts) / sum(w * d for w, d, _ in parts)
        return sum(w * d * (d**2 / 12 + (z - centroid) ** 2) for w, d, z in parts)

    def _parts(self, foot: float) -> list[tuple[float, float, float]]:
        """Width, depth and centre of each rectangle."""
        stem = self.height - self.flange
        return [
            (self.web, stem, foot + stem / 2),
            (self.flange_width, self.flange, foot + stem + self.flange / 2),
        ]


def read_section(text: str, scale: float) -> Section:
    found = re.fullmatch(r"(2\s*[x×]?\s*)?([a-z]+)\s*([\d.,/\sx×*]+)", text.strip().lower())
    if not found or found[2] not in _SHAPES:
        raise InputError(f"{text!r} is not a section. Write it like {_FORMS}.")
    sizes = [scale * number(part) for part in re.split("[x×*]", found[3])]
    match _SHAPES[found[2]], sizes:
        case "flat", [height, web]:
            section = Section(height, web)
        case "angle", [height, width, thickness]:
            section = Section(height, thickness, width, thickness)
        case "tee", [height, web, width, flange]:
            section = Section(height, web, width, flange)
        case _:
            raise InputError(f"{text!r} has the wrong number of sizes. Write it like {_FORMS}.")
    if min(sizes) <= 0 or section.flange >= section.height or section.web > section.height:
        raise InputError(f"{text!r} is no possible section. Give the height first, as in {_FORMS}.")
    return section._replace(faces=2 if found[1] else 1)
