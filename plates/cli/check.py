"""`plates check`."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from plates.check import laminate
from plates.check.comparison import side_by_side
from plates.check.load_cases import basis, governing_rows, tally, written_utilisation
from plates.check.results import RESULTS, Checked, completed, methods_in, summary_of
from plates.check.run import Examined, examine_rows
from plates.check.schedule import Row, read_schedule, with_own
from plates.check.units import Units
from plates.cli import terminal
from plates.cli.options import (
    AsJson,
    Encoding,
    Keep,
    Map,
    MethodName,
    Positive,
    ResultUnits,
    Schedule,
    Scheduler,
    check_outputs,
    mappings,
)
from plates.codes.registry import find_method, name_of
from plates.errors import InputWarning, within
from plates.io.parsing import cell
from plates.io.progress import progress
from plates.io.spreadsheets import SPREADSHEETS, write_rows
from plates.models.laminates.shared.material import D_MATRIX

_SHEETS = (".pdf", ".html")
FORMATS = (*SPREADSHEETS, ".json", *_SHEETS)
_SUMMARY = ("utilisation", "governs", "verdict")
_LARGE_DEFLECTION = ("w_large_deflection", "tension_max", "stress_large_deflection")
_SLABS = ("q_at_y0", "q_at_yb", "w_max", *_LARGE_DEFLECTION)
_SLABS_MOMENTS = ("mx_bottom", "my_bottom", "mx_top", "my_top")
_DETAIL = (
    ("alpha_cr", "mode", "sigma_e", "sigma_x_cr", "sigma_y_cr", "tau_cr"),
    ("alpha_overall", "fy", "alpha_inelastic", "sigma_cr_inelastic"),
)
_EXTREME_MOMENTS = ("mx_max", "my_max", "mx_min", "my_min", "mxy_max")
_WIDEST_TABLE = 6  # columns of a method's results


def check(
    schedule: Schedule,
    as_json: AsJson = False,
    out: Annotated[
        list[Path] | None,
        typer.Option(help="Write .csv, .xlsx or .json, or calculation sheets as .pdf or .html."),
    ] = None,
    units: ResultUnits = "si",
    detail: Annotated[
        bool, typer.Option("--detail", help="Show every load case, and all the results.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 1 unless every row passes.")
    ] = False,
    project: Annotated[str, typer.Option(help="The project's name, for the title block.")] = "",
    encoding: Encoding = None,
    keep: Keep = None,
    mapped: Map = None,
    positive: Positive = None,
    method: MethodName = None,
    scheduler: Scheduler = None,
) -> None:
    """Check real panels, girders and slabs in real units."""
    outs = out or []
    check_outputs(schedule, outs, FORMATS)
    with within("--units"):
        chosen = Units(units)
    with within("--method"):
        how = find_method(method)
    rows = read_schedule(schedule, encoding, keep or (), mapped=mappings(mapped), positive=positive)
    for_sheets = any(path.suffix.lower() in _SHEETS for path in outs)
    with progress("Checked", len(rows), "rows") as advance:
        examined = examine_rows(rows, advance, for_sheets, bool(as_json or detail or outs), how)
    results = completed([each.results for each in examined], chosen)
    whole = list(map(with_own, results, rows))
    if as_json:
        terminal.show_json(whole)
    else:
        _show(results, chosen, detail, side_by_side(rows, results) if detail else [])
        terminal.show_kept(rows[0].kept)
    for path in outs:
        if path.suffix.lower() in _SHEETS:
            _write_sheets(path, schedule, project, rows, examined, chosen)
        elif path.suffix.lower() in SPREADSHEETS:
            headings = [_heading(name, chosen) for name in whole[0]]
            write_rows(path, headings, (list(result.values()) for result in whole))
        else:
            terminal.write_json(path, whole)
    terminal.report_rows(schedule, [row.place for row in rows], results)
    unsolved = any(result["problem"] for result in results)
    if unsolved or (strict and any(result["verdict"] != "pass" for result in results)):
        raise typer.Exit(1)


def _heading(name: str, units: Units, gap: str = " ") -> str:
    unit = units.name(RESULTS[name].unit if name in RESULTS else "")
    return f"{name}{gap}[{unit}]" if unit else name


def _written(name: str, value: object, digits: int) -> str:
    if name == "utilisation":
        return written_utilisation(value)  # type: ignore[arg-type]
    return "FAIL" if (name, value) == ("verdict", "fail") else cell(value, digits)


def _table(results: Sequence[Checked], names: Sequence[str], units: Units, digits: int) -> None:
    labels = ["name", *(["load_case"] if any(each["load_case"] for each in results) else [])]
    terminal.show_table(
        [_heading(name, units, "\n") for name in (*labels, *names)],
        ([_written(name, each[name], digits) for name in (*labels, *names)] for each in results),
    )
    print()


def _filled_table(results: Sequence[Checked], names: Sequence[str], units: Units) -> None:
    """Without the rows and columns that have nothing to show."""

    def is_filled(result: Checked, name: str) -> bool:
        return cell(result.get(name)) != "–"

    used = [name for name in names if any(is_filled(each, name) for each in results)]
    if used:
        _table([each for each in results if any(is_filled(each, n) for n in used)], used, units, 5)


def _show(results: list[Checked], units: Units, detail: bool, compared: list[Checked]) -> None:
    shown = results if detail else [results[row] for row in governing_rows(results)]
    methods = methods_in(results)
    for method in methods:
        # A row that could not be read has no method, and is listed with the first.
        tags = (name_of(method), *[None] * (method is methods[0]))
        if own := [each for each in shown if each["governs"] != "slab" and each["method"] in tags]:
            factors = summary_of(method)
            _table([dict.fromkeys(factors) | each for each in own], (*factors, *_SUMMARY), units, 4)
    if compared:
        _table(compared, ("method", *_SUMMARY), units, 4)
    # Each of a slab's load cases may govern another of its moments, so all are shown.
    listed = [name for method in methods for name in method.results]
    parts = (listed[at : at + _WIDEST_TABLE] for at in range(0, len(listed), _WIDEST_TABLE))
    for names in (_SLABS, _SLABS_MOMENTS, *((*_DETAIL, *parts, _EXTREME_MOMENTS) * detail)):
        _filled_table(results, names, units)
    laminates = [each for each in results if each.get("D11")]
    for names in (laminate.SUMMARY, *[tuple(D_MATRIX)] * detail):
        _filled_table(laminates, names, units)
    print(f"{tally(results)}.")
    explained = (each for each in shown if each["reason"] and not each["problem"])
    remarks = [
        f"{each['verdict'].capitalize()} ({each['governs'].partition(';')[0]}): {each['reason']}"
        for each in explained
    ]
    for text in dict.fromkeys([*remarks, *(f"{e['steel']}." for e in results if e["steel"])]):
        terminal.say(text)
    if len(laminates) < len(results):
        terminal.say(basis(results, methods))


def _write_sheets(
    path: Path,
    schedule: Path,
    project: str,
    rows: Sequence[Row],
    examined: Sequence[Examined],
    units: Units,
) -> None:
    from plates.reports.calculation import write_calculation

    with progress("Drew", len(rows), "sheets") as advance:
        notice = write_calculation(path, schedule.name, project, rows, examined, units, advance)
    if notice:
        warnings.warn(f"{path}: {notice}", InputWarning, stacklevel=1)
