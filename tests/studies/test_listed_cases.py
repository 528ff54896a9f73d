"""`cases` in studies, datasets, tables, charts and queries."""

import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

import plates
from plates.charts.chart import draw_chart
from plates.studies.data.dataset import grid_of, write_dataset
from plates.studies.data.grid import make_grid
from plates.studies.data.solving import solve_range
from plates.studies.data.table import write_table
from plates.studies.spec.study import load_study

STUDY = """
model: panel
fixed: {sigma_x: 1, nu: 0.25}
sweep: {aspect: [1, 2, 3]}
cases:
  - {edges: SSSS}
  - {edges: SSSF, nu: 0.2}
  - {name: "=Träger", edges: SSSF, longitudinal_at: [0.5, 1], gamma_l: inf}
charts:
  lines: {x: aspect, y: k}
  along: {x: nu, y: k}
  table: {x: case, rows: k}
"""


def study_of(tmp_path, text):
    (tmp_path / "s.yaml").write_text(text, encoding="utf-8")
    return load_study(tmp_path / "s.yaml")


@pytest.fixture
def study(tmp_path):
    return study_of(tmp_path, STUDY)


@pytest.fixture
def data(tmp_path, study):
    grid = study.grid
    write_dataset(tmp_path / "d.nc", grid, [solve_range(grid, 0, grid.size)], "", study.text)
    return plates.open_results(tmp_path / "d.nc")


def test_cases_are_one_dimension_with_their_parameters_beside_it(study, data):
    assert dict(data.sizes) == {"case": 3, "aspect": 3}
    assert data["nu"].values.tolist() == [0.25, 0.2, 0.25]
    expected = plates.solve("panel", aspect=2, sigma_x=1, edges="SSSF", nu=0.2)["k"]
    assert data["k"][1, 1].item() == pytest.approx(expected)
    assert grid_of(data) == study.grid
    assert json.loads(data.attrs["cases"], parse_constant=pytest.fail)["=Träger"]["gamma_l"] == [
        np.inf
    ]


def test_a_query_picks_a_case_by_name_number_or_values(data):
    for number, given_ in ((2, {"case": "=träger"}), (1, {"case": 2}), (0, {"edges": "ssss"})):
        assert data.plates.at(aspect=2, **given_)["k"] == data["k"][number, 1].item()
        assert data.plates.solve(aspect=2, **given_)["k"] == pytest.approx(data["k"][number, 1])
    assert data.plates.slice(edges="SSSF", aspect=1).sizes["case"] == 2
    assert data.plates.greatest("k>=1", case=2)["aspect"] > 1
    assert data.plates.solve(case=1, aspect=1, edges="CCCC")["k"] == pytest.approx(10.07, abs=0.01)
    for given_, message in (({"edges": "SSSF"}, "case missing"), ({"nu": 0.22}, "no case has")):
        with pytest.raises(plates.InputError, match=message):
            data.plates.at(aspect=1, **given_)


def test_the_table_has_a_column_for_each_parameter_of_the_cases(tmp_path, data):
    write_table(tmp_path / "d.nc", tmp_path / "t.csv")
    last = pd.read_csv(tmp_path / "t.csv").iloc[-1]
    assert last[["case", "edges", "nu", "aspect"]].tolist() == ["'=Träger", "SSSF", 0.25, 3]


def test_charts_draw_across_and_along_the_cases(study, data):
    drawn = {name: draw_chart(chart, data, {}).readout for name, chart in study.charts.items()}
    lines, along = (drawn[name]["panels"][0]["curves"] for name in ("lines", "along"))
    np.testing.assert_allclose([curve["y"] for curve in lines], data["k"], rtol=1e-4)
    np.testing.assert_allclose([curve["y"] for curve in along], data["k"].T, rtol=1e-4)


def test_a_spreadsheet_gives_the_same_cases_as_a_list(tmp_path):
    (tmp_path / "c.csv").write_text("Edges;ν\nSSSS;0,3\nSSSF;0,2\n", encoding="utf-8")
    rows = [{"edges": "SSSS", "nu": 0.3}, {"edges": "SSSF", "nu": 0.2}]
    listed, read = (
        plates.sweep("panel", {}, aspect=2, sigma_x=1, cases=cases)
        for cases in (rows, tmp_path / "c.csv")
    )
    xr.testing.assert_identical(listed, read)
    assert study_of(tmp_path, listed.attrs["study"]).grid == grid_of(listed)
    text = "{model: panel, fixed: {aspect: 2, sigma_x: 1}, cases: c.csv}"
    assert study_of(tmp_path, text).grid == grid_of(listed)


def test_only_the_listed_combinations_are_checked():
    rows = [{"sigma_x": 1, "tau": 0}, {"sigma_x": 0, "tau": 1}]
    assert not plates.sweep("panel", {}, aspect=1, cases=rows)["status"].any()


@pytest.mark.parametrize(
    ("cases", "message"),
    [
        ("[]", "there are 0"),
        ("none.csv", "no file none.csv"),
        ("[{tau: 1}, {tua: 1}]", "number 2: unknown parameter 'tua'"),
        ("[{tau: 1}, {name: idle, tau: 0}]", "cases: idle: the plate has no load"),
        ("[{tau: 1, aspect: 2}]", "both in the cases and swept"),
    ],
)
def test_refusals(tmp_path, cases, message):
    with pytest.raises(plates.InputError, match=message):
        study_of(tmp_path, f"{{model: panel, sweep: {{aspect: [1]}}, cases: {cases}}}")


@st.composite
def grids(draw):
    some = st.lists(st.sampled_from([0.5, 1.0, 2.0]), min_size=1, unique=True)
    names = draw(st.permutations(["aspect", "gamma", "delta"]))
    count = draw(st.integers(0, 3))
    axes = {name: draw(some) for name in names[:count]}
    return make_grid("edge_beam", axes, {name: draw(some)[0] for name in names[count:]})


@given(grids(), grids())
def test_a_point_is_found_in_any_other_grid_that_has_it(one, other):
    theirs = [other.point(index) for index in range(other.size)]
    ours = map(one.point, range(one.size))
    expected = [theirs.index(point) if point in theirs else -1 for point in ours]
    assert one.places_in(other, np.arange(one.size)).tolist() == expected
