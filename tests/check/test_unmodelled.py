"""What a file says and the check leaves out stands beside the verdict, wherever that is shown."""

import csv
import json
import re
import warnings

import pandas
import pytest
from typer.testing import CliRunner

import plates
from plates.check.schedule import read_schedule
from plates.cli.app import app
from plates.errors import InputWarning

HEAD, ROW = "name,a,b,t,fy,tau", "P1,1500,1500,12,S355,85"


@pytest.fixture
def file(tmp_path):
    def written(text):
        (path := tmp_path / "panels.csv").write_text(text, encoding="utf-8")
        return path

    with warnings.catch_warnings(action="ignore", category=InputWarning):
        yield written


def omitted(path, **options):
    """For each row, whether each thing that is left out withholds a pass."""
    rows = read_schedule(path, **options)
    assert not any(row.problem for row in rows)
    return [{each.what: each.is_grave for each in row.omitted} for row in rows]


def command(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


CELLS = [
    ("opening", "dia 900", "opening"),
    ("has_opening", "yes", "opening"),
    ("Hole diameter [mm]", "600", "opening"),
    ("No. of holes", "2", "opening"),
    ("HoleDia", "300", "opening"),
    ("note", "pipe passes through", "opening"),
    ("note", "axial force not included", "load"),
    ("note", "free along one edge", "free edge"),
    ("Plate material", "5083", "material"),
    ("Cut-out", "400x600", "opening"),
    ("note", "manhole 600x400 at mid-depth", "opening"),
    ("note", "no stiffener at the opening", "opening"),
    ("Bemerkung", "Stegöffnung Ø300", "opening"),
    ("curvature", "R=2000", "curvature"),
    ("R [m]", "2", "curvature"),
    ("Radius", "2000", "curvature"),
    ("Type", "curved in plan", "curvature"),
    ("note", "tapered web", "shape"),
    ("Corrosion allowance", "2", "damage"),
    ("Temperature [°C]", "550", "fire"),
    ("Material", "Aluminium 6082-T6", "material"),
    ("Material", "5083-H116", "material"),
    ("Material", "1.4301", "material"),
    ("Alloy", "6061", "material"),
    ("Werkstoff", "AlMg4.5Mn", "material"),
    ("Grade", "316L", "material"),
    ("Material", "GFRP", "material"),
    ("note", "stainless", "material"),
    ("Support", "one edge free", "free edge"),
    ("Free edge", "yes", "free edge"),
    ("Top edge", "free", "free edge"),
    ("note", "edges S-S-S-F", "free edge"),
    ("note", "supported on three sides", "free edge"),
    ("note", "flange outstand", "free edge"),
    ("M [kNm]", "2000", "M"),
    ("N_Ed", "3000", "N_Ed"),
    ("Axial force kN", "3000", "force"),
    ("F [kN]", "1500", "F"),
    ("note", "N = 3000 kN", "N"),
    ("note", "wheel load on top", "patch load"),
    ("note", "plus 50 kPa of water", "pressure"),
    ("note", "also sigma_y = 40", "sigma_y"),
    ("SY", "-80", "SY"),
    ("Stress at top [MPa]", "80", "load"),
]


@pytest.mark.parametrize(("heading", "cell", "what"), CELLS)
def test_a_cell_withholds_its_own_rows_pass(file, heading, cell, what):
    path = file(f"{HEAD},{heading}\n{ROW},{cell}\n{ROW},\n")
    first, second = omitted(path, keep=[heading] * (heading != "note"))
    assert (first, second) == ({what: True}, {})


HARMLESS = [
    ("opening", "none"),
    ("opening", "no"),
    ("opening", "0"),
    ("Radius [m]", "inf"),
    ("curvature", "flat"),
    ("Radius of gyration", "45"),
    ("M [kNm]", "0.0"),
    ("mass [kg]", "212"),
    ("Weight [kN]", "2"),
    ("V_Rd [kN]", "2000"),
    ("von Mises [MPa]", "147"),
    ("Job", "2024"),
    ("Load", "ULS 1"),
    ("Shear area", "200"),
    ("Material", "S355J2+N"),
    ("Material", "mild steel"),
    ("Material", "Ｓｔｅｅｌ"),
    ("Support", "SSSS"),
    ("Checked by", "Al Wood"),
    ("note", "no openings or curvature"),
    ("note", "without web holes; not curved"),
    ("note", "openings: none"),
    ("note", "whole span as drawing 6082"),
    ("note", "column curve b"),
    ("note", "ends free to rotate"),
    ("note", "under the concrete deck"),
    ("note", "E = 210000 and nu = 0.3"),
]


@pytest.mark.parametrize(("heading", "cell"), HARMLESS)
def test_other_words_leave_a_plain_pass(file, heading, cell):
    path = file(f"{HEAD},{heading}\n{ROW},{cell}\n")
    assert omitted(path, keep=[heading] * (heading != "note")) == [{}]


TITLES = {
    "All panels: edges SSSF": {"free edge": True},
    "Aluminium deckhouse": {"material": True},
    "Material: 6082": {"material": True},
    "N [kN]: 3000": {"N": True},
    "Openings: n/a": {},
    "Curved girder": {"curvature": True},
    "Webs with service holes": {"opening": True},
    "All with σy = 40 MPa": {"sigma_y": True},
    "Design moment M = 2000 kNm": {"M": True},
    "V = 1500 kN": {"V": False},
    "Skew bridge": {"shape": False},
    "Cantilever span": {"free edge": False},
    "γM1 = 1.25": {"gamma_M1": False},
    "γM1 = 1.1": {},
    "Steel-concrete composite bridge at Woodhall": {},
}


@pytest.mark.parametrize(("title", "expected"), TITLES.items())
def test_a_title_or_a_footnote_speaks_of_every_row(file, title, expected):
    for text in (f"{title}\n{HEAD}\n{ROW}\n{ROW}\n", f"{HEAD}\n{ROW}\n{ROW}\n\n{title}\n"):
        assert omitted(file(text)) == [expected] * 2


def test_the_end_of_a_long_note_is_heard(file):
    note = "1" * 9000 + " 1," * 5000 + " and a manhole"
    assert omitted(file(f'{HEAD},note\n{ROW},"{note}"\n')) == [{"opening": True}]


def test_a_note_may_name_its_rows(file):
    rows = f"{HEAD}\n{ROW}\n{ROW.replace('P1', 'P2')}\n\n"
    assert omitted(file(rows + "P2 has a manhole")) == [{}, {"opening": True}]
    assert all(omitted(file(rows + "All but P2 have a manhole")))


def test_a_table_of_materials_is_heard(file):
    for table in ("Material,Al", "Material,fy,E\nAluminium,260,70000"):
        assert omitted(file(f"{table}\n\n{HEAD}\n{ROW}\n")) == [{"material": True}]


def test_a_free_edge_that_is_given_is_modelled(file):
    assert omitted(file(f"Edges SSSF\n{HEAD},edges,note\n{ROW},SSSF,free edge\n")) == [{}]


def test_a_hole_is_there_in_every_load_case(file):
    path = file(f"{HEAD},load_case,note\n{ROW},1,manhole\n{ROW},2,N = 50 kN\n")
    assert omitted(path) == [{"opening": True}, {"opening": True, "N": True}]


def test_a_pass_is_withheld_and_a_failure_stands():
    table = pandas.DataFrame({"a": 1500, "b": 1500, "t": 12, "fy": 355, "tau": [85, 85, 200, 85]})
    table["opening"], table["V [kN]"] = [None, "dia 900", "dia 900", None], [0, 0, 0, 1530]
    plain, holed, failed, sheared = plates.check_panels(table, keep="V").itertuples()
    verdicts = [each.verdict for each in (plain, holed, failed, sheared)]
    assert verdicts == ["pass", "not checked", "fail", "pass"]
    assert holed.utilisation == sheared.utilisation == plain.utilisation
    assert holed.governs == "opening not modelled"
    assert "dia 900" in holed.warning
    assert failed.governs.endswith("not checked: opening")
    assert sheared.governs.endswith("not checked: V")
    assert plain.kept_columns == "not used: V [kN]"


@pytest.mark.slow
def test_every_output_says_it(file, tmp_path):
    path = file(f"{HEAD},M [kNm]\n{ROW},20000\n")
    table, data, sheets = (tmp_path / f"out.{kind}" for kind in ("csv", "json", "html"))
    outs = ("--out", table, "--out", data, "--out", sheets)
    done = command("check", path, "--keep", "M", "--strict", *outs)
    assert done.exit_code == 1
    assert re.search(r"P1 .* M not modelled +not checked", done.stdout)
    assert "Kept, but not used: M [kNm]." in done.stdout
    (written,) = csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines())
    for result in (written, *json.loads(data.read_text())):
        assert (result["verdict"], result["kept_columns"]) == ("not checked", "not used: M [kNm]")
        assert float(result["M [kNm]"]) == 20000
    page = sheets.read_text(encoding="utf-8")
    assert "M [kNm] (not used)" in page
    assert "NOT CHECKED" in page
    assert ">PASS<" not in page


def test_sizing_does_not_launder_a_title(file, tmp_path):
    path, sized = file(f"Webs with manholes\n{HEAD}\n{ROW}\n"), tmp_path / "sized.csv"
    done = command("size", path, "--thicknesses", "12,14", "--strict", "--out", sized)
    assert done.exit_code == 1
    assert re.search(r"P1 +not checked +12 .* opening not modelled", done.stdout)
    assert omitted(sized) == [{"opening": True}]
    (design,) = plates.size_panels(path, thicknesses=[12, 14]).itertuples()
    assert {design.verdict, design.runners_up[0]["verdict"]} == {"not checked"}
