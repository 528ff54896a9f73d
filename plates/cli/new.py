"""`plates new`."""

from pathlib import Path
from typing import Annotated

import typer

from plates.models import find_model
from plates.studies.spec.starter import write_starter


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
