"""--positive, --map, and the headings of FE programs."""

import warnings

import pandas
import pytest
from typer.testing import CliRunner

import plates
from plates.check.schedule import read_schedule
from plates.cli.app import app
from plates.errors import InputWarning

SIZES = {"a": 2200, "b": 2200, "t": 12, "fy": 355}


def frame(**columns):
    return pandas.DataFrame([SIZES | columns])


def read(table, **options):
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        (row,) = read_schedule(table, **options)
    assert not row.problem
    return row


def test_a_negative_compression():
    table = frame(sigma_x=-200, psi=-0.5, tau=60)
    assert "--positive" in plates.check_panels(table).warning[0]
    assert not read(table, positive="compression").warnings
    turned = plates.check_panels(table, positive="tension")
    assert turned.verdict[0] == "fail"
    assert turned.equals(plates.check_panels(frame(sigma_x=200, psi=-0.5, tau=60)))


@pytest.mark.parametrize(
    "headings",
    [
        "SX|SY|SXY",
        "S11|S22|S12",
        "S.S11|S.S22|S.S12",
        "S, S11 [MPa]|S, S22 [MPa]|S, S12 [MPa]",
        "sxx|syy|sxy",
        "SIXX|SIYY|SIXY",
        "σ11|σ22|σ12",
        "σx,m|σy,m|τxy,m",
        "Normal-X|Normal-Y|Shear-XY",
        "X Normal Stress|Y Normal Stress|XY Shear Stress",
    ],
)
def test_an_fe_programs_headings(headings):
    table = frame(**dict(zip(headings.split("|"), (10, 8, 20), strict=True)))
    row = read(table)
    assert row.values == SIZES | {"sigma_x": 10, "sigma_y": 8, "tau": 20}
    assert "--positive" in row.warnings[0]
    row = read(table, positive="tension")
    assert (row.values, row.warnings) == (SIZES | {"sigma_x": -10, "sigma_y": -8, "tau": 20}, ())


def test_components_across_the_plate_must_be_zero():
    assert read(frame(SX=10, SY=8, SZ=0, SXY=20, SYZ=0, SXZ=0)).values["sigma_y"] == 8
    in_the_xz_plane = frame(SX=10, SY=0, SZ=8, SXY=0, SXZ=20)
    with pytest.raises(plates.InputError, match="'SZ', 'SXZ'"):
        read(in_the_xz_plane)
    values = read(in_the_xz_plane, mapped={"SZ": "sigma_y", "SXZ": "tau"}).values
    assert (values["sigma_y"], values["tau"]) == (8, 20)


@pytest.mark.parametrize(
    "heading", ["S1", "S11Top", "Stress", "top [MPa]", "sigam_x", "N [kN]", "V"]
)
def test_keep_is_not_advised_for_a_load(heading):
    with pytest.raises(plates.InputError, match="unknown column") as caught:
        read(frame(tau=50, **{heading: 0.3}))
    assert "--keep" not in str(caught.value)


def test_v_is_a_force():
    assert "nu" not in read(frame(tau=50, V=0.3), keep=["V"]).values
    assert read(frame(tau=50, v=0.25)).values["nu"] == 0.25


def test_a_torque_beside_a_webs_thickness():
    row = read(frame(tau=50, **{"T [kNm]": 9}).rename(columns={"t": "tw"}), keep=["T"])
    assert (row.values["t"], [each.what for each in row.omitted]) == (12, ["T"])


def test_map():
    table = frame(**{"Top [kN/cm2]": 12, "Stress (web)": 30, "T": 40, "s=1": 5})
    mapped = {"top": "σx", "Stress (web)": "sigma_y", "T": "tau", "s=1": "q"}
    loads = {"sigma_x": 120, "sigma_y": 30, "tau": 40, "q": 5}
    assert read(table, mapped=mapped).values == SIZES | loads


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"map": {"S9": "sigma_x"}}, "no heading 'S9'"),
        ({"map": {"S1": "sigma_q"}}, "unknown column 'sigma_q'"),
        ({"map": {"S1": "tau", "S2": "tau"}}, "occurs twice"),
        ({"map": {"S1": "tau", "S2": "sigma_x"}, "positive": "up"}, "compression, tension"),
        ({"map": "S1=tau"}, "pairs"),
    ],
)
def test_a_wrong_option(options, message):
    with pytest.raises(plates.InputError, match=message):
        plates.check_panels(frame(S1=10, S2=20), **options)


def test_a_mapped_force_is_no_stress():
    with pytest.raises(plates.InputError, match="not a unit like MPa"):
        read(frame(**{"N (kN)": 300}), mapped={"N (kN)": "sigma_x"})


@pytest.mark.parametrize("words", ["tension +", "tension positive", "compression negative"])
def test_a_heading_may_state_its_sign(words):
    for positive in (None, "tension", "compression"):
        row = read(frame(**{f"σx ({words}) [MPa]": -90}), positive=positive)
        assert (row.values["sigma_x"], row.warnings) == (90, ())


@pytest.mark.parametrize("title", ["Tension positive", "Zug +, Druck -", "-ve = compression"])
def test_a_title_with_the_other_sign_withholds_a_pass(tmp_path, title):
    (path := tmp_path / "panels.csv").write_text(
        f'"{title}"\na,b,t,fy,σx\n900,900,9,355,50\n', "utf-8"
    )
    assert [(each.what, each.is_grave) for each in read(path).omitted] == [("signs", True)]
    assert not read(path, positive="tension").omitted


def test_a_sized_schedule_keeps_its_signs(tmp_path):
    path, sized = tmp_path / "panels.csv", tmp_path / "sized.csv"
    frame(top=-60).to_csv(path, index=False)
    options = ["--positive", "tension", "--map", "top=sigma_x", "--thicknesses", "20"]
    assert (
        CliRunner().invoke(app, ["size", str(path), *options, "--out", str(sized)]).exit_code == 0
    )
    assert read(sized).values["sigma_x"] == read(sized, positive="tension").values["sigma_x"] == 60
