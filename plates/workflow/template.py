"""A new working folder."""

import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path

from plates.errors import InputError

_PACKAGE = Path(__file__).parents[1]
_FOLDER = Path(__file__).with_name("folder")
_PARTS = ("profiles/**/*", "config/config.yaml", "config/studies/**/*", "results/README.md")
_EDITOR = Path(".vscode/settings.json")
_OLD_RULES = ("common", "solve", "present")


def snakefile() -> Path:
    """The installed workflow, for another one to use as a module.

    >>> plates.snakefile().name
    'Snakefile'
    """
    # A wheel carries its own copy; an editable install has the checkout's.
    source = _PACKAGE / "template" if (_PACKAGE / "template").is_dir() else _PACKAGE.parent
    return source / "Snakefile"


def upgrade_rules(folder: Path) -> list[Path]:
    """Has a folder use the package's rules in place of its own, and gives the files set aside."""
    if folder.resolve() == snakefile().parent.resolve():
        raise InputError(f"{folder} holds the package's own rules, which need no upgrade.")
    if not (folder / "Snakefile").is_file():
        raise InputError(
            f"{folder} has no Snakefile to upgrade. Run plates init without --upgrade."
        )
    profile, kept = "profiles/default/config.yaml", []
    new = {"Snakefile": _FOLDER / "Snakefile", profile: snakefile().parent / profile}
    for name in (*new, *(f"workflow/rules/{each}.smk" for each in _OLD_RULES)):
        target, source = folder / name, new.get(name)
        if target.exists() and not (source and target.read_bytes() == source.read_bytes()):
            copies = (target.with_name(f"{target.name}.old{n or ''}") for n in count())
            kept.append(target.rename(next(copy for copy in copies if not copy.exists())))
        if source:
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
    return kept


def copy_template(folder: Path) -> None:
    source = snakefile().parent
    files = {Path("Snakefile"): _FOLDER / "Snakefile"} | {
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
    # The workflow needs none of these, so a file of the user's own may stand in their place.
    extras = (source / "panels.csv", _FOLDER / "README.md")
    files |= {Path(path.name): path for path in extras} | {_EDITOR: _FOLDER / _EDITOR}
    for name, path in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if not (folder / name).exists():
            shutil.copyfile(path, folder / name)
    refresh_schemas(folder)


def refresh_schemas(folder: Path) -> None:
    """An editor needs them at a path of the folder's. Each run brings them up to date."""
    for path in snakefile().parent.glob("workflow/schemas/*.json"):
        copy = folder / "config/schemas" / path.name
        if not (copy.exists() and copy.read_bytes() == path.read_bytes()):
            with suppress(OSError):  # the run needs none of them
                copy.parent.mkdir(exist_ok=True)
                shutil.copyfile(path, copy)
