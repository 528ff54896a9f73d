"""A girder's web panel with its forces, beside its cross-section."""

import numpy as np
from matplotlib.axes import Axes

from plates.charts.notation import typeset
from plates.charts.sketch import LOAD, arrow, dimension, lines
from plates.charts.style import COLOURS, FILL, INK
from plates.structure.girder import Girder

_LENGTH, _SECTION = 1.3, 2.3  # of the panel, and where the section stands


def draw(axes: Axes, girders: list[Girder]) -> None:
    """With each force, and the stiffeners, that any of the girders has."""
    axes.set(xlim=(-0.55, 3.15), ylim=(-0.45, 1.55), aspect="equal")
    axes.set_axis_off()
    axes.fill_between((0, _LENGTH), 0, 1, color=FILL, linewidth=0)
    spans = (-0.12, _LENGTH + 0.12), (_SECTION - 0.22, _SECTION + 0.22)
    lines(axes, [[(p, y), (q, y)] for p, q in spans for y in (0, 1)], INK, 2.2)
    lines(axes, [[(x, 0), (x, 1)] for x in (0, _LENGTH, _SECTION)], INK, 1.0)
    for rib in max((each.web.longitudinal for each in girders), key=len):
        level, tip = 1 - rib.at, _SECTION + 0.14
        lines(
            axes,
            [[(0, level), (_LENGTH, level)], [(_SECTION, level), (tip, level)]],
            COLOURS[0],
            1.5,
        )
    dimension(axes, np.array([0, -0.2]), np.array([_LENGTH, -0.2]), "a")

    def label(x: float, y: float, text: str, colour: str = LOAD) -> None:
        axes.text(x, y, typeset(text), size=8, color=colour, ha="center", va="center")

    label(_SECTION, 1.17, "b_f × t_f", INK)
    label(_SECTION + 0.43, 0.25, "h_w × t_w", INK)
    axial, moment, shear, patch = np.any([each.forces for each in girders], axis=0)
    if shear:
        arrow(axes, (-0.09, 0.2), (-0.09, 0.8), LOAD)
        arrow(axes, (_LENGTH + 0.09, 0.8), (_LENGTH + 0.09, 0.2), LOAD)
        label(0.13, 0.35, "V")
    if moment:
        for near, far in ((-0.17, -0.5), (_LENGTH + 0.17, _LENGTH + 0.5)):
            arrow(axes, (far, 1), (near, 1), LOAD)
            arrow(axes, (near, 0), (far, 0), LOAD)
        label(-0.36, 0.8, "M")
    if axial:
        arrow(axes, (-0.5, 0.5), (-0.17, 0.5), LOAD)
        label(-0.36, 0.33, "N")
    if patch:
        for x in _LENGTH / 2 + np.linspace(-0.15, 0.15, 3):
            arrow(axes, (x, 1.3), (x, 1.06), LOAD)
        label(_LENGTH / 2, 1.43, "F over s_s")
