"""Two ways to suppress local buckling, which leave the overall mode however high it lies."""

import math
from itertools import pairwise

import numpy as np

from plates.mechanics.basis.axis import OnLine
from plates.mechanics.folded.cross_section import PLATE, CrossSection
from plates.mechanics.folded.crossing import Crossing
from plates.mechanics.folded.energy import Energy, work_of
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.folded.strip import Form, Z
from plates.mechanics.rectangle import plate as lines
from plates.mechanics.rigidity import Rigidity
from plates.mechanics.stress import Stress


def strut_forces(panel: FoldedPlate, load: Stress) -> list[float]:
    """The compression that each longitudinal carries, with its plating's by the lever rule.

    Tension would steady it, and is left out.
    """
    places = [0.0, *(stiffener.position for stiffener in panel.longitudinal), panel.b]
    stresses = [load.x_at(y / panel.b) for y in places]
    forces = np.zeros(len(places))
    for index, (start, stop) in enumerate(pairwise(places)):
        shares = _compression_shares(*stresses[index : index + 2])
        forces[index : index + 2] += panel.t * (stop - start) * np.array(shares)
    for edge, end, nearest in zip(panel.edges[1::2], (0, -1), (1, -2), strict=True):
        forces[nearest] += forces[end] * (edge in "FG")
    return [
        force + stiffener.moments()[0] * max(stress, 0)
        for force, stiffener, stress in zip(
            forces[1:-1].tolist(), panel.longitudinal, stresses[1:-1], strict=True
        )
    ]


def strut_work(section: CrossSection, load: Stress) -> Energy:
    """G with the stresses moved onto the stiffeners, so that no wall can buckle.

    Each strut's force works through the mean deflection of its webs. σy and τ work through the
    plate's chords, which run straight from one fold to the next. A transverse stiffener is a strut
    too, whose plating's force works through what the chords leave out.
    """
    panel = section.panel
    stress = np.zeros(section.size + 1)
    for owner, force in enumerate(strut_forces(panel, load)):
        webs = [m for m in section.members if m.owner == owner and m.strip.is_web]
        upright = sum(m.strip.width * m.strip.thickness * m.strip.direction[1] ** 2 for m in webs)
        for web in webs:
            stress[web.unknowns] = force / upright
    slope, shear = np.zeros((2, len(section.rows)))
    for wall, owner, *_ in section.members:
        if owner == PLATE:
            ends = [section.folds[corner[0]][Z] for corner in (wall.start, wall.end)]
            for row, row_sign in zip(ends, (-1, 1), strict=True):
                for column, sign in zip(ends, (-1, 1), strict=True):
                    section.add(slope, row, column, row_sign * sign / wall.width)
                    section.add(shear, row, column, sign / 2)
    thrust = stress[section.rows] * section.forms[Form.WEB_DEFLECTION]
    work = work_of(section, load, thrust, slope, shear)
    forces = strut_forces(panel.turned(), load.turned())
    for number, (stiffener, force) in enumerate(zip(panel.transverse, forces, strict=True)):
        if force:
            at = stiffener.position / panel.a
            work[Crossing(number, "strut")] = np.array(force)
            work[OnLine(at, 0)] = (stiffener.moments()[0] * max(load.y_at(at), 0) - force) * slope
    return work


def orthotropic_plate(panel: FoldedPlate, load: Stress) -> lines.Plate:
    """The longitudinals smeared over the width, with the struts' forces. The others are beams."""
    a, b, t = panel[:3]
    platings, bare = panel.platings(), panel.rigidity(t)
    pairs = list(zip(panel.longitudinal, platings, strict=True))
    width = sum(platings)
    along = bare + panel.modulus * sum(s.inertia(t * plating) for s, plating in pairs) / width
    twisting = panel.shear_modulus * sum(s.torsion_constant(t) for s, _ in pairs) / width
    euler = math.pi**2 * along / (b**2 * t)
    thrust = sum(strut_forces(panel, load)) / (width * t * euler)
    # A beam's plating is a flange in shear lag: about a third of its span at most takes part.
    beams = tuple(
        lines.Stiffener(
            beam.position / a,
            panel.modulus * beam.inertia(t * min(plating, b / 3)) / (b * along),
            beam.moments()[0] / (b * t),
            beam.is_closed * panel.shear_modulus * beam.torsion_constant(t) / (b * along),
        )
        for beam, plating in zip(panel.transverse, panel.turned().platings(), strict=True)
    )
    return lines.Plate(
        a / b,
        panel.edges,
        Rigidity(along, bare, bare + twisting / 2, panel.nu * bare).over(along),
        tuple(spring * b / along for spring in panel.springs),
        Stress(thrust, thrust, load.y_start / euler, load.y_end / euler, load.shear / euler),
        transverse=beams,
    )


def _compression_shares(start: float, stop: float) -> tuple[float, float]:
    """What each end of a unit span bears of the compressive part of a linear stress."""
    if min(start, stop) >= 0:
        return start / 3 + stop / 6, start / 6 + stop / 3
    peak = max(start, stop, 0.0)
    reach = peak and peak / abs(stop - start)
    near, far = peak * reach / 2 * (1 - reach / 3), peak * reach**2 / 6
    return (near, far) if start > stop else (far, near)
