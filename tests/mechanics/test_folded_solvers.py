"""The fast solvers of a folded plate, against its plain ones."""

import numpy as np
import pytest

from plates.mechanics.folded import polynomials, roots
from plates.mechanics.folded.buckling import buckle_together
from plates.mechanics.folded.energy import added, strain_energy, stress_work
from plates.mechanics.folded.mesh import Plan, hinged_factor, plan_space
from plates.mechanics.stress import Stress
from plates.models.declare.real_panel import panel_of
from plates.studies.data.grid import make_grid

SECTIONS = ["flat 90x10", "flat 160x14", "angle 120x70x10", "tee 180x8x80x12"]


def random_panel(dice, **more):
    count = int(dice.integers(1, 4))
    point = {"a": dice.uniform(1200, 3500), "b": (count + 1) * dice.uniform(400, 700)}
    point |= {"t": dice.uniform(8, 18), "n_longitudinal": count, "sigma_x": 1}
    point |= {"longitudinal_section": str(dice.choice(SECTIONS))}
    return panel_of(make_grid("stiffened_panel", {}, point | more).fixed).folded()


def seeds(quick, count):
    return [pytest.param(n, marks=[pytest.mark.slow] * (n >= quick)) for n in range(count)]


@pytest.mark.parametrize("seed", seeds(3, 9))
def test_the_hinged_waves_and_their_lines_find_what_a_sparse_factor_finds(seed, monkeypatch):
    dice = np.random.default_rng(seed)
    crossing = {"n_transverse": 1 + seed % 2, "transverse_section": str(dice.choice(SECTIONS))}
    edges = str(dice.choice(["CSCS", "CCSF", "SSCC"] + ["SSSS"] * bool(seed % 3)))
    panel = random_panel(dice, edges=edges, **(crossing if seed % 3 else {}))
    across = dice.uniform(-0.2, 0.4)
    load = Stress(1.0, dice.uniform(-1, 1), across, across, 0.5 * (seed % 4 == 1))
    plan = Plan(panel, (load.over(0.6 / hinged_factor(panel, load)),), 2.0, seed % 4 == 2)
    space = plan_space(plan, 0)
    (found,) = roots.load_roots(space, [load], 1, 1e-4, [None])
    root = found.values[0]

    def is_stable(share):
        work = stress_work(space.section, load)
        return bool(space.inverse(added(strain_energy(space.section), -share * root, work)))

    assert load.shear or (is_stable(0.97) and not is_stable(1.03))
    monkeypatch.setattr(space, "_has_waves", False)
    assert isinstance(space, polynomials.Polynomials)
    assert is_stable(1 - 2e-5)
    assert not is_stable(1 + 2e-5)


@pytest.mark.parametrize("seed", seeds(2, 8))
def test_loads_together_give_what_each_gives_alone_across_changes_of_mode(seed, monkeypatch):
    dice = np.random.default_rng(seed)
    panel, psi = random_panel(dice), dice.uniform(-1.5, 1)
    angles = np.linspace(0, 0.6 * np.pi, 8)
    if seed % 2:
        loads = [Stress(np.cos(x), psi * np.cos(x), 0.0, 0.0, np.sin(x)) for x in angles]
    else:
        loads = [Stress(np.cos(x), psi * np.cos(x), np.sin(x), np.sin(x)) for x in angles]
    together = buckle_together(panel, loads, 1e-3)
    monkeypatch.setattr(roots, "condensed", lambda *_: None)
    for load, found in zip(loads, together, strict=True):
        (alone,) = buckle_together(panel, [load], 2e-5)
        assert (found.status, alone.status) == (0, 0)
        assert abs(found.factor / alone.factor - 1) <= found.error + alone.error
        assert found.local == pytest.approx(alone.local, rel=2e-3)
        assert found.overall == pytest.approx(alone.overall, rel=5e-3)
    assert len({(each.mode.half_waves, each.mode.features.kind) for each in together}) > 1
