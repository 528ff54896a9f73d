"""A row of equal bays against the solver for any plate."""

import numpy as np
import pytest

import plates
from plates.mechanics.buckling import rigidity
from plates.mechanics.buckling.bays import as_row
from plates.mechanics.buckling.subpanels import weakest_subpanel
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.stress import Stress
from plates.status import Status


def ribs(count):
    return tuple(Stiffener(number / (count + 1)) for number in range(1, count + 1))


def random_row(seed):
    dice = np.random.default_rng(seed)
    count, spacing = int(dice.choice([1, 2, 3, 4, 7])), dice.uniform(0.3, 2.5)
    x, y = dice.uniform(-0.3, 1, 2) * (dice.random(2) < 0.5)
    load = Stress(x, x, y, y, dice.choice([-1.0, 1.0]))
    if seed % 2:
        plate = Plate(1 / (spacing * (count + 1)), load=load, longitudinal=ribs(count))
    else:
        plate = Plate(spacing * (count + 1), load=load, transverse=ribs(count))
    level = dice.uniform(0.9, 1) * weakest_subpanel(plate, 1e-4).value
    return plate._replace(load=Stress(), held=load.over(1 / level))


@pytest.mark.parametrize("seed", range(24))
def test_the_rigidity_its_error_and_its_mode_are_those_of_the_whole_plate(seed, monkeypatch):
    plate = random_row(seed)
    assert as_row(plate)
    ours, doubted = rigidity.least_rigidities([plate] * 2, [1e-4] * 2, [0.0, 1e-4])
    monkeypatch.setattr(rigidity, "as_row", lambda plate: None)
    whole, also_doubted = rigidity.least_rigidities([plate] * 2, [1e-6] * 2, [0.0, 1e-4])
    assert ours.status == Status.OK
    assert ours.value == pytest.approx(whole.value, rel=ours.error + whole.error)
    assert doubted.error - ours.error == pytest.approx(also_doubted.error - whole.error, rel=1e-2)
    x, y = np.linspace(0, plate.aspect, 41), np.linspace(0, 1, 41)
    one, other = (each.mode.deflection(x, y, plate.aspect).ravel() for each in (ours, whole))
    assert abs(one @ other) == pytest.approx(np.linalg.norm(one) * np.linalg.norm(other), rel=1e-4)


def test_unlike_rows_may_be_solved_together():
    rows = [random_row(seed) for seed in range(6)]
    rows.insert(0, Plate(1.0, held=Stress(5, 5), transverse=ribs(1)))
    together = rigidity.least_rigidities(rows, [1e-4] * 7, [0.0] * 7)
    alone = [rigidity.least_rigidities([row], [1e-4], [0.0])[0] for row in rows]
    assert [each.value for each in together] == pytest.approx([e.value for e in alone], rel=1e-9)


@pytest.mark.parametrize(
    "change",
    [
        {"edges": "CSCS"},
        {"foundation": 1.0},
        {"held": Stress(1, -1, shear=20)},
        {"longitudinal": ribs(1)},
        {"transverse": (Stiffener(0.4), Stiffener(0.6))},
        {"transverse": (Stiffener(0.5, torsion=1.0),)},
        {"transverse": (Stiffener(0.5, area=0.1),)},
    ],
)
def test_no_other_plate_is_taken_for_a_row(change):
    plate = Plate(2.0, held=Stress(shear=20), transverse=ribs(2))
    assert as_row(plate)
    assert not as_row(plate._replace(**change))


def test_a_row_that_needs_no_rigidity_or_is_past_any_says_so():
    shears = 3.0, 30.0
    webs = [Plate(2.0, held=Stress(shear=each), transverse=ribs(1)) for each in shears]
    strong, weak = rigidity.least_rigidities(webs, [1e-4] * 2, [0.0] * 2)
    assert (strong.value, strong.status, weak.status) == (0, Status.OK, Status.UNREACHABLE_RIGIDITY)


def test_webs_that_share_their_bays_keep_their_own_values():
    counts = [1, 2, 5, 40]  # the last is too long for dense matrices
    swept = plates.sweep("min_rigidity", {"stiffeners": counts}, panel_aspect=0.4)
    alone = [plates.solve("min_rigidity", stiffeners=n, panel_aspect=0.4) for n in counts]
    assert swept["gamma_min"].values == pytest.approx([r["gamma_min"] for r in alone], rel=1e-9)
