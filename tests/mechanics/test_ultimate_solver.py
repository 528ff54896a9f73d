"""The nonlinear folded plate against its own equations."""

import math

import numpy as np
import pytest

from plates.mechanics.stress import Stress
from plates.mechanics.ultimate import path, stiffness
from plates.mechanics.ultimate.energy import Problem
from plates.mechanics.ultimate.imperfections import Imperfection
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.mesh import mesh_of
from plates.mechanics.ultimate.space import Space
from plates.mechanics.ultimate.stiffness import Assembler
from plates.mechanics.ultimate.transfer import Transfer
from plates.structure.panel import Panel, Rib
from plates.structure.sections import read_section


def problem_of(section, is_continuous, pressure, fy, level=0):
    ribs = (Rib(0.45, read_section(section)),)
    plate = Panel(2400, 1400, 12, 210_000, 0.3, longitudinal=ribs).folded()
    panel = LoadedPanel.of(plate, fy, Stress(100, 40, 20, 20, 30), pressure, None, is_continuous)
    return Problem(Space(panel, mesh_of(panel, 0, level)), Imperfection.usual(panel))


CASES = pytest.mark.parametrize(
    ("section", "is_continuous", "pressure"),
    [
        ("angle 150x90x10", False, 0),
        ("tee 200x10x90x14", True, 0.1),
        ("trapezoid 150x300x150x8", False, 0.1),
    ],
)


@CASES
def test_the_forces_are_the_slope_of_the_energy(section, is_continuous, pressure):
    problem = problem_of(section, is_continuous, pressure, 315)
    vector, change = np.random.default_rng(1).normal(size=(2, problem.space.size)) * [
        [0.02],
        [1e-7],
    ]
    ahead, here, behind = (problem.energy(vector + k * change, None) for k in (1, 0, -1))
    assert here.response.plastic.any()
    assert (ahead.value - behind.value) / 2 == pytest.approx(here.forces @ change, rel=1e-5)


@CASES
def test_the_factor_inverts_the_slope_of_the_forces(section, is_continuous, pressure, monkeypatch):
    monkeypatch.setattr(stiffness, "_LARGE", math.inf)
    problem = problem_of(section, is_continuous, pressure, 2000)
    vector, change = np.random.default_rng(2).normal(size=(2, problem.space.size)) * [
        [1e-4],
        [1e-7],
    ]
    ahead, here, behind = (problem.energy(vector + k * change, None) for k in (1, 0, -1))
    factor = Assembler(problem.space).factored(problem.moduli(here, 0.0), None)
    found, _ = factor.solve((ahead.forces - behind.forces) / 2)
    assert np.abs(found - change).max() < 1e-4 * np.abs(change).max()


def test_a_factor_in_single_precision_is_close_to_one_in_double(monkeypatch):
    problem, found = problem_of("tee 200x10x90x14", True, 0.1, 315), []
    moduli = problem.moduli(problem.energy(np.zeros(problem.space.size), None), 0.0)
    for large in (0, math.inf):
        monkeypatch.setattr(stiffness, "_LARGE", large)
        found.append(Assembler(problem.space).factored(moduli, None).solve(problem.pressure)[0])
    assert 1e-9 < np.abs(found[0] - found[1]).max() / np.abs(found[1]).max() < 0.01


def paths_of(section, is_continuous, pressure):
    """On the coarse mesh, and on the next one with and without its help."""
    rough, fine = (problem_of(section, is_continuous, pressure, 315, level) for level in (0, 1))
    coarse, assembler = path.follow(rough, Assembler(rough.space), 1.3), Assembler(fine.space)
    return coarse, lambda guide: path.follow(fine, assembler, 1.0, coarse=guide)


@CASES
def test_a_movement_is_the_same_on_a_finer_mesh(section, is_continuous, pressure):
    coarse, fine = (problem_of(section, is_continuous, pressure, 315, level) for level in (0, 1))
    moduli = coarse.moduli(coarse.energy(np.zeros(coarse.space.size), None), 0.0)
    vector, _ = Assembler(coarse.space).factored(moduli, None).solve(coarse.loads + coarse.pressure)
    moved = Transfer(coarse.space, fine.space)(vector)
    assert fine.loads @ moved == pytest.approx(coarse.loads @ vector, rel=1e-3)
    assert fine.pressure @ moved == pytest.approx(coarse.pressure @ vector, rel=1e-3)


@CASES
def test_a_leap_from_the_coarse_path_leads_to_the_same_peak(section, is_continuous, pressure):
    coarse, refined = paths_of(section, is_continuous, pressure)
    leapt, stepped = refined(coarse), refined(None)
    assert leapt.stations[1].travel == coarse.stations[1].travel != stepped.stations[1].travel
    assert leapt.end == stepped.end
    assert leapt.peak == pytest.approx(stepped.peak, rel=0.005)


def test_no_leap_passes_a_step_in_which_the_coarse_path_was_in_doubt():
    coarse, refined = paths_of("tee 200x10x90x14", True, 0.1)
    doubted = coarse._replace(doubts=[(0.0, coarse.stations[1].travel)])
    assert refined(doubted).peak == refined(None).peak


def test_a_peak_far_above_the_coarse_one_is_sought_again_by_steps():
    coarse, refined = paths_of("tee 200x10x90x14", True, 0.1)
    assert refined(coarse._replace(peak=0.8 * coarse.peak)).peak == refined(None).peak
