"""What the app may read and run: the working folder's datasets, and the models of its studies."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from flask import current_app

from plates.errors import InputError, quoted, unknown
from plates.io.files import read_text
from plates.io.parsing import folded
from plates.lookup.freshness import staleness
from plates.models import find_model, model_names
from plates.models.declare.model import Model
from plates.models.declare.own import is_own, source_file
from plates.studies.spec.document import parse_document
from plates.studies.spec.study import study_files

_DATASETS = ("*/dataset.nc", "*/reduced/*.nc", "*/comparisons/*.nc")
_CONFIG, _STUDIES = "config/config.yaml", "config/studies"


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def holds(self, path: Path) -> bool:
        """A link counts as what it leads to."""
        return (self.root / path).resolve().is_relative_to(self.root)

    def datasets(self) -> dict[str, Path]:
        """By such names as "web" and "web/reduced/worst"."""
        results = self.root / "results"
        if not self.holds(results):
            return {}
        found = {
            path.relative_to(results).as_posix().removesuffix(".nc"): path
            for pattern in _DATASETS
            for path in results.glob(pattern)
        }
        named = {(n.removesuffix("/dataset") if n.count("/") == 1 else n): found[n] for n in found}
        return dict(sorted(named.items()))

    def dataset(self, name: str) -> Path:
        if name not in (found := self.datasets()):
            raise unknown("dataset", name, found)
        if not self.holds(found[name]):
            raise InputError(f"{name} is a link that leads out of this folder. Copy it in.")
        return found[name]

    def models(self) -> list[str]:
        documents = map(_document, filter(self.holds, self._studies()))
        named = {str(each.get("model", "")).strip() for each in documents}
        return model_names() + sorted(n for n in named if is_own(n) and self.holds(source_file(n)))

    def allow(self, model: str) -> str:
        """To find a user's model is to run its file, so this comes first."""
        if model not in model_names() and model.strip() not in self.models():
            raise InputError(
                f"the model {quoted(model)} is not run here. Only the shipped models are, and "
                "those in this folder that one of its studies names."
            )
        return model

    def model(self, name: str) -> Model:
        return find_model(self.allow(name))

    def staleness(self, path: Path, attributes: Mapping[Any, Any]) -> list[str]:
        """Loading a study reads the files that it names, so they must all lie in the folder."""
        folder = self._studies_folder()
        is_named = self.root / str(attributes.get("studies") or folder) == folder
        is_here = self.holds(folder) and self.holds(Path(_CONFIG))
        if is_named and is_here and all(map(self._is_confined, self._studies())):
            return staleness(path, {**attributes, "studies": str(folder)})
        return ["studies or their files lie elsewhere, so these values may predate an edit."]

    def _studies_folder(self) -> Path:
        config = self.root / _CONFIG
        settings = _document(config) if self.holds(config) else {}
        return self.root / str(settings.get("studies", _STUDIES))

    def _studies(self) -> list[Path]:
        folder = self._studies_folder()
        with suppress(InputError):
            return list(study_files(folder).values()) if self.holds(folder) else []
        return []

    def _is_confined(self, study: Path) -> bool:
        if not self.holds(study):
            return False
        for text in _texts(_document(study)):
            path = source_file(text) if is_own(text) else Path(text)
            with suppress(OSError, ValueError):  # most texts are no paths
                places = (study.parent / path, self.root / path)
                if path.suffix and any(not self.holds(each) for each in places):
                    return False
        return True


def current_folder() -> Folder:
    folder: Folder = current_app.config["FOLDER"]
    return folder


def _document(path: Path) -> dict[str, Any]:
    """Nothing, if it cannot be read: `snakemake` says why."""
    with suppress(InputError, OSError):
        return _parsed(read_text(path))
    return {}


@lru_cache(1024)
def _parsed(text: str) -> dict[str, Any]:
    return {folded(str(key)): value for key, value in parse_document(text).items()}


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping | list):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _texts(each)
