"""`plates query`."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
import typer

from plates.cli import terminal
from plates.cli.options import AsJson, Assignments, check_format, pairs
from plates.errors import InputError, unknown, within
from plates.io.parsing import cell, shown
from plates.io.spreadsheets import SPREADSHEETS, write_rows
from plates.lookup import interpolation
from plates.lookup.freshness import staleness
from plates.lookup.inverse import look_back, look_back_along
from plates.lookup.point_file import answer_file
from plates.lookup.solving import solve_at
from plates.studies.data.dataset import open_dataset
from plates.studies.data.stencil import is_log

if TYPE_CHECKING:
    import xarray

_RESULTS = Path("results")
_MOST_PRINTED = 5000


def query(
    dataset: Annotated[
        str | None, typer.Argument(help="STUDY, STUDY/REDUCTION, or a .nc file.")
    ] = None,
    assignments: Assignments = None,
    as_json: AsJson = False,
    solve: Annotated[bool, typer.Option("--solve", help="Compute the point instead.")] = False,
    greatest: Annotated[
        bool,
        typer.Option("--greatest", help="With a condition: the greatest value, not the least."),
    ] = False,
    out: Annotated[Path | None, typer.Option(help="Write a .csv or .xlsx file.")] = None,
    points: Annotated[
        Path | None, typer.Option(help="A spreadsheet with a point in each row.")
    ] = None,
    over: Annotated[
        str | None,
        typer.Option(help="With a condition: the axis that is sought. Others may stay open."),
    ] = None,
) -> None:
    """Look up a point, a slice, or the least value that meets a condition such as 'k>=20'."""
    if dataset is None:
        _list_studies(as_json)
        return
    check_format("--out", out, SPREADSHEETS)
    conditions = [each for each in assignments or [] if set(each) & set("<>≤≥")]
    if len(conditions) > 1:
        raise InputError(f"{' and '.join(conditions)} are two conditions. Give one.")
    given = pairs([each for each in assignments or [] if each not in conditions])
    path, condition = _find_dataset(dataset), next(iter(conditions), None)
    if over and not condition:
        raise InputError("--over needs a condition. Give one, such as 'k>=20'.")
    if points and out and points.resolve() == out.resolve():
        raise InputError("--out would overwrite the points. Name another file.")
    how = {"greatest": greatest, "solve": solve}
    if not (points or over):
        _answer(path, given, condition, as_json=as_json, out=out, **how)
        return
    with open_dataset(path) as opened, within(path):
        for message in staleness(path, opened.attrs):
            terminal.warn(message)
        if points:
            columns, notes = answer_file(opened, points, given, condition, over=over, **how)
        else:
            result = look_back_along(
                opened, str(condition), given, over, greatest=greatest, solve=solve
            )
            columns, notes = interpolation.as_columns(result), interpolation.status_warnings(result)
        _show_rows(columns, notes, as_json, out)


def _studies() -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(_RESULTS.glob("*/dataset.nc"))}


def _list_studies(as_json: bool) -> None:
    listing = []
    for name, path in _studies().items():
        try:
            with open_dataset(path) as dataset:
                axes = {
                    axis: _span(dataset[axis].values) for axis in interpolation.axes_of(dataset)
                }
                for message in staleness(path, dataset.attrs):
                    terminal.warn(message)
                listing.append({"study": name, "model": dataset.attrs["model"], "axes": axes})
        except InputError as error:
            terminal.warn(str(error))
    if as_json:
        terminal.show_json(listing)
    elif not listing:
        print("There are no datasets under results/ yet. Run snakemake.")
    for entry in [] if as_json else listing:
        print(f"{entry['study']} (model {entry['model']})")
        print("".join(f"  {axis}: {span}\n" for axis, span in entry["axes"].items()), end="")


def _span(values: Any) -> str:
    if len(values) <= 12 or values.dtype.kind not in "fi":
        return ", ".join(map(shown, values.tolist()))
    scale = ", log" if is_log(np.sort(values)) else ""
    low, high = (shown(end.item()) for end in (values.min(), values.max()))
    return f"{low} to {high} ({len(values):,} values{scale})"


def _find_dataset(name: str) -> Path:
    path = Path(name)
    if path.is_dir() and (path / "dataset.nc").is_file():
        return path / "dataset.nc"
    if name in _studies():
        return _studies()[name]
    if (
        name.count("/") == 1
        and (reduced := _RESULTS / path.parent / "reduced" / f"{path.name}.nc").is_file()
    ):
        return reduced
    if path.is_file() or path.suffix == ".nc":
        return path
    if any(Path("config/studies").glob(f"{path.name}.y*ml")):
        raise InputError(f"{name} is not solved yet. Run: snakemake results/{name}/dataset.nc")
    raise unknown("study", name, _studies())


def _answer(
    path: Path,
    given: Mapping[str, str],
    condition: str | None,
    *,
    greatest: bool,
    solve: bool,
    as_json: bool,
    out: Path | None,
) -> None:
    with open_dataset(path) as dataset, within(path):
        # First, since the edit may be why the question is refused.
        stale = staleness(path, dataset.attrs)
        for message in stale:
            terminal.warn(message)
        caution = dataset.attrs.get("idealisation")
        if condition:
            found = look_back(dataset, condition, given, greatest=greatest, solve=solve)
        elif solve:
            found = solve_at(dataset, given)
        elif not interpolation.open_axes(dataset, given):
            found = interpolation.value_at(dataset, given)
        else:
            _show_slice(interpolation.interpolate(dataset, given), as_json, out)
            return
        meanings = {
            name: each.attrs.get("long_name", "") for name, each in dataset.variables.items()
        }
    for message in found["warnings"]:
        terminal.warn(message)
    plain = {name: value for name, value in found.items() if not isinstance(value, list)}
    if out:
        write_rows(out, list(plain), [list(plain.values())])
    if as_json:
        terminal.show_json(found | {"warnings": [*stale, *found["warnings"]]})
    elif not out:
        rows = ((name, cell(value), meanings.get(name, "")) for name, value in plain.items())
        terminal.show_table(("output", "value", "meaning"), rows)
        if caution:
            terminal.say(caution)


def _show_slice(result: "xarray.Dataset", as_json: bool, out: Path | None) -> None:
    if result["status"].size > _MOST_PRINTED and not (out or as_json):
        raise InputError(
            f"the slice has {result['status'].size:,} rows. Give values for more of "
            f"{', '.join(interpolation.axes_of(result))}, or write it with --out FILE.csv."
        )
    _show_rows(interpolation.as_columns(result), interpolation.warnings_of(result), as_json, out)


def _show_rows(
    columns: dict[str, list[Any]], notes: list[str], as_json: bool, out: Path | None
) -> None:
    if (count := len(columns["status"])) > _MOST_PRINTED and not (out or as_json):
        raise InputError(f"the answer has {count:,} rows. Write it with --out FILE.csv.")
    for message in notes:
        terminal.warn(message)
    rows = list(zip(*columns.values(), strict=True))
    if out:
        write_rows(out, list(columns), rows)
    if as_json:
        terminal.show_json([dict(zip(columns, row, strict=True)) for row in rows])
    elif not out:
        terminal.show_table(list(columns), (list(map(cell, row)) for row in rows))
