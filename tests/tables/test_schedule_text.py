"""A schedule in a text file gives the clean file's values, or one message that names the cause."""

import re
import warnings

import pytest

from plates.check.schedule import read_schedule, with_own
from plates.errors import InputError
from plates.models import find_model
from plates.studies.spec.case_file import read_case_file

HEAD, ONE, TWO = "name,a,b,t,sigma_x,tau\n", "P1,2500,1250,10,120,45\n", "P2,1800,600,12,210,10\n"
ROWS = ONE + TWO
IN_CM = "P1,250,125,1,12,4.5\nP2,180,60,1.2,21,1\n"
CLEAN = [
    {"name": "P1", "a": 2500, "b": 1250, "t": 10, "sigma_x": 120, "tau": 45},
    {"name": "P2", "a": 1800, "b": 600, "t": 12, "sigma_x": 210, "tau": 10},
]


@pytest.fixture
def read(tmp_path):
    def rows_and_notices(content, **options):
        path = tmp_path / "panels.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            rows = read_schedule(path, **options)
        return rows, "\n".join(str(each.message) for each in caught)

    return rows_and_notices


def semicolons(text):
    return text.replace(",", ";").replace(".", ",")


PLAIN = {
    "title block": "Project:,Bridge 4,,Job no:,2024-117\nRev,3,,Sheet,1 of 2\n\n" + HEAD + ROWS,
    "default units in the title": "All dimensions in mm, stresses in N/mm2\n" + HEAD + ROWS,
    "separator line": "sep=;\n" + semicolons(HEAD + ROWS),
    "row of units": HEAD + ",cm,cm,cm,kN/cm2,kN/cm²\n" + IN_CM,
    "units over the header": ",[cm],[cm],[cm],[kN/cm2],[kN/cm2]\n" + HEAD + IN_CM,
    "groups": ",Geometry,,,Stresses,\nPanel,a,b,t,σx,τ\n,mm,mm,mm,MPa,MPa\n" + ROWS,
    "words over symbols": "Panel,Length,Width,Thickness,Normal stress,Shear stress\n,a,b,t,σx,τ\n"
    + ROWS,
    "code symbols": 'Panel,a,h_w,t_w,"σx,Ed",τEd\n' + ROWS,
    "code symbols unquoted": "Panel,a,h_w,t_w,σx,Ed,τEd\n" + ROWS,
    "plain units": "name,a mm,b/mm,t in mm,sigma_x N/mm²,tau (MPa)\n" + ROWS,
    "German": semicolons("Pos,Länge a [mm],Breite b,Blechdicke t,Normalspannung,τEd\n" + ROWS),
    "French": "Panneau;Longueur;Largeur;Épaisseur;σx;τ\nP1;2 500;1 250;10;120;45\n"
    + semicolons(TWO),
    "Spanish": "Panel;Longitud (mm);Ancho;Espesor;Tension normal;τ\n" + semicolons(ROWS),
    "Russian": "Отсек;а, см;b, см;Толщина, см;σх, кН/см²;τ, кН/см2\n" + semicolons(IN_CM),
    "Chinese": "编号,长度a（mm）,宽度b（mm）,厚度t（mm）,σx,剪应力τ\n" + ROWS,
    "qualifiers": "name,a (clear),Web depth h,t nom,σx (compression +) [MPa],Max shear stress\n"
    + ROWS,
    "powers of ten": "name,a [10³ mm],b [mm x 10^3],t,σx,τ\n"
    + "P1,2.5,1.25,10,120,45\nP2,1.8,0.6,12,210,10\n",
    "spaces": (HEAD + ROWS).replace(",", "   "),
    "repeated header": HEAD + ONE + HEAD + TWO,
    "changed header": HEAD + ONE + "\nname,a,b,t,tau,sigma_x\nP2,1800,600,12,10,210\n",
    "side by side": f"{HEAD[:-1]},,{HEAD}{ONE[:-1]},,{TWO}",
    "Markdown": "".join(f"|{n.replace(',', '|')}|\n" for n in (HEAD + ":--,--:\n" + ROWS).split()),
    "dashes": HEAD.replace("\n", ",sigma_y,q\n") + ROWS.replace("\n", ",-,n/a\n"),
    "units in cells": HEAD + "P1,2.5 m,125 cm,10mm,1200 daN/cm2,45 N/mm2\n" + TWO,
    "footnotes": "name,a,b,t*,sigma_x¹,tau (Note 2)\nP1,2500,1250,10*,120¹,45 2)\n" + TWO,
    "thousands beyond doubt": HEAD + 'P1,"2,500.0",1\'250,10,120,45\n' + TWO,
}


@pytest.mark.parametrize("text", PLAIN.values(), ids=PLAIN)
def test_ordinary_files_are_read_without_a_word(read, text):
    rows, notices = read(text)
    assert [row.values for row in rows] == CLEAN
    assert not notices
    assert not any(row.problem or row.warnings for row in rows)


TOLD = {
    "total": (HEAD + ROWS + "Total,4300,1850,22,330,55\n", "totals: row 4"),
    "subtotals": (f"{HEAD}{ONE}Subtotal span 1,2500\n{TWO}Summe,4300\n", "row 3.*row 5"),
    "statistics": (HEAD + ROWS + "Max,2500,1250,12,210,45\nMean,,,,165\n", "row 4.*row 5"),
    "captions": (f"{HEAD}Span 1\n{ONE}Span 2\n{TWO}* from the FE model\n", "notes: row 2"),
    "spare lines": (f"No,{HEAD}1,{ONE}2,{TWO}3,,,,,,\n", "notes: row 4"),
    "signatures": (HEAD + ROWS + "\nChecked by,CD,Date,2024-03-14\n", "notes: row 5"),
    "column numbers": (HEAD + "1,2,3,4,5,6\n" + ROWS, "notes: row 2"),
    "materials": (HEAD + ROWS + "\nGrade,fy,E\nS355,355,210000\n", "Grade.* is not read"),
    "value in the title": ("E,70000\n\n" + HEAD + ROWS, "E is not taken"),
    "grade in the title": ("Steel grade: S355\n" + HEAD + ROWS, "fy is not taken"),
    "title with commas": ("Bridge 4, girder, span in m\n" + HEAD + ROWS, "count as mm"),
    "other signs": ("Tension positive\n" + HEAD + ROWS, "Check the signs"),
    "spread group": ("Panel,Sizes [cm],,,Stress [kN/cm2]\n,a,b,t,σx,τ\n" + IN_CM, "b in cm"),
    "bare sigma": ("name,a,b,t,σ,τ\n" + ROWS, "'σ' is taken as sigma_x"),
    "h for b": ("name,a,h,t,σx,τ\n" + ROWS, "'h' is taken as b"),
    "unknown words": ("name,Stiffener spacing a,b,t,σx,τ\n" + ROWS, "spacing a' is taken as a"),
    "slash": (HEAD + ONE.replace("2500", "7500/3") + TWO, "division.*row 2"),
    "one unit for two": (
        "name,a,b,t,σx [kN/cm2],τ\nP1,2500,1250,10,12,45\nP2,1800,600,12,21,10\n",
        "read as tau in MPa",
    ),
    "h for t": ("name,Lx,Ly,h,σx,τ\n" + ROWS, "'h' is taken as t"),
    "thousands commas": (
        HEAD + 'P1,"2,500","1,250",10.0,120,45\nP2,"1,800",600,12.0,210,10\n',
        "'2,500' are read like 2500",
    ),
    "thousands points": (
        semicolons(HEAD) + "P1;2.500;1.250;10,0;120;45\nP2;1.800;600;12,0;210;10\n",
        "'2.500' are read like 2500",
    ),
    "three decimals": (
        "name;a [m];b [m];t;σx;τ\nP1;2,500;1,250;10;120;45\nP2;1,800;0,600;12;210;10\n",
        r"'2,500' are read like 2\.500",
    ),
}


@pytest.mark.parametrize(("text", "notice"), TOLD.values(), ids=TOLD)
def test_what_is_passed_over_or_guessed_is_told(read, text, notice):
    rows, notices = read(text)
    assert [row.values for row in rows] == CLEAN
    assert not any(row.problem for row in rows)
    assert re.search(notice, notices)


REFUSED = {
    "unknown numbers": (
        "name,a,b,t,sigam_x,shr\n" + ROWS,
        "'sigam_x', 'shr'.*sigma_x.*--keep shr$",
    ),
    "force": ("a,b,t,wind\n1,2,3,2.5 kN/m2\n", "unknown column 'wind'"),
    "load with a letter": ("a,b,t,N\n1,2,3,120 C\n", "unknown column 'N'"),
    "two loads in a cell": ("a,b,t,top and bottom\n1,2,3,120 / -60\n", "unknown column"),
    "load in words": ("a,b,t,Bending\n1,2,3,100-120\n", "unknown column 'Bending'"),
    "grade as a number": ("a,b,t,Grade\n900,900,50,355\n", "unknown column 'Grade'"),
    "area": ("a,b,t,A\n900,900,9,8100\n", "--keep A"),
    "units below": (HEAD + IN_CM + ",cm,cm,cm,kN/cm2,kN/cm2\n", "row 4.*below the values"),
    "a gap among spaces": ("a b t σx τ\n900 900 9 45\n", "row 2 has 4 cells under 5"),
    "edges by another name": ("a,b,t,BC\n1,2,3,SSSF\n", "Did you mean 'edges'"),
    "twice": ("a,b,t,tau,τ\n900,900,9,40,50\n", "tau occurs twice"),
    "which ton": ("a,b,t,tau [ton/in2]\n900,900,9,4\n", "which ton"),
    "wrong unit": ("a,b,t,tau [kN]\n900,900,9,4\n", "not a unit like MPa"),
    "half a row of units": (HEAD + ",cm,,,MPa,MPa\n" + ROWS, "b has no unit in row 2"),
    "units not repeated": (f"{HEAD},cm,cm,cm,MPa,MPa\n{ONE}{HEAD}{TWO}", "Repeat the row of units"),
    "units in the title": ("Bridge 4, dimensions in cm\n" + HEAD + IN_CM, "names cm"),
    "units in a footnote": (HEAD + IN_CM + "Note: all sizes in cm\n", "names cm"),
    "units in a column": ("a,b,t,tau,units\n250,125,1,45,cm\n", "holds the unit cm"),
    "loads in another table": ("name,a,b,t\nP1,1,2,3\n\nname,σx,τ\nP1,4,5\n", "row 4.*missing"),
    "transposed": ("name,P1\na,2500\nb,1250\nt,10\ntau,45\n", "Transpose"),
    "no header": (ROWS, "has no header"),
    "no rows": (HEAD, "no rows"),
    "empty": ("", "is empty"),
    "web page": ("<html><table>", "web page"),
    "open quote": (HEAD + 'P1,2500,1250,10,",45\n' + TWO, "quotation mark"),
}


@pytest.mark.parametrize(("text", "message"), REFUSED.values(), ids=REFUSED)
def test_an_ambiguous_file_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


BAD_ROWS = {
    'P3,"1,250",600,12,210,10': "ambiguous",
    "P3,1800,600,12,(210),10": "sign in doubt",
    "P3,1800,600,12,#REF!,10": "spreadsheet error",
    "P3,1800,600,12,10³,10": "not a number",
    "P3,1800,600,12,210/80,10": "two values",
    "P3,1800,600,12,same,10": "not a number",
    "P3,1800,600,12,5,210,10": "has no heading",
    "P3,tbc,tbc,tbc": "not a number",
    "P1 max shear,,,,20,80": "is empty",
    "max,,,,20,80": "is empty",
    ",,,,,Schubfluss\nP3,1800,600,12,10,210": "is not understood",
    ",mtr,mtr\nP3,1.8,0.6,12,10,210": "is not understood",
    "Feld,Lng,Brt,Dck,Sch,Drk\nP3,1800,600,12,10,210": "is not understood",
}


@pytest.mark.parametrize(("line", "problem"), BAD_ROWS.items())
def test_a_doubtful_row_is_flagged_and_never_dropped(read, line, problem):
    (*good, bad), _ = read(HEAD + ROWS + line)
    assert [row.values for row in good] == CLEAN
    assert problem in bad.problem


@pytest.mark.parametrize("name", ["Total wall", "Total", "max"])
def test_a_panel_may_be_called_like_a_total(read, name):
    rows, notices = read(f"{HEAD}{ONE}P1,2500,1250,10,30,60\n{name},2500,1250,10,120,60\n")
    assert rows[2].values["name"] == name
    assert ("not the sum" in notices) == (name == "Total")


def test_a_total_without_a_label_is_read_and_told(read):
    rows, notices = read(HEAD + ROWS + "all,4300,1850,22,330,55\n")
    assert len(rows) == 3
    assert re.search("row 4.*is the sum of the rows above", notices)


def test_a_bare_stress_beside_inches_is_told(read):
    assert "read as tau in MPa" in read("a [in],b [in],t [in],tau\n96,48,3/8,6.5\n")[1]


def test_text_that_looks_like_input_is_still_text(read):
    own = {"Date": "12/03/2024", "Job": "2024-117", "Level": "3rd floor", "Load source": "FE 2"}
    own |= {"Edge": "north", "Load": "ULS 1", "Spread": "uniform", "Checked": "CM"}
    (row,), _ = read(f"a,b,t,{','.join(own)}\n900,900,9,{','.join(own.values())}\n")
    assert row.own == own


def test_shifted_cells_are_told(read):
    assert "fewer cells" in read(HEAD + ONE + "P2,1800,600,12,210")[1]
    assert "more cells" in read("a,b,t,tau,note\n2500,1250,10,5,45,\n")[1]


def test_us_units(read):
    (row,), _ = read("a,b,t,tau\nft,in,mil,long ton/in2\n8,3'-6\",375,1")
    assert row.values == pytest.approx({"a": 2438.4, "b": 1066.8, "t": 9.525, "tau": 15.444256})


def test_own_columns_are_carried(read):
    text = "a,b,t,note,Remarks,verdict,mass [kg],Rev\n1,2,3,x,y,fine,12.5,007\n1,2,3,,,,,\n"
    (full, empty), _ = read(text, keep=["Mass", "rev"])
    own = {"note": "x", "Remarks": "y", "verdict (given)": "fine", "mass [kg]": 12.5, "Rev": "007"}
    marked = {"verdict": "fail", "kept_columns": "not used: mass [kg], Rev"}
    assert with_own({"verdict": "fail"}, full) == marked | own
    assert empty.own == dict.fromkeys(full.own)


def test_keep_cannot_hide_a_load(read):
    rows, _ = read(HEAD + ROWS, keep=["tau"])
    assert [row.values for row in rows] == CLEAN


def test_a_grade_gives_fy_by_thickness(read):
    rows, _ = read("a,b,t,fy,Grade\n900,900,10,S355,\n900,900,50,,S355J2+N\n900,900,50,300,S355\n")
    assert [row.values["fy"] for row in rows] == [355, 335, 300]


def test_steel_and_concrete_in_one_column(read):
    rows, _ = read("a,b,t,E,Material\n900,900,20,,EN 10025-2 S355J2\n900,900,90,33000,C30/37\n")
    assert [(row.values.get("fy"), row.problem) for row in rows] == [(345, ""), (None, "")]


def test_grades_need_no_unit_in_a_row_of_units(read):
    (row,), notices = read("a,b,t,tau,fy\nmm,mm,mm,kN/cm2,\n900,900,9,4.5,S355\n")
    assert (row.values["tau"], row.values["fy"], notices) == (45, 355, "")


def test_a_group_over_its_parts(read):
    (row,), _ = read("a,b,t,Transverse stiffeners,\n,,,n,section\n900,900,9,2,flat 90x9\n")
    assert {"n_transverse", "transverse_section"} < row.values.keys()


SLIPS = {
    "sigma_x\n2500,1250,10,-120": "compression is positive",
    "E\n2500,1250,10,210": "looks like GPa",
    "E,fy\n2500,1250,10,29000,345": "looks like ksi",
    "fy\n2500,1250,10,50": "looks like ksi",
    "tau\n2500,1250,10,6500": "looks like Pa, kPa, psi",
    "Steel\n2500,1250,10,S335": "'S335' is not known",
    "σy\n2500,1250,10,355": "If it is the yield stress",
    "σy\n2500,1250,10,-30": "compression is positive",
    "Quality\n2500,1250,10,S355": "head it 'fy'",
    "q\n6000,5000,200,10": "steel's E",
    "Material\n600,500,5,Aluminium 6082": "steel's E",
    "tau\n96,48,0.375,6.5": "look like inches",
    "Support\n2500,250,10,one edge free": "give edges",
}


@pytest.mark.parametrize(("text", "slip"), SLIPS.items())
def test_likely_slips(read, text, slip):
    (row,), _ = read("a,b,t," + text)
    (warning,) = row.warnings
    assert slip in warning


NAMES = {
    "cp1250": "Příčník č.1",
    "cp1251": "Стенка 1",
    "cp1252": "Träger Süd",
    "cp1253": "Κορμός 1",
    "cp1254": "Gövde levhası ğ",
    "cp932": "腹板パネル1",
    "gbk": "主梁腹板",
    "cp949": "복부판 패널",
}


@pytest.mark.parametrize(("encoding", "name"), NAMES.items())
def test_a_code_page_is_a_guess_until_it_is_named(read, encoding, name):
    data = (HEAD + ONE.replace("P1", name)).encode(encoding)
    (guessed,), notice = read(data)
    assert "--encoding" in notice
    assert guessed.values["name"] == name
    assert read(data, encoding=encoding) == ([guessed], "")


def test_unicode_needs_no_guess(read):
    text = HEAD + ONE.replace("P1", "Стенка")
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
        (row,), notice = read(text.encode(encoding))
        assert (row.values["name"], notice) == ("Стенка", "")


def test_a_stray_byte_spoils_nothing_else(read):
    rows, notice = read((HEAD + ONE.replace("P1", "Träger")).encode() + b"\xd8" + TWO.encode())
    assert [row.values["name"] for row in rows] == ["Träger", "ØP2"]
    assert "--encoding" in notice


def test_an_unknown_encoding(read):
    with pytest.raises(InputError, match="'klingon' is unknown"):
        read(HEAD + ROWS, encoding="klingon")


@pytest.mark.parametrize("names", ["SCE", "ABC", "EtS", ("m", "cm", "psi"), ("tau", "max", "nu")])
@pytest.mark.parametrize("cells", [("SSSS", "CCCC", "SCSC"), ("", "CCCC", "")])
def test_cases_may_be_named_like_columns_or_units(tmp_path, names, cells):
    cases = list(zip(names, cells, strict=True))
    (path := tmp_path / "cases.csv").write_text("\n".join(map(",".join, [("name,edges",), *cases])))
    found = read_case_file(path, find_model("stiffened_panel"))
    assert [(case["name"], case.get("edges", "")) for case in found] == cases


@pytest.mark.parametrize("cell", ["thick", ""])
def test_a_bad_cell_is_named_by_the_heading_that_the_file_has(read, cell):
    (row,), _ = read(f"name,a,b,Thickness [mm],fy,tau\nweb,1000,500,{cell},355,20\n")
    assert "column t (headed 'Thickness [mm]'): " in row.problem
