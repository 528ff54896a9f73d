"""Joins the commands, and turns bad input into one line."""

import gc
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from plates.errors import InputError, InputWarning
from plates.io.console import outlive_closed_pipes, spell_out_what_cannot_be_printed
from plates.version import __version__

# Each is the function of its name, in the module of its name.
COMMANDS = {
    "init": "Make a working folder in which snakemake runs.",
    "models": "List the models, with their parameters and outputs.",
    "solve": "Solve one case.",
    "query": "Look up a point, a slice or a least value in a dataset.",
    "check": "Check real panels and slabs in real units.",
    "size": "Find the lightest plate or stiffeners that pass.",
    "explore": "Open the datasets, the models and the check in a browser.",
    "new": "Write a commented study file to start from.",
}


@cache
def _imported(name: str) -> Any:
    module = import_module(f"plates.cli.{name}")
    gc.freeze()  # the libraries' objects stay to the end, so collecting need not look through them
    return getattr(module, name)


class _Commands(TyperGroup):
    """Only the command that is asked for is imported, so that `--help` answers at once."""

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if (name := args[0]) in COMMANDS:
            alone = typer.Typer(add_completion=False, rich_markup_mode=None)
            alone.command()(_imported(name))
            self.add_command(typer.main.get_command(alone), name)
        return super().resolve_command(ctx, args)


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for name, summary in COMMANDS.items():
    app.command(name, help=summary)(lambda: None)  # its line in `--help`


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
            from plates.cli.terminal import warn

            warn(str(message))
        else:
            usual(message, category, *rest, **named)

    with warnings.catch_warnings(action="default", category=InputWarning):
        warnings.showwarning = show
        yield


def main() -> None:
    outlive_closed_pipes()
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
