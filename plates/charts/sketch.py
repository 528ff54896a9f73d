"""The small drawing of the plate, with its supports, stiffeners and loads."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from plates.charts.notation import EDGE_NAMES, typeset
from plates.charts.style import COLOURS, FAINT, FILL, INK
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.stress import Stress

LOAD = COLOURS[1]
WIDTH = 1.6
_MOST_STIFFENERS = 8
_PLACES = "①②③④"

# Each edge's start, end and outward normal, in Leissa's order.
_EDGES = np.array(
    [
        [(0, 0), (0, 1), (-1, 0)],
        [(0, 0), (WIDTH, 0), (0, -1)],
        [(WIDTH, 0), (WIDTH, 1), (1, 0)],
        [(0, 1), (WIDTH, 1), (0, 1)],
    ]
)


def draw_sketch(
    axes: Axes,
    plates: Sequence[Plate],
    names: tuple[str, ...] = ("σ_x", "ψσ_x"),
    caption: str = "",
) -> None:
    """What the plates of one chart have in common; an edge that varies shows its letter's place.

    `names` are those of the stress along x at y = 0 and at y = b. `caption` replaces the
    one that names the supports.
    """
    stressed = any(any(each.load) or any(each.held) for each in plates)
    spread = 0.68 if stressed else 0.25
    top = 1.55 if stressed or any(each.transverse for each in plates) else 1.3
    axes.set_xlim(-0.3 - 0.75 * spread, WIDTH + spread + 0.12)
    axes.set_ylim(-1.1 if stressed else -0.95, top)
    axes.set_aspect("equal")
    axes.set_axis_off()
    axes.add_artist(Rectangle((0, 0), WIDTH, 1, facecolor=FILL, edgecolor=INK, linewidth=0.8))
    plate = plates[len(plates) // 2]
    letters = [{each.edges[index] for each in plates} for index in range(4)]
    for index, kinds in enumerate(letters):
        start, end, normal = _EDGES[index]
        if plate.is_strip and index % 2 == 0:
            continue
        if len(kinds) == 1:
            _support(axes, plate.edges[index], start, end, normal)
        else:
            x, y = (start + end) / 2 - 0.11 * normal
            axes.text(x, y - 0.01, _PLACES[index], size=8.5, ha="center", va="center", zorder=4)
    layouts = {tuple(s.position for s in each.longitudinal + each.transverse) for each in plates}
    _stiffeners(
        axes, sorted(plates, key=lambda p: len(p.longitudinal + p.transverse))[len(plates) // 2]
    )
    _loads(axes, plates, names)
    length = "a = ∞" if all(each.is_strip for each in plates) else "a"
    below, (x, y) = (-0.44, (-0.78, -0.72)) if stressed else (-0.24, (-0.46, -0.24))
    below -= 0.08 * any(any(each.y) and bool(each.shear) for each in map(_stress, plates))
    dimension(axes, np.array([0, below]), np.array([WIDTH, below]), length)
    dimension(axes, np.array([WIDTH + spread, 0]), np.array([WIDTH + spread, 1]), "b")
    arrow(axes, (x, y), (x + 0.24, y), FAINT)
    arrow(axes, (x, y), (x, y + 0.24), FAINT)
    axes.text(x + 0.26, y, "x", size=7, color=FAINT, va="center")
    axes.text(x, y + 0.31, "y", size=7, color=FAINT, ha="center")
    caption = caption or _supports_caption(letters, plate)
    caption += "\nstiffeners: one example" * (len(layouts) > 1)
    axes.text(WIDTH / 2, below - 0.18, caption, size=7, color=FAINT, ha="center", va="top")


def _supports_caption(letters: list[set[str]], plate: Plate) -> str:
    if any(len(kinds) > 1 for kinds in letters):
        order = (
            _PLACES[i] if len(kinds) > 1 else plate.edges[i] for i, kinds in enumerate(letters)
        )
        return f"edges = {''.join(order)}"
    names = [EDGE_NAMES[letter] for letter in plate.edges]
    if names[3] == "free" and any(s.position == 1 for s in plate.longitudinal):
        names[3] = "beam"
    if len(set(names)) == 1:
        return "springs at all edges" if names[0] == "spring" else f"all edges {names[0]}"
    if plate.is_strip:
        return f"y = 0 {names[1]}\ny = b {names[3]}"
    names = ["on springs" if name == "spring" else name for name in names]
    ends = f"ends {names[0]}" if names[0] == names[2] else f"x = 0 {names[0]}, x = a {names[2]}"
    sides = f"sides {names[1]}" if names[1] == names[3] else f"y = 0 {names[1]}, y = b {names[3]}"
    return f"{ends}\n{sides}"


def _support(axes: Axes, letter: str, start: Array, end: Array, normal: Array) -> None:
    tangent = (end - start) / np.linalg.norm(end - start)
    if letter in "SE":
        inset = np.array([start + 0.05 * (tangent - normal), end - 0.05 * (tangent + normal)])
        lines(axes, [inset], INK, 0.6, linestyle=(0, (3, 2)))
    stations = np.linspace(start, end, round(12 * float(np.linalg.norm(end - start))))
    if letter == "C":
        strokes = np.stack([stations, stations + 0.06 * (normal + tangent)], axis=1)
        lines(axes, strokes, INK, 0.6)
    if letter == "G":
        x, y = (stations[1::3] + 0.04 * normal).T
        axes.plot(x, y, ls="", marker="o", ms=3.5, mew=0.4, color=INK, mfc="white")
    if letter == "E":
        springs(axes, stations[2::5] + 0.06 * normal, 0.06)


def springs(axes: Axes, centres: Array, radius: float) -> None:
    turn = np.linspace(0, 4 * np.pi, 40)
    spiral = radius * turn[:, None] / turn[-1] * np.column_stack([np.cos(turn), np.sin(turn)])
    lines(axes, centres[:, None] + spiral, INK, 0.5)


def _stiffeners(axes: Axes, plate: Plate) -> None:
    for stiffeners, along in ((plate.longitudinal, True), (plate.transverse, False)):
        positions = [stiffener.position for stiffener in stiffeners]
        if len(positions) > _MOST_STIFFENERS:
            positions = list(np.linspace(positions[0], positions[-1], _MOST_STIFFENERS))
        for at in positions:
            ends = [(0, at), (WIDTH, at)] if along else [(WIDTH * at, 0), (WIDTH * at, 1)]
            lines(axes, [ends], COLOURS[0], 2.2, zorder=3)
    spacing = np.diff([0, *(stiffener.position for stiffener in plate.transverse), 1])
    if 1 < len(spacing) <= 5 and np.ptp(spacing) < 1e-9:
        dimension(axes, np.array([0, 1.36]), np.array([WIDTH * spacing[0], 1.36]), "c")


def _stress(plate: Plate) -> Stress:
    return Stress(*np.add(plate.load, plate.held))


def _loads(axes: Axes, plates: Sequence[Plate], names: tuple[str, ...]) -> None:
    """A stress that takes both signs is drawn in its positive sense."""
    stresses = list(map(_stress, plates))
    # The most uneven σx shows best what ψ means. Ban's p is positive with the peak at y = b.
    sense = -1 if "p" in names[0] else 1
    start, end = max(
        (s[:2] for s in stresses), key=lambda s: (max(s) > 0, abs(s[0] - s[1]), sense * s[0])
    )
    across, shear = (
        max((s[index] for s in stresses), key=lambda v: (v > 0, abs(v))) for index in (2, 4)
    )
    across_name, shear_name = names[2:] or ("σ_y", "τ")
    gap = 0.2 if shear else 0.1
    font: dict[str, Any] = {"color": LOAD, "size": 8}
    if start or end:
        for side in (0, 2):
            _normal_stress(
                axes, side, np.linspace(start, end, 7) / max(abs(start), abs(end)), gap, 0.3
            )
        first = names[0] if start != end else names[0].split("(")[0]
        axes.text(-gap - 0.02, -0.07, typeset(first), ha="right", va="top", **font)
        if start != end:
            axes.text(-gap - 0.02, 1.09, typeset(names[1]), ha="right", **font)
    if across:
        ratio = max((s.y_end / s.y_start for s in stresses if s.y_start), key=lambda r: abs(r - 1))
        sizes = np.sign(across) * np.linspace(1, ratio, 9) / max(1, abs(ratio))
        for side in (1, 3):
            _normal_stress(axes, side, sizes, gap - 0.02, 0.15)
        axes.text(0, gap + 1.2, typeset(across_name), **font)
        if ratio != 1:
            axes.text(WIDTH, gap + 1.2, typeset("ψ_y σ_y"), ha="right", **font)
    if shear:
        for index, (first, last, normal) in enumerate(_EDGES):
            count, sense = 3 if index % 2 else 2, int(np.sign(shear * normal.sum()))
            for part in range(count):
                ends = [
                    first + (last - first) * (part + at) / count + 0.12 * normal
                    for at in (0.14, 0.86)
                ]
                arrow(axes, ends[sense < 0], ends[sense > 0], LOAD)
        axes.text(WIDTH + 0.07, 1.07, typeset(shear_name), **font)


def _normal_stress(axes: Axes, side: int, values: Array, gap: float, length: float) -> None:
    start, end, normal = _EDGES[side]
    bases = np.linspace(start, end, len(values)) + gap * normal
    for base, value in zip(bases, values, strict=True):
        if abs(value) > 0.15:
            ends = [base + abs(value) * length * normal, base]
            arrow(axes, ends[int(value < 0)], ends[int(value > 0)], LOAD)
    fine = np.linspace(values[0], values[-1], 60)
    outline = np.linspace(bases[0], bases[-1], 60) + np.outer(np.abs(fine) * length, normal)
    lines(axes, [outline], LOAD, 0.5)


def lines(axes: Axes, runs: Any, colour: str, width: float, **look: Any) -> None:
    """Polylines with equally many points, as one artist."""
    points = np.asarray(runs, dtype=float)
    codes = [Path.MOVETO, *[Path.LINETO] * (points.shape[1] - 1)] * len(points)
    path = Path(points.reshape(-1, 2), codes)
    axes.add_artist(PathPatch(path, fill=False, ec=colour, lw=width, clip_on=False, **look))


def arrow(
    axes: Axes, tail: Sequence[float] | Array, tip: Sequence[float] | Array, colour: str
) -> None:
    run = np.subtract(tip, tail)
    length = math.hypot(*run)
    if not length:
        return
    head = min(0.07, length)
    side = np.array([(-length, 0.005), (-head, 0.005), (-head, 0.028), (0, 0)])
    local = np.vstack([side, side[-2::-1] * (1, -1), side[:1]])
    corners = tip + local @ np.array([run, (-run[1], run[0])]) / length
    axes.add_artist(PathPatch(Path(corners, closed=True), color=colour, lw=0.2, clip_on=False))


def dimension(axes: Axes, start: Array, end: Array, name: str) -> None:
    middle = (start + end) / 2
    arrow(axes, middle, start, FAINT)
    arrow(axes, middle, end, FAINT)
    box = {"facecolor": "white", "linewidth": 0, "pad": 1}
    axes.text(
        middle[0], middle[1], name, size=8, ha="center", va="center", bbox=box, style="italic"
    )
