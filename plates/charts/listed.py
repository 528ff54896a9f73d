"""How a chart names a study's listed cases."""

import re

from plates.charts.notation import assignments, verbatim
from plates.charts.series import View
from plates.studies.data.listed import CASE

_MOST_SPELLED_OUT = 24
_AXIS_ROOM, _COLUMN_ROOM = 84, 60  # characters across a sheet


def case_ticks(view: View) -> list[str]:
    """For x: case. The cases' labels where they fit, and otherwise their numbers."""
    labels, chart = view.values(CASE), view.chart
    room = _COLUMN_ROOM if chart.rows else _AXIS_ROOM / min(len(view.combinations(chart.panels)), 3)
    if len(labels) * (max(map(len, labels)) + 2) <= room:
        return list(labels)
    return [str(number) for number in range(1, len(labels) + 1)]


def case_key(view: View) -> list[str]:
    """A paragraph for the footer that says what each case is, unless its label does."""
    if not view.grid.cases:
        return []
    labels, model = view.values(CASE), view.grid.model
    ticks = case_ticks(view) if view.chart.x == CASE else labels
    if len(labels) > _MOST_SPELLED_OUT:
        return ["The study's table.csv lists the cases, in this order."]
    varied = [name for name, values in view.grid.cases.items() if len(set(values)) > 1]
    parts = []
    for tick, label in zip(ticks, labels, strict=True):
        own = {name: value for name, value in view.grid.case(label).items() if name in varied}
        values = assignments(model, {n: v for n, v in own.items() if v not in (None, ())}, True)
        tells = re.match(r"\w+=", label)
        if tick != label:
            parts.append(f"{tick}: " + ("" if tells else f"{verbatim(label)}, ") + values)
        elif not tells and values:
            parts.append(f"{verbatim(label)}: {values}")
    return ["Cases. " + "; ".join(parts) + "."] if parts else []
