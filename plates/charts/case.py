"""One solved case on a sheet: its mode shape, or its deflection and forces."""

import math

from matplotlib.figure import Figure

from plates.charts import collapse, folded
from plates.charts.caption import stated_values
from plates.charts.details import has_sketch, sketch_model
from plates.charts.fields import draw_quantity, panel_contents
from plates.charts.notation import assignments, written
from plates.charts.sheet import MARGIN, WIDTH, Paragraph, Sheet, house_style
from plates.charts.terms import definitions
from plates.mechanics.folded.shape import FoldedMode
from plates.mechanics.ultimate.shape import Collapse
from plates.studies.data.case import Case
from plates.studies.data.field import field_of

_POINTS = 121


def draw_case(case: Case) -> Figure:
    model, outputs = case.model, case.outputs
    main = next(each for each in model.outputs if not math.isnan(outputs[each.name]))
    field, given = field_of(case, _POINTS), stated_values(model, case.point)
    contents = panel_contents(field)
    footer: list[Paragraph] = [
        definitions(model, [main.name, *given]),
        "; ".join(assignments(model, {n: v}, named=True) for n, v in given.items()) + ".",
        *filter(None, [model.idealised([case.point]), *model.cautions(outputs)]),
    ]
    note = f"{main.name} = {outputs[main.name]:.6g}" + f" {main.units}" * (main.units != "1")
    note += f", estimated error {outputs['error']:.0e}"
    note += f", {written(outputs['status_meaning'])}" if outputs["status"] else ""
    note += f", {outputs['mode']} mode" if outputs.get("mode") else ""
    if isinstance(case.shape, FoldedMode):
        return _draw_folded(case, case.shape, note, footer)
    if isinstance(case.shape, Collapse):
        return _draw_collapse(case, case.shape, note, footer)
    slender = "x" in field.axes and field.axes["x"][-1] > 3 * field.axes["y"][-1]
    columns = 1 if slender or len(contents) == 1 or len(field.axes) == 1 else 2
    rows = math.ceil(len(contents) / columns)
    with house_style():
        body = max(4.6, rows * (2.0 if slender else 3.0))
        sheet = Sheet(f"{model.summary.rstrip('.')}", note, footer, body=body)
        for axes, names in zip(sheet.panels(len(contents), columns, True), contents, strict=True):
            draw_quantity(axes, case, field, names)
        if has_sketch(model):
            sketch_model(sheet.sketch(), model, [case.point])
    return sheet.figure


def _draw_collapse(case: Case, found: Collapse, note: str, footer: list[Paragraph]) -> Figure:
    note += f". Failure: {found.failure.explanation}." if found.failure is not None else "."
    shown = f"The imperfection that governs has {found.imperfection.described(found.panel)}."
    with house_style():
        sheet = Sheet("Collapse of a steel panel", note, [*footer, shown], body=7.0)
        left, right, split = MARGIN, WIDTH - MARGIN, sheet.bottom + 2.9
        solid = sheet.axes((left, split, right, sheet.top - 0.45))
        collapse.draw_shape(solid, found)
        starts = left + 0.62, WIDTH / 2 + 0.55
        paths = [sheet.axes((x, sheet.bottom + 0.52, x + 3.2, split - 0.3)) for x in starts]
        collapse.draw_paths(paths, found, case.outputs["alpha_u"])
        sketch_model(sheet.sketch(), case.model, [case.point])
    return sheet.figure


def _draw_folded(case: Case, mode: FoldedMode, note: str, footer: list[Paragraph]) -> Figure:
    model, outputs = case.model, case.outputs
    for name in ("alpha_local", "alpha_overall"):
        note += f"; {name} = {outputs[name]:.4g}" if outputs.get(name, 0) > 0 else ""
    scale = "The size of a buckled shape is arbitrary. Red is toward +z, +y or +x, and blue away."
    with house_style():
        sheet = Sheet("Buckled shape of a stiffened panel", note, [*footer, scale], body=6.2)
        left, right, split = MARGIN, WIDTH - MARGIN, sheet.bottom + 2.2
        solid = sheet.axes((left, split, right, sheet.top))
        section = sheet.axes((left + 0.62, sheet.bottom + 0.52, right - 0.05, split - 0.3))
        folded.draw_mode(solid, section, mode, "mm" if "t" in model.inputs else "t")
        sketch_model(sheet.sketch(), model, [case.point])
    return sheet.figure
