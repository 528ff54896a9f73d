"""`plates check` and `plates size`, from Python.

Every script and worker imports this file, so the checks' own code is imported only when it is used.
"""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import pandas

from plates.check.units import Units
from plates.errors import InputError, within
from plates.io.kinds import Count
from plates.io.parsing import listed, mapping
from plates.io.progress import progress

if TYPE_CHECKING:
    from plates.check.schedule import Row

Schedule: TypeAlias = str | os.PathLike[str] | pandas.DataFrame


def check_panels(
    table: Schedule,
    *,
    method: str | None = None,
    units: str = "si",
    keep: Collection[str] = (),
    map: Mapping[str, str] | None = None,
    positive: str | None = None,
    encoding: str | None = None,
) -> pandas.DataFrame:
    """The results of `plates check`, with a row for each row of the schedule.

    `table` is a spreadsheet's path, or a DataFrame with the same headings. The options are the
    command's, with `map` as {heading: column}. A row that cannot be checked says why, in `reason`
    and `warning`. `attrs` has the results' `units`, and the `scope` of a verdict.

    >>> panels = pandas.DataFrame({"a": 2000, "b": 1000, "t": [8, 12], "fy": 355, "tau": 130})
    >>> plates.check_panels(panels)[["verdict", "utilisation"]].round(2)
      verdict  utilisation
    0    fail         1.35
    1    pass         0.90
    """
    from plates.check.results import RESULTS, completed
    from plates.check.run import examine_rows
    from plates.check.schedule import with_own
    from plates.codes.registry import find_method

    how, chosen = find_method(method), _units(units)
    rows = _read(table, encoding, keep, map, positive, ("a", "b", "t"))
    with progress("Checked", len(rows), "rows", logged=False) as advance:
        examined = examine_rows(rows, advance, method=how)
    results = completed([each.results for each in examined], chosen)
    frame = pandas.DataFrame(with_own(*pair) for pair in zip(results, rows, strict=True))
    if isinstance(table, pandas.DataFrame) and len(table) == len(frame):
        frame.index = table.index
    named = {name: chosen.name(each.unit) for name, each in RESULTS.items() if each.unit}
    frame.attrs = {
        "scope": _scope(results),
        "units": {n: u for n, u in named.items() if n in frame},
    }
    return frame


def size_panels(
    table: Schedule,
    *,
    find: str | None = None,
    thicknesses: Iterable[float | str] = (),
    sections: Iterable[str] = (),
    counts: Iterable[int] = (),
    hold: str = "stresses",
    runners_up: int = 2,
    method: str | None = None,
    units: str = "si",
    keep: Collection[str] = (),
    map: Mapping[str, str] | None = None,
    positive: str | None = None,
    encoding: str | None = None,
) -> pandas.DataFrame:
    """The results of `plates size`: each panel's lightest design that passes, or the nearest miss.

    `table` and the options are as for `check_panels`, and as the command's. Look at `verdict`
    before you use a design.

    >>> panels = pandas.DataFrame({"a": [2000], "b": 1000, "fy": 355, "tau": 130})
    >>> plates.size_panels(panels, thicknesses=[8, 10, 12, 15])[["t", "verdict"]]
          t verdict
    0  12.0    pass
    """
    from plates.check.sizing import run as sizing
    from plates.check.sizing.choices import read_choices
    from plates.check.sizing.results import sized_results

    plates, shapes, numbers = (
        [str(each) for each in listed(v)] for v in (thicknesses, sections, counts)
    )
    choices, chosen = read_choices(find, plates, shapes, numbers, hold, method), _units(units)
    with within("runners_up"):
        count = 1 + Count(0, 10**6).parse(runners_up)
    panels = sizing.panels_of(_read(table, encoding, keep, map, positive, ("a", "b")))
    with progress("Sized", len(panels), "panels", logged=False) as advance:
        sized = sizing.size_panels(panels, choices, count, advance)
    frame = pandas.DataFrame(results := [sized_results(each, chosen) for each in sized])
    named = {"t": chosen.name("mm"), **dict.fromkeys(("mass", "given_mass"), chosen.name("kg"))}
    frame.attrs = {"scope": _scope(results), "units": named, "hold": choices.held}
    return frame


def _scope(results: Sequence[dict[str, Any]]) -> str:
    from plates.check.results import methods_in

    return " ".join(method.scope for method in methods_in(results))


def _units(text: str) -> Units:
    with within("units"):
        return Units(text)


def _read(
    table: Any,
    encoding: str | None,
    keep: Any,
    mapped: Any,
    positive: str | None,
    required: Sequence[str],
) -> "list[Row]":
    from plates.check.schedule import read_schedule

    if isinstance(table, str | os.PathLike):
        table = Path(table)
    elif not isinstance(table, pandas.DataFrame):
        raise InputError(f"a {type(table).__name__} is no schedule. Give a path or a DataFrame.")
    with within("map"):
        mapped = {str(heading): column for heading, column in mapping(mapped).items()}
    return read_schedule(
        table, encoding, listed(keep), required=required, mapped=mapped, positive=positive
    )
