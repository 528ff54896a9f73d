"""A step of the working as it is printed: clause, formula, numbers and result."""

import math
import re
from typing import NamedTuple
from xml.sax.saxutils import escape

from plates.codes.steps import Step

_SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})_([^\W_]+(?:,[^\W_]+)?)")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_DIGITS = 4


class Line(NamedTuple):
    """In the project's notation, in which _ starts a subscript."""

    clause: str
    formula: str
    numbers: str
    result: str
    remark: str


def figure(value: float) -> str:
    """To four digits; whole numbers of up to six keep them all."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "–"
    if abs(value) >= 1e6 or 0 < abs(value) < 1e-4:
        mantissa, exponent = f"{value:.{_DIGITS - 1}e}".split("e")
        text = f"{float(mantissa):g}×10{str(int(exponent)).translate(_RAISED)}"
    else:
        text = f"{value:.0f}" if abs(value) >= 1000 else f"{value + 0:.{_DIGITS}g}"
    return text.replace("-", "−")


def operand(value: float) -> str:
    text = figure(value)
    return f"({text})" if value < 0 or "×" in text else text


def line(step: Step) -> Line:
    result = figure(step.value)
    if step.symbol.startswith("U") and step.value > 1 and result == "1":
        result = "1.001"  # a ratio over 1 must not read as 1
    numbers = step.in_numbers(operand) if len(step.operands) > 1 or "(" in step.formula else ""
    return Line(
        step.clause,
        f"{step.symbol} = {step.in_symbols}" if step.formula else step.symbol,
        f"= {numbers}" if numbers else "",
        f"= {result} {step.unit}".rstrip(),
        step.remark,
    )


def markup(notation: str) -> str:
    """For HTML and for reportlab alike."""
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", escape(notation))
