"""The app's answers and its guards, asked in this process."""

import io
import json
import re
import shlex
import socket
import time

import numpy as np
import pandas
import pytest
from exploring import MARKUP, SCHEDULE, Visitor, app_in, attribute, blocks, store, words
from pypdf import PdfReader
from typer.testing import CliRunner

import plates
from plates.cli.app import app as command
from plates.explore import schedule
from plates.explore.app import listening
from plates.explore.form import Form, example
from plates.explore.plot import contour_plot, curve_plot
from plates.explore.view import View
from plates.models import find_model, model_names
from plates.studies.spec.study import load_study

CUBE = {"dataset": "cube", "at.sigma_y": "0", "at.nu": "0.3"}
SHEAR = {"model": "panel", "p.aspect": "1.5", "p.tau": "1"}


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with app_in(tmp_path_factory.mktemp("explore") / "work folder") as opened:
        yield opened


@pytest.fixture
def visitor(app):
    return Visitor(app)


def vertices(path):
    return np.array(re.findall(r"[ML](\S+) ([^MLh]+)", path), dtype=float)


def uploaded(visitor, content=SCHEDULE, name="webs.csv"):
    return visitor.post("/schedule/upload", data={"file": (io.BytesIO(content.encode()), name)})


# Guards


@pytest.mark.parametrize("token", [None, "", "wrong", "é"])
def test_every_address_needs_the_token(app, visitor, token):
    for rule in app.url_map.iter_rules():
        path = re.sub(r"<.*?>", "explore.js", rule.rule)
        for method in rule.methods - {"HEAD"}:
            asked = {"dataset": MARKUP} | ({} if token is None else {"token": token})
            answer = visitor.client.open(path, method=method, query_string=asked)
            assert answer.status_code == 403
            assert visitor.token not in answer.text + str(answer.headers)
            assert "<script" not in answer.text


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8123", "Origin": "http://127.0.0.1:8123"}, 200),
        ({"Host": "localhost:9", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Host": "other.test"}, 403),
        ({"Host": "localhost.other.test:80"}, 403),
        ({"Host": "other.test", "Origin": "http://other.test"}, 403),
        ({"Origin": "http://other.test"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "localhost:8123", "Origin": "http://localhost:8124"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_other_hosts_and_sites_are_refused(visitor, headers, status):
    answer = visitor.get("/schedule", headers=headers)
    assert answer.status_code == status
    assert (visitor.token in answer.text) == (status == 200)
    assert "script-src 'self';" in answer.headers["Content-Security-Policy"]


def test_it_listens_on_loopback_and_names_a_port_in_use(app):
    with listening(app, 0) as (server, address):
        host, port = server.socket.getsockname()
        assert (host, server.socket.family) == ("127.0.0.1", socket.AF_INET)
        assert address == f"http://127.0.0.1:{port}/?token={app.config['TOKEN']}"
        with pytest.raises(plates.InputError, match=r"in use\. Give another"), listening(app, port):
            pass


def test_nothing_outside_the_folder_is_read(visitor):
    outside = visitor.root.parent
    store(outside, "secret/dataset.nc", plates.sweep("panel", {"aspect": [1, 2]}, sigma_x=1))
    (link := visitor.root / "results/link").symlink_to(outside / "results/secret")
    for name in ("../../results/secret", str(outside / "results/secret"), "link"):
        answer = visitor.get("/datasets/plot", {"dataset": name})
        assert answer.status_code == 400
        assert re.search("unknown dataset|leads out of this folder", answer.text)
    link.unlink()
    (outside / "note.txt").write_text("private")
    scratch = visitor.client.application.config["SCRATCH"]
    for name in (f"../{(outside / 'note.txt').relative_to(scratch.parent)}", "..%2Fnote.txt"):
        assert visitor.get(f"/schedule/files/{name}").status_code == 404
    assert "no longer held" in visitor.post("/schedule/check", {"file": "../*"}).text


def test_a_study_that_names_a_file_outside_is_not_loaded(visitor):
    assert "Warning" not in visitor.get("/", {"dataset": "gaps"}).text
    study = visitor.root / "config/studies/gaps.yaml"
    text = study.read_text()
    study.write_text(text.replace("aspect: 1", "aspect: 2"))
    assert "has been edited" in visitor.get("/", {"dataset": "gaps"}).text
    study.write_text(text + "cases: ../../../cases.csv\n")
    assert "lie elsewhere" in visitor.get("/", {"dataset": "gaps"}).text
    study.write_text(text)


def test_only_shipped_models_and_those_of_the_studies_run(visitor):
    mark = visitor.root / "it ran"
    for file in (visitor.root / "stray.py", visitor.root.parent / "far.py"):
        file.write_text(f"open({str(mark)!r}, 'w').close()")
    (study := visitor.root / "config/studies/far.yaml").write_text("model: ../far.py:f")
    dataset = plates.sweep("panel", {"aspect": [1, 2]}, sigma_x=1)
    for model in ("stray.py:f", "../far.py:f", "mine.py:other"):
        store(visitor.root, "stray/dataset.nc", dataset.assign_attrs(model=model))
        asked = {"model": model, "dataset": "stray", "read.aspect": 1}
        for path in ("/", "/datasets/plot", "/plate", "/plate/preview"):
            assert "is not run here" in visitor.get(path, asked).text
        for path in ("/datasets/solve", "/datasets/keep", "/plate/solve"):
            assert "is not run here" in visitor.post(path, asked).text
    assert not mark.exists()
    study.unlink()
    (visitor.root / "results/stray/dataset.nc").unlink()
    assert 'name="p.value"' in visitor.get("/plate", {"model": "mine.py:double"}).text


def test_uploads_and_sweeps_are_limited(visitor):
    answer = uploaded(visitor, "0" * (schedule.LARGEST_UPLOAD + 20_000))
    assert (answer.status_code, "past the limit of 10 MB" in answer.text) == (413, True)
    ranges = ({"points": "1e9"}, {"values": ";".join(map(str, range(1, 1002)))})
    for each in ranges:
        answer = visitor.post(
            "/plate/solve", SHEAR | {"sweep": "aspect", "from": 1, "to": 2} | each
        )
        assert (answer.status_code, "past the limit of 1,000" in answer.text) == (400, True)


def test_an_upload_keeps_nothing_of_its_path(app, visitor):
    key = uploaded(visitor, name="../../<b>webs.csv").json["file"]
    assert [each.name for each in (app.config["SCRATCH"] / key / "given").iterdir()] == [
        "_b_webs.csv"
    ]


@pytest.mark.parametrize(
    ("path", "asked"),
    [
        ("/", {"dataset": "cube"}),
        ("/", {"dataset": MARKUP}),
        ("/datasets/plot", {"dataset": "listed", "read.case": MARKUP}),
        ("/datasets/plot", CUBE | {"read.aspect": MARKUP, "read.psi": f"'>{MARKUP}"}),
        ("/plate", {"model": "mine.py:double", "p.value": f'">{MARKUP}'}),
        ("/plate", {"p.method": MARKUP}),
        ("/schedule", {"map": f'">{MARKUP}'}),
    ],
)
def test_text_stays_text(visitor, path, asked):
    page = visitor.get(path, asked).text
    assert "&lt;script&gt;alert(1)" in page
    assert not re.search("<script>|<b>(x|slowly)|<i>twice", page)


@pytest.mark.slow
@pytest.mark.parametrize("junk", ["", "-1", "0", "inf", "1e308", "nan", "é\0", "[1, 2]", "a.py:f"])
def test_no_argument_breaks_a_page(visitor, junk):
    drawn = CUBE | {"output": "k", "x": "aspect", "by": "psi", "log": "y", "width": "500"}
    swept = SHEAR | {"sweep": "mode_number", "from": "1", "to": "3", "points": "", "values": ""}
    views = [
        ("/datasets/plot", drawn | {"across": "90", "down": "90"}),
        ("/datasets/plot", CUBE | {"read.aspect": "1", "read.psi": "1", "draw": "contours"}),
        ("/plate", swept),
        ("/plate", SHEAR | {"size.b": "1", "size.t": "1"}),
        ("/schedule", {"file": "0"}),
    ]
    for path, asked in views:
        for name in asked:
            assert visitor.get(path, asked | {name: junk}).status_code in (200, 400), name


# Datasets


def test_curves_lie_at_the_datasets_values(visitor):
    with plates.open_results("results/cube/dataset.nc") as dataset:
        plot = View(dataset, CUBE | {"at.sigma_y": "0.5"}).plot
        for psi, curve in zip(dataset["psi"], plot.curves, strict=True):
            k = dataset["k"].sel(psi=psi, sigma_y=0.5, nu=0.3)
            places = np.c_[plot.x.place(k["aspect"].values), plot.y.place(k.values)]
            assert vertices(curve.line) == pytest.approx(places, abs=0.06)
    assert [label.text for label in plot.labels] == ["0", "0.5", "1"]


@pytest.mark.parametrize("log", ["", "xy"])
def test_contours_lie_at_their_levels(log):
    x, y = np.geomspace(1, 10, 80), np.geomspace(2, 5, 50)
    plot = contour_plot(800, x, y, x + 3 * y[:, None], log)
    assert len(plot.levels) > 5
    for label in plot.levels:
        there = plot.x.value(label.x) + 3 * plot.y.value(label.y)
        assert there == pytest.approx(float(label.text), rel=5e-3)


def test_a_long_curve_keeps_its_spike_and_its_gap():
    y = np.ones(100_001)
    y[33_333], y[77_777] = 9, np.nan
    plot = curve_plot(600, np.arange(len(y)), y[None], [""])
    points = vertices(line := plot.curves[0].line)
    assert (len(points) < 1600, line.count("M")) == (True, 2)
    assert points[:, 1].min() == pytest.approx(plot.y.place(9), abs=0.06)


def test_a_click_reads_the_nearest_curve_with_its_error(visitor):
    with plates.open_results("results/cube/dataset.nc") as dataset:
        plot = View(dataset, CUBE).plot
    click = {"across": plot.x.place(0.525), "down": plot.y.place(5.7)}
    page = visitor.get("/datasets/plot", CUBE | click).text
    assert json.loads(attribute("data-picked", page)) == {"aspect": "0.525", "psi": "1"}
    k, error = map(float, re.search(r"k = (\S+) at .*? error (\S+),", words(page)).groups())
    assert 0 < abs(k / (0.525 + 1 / 0.525) ** 2 - 1) <= error < 0.02


def test_a_failed_point_is_a_gap_and_is_named(visitor):
    page = visitor.get("/datasets/plot", {"dataset": "gaps"}).text
    assert len(vertices(attribute('class="curve" d', page))) == 2
    assert "Left out: 1 point, never_buckles" in page


@pytest.mark.parametrize(
    ("asked", "roles"),
    [
        ({}, ("aspect", "k", None, ("psi",))),
        ({"draw": "contours", "log": "x"}, ("aspect", "psi", "k", ())),
    ],
)
def test_a_kept_chart_loads_in_its_study(visitor, tmp_path, asked, roles):
    (lines,) = blocks(visitor.post("/datasets/keep", CUBE | asked).text)
    study = (visitor.root / "config/studies/cube.yaml").read_text()
    (file := tmp_path / "cube.yaml").write_text(f"{study}charts:\n{lines}")
    (chart,) = load_study(file).charts.values()
    assert (chart.x, chart.y, chart.z or None, chart.lines) == roles
    assert (chart.at, chart.log) == ({"sigma_y": (0,), "nu": (0.3,)}, asked.get("log", ""))


# One plate


@pytest.mark.parametrize("name", model_names())
def test_each_model_has_a_form_that_starts_valid(visitor, name):
    page = visitor.get("/plate", {"model": name}).text
    assert set(re.findall(r'name="p\.(\w+)"', page)) == set(plates.describe(name)["parameters"])
    assert Form(find_model(name), example(find_model(name))).mistakes == {}


@pytest.mark.parametrize(
    ("asked", "fields"),
    [
        ({"p.aspect": "0", "p.edges": "SSX"}, {"p.aspect", "p.edges"}),
        ({"p.aspect": ""}, {"p.aspect"}),
        ({"p.gamma_l": "5"}, {"p.gamma_l"}),
        ({"sweep": "aspect", "from": "-1"}, {"from", "to"}),
        ({"size.b": "1000"}, {"size.t"}),
    ],
)
def test_a_mistake_stands_beside_its_field(asked, fields):
    assert set(Form(find_model("panel"), SHEAR | asked).mistakes) == fields


def test_the_command_the_python_and_the_study_do_the_same(tmp_path):
    asked = SHEAR | {"p.longitudinal_at": "1/3 2/3", "p.gamma_l": "inf", "p.sigma_x": "0,5"}
    form = Form(find_model("panel"), asked)
    printed = CliRunner().invoke(command, [*shlex.split(form.command)[1:], "--json"]).stdout
    k = eval(form.python.splitlines()[-1])["k"]
    assert json.loads(printed)["k"] == k
    form = Form(find_model("panel"), asked | {"sweep": "edges", "values": "ssss; SCSC"})
    assert eval(form.python.splitlines()[-1])["k"][0] == pytest.approx(k, rel=1e-3)
    (file := tmp_path / "mine.yaml").write_text(form.study)
    assert load_study(file).grid.point(1) == form.point


# Work in other processes


@pytest.mark.slow
def test_each_example_has_its_sketch(visitor):
    for model in map(find_model, model_names()):
        shown = visitor.get("/plate/preview", example(model) | {"model": model.name}).json
        assert ("<img" in shown["sketch"]) == bool(model.plate or model.detail)


@pytest.mark.slow
def test_work_is_cancelled_at_once_and_blocks_no_other(app, visitor):
    slow = visitor.post("/plate/solve", {"model": "mine.py:double", "p.seconds": 600})
    address = attribute("data-job", slow.text)
    quick = {"model": "mine.py:double", "sweep": "value", "values": "3; 4"}
    assert "4 8 – ok" in words(visitor.work("/plate/solve", quick).text)
    assert visitor.client.get(address).status_code == 202
    visitor.client.post(address)
    deadline = time.monotonic() + 60
    while (answer := visitor.client.get(address)).status_code == 202:
        assert time.monotonic() < deadline
    assert "Cancelled" in answer.text


@pytest.mark.slow
def test_a_models_caution_stands_beside_its_result_and_its_curve(visitor):
    thick = example(find_model("laminate")) | {"model": "laminate", "p.ply_t": 6}
    for asked in (thick, thick | {"sweep": "theta", "values": "0; 90"}):
        assert "Warning: The plate is thick" in visitor.work("/plate/solve", asked).text


@pytest.mark.slow
def test_a_schedule_gives_the_commands_results(visitor, tmp_path):
    asked = uploaded(visitor).json | {"units": "us"}
    page = visitor.work("/schedule/check", asked).text
    assert "3 panels: 1 pass, 1 fail, 1 not checked" in page
    assert "<script" not in page
    (file := tmp_path / "webs.csv").write_text(SCHEDULE)
    out = tmp_path / "out.csv"
    CliRunner().invoke(command, ["check", str(file), "--units", "us", "--out", str(out)])
    with visitor.client.get(attribute("href", page)) as download:
        assert pandas.read_csv(io.BytesIO(download.data)).equals(pandas.read_csv(out))
    page = visitor.work("/schedule/sheets", asked).text
    with visitor.client.get(attribute("href", page)) as download:
        assert "3 panels" in PdfReader(io.BytesIO(download.data)).pages[0].extract_text()


@pytest.mark.slow
def test_a_rows_sheet_does_not_pass_a_panel_that_fails_another_case(visitor):
    text = "name,load_case,a,b,t,fy,tau\nW,high,2000,1000,8,355,130\nW,low,2000,1000,8,355,30\n"
    page = visitor.work("/schedule/sheet", uploaded(visitor, text).json | {"row": 2}).text
    address, _, anchor = attribute("src", page).partition("#")
    with visitor.client.get(address) as sheet:
        assert "1 panel in 2 load cases: 0 pass, 1 fail" in sheet.text
        assert "load case low" in sheet.text.partition(f'id="{anchor}"')[2]


@pytest.mark.slow
def test_a_long_or_unreadable_schedule_gets_one_message(visitor):
    long = "a,b,t,tau\n" + "2000,1000,8,100\n" * (schedule.MOST_ROWS + 1)
    assert (
        "5,001 rows are past" in visitor.work("/schedule/check", uploaded(visitor, long).json).text
    )
    answer = visitor.work("/schedule/check", uploaded(visitor, "no table", "a.xlsx").json)
    assert words(answer.text).startswith("Error: a.xlsx: ")
