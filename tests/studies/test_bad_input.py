"""Each refusal names the cause and the mend."""

import math
import re

import pytest

import plates
from plates.errors import InputWarning
from plates.studies.spec.study import load_study

SHEAR = {"aspect": 1, "tau": 1}


@pytest.mark.parametrize(
    ("model", "parameters", "message"),
    [
        ("pannel", SHEAR, "Did you mean 'panel'"),
        ("panel", {"aspct": 1, "tau": 1}, "Did you mean 'aspect'"),
        ("panel", {"tau": 1}, "aspect is missing"),
        ("panel", {"aspect": 1}, "no load"),
        (
            "panel",
            SHEAR | {"aspect": 51},
            "aspect: 51 is out of range. Give a number from 0.05 to 50",
        ),
        ("panel", SHEAR | {"nu": math.nan}, "nu: NaN"),
        ("panel", SHEAR | {"nu": "nan"}, "not a number"),
        ("panel", SHEAR | {"tau": "inf"}, "tau: inf is out of range"),
        ("panel", SHEAR | {"tau": True}, "not a number"),
        ("panel", SHEAR | {"tau": "1/0"}, "no finite value"),
        ("panel", SHEAR | {"tau": "1,250"}, "ambiguous"),
        ("panel", SHEAR | {"τ": 2}, "given twice"),
        ("panel", SHEAR | {"edges": "SSS"}, "four of the letters"),
        ("panel", SHEAR | {"edges": "FFFF"}, "mechanism"),
        ("panel", SHEAR | {"edges": "SFFF"}, "mechanism"),
        ("panel", SHEAR | {"edges": "GGGG"}, "mechanism"),
        ("panel", SHEAR | {"edges": "SESE"}, "restraint"),
        ("panel", SHEAR | {"restraint": 3}, "does nothing without edges"),
        ("panel", SHEAR | {"gamma_l": 3}, "does nothing without longitudinal_at"),
        ("panel", SHEAR | {"longitudinal_at": 0.5}, "Give gamma_l"),
        ("panel", SHEAR | {"longitudinal_at": [0.5, 0.5], "gamma_l": 1}, "closer than"),
        ("panel", SHEAR | {"longitudinal_at": [0.2, 0.5], "gamma_l": [1, 2, 3]}, "one for each"),
        ("panel", SHEAR | {"aspect": "inf", "transverse_at": 0.5, "gamma_t": 1}, "strip"),
        ("shear_web", {"aspect": 1, "stiffeners": 1.5, "gamma": 1}, "whole number"),
        ("shear_web", {"aspect": 1, "stiffeners": 5000, "gamma": 1}, "0 to 100"),
        ("shear_web", {"aspect": 8, "method": "way"}, "from 0.333 to 3"),
        ("min_rigidity", {"panel_aspect": 1, "stiffeners": 3, "method": "way"}, "at most 2"),
        ("bending_shear", {"aspect": 1, "shear_ratio": 1, "psi": 0, "method": "way"}, "psi -1"),
    ],
)
def test_bad_parameters(model, parameters, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        plates.solve(model, **parameters)


HEAD = "model: panel\nfixed: {tau: 1}\n"
SWEPT = HEAD + "sweep: {aspect: [1, 2], nu: [0, 0.3]}\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "model is missing"),
        ("- a list", "key: value"),
        ("model: [panel", "line 2: not valid YAML"),
        ("a: &a [*a]", "refers to itself"),
        (HEAD + "swep: {}", "Did you mean 'sweep'"),
        (HEAD + "sweep:\n  aspect: [1]\n  aspect: [2]", "line 5: duplicate key 'aspect'"),
        (HEAD + "sweep: {aspect: [1], tau: [1]}", "tau: is both fixed and swept"),
        (HEAD + "sweep: {aspect: []}", "aspect: the axis is empty"),
        (HEAD + "sweep:\n  aspect:", "aspect: the axis is empty"),
        (HEAD + "sweep: {aspect: [1, .nan]}", "not a number"),
        (HEAD + "sweep: {aspect: [1, 1.0]}", "occurs twice"),
        (HEAD + "sweep: {aspect: [0,5, 1,0]}", "ambiguous"),
        (HEAD + "sweep: {aspect: {from: 0,5, to: 2, points: 3}}", "splits a number"),
        (HEAD + "sweep: {aspect: {from: 2, to: 1, step: 0.1}}", "the axis is empty"),
        (HEAD + "sweep: {aspect: {from: 1, to: 2}}", "points and step"),
        (HEAD + "sweep: {aspect: {from: 1, to: 2, step: 1e-12}}", "limit"),
        (HEAD + "sweep: {aspect: &r {from: 1, to: 2, points: 5000}, psi: *r}", "25,000,000 points"),
        (HEAD + "sweep: {aspect: [1], edges: [SSSS, FFFF]}", "edges=FFFF: edges FFFF leave"),
        (SWEPT + "charts: {c: {x: aspect, y: kk}}", "charts: c: y: unknown"),
        (SWEPT + "charts: {c: {x: psi, y: k}}", "charts: c: x: unknown"),
        (SWEPT + "charts: {c: {y: k}}", "x is missing"),
        (SWEPT + "charts: {c: {x: aspect, y: k, lines: aspect}}", "two roles"),
        (SWEPT + "charts: {c: {x: aspect, y: k, at: {nu: 0.2}}}", "not on the axis"),
        (SWEPT + "charts: {c: {x: aspect, y: k, published: way_table_4}}", "model min_rigidity"),
        (SWEPT + "charts: {c: {x: aspect, y: half_waves, codes: en1993}}", "no formula"),
        (SWEPT + "charts: {../c: {x: aspect, y: k}}", "cannot name a result file"),
    ],
)
def test_bad_study(tmp_path, text, message):
    path = tmp_path / "study.yaml"
    path.write_text(text)
    with pytest.raises(plates.InputError, match=re.escape(message)) as caught:
        load_study(path)
    assert str(caught.value).startswith(str(path))


def nested(levels, width=9):
    """Each level lists the one before it `width` times."""
    anchors = [f"&n{n + 1} [{', '.join([f'*n{n}'] * width)}]" for n in range(levels)]
    return f"[[&n0 [x], {', '.join(anchors)}], [y]]"


@pytest.mark.parametrize("key", ["title", "sweep", "cases", "charts", "comparisons"])
def test_nested_aliases_are_refused_before_they_unfold(tmp_path, key):
    (tmp_path / "s.yaml").write_text(f"{HEAD}{key}: {nested(30)}")
    with pytest.raises(plates.InputError, match="line 3: its aliases unfold"):
        load_study(tmp_path / "s.yaml")


def test_a_chain_of_aliases_is_refused_in_one_line(tmp_path):
    (tmp_path / "s.yaml").write_text(f"{HEAD}title: {nested(3000, width=1)}")
    with pytest.raises(plates.InputError, match="aliases"):
        load_study(tmp_path / "s.yaml")


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "title: BAD",
        HEAD + "? BAD\n: 1",
        HEAD + "sweep: {aspect: [1], edges: [BAD]}",
        HEAD + "sweep: {aspect: {from: BAD, to: 2, points: 3}}",
        HEAD + "cases: [BAD]",
        SWEPT + "charts: {c: {x: BAD, y: k}}",
        "model: BAD",
    ],
)
@pytest.mark.parametrize("bad", [nested(3), f"[{'x' * 10**6}]"], ids=["aliases", "long"])
def test_a_message_is_short_however_large_the_value(tmp_path, text, bad):
    (tmp_path / "s.yaml").write_text(text.replace("BAD", bad))
    with pytest.raises(plates.InputError) as caught:
        load_study(tmp_path / "s.yaml")
    assert len(str(caught.value)) < 1000


def test_a_tab_among_spaces(tmp_path):
    (tmp_path / "s.yaml").write_text("model: panel\nfixed:\n\ttau: 1\n  aspect: 2\n")
    assert load_study(tmp_path / "s.yaml").grid.fixed["aspect"] == 2


def test_a_study_in_a_code_page(tmp_path):
    (tmp_path / "s.yaml").write_bytes(f"{SWEPT}title: Стенка балки".encode("cp1251"))
    with pytest.warns(InputWarning, match="cp1251 on a guess.*encoding="):
        guessed = load_study(tmp_path / "s.yaml")
    assert guessed.title == load_study(tmp_path / "s.yaml", "cp1251").title == "Стенка балки"
