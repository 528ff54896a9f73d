"""The calculation sheets, read as a checker reads them."""

import html
import math
import re

import pytest
from pypdf import PdfReader

from plates.check.run import examine_rows
from plates.check.schedule import read_schedule
from plates.check.units import Units
from plates.reports.calculation import arithmetic
from plates.reports.calculation.content import document
from plates.reports.calculation.html import write_html
from plates.reports.calculation.pdf import write_pdf

SCHEDULE = f"""name,load_case,a,b,t,fy,sigma_x,psi,sigma_y,tau,longitudinal_at,\
longitudinal_section,edges,q,q_end,note
Стенка Łódź,,2000,1000,10,S355,100,0.5,20,40,,,,,,{"A long note. " * 500}
web,dead,3300,2200,12,355,100,-1,,20,0.2,flat 120x12,,,,
web,traffic,3300,2200,12,355,300,-1,,60,0.2,flat 120x12,,,,
جدار,,2000,1000,4,,100,,,,,,,,,
<b>a_b&,,3000,2000,40,,,,,,,,SSSF,10,4,
bad,,2000,1000,x,355,100,,,,,,,,,
"""
VERDICTS = ["PASS", "PASS", "FAIL", "NOT CHECKED", "NOT CHECKED", "NOT CHECKED"]
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("sheets")


@pytest.fixture(scope="module")
def content(folder):
    (folder / "p.csv").write_text(SCHEDULE, encoding="utf-8")
    rows = read_schedule(folder / "p.csv")
    examined = examine_rows(rows, lambda count: None, for_sheets=True)
    return document("p.csv", "Bridge <4>", rows, examined, Units(), lambda count: None)


@pytest.fixture(scope="module")
def pdf(folder, content):
    notice = write_pdf(folder / "s.pdf", content)
    return [page.extract_text() for page in PdfReader(folder / "s.pdf").pages], notice


@pytest.fixture(scope="module")
def page(folder, content):
    write_html(folder / "s.html", content)
    return re.sub(r"base64,[^\"]+", "", (folder / "s.html").read_text("utf-8"))


def pencil(text):
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: f"**{found[0].translate(RAISED)}", text)
    python = {"·": "*", "×": "*", "−": "-", "√": "sqrt", "π": "pi"}
    return eval(text.removeprefix("= ").translate(str.maketrans(python)), vars(math).copy())


def test_the_printed_numbers_give_each_printed_result(content):
    lines = [line for s in content.sheets for check in s.checks for line in check.lines]
    lines += [line for sheet in content.sheets for line in (*sheet.basis, *sheet.bending)]
    worked = [line for line in lines if line.numbers]
    assert len(worked) > 100
    for line in worked:
        result = pencil(line.result.split()[1])
        assert pencil(line.numbers) == pytest.approx(result, rel=4e-3, abs=1e-3), line


def test_the_summary_comes_first_and_names_the_governing_case(pdf):
    summary = pdf[0][0]
    assert "5 panels in 6 load cases: 1 pass, 1 fail, 3 not checked" in " ".join(summary.split())
    assert re.findall("PASS|FAIL|NOT CHECKED", summary) == VERDICTS
    assert "traffic (governing)" in summary
    assert "public transcriptions" in " ".join(summary.split())


def test_each_page_has_the_title_block_and_its_sheets_verdict(pdf):
    pages, _ = pdf
    for text in pages:
        assert all(part in text for part in ("Bridge <4>", "p.csv", "Author", "Checker", "plates "))
    footers = [
        re.search(r"Sheet (\d): .*: (PASS|FAIL|NOT CHECKED)", text).groups() for text in pages[1:]
    ]
    assert [verdict for _, verdict in sorted(set(footers))] == VERDICTS


def test_nothing_reads_as_a_pass_but_a_pass(pdf, page):
    assert not re.search(r"\bok\b", " ".join(pdf[0]) + page, re.IGNORECASE)
    sections = page.split("<section")[2:]
    assert ["PASS" in section for section in sections] == [v == "PASS" for v in VERDICTS]
    assert "Give fy" in sections[3]


def test_a_name_prints_or_is_warned_of(pdf, page):
    pages, notice = pdf
    assert all(name in pages[0] for name in ("Стенка Łódź", "<b>a_b&", "[U+062C]"))
    assert "جدار" in notice
    assert all(html.escape(name) in page for name in ("Стенка Łódź", "جدار", "<b>a_b&"))


def test_every_solved_row_has_its_sketch_shape_and_assumptions(content):
    *solved, bad = content.sheets
    assert all(sheet.sketch and sheet.shape and sheet.assumptions for sheet in solved)
    assert not (bad.sketch or bad.checks or bad.results)


def test_a_power_stays_out_of_the_subscript():
    assert arithmetic.markup("σ_x²/λ_p³") == "σ<sub>x</sub>²/λ<sub>p</sub>³"
