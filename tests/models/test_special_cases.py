"""Nádai's closed forms, longitudinal stiffeners, patch loads, interaction and the code curves."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import plates
from plates.codes.aisc360 import formulae as aisc360
from plates.codes.en1993 import formulae as en1993
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.series.plane_stress import strip_harmonics


def k(model="panel", **parameters):
    result = plates.solve(model, **parameters)
    assert result["status"] == 0
    return result["k"]


@given(st.floats(0.2, 5), st.floats(-0.5, 2))
def test_biaxial_compression(aspect, ratio):
    waves = [((m / aspect) ** 2, n**2) for m in range(1, 30) for n in range(1, 15)]
    exact = min((x + y) ** 2 / (x + ratio * y) for x, y in waves if x + ratio * y > 0)
    assert k(aspect=aspect, sigma_x=1, sigma_y=ratio) == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize("aspect", [0.5, 1, 2])
@pytest.mark.parametrize(("edges", "width"), [("SCSC", 0.5), ("SSSC", 1)])
def test_reissner(aspect, edges, width):
    """Nádai §60, eq. 37, and its odd counterpart."""

    def determinant(second):
        first = math.sqrt(second**2 + 2 * (math.pi / aspect) ** 2)
        tanh, sin, cos = (
            math.tanh(first * width),
            math.sin(second * width),
            math.cos(second * width),
        )
        return (
            first * tanh * cos + second * sin
            if edges == "SCSC"
            else first * sin - second * tanh * cos
        )

    second = brentq(determinant, math.pi, 2 * math.pi if edges == "SCSC" else 1.5 * math.pi)
    exact = (second**2 * aspect / math.pi**2 + 1 / aspect) ** 2
    ours = k(aspect=aspect, edges=edges, sigma_x=1, held_half_waves=1, tol=1e-7)
    assert ours == pytest.approx(exact, rel=1e-7)


def test_strip_in_shear_buckles_at_its_best_wavelength():
    free = plates.solve("panel", aspect="inf", tau=1)
    lengths = free["half_wavelength"] * np.array([0.9, 1, 1.1])
    held = plates.sweep("panel", {"held_half_wavelength": lengths}, aspect="inf", tau=1).k.values
    assert held[1] == pytest.approx(free["k"], rel=1e-5)
    assert held.argmin() == 1


@given(st.floats(0.6, 2.6), st.floats(0, 0.2))
def test_central_stiffener_needs_the_rigidity_of_the_exact_series(aspect, delta):
    least = plates.solve(
        "longitudinal_rigidity", aspect=aspect, longitudinal_at=0.5, delta_l=delta, sigma_x=1
    )
    level = min((m / aspect + 4 * aspect / m) ** 2 for m in range(1, 12))
    n = np.arange(1, 4001, 2)

    def needed(x):
        flexibility = 2 * np.sum(1 / ((x + n**2) ** 2 - level * x))
        return level * delta / x - 1 / (flexibility * x**2) if level * x > (x + 1) ** 2 else 0

    assert least["k"] == pytest.approx(level, rel=1e-7)
    exact = max(needed((m / aspect) ** 2) for m in range(1, 12))
    assert least["gamma_min"] == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize("load", [{"tau": 1}, {"sigma_x": 1, "psi": -1, "delta_l": 0.1}])
def test_minimum_rigidity_reaches_its_level(load):
    case = {"aspect": 1.4, "longitudinal_at": [0.25, 0.6], **load}
    least = plates.solve("longitudinal_rigidity", **case)
    assert k(**case, gamma_l=least["gamma_min"]) == pytest.approx(least["k"], rel=2e-4)


def test_best_position_beats_every_other():
    load = {"aspect": 1.5, "sigma_x": 1, "psi": -1}
    best = plates.solve("stiffener_position", **load, gamma=20)
    scan = plates.sweep("panel", {"longitudinal_at": np.arange(1, 50) / 50}, **load, gamma_l=20)
    assert scan.k.max() <= best["k"] * (1 + 1e-4)
    assert k(**load, gamma_l=20, longitudinal_at=best["position"]) == pytest.approx(
        best["k"], rel=1e-4
    )


def test_strip_stresses_carry_the_beam_moment_and_shear():
    y, weights = gauss(np.linspace(0, 1, 9), 12)
    alpha = np.array([0.1, 2.0, 30.0])
    n_x, _, n_xy = strip_harmonics(alpha, 0.0, 1.0, y)
    assert n_x @ weights == pytest.approx(0, abs=1e-8)
    assert n_x @ (weights * y) == pytest.approx(1 / alpha**2, rel=1e-8)
    assert n_xy @ weights == pytest.approx(1 / alpha, rel=1e-8)


def test_opposite_patches_over_the_whole_edge_are_a_uniform_stress():
    patch = k("patch_load", aspect=1.5, patch_length=1, reaction="opposite", edges="SCSC")
    assert patch == pytest.approx(1.5 * k(aspect=1.5, sigma_y=1, edges="SCSC"), rel=1e-4)


def test_patch_is_mirror_symmetric_and_worst_when_short():
    left, right = (k("patch_load", aspect=1.5, patch_length=0.2, patch_at=x) for x in (0.3, 0.7))
    assert left == pytest.approx(right, rel=1e-4)
    assert (
        np.diff(plates.sweep("patch_load", {"patch_length": [0, 0.3, 1]}, aspect=1).k) > 0
    ).all()


@given(st.floats(0.5, 3), st.floats(-2, 2), st.floats(-1, 0.4), st.floats(-1, 1))
def test_interaction_lies_on_the_panel_surface(aspect, sigma_x, sigma_y, psi):
    held = {"aspect": aspect, "sigma_x": sigma_x, "sigma_y": sigma_y, "psi": psi}
    assert k(**held, tau=k("interaction", **held)) == pytest.approx(1, rel=5e-4)


@pytest.mark.parametrize("psi", [1, 0.5, 0, -0.5, -1, -2])
def test_code_table_for_internal_elements_fits_the_solver(psi):
    assert en1993.internal_k(psi) == pytest.approx(k(aspect="inf", sigma_x=1, psi=psi), rel=0.01)


@pytest.mark.parametrize("psi", [1, 0, -1])
@pytest.mark.parametrize("edges", ["SFSS", "SSSF"])
def test_code_table_for_outstands_fits_the_solver(psi, edges):
    ours = k(aspect=50, sigma_x=1, psi=psi, edges=edges)
    assert en1993.outstand_k(psi, edges == "SFSS") == pytest.approx(ours, rel=0.015)


@given(st.floats(0.3, 6))
def test_code_shear_formulae_fit_the_solver(aspect):
    ours = k(aspect=aspect, tau=1)
    assert en1993.shear_k(aspect) == pytest.approx(ours, rel=0.04)
    assert aisc360.shear_k(aspect) == pytest.approx(ours, rel=0.1)
