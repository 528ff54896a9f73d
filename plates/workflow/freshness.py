"""Guards against a dataset that Snakemake takes for current, though it is not."""

import hashlib
import logging
import shlex
from pathlib import Path
from typing import Any

import netCDF4

from plates.errors import InputError
from plates.execution.tasks import ONE_AT_A_TIME
from plates.io.files import replacing
from plates.studies.data.fingerprints import has_study_digest, solver_digest
from plates.studies.data.grid import Grid

_log = logging.getLogger(__name__)

_FIRST_JOB = Path(".snakemake/plates-first-job")


def note_first_job() -> None:
    if not _FIRST_JOB.exists():
        _FIRST_JOB.parent.mkdir(exist_ok=True)
        _FIRST_JOB.touch()


def is_recorded(result: Path) -> bool:
    """False if it is older than .snakemake, which then cannot know what it was made from."""
    if not result.exists():
        return True
    return _FIRST_JOB.exists() and _FIRST_JOB.stat().st_mtime <= result.stat().st_mtime


def confirm(path: Path, grid: Grid) -> None:
    """Stops a job whose dataset is not that of its study as it is now."""
    stored = _digests(path)
    if not has_study_digest(grid, stored.get("study_digest")):
        raise InputError(f"{path} does not match its study. To rebuild it, {mend(path)}")
    if stored.get("solver_digest") != solver_digest(grid.model):
        _log.warning("%s is from another version of its model. To renew it, %s", path, mend(path))


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha1").hexdigest()


def write_checksum(dataset: Path, fingerprint: str, path: Path) -> None:
    with replacing(path) as partial:
        partial.write_text(f"{fingerprint} {checksum(dataset)}\n")


def is_foreign(dataset: Path, fingerprint: str, path: Path, is_solved: bool) -> bool:
    """Whether another file has taken the place of this grid's dataset, as from a backup.

    Snakemake goes by age, and so would take it for current. `path` holds the checksum.
    """
    if not dataset.exists():
        return False
    gathered = path.read_text("ascii", "replace").split() if path.exists() else []
    return gathered[1:] != [checksum(dataset)] if fingerprint in gathered else is_solved


def mend(path: Path) -> str:
    return f"run: {shlex.join(['snakemake', '--force', str(path)])}"


def _digests(path: Path) -> dict[str, Any]:
    try:
        with ONE_AT_A_TIME, netCDF4.Dataset(path) as file:
            return {name: file.getncattr(name) for name in file.ncattrs() if "digest" in name}
    except OSError:
        return {}
