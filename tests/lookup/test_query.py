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
from typer.testing import CliRunner

import plates
from plates.cli.app import app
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


def test_many_points_get_the_answers_of_single_ones(web):
    chance = np.random.default_rng(0)
    aspect, gamma = chance.uniform(1, 2, 30), 10 ** chance.uniform(-1, 2, 30)
    aspect[:10], gamma[5:8], gamma[8] = 1.3, 1, math.inf
    many = web.plates.at(pd.DataFrame({"Aspect": aspect, "gamma": gamma, "note": "mine"}))
    assert many["k"].dims == ("point",) and many["gamma"].values.tolist() == gamma.tolist()
    for at in range(30):
        one = web.plates.at(aspect=aspect[at], gamma=gamma[at])
        for name in ("k", "error", "interpolation_error", "half_waves", "mode_change"):
            np.testing.assert_allclose(many[name][at], one[name], rtol=1e-12)
    assert web.plates.at(aspect=[1, 2], gamma=1, stiffeners=2).sizes == {"point": 2}
    for point, message in [
        ({"aspect": [1, 3], "gamma": 1}, "point 1: aspect: 3 is outside"),
        ({"aspect": [1, math.nan], "gamma": 1}, "has no value"),
        ({"aspect": [1, 2], "gamma": [1, 2, 3]}, "2 of aspect, 3 of gamma"),
        ({"aspect": [1, 2], "gamma": 1, "stiffeners": [2, 3]}, "holds it at 2"),
        ({"aspect": [1, 2]}, "gamma missing"),
    ]:
        with pytest.raises(plates.InputError, match=message):
            web.plates.at(**point)


def test_many_points_among_words_lists_and_cases():
    axes = {"edges": ["SSSS", "CCCC"], "longitudinal_at": [[0.5], [0.3, 0.6]]}
    data = plates.sweep(
        "panel", axes, aspect=1, sigma_x=1, gamma_l=1, cases=[{"psi": 0}, {"psi": 1}]
    )
    one = data.plates.at(edges="cccc", longitudinal_at=[0.3, 0.6], psi=1)["k"]
    many = data.plates.at(edges=["SSSS", "cccc"], longitudinal_at=[0.3, 0.6], psi=[0, 1])
    assert many["k"].values.tolist() == [data["k"][0, 0, 1].item(), one]


def test_an_inverse_look_up_leaves_axes_open(web):
    along = web.plates.least("k>=20", over="gamma")
    many = web.plates.least("k>=20", aspect=[1.5, 1.55])
    assert along["gamma"].dims == ("aspect",)
    assert along["gamma"].sel(aspect=1.5) == pytest.approx(many["gamma"][0].item())
    for at, aspect in enumerate((1.5, 1.55)):
        one = web.plates.least("k>=20", aspect=aspect)["gamma"]
        assert many["gamma"][at] == pytest.approx(one, rel=1e-5)


def test_a_file_of_points_gets_a_row_for_each(web, root, monkeypatch):
    monkeypatch.chdir(root)
    (root / "points.csv").write_text("id;Aspect;γ;k\nA;1,55;7;3\nB;9;1;4\nC;1;;5\nD;2;inf;6\n")

    def answers(*arguments):
        done = CliRunner().invoke(app, ["query", "web", *arguments, "--out", "found.csv"])
        assert done.exit_code == 0, (done.output, done.exception)
        return pd.read_csv("found.csv")

    found = answers("--points", "points.csv")
    assert found["id"].tolist() == list("ABCD") and found["k (given)"].tolist() == [3, 4, 5, 6]
    assert found["k"][0] == pytest.approx(web.plates.at(aspect=1.55, gamma=7)["k"])
    assert found["status"].tolist() == [0, 10, 10, 0] and found["k"][1:3].isna().all()
    assert "outside" in found["reason"][1]
    assert answers("--points", "points.csv", "--solve")["status"].tolist() == [0, 0, 10, 0]
    long = pd.DataFrame({"id": range(2000), "aspect": np.linspace(1, 2.001, 2000), "gamma": 3})
    long.to_csv("long.csv", index=False)
    long.rename(columns={"gamma": "γ"}).to_csv("untidy.csv", index=False, sep=";", decimal=",")
    pd.testing.assert_frame_equal(*(answers("--points", f) for f in ("long.csv", "untidy.csv")))
    (root / "aspects.csv").write_text("aspect\n1.5\n7\n")
    needed = answers("k>=20", "--points", "aspects.csv")
    assert needed["status"].tolist() == [0, 10]
    solved = answers("k>=20", "--over", "gamma", "--solve").set_index("aspect")
    assert solved["gamma"][1.5] == pytest.approx(needed["gamma"][0], rel=0.02)
