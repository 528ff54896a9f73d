"""What the calculation sheets say, apart from how a page or a PDF lays it out."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from plates.check import laminate, load_cases, slab
from plates.check.columns import COLUMNS
from plates.check.member import FORCES
from plates.check.results import RESULTS, VERDICT, Checked, methods_in, results_of, summary_of
from plates.check.run import Examined
from plates.check.schedule import Row
from plates.check.units import Units
from plates.check.unmodelled import beside
from plates.codes.method import Method, Verification
from plates.execution.batches import in_batches
from plates.io.parsing import cell
from plates.reports.calculation import arithmetic
from plates.reports.calculation.assumptions import assumptions
from plates.reports.calculation.bending import bending_steps
from plates.reports.calculation.pictures import pictures
from plates.structure.steel import Grade
from plates.version import __version__

_SYMBOLS = {
    "sigma_x": "σ_x", "psi": "ψ", "sigma_y": "σ_z", "psi_y": "ψ_z", "tau": "τ", "nu": "ν",
    "fy": "f_y", "gamma_M1": "γ_M1", "eta": "η", "q_end": "q_end",
    "gamma_M0": "γ_M0", "bf": "b_f", "tf": "t_f", "fy_flange": "f_yf", "ss": "s_s", "Le": "L_e",
    **{name: name for name in FORCES},
    **{name: name for name in ("a", "b", "t", "E", "q", "I_l", "I_t", "A_l", "A_t")},
}  # fmt: skip
_ALWAYS_SHOWN = ("E", "nu", "edges")
_NOT_LISTED = (*VERDICT, "status", "status_meaning", "warning", "problem")
_OF_MODES = ("mode", "alpha_overall")
_SHEETS_AT_A_TIME = 2


class Quantity(NamedTuple):
    name: str
    symbol: str  # in the project's notation
    value: str
    meaning: str


class Section(NamedTuple):
    """One check, with its working."""

    title: str
    ratio: str
    outcome: str
    governs: bool
    lines: list[arithmetic.Line]


class Sheet(NamedTuple):
    name: str
    load_case: str
    place: str
    verdict: str
    utilisation: str
    factors: list[str]  # the summary's, in the order of the document's symbols
    governs: str  # in the project's notation, as is the finding
    is_governing: bool  # among several load cases
    remarks: list[str]
    inputs: list[Quantity]
    own: list[tuple[str, str]]
    basis: list[arithmetic.Line]
    checks: list[Section]
    bending: list[arithmetic.Line]
    results: list[Quantity]
    assumptions: list[str]
    method: str
    sketch: bytes = b""
    shape: bytes = b""

    @property
    def title(self) -> str:
        return f"{self.name}, load case {self.load_case}" if self.load_case else self.name

    @property
    def finding(self) -> str:
        """What stands beside the verdict."""
        if self.governs == "slab":
            return "Deflections and moments only."
        if self.governs == laminate.GOVERNS:
            return "Elastic results only."
        if self.verdict == "not checked":
            partial = f" The checks that were made reach {self.utilisation}."
            return f"Reason: {self.governs}." + partial * (self.utilisation != "–")
        decisive = next(check for check in self.checks if check.governs)
        governs, omitted = beside(self.governs)
        caveat = f" Not checked: {omitted}." * bool(omitted)
        if decisive.ratio != self.utilisation:
            return (
                f"The rule for {governs} is not met: {decisive.ratio} > 1. "
                f"The utilisation is {self.utilisation}.{caveat}"
            )
        relation = "≤" if self.verdict == "pass" else ">"
        return f"Utilisation {self.utilisation} {relation} 1, governed by {governs}.{caveat}"

    @property
    def results_title(self) -> str:
        return "Further results" if self.checks else "Results"


class Document(NamedTuple):
    project: str
    source: str
    date: str
    version: str
    tally: str
    verdict: str  # the worst of all
    factors: list[str]  # their symbols
    notes: list[str]
    sheets: list[Sheet]


class _Drawings(NamedTuple):
    examined: Sequence[Examined]
    units: Units

    def solve(self) -> list[tuple[bytes, bytes]]:
        return [pictures(each, self.units) for each in self.examined]


def document(
    source: str,
    project: str,
    rows: Sequence[Row],
    examined: Sequence[Examined],
    units: Units,
    progress: Callable[[int], None],
) -> Document:
    pairs, results = list(zip(rows, examined, strict=True)), [each.results for each in examined]
    starts = range(0, len(rows), _SHEETS_AT_A_TIME)
    batches = [_Drawings(examined[start : start + _SHEETS_AT_A_TIME], units) for start in starts]
    drawn = [each for batch in in_batches(batches, progress) for each in batch]
    worst = zip(load_cases.governing_rows(results), load_cases.panels(results), strict=True)
    governing = {row for row, cases in worst if len(cases) > 1}
    methods = methods_in(results)
    summary = summary_of(methods[0]) if len(methods) == 1 else ()
    sheets = [
        _sheet(row, each, units, summary, index in governing)._replace(sketch=sketch, shape=shape)
        for index, ((row, each), (sketch, shape)) in enumerate(zip(pairs, drawn, strict=True))
    ]
    factors = [RESULTS[name] for name in summary]
    verdicts = {sheet.verdict for sheet in sheets}
    return Document(
        project,
        source,
        datetime.date.today().isoformat(),
        f"plates {__version__}",
        load_cases.tally(results),
        next(verdict for verdict in ("fail", "not checked", "pass") if verdict in verdicts),
        [each.symbol for each in factors],
        [
            " ".join(
                f"{each.symbol} is the {each.meaning.removeprefix('the ')}." for each in factors
            ),
            arithmetic.in_symbols(load_cases.basis(results, methods)),
            "A panel passes if its utilisation is at most 1 and its stiffeners meet their rules. "
            "A panel that is not checked has not passed; its sheet gives the reason.",
        ],
        sheets,
    )


def _sheet(
    row: Row, examined: Examined, units: Units, summary: Sequence[str], is_governing: bool
) -> Sheet:
    results, member, verification, *_ = examined
    (method,) = methods_in([results])
    remarks = [results.get("reason"), results.get("warning")]
    stated = (
        assumptions(member, "q_at_y0" in results) if member and not method.takes_girders else []
    )
    if not (member and verification and verification.checks) or results.get("problem"):
        verification = None
    else:
        stated += method.assumptions(member.design(method), verification)
    is_bent = member and "w_max" in results and not results.get("problem")
    bending = bending_steps(member, results) if member and is_bent else []
    return Sheet(
        results["name"],
        results["load_case"] or "",
        row.place,
        results["verdict"],
        load_cases.written_utilisation(results["utilisation"]),
        [cell(results.get(name), 4) for name in summary],
        arithmetic.in_symbols(results["governs"]),
        is_governing,
        [text[:1].upper() + text[1:] for text in remarks if text],
        list(_inputs(row, results, units)),
        [
            (heading + " (not used)" * (heading not in ("note", row.material)), cell(value, 15))
            for heading, value in row.own.items()
            if value not in (None, "")
        ],
        list(map(arithmetic.line, verification.basis)) if verification else [],
        list(_checks(verification)) if verification else [],
        list(map(arithmetic.line, bending)),
        list(_results(results, units, method, bool(member and member.panel.ribs))),
        stated,
        laminate.TITLE if laminate.is_laminate(row.values) else method.title,
    )


def _quantity(
    name: str, value: object, unit: str, meaning: str, units: Units, digits: int
) -> Quantity:
    converted = units.convert(value, unit)
    if isinstance(converted, tuple):
        text = ", ".join(arithmetic.figure(each, digits) for each in converted)
    else:
        text = arithmetic.figure(converted, digits) if type(converted) is float else cell(converted)
    shown = "" if isinstance(value, str) else units.name(unit)
    shown = shown.replace("2", "²").replace("3", "³").replace("4", "⁴")
    if name.endswith("_section"):
        shown = "mm"
    return Quantity(name, _SYMBOLS.get(name, ""), f"{text} {shown}".rstrip(), meaning)


def _inputs(row: Row, results: Checked, units: Units) -> Iterator[Quantity]:
    always = ("edges",) if laminate.is_laminate(row.values) else _ALWAYS_SHOWN
    for name, column in COLUMNS.items():
        value = row.values.get(name, column.default if name in always else None)
        if value is not None and name not in ("name", "note", "load_case"):
            meaning = column.meaning + ", by default" * (name not in row.values)
            if isinstance(value, Grade):
                value = value.name
            if name == "fy" and results.get("steel"):
                value, meaning = results.get("fy", value), results["steel"]
            yield _quantity(name, value, column.unit, meaning, units, 6)


def _results(
    results: Checked, units: Units, method: type[Method], is_stiffened: bool
) -> Iterator[Quantity]:
    for name, (unit, meaning, symbol) in results_of(method).items():
        value = None if name in method.national else results.get(name)
        is_idle = (name.endswith("_cr") and value == 0) or (name in _OF_MODES and not is_stiffened)
        if name not in _NOT_LISTED and value is not None and value == value and not is_idle:
            digits = 2 if name == "error" else 5 if name in slab.RESULTS else 4
            found = _quantity(name, value, unit, meaning, units, digits)
            yield found._replace(symbol=symbol or found.symbol)


def _checks(verification: Verification) -> Iterator[Section]:
    for check in verification.checks:
        title = check.title[:1].upper() + check.title[1:] + f": {check.detail}" * bool(check.detail)
        outcome = "met" if check.ratio <= 1 else "NOT MET"
        if check.is_condition:
            outcome = "counts" if check.ratio <= 1 else "does not count"
        yield Section(
            title,
            load_cases.written_utilisation(check.ratio),
            outcome,
            check is verification.governing,
            list(map(arithmetic.line, check.work.steps)),
        )
