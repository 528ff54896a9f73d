"""The ellipse, the triangle, and plane stress."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import simpson

import plates


def test_an_ellipse_lies_between_the_disc_and_the_strip():
    circle, disc = plates.solve("ellipse", aspect=1), plates.solve("disc_bending", edge="C")
    assert (circle["w_centre"], circle["mx_edge"]) == pytest.approx(
        (disc["w_centre"], disc["mr_edge"])
    )
    long = plates.solve("ellipse", aspect=100)
    assert (long["w_centre"], long["my_edge"]) == pytest.approx((16 / 384, -4 / 12), rel=1e-3)


def test_a_triangle_is_half_a_square_with_a_mirrored_load():
    def in_square(x, y):
        at = {"at_x": 1 / 3, "at_y": 1 / 3, "tol": 1e-3}
        return plates.solve("slab", aspect=1, load="point", load_x=x, load_y=y, **at)["w_at"]

    result = plates.solve("triangle", load="point", load_x=0.2, load_y=0.5)
    assert result["w_centre"] == pytest.approx(in_square(0.2, 0.5) - in_square(0.5, 0.8), rel=1e-4)


def test_the_triangles_two_loads_are_reciprocal():
    w = plates.field("triangle", 100, load="point").w.fillna(0)
    volume = float(w.integrate("x").integrate("y"))
    assert volume == pytest.approx(plates.solve("triangle")["w_centre"], rel=2e-4)


@given(st.floats(-3, 3), st.floats(0.05, 3))
def test_a_point_load_on_the_half_plane_gives_a_radial_stress(x, y):
    result, radial = plates.solve("plane_stress", x=x, y=y), 2 * y / (math.pi * (x**2 + y**2))
    assert result["sigma_x"] + result["sigma_y"] == pytest.approx(radial)
    assert result["tau_max"] == pytest.approx(radial / 2)


def test_a_strip_load_on_the_half_plane():
    angle = 2 * math.atan(0.5 / 0.4)
    result = plates.solve("plane_stress", y=0.4, load_width=1)
    assert result["sigma_y"] == pytest.approx((angle + math.sin(angle)) / math.pi)


@pytest.mark.parametrize("width", [0, 0.6])
def test_each_section_of_the_strip_carries_the_load(width):
    x = np.linspace(0, 4, 161)
    stress = plates.sweep("plane_stress", {"x": x}, y=0.3, body="strip", load_width=width)
    assert 2 * simpson(stress["sigma_y"].values, x=x) == pytest.approx(1, rel=1e-4)
