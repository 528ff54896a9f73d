"""Each job of `plates explore` in Chromium, against the command itself."""

import shutil
import signal
import subprocess
import sys

import pytest
from exploring import MARKUP, SCHEDULE, app_in
from playwright.sync_api import expect, sync_playwright

pytestmark = pytest.mark.slow

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
PHONE = {"width": 360, "height": 740}
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with app_in(root := tmp_path_factory.mktemp("explore") / "work folder"):
        pass
    command = [sys.executable, "-m", "plates", "explore", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            server.send_signal(signal.SIGTERM)
    assert server.returncode == 0


@pytest.fixture(scope="module")
def tab():
    if not BROWSER:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER).new_page()


@pytest.fixture
def page(tab, address):
    """It must ask no other host, fail no script, open no dialog, and fit a phone at the end."""
    faults, own = [], (address.partition("?")[0], "data:")
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "dialog": lambda dialog: (faults.append(dialog), dialog.dismiss()),
        "request": lambda request: request.url.startswith(own) or faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    tab.set_default_timeout(60_000)
    tab.set_viewport_size({"width": 1280, "height": 900})
    tab.goto(address)
    yield tab
    tab.set_viewport_size(PHONE)
    assert tab.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).press("Enter")


def test_a_dataset_is_looked_through_read_and_kept(page):
    expect(page.locator("h1")).to_have_text(MARKUP)
    curve = page.locator(".curve").last
    before = curve.get_attribute("d")
    page.locator("#slider-sigma_y").press("ArrowLeft")
    expect(curve).not_to_have_attribute("d", before)
    x, y = curve.evaluate(
        "c => { const p = c.getPointAtLength(0).matrixTransform(c.getScreenCTM());"
        " return [p.x - 3, p.y]; }"
    )
    page.mouse.click(x, y)
    expect(page.locator("#reading")).to_contain_text("k = 6.25")
    page.locator("[name='read.aspect']").fill("0.625")
    press(page, "Solve exactly")
    expect(page.locator("#exact")).to_contain_text("k = 4.9506")
    page.get_by_label("Draw").select_option("contours")
    expect(page.locator("#exact")).to_be_empty()
    page.wait_for_url("**draw=contours**")
    page.reload()
    expect(page.locator(".level").first).to_be_visible()
    expect(page.locator("#reading")).to_contain_text("aspect = 0.625")
    press(page, "Keep this chart")
    expect(page.locator("#kept pre")).to_contain_text("sigma_y: [0.0]")
    page.get_by_label("Study").select_option("gaps")
    expect(page.locator("#plot")).to_contain_text("never_buckles")


def test_one_plate_is_mended_solved_and_swept(page):
    page.get_by_role("link", name="One plate").press("Enter")
    expect(page.locator("#solved .shape")).to_be_visible()
    sketch = page.locator("#sketch img").get_attribute("src")
    aspect = page.get_by_label("aspect", exact=True)
    aspect.fill("0")
    expect(page.locator("[id='mistake-p.aspect']")).to_contain_text("out of range")
    expect(page.locator("#solved")).to_be_empty()
    for name, text in {"p.aspect": "1", "p.tau": "", "size.b": "1000", "size.t": "10"}.items():
        page.locator(f"[name='{name}']").fill(text)
    expect(page.locator("#same")).to_contain_text("plates solve panel aspect=1 sigma_x=1")
    expect(page.locator("#sketch img")).not_to_have_attribute("src", sketch)
    aspect.press("Enter")
    expect(page.locator("#solved")).to_contain_text("75.92 MPa")
    page.get_by_label("Sweep").select_option("aspect")
    page.get_by_label("From").fill("0.5")
    page.get_by_label("To", exact=True).fill("2")
    page.wait_for_url("**to=2**")
    page.reload()
    expect(page.locator("#solved .curve")).to_be_visible()
    expect(page.locator("#same")).to_contain_text("plates.sweep('panel'")


def test_a_schedule_is_dropped_read_and_downloaded(page):
    page.get_by_role("link", name="A schedule").click()
    page.wait_for_load_state()
    files = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'webs.csv'));"
        " return d; }",
        SCHEDULE,
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": files})
    expect(page.locator(".verdict")).to_have_text(["FAIL", "PASS", "NOT CHECKED"])
    expect(page.locator("tbody th").first).to_have_text(MARKUP)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download .csv").press("Enter")
    assert "'=1+1" in download.value.path().read_text("utf-8-sig")
    page.locator("[data-row='2']").press("Enter")
    expect(page.frame_locator("iframe").locator("#sheet-1 .banner")).to_contain_text("PASS")
    page.wait_for_url("**row=2**")


def test_long_work_shows_progress_and_is_cancelled(page, address):
    view = "model=mine.py:double&p.seconds=0.05&sweep=value&from=0&to=1&points=1000"
    page.goto(address.replace("/?", f"/plate?{view}&"))
    expect(page.locator(".job")).to_contain_text("of 1,000 points")
    with page.expect_response(lambda each: "/jobs/" in each.url and each.request.method == "POST"):
        press(page, "Cancel")
    expect(page.locator("#solved")).to_have_text("Cancelled.")
