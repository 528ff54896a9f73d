"""`plates solve`."""

from pathlib import Path
from typing import Annotated

import typer

from plates.cli import terminal
from plates.cli.options import AsJson, Assignments, check_format, pairs
from plates.io.files import replacing
from plates.models.declare.critical import critical_stresses
from plates.studies.data.case import solve_case
from plates.studies.data.field import field_dataset

_PLOT_FORMATS = (".png", ".svg", ".pdf")


def solve(
    model: str,
    assignments: Assignments = None,
    as_json: AsJson = False,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the shape, as .png, .svg or .pdf.")
    ] = None,
    field: Annotated[Path | None, typer.Option(help="Write the whole field, as .nc.")] = None,
) -> None:
    """Solve one case, such as: plates solve panel aspect=1.5 tau=1"""
    check_format("--plot", plot, _PLOT_FORMATS)
    check_format("--field", field, (".nc",))
    case = solve_case(model, pairs(assignments))
    critical = critical_stresses(case.model, case.point, case.outputs)
    if as_json:
        terminal.show_json(case.outputs | {each.name: value for each, value in critical.items()})
    else:
        terminal.show_outputs(case.model, case.outputs, critical)
        if caution := case.model.idealised([case.point]):
            terminal.say(caution)
    for warning in case.model.cautions(case.outputs):
        terminal.warn(warning)
    if plot:
        from plates.charts.case import draw_case
        from plates.charts.sheet import save

        save(draw_case(case), [plot])
    if field:
        with replacing(field) as partial:
            field_dataset(case, 81).to_netcdf(partial, engine="netcdf4")
