"""`refine` on an axis."""

import numpy as np
import pytest
import xarray as xr
from hypothesis import example, given
from hypothesis import strategies as st

import plates
from plates.studies.data import refinement
from plates.studies.spec.study import load_study

pytestmark = pytest.mark.filterwarnings("ignore:the mode changes")


def refined(start, stop, tolerance, **more):
    return {"from": start, "to": stop, "refine": tolerance, **more}


@example(1.116, 2.3626, 1e-3)  # the last interval holds a cusp, which cancels the bend before it
@given(st.floats(0.3, 2), st.floats(1, 40), st.sampled_from([1e-2, 1e-3]))
def test_interpolation_meets_the_tolerance_on_the_exact_garland(start, span, tolerance):
    data = plates.sweep("panel", {"aspect": refined(start, start + span, tolerance)}, sigma_x=1)
    aspects, counts = np.linspace(start, start + span, 5000), np.arange(1, 45)[:, None]
    exact = ((counts / aspects + aspects / counts) ** 2).min(axis=0)
    assert np.abs(np.interp(aspects, data["aspect"], data["k"]) / exact - 1).max() <= tolerance
    assert data.sizes["aspect"] < 300


def test_points_gather_at_a_cusp_and_are_the_same_every_time():
    axes = {"psi": [1, -1], "aspect": refined(0.5, 2, 1e-3)}
    data = plates.sweep("panel", axes, sigma_x=1)
    assert np.abs(data["aspect"] - 2**0.5).min() < 0.003
    assert data["aspect"].attrs["interpolation_error"] <= 1e-3
    xr.testing.assert_identical(data, plates.sweep("panel", axes, sigma_x=1))
    direct = plates.sweep("panel", axes | {"aspect": data["aspect"].values}, sigma_x=1)
    np.testing.assert_allclose(data["k"], direct["k"], rtol=1e-6)


def test_a_log_axis_keeps_its_other_values_and_is_read_in_logs():
    gamma = [0, refined(0.1, 100, 2e-3, spacing="log"), "inf"]
    data = plates.sweep("edge_beam", {"gamma": gamma}, aspect=2)
    assert data["gamma"].values[[0, 1, -2, -1]].tolist() == [0, 0.1, 100, np.inf]
    for value in np.geomspace(0.11, 99, 12):
        found, exact = (look(gamma=value)["k"] for look in (data.plates.at, data.plates.solve))
        assert found == pytest.approx(exact, rel=2e-3)


def test_the_end_of_a_curve_is_closed_in_on():
    data = plates.sweep("bending_shear", {"shear_ratio": refined(0, 12, 0.02)}, aspect=1)
    last = data["shear_ratio"].where(data["status"] == 0).max().item()
    assert last == pytest.approx(data["k_tau"][0].item(), abs=0.02)


def test_two_axes_refine_together():
    axes = {"aspect": refined(0.5, 2, 0.01), "psi": refined(-1, 1, 0.01)}
    data = plates.sweep("panel", axes, sigma_x=1)
    found, exact = (f(aspect=0.93, psi=-0.87)["k"] for f in (data.plates.at, data.plates.solve))
    assert found == pytest.approx(exact, rel=0.02)


def test_the_cap_is_kept_and_said(monkeypatch):
    monkeypatch.setattr(refinement, "LONGEST_REFINED_AXIS", 40)
    with pytest.warns(plates.LookupWarning, match="refine stopped at 40 values"):
        data = plates.sweep("panel", {"aspect": refined(0.5, 4, 1e-4)}, sigma_x=1)
    assert data["aspect"].attrs["interpolation_error"] > 1e-4


def test_the_peaks_of_the_least_rigidity_are_found_unaided():
    data = plates.sweep("min_rigidity", {"panel_aspect": refined(0.25, 1, 0.1)}, stiffeners=1)
    peaks = [data["gamma_min"].sel(panel_aspect=slice(*s)) for s in ((0.27, 0.35), (0.45, 0.6))]
    assert [peak.idxmax().item() for peak in peaks] == pytest.approx([0.2982, 0.4935], abs=0.001)
    assert peaks[1].max().item() == pytest.approx(915, rel=0.1)


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        ("stiffeners: {from: 1, to: 9, step: 1, refine: 0.01}", "continuous parameter"),
        ("gamma: {from: 1, to: 1, refine: 0.01}", "to differ"),
        ("gamma: {from: 1, to: 2, refine: 0}", "out of range"),
        ("gamma: [{from: 1, to: 2, refine: 0.1}, {from: 3, to: 4, refine: 0.1}]", "two ranges"),
        ("stiffeners: 1, gamma: {from: 1, to: 2, refine: 0.1}", "gamma is refined"),
    ],
)
def test_refusals(tmp_path, sweep, message):
    text = (
        f"model: shear_web\nsweep: {{aspect: [1, 2], {sweep}}}\ncharts: {{k: {{x: aspect, y: k}}}}"
    )
    (tmp_path / "s.yaml").write_text(text)
    with pytest.raises(plates.InputError, match=message):
        load_study(tmp_path / "s.yaml")
