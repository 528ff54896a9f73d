"""Digests of the package's code, without its comments and docstrings.

Every run takes them, and parsing the whole package would cost it a second. So regular expressions
read the source, and a test holds them to what Python's parser finds in each module.
"""

import ast
import hashlib
import re
from functools import cache
from pathlib import Path

from plates.models.declare.sources import imported_names

_ROOT = Path(__file__).parents[2]
_LONG = r'"""(?:[^"\\]++|\\.|"(?!""))*+"""' + r"|'''(?:[^'\\]++|\\.|'(?!''))*+'''"
_SHORT = r'"(?:[^"\\\n]++|\\.)*+"' + r"|'(?:[^'\\\n]++|\\.)*+'"
_TEXT_OR_COMMENT = re.compile(rf"{_LONG}|{_SHORT}|#[^\n]*+", re.DOTALL)
_IMPORT = re.compile(r"\n *+((?:from (?:plates|\.)\S* import (?:\([^)]*\)|.*))|import .*plates.*)")


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


@cache
def code_digest(*modules: str) -> str:
    """Of these modules and all that they import from the package."""
    return digest([read_module(name)[0] for name in sorted(imported_by(*modules))])


@cache
def folder_digest(*folders: str) -> str:
    """Of the modules and templates in or below these folders of the package."""
    found = (path for folder in folders for path in (_ROOT / "plates" / folder).rglob("[!.]*.*"))
    files = sorted(path for path in found if "__pycache__" not in path.parts)
    return digest([_read(path)[0] if path.suffix == ".py" else path.read_bytes() for path in files])


def imported_by(*modules: str) -> set[str]:
    """These modules, and those of the package that they import, directly or through others."""
    found, waiting = set[str](), list(modules)
    while waiting:
        if (name := waiting.pop()) not in found and _path(name):
            found.add(name)
            waiting += read_module(name)[1]
    return found


def read_module(name: str) -> tuple[str, list[str]]:
    """The digest of its code, and the names that it imports."""
    return _read(_path(name))


@cache
def _path(name: str) -> Path | None:
    if name.partition(".")[0] != "plates":
        return None
    stem = _ROOT.joinpath(*name.split("."))
    if stem.is_dir():
        return stem / "__init__.py" if (stem / "__init__.py").is_file() else None
    return stem.with_suffix(".py") if f"{stem.name}.py" in _listing(stem.parent) else None


@cache
def _listing(folder: Path) -> set[str]:
    """By exact name, since `Model` is not model.py even where the file system says so."""
    return {path.name for path in folder.glob("*.py")}


@cache
def _read(path: Path) -> tuple[str, list[str]]:
    code, texts = bare_code(path.read_text("utf-8"))
    package = ".".join(path.relative_to(_ROOT).parts[:-1])
    imports = ast.parse("\n".join(_IMPORT.findall(f"\n{code}")))
    return digest(code, texts), imported_names(imports, package)


def bare_code(source: str) -> tuple[str, list[str]]:
    """The code with a NUL in place of each string, and those strings."""
    parts, texts, end = list[str](), [], 0
    for match in _TEXT_OR_COMMENT.finditer(source):
        between, token, end = source[end : match.start()], match[0], match.end()
        parts.append(between)
        if token[0] != "#" and not (token[:3] == '"""' and _opens_block(parts, between)):
            parts.append("\0")
            texts.append(token)
    lines = map(str.rstrip, ("".join(parts) + source[end:]).split("\n"))
    return "\n".join(filter(None, lines)), texts


def _opens_block(parts: list[str], between: str) -> bool:
    """Whether a string here is the first thing in a module, a class or a function."""
    before = next(filter(None, map(str.strip, reversed(parts))), "")
    return not before or (before[-1] == ":" and between.rstrip(" ").endswith("\n"))
