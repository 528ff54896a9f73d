"""One panel of a field: contours over the plate, or profiles along a radius."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from plates.charts import style
from plates.charts.labels import Label, place_labels
from plates.charts.notation import typeset
from plates.charts.scales import limits, rule_axes
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.fields import MEANINGS, Field
from plates.studies.data.case import Case
from plates.studies.data.field import field_units

_STIFFENER: dict[str, Any] = {"color": style.COLOURS[0], "linewidth": 3.5}
_MAPPED = (
    *("w", "mxy", "mx", "my", "mr", "mt"),
    *("stress", "membrane_x", "membrane_y", "bending_x", "bending_y"),
    *("von_mises", "plastic_strain", "sigma_x", "sigma_y"),
)
_PROFILES = (("w",), ("mr", "mt"), ("membrane_r", "membrane_t", "bending_r", "bending_t"))


def panel_contents(field: Field) -> list[tuple[str, ...]]:
    groups = _PROFILES if len(field.axes) == 1 else [(name,) for name in _MAPPED]
    return [names for names in groups if names[0] in field.values]


def draw_quantity(axes: Axes, case: Case, field: Field, names: tuple[str, ...]) -> None:
    units = field_units(case, field, names[0])
    meaning = (
        MEANINGS[names[0]] if len(names) == 1 else "moments" if len(names) == 2 else "stresses"
    )
    title = "mode shape, over its peak" if units == "1" else f"{meaning} [{units}]"
    axes.set_title(typeset(title), size=9.5, loc="left")
    if len(field.axes) == 1:
        _profiles(axes, field, names)
        return
    first, second = np.meshgrid(*field.axes.values(), indexing="ij")
    polar = "r" in field.axes
    x, y = (
        (first * turn(np.radians(second)) for turn in (np.cos, np.sin))
        if polar
        else (first, second)
    )
    _contours(axes, x, y, field.values[names[0]], nodal=units == "1")
    length = field_units(case, field, "x")
    axes.set_xlabel(f"x/{length}", labelpad=0)
    axes.set_ylabel(f"y/{length}")
    if polar and field.axes["angle"][-1] == 360:
        for radius in field.axes["r"][[0, -1]]:
            axes.add_patch(Circle((0, 0), radius, fill=False, color=style.INK, linewidth=1))
    if case.model.plate:
        plate, end = case.model.plate(case.point), x.max()
        axes.hlines([s.position for s in plate.longitudinal], 0, end, **_STIFFENER)
        axes.vlines([s.position * end for s in plate.transverse], 0, 1, **_STIFFENER)
    axes.set(xlim=(x.min(), x.max()), ylim=(y.min(), y.max()))
    axes.set_box_aspect(float(np.clip(np.ptp(y) / np.ptp(x), 1 / 8, 4)))


def _contours(axes: Axes, x: Array, y: Array, z: Array, nodal: bool) -> None:
    """Solid lines where positive, dashed where negative."""
    finite = z[np.isfinite(z)]
    # Toward a singular point the values have no bound, and must not set the scale.
    share = 0.2 if np.isinf(z).any() else 0.0
    low, high = np.percentile(finite, [share, 100 - share])
    if max(-low, high) < 1e-12:
        axes.text(0.5, 0.5, "zero throughout", ha="center", transform=axes.transAxes)
        return
    reach = max(-low, high)
    low, high = (0.0 if abs(end) < 1e-3 * reach else end for end in (min(low, 0), max(high, 0)))
    levels = np.asarray(MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, high))
    z = np.clip(z, levels[0], levels[-1])
    axes.contourf(x, y, z, levels, cmap="RdBu_r", vmin=-1.5 * reach, vmax=1.5 * reach)
    drawn = [level for level in levels[1:-1] if abs(level) > 1e-9 * reach]
    lines = axes.contour(x, y, z, drawn, colors=style.INK, linewidths=0.5)
    axes.clabel(
        lines, drawn[:: 1 + nodal], fontsize=6.5, fmt=lambda v: f"{v:.4g}".replace("-", "−")
    )
    if low < 0 < high:
        # On a support the sign is that of round-off.
        inner = (slice(1, -1),) * 2
        width = 1.3 if nodal else 1.0
        axes.contour(x[inner], y[inner], z[inner], [0], colors=style.INK, linewidths=width)


def _profiles(axes: Axes, field: Field, names: tuple[str, ...]) -> None:
    r = field.axes["r"]
    values = np.concatenate([field.values[name] for name in names])
    rule_axes(axes, (0.0, 1.0), limits(values, False, False), "")
    labels = []
    for number, name in enumerate(names):
        y = np.where(np.isfinite(field.values[name]), field.values[name], np.nan)
        axes.plot(r, y, color=style.COLOURS[number], ls=style.DASHES[number], linewidth=1.6)
        labels.append(Label(r, y, MEANINGS[name] * (len(names) > 1), style.COLOURS[number]))
    place_labels(axes, labels)
    axes.set_xlabel("ρ/r", labelpad=0)
