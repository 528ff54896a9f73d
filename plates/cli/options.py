"""The arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

from plates.errors import InputError

Assignments = Annotated[
    list[str] | None, typer.Argument(metavar="KEY=VALUE...", show_default=False)
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def check_format(option: str, path: Path | None, formats: tuple[str, ...]) -> None:
    if path and path.suffix.lower() not in formats:
        raise InputError(f"{option} {path}: unknown format. End the name in {', '.join(formats)}.")


def pairs(assignments: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for assignment in assignments or []:
        key, sign, value = assignment.partition("=")
        if not (key and sign and value):
            raise InputError(
                f"{assignment!r} is not key=value. Write it like aspect=1.5, with no spaces."
            )
        if key in found:
            raise InputError(f"{key} is given twice. Keep one.")
        found[key] = value
    return found
