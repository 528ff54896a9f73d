"""Checks every row of a schedule; a bad row does not stop the others."""

import logging
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from plates.check import panel, slab
from plates.check.member import Member
from plates.check.schedule import Row
from plates.errors import InputError
from plates.status import Status
from plates.studies.case import Case, solve_case
from plates.studies.processes import on_processes, usable_cores

_log = logging.getLogger(__name__)

SCOPE = (
    "These are critical stresses and elastic results of ideal plates, without partial factors. "
    "This is not a full code verification."
)
RESULTS = {
    **panel.RESULTS,
    **slab.RESULTS,
    "error": ("", "estimated relative error"),
    "status": ("", "0 if solved"),
    "status_meaning": ("", "what became of the row"),
    "warning": ("", "what to keep in mind"),
    "problem": ("", "why the row was not checked"),
}
_ROWS_AT_A_TIME = 10

Checked = dict[str, Any]


class _Chunk(NamedTuple):
    rows: Sequence[Row]

    def solve(self) -> list[Checked]:
        return list(map(check_row, self.rows))


def solve_member(member: Member) -> Case:
    load = {"load": member["load"]} if member.model == "slab" else {}
    return solve_case(member.model, member.parameters | load)


def check_row(row: Row) -> Checked:
    found = {"name": row.values.get("name") or row.place} | _outcome(row)
    if "problem" in found:
        found["problem"] = f"{row.place}: {found['problem']}"
    return found


def _outcome(row: Row) -> Checked:
    if row.problem:
        return {"problem": row.problem}
    try:
        member = Member(row.values)
        case = solve_member(member)
        found = (slab.check_slab if member.model == "slab" else panel.check_panel)(member, case)
    except InputError as error:
        return {"problem": str(error).replace("aspect:", "columns a and b: their ratio")}
    except Exception as error:
        _log.exception("The check failed on %s", row)
        return {"problem": f"the solver failed ({error})."}
    status = Status(case.outputs["status"])
    if status in (Status.NOT_CONVERGED, Status.SOLVER_FAILED):
        found["problem"] = f"{status.meaning}: {status.explanation}."
    elif status:
        found["warning"] = f"{status.explanation}."
    return found | {name: case.outputs[name] for name in ("error", "status", "status_meaning")}


def check_rows(rows: Sequence[Row], progress: Callable[[int], None]) -> list[Checked]:
    starts = range(0, len(rows), _ROWS_AT_A_TIME)
    chunks = {start: _Chunk(rows[start : start + _ROWS_AT_A_TIME]) for start in starts}
    done: dict[int, list[Checked]] = {}

    def record(start: int, results: list[Checked]) -> None:
        done[start] = results
        progress(len(results))

    if usable_cores() > 1 and len(chunks) > 2:
        on_processes(usable_cores(), chunks, record)
    for start, chunk in chunks.items():
        if start not in done:
            record(start, chunk.solve())
    return [result for start in starts for result in done[start]]
