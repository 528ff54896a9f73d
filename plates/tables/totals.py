"""Tells a row of totals from a row that is only called so, such as a panel "Total wall"."""

import math
import re
from collections.abc import Callable
from statistics import fmean

from plates.errors import InputError
from plates.tables.cells import is_empty, quantity
from plates.tables.header import Line
from plates.tables.schema import Schema

_SUM = (
    r"(?:grand |sub[- ]?)?totals?|sum|summe|gesamt(?:summe)?|zwischensumme|totaal|totale|somme"
    r"|sous-total|suma|summa|soma|somma|totalt|i alt|yhteensä|razem|celkem|összesen|toplam"
    r"|итого|всего|合计|合計|總計|总计|小计|小計|計|합계|[σ∑]"
)
_COUNT = r"count|number of|no\. of|anzahl"
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    "max|maximum": max,
    "min|minimum": min,
    "average|avg|mean|mittel|mittelwert": fmean,
}
_WORD = re.compile(rf"\b(?:{'|'.join([_SUM, _COUNT, *_STATISTICS])})(?!\w)")
_MOST_TRIES = 20  # at a statistic, each of which goes through all rows
_ROUNDING = 2e-3


def is_called_total(line: Line) -> bool:
    return bool(re.fullmatch(_SUM, str(line.cells[min(line.cells)]).lower().strip(" :.")))


class Totals:
    """Follows `rows`, the rows of one table, as they grow."""

    def __init__(self, schema: Schema, columns: dict[str, int], rows: list[Line]) -> None:
        self.schema, self.columns, self.rows = schema, columns, rows
        self._numeric = [name for name in columns if schema.fields[name].holds == "number"]
        self._sizes = [name for name in self._numeric if name in schema.required]
        self._loads = [name for name in self._numeric if schema.fields[name].is_load]
        self._running = {name: [0.0] for name in self._numeric}
        self._last = 0  # how many rows lie above the last total
        self._tries = 0

    def is_total(self, line: Line, label: str) -> bool:
        found = self._is_total(line, label.lower().strip(" :."))
        if found:
            self._last = len(self.rows)
        return found

    def sums_the_rest(self, line: Line) -> bool:
        """For the last of the rows, which a table's whole sum then holds twice."""
        names = [*self._sizes, *self._loads]
        return len(self.rows) > 2 and all(
            math.isclose(2 * self._number(line, name), self._sum(name, 0), rel_tol=_ROUNDING)
            for name in names or self._numeric
        )

    def _is_total(self, line: Line, label: str) -> bool:
        if _WORD.search(label):
            sizes = [line.cells.get(self.columns[name]) for name in self._sizes]
            missing = sum(cell is None or is_empty(cell) for cell in sizes)
            # With a load, "max shear" may be a load case whose sizes were not repeated.
            is_loaded = any(self._number(line, name) for name in self._loads)
            if (missing and re.fullmatch(_SUM, label)) or (missing > 1 and not is_loaded):
                return True
            if self._is_statistic(line, label, bool(missing)):
                return True
        if re.fullmatch(_SUM, label):
            # Under so plain a name, one size that adds up is proof enough.
            return self._adds_up(line, self._numeric, 1) or any(
                self._adds_up(line, [name], 2) for name in self._sizes or self._numeric
            )
        is_unnamed = "name" in self.columns and self.columns["name"] not in line.cells
        follows_named = bool(self.rows) and self.columns.get("name") in self.rows[-1].cells
        if re.search(rf"\b(?:{_SUM})\b", label) or (is_unnamed and follows_named and self._sizes):
            return self._adds_up(line, [*self._sizes, *self._loads] or self._numeric, 2)
        return False

    def _is_statistic(self, line: Line, label: str, lacks_sizes: bool) -> bool:
        """Under rows of one size, a whole row "max" is a load case, and must be read."""
        statistic = next(
            (f for words, f in _STATISTICS.items() if re.fullmatch(words, label)), None
        )
        if not (statistic and self.rows) or self._tries >= _MOST_TRIES:
            return False
        self._tries += 1
        columns = {name: [self._number(row, name) for row in self.rows] for name in self._numeric}
        return (lacks_sizes or any(len(set(columns[name])) > 1 for name in self._sizes)) and all(
            math.isclose(self._number(line, name), statistic(values), rel_tol=_ROUNDING)
            for name, values in columns.items()
            if self.columns[name] in line.cells
        )

    def _adds_up(self, line: Line, names: list[str], fewest: int) -> bool:
        """Whether its numbers are the sums of the rows since the last total, or of all rows."""
        totals = {name: total for name in names if (total := self._number(line, name))}
        return bool(totals) and any(
            len(self.rows) - start >= fewest
            and all(
                math.isclose(total, self._sum(name, start), rel_tol=_ROUNDING)
                for name, total in totals.items()
            )
            for start in (self._last, 0)
        )

    def _sum(self, name: str, start: int) -> float:
        running = self._running[name]
        for line in self.rows[len(running) - 1 :]:
            running.append(running[-1] + self._number(line, name))
        return running[-1] - running[start]

    def _number(self, line: Line, name: str) -> float:
        try:
            return quantity(line.cells.get(self.columns[name], 0), self.schema.fields[name].unit, 1)
        except InputError:
            return 0.0
