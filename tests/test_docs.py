"""The docs' examples run, page by page, in a fresh working folder."""

import os
import re
import sys
from pathlib import Path

import pytest
from conftest import ROOT, run

from plates.check.columns import COLUMNS
from plates.reports.reference import reference
from plates.studies.spec.study import load_study
from plates.workflow.settings import Settings
from plates.workflow.template import copy_template

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def read(name):
    return PAGES[name].read_text("utf-8")


@pytest.mark.parametrize("name", [name for name in PAGES if "```sh" in read(name)])
@pytest.mark.slow
def test_examples(tmp_path, name):
    copy_template(tmp_path)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, file, body in BLOCK.findall(read(name)):
        command = {"sh": ("bash", "-ec"), "python": (sys.executable, "-c")}.get(language)
        if file:
            (tmp_path / file).write_text(body, encoding="utf-8")
        elif command:
            done = run(*command, body, cwd=tmp_path, env=os.environ | {"PATH": path})
            assert done.returncode == 0, body + done.stderr
        elif language == "text":
            printed = [line.split() for line in done.stdout.splitlines()]
            assert all(line.split() in printed for line in body.splitlines()), done.stdout


@pytest.mark.parametrize("name", PAGES)
def test_links(name):
    for target in re.findall(r"\]\(([^)#]+)", read(name)):
        assert (PAGES[name].parent / target).exists(), target


def test_the_reference_is_current():
    assert read("reference.md") == reference(), "Run make docs."


def test_every_column_and_setting_is_described():
    pages = read("check.md") + read("girders.md") + read("laminates.md")
    assert [name for name in COLUMNS if f"`{name}`" not in pages] == []
    assert [name for name in Settings._fields if f"`{name}`" not in read("clusters.md")] == []


def test_every_shipped_study_has_a_place_in_the_atlas():
    studies = list(map(load_study, ROOT.glob("config/studies/*.yaml")))
    assert [study.name for study in studies if not (study.topic and study.charts)] == []
