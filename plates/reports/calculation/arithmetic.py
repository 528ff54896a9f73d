"""A step of the working as it is printed: clause, formula, numbers and result."""

import math
import re
from typing import NamedTuple
from xml.sax.saxutils import escape

from plates.codes.steps import Step

# To a regular expression, a raised digit is a letter like any other.
_SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})_([^\W_²³⁴]+(?:,[^\W_²³⁴]+)?)")
_GREEK = {"sigma_x": "σ_x", "sigma_y": "σ_z", "gamma_M0": "γ_M0", "gamma_M1": "γ_M1", "eta": "η"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Line(NamedTuple):
    """In the project's notation, in which _ starts a subscript."""

    clause: str
    formula: str
    numbers: str
    result: str
    remark: str


def figure(value: float, digits: int = 4) -> str:
    """A number below a million keeps all its digits before the point."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "–"
    if abs(value) >= 1e6 or 0 < abs(value) < 1e-4:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):g}×10{str(int(exponent)).translate(_RAISED)}"
    else:
        text = f"{value:.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value + 0:.{digits}g}"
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


def in_symbols(text: str) -> str:
    """The program's own words, with the sheet's symbols for the schedule's names."""
    return re.sub(rf"\b({'|'.join(_GREEK)})\b", lambda found: _GREEK[found[1]], text)
