"""The JSON Schemas, with which editors complete the keys."""

import json

import pytest
import yaml
from conftest import ROOT
from jsonschema import Draft7Validator

from plates.workflow.schemas import schemas
from plates.workflow.template import refresh_schemas


def validator(name):
    schema = json.loads((ROOT / f"workflow/schemas/{name}.schema.json").read_text("utf-8"))
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def test_the_schemas_are_current():
    for name, text in schemas(ROOT).items():
        assert (ROOT / "workflow/schemas" / name).read_text("utf-8") == text, "Run make docs."


def test_the_shipped_and_released_files_are_valid():
    for name, files in (("study", "config/studies/*.yaml"), ("settings", "config/config.yaml")):
        check = validator(name)
        for path in [*ROOT.glob(files), *ROOT.glob(f"tests/released/*/folder/{files}")]:
            check.validate(yaml.safe_load(path.read_text("utf-8")))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("study", "{sweep: {aspect: [1]}}"),
        ("study", "{model: pannel}"),
        ("study", "{model: panel, swep: {}}"),
        ("study", "{model: panel, sweep: {aspect: {from: 1, to: 2, point: 3}}}"),
        ("study", "{model: panel, charts: {k: {x: aspect, why: k}}}"),
        ("settings", "{shard_second: 1}"),
        ("settings", "{workers: many}"),
    ],
)
def test_a_mistake_is_marked(name, text):
    assert not validator(name).is_valid(yaml.safe_load(text))


def test_a_working_folder_follows_the_installed_schemas(folder):
    copy = folder / "config/schemas/study.schema.json"
    installed = copy.read_bytes()
    assert b'"sigma_x"' in installed
    copy.write_text("{}")
    refresh_schemas(folder.path)
    assert copy.read_bytes() == installed
