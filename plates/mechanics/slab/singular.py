"""Where thin-plate theory gives an infinite moment or shear, or one too steep for any mesh."""

import math
from itertools import product
from typing import NamedTuple

from plates.mechanics.rectangle.corners import unbounded_order
from plates.mechanics.rectangle.plate import Lines, Plate
from plates.mechanics.slab.loads import Load

_BENDING = ("mx", "my")
_CLAMPED_HINGED = {"C", "S"}, {"C", "E"}


class Singularity(NamedTuple):
    """At shares of a and b. The shear is unbounded there, and so are the moments named."""

    x: float
    y: float
    moments: tuple[str, ...] = ()
    sign: int = 0  # of those moments; 0 if they take both signs
    is_load: bool = False
    draws_peaks: bool = False  # whether any other moment that rises toward it is unbounded too


def singularities(plate: Plate, load: Load) -> list[Singularity]:
    found = []
    for (x, one), (y, other) in product(_supports(plate.x_lines), _supports(plate.y_lines)):
        pair = {one, other}
        order = _anisotropic_order(plate, x, y, one + other)
        if order == 2:
            twists = pair <= {"S", "E", "F"}
            found.append(Singularity(x, y, ("mxy",) * twists, draws_peaks=True))
        elif pair == {"C", "F"}:
            # The moments go as r^(λ−1), and Re λ falls below 1 as ν falls below 0.
            found.append(Singularity(x, y, _BENDING * (plate.nu < 0 and not order)))
        elif load.thermal and pair <= {"S", "E", "F"} and pair != {"F"}:
            found.append(Singularity(x, y, ("mxy",)))
        elif order or pair in ({"F"}, {"E", "F"}) or (load.thermal and pair in _CLAMPED_HINGED):
            found.append(Singularity(x, y))
    found += [each for each in _at_rib_ends(plate) if all(each[:2] != other[:2] for other in found)]
    for amount, along, across in load.terms:
        if {along.kind, across.kind} <= {"point", "couple"}:
            found += _under_load(
                plate, along.centre, across.centre, amount, along.kind != across.kind
            )
    return found


def _anisotropic_order(plate: Plate, x: float, y: float, edges: str) -> int | None:
    """The lowest derivative of w that is infinite where these two lines meet, on either side."""
    if not plate.rigidity.is_anisotropic:
        return None
    orders = [
        unbounded_order(
            plate.rigidity if i == j else plate.rigidity.mirrored(), edges.replace("E", "S")
        )
        for i, j in product(range(2), repeat=2)
        if x != 1 - i and y != 1 - j
    ]
    return min(filter(None, orders), default=None)


def _at_rib_ends(plate: Plate) -> list[Singularity]:
    """Seen from close by, any rib is rigid, and so makes a corner with the line that it meets."""
    found, steep = [], []
    for own, other, order in (
        (plate.x_lines, plate.y_lines, 1),
        (plate.y_lines, plate.x_lines, -1),
    ):
        beams = {each.position for each in other.stiffeners if each.bending}
        for rib in own.stiffeners:
            if plate.rigidity.is_anisotropic and (rib.bending or rib.torsion):
                # D16 and D26 bend the plate along the rib wherever it twists.
                ends = sorted(beams | {0.0, 1.0})
                steep += [
                    Singularity(x, y) for x, y in ((rib.position, at)[::order] for at in ends)
                ]
            if not (0 < rib.position < 1 and (rib.bending or rib.torsion)):
                continue
            met = dict.fromkeys(beams if rib.torsion else (), False)
            for at, letter in zip((0.0, 1.0), other.ends, strict=True):
                if (letter == "F" and at not in beams) or (
                    letter == "E" and rib.bending < math.inf
                ):
                    met[at] = letter == "F" and plate.nu < 0
            for at, unbounded in met.items():
                x, y = (rib.position, at)[::order]
                found.append(Singularity(x, y, _BENDING * unbounded))
    return list({each[:2]: each for each in steep + found}.values()) if steep else found


def _supports(lines: Lines) -> list[tuple[float, str]]:
    """Each line that acts as an edge does, with the letter of that edge."""
    held = lines.supported | lines.rigid
    kinds = dict(zip((0.0, 1.0), lines.ends, strict=True))
    for stiffener in lines.stiffeners:
        at = stiffener.position
        if (at, 0) in held and (at in kinds or (at, 1) in held):
            kinds[at] = "C" if (at, 1) in held else kinds[at].replace("F", "S")
        elif kinds.get(at) == "F" and stiffener.bending:
            del kinds[at]  # an edge beam carries the forces that would be singular
    return list(kinds.items())


def _under_load(plate: Plate, x: float, y: float, amount: float, couple: bool) -> list[Singularity]:
    if couple:
        return [Singularity(x, y, (*_BENDING, "mxy"), 0, True)]
    on_free = []
    for lines, at in ((plate.x_lines, x), (plate.y_lines, y)):
        on_rib = any(math.isclose(s.position, at) and s.bending for s in lines.stiffeners)
        if (at, 0) in lines.supported or on_rib:
            return []  # the support or the rib takes the force
        on_free.append(at in (0, 1) and lines.ends[int(at)] == "F")
    if all(on_free):
        return []  # at a free corner, a force is a finite twisting moment
    moments = tuple(name for name, across in zip(_BENDING, on_free, strict=True) if not across)
    return [Singularity(x, y, moments, 1 if amount > 0 else -1, True)]
