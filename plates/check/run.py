"""Checks every row of a schedule; a bad row does not stop the others."""

import logging
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from plates.check import laminate, panel, slab
from plates.check.load_cases import mark_governing
from plates.check.member import LOADS, Member
from plates.check.results import Checked
from plates.check.schedule import Row
from plates.check.unmodelled import qualified
from plates.check.verifier import Verifier
from plates.codes.method import NOT_CHECKED, Method, Verification
from plates.codes.registry import name_of
from plates.errors import InputError
from plates.execution.batches import in_batches
from plates.mechanics.rectangle.fields import Field, Shape, mode_field
from plates.mechanics.rectangle.modes import Mode
from plates.status import Status
from plates.studies.data.field import field_of

_log = logging.getLogger(__name__)

_ROWS_AT_A_TIME = 10
_FIELD_POINTS = 61
SLAB: Checked = {
    "verdict": NOT_CHECKED,
    "utilisation": math.nan,
    "governs": "slab",
    "reason": "a slab gets its deflections and moments, but its strength is not checked.",
}


class Examined(NamedTuple):
    """A row's results, with what a calculation sheet shows besides."""

    results: Checked
    member: Member | None = None
    verification: Verification | None = None
    mode: Field | None = None
    deflection: Field | None = None


class _Chunk(NamedTuple):
    rows: Sequence[Row]
    method: type[Method] | None
    for_sheets: bool
    in_full: bool

    def solve(self) -> list[Examined]:
        verifier, members = Verifier(self.method), [_member(row) for row in self.rows]
        stressed = [each for each in members if isinstance(each, Member) and each.is_stressed]
        verified = {}
        with suppress(Exception):  # the row that raises it does so again, by itself
            verified = dict(zip(stressed, verifier.verify(stressed), strict=True))

        def solved(member: Member) -> tuple[Examined, list[str]]:
            return _solved(member, verifier, verified.get(member), self.for_sheets, self.in_full)

        return [_examined(row, each, solved) for row, each in zip(self.rows, members, strict=True)]


def _member(row: Row) -> Member | str | None:
    """Or else what is wrong with the row. A laminate is no `Member`."""
    if not row.problem and laminate.is_laminate(row.values):
        return None
    try:
        laminate.refuse_flows({} if row.problem else row.values)
        return row.problem or Member(row.values, row.grade)
    except InputError as error:
        return str(error)


def _examined(
    row: Row, member: Member | str | None, solved: Callable[[Member], tuple[Examined, list[str]]]
) -> Examined:
    try:
        if isinstance(member, str):
            raise InputError(member)
        if member is None:
            found, warnings = laminate.laminate_results(row.values)
            examined = Examined(found)
        else:
            examined, warnings = solved(member)
    except InputError as error:
        fault = str(error).replace("aspect:", "columns a and b: their ratio")
        examined, warnings = Examined({"problem": fault, "governs": "bad input"}), []
    except Exception as error:
        _log.exception("The check failed on %s", row)
        found = {"problem": f"the solver failed ({error}).", "governs": "solver"}
        examined, warnings = Examined(found), []
    results = examined.results
    if problem := results.get("problem"):
        results |= {"verdict": NOT_CHECKED, "utilisation": math.nan, "reason": problem}
        results["problem"] = f"{row.place}: {problem}"
    else:
        stated = results["verdict"], results["governs"], results.get("reason") or ""
        verdict, governs, reason = qualified(*stated, row.omitted)
        results |= {"verdict": verdict, "governs": governs}
        results["reason"] = f"{reason.removesuffix('.')}." if reason else None
    if warnings := [*row.warnings, *warnings]:
        results["warning"] = " ".join([warnings[0], *map(_capitalised, warnings[1:])])
    named = {"name": row.values.get("name") or row.place, "load_case": row.values.get("load_case")}
    return examined._replace(results=named | results)


def _capitalised(text: str) -> str:
    return text if "_" in text.split()[0] else text[:1].upper() + text[1:]


def _solved(
    member: Member,
    verifier: Verifier,
    verified: Verification | None,
    for_sheets: bool,
    in_full: bool,
) -> tuple[Examined, list[str]]:
    results: Checked = dict(SLAB)
    warnings: list[str] = []
    outcomes: list[tuple[Status, float]] = []
    verification = mode = deflection = None
    if member.is_stressed:
        design = member.design(method := verifier.method(member))
        verified = verified or verifier.verify([member])[0]
        results, warnings = method.report(design, verified, in_full)
        results |= panel.panel_results(member, method, verified) | method.national_choices(design)
        results["method"] = name_of(type(method))
        critical = verified.critical
        outcomes.append(
            (critical.status, verified.error if method.takes_girders else critical.error)
        )
        if verified.status not in (Status.OK, Status.NOT_CHECKED):
            outcomes.append((verified.status, math.nan))
        elif verified.collapse:
            outcomes.append((Status.OK, verified.error))
        if for_sheets:
            mode = _mode(member, critical.shape)
            verification = verified._replace(critical=critical._replace(shape=None))
    # A linear deflection would only contradict a nonlinear analysis.
    if member.is_slab and not (verified and verified.collapse):
        # In tension throughout, the plate has no buckling factor, but bends all the same.
        outcomes = [each for each in outcomes if each[0] != Status.NEVER_BUCKLES]
        if results.get("alpha_cr", math.inf) <= 1:
            outcomes.append((Status.BUCKLED_BY_HELD_LOAD, math.nan))
            results["q_at_y0"], results["q_at_yb"] = member.pressures
        else:
            case = slab.solve_slab(member)
            found, remarks = slab.slab_results(member, case)
            results, warnings = results | found, warnings + remarks
            outcomes.append((Status(case.outputs["status"]), case.outputs["error"]))
            if for_sheets and case.shape is not None:
                deflection = field_of(case, _FIELD_POINTS)
    status = next((status for status, _ in outcomes if status), Status.OK)
    errors = [error for _, error in outcomes if not math.isnan(error)]
    results |= {"error": max(errors, default=math.nan), "status": int(status)}
    results |= {"status_meaning": status.meaning, "steel": member.steel or None}
    if status in (Status.NOT_CONVERGED, Status.SOLVER_FAILED):
        results |= {"problem": f"{status.meaning}: {status.explanation}.", "governs": "solver"}
    elif status == Status.BUCKLED_BY_HELD_LOAD:
        warnings.append(
            "the plate buckles under its in-plane stresses alone, so has no deflection."
        )
    elif status:
        warnings.append(f"{status.explanation}.")
    return Examined(
        results, member if for_sheets else None, verification, mode, deflection
    ), warnings


def _mode(member: Member, shape: Shape | None) -> Field | None:
    if isinstance(shape, Mode):
        return mode_field(member.panel.line_model(member.stress), shape, _FIELD_POINTS)
    return shape.sampled(_FIELD_POINTS) if shape else None


def _chunks(rows: Sequence[Row]) -> list[list[int]]:
    """Rows that differ in their loads alone stay together, and so share their solves."""
    alike = defaultdict(list)
    for index, row in enumerate(rows):
        own = ("name", "note", "load_case", *LOADS)
        alike[tuple(item for item in row.values.items() if item[0] not in own)].append(index)
    chunks: list[list[int]] = [[]]
    for indices in alike.values():
        for start in range(0, len(indices), 3 * _ROWS_AT_A_TIME):
            if len(chunks[-1]) >= _ROWS_AT_A_TIME:
                chunks.append([])
            chunks[-1] += indices[start : start + 3 * _ROWS_AT_A_TIME]
    return chunks


def examine_rows(
    rows: Sequence[Row],
    progress: Callable[[int], None],
    for_sheets: bool = False,
    in_full: bool = True,
    method: type[Method] | None = None,
) -> list[Examined]:
    """`in_full` asks for the costly results too, which the verdict does without."""
    seconds = max(method.seconds if method else 0.0, 0.1)
    chunks = [[index] for index in range(len(rows))] if seconds > 1 else _chunks(rows)
    options = method, for_sheets, in_full
    batches = [_Chunk([rows[index] for index in chunk], *options) for chunk in chunks]
    found = {
        index: examined
        for chunk, results in zip(chunks, in_batches(batches, progress, seconds), strict=True)
        for index, examined in zip(chunk, results, strict=True)
    }
    ordered = [found[index] for index in range(len(rows))]
    mark_governing([examined.results for examined in ordered])
    return ordered


def check_rows(rows: Sequence[Row], progress: Callable[[int], None]) -> list[Checked]:
    return [examined.results for examined in examine_rows(rows, progress)]
