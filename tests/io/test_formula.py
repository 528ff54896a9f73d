"""Formulae give what arithmetic gives, and everything else is refused."""

import math
import pickle
import random

import numpy as np
import pytest

from plates import InputError
from plates.io.formula import Formula, Term, in_order

X, Y = np.array([0.5, 1.0, 2.0]), np.array([[1.0], [3.0]])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5.34 + 4 / x**2", 5.34 + 4 / X**2),
        ("-x^2 + y²", -(X**2) + Y**2),
        ("2 × x − π", 2 * X - math.pi),
        ("max(x, y, 1.5)", np.maximum(np.maximum(X, Y), 1.5)),
        ("0.7 < x <= 2 and not y == 3", (X > 0.7) & (Y != 3)),
        ("x if x ≥ 1 else 1 / x", [2, 1, 2]),
        ("where(mode == 'local', lambda, γ)", [7, 9, 7]),
    ],
)
def test_values(text, expected):
    values = {"x": X, "y": Y, "lambda": 7, "gamma": 9, "mode": ["local", "overall", "local"]}
    formula = pickle.loads(pickle.dumps(Formula.parse(text)))
    np.testing.assert_allclose(formula(values), expected)


@pytest.mark.parametrize("text", ["x > 1", "not x", "x**0", "min(x, 1)", "where(x < 1, 1, 2)"])
def test_a_missing_value_stays_missing(text):
    assert np.isnan(Formula.parse(text)({"x": math.nan}))


def test_a_reading_of_the_grid_is_a_term():
    terms = Formula.parse("k / k(gamma=1/2, edges=SSSS)").terms
    assert terms == (Term("k"), Term("k", (("edges", "SSSS"), ("gamma", 0.5))))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("k.real", "attribute"),
        ("np.sqrt(k)", "attribute"),
        ("__import__('os')", "unknown function"),
        ("9**9**9**9", "power"),
        ("k**1e6", "power"),
        ("(1e99**3)**3", "finite"),
        ("sqr(k)", "Did you mean 'sqrt'"),
        ("aspct * 2", "Did you mean 'aspect'"),
        ("K", "Did you mean 'k'"),
        ("1,5 * k", "decimals"),
        ("2 k", "each product"),
        ("k # 2", "not a formula"),
        ("k[0]", "holds only"),
        ("[k for k in k]", "not a formula"),
        ("max(k", "quotes"),
        ("sqrt(k, 2)", "takes 1"),
        ("-" * 500 + "k", "nested"),
        ("(" * 900 + "k" + ")" * 900, "not a formula"),
        ("k+" * 5000 + "k", "long"),
        ("k(aspect=1)", "derive"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        Formula.parse(text).check(["k", "aspect"])


def test_a_cycle_is_named():
    assert in_order({"a": ["b"], "b": ["t"]}) == ["b", "a"]
    with pytest.raises(InputError, match="cycle: a uses b uses a"):
        in_order({"a": ["b"], "b": ["a"]})


def test_numbers_written_in_give_the_same_values():
    form, numbers = Formula.parse("c1 + c2 / x + e**2 + 1e3 * x**c2"), {"c1": 1, "c2": -2, "e": -3}
    assert form.with_numbers(numbers) == "1 - 2 / x + (-3)**2 + 1e3 * x**(-2)"


def random_formula(chance, depth):
    """Its text, and its value worked out apart from the parser."""
    if not depth:
        return chance.choice([("x", X), ("y", Y), ("2", 2.0), ("0.25", 0.25)])
    (a, left), (b, right) = (random_formula(chance, chance.randrange(depth)) for _ in "ab")
    return chance.choice(
        [
            (f"({a} + {b})", left + right),
            (f"({a} - {b})", left - right),
            (f"{a} * {b}" if "*" not in b else f"{a} * ({b})", left * right),
            (f"({a} / (1 + ({b})**2))", left / (1 + right**2)),
            (f"min({a}, {b})", np.minimum(left, right)),
            (f"cos({a})", np.cos(left)),
            (f"({a} < {b})", 1.0 * np.less(left, right)),
        ]
    )


def test_random_formulae_agree_with_numpy_and_with_their_margins():
    chance = random.Random(1)
    for _ in range(300):
        text, expected = random_formula(chance, 5)
        np.testing.assert_allclose(Formula.parse(text)({"x": X, "y": Y}), expected, atol=1e-12)
        condition = Formula.parse(f"{text} > 0.3 and not x > 1.5 or y < 2")
        values = {"x": X, "y": Y}
        assert np.array_equal(condition.margin(values) > 0, condition(values))


def test_random_text_is_a_formula_or_is_refused():
    chance, read = random.Random(2), 0
    pieces = [
        *"xx12.,()()+-*/^<=[]{}'\"\\:;@~!j_ \0\né²",
        "**",
        "e9",
        "if ",
        "lambda",
        "max(",
        "9" * 400,
    ]
    for _ in range(5000):
        try:
            formula = Formula.parse("".join(chance.choices(pieces, k=chance.randint(0, 7))))
            formula.check(["x"])
            assert formula({"x": X}).dtype == float
            read += 1
        except InputError:
            pass
    assert read > 50
