"""A fingerprint covers the code that decides the numbers, and no more."""

import ast
import io
import pickle
import shutil
import sys
import tokenize

import pytest
from conftest import ROOT

import plates
from plates.execution.code import bare_code, imported_by, read_module
from plates.models import find_model, model_modules
from plates.models.declare import own
from plates.models.declare.sources import imported_names
from plates.studies.data.batch import Batch
from plates.studies.data.fingerprints import solver_digest

BLOCKS = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)


def without_remarks(source):
    """By Python's own parser: the source less its comments, docstrings and white space."""
    blocks = (node for node in ast.walk(ast.parse(source)) if isinstance(node, BLOCKS))
    docstrings = [node.body[0] for node in blocks if ast.get_docstring(node)]
    lines = source.split("\n")
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type == tokenize.COMMENT:
            lines[token.start[0] - 1] = lines[token.start[0] - 1][: token.start[1]]
    for node in docstrings:
        lines[node.lineno - 1 : node.end_lineno] = [""] * (node.end_lineno - node.lineno + 1)
    return "".join("".join(lines).split())


@pytest.mark.slow
def test_the_quick_reading_of_each_module_agrees_with_the_parser():
    for path in (ROOT / "plates").rglob("*.py"):
        source, parts = path.read_text("utf-8"), path.relative_to(ROOT).with_suffix("").parts
        name, package = ".".join(parts).removesuffix(".__init__"), ".".join(parts[:-1])
        imported = imported_names(ast.parse(source), package)
        assert {n for n in imported if n.startswith("plates")} <= set(read_module(name)[1]), name
        code, texts = bare_code(source)
        pieces = zip(code.split("\0"), [*texts, ""], strict=True)
        assert "".join("".join(map("".join, pieces)).split()) == without_remarks(source), name


def test_comments_decide_nothing_but_text_does():
    code = 'def f(x):\n    return x + len("# a")\n'
    remarked = (
        '"""Of f."""\n\ndef f(x):  # it\'s short\n    """Adds."""\n    return x + len("# a")\n'
    )
    assert bare_code(remarked) == bare_code(code) != bare_code(code.replace("# a", "# b"))


def test_every_form_of_import_is_followed():
    code = "import plates.a.b as c\nfrom . import d\nfrom ..e import f\nfrom .g import h"
    found = set(imported_names(ast.parse(code), "plates.x"))
    assert found >= {"plates.a.b", "plates.x.d", "plates.e", "plates.e.f", "plates.x.g"}


def test_no_reader_or_scheduler_is_in_a_solvers_fingerprint():
    steps = (f"plates.studies.data.{name}" for name in ("batch", "refinement", "case"))
    packages = {name.split(".")[1] for name in imported_by(*model_modules().values(), *steps)}
    assert "mechanics" in packages
    assert not packages & {"tables", "check", "charts", "reports", "execution", "workflow"}


MODEL = """
import plates
{imports}

@plates.model({{"k": "a result"}})
def scaled(a):
    {inner}
    return {{"k": FACTOR * a}}
"""


@pytest.mark.parametrize(
    ("helper", "imports", "inner"),
    [
        ("models/helper.py", "from helper import FACTOR", ""),
        ("models/helper.py", "from .helper import FACTOR", ""),
        ("helper.py", "", "from helper import FACTOR"),
        ("lib/deep/helper.py", "import lib.deep.helper", "FACTOR = lib.deep.helper.FACTOR"),
        ("models/__init__.py", "from . import FACTOR", ""),
        ("lib/helper.py", "import sys; sys.path += ['lib']; from helper import FACTOR", ""),
    ],
)
def test_a_models_local_files_are_in_its_digest_and_travel_with_it(
    tmp_path, monkeypatch, helper, imports, inner
):
    work = tmp_path / "work"
    for name, text in {"models/own.py": MODEL.format(imports=imports, inner=inner)}.items():
        (work / name).parent.mkdir(parents=True)
        (work / name).write_text(text)
    (work / helper).parent.mkdir(parents=True, exist_ok=True)
    monkeypatch.chdir(work)
    monkeypatch.setattr(sys, "path", list(sys.path))
    name, digests = "models/own.py:scaled", []
    for text, expected in (("FACTOR = 1", 2), ("FACTOR = 1  # one", 2), ("FACTOR = 3", 6)):
        (work / helper).write_text(text)
        assert plates.solve(name, a=2)["k"] == expected
        digests.append(solver_digest(find_model(name)))
    assert digests[0] == digests[1] != digests[2]
    assert "helper" not in sys.modules

    sent = pickle.dumps(Batch(name, {}, {"a": [5.0]}, find_model(name).sources))
    monkeypatch.chdir(tmp_path)
    shutil.rmtree(work)
    own._declared.cache_clear()  # as on a worker that has never seen it
    assert pickle.loads(sent).solve()["k"].tolist() == [15]
