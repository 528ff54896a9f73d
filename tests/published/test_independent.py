"""Every value of another program lies within its set's tolerance of ours, unless it is disputed."""

import pytest

from plates.published.independent import reference_sets
from plates.reports.validation import Agreement, agree

# Each disputed value over ours, in the order of its set.
DISPUTED = {"puls_flats": [1.112, 1.188, 1.490, 1.284]}


SETS = [
    pytest.param(each, id=name, marks=[pytest.mark.slow] * (each.model == "ultimate"))
    for name, each in reference_sets().items()
]


@pytest.mark.parametrize("references", SETS)
def test_we_agree(references):
    agreement = Agreement(references, agree(references))
    assert agreement.rows
    outside = [row for row in agreement.rows if agreement.is_outside(row)]
    assert outside == (agreement.rows if references.disputed else [])
    ratios = [row.printed / row.converged for row in outside]
    assert ratios == pytest.approx(DISPUTED.get(references.name, []), rel=0.005)
