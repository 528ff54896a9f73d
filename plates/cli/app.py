"""Joins the commands, and turns bad input into one line."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from plates.cli import terminal
from plates.cli.check import check
from plates.cli.init import init
from plates.cli.models import models
from plates.cli.new import new
from plates.cli.query import query
from plates.cli.size import size
from plates.cli.solve import solve
from plates.errors import InputError, InputWarning
from plates.io.console import spell_out_what_cannot_be_printed
from plates.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (init, models, solve, query, check, size, new):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"plates {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    """Design charts and queryable datasets from the theory of elastic plates."""


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """A warning about the user's input is one line, without Python's file name and source."""
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *rest: Any, **named: Any) -> None:
        if issubclass(category, InputWarning):
            terminal.warn(str(message))
        else:
            usual(message, category, *rest, **named)

    with warnings.catch_warnings(action="default", category=InputWarning):
        warnings.showwarning = show
        yield


def main() -> None:
    spell_out_what_cannot_be_printed()
    try:
        with _plain_warnings():
            app(prog_name="plates")
    except InputError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(
            f"Error: {error.filename}: {error.strerror}. Check the path, its rights and the disk."
        )
