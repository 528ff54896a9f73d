"""`mode_number` and `psi_y` of `panel`, on each solver."""

import math

import pytest

import plates
from plates.errors import InputError
from plates.mechanics.rectangle.solvers.dense import Symmetry
from plates.status import Status


def factors(count, **case):
    found = plates.sweep("panel", {"mode_number": list(range(1, count + 1))}, **case)
    assert (found["status"] == Status.OK).all()
    return found["k"].values


def navier_factors(aspect, sigma_y):
    waves = [((m / aspect) ** 2, n**2) for m in range(1, 60) for n in range(1, 20)]
    return sorted((p + q) ** 2 / (p + sigma_y * q) for p, q in waves if p + sigma_y * q > 0)


@pytest.mark.parametrize(("aspect", "sigma_y"), [(1, 0), (1, 1), (2**0.5, 0), (7, 0.3), (0.4, -2)])
def test_hinged_plate_in_closed_form(aspect, sigma_y):
    found = factors(9, aspect=aspect, sigma_x=1, sigma_y=sigma_y)
    assert found == pytest.approx(navier_factors(aspect, sigma_y)[:9], rel=1e-4)


@pytest.mark.parametrize("banded", [False, True])
def test_equal_roots_count_once_each(banded, monkeypatch):
    if banded:
        monkeypatch.setattr(Symmetry, "fits", lambda *_, **__: False)
    # A stiffener of no consequence keeps the plate from the solver for sine waves.
    found = factors(7, aspect=1, sigma_x=1, sigma_y=1, transverse_at=0.5, gamma_t=1e-12)
    assert found == pytest.approx([2, 5, 5, 8, 10, 10, 13], rel=1e-4)


def test_a_held_wave_counts_the_modes_across():
    expected = [(4 + n**2) ** 2 / 4 for n in (1, 2, 3)]
    assert factors(3, aspect=1, sigma_x=1, held_half_waves=2) == pytest.approx(expected, rel=1e-4)
    strip = factors(3, aspect=math.inf, sigma_x=1, held_half_wavelength=0.5)
    assert strip == pytest.approx(expected, rel=1e-4)


def test_a_sheared_strip_has_rising_modes():
    first, second = factors(2, aspect=math.inf, tau=1, held_half_wavelength=1.25)
    assert first == pytest.approx(5.336, rel=1e-3)
    assert second > 2 * first


@pytest.mark.parametrize(
    ("aspect", "psi", "edges", "mode"),
    [(1.5, -1, "SSSS", 1), (0.6, 0, "CSSF", 2), (9, -3, "SSSS", 1), (1, 0.2, "CSCS", 4)],
)
def test_a_varying_sigma_y_is_a_varying_sigma_x_turned(aspect, psi, edges, mode):
    turned = plates.solve(
        "panel",
        aspect=1 / aspect,
        edges=edges[1::-1] + edges[:1:-1],
        sigma_x=1,
        psi=psi,
        mode_number=mode,
        tol=1e-6,
    )
    ours = plates.solve("panel", aspect=aspect, edges=edges, sigma_y=1, psi_y=psi, mode_number=mode)
    assert ours["status"] == Status.OK
    assert ours["k"] == pytest.approx(turned["k"] / aspect**2, rel=ours["error"] + turned["error"])


def test_tension_at_one_end_may_be_compression_at_the_other():
    found = plates.sweep("panel", {"psi_y": [1, 0, -1]}, aspect=1, sigma_y=-1)
    assert found["status"].values.tolist() == [Status.NEVER_BUCKLES] * 2 + [Status.OK]
    assert found["k"].values[2] == pytest.approx(25.53, rel=1e-3)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"aspect": math.inf, "mode_number": 2}, "cannot be counted"),
        ({"aspect": math.inf, "psi_y": 0}, "no ends"),
        ({"aspect": 1, "psi_y": 0, "held_half_waves": 1}, "one sine wave"),
    ],
)
def test_what_has_no_meaning_is_refused(case, message):
    with pytest.raises(InputError, match=message):
        plates.solve("panel", sigma_y=1, **case)
