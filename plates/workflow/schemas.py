"""Writes the JSON Schemas of a study and of the settings: python -m plates.workflow.schemas

It watches the key readers at work on every shipped and documented study, so a new key needs no
second declaration. A schema has the keys in their standard spelling.
"""

import json
import re
import shutil
import warnings
from collections.abc import Callable, Mapping
from contextlib import chdir, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from plates.errors import InputError
from plates.io.kinds import Choice, Count, Flag, Number
from plates.io.parsing import key_watcher
from plates.models import find_model, model_names
from plates.studies.spec.study import load_study, study_files
from plates.workflow.settings import read_settings

Schema = dict[str, Any]

_NAMED_BLOCK = re.compile(r"^```\w+ (\S+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_DRAFT = {"$schema": "http://json-schema.org/draft-07/schema#"}


def schemas(checkout: Path) -> dict[str, str]:
    """The text of each, by its file's name."""
    study: Schema = {}
    with TemporaryDirectory() as folder, chdir(folder), warnings.catch_warnings(action="ignore"):
        shutil.copytree(checkout / "config", "config")
        for page in sorted(checkout.glob("docs/*.md")):
            for name, text in _NAMED_BLOCK.findall(page.read_text("utf-8")):
                Path(name).parent.mkdir(parents=True, exist_ok=True)
                Path(name).write_text(text, "utf-8")
        for path in study_files(Path("config/studies")).values():
            _watch(partial(load_study, path), study)
    settings: Schema = {}
    _watch(partial(read_settings, {}), settings)
    found = {"study": _with_models(_closed(study)), "settings": _closed(settings)}
    return {
        f"{name}.schema.json": _text(_DRAFT | {"title": f"plates {name}", "type": "object"} | each)
        for name, each in found.items()
    }


def _watch(read: Callable[[], object], schema: Schema) -> None:
    """Adds the keys that each mapping of the document is read with. The first read is the whole."""
    reads: list[tuple[object, Mapping[str, Any]]] = []
    token = key_watcher.set(lambda raw, readers: reads.append((raw, readers)))
    try:
        with suppress(InputError):  # an example may need a file that a command makes
            read()
    finally:
        key_watcher.reset(token)

    def describe(raw: object, schema: Schema) -> None:
        for readers in (readers for each, readers in reads if each is raw):
            known = schema.setdefault("properties", {})
            for key, reader in readers.items():
                known[key] = _of_kind(getattr(reader, "__self__", None)) | known.get(key, {})
        if isinstance(raw, list):
            for item in raw:
                describe(item, schema.setdefault("items", {}))
        elif isinstance(raw, Mapping):
            is_read = any(each is raw for each, _ in reads)
            for key, value in raw.items():
                if not is_read:
                    describe(value, schema.setdefault("additionalProperties", {}))
                elif key in schema["properties"]:
                    describe(value, schema["properties"][key])

    if reads:
        describe(reads[0][0], schema)


def _closed(schema: Schema) -> Schema:
    """Without what says nothing, and with no other keys where it knows them."""
    inner = {
        key: _closed(schema[key]) for key in ("items", "additionalProperties") if key in schema
    }
    found = {key: value for key, value in (schema | inner).items() if value}
    if keys := schema.get("properties"):
        found["properties"] = {key: _closed(keys[key]) for key in sorted(keys)}
        found["additionalProperties"] = False
    return found


def _of_kind(kind: object) -> Schema:
    if isinstance(kind, Number | Count):
        number = {"type": "number", "minimum": kind.low, "maximum": kind.high}
        written = {"type": "string", "pattern": "^[-+−.0-9∞]|^[Ii]nf"}  # such as 1/3
        return {"description": str(kind), "anyOf": [number, written]}
    if isinstance(kind, Choice):
        return {"description": str(kind), "examples": list(kind.options)}
    return {"description": str(kind), "examples": [True, False]} if isinstance(kind, Flag) else {}


def _with_models(study: Schema) -> Schema:
    """Each model's parameters are offered. Other names may be the study's own, for `tie`."""
    own = {"type": "string", "pattern": r"\.py:"}
    study["properties"]["model"] = {"anyOf": [{"enum": model_names()}, own]}
    definitions, choices = {}, []
    for model in map(find_model, model_names()):
        described = {p.name: {"description": f"{p.meaning}: {p.kind}"} for p in model.parameters}
        definitions[model.name] = {"properties": described}
        parts = {part: {"$ref": f"#/definitions/{model.name}"} for part in ("fixed", "sweep")}
        named = {"properties": {"model": {"const": model.name}}, "required": ["model"]}
        choices.append({"if": named, "then": {"properties": parts}})
    return study | {"required": ["model"], "allOf": choices, "definitions": definitions}


def _text(value: Any, indent: str = "") -> str:
    """JSON with a line for each key, unless the whole is short."""
    line, inner = json.dumps(value, ensure_ascii=False), indent + "  "
    if len(line) < 200 or not isinstance(value, dict | list):
        return line
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _text(each, inner) for each in value) + f"\n{indent}]"
    lines = (f'{inner}"{key}": {_text(each, inner)}' for key, each in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}" + "\n" * (not indent)


if __name__ == "__main__":
    for name, text in schemas(Path.cwd()).items():
        Path("workflow/schemas", name).write_text(text, "utf-8")
