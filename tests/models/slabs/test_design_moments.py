"""A slab's Wood–Armer moments, its trapezoidal load, and the switch for its maxima."""

import math

import numpy as np
import pytest

import plates
from plates.errors import InputError
from plates.status import Status

DESIGN = ("mx_bottom", "my_bottom", "mx_top", "my_top")


def by_the_rules(mx, my, mxy):
    """The bottom moments, case by case as Wood gives them."""
    along, across = mx + abs(mxy), my + abs(mxy)
    with np.errstate(divide="ignore", invalid="ignore"):
        x = np.where(along < 0, 0, np.where(across < 0, mx + mxy**2 / abs(my), along))
        y = np.where(across < 0, 0, np.where(along < 0, my + mxy**2 / abs(mx), across))
    return max(np.nanmax(x), 0), max(np.nanmax(y), 0)


def test_a_balcony_and_a_square():
    balcony = plates.solve("slab", aspect=1, edges="SSFF", nu=0.2)
    assert [90 * balcony[name] for name in DESIGN] == pytest.approx(
        [19.8, 19.8, -17.6, -17.6], abs=0.05
    )
    square = plates.solve("slab", aspect=1, nu=0.2)
    assert 250 * square["mx_top"] == pytest.approx(-9.3, abs=0.05)
    assert square["mx_top"] == pytest.approx(-square["mxy_max"], rel=1e-4)
    assert (square["mx_top_x"], square["mx_top_y"]) == pytest.approx((0, 0), abs=1e-3)


@pytest.mark.parametrize(
    "case",
    [
        {"aspect": 1.3, "edges": "CSSS"},
        {"aspect": 2, "edges": "SCSC", "load": "hydrostatic", "nu": 0},
        {"aspect": 3, "edges": "SCSG", "nu": 0},
        {"aspect": 1.5, "edges": "CCCC", "load": "trapezoidal", "q_end": -0.6},
    ],
)
def test_against_a_fine_grid(case):
    ours, field = plates.solve("slab", **case), plates.field("slab", 401, **case, tol=1e-5)
    mx, my, mxy = (field[name].values for name in ("mx", "my", "mxy"))
    sampled = np.r_[by_the_rules(mx, my, mxy), by_the_rules(-mx, -my, mxy)]
    above = (np.abs([ours[name] for name in DESIGN]) - sampled) / sampled.max()
    assert ours["status"] == Status.OK
    assert (above > -1e-4).all()
    assert (above < 2e-4).all()


def test_an_upward_load_swaps_the_faces():
    case = {"aspect": 1.4, "edges": "CSSS", "load": "trapezoidal"}
    down = plates.solve("slab", **case, q_start=1, q_end=0.3)
    up = plates.solve("slab", **case, q_start=-1, q_end=-0.3)
    assert [up[n] for n in DESIGN] == pytest.approx([-down[n] for n in DESIGN[2:] + DESIGN[:2]])


def test_a_face_that_needs_no_bars_has_no_moment():
    cantilever = plates.solve("slab", aspect=1, edges="GCGF", nu=0)
    assert [cantilever[name] for name in DESIGN] == pytest.approx([0, 0, 0, -0.5], abs=1e-6)


def test_under_a_point_load_only_the_bottom_is_unbounded():
    found = plates.solve("slab", aspect=1, load="point", tol=1e-2)
    assert found["mx_bottom"] == found["my_bottom"] == math.inf
    assert found["mx_top"] == pytest.approx(-found["corner_force"] / 2, rel=1e-2)


def test_a_trapezoid_is_a_uniform_and_a_hydrostatic_load():
    case = {"aspect": 1.5, "edges": "CSSC", "at_x": 0.3, "at_y": 0.2}
    uniform, falling = (plates.solve("slab", **case, load=k) for k in ("uniform", "hydrostatic"))
    both = plates.solve("slab", **case, load="trapezoidal", q_end=0.4)
    for name in ("w_at", "mx_at", "my_at", "mx_edge"):
        assert both[name] == pytest.approx(0.4 * uniform[name] + 0.6 * falling[name], rel=2e-4)
    series = plates.solve("slab", aspect=1.5, load="trapezoidal", q_start=0, method="navier")
    assert abs(series["deviation"]) < 1e-5


def test_a_share_of_pressure_is_never_ignored():
    with pytest.raises(InputError, match="Give load trapezoidal"):
        plates.solve("slab", aspect=1, q_end=0.5)


def test_without_maxima_the_rest_is_the_same():
    found = plates.sweep("slab", {"maxima": [True, False]}, aspect=1.5, edges="CCSC")
    full, quick = (found.isel(maxima=index) for index in range(2))
    assert quick["status"] == Status.OK
    assert all(np.isnan(quick[name]) for name in (*DESIGN, "w_max", "w_max_x", "v_max", "phi"))
    for name in ("w_centre", "mx_centre", "my_edge"):
        assert quick[name] == pytest.approx(float(full[name]), rel=2e-4)
