"""Sizes every panel of a schedule; a bad panel does not stop the others."""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from plates.check import load_cases
from plates.check.columns import COLUMNS
from plates.check.laminate import is_laminate, refuse_flows
from plates.check.member import LOADS, has_flanges
from plates.check.schedule import REMARKS, Row, with_own
from plates.check.sizing.candidates import Choices, candidates, mass
from plates.check.sizing.girders import lightest_girder
from plates.check.sizing.search import Trial, lightest
from plates.check.unmodelled import distinct, qualified
from plates.check.verifier import Verifier
from plates.codes.method import PASS
from plates.errors import InputError
from plates.execution.batches import in_batches
from plates.io.parsing import shown
from plates.structure.steel import Grade
from plates.studies.spec.headings import DIRECT_STRESSES

_log = logging.getLogger(__name__)

_OF_A_CASE = (
    "name",
    "note",
    "load_case",
    "ss",
    "patch",
    "c",
    "loaded_flange",
    "Le",
    "end_support",
    *LOADS,
)


class Sized(NamedTuple):
    """One panel. Its trials pass, the lightest first; or else the only one is the nearest miss."""

    cases: Sequence[Row]
    trials: Sequence[Trial] = ()
    problem: str = ""

    @property
    def name(self) -> str:
        return str(self.cases[0].values.get("name") or self.cases[0].place)

    @property
    def passes(self) -> bool:
        return bool(self.trials) and self.trials[0].verdict == PASS

    @property
    def given_mass(self) -> float | None:
        """None unless the schedule gave a whole design."""
        with suppress(InputError, KeyError):
            return mass(self.cases[0].values)
        return None


class _Panel(NamedTuple):
    cases: Sequence[Row]
    choices: Choices
    designs: int

    def solve(self) -> list[Sized]:
        cases, place = self.cases, self.cases[0].place
        if bad := next((row for row in cases if row.problem), None):
            return [Sized(cases, problem=f"{bad.place}: {bad.problem}")]
        try:
            if any(is_laminate(row.values) for row in cases):
                raise InputError("a laminate is not sized, since ply failure is not checked.")
            refuse_flows(
                {name: value for row in cases for name, value in row.values.items() if value}
            )
            _require_alike(cases)
            choices = self.choices
            if has_flanges(cases[0].values):
                trials = lightest_girder(cases, choices, self.designs)
            else:
                listed = candidates(cases, choices)
                trials = lightest(cases, listed, self.designs, Verifier(choices.method))
            return [Sized(cases, [_qualified(trial, cases) for trial in trials])]
        except InputError as error:
            return [Sized(cases, problem=f"{place}: {error}")]
        except Exception as error:
            _log.exception("The sizing failed on %s", cases)
            return [Sized(cases, problem=f"{place}: the solver failed ({error}).")]


def _qualified(trial: Trial, cases: Sequence[Row]) -> Trial:
    omitted = distinct(each for row in cases for each in row.omitted)
    verdict, governs, reason = qualified(trial.verdict, trial.governs, trial.reason, omitted)
    return trial._replace(verdict=verdict, governs=governs, reason=reason)


def _require_alike(cases: Sequence[Row]) -> None:
    first = _cells(cases[0])
    for row in cases[1:]:
        for name, value in _cells(row).items():
            if name not in _OF_A_CASE and value != first[name]:
                raise InputError(
                    f"{row.place} is another load case of this panel, but differs in {name}. "
                    "Make the two agree, or give it a name of its own."
                )


def _cells(row: Row) -> dict[str, Any]:
    given = {name: row.values.get(name, column.default) for name, column in COLUMNS.items()}
    return given | ({"fy": row.grade.name} if row.grade else {})


def panels_of(rows: Sequence[Row]) -> list[list[Row]]:
    named = [
        {"name": row.values.get("name") or row.place, "load_case": row.values.get("load_case")}
        for row in rows
    ]
    return [[rows[index] for index in each] for each in load_cases.panels(named)]


def size_panels(
    panels: Sequence[Sequence[Row]], choices: Choices, count: int, progress: Callable[[int], None]
) -> list[Sized]:
    """With up to `count` designs for each."""
    batches = [_Panel(cases, choices, count) for cases in panels]
    return [each for (each,) in in_batches(batches, progress)]


def sized_schedule(sized: Sequence[Sized], states_signs: bool = False) -> list[dict[str, Any]]:
    """The rows again, in mm and MPa, with each panel's design, for `plates check` to read.

    Compression is positive. If its headings say so, the file reads the same under any --positive.
    """
    rows = [(row, _designed(each, row)) for each in sized for row in each.cases]
    used = [name for name in COLUMNS if name != "note" and any(name in v for _, v in rows)]
    used += ["t"] * ("t" not in used)
    headings = {name: _heading(name, states_signs) for name in used}
    found = [
        with_own({headings[name]: _cell(values.get(name)) for name in used}, row)
        for row, values in rows
    ]
    # Without the title that names an opening, the sized panel would pass.
    remarks = [dict.fromkeys(o.remark for o in row.omitted if o.remark) for row, _ in rows]
    for cells, own in zip(found, remarks, strict=True):
        cells |= {REMARKS: "\n".join(own)} if any(remarks) else {}
    return found


def _designed(panel: Sized, row: Row) -> dict[str, Any]:
    values = row.values | ({"fy": row.grade.name} if row.grade else {})
    if not panel.trials:
        # A cell that could not be read is missing, so the row must not look whole.
        return {name: value for name, value in values.items() if name != "t"}
    return panel.trials[0].candidate.applied_to(values)


def _heading(name: str, states_signs: bool) -> str:
    unit = COLUMNS[name].unit
    label = name + " (compression +)" * (states_signs and name in DIRECT_STRESSES)
    return f"{label} [{unit}]" if unit else label


def _cell(value: Any) -> Any:
    if isinstance(value, Grade):
        return value.name
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    return shown(value) if isinstance(value, bool) else value
