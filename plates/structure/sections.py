"""Stiffener sections: how they are written, their walls, and their properties. Sizes are in mm."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from plates.errors import InputError
from plates.io.parsing import listed, number
from plates.mechanics.folded.wall import Wall

# Each shape's sizes in the order that they are written, the form, and an example.
ORDER = {
    "flat": ("height", "web"),
    "angle": ("height", "flange_width", "web", "flange"),
    "tee": ("height", "web", "flange_width", "flange"),
    "bulb": ("height", "web"),
    "trapezoid": ("height", "opening", "flange_width", "web"),
}
FORMS = {
    "flat": "flat HxT, such as 'flat 150x12'",
    "angle": "angle HxWxT or HxWxTwxTf, such as 'angle 150x90x10'",
    "tee": "tee HxTwxWxTf, such as 'tee 200x10x100x15'",
    "bulb": "bulb HxT, such as 'bulb 200x10'",
    "trapezoid": "trapezoid HxNEARxFARxT, such as 'trapezoid 300x300x150x6'",
}
_EXAMPLES = (
    "'flat 150x12', 'angle 150x90x10', 'tee 200x10x100x15', 'bulb 200x10', "
    "'trapezoid 300x300x150x6', or '2 flat 90x10' for both faces"
)
_SPELLINGS = {"fl": "flat", "fb": "flat", "l": "angle", "t": "tee", "hp": "bulb"}
_SPELLINGS |= {"flatbar": "flat", "bulbflat": "bulb", "trough": "trapezoid"}
_SPELLINGS |= {shape: shape for shape in ORDER}
_WRITTEN = re.compile(r"(2\s*[x×]?\s*)?([a-z][a-z ]*?)\s*([\d.,/][\d.,/\sx×*]*)?")
_BULB_HEIGHTS = (50, 500)
_SIZES = (1e-6, 1e9)


class _Part(NamedTuple):
    """A rectangle: its area, its centre, and its own second moments in z and in y."""

    area: float
    y: float
    z: float
    about_z: float
    about_y: float

    @classmethod
    def upright(cls, width: float, depth: float, y: float, z: float) -> "_Part":
        area = width * depth
        return cls(area, y, z, area * depth**2 / 12, area * width**2 / 12)


class Section(NamedTuple):
    """The height is overall, from the plate's face. `str` gives the text that reads back as it."""

    shape: str
    height: float
    web: float  # the web's thickness; that of every wall of a trapezoid
    flange_width: float = 0.0  # a trapezoid's FAR
    flange: float = 0.0  # the flange's thickness
    opening: float = 0.0  # a trapezoid's NEAR
    faces: int = 1

    def __str__(self) -> str:
        sizes = [getattr(self, name) for name in ORDER[self.shape]]
        if self.shape == "angle" and self.web == self.flange:
            sizes.pop()
        written = "x".join(f"{size:.9f}".rstrip("0").rstrip(".") for size in sizes)
        return f"{'2 ' if self.faces == 2 else ''}{self.shape} {written}"

    @property
    def form(self) -> str:
        return FORMS[self.shape]

    @property
    def is_closed(self) -> bool:
        return self.shape == "trapezoid"

    @property
    def plain(self) -> "Section":
        """A bulb flat as its equivalent angle, by the IACS Common Structural Rules; else itself."""
        if self.shape != "bulb":
            return self
        widening = 1.1 + (120 - self.height) ** 2 / 3000 if self.height <= 120 else 1.0
        width = widening * (self.web + self.height / 6.7 - 2)
        return self._replace(shape="angle", flange_width=width, flange=self.height / 9.2 - 2)

    @property
    def area(self) -> float:
        """Of both faces' parts, without plating."""
        return self.faces * sum(part.area for part in self._parts())

    @property
    def centroid(self) -> float:
        """The distance of one face's part from that face."""
        parts = self._parts()
        return sum(part.area * part.z for part in parts) / sum(part.area for part in parts)

    @property
    def face_inertia(self) -> float:
        """Of one face's part, about that face."""
        return sum(part.about_z + part.area * part.z**2 for part in self._parts())

    @property
    def polar_inertia(self) -> float:
        """Ip of one face's part, about the middle of its attachment."""
        sideways = sum(part.about_y + part.area * part.y**2 for part in self._parts())
        return self.face_inertia + sideways

    @property
    def warping_constant(self) -> float:
        """Of one face's part of an open section that turns about its attachment."""
        plain = self.plain
        if not plain.flange:
            return 0.0
        web, flange = self._parts()
        # The whole section shares the axial force that an angle's flange would leave over.
        offset = flange.area * flange.y**2 * web.area / (web.area + flange.area)
        return (flange.about_y + offset) * flange.z**2

    def torsion_constant(self, thickness: float) -> float:
        """St Venant's IT of one face's part. The plate, `thickness` thick, closes a trapezoid."""
        if self.is_closed:
            walls = self._replace(faces=1).walls(thickness)
            cell = (self.opening + self.flange_width) / 2 * walls[0].end[1]
            around = self.opening / thickness + sum(wall.width for wall in walls) / self.web
            return 4 * cell**2 / around
        plain = self.plain
        flange = plain.flange_width * plain.flange**3 * self._flange_twisting
        return ((plain.height - plain.flange) * plain.web**3 + flange) / 3

    def inertia(self, thickness: float, plating: float) -> float:
        """With a strip of plate `plating` wide, whose own I counts, about their common centroid."""
        parts = self._with_plating(thickness, plating)
        centroid = self.common_centroid(thickness, plating)
        return sum(part.about_z + part.area * (part.z - centroid) ** 2 for part in parts)

    def common_centroid(self, thickness: float, plating: float) -> float:
        """With a strip of plate `plating` wide; from the plate's mid-plane."""
        parts = self._with_plating(thickness, plating)
        return sum(part.area * part.z for part in parts) / sum(part.area for part in parts)

    @property
    def feet(self) -> tuple[float, ...]:
        """Where its webs meet the plate, from its position."""
        return (-self.opening / 2, self.opening / 2) if self.is_closed else (0.0,)

    @property
    def reach(self) -> tuple[float, float]:
        """How far its mid-surfaces reach to each side of its position."""
        sides = [corner[0] for wall in self.walls(0.0) for corner in wall[:2]]
        return min(sides), max(sides)

    @property
    def flat_parts(self) -> list[tuple[float, float, bool]]:
        """The width and thickness of each wall, and whether it is an outstand."""
        shape, height, web, width, flange, *_ = self.plain
        if self.is_closed:
            return [(wall.width, web, False) for wall in self.walls(0.0)]
        if shape == "flat":
            return [(height, web, True)]
        outstand = (width - web) / 2 if shape == "tee" else width
        return [(height - flange, web, False), (max(outstand, flange), flange, True)]

    def walls(self, thickness: float) -> tuple[Wall, ...]:
        """Its mid-surfaces, on a plate of this thickness whose mid-plane is z = 0."""
        shape, height, web, width, flange, opening, _ = self.plain
        top = thickness / 2 + height - (web if self.is_closed else flange) / 2
        if self.is_closed:
            corners = [(-opening / 2, 0.0), (-width / 2, top), (width / 2, top), (opening / 2, 0.0)]
            walls = [Wall(start, end, web) for start, end in pairwise(corners)]
        else:
            tips = {"flat": [], "angle": [width - web / 2], "tee": [-width / 2, width / 2]}[shape]
            walls = [Wall((0.0, 0.0), (0.0, top), web)]
            walls += [Wall((0.0, top), (tip, top), flange, self._flange_twisting) for tip in tips]
        return (*walls, *(wall.mirrored() for wall in walls if self.faces == 2))

    @property
    def _flange_twisting(self) -> float:
        """A bulb is too stocky to twist as a thin wall, so it gets a rectangle's end correction."""
        plain = self.plain
        return 1 - 0.63 * plain.flange / plain.flange_width if self.shape == "bulb" else 1.0

    def _parts(self) -> list[_Part]:
        """One face's rectangles, with z from that face."""
        shape, height, web, width, flange, opening, _ = self.plain
        if self.is_closed:
            rise, run = height - web / 2, (opening - width) / 2
            area, y = web * math.hypot(rise, run), (opening + width) / 4
            side = _Part(area, y, rise / 2, area * rise**2 / 12, area * run**2 / 12)
            return [side, side._replace(y=-y), _Part.upright(width, web, 0.0, rise)]
        stem, y = height - flange, (width - web) / 2 if shape == "angle" else 0.0
        return [
            _Part.upright(web, stem, 0.0, stem / 2),
            _Part.upright(width, flange, y, stem + flange / 2),
        ]

    def _with_plating(self, thickness: float, plating: float) -> list[_Part]:
        own = [part._replace(z=part.z + thickness / 2) for part in self._parts()]
        mirrored = [part._replace(z=-part.z) for part in own] * (self.faces - 1)
        return [_Part.upright(plating, thickness, 0.0, 0.0), *own, *mirrored]


def read_section(text: str, scale: float = 1.0) -> Section:
    """One section. `scale` is the number of mm in the unit of its sizes."""
    found = _WRITTEN.fullmatch(text.strip().lower())
    shape = _SPELLINGS.get(found[2].replace(" ", "")) if found else None
    if not found or not shape:
        raise InputError(f"{text!r} is not a section. Write it like {_EXAMPLES}.")
    parts = re.split("[x×*]", found[3] or "")
    counts = (3, 4) if shape == "angle" else (len(ORDER[shape]),)
    if len(parts) not in counts or not all(part.strip() for part in parts):
        raise InputError(f"{text!r} has the wrong number of sizes. Write {FORMS[shape]}.")
    section = _sized(shape, [scale * number(part) for part in parts], 2 if found[1] else 1)
    if fault := _fault(section):
        raise InputError(f"{text!r} {fault}. Write {FORMS[shape]}.{_reordered(section, scale)}")
    return section


@lru_cache(maxsize=1024)
def read_sections(text: str, scale: float = 1.0) -> tuple[Section, ...]:
    """One section for all stiffeners, or one for each with semicolons between them."""
    # A comma before a letter cannot be a decimal mark, so it parts sections too.
    items = re.split(r";|,\s+|,(?=[A-Za-z])", text.strip().strip("[]"))
    return tuple(read_section(item.strip(), scale) for item in items if item.strip())


def checked(section: Section) -> Section:
    """A section whose sizes were set one by one, if it is a possible one."""
    if fault := _fault(section):
        raise InputError(f"'{section}' {fault}. Its form is {FORMS[section.shape]}.")
    return section


def _sized(shape: str, sizes: list[float], faces: int) -> Section:
    named = dict(zip(ORDER[shape], [*sizes, sizes[-1]], strict=False))
    return Section(shape, faces=faces, **named)


def _fault(section: Section) -> str:
    shape, height, web, width, flange, opening, _ = section
    if not all(_SIZES[0] <= getattr(section, name) <= _SIZES[1] for name in ORDER[shape]):
        return "is no possible section: each size must be a positive length"
    if web > height or flange >= height:
        return "is no possible section: it is thicker than it is high. Give the height first"
    if shape in ("angle", "tee") and width < web:
        return f"has a flange {width:g} wide, which is narrower than its {web:g} thick web"
    if shape in ("angle", "tee") and width < flange:
        return f"has a flange {width:g} wide and {flange:g} thick, which is thicker than it is wide"
    if shape == "trapezoid" and min(width, opening) <= web:
        return f"has walls {web:g} thick, which overlap at a width of {min(width, opening):g}"
    if shape == "bulb" and not (
        _BULB_HEIGHTS[0] <= height <= _BULB_HEIGHTS[1] and web < height / 4
    ):
        return (
            "is no rolled bulb flat, which is a slender bar {} to {} mm high. Give another bulb "
            "as an angle".format(*_BULB_HEIGHTS)
        )
    return ""


def _reordered(section: Section, scale: float) -> str:
    """The section that was probably meant: the small sizes are the thicknesses."""
    order = ORDER[section.shape]
    sizes = [getattr(section, name) for name in order]
    if section.shape == "angle" and section.web == section.flange:
        order, sizes = order[:3], sizes[:3]
    thin = [name for name in order if name in ("web", "flange")]
    smallest = sorted(range(len(sizes)), key=sizes.__getitem__)[: len(thin)]
    small = iter(size for index, size in enumerate(sizes) if index in smallest)
    large = iter(size for index, size in enumerate(sizes) if index not in smallest)
    meant = [next(small if name in thin else large) for name in order]
    if _fault(_sized(section.shape, meant, section.faces)):
        return ""
    written = _sized(section.shape, [size / scale for size in meant], section.faces)
    return f" Did you mean '{written}'?"


@dataclass(frozen=True)
class Sections:
    """A parameter's kind. Its value is text in the standard spelling, for `read_sections`."""

    def parse(self, raw: object) -> str:
        sections = [each for item in listed(raw) for each in read_sections(str(item))]
        if not sections:
            raise InputError(f"{raw!r} is not a section. Write it like {_EXAMPLES}.")
        return "; ".join(map(str, sections))

    def __str__(self) -> str:
        return "a section such as flat 150x12; or one for each stiffener, with semicolons between"
