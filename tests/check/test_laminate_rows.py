"""Rows with a layup, beside steel ones."""

import pytest

import plates

PLIES = {"ply_t": 0.25, "E1": 140_000, "E2": 9000, "G12": 5000, "nu12": 0.3}
HEADER = "name,a,b,t,fy,sigma_x,Lay-up,ply_t,E1 [GPa],E2,G12,nu12,Nx [kN/m],q,density,n_transverse"


def checked(tmp_path, *rows, **options):
    (path := tmp_path / "panels.csv").write_text("\n".join([HEADER, *rows]), encoding="utf-8")
    return plates.check_panels(path, **options).to_dict("records")


def test_a_laminate_gets_its_results_and_no_verdict(tmp_path):
    skin, steel = checked(
        tmp_path,
        "skin,450,300,,355,,[±45/0/90]s,0.25,140,9000,5000,0.3,10,0.1,1600,",
        "web,1000,500,8,355,100,,,,,,,,,,",
    )
    loads = {"Nx": 10, "q": 0.1, "density": 1600}
    solved = plates.solve("laminate", a=450, b=300, layup="[±45/0/90]s", **PLIES, **loads)
    for name in ("alpha_cr", "w_centre", "frequency", "D16"):
        assert skin[name] == pytest.approx(solved[name])
    assert (skin["verdict"], steel["verdict"]) == ("not checked", "pass")
    assert "ply failure is not checked" in skin["reason"]
    assert "does not use fy" in skin["warning"]


def test_a_stress_and_the_files_sign_reach_a_laminate(tmp_path):
    by_stress, by_flow = checked(
        tmp_path,
        "s,450,300,,,-20,[0/90],0.25,140,9000,5000,0.3,,,,",
        "n,450,300,,,,[0/90],0.25,140,9000,5000,0.3,-10,,,",
        positive="tension",
    )
    assert by_stress["alpha_cr"] == by_flow["alpha_cr"] < 1
    assert "unsymmetric" in by_flow["warning"]
    assert "buckles" in by_flow["warning"]


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("p,1000,500,8,355,100,,,,,,,10,,,", "column Nx: the row has no layup"),
        ("p,1000,500,,355,100,,,,,,,,,,", "column t is empty"),
        ("p,450,300,,,,[0/90]s,0.25,140,9000,5000,0.3,10,,,2", "column n_transverse"),
        ("p,450,300,,,5,[0/90]s,0.25,140,9000,5000,0.3,10,,,", "the same load"),
        ("p,450,300,,,,[0/90,0.25,140,9000,5000,0.3,10,,,", "cannot be read"),
    ],
)
def test_nothing_in_a_row_is_silently_dropped(tmp_path, row, problem):
    (found,) = checked(tmp_path, row)
    assert found["verdict"] == "not checked"
    assert problem in found["problem"]
