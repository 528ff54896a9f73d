"""A new working folder."""

import shutil
from itertools import count
from pathlib import Path

from plates.errors import InputError

_PACKAGE = Path(__file__).parents[1]
_RULES = ("Snakefile", "workflow/**/*", "profiles/default/*")
_PARTS = ("Snakefile", "workflow/**/*", "profiles/**/*", "config/**/*", "results/README.md")


def snakefile() -> Path:
    """The installed workflow, for another one to use as a module.

    >>> plates.snakefile().name
    'Snakefile'
    """
    # A wheel carries its own copy; an editable install has the checkout's.
    source = _PACKAGE / "template" if (_PACKAGE / "template").is_dir() else _PACKAGE.parent
    return source / "Snakefile"


def upgrade_rules(folder: Path) -> list[Path]:
    """Replaces the rules and the default profile, and gives the names of the old files' copies."""
    source, kept = snakefile().parent, []
    if not (folder / "Snakefile").is_file():
        raise InputError(
            f"{folder} has no Snakefile to upgrade. Run plates init without --upgrade."
        )
    for path in (path for part in _RULES for path in source.glob(part) if path.is_file()):
        target = folder / path.relative_to(source)
        if target.exists() and target.read_bytes() != path.read_bytes():
            copies = (target.with_name(f"{target.name}.old{n or ''}") for n in count())
            kept.append(target.rename(next(copy for copy in copies if not copy.exists())))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
    return kept


def copy_template(folder: Path) -> None:
    source = snakefile().parent
    files = {
        path.relative_to(source): path
        for part in _PARTS
        for path in source.glob(part)
        if path.is_file()
    }
    for name, path in files.items():
        target = folder / name
        if target.exists() and (target.is_dir() or target.read_bytes() != path.read_bytes()):
            raise InputError(
                f"{target} exists and differs, so nothing was written. Name a new folder."
            )
    # The workflow needs neither of these, so a file of the user's own may stand in their place.
    extras = (source / "panels.csv", Path(__file__).with_name("folder") / "README.md")
    files |= {Path(path.name): path for path in extras}
    for name, path in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if not (folder / name).exists():
            shutil.copyfile(path, folder / name)
