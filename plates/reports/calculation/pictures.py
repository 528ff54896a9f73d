"""A sheet's two pictures: the sketch, and the solved shape beside the method's diagram."""

import io
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from plates.charts import collapse, style
from plates.charts.notation import typeset
from plates.charts.sheet import house_style
from plates.check.member import Member
from plates.check.results import Checked, methods_in
from plates.check.run import Examined
from plates.check.units import Units
from plates.codes.method import Diagram, Method
from plates.mechanics.rectangle.fields import Field
from plates.reports.calculation.arithmetic import figure as written
from plates.reports.calculation.girder import girder_sketch
from plates.reports.calculation.sketch import WIDTH, sketch

_DPI = 200
_HEIGHT = 2.35
_BOXES = ((0.08, 0.17, 0.4, 0.72), (0.58, 0.17, 0.4, 0.72))
_SLAB_BOXES = tuple((0.075 + 0.232 * index, 0.17, 0.205, 0.66) for index in range(4))
_TEXT = 7.5


def pictures(examined: Examined, units: Units) -> tuple[bytes, bytes]:
    """As PNG; empty where there is nothing to draw."""
    if examined.member is None:
        return b"", b""
    (method,), member = methods_in([examined.results]), examined.member
    with house_style():
        if member.girder:
            is_checked = examined.verification and examined.verification.checks
            lost = method.section(member.design(method)) if is_checked else None
            return _png(girder_sketch(member, lost, units)), _png(_results(examined, units, method))
        return _png(sketch(examined.member, units)), _png(_results(examined, units, method))


def _png(figure: Figure | None) -> bytes:
    data = io.BytesIO()
    if figure:
        figure.savefig(data, format="png", dpi=_DPI, pil_kwargs={"compress_level": 3})
    return data.getvalue()


def _results(examined: Examined, units: Units, method: type[Method]) -> Figure | None:
    results, member, verification, mode, deflection = examined
    if member and verification and verification.collapse:
        figure = Figure(figsize=(WIDTH, _HEIGHT))
        collapse.draw_shape(figure.add_axes((0.0, 0.0, 0.56, 0.86)), verification.collapse, _TEXT)
        if diagram := method.diagram(member.design(method), verification):
            _diagram(axes := figure.add_axes((0.65, 0.17, 0.33, 0.72)), diagram, "lower right")
            axes.tick_params(labelsize=_TEXT - 0.5, length=2)
        return figure
    if not (member and (mode or deflection)):
        return None
    figure = Figure(figsize=(WIDTH, _HEIGHT))
    boxes = (figure.add_axes(box) for box in (_BOXES if mode else _SLAB_BOXES))
    if mode:
        kind = {"stiffener": "The plate in the stiffener's own mode"}.get(
            results["mode"], f"Lowest mode{', ' + results['mode'] if member.panel.ribs else ''}"
        )
        _shape(next(boxes), member, mode, f"{kind}: α_cr = {written(results['alpha_cr'])}", units)
    if deflection:
        peak = f"{written(units.convert(results['w_max'], 'mm'))} {units.name('mm')}"
        title = f"Deflection{': ' if mode else chr(10)}w_max = {peak}"
        _shape(next(boxes), member, deflection, title, units)
        for name, axes in zip(("mx", "my", "mxy"), boxes, strict=False):
            _shape(axes, member, deflection, _moment_title(name, results, units), units, name)
            axes.set(ylabel="", yticklabels=[])
    elif verification and (diagram := method.diagram(member.design(method), verification)):
        _diagram(next(boxes), diagram)
    for axes in figure.axes:
        axes.tick_params(labelsize=_TEXT - 0.5, length=2)
    return figure


def _moment_title(name: str, results: Checked, units: Units) -> str:
    def size(result: str) -> str:
        return written(units.convert(results[result], "kNm/m"), 3)

    span = (
        f"up to ±{size('mxy_max')}"
        if name == "mxy"
        else f"{size(f'{name}_min')} to {size(f'{name}_max')}"
    )
    return f"m_{name[1:]} [{units.name('kNm/m')}]\n{span}"


def _shape(
    axes: Axes, member: Member, field: Field, title: str, units: Units, name: str = "w"
) -> None:
    """Contours at each fifth of the peak; those on the other side, or hogging, are dashed."""
    panel = member.panel
    width = units.convert(float(panel.b), "mm")
    x, y, w = width * field.axes["x"], width * field.axes["y"], field.values[name].T
    w = np.where(np.isfinite(w), w, 0.0)  # a moment may be unbounded at a corner
    peak = w.flat[np.abs(w).argmax()] or 1.0
    w = w / (peak if name == "w" else abs(peak))
    levels = np.linspace(-1.1, 1.1, 12)
    axes.contourf(x, y, w, levels, cmap="RdBu_r", vmin=-1.5, vmax=1.5)
    axes.contour(x, y, w, levels, colors=style.INK, linewidths=0.4)
    for axis, draw, across, along in (("x", axes.hlines, y, x), ("y", axes.vlines, x, y)):
        feet = [foot * across[-1] for rib in panel.along(axis) for foot in panel.feet(axis, rib)]
        draw(feet, 0, along[-1], color=style.COLOURS[0], lw=1.8)
    axes.set_box_aspect(float(np.clip(panel.b / panel.a, 1 / 6, 2)))
    _named(axes, title, f"x [{units.name('mm')}]", f"y [{units.name('mm')}]")


def _diagram(axes: Axes, diagram: Diagram, key: Any = "upper right") -> None:
    for (label, (x, y)), dashes in zip(diagram.curves.items(), style.DASHES, strict=False):
        axes.plot(x, y, color=style.COLOURS[0], ls=dashes, lw=1, label=typeset(label))
    for (symbol, at), marker in zip(diagram.points.items(), style.MARKERS, strict=False):
        label = typeset(f"{symbol} = {written(at[1])}")
        axes.plot(*at, marker, ms=4, color=style.COLOURS[1], label=label)
    axes.set(xlim=(0, axes.dataLim.x1), ylim=(0, max(1.25, 1.04 * axes.dataLim.y1)))
    axes.grid(color="#dddddd", lw=0.5)
    axes.legend(fontsize=_TEXT - 1, loc=key, labelspacing=0.2, framealpha=0.9, edgecolor="none")
    _named(axes, diagram.title, diagram.x_label, diagram.y_label)


def _named(axes: Axes, title: str, x: str, y: str) -> None:
    axes.set_title(typeset(title), size=_TEXT + 0.5)
    axes.set_xlabel(typeset(x), size=_TEXT, labelpad=1)
    axes.set_ylabel(typeset(y), size=_TEXT, labelpad=2)
