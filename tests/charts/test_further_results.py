"""Charts of samples, reductions and fits."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import plates
from plates.studies.spec.study import load_study


@pytest.fixture(scope="module")
def sample():
    vary = {"aspect": {"uniform": [1, 3]}, "psi": {"uniform": [0, 1]}}
    keys = {"sample": {"points": 32, "seed": 1, "vary": vary}, "sensitivity": "k"}
    return plates.sweep("panel", {}, sigma_x=1, **keys)


@pytest.fixture(scope="module")
def grid():
    return plates.sweep("edge_beam", {"gamma": [0, 1, 2], "aspect": [1, 1.5, 2, 3]})


def drawn(dataset, count=1, **keys):
    frames = Figure().subplots(count)
    dataset.plates.chart(ax=frames, **keys)
    return frames


def test_a_sample_is_points_that_no_line_joins(sample):
    (points,) = drawn(sample, x="psi", y="k").lines
    np.testing.assert_allclose(points.get_xydata().T, [sample["psi"], sample["k"]])
    assert points.get_linestyle() == "None"


def test_a_histogram_misses_the_points_that_failed_and_says_so(sample):
    failed = sample.copy(deep=True)
    failed["status"][:32] = 5
    figure = failed.plates.chart(x="k", bins=7, figure={})
    heights = [bar.get_height() for bar in figure.axes[0].patches]
    np.testing.assert_allclose(heights, np.histogram(sample["k"][32:], 7)[0] / 1.28)
    assert "32 where the solver failed" in figure.caption


def test_the_bars_are_the_sobol_indices(sample):
    heights = [bar.get_height() for bar in drawn(sample, sensitivity="k").patches]
    indices = sample.plates.sensitivity()
    np.testing.assert_allclose(heights, [*indices["first_order"], *indices["total"]])


@pytest.mark.parametrize("keys", [{"x": "aspect"}, {}])
@pytest.mark.parametrize("form", ["c1 + (c2 + c3 * gamma) / aspect**2", "k(gamma=0) + c * gamma"])
def test_the_residuals_reach_as_far_as_the_fit_says(grid, keys, form):
    fit = grid.plates.fit(output="k", form=form)
    _, below = drawn(grid, 2, fit=fit, **keys)
    residuals = np.concatenate([line.get_ydata() for line in below.lines]) / 100
    assert (residuals.max(), -residuals.min()) == pytest.approx((fit["above"], fit["below"]))


def test_a_mean_over_a_parameter_claims_no_value_of_it(grid):
    figure = grid.plates.reduce(mean="k", over="gamma").plates.chart(x="aspect", y="k")
    (axes,) = figure.axes  # and so has no sketch
    np.testing.assert_allclose(axes.lines[0].get_ydata(), grid["k"].mean("gamma"))
    assert "mean of k over gamma" in figure.caption


def test_a_study_charts_its_reductions_and_draws_its_fits_unasked(tmp_path):
    (tmp_path / "s.yaml").write_text("""
        model: edge_beam
        sweep: {aspect: [1, 2, 3], gamma: [0, 8]}
        reduce: {needed: {least: k >= 2, over: gamma}}
        fit: {rule: {output: k, form: c1 + c2 * gamma}}
        charts: {c: {from: needed, x: aspect, y: gamma}}
    """)
    charts = load_study(tmp_path / "s.yaml").charts
    assert charts["c"].results("s") == {"dataset": "s/reduced/needed.nc"}
    assert (charts["fit_rule"].x, charts["fit_rule"].lines) == ("aspect", ("gamma",))
