"""A user's formula: arithmetic, comparisons and the usual functions, on whole arrays.

Python's parser reads the text, and the few kinds of node that a formula may hold are turned into
NumPy calls. Nothing is executed.
"""

import ast
import keyword
import math
import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache, reduce
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from plates.errors import InputError, quoted, unknown
from plates.io.operations import CONSTANTS, FUNCTIONS, OPERATORS, power, where
from plates.io.parsing import GREEK, folded, shown

_LONGEST = 2000  # characters
_DEEPEST = 100
_GREATEST_POWER = 100
_SPELLINGS = str.maketrans(
    {"^": "**", "²": "**2", "³": "**3", "⁴": "**4", "−": "-", "–": "-", "×": "*", "·": "*"}
    | {"≥": ">=", "≤": "<=", "≠": "!=", "π": "pi", "∞": "inf", "λ": "lambda", "β": "beta"}
    | GREEK
)
_OWN_WORDS = ("and", "or", "not", "if", "else")
_MASK = "ǂ"  # a letter, which ends a name that Python keeps for itself, such as lambda
_QUOTED = r"""("[^"]*"|'[^']*')"""


_SIDES = {ast.Gt: 1, ast.GtE: 1, ast.Lt: -1, ast.LtE: -1}


class Term(NamedTuple):
    """A name in a formula, and the values of axes at which it is read: k(gamma=0)."""

    name: str
    at: tuple[tuple[str, float | str], ...] = ()


class _Call(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]  # each a number, a term or a call


class _Is(NamedTuple):
    """Whether a quantity that is a word, such as a mode, is this word."""

    term: Term
    word: str


@dataclass(frozen=True, repr=False)
class Formula:
    text: str
    terms: tuple[Term, ...] = field(compare=False)
    words: tuple[tuple[Term, str], ...] = field(compare=False)  # those compared with a term
    is_condition: bool = field(compare=False)
    _root: Any = field(compare=False)
    _margin: Any = field(compare=False)

    @staticmethod
    def parse(raw: object) -> "Formula":
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise InputError(
                f"expected a formula, not {quoted(raw)}. Put one that holds a comma in quotes."
            )
        return _parsed(str(raw).strip())

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(term.name for term in self.terms))

    def check(self, known: Iterable[str], *, readings: bool = False) -> None:
        """Refuses an unknown name and, unless `readings` are allowed, name(axis=value)."""
        options = list(known)
        for term in self.terms:
            if term.name not in options:
                if alike := [each for each in options if folded(each) == folded(term.name)]:
                    raise InputError(f"unknown name '{term.name}'. Did you mean '{alike[0]}'?")
                raise unknown("name", term.name, options)
            if term.at and not readings:
                raise InputError(
                    f"{term.name}({term.at[0][0]}=...) reads the grid, which cannot be done here. "
                    "Give it a name under derive."
                )

    def __call__(self, values: Mapping[Any, Any]) -> NDArray[np.float64]:
        """`values` has each term, or for a plain one its name."""
        with np.errstate(all="ignore"):
            return np.asarray(_evaluated(self._root, values), dtype=float)

    def margin(self, values: Mapping[Any, Any]) -> NDArray[np.float64]:
        """Of a condition: positive where it holds, and passing through zero where it begins to."""
        with np.errstate(all="ignore"):
            return np.asarray(_evaluated(self._margin, values), dtype=float)

    def with_numbers(self, numbers: Mapping[str, float]) -> str:
        """Its text, with these names replaced by their values."""

        def replaced(found: re.Match[str]) -> str:
            if found[0] not in numbers:
                return found[0]
            digits = shown(numbers[found[0]], 15)
            return f"({digits})" if digits[0] == "-" else digits

        pattern = rf"{_QUOTED}|(?<![\w.])[^\W\d]\w*(?!\w|\s*=[^=])"
        written = re.sub(pattern, replaced, _respelt(self.text))
        negative = r"(?<=[\w)])( ?)([+-])( ?)\(-([\d.e+-]+)\)(?!\s*(\*\*|//|%))"
        return re.sub(negative, lambda m: m[1] + "+-"[m[2] == "+"] + m[3] + m[4], written)

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Formula.parse, (self.text,)


def in_order(uses: Mapping[str, Iterable[str]]) -> list[str]:
    """These names, each after those among them that it uses."""
    graph = {name: [each for each in used if each in uses] for name, used in uses.items()}
    try:
        return list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        cycle = " uses ".join(reversed(error.args[1]))
        raise InputError(f"the formulae form a cycle: {cycle}. Break it.") from None


def check_name(name: object) -> str:
    """A name that a user gives to a quantity, as formulae spell it."""
    spelt = _respelt(str(name).strip())
    if not re.fullmatch(r"[^\W\d_]\w{0,59}", spelt) or not spelt.isidentifier():
        raise InputError(
            f"{quoted(name)} cannot be used in a formula. Use letters, digits and underscores."
        )
    if spelt in (*CONSTANTS, *_OWN_WORDS):
        raise InputError(f"{spelt} has a meaning in formulae already. Choose another name.")
    return spelt


def _respelt(text: str) -> str:
    parts = re.split(_QUOTED, " ".join(text.split()))
    return "".join(part if at % 2 else part.translate(_SPELLINGS) for at, part in enumerate(parts))


@lru_cache(maxsize=1024)
def _parsed(text: str) -> Formula:
    if len(text) > _LONGEST:
        raise InputError(f"the formula is over {_LONGEST:,} characters long. Split it up.")

    def masked(found: re.Match[str]) -> str:
        if found[0] == "#":  # the rest would be dropped as a comment
            raise SyntaxError
        return found[0] + _MASK * (keyword.iskeyword(found[0]) and found[0] not in _OWN_WORDS)

    try:
        with warnings.catch_warnings(action="ignore"):
            source = re.sub(rf"{_QUOTED}|\w+|#", masked, _respelt(text))
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        hint = "Write it like 5.34 + 4 / aspect**2, with * for each product and == for equality."
        if text.count("(") != text.count(")"):
            hint = "Close each bracket. Inside braces, put a formula with a comma in quotes."
        raise InputError(f"{quoted(text)} is not a formula. {hint}") from None
    reader = _Reader()
    root = reader.read(tree)
    is_condition = isinstance(tree, ast.Compare | ast.BoolOp) or (
        isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not)
    )
    margin = reader.margin(tree)
    return Formula(text, tuple(reader.terms), tuple(reader.words), is_condition, root, margin)


class _Reader:
    def __init__(self) -> None:
        self.terms: dict[Term, None] = {}
        self.words: dict[tuple[Term, str], None] = {}

    def read(self, node: ast.expr, depth: int = 0) -> Any:
        if depth > _DEEPEST:
            raise InputError(f"the formula is nested over {_DEEPEST} deep. Split it into several.")

        def read(child: ast.expr) -> Any:
            return self.read(child, depth + 1)

        match node:
            case ast.Constant(value=int() | float() as value):
                if abs(value) > 1e300:
                    raise InputError("a number is too large. Write inf if you mean infinity.")
                return float(value)
            case ast.Name(id=name):
                return CONSTANTS.get(name) or self._term(Term(name.removesuffix(_MASK)))
            case ast.UnaryOp(op=op) if type(op) in OPERATORS:
                return _call(OPERATORS[type(op)], read(node.operand))
            case ast.BinOp(op=op) if type(op) in OPERATORS:
                return _call(OPERATORS[type(op)], read(node.left), read(node.right))
            case ast.BoolOp(op=op):
                return _chained(OPERATORS[type(op)], list(map(read, node.values)))
            case ast.IfExp():
                return _call(where, read(node.test), read(node.body), read(node.orelse))
            case ast.Compare(ops=ops) if all(type(op) in OPERATORS for op in ops):
                return self._comparison(node, read)
            case ast.Call(func=ast.Name(id=name), args=[], keywords=[_, *_]):
                at = {str(k.arg).removesuffix(_MASK): _place(k, read) for k in node.keywords}
                if len(at) < len(node.keywords):
                    raise InputError(f"{name}(...) names an axis twice. Keep one.")
                return self._term(Term(name.removesuffix(_MASK), tuple(sorted(at.items()))))
            case ast.Call(func=ast.Name(id=name), keywords=[]):
                return _call(_function(name, len(node.args)), *map(read, node.args))
        raise InputError(_refusal(node))

    def margin(self, node: ast.expr) -> Any:
        match node:
            case ast.Compare(ops=ops) if all(type(op) in _SIDES for op in ops):
                sides = list(map(self.read, (node.left, *node.comparators)))
                gaps = [
                    _Call(np.subtract, (left, right)[:: _SIDES[type(op)]])
                    for op, left, right in zip(ops, sides, sides[1:], strict=False)
                ]
                return _chained(np.minimum, gaps)
            case ast.BoolOp(op=op):
                join = np.minimum if isinstance(op, ast.And) else np.maximum
                return _chained(join, list(map(self.margin, node.values)))
            case ast.UnaryOp(op=ast.Not()):
                return _Call(np.negative, (self.margin(node.operand),))
        return _Call(where, (self.read(node), 1.0, -1.0))

    def _term(self, term: Term) -> Term:
        self.terms[term] = None
        return term

    def _comparison(self, node: ast.Compare, read: Callable[[ast.expr], Any]) -> Any:
        match node.ops, (node.left, *node.comparators):
            case [ast.Eq() | ast.NotEq() as op], (
                (other, ast.Constant(value=str(word))) | (ast.Constant(value=str(word)), other)
            ) if isinstance(term := read(other), Term):
                self.words[term, word] = None
                same = _Is(term, word)
                return same if isinstance(op, ast.Eq) else _Call(OPERATORS[ast.Not], (same,))
        sides = list(map(read, (node.left, *node.comparators)))
        tests = zip(node.ops, sides, sides[1:], strict=False)
        parts = [_call(OPERATORS[type(op)], left, right) for op, left, right in tests]
        return _chained(OPERATORS[ast.And], parts)


def _chained(join: Callable[..., Any], parts: list[Any]) -> Any:
    return parts[0] if len(parts) == 1 else _call(lambda *all: reduce(join, all), *parts)


def _call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Worked out at once if it holds numbers alone."""
    last = arguments[-1]
    if function is power and isinstance(last, float) and abs(last) > _GREATEST_POWER:
        raise InputError(
            f"the power {shown(last)} is too large. Keep it within ±{_GREATEST_POWER}."
        )
    if not all(isinstance(each, float) for each in arguments):
        return _Call(function, arguments)
    with np.errstate(all="ignore"):
        value = float(function(*arguments))
    if math.isnan(value) or (math.isinf(value) and all(map(math.isfinite, arguments))):
        raise InputError(
            "a part of the formula has no finite value. Check its powers, roots and divisors."
        )
    return value


def _function(name: str, count: int) -> Callable[..., Any]:
    if name not in FUNCTIONS:
        name = name.removesuffix(_MASK)
        near = get_close_matches(name.lower(), FUNCTIONS, n=1, cutoff=0.7)
        hint = f"Did you mean '{near[0]}'?" if near else f"Use one of: {', '.join(FUNCTIONS)}."
        raise InputError(
            f"unknown function {quoted(name)}. {hint} Write a product with *, and a value of the "
            "grid like k(gamma=0)."
        )
    function, wanted = FUNCTIONS[name]
    if count != wanted if wanted else count < 2:
        raise InputError(f"{name} takes {wanted or '2 or more'} in its brackets, not {count}.")
    return function


def _place(given: ast.keyword, read: Callable[[ast.expr], Any]) -> float | str:
    """The value of an axis. A word needs no quotes."""
    match given.value:
        case ast.Constant(value=str(word)) | ast.Name(id=word) if word not in CONSTANTS:
            value = word.removesuffix(_MASK)
        case _:
            value = read(given.value)
    if given.arg is None or not isinstance(value, float | str):
        raise InputError("the grid is read at a number or a word. Write it like k(gamma=0).")
    return value


def _refusal(node: ast.expr) -> str:
    match node:
        case ast.Attribute() | ast.Call(func=ast.Attribute()):
            return "a formula has no attribute access. Drop the dot, and write sqrt(x) as it is."
        case ast.Tuple():
            return "a comma parts a function's arguments only. Write decimals with a point."
        case ast.Constant(value=str()):
            return "a word can only be compared with a name. Write it like mode == 'local'."
        case ast.BinOp(op=ast.BitAnd() | ast.BitOr()):
            return "a formula has no & or |. Write 'and' or 'or'."
    return "a formula holds only numbers, names, + - * / **, comparisons and functions."


def _evaluated(node: Any, values: Mapping[Any, Any]) -> Any:
    if isinstance(node, float):
        return node
    if isinstance(node, _Call):
        return node.function(*(_evaluated(each, values) for each in node.arguments))
    term = node.term if isinstance(node, _Is) else node
    value = np.asarray(values[term] if term in values else values[term.name])
    if isinstance(node, _Is):
        words = value.astype(str)
        return np.where(words == "", np.nan, words == node.word)
    if value.dtype.kind not in "fiub":
        raise InputError(f"{term.name} is not a number. Compare it, as in {term.name} == 'word'.")
    return value.astype(float, copy=False)
