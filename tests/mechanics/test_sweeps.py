"""Sweeps in a reduced basis, against single solves."""

import numpy as np
import pytest

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.buckling.sweeps import swept_factors
from plates.mechanics.numerics.eigenproblems import Pencils
from plates.mechanics.numerics.reduced_basis import reduced_roots
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.stress import Stress

slow = pytest.mark.slow


def webs(dice):
    for aspect, gamma in zip(dice.uniform(1, 3, 700), 10 ** dice.uniform(-1, 2, 700), strict=True):
        ribs = tuple(Stiffener(at, gamma) for at in (1 / 3, 2 / 3))
        yield Plate(aspect, load=Stress(shear=1.0), transverse=ribs)


def girders(dice):
    for aspect, gamma, bending in dice.uniform((1, 1, 0.5), (2.6, 20, 2), (1600, 3)):
        load = Stress(bending, -bending, shear=1.0)
        yield Plate(aspect, load=load, longitudinal=(Stiffener(0.3, gamma, 0.05),))


def clamped(dice):
    for aspect, across in dice.uniform((2.5, -0.3), (5, 0.4), (900, 2)):
        yield Plate(aspect, "CCCC", load=Stress(1.0, 1.0, across, across, 0.2))


@pytest.mark.parametrize(
    "kind", [webs, pytest.param(girders, marks=slow), pytest.param(clamped, marks=slow)]
)
def test_a_sweep_across_many_changes_of_mode_is_within_its_errors(kind):
    plates = list(kind(np.random.default_rng(1)))
    count = len(plates)
    swept = swept_factors(Family(plates), np.arange(count), np.full(count, 1e-4), True)
    assert len(swept) > 0.9 * count
    shapes = [each.features for each in swept.values()]
    assert len({(each.half_waves, each.stiffener_deflection > 0.2) for each in shapes}) >= 3
    rows = sorted(swept)[:: 7 if kind is webs else 4]
    alone = buckling_factors([plates[row] for row in rows], [1e-6] * len(rows))
    for row, exact in zip(rows, alone, strict=True):
        assert abs(swept[row].value / exact.value - 1) <= swept[row].error <= 1e-4
        moved = swept[row].features.stiffener_deflection
        assert moved == pytest.approx(exact.features.stiffener_deflection, abs=0.03)


@pytest.mark.parametrize("seed", range(3))
def test_a_mode_that_governs_only_between_the_anchors_is_not_missed(seed):
    """Uncoupled modes, each the lowest in a narrow range, which no residual can point to."""
    dice, size = np.random.default_rng(seed), 120
    centres = np.r_[np.geomspace(0.1, 10, 24), np.ones(size - 24)]
    heights = np.r_[dice.uniform(1, 1.02, 24), np.linspace(3, 300, size - 24)]
    turn = np.linalg.qr(dice.standard_normal((size, size)))[0]
    terms = (heights * centres**3, heights / centres**3, np.ones(size))
    matrices = np.array([turn * term @ turn.T for term in terms])
    places = np.geomspace(0.1, 10, 1500)
    factors = np.c_[places**-3, places**3, np.ones(len(places))]
    found = reduced_roots([Pencils(matrices, 2)], factors, np.full(len(places), 1e-5))
    exact = (factors[:, :2] @ terms[:2]).min(axis=1)
    settled = np.isfinite(found.values)
    assert settled.mean() > 0.9
    assert np.all(abs(found.values / exact - 1)[settled] <= found.errors[settled])
