"""Every value of another program lies within its set's tolerance of ours, unless it is disputed."""

import pytest

from plates.published.independent import reference_sets
from plates.reports.validation import Agreement, agree

# Each disputed value over ours, in the order of its set.
DISPUTED = {"puls_flats": [1.112, 1.188, 1.490, 1.284]}


@pytest.mark.parametrize("references", reference_sets().values(), ids=reference_sets())
def test_we_agree(references):
    agreement = Agreement(references, agree(references))
    assert agreement.rows
    outside = [row for row in agreement.rows if agreement.is_outside(row)]
    assert outside == (agreement.rows if references.disputed else [])
    ratios = [row.printed / row.converged for row in outside]
    assert ratios == pytest.approx(DISPUTED.get(references.name, []), rel=0.005)
