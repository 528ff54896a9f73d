"""Each author's method reproduces the printed tables, and only the named misprints differ."""

import pytest

import plates
from plates.published import printed_tables

ENTRIES = [
    pytest.param(table, entry, id=f"{table.name}-{index}")
    for table in printed_tables().values()
    for index, entry in enumerate(table.entries)
]


@pytest.mark.parametrize(("table", "entry"), ENTRIES)
def test_printed_value(table, entry):
    ours = plates.solve(table.model, **entry.parameters, method=entry.method)[entry.output]
    if entry.misprint:
        assert ours != pytest.approx(entry.printed, rel=0.005)
    else:
        assert ours == pytest.approx(entry.printed, rel=table.rtol, abs=table.atol)
