"""Against a second solver, above all on plates that are symmetric but for one feature."""

import random

import pytest
from plain_ritz import PlainRitz, ring_matrices
from scipy.linalg import eigh

import plates
from plates.status import Status

# The global series converges slowly across a stiffener, and at a free corner.
LOOSE = 1e-2


def nearly_symmetric(seed):
    pick = random.Random(seed).choice
    ends, sides = (pick(["SS", "CC", "EE", "EE", "FF", "GG", "SE", "CF"]) for _ in range(2))
    plate = {
        "aspect": pick([0.6, 1, 1.7]),
        "edges": ends[0] + sides[0] + ends[1] + sides[1],
        "restraint": [pick([0.5, 20]) for _ in range(4)],
        "nu": pick([0, 0.3]),
        "ortho_y": pick([1, 1, 3]),
        "ortho_h": pick([1, 1, 2]),
        "foundation": pick([0, 300]) if set(ends + sides) - set("FG") else 300,
        "sigma_x": pick([1, 0.3]),
        "psi": pick([1, 1, -1]),
        "sigma_y": pick([0, 0, 0.5]),
        "tau": pick([0, 0, 1, -1]),
    }
    for tag, at in (("l", "longitudinal_at"), ("t", "transverse_at")):
        if places := pick([[], [], [0.5], [0.3, 0.7], [0.4], [0, 1]]):
            plate[at] = places
            plate[f"gamma_{tag}"] = pick([[1, 1], [1, 1], [0.3, 2]])[: len(places)]
            plate[f"theta_{tag}"] = pick([[0, 0], [0, 0], [0.02, 0]])[: len(places)]
            if tag == "l":
                plate["delta_l"] = pick([[0, 0], [0.1, 0.1], [0.2, 0]])[: len(places)]
    return plate


def preloaded(plate):
    share = PlainRitz(plate).k() / 4
    return plate | {name: share * plate[name] for name in ("sigma_x", "sigma_y", "tau")}


@pytest.mark.parametrize("seed", range(30))
def test_buckling(seed):
    plate = nearly_symmetric(seed)
    ours, upper_bound = plates.solve("panel", **plate), PlainRitz(plate).k()
    assert ours["status"] == Status.OK
    assert upper_bound * (1 - LOOSE) < ours["k"] < upper_bound * (1 + 1e-4)


@pytest.mark.parametrize("seed", range(60, 80))
def test_higher_modes_and_a_varying_sigma_y(seed):
    plate, pick = nearly_symmetric(seed), random.Random(-seed).choice
    mode = pick([1, 2, 3, 6])
    if mode == 1 or seed % 2:
        plate |= {"sigma_y": pick([1, -0.5]), "psi_y": pick([-1, 0, 2])}
        plate["delta_t"] = [0.2] * len(plate.get("transverse_at", ()))
    ours = plates.solve("panel", **plate, mode_number=mode, tol=1e-3)
    upper_bound = PlainRitz(plate).k(mode)
    assert ours["status"] == Status.OK
    assert upper_bound * (1 - LOOSE) < ours["k"] < upper_bound * (1 + 1e-3)


@pytest.mark.parametrize("seed", range(30, 42))
def test_vibration(seed):
    plate, mode = preloaded(nearly_symmetric(seed)), 1 + seed % 3
    ours = plates.solve("vibration", **plate, mode=mode, tol=1e-3)
    assert ours["omega"] == pytest.approx(PlainRitz(plate).omega(mode), rel=LOOSE)


@pytest.mark.parametrize("seed", range(42, 52))
def test_bending(seed):
    plate = preloaded(nearly_symmetric(seed))
    ours = plates.solve("slab", **plate, load="hydrostatic", at_x=0.2, at_y=0.35, tol=1e-2)
    expected = PlainRitz(plate).hydrostatic_deflection(0.2, 0.35)
    assert ours["w_at"] == pytest.approx(expected, abs=LOOSE * abs(ours["w_max"]))


@pytest.mark.parametrize(
    ("model", "output", "load"),
    [("panel", "k", {"tau": 1}), ("vibration", "omega", {}), ("slab", "mx_centre", {})],
)
def test_unequal_springs_beside_equal_ones_in_a_sweep(model, output, load):
    springs = {"restraint": [[1e7] * 4, [1e-6, 1e-6, 1e7, 1e7]]}
    swept = plates.sweep(model, springs, aspect=1.2, edges="EEEE", **load)[output]
    limits = plates.sweep(model, {"edges": ["CCCC", "SSCC"]}, aspect=1.2, **load)[output]
    assert swept.values == pytest.approx(limits.values, rel=2e-4)


@pytest.mark.parametrize("edges", ["EF", "FE", "EE", "CS", "GS", "SG"])
@pytest.mark.parametrize("diameters", [0, 2])
def test_rings(edges, diameters):
    ring = {
        "edge": edges[0],
        "inner_edge": edges[1],
        "inner_radius": 0.4,
        "nu": 0.3,
        "restraint": 3,
    }
    stiffness, work, mass = ring_matrices(ring, diameters)
    k = plates.solve("disc_buckling", **ring, nodal_diameters=diameters)["k"]
    omega = plates.solve("disc_vibration", **ring, nodal_diameters=diameters, tension=10)["omega"]
    assert 1 / k == pytest.approx(eigh(work, stiffness)[0][-1], rel=1e-4)
    assert omega**-2 == pytest.approx(eigh(mass, stiffness + 10 * work)[0][-1], rel=1e-4)


def hinged(**given):
    plain = {"edges": "SSSS", "restraint": [0] * 4, "nu": 0.3, "ortho_y": 1, "ortho_h": 1}
    return plain | {"foundation": 0, "sigma_x": 0, "psi": 1, "sigma_y": 0, "tau": 0} | given


def assert_buckles_at(plate, k):
    """Our mesh gives k closely, and the global series bounds it from above."""
    assert plates.solve("panel", **plate, tol=1e-5)["k"] == pytest.approx(k, rel=1e-4)
    along = 22 * (1 + len(plate.get("transverse_at", ())))
    assert k * (1 - 1e-4) < PlainRitz(plate, along).k() < k * (1 + LOOSE)


@pytest.mark.parametrize("seed", range(4))
def test_a_least_transverse_rigidity_reaches_its_level(seed):
    uniform, count = random.Random(seed).uniform, 1 + seed % 3
    spacing, fraction = uniform(0.4, 1), uniform(0.7, 0.95)
    found = plates.solve("min_rigidity", panel_aspect=spacing, stiffeners=count, fraction=fraction)
    web = hinged(
        aspect=spacing * (count + 1),
        tau=1,
        transverse_at=[(1 + index) / (count + 1) for index in range(count)],
        gamma_t=[found["gamma_min"] * spacing] * count,
        theta_t=[0] * count,
    )
    assert_buckles_at(web, found["k"])


@pytest.mark.parametrize("seed", range(6))
def test_a_least_longitudinal_rigidity_reaches_its_level(seed):
    uniform, count = random.Random(seed).uniform, 1 + seed % 2
    given = {
        "aspect": uniform(0.6, 2),
        "sigma_x": 1,
        "psi": uniform(0, 1),
        "tau": 0.5 * (seed > 2),
        "longitudinal_at": [uniform(0.25, 0.4), uniform(0.6, 0.75)][:count],
        "delta_l": [uniform(0, 0.2)] * count,
        "theta_l": [0.02 * (seed % 3 == 0)] * count,
    }
    found = plates.solve("longitudinal_rigidity", **given, fraction=uniform(0.7, 0.95))
    assert_buckles_at(hinged(**given, gamma_l=[found["gamma_min"]] * count), found["k"])


@pytest.mark.parametrize("seed", range(3))
def test_a_stretched_mesh_gives_the_factor_at_the_best_position(seed):
    uniform = random.Random(seed).uniform
    stress = {"aspect": uniform(0.6, 2), "sigma_x": 1, "psi": uniform(-1, 0.5)}
    rib = {"gamma": uniform(1, 8), "delta": uniform(0, 0.2), "theta": 0.02 * seed}
    best = plates.solve("stiffener_position", **stress, **rib)
    lists = {f"{name}_l": [value] for name, value in rib.items()}
    assert_buckles_at(hinged(**stress, **lists, longitudinal_at=[best["position"]]), best["k"])


@pytest.mark.parametrize("seed", range(100, 106))
def test_bending_in_the_modes_of_two_beams(seed):
    """A slab without ribs or in-plane stress takes a solver of its own."""
    stiffened = ("_at", "_l", "_t")
    plate = {k: v for k, v in nearly_symmetric(seed).items() if not k.endswith(stiffened)}
    plate |= {"sigma_x": 0, "sigma_y": 0, "tau": 0}
    ours = plates.solve("slab", **plate, load="hydrostatic", at_x=0.2, at_y=0.35, maxima=False)
    expected = PlainRitz(plate).hydrostatic_deflection(0.2, 0.35)
    assert ours["w_at"] == pytest.approx(expected, rel=1e-3)
