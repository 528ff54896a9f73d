"""A panel's collapse: its shape with the yielded zones, and its load path."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_rgba

from plates.charts.folded import draw_solid
from plates.charts.notation import typeset
from plates.charts.style import COLOURS, FAINT
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.shape import Collapse

_ELASTIC = to_rgba("#cfd6df")
_YIELDED = LinearSegmentedColormap.from_list("yielded", ["#f6c667", "#d9541e", "#6e0f0f"])
_LEAST_FLOW, _DEEPEST_FLOW = 0.05, 5.0  # plastic strains, over fy/E
_SCALES = (1, 2, 3, 5, 10, 20, 50)


def draw_shape(axes: Axes, found: Collapse, size: float = 9.5) -> None:
    """`size` is that of the title."""
    panel, moved = found.panel, max(np.abs(each.movement).max() for each in found.surfaces)
    room = 0.15 * min(panel.plate.a, panel.widths.max())
    scale = max((each for each in _SCALES if each * moved <= room), default=1)
    draw_solid(axes, found.surfaces, list(map(_tints, found.flows)), scale)
    when = "past the peak" if found.alphas[-1] < found.alphas.max() else "at the path's end"
    movements = f"movements × {scale}" if scale > 1 else "to scale"
    what = "Two spans between three frames," if panel.is_continuous else "Shape"
    key = f"Yielded steel is yellow, and dark red from a plastic strain of {_DEEPEST_FLOW:g} f_y/E"
    axes.set_title(f"{what} {when}, {movements}\n{typeset(key)}", size=size)


def _tints(flow: Array) -> Array:
    mean = (flow[:-1, :-1] + flow[1:, :-1] + flow[1:, 1:] + flow[:-1, 1:]).ravel() / 4
    return np.where(mean[:, None] > _LEAST_FLOW, _YIELDED(np.sqrt(mean / _DEEPEST_FLOW)), _ELASTIC)


def draw_paths(pair: Sequence[Axes], found: Collapse, peak: float) -> None:
    """The load against its own displacement, and against the deflection."""
    labels = "displacement of the loads, over that at yield", "greatest added deflection [mm]"
    settled = slice(-1 if found.snaps else None)
    for axes, x, label in zip(pair, (found.travels, found.deflections), labels, strict=True):
        axes.plot(x[settled], found.alphas[settled], "o-", color=COLOURS[0], lw=1.4, ms=3)
        if found.snaps:
            axes.plot(x[-2:], found.alphas[-2:], ":", color=COLOURS[0], lw=1.2, label="sudden fall")
        if not math.isnan(peak):
            axes.axhline(peak, color=COLOURS[1], lw=0.8, label=typeset(f"α_u = {peak:.3g}"))
            axes.legend(loc="lower right", fontsize=8, edgecolor="none")
        axes.grid(color="#dddddd", lw=0.5)
        axes.set(xlabel=label, ylabel="factor α on the stresses")
        axes.set(xlim=(0, None), ylim=(0, 1.1 * found.alphas.max() or 1))
    if found.panel.pressure:
        pair[0].set_title(
            "The path starts under the full pressure.", size=8, color=FAINT, loc="left"
        )
