"""The von Kármán solver's derivatives, its stability check and its paths."""

import numpy as np
import pytest

import plates
from plates.mechanics.karman import equilibrium, path
from plates.mechanics.karman.compression import buckling_of, start_of
from plates.mechanics.karman.energy import Problem
from plates.mechanics.karman.equilibrium import corrected, moved_to
from plates.mechanics.karman.section import Section, von_mises
from plates.mechanics.karman.space import Symmetry
from plates.mechanics.karman.stiffness import factored
from plates.models.nonlinear.shared.karman import compressed_plate
from plates.status import Status

SWEEPS = [
    ("large_deflection", "pressure", [400, 3, 90, 20], {"aspect": 1.3}),
    ("post_buckling", "load_ratio", [2.6, 0.4, 1.5, 1.01], {"aspect": 0.9, "imperfection": 0.05}),
]


def start(aspect, sides, bow, edges="SSSS", restraint=()):
    plate = compressed_plate({"aspect": aspect, "edges": edges, "nu": 0.3, "restraint": restraint})
    return start_of(buckling_of(plate, sides), bow, 8, False)


@pytest.mark.parametrize("strength", [np.inf, 3.0])
def test_forces_and_stiffness_are_the_energys_derivatives(strength):
    first = start(1.2, "straight", 0.3, "SESC", (4.0,))
    elastic, vector = first.state.problem, first.vector_at(0.5)
    problem = Problem(elastic.space, Section(0.3, strength, 4), elastic.loading, elastic.bow)
    step = 1e-7 * np.random.default_rng(1).normal(size=len(vector))
    here, above, below = (problem.energy(vector + sign * step, 0.5) for sign in (0, 1, -1))
    assert (strength == np.inf) or np.abs(here.response.plastic).max() > 0.1
    assert above.value - below.value == pytest.approx(2 * here.residual @ step, rel=1e-4)
    factor = factored(problem.space, here.moduli(), problem.stretches)
    found = factor.solve((above.residual - below.residual) / 2)
    assert np.abs(found - step).max() < 0.01 * np.abs(step).max()


@pytest.mark.parametrize("strength", [np.inf, 3.0])
def test_the_moduli_of_w_alone_are_a_lower_bound(strength):
    first = start(1.2, "straight", 0.3)
    elastic = first.state.problem
    problem = Problem(elastic.space, Section(0.3, strength, 4), elastic.loading, elastic.bow)
    energy = problem.energy(first.vector_at(0.5), 0.5)
    least = energy.least_moduli()
    assert least[..., 4:, 4:].any() and not least[..., :4, :].any()
    assert np.linalg.eigvalsh(energy.moduli() - least).min() > -1e-10


def test_a_section_carries_its_plastic_force_and_moment_and_unloads_elastically():
    section = Section(0.3, 1.0, 12)
    # Along x alone, with the plastic flow's own contraction across.
    pulled, bent = 1e3 * np.kron(np.eye(2), [0.5, 1.5, 0]).reshape(2, 1, 1, 6)
    response = section.respond(pulled)
    assert response.resultants[0, 0] == pytest.approx([0.5, 0.5, 0, 0, 0, 0], abs=1e-3)
    assert von_mises(section.respond(bent).resultants[0, 0, 3:]) == pytest.approx(0.25, rel=0.01)
    eased = section.respond(pulled - [0.1, 0, 0, 0, 0, 0], response.plastic)
    change = (eased.resultants - response.resultants)[0, 0]
    assert change == pytest.approx([-0.1 / 1.4, 0, 0, 0, 0, 0], abs=1e-9)


def least_stiffness(state):
    """Of any motion at all, by differences of the forces and with no use of symmetry."""
    whole = moved_to(state, state.problem.with_symmetry(Symmetry.of(0, 0)))
    problem = whole.problem
    assert problem.stretches == [-2, -1]

    def forces(step):
        return problem.energy(whole.vector + step, whole.load).residual

    steps = 1e-6 * np.eye(problem.space.size)
    matrix = np.array([forces(step) - forces(-step) for step in steps]) / 2e-6
    scale = np.abs(matrix.diagonal()) ** -0.5
    assert np.abs(forces(0.0) * scale).max() < 1e-3
    return np.linalg.eigvalsh(matrix * np.outer(scale, scale))[0]


def test_an_unstable_equilibrium_is_never_returned():
    first = start(2, "straight", 0.0)
    two_waves = corrected(first.guess(3.6), 1e-6, check_others=False)
    assert least_stiffness(two_waves) < -1e-8
    assert corrected(two_waves, 1e-6) is None
    assert corrected(first.state._replace(load=3.6, vector=3.6 * first.state.rate), 1e-6) is None
    followed = path.Path(first)
    assert least_stiffness(followed.state(3.6, 1e-6)) > 1e-8
    change = followed.states[-1].change
    assert least_stiffness(followed.state(0.98 * change, 1e-6)) > 1e-8


@pytest.mark.parametrize(("model", "name", "loads", "fixed"), SWEEPS)
def test_a_sweep_equals_its_single_solves(model, name, loads, fixed):
    swept = plates.sweep(model, {name: loads}, **fixed)
    for load in loads:
        alone = plates.solve(model, **fixed, **{name: load})
        for output in ("w_max", "stress_max", "error", "status"):
            assert swept[output].sel({name: load}) == pytest.approx(alone[output], rel=1e-9)


@pytest.fixture
def in_this_process(monkeypatch):
    monkeypatch.setattr("plates.execution.choice.usable_cores", lambda: 1)


@pytest.mark.parametrize(("model", "name", "loads", "fixed"), SWEEPS)
def test_a_sweep_follows_one_path_for_each_plate(
    monkeypatch, in_this_process, model, name, loads, fixed
):
    begun, follow = [], path.follow
    monkeypatch.setattr(path, "follow", lambda *given: begun.append(given) or follow(*given))
    axes = {name: np.linspace(0.3, 0.7, 18) * max(loads), "nu": [0.2, 0.3]}
    found = plates.sweep(model, axes, tol=0.05, **fixed)
    assert len(begun) == 2
    assert (found.w_max.diff(name) > 0).all() and (found.w_max.diff("nu") != 0).all()


@pytest.fixture
def stuck(monkeypatch, in_this_process):
    """Newton's method fails once the plate deflects by more than its thickness."""
    minimum = equilibrium._minimum

    def failing(guess, *others, **named):
        return minimum(guess, *others, **named) if guess.deflection < 1 else None

    monkeypatch.setattr(equilibrium, "_minimum", failing)


@pytest.mark.parametrize(("model", "name", "loads", "fixed"), SWEEPS)
def test_a_path_that_fails_is_flagged_from_there_on(stuck, model, name, loads, fixed):
    found = plates.sweep(model, {name: [min(loads), max(loads)]}, **fixed)
    assert found.status.values.tolist() == [Status.OK, Status.NOT_CONVERGED]
    assert found.w_max[0] > 0 and np.isnan(found.w_max[1])


def test_a_path_that_fails_before_its_peak_gives_no_strength(stuck):
    found = plates.solve("collapse", aspect=1, slenderness=60, yield_stress=355)
    assert found["status"] == Status.NOT_CONVERGED and np.isnan(found["strength"])
