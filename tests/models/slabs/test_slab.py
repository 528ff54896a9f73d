"""Slabs in bending, against closed forms, the classical series and the laws that any slab obeys."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import simpson

import plates
from plates.status import Status

MOMENTS = ("mx_centre", "my_centre", "mx_edge", "my_edge")
aspects, poisson = st.floats(0.5, 2.5), st.floats(0, 0.45)


def slab(**parameters):
    result = plates.solve("slab", **parameters)
    assert result["status"] == Status.OK
    return result


def assert_same(one, other, rel):
    assert one["w_centre"] == pytest.approx(other["w_centre"], rel=rel)
    scale = max(abs(other[name]) for name in MOMENTS)
    assert [one[n] for n in MOMENTS] == pytest.approx([other[n] for n in MOMENTS], abs=rel * scale)


@given(aspects, poisson)
def test_sine_load_in_closed_form(aspect, nu):
    result, along = slab(aspect=aspect, nu=nu, load="sine"), 1 / aspect**2
    w = 1 / (math.pi**4 * (along + 1) ** 2)
    assert result["w_max"] == pytest.approx(w, rel=1e-6)
    assert (result["w_max_x"], result["w_max_y"]) == pytest.approx((aspect / 2, 0.5), abs=1e-4)
    assert result["my_max"] == pytest.approx(math.pi**2 * w * (1 + nu * along), rel=1e-5)
    assert result["corner_force"] == pytest.approx(2 * (1 - nu) * math.pi**2 * w / aspect, rel=1e-5)
    assert result["vy_edge"] == pytest.approx(math.pi**3 * w * (1 + (2 - nu) * along), rel=1e-4)


@given(aspects, poisson, st.sampled_from(["uniform", "hydrostatic"]), st.data())
@settings(max_examples=12)
def test_the_single_series_agrees(aspect, nu, load, data):
    one, other = (data.draw(st.sampled_from("SCF")) for _ in range(2))
    case = {"aspect": aspect, "nu": nu, "load": load, "edges": f"S{one}S{other}"}
    assert_same(slab(**case), slab(**case, method="single_series", terms=400), rel=1e-4)


@pytest.mark.parametrize(
    "load",
    [
        {"load": "hydrostatic", "foundation": 500},
        {"load": "patch", "patch_a": 0.4, "patch_b": 0.2, "load_x": 0.45, "load_y": 0.55},
        {"load": "line", "load_y": 0.2},
        {"load": "line_y", "load_x": 0.8},
    ],
)
def test_naviers_series_agrees(load):
    assert_same(
        slab(aspect=1.5, **load), slab(aspect=1.5, **load, method="navier", terms=1000), 1e-4
    )


def test_finite_differences_converge_with_the_square_of_the_step():
    coarse, fine = (
        slab(aspect=1.5, edges="CCSC", method="finite_difference", intervals=count)["deviation"]
        for count in (24, 48)
    )
    assert coarse / fine == pytest.approx(4, rel=0.02)


@pytest.mark.parametrize("edges", ["SSSS", "CCCC", "SCSF"])
@pytest.mark.parametrize(("load", "total"), [("uniform", 1.5), ("hydrostatic", 0.75)])
def test_reactions_balance_the_load(edges, load, total):
    field = plates.field("slab", 401, aspect=1.5, edges=edges, load=load, tol=1e-6)
    sides = [field.vx[0], field.vy[:, 0], -field.vx[-1], -field.vy[:, -1]]
    along = sum(simpson(side.values, x=side[side.dims[0]].values) for side in sides)
    twist = field.mxy.values[[0, -1, -1, 0], [0, 0, -1, -1]]
    assert along + 2 * twist @ [1, -1, 1, -1] == pytest.approx(total, rel=1e-3)


def test_a_foundation_carries_the_whole_load_of_a_free_slab():
    patch = {"load": "patch", "patch_a": 0.4, "patch_b": 0.4, "load_x": 0.3}
    w = plates.field("slab", aspect=2, edges="FFFF", foundation=200, tol=1e-3, **patch).w
    assert 200 * simpson(simpson(w.values, x=w.y.values), x=w.x.values) == pytest.approx(1, 1e-5)


@pytest.mark.parametrize(
    "plate", [{"edges": "CSSF"}, {"longitudinal_at": 0.5, "gamma_l": 3, "ortho_y": 2, "tau": 2}]
)
def test_maxwells_reciprocity(plate):
    def influence(load, at):
        places = dict(zip(("load_x", "load_y", "at_x", "at_y"), (*load, *at), strict=True))
        return slab(aspect=1.3, load="point", tol=1e-2, **places, **plate)["w_at"]

    one, other = (0.3, 0.25), (0.6, 0.8)
    assert influence(one, other) == pytest.approx(influence(other, one), rel=1e-4)


def test_a_moment_is_the_limit_of_two_forces():
    place = {"aspect": 1.2, "load_y": 0.4, "at_x": 0.8, "tol": 1e-3}
    ahead, behind = (slab(load="point", load_x=0.3 + d, **place)["w_at"] for d in (2e-3, -2e-3))
    couple = slab(load="moment", load_x=0.3, **place)["w_at"]
    assert couple == pytest.approx((ahead - behind) / (4e-3 * 1.2), rel=1e-3)


def test_the_moment_under_a_point_load_is_infinite():
    result = slab(aspect=1, load="point")
    assert result["w_centre"] == pytest.approx(0.01160084, rel=1e-4)
    assert result["mx_centre"] == result["m1_max"] == result["q_max"] == math.inf
    assert (result["mx_max_x"], result["mx_max_y"]) == (0.5, 0.5)
    assert plates.field("slab", aspect=1, load="point").mx.sel(x=0.5, y=0.5) == math.inf


def test_strips_and_half_strips():
    assert slab(aspect="inf")["my_centre"] == pytest.approx(1 / 8, rel=1e-4)
    assert slab(aspect="inf", edges="CSCS")["mx_edge"] == pytest.approx(-1 / 8, rel=1e-4)
    cantilever = slab(aspect="inf", edges="GCGF")
    assert (cantilever["w_max"], cantilever["my_edge"]) == pytest.approx((1 / 8, -1 / 2), rel=1e-4)
    under_load = 7 * 1.2020569 / (16 * math.pi**3)  # with ζ(3)
    assert slab(aspect="inf", load="point")["w_centre"] == pytest.approx(under_load, rel=1e-4)


def test_a_temperature_gradient():
    clamped = slab(aspect=1.4, edges="CCCC", load="thermal")
    assert (clamped["w_max"], clamped["mx_centre"]) == pytest.approx((0, -1.3), abs=1e-6)
    hinged = slab(aspect=1, load="thermal")
    # The deflection solves Poisson's equation, as a twisted square bar's stress function does.
    assert hinged["w_centre"] == pytest.approx(1.3 * 0.0736714, rel=1e-4)
    assert hinged["mxy_max"] == math.inf


@given(st.floats(-10, 3.9))
def test_in_plane_stress_magnifies_the_deflection(stress):
    result = slab(aspect=1, load="sine", sigma_x=stress)
    assert result["w_centre"] == pytest.approx(1 / (math.pi**4 * (4 - stress)), rel=1e-4)


@pytest.mark.parametrize("stress", [4, 4.5, 100])
def test_a_buckled_slab_is_flagged(stress):
    result = plates.solve("slab", aspect=1, sigma_x=stress)
    assert result["status"] == Status.BUCKLED_BY_HELD_LOAD
    assert math.isnan(result["w_centre"])


def test_a_rigid_rib_makes_two_clamped_fields():
    ribbed = slab(aspect=2, transverse_at=0.5, gamma_t="inf", at_x=0.25)
    single = slab(aspect=1, edges="CSSS")
    assert ribbed["w_at"] == pytest.approx(single["w_centre"], rel=1e-4)
    assert ribbed["mx_centre"] == pytest.approx(single["mx_edge"], rel=2e-4)


@given(aspects, st.text("SC", min_size=4, max_size=4))
def test_turning_the_slab_swaps_its_moments(aspect, edges):
    one = slab(aspect=aspect, edges=edges)
    other = slab(aspect=1 / aspect, edges=edges[1] + edges[0] + edges[3] + edges[2])
    assert one["mx_max"] == pytest.approx(other["my_max"] * aspect**2, rel=3e-4)


@pytest.mark.parametrize(
    "case", [{"edges": "CCCF"}, {"edges": "CSSS", "load": "line", "load_y": 0.3}, {"edges": "CCSS"}]
)
def test_the_error_covers_the_moments(case):
    rough, fine = (slab(aspect=1.2, **case, tol=tol) for tol in (1e-2, 1e-4))
    names = (*MOMENTS, "mx_min", "my_max", "mxy_max")
    scale = max(abs(fine[name]) for name in names)
    assert all(abs(rough[name] - fine[name]) <= rough["error"] * scale for name in names)


def test_each_edge_has_its_own_restraint():
    springs = plates.solve("restrained_slab", flexibility=[0, "inf", "inf", 0], aspect=1.5)
    fixed = slab(aspect=1.5, edges="CSSC")
    assert (springs["m_field"], springs["mx_edge"]) == pytest.approx(
        (fixed["my_centre"], fixed["mx_edge"]), rel=2e-4
    )
    panel = {"aspect": 1.5, "sigma_x": 1}
    assert plates.solve("panel", edges="EEEE", restraint=[0, "inf", 0, 0], **panel)[
        "k"
    ] == pytest.approx(plates.solve("panel", edges="SCSS", **panel)["k"], rel=2e-4)


@given(st.floats(0, 20))
@settings(max_examples=6)
def test_a_long_restrained_slab_is_ritters_beam(flexibility):
    result = plates.solve("restrained_slab", flexibility=flexibility, aspect="inf")
    edge = -1 / (12 * (1 + flexibility))
    assert (result["m_edge"], result["m_field"]) == pytest.approx((edge, 1 / 8 + edge), abs=2e-5)


def test_ritters_polynomial_is_within_3_per_cent():
    axes = {"flexibility": [0, 0.25, 1, 5, "inf"]}
    assert plates.sweep("restrained_slab", axes, method="ritter")["error"].max() < 0.03


@pytest.mark.parametrize(("aspect", "column"), [(1, 0.2), (1.6, 0.1)])
def test_a_flat_slab_against_lewes_double_series(aspect, column):
    m, n = np.meshgrid(np.arange(-1500, 1501) / aspect, np.arange(-1500, 1501), sparse=True)
    squared = (2 * np.pi) ** 2 * (m**2 + n**2)
    w = -np.sinc(m * column) * np.sinc(n * column) / np.where(squared, squared, np.inf) ** 2
    centre = np.cos(np.pi * m * aspect) * np.cos(np.pi * n)
    mx = (2 * np.pi) ** 2 * (m**2 + 0.3 * n**2) * w
    result = plates.solve("flat_slab", aspect=aspect, column=column)
    assert [result[name] for name in ("w_centre", "mx_centre", "mx_column")] == pytest.approx(
        [(w * (centre - 1)).sum(), (mx * centre).sum(), mx.sum()], rel=1e-4
    )


def test_a_point_column_has_an_infinite_moment():
    assert plates.solve("flat_slab", aspect=1)["mx_column"] == -math.inf


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"edges": "FFFF"}, "mechanism"),
        ({"edges": "SFFF"}, "mechanism"),
        ({"load": "point", "load_x": 1.2}, "off the plate"),
        ({"load": "patch", "patch_a": 0.5, "patch_b": 0.5, "load_y": 0.1}, "off the plate"),
        ({"load": "patch"}, "patch_a and patch_b"),
        ({"edges": "CCCC", "method": "navier"}, "converged, finite_difference"),
    ],
)
def test_refusals(parameters, message):
    with pytest.raises(ValueError, match=message):
        plates.solve("slab", aspect=1, **parameters)


def test_a_sweep_gives_what_its_points_give_alone():
    axes = {"aspect": [0.8, 1.9], "load": ["uniform", "hydrostatic"], "sigma_x": [0, 2, 30]}
    swept = plates.sweep("slab", axes | {"at_x": [0.2, 0.5]}, edges="CSCS")
    for index in np.ndindex(swept["status"].shape):
        point = swept.isel(dict(zip(swept["status"].dims, index, strict=True)))
        alone = plates.solve("slab", edges="CSCS", **{n: c.item() for n, c in point.coords.items()})
        names = ("status", "w_at", "mx_max", "mx_max_x", "mxy_max", "mxy_max_y", "v_max")
        assert [point[name].item() for name in names] == pytest.approx(
            [alone[name] for name in names], rel=1e-6, nan_ok=True
        )


@pytest.mark.parametrize("case", [{"edges": "CCCC"}, {"edges": "SCSS", "load": "hydrostatic"}])
def test_no_point_of_the_field_exceeds_the_maxima(case):
    result, field = slab(aspect=2.3, **case), plates.field("slab", 401, aspect=2.3, **case)
    found = np.array([field.mx.max(), field.my.min(), abs(field.mxy).max(), field.m1.max()])
    reported = [result[name] for name in ("mx_max", "my_min", "mxy_max", "m1_max")]
    assert reported == pytest.approx(found, rel=2e-4)
    assert all(abs(top) >= abs(seen) - 1e-9 for top, seen in zip(reported, found, strict=True))
