"""What a formula can do to arrays. A comparison gives 1 or 0, and NaN stays NaN through each."""

import ast
import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np


def _truth(test: Callable[..., Any]) -> Callable[..., Any]:
    def apply(*values: Any) -> Any:
        missing = reduce(np.logical_or, (value != value for value in values))
        return np.where(missing, np.nan, test(*values))

    return apply


def where(condition: Any, yes: Any, no: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition, yes, no))


def power(base: Any, exponent: Any) -> Any:
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, np.power(base, exponent))


CONSTANTS = {"pi": math.pi, "inf": math.inf}
_OF_ONE = "sqrt cbrt exp log log10 log2 sin cos tan sinh cosh tanh abs sign floor ceil round"
# Each with its number of arguments, or 0 for two or more.
FUNCTIONS: dict[str, tuple[Callable[..., Any], int]] = {
    **{name: (getattr(np, name), 1) for name in (*_OF_ONE.split(), "radians", "degrees")},
    **{f"{a}{f}": (getattr(np, f"arc{f}"), 1) for f in ("sin", "cos", "tan") for a in ("a", "arc")},
    "ln": (np.log, 1),
    "atan2": (np.arctan2, 2),
    "hypot": (np.hypot, 2),
    "min": (lambda *values: reduce(np.minimum, values), 0),
    "max": (lambda *values: reduce(np.maximum, values), 0),
    "minimum": (np.minimum, 2),
    "maximum": (np.maximum, 2),
    "clip": (np.clip, 3),
    "where": (where, 3),
}
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.FloorDiv: np.floor_divide,
    ast.Mod: np.mod,
    ast.Pow: power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    ast.Not: _truth(np.logical_not),
    ast.And: _truth(np.logical_and),
    ast.Or: _truth(np.logical_or),
    ast.Lt: _truth(np.less),
    ast.LtE: _truth(np.less_equal),
    ast.Gt: _truth(np.greater),
    ast.GtE: _truth(np.greater_equal),
    ast.Eq: _truth(np.equal),
    ast.NotEq: _truth(np.not_equal),
}
