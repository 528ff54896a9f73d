"""The buckled shape of a panel with its stiffeners: in 3-D, and cut through its crest."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from plates.charts.style import COLOURS, FAINT, INK
from plates.mechanics.folded.shape import FoldedMode, Kind, Surface
from plates.mechanics.numerics.arrays import Array

_TURN, _TILT = math.radians(28), math.radians(32)
# Rightward and upward on the page, and toward the viewer.
_VIEW = np.array(
    [
        (math.cos(_TURN), -math.sin(_TURN), 0),
        (math.sin(_TURN) * math.sin(_TILT), math.cos(_TURN) * math.sin(_TILT), math.cos(_TILT)),
        (-math.sin(_TURN) * math.cos(_TILT), -math.cos(_TURN) * math.cos(_TILT), math.sin(_TILT)),
    ]
)
_LIGHT = np.array([-0.45, -0.35, 0.82])
_STEEL = np.array([0.62, 0.66, 0.71, 1.0])
_FACETS = (3500, 25_000)  # at least, and at most
_CUT = COLOURS[2]


def draw_mode(solid: Axes, section: Axes, mode: FoldedMode, unit: str) -> None:
    """`unit` names that of the panel's lengths."""
    panel, found = mode.panel, mode.features
    wave = min(panel.a / found.half_waves, panel.b / found.half_waves_across)
    area = panel.a * panel.b + sum(
        length * wall.width
        for length, family in ((panel.a, panel.longitudinal), (panel.b, panel.transverse))
        for stiffener in family
        for wall in stiffener.walls
    )
    coarse, fine = (math.sqrt(area / count) for count in _FACETS)
    size = min(0.2 * wave, 0.045 * max(panel.a, panel.b))
    if found.kind == Kind.STIFFENER:
        size = min(size, 0.35 * _highest_wall(mode))
    cut = mode.through_crest(min(wave, _highest_wall(mode)) / 16)
    surfaces = mode.surfaces(min(max(wave / 10, fine), coarse))
    draw_solid(solid, surfaces, list(map(_colours, surfaces)), size, cut)
    _draw_section(section, cut, min(size, 0.6 * _highest_wall(mode)), unit)


def _highest_wall(mode: FoldedMode) -> float:
    stiffeners = (*mode.panel.longitudinal, *mode.panel.transverse)
    return max(wall.width for stiffener in stiffeners for wall in stiffener.walls)


def draw_solid(
    axes: Axes,
    surfaces: list[Surface],
    tints: list[Array],
    size: float,
    cut: Sequence[Surface] = (),
) -> None:
    """The tinted facets and the walls' outlines are painted from the back to the front."""
    shapes: list[Array] = []
    depths, fills, pens, widths = [], [], [], []
    for surface, tint in zip(surfaces, tints, strict=True):
        facets = _corners(surface.points + size * surface.movement)
        colours = _shaded(tint, facets)
        shapes += list(facets @ _VIEW[:2].T)
        depths.append(facets.mean(axis=1) @ _VIEW[2])
        fills += list(colours)
        pens += list(colours)  # or the page would show between them
        widths += [0.3] * len(facets)
    nearer = 0.6 * max(np.linalg.norm(s.points[1, 1] - s.points[0, 0]) for s in surfaces)
    outlines = [(line, INK, 0.5) for surface in surfaces for line in _outline(surface, size)]
    outlines += [(line[:, 0], _CUT, 1.5) for line in (s.points + size * s.movement for s in cut)]
    for line, colour, width in outlines:
        pieces = np.stack([line[:-1], line[1:]], axis=1)
        shapes += list(pieces @ _VIEW[:2].T)
        depths.append(pieces.mean(axis=1) @ _VIEW[2] + nearer)
        fills += [(0, 0, 0, 0)] * len(pieces)
        pens += [to_rgba(colour)] * len(pieces)
        widths += [width] * len(pieces)
    order = np.argsort(np.concatenate(depths))
    axes.add_collection(
        PolyCollection(
            [shapes[index] for index in order],
            facecolors=np.array(fills)[order],
            edgecolors=np.array(pens)[order],
            linewidths=np.array(widths)[order],
            joinstyle="round",
        )
    )
    far = np.max([surface.points.max(axis=(0, 1)) for surface in surfaces if surface.is_plate], 0)
    gap = 0.035 * far.max()
    for name, place in (("x", (far[0] / 2, -gap, -gap)), ("y", (-gap, far[1] / 2, -gap))):
        run = _VIEW[:2, "xy".index(name)]
        angle = math.degrees(math.atan(run[1] / run[0]))
        text = f"{name} →" if run[0] > 0 else f"← {name}"
        x, y = _VIEW[:2] @ place
        axes.text(x, y, text, rotation=angle, ha="center", va="center", color=FAINT)
    axes.margins(0.02, 0.04)
    axes.set_aspect("equal")
    axes.set_axis_off()


def _corners(grid: Array) -> Array:
    """The four corners of each cell."""
    corners = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)
    return corners.reshape(-1, 4, 3)


def _colours(surface: Surface) -> Array:
    """By the movement out of the wall's plane."""
    flat = surface.points
    normal = np.cross(flat[1, 0] - flat[0, 0], flat[0, 1] - flat[0, 0])
    normal *= np.sign(normal @ (1e-3, 1e-3, 1)) / np.linalg.norm(normal)
    deflection = _corners(surface.movement).mean(axis=1) @ normal
    colours = colormaps["RdBu_r"](0.5 + 0.4 * deflection)
    if not surface.is_plate:
        colours += (_STEEL - colours) * np.clip(1 - 1.6 * np.abs(deflection), 0, 1)[:, None]
    return colours


def _shaded(colours: Array, facets: Array) -> Array:
    normals = np.cross(facets[:, 2] - facets[:, 0], facets[:, 3] - facets[:, 1])
    light = np.abs(normals @ _LIGHT) / np.linalg.norm(normals, axis=1)
    colours[:, :3] *= np.minimum(0.72 + 0.32 * light, 1)[:, None]
    return colours


def _outline(surface: Surface, size: float) -> list[Array]:
    moved = surface.points + size * surface.movement
    return [moved[0], moved[-1], moved[:, 0], moved[:, -1]]


def _draw_section(axes: Axes, cut: list[Surface], size: float, unit: str) -> None:
    axis = cut[0].axis
    plane = [1 - axis, 2]
    before = [wall.points[:, 0, plane] for wall in cut]
    after = [(wall.points + size * wall.movement)[:, 0, plane] for wall in cut]
    axes.add_collection(LineCollection(before, colors="#9a9a9a", linewidths=0.7))
    axes.add_collection(LineCollection(after, colors=_CUT, linewidths=1.8, capstyle="round"))
    axes.margins(0.02, 0.12)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set(xlabel=f"{'yx'[axis]} [{unit}]", ylabel=f"z [{unit}]")
    where = f"{'xy'[axis]} = {cut[0].points[0, 0, axis]:.4g} {unit}"
    axes.set_title(f"cross-section through the crest, at {where}", size=9.5, loc="left")
