"""Verdicts by a nonlinear analysis."""

import math

import pandas as pd
import pytest
from typer.testing import CliRunner

import plates
from plates.cli.app import app

PIER = {"a": 2200, "b": 2200, "t": 14, "fy": 355, "sigma_x": 230, "psi": -0.9, "tau": 105}
PIER |= {"longitudinal_at": 0.25, "longitudinal_section": "flat 140x14"}
TEE = {"a": 1600, "b": 1400, "t": 12, "fy": 315, "sigma_x": 100, "n_longitudinal": 1}
TEE |= {"longitudinal_section": "tee 200x8x90x12"}
BARE = {"a": 1000, "b": 1000, "t": 16, "fy": 355, "sigma_x": 150}


def checked(row, method="nonlinear"):
    return plates.check_panels(pd.DataFrame([row]), method=method).iloc[0]


def test_a_bare_plate_has_the_strength_of_its_bow_of_a_two_hundredth():
    found = checked(BARE | {"gamma_M1": 1.2})
    expected = plates.solve("collapse", aspect=1, slenderness=62.5, yield_stress=355)["strength"]
    assert found.alpha_u == pytest.approx(expected * 355 / 150, rel=0.02)
    assert 1.005 < found.utilisation * found.alpha_u / 1.2 < 1.031
    assert (found.verdict, found.failure) == ("pass", "plate")
    assert checked(BARE | {"sigma_x": 200}).verdict == "fail"
    assert checked(BARE | {"sides": "straight"}).alpha_u > 1.05 * found.alpha_u


@pytest.mark.slow
def test_the_pier_web_passes_near_the_shell_models_strength():
    found = checked(PIER)
    assert found.verdict == "pass" and 1.12 < found.alpha_u < 1.23  # CalculiX: 1.182


@pytest.mark.slow
def test_the_refusals_of_the_default_method_lead_here():
    for row in (TEE, TEE | {"q": 50}):
        assert "--method nonlinear" in checked(row, None).reason
        assert checked(row).verdict == "pass"


def test_a_pressure_that_collapses_the_panel_fails_it():
    found = checked(TEE | {"q": -2000})
    assert (found.verdict, found.governs) == ("fail", "lateral pressure")
    assert found.utilisation == math.inf and math.isnan(found.alpha_u)


@pytest.mark.parametrize(
    ("changes", "governs"),
    [
        ({"fy": None}, "no fy"),
        ({"E": 70_000}, "not steel"),
        ({"edges": "SSSF"}, "edges"),
        ({"n_longitudinal": 1, "I_l": 1e7, "A_l": 1000}, "no section"),
        ({"t": 2}, "outside the method"),
    ],
)
def test_what_it_does_not_cover_never_passes(changes, governs):
    found = checked(BARE | {"sigma_x": 1} | changes)
    assert (found.verdict, found.governs) == ("not checked", governs)


@pytest.mark.slow
def test_the_sheet_states_its_imperfection_and_its_limits(tmp_path):
    pd.DataFrame([TEE | {"q": 50}]).to_csv(table := tmp_path / "p.csv", index=False)
    options = ["--method", "nonlinear", "--out", str(tmp_path / "s.html")]
    assert CliRunner().invoke(app, ["check", str(table), *options]).exit_code == 0
    sheet = (tmp_path / "s.html").read_text("utf-8")
    assert all(each in sheet for each in ("weakly attested", "class society", "a local bow of"))


@pytest.mark.slow
def test_sizing_finds_the_thinnest_plate_that_passes():
    row = {name: value for name, value in BARE.items() if name != "t"}
    t = plates.size_panels(pd.DataFrame([row]), method="nonlinear").iloc[0].t
    assert checked(row | {"t": t}).verdict == "pass"
    assert checked(row | {"t": t - 2}).verdict == "fail"
