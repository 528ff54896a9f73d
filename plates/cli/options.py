"""The arguments and options that several commands take."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from plates.codes.registry import METHODS
from plates.errors import InputError

Assignments = Annotated[
    list[str] | None, typer.Argument(metavar="KEY=VALUE...", show_default=False)
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Schedule = Annotated[Path, typer.Argument(help="A .csv or .xlsx file, one row a panel.")]
ResultUnits = Annotated[str, typer.Option(help="Of the results: si, us, or such as mm,kg/mm2.")]
MethodName = Annotated[
    str | None, typer.Option(metavar="NAME", help=f"Of the verification: {', '.join(METHODS)}.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp1250.")
]
Keep = Annotated[
    list[str] | None,
    typer.Option(metavar="COLUMN", help="A numeric column of your own, to carry through unused."),
]
Map = Annotated[
    list[str] | None,
    typer.Option("--map", metavar="HEADING=COLUMN", help="Read a heading as that column."),
]
Positive = Annotated[
    str | None,
    typer.Option(
        metavar="SENSE",
        help="The file's sign for direct stresses: compression (the default) or tension.",
    ),
]


def _use_scheduler(context: typer.Context, name: str | None) -> str | None:
    """For the rest of the command. A queue's job is described in the working folder's settings."""
    if name:
        from plates.execution.choice import working_on
        from plates.workflow.settings import folder_settings

        context.with_resource(working_on(folder_settings(name).placement))
    return name


Scheduler = Annotated[
    str | None,
    typer.Option(
        metavar="ADDRESS",
        callback=_use_scheduler,
        help="Of a dask scheduler to work on; or local, slurm, pbs or lsf.",
    ),
]


def check_format(option: str, path: Path | None, formats: tuple[str, ...]) -> None:
    if path and path.suffix.lower() not in formats:
        raise InputError(f"{option} {path}: unknown format. End the name in {', '.join(formats)}.")


def check_outputs(schedule: Path, outs: Sequence[Path], formats: tuple[str, ...]) -> None:
    for out in outs:
        check_format("--out", out, formats)
        if out.exists() and schedule.exists() and out.samefile(schedule):
            raise InputError(f"--out {out} is the schedule itself. Name another file.")


def mappings(options: list[str] | None) -> dict[str, str]:
    """By heading, its column. A heading may hold an equals sign itself."""
    found: dict[str, str] = {}
    for option in options or []:
        heading, _, column = (part.strip() for part in option.rpartition("="))
        if not (heading and column):
            raise InputError(f"--map {option!r} is not HEADING=COLUMN. Write it like 'S1=sigma_x'.")
        if found.setdefault(heading, column) != column:
            raise InputError(f"--map: {heading!r} is given twice. Keep one.")
    return found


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
