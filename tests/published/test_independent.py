"""Every value of another program lies within its set's tolerance of ours, unless it is disputed."""

import pytest

from plates.published.independent import reference_sets
from plates.reports.validation import Agreement, agree


@pytest.mark.parametrize("references", reference_sets().values(), ids=reference_sets())
def test_we_agree(references):
    agreement = Agreement(references, agree(references))
    assert agreement.rows
    outside = [row for row in agreement.rows if agreement.is_outside(row)]
    assert outside == (agreement.rows if references.disputed else [])
    assert all(1 < row.printed / row.converged < 1.5 for row in outside)
