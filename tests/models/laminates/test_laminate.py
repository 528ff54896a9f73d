"""The model laminate against closed forms and invariants."""

import math
import random

import pytest

import plates
from plates.errors import InputError, InputWarning
from plates.structure.layup import angles

CARBON = {"ply_t": 0.25, "E1": 140_000, "E2": 9000, "G12": 5000, "nu12": 0.3}
PLATE = {"a": 450, "b": 300, **CARBON}
D_NAMES = ("D11", "D12", "D16", "D22", "D26", "D66")
RESULTS = ("alpha_cr", "w_centre", "frequency")


def solve(**given):
    return plates.solve("laminate", **given)


@pytest.mark.parametrize(
    ("layup", "expected"),
    [
        ("[45/-45/0/90]s", [45, -45, 0, 90, 90, 0, -45, 45]),
        ("[±45/0_2]2s", [45, -45, 0, 0] * 2 + [0, 0, -45, 45] * 2),
        ("[theta/-theta]s", [20, -20, -20, 20]),
        ("[∓θ]₂ₛ", [-20, 20, -20, 20, 20, -20, 20, -20]),
        ("[+/-45°/0₂]S", [45, -45, 0, 0, 0, 0, -45, 45]),
        ("[(0/90)_2/0]T", [0, 90, 0, 90, 0]),
        ("[±30_2]", [30, -30, 30, -30]),
        ("[30]4", [30] * 4),
        ("[0/9\u03040\u0304]s", [0, 90, 0]),
        ("[0, 90]_{2s}", [0, 90, 0, 90, 90, 0, 90, 0]),
        ("22,5/\u221267,5", [22.5, -67.5]),
        ("[theta+90/90-theta/-theta-5]", [110, 70, -25]),
    ],
)
def test_layups_are_read_as_engineers_write_them(layup, expected):
    assert angles(layup, 20) == expected


@pytest.mark.parametrize(
    "layup",
    ["[45/-45", "", "[]s", "[02/902]s", "[0//90]", "[0/x]s", "[0/90]0s", "[0_999]9s", "[0 90]",
     "[0/90]ss", "[0\\/90]s", "[0/90)s", "[0²/90]", "(" * 2000, "[nan]"],
)  # fmt: skip
def test_a_layup_that_cannot_be_read_is_shown_the_right_form(layup):
    with pytest.raises(InputError, match=r"cannot be read.*\[45/-45/0/90\]s"):
        solve(**PLATE, layup=layup, Nx=1)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (CARBON | {"layup": "[0]", "nu12": 4}, "not positive definite"),
        ({"D11": 1, "D12": 0.3, "D22": 1, "D66": 0.35, "D16": 0.7}, "not positive definite"),
        ({"D11": 1, "D22": 1, "D66": 0.35}, "D12 is missing"),
        ({}, "no material"),
        ({"layup": "[0]", "E1": 1}, "lacks ply_t, E2"),
        (CARBON | {"layup": "[0]", "D11": 1}, "both layup and D11"),
        (CARBON | {"layup": "[±theta]s"}, "needs theta"),
        (CARBON | {"layup": "[0]", "theta": 30}, "theta does nothing"),
        (CARBON | {"layup": "[0/90]s", "t": 2}, "4 plies make 1 mm"),
        ({"D11": 1, "D12": 0, "D22": 1, "D66": 1, "density": 1}, "Give t"),
        (CARBON | {"layup": "[0]", "edges": "SFFF"}, "mechanism"),
    ],
)
def test_a_material_that_is_incomplete_or_impossible_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        solve(a=450, b=300, Nx=1, **given)


def test_isotropic_plies_give_the_textbooks_square_plate():
    steel = {"ply_t": 1, "E1": 210_000, "E2": 210_000, "G12": 210_000 / 2.6, "nu12": 0.3}
    found = solve(a=1000, b=1000, layup="[17/-60]s", **steel, Nx=1, q=1, density=7850)
    d, mass = 210_000 * 4**3 / (12 * 0.91), 7850e-12 * 4
    assert found["alpha_cr"] == pytest.approx(4 * math.pi**2 * d / 1e6, rel=1e-5)
    assert found["w_centre"] == pytest.approx(0.00406235 * 1e9 / d, rel=1e-5)
    assert found["frequency"] == pytest.approx(math.pi / 1e6 * math.sqrt(d / mass), rel=1e-5)
    assert (found["D16"], found["coupling"], found["thickness"]) == (0, "symmetric", "thin")


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2))])
def test_turning_the_plate_with_its_plies_changes_nothing(seed):
    pick = random.Random(seed)
    plies, edges = [pick.randint(-90, 90) for _ in range(5)], ["SSSS", "SCSF", "CSGS"][seed]
    common = {**CARBON, "q": 0.1, "density": 1600, "tol": 1e-3}
    plain = solve(a=450, b=300, edges=edges, layup=plies, Nx=3, Ny=1, Nxy=2, **common)
    plies, edges = [each - 90 for each in plies], edges[1:] + edges[0]
    turned = solve(a=300, b=450, edges=edges, layup=plies, Nx=1, Ny=3, Nxy=-2, **common)
    for name in RESULTS:
        assert turned[name] == pytest.approx(plain[name], rel=plain["error"] + turned["error"])


def test_reversing_the_shear_equals_reversing_the_angles():
    plus, minus = (
        plates.sweep("laminate", {"Nxy": [1, -1]}, **PLATE, layup=layup)["alpha_cr"].values
        for layup in ("[45/-45/0/90]s", "[-45/45/0/90]s")
    )
    assert plus == pytest.approx(minus[::-1], rel=1e-6)
    # Positive shear compresses the plate across its outer fibres.
    assert plus[1] / plus[0] == pytest.approx(1.5, abs=0.05)


def test_the_d_matrix_stands_for_its_layup():
    loads = {"Nx": 1, "Nxy": 1, "q": 0.1, "density": 1600, "tol": 1e-3}
    by_plies = solve(**PLATE, layup="[0/45/90]s", **loads)
    by_matrix = solve(a=450, b=300, t=1.5, **{name: by_plies[name] for name in D_NAMES}, **loads)
    for name in (*RESULTS, *D_NAMES):
        assert by_matrix[name] == pytest.approx(by_plies[name], rel=1e-6)
    assert math.isnan(by_matrix["shear_loss"])


def test_each_result_needs_its_own_load():
    found = solve(**PLATE, layup="[0/90]s", Nx=-1, density=1600)
    assert [math.isnan(found[name]) for name in RESULTS] == [True, True, False]
    assert found["status"] == 0
    assert solve(**PLATE, layup="[0/90]s", Nx=-1)["status_meaning"] == "never_buckles"


def test_an_unsymmetric_layup_has_its_reduced_stiffness_and_says_so():
    found = plates.sweep("laminate", **PLATE | {"nu12": 0}, layup="[0/90]", Nx=1)
    a, b, d = 149_000 * 0.25, 131_000 * 0.25**2 / 2, 149_000 * 0.25**3 / 3
    assert found["D11"] == pytest.approx(d - b**2 / a)
    assert found["coupling"] == 1
    assert "reduced bending stiffness" in found.attrs["idealisation"]


@pytest.mark.parametrize("load", [{"Nx": 1}, {"density": 100}, {"q": 1}])
def test_a_sandwich_is_warned_of_the_loss_that_mindlins_theory_gives(load):
    sandwich = {"D11": 1e7, "D12": 3e6, "D22": 1e7, "D66": 3.5e6, "t": 20, "A55": 1000}
    flexibility = 2 * math.pi**2 * 1e7 / (1000 * 1000**2)
    with pytest.warns(InputWarning, match=r"thick.*loses about 1\d%"):
        found = solve(a=1000, b=1000, **sandwich, **load)
    assert found["shear_loss"] == pytest.approx(flexibility / (1 + flexibility), rel=0.02)
    assert found["thickness"] == "thick"


def test_rolling_shear_makes_cross_laminated_timber_thick():
    timber = {"ply_t": 40, "E1": 11_000, "E2": 370, "G12": 690, "nu12": 0.4}
    with pytest.warns(InputWarning, match="thick"):
        found = solve(a=4000, b=4000, edges="SGSG", layup="[0/90/0/90/0]", **timber, q=5)
    # The shear analogy's stiffness, between the outer plies' centres.
    shear = 160**2 / (2 * 20 / 690 + 40 / 690 + 2 * 40 / 69)
    flexibility = 9.6 * found["D11"] / (shear * 4000**2)
    assert found["shear_loss"] == pytest.approx(flexibility / (1 + flexibility), rel=0.1)


def test_reduce_finds_the_best_of_listed_layups():
    layups = [{"name": each, "layup": each} for each in ("[0/90]2s", "[±45]2s", "[0]8")]
    found = plates.sweep("laminate", cases=layups, **PLATE, Nx=1, tol=1e-3)
    assert found.plates.reduce(max="alpha_cr", over="case")["case"] == "[±45]2s"


def test_a_stiffness_can_be_swept_though_it_is_an_output_too():
    matrix = {"a": 450, "b": 300, "D11": 100, "D12": 30, "D22": 100, "D66": 35, "Nx": 1}
    found = plates.sweep("laminate", {"D16": [0, 10]}, tie={"D26": "D16"}, **matrix)
    assert found.plates.solve(D16=10)["alpha_cr"] == pytest.approx(found["alpha_cr"].item(1))
    assert found.plates.chart(x="D16", y="alpha_cr").axes


def test_a_sweep_of_the_angle_can_be_read_back_and_solved_afresh():
    plate = PLATE | {"layup": "[±theta]4s", "Nx": 1, "tol": 1e-3}
    found = plates.sweep("laminate", {"theta": [0, 10, 20]}, **plate)
    exact = solve(**plate, theta=15)["alpha_cr"]
    assert found.plates.solve(theta=15)["alpha_cr"] == exact
    assert found.plates.at(theta=15)["alpha_cr"] == pytest.approx(exact, rel=0.05)


def test_the_field_of_a_deflection_is_in_real_units():
    plate = PLATE | {"layup": "[0/90]s", "q": 0.1}
    field = plates.field("laminate", **plate)
    assert field["w"].max() == pytest.approx(solve(**plate)["w_centre"])
    assert (field["w"].attrs["units"], field["qx"].attrs["units"]) == ("mm", "N mm-1")
