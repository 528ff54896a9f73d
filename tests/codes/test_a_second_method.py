"""A method needs its own code and a registration, and nothing else."""

import os
import sys

from conftest import ROOT, run

COMMAND = """
from plates.codes import method, registry
from plates.codes.steps import Working
from plates.io.kinds import Number
from plates.structure.critical import Buckler


class Elastic(method.Method):
    title = "elastic theory"
    scope = "Only elastic buckling is checked."
    columns = {"margin": method.Column(Number(1, 9), "", "factor of safety", 1.5)}
    results = {"reserve": method.Reported("", "what is left of the margin")}
    national = ("margin",)

    def verify(self, designs):
        return [self.verified(design) for design in designs]

    def verified(self, design):
        critical = Buckler(design.tol).critical(design.panel, design.stress)
        work = Working({"n": design.choices["margin"], "α": critical.lowest})
        ratio = work.step("U", work["n"] / work["α"], "{n}/{α}")
        check = method.Check("elastic", "elastic buckling", work)
        verdict = method.PASS if ratio <= 1 else method.FAIL
        return method.Verification(critical, check.title, verdict, ratio, "", check, (), [check])

    def report(self, design, verification, in_full):
        return {"reserve": 1 - verification.utilisation}, []


registry.METHODS["elastic"] = Elastic
from plates.cli import main

main()
"""


def test_check_size_and_the_sheets_take_it(tmp_path):
    # The package fixes its columns as it is imported, so the registry has to come before it.
    stub = "import sys, types\nsys.modules['plates'] = package = types.ModuleType('plates')\n"
    stub += f"package.__path__ = [{os.fspath(ROOT / 'plates')!r}]\n"
    (tmp_path / "p.csv").write_text("a,b,t,sigma_x,margin\n1000,1000,10,50,2\n")

    def printed(*arguments):
        command = sys.executable, "-c", stub + COMMAND, *arguments, "p.csv", "--method", "elastic"
        done = run(*command, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return done.stdout

    checked = printed("check", "--detail", "--out", "sheets.html")
    assert all(
        each in checked for each in ("1.317", "FAIL", "-0.317", "margin = 2", "Only elastic")
    )
    sheet = (tmp_path / "sheets.html").read_text("utf-8")
    assert "Elastic buckling" in sheet and "what is left" in sheet and "1993" not in sheet
    assert "lightest 12 " in " ".join(printed("size").split())
