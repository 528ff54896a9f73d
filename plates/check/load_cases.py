"""Rows that share a name and give a load case are one panel, and the worst of them governs."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from plates.codes.method import FAIL, NOT_CHECKED, PASS, SEVERITY, Method
from plates.codes.registry import METHODS
from plates.io.parsing import cell

Results = Mapping[str, Any]


def panels(results: Sequence[Results]) -> list[list[int]]:
    """The rows of each panel."""
    with_cases = {each["name"] for each in results if each["load_case"]}
    rows = defaultdict(list)
    for index, each in enumerate(results):
        rows[each["name"] if each["name"] in with_cases else index].append(index)
    return list(rows.values())


def _severity(results: Results) -> tuple[float, ...]:
    """Without a utilisation, the lowest buckling factor or else the greatest deflection counts."""

    def known(name: str, otherwise: float) -> float:
        value = results.get(name)
        return otherwise if value is None or math.isnan(value) else value

    return (
        SEVERITY.index(results["verdict"]),
        bool(results.get("problem")),
        known("utilisation", 0.0),
        -known("alpha_cr", math.inf),
        abs(known("w_max", 0.0)),
    )


def governing_rows(results: Sequence[Results]) -> list[int]:
    """One for each panel."""
    return [max(rows, key=lambda row: _severity(results[row])) for rows in panels(results)]


def mark_governing(results: Sequence[dict[str, Any]]) -> None:
    for rows, worst in zip(panels(results), governing_rows(results), strict=True):
        for row in rows:
            results[row]["governing_case"] = results[worst]["load_case"]


def tally(results: Sequence[Results]) -> str:
    """Such as "3 panels: 2 pass, 1 fail, 0 not checked"."""
    governing = [results[row] for row in governing_rows(results)]
    verdicts = Counter(each["verdict"] for each in governing)
    cases = f" in {len(results):,} load cases" * (len(results) > len(governing))
    counts = ", ".join(f"{verdicts[each]:,} {each}" for each in (PASS, FAIL, NOT_CHECKED))
    return f"{_members(governing)}{cases}: {counts}"


def _members(results: Sequence[Results]) -> str:
    """Among girders alone, a row that could not be read counts as one too."""
    kinds = [METHODS[each["method"]].takes_girders for each in results if each.get("method")]
    girders = len(results) if kinds and all(kinds) else sum(kinds)
    counts = {"panel": len(results) - girders, "girder": girders}
    named = [f"{count:,} {kind}{'s' * (count != 1)}" for kind, count in counts.items() if count]
    return " and ".join(named) or "0 panels"


def basis(results: Sequence[Results], methods: Sequence[type[Method]]) -> str:
    """The national choices, and what the verdicts cover."""
    chosen = {
        name: " or ".join(map(cell, sorted({r[name] for r in results if (r.get(name) or 0) > 0})))
        for name in dict.fromkeys(name for method in methods for name in method.national)
    }
    stated = ", ".join(f"{name} = {values}" for name, values in chosen.items() if values)
    stated = " and ".join(stated.rsplit(", ", 1))
    return f"National choices: {stated}. " * bool(stated) + " ".join(m.scope for m in methods)


def written_utilisation(value: float | None) -> str:
    """To three decimals, but never so that a value over 1 reads as 1.000."""
    if value is None or math.isnan(value):
        return "–"
    return f"{max(value, 1.001) if value > 1 else value:.3f}"
