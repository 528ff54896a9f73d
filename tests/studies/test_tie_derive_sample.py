"""Ties, derived outputs and samples."""

import math
from pathlib import Path

import numpy as np
import pandas
import pytest
import xarray

import plates
from plates.studies.data import blocks
from plates.studies.data.dataset import grid_of, write_dataset
from plates.studies.data.grid import Grid, make_grid
from plates.studies.data.solving import solve_range
from plates.studies.data.table import write_table
from plates.studies.spec.study import load_study

pytestmark = pytest.mark.filterwarnings("ignore::plates.LookupWarning")

TOYS = Path(__file__).with_name("toy_models.py")
BOWL = f"{TOYS}:bowl"
WHOLE = f"""
model: {BOWL}
cases: [{{name: low, floor: 1}}, {{name: high, floor: 2}}]
fixed: {{scale: 2}}
sweep: {{ratio: [0, 1, 2]}}
sample: {{points: 4, seed: 1, vary: {{shift: {{uniform: [0, 1]}}}}}}
tie: {{x: half * 2 + shift, half: scale * ratio / 2}}
derive:
  more: gain * y(case=high)
  gain: {{formula: y / y(ratio=0), symbol: η, meaning: the gain, units: N/mm²}}
"""


def study_of(folder, text):
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    return load_study(folder / "study.yaml")


def test_a_file_holds_what_python_gives_whatever_the_blocks(tmp_path, monkeypatch):
    study = study_of(tmp_path, WHOLE)
    grid, path = study.grid, tmp_path / "dataset.nc"
    monkeypatch.setattr(blocks.blocks_of, "__defaults__", (5,))
    parts = [solve_range(grid, *run, cores=1) for run in ((0, 7), (7, grid.size))]
    write_dataset(path, grid, parts, "", study.text, study.derived)
    data = xarray.load_dataset(path)
    np.testing.assert_allclose(data["x"][1], 2 * data.ratio + data["shift"])
    xarray.testing.assert_allclose(
        data["y"], (data["floor"] + data["x"] ** 2).transpose(*data.y.dims)
    )
    gain = data.y / data.y.sel(ratio=0, drop=True)
    np.testing.assert_allclose(data["more"], gain * data.y.sel(case="high", drop=True))
    assert (data.gain.symbol, data.gain.long_name, data.gain.units) == ("η", "the gain", "N mm-2")
    assert grid_of(data) == grid == Grid.from_json(grid.to_json())
    assert list(study.layout().variables.keys() - data.variables.keys()) == []
    write_table(path, tmp_path / "table.csv")
    table = pandas.read_csv(tmp_path / "table.csv")
    np.testing.assert_allclose(table["x"], 2 * table["ratio"] + table["shift"], rtol=1e-9)
    np.testing.assert_allclose(table["gain"], data.gain.values.ravel(), rtol=1e-9)
    solved = data.plates.solve(case="low", ratio=1, sample=2)
    for name in ("y", "x", "gain", "more", "error"):
        assert solved[name] == pytest.approx(data[name][0, 1, 2].item())
    assert data.plates.solve(case="low", ratio=5, shift=0)["gain"] == pytest.approx(101)


def test_a_sweeps_text_gives_the_same_study(tmp_path):
    keys = {"tie": {"x": "2 * u + v"}, "derive": {"z": "y + 1"}, "sensitivity": ["z"]}
    sample = {"points": 3, "vary": {"c": {"normal": [0, 1], "between": [0, "inf"]}}}
    data = plates.sweep(BOWL, {"u": [1, 2]}, v=3, sample=sample, **keys)
    study = study_of(tmp_path, data.attrs["study"])
    assert (study.grid, study.sensitivity, data.sizes["sample"]) == (grid_of(data), ("z",), 12)
    assert data["c"].min() > 0


def test_lists_and_sections_can_be_tied():
    tie = {"longitudinal_at": ["u", "1 - u"], "gamma_l": "10 * u"}
    data = plates.sweep("panel", {"u": [0.25]}, aspect=1, sigma_x=1, tie=tie)
    alone = plates.solve("panel", aspect=1, sigma_x=1, longitudinal_at=[0.25, 0.75], gamma_l=2.5)
    assert data.k.item() == pytest.approx(alone["k"])
    assert data.plates.at(u=0.25)["longitudinal_at"] == "[0.25, 0.75]"
    fixed = {"a": 2000, "b": 1000, "t": 8, "sigma_x": 100, "longitudinal_at": 0.5}
    tie = {"longitudinal_section": "flat {h}x{h / 10}"}
    grid = make_grid("stiffened_panel", {"h": [80, 125]}, fixed, tie=tie)
    assert grid.point(1)["longitudinal_section"] == "flat 125x12.5"


def test_errors_and_statuses_follow_a_formula():
    derive = {"cube": "y**3", "gain": "y / y(x=0)", "root": "sqrt(x - 1)", "plain": "2 * x"}
    data = plates.sweep(BOWL, {"x": [0, 1, 2]}, err=1e-3, derive=derive)
    np.testing.assert_allclose(data.cube_error, 3e-3, rtol=2e-3)
    np.testing.assert_allclose(data.gain_error, [0, 2e-3, 2e-3], rtol=2e-3)
    np.testing.assert_allclose(data.error, 3e-3, rtol=2e-3)
    assert (data.plain_error == 0).all() and (data.solver_error == 1e-3).all()
    assert data.status.values.tolist() == [8, 0, 0] and not data.solver_status.any()
    failing = plates.sweep(BOWL, {"x": [0, 1]}, fails_at=0, derive={"gain": "y / y(x=0)"})
    assert failing.status.values.tolist() == [5, 5] and failing.y[1] == 2
    assert failing.gain.isnull().all()


def test_a_derived_output_is_interpolated_with_its_own_error():
    data = plates.sweep(BOWL, {"x": [1, 2, 3, 4]}, power=1, derive={"steep": "y**4"})
    found = data.plates.at(x=2.5)
    assert found["solver_error"] < 1e-5
    assert found["error"] == found["steep_error"] > abs(found["steep"] / 3.5**4 - 1) > 0.01


@pytest.mark.parametrize("name", ["normal", "lognormal", "gumbel", "gamma", "weibull"])
def test_a_distribution_has_the_mean_and_deviation_given(name):
    sample = {"points": 4096, "vary": {"x": {name: [390, 25]}}}
    drawn = np.array(make_grid(BOWL, {}, {}, sample=sample).drawn["x"])
    assert (drawn.mean(), drawn.std()) == pytest.approx((390, 25), rel=5e-3)


def test_more_points_or_a_design_or_a_tie_reuse_the_earlier_ones():
    vary = {
        "x": {"triangular": [0, 1, 4]},
        "c": {"choice": [1, 2]},
        "floor": {"loguniform": [1, 9]},
    }

    def grid(points, seed=1, **keys):
        return make_grid(
            BOWL, {}, {}, sample={"points": points, "seed": seed, "vary": vary}, **keys
        )

    for later in (grid(50), grid(20, design=True), grid(20, tie={"power": "1 + 1"})):
        assert later.places_in(grid(20), np.arange(20)).tolist() == list(range(20))
    assert (grid(50).places_in(grid(20), np.arange(20, 50)) == -1).all()
    assert (grid(20, seed=2).places_in(grid(20), np.arange(20)) == -1).all()
    tied = make_grid(BOWL, {"u": [1, 2, 3]}, {}, tie={"x": "0.1 * u"})
    assert tied.places_in(make_grid(BOWL, {"x": [0.3, 0.1]}, {}), np.arange(3)).tolist() == [
        1,
        -1,
        0,
    ]
    other = make_grid(BOWL, {"u": [1, 2, 3]}, {}, tie={"x": "0.2 * u"})
    assert tied.places_in(other, np.arange(3)).tolist() == [-1, 0, -1]


def test_sobol_indices_of_ishigamis_function():
    vary = {name: {"uniform": [-math.pi, math.pi]} for name in ("x1", "x2", "x3")}
    sample = {"points": 1024, "seed": 1, "vary": vary}
    data = plates.sweep(f"{TOYS}:ishigami", {}, sample=sample, sensitivity=["y"])
    found = data.plates.sensitivity()
    for kind, exact in (("first_order", [0.3139, 0.4424, 0]), ("total", [0.5576, 0.4424, 0.2437])):
        np.testing.assert_allclose(found[kind], exact, atol=0.03)
        assert (found[f"{kind}_low"] < exact).all() and (found[f"{kind}_high"] > exact).all()
        assert (found[f"{kind}_high"] - found[f"{kind}_low"] < 0.25).all()
    data["y"][7], data["status"][7] = math.nan, 5
    spoilt = data.plates.sensitivity("y")
    assert spoilt["total"].isna().all() and set(spoilt["status_meaning"]) == {"solver_failed"}


def test_cases_from_a_dataframe_may_feed_a_tie():
    cases = pandas.DataFrame({"name": ["wide", "long"], "length": [1, 3], "width": [2, 1]})
    data = plates.sweep("panel", {}, sigma_x=1, cases=cases, tie={"aspect": "length / width"})
    assert data["k"].sel(case=["wide", "long"]).values == pytest.approx([6.25, 4])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("tie: {psi: aspct / 9}", "Did you mean 'aspect'"),
        ("tie: {psi: nu, nu: psi}", "cycle"),
        ("tie: {aspect: 2}", "both swept and tied"),
        ("tie: {nu: aspect}", "tie: nu: at aspect=1: 1 is out of range"),
        ("tie: {psi: k / 9}", "unknown name 'k'"),
        ("tie: {psu: aspect}", "Did you mean 'psi'"),
        ("tie: {psi: max(aspect, 1)}", "in quotes"),
        ("derive: {a: b, b: a}", "cycle"),
        ("derive: {a: k(aspect=3)}", "not on the axis"),
        ("derive: {a: k(psi=0)}", "unknown axis"),
        ("derive: {k: 2}", "has a k already"),
        ("derive: {a: mode == 'locl'}", "Did you mean 'local'"),
        ("derive: {a: mode + 1}", "not a number"),
        ("derive: {a b: k}", "letters, digits"),
        ("sample: {points: 9, vary: {nu: {normal: [0.3, 9]}}}", "between"),
        ("sample: {points: 9, vary: {nu: {normal: [0.3]}}}", "mean, deviation"),
        ("sample: {points: 9, vary: {nu: {gauss: [0.3, 1]}}}", "unknown key"),
        ("sample: {points: 9, vary: {aspect: {uniform: [1, 2]}}}", "both swept and sampled"),
        ("sample: {points: 9}", "needs points and vary"),
        ("sensitivity: [k]", "needs a sample"),
        ("reduce: {a: {min: kk, over: aspect}}", "Did you mean 'k'"),
        ("reduce: {a: {min: k, over: psi}}", "unknown axis"),
        ("reduce: {a: {least: k, over: aspect}}", "not a condition"),
        ("reduce: {a: {min: k, max: k}}", "give one of"),
        ("reduce: {a: {min: k, from: a}}", "cycle"),
        ("fit: {a: {output: k, form: c1 + c2 / aspct}}", "Did you mean 'aspect'"),
        ("fit: {a: {output: k, form: 4 / aspect}}", "0 coefficients"),
        ("fit: {a: {output: k, form: c * aspect, from: b}}", "unknown reduction"),
    ],
)
def test_a_mistake_is_refused_before_anything_is_solved(tmp_path, keys, words):
    with pytest.raises(plates.InputError, match=words):
        study_of(
            tmp_path, f"model: panel\nfixed: {{sigma_x: 1}}\nsweep: {{aspect: [1, 2]}}\n{keys}"
        )


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("[1,0]", (1, 0)),
        ("[0,1]", (0, 1)),
        ("[1,0,-1]", (1, 0, -1)),
        ("[0,5, 1]", ()),
        ("[1,05]", ()),
    ],
)
def test_a_comma_in_a_list_parts_values(tmp_path, written, values):
    text = f"model: panel\nfixed: {{sigma_x: 1, aspect: 1}}\nsweep: {{psi: {written}}}"
    if values:
        assert study_of(tmp_path, text).grid.axes["psi"] == values
    else:
        with pytest.raises(plates.InputError, match="ambiguous"):
            study_of(tmp_path, text)
