"""Draws one case's mode shape."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from plates.charts import style
from plates.charts.caption import definitions, stated_values
from plates.charts.details import sketch_model
from plates.charts.notation import written
from plates.charts.sheet import Sheet, house_style
from plates.errors import InputError
from plates.mechanics import modes
from plates.mechanics.modes import Mode
from plates.mechanics.plate import Plate
from plates.studies.case import Case


def draw_case(case: Case) -> Figure:
    model, outputs = case.model, case.outputs
    if case.shape is None or model.plate is None:
        reason = (
            outputs["status_meaning"] if outputs["status"] else "this model or method gives none"
        )
        raise InputError(f"there is no mode shape to plot ({written(reason)}). Drop --plot.")
    plate, main = model.plate(case.point), model.outputs[0]
    given = stated_values(model, case.point)
    footer = [
        definitions(model, [main.name, *given]),
        "; ".join(
            f"{model.inputs[name].symbol} = {written(value)}" for name, value in given.items()
        )
        + ".",
    ]
    note = f"{main.name} = {outputs[main.name]:.6g}, estimated error {outputs['error']:.0e}"
    note += f", {written(outputs['status_meaning'])}" if outputs["status"] else ""
    note += f", {outputs['mode']} mode" if outputs.get("mode") else ""
    with house_style():
        sheet = Sheet(f"Mode shape: {model.name}", note, footer, body=4.6)
        draw_mode(sheet.panels(1, 1, titled=False)[0], plate, case.shape)
        sketch_model(sheet.sketch(), model, [case.point])
    return sheet.figure


def draw_shape(axes: Axes, case: Case) -> None:
    assert case.model.plate and case.shape is not None
    draw_mode(axes, case.model.plate(case.point), case.shape)


def draw_mode(axes: Axes, plate: Plate, shape: Mode) -> None:
    """Contours of w over its peak: solid where positive, dashed where negative."""
    (features,) = modes.features([shape], plate, np.array([plate.aspect]))
    assert features is not None
    length = min(4 * features.half_wavelength, 12.0) if plate.is_strip else plate.aspect
    count = (
        200 if math.isinf(features.half_waves) else int(min(200 + 16 * features.half_waves, 3000))
    )
    x, y = np.linspace(0, length, count), np.linspace(0, 1, int(min(160 / min(length, 1), 1500)))
    w = shape.deflection(x, y, plate.aspect).T
    w = w / w.flat[np.abs(w).argmax()]
    levels = np.linspace(-1.1, 1.1, 12)
    filled = axes.contourf(x, y, w, levels, cmap="RdBu_r")
    axes.contour(x, y, w, levels, colors=style.INK, linewidths=0.5)
    axes.hlines([s.position for s in plate.longitudinal], 0, length, color=style.INK, linewidth=2)
    axes.vlines([s.position * length for s in plate.transverse], 0, 1, color=style.INK, linewidth=2)
    axes.set(xlabel="x/b", ylabel="y/b", xlim=(0, length), ylim=(0, 1))
    axes.set_box_aspect(float(np.clip(1 / length, 1 / 8, 4)))
    bar = axes.inset_axes((1.02, 0, 0.02 / min(length, 1), 1))
    axes.figure.colorbar(filled, cax=bar, ticks=[-0.9, -0.5, 0, 0.5, 0.9])
