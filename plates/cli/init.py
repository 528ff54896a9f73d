"""`plates init`."""

from pathlib import Path
from typing import Annotated

import typer

from plates.workflow.template import copy_template


def init(
    folder: Annotated[Path, typer.Argument(help="By default the current folder.")] = Path(),
) -> None:
    """Make a working folder in which snakemake runs."""
    copy_template(folder)
    print(f"Ready. Run snakemake {'here' if folder == Path() else f'in {folder}'}.")
