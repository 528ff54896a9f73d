"""`plates size`: its answer is the lightest of its candidates, and passes `plates check`."""

import csv
import json

import pytest
from typer.testing import CliRunner

import plates
from plates.check.run import check_rows
from plates.check.schedule import read_schedule
from plates.check.sizing.candidates import (
    THICKNESSES,
    Candidate,
    Choices,
    Layout,
    candidates,
    mass,
    stock_flats,
)
from plates.check.sizing.search import lightest
from plates.check.verifier import Verifier
from plates.cli.app import app
from plates.errors import InputError
from plates.structure.sections import read_sections

WEB = "name,a,b,t,fy,sigma_x,psi,tau\nweb,3000,1500,20,355,150,-1,70\n"
CASES = """name,load_case,a [m],b,fy,sigma_x,psi,tau,edges,rigid_end_post,chainage,drawing
web,moment,3,1500,S355,260,-1,10,,yes,12.5,G-04
flange,moment,3,250,S355,250,,,SSSF,,12.5,=G5
web,shear,3,1500,S355,40,-1,120,,yes,12.5,G-04
"""


@pytest.fixture
def size(tmp_path):
    def run(text, *arguments, encoding="utf-8"):
        (tmp_path / "p.csv").write_text(text, encoding=encoding)
        words = ["size", tmp_path / "p.csv", *arguments]
        return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)

    return run


def designs(done):
    return json.loads(done.stdout)


def checked(path, keep=()):
    return check_rows(read_schedule(path, keep=keep), lambda count: None)


def test_the_thinnest_plate_that_passes_comes_first(size):
    (found,) = designs(size(WEB, "--json"))
    place = THICKNESSES.index(found["t"])
    panel = {"a": 3000, "b": 1500, "fy": 355, "sigma_x": 150, "psi": -1, "tau": 70}
    thinner, chosen = (
        plates.solve("en1993_panel", **panel, t=t) for t in THICKNESSES[place - 1 : place + 1]
    )
    assert (thinner["verdict"], chosen["verdict"]) == ("fail", "pass")
    assert found["utilisation"] == pytest.approx(chosen["utilisation"], rel=1e-3)
    assert (found["mass"], found["given_mass"]) == pytest.approx((35.325 * found["t"], 706.5))
    assert [each["t"] for each in found["runners_up"]] == list(THICKNESSES[place + 1 : place + 3])
    assert "thinner than the given plate" in found["warning"]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_sized_schedule_passes_in_every_load_case(size, tmp_path, ending):
    out = tmp_path / f"sized.{ending}"
    web, flange = designs(size(CASES, "--json", "--keep", "chainage", "--out", out))
    rows = checked(out, ["chainage"])
    assert [row["verdict"] for row in rows] == ["pass"] * 3
    assert [row["utilisation"] for row in rows[1:]] == [web["utilisation"], flange["utilisation"]]
    assert (web["governing_case"], web["drawing"]) == ("shear", "G-04")
    assert rows[2]["steel"].startswith("S355")


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        # The utilisation of this web rises again with the stiffener, before it falls for good.
        (
            "a,b,t,fy,sigma_x,psi,tau,longitudinal_at\n3300,2200,12,355,160,-1,48,0.2",
            Choices(find_thickness=False),
        ),
        (
            "a,b,fy,sigma_x\n3000,1800,S355,190",
            Choices(
                find_stiffeners=True,
                thicknesses=(12, 16),
                sections=read_sections("flat 60x6; flat 140x14; flat 180x18; flat 250x8"),
                counts=(0, 2, 3),
            ),
        ),
    ],
)
def test_the_search_finds_what_trying_everything_finds(tmp_path, text, choices):
    (tmp_path / "p.csv").write_text(text)
    (row,) = read_schedule(tmp_path / "p.csv", required=("a", "b"))
    listed = [
        each for each in candidates([row], choices) if not each.section or each.section[1] < 260
    ]
    rows = [row._replace(values=each.applied_to(row.values)) for each in listed]
    verdicts = [each["verdict"] for each in check_rows(rows, lambda count: None)]
    passing = sorted(mass(r.values) for r, v in zip(rows, verdicts, strict=True) if v == "pass")
    assert 2 < len(passing) < len(rows)
    assert [each.mass for each in lightest([row], listed, 3, Verifier())] == passing[:3]


def test_listed_sections_and_numbers_give_a_schedule_that_passes(size, tmp_path):
    text = "a,b,t,fy,sigma_x,n_longitudinal,I_l,A_l\n3000,2400,14,355,200,1,1e6,900"
    listed = ("--sections", "flat 200x20; trapezoid 200x300x150x6", "--counts", "2,3")
    (found,) = designs(size(text, *listed, "--json", "--out", tmp_path / "s.csv"))
    area = read_sections(found["longitudinal_section"])[0].area
    assert found["mass"] == pytest.approx(
        7.85e-6 * 3000 * (2400 * 14 + found["n_longitudinal"] * area)
    )
    (row,) = checked(tmp_path / "s.csv")
    assert (found["t"], row["verdict"], row["utilisation"]) == (14, "pass", found["utilisation"])


@pytest.mark.parametrize(("held", "power"), [("shear", 0), ("forces", 1)])
def test_held_forces_raise_the_stresses_of_a_thinner_plate(size, tmp_path, held, power):
    (found,) = designs(size(WEB, "--hold", held, "--json", "--out", tmp_path / "s.csv"))
    (row,) = csv.DictReader((tmp_path / "s.csv").read_text().splitlines())
    ratio = 20 / found["t"]
    assert 1 < ratio < 20 / designs(size(WEB, "--json"))[0]["t"]
    stresses = float(row["sigma_x [MPa]"]), float(row["tau [MPa]"])
    assert stresses == pytest.approx((150 * ratio**power, 70 * ratio), rel=1e-5)
    assert (checked(tmp_path / "s.csv")[0]["verdict"], found["warning"]) == ("pass", None)


@pytest.mark.parametrize(
    ("text", "options", "verdict", "governs"),
    [
        ("a,b,fy,sigma_x\n3000,1500,235,230", (), "fail", "yield"),
        (WEB, ("--thicknesses", "5 6"), "fail", "plate buckling"),
        (WEB, ("--sections", "flat 250x8", "--counts", "1"), "fail", "stiffener"),
        ("a,b,sigma_x\n3000,1500,50", (), "not checked", "no fy"),
        ("a,b,fy,sigma_x,q\n3000,1500,355,50,5", (), "not checked", "lateral pressure"),
        ("a,b,fy,tau,edges\n3000,1500,355,5,SSSF", (), "not checked", "edges"),
    ],
)
def test_if_nothing_passes_it_says_what_governs(size, text, options, verdict, governs):
    (found,) = designs(size(text, *options, "--json"))
    assert (found["verdict"], found["runners_up"]) == (verdict, [])
    assert found["governs"].startswith(governs)
    shown = size(text, *options, "--strict")
    assert (shown.exit_code, governs in shown.stdout, "lightest" in shown.stdout) == (
        1,
        True,
        False,
    )


def test_a_bad_panel_is_named_and_never_looks_whole_in_the_sized_schedule(size, tmp_path):
    text = """name,load_case,a,b,t,fy,tau
    bad,1,2000,1000,10,355,50
    bad,2,2000,1000,10,355,5o
    good,1,2000,1000,10,355,50
    mixed,1,2000,1000,10,355,50
    mixed,2,2500,1000,10,355,50"""
    done = size(text, "--json", "--out", tmp_path / "s.csv")
    bad, good, mixed = designs(done)
    assert (done.exit_code, good["verdict"]) == (1, "pass")
    assert "column tau" in bad["problem"]
    assert "differs in a" in mixed["problem"]
    passes = [row["verdict"] == "pass" for row in checked(tmp_path / "s.csv")]
    assert passes == [False, False, True, False, False]


def test_another_encoding_and_other_units(size):
    options = ("--encoding", "cp1251", "--thicknesses", "0.5 in, 0.75 in", "--units", "us")
    (found,) = designs(size(WEB.replace("web", "Стенка"), *options, "--json", encoding="cp1251"))
    assert (found["name"], found["t"]) == ("Стенка", pytest.approx(0.5))
    assert found["mass"] == pytest.approx(35.325 * 12.7 / 0.45359237)


@pytest.mark.parametrize(
    "options",
    [
        ("--thicknesses", "ten"),
        ("--sections", "T 120x80x6x8"),
        ("--counts", "1.5"),
        ("--find", "x"),
    ],
)
def test_a_bad_option_is_named(size, options):
    with pytest.raises(InputError, match=options[0]):
        size(WEB, *options)


@pytest.mark.parametrize(("fy", "limit"), [(235, 13.0), (355, 10.6), (690, 7.6)])
def test_the_default_flats_meet_the_torsion_rule(tmp_path, fy, limit):
    (tmp_path / "p.csv").write_text(f"a,b,t,fy,tau\n2000,1000,10,{fy},50")
    flats = stock_flats(read_schedule(tmp_path / "p.csv")[0])
    assert 0.9 * limit < max(flat.height / flat.web for flat in flats) <= limit


def test_held_forces_keep_the_axial_force_and_the_moment_apart():
    given = {"a": 2000, "b": 2000, "t": 12, "sigma_x": 250.0, "psi": -1.0}
    given |= {"longitudinal_at": (0.5,), "longitudinal_section": "flat 60x8"}
    (flat,) = read_sections("flat 250x25")

    def placed_at(share):
        return Candidate(12, Layout("longitudinal", 1, (share,)), flat, "forces").applied_to(given)

    # A stiffener on the neutral axis carries none of the moment.
    assert (placed_at(0.5)["sigma_x"], placed_at(0.5)["psi"]) == (250, -1)
    top, bottom = (placed_at(0.2)["sigma_x"] * each for each in (1, placed_at(0.2)["psi"]))
    in_flat = flat.area * (0.8 * top + 0.2 * bottom)
    assert 24_000 * (top + bottom) / 2 + in_flat == pytest.approx(0, abs=50)
    assert 8e6 * (top - bottom) / 2 + 600 * in_flat == pytest.approx(8e6 * 250, rel=1e-5)
