"""The fast solvers of a folded plate, against its plain ones."""

import numpy as np
import pytest
from numpy.random import PCG64

from plates.mechanics.folded import coupled, polynomials, roots
from plates.mechanics.folded.buckling import buckle_locally, buckle_together, lowest_few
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


@pytest.mark.parametrize("noise", seeds(2, 12))
def test_the_one_search_of_a_clamped_panel_tells_two_close_modes_apart(noise, monkeypatch):
    """They lie 0.15% apart, and some starts hardly excite the lower one."""
    monkeypatch.setattr(np.random, "default_rng", lambda _: np.random.Generator(PCG64(noise)))
    point = {"a": 1215, "b": 2777, "t": 9, "edges": "SCSC", "tau": 1, "transverse_at": 0.73}
    point |= {"transverse_section": "tee 400x8x150x20"}
    panel = panel_of(make_grid("stiffened_panel", {}, point).fixed).folded()
    loads = [Stress(-127.0, -127.0, shear=75.0)]
    ((found,),), ((first, _),) = (lowest_few(panel, loads, 1e-3, count) for count in (1, 2))
    assert abs(found.factor / first.factor - 1) <= found.error + first.error


def random_loads(dice, count, shear):
    ends, shears = dice.uniform(-1, 1, count), shear * dice.uniform(0.05, 1, count)
    return [Stress(1.0, end, shear=tau) for end, tau in zip(ends, shears, strict=True)]


@pytest.mark.parametrize("seed", seeds(2, 8))
def test_without_shear_the_waves_that_are_solved_hold_the_lowest_root(seed, monkeypatch):
    dice = np.random.default_rng(seed)
    panel, loads = random_panel(dice), random_loads(dice, 5, shear=0)
    raised = tuple(load.over(0.5 / hinged_factor(panel, load)) for load in loads)
    space, none = plan_space(Plan(panel, raised, 3.0, False), 0), [None] * len(loads)

    def solved():
        lowest = roots.load_roots(space, loads, 1, 1e-6, none)
        held = np.array([0.9 * each.values[0] for each in lowest])
        struts = roots.strut_roots(space, loads, held, 1e-6, none)
        rivals = [roots.rival_waves(space, *each) for each in zip(loads, lowest, strict=True)]
        return [each.values[0] for each in (*lowest, *struts)], rivals

    values, rivals = solved()
    monkeypatch.setattr(roots, "condensed", lambda *_: None)
    assert solved() == (pytest.approx(values, rel=1e-7), rivals)


@pytest.mark.parametrize("modulus", [1e-45, 2.1e5, 1e45])
def test_single_precision_gives_the_same_roots_or_leaves_them_to_double(modulus, monkeypatch):
    dice = np.random.default_rng(1)
    panel, loads = random_panel(dice)._replace(modulus=modulus), random_loads(dice, 4, shear=1)
    raised = tuple(load.over(0.5 / hinged_factor(panel, load)) for load in loads)
    space, found = plan_space(Plan(panel, raised, 3.0, False), 0), []
    for products in (0, np.inf):
        monkeypatch.setattr(coupled, "_MANY_PRODUCTS", products)
        found.append([x.values[0] for x in roots.load_roots(space, loads, 1, 1e-3, [None] * 4)])
    assert found[0] == pytest.approx(found[1], rel=1e-6, abs=0)


@pytest.mark.parametrize("seed", seeds(2, 8))
def test_a_held_factor_that_is_not_refined_lies_on_the_right_side_of_its_range(seed):
    dice = np.random.default_rng(seed)
    panel, loads = random_panel(dice), random_loads(dice, 3, shear=seed % 2)
    exact = np.array([each.factor for each in buckle_locally(panel, loads, 1e-4)])
    bounds = [each.local_at_most for each in buckle_together(panel, loads, 1e-3, separate=False)]
    assert (bounds >= exact * (1 - 1e-4)).all()
    for low, high in ((0.3, 0.4), (0.7, 0.8), (0.9, 0.99), (0.98, 1.02), (1.01, 1.05)):
        ranges = [(low * each, high * each) for each in exact]
        found = [each.factor for each in buckle_locally(panel, loads, 1e-3, ranges)]
        assert np.clip(found / exact, low, high) == pytest.approx(np.clip(1, low, high), rel=1e-3)
