"""Values from an independent converged solver, with the tolerance that it states."""

import json
from pathlib import Path

import pytest

import plates

LINES = (Path(__file__).parent / "reference_cases.jsonl").read_text().splitlines()
CASES = list(map(json.loads, LINES))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['model']}-{case['params']}")
def test_reference_case(case):
    result = plates.solve(case["model"], **case["params"])
    assert result["status"] == 0
    for name, expected in case["expect"].items():
        assert result[name] == pytest.approx(expected, rel=case["rtol"])
    if case["params"].get("method", "converged") == "converged":
        assert result["error"] <= 1e-4
