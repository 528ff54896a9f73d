import pytest

from plates.errors import InputError
from plates.structure.sections import Sections, read_section, read_sections


@pytest.mark.parametrize(
    ("written", "standard"),
    [
        ("FL 150 x 12", "flat 150x12"),
        ("2x flat 90*10", "2 flat 90x10"),
        ("2fl90×7,5", "2 flat 90x7.5"),
        ("L 150x90x10", "angle 150x90x10"),
        ("L 250x90x10x15", "angle 250x90x10x15"),
        ("T200x10x100x15", "tee 200x10x100x15"),
        ("HP 200x10", "bulb 200x10"),
        ("bulb flat 200x10", "bulb 200x10"),
        ("Trapezoid 300x300x150x6", "trapezoid 300x300x150x6"),
    ],
)
def test_spellings(written, standard):
    assert str(read_section(written)) == standard
    assert read_section(standard) == read_section(written)


def test_sizes_in_inches_and_fractions():
    assert str(read_section("flat 6x1/2", 25.4)) == "flat 152.4x12.7"


def test_a_section_for_each_stiffener():
    expected = "flat 100x7.5; 2 flat 80x8; tee 200x10x100x15"
    assert Sections().parse(["FL 100x7,5", "2 flat 80x8", "T 200x10x100x15"]) == expected
    assert Sections().parse("flat 100x7,5, 2 flat 80x8,tee 200x10x100x15") == expected
    assert [each.faces for each in read_sections(expected)] == [1, 2, 1]


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("T 120x80x6x8", "narrower than its 80 thick web.*HxTwxWxTf.*'tee 120x6x80x8'"),
        ("tee 200x10x15x100", "thicker than it is wide.*'tee 200x10x100x15'"),
        ("angle 250x10x90x15", "'angle 250x90x10x15'"),
        ("L 150x10x90", "'angle 150x90x10'"),
        ("flat 12x150", "height first.*'flat 150x12'"),
        ("trapezoid 300x6x280x150", "overlap.*'trapezoid 300x280x150x6'"),
        ("flat 150x0", "positive"),
        ("HP 8x0.4", "50 to 500 mm"),
        ("tee 200x10", "wrong number.*HxTwxWxTf"),
        ("flat", "wrong number"),
        ("flat 150x", "wrong number"),
        ("IPE 200", "not a section"),
    ],
)
def test_refusals_show_the_right_form(written, shown):
    with pytest.raises(InputError, match=shown):
        read_section(written)


def test_properties_of_a_flat():
    flat = read_section("flat 60x10")
    parallel = 3000 * 600 / 3600 * 35**2
    assert flat.inertia(10, 300) == pytest.approx(300e3 / 12 + 10 * 60**3 / 12 + parallel)
    assert flat.common_centroid(10, 300) == pytest.approx(35 / 6)
    assert flat.face_inertia == pytest.approx(10 * 60**3 / 3)
    assert flat.polar_inertia == pytest.approx(10 * 60**3 / 3 + 60e3 / 12)
    assert flat.torsion_constant(10) == pytest.approx(60e3 / 3)
    assert read_section("2 flat 60x10").inertia(10, 10) == pytest.approx(10 * 130**3 / 12)


def test_a_tee_warps_by_its_flange():
    tee = read_section("tee 200x10x100x16")
    assert tee.warping_constant == pytest.approx(16 * 100**3 / 12 * 192**2)


def test_a_square_trapezoid_is_a_tube():
    tube = read_section("trapezoid 200x200x200x4")
    assert tube.torsion_constant(4) == pytest.approx(200**3 * 4)
    assert tube.inertia(4, 200) == pytest.approx(2 / 3 * 200**3 * 4, rel=0.01)


@pytest.mark.parametrize(("size", "area"), [("80x6", 620), ("200x10", 2560), ("300x12", 4970)])
def test_bulb_flats_have_their_catalogue_area(size, area):
    assert read_section(f"HP {size}").area == pytest.approx(area, rel=0.015)


def test_walls_lie_on_the_mid_surfaces():
    web, flange = read_section("angle 250x90x10x16").walls(12)
    assert (web.start, web.end, flange.end) == ((0, 0), (0, 248), (85, 248))
    assert [wall.end for wall in read_section("2 flat 90x10").walls(12)] == [(0, 96), (0, -96)]
