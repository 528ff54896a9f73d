"""`dataset.plates`, with the charts that the look-ups below it may not import."""

from typing import TYPE_CHECKING, Any

import numpy as np

from plates.errors import InputError, within
from plates.lookup.accessor import PlatesAccessor
from plates.studies.data.described import described
from plates.studies.data.sensitivity import read_sensitivity, sensitivity_rows
from plates.studies.spec.chart_keys import Material, read_charts

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class ChartingAccessor(PlatesAccessor):
    def chart(self, *, ax: Any = None, **keys: Any) -> "Figure":
        """A chart of this dataset, from the keys that a chart has in a study file.

        It is a whole sheet; with `figure`, a bare figure of that size; and with `ax`, it is drawn
        into those matplotlib axes, one for each panel. An overlay's `file` may be a DataFrame, its
        `study` is a dataset, and a `fit` is what `.plates.fit` returned. A figure that plates made
        has the footer's text as `caption`.

        >>> grid = plates.sweep("panel", {"aspect": [1, 1.5, 2], "psi": [0, 1]}, sigma_x=1)
        >>> size = {"width": 85, "height": 60}
        >>> figure = grid.plates.chart(x="aspect", y="k", figure=size, x_label="$a/b$")
        >>> figure.savefig("k.pdf")
        >>> (figure.get_size_inches() * 25.4).round().tolist()
        [85.0, 60.0]
        """
        from matplotlib.axes import Axes

        from plates.charts.chart import draw_chart, draw_in_axes

        dataset = self._dataset
        if "error" not in dataset:
            raise InputError("this is not a whole plates dataset. Keep its error and status.")
        if "each" in keys:
            raise InputError("each makes several charts. Call chart once for each, with at.")
        given = {key: value for key, value in keys.items() if value is not None}
        with within("sensitivity"):
            named = given.get("sensitivity")
            outputs = read_sensitivity(named, dataset) if named else ()
        material = Material({"": described(dataset)}, sensitivity=outputs)
        indices = sensitivity_rows(dataset, outputs) if outputs else []
        (chart,) = read_charts("", given, dataset.attrs.get("title", ""), material).values()
        if ax is None:
            return draw_chart(chart, dataset, {}, indices).figure
        frames = list(np.ravel(np.array(ax, dtype=object)))
        if not frames or not all(isinstance(each, Axes) for each in frames):
            raise InputError("ax: give matplotlib axes, or a list with one for each panel.")
        draw_in_axes(chart, dataset, frames, indices)
        return frames[0].get_figure(root=True)
