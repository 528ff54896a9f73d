"""How the CPU time to read a schedule grows with its rows: python -m benchmarks.reading [ROWS]."""

import csv
import sys
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.cell_range import CellRange

from plates.check.schedule import read_schedule
from plates.cli.terminal import show_table

_HEADER = ["name", "a", "b", "t", "sigma_x", "tau", "fy", "checked by"]
_PAGE = 20  # rows under each header of an untidy file
_ROUNDS = 3  # each run counts at its fastest


def _lines(count: int, untidy: bool) -> Iterator[list[Any]]:
    for row in range(count):
        if row == 0 or (untidy and row % _PAGE == 0):
            yield _HEADER
            yield from [[None, "cm", "cm", "mm", "kN/cm2", "kN/cm2"]] * untidy
        yield [f"P{row}", 200 + row % 97, 100 + row % 89, 10.5, 1 + row % 20, 4.5, "S355", "A.B."]
        if untidy and row % _PAGE == _PAGE - 1:
            yield ["Subtotal", None, None, None, None, 4.5 * _PAGE]


def _write(path: Path, count: int, untidy: bool) -> None:
    """An untidy workbook has a merged cell on each page too."""
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(_lines(count, untidy))
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for number, line in enumerate(_lines(count, untidy), start=1):
        sheet.append(line)
        if line[0] == "Subtotal":
            sheet.merged_cells.ranges.add(CellRange(f"D{number - _PAGE}:D{number - 1}"))
    book.save(path)


def _seconds(path: Path, count: int, untidy: bool) -> float:
    _write(path, count, untidy)
    times = []
    for _ in range(_ROUNDS):
        began = time.process_time()
        rows = read_schedule(path)
        times.append(time.process_time() - began)
        assert len(rows) == count
        assert not any(row.problem for row in rows)
        del rows
    return min(times)


def main(most: int = 50_000) -> None:
    counts, table = (most // 100, most // 10, most), []
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for name in ("plain.csv", "untidy.csv", "plain.xlsx", "untidy.xlsx"):
            times = [_seconds(Path(folder, name), n, name.startswith("untidy")) for n in counts]
            ratios = (f"{times[step + 1] / times[step]:.1f}" for step in (0, 1))
            table.append([name, *(f"{seconds:.2f}" for seconds in times), *ratios])
    headings = ("file", *(f"{count:,} rows [s]" for count in counts), "first ratio", "second ratio")
    show_table(headings, table)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
