"""The designs that are tried for one panel, and what each weighs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from plates.check.columns import COLUMNS
from plates.check.member import has_flanges
from plates.check.schedule import Row
from plates.codes.method import Method
from plates.codes.registry import default_method
from plates.errors import InputError
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.real_panel import FAMILIES, placed
from plates.models.design.shared.girder import flanges_of
from plates.structure.sections import Section, read_sections

DENSITY = 7850  # kg/m³
THICKNESSES = (6, 8, 10, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 60, 70, 80, 100)
_FLAT_HEIGHTS = (50, 60, 70, 80, 90, 100, 120, 140, 150, 160, 180, 200, 220, 250, 300, 350, 400)
_CLOSEST = 300  # mm between stiffeners, which leaves room to weld them
_MOST_STIFFENERS = 10
_MOST_IN_BENDING = 3
_MOSTLY_COMPRESSED = 0.8  # of the width; equal spacing then serves as well as any
FLANGE_SIZES = ("tf", "tf_top", "tf_bottom")
_GREATEST_RATIO = 100
# What may be held while the sizes change, and the stresses that then follow the section.
HELD = {"stresses": (), "shear": ("tau",), "forces": ("sigma_x", "sigma_y", "tau")}

Values = Mapping[str, Any]


class Choices(NamedTuple):
    """What the user listed. An empty list stands for the defaults."""

    find_thickness: bool = True
    find_stiffeners: bool = False
    thicknesses: tuple[float, ...] = ()
    sections: tuple[Section, ...] = ()
    counts: tuple[int, ...] = ()
    held: str = "stresses"
    method: type[Method] | None = None
    find_flanges: bool = True  # with the thickness, in a girder


class Layout(NamedTuple):
    """Where the stiffeners of one family stand: at the given shares, or else equally spaced."""

    family: str
    number: int = 0
    at: tuple[float, ...] = ()


class Candidate(NamedTuple):
    """Without a layout, the stiffeners are the row's own."""

    t: float
    layout: Layout | None = None
    section: Section | None = None
    held: str = "stresses"
    flanges: tuple[float, ...] = ()  # the thickness of both, or of the top and the bottom one

    def applied_to(self, values: Values) -> dict[str, Any]:
        changed = {**values, "t": self.t}
        if self.flanges:
            changed = {name: value for name, value in changed.items() if name not in FLANGE_SIZES}
            names = FLANGE_SIZES[:1] if len(self.flanges) == 1 else FLANGE_SIZES[1:]
            changed |= dict(zip(names, self.flanges, strict=True))
        if self.layout:
            family, count, at = self.layout
            for name in stiffener_columns(family):
                changed.pop(name, None)
            if self.section:
                changed |= {f"{family}_at": at} if at else {f"n_{family}": count}
                changed[f"{family}_section"] = str(self.section)
        for name in set(HELD[self.held]) & set(values):
            changed |= {key: float(f"{v:.6g}") for key, v in _held(values, changed, name).items()}
        return changed

    @property
    def series(self) -> tuple:
        """Candidates of one series differ only in the size of their stiffeners."""
        feet = self.section and (self.section.faces, self.section.feet)
        return self.t, self.flanges, self.layout, feet

    def is_within(self, other: "Candidate") -> bool:
        """Whether it is the other, with stiffeners that are nowhere larger."""
        if not (self.section and other.section) or self.series != other.series:
            return False
        sizes = zip(self.section[1:], other.section[1:], strict=True)
        return self.section.shape == other.section.shape and all(p <= q for p, q in sizes)


def stiffener_columns(family: str) -> tuple[str, ...]:
    lines = (f"{letter}_{family[0]}" for letter in "IAJ")
    return (f"n_{family}", f"{family}_at", f"{family}_section", *lines)


def _held(given: Values, changed: Values, stress: str) -> dict[str, float]:
    """The stress with which the changed panel carries the given force, and the given moment."""
    if stress == "tau":
        return {"tau": given["tau"] * given["t"] / changed["t"]}
    ratio, family = ("psi", "longitudinal") if stress == "sigma_x" else ("psi_y", "transverse")
    ends = given[stress] * np.array([1, given.get(ratio, 1)])
    start, end = np.linalg.solve(_section(changed, family), _section(given, family) @ ends)
    if not end:
        return {stress: start} | ({ratio: 0.0} if start else {})
    # The ratio is to the stress at the first edge, and has a limit.
    start = math.copysign(max(abs(start), abs(end) / _GREATEST_RATIO), start)
    psi = round(end / start, 9)
    return {stress: start} | ({ratio: psi} if psi != 1 or ratio in given else {})


def _section(values: Values, family: str) -> Array:
    """From the stresses at two edges to the forces on them, which hold N and M, over the width."""
    across = values["b" if family == "longitudinal" else "a"]
    matrix = values["t"] * np.array([[2, 1], [1, 2]]) / 6
    for share, section in placed(values, family):
        matrix += section.area / across * np.outer([1 - share, share], [1 - share, share])
    return matrix


def mass(values: Values) -> float:
    """Of the plate, its stiffeners and any flanges, in kg."""
    a, b = values["a"], values["b"]
    lengths = zip(FAMILIES, (a, b), strict=True)
    ribs = sum(each.section.area * length for f, length in lengths for each in placed(values, f))
    flanges = sum(each.area for each in flanges_of(values, 0)) if has_flanges(values) else 0
    return float(DENSITY * (a * (b * values["t"] + flanges) + ribs) / 1e9)


def candidates(cases: Sequence[Row], choices: Choices) -> list[Candidate]:
    """For the rows that are one panel's load cases. What a row leaves out is always sought."""
    values = cases[0].values
    if HELD[choices.held] and "t" not in values and not has_flanges(values):
        raise InputError("t is missing, so the forces are unknown. Give the t of these stresses.")
    sought = choices.find_thickness or "t" not in values
    thicknesses = (choices.thicknesses or THICKNESSES) if sought else (values["t"],)
    stiffeners: list[tuple[Layout | None, Section | None]] = [*_stiffeners(cases, choices)]
    return [
        Candidate(float(t), layout, section, choices.held)
        for t, (layout, section) in product(thicknesses, stiffeners or [(None, None)])
    ]


def _stiffeners(cases: Sequence[Row], choices: Choices) -> Iterator[tuple[Layout, Section | None]]:
    values = cases[0].values
    families = _families(values, choices)
    sections = choices.sections or (stock_flats(cases[0], choices.method) if families else ())
    for family in families:
        for layout in _layouts(cases, family, choices):
            if layout.number:
                yield from ((layout, section) for section in sections)
            elif family == families[0]:  # the bare plate is listed once
                yield layout, None


def _families(values: Values, choices: Choices) -> Sequence[str]:
    """Those whose stiffeners are sought, each as an alternative to the other."""
    present = [f for f in FAMILIES if values.get(f"n_{f}") or values.get(f"{f}_at")]
    lacking = [family for family in present if not values.get(f"{family}_section")]
    if len(lacking) > 1:
        raise InputError(
            "neither the longitudinal nor the transverse stiffeners have a section, and only one "
            "is sought at a time. Give longitudinal_section or transverse_section."
        )
    return lacking or (present[:1] or FAMILIES) * choices.find_stiffeners


def _layouts(cases: Sequence[Row], family: str, choices: Choices) -> Iterator[Layout]:
    values = cases[0].values
    at, given = values.get(f"{family}_at", ()), values.get(f"n_{family}", 0)
    if not choices.counts and (at or not choices.find_stiffeners):
        yield Layout(family, len(at) or given, at)
        return
    across = values["b" if family == "longitudinal" else "a"]
    most = min(max(int(across / _CLOSEST) - 1, 1), _MOST_STIFFENERS)
    start, end = _compressed_part(cases) if family == "longitudinal" else (0, 1)
    for count in choices.counts or sorted({*range(most + 1), given}):
        yield Layout(family, count, at if len(at) == count else ())
        gap = (end - start) / (count + 1)
        has_room = choices.counts or (count <= _MOST_IN_BENDING and gap * across >= _CLOSEST)
        if count and has_room and end - start < _MOSTLY_COMPRESSED:
            shares = (round(start + gap * index, 3) for index in range(1, count + 1))
            yield Layout(family, count, tuple(shares))


def _compressed_part(cases: Sequence[Row]) -> tuple[float, float]:
    """The shares of the width between which σx compresses in some load case; else all of it."""
    ends = []
    for row in cases:
        stress, psi = row.values.get("sigma_x", 0), row.values.get("psi", 1)
        if has_flanges(row.values):  # near enough, to place its stiffeners
            moment = row.values.get("M_Ed", 0)
            stress, psi = (moment, -1) if moment else (row.values.get("N_Ed", 0), 1)
        if stress and psi < 0:
            ends += [1 / (1 - psi), 0.0 if stress > 0 else 1.0]
        elif stress > 0:
            ends += [0.0, 1.0]
    return min(ends, default=0.0), max(ends, default=1.0)


def stock_flats(row: Row, method: type[Method] | None = None) -> list[Section]:
    """Each usual height, with the thinnest stock that the method admits in the row's steel."""
    fy = row.grade.steps[0][1] if row.grade else row.values.get("fy", 235)
    modulus = row.values.get("E", COLUMNS["E"].default)
    flats = (
        [read_sections(f"flat {height}x{t}")[0] for t in THICKNESSES if t < height]
        for height in _FLAT_HEIGHTS
    )
    return [
        next((f for f in same if (method or default_method()).admits(f, fy, modulus)), same[-1])
        for same in flats
    ]
