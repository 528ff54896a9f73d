"""Whether a working folder's dataset still answers for its study, as that stands now."""

import shlex
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from plates.errors import InputError
from plates.io.files import read_text
from plates.studies.data.fingerprints import has_study_digest
from plates.studies.spec.document import parse_document
from plates.studies.spec.study import load_study, study_files

_DECIDING_KEYS = ("model", "fixed", "sweep", "cases", "tie", "sample", "derive")


def staleness(path: Path, attributes: Mapping[Any, Any]) -> list[str]:
    """A warning, or none. A dataset that was copied out of its folder has no study to follow."""
    path = path.absolute()
    comparison = path.stem if path.parent.name == "comparisons" else ""
    reduction = path.stem if path.parent.name == "reduced" else ""
    results = path.parent.parent if comparison or reduction else path.parent
    if results.parent.name != "results" or not (
        comparison or reduction or path.name == "dataset.nc"
    ):
        return []
    root, name = results.parents[1], results.name
    with warnings.catch_warnings(action="ignore"):
        try:
            files = study_files(root / (attributes.get("studies") or _configured_folder(root)))
        except InputError:
            return []
        if not files or (
            name in files and _is_same(files[name], comparison, reduction, attributes)
        ):
            return []
        if name in files:
            cause = f"the study {name} has been edited since this dataset was solved"
        else:
            cause = f"the study {name} has been renamed or removed since this dataset was solved"
            name = next(
                (n for n, f in files.items() if _is_same(f, comparison, reduction, attributes)), ""
            )
    targets = [f"results/{name}/{path.relative_to(results).as_posix()}"] if name else []
    return [f"{cause}, so these are its old values. Run: {shlex.join(['snakemake', *targets])}"]


def _configured_folder(root: Path) -> str:
    """For a dataset that does not name the folder of its study."""
    config = root / "config/config.yaml"
    settings = parse_document(read_text(config)) if config.is_file() else {}
    return str(settings.get("studies", "config/studies"))


def _is_same(file: Path, comparison: str, reduction: str, attributes: Mapping[Any, Any]) -> bool:
    try:
        study = load_study(file)
        if reduction and reduction not in study.reductions:
            return False
        stated = attributes if comparison else study.layout(reduction).attrs
        is_alike = all(stated.get(key) == attributes.get(key) for key in ("derive", "reduction"))
        return is_alike and has_study_digest(study.grids[comparison], attributes["study_digest"])
    except (InputError, KeyError):  # the study cannot be loaded from here, or there is no digest
        keys = (*_DECIDING_KEYS, *["comparisons"] * bool(comparison))
    try:
        now, then = (parse_document(text) for text in (read_text(file), attributes["study"]))
    except (InputError, KeyError):
        return False
    return all(now.get(key) == then.get(key) for key in keys)
