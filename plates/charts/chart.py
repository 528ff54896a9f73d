"""Draws a chart: on our sheet, as a bare figure, or into a user's axes."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedFormatter, FixedLocator

from plates.charts import style
from plates.charts.bare import draw_bare, draw_into
from plates.charts.canvas import FIRM, ChartFigure, read_style, styled
from plates.charts.caption import Findings, caption_text, footer
from plates.charts.compose import contour_plot, curve_plot
from plates.charts.details import has_sketch, sketch_model
from plates.charts.export import Row, plot_rows, table_rows
from plates.charts.labels import place_labels
from plates.charts.lettering import text_width
from plates.charts.plot import Axis, Plot
from plates.charts.readout import panel_readout
from plates.charts.residuals import fit_plot
from plates.charts.samples import histogram_plot, sensitivity_plot
from plates.charts.scales import rule_axes, tick_width
from plates.charts.series import View
from plates.charts.sheet import Sheet
from plates.charts.strokes import draw_panel
from plates.charts.tables import NIL_NOTE, draw_table
from plates.errors import InputError
from plates.studies.spec.chart import Chart
from plates.studies.spec.looks import BELOW, NO_LEGEND, ON_CURVES

if TYPE_CHECKING:
    import xarray

_TITLE_SIZE = 9.5


class Drawn(NamedTuple):
    figure: ChartFigure
    readout: dict[str, Any]
    rows: list[Row]  # all that it draws


def draw_chart(
    chart: Chart,
    dataset: "xarray.Dataset",
    comparisons: Mapping[str, "xarray.Dataset"],
    indices: Sequence[Mapping[str, Any]] = (),
) -> Drawn:
    """`comparisons` are keyed by their labels. `indices` are the rows of sensitivity.csv.

    The chart holds each fit and dataset that it names, in place of the name.
    """
    view, styles = View(chart, dataset), _styles(chart)
    with styled(styles):
        if chart.rows:
            drawn = _draw_table(view)
        else:
            plot = _plot(view, comparisons, indices)
            if chart.figure:
                figure, frames = draw_bare(plot, chart.figure)
                body = 0.0, figure.get_figheight()
            else:
                sheet, frames = _draw_sheet(plot)
                figure, body = sheet.figure, (sheet.top, sheet.bottom)
            pairs = zip(frames, plot.panels, strict=True)
            panels = [panel_readout(axes, view, panel) for axes, panel in pairs if panel.readable]
            readout = {"body": sorted(body)[::-1], "footer": plot.footer, "panels": panels}
            drawn = Drawn(figure, readout | {"blocks": []}, list(plot_rows(plot)))
    drawn.figure.styles = styles
    drawn.figure.caption = caption_text(chart, drawn.readout["footer"])
    drawn.readout["size"] = [round(100 * inches) for inches in drawn.figure.get_size_inches()]
    return drawn


def draw_in_axes(
    chart: Chart,
    dataset: "xarray.Dataset",
    frames: Sequence[Axes],
    indices: Sequence[Mapping[str, Any]] = (),
) -> None:
    """In the user's own style, with the chart's `mplstyle` over it."""
    if chart.rows or chart.figure:
        what = "a table" if chart.rows else "figure"
        raise InputError(f"ax: {what} makes a figure of its own. Drop one of the two.")
    with styled([read_style(chart.mplstyle)]):
        draw_into(_plot(View(chart, dataset), {}, indices), frames)


def _styles(chart: Chart) -> list[Any]:
    styles = ["default", style.BARE_RC if chart.figure else style.RC, read_style(chart.mplstyle)]
    if chart.figure and chart.figure.font_size:
        sizes = {key: "medium" for key, value in style.BARE_RC.items() if value == "medium"}
        styles.append(sizes | {"font.size": chart.figure.font_size})
    return [*styles, FIRM]


def _plot(
    view: View, comparisons: Mapping[str, "xarray.Dataset"], indices: Sequence[Mapping[str, Any]]
) -> Plot:
    chart = view.chart
    others = {label: View(chart, other) for label, other in comparisons.items()}
    if chart.z:
        return contour_plot(view)
    if chart.sensitivity:
        return sensitivity_plot(view, indices)
    if chart.bins is not None:
        return histogram_plot(view)
    plot = fit_plot(view, others) if chart.fit else curve_plot(view, others)
    return plot if chart.legend in (ON_CURVES, NO_LEGEND) else plot.with_names_in_the_legend()


def _draw_table(view: View) -> Drawn:
    chart = view.chart
    notes = footer(view, list(view.cuts([chart.x], {})), Findings())
    notes += [NIL_NOTE] * bool(chart.divisors)
    sheet, blocks = draw_table(view, notes)
    readout = {"body": (sheet.top, sheet.bottom), "footer": notes, "panels": [], "blocks": blocks}
    return Drawn(sheet.figure, readout, list(table_rows(view)))


def _draw_sheet(plot: Plot) -> tuple[Sheet, list[Axes]]:
    chart, model = plot.view.chart, plot.view.grid.model
    count, columns = len(plot.panels), plot.columns
    rows = -(-count // columns)
    body = max(6.7, min(3.7 * rows, 8.1), 2.3 * rows)
    body = 4.6 if rows == 1 and (chart.sensitivity or chart.bins is not None) else body
    keys = plot.keys if chart.legend in (ON_CURVES, BELOW) else []
    sheet = Sheet(chart.title, chart.note, plot.footer, body, sketched=has_sketch(model), keys=keys)
    numbers = max(tick_width(each.y.scale[:2], each.y.scale.log) for each in plot.panels)
    frames = sheet.panels(count, columns, any(each.heading for each in plot.panels), numbers)
    for index, (axes, panel) in enumerate(zip(frames, plot.panels, strict=True)):
        x, y = panel.x, panel.y
        log = "x" * x.scale.log + "y" * y.scale.log
        rule_axes(axes, x.scale[:2], y.scale[:2], log, x_counts=x.whole)
        if x.names and x.names != tuple(str(n) for n in range(1, len(x.names) + 1)):
            axes.xaxis.set_major_locator(FixedLocator(range(1, len(x.names) + 1)))
            axes.xaxis.set_major_formatter(FixedFormatter(x.names))
        labels, avoid = draw_panel(axes, plot.view, panel), []
        if not index and not keys and plot.keys and chart.legend != NO_LEGEND:
            samples = [Line2D([], [], **key.look) for key in plot.keys]
            legend = axes.legend(samples, [key.label for key in plot.keys], loc=chart.legend)  # type: ignore[call-overload]
            avoid.append(legend.get_window_extent())
        place_labels(axes, labels, avoid=avoid)
        axes.set_gid(f"panel-{index}")
        width, height = axes.bbox.size
        if panel.heading:
            size = min(_TITLE_SIZE, (width + 20) / text_width(panel.heading, 1))
            axes.set_title(panel.heading, size=size, loc="left", pad=4)
        if index + columns >= count:
            axes.set_xlabel(_title(x, width), size=_TITLE_SIZE)
        if index % columns == 0:
            axes.set_ylabel(_title(y, height), size=_TITLE_SIZE)
    if has_sketch(model):
        sketch_model(sheet.sketch(), model, plot.sketched)
    return sheet, frames


def _title(axis: Axis, room: float) -> str:
    fitting = (title for title in axis.titles if text_width(title, _TITLE_SIZE) <= room + 10)
    return next(fitting, axis.titles[-1])
