"""A checked panel's shape, beside its point on the design chart for its own loads and supports."""

import numpy as np
from matplotlib.figure import Figure

from plates.charts import style
from plates.charts.fields import draw_quantity
from plates.charts.notation import typeset, with_units
from plates.charts.scales import limits, rule_axes
from plates.charts.sheet import house_style
from plates.status import Status
from plates.studies.batch import as_columns, solve_points
from plates.studies.case import Case
from plates.studies.field import field_of

SIZE = (9.0, 3.6)  # inches
_STEPS = 1.5 ** np.linspace(-1, 1, 25)


def draw_member(case: Case) -> Figure:
    model, aspect, main = case.model, case.point["aspect"], case.model.outputs[0]
    aspects = np.unique(np.clip(aspect * _STEPS, 0.05, 50))
    points = [{**case.point, "aspect": each, "tol": 2e-3} for each in aspects.tolist()]
    columns = as_columns(model, solve_points(model, points))
    values = np.where(columns["status"] == Status.OK, columns[main.name], np.nan)
    symbol = "α_cr" if model.name == "panel" else with_units(model, main.name)
    with house_style():
        figure = Figure(figsize=SIZE)
        shape, chart = (
            figure.add_axes((0.06, 0.14, 0.36, 0.76)),
            figure.add_axes((0.59, 0.14, 0.39, 0.76)),
        )
        draw_quantity(shape, case, field_of(case, 81), ("w",))
        rule_axes(chart, limits(aspects, False, True), limits(values, False, False), "")
        chart.plot(aspects, values, color=style.COLOURS[0], linewidth=1.6)
        chart.plot(aspect, case.outputs[main.name], "o", color=style.COLOURS[1], clip_on=False)
        chart.set(xlabel="a/b, with all else as given", ylabel=typeset(symbol))
        where = f"This one: a/b = {aspect:.4g}, {symbol} = {case.outputs[main.name]:.4g}"
        chart.set_title(typeset(where), size=9.5, loc="left")
    return figure
