"""Reductions and fitted formulae."""

import math
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
import xarray
from scipy.optimize import linprog
from toy_models import CALLS

import plates
from plates.io.formula import Formula
from plates.studies.data.batch import dtype_of
from plates.studies.data.dataset import write_dataset
from plates.studies.data.derive import read_derived
from plates.studies.data.fit import fitted
from plates.studies.data.grid import make_grid
from plates.studies.data.reductions import extreme, run, statistics
from plates.studies.data.reductions.declaration import read_reduction
from plates.studies.data.table import write_table

pytestmark = pytest.mark.filterwarnings("ignore::plates.LookupWarning")

BOWL = f"{Path(__file__).with_name('toy_models.py')}:bowl"
X = [0, 0.5, 1, 1.5, 2, 3]
BOTTOMS = np.random.default_rng(1).uniform(0.15, 2.7, 20).round(3).tolist()


@pytest.mark.parametrize("power", [1, 2, 3])
def test_a_minimum_between_points_is_within_its_error_or_is_found(power):
    data = plates.sweep(BOWL, {"x": X, "c": BOTTOMS}, power=power)
    CALLS.clear()
    rough = data.plates.reduce(min="y", over="x")
    assert not CALLS
    np.testing.assert_array_equal(rough["y"], data["y"].min("x"))
    np.testing.assert_array_equal(rough["x"], data["y"].idxmin("x"))
    np.testing.assert_array_equal(rough["twice"], 2 * rough["x"])
    assert (rough["y"] * (1 - rough["error"]) <= 1 + 1e-9).all()
    close = data.plates.reduce(min="y", over="x", between="solve")
    assert (close["y"] - 1 <= close["error"] * close["y"]).all() and close["error"].max() < 2e-4
    np.testing.assert_allclose(close["x"], BOTTOMS, atol=0.05)
    np.testing.assert_allclose(close["twice"], 2 * close["x"])
    assert len(set(CALLS)) == len(CALLS) < 12 * len(BOTTOMS)


def test_an_extreme_over_several_axes_words_and_cases(tmp_path):
    axes = {"aspect": [0.7, 0.9, 1.2, 1.3], "edges": ["CCCC", "SSSS"]}
    data = plates.sweep("panel", axes, sigma_x=1, cases=[{"psi": 0}, {"psi": 1, "name": "even"}])
    keys = {"min": "k", "over": ["aspect", "edges", "case"], "between": "solve"}
    run.write_reduced(tmp_path / "worst.nc", data, read_reduction(keys))
    with plates.open_results(tmp_path / "worst.nc") as worst:
        found = worst.plates.at()
        assert (found["k"], found["aspect"]) == pytest.approx((4, 1), rel=0.01)
        assert [found[n] for n in ("edges", "case", "psi", "found")] == [
            "SSSS",
            "even",
            1,
            "inside",
        ]
    write_table(tmp_path / "worst.nc", tmp_path / "worst.csv")
    assert "SSSS,even" in (tmp_path / "worst.csv").read_text("utf-8-sig")
    best = data.plates.reduce(max="k", over="edges")
    run.write_reduced(tmp_path / "best.nc", data, read_reduction({"max": "k", "over": "edges"}))
    xarray.testing.assert_equal(xarray.load_dataset(tmp_path / "best.nc"), best)
    assert best.plates.at(case="even", aspect=1)["edges"] == "CCCC"
    with pytest.raises(plates.InputError, match="lost the axis edges"):
        best.plates.solve(case="even", aspect=1)


@pytest.mark.parametrize("kind", ["min", "max", "mean", "std", "quantile", "share", "least"])
def test_a_failed_point_is_never_dropped_in_silence(kind):
    data = plates.sweep(BOWL, {"fails_at": [-9, 0.5], "x": X})
    with pytest.warns(plates.LookupWarning, match="solver_failed"):
        result = data.plates.reduce(
            **{kind: "y > 4" if kind in ("share", "least") else "y"}, over="x"
        )
    assert result["status"].values.tolist() == [0, 5]
    assert result["failed"].values.tolist() == [0, 1]
    assert kind == "least" or np.isnan(next(iter(result.data_vars.values()))[1])


def test_the_solver_closes_in_on_a_condition_through_ties_and_derived_outputs():
    keys = {"tie": {"x": "u / 2"}, "derive": {"gain": "y / y(u=0)"}}
    data = plates.sweep(BOWL, {"u": [0, 1, 4, 8], "floor": [1, 2, 99]}, **keys)
    CALLS.clear()
    needed = data.plates.reduce(least="gain >= 3", over="u")
    exact = 2 * np.sqrt([2, 4])
    assert (np.abs(needed["u"][:2] / exact - 1) <= needed["error"][:2]).all()
    assert needed["error"].max() < 2e-4 and (needed["gain"][:2] >= 3).all()
    assert needed["status"].values.tolist() == [0, 0, 9] and np.isnan(needed["u"][2])
    assert len(CALLS) < 20 and all(x not in (0, 0.5, 2, 4) for x, *_ in CALLS)
    most = data.plates.reduce(greatest="gain < 3", over="u")
    np.testing.assert_allclose(most["u"], [*exact, 8], rtol=2e-4)
    assert most.plates.at(floor=99)["found"] == "at the end"
    rough = data.plates.reduce(least="gain >= 3", over="u", between="estimate")
    assert (np.abs(rough["u"][:2] - exact) <= (rough["error"] * rough["u"])[:2]).all()
    listed = data.plates.reduce(least="gain >= 3", over="u", between="ignore")
    assert listed["u"].values.tolist()[:2] == [4, 4]


def test_the_rigidity_needed_agrees_with_the_model_made_for_it():
    level = 0.95 * plates.solve("panel", aspect=0.5, tau=1)["k"]
    web = plates.sweep("shear_web", {"gamma": [0, 0.5, "inf"]}, aspect=1.5, stiffeners=2)
    needed = web.plates.reduce(least=f"k >= {level}", over="gamma")
    found = plates.solve("shear_web", aspect=1.5, stiffeners=2, gamma=needed["gamma"].item())
    assert found["k"] == pytest.approx(level, rel=2e-4) and needed["error"] < 0.01
    assert needed.plates.at()["mode"] == found["mode"]


def test_statistics_of_a_sample_hold_the_exact_values():
    sample = {"points": 512, "seed": 3, "vary": {"x": {"uniform": [0, 1]}}}
    data = plates.sweep(BOWL, {"floor": [1, 2]}, power=1, sample=sample)
    exact = {"mean": [1.5, 2.5], "std": [12**-0.5] * 2, "quantile": [1.05, 2.05]}
    for kind, values in exact.items():
        found = data.plates.reduce(**{kind: "y"})
        assert (abs(found["y"] / values - 1) < found["error"]).all() and found["error"].max() < 0.06
    risk = data.plates.reduce(share="y < 1.1", over="sample")
    np.testing.assert_allclose(risk["share"], [0.1, 0], atol=0.003)
    np.testing.assert_allclose(risk["share_high"], [0.129, 1 - 0.025 ** (1 / 512)], rtol=0.02)
    assert risk["share_low"].values.tolist() == pytest.approx([0.075, 0], abs=0.002)
    assert data.plates.reduce(quantile="y", q=0.001)["error"].min() >= 0.99


@pytest.mark.parametrize(
    "keys",
    [
        {"min": "y", "over": "x"},
        {"max": "y", "over": ["c", "x"]},
        {"min": "y", "over": "x", "between": "solve"},
        {"std": "y", "over": "c"},
        {"std": "y", "over": ["c", "x"]},
        {"mean": "y", "over": ["floor", "c", "x"]},
        {"share": "y >= 2.5", "over": ["x", "floor"]},
        {"least": "y >= 2.5", "over": "floor"},
    ],
)
def test_blocks_and_the_order_of_axes_change_nothing(monkeypatch, keys):
    data = plates.sweep(BOWL, {"floor": [3, 1, 2], "x": [*X, 4, 5, 6, 7], "c": BOTTOMS[:4]})
    whole = data.plates.reduce(**keys)
    monkeypatch.setattr(run, "BLOCK", 7)
    monkeypatch.setattr(extreme, "BLOCK", 4)
    monkeypatch.setattr(statistics, "BLOCK", 5)
    turned = data.transpose("c", "floor", "x").plates.reduce(**keys)
    xarray.testing.assert_allclose(turned.transpose(*whole["status"].dims), whole)


@pytest.mark.slow
def test_a_million_points_are_derived_and_reduced_in_little_memory(tmp_path):
    axes = {name: {"from": 1, "to": 2, "points": 100} for name in ("aspect", "sigma_x", "tau")}
    grid, path = make_grid("panel", axes, {}), tmp_path / "big.nc"
    part = {n: np.zeros(grid.size // 4, dtype_of(o)) for n, o in grid.model.variables.items()}
    part["k"] = np.random.default_rng(0).uniform(4, 5, grid.size // 4)
    tracemalloc.start()
    write_dataset(path, grid, [part] * 4, "", "", read_derived({"gain": "k / k(aspect=1)"}))
    with plates.open_results(path) as data:
        for keys in ({"min": "gain"}, {"quantile": "k"}, {"share": "gain > 1"}):
            run.write_reduced(tmp_path / "less.nc", data, read_reduction(keys | {"over": "aspect"}))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * 8 * grid.size  # two variables, of the twelve


@pytest.fixture(scope="module")
def shear():
    return plates.sweep("panel", {"aspect": {"from": 1, "to": 4, "points": 13}}, tau=1)


@pytest.mark.parametrize("side", [None, "below", "above"])
def test_a_fit_is_as_good_as_a_linear_programme_and_keeps_its_side(shear, side):
    keys = {"side": side} if side else {}
    rule = shear.plates.fit(output="k", form="c1 + c2 / aspect**2 + c3 / aspect", **keys)
    aspect, k = shear["aspect"].values, shear["k"].values
    terms, one = np.transpose([aspect**0, aspect**-2, aspect**-1]) / k[:, None], np.ones((13, 1))
    limits = np.block([[terms, -one * (side != "below")], [-terms, -one * (side != "above")]])
    best = linprog([0, 0, 0, 1], limits, np.repeat([1, -1], 13), bounds=(None, None)).fun
    errors = Formula.parse(rule["formula"])({"aspect": aspect}) / k - 1
    assert (rule["above"], rule["below"]) == pytest.approx((max(*errors, 0), max(*-errors, 0)))
    assert best * 0.9999 < max(rule["above"], rule["below"]) < best * 1.011
    assert not side or rule[{"below": "above", "above": "below"}[side]] == 0
    assert all(len(repr(abs(value))) <= 7 for value in rule["coefficients"].values())
    np.testing.assert_allclose(fitted(shear, rule), k * (1 + errors))


def test_a_fit_with_few_digits_a_margin_and_a_range(shear):
    keys = {"form": "c1 + c2 / aspect**2", "side": "below", "where": "aspect <= 3"}
    rule = shear.plates.fit(digits=2, margin=0.01, **keys)
    assert all(value == round(value, 1) for value in rule["coefficients"].values())
    assert (fitted(shear, rule) / shear["k"]).max() <= 0.99
    assert (rule["points"], rule["range"]) == (9, {"aspect": [1, 3]})


@pytest.mark.parametrize("side", [{}, {"side": "above"}])
def test_a_fit_recovers_the_form_that_made_the_data(side):
    x = {"from": 0.1, "to": 9, "points": 1500}
    data = plates.sweep(BOWL, {"x": x}, derive={"z": "-250 + 0.031 * y**-1.5 - 7 * x"})
    rule = data.plates.fit(output="y", form="a1 + a2 * x**p", **side)
    assert rule["coefficients"] == {"a1": 1, "a2": 1, "p": 2}
    rule = data.plates.fit(output="z", form="a1 + a2 * y**p + a3 * x", **side)
    assert rule["coefficients"] == {"a1": -250, "a2": 0.031, "p": -1.5, "a3": -7}


def test_a_fit_says_what_it_leaves_out_and_what_it_cannot_settle():
    data = plates.sweep(BOWL, {"x": X}, fails_at=1)
    with pytest.warns(plates.LookupWarning, match="leaves out 1 points"):
        rule = data.plates.fit(form="c1 + c2 * x")
    assert (rule["failed"], rule["status"]) == (1, 5) and math.isfinite(rule["above"])
    with pytest.warns(plates.LookupWarning, match="cannot tell"):
        data.plates.fit(form="c1 + c2 * c3 * x", where="x != 1")
    with pytest.raises(plates.InputError, match="that side"):
        data.plates.fit(form="c1 * x", side="above")
