"""The `plates` command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from plates import terminal
from plates.errors import InputError
from plates.models import find_model, model_names
from plates.studies.case import solve_case
from plates.workflow.template import copy_template

_PLOT_FORMATS = (".png", ".svg", ".pdf")

app = typer.Typer(
    help="Design charts and queryable datasets from the theory of elastic plates.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Assignments = Annotated[
    list[str] | None, typer.Argument(metavar="KEY=VALUE...", show_default=False)
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@app.command()
def init(folder: Path) -> None:
    """Make a working folder in which snakemake runs."""
    copy_template(folder)
    print(f"Ready. Run snakemake in {folder}.")


@app.command()
def models(model: Annotated[str | None, typer.Argument()] = None) -> None:
    """List the models, with their parameters, defaults, ranges and outputs."""
    if model:
        terminal.show_model(find_model(model))
    else:
        terminal.show_models([find_model(name) for name in model_names()])


@app.command()
def solve(
    model: str,
    assignments: Assignments = None,
    as_json: AsJson = False,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the shape, as .png, .svg or .pdf.")
    ] = None,
) -> None:
    """Solve one case, such as: plates solve panel aspect=1.5 tau=1"""
    if plot and plot.suffix.lower() not in _PLOT_FORMATS:
        raise InputError(
            f"--plot {plot}: unknown format. End the name in {', '.join(_PLOT_FORMATS)}."
        )
    case = solve_case(model, _pairs(assignments))
    if as_json:
        terminal.show_json(case.outputs)
    else:
        terminal.show_outputs(case.model, case.outputs)
    if plot:
        from plates.charts.mode import draw_case
        from plates.charts.sheet import save

        save(draw_case(case), [plot])


def _pairs(assignments: list[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for assignment in assignments or []:
        key, sign, value = assignment.partition("=")
        if not (key and sign and value):
            raise InputError(
                f"{assignment!r} is not key=value. Write it like aspect=1.5, with no spaces."
            )
        if key in pairs:
            raise InputError(f"{key} is given twice. Keep one.")
        pairs[key] = value
    return pairs


def main() -> None:
    try:
        app(prog_name="plates")
    except InputError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(
            f"Error: {error.filename}: {error.strerror}. Check the path, its rights and the disk."
        )
