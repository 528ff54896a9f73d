"""Figures for a paper, overlays, and charts of any dataset."""

import base64
import csv
import io
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pandas
import pytest
from fontTools.ttLib import TTFont
from matplotlib.figure import Figure
from pypdf import PdfReader

import plates
from plates.charts.publish import publish_chart
from plates.studies.spec.study import load_study

COLUMN = {"width": 85, "height": 60, "font_size": 8}
ASPECTS = {"from": 0.5, "to": 3, "step": 0.1}


@pytest.fixture(scope="module")
def data():
    return plates.sweep("panel", {"psi": [1, 0, -1], "aspect": ASPECTS}, sigma_x=1)


def into_axes(dataset, count=1, **keys):
    frames = Figure().subplots(1, count)
    dataset.plates.chart(ax=frames, **{"x": "aspect", "y": "k"} | keys)
    return frames


def line(axes, name):
    (found,) = (each for each in axes.lines if each.get_label() == name)
    return found.get_xydata()


@pytest.fixture(scope="module")
def published(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    (folder / "tests.csv").write_text(
        "Tests of 1987\nspecimen;a/b;k measured;sd\nA;0,8;4,5;0,5\nB;3,2;3,8;10%\n"
        "C;2;;\nMean;2;4;\nEnd.\n"
    )
    (folder / "journal.mplstyle").write_text("savefig.bbox: tight\npdf.fonttype: 3\n")
    (folder / "other.yaml").write_text("model: edge_beam\nsweep: {aspect: [1, 2]}")
    (folder / "s.yaml").write_text(r"""
        model: panel
        fixed: {sigma_x: 1}
        sweep: {psi: [1, 0, -1], aspect: {from: 0.5, to: 3, step: 0.1}}
        charts:
          paper:
            x: aspect
            y: k
            at: {psi: [1, 0]}
            codes: en1993
            figure: {width: 85, height: 60, font_size: 8}
            x_label: Aspect ratio
            y_label: $k_\sigma$
            mplstyle: journal.mplstyle
            overlay:
              - {file: tests.csv, x: a/b, y: k measured, error: sd, label: =Tests}
              - {study: other, y: k, label: Outstand}
              - {formula: (1 / aspect + aspect)**2, label: One wave}
    """)
    data.to_netcdf(folder / "own.nc")
    plates.sweep("edge_beam", {"aspect": [1, 2]}).to_netcdf(folder / "other.nc")
    study = load_study(folder / "s.yaml")
    inputs = {"dataset": folder / "own.nc", "overlay_1": folder / "other.nc"}
    assert list(study.charts["paper"].results("s")) == list(inputs)
    assert [path.name for path in study.charts["paper"].files] == ["journal.mplstyle", "tests.csv"]
    outputs = {k: folder / f"c.{k}" for k in ("png", "svg", "pdf", "caption", "curves", "readout")}
    publish_chart(study, "paper", inputs, outputs)
    return outputs


def test_a_figure_has_its_size_and_embedded_text_whatever_the_style_says(published):
    (page,) = PdfReader(published["pdf"]).pages
    size = [float(side) * 25.4 / 72 for side in (page.mediabox.width, page.mediabox.height)]
    assert size == pytest.approx([85, 60], abs=0.01)
    assert "Aspect ratio" in page.extract_text()
    assert "worst" not in page.extract_text()
    for font in page["/Resources"]["/Font"].values():
        assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]
    svg = published["svg"].read_text("utf-8")
    assert "Aspect ratio" in ElementTree.fromstring(svg).itertext()
    faces = (io.BytesIO(base64.b64decode(each)) for each in re.findall(r"base64,([^)]+)", svg))
    letters = {chr(code) for face in faces for code in TTFont(face).getBestCmap()}
    assert set("Aspect ratioσψ") <= letters


def test_the_caption_has_what_the_footer_would(published):
    caption = published["caption"].read_text("utf-8")
    wanted = (
        "edges = SSSS",
        "Converged solution",
        "with interpolation",
        "left out: 1",
        "edge_beam",
    )
    assert [words for words in wanted if words not in caption] == []


def test_the_curves_file_holds_all_that_is_drawn(published, data):
    with published["curves"].open(encoding="utf-8-sig") as file:
        assert "'=Tests" in {row["curve"] for row in csv.DictReader(file)}
    rows = pandas.read_csv(published["curves"])
    kinds = dict(iter(rows.groupby("kind")))
    assert set(kinds) == {"solved", "code", "file", "study", "formula"}
    np.testing.assert_allclose(rows[rows.curve == "ψ = 0"].y, data["k"].sel(psi=0))
    np.testing.assert_allclose(
        kinds["formula"].y, (1 / kinds["formula"].x + kinds["formula"].x) ** 2
    )
    measured = kinds["file"][["x", "y", "y_high"]]
    np.testing.assert_allclose(measured, [[0.8, 4.5, 5], [3.2, 3.8, 4.18]])


@pytest.mark.parametrize("keys", [{"log": "xy"}, {"panels": "psi", "share_y": False}])
def test_no_text_of_a_figure_collides_or_leaves_it(data, keys):
    figure = data.plates.chart(x="aspect", y="k", codes="en1993", figure=COLUMN, **keys)
    figure.draw_without_rendering()
    texts = [
        text
        for axes in figure.axes
        for text in (*axes.texts, *axes.get_xticklabels(), *axes.get_yticklabels())
    ]
    texts += [axis.label for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)]
    boxes = [text.get_window_extent() for text in texts if text.get_text()]
    assert {text.get_size() for text in texts} == {8}
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(figure.bbox.count_contains(box.get_points()) == 2 for box in boxes)


def test_panels_share_their_range_unless_told_not_to(data):
    shared, own = (into_axes(data, 3, panels="psi", share_y=each) for each in (True, False))
    assert len({axes.get_ylim() for axes in shared}) == 1
    assert own[0].get_ylim()[1] < 7 < 23 < own[2].get_ylim()[0]


def test_the_user_sets_names_colours_and_markers(data):
    keys = {"labels": ["A", "$B_1$", "C"], "colours": ["red", "k"], "markers": "s"}
    axes = into_axes(data, legend="upper right", **keys)
    assert [text.get_text() for text in axes.get_legend().get_texts()] == keys["labels"]
    assert [(each.get_color(), each.get_marker()) for each in axes.lines[:2]] == [
        ("#ff0000", "s"),
        ("#000000", "s"),
    ]
    assert not axes.texts


def test_a_dataset_is_charted_as_its_user_left_it(data):
    changed = data.assign(gain=data["k"] / data["k"].sel(psi=1, drop=True)).rename(aspect="ratio")
    changed = changed.transpose().sel(psi=-1).assign_attrs(model="gone.py:model")
    figure = changed.plates.chart(x="ratio", y="gain")
    np.testing.assert_allclose(figure.axes[0].lines[0].get_ydata(), changed["gain"])
    assert figure.axes[0].get_ylabel() == "gain"
    assert "ψ = −1" in figure.caption
    assert "Ideal elastic plate" in figure.caption


def test_measurements_take_the_charts_unit_and_their_own_panel():
    grid = plates.sweep("inelastic", {"slenderness": [40, 60], "rule": ["bleich", "line"]})
    tests = pandas.DataFrame({"b/t": [45, 70], "stress [ksi]": [30, 20], "rule": ["line", None]})
    overlay = {"file": tests, "x": "b/t", "y": "stress"}
    bleich, straight = into_axes(
        grid, 2, x="slenderness", y="sigma_cr", panels="rule", overlay=overlay
    )
    np.testing.assert_allclose(line(straight, "measured"), [[45, 206.84], [70, 137.9]], rtol=1e-4)
    assert len(line(bleich, "measured")) == 1
    assert bleich.get_xlim()[1] > 70


def test_a_code_that_gives_no_curve_is_not_cited():
    grid = plates.sweep("panel", {"aspect": [1, 2, 3]}, sigma_x=1, edges="CCCC")
    caption = grid.plates.chart(x="aspect", y="k", codes="en1993", figure=COLUMN).caption
    assert "EN 1993-1-5 gives no curve" in caption
    assert "transcriptions" not in caption


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"x_label": r"$\frac{$"}, "not valid mathtext"),
        ({"colours": "reddish"}, "not a colour"),
        ({"labels": ["one"]}, "1 for 3 curves"),
        ({"mplstyle": "none.mplstyle"}, "there is no file"),
        ({"figure": {"width": 0}}, "out of range"),
        ({"figure": {"width": 20, "height": 20}, "panels": "psi"}, "leaves no room"),
        ({"overlay": {"formula": "aspekt"}}, "Did you mean 'aspect'"),
        ({"overlay": {"formula": "1", "file": "x"}}, "exactly one of"),
        ({"overlay": {"file": pandas.DataFrame({"aspect": [1], "kk": [2]})}}, "unknown column 'k'"),
        ({"overlay": {"file": pandas.DataFrame({"aspect": [1], "k": ["ca 4"]})}}, "k: row 2"),
        ({"ax": Figure().subplots(), "panels": "psi"}, "3 panels"),
        ({"bins": 10}, "needs a sample"),
    ],
)
def test_refusals(data, keys, message):
    with pytest.raises(plates.InputError, match=message):
        data.plates.chart(x="aspect", y="k", **keys)


def test_a_faulty_style_is_refused(data, tmp_path):
    (tmp_path / "s.mplstyle").write_text("font.size: huge\n")
    with pytest.raises(plates.InputError, match="line 1"):
        data.plates.chart(x="aspect", y="k", mplstyle=tmp_path / "s.mplstyle")


@pytest.mark.slow
def test_an_edit_to_what_a_figure_overlays_draws_it_again_and_solves_nothing_of_it(folder):
    other = "model: edge_beam\nsweep: {aspect: [1, %s]}"
    folder.study("other", other % 2)
    folder.study(
        "own",
        """
        model: panel
        fixed: {sigma_x: 1}
        sweep: {aspect: [1, 2, 3]}
        charts:
          c: {x: aspect, y: k, figure: {}, overlay: [{file: t.csv}, {study: other}]}
        """,
    )
    tests, target = folder / "config/studies/t.csv", "results/own/curves/c.csv"
    tests.write_text("aspect,k\n1,4.2\n")
    folder.snakemake(target)
    tests.write_text("aspect,k\n1,4.4\n")
    assert "own/dataset.nc" not in folder.rebuilt_by(target)
    assert pandas.read_csv(folder / target).query("kind == 'file'").y.tolist() == [4.4]
    folder.study("other", other % 3)
    assert "own/dataset.nc" not in folder.rebuilt_by(target)
    assert pandas.read_csv(folder / target).query("curve == 'other'").x.tolist() == [1, 3]


def test_an_own_axis_with_a_greek_name_is_labelled_by_its_symbol():
    data = plates.sweep("panel", {"beta_s": [1, 2]}, tie={"aspect": "2 * beta_s"}, sigma_x=1)
    figure = data.plates.chart(x="beta_s", y="k", figure={})
    assert figure.axes[0].get_xlabel().startswith("β")
    assert "beta s" not in figure.caption
