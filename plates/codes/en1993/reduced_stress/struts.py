"""The parts of a panel that may buckle as columns."""

from plates.codes.en1993.stiffeners import plating_share
from plates.mechanics.stress import Range
from plates.structure.panel import OTHER, Panel, Rib, Strut
from plates.structure.stresses import stress_at


def column_part(panel: Panel, axis: str) -> Panel:
    """The longest part that could buckle as a column along an axis.

    Transverse stiffeners hold longitudinal ones, but not the other way round.
    """
    if axis == "y" and panel.transverse:
        return panel._replace(longitudinal=())
    parts = [
        panel.part(x=strip) if axis == "x" else panel.part(y=strip)
        for strip in panel.strips(OTHER[axis])
    ]
    return max(parts, key=lambda part: (part.length(axis), part.edges.count("S")))


def gross_strut(panel: Panel, axis: str, rib: Rib, ends: Range) -> Strut:
    """With its share of each subpanel beside it, under a stress that compresses it."""
    feet, across = panel.feet(axis, rib), panel.length(OTHER[axis])
    plating = (feet[-1] - feet[0]) * across
    for p, q in panel.strips(axis):
        for here, there in ((p, q), (q, p)):
            outward = here in feet and there not in feet
            if outward and (stress := stress_at(ends, here)) > 0:
                plating += plating_share((q - p) * across, stress, stress_at(ends, there))
    return panel.strut(rib, plating)
