"""`plates check`."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import Progress

from plates.check import panel, slab
from plates.check.run import RESULTS, SCOPE, Checked, check_rows
from plates.check.schedule import Row, read_schedule
from plates.check.units import Units
from plates.cli import terminal
from plates.cli.options import AsJson, check_format
from plates.errors import InputError, within
from plates.io.files import replacing
from plates.io.parsing import cell
from plates.io.spreadsheets import SPREADSHEETS, write_rows

FORMATS = (*SPREADSHEETS, ".json", ".pdf", ".html")
_QUIET_ROWS = 30  # fewer are checked before a progress report could be read
_TABLES = (
    (
        "alpha_cr",
        "mode",
        "sigma_e",
        "sigma_x_cr",
        "sigma_y_cr",
        "tau_cr",
        "alpha_inelastic",
        "sigma_cr_inelastic",
    ),
    ("I_l", "I_l_needed", "I_t", "I_t_needed", "I_t_en1993", "I_t_aisc360"),
    ("alpha_cr_en1993", "rho", "rho_en1993", "chi_w", "chi_w_en1993"),
    ("w_max", "mx_max", "my_max", "mx_min", "my_min"),
)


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
    for path in out or []:
        check_format("--out", path, FORMATS)
    with within("--units"):
        chosen = Units(units)
    if not _check(schedule, out or [], chosen, as_json):
        raise typer.Exit(1)


def _check(path: Path, outs: Sequence[Path], units: Units, as_json: bool) -> bool:
    """Whether every row was checked."""
    for out in outs:
        if out.exists() and path.exists() and out.samefile(path):
            raise InputError(f"--out {out} is the schedule itself. Name another file.")
    rows = read_schedule(path)
    found = _with_progress(rows)
    results = _complete(found, units, slabs=any(row.values.get("q") for row in rows))
    if as_json:
        terminal.show_json(results)
    elif not outs:
        _show(results, units)
    for out in outs:
        _write(out, rows, results, units)
    for row, result in zip(rows, results, strict=True):
        if result["warning"]:
            terminal.warn(f"{path}: {row.place}: {result['warning']}")
        if result["problem"]:
            print(f"Error: {path}: {result['problem']}", file=sys.stderr)
    return not any(result["problem"] for result in results)


def _with_progress(rows: Sequence[Row]) -> list[Checked]:
    console, total, done = Console(stderr=True), len(rows), 0
    # No refresh thread: it could hold a lock at the moment the workers are forked.
    bar = Progress(
        console=console, transient=True, auto_refresh=False, disable=not console.is_terminal
    )
    task = bar.add_task("Checking", total=total)

    def advance(count: int) -> None:
        nonlocal done
        done += count
        bar.update(task, completed=done, refresh=True)
        if (
            bar.disable
            and total > _QUIET_ROWS
            and 10 * done // total > 10 * (done - count) // total
        ):
            print(f"Checked {done:,} of {total:,} rows", file=sys.stderr)

    if bar.disable:
        return check_rows(rows, advance)
    with bar:
        return check_rows(rows, advance)


def _complete(found: list[Checked], units: Units, slabs: bool) -> list[Checked]:
    """Every row gets the same keys, in the units asked for."""
    panels = not slabs or any(set(result) & set(panel.RESULTS) for result in found)
    left_out = {*(() if slabs else slab.RESULTS), *(() if panels else panel.RESULTS)}
    return [
        {"name": result["name"]}
        | {
            name: units.convert(result.get(name), unit)
            for name, (unit, _) in RESULTS.items()
            if name not in left_out
        }
        for result in found
    ]


def _heading(name: str, units: Units, gap: str = " ") -> str:
    unit = units.name(RESULTS.get(name, ("",))[0])
    return f"{name}{gap}[{unit}]" if unit else name


def _show(results: list[Checked], units: Units) -> None:
    for names in _TABLES:
        used = [name for name in names if any(result.get(name) for result in results)]
        shown = [result for result in results if any(result.get(name) is not None for name in used)]
        if used:
            terminal.show_table(
                ["name", *(_heading(name, units, "\n") for name in used)],
                (
                    [
                        each["name"],
                        *(cell(each[n], 5) for n in used),
                    ]
                    for each in shown
                ),
            )
            print()
    print(SCOPE)


def _write(out: Path, rows: Sequence[Row], results: list[Checked], units: Units) -> None:
    if out.suffix.lower() in SPREADSHEETS:
        headings = [_heading(name, units) for name in results[0]]
        write_rows(out, headings, (list(result.values()) for result in results))
    elif out.suffix.lower() == ".json":
        with replacing(out) as partial:
            partial.write_text(json.dumps(terminal.strict(results), indent=1))
    else:
        from plates.reports.calculation import write_calculation

        write_calculation(out, rows, results, units)
