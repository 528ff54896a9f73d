"""Rows with flanges, from the table to the sheet and the sized girder."""

import itertools
import json

import pandas
import pytest
from typer.testing import CliRunner

import plates
from plates.check.sizing.candidates import THICKNESSES
from plates.cli.app import app

SIZES = {"hw": 2000, "tw": 12, "a": 3000, "bf": 500, "tf": 36, "fy": 355}
FORCES = {"M_Ed": 9000, "V_Ed": 1200}
FRAME = """Member,Load case,x [m],hw,tw,a,bf,tf,Steel,N [kN],Vy [kN],Vz [kN],My [kNm]
G1,ULS1,0,2000,12,3000,500,36,S355,0,0,1500,0
G1,ULS1,12.5,2000,12,3000,500,36,S355,0,0,100,12000
G1,ULS2,12.5,2000,12,3000,500,36,S355,0,0,80,-7000
G2,ULS1,0,1500,8,3000,400,25,S355,0,0,1500,0
"""


def checked(method=None, **columns):
    return plates.check_panels(pandas.DataFrame([columns]), method=method).iloc[0]


@pytest.fixture
def command(tmp_path):
    def run(name, text, *options):
        (tmp_path / "g.csv").write_text(text, encoding="utf-8")
        return CliRunner().invoke(app, [name, str(tmp_path / "g.csv"), *map(str, options)])

    return run


@pytest.mark.parametrize(
    "forces",
    [
        FORCES,
        {"MEd": 9000, "VEd": -1200},
        {"My [MNm]": 9, "Vz (MN)": 1.2},
        {"M": 9000, "V": 1200},
        {"M_Ed kNm": 9000, "Shear force [N]": 1.2e6},
        {"M [kip-ft]": 6638.06, "V [kips]": 269.77},
        {"My,Ed": "9 MNm", "Vz,Ed": "1200 kN"},
        {"M3 [N·mm]": 9e9, "V2": 1200},
    ],
    ids=str,
)
def test_a_row_with_flanges_is_the_model_under_any_headings_and_units(forces):
    row, alone = checked(**SIZES, **forces), plates.solve("girder", **SIZES, **FORCES)
    names = ["utilisation", "eta1", "eta3", "M_Rd", "V_Rd", "A_eff", "W_eff"]
    assert list(row[names]) == pytest.approx([alone[name] for name in names], rel=1e-4)
    assert (row["verdict"], row["method"]) == ("pass", "effective-width")


def test_a_frame_programs_table_gives_a_line_for_each_girder(command):
    printed = command("check", FRAME).stdout
    first, second = (line.split() for line in printed.splitlines() if line.startswith("G"))
    assert (first[:4], first[-1]) == (["G1", "ULS1", "at", "12.5"], "pass")
    assert second[-2:] == ["shear", "FAIL"]
    assert "Lateral-torsional buckling, fatigue, welds and composite action" in printed
    assert "flanges of S355: fy = 345 MPa" in printed
    assert "2 girders in " in printed


def test_a_force_about_the_other_axis_never_passes(command):
    bent = FRAME.replace("S355,0,0,", "S355,0,50,")
    assert "in its web's plane" in str(command("check", bent).exception)
    rows = json.loads(command("check", bent, "--keep", "Vy", "--json").stdout)
    assert "pass" not in {row["verdict"] for row in rows}


def test_the_sign_of_the_axial_force_follows_positive():
    table = pandas.DataFrame([SIZES | FORCES | {"N": -3000}])
    pulled, pushed = (plates.check_panels(table, positive=p).iloc[0] for p in (None, "tension"))
    assert "--positive" in pulled["warning"]
    assert pushed["eta1"] == plates.solve("girder", **SIZES, **FORCES, N_Ed=3000)["eta1"]


def test_without_flanges_a_girders_headings_stay_the_users_own():
    row = checked(a=2000, b=1000, t=12, fy=355, tau=50, patch="old", station="north")
    assert (row["verdict"], row["patch"], row["station"]) == ("pass", "old", "north")


def test_a_panel_method_derives_the_stresses_and_still_checks_the_flanges():
    inertia = (500 * 2072**3 - 488 * 2000**3) / 12
    web = checked(a=3000, b=2000, t=12, fy=355, sigma_x=9e12 / inertia, psi=-1, tau=50)
    whole = checked("reduced-stress", **SIZES, **FORCES)
    assert whole["utilisation"] == pytest.approx(web["utilisation"], rel=1e-6)
    thin = checked("reduced-stress", **SIZES | {"tw": 30, "bf": 900, "tf": 12}, M_Ed=6000)
    assert (thin["verdict"], thin["governs"]) == ("fail", "flange")
    pressed = checked("reduced-stress", **SIZES, M_Ed=100, F_Ed=5000)
    assert (pressed["verdict"], pressed["governs"]) == ("not checked", "patch load")
    assert checked("reduced-stress", **SIZES, F_Ed=5000)["verdict"] == "not checked"


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (SIZES | {"sigma_x": 100}, "a row with flanges is a girder"),
        (SIZES, "the girder has no load"),
        (SIZES | FORCES | {"tf": None}, "the top flange has no tf"),
        (SIZES | FORCES | {"bf": None, "tf": None}, "forces, but no flanges"),
        (SIZES | FORCES | {"bf": 36, "tf": 500}, "Give its width as bf"),
    ],
)
def test_a_bad_girder_is_named(row, words):
    assert words in checked(**row)["problem"]


def test_detail_and_sheets_take_girders_beside_panels(command, tmp_path):
    text = "name,hw,tw,a,bf,tf,fy,M_Ed,V_Ed,tau\ngirder,2000,12,3000,500,36,355,9000,1200,\n"
    text += "panel,1000,10,2000,,,355,,,50\n"
    done = command("check", text, "--detail", "--out", tmp_path / "s.html")
    lines = [line.split() for line in done.stdout.splitlines() if line.startswith("girder")]
    assert [line[1] for line in lines[1:3]] == ["effective-width", "reduced-stress"]
    assert "1 panel and 1 girder: " in done.stdout
    sheet = (tmp_path / "s.html").read_text("utf-8")
    assert all(
        each in sheet for each in ("with effective widths", "lost: the web", "Plate buckling")
    )


def test_the_lightest_girder_is_what_trying_everything_finds():
    row = SIZES | FORCES
    found = plates.size_panels(pandas.DataFrame([row]), thicknesses=[8, 10, 12, 14]).iloc[0]
    sizes = list(itertools.product([8, 10, 12, 14], [t for t in THICKNESSES if 18 < t < 50]))
    passing = [
        (2000 * tw + 1000 * tf, tw, tf)
        for tw, tf in sizes
        if plates.solve("girder", **row | {"tw": tw, "tf": tf})["verdict"] == "pass"
    ]
    assert (found["t"], found["tf_top"]) == min(passing)[1:]


@pytest.mark.slow
def test_a_sized_girder_passes_the_check_and_stiffeners_lighten_a_deep_one(command, tmp_path):
    text = "name,load_case,hw,a,bf_top,bf_bottom,fy,M_Ed,V_Ed\n"
    text += "G,span,3000,3000,500,700,S355,24000,1000\nG,end,3000,3000,500,700,S355,3000,4000\n"
    masses = []
    for options in ((), ("--find", "both", "--counts", "0,1")):
        done = command("size", text, *options, "--json", "--out", tmp_path / "sized.csv")
        (design,) = json.loads(done.stdout)
        again = plates.check_panels(tmp_path / "sized.csv")
        assert set(again["verdict"]) == {"pass"}
        assert again["utilisation"].max() == pytest.approx(design["utilisation"])
        masses.append(design["mass"])
    assert masses[1] < masses[0]
