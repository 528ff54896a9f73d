"""Critical stresses in MPa, from real units or from sizes."""

import json

import pytest
from typer.testing import CliRunner

import plates
from plates.cli.app import app
from plates.models import find_model, model_names
from plates.models.declare.critical import Sizes, critical_stresses, size_parameters
from plates.studies.data.case import solve_case

EULER = 18.980  # MPa, of steel with b/t = 100
# For each model that takes sizes, a case whose stress in σ_e is a textbook's.
SQUARE_IN_SHEAR, STRIP = 9.3245, 4.0
CASES = {
    "panel": ({"aspect": 1, "sigma_x": 2}, {"sigma_x_cr": STRIP}),
    "interaction": (
        {"aspect": 1, "sigma_x": 1e-6},
        {"sigma_x_cr": 1e-6, "tau_cr": SQUARE_IN_SHEAR},
    ),
    "bending_shear": (
        {"aspect": 1, "shear_ratio": 0},
        {"sigma_x_cr": 25.53, "sigma_x_cr_end": -25.53},
    ),
    "shear_web": ({"aspect": 1, "stiffeners": 1, "gamma": 0}, {"tau_cr": SQUARE_IN_SHEAR}),
    "min_rigidity": ({"panel_aspect": 1, "stiffeners": 1}, {"tau_cr": SQUARE_IN_SHEAR}),
    "edge_beam": ({"aspect": 1, "gamma": "inf", "p": 0}, {"sigma_x_cr": STRIP}),
    "edge_beam_rigidity": ({"aspect": 1, "p": 0, "fraction": 0.9}, {"sigma_x_cr": 0.9 * STRIP}),
    "longitudinal_rigidity": (
        {"aspect": 1, "longitudinal_at": 0.5, "sigma_x": 1},
        {"sigma_x_cr": 4 * STRIP},
    ),
    "stiffener_position": ({"aspect": 1, "gamma": 100, "sigma_x": 1, "psi": 1}, {"sigma_x_cr": 16}),
    "post_buckling": ({"aspect": 1, "load_ratio": 0.5}, {"sigma_x_cr": STRIP}),
    "disc_buckling": ({"edge": "C"}, {"sigma_r_cr": 14.682 / 3.14159**2}),
}


def test_each_model_that_takes_sizes_has_a_case():
    assert {name for name in model_names() if size_parameters(find_model(name))} == set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_sizes_give_the_stress(name):
    parameters, expected = CASES[name]
    case = solve_case(name, parameters)
    found = critical_stresses(case.model, case.point, case.outputs, Sizes(1000, 10, 210_000))
    stresses = {each.name: value / EULER for each, value in found.items()}
    assert stresses.pop("sigma_e", 1) == pytest.approx(1, rel=1e-4)
    assert stresses == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("model", ["stiffened_panel", "en1993_panel"])
def test_solve_prints_them_for_a_model_in_real_units(model):
    given = ["a=1000", "b=1000", "t=10", "sigma_x=50", *["fy=355"] * (model == "en1993_panel")]
    printed = CliRunner().invoke(app, ["solve", model, *given]).stdout
    (line,) = (each for each in printed.splitlines() if "sigma_x_cr" in each)
    assert (float(line.split()[1]), "MPa" in line) == (pytest.approx(4 * EULER, rel=1e-3), True)
    assert "tau_cr" not in printed
    given += ["tau=-30", "--json"]
    found = json.loads(CliRunner().invoke(app, ["solve", model, *given]).stdout)
    assert found["tau_cr"] == pytest.approx(-30 * found["alpha_cr"])


def test_a_laminate_gives_its_critical_load_and_mean_stress():
    plies = {"layup": "[0]4", "ply_t": 2.5, "E1": 210e3, "E2": 210e3, "G12": 210e3 / 2.6}
    case = solve_case("laminate", plies | {"nu12": 0.3, "a": 1000, "b": 1000, "Nx": 7})
    found = critical_stresses(case.model, case.point, case.outputs)
    expected = {("Nx_cr", "N/mm"): 40 * EULER, ("sigma_x_cr", "MPa"): 4 * EULER}
    assert {(o.name, o.units): v for o, v in found.items()} == pytest.approx(expected, rel=1e-3)


def test_a_laminates_mode_has_no_unit_and_its_deflection_has():
    plate = {"a": 600, "b": 300, "D11": 3e4, "D22": 3e4, "D12": 1e4, "D66": 1e4}
    loads = ({"Nx": 1}, {"q": 1})
    fields = [plates.field("laminate", 5, **plate, **load) for load in loads]
    assert [each["w"].attrs["units"] for each in fields] == ["1", "mm"]


def test_a_dimensionless_model_prints_none():
    found = CliRunner().invoke(app, ["solve", "panel", "aspect=1", "tau=1", "--json"]).stdout
    assert set(json.loads(found)) == set(plates.solve("panel", aspect=1, tau=1))
