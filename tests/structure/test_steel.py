import pytest

from plates.structure.steel import read_grade


@pytest.mark.parametrize("strength", [235, 275, 355, 420, 460, 500, 550, 690])
def test_a_bare_grade_is_no_stronger_than_any_of_its_products(strength):
    qualities = ["J0", "M", "ML"] * (strength <= 500) + ["Q", "QL1"] * (strength >= 460)
    for t in range(1, 151):
        least = min(read_grade(f"S{strength}{quality}").fy(t) for quality in qualities)
        assert read_grade(f"S{strength}").fy(t) == read_grade(f"S{strength}+Z25").fy(t) == least


def test_s500():
    thicknesses = (16, 20, 45, 70, 120)
    assert [read_grade("S500").fy(t) for t in thicknesses] == [500, 480, 460, 450, 440]
    assert [read_grade("S500Q").fy(t) for t in thicknesses] == [500, 500, 500, 480, 440]
