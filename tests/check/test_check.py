import json
import math

import openpyxl
import pytest
from conftest import plates_command
from pypdf import PdfReader

import plates
from plates.check.run import check_rows
from plates.check.schedule import read_schedule

SCHEDULE = """name,a,b,t,sigma_x,psi,tau,fy,edges
end panel,1000,2000,10,100,-1,50,355,SSSS
mid-span web,3000,1500,12.5,180.5,-0.8,12,355,SSSS
box flange,2400,800,14,210,1,0,355,SCSC
"""
FACTORS = [1.0531, 1.3810, 1.9528]  # from an independent solver
EULER = math.pi**2 * 210_000 / (12 * 0.91) / 100**2  # at b/t = 100


@pytest.fixture
def check(tmp_path):
    def checked(content):
        data = content if isinstance(content, bytes) else content.encode()
        (tmp_path / "panels.csv").write_bytes(data)
        return check_rows(read_schedule(tmp_path / "panels.csv"), lambda count: None)

    return checked


CONTINENTAL = SCHEDULE.replace(",", ";").replace(".", ",")
VARIANTS = {
    "plain": SCHEDULE,
    "byte-order mark": SCHEDULE.encode("utf-8-sig"),
    "UTF-16 with tabs": SCHEDULE.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": CONTINENTAL.replace("box", "Träger")
    .replace("tau", "tau [N/mm²]")
    .encode("cp1252"),
    "case and spaces": SCHEDULE.swapcase().replace(",", " , "),
    "Greek": SCHEDULE.replace("sigma_x,psi,tau", "σx,ψ,τ").replace(",-", ",−"),
    "title and gaps": "Bridge 4, webs\n\n" + SCHEDULE.replace("\n", "\n,,,\n"),
}


@pytest.mark.parametrize("content", VARIANTS.values(), ids=VARIANTS)
def test_files_as_people_save_them(check, content):
    assert [row["alpha_cr"] for row in check(content)] == pytest.approx(FACTORS, abs=1e-4)


def test_us_units_give_the_same_panel(check):
    (metric,) = check("a [m],b,t,tau,fy\n1.524,1016,12.7,68.94757,344.7379")
    (us,) = check("a [ft],b (in),t (in),tau (ksi),fy\n5,40,0.5,10,50 ksi")
    assert us["alpha_cr"] == pytest.approx(metric["alpha_cr"], rel=1e-6)
    assert us["chi_w"] == pytest.approx(metric["chi_w"], rel=1e-6)


def test_a_plain_panel_beside_the_code(check):
    (row,) = check("a,b,t,sigma_x,fy\n2000,1000,10,50,235")
    slenderness = math.sqrt(235 / (4 * EULER))
    assert (row["sigma_e"], row["sigma_x_cr"]) == pytest.approx((EULER, 4 * EULER), rel=1e-4)
    assert row["alpha_cr_en1993"] == pytest.approx(row["alpha_cr"], rel=1e-4)
    assert row["rho"] == pytest.approx((slenderness - 0.22) / slenderness**2, rel=1e-4)
    (stocky,) = check("a,b,t,sigma_x,fy\n2000,1000,40,50,235")
    assert 200 < stocky["sigma_cr_inelastic"] < 235 < stocky["sigma_x_cr"]


def test_a_section_counts_its_plating(check):
    head = "a,b,t,sigma_x,fy,longitudinal_at"
    (section,) = check(f"{head},longitudinal_section\n2000,1000,10,50,235,0.5,flat 60x10")
    plating, flat = 300 * 10, 60 * 10
    inertia = 300 * 10**3 / 12 + 10 * 60**3 / 12 + plating * flat / (plating + flat) * 35**2
    (given,) = check(f"{head},I_l,A_l\n2000,1000,10,50,235,0.5,{inertia},{flat}")
    assert section["I_l"] == pytest.approx(inertia)
    sizes = {"a": 2000, "b": 1000, "t": 10, "sigma_x": 50, "longitudinal_at": 0.5}
    walls = plates.solve("stiffened_panel", **sizes, longitudinal_section="flat 60x10")
    assert section["alpha_cr"] == pytest.approx(walls["alpha_cr"])
    assert (section["verdict"], given["verdict"]) == ("pass", "not checked")
    assert "own buckling is not checked" in given["warning"]
    assert section["mode"] == "overall"


def test_the_needed_inertia_is_just_enough(check):
    text = "a,b,t,tau,n_transverse,I_t\n3000,1000,10,50,2,{}"
    needed = check(text.format(1e5))[0]["I_t_needed"]
    lone = plates.solve("panel", aspect=1, tau=1)["k"] * EULER / 50
    assert check(text.format(needed))[0]["alpha_cr"] == pytest.approx(lone, rel=1e-3)


def test_a_slab(check):
    (row,) = check("a [m],b [m],t,q,E,nu,edges\n5,5,200,10,30000,0.2,CCCC")
    stiffness = 30_000 * 200**3 / (12 * 0.96)
    assert row["w_max"] == pytest.approx(0.00126532 * 0.01 * 5000**4 / stiffness, rel=1e-4)
    assert row["mx_edge"] == pytest.approx(-0.0513338 * 10 * 25, rel=1e-4)


def test_a_misspelt_column_is_refused(check):
    with pytest.raises(ValueError, match="Did you mean 'sigma_x'"):
        check(SCHEDULE.replace("sigma_x", "sigam_x"))


def test_a_bad_row_is_named_and_the_rest_are_checked(tmp_path):
    (tmp_path / "p.csv").write_text(CONTINENTAL.replace("3000", "1,250"))
    done = plates_command("check", "p.csv", "--json", cwd=tmp_path)
    factors = [row["alpha_cr"] for row in json.loads(done.stdout)]
    assert factors == pytest.approx([FACTORS[0], None, FACTORS[2]], abs=1e-4)
    assert done.returncode == 1
    assert all(part in done.stderr for part in ("p.csv", "row 3", "column a", "ambiguous"))


def test_names_stay_text_from_a_workbook_to_every_output(tmp_path):
    names, book = ["=1+1", "<b>", "$x^"], openpyxl.Workbook()
    book.active.append(["name", "a", "b", "t", "tau", "q"])
    for name, loads in zip(names, ([50, None], [60, None], [None, 1]), strict=True):
        book.active.append([name, 1500, 1000, 10, *loads])
    book.active["A2"].data_type = "s"
    book.save(tmp_path / "p.xlsx")
    outs = [f"--out=r.{kind}" for kind in ("xlsx", "csv", "html", "pdf", "json")]
    assert plates_command("check", "p.xlsx", *outs, cwd=tmp_path).returncode == 0
    cells = openpyxl.load_workbook(tmp_path / "r.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]
    assert "\n=1+1" not in (tmp_path / "r.csv").read_text("utf-8")
    assert "<b>" not in (tmp_path / "r.html").read_text("utf-8")
    pages = PdfReader(tmp_path / "r.pdf").pages
    for number, name in enumerate(names, start=1):
        assert name in pages[0].extract_text()
        assert any(f"{number}. {name}" in page.extract_text() and page.images for page in pages)


def test_many_rows_keep_their_order_and_show_progress(tmp_path):
    rows = "".join(f"1000,1000,10,{stress}\n" for stress in range(1, 101))
    (tmp_path / "p.csv").write_text("a,b,t,sigma_x\n" + rows)
    done = plates_command("check", "p.csv", "--json", cwd=tmp_path)
    expected = [4 * EULER / stress for stress in range(1, 101)]
    assert [row["alpha_cr"] for row in json.loads(done.stdout)] == pytest.approx(expected, 1e-4)
    assert "100 of 100" in done.stderr
    assert plates_command("check", "p.csv", cwd=tmp_path).stdout.count("code verification") == 1
