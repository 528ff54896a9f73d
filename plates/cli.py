"""The `plates` command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from plates import terminal
from plates.errors import InputError, within
from plates.files import replacing
from plates.models import find_model, model_names
from plates.spreadsheets import SPREADSHEETS
from plates.studies.case import solve_case
from plates.studies.field import field_dataset
from plates.studies.starter import write_starter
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
    field: Annotated[Path | None, typer.Option(help="Write the whole field, as .nc.")] = None,
) -> None:
    """Solve one case, such as: plates solve panel aspect=1.5 tau=1"""
    _check_format("--plot", plot, _PLOT_FORMATS)
    _check_format("--field", field, (".nc",))
    case = solve_case(model, _pairs(assignments))
    if as_json:
        terminal.show_json(case.outputs)
    else:
        terminal.show_outputs(case.model, case.outputs)
    if plot:
        from plates.charts.case import draw_case
        from plates.charts.sheet import save

        save(draw_case(case), [plot])
    if field:
        with replacing(field) as partial:
            field_dataset(case, 81).to_netcdf(partial, engine="netcdf4")


@app.command()
def query(
    dataset: Annotated[str | None, typer.Argument(help="A study's name, or a .nc file.")] = None,
    assignments: Assignments = None,
    as_json: AsJson = False,
    solve: Annotated[bool, typer.Option("--solve", help="Compute the point instead.")] = False,
    greatest: Annotated[
        bool,
        typer.Option("--greatest", help="With a condition: the greatest value, not the least."),
    ] = False,
    out: Annotated[Path | None, typer.Option(help="Write a .csv or .xlsx file.")] = None,
) -> None:
    """Look up a point, a slice, or the least value that meets a condition such as 'k>=20'."""
    from plates.lookup import command

    if dataset is None:
        command.list_studies(as_json)
        return
    _check_format("--out", out, SPREADSHEETS)
    conditions = [each for each in assignments or [] if set(each) & set("<>≤≥")]
    if len(conditions) > 1:
        raise InputError(f"{' and '.join(conditions)} are two conditions. Give one.")
    given = _pairs([each for each in assignments or [] if each not in conditions])
    path, condition = command.find_dataset(dataset), next(iter(conditions), None)
    command.query(path, given, condition, greatest=greatest, solve=solve, as_json=as_json, out=out)


@app.command()
def check(
    schedule: Annotated[Path, typer.Argument(help="A .csv or .xlsx file, one row a panel.")],
    as_json: AsJson = False,
    out: Annotated[
        list[Path] | None,
        typer.Option(help="Write .csv, .xlsx or .json, or calculation sheets as .pdf or .html."),
    ] = None,
    units: Annotated[
        str, typer.Option(help="Of the results: si, us, or such as mm,kg/mm2.")
    ] = "si",
) -> None:
    """Check real panels and slabs in real units."""
    from plates.check import command
    from plates.check.units import Units

    for path in out or []:
        _check_format("--out", path, command.FORMATS)
    with within("--units"):
        chosen = Units(units)
    if not command.check(schedule, out or [], chosen, as_json):
        raise typer.Exit(1)


@app.command()
def new(
    model: str,
    out: Annotated[
        Path | None, typer.Option(help="By default config/studies/my_MODEL.yaml.")
    ] = None,
) -> None:
    """Write a commented study file to start from."""
    found = find_model(model)
    path = out or Path(f"config/studies/my_{found.name}.yaml")
    write_starter(found, path)
    print(f"Wrote {path}. Edit it, then run snakemake.")


def _check_format(option: str, path: Path | None, formats: tuple[str, ...]) -> None:
    if path and path.suffix.lower() not in formats:
        raise InputError(f"{option} {path}: unknown format. End the name in {', '.join(formats)}.")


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
