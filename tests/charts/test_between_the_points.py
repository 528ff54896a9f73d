"""A chart reads true between its solved points, and says how true."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st

import plates
from plates.charts.accuracy import Scale, doubt_of
from plates.charts.compose import curve_plot
from plates.charts.series import View
from plates.studies.data.batch import solve_points
from plates.studies.data.dataset import to_dataset
from plates.studies.data.described import parsed
from plates.studies.data.refinement import solve_refined
from plates.studies.data.solving import solve_indices
from plates.studies.spec.chart import same
from plates.studies.spec.study import load_study, study_files

FILES = study_files(ROOT / "config/studies")
# Where a coarse axis once left a curve 5% to 32% off.
HARD = {
    "tripping": 0.21,
    "slab_second_order": 4.95,
    "disc_tension": -3.75,
    "longitudinal_rigidity_shear": 2.97,
    "min_flat": 1.45,
    "bending_shear": 9.25,
}


def garland(aspects):
    counts = np.arange(1, 20)[:, None]
    return ((counts / aspects + aspects / counts) ** 2).min(axis=0)


@given(st.floats(0.3, 1.2), st.floats(1, 4), st.integers(12, 200), st.booleans())
def test_the_estimate_covers_the_error_without_being_idle(start, span, count, log):
    nodes, fine = (np.linspace(start, start + span, n) for n in (count, 5000))
    scaled, back = (np.log, np.exp) if log else (np.asarray, np.asarray)
    read = back(np.interp(scaled(fine), scaled(nodes), scaled(garland(nodes))))
    error = np.abs(read / garland(fine) - 1).max()
    scales = Scale(start, start + span, log), Scale(1, 20, log)
    at_a_cusp = 0.4 * span / count  # what it must allow for, though a node may lie on the cusp
    assert (
        error
        <= doubt_of(nodes, garland(nodes), 0 * nodes, *scales).worst(0 * nodes)
        <= 10 * error + at_a_cusp
    )


def test_a_footer_counts_interpolation():
    data = plates.sweep("panel", {"aspect": [1, 1.25, 1.5, 1.75, 2]}, sigma_x=1)
    caption = data.plates.chart(x="aspect", y="k", figure={}).caption
    (digit,) = re.findall(r"worst estimated error (\d)×10⁻² with interpolation", caption)
    assert int(digit) / 100 > 1 - np.interp(2**0.5, data["aspect"], data["k"]) / 4.5


def test_a_spike_too_narrow_to_resolve_is_marked():
    aspects = np.union1d(np.linspace(1, 1.3, 31), [1.1495, 1.1505])
    data = plates.sweep("panel", {"aspect": aspects}, sigma_x=1)
    data["k"][16] *= 2
    figure = data.plates.chart(x="aspect", y="k", figure={})
    (mark,) = (each for each in figure.axes[0].lines if each.get_label() == "not resolved")
    assert mark.get_xdata() == pytest.approx([1.15], abs=0.001)


def test_interpolation_error_holds_up_to_the_end_of_a_curve():
    axis = {"from": 0, "to": 12, "refine": 0.01}
    data = plates.sweep("bending_shear", {"shear_ratio": axis}, aspect=1).dropna(
        "shear_ratio", subset=["k"]
    )
    nodes = data["shear_ratio"].values
    middles = (nodes[-7:-1] + nodes[-6:]) / 2
    exact = plates.sweep("bending_shear", {"shear_ratio": middles}, aspect=1)["k"].values
    error = np.abs(np.interp(middles, nodes, data["k"]) / exact - 1).max()
    assert error <= data["shear_ratio"].attrs["interpolation_error"] <= 0.01


@pytest.mark.filterwarnings("error")
def test_a_curve_that_falls_to_zero_is_refined_without_a_warning():
    axis = {"from": 0, "to": 5, "refine": 0.01}
    data = plates.sweep("vibration", {"sigma_x": axis}, aspect=1)
    stresses = np.linspace(0, 3.999, 500)
    read = np.interp(stresses, data["sigma_x"], data["omega"])
    assert read == pytest.approx(np.pi**2 * np.sqrt(4 - stresses), rel=0.01)


def _readings(grid, view, cut, curve, output, panel, places):
    """At values of the parameter that runs along a curve: what is read, and the direct solve."""
    chart, model = view.chart, grid.model
    for place in places:
        there = replace(
            grid, axes=grid.axes | {chart.along: (parsed(model.inputs[chart.along], place),)}
        )
        picks = [
            0 if name == chart.along else [same(v, cut.point[name]) for v in values].index(True)
            for name, values in there.axes.items()
        ]
        (result,) = solve_points(model, [there.point(np.ravel_multi_index(picks, there.shape))])
        exact = {chart.along: place} | result.values
        x, y = exact.get(chart.x, np.nan), exact.get(output, np.nan)
        if result.status or not np.isfinite(x + y):
            continue
        index = np.searchsorted(cut[chart.along], place) - 1
        if curve.doubt.unresolved[index] or not np.isfinite(curve.y[index : index + 2]).all():
            continue
        # From the solved point to the drawn chord, as a share of the point's coordinates.
        u, v = (
            s.shares(c[index : index + 2])
            for s, c in ((panel.x.scale, curve.x), (panel.y.scale, curve.y))
        )
        gap = np.diff(u) * (panel.y.scale.shares(y) - v[0]) - np.diff(v) * (
            panel.x.scale.shares(x) - u[0]
        )
        size_x, size_y = (
            side.scale.sizes(np.r_[value, values])[0] * (name != chart.along)
            for side, value, values, name in (
                (panel.x, x, curve.x, chart.x),
                (panel.y, y, curve.y, output),
            )
        )
        size = np.abs(np.diff(u)) * size_y + np.abs(np.diff(v)) * size_x
        solver = np.nan_to_num([result.error, *curve.error[index : index + 2]]).max()
        yield place, abs((gap / size).item()) if gap.any() else 0.0, solver


@pytest.mark.slow
@pytest.mark.parametrize("name", FILES)
def test_every_shipped_curve_is_within_one_per_cent_of_a_direct_solve(name):
    """Of one curve of each chart, picked at random like the places on it."""
    study, random = load_study(FILES[name]), np.random.default_rng(list(name.encode()))
    for title, chart in study.charts.items():
        continuous = np.asarray(study.grid.axes.get(chart.along, ())).dtype.kind == "f"
        if chart.rows or chart.z or chart.source or not continuous:
            continue
        if not {chart.x, chart.y} <= {*study.grid.model.variables, *study.grid.model.inputs}:
            continue  # derived, so there is no direct solve
        one, nodes = _one_curve(chart, study.grid, random), np.ravel(study.grid.axes[chart.along])
        nodes = np.sort(nodes[np.isfinite(nodes)])
        places = [np.interp(random.uniform(0, len(nodes) - 1), np.arange(len(nodes)), nodes)]
        places += [random.uniform(nodes[0], nodes[-1]), *[HARD.get(name)] * (name in HARD)]
        view = View(one, _solved(study.grid, one, nodes, places))
        (panel,) = curve_plot(view, {}).panels
        cut = next(view.cuts([chart.along], {}))
        curves = [each for each in panel.curves if each.kind == "solved" and each.doubt]
        outputs = chart.plotted if len(curves) == len(chart.plotted) else [chart.y]
        for curve, output in zip(curves, outputs, strict=False):
            for place, error, solver in _readings(
                study.grid, view, cut, curve, output, panel, places
            ):
                assert error <= max(0.01, solver), (title, output, one.at, place)


def _one_curve(chart, grid, random):
    picked = {name: chart.values(grid, name) for name in grid.axes if name != chart.along}
    at = {name: (values[random.integers(len(values))],) for name, values in picked.items()}
    return replace(chart, at=at, overlay=(), fit=None, codes=(), published=())


def _solved(grid, chart, nodes, places):
    """That curve alone, around the places. Refined by itself it gets no more points."""
    axes = grid.axes | {name: values for name, values in chart.at.items() if name != "case"}
    if chart.along not in grid.refined:
        near = (np.searchsorted(nodes, places)[:, None] + [-1, 0]).ravel()
        kept = np.unique(nodes[[0, *near, -1]]).tolist()
        axes[chart.along] = tuple(map(grid.model.inputs[chart.along].kind.parse, kept))
    grid, columns = solve_refined(replace(grid, axes=axes), partial(solve_indices, cores=1))
    return to_dataset(grid, columns, "")
