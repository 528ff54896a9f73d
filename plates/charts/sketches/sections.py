"""The stiffeners' cross-sections, above the plan of the plate."""

import numpy as np
from matplotlib.axes import Axes

from plates.charts.notation import typeset
from plates.charts.sketch import WIDTH, arrow, lines
from plates.charts.style import COLOURS, FAINT, INK
from plates.mechanics.numerics.arrays import Array
from plates.structure.sections import Section

_MOST = 4
_HEIGHT = 0.42


def draw(axes: Axes, details: list[tuple[Section, ...]]) -> None:
    """One of each kind, all equally high."""
    kinds = {(each.shape, each.faces): each for sections in details for each in sections}
    if not (sections := list(kinds.values())[:_MOST]):
        return
    top = axes.get_ylim()[1]
    is_double = any(each.faces == 2 for each in sections)
    height = _HEIGHT * (0.75 if is_double else 1)
    base = top + 0.05 + height * is_double
    axes.set_ylim(top=base + height + 0.2)
    pitch = 0.95 if len(sections) < 3 else 2.7 / len(sections)
    for index, section in enumerate(sections):
        centre = np.array([WIDTH / 2 + pitch * (index - (len(sections) - 1) / 2), base])
        walls = np.array([wall[:2] for wall in section.walls(0.0)]) * height / section.height
        walls[..., 0] *= min(1, 0.38 * pitch / max(np.abs(walls[..., 0]).max(), 1e-9))
        lines(axes, centre + walls, COLOURS[0], 1.5, capstyle="projecting")
        lines(axes, [centre + np.outer((-0.45, 0.45), (pitch, 0))], INK, 1.5)
        if not index:
            _name_sizes(axes, centre, pitch, height, walls[0].mean(axis=0))
        if section.shape in ("tee", "angle"):
            axes.text(centre[0], base + height + 0.06, "W", size=7, ha="center")


def _name_sizes(axes: Axes, centre: Array, pitch: float, height: float, web: Array) -> None:
    x, y = centre - (0.3 * pitch + 0.1, 0)
    for end in (0, height):
        arrow(axes, (x, y + height / 2), (x, y + end), FAINT)
    axes.text(x - 0.05, y + height / 2, "H", size=7, ha="right", va="center")
    axes.text(centre[0] + web[0] + 0.06, centre[1] + web[1], typeset("t_w"), size=7, va="center")
    axes.text(x - 0.16, y - 0.04, "t", size=7, ha="right", va="center")
