"""Whether the value that is saved with a formula is its result.

A library that cannot calculate saves nothing, zero or an empty text, and leaves the rest to the
next program that opens the workbook. To believe such a value would drop a load.
"""

import ast
import math
import operator
import re
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from plates.tables.cells import is_empty, is_zero
from plates.tables.sheet import Sheet, Unreadable, column_index

_OPERATIONS: dict[type, Any] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.USub: operator.neg, ast.UAdd: operator.pos,
}  # fmt: skip
_ARITHMETIC = re.compile(r"(?:[-+*/(). \d]|\$?[A-Z]{1,3}\$?(?=\d)){1,200}")
_ROUNDING = 0.01  # a workbook may calculate with its numbers as they are shown
_MEND = "Open the workbook in a spreadsheet, recalculate it, and save it."


class Formula(NamedTuple):
    row: int
    column: int
    text: str  # without its equals sign; empty if it is not known
    saved: Any  # None if nothing is

    @property
    def is_telling(self) -> bool:
        """Whether its value is more than a placeholder."""
        return self.saved not in (None, "") and not (is_zero(self.saved) or is_empty(self.saved))


def check_formulas(
    sheets: Sequence[tuple[Sheet, Sequence[Formula]]], is_calculated: bool | None
) -> None:
    """Makes each doubtful cell unreadable. `is_calculated` is what the file says, if anything."""
    listed = [(sheet, each) for sheet, formulas in sheets for each in formulas]
    if is_calculated is None:
        is_calculated = any(each.is_telling for _, each in listed)
    # One value that is missing or wrong shows that the last program did not calculate.
    is_calculated = is_calculated and not any(
        each.saved is None or _is_stale(each, _result(each.text, sheet, ()))
        for sheet, each in listed
    )
    for sheet, formulas in () if is_calculated else sheets:
        placeholders = {(each.row, each.column) for each in formulas if not each.is_telling}
        results = [_result(each.text, sheet, placeholders) for each in formulas]
        for each, result in zip(formulas, results, strict=True):
            if problem := _problem(each, result):
                sheet.put(each.row, each.column, Unreadable(f"={each.text}", f"{problem} {_MEND}"))
            elif result is None:
                sheet.unconfirmed.setdefault(each.row, set()).add(each.column)


def _is_stale(formula: Formula, result: float | None) -> bool:
    if result is None or isinstance(formula.saved, str):
        return result is not None and not formula.is_telling
    return not math.isclose(result, formula.saved, rel_tol=_ROUNDING, abs_tol=1e-9)


def _problem(formula: Formula, result: float | None) -> str:
    """In a workbook that may not have been calculated."""
    if formula.saved is None or (isinstance(formula.saved, str) and not formula.is_telling):
        return "holds a formula without a saved value."
    if result is None and not formula.is_telling:
        return "holds a formula without a saved value, but for a 0 that may stand in for it."
    if _is_stale(formula, result):
        return f"holds a formula that gives {result:.6g}, but is saved as {formula.saved:.6g}."
    return ""


def _result(text: str, sheet: Sheet, doubted: Collection[tuple[int, int]]) -> float | None:
    """Of plain arithmetic on the sheet's own numbers. None for any other formula."""

    def value(node: ast.AST) -> Any:
        match node:
            case ast.Constant(float() | int() as number):
                return float(number)
            case ast.UnaryOp(operation, operand):
                return _OPERATIONS[type(operation)](value(operand))
            case ast.BinOp(left, operation, right):
                return _OPERATIONS[type(operation)](value(left), value(right))
            case ast.Name(name) if found := re.fullmatch(r"([A-Z]+)(\d+)", name):
                row, column = int(found[2]), column_index(found[1])
                cell = sheet.rows[row][column]
                if type(cell) in (int, float) and (row, column) not in doubted:
                    return cell
        raise KeyError(node)

    if not _ARITHMETIC.fullmatch(text):
        return None
    try:
        return float(value(ast.parse(text.replace("$", "").strip(), mode="eval").body))
    except (SyntaxError, KeyError, ArithmeticError):
        return None
