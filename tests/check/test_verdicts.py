"""Schedules whose results once misled, and what the command makes of a verdict."""

import csv
import json
import math
from pathlib import Path

import pytest
from conftest import ROOT
from typer.testing import CliRunner

import plates
from plates.check.run import check_rows
from plates.check.schedule import read_schedule
from plates.cli.app import app
from plates.codes.en1993.reduced_stress.method import ReducedStress

INPUTS = Path(__file__).parent / "inputs"
CASES = """name,load_case,a,b,t,fy,sigma_x,psi,tau
web,dead,2000,1000,10,355,50,-1,20
flange,dead,2000,600,20,355,100,1,
web,traffic,2000,1000,10,355,200,-1,120
web,wind,2000,1000,10,355,80,-1,30
"""


def checked(path):
    return check_rows(read_schedule(path), lambda count: None)


@pytest.fixture
def schedule(tmp_path):
    def written(text):
        (tmp_path / "p.csv").write_text(text, encoding="utf-8")
        return tmp_path / "p.csv"

    return written


def command(*arguments):
    return CliRunner().invoke(app, ["check", *map(str, arguments)])


def test_a_slender_flat_buckles_first():
    rows = checked(INPUTS / "slender_flat.csv")
    assert [row["alpha_cr"] for row in rows] == pytest.approx([0.90, 1.93], rel=5e-3)
    assert [(row["mode"], row["verdict"]) for row in rows] == [("stiffener", "fail")] * 2


def test_a_short_panel_is_column_like():
    (row,) = checked(INPUTS / "short_panel.csv")
    assert row["rho"] == pytest.approx(0.194, abs=5e-4)
    assert row["rho_en1993"] <= row["rho"]
    assert "column-like" in row["governs"]


def test_stiffeners_in_shear_count_with_their_real_stiffness():
    weak, stiffened = checked(INPUTS / "shear_stiffeners.csv")
    # A line gives 1.109 if its I holds the plating's own t³/12 a second time, and else 1.057.
    assert weak["alpha_cr"] == pytest.approx(1.057, rel=0.01)
    assert weak["alpha_cr_en1993"] < weak["alpha_cr"]
    assert weak["I_t"] / weak["I_t_en1993"] == pytest.approx(0.014, abs=5e-4)
    assert "not rigid" in weak["warning"]
    assert stiffened["chi_w"] == pytest.approx(0.60, abs=0.005)


def test_pressure_with_stress_has_a_factor_and_a_deflection_but_no_verdict():
    plain, pressed, buckled = checked(INPUTS / "pressure_and_stress.csv")
    assert [plain["alpha_cr"], pressed["alpha_cr"]] == pytest.approx([1.139] * 2, rel=1e-3)
    assert pressed["rho"] == plain["rho"]
    assert pressed["w_max"] > 0
    assert [row["verdict"] for row in (plain, pressed, buckled)] == ["pass", *["not checked"] * 2]
    assert math.isnan(pressed["utilisation"])
    assert "buckles" in buckled["governs"]
    assert "w_max" not in buckled


def test_design_moments_include_the_twist():
    balcony, square = checked(INPUTS / "twisting.csv")
    assert (balcony["mx_bottom"], balcony["my_top"]) == pytest.approx((19.8, -17.6), abs=0.05)
    assert square["mx_top"] == pytest.approx(-9.3, abs=0.05)
    assert square["mxy_max"] == pytest.approx(9.3, abs=0.05)


def test_aisc_takes_a_single_stiffener_about_the_face_of_the_web():
    (row,) = checked(INPUTS / "aisc_axis.csv")
    assert (row["I_t_aisc360_given"], row["I_t_aisc360"]) == pytest.approx((1.171e6, 1.296e6), 1e-3)
    assert row["I_t_aisc360_full"] == pytest.approx(1500**4 * (345 / 210_000) ** 1.5 / 40)
    assert row["aisc360"].startswith("fails")


def test_a_label_that_disagrees_with_the_needed_inertia_is_explained():
    given, bigger = checked(INPUTS / "needed_vs_overall.csv")
    assert given["I_l"] > given["I_l_needed"]
    assert "With I_l above I_l_needed, the panel buckles no sooner" in given["warning"]
    assert bigger["mode"] == "local"


def test_sections_in_a_catalogues_order_are_refused_and_the_others_solved():
    refused, *solved = checked(INPUTS / "sections.csv")
    assert "HxTwxWxTf" in refused["problem"]
    assert refused["verdict"] == "not checked"
    assert all(row["alpha_cr"] > 1 and row["status"] == 0 for row in solved)


def test_the_advice_on_a_column_curve_works(schedule):
    advised, followed = checked(INPUTS / "own_curve.csv")
    assert advised["problem"].endswith("johnson or plateau.")
    assert "table_slenderness and table_stress" in followed["problem"]
    head = "a,b,t,E,fy,sigma_x,column_curve,table_slenderness,table_stress\n"
    rows = [f"600,150,4,70000,260,100,{curve}\n" for curve in ("johnson,,", "table,0 70,240 141")]
    for row in checked(schedule(head + "".join(rows))):
        assert 0 < row["alpha_inelastic"] < row["alpha_cr"]
        assert (row["verdict"], row["governs"]) == ("not checked", "not steel")
        assert 0 < row["rho"] < 1


def test_the_printed_factors_give_the_utilisation(schedule):
    (row,) = checked(schedule("a,b,t,fy,sigma_x,tau,gamma_M1\n2000,1000,10,235,100,50,1"))
    by_hand = math.hypot(100 / row["rho"], math.sqrt(3) * 50 / row["chi_w"]) / 235
    assert (by_hand, row["utilisation"]) == pytest.approx((1.058, 1.058), rel=1e-3)


def test_a_pressure_may_vary_between_two_edges(schedule):
    head = "a,b,t,edges,q,q_end,load\n"
    loads = ("10,0,", "10,,hydrostatic", "0,10,", "10,,")
    rows = checked(schedule(head + "".join(f"3000,2000,40,SCSS,{load}\n" for load in loads)))
    falling, hydrostatic, rising, uniform = (row["w_centre"] for row in rows)
    assert (falling, falling + rising) == pytest.approx((hydrostatic, uniform), rel=1e-4)
    assert falling < rising
    assert (rows[2]["q_at_y0"], rows[2]["q_at_yb"]) == (0, 10)


def test_a_thin_slab_also_gets_its_large_deflection(schedule):
    thin, thick = checked(schedule("a,b,t,q\n2000,1500,6,-5\n2000,1500,30,5"))
    pressure = 0.005 / 210_000 * 250**4
    alone = plates.solve("large_deflection", aspect=4 / 3, pressure=pressure, membrane="free")
    assert thin["w_large_deflection"] == pytest.approx(-6 * alone["w_max"], rel=1e-3)
    assert thin["w_max"] < thin["w_large_deflection"]
    assert "w_large_deflection" not in thick


def test_glass_gets_its_tension(schedule):
    text = "a,b,t,q,E,nu\n1500,1500,4,1,70000,0.23\n2800,1400,4,3,70000,0.23\n300,300,4,8,100,0.3"
    square, long, soft = checked(schedule(text))
    assert square["tension_max"] == pytest.approx(21, abs=0.3)
    assert square["stress_large_deflection"] == pytest.approx(28, abs=0.1)
    assert long["w_large_deflection"] > 12 * 4
    assert "tension_max" not in soft
    assert "past the theory" in soft["warning"]


def test_a_thick_stiffener_lowers_the_yield_stress_of_a_grade(schedule):
    head = "a,b,t,fy,sigma_x,n_longitudinal,longitudinal_section\n"
    (row,) = checked(schedule(head + "2000,1500,12,S355,100,2,flat 120x12; flat 200x20"))
    assert row["fy"] == 345


def test_a_failing_solver_stops_one_row_and_never_passes_it(schedule, monkeypatch):
    real = ReducedStress.verify

    def failing(method, designs):
        if any(design.panel.t == 20 for design in designs):
            raise FloatingPointError("overflow")
        return real(method, designs)

    monkeypatch.setattr(ReducedStress, "verify", failing)
    verdicts = [row["verdict"] for row in checked(schedule(CASES))]
    assert verdicts == ["pass", "not checked", "fail", "pass"]


def test_the_terminal_shows_one_line_a_panel_with_its_governing_case(schedule):
    shown = command(schedule(CASES))
    (line,) = [line for line in shown.stdout.splitlines() if line.startswith("web")]
    assert (shown.exit_code, line.split()[1], line.split()[-1]) == (0, "traffic", "FAIL")
    assert "2 panels in 4 load cases: 1 pass, 1 fail, 0 not checked." in shown.stdout
    assert "gamma_M1 = 1.1 and eta = 1.2" in shown.stdout
    assert "12% more for light stiffeners" in " ".join(shown.stdout.split())
    assert all(word in command(schedule(CASES), "--detail").stdout for word in ("wind", "chi_w"))
    rows = json.loads(command(schedule(CASES), "--json").stdout)
    assert [row["governing_case"] for row in rows] == ["traffic", "dead", "traffic", "traffic"]


@pytest.mark.parametrize(
    ("row", "status"),
    [("2000,1000,10,355,50", 0), ("2000,1000,10,355,300", 1), ("2000,1000,10,,50", 1)],
    ids=["pass", "fail", "not checked"],
)
def test_strict_exits_with_1_unless_every_row_passes(schedule, row, status):
    path = schedule(f"a,b,t,fy,sigma_x\n{row}")
    assert (command(path).exit_code, command(path, "--strict").exit_code) == (0, status)


def test_the_users_own_columns_are_carried_through(schedule, tmp_path):
    path = schedule("name,a,b,t,tau,chainage,drawing\nP1,2000,1000,10,50,12.5,G-04")
    assert command(path, "--keep", "chainage", "--out", tmp_path / "r.csv").exit_code == 0
    (row,) = csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines())
    assert (float(row["chainage"]), row["drawing"], row["verdict"]) == (12.5, "G-04", "not checked")


def column(name, result="utilisation"):
    return [row[result] for row in checked(INPUTS / f"{name}.csv")]


@pytest.mark.slow
def test_the_weakest_bay_governs_though_it_is_not_the_longest():
    assert column("weakest_bay") == pytest.approx([1.093] * 2, abs=0.003)


def test_a_subpanel_whose_stress_starts_at_zero_keeps_the_sense_of_its_shear():
    assert column("mirrored_subpanel") == pytest.approx([1.019] * 3, abs=1e-3)


def test_a_post_is_checked_to_second_order_for_all_its_forces_at_once():
    rows = read_schedule(INPUTS / "transverse_post.csv")[::2]
    given = [{name: v for name, v in row.values.items() if name != "name"} for row in rows]
    posts = [plates.solve("en1993_panel", **each) for each in given]
    # A plain calculation gives deflections of about these multiples of the limit.
    assert [post["transverse_ratio"] for post in posts] == pytest.approx([1.4, 1.6], abs=0.1)
    assert [(post["verdict"], post["governs"]) for post in posts] == [("fail", "transverse")] * 2


def test_a_stiffener_across_a_compression_meets_one_rule_whatever_its_axis():
    assert column("turned", "verdict") == ["fail"] * 2
    across = (("longitudinal", "sigma_y", "b", "a"), ("transverse", "sigma_x", "a", "b"))
    ratios = [
        plates.solve(
            "en1993_panel",
            **{f"n_{family}": 3, f"{family}_section": "flat 300x30", stress: 41},
            **{width: 2400, span: 6000, "t": 14, "fy": 355},
        )[f"{family}_ratio"]
        for family, stress, width, span in across
    ]
    assert ratios[0] == pytest.approx(ratios[1], rel=1e-3)
    assert 0 < ratios[0] < math.inf


def test_tension_earns_credit_only_on_request(schedule):
    plain, pulled = checked(INPUTS / "helped_by_tension.csv")
    assert [plain["utilisation"], pulled["utilisation"]] == pytest.approx([1.231] * 2, abs=1e-3)
    assert "tension_helps" in pulled["warning"]
    head = "a,b,t,fy,sigma_x,sigma_y,tension_helps\n"
    (helped,) = checked(schedule(head + "3000,1000,8,355,135,-120,yes"))
    assert helped["verdict"] == "pass"


def test_a_panel_in_tension_needs_no_torsion_rule_and_no_buckling_factor():
    pulled, sheared = checked(INPUTS / "in_tension.csv")
    assert (pulled["verdict"], round(pulled["utilisation"], 3)) == ("pass", 0.310)
    assert (sheared["verdict"], sheared["governs"]) == ("fail", "stiffener torsion")
    assert "too high to solve for" in sheared["warning"]


def test_a_bigger_stiffener_that_does_worse_names_the_reading():
    small, bigger, _ = checked(INPUTS / "bigger_is_worse.csv")
    assert bigger["utilisation"] > small["utilisation"]
    assert "a bigger stiffener can be worse" in bigger["warning"]


def test_the_summary_shows_the_factor_that_the_check_uses():
    printed = command(ROOT / "panels.csv").stdout.splitlines()
    (pier,) = (line.split() for line in printed if line.startswith("pier web"))
    assert list(map(float, pier[4:7])) == pytest.approx([1.347, 1.03, 1.656], abs=5e-3)
