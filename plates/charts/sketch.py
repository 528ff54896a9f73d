"""The small drawing of the plate, with its supports, stiffeners and loads."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrow, Rectangle

from plates.charts.notation import typeset
from plates.charts.style import COLOURS, FAINT, FILL, INK
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Plate

LOAD = COLOURS[1]
WIDTH = 1.6
_MOST_STIFFENERS = 8
EDGE_NAMES = {"S": "hinged", "C": "clamped", "F": "free", "G": "guided", "E": "spring"}

# Each edge's start, end and outward normal, in Leissa's order.
_EDGES = np.array(
    [
        [(0, 0), (0, 1), (-1, 0)],
        [(0, 0), (WIDTH, 0), (0, -1)],
        [(WIDTH, 0), (WIDTH, 1), (1, 0)],
        [(0, 1), (WIDTH, 1), (0, 1)],
    ]
)


def draw_sketch(axes: Axes, plates: Sequence[Plate]) -> None:
    """What the plates of one chart have in common; an edge that varies is left plain."""
    axes.set(xlim=(-0.8, WIDTH + 0.8), ylim=(-0.95, 1.55), aspect="equal")
    axes.set_axis_off()
    axes.add_patch(Rectangle((0, 0), WIDTH, 1, facecolor=FILL, edgecolor=INK, linewidth=0.8))
    plate = plates[len(plates) // 2]
    letters = [{each.edges[index] for each in plates} for index in range(4)]
    for index, kinds in enumerate(letters):
        if len(kinds) == 1 and not (plate.is_strip and index % 2 == 0):
            _support(axes, plate.edges[index], *_EDGES[index])
    _stiffeners(
        axes, sorted(plates, key=lambda p: len(p.longitudinal + p.transverse))[len(plates) // 2]
    )
    _loads(axes, plates)
    length = "a = ∞" if all(each.is_strip for each in plates) else "a"
    dimension(axes, np.array([0, -0.42]), np.array([WIDTH, -0.42]), length)
    dimension(axes, np.array([WIDTH + 0.68, 0]), np.array([WIDTH + 0.68, 1]), "b")
    arrow(axes, (-0.72, -0.5), (-0.42, -0.5), FAINT)
    arrow(axes, (-0.72, -0.5), (-0.72, -0.2), FAINT)
    axes.text(-0.39, -0.5, "x", size=7, color=FAINT, va="center")
    axes.text(-0.72, -0.15, "y", size=7, color=FAINT, ha="center")
    axes.text(
        WIDTH / 2,
        -0.62,
        _supports_caption(letters, plate),
        size=7,
        color=FAINT,
        ha="center",
        va="top",
    )


def _supports_caption(letters: list[set[str]], plate: Plate) -> str:
    names = [
        EDGE_NAMES[next(iter(kinds))] if len(kinds) == 1 else "as labelled" for kinds in letters
    ]
    if names[3] == "free" and any(s.position == 1 for s in plate.longitudinal):
        names[3] = "beam"
    if len(set(names)) == 1:
        return f"all edges {names[0]}"
    if plate.is_strip:
        return f"y = 0 {names[1]}\ny = b {names[3]}"
    ends = f"ends {names[0]}" if names[0] == names[2] else f"x = 0 {names[0]}, x = a {names[2]}"
    sides = f"sides {names[1]}" if names[1] == names[3] else f"y = 0 {names[1]}, y = b {names[3]}"
    return f"{ends}\n{sides}"


def _support(axes: Axes, letter: str, start: Array, end: Array, normal: Array) -> None:
    tangent = (end - start) / np.linalg.norm(end - start)
    if letter in "SE":
        inset = np.array([start + 0.05 * (tangent - normal), end - 0.05 * (tangent + normal)])
        axes.plot(*inset.T, color=INK, linewidth=0.6, linestyle=(0, (3, 2)))
    stations = np.linspace(start, end, round(12 * float(np.linalg.norm(end - start))))
    if letter == "C":
        for station in stations:
            axes.plot(
                *np.transpose([station, station + 0.06 * (normal + tangent)]), color=INK, lw=0.6
            )
    if letter in "GE":
        marker = "o" if letter == "G" else "$@$"
        axes.plot(
            *(stations[1::3] + 0.04 * normal).T,
            ls="",
            marker=marker,
            ms=3.5,
            mew=0.4,
            color=INK,
            mfc="white",
        )


def _stiffeners(axes: Axes, plate: Plate) -> None:
    for stiffeners, draw, span, length in (
        (plate.longitudinal, axes.hlines, 1.0, WIDTH),
        (plate.transverse, axes.vlines, WIDTH, 1.0),
    ):
        positions = [stiffener.position for stiffener in stiffeners]
        if len(positions) > _MOST_STIFFENERS:
            positions = list(np.linspace(positions[0], positions[-1], _MOST_STIFFENERS))
        draw(span * np.array(positions), 0, length, color=COLOURS[0], linewidth=2.2, zorder=3)
    spacing = np.diff([0, *(stiffener.position for stiffener in plate.transverse), 1])
    if 1 < len(spacing) <= 5 and np.ptp(spacing) < 1e-9:
        dimension(axes, np.array([0, 1.36]), np.array([WIDTH * spacing[0], 1.36]), "c")


def _loads(axes: Axes, plates: Sequence[Plate]) -> None:
    stresses = [np.add(plate.load, plate.held) for plate in plates]
    # The most uneven σx shows best what ψ means.
    start, end = max((s[:2] for s in stresses), key=lambda s: (abs(s[0] - s[1]), abs(s[0])))
    across, shear = (
        max((s[index] for s in stresses), key=lambda v: (abs(v), v)) for index in (2, 3)
    )
    gap = 0.2 if shear else 0.1
    if start or end:
        for side in (0, 2):
            _normal_stress(
                axes, side, np.linspace(start, end, 7) / max(abs(start), abs(end)), gap, 0.3
            )
        axes.text(-gap - 0.17, 1.08, typeset("σ_x"), color=LOAD, ha="center", size=8)
    if across:
        for side in (1, 3):
            _normal_stress(axes, side, np.full(9, np.sign(across)), gap - 0.02, 0.15)
        axes.text(WIDTH + 0.05, 1.3, typeset("σ_y"), color=LOAD, size=8)
    if shear:
        for index, (first, last, normal) in enumerate(_EDGES):
            count, sense = 3 if index % 2 else 2, int(np.sign(shear * normal.sum()))
            for part in range(count):
                ends = [
                    first + (last - first) * (part + at) / count + 0.12 * normal
                    for at in (0.14, 0.86)
                ]
                arrow(axes, ends[sense < 0], ends[sense > 0], LOAD)
        axes.text(WIDTH + 0.07, 1.07, "τ", color=LOAD, size=8)


def _normal_stress(axes: Axes, side: int, values: Array, gap: float, length: float) -> None:
    start, end, normal = _EDGES[side]
    bases = np.linspace(start, end, len(values)) + gap * normal
    for base, value in zip(bases, values, strict=True):
        if abs(value) > 0.15:
            ends = [base + abs(value) * length * normal, base]
            arrow(axes, ends[int(value < 0)], ends[int(value > 0)], LOAD)
    fine = np.linspace(values[0], values[-1], 60)
    outline = np.linspace(bases[0], bases[-1], 60) + np.outer(np.abs(fine) * length, normal)
    axes.plot(*outline.T, color=LOAD, linewidth=0.5)


def arrow(
    axes: Axes, tail: Sequence[float] | Array, tip: Sequence[float] | Array, colour: str
) -> None:
    run = np.subtract(tip, tail)
    shape: dict = {
        "width": 0.008,
        "head_width": 0.055,
        "head_length": 0.07,
        "length_includes_head": True,
    }
    axes.add_patch(
        FancyArrow(tail[0], tail[1], run[0], run[1], color=colour, linewidth=0.2, **shape)
    )


def dimension(axes: Axes, start: Array, end: Array, name: str) -> None:
    middle = (start + end) / 2
    arrow(axes, middle, start, FAINT)
    arrow(axes, middle, end, FAINT)
    box = {"facecolor": "white", "linewidth": 0, "pad": 1}
    axes.text(
        middle[0], middle[1], name, size=8, ha="center", va="center", bbox=box, style="italic"
    )
