"""Untidy schedules through the commands: the right number, and the right word beside it."""

import codecs
import csv
import json
import os
import re
import subprocess
import sys

import openpyxl
import pytest
from openpyxl.styles import PatternFill
from pypdf import PdfReader

from plates.cli.app import main
from plates.models import find_model
from plates.studies.spec.case_file import read_case_file

HEAD, ROW = "name,a,b,t,sigma_x,tau\n", "P1,2500,1250,10,120,45\n"
BOTH, SHEAR = 0.38584, 1.76702  # the panel's α_cr with both its loads, and with τ alone


@pytest.fixture
def plates(tmp_path, monkeypatch, capsys):
    """Runs a command on a file, and gives its rows and what else it says."""
    monkeypatch.chdir(tmp_path)

    def run(content, *options, command="check"):
        if isinstance(content, openpyxl.Workbook):
            content.save(name := "p.xlsx")
        else:
            data = content if isinstance(content, bytes) else content.encode()
            (tmp_path / (name := "p.csv")).write_bytes(data)
        monkeypatch.setattr(sys, "argv", ["plates", command, name, "--json", *options])
        with pytest.raises(SystemExit) as ended:
            main()
        out, err = capsys.readouterr()
        return (None, str(ended.value.code)) if ended.value.code else (json.loads(out), err)

    return run


def workbook(merged=None, coloured=None):
    book = openpyxl.Workbook()
    for row in (HEAD.strip().split(","), *([name, 2500, 1250, 10, 120, 45] for name in "AB")):
        book.active.append(row)
    if merged:
        book.active.merge_cells(merged)
    if coloured:
        book.active[coloured].fill = PatternFill("solid", fgColor="FFFF00")
    return book


def named(name, encoding):
    return (HEAD + ROW.replace("P1", name)).encode(encoding)


FILES = {
    "merged load": (workbook(merged="E2:E3"), [BOTH, BOTH], ""),
    "coloured cell": (workbook(coloured="F1048576"), [BOTH, BOTH], ""),
    "units row": (HEAD + ",cm,cm,cm,kN/cm2,kN/cm2\nP1,250,125,1,12,4.5", [BOTH], ""),
    "US units row": (HEAD + "-,[in],[in],[in],[ksi],[ksi]\nP1,96,48,0.375,17,6.5", [0.37605], ""),
    "two tables": (f"{HEAD}{ROW}\na,b,t,tau,sigma_x\n2500,1250,10,45,120", [BOTH, BOTH], ""),
    "total": (f"{HEAD}{ROW}{ROW}Total,5000,2500,20,240,90", [BOTH, BOTH], "totals: row 4"),
    "tension": (HEAD + ROW.replace("120", "-120"), [12.5011], "compression is positive"),
    "E in GPa": ("a,b,t,tau,E\n2500,1250,10,45,210", [SHEAR / 1000], "looks like GPa"),
    "slab without E": ("a [m],b [m],t,q\n6,5,200,10", [0], "steel's E = 210000 MPa is assumed"),
    "cp1250": (named("Příčník", "cp1250"), [BOTH], "Příčník.*--encoding"),
    "cp1251": (named("Стенка", "cp1251"), [BOTH], "Стенка.*--encoding"),
    "Shift JIS": (named("腹板パネル", "cp932"), [BOTH], "腹板パネル.*--encoding"),
    "stray byte": (named("Süd§", "utf-8").replace(b"\xc2", b""), [BOTH], "stray.*--encoding"),
    "code symbols": ("a;b;t;σx,Ed;τEd\n2500;1250;10;120;45", [BOTH], ""),
    "web symbols": ("a,h_w,t_w,tau,f_y\n2500,1250,10,45,355", [SHEAR], ""),
    "words": ("Panel,Length,Width,Thickness,Shear stress\nP1,2500,1250,10,45", [SHEAR], ""),
    "plain units": ("a mm,b mm,t mm,tau N/mm²\n2500,1250,10,45", [SHEAR], ""),
    "dash": (HEAD + ROW.replace("120", "-"), [SHEAR], ""),
}


@pytest.mark.parametrize(("content", "factors", "word"), FILES.values(), ids=FILES)
def test_the_factor_and_the_word(plates, content, factors, word):
    rows, said = plates(content)
    assert [row.get("alpha_cr", 0) for row in rows] == pytest.approx(factors, rel=1e-4)
    assert re.search(word, said) if word else not said


def test_a_grade_is_printed_with_its_fy(plates):
    (row,), _ = plates("a,b,t,tau,fy\n2500,1250,20,45,S355")
    assert row["fy"] == 345
    assert "S355: fy = 345 MPa at t = 20 mm" in row["steel"]


def test_a_long_note_reaches_the_sheet(plates):
    plates(f"a,b,t,tau,note\n2500,1250,10,45,{'See the drawing. ' * 180}END", "--out=r.pdf")
    assert "END" in "".join(page.extract_text() for page in PdfReader("r.pdf").pages)


def test_own_columns_reach_every_table_as_text(plates, tmp_path):
    text = 'name,a,b,t,tau,note,Remarks,checked by,Rev\nŽebro,2500,1250,10,45,=A1,"a, b",@JB,007'
    own = {"note": "=A1", "Remarks": "a, b", "checked by": "@JB", "Rev": "007"}
    rows, refusal = plates(text)
    assert rows is None
    assert "--keep Rev" in refusal

    options = ("--keep=Rev", "--encoding=cp1250", "--out=r.csv", "--out=r.xlsx")
    (row,), said = plates(text.encode("cp1250"), *options)
    assert row.items() >= (own | {"name": "Žebro"}).items()
    assert not said
    data = (tmp_path / "r.csv").read_bytes()
    assert data.startswith(codecs.BOM_UTF8)
    (written,) = csv.DictReader(data.decode("utf-8-sig").splitlines())
    assert written.items() >= (own | {"note": "'=A1", "checked by": "'@JB"}).items()
    cells = {top.value: cell for top, cell in openpyxl.load_workbook("r.xlsx").active.columns}
    assert {name: cells[name].value for name in own if cells[name].data_type == "s"} == own


UNTIDY = """Bridge 4, webs

Panel;Length;h_w;t_w;τEd;Steel;checked by
;m;m;mm;kN/cm²;;
P1;2,5;1,25;10;4,5;S355;JB
Total;2,5
"""


def test_a_study_reads_the_same_file(tmp_path):
    (tmp_path / "p.csv").write_text(UNTIDY.replace("Total;2,5\n", ""), encoding="utf-8")
    assert read_case_file(tmp_path / "p.csv", find_model("en1993_panel")) == [
        {"name": "P1", "a": 2500, "b": 1250, "t": 10, "tau": 45, "fy": 355}
    ]


def test_size_reads_the_same_file(plates):
    (untidy,), said = plates(UNTIDY, command="size")
    (clean,), _ = plates("name,a,b,t,tau,fy\nP1,2500,1250,10,45,S355", command="size")
    assert untidy == clean | {"checked by": "JB"}
    assert "totals: row 6" in said


@pytest.mark.slow
@pytest.mark.parametrize("name", ["check", "size"])
def test_a_closed_pipe_costs_no_file(tmp_path, name):
    (path := tmp_path / "panels.csv").write_text("a,h,t,fy,tau\n900,900,9,355,50\n")
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-u", "-m", "plates", name, path, "--out", tmp_path / "out.csv"]
    done = subprocess.run(command, stdout=writer, stderr=writer, check=False)
    os.close(writer)
    assert done.returncode == 0
    assert (tmp_path / "out.csv").exists()
