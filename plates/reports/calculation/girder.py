"""A girder's sketch: its web panel with the forces, and its section with the lost parts hatched."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from plates.charts import style
from plates.check.member import Member
from plates.check.units import Units
from plates.codes.method import Outline
from plates.reports.calculation.arithmetic import figure as written
from plates.reports.calculation.sketch import LOAD, RIB, WIDTH, arrow, dimension, sized, text
from plates.structure.girder import Girder

# In inches, with y = 0 at the underside of the web.
_DEPTH, _SECTION, _FLANGE, _HALF_WEB, _WIDEST = 2.0, 3.95, 0.075, 0.05, 1.1


def girder_sketch(member: Member, lost: Sequence[Outline] | None, units: Units) -> Figure:
    assert member.girder
    figure = Figure(figsize=(WIDTH, _DEPTH + 1.25))
    axes = figure.add_axes((0, 0, 1, 1), frameon=False, xticks=[], yticks=[])
    axes.set(xlim=(-1.15, WIDTH - 1.15), ylim=(-0.7, _DEPTH + 0.55))
    _elevation(axes, member, member.girder, units)
    _section(axes, member.girder, lost or (), units)
    caption = "Not to scale. The arrows show the forces' senses."
    if lost is not None:
        caption += (
            " Hatched parts are lost in bending; grey ones in part."
            if lost
            else " No part is lost in bending."
        )
    text(axes, (-1.05, -0.58), caption, ha="left")
    return figure


def _elevation(axes: Axes, member: Member, girder: Girder, units: Units) -> None:
    web, (axial, moment, shear, patch) = girder.web, girder.forces
    length = float(np.clip(_DEPTH * web.a / web.b, 1.2, 2.3))
    axes.add_patch(Rectangle((0, 0), length, _DEPTH, facecolor=style.FILL, edgecolor=style.INK))
    axes.hlines((0, _DEPTH), -0.1, length + 0.1, color=style.INK, lw=3)
    axes.vlines([length * rib.at for rib in web.transverse], 0, _DEPTH, color=RIB, lw=1.6)
    for rib in web.longitudinal:
        axes.hlines(level := _DEPTH * (1 - rib.at), 0, length, color=RIB, lw=1.6)
        place = written(units.convert(rib.at * web.b, "mm"))
        text(axes, (0.05, level + 0.07), f"{rib.section} at y = {place}", color=RIB, ha="left")
    dimension(axes, (0, -0.42), (length, -0.42), f"a = {sized(web.a, 'mm', units)}")

    def pair(level: float, pushes: bool) -> None:
        for near, far in ((-0.14, -0.45), (length + 0.14, length + 0.45)):
            start, end = (far, near) if pushes else (near, far)
            arrow(axes, (start, level), (end, level), LOAD)

    def label(at: tuple[float, float], name: str, unit: str, align: str = "right") -> None:
        text(axes, at, f"{name}\n{sized(member[name], unit, units)}", color=LOAD, ha=align)

    if moment:
        pair(_DEPTH, moment > 0)
        pair(0, moment < 0)
        label((-0.2, _DEPTH - 0.22), "M_Ed", "kNm")
    if axial:
        pair(_DEPTH / 2, axial > 0)
        label((-0.2, _DEPTH / 2 - 0.22), "N_Ed", "kN")
    if shear:
        levels = (0.3 * _DEPTH, 0.7 * _DEPTH)[:: 1 if shear > 0 else -1]
        for x, (start, end) in ((-0.08, levels), (length + 0.08, levels[::-1])):
            arrow(axes, (x, start), (x, end), LOAD)
        label((length - 0.06, 0.4 * _DEPTH), "V_Ed", "kN")
    sides = ("top", "bottom") if member["patch"] == "b" else (member["loaded_flange"],)
    for side in sides if patch else ():
        face, out = (_DEPTH, 1) if side == "top" else (0.0, -1)
        centre = 0.18 if member["patch"] == "c" else length / 2
        for x in centre + np.linspace(-0.15, 0.15, 3):
            arrow(axes, (x, face + 0.25 * out), (x, face + 0.03 * out), LOAD)
        force = f"F_Ed = {sized(member['F_Ed'], 'kN', units)}"
        text(axes, (centre + 0.22, face + 0.16 * out), force, color=LOAD, ha="left")


def _section(axes: Axes, girder: Girder, lost: Sequence[Outline], units: Units) -> None:
    web, widest = girder.web, max(girder.top.width, girder.bottom.width)
    top, bottom = girder.faces

    def box(across: Sequence[float], y: Sequence[float], **look: Any) -> None:
        """Thin walls are drawn thicker than they are."""
        real = -widest / 2, -web.t / 2, web.t / 2, widest / 2
        x = _SECTION + np.interp(across, real, (-_WIDEST / 2, -_HALF_WEB, _HALF_WEB, _WIDEST / 2))
        z = np.interp(y, (top, 0, web.b, bottom), (_DEPTH + _FLANGE, _DEPTH, 0, -_FLANGE))
        axes.fill(x[[0, 1, 1, 0]], z[[0, 0, 1, 1]], edgecolor=style.INK, linewidth=0.4, **look)

    def size(*values: float) -> str:
        return " × ".join(written(units.convert(float(each), "mm")) for each in values)

    box((-web.t / 2, web.t / 2), (0, web.b), facecolor=style.INK)
    pairs = (girder.top, (top, 0), _DEPTH + 0.2), (girder.bottom, (web.b, bottom), -0.21)
    for flange, y, level in pairs:
        box((-flange.width / 2, flange.width / 2), y, facecolor=style.INK)
        text(axes, (_SECTION, level), f"{size(*flange)} {units.name('mm')}")
    for rib in web.longitudinal:
        start = -0.2 if rib.section and rib.section.faces == 2 else 0.0
        axes.hlines(_DEPTH * (1 - rib.at), _SECTION + start, _SECTION + 0.2, color=RIB, lw=2.2)
    dimension(axes, (_SECTION - 0.75, 0), (_SECTION - 0.75, _DEPTH), f"web {size(web.b, web.t)}")
    last = np.inf
    for across, y, left in sorted(lost, key=lambda each: each.y):
        box(across, y, facecolor="0.7" if left else "white", hatch="////////")
        level = _DEPTH * (1 - sum(y) / 2 / web.b)
        if 0 < level < min(_DEPTH, last - 0.12):
            kept = f"{left:.0%} counts" if left else "lost"
            text(
                axes,
                (_SECTION + 0.26, last := level),
                f"y = {size(y[0])} to {size(y[1])}: {kept}",
                ha="left",
                size=6.5,
            )
