"""Sketches of the plates that are not rectangles."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from plates.charts.notation import EDGE_NAMES, typeset
from plates.charts.sketch import LOAD, arrow, dimension, springs
from plates.charts.style import FAINT, FILL, INK
from plates.models.discs.shared.disc import Section


def draw_disc(axes: Axes, sections: list[Section]) -> None:
    """A cut along a diameter. What varies between the sections is left plain."""
    edges = {each.edge for each in sections}
    typical, inner = sections[len(sections) // 2], 0.3 * any(each.inner for each in sections)
    half = max(typical.thickness, 0.1) / 2
    caption = "edge " + (EDGE_NAMES[typical.edge] if len(edges) == 1 else "as labelled")
    caption = caption.replace("spring", "on a rotational spring")
    if all(each.on_points for each in sections):
        caption = "on edge points"
    if inner and len({each.inner_edge for each in sections}) == 1:
        caption += f", hole {EDGE_NAMES[typical.inner_edge]}"
    _frame(axes, caption)
    for side in (-1, 1):
        body = Rectangle((side * inner, -half), side * (1 - inner), 2 * half)
        axes.add_patch(body).set(facecolor=FILL, edgecolor=INK, linewidth=0.8)
        _rim(axes, typical.edge if len(edges) == 1 else "F", side, half)
        if force := max((each.in_plane for each in sections), key=lambda n: (n > 0, abs(n))):
            ends = [(1.5 * side, 0), (1.14 * side, 0)]
            arrow(axes, ends[force > 0], ends[force < 0], LOAD)
            axes.text(1.35 * side, 0.1, "N", color=LOAD, size=8, ha="center")
    # Of two kinds of load, each half of the cut shows one.
    kinds = list({each.load: each for each in sections if each.load}.values())[:2]
    for side, section in zip((-1, 1) if len(kinds) == 2 else (0,), kinds, strict=False):
        _disc_load(axes, section._replace(radius=0.55), inner, half + 0.03, side)
    axes.plot([0, 0], [-0.55, 0.15], color=FAINT, linewidth=0.5, linestyle=(0, (8, 2, 1, 2)))
    dimension(axes, np.array([0, -0.48]), np.array([1, -0.48]), "r")
    if inner:
        dimension(axes, np.array([-inner, -0.48]), np.array([0, -0.48]), "")
        axes.text(-inner - 0.04, -0.48, typeset("r_i"), size=8, ha="right", va="center")
    if any(each.load in ("patch", "ring") for each in kinds):
        level = -half - 0.12
        dimension(axes, np.array([0, level]), np.array([0.55, level]), "c")


def _rim(axes: Axes, letter: str, side: int, half: float) -> None:
    if letter in "SE":
        corners = [(side, -half), (side - 0.08, -half - 0.14), (side + 0.08, -half - 0.14)]
        axes.add_patch(Polygon(corners, fill=False, color=INK, linewidth=0.7))
    if letter == "E":
        springs(axes, np.array([[side, half + 0.1]]), 0.11)
    if letter in "CG":
        axes.plot([side, side], [-0.2, 0.2], color=INK, linewidth=1)
        for level in np.linspace(-0.2, 0.14, 6 if letter == "C" else 0):
            axes.plot([side, 1.09 * side], [level, level + 0.07], color=INK, linewidth=0.6)


def _disc_load(axes: Axes, section: Section, inner: float, top: float, side: int) -> None:
    """On the whole cut, or on the half that `side` gives by its sign."""
    radius = section.radius
    stations = {
        "uniform": np.linspace(-1, 1, 11),
        "patch": np.linspace(-radius, radius, 7),
        "ring": np.array([-radius, radius]),
        "point": np.zeros(1),
        "thermal": np.empty(0),
    }[section.load]
    for x in stations[(np.abs(stations) >= inner) & (side * stations >= 0)]:
        arrow(axes, (x, top + 0.3 + 0.2 * (section.load == "point")), (x, top), LOAD)
    symbol = {"uniform": "uniform q", "thermal": "thermal κ", "point": "point load P"}.get(
        section.load, f"{section.load} load P" + ("\n" if side else " ") + "of radius c"
    )
    level = top + (0.56 if section.load == "point" else 0.37)
    align = {-1: "right", 0: "center", 1: "left"}[side]
    axes.text(0.12 * side, level, symbol, color=LOAD, size=7, ha=align, va="bottom")


def draw_outline(axes: Axes, names: list[str]) -> None:
    {"sector": _sector, "ellipse": _ellipse, "triangle": _triangle}.get(names[0], _edge_load)(axes)


def _sector(axes: Axes) -> None:
    _frame(axes, "straight edges hinged")
    turn = np.radians(np.linspace(0, 55, 30))
    arc = np.column_stack([np.cos(turn), np.sin(turn)])
    apex = np.array([-0.7, -0.3])
    _body(axes, [apex, *(apex + 1.4 * arc)])
    axes.plot(*(apex + 0.35 * arc).T, color=FAINT, linewidth=0.6)
    axes.text(-0.32, -0.13, "α", size=8)
    _lateral(axes, 0.1, 0.1)
    dimension(axes, np.array([-0.7, -0.48]), np.array([0.7, -0.48]), "r")


def _ellipse(axes: Axes) -> None:
    _frame(axes, "edge clamped")
    turn = np.linspace(0, 2 * np.pi, 90)
    _body(axes, list(np.column_stack([1.15 * np.cos(turn), 0.15 + 0.65 * np.sin(turn)])))
    dimension(axes, np.array([0, 0.15]), np.array([1.15, 0.15]), "a")
    dimension(axes, np.array([0, 0.15]), np.array([0, 0.8]), "b")
    _lateral(axes, -0.35, -0.15)


def _triangle(axes: Axes) -> None:
    _frame(axes, "all edges hinged")
    _body(axes, [(-0.6, -0.3), (0.6, -0.3), (-0.6, 0.9)])
    dimension(axes, np.array([-0.6, -0.48]), np.array([0.6, -0.48]), "b")
    dimension(axes, np.array([-0.8, -0.3]), np.array([-0.8, 0.9]), "b")
    _lateral(axes, -0.25, -0.05)


def _edge_load(axes: Axes) -> None:
    _frame(axes, "a strip ends at y = b,\nwith the same load there")
    axes.add_patch(Rectangle((-1.2, -0.55), 2.4, 0.9, facecolor=FILL, linewidth=0))
    axes.plot([-1.2, 1.2], [0.35, 0.35], color=INK, linewidth=0.8)
    for x in (-0.15, 0, 0.15):
        arrow(axes, (x, 0.7), (x, 0.38), LOAD)
    axes.text(0, 0.77, "P over s", color=LOAD, size=8, ha="center")
    for name, tip in (("x", (0.6, 0.25)), ("y", (0.0, -0.25))):
        arrow(axes, (0, 0.25), tip, FAINT)
        axes.text(tip[0] + 0.07, tip[1] - 0.05, name, size=7, color=FAINT)


def _lateral(axes: Axes, x: float, y: float) -> None:
    axes.text(x, y, "⊗", color=LOAD, size=10, ha="center", va="center")
    axes.text(0, 0.98, "⊗ load normal to the plate", color=LOAD, size=7, ha="center")


def _frame(axes: Axes, caption: str) -> None:
    axes.set(xlim=(-1.6, 1.6), ylim=(-1.2, 1.1), aspect="equal")
    axes.set_axis_off()
    axes.text(0, -0.7, caption, size=7, color=FAINT, ha="center", va="top")


def _body(axes: Axes, corners: list) -> None:
    axes.add_patch(Polygon(corners, facecolor=FILL, edgecolor=INK, linewidth=0.8))
