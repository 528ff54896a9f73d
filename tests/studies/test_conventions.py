"""Datasets keep to CF, and still show the symbols and words that people read."""

import csv
import re
import shutil
import subprocess

import pytest
from conftest import ROOT

import plates
from plates.models import find_model, model_names
from plates.studies.data.attributes import cf_units, display_units, flag_words, variable_attributes
from plates.studies.data.table import write_table

POSTS = ROOT / "tests/released/cd86815/datasets/posts.nc"
QUANTITIES = [q for m in map(find_model, model_names()) for q in (*m.parameters, *m.outputs)]


def test_every_flag_has_one_cf_word_and_keeps_its_own():
    for quantity in (each for each in QUANTITIES if getattr(each, "flags", ())):
        attributes = variable_attributes(quantity)
        words = attributes["flag_meanings"].split()
        assert len(set(words)) == len(words) == len(attributes["flag_values"])
        assert all(re.fullmatch(r"[\w.+@-]+", word, re.ASCII) for word in words)
        assert list(flag_words(attributes).values()) == ["none", *quantity.flags]


def test_a_released_datasets_words_with_spaces_are_read_whole(tmp_path):
    words = ("full strength", "shear buckling only", "fails: I < Ist2", "fails: b/t")
    write_table(POSTS, tmp_path / "table.csv")
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()))
    with plates.open_results(POSTS) as posts:
        expected = [words[flag] for flag in posts["aisc360"].values]
        sections = posts["transverse_section"].values
        assert [posts.plates.at(transverse_section=s)["aisc360"] for s in sections] == expected
    assert [row["aisc360"] for row in rows] == expected
    assert "fails: I < Ist2" in expected


@pytest.mark.parametrize(
    ("symbol", "units"),
    [("Et²/b²", "1"), ("t", "1"), ("mm⁴", "mm4"), ("N/mm^2", "N mm-2"), ("kNm/m", "kN m m-1")],
)
def test_units(symbol, units):
    assert cf_units(symbol) == units


def test_a_field_keeps_its_symbols_apart_from_its_units():
    w = plates.field("slab", aspect=1, resolution=5)["w"]
    assert (w.attrs["units"], display_units(w.attrs)) == ("1", "qb⁴/D")


@pytest.mark.skipif(not shutil.which("udunits2"), reason="needs udunits2")
def test_udunits_reads_every_models_units_as_they_are_meant():
    meant = {"mm": "0.001 m", "mm²": "1e-06 m²", "mm⁴": "1e-12 m⁴", "Et²/b²": "1"}
    for symbol in {quantity.units for quantity in QUANTITIES}:
        command = ["udunits2", "-U", "-H", cf_units(symbol), "-W", ""]
        done = subprocess.run(command, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.strip() == meant.get(symbol, done.stdout.strip())
        assert cf_units(symbol) != "1" or not re.search("mm|Pa|kN|kg|Hz", symbol)
