import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import plates

SLENDERNESS = st.floats(5, 200)
CURVES = st.sampled_from(["tetmajer", "plateau", "reichsbahn", "johnson"])


def inelastic(**parameters):
    return plates.solve("inelastic", **parameters)


@given(SLENDERNESS, CURVES)
def test_rules_keep_their_order(slenderness, curve):
    case = {"slenderness": slenderness, "column_curve": curve, "yield_stress": 235}
    bleich, equivalent = inelastic(**case, rule="bleich"), inelastic(**case)
    assert equivalent["sigma_cr"] <= bleich["sigma_cr"] * (1 + 1e-12)
    assert bleich["sigma_cr"] <= min(235, bleich["sigma_elastic"]) * (1 + 1e-12)


@pytest.mark.parametrize("rule", ["bleich", "line", "equivalent_slenderness", "varying_stiffness"])
def test_slender_plate_is_elastic(rule):
    result = inelastic(slenderness=100, rule=rule)
    assert result["sigma_cr"] == pytest.approx(4 * math.pi**2 * 210000 / 10.92 / 100**2, rel=1e-4)
    assert result["modulus_ratio"] == pytest.approx(1, rel=1e-4)


def test_equivalent_slenderness_is_his_eq_4():
    expected = (3.1 - 0.0114 * 1.652 * 40) * 98.0665
    assert inelastic(slenderness=40)["sigma_cr"] == pytest.approx(expected, rel=1e-4)
    assert inelastic(slenderness=40, rule="line")["sigma_cr"] == pytest.approx(expected, rel=1e-4)


def test_reichsbahn_plateau_ends_where_he_says():
    """He gives b/h = 45.3, from eq. 15 with 0.527 for 0.5259; that puts the end at 45.46."""
    case = {"rule": "bleich", "column_curve": "reichsbahn", "E": 2150 * 98.0665}
    assert inelastic(slenderness=45.3, **case)["sigma_cr"] == pytest.approx(2.4 * 98.0665)
    assert inelastic(slenderness=45.5, **case)["sigma_cr"] < 2.4 * 98.0665 - 1e-3


def test_stocky_plate_in_shear_yields_by_von_mises():
    result = inelastic(slenderness=10, tau=1, k=9.34, column_curve="plateau", yield_stress=355)
    assert result["sigma_cr"] == pytest.approx(355 / math.sqrt(3))


@given(SLENDERNESS)
def test_table_gives_the_curve_it_lists(slenderness):
    table = {"table_slenderness": [0, 60, 100], "table_stress": [235.3596, 235.3596, 207.2617]}
    listed = inelastic(slenderness=slenderness, column_curve="table", **table)
    named = inelastic(slenderness=slenderness, column_curve="reichsbahn")
    assert listed["sigma_cr"] == pytest.approx(named["sigma_cr"], rel=1e-6)


@given(SLENDERNESS, CURVES, st.sampled_from([1, 0.5, 0, -1, -2]))
def test_varying_stiffness_lies_between_rule_c_and_the_elastic_load(slenderness, curve, psi):
    case = {"slenderness": slenderness, "column_curve": curve, "yield_stress": 355, "psi": psi}
    varying, uniform = inelastic(**case, rule="varying_stiffness"), inelastic(**case)
    assert varying["status"] == 0
    assert uniform["sigma_cr"] * (1 - 2e-4) <= varying["sigma_cr"] <= varying["sigma_elastic"]
    if psi == 1:
        assert varying["sigma_cr"] == pytest.approx(uniform["sigma_cr"], rel=1e-4)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"column_curve": "plateau"}, "needs the yield_stress"),
        ({"E": 70000}, "mild steel"),
        (
            {"column_curve": "table", "table_slenderness": [0, 9], "table_stress": [1, 2]},
            "not rise",
        ),
        ({"rule": "varying_stiffness", "tau": 1}, "Drop k, sigma_y and tau"),
    ],
)
def test_refusals(parameters, message):
    with pytest.raises(plates.InputError, match=message):
        inelastic(slenderness=50, **parameters)
