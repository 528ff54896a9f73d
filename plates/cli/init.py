"""`plates init`."""

from pathlib import Path
from typing import Annotated

import typer

from plates.workflow.template import copy_template, upgrade_rules


def init(
    folder: Annotated[Path, typer.Argument(help="By default the current folder.")] = Path(),
    upgrade: Annotated[
        bool, typer.Option("--upgrade", help="Replace only the rules of a folder made earlier.")
    ] = False,
) -> None:
    """Make a working folder in which snakemake runs."""
    if upgrade:
        for copy in upgrade_rules(folder):
            print(f"The earlier file is kept as {copy}.")
    else:
        copy_template(folder)
    print(f"Ready. Run snakemake {'here' if folder == Path() else f'in {folder}'}.")
