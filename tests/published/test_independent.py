"""Every value of another program lies within its set's tolerance of ours, unless it is disputed."""

import pytest

from plates.published.independent import reference_sets
from plates.reports.validation import Agreement, agree

# Each disputed value over ours, in the order of its set.
DISPUTED = {"puls_flats": [1.112, 1.188, 1.490, 1.284]}
DISPUTED["puls_ultimate"] = [
    1.56, 1.57, 1.546, 1.558, 1.562, 1.578, 1.634, 1.144, 1.135, 1.143, 1.132, 1.113,
    1.117, 1.132, 1.111, 1.177, 1.17, 1.162, 1.162, 1.194, 1.487, 1.515, 1.509, 1.503,
    1.52, 1.363, 1.31, 1.258, 1.118, 1.123, 1.126, 1.135, 1.995, 1.589, 1.308, 1.273,
    1.126, 1.202, 1.15, 1.065, 1.093, 1.291, 1.32, 1.329, 1.119, 1.12, 1.122, 1.568,
    1.301, 1.29,
]  # fmt: skip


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
