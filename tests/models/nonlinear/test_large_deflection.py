"""Rectangles under pressure, against limits, exact strips, and the equations themselves."""

import math

import numpy as np
import pytest
from scipy.interpolate import RectBivariateSpline
from scipy.optimize import brentq

import plates
from plates.status import Status

RIGIDITY = 1 / (12 * (1 - 0.3**2))
PLATES = [
    {"aspect": 1.4, "edges": "SSSS", "membrane": "free"},
    {"aspect": 0.8, "edges": "CSSS", "membrane": "straight"},
    {"aspect": 1.2, "edges": "EEEE", "restraint": 6, "membrane": "fixed"},
]


def solve(**parameters):
    return plates.solve("large_deflection", **parameters)


@pytest.mark.parametrize("plate", PLATES)
def test_a_small_pressure_gives_the_linear_slab(plate):
    slab = plates.solve("slab", **{name: v for name, v in plate.items() if name != "membrane"})
    found = solve(pressure=0.01, **plate)
    assert found["w_centre"] == pytest.approx(0.01 * slab["w_centre"] / RIGIDITY, rel=1e-4)
    assert found["w_linear"] == pytest.approx(0.01 * slab["w_centre"] / RIGIDITY, rel=1e-4)
    assert found["bending_centre"] == pytest.approx(0.01 * 6 * slab["my_centre"], rel=1e-3)
    assert found["stress_max"] == pytest.approx(found["stress_linear"], rel=1e-3)


def strip(pressure, restraint):
    """D·w'''' − N·w'' = q between fixed edges: w, N and the bending stress in the middle."""
    s = np.linspace(0, 0.5, 4001)

    def shape(pull):
        k = math.sqrt(pull / RIGIDITY)
        amount = (1 + restraint / 2) / (k**2 * math.cosh(k / 2) + restraint * k * math.sinh(k / 2))
        w = (0.25 - s**2) / 2 + amount * (np.cosh(k * s) - math.cosh(k / 2))
        return pressure / pull * w, pressure / pull * (1 - amount * k**2)

    def excess(pull):
        return (np.diff(shape(pull)[0]) ** 2).sum() / s[1] / (1 - 0.3**2) - pull

    pull = brentq(excess, 1e-2, 1e3)
    w, curvature = shape(pull)
    return w[0], pull, 6 * RIGIDITY * curvature


@pytest.mark.parametrize(
    ("edges", "restraint", "pressure"),
    [
        ({"edges": "SSSS"}, 0, 20_000),
        ({"edges": "SESE", "restraint": 10}, 10, 300),
        ({"edges": "SCSC"}, 1e12, 2000),
    ],
)
def test_the_middle_of_a_long_plate_is_an_exact_strip(edges, restraint, pressure):
    found = solve(aspect=9, membrane="fixed", pressure=pressure, **edges)
    ours = [found[name] for name in ("w_centre", "membrane_centre", "bending_centre")]
    assert ours == pytest.approx(strip(pressure, restraint), rel=1e-3)


@pytest.mark.parametrize("plate", PLATES)
def test_the_fields_satisfy_von_karmans_equations(plate):
    field = plates.field("large_deflection", 61, pressure=300, tol=1e-5, **plate)

    def derivative(name, in_x=0, in_y=0):
        spline = RectBivariateSpline(field.x, field.y, field[name].values, kx=5, ky=5)
        return spline(field.x[3:-3], field.y[3:-3], dx=in_x, dy=in_y)

    def work(kind, *factors):
        return sum(map(np.multiply, (derivative(f"{kind}_{s}") for s in ("x", "y", "xy")), factors))

    w_xx, w_yy, w_xy = derivative("w", 2, 0), derivative("w", 0, 2), derivative("w", 1, 1)
    moments = derivative("bending_x", 2, 0) + derivative("bending_y", 0, 2)
    moments += 2 * derivative("bending_xy", 1, 1)
    assert np.abs(moments / 6 + work("membrane", w_xx, w_yy, 2 * w_xy) + 300).max() < 0.01 * 300
    pull = derivative("membrane_x", 1, 0)
    assert np.abs(pull + derivative("membrane_xy", 0, 1)).max() < 0.01 * np.abs(pull).max()
    stretch = sum(derivative(f"membrane_{s}", *d) for s in "xy" for d in ((2, 0), (0, 2)))
    warp = w_xy**2 - w_xx * w_yy
    assert np.abs(stretch - warp).mean() < 0.02 * np.abs(warp).mean()


def test_each_in_plane_condition_holds_on_the_edges():
    free, straight, fixed = (
        plates.field("large_deflection", 161, aspect=1.3, pressure=200, membrane=membrane, tol=1e-5)
        for membrane in ("free", "straight", "fixed")
    )
    assert abs(free.membrane_y[:, 0]).max() < 0.01 * free.membrane_y.max()
    assert abs(straight.membrane_y[:, 0].integrate("x")) < 1e-3 * straight.membrane_y.max()
    assert abs(straight.membrane_xy[:, 0]).max() < 0.01 * straight.membrane_y.max()
    edge = fixed.isel(y=0)  # it keeps its length
    assert abs(edge.membrane_x - 0.3 * edge.membrane_y).max() < 1e-9
    assert free.w.max() > straight.w.max() > fixed.w.max()


def test_a_turned_plate_is_the_same_plate():
    one = solve(aspect=1.6, edges="CSCS", membrane="straight", pressure=400)
    turned = solve(aspect=1 / 1.6, edges="SCSC", membrane="straight", pressure=400 * 1.6**4)
    assert turned["w_centre"] == pytest.approx(one["w_centre"], rel=1e-4)
    assert turned["stress_max"] == pytest.approx(one["stress_max"] * 1.6**2, rel=1e-3)


def test_suction_reverses_the_deflection_and_keeps_the_stresses():
    found = plates.sweep("large_deflection", {"pressure": [-90, 0, 90]}, aspect=1.2)
    assert found.w_centre.values.tolist() == [-found.w_centre[2], 0, found.w_centre[2]]
    assert found.stress_max.values.tolist() == [found.stress_max[2], 0, found.stress_max[2]]


@pytest.mark.parametrize(
    "case",
    [
        {"aspect": 1, "pressure": 1900},
        {"aspect": 1.3, "edges": "CCCC", "membrane": "fixed", "pressure": 25_000},
    ],
)
def test_the_error_holds_far_past_linear_theory(case):
    usual, fine = solve(**case), solve(**case, tol=2e-5)
    assert 9 < usual["w_centre"] < 10
    for name in ("w_centre", "membrane_centre", "bending_centre", "stress_max", "tension_max"):
        assert usual[name] == pytest.approx(fine[name], rel=usual["error"])


@pytest.mark.slow
def test_the_error_holds_at_the_end_of_the_range():
    usual, fine = (solve(aspect=2, nu=0.23, pressure=3400, tol=tol) for tol in (1e-3, 1e-4))
    assert 24 < usual["w_centre"] < 25
    for name in ("w_centre", "stress_max", "tension_max"):
        assert usual[name] == pytest.approx(fine[name], rel=usual["error"])


def test_the_greatest_tension():
    case = {"aspect": 1, "nu": 0.23, "pressure": 320}
    found, field = solve(**case), plates.field("large_deflection", 121, **case)
    # The reference is the greatest of 41 × 41 samples, between which the peak lies 0.3% higher.
    assert found["tension_max"] == pytest.approx(46.6, rel=5e-3)
    assert found["stress_max"] > 1.3 * found["tension_max"]
    faces = (
        [field[f"membrane_{c}"] + side * field[f"bending_{c}"] for c in ("x", "y", "xy")]
        for side in (1, -1)
    )
    sampled = max(((x + y) / 2 + np.hypot((x - y) / 2, xy)).max() for x, y, xy in faces)
    assert found["tension_max"] == pytest.approx(float(sampled), rel=3e-3)
    assert solve(**case | {"pressure": -320})["tension_max"] == found["tension_max"]
    slight = solve(aspect=1, pressure=0.01)
    assert slight["tension_max"] == pytest.approx(slight["stress_linear"], rel=1e-3)


def test_a_deflection_past_the_range_has_no_answer():
    found = plates.sweep("large_deflection", {"pressure": [220, 270, 5000]}, aspect=6)
    assert found.status.values.tolist() == [Status.OK, Status.PAST_RANGE, Status.PAST_RANGE]
    assert np.isnan(found.w_centre[1:]).all() and np.isnan(found.stress_max[1:]).all()


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"pressure": 2e6}, "past w/t = 25"),
        ({"pressure": -2e6}, "past w/t = 25"),
        ({"pressure": 10, "edges": "SSSF"}, "linear model slab"),
        ({"pressure": 10, "edges": "SESE"}, "restraint"),
    ],
)
def test_what_is_not_covered_is_refused(case, message):
    with pytest.raises(plates.InputError, match=message):
        solve(aspect=1, **case)
