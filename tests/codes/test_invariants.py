"""What must hold for every stiffened panel: mirrors, turning, and no jump anywhere."""

import random

import pytest
from jumps import seeds, steepest_step

from plates.codes.en1993 import reduction
from plates.codes.en1993.reduced_stress.critical import Solver, _least_held_shear
from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import Design
from plates.mechanics.stress import Stress
from plates.structure.panel import Panel, Rib
from plates.structure.sections import read_section

CHOICES = {name: column.default for name, column in ReducedStress.columns.items()}
SECTIONS = ("flat 60x8", "flat 100x10", "2 flat 90x10", "flat 160x16", "tee 120x10x60x12")
FAMILIES = ("longitudinal", "transverse")


def random_panel(seed, families=None):
    pick = random.Random(seed)

    def ribs():
        places = pick.choice([[0.3], [0.5], [0.62], [0.25, 0.6]])
        section = read_section(pick.choice(SECTIONS))
        return tuple(Rib(at, section, area=section.area) for at in places)

    def direct(peak, chance):
        start = pick.uniform(-0.5, 1) * peak * (pick.random() < chance)
        return start, start * pick.choice([1, 1, 0.4, 0, -1])

    sizes = pick.uniform(1500, 3500), pick.uniform(1500, 2500), pick.uniform(9, 18)
    panel = Panel(*sizes, 210e3, 0.3, pick.choice(["SSSS", "SSSS", "SSSS", "SCSS", "CSSS"]))
    panel = panel._replace(**{family: ribs() for family in families or [pick.choice(FAMILIES)]})
    stress = Stress.of(direct(200, 0.8), direct(60, 0.5), pick.choice([0, 1, -1]) * 50.0)
    return panel, stress if stress.can_buckle else stress._replace(x_start=80.0)


def utilisation(panel, stress):
    (found,) = ReducedStress().verify([Design(panel, stress, 355.0, CHOICES, 1e-3)])
    assert found.utilisation > 0, (found.governs, panel, stress)
    return found.utilisation


def turned(panel, stress):
    edges = "".join(panel.edges[index] for index in (1, 0, 3, 2))
    ribs = dict(zip(FAMILIES, (panel.transverse, panel.longitudinal), strict=True))
    return panel._replace(a=panel.b, b=panel.a, edges=edges, **ribs), stress.turned()


def mirrored(panel, stress):
    """End for end."""
    edges = "".join(panel.edges[index] for index in (2, 1, 0, 3))
    ribs = tuple(rib._replace(at=1 - rib.at) for rib in reversed(panel.transverse))
    image = Stress.of(stress.x, stress.y[::-1], -stress.shear)
    return panel._replace(edges=edges, transverse=ribs), image


def moved(panel, at):
    family = FAMILIES[not panel.longitudinal]
    first, *others = getattr(panel, family)
    last = others[0].at if others else 1.0
    return panel._replace(**{family: (first._replace(at=last * (0.2 + 0.6 * at)), *others)})


def resized(panel, at):
    family, height = FAMILIES[not panel.longitudinal], 40 + 180 * at
    flat = read_section(f"flat {height}x{height / 10}")
    return panel._replace(
        **{family: tuple(Rib(rib.at, flat, area=flat.area) for rib in getattr(panel, family))}
    )


# Each leads from 0 to 1, and those of the stresses pass through zero.
PATHS = {
    "position": lambda p, s, at: (moved(p, at), s),
    "stiffener": lambda p, s, at: (resized(p, at), s),
    "a": lambda p, s, at: (p._replace(a=p.a * (0.6 + at)), s),
    "b": lambda p, s, at: (p._replace(b=p.b * (0.6 + at)), s),
    "psi": lambda p, s, at: (p, s._replace(x_start=120.0, x_end=120 - 360 * at)),
    "psi_y": lambda p, s, at: (p, s._replace(y_start=40.0, y_end=40 - 120 * at)),
    "sigma_x": lambda p, s, at: (p, Stress.of((90 * at - 45,) * 2, s.y, s.shear or 30.0)),
    "sigma_y": lambda p, s, at: (p, Stress.of((90.0, s.x_end), (20 * at - 10,) * 2, s.shear)),
    "tau": lambda p, s, at: (p, s._replace(x_start=90.0, shear=40 * at - 20)),
}


def test_the_search_for_a_jump_finds_one():
    assert steepest_step(lambda at: 1 + 0.3 * at + 0.03 * (at > 0.61))[0] > 0.02


@pytest.mark.parametrize("seed", seeds(3, 12))
def test_either_mirror_leaves_the_utilisation(seed):
    case = random_panel(seed, FAMILIES if seed == 11 else None)
    images = mirrored(*case), turned(*mirrored(*turned(*case)))
    assert [utilisation(*each) for each in images] == pytest.approx([utilisation(*case)] * 2, 4e-3)


@pytest.mark.parametrize("seed", seeds(3, 12))
def test_turning_changes_it_only_by_the_named_readings(seed, monkeypatch):
    """They are the curve for σz, and the rules for shear that tell the two families apart."""
    monkeypatch.setattr(reduction, "_general_curve", lambda work, psi: work.step("ρ_B", 1.0))
    panel, stress = random_panel(100 + seed)
    case = panel, stress._replace(x_start=max(stress.x_start, 30.0), shear=0.0)
    assert utilisation(*turned(*case)) == pytest.approx(utilisation(*case), rel=4e-3)


@pytest.mark.parametrize("seed", seeds(1, 4))
def test_the_utilisation_follows_the_load(seed):
    panel, stress = random_panel(200 + seed)
    assert utilisation(panel, stress.over(2)) == pytest.approx(utilisation(panel, stress) / 2, 1e-5)


@pytest.mark.parametrize("seed", seeds(2, 18))
def test_the_utilisation_never_jumps(seed):
    path, case = list(PATHS.values())[seed % len(PATHS)], random_panel(300 + seed)
    step, place = steepest_step(lambda at: utilisation(*path(*case, at)))
    assert step < 0.01, place


@pytest.mark.parametrize("aspect", [0.2, 0.6, 0.85, 1.0, 1.2, 1.5, 2.0, 3.0, 6.0, 20.0])
def test_the_bound_that_spares_a_solve_lies_below_a_hinged_plate_in_shear(aspect):
    panel = Panel(1000 * aspect, 1000.0, 10.0, 210e3, 0.3)
    assert 0.9 < _least_held_shear(panel) / Solver(1e-4).shear(panel, 1.0) < 0.98
