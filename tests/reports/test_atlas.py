"""One real run's atlas, handbook and reports, the pages in Chromium at desktop and phone width."""

import base64
import json
import shutil

import pytest
from conftest import ROOT, Folder
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

import plates
from plates.reports.topics import search_words
from plates.studies.spec.study import load_study

TITLE = "<b>$x</b> & <script>alert(1)</script>"
TABLE = "Slabs with a free edge; ν = 0"
STUDIES = {
    "my study": f"""
        title: "{TITLE}"
        topic: Mine
        description: Text below the chart.
        model: panel
        fixed: {{sigma_x: 1}}
        sweep: {{aspect: {{from: 0.5, to: 1.5, points: 101}}}}
        charts: {{"k (1)": {{x: aspect, y: k, log: y}}}}
    """,
    "web": """
        title: "A web in shear, 腹板\\a"
        topic: Stiffened webs
        model: panel
        fixed: {tau: 1}
        sweep: {aspect: [1, 1.5, 2], edges: [SSSS, CCCC]}
        charts: {k: {x: aspect, y: k, panels: edges, codes: en1993}}
    """,
    "map": """
        model: panel
        fixed: {aspect: 1}
        sweep: {sigma_x: [1, 1.5, 2], sigma_y: [1, 2, 3]}
        charts: {k: {x: sigma_x, y: sigma_y, z: k}}
    """,
    "slab": """
        title: Slabs with a free edge
        topic: Slabs
        model: slab
        fixed: {nu: 0, maxima: false}
        sweep:
          aspect: {from: 1, to: 2, step: 0.1}
          edges: [SSSS, SSSF, SCSF, SCSS, SCSC, SSSC, SFSF, SFSC, SFSS, SGSS, SGSC]
        charts:
          table: {x: aspect, rows: [my_centre, my_edge, w_centre], divisors: my_centre, each: nu}
    """,
}
expect.set_options(timeout=60_000)
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
SCREENS = {
    "desktop": {"viewport": {"width": 1280, "height": 800}},
    "phone": {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True},
}


@pytest.fixture(scope="module")
def built(tmp_path_factory, validation_results):
    folder = Folder(tmp_path_factory.mktemp("atlas") / "work folder")
    shutil.copytree(validation_results, folder / "results", dirs_exist_ok=True)
    for name, text in STUDIES.items():
        folder.study(name, text)
    folder.snakemake()
    return folder


@pytest.fixture(scope="module")
def browser():
    if not BROWSER:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER)


@pytest.fixture(scope="module", params=SCREENS)
def screen(request, browser, built):
    """A page with no network, which must never ask for one, fail a script or open a dialog."""
    page, faults = browser.new_page(offline=True, **SCREENS[request.param]), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog), dialog.dismiss()))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    # A request that turns into a download counts as aborted.
    page.on("requestfailed", lambda r: "ABORTED" in r.failure or faults.append(r.url))
    yield page, faults
    page.close()


@pytest.fixture
def visit(screen, built):
    page, faults = screen

    def visited(address=""):
        name, _, place = address.partition("#")
        page.goto((built / "results" / (name or "index.html")).as_uri() + f"#{place}")
        # Within a page `goto` returns before the scripts have answered the new address.
        page.evaluate("new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))")
        return page

    yield visited
    assert not faults


def values(page):
    return page.locator("article:target .values td.number").all_inner_texts()


def on_chart(page, right, down):
    """A position for a locator's actions. Unlike a bare tap, they wait until it is drawn."""
    frame = page.locator("article:target figure").bounding_box()
    return {"x": right * frame["width"], "y": down * frame["height"]}


@pytest.mark.slow
def test_the_search_knows_an_engineers_words(visit):
    page = visit()
    table = "#slab/table_nu_0"
    for words, found in {
        "Girders": ["#web/k"],
        "eurocode": ["#web/k"],
        "腹板": ["#web/k"],
        "a chart for balcony plates": [table],
        "27.1": [table],
        "zeppelin": [],
    }.items():
        page.fill("#search", words)
        assert page.locator(".card:visible").evaluate_all("all => all.map(a => a.hash)") == found
    assert "No chart" in page.inner_text("#found")
    page.fill("#search", "")
    assert page.locator(".card:visible").count() == len(STUDIES)


def test_the_search_ranks_and_a_link_to_all_charts_ends_it(visit):
    page = visit()
    for words, first in {
        "shear": "#web/k",
        "slab": "#slab/table_nu_0",
        "worked example": "#guide",
    }.items():
        page.fill("#search", words)
        assert page.locator(".card:visible").first.get_attribute("href") == first
    assert page.evaluate("words('T-bars')") == ["tee"]
    page.fill("#search", "buckling web")
    page.locator(".card:visible").first.click()
    page.click("article:target >> text=All charts")
    assert page.input_value("#search") == ""
    assert page.locator(".card:visible").count() == len(STUDIES)


@pytest.mark.parametrize(
    ("word", "name"),
    [
        ("girder", "min_rigidity"),
        ("girder", "patch_load"),
        ("balcony", "slab_tables_free_edge"),
        ("circular", "disc_loads"),
        ("glass", "large_deflection"),
        ("ultimate", "collapse"),
        ("bulb", "tripping"),
    ],
)
def test_the_shipped_studies_are_found_by_other_words(word, name):
    assert word in search_words(load_study(ROOT / f"config/studies/{name}.yaml").title).split()


def test_each_chart_has_a_link_and_every_link_leads_somewhere(visit, built):
    page = visit()
    assert "residual stress" in page.inner_text(".caution")
    page.click(".card:has-text('alert')")
    assert page.inner_text("article:target h1") == TITLE
    page.reload()
    assert page.locator("article:visible").count() == 1
    assert not page.is_visible("#gallery")
    page.wait_for_function("document.querySelector('article:target img').naturalWidth > 0")
    links = page.locator("a").evaluate_all(
        "all => all.map(a => [a.pathname, a.hash.slice(1)].map(decodeURIComponent))"
    )
    places = page.locator("[id]").evaluate_all("all => all.map(each => each.id)")
    assert all((built / path).is_file() and place in ("", *places) for path, place in links)


def test_the_readout_gives_curve_values_at_a_typed_x(visit):
    page = visit("#my study/k (1)")
    for typed, expected in (("0,5", ["6.25"]), ("6/5", ["4.134"]), ("9", ["no value"]), ("x", [])):
        page.fill("article:target input[name=x]", typed)
        assert values(page) == expected  # (β + 1/β)²
    page = visit("#web/k")
    page.fill("article:target input[name=x]", "1")
    assert values(page) == ["9.325", "9.34"]
    page.select_option("article:target select", index=1)
    assert values(page) == ["14.64"]
    page = visit("#map/k")
    page.fill("article:target input[name=x]", "2")
    page.fill("article:target input[name=y]", "3")
    assert values(page) == ["0.8"]


def test_the_readout_shows_the_digits_that_hold_and_says_why_it_has_none(visit):
    page = visit("#web/k")
    page.fill("article:target input[name=x]", "1.25")
    value, doubt = map(float, values(page)[0].split("±"))
    assert abs(value - plates.solve("panel", aspect=1.25, tau=1)["k"]) <= doubt < 1
    assert len(str(value)) <= 3
    page.fill("article:target input[name=x]", "9")
    assert "outside the range that was solved, β = 1 to 2" in page.inner_text("article:target .why")


def test_a_click_pins_a_value_and_the_link_keeps_it(visit):
    page = visit("#web/k")
    page.click("article:target figure", position=on_chart(page, 0.8, 0.3))
    page.wait_for_selector("article:target >> text=Unpin")
    pinned, link = values(page), page.url
    page.hover("article:target figure", position=on_chart(page, 0.7, 0.3))
    assert values(page) == pinned != []
    visit().goto(link)
    expect(page.locator("article:target .values td.number")).to_have_text(pinned)
    page.click("article:target >> text=Unpin")
    assert "?" not in page.url


def test_a_charts_download_has_a_name_of_its_own_and_the_codes_curve(visit):
    page = visit("#web/k")
    with page.expect_download() as download:
        page.locator("article:target a[download]").first.click()
    assert download.value.suggested_filename == "web-k.csv"
    assert "EN 1993-1-5" in download.value.path().read_text("utf-8")


@pytest.mark.parametrize("height", [0.3, 0.9])
def test_the_readout_follows_a_pointer_or_a_finger_but_not_its_height(visit, built, height):
    page = visit("#my study/k (1)")
    page.reload()
    readout = json.loads((built / "results/my study/readouts/k (1).json").read_text())
    left, bottom, right, top = readout["panels"][0]["box"]
    place = on_chart(page, (left + right) / 2, 1 - bottom - height * (top - bottom))
    by_touch = page.evaluate("navigator.maxTouchPoints > 0")
    (page.tap if by_touch else page.hover)("article:target figure", position=place)
    expect(page.locator("article:target input")).to_have_value("1")
    assert values(page) == ["4"]
    shown = page.locator("article:target td.number").bounding_box()
    assert 0 < shown["y"] < page.viewport_size["height"] - shown["height"]


def test_a_design_table_is_text_that_can_be_copied(visit):
    page = visit("#slab/table_nu_0")
    page.evaluate("() => { navigator.clipboard.writeText = async (text) => (self.copied = text) }")
    page.locator("article:target button").first.click()
    heading, moment, _ = (row.split("\t") for row in page.evaluate("copied").splitlines())
    assert (heading[1], heading[-1], moment[1], moment[-1]) == ("1", "2", "27.1", "10.4")
    assert all(words in heading[0] for words in ("ν = 0", "load q", "SSSS"))
    page.wait_for_selector("article:target button:text-is('Copied')")
    page.wait_for_selector("article:target button:text-is('Copied')", state="detached")


@pytest.mark.parametrize(
    "address", ["#gallery", "#guide", "#web/k", "#slab/table_nu_0", "validation.html"]
)
def test_nothing_scrolls_sideways_and_no_number_breaks(visit, address):
    page = visit(address)
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    broken = page.locator("td.number, .block td").evaluate_all("""all => all.filter(cell => {
        const range = new Range();
        range.selectNodeContents(cell);
        return range.getClientRects().length > 1 || cell.scrollWidth > cell.clientWidth + 1;
    }).map(cell => cell.textContent)""")
    assert broken == []


def test_the_validation_report_leads_with_other_programs(visit):
    text = visit("validation.html").inner_text("body")
    assert text.index("Agreement with independent programs") < text.index("+417")
    assert "Unsafe side" in text
    verdict = text[: text.index("Every row")]
    assert all(
        words in verdict for words in ("Plate atlas", "published programs", "unpublished", "PULS")
    )


@pytest.fixture(scope="module")
def pages(built):
    return [page.extract_text() for page in PdfReader(built / "results/handbook.pdf").pages[:9]]


def test_the_handbook_has_contents_a_guide_charts_and_validation(built, pages):
    contents, guide = pages[:2]
    assert all(entry in contents for entry in (TITLE, TABLE, "Validation", "Ritter 1932"))
    assert all(words in guide for words in ("residual stress", "Notation", "93.2 MPa"))
    book = PdfReader(built / "results/handbook.pdf")
    (entry,) = (each[0] for each in book.outline if type(each) is list and each[0].title == TITLE)
    page = pages[book.get_destination_page_number(entry)]
    assert "worst estimated error" in page
    assert "Text below the chart." in page
    assert book.outline[1].title == "Stiffened webs"


def test_a_table_that_runs_on_repeats_its_title(pages):
    first, second = (text for text in pages[2:] if "qb² ÷" in text)
    assert TABLE in first
    assert f"{TABLE} (continued)" in second


def test_snakemakes_report_has_captions(built):
    built.snakemake("--report", "report.html")
    report = (built / "report.html").read_text("utf-8")
    assert "&lt;b&gt;$x" in report.replace("\\u0026", "&")
    assert "<script>alert(1)" not in report
    assert (
        base64.b64encode((built / "results/my study/k (1).png").read_bytes())[:99].decode()
        in report
    )
