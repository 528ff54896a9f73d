"""Joins the commands, and turns bad input into one line."""

import sys
from importlib.metadata import version
from typing import Annotated

import typer

from plates.cli.check import check
from plates.cli.init import init
from plates.cli.models import models
from plates.cli.new import new
from plates.cli.query import query
from plates.cli.solve import solve
from plates.errors import InputError
from plates.io.console import spell_out_what_cannot_be_printed

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (init, models, solve, query, check, new):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"plates {version('plates')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    """Design charts and queryable datasets from the theory of elastic plates."""


def main() -> None:
    spell_out_what_cannot_be_printed()
    try:
        app(prog_name="plates")
    except InputError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(
            f"Error: {error.filename}: {error.strerror}. Check the path, its rights and the disk."
        )
