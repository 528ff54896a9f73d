"""The Python interface teaches itself, and gives what the commands give."""

import doctest
import json
import warnings
from importlib.metadata import version

import pandas
import pytest
from conftest import ROOT, plates_command

import plates
from plates.api.accessor import ChartingAccessor
from plates.io import progress

PUBLIC = {
    "plates": plates,
    **{name: getattr(plates, name) for name in plates.__all__ if name != "__version__"},
    **{f".{n}": getattr(ChartingAccessor, n) for n in dir(ChartingAccessor) if n[0] != "_"},
}
PANELS = pandas.DataFrame(
    {"name": ["web", "deck"], "a [m]": [2, 3], "b": 1000, "t": [8, 20], "fy": "S355"}
    | {"tau": [130, None], "sigma_x": [None, 100], "longitudinal_at": [None, [0.3, 0.6]]}
    | {"longitudinal_section": [None, "flat 120x14"]}
).set_axis([7, 9])


@pytest.mark.parametrize("name", PUBLIC)
def test_each_docstring_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    known = {"plates": plates, "pandas": pandas, "warnings": warnings}
    test = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, known, name, None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (failed, tried > 0) == (0, True)


def test_the_version_and_the_types_are_declared():
    assert plates.__version__ == version("plates")
    assert (ROOT / "plates/py.typed").exists()


@pytest.mark.parametrize("name", plates.describe())
def test_a_description_is_plain_data_that_prints(name):
    found = plates.describe(name)
    assert json.loads(json.dumps(found))["idealisation"].endswith(".")
    for shown in (repr(found), found._repr_html_()):
        assert all(each in shown for each in (*found["parameters"], *found["outputs"]))


@pytest.mark.parametrize(
    ("command", "function"), [("check", plates.check_panels), ("size", plates.size_panels)]
)
def test_a_frame_and_its_file_give_the_commands_results(command, function, tmp_path):
    PANELS.to_csv(path := tmp_path / "panels.csv", index=False)
    printed = pandas.DataFrame(json.loads(plates_command(command, path, "--json").stdout))
    for found in (function(PANELS), function(str(path))):
        assert list(found) == list(printed)
        assert list(found["verdict"]) == list(printed["verdict"])
        assert list(found["utilisation"]) == pytest.approx(list(printed["utilisation"]))
        assert "EN 1993-1-5" in found.attrs["scope"]


def test_results_keep_the_frames_index_and_flag_a_bad_row():
    found = plates.check_panels(PANELS.assign(t=[8, "thick"]), units="us")
    assert found["verdict"].to_dict() == {7: "fail", 9: "not checked"}
    assert "thick" in found["problem"][9]
    assert found.attrs["units"]["tau_cr"] == "ksi"


def test_a_frame_is_refused_as_its_file_would_be():
    with pytest.raises(plates.InputError, match=r"the DataFrame.*'sigma_q'"):
        plates.check_panels(PANELS.assign(sigma_q=50))
    with pytest.raises(plates.InputError, match="Give a path or a DataFrame"):
        plates.check_panels([1, 2])


@pytest.mark.parametrize("notebook", [True, False])
def test_long_work_shows_its_progress_in_a_notebook_but_not_in_a_log(notebook, monkeypatch, capsys):
    console = progress.Console
    monkeypatch.setattr(progress, "Console", lambda **_: console(force_jupyter=notebook))
    monkeypatch.setattr(progress, "_PAUSE", 0)
    plates.check_panels(PANELS)
    plates.sweep("panel", {"aspect": [1, 2]}, sigma_x=1)
    lines = [line.split("\r")[-1] for line in capsys.readouterr().err.split("\n")[:-1]]
    assert lines == ["Checked 2 of 2 rows", "Solved 2 of 2 points"] * notebook
