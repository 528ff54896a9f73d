"""One real run's page, handbook and report."""

import base64
import shutil

import pytest
from conftest import Folder
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

TITLE = "<b>$x</b> & <script>alert(1)</script>"
STUDY = f"""
    title: "{TITLE}"
    topic: Mine
    model: panel
    fixed: {{sigma_x: 1}}
    sweep: {{aspect: {{from: 0.5, to: 1.5, points: 101}}}}
    charts: {{"k (1)": {{x: aspect, y: k}}}}
"""
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("atlas") / "work folder")
    folder.study("my study", STUDY)
    folder.snakemake()
    return folder


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
def test_the_page_works_from_disk(built):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=BROWSER).new_page(offline=True)
        faults, requests = [], []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: (faults.append(dialog), dialog.dismiss()))
        page.on("request", lambda request: requests.append(request.url))
        page.goto((built / "results/index.html").as_uri())
        page.click(".card")
        assert page.inner_text("article:target h1") == TITLE

        page.fill("article:target input[name=x]", "0,5")
        assert page.inner_text("article:target td.number") == "6.25"  # (0.5 + 1/0.5)²

        links = page.eval_on_selector_all(
            "a", "all => all.map(a => decodeURIComponent(a.pathname))"
        )
        assert all((built / link).is_file() for link in links)
        page.click("header >> text=Validation")
        assert "Unsafe side" in page.inner_text("body")
        assert not faults
        assert all(url.startswith(("file:", "data:")) for url in requests)


def test_the_handbook_has_contents_charts_and_validation(built):
    book = PdfReader(built / "results/handbook.pdf")
    contents, guide, chart = (page.extract_text() for page in book.pages[:3])
    assert "residual stress" in guide
    assert all(entry in contents for entry in (TITLE, "Validation", "Ritter 1932"))
    assert "worst estimated error" in chart
    assert book.outline[1].title == "Mine"


def test_snakemakes_report_has_captions(built):
    built.snakemake("--report", "report.html")
    report = (built / "report.html").read_text("utf-8")
    assert "&lt;b&gt;$x" in report.replace("\\u0026", "&")
    assert "<script>alert(1)" not in report
    assert (
        base64.b64encode((built / "results/my study/k (1).png").read_bytes())[:99].decode()
        in report
    )
