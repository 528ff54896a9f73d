"""Whatever a workbook's cell holds or shows is understood, or refused."""

import re
import struct
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.formula import ArrayFormula
from test_schedule_workbooks import BOTH, HEAD, Book, ods, ods_cell, ods_row, read

from plates.check.schedule import read_schedule

KSI = 6.894757293168


@pytest.fixture
def book(tmp_path):
    return Book(tmp_path / "panels.xlsx")


def repacked(path, change):
    """`change` takes a part's name and bytes, and gives them again, or None to drop the part."""
    with ZipFile(path) as archive:
        parts = [change(name, archive.read(name)) for name in archive.namelist()]
    with ZipFile(path, "w") as archive:
        for name, data in filter(None, parts):
            archive.writestr(name, data)
    return path


UNDERSTOOD = [
    (30, '0.0" ksi"', 30 * KSI),
    (30, '0.0?" ksi"', 30 * KSI),
    (30, '# ?/?" ksi"', 30 * KSI),
    (30, "0.0 ksi", 30 * KSI),
    ("30", '@" ksi"', 30 * KSI),
    (30, '0.0" [kN/cm²]"', 300),
    (30, 'GENERAL" kN/cm²"', 300),
    (30, '0." kN/cm²"', 300),
    (30, '0.0" kN/cm² (Druck)"', 300),
    (30, '"σx,Ed = "0.0" kN/cm²"', 300),
    (30, '"σ [kN/cm²] = "0.0', 300),
    (30, '"kN/cm² "0.0', 300),
    (30, "0.0\\ [$kN/cm²-407]", 300),
    (30, '0.00E+00" kN/cm²"', 300),
    (30, '0" ×10³ kPa"', 30),
    (-30, '0" MPa";-0" kN/cm²"', -300),
    (-30, '0" ksi";\\(0" ksi"\\)', -30 * KSI),
    (30, '[>100]0" MPa";0" kN/cm²"', 300),
    (215e6, '0.0,," MPa"', 215),
    (-30, "#,##0.0;[Red]#,##0.0", -30),
    (-30, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', -30),
    (0, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 0),
    (30, "+0;-0", 30),
    (30, '0" [-]"', 30),
    (30, "[$-409]0.0", 30),
    (30, "@", 30),
]


@pytest.mark.parametrize(("value", "code", "stress"), UNDERSTOOD)
def test_a_format_that_is_understood(book, value, code, stress):
    book.sheet["E3"], book.sheet["E3"].number_format = value, code
    row = read(book.saved())[0][1]
    assert (row.problem, row.values.get("sigma_x")) == ("", pytest.approx(stress))


@pytest.mark.parametrize(
    ("value", "code"),
    [
        (30, '0" kN"'),
        (30, '0" widgets"'),
        (30, '0" MPa each side"'),
        (30, '0" (Zug)"'),
        (-30, '0" (tension)";0" (compression)"'),
        (30, '"2 x "0'),
        (30, '0"0"'),
        (30, '0" x1000"'),
        (30, '0"x"0'),
        (30, "-0"),
        (-30, "0;0"),
        (30, '"n/a"'),
        (30, ";;;"),
        (30000, "0,"),
        (30000, '0,"k"'),
        (0.3, "0%"),
        (30, '"$"0'),
    ],
)
def test_any_other_format_is_refused(book, value, code):
    book.sheet["E3"], book.sheet["E3"].number_format = value, code
    assert "column sigma_x: cell E3" in book.problem()


def test_a_format_that_names_the_sense_agrees_with_positive(book):
    book.sheet["E3"], book.sheet["E3"].number_format = -30, '0" (Zug)";0" (Druck)"'
    assert read_schedule(book.saved(), positive="tension")[1].values["sigma_x"] == 30


def test_a_format_may_make_a_name_or_a_grade(book):
    book.sheet["G1"] = "fy"
    for cell, value, code in (("A3", 2, '"P"0'), ("D3", 20, "0"), ("G3", 355, '"S"0')):
        book.sheet[cell], book.sheet[cell].number_format = value, code
    assert read(book.saved())[0][1].values == BOTH[1] | {"t": 20, "fy": 345}


@pytest.mark.parametrize(("code", "is_refused"), [('0" ksi"', True), ("0.00", False)])
def test_a_conditional_format(book, code, is_refused):
    style = DifferentialStyle(numFmt=NumberFormat(200, code))
    book.sheet.conditional_formatting.add("E1:E9", Rule("expression", dxf=style, formula=["1=1"]))
    assert ("conditional number format" in book.problem()) == is_refused


ASKS, EXCEL, SILENT = b'calcId="1" fullCalcOnLoad="1"', b'calcId="191029"', b""
FORMULAS = [
    (ASKS, 't="str"><f>200+15</f>', None),
    (ASKS, 't="str"><f>IF(B3>0,215,"")</f><v></v>', None),
    (ASKS, "><f>SUM(B3:C3)</f><v>0.0</v>", None),
    (ASKS, "><f>SUM(B3:C3)</f><v>0E0</v>", None),
    (ASKS, 't="str"><f>SUM(B3:C3)</f><v>0</v>', None),
    (ASKS, 't="str"><f>SUM(B3:C3)</f><v>n/a</v>', None),
    (ASKS, "><f>$F$3*2</f><v>1</v>", None),
    (ASKS, '><f t="shared" si="0"/>', None),
    (SILENT, "><f>SUM(B3:C3)</f><v>0</v>", None),
    (EXCEL, "><f>F3*2</f><v>0</v>", None),
    (EXCEL, 't="str"><f>200+15</f><v></v>', None),
    (EXCEL, 't="str"><f>SUM(B3:C3)</f>', None),
    (EXCEL, "><f>MAX(0,-B3)</f><v>0</v>", 0),
    (EXCEL, 't="str"><f>IF(B3>0,"",5)</f><v></v>', "empty"),
    (ASKS, "><f>F3-45</f><v>0</v>", 0),
    (ASKS, "><f>(B3+500)/-D3</f><v>-300</v>", -300),
]


def with_formula(book, settings, cell):
    def change(name, data):
        data = re.sub(rb"<calcPr [^>]*>", b"<calcPr %s/>" % settings, data)
        return name, re.sub(rb'<c r="E3".*?</c>', f'<c r="E3" {cell}</c>'.encode(), data)

    return repacked(book.saved(), change)


@pytest.mark.parametrize(("settings", "cell", "stress"), FORMULAS)
def test_a_saved_value_counts_only_if_it_was_calculated(book, settings, cell, stress):
    row = read(with_formula(book, settings, cell))[0][1]
    if stress is None:
        assert "cell E3 holds a formula" in row.problem
    else:
        assert (row.problem, row.values.get("sigma_x", "empty")) == ("", stress)


def test_a_value_that_cannot_be_confirmed_is_told(book):
    rows, notices = read(with_formula(book, ASKS, "><f>SUM(H3:K3)</f><v>120</v>"))
    assert rows[1].values == BOTH[1]
    assert "E3 may be out of date" in notices


def test_every_cell_of_an_array_formula(book):
    book.sheet["E2"], book.sheet["E3"] = ArrayFormula("E2:E3", "=F2:F3*2"), None
    assert "without a saved value" in book.problem()


def test_xls_formulas(tmp_path):
    """formulas.xls is from xlwt, which saves an empty text for each: 200+15, and SUM(B3:C3)."""
    source, unsaved = Path(__file__).with_name("formulas.xls"), bytes([3, 0, 0, 0, 0, 0, 255, 255])
    assert all("without a saved value" in row.problem for row in read(source)[0])
    for saved, stresses in ((0, [None, None]), (215, [215, 215])):
        path = tmp_path / "saved.xls"
        path.write_bytes(source.read_bytes().replace(unsaved, struct.pack("<d", saved)))
        assert [row.values.get("sigma_x") for row in read(path)[0]] == stresses


def ods_load(tmp_path, attributes, text, styles=""):
    paragraph = "" if text is None else f"<text:p>{text}</text:p>"
    cell = f"<table:table-cell {attributes}>{paragraph}</table:table-cell>"
    path = ods(tmp_path / "panels.ods", ods_row(*HEAD), ods_row("P1", 2500, 1250, 10, cell, 45))
    with ZipFile(path, "a") as archive:
        archive.writestr("styles.xml", f"<office:styles>{styles}</office:styles>")
    (row,), _ = read(path)
    assert bool(row.problem) == ("sigma_x" not in row.values)
    return row.values.get("sigma_x")


@pytest.mark.parametrize(
    ("value", "text", "stress"),
    [
        (21.5, "σ = 21,5 kN/cm²", 215),
        (21.5, "21 1/2 kN/cm²", 215),
        (21.54, "2,15E+01 [kN/cm²]", 215.4),
        (-1250.4, "-1.250", -1250.4),
        (215000, "215 MPa", 215),
        (215000, "215", None),
        (21.5, "21,5 t", None),
        (21.5, "21,5 each", None),
        (21.5, "43", None),
    ],
)
def test_what_an_ods_cell_shows(tmp_path, value, text, stress):
    assert ods_load(tmp_path, f'office:value-type="float" office:value="{value}"', text) == stress


def test_an_ods_format_that_a_library_has_not_applied(tmp_path):
    styles = (
        '<number:number-style style:name="N1"><number:number/><number:text> kN/cm²</number:text>'
        '</number:number-style><style:style style:name="c" style:data-style-name="N1"/>'
    )
    cell = 'office:value-type="float" office:value="21.5" table:style-name="c"'
    assert ods_load(tmp_path, cell, "21.5", styles) == ods_load(tmp_path, cell, None, styles) == 215


@pytest.mark.parametrize(
    ("saved", "text", "stress"),
    [
        ("", None, None),
        ('office:value-type="string"', None, None),
        ('office:value-type="string"', "", None),
        ('office:value-type="float"', None, None),
        ('office:value-type="float" office:value="0"', "0", None),
        ('office:value-type="float" office:value="1"', "1", None),
        ('office:value-type="float" office:value="250"', "250", 250),
    ],
)
def test_an_ods_formula(tmp_path, saved, text, stress):
    assert ods_load(tmp_path, f'table:formula="of:=[.B2]/[.$D$2]" {saved}', text) == stress


LIBRARIES = {
    "backslashes": lambda name, data: (name.replace("/", "\\"), data),
    "capitals": lambda name, data: (name.title(), data),
    "rooted": lambda name, data: ("/" + name, data),
    "no styles": lambda name, data: None if "styles" in name else (name, data),
    "no root links": lambda name, data: None if name == "_rels/.rels" else (name, data),
    "line before the XML": lambda name, data: (
        name,
        b'\n<?xml version="1.0"?>' + data.split(b"?>")[-1],
    ),
    "small letters": lambda name, data: (name, data.replace(b'r="E', b'r="e')),
    "no addresses": lambda name, data: (name, re.sub(rb' r="\w+"', b"", data)),
    "padded numbers": lambda name, data: (name, data.replace(b"<v>120<", b"<v> 120 <")),
    "text as a number": lambda name, data: (name, data.replace(b"<v>120<", b"<v>120,0<")),
    "absent strings": lambda name, data: (
        name,
        data.replace(
            b"</Relationships>",
            b'<Relationship Id="x" Type="a/sharedStrings" Target="none.xml"/></Relationships>',
        ),
    ),
}


@pytest.mark.parametrize("change", LIBRARIES.values(), ids=LIBRARIES)
def test_workbooks_from_other_libraries(book, change):
    assert [row.values for row in read(repacked(book.saved(), change))[0]] == BOTH


def test_comments_and_other_sheets_are_heard(book, tmp_path):
    def omitted(path):
        return [[each.what for each in row.omitted] for row in read(path)[0]]

    book.sheet["D3"].comment = Comment("manhole here", "")
    assert omitted(book.saved()) == [[], ["opening"]]
    book.book.create_sheet("Notes").append(["All webs are curved in plan."])
    assert omitted(book.saved()) == [["curvature"], ["curvature", "opening"]]
    note = "<office:annotation><text:p>manhole</text:p></office:annotation><text:p>"
    row = ods_row("P1", 2500, 1250, ods_cell(10).replace("<text:p>", note), 120, 45)
    assert omitted(ods(tmp_path / "panels.ods", ods_row(*HEAD), row)) == [["opening"]]
