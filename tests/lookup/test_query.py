import json
import math
import tracemalloc

import numpy as np
import openpyxl
import pandas as pd
import pytest
from conftest import plates_command
from hypothesis import given
from hypothesis import strategies as st

import plates
from plates.studies.data.batch import dtype_of
from plates.studies.data.dataset import write_dataset
from plates.studies.data.grid import make_grid

pytestmark = pytest.mark.filterwarnings("ignore::plates.LookupWarning")


@pytest.fixture(scope="module")
def web():
    gamma = [{"from": 0.1, "to": 100, "points": 16, "spacing": "log"}, "inf"]
    axes = {"aspect": {"from": 1, "to": 2, "points": 11}, "gamma": gamma}
    return plates.sweep("shear_web", axes, stiffeners=2)


@pytest.fixture(scope="module")
def root(web, tmp_path_factory):
    path = tmp_path_factory.mktemp("query")
    (path / "results/web").mkdir(parents=True)
    web.to_netcdf(path / "results/web/dataset.nc")
    return path


def test_a_node_is_exact(web):
    found = web.plates.at(aspect=1.3, gamma="inf")
    assert found["k"] == web["k"].sel(aspect=1.3, gamma=math.inf).item()
    assert found["interpolation_error"] == 0


@given(st.floats(1, 2), st.floats(0.1, 100))
def test_the_interpolation_error_covers_the_true_one(web, aspect, gamma):
    found, exact = (look(aspect=aspect, gamma=gamma) for look in (web.plates.at, web.plates.solve))
    assert abs(found["k"] / exact["k"] - 1) <= found["error"] + exact["error"]
    assert found["error"] < 0.2


def test_a_power_law_is_exact_on_a_log_axis():
    axis = {"from": 1, "to": 1000, "points": 4, "spacing": "log"}
    data = plates.sweep("panel", {"tau": axis}, aspect=1)
    assert data.plates.at(tau=30)["k"] == pytest.approx(data["k"][0].item() / 30, rel=1e-9)


def test_warnings_across_a_mode_change_and_a_failed_point():
    cusp = plates.sweep("panel", {"aspect": [1, 1.3, 1.6, 2]}, sigma_x=1)
    with pytest.warns(plates.LookupWarning, match="mode changes"):
        assert cusp.plates.at(aspect=1.41)["mode_change"]
    failing = plates.sweep("bending_shear", {"shear_ratio": [0, 5, 20]}, aspect=1)
    with pytest.warns(plates.LookupWarning, match="buckled_by_held_load"):
        assert math.isnan(failing.plates.at(shear_ratio=6)["k"])


@pytest.mark.parametrize(
    ("point", "message"),
    [
        ({"aspect": 2.5, "gamma": 1}, "1 to 2"),
        ({"aspect": 1, "gamma": 200}, "100"),
        ({"aspect": 1, "gamma": 1, "stiffeners": 3}, "holds it at 2"),
        ({"aspekt": 1}, "Did you mean 'aspect'"),
        ({"aspect": 1}, "gamma missing"),
    ],
)
def test_refusals(web, point, message):
    with pytest.raises(ValueError, match=message):
        web.plates.at(**point)


def test_the_least_rigidity_for_a_level(root):
    arguments = ("query", "web", "aspect=1.5", "k>=20", "--json")
    rough, exact = (
        json.loads(plates_command(*arguments, *more, cwd=root).stdout) for more in ([], ["--solve"])
    )
    solved = plates.solve("shear_web", aspect=1.5, stiffeners=2, gamma=exact["gamma"])
    assert solved["k"] == pytest.approx(20, rel=1e-5)
    assert rough["gamma"] == pytest.approx(exact["gamma"], rel=0.02)


def test_the_command_lists_refuses_and_solves(root):
    assert "aspect: 1, 1.1" in plates_command("query", cwd=root).stdout
    outside = ("query", "web", "aspect=3", "gamma=1", "--json")
    refused = plates_command(*outside, cwd=root)
    assert (refused.returncode, refused.stderr.count("\n")) == (1, 1)
    found = json.loads(plates_command(*outside, "--solve", cwd=root).stdout)
    assert found["k"] == plates.solve("shear_web", aspect=3, gamma=1, stiffeners=2)["k"]


def test_slices_go_to_spreadsheets(web, root):
    for name in ("slice.csv", "slice.xlsx"):
        plates_command("query", "results/web/dataset.nc", "gamma=1", "--out", name, cwd=root)
    expected = web["k"].sel(gamma=1).values
    np.testing.assert_allclose(pd.read_csv(root / "slice.csv")["k"], expected)
    columns = list(openpyxl.load_workbook(root / "slice.xlsx").active.iter_cols(values_only=True))
    np.testing.assert_allclose(next(c[1:] for c in columns if c[0] == "k"), expected)


def test_a_million_points_stay_on_disk(tmp_path):
    axes = {name: {"from": 1, "to": 2, "points": 100} for name in ("aspect", "sigma_x", "tau")}
    grid = make_grid("panel", axes, {})
    columns = {n: np.zeros(grid.size, dtype_of(o)) for n, o in grid.model.variables.items()}
    write_dataset(tmp_path / "big.nc", grid, [columns | {"k": np.full(grid.size, 7.0)}], "", "")
    with plates.open_results(tmp_path / "big.nc") as data:
        data.plates.at(aspect=1.1, sigma_x=1.1, tau=1.1)  # so that imports are not counted
    tracemalloc.start()
    with plates.open_results(tmp_path / "big.nc") as data:
        assert data.plates.at(aspect=1.5, sigma_x=1.5, tau=1.5)["k"] == pytest.approx(7)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < columns["k"].nbytes / 8


def test_an_answer_says_what_its_model_idealises(root):
    done = plates_command("query", "web", "aspect=1.5", "gamma=1", cwd=root)
    assert "Stiffeners are lines" in done.stdout


@pytest.mark.parametrize("released", [False, True])
def test_solving_asks_for_an_axis_that_was_lost(released):
    whole = plates.sweep("panel", {"aspect": [1, 2], "psi": [0, 1]}, sigma_x=1)
    if released:
        del whole.attrs["swept"]
    for lost in (whole.sel(psi=0, drop=True), whole.min("psi", keep_attrs=True)):
        with pytest.raises(plates.InputError, match="lost the axis psi"):
            lost.plates.solve(aspect=1)
        assert lost.plates.solve(aspect=1, psi=0)["k"] == pytest.approx(7.81, abs=0.01)
    assert whole.sel(psi=0).plates.solve(aspect=1)["k"] == pytest.approx(7.81, abs=0.01)
    cases = plates.sweep("panel", {"aspect": [1]}, sigma_x=1, cases=[{"psi": 0}, {"psi": 1}])
    with pytest.raises(plates.InputError, match="lost its cases"):
        cases.isel(case=0, drop=True).plates.solve()
