"""Each author's method reproduces the printed tables, and only the named misprints differ."""

import pytest

from plates.published import printed_tables
from plates.reports.validation import compare


@pytest.mark.parametrize("table", printed_tables().values(), ids=printed_tables())
def test_printed_values(table):
    for row in compare(table):
        ours = row.by_method if row.method else row.converged
        if row.misprint:
            assert ours != pytest.approx(row.printed, rel=0.005), row
        else:
            assert ours == pytest.approx(row.printed, rel=table.rtol, abs=table.atol), row


def test_unsafe_side_is_marked():
    assert all(row.unsafe for row in compare(printed_tables()["way_table_4"]) if row.output != "k")
    assert not any(row.unsafe for row in compare(printed_tables()["ban_table_1"]))
