"""Workbooks show more than their values: merged cells, formats, formulas and what is hidden."""

import datetime
import sys
import warnings
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest
from conftest import run
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font, PatternFill

from plates.check.schedule import read_schedule
from plates.errors import InputError
from plates.tables.packed import MOST_UNPACKED
from plates.tables.sheet import MOST_ROWS

HEAD = ["name", "a", "b", "t", "sigma_x", "tau"]
PANEL = {"a": 2500, "b": 1250, "t": 10, "sigma_x": 120, "tau": 45}
BOTH = [{"name": "P1"} | PANEL, {"name": "P2"} | PANEL]


def read(path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        rows = read_schedule(path)
    return rows, "\n".join(str(each.message) for each in caught)


class Book:
    """Two equal panels, for a test to change."""

    def __init__(self, path):
        self.path, self.book = path, openpyxl.Workbook()
        self.sheet = self.book.active
        for row in (HEAD, *(list(panel.values()) for panel in BOTH)):
            self.sheet.append(row)

    def saved(self, old=b"", new=b""):
        self.book.save(self.path)
        with ZipFile(self.path) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        assert any(old in data for data in parts.values())
        with ZipFile(self.path, "w", ZIP_DEFLATED) as archive:
            for name, data in parts.items():
                archive.writestr(name, data.replace(old, new))
        return self.path

    def notices(self):
        rows, notices = read(self.saved())
        assert [(row.values, row.problem) for row in rows] == [(panel, "") for panel in BOTH]
        return notices

    def problem(self):
        return read(self.saved())[0][1].problem


@pytest.fixture
def book(tmp_path):
    return Book(tmp_path / "panels.xlsx")


def test_a_merged_cell_holds_for_each_row(book):
    book.sheet.merge_cells("E2:E3")
    assert not book.notices()


def test_a_cell_merged_across_two_loads(book):
    book.sheet.merge_cells("E3:F3")
    assert "Unmerge" in book.problem()


def test_a_merged_header_of_two_rows(book):
    book.sheet.insert_rows(1, 3)
    book.sheet["A1"], book.sheet["A3"], book.sheet["B3"] = "Bridge 4", "Panel", "Sizes [cm]"
    for cells in ("A1:F1", "A3:A4", "B3:D3"):
        book.sheet.merge_cells(cells)
    for row in book.sheet["B5:D6"]:
        for cell in row:
            cell.value /= 10
    assert not book.notices()


def test_each_sheet_is_read_under_its_own_header(book):
    book.sheet.delete_rows(3)
    book.book.create_sheet("Cover", 0).append(["Bridge 4"])
    other = book.book.create_sheet("Flanges")
    other.append(["name", "tau", "sigma_x", "a [m]", "b", "t"])
    other.append(["P2", 45, 120, 2.5, 1250, 10])
    assert not book.notices()


def test_what_is_hidden_or_struck_through_is_named(book):
    book.book.copy_worksheet(book.sheet).sheet_state = "hidden"
    book.sheet.row_dimensions[2].hidden = book.sheet.column_dimensions["F"].hidden = True
    book.sheet["A3"].font = Font(strike=True)
    notices = book.notices()
    assert "hidden, but read all the same: column tau, row 2" in notices
    assert "struck through, but read all the same: row 3" in notices
    assert "Sheet Copy is hidden, and is not read" in notices


def test_fonts_that_change_the_meaning(book):
    book.sheet["E1"] = CellRichText(TextBlock(InlineFont(rFont="Symbol"), "s"), "x")
    book.sheet["F1"], book.sheet["F1"].font = "t", Font(name="Symbol")
    book.sheet["E2"] = CellRichText("120", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    assert not book.notices()
    book.sheet["E3"] = CellRichText(TextBlock(InlineFont(strike=True), "95"), " 120")
    assert "partly struck through" in book.problem()


def test_a_unit_in_the_number_format(book):
    book.sheet["B2"], book.sheet["B2"].number_format = 2.5, '0.00 "m"'
    book.sheet["C2"].number_format = "#,##0"
    assert not book.notices()


@pytest.mark.parametrize(
    ("cell", "problem"),
    [
        ("=100+20", "without a saved value"),
        ("#REF!", "spreadsheet error"),
        (datetime.date(2024, 1, 2), "holds the date 2024-01-02"),
        (True, "not a number"),
    ],
)
def test_a_load_that_cannot_be_read_is_not_empty(book, cell, problem):
    book.sheet["E3"] = cell
    assert problem in book.problem()


def test_a_formula_with_its_value(book):
    book.sheet["E3"] = "=100+20"
    rows, _ = read(book.saved(b"<f>100+20</f>", b"<f>100+20</f><v>120</v>"))
    assert [row.values for row in rows] == BOTH


def test_a_workbook_is_known_by_its_content(book):
    assert read(book.saved().rename(book.path.with_suffix(".csv")))[0][1].values == BOTH[1]


def test_a_damaged_workbook(book):
    book.path.write_bytes(book.saved().read_bytes()[:1000])
    with pytest.raises(InputError, match="damaged"):
        read(book.path)


def test_xls():
    (*good, error, date), notices = read(Path(__file__).with_name("webs.xls"))
    assert [row.values for row in good] == BOTH
    assert "#REF!" in error.problem
    assert "date" in date.problem
    assert "struck through, but read all the same: row 3." in notices


def ods(path, *rows):
    styles = "".join(
        f'<style:style style:name="{name}"><style:text-properties style:{what}/></style:style>'
        for name, what in (
            ("x", 'text-line-through-style="solid"'),
            ("up", 'text-position="super"'),
        )
    )
    table = f'<table:table table:name="webs">{"".join(rows)}</table:table>'
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", f"<office:document>{styles}{table}</office:document>")
    return path


def ods_cell(value, more=""):
    kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
    opening = f'<table:table-cell office:value-type="{kind}" {more}>'
    return f"{opening}<text:p>{value}</text:p></table:table-cell>"


def ods_row(*cells, repeats=1):
    cells = "".join(c if str(c).startswith("<table") else ods_cell(c) for c in cells)
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'


def test_ods(tmp_path):
    merged, struck = 'table:number-rows-spanned="2"', 'table:style-name="x"'
    noted = '45<text:span text:style-name="up">1</text:span>'
    path = ods(
        tmp_path / "panels.ods",
        ods_row(*HEAD),
        ods_row("P1", 2500, 1250, 10, ods_cell(120, merged), 45),
        ods_row(ods_cell("P2", struck), 2500, 1250, 10, "<table:covered-table-cell/>", noted),
        ods_row('<table:table-cell table:number-columns-repeated="16384"/>', repeats=10**6),
    )
    rows, notices = read(path)
    assert [row.values for row in rows] == BOTH
    assert "struck through, but read all the same: row 3." in notices


CAPPED = """
import resource, sys, time
from pathlib import Path
import openpyxl, psutil
from plates.check.schedule import read_schedule
from plates.errors import InputError

memory, seconds = psutil.Process().memory_info().vms + 500_000_000, int(time.process_time()) + 30
resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
for path in sys.argv[1:]:
    try:
        print(len(read_schedule(Path(path))), "rows")
    except InputError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.slow
def test_limits_under_a_cap_on_memory_and_time(tmp_path):
    coloured, far, merged, wide, long, packed = (Book(tmp_path / f"{n}.xlsx") for n in range(6))
    coloured.sheet["XFD1048576"].fill = PatternFill("solid", fgColor="FFFF00")
    far.sheet["XFD1048576"] = "end"
    for column in range(7, 16385):
        wide.sheet.cell(1, column, f"Column{column}")
    end = b"</sheetData>"
    everything = end + b'<mergeCells><mergeCell ref="G1:XFD1048576"/></mergeCells>'
    with ZipFile(packed.saved(), "a", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet2.xml", bytes(MOST_UNPACKED))
    (tmp_path / "long.csv").write_text("a,b,t\n" + "1,1,1\n" * MOST_ROWS)
    repeated = ods(tmp_path / "long.ods", ods_row(*HEAD), ods_row("P", 1, 1, 1, repeats=10**9))
    expected = {
        coloured.saved(): "2 rows",
        far.saved(): "2 rows",
        merged.saved(end, everything): "2 rows",
        wide.saved(): "2 rows",
        long.saved(end, b"<row><c><v>1</v></c></row>" * (MOST_ROWS + 1) + end): "limit of 200,000",
        packed.path: "limit of 200 MB",
        tmp_path / "long.csv": "limit of 200,000",
        repeated: "limit of 200,000",
    }
    done = run(sys.executable, "-c", CAPPED, *expected)
    assert done.returncode == 0, done.stderr
    for line, part in zip(done.stdout.splitlines(), expected.values(), strict=True):
        assert part in line
