"""The effective widths against separate calculations and published examples, and its invariants."""

import json
import math
import random
from pathlib import Path

import numpy as np
import pytest
from jumps import seeds, steepest_step

import plates
from plates.codes.en1993.effective_width import widths
from plates.codes.en1993.effective_width.method import EffectiveWidth
from plates.codes.en1993.reduction import Direction
from plates.codes.steps import Working
from plates.models.design import girder
from plates.studies.data.grid import make_grid

# From a separate script of the code's formulae.
REFERENCES = list(
    map(json.loads, Path(__file__).with_name("girders.jsonl").read_text().splitlines())
)
PLAIN = {"hw": 2000, "tw": 12, "a": 3000, "bf": 500, "tf": 36, "fy": 355}
FLAT = {"longitudinal_at": 0.22, "longitudinal_section": "flat 150x15"}


def solve(**parameters):
    return plates.solve("girder", **parameters)


def workings(**parameters):
    (found,) = EffectiveWidth().verify(
        [girder.design_of(make_grid("girder", {}, parameters).fixed)]
    )
    return {check.kind: check.work for check in found.checks}


def random_girder(seed):
    pick = random.Random(seed)
    found = {"hw": pick.uniform(900, 2600), "fy": 355, "fy_flange": pick.choice([355, 355, 460])}
    found |= {"a": found["hw"] * pick.uniform(0.5, 3.5), "tw": found["hw"] / pick.uniform(60, 190)}
    for side in ("top", "bottom"):
        found |= {f"bf_{side}": pick.uniform(300, 700), f"tf_{side}": pick.uniform(16, 40)}
    found |= {"M_Ed": pick.uniform(-4, 4) * found["hw"], "N_Ed": pick.choice([0, 1500, -900])}
    found |= {"V_Ed": pick.uniform(-0.1, 0.1) * found["hw"] * found["tw"], "weld": 4}
    found |= {"F_Ed": pick.choice([0, 400]), "ss": 200, "patch": pick.choice("abc")}
    found |= pick.choice(
        [{}, {}, {"Le": 4000}, {"n_transverse": 1, "transverse_section": "flat 110x12"}]
    )
    return found | (FLAT | {"longitudinal_at": pick.uniform(0.15, 0.85)} if seed % 3 == 2 else {})


@pytest.mark.parametrize("case", REFERENCES, ids=lambda case: str(case["params"]["hw"]))
def test_reference_girders(case):
    found = solve(**case["params"])
    assert {name: found[name] for name in case["expect"]} == pytest.approx(case["expect"], rel=2e-4)


def printed(work, **values):
    """Each to half a unit of its last digit."""
    for name, text in values.items():
        half = 0.5 * 10.0 ** -len(text.partition(".")[2])
        assert work[name] == pytest.approx(float(text), abs=1.02 * half), name


def test_the_jrc_reports_subpanel_and_eurocodedesigns_column():
    known = {"E": 210e3, "ν": 0.3, "t": 8, "ε_w": 1, "f_w": 355}
    widths.internal(work := Working(known), (0, 492), (1, 0.406), math.inf, "")
    printed(work, k_σ="5.632", λ_p="0.912", ρ="0.871")
    widths.column_curve_between(
        work := Working(known | {"ρ_px": 0.485, "σ_cr,px": 109, "σ_cr,cx": 76}),
        Direction(109, 76),
        "",
    )
    # It prints ξ = 0.44 for 109/76 − 1 = 0.434, so its later figures hold to two digits only.
    printed(work, λ_cx="2.16", χ_cx="0.19", ρ="0.39")


def test_the_effective_sections_of_metku_and_stabileo():
    work = workings(hw=968, tw=6, bf=300, tf=16, weld=4, fy=355)["bending"]
    printed(work, b_eff="312.4", b_e1="125")
    assert work["A_eff"] == pytest.approx(14412.6, abs=1)  # its kσ is 23.9, for 23.88
    # metku's own test lies 0.2% and 0.5% below any pass of the code's steps.
    assert (work["I_eff"], work["W_eff"]) == pytest.approx((2.692e9, 5.173e6), rel=6e-3)
    found = solve(hw=576, tw=6, bf=300, tf=12, fy=355)
    assert (round(found["A_eff"]), round(found["W_eff"], -2)) == (8330, 2302300)


def test_published_shear_resistances():
    steel = {"fy": 355, "gamma_M1": 1, "bf": 300}
    printed(workings(**PLAIN | {"hw": 2720, "tw": 18, "a": 8000})["shear"], k_τ="5.802")
    metku = solve(**steel, hw=968, tw=6, a=1000, tf=16, rigid_end_post=True)
    assert metku["V_Rd"] == pytest.approx(663.3 + 100.3, abs=0.1)
    stocky = workings(**steel, hw=1000, tw=12, a=600, tf=20)["shear"]
    printed(stocky, k_τ="18.833", λ_w="0.631", χ_w="1.200")
    assert stocky["V_Rd"] == pytest.approx(2951.41e3, abs=5)
    bent = workings(**steel, hw=1000, tw=8, a=2000, tf=20, M_Ed=6000 * 355 * 1020 / 2e6)["shear"]
    printed(bent, λ_w="1.63145", χ_w="0.50875", c="548", V_bw="834184", V_bf="58303", V_Rd="892487")
    # SCI's 488 kN comes from an ε that is rounded to 0.81.
    rolled = solve(hw=380.8, tw=6.4, bf=141.8, tf=8.6, fy=355, eta=1, gamma_M1=1)
    assert rolled["V_Rd"] == pytest.approx(488 * math.sqrt(235 / 355) / 0.81, abs=0.5)


def test_published_loads_at_an_end():
    end = {"fy": 355, "ss": 100, "patch": "c", "gamma_M1": 1}
    assert round(solve(hw=428, tw=9, bf=190.4, tf=14.5, **end)["F_Rd"]) == 408
    printed(workings(hw=468, tw=10.2, bf=200, tf=16, c=10, **end)["patch"], m_1="19.6", m_2="17.11")


def test_a_stocky_section_is_whole_and_a_hybrid_one_yields_in_its_web():
    stocky = {"hw": 600, "tw": 20, "bf": 300, "tf": 30, "fy": 235}
    inertia = (300 * 660**3 - 280 * 600**3) / 12
    plain, hybrid = solve(**stocky), solve(**stocky, fy_flange=460)
    assert (plain["A_eff"], plain["W_eff"]) == pytest.approx((30_000, inertia / 330))
    y = np.arange(-329.95, 330, 0.1)
    stress = np.where(abs(y) < 300, np.clip(460 * y / 330, -235, 235) * 20, 460 * y / 330 * 300)
    assert hybrid["M_Rd"] == pytest.approx(0.1 * stress @ y / 1e6, rel=1e-5)


def test_a_shifted_centroid_turns_compression_into_a_moment():
    uneven = PLAIN | {"bf_bottom": 800, "N_Ed": 5000}
    found = solve(**uneven)
    assert found["e_N"] > 0
    by_hand = 5000 / found["N_Rd"] + 5 * found["e_N"] / found["M_Rd"]
    assert found["eta1"] == pytest.approx(by_hand)


def test_shear_lag_narrows_a_wide_flange_and_more_so_when_hogging():
    wide = PLAIN | {"bf": 1200, "tf": 60}
    none, sagging, hogging = (
        solve(**wide, **each)["M_Rd"] for each in ({}, {"Le": 3000}, {"Le": 3000, "M_Ed": -1})
    )
    assert hogging < sagging < none
    assert workings(**wide, Le=3000)["bending"]["β_ult"] == pytest.approx((1 / 1.256) ** 0.2)


def test_the_interaction_is_met_exactly_where_its_criterion_is():
    forces = {"M_Ed": 14_000, "V_Ed": 1700}
    found = solve(**PLAIN, **forces)
    assert found["governs"] == "bending_shear"
    limit = {name: force / found["utilisation"] for name, force in forces.items()}
    assert workings(**PLAIN, **limit)["bending_shear"]["C"] == pytest.approx(1)


def test_a_stiffener_helps_only_if_it_is_stiff():
    def resistances(section):
        found = solve(**PLAIN, ss=200, **FLAT | {"longitudinal_section": section})
        return np.array([found[name] for name in ("M_Rd", "V_Rd", "F_Rd")])

    bare = [solve(**PLAIN, ss=200)[name] for name in ("M_Rd", "V_Rd", "F_Rd")]
    assert resistances("flat 10x3") == pytest.approx(bare, rel=0.015)
    assert all(resistances("flat 150x15") > 1.05 * np.array(bare))


@pytest.mark.parametrize(
    ("change", "governs", "verdict"),
    [
        ({"tw": 6, "bf": 800, "tf": 60, "M_Ed": 1}, "flange_induced", "fail"),
        (FLAT | {"longitudinal_section": "flat 200x10", "M_Ed": 1}, "torsion", "fail"),
        (
            {"n_transverse": 2, "transverse_section": "flat 50x6", "V_Ed": 2600},
            "transverse",
            "fail",
        ),
        ({"n_transverse": 2, "transverse_section": "2 flat 150x15", "V_Ed": 2600}, "shear", "pass"),
        ({"fy": 235, "fy_flange": 690}, "hybrid", "not checked"),
        ({"fy_flange": 960}, "material", "not checked"),
    ],
)
def test_the_other_rules_decide_too(change, governs, verdict):
    found = solve(**PLAIN | change)
    assert (found["governs"], found["verdict"]) == (governs, verdict)
    assert (found["utilisation"] <= 1) == (verdict == "pass")


@pytest.mark.parametrize("seed", range(12))
def test_upside_down_it_is_the_same_and_more_load_is_never_better(seed):
    given = random_girder(seed)
    image = given | {"M_Ed": -given["M_Ed"], "V_Ed": -given["V_Ed"], "loaded_flange": "bottom"}
    for size in ("bf", "tf"):
        image |= {f"{size}_top": given[f"{size}_bottom"], f"{size}_bottom": given[f"{size}_top"]}
    if "longitudinal_at" in given:
        image["longitudinal_at"] = 1 - given["longitudinal_at"]
    found = solve(**given)["utilisation"]
    if "Le" not in given:  # shear lag tells sagging from hogging
        assert solve(**image)["utilisation"] == pytest.approx(found, rel=1e-4)
    more = {name: 1.2 * given[name] for name in ("N_Ed", "M_Ed", "V_Ed", "F_Ed")}
    assert solve(**given | more)["utilisation"] >= found * (1 - 1e-9)


PATHS = {
    "M_Ed": (-3000, 3000), "N_Ed": (-2000, 2000), "V_Ed": (-1500, 1500), "F_Ed": (0, 600),
    "a": (800, 9000), "tw": (8, 40), "tf_top": (10, 50), "bf_bottom": (200, 900),
}  # fmt: skip


@pytest.mark.parametrize("seed", seeds(5, 24))
def test_the_utilisation_never_jumps(seed):
    given = random_girder(100 + seed) if seed % 6 != 5 else random_girder(2 + 3 * seed)
    name, (low, high) = list(PATHS.items())[seed % 8]
    if seed % 6 == 5:
        name, low, high = "longitudinal_at", 0.1, 0.9
    step, place = steepest_step(
        lambda at: solve(**given | {name: low + at * (high - low)})["utilisation"]
    )
    assert step < 0.01, (name, place)


@pytest.mark.parametrize("seed", range(12))
def test_every_step_can_be_followed_with_a_pencil(seed):
    python = {"·": "*", "−": "-", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi", "^": "**"}
    for work in workings(**random_girder(seed)).values():
        for step in (step for step in work.steps if step.formula):
            text = step.in_numbers(lambda value: f"({float(value)!r})").translate(
                str.maketrans(python)
            )
            assert eval(text, vars(math).copy()) == pytest.approx(step.value, rel=1e-9, abs=1e-9), (
                step
            )


# hw, tw, a, the stiffeners' places and their section, and whether the web is bent or compressed.
STIFFENED_WEBS = [
    (1500, 10, 2000, [0.5], "flat 120x12", False),
    (1500, 10, 4500, [0.5], "flat 70x8", False),
    (1800, 12, 3000, [1 / 3, 2 / 3], "flat 150x15", False),
    (2400, 10, 2400, [0.25, 0.5, 0.75], "tee 120x8x60x10", False),
    (2200, 12, 2200, [0.25], "flat 140x14", True),
    (2400, 10, 3600, [0.2], "flat 90x9", True),
    (3000, 10, 3000, [0.15, 0.35], "flat 120x12", True),
]


@pytest.mark.slow
@pytest.mark.parametrize(("hw", "tw", "a", "places", "section", "is_bent"), STIFFENED_WEBS)
def test_a_stiffened_web_carries_what_its_effective_section_does(
    hw, tw, a, places, section, is_bent
):
    """By the nonlinear analysis, with Annex C's imperfections. The flanges are next to nothing."""
    web = {"a": a, "fy": 355, "longitudinal_at": places, "longitudinal_section": section}
    given = web | {"hw": hw, "tw": tw, "bf": tw, "tf": 0.01, "M_Ed" if is_bent else "N_Ed": 1000}
    top, bottom = girder.design_of(make_grid("girder", {}, given).fixed).stress.x
    found = plates.solve("ultimate", **web, b=hw, t=tw, sigma_x=top, psi=bottom / top)
    assert found["status"] == 0
    assert 1.05 < found["alpha_u"] * solve(**given)["eta1"] < 1.35
