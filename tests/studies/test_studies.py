"""Study files, grids and datasets."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st

import plates
from plates.execution import choice
from plates.models import find_model
from plates.models.declare.model import Result
from plates.status import Status
from plates.studies.data import solving as execution
from plates.studies.data.batch import solve_points
from plates.studies.data.dataset import grid_of, slabs, write_dataset
from plates.studies.data.grid import make_grid
from plates.studies.data.table import write_table
from plates.studies.spec.study import load_study


def axis(raw, name="aspect"):
    return make_grid("shear_web", {name: raw}, {} if name == "aspect" else {"aspect": 1}).axes[name]


def test_ranges_hit_the_values_that_users_look_up():
    assert axis({"from": 0.1, "to": 0.5, "step": 0.1}) == (0.1, 0.2, 0.3, 0.4, 0.5)
    assert axis({"from": "1/3", "to": 1, "points": 5}) == (1 / 3, 0.5, 2 / 3, 5 / 6, 1)
    assert axis({"from": 0.1, "to": 10, "points": 3, "spacing": "log"}) == (0.1, 1, 10)
    assert axis([4, {"from": 1, "to": 2, "step": 1}, {"from": 2, "to": 3, "step": 1}]) == (
        1,
        2,
        3,
        4,
    )
    assert axis(np.array([2, 1])) == (2, 1)


STUDY = "title: Träger\nmodel: shear_web\nfixed:\n  stiffeners: 010\n  nu: 0.25\n  tol: 1e-3\nsweep:\n  aspect: [1/3, 2]\n  gamma: [0, .inf]\n"  # noqa: E501


@pytest.mark.parametrize(
    "saved",
    [
        STUDY.encode("utf-8-sig"),
        STUDY.encode("utf-16"),
        STUDY.encode("utf-16-le"),
        STUDY.replace("\n", "\r\n").encode("cp1252"),
        STUDY.replace("  ", "\t").encode(),
        STUDY.replace("nu: 0.25", "ν : 0,25 ").replace("gamma", "γ").replace("e-3", "E−3").encode(),
        STUDY.replace("model: shear_web", "Model: SHEAR_WEB").replace("aspect", "Aspect").encode(),
    ],
)
def test_a_study_reads_the_same_however_it_was_saved(tmp_path, saved):
    (tmp_path / "web.yaml").write_bytes(saved)
    study = load_study(tmp_path / "web.yaml")
    assert study.title == "Träger"
    assert study.grid.fixed == {"stiffeners": 10, "nu": 0.25, "tol": 1e-3, "method": "converged"}
    assert study.grid.axes == {"aspect": (1 / 3, 2), "gamma": (0, math.inf)}


@pytest.mark.parametrize(
    "path", sorted((ROOT / "config/studies").iterdir()), ids=lambda path: path.stem
)
def test_shipped_study_is_valid_and_described(path):
    study = load_study(path)
    assert study.charts
    assert study.topic
    assert study.description


@given(st.lists(st.integers(1, 5), min_size=1, max_size=4), st.data())
def test_slabs_cover_a_run_of_points_in_order(shape, data):
    numbers = np.arange(math.prod(shape)).reshape(shape)
    start = data.draw(st.integers(0, numbers.size - 1))
    stop = data.draw(st.integers(start + 1, numbers.size))
    found = [numbers[slab].ravel() for slab, _ in slabs(tuple(shape), start, stop)]
    assert np.concatenate(found).tolist() == list(range(start, stop))


def test_stored_dataset_and_table_equal_the_sweep(tmp_path):
    axes = {
        "longitudinal_at": [[], 0.5, [0.25, 0.5]],
        "sigma_x": [-1, 2],
        "edges": ["SSSS", "SCSC"],
    }
    fixed = {"aspect": 2, "gamma_l": "inf"}
    grid = make_grid("panel", axes, fixed)
    parts = (execution.solve_range(grid, start, stop) for start, stop in ((0, 5), (5, 6), (6, 12)))
    write_dataset(tmp_path / "d.nc", grid, parts, "A title", "the text")
    stored = plates.open_results(tmp_path / "d.nc")
    xr.testing.assert_equal(stored, plates.sweep("panel", axes, **fixed))
    assert grid_of(stored) == grid
    assert (stored.attrs["format_version"], stored.attrs["study"]) == (1, "the text")
    assert all({"long_name", "units"} <= set(stored[name].attrs) for name in stored.variables)
    assert stored["status"].attrs["flag_meanings"].split()[:3] == [
        "ok",
        "not_converged",
        "never_buckles",
    ]
    write_table(tmp_path / "d.nc", tmp_path / "t.csv")
    table = pd.read_csv(tmp_path / "t.csv")
    np.testing.assert_allclose(table["k"], stored["k"].values.ravel(), rtol=1e-9)
    assert table.loc[1, ["edges", "status_meaning"]].tolist() == ["SCSC", "never_buckles"]
    assert table.loc[11, ["longitudinal_at", "mode"]].tolist() == ["[0.25, 0.5]", "local"]


def test_a_sweep_carries_a_study_that_reproduces_it(tmp_path):
    data = plates.sweep(
        "panel", {"aspect": [1, "inf"]}, sigma_x=1e-7, longitudinal_at=[0.3], gamma_l=2
    )
    (tmp_path / "again.yaml").write_text(data.attrs["study"])
    assert load_study(tmp_path / "again.yaml").grid == grid_of(data)
    data.to_netcdf(tmp_path / "saved.nc")
    xr.testing.assert_equal(plates.open_results(tmp_path / "saved.nc"), data)


def test_workers_give_the_same_numbers_as_one_process(monkeypatch):
    grid = make_grid("panel", {"aspect": np.linspace(0.5, 2, 12)}, {"tau": 1})
    alone = execution.solve_range(grid, 0, 12, cores=1)
    monkeypatch.setattr(execution, "_BATCH_SECONDS", 0)
    monkeypatch.setattr(choice, "WORTH_A_CLUSTER", -1)
    counts = []
    spread = execution.solve_range(grid, 0, 12, cores=2, progress=counts.append)
    np.testing.assert_allclose(spread["k"], alone["k"], rtol=1e-12)
    assert counts == [1] * 12


def test_an_error_flags_its_own_point_alone():
    def fragile(points):
        return [Result({"k": 1 / point["aspect"]}) for point in points]

    model = replace(find_model("panel"), solve=fragile)
    results = solve_points(model, [{"aspect": value} for value in (1, 2, 0, 4, 5)])
    assert [result.status for result in results] == [0, 0, Status.SOLVER_FAILED, 0, 0]


def test_open_results_names_what_is_wrong(tmp_path):
    (tmp_path / "text.nc").write_text("no")
    xr.Dataset(attrs={"format_version": 99}).to_netcdf(tmp_path / "new.nc")
    for name, message in (("none.nc", "no such"), ("text.nc", "damaged"), ("new.nc", "Upgrade")):
        with pytest.raises(plates.InputError, match=message):
            plates.open_results(tmp_path / name)
