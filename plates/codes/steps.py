"""Arithmetic that keeps its working, so that a calculation sheet prints what gave the verdict."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

_OPERAND = re.compile(r"\{(.*?)\}")


class Step(NamedTuple):
    """In a symbol, an underscore starts the subscript. Units are N and mm."""

    symbol: str
    value: float
    formula: str  # each operand's symbol stands in braces; empty for a given or solved value
    operands: tuple[float, ...]
    clause: str
    unit: str
    remark: str

    @property
    def in_symbols(self) -> str:
        return _OPERAND.sub(r"\1", self.formula)

    def in_numbers(self, written: Callable[[float], str]) -> str:
        operands = iter(self.operands)
        return _OPERAND.sub(lambda _: written(next(operands)), self.formula)


class Working:
    """Steps in order. A formula may name a known value, or the result of an earlier step."""

    def __init__(self, known: Mapping[str, float]) -> None:
        self.known = dict(known)
        self.steps: list[Step] = []

    def __getitem__(self, symbol: str) -> float:
        return self.known[symbol]

    def step(
        self,
        symbol: str,
        value: float,
        formula: str = "",
        clause: str = "",
        unit: str = "",
        remark: str = "",
    ) -> float:
        operands = tuple(self.known[name] for name in _operands(formula))
        self.steps.append(Step(symbol, value, formula, operands, clause, unit, remark))
        self.known[symbol] = value
        return value

    def copy(self) -> "Working":
        other = Working(self.known)
        other.steps = self.steps.copy()
        return other


@cache
def _operands(formula: str) -> list[str]:
    return _OPERAND.findall(formula)
