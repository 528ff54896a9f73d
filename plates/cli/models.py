"""`plates models`."""

from typing import Annotated

import typer

from plates.cli import terminal
from plates.models import find_model, model_names


def models(model: Annotated[str | None, typer.Argument()] = None) -> None:
    """List the models, with their parameters, defaults, ranges and outputs."""
    if model:
        terminal.show_model(find_model(model))
    else:
        terminal.show_models([find_model(name) for name in model_names()])
