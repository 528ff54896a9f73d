"""A row's dimensioned sketch: the plan with its loads, and each stiffener's section.

The plan is drawn in inches, with the corner x = y = 0 at the origin.
"""

from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from plates.charts import style
from plates.charts.notation import typeset
from plates.check.member import Member
from plates.check.units import Units
from plates.reports.calculation.arithmetic import figure as written
from plates.structure.panel import KINDS
from plates.structure.sections import Section

WIDTH = 7.0
_PLAN = (2.7, 1.7)  # the most room for the plate itself
_THINNEST = 0.55
_BLOCK, _GAP = 0.3, 0.2  # the longest stress arrow, and its distance from the plate
_TEXT = 7.5
_MOST_NUMBERED = 24
_SUPPORTS = {"S": "hinged", "C": "clamped", "F": "free", "G": "guided", "E": "sprung"}
_EDGE_LOOKS: dict[str, dict[str, Any]] = {"C": {"lw": 3}, "F": {"lw": 0.7, "ls": (0, (3, 2))}}
_UPRIGHT = {"rotation": 90, "va": "top"}
LOAD, RIB = style.COLOURS[1], style.COLOURS[0]

Point = tuple[float, float]


def sketch(member: Member, units: Units) -> Figure:
    panel = member.panel
    scale = min(_PLAN[0] / panel.a, _PLAN[1] / panel.b)
    size = max(panel.a * scale, _THINNEST), max(panel.b * scale, _THINNEST)
    margin = 0.62 if any(member.stress.y) else 0.0
    low, high = -0.55 - margin, size[1] + 0.5 + margin
    figure = Figure(figsize=(WIDTH, max(high - low, 2.1) + 0.2))
    axes = figure.add_axes((0, 0, 1, 1), frameon=False, xticks=[], yticks=[])
    left = -1.35 - (_PLAN[0] - size[0]) / 2
    axes.set(xlim=(left, left + WIDTH), ylim=(low - 0.2, low - 0.2 + figure.get_figheight()))
    _plate(axes, member, size)
    _places(axes, member, size, units)
    _stresses(axes, member, size, units)
    reach = _GAP + _BLOCK + 0.17 if any(member.stress.x) else 0.3
    top = size[1] + 0.32 + margin
    dimension(axes, (0, top), (size[0], top), f"a = {sized(panel.a, 'mm', units)}")
    dimension(axes, (-reach, 0), (-reach, size[1]), f"b = {sized(panel.b, 'mm', units)}")
    _axes_and_caption(axes, member, (left + 0.08, low - 0.12), units)
    if not np.isclose(size[0] / size[1], panel.a / panel.b):
        text(axes, (size[0] / 2, top - 0.1), "not to scale", color=style.FAINT)
    _details(figure, member, units)
    return figure


def sized(value: float, unit: str, units: Units) -> str:
    return f"{written(units.convert(float(value), unit))} {units.name(unit)}"


def text(axes: Axes, at: Point, notation: str, **look: Any) -> None:
    usual: dict[str, Any] = {"size": _TEXT, "ha": "center", "va": "center"}
    axes.text(at[0], at[1], typeset(notation), **usual | look)


def arrow(axes: Axes, start: Point, end: Point, colour: str, heads: str = "-|>") -> None:
    look = {"arrowstyle": heads, "color": colour, "lw": 0.7, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=look | {"mutation_scale": 6}, annotation_clip=False)


def dimension(axes: Axes, start: Point, end: Point, label: str) -> None:
    arrow(axes, start, end, style.INK, "<|-|>")
    upright = start[0] == end[0]
    axes.annotate(
        typeset(label),
        ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2),
        (-6, 0) if upright else (0, 6),
        textcoords="offset points",
        size=_TEXT,
        ha="center",
        va="center",
        rotation=90 * upright,
        annotation_clip=False,
    )


def _plate(axes: Axes, member: Member, size: Point) -> None:
    (a, b), panel = size, member.panel
    axes.add_patch(Rectangle((0, 0), a, b, color=style.FILL, lw=0))
    sides = np.array([[0, 0, 0, b], [0, a, 0, 0], [a, a, 0, b], [0, a, b, b]]).reshape(4, 2, 2)
    for letter, side in zip(panel.edges, sides, strict=True):
        axes.plot(*side, color=style.INK, **_EDGE_LOOKS.get(letter, {"lw": 1.1}))
    feet = {axis: [f for rib in panel.along(axis) for f in panel.feet(axis, rib)] for axis in "xy"}
    axes.hlines(b * np.array(feet["x"]), 0, a, color=RIB, lw=1.6)
    axes.vlines(a * np.array(feet["y"]), 0, b, color=RIB, lw=1.6)
    parts = list(product(panel.strips("y"), panel.strips("x")))
    if member.is_stressed and 1 < len(parts) <= _MOST_NUMBERED:
        for number, (x, y) in enumerate(parts, start=1):
            if min(a * (x[1] - x[0]), b * (y[1] - y[0])) > 0.11:
                text(
                    axes,
                    (a * (0.25 * x[0] + 0.75 * x[1]), b * sum(y) / 2 - 0.01),
                    str(number),
                    color=style.FAINT,
                )


def _places(axes: Axes, member: Member, size: Point, units: Units) -> None:
    """Each stiffener's coordinate, at its start. Where they stand close, some go without."""
    panel, look = member.panel, {"size": _TEXT - 1.5, "color": RIB, "ha": "left", "va": "bottom"}
    for axis, name, side, real in (("x", "y", size[1], panel.b), ("y", "x", size[0], panel.a)):
        last = -np.inf
        for rib in panel.along(axis):
            if (place := side * panel.feet(axis, rib)[-1] + 0.015) - last > 0.11 and rib.at < 1:
                label, last = f"{name} = {written(units.convert(rib.at * real, 'mm'))}", place
                if axis == "x":
                    text(axes, (0.04, place), label, **look)
                else:
                    text(axes, (place + 0.01, size[1] - 0.04), label, **look | _UPRIGHT)


def _stresses(axes: Axes, member: Member, size: Point, units: Units) -> None:
    (a, b), stresses = size, member.stress
    for axis, symbol in (("x", "σ_x"), ("y", "σ_z")):
        if any(ends := stresses.along(axis)):
            _stress_blocks(axes, ends, size, across=axis == "y")
            labels = [f"{symbol} = {sized(end, 'MPa', units)}" for end in ends]
            shown = [(0.5, labels[0])] if ends[0] == ends[1] else list(enumerate(labels))
            for share, label in shown:
                if axis == "x":
                    text(axes, (a + _GAP + _BLOCK + 0.05, share * b), label, ha="left", color=LOAD)
                else:
                    at = (a / 2 + (share - 0.5) * max(a, 1.2), -_GAP - _BLOCK - 0.12)
                    text(axes, at, label, color=LOAD)
    if shear := stresses.shear:
        # A positive τ stretches the diagonal x = y, so its arrows meet at those two corners.
        near, far = (0.3, 0.7) if shear > 0 else (0.7, 0.3)
        arrow(axes, (near * a, b + 0.09), (far * a, b + 0.09), LOAD)
        arrow(axes, (far * a, -0.09), (near * a, -0.09), LOAD)
        arrow(axes, (a + 0.09, near * b), (a + 0.09, far * b), LOAD)
        arrow(axes, (-0.09, far * b), (-0.09, near * b), LOAD)
        at = (a + 0.2, -0.22) if any(stresses.y) else (a / 2, -0.22)
        look = {"color": LOAD, "ha": "left" if any(stresses.y) else "center"}
        text(axes, at, f"τ = {sized(shear, 'MPa', units)}", **look)


def _stress_blocks(axes: Axes, ends: Point, size: Point, across: bool) -> None:
    """On both loaded edges. An arrow points at the plate where it compresses."""

    def placed(along: Any, sideways: Any) -> tuple[Any, Any]:
        return (sideways, along) if across else (along, sideways)

    length, width = placed(*size)
    shares = np.linspace(0, 1, 121)
    values = np.interp(shares, (0, 1), ends) / max(map(abs, ends))
    for edge, outward in ((-_GAP, -1), (length + _GAP, 1)):
        tips, places = edge + outward * _BLOCK * np.abs(values), shares * width
        axes.plot(*placed(tips, places), *placed([edge, edge], [0, width]), color=LOAD, lw=0.6)
        for tip, place, value in zip(tips[::20], places[::20], values[::20], strict=True):
            if abs(value) > 0.2:
                start, end = (tip, edge) if value > 0 else (edge, tip)
                arrow(axes, placed(start, place), placed(end, place), LOAD)


def _axes_and_caption(axes: Axes, member: Member, corner: Point, units: Units) -> None:
    (x, y), edges = corner, member.panel.edges
    for name, (dx, dy) in (("x", (0.27, 0.0)), ("y", (0.0, 0.27))):
        arrow(axes, (x, y + 0.2), (x + dx, y + 0.2 + dy), style.INK)
        text(axes, (x + 1.25 * dx, y + 0.2 + 1.3 * dy), name)
    places = zip(("x = 0", "y = 0", "x = a", "y = b"), edges, strict=True)
    supports = ", ".join(f"{place} {_SUPPORTS[letter]}" for place, letter in places)
    supports = f"all {_SUPPORTS[edges[0]]}" if len(set(edges)) == 1 else supports
    caption = f"t = {sized(member['t'], 'mm', units)}. Edges: {supports}."
    text(axes, (x, y), caption + " Compression is positive." * member.is_stressed, ha="left")


def _details(figure: Figure, member: Member, units: Units) -> None:
    """In a column at the right: the pressure, and the first section of each family."""
    panel, drawn = member.panel, []
    for axis, kind in KINDS.items():
        if sections := list(dict.fromkeys(r.section for r in panel.along(axis) if r.section)):
            drawn.append((kind + ", the first" * (len(sections) > 1), sections[0]))
    count = len(drawn) + member.is_slab
    height = min(1.5 / figure.get_figheight(), 0.92 / max(count, 1))
    boxes = (
        figure.add_axes((0.8, 0.5 + height * (count / 2 - 1 - index) + 0.06, 0.19, 0.6 * height))
        for index in range(count)
    )
    for (kind, section), box in zip(drawn, boxes, strict=False):
        _section(box, section, panel.t, units)
        box.set_title(f"{kind}\n{section}", size=_TEXT, y=1.0, pad=3)
    if member.is_slab:
        _pressure(next(boxes), member, units)


def _section(axes: Axes, section: Section, t: float, units: Units) -> None:
    low, high = section.reach
    side = 0.45 * section.height
    axes.add_patch(Rectangle((low - side, -t / 2), high - low + 2 * side, t, color=style.INK, lw=0))
    for wall in section.walls(t):
        start, end = np.array(wall.start), np.array(wall.end)
        half = (end - start)[::-1] * (-1, 1) * wall.thickness / (2 * wall.width)
        corners = [start + half, end + half, end - half, start - half]
        axes.add_patch(Polygon(corners, color=RIB, lw=0.2, zorder=0.5))
    at = low - 0.5 * side
    label = written(units.convert(float(section.height), "mm"))
    dimension(axes, (at, t / 2), (at, t / 2 + section.height), label)
    sizes = {"t_w": section.web, "t_f": section.flange, "t": t}
    listed = (f"{n} = {written(units.convert(float(v), 'mm'))}" for n, v in sizes.items() if v)
    look = {"size": _TEXT - 1, "va": "top", "transform": axes.transAxes}
    text(axes, (0.5, -0.02), ", ".join(listed), **look)
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()


def _pressure(axes: Axes, member: Member, units: Units) -> None:
    ends = np.array(member.pressures)
    heights = ends / np.abs(ends).max()
    axes.plot([0, 1], [0, 0], color=style.INK, lw=2.5, solid_capstyle="butt")
    fine = np.linspace(0, 1, 201)
    axes.plot(fine, 0.1 + np.abs(np.interp(fine, (0, 1), heights)), color=LOAD, lw=0.6)
    for share in np.linspace(0, 1, 7).tolist():
        if abs(value := float(np.interp(share, (0, 1), heights))) > 0.15:
            foot, tip = (share, 0.1), (share, 0.1 + abs(value))
            arrow(axes, *((tip, foot) if value > 0 else (foot, tip)), LOAD)
    for share, place, end in zip((0, 1), ("y = 0", "y = b"), ends, strict=True):
        text(axes, (share, -0.15), f"{place}\n{sized(end, 'kPa', units)}", va="top")
    axes.set(xlim=(-0.3, 1.3), ylim=(-0.7, 1.2))
    axes.set_title("pressure", size=_TEXT, y=1.0, pad=3)
    axes.set_axis_off()
