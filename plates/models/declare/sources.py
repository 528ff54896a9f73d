"""A user's model file and the local files that it imports, held in memory.

They are read once and run from there. So a worker needs no shared folder, an edit during a run
cannot reach it, and two versions of one module never meet in a process.
"""

import ast
import importlib
import re
import site
import sys
import sysconfig
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

_LOOSE = "_plates_own"  # stands for the folder of a model file that is in no package
_lock = threading.RLock()


class Module(NamedTuple):
    path: str  # empty for a folder without __init__.py
    source: bytes
    folders: tuple[str, ...] | None  # a package's


def imported_names(tree: ast.AST, package: str) -> list[str]:
    """Whatever the code's import statements may name as a module, in full."""
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            above = package.split(".")[: package.count(".") + 2 - node.level] if node.level else []
            base = ".".join([*above, *filter(None, [node.module])])
            names += [base, *(f"{base}.{alias.name}" for alias in node.names)]
    return names


class Sources:
    """It is also the finder and loader of its modules, while it is `active`."""

    def __init__(self, file: str) -> None:
        self.modules: dict[str, Module] = {}
        self.files: dict[str, str] = {}  # the module of each model file, by the path that names it
        self.outside: set[str] = set()  # the other names that they import
        self.code: list[tuple[str, str]] = []  # of those that loading finds, without comments
        self._roots: list[str] = []
        self._loaded: dict[str, ModuleType] = {}
        self._identity = uuid.uuid4()
        importlib.invalidate_caches()
        self._add_file(file)

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_loaded": {}}

    def __eq__(self, other: object) -> bool:
        """A copy on a worker equals the last one, so that the model is loaded there once."""
        return isinstance(other, Sources) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def paths(self) -> list[Path]:
        return [Path(module.path) for module in self.modules.values() if module.path]

    def is_current(self) -> bool:
        try:
            return all(
                Path(m.path).read_bytes() == m.source for m in self.modules.values() if m.path
            )
        except OSError:
            return False

    def run(self, file: str) -> dict[str, Any]:
        """The names that a model file defines."""
        with self.active():
            names = vars(importlib.import_module(self.files[file]))
            for name in list(self.outside):  # it may have added to sys.path
                self._add(name)
        self.code = self.code or sorted((n, _dumped(m.source)) for n, m in self.modules.items())
        return names

    @contextmanager
    def active(self) -> Iterator[None]:
        with _lock:
            if self in sys.meta_path:
                yield
                return
            others = {name: sys.modules.pop(name) for name in self.modules if name in sys.modules}
            sys.modules.update(self._loaded)
            sys.meta_path.insert(0, self)
            try:
                yield
            finally:
                sys.meta_path.remove(self)
                self._loaded = {n: sys.modules.pop(n) for n in self._loaded if n in sys.modules}
                sys.modules.update(others)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not (module := self._add(name)):
            return None
        spec = ModuleSpec(name, self, origin=module.path or None)  # type: ignore[arg-type]
        spec.has_location = bool(module.path)
        spec.submodule_search_locations = None if module.folders is None else list(module.folders)
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        path, source, _ = self.modules[module.__name__]
        self._loaded[module.__name__] = module
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))

    def _add_file(self, file: str) -> None:
        path = Path(file).resolve()
        folder, parts = path.parent, [path.stem.replace(".", "_")]
        while (folder / "__init__.py").is_file() and folder.name.isidentifier():
            folder, parts = folder.parent, [folder.name, *parts]
        self._roots += [str(path.parent), str(folder), str(Path.cwd())]
        if len(parts) == 1 or not self._add(".".join(parts[:-1])):
            parts = [f"{_LOOSE}{len(self.files)}", parts[-1]]
            self.modules[parts[0]] = Module("", b"", (str(path.parent),))
        self.files[file] = name = ".".join(parts)
        self._keep(name, Module(str(path), path.read_bytes(), None))

    def _add(self, name: str) -> Module | None:
        """The module, if it is a local one."""
        if name in self.modules:
            return self.modules[name]
        parent, _, last = name.rpartition(".")
        if not last or name in (*sys.stdlib_module_names, "plates"):
            return None
        folders = (self._add(parent) or Module("", b"", ())).folders if parent else None
        if parent and not folders:
            return None
        spec = PathFinder.find_spec(last, list(folders or [*self._roots, *sys.path]))
        if not spec or (spec.origin and not spec.origin.endswith(".py")):
            return None
        inside = spec.submodule_search_locations
        places = [spec.origin] if spec.origin else list(inside or ())
        if any(map(_is_installed, places)):
            return None
        source = Path(spec.origin).read_bytes() if spec.origin else b""
        self._keep(name, Module(spec.origin or "", source, inside and tuple(inside)))  # type: ignore[arg-type]
        return self.modules[name]

    def _keep(self, name: str, module: Module) -> None:
        self.modules[name] = module
        try:
            tree = ast.parse(module.source)
        except (SyntaxError, ValueError):
            return  # importing it will say so
        package = name if module.folders else name.rpartition(".")[0]
        for imported in imported_names(tree, package):
            if not self._add(imported):
                self.outside.add(imported)
        for node in ast.walk(tree):  # another model of the user's, which this one solves
            text = node.value if isinstance(node, ast.Constant) else None
            if isinstance(text, str) and (named := re.fullmatch(r"(.{1,200}\.py):\w+", text)):
                with suppress(OSError):
                    if named[1] not in self.files and Path(named[1]).is_file():
                        self._add_file(named[1])


def active_sources(file: str) -> Sources | None:
    """Those of the model that is being solved, if they hold this model file."""
    with _lock:
        finders = (each for each in sys.meta_path if isinstance(each, Sources))
        return next((each for each in finders if file in each.files), None)


def _dumped(source: bytes) -> str:
    try:
        return ast.unparse(ast.parse(source))
    except (SyntaxError, ValueError):
        return repr(source)


def _is_installed(path: str) -> bool:
    return any(Path(path).resolve().is_relative_to(folder) for folder in _libraries())


@cache
def _libraries() -> list[Path]:
    own = (sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib"))
    named = (path for path in sys.path if path.endswith(("site-packages", "dist-packages")))
    return [Path(path).resolve() for path in (*own, *named, *site.getsitepackages())]
