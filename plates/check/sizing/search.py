"""The lightest of a panel's candidates that pass in all its load cases."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from plates.check.member import Member
from plates.check.schedule import Row
from plates.check.sizing.candidates import Candidate, mass
from plates.errors import InputError
from plates.models.base.verification import outcome
from plates.models.base.verification.critical import Solver

_HOPELESS = 1.05  # the margin covers the higher fy of a thinner stiffener


class Trial(NamedTuple):
    """A candidate in its worst load case."""

    candidate: Candidate
    mass: float
    verdict: str
    utilisation: float
    governs: str
    load_case: str | None
    reason: str = ""
    rules_out_smaller: bool = False
    gamma: float = math.nan
    eta: float = math.nan


def lightest(cases: Sequence[Row], candidates: Sequence[Candidate], count: int) -> list[Trial]:
    """Up to `count` that pass, the lightest first; or else the one that comes nearest.

    Each series of stiffener sizes is bisected. A candidate goes untried only if it is heavier than
    those found, if its subpanels or yield rule it out, or if a larger stiffener is too flexible.
    """
    search, missed = _Search(cases, candidates), []
    passed: list[Trial] = []
    waiting = sorted(candidates, key=search.masses.__getitem__)
    while waiting:
        if (first := waiting[0]) not in search.bounds and not search.may_pass(first):
            waiting.pop(0)
            continue
        series = [each for each in waiting if each.series == first.series]
        chosen = series[len(series) // 2]
        waiting.remove(chosen)
        if not search.may_pass(chosen):
            continue
        trial = search.tried(chosen)
        if trial.verdict == outcome.PASS:
            passed = sorted([*passed, trial], key=lambda each: (each.mass, each.utilisation))
            del passed[count:]
            if len(passed) == count:
                waiting = [each for each in waiting if search.masses[each] < passed[-1].mass]
        else:
            missed.append(trial)
            if trial.rules_out_smaller:
                waiting = [each for each in waiting if not each.is_within(chosen)]
    return passed or [search.nearest(missed)]


class _Search:
    def __init__(self, cases: Sequence[Row], candidates: Sequence[Candidate]) -> None:
        self.cases = list(cases)
        self.masses = {each: mass(each.applied_to(cases[0].values)) for each in candidates}
        self.bounds: dict[Candidate, float] = {}  # of those that can be built
        self._of_plating: dict[tuple, float] = {}
        self._solvers: dict[float, Solver] = {}
        self._refusal = InputError("no design is listed.")

    def _member(self, row: Row, candidate: Candidate) -> tuple[Member, Solver]:
        member = Member(candidate.applied_to(row.values), row.grade)
        tol = member.point["tol"]
        return member, self._solvers.setdefault(tol, Solver(tol))

    def may_pass(self, candidate: Candidate) -> bool:
        """By the checks that need no stiffened plate solved."""
        if candidate not in self.bounds:
            try:
                self.bounds[candidate] = self._bound(candidate)
            except InputError as error:  # as when the stiffeners overlap, or t is past the grade
                self._refusal = error
                return False
        return self.bounds[candidate] <= 1

    def _bound(self, candidate: Candidate) -> float:
        grade, section = self.cases[0].grade, candidate.section
        fy = grade and section and grade.fy(max(candidate.t, section.web, section.flange))
        key = (candidate.series, fy, candidate.held == "forces" and section)
        if self._of_plating.get(key, 0.0) > 1:
            return self._of_plating[key]
        member, solver = self._member(self.cases[0], candidate)
        if outcome.twists(member.design, solver):
            return math.inf
        if key not in self._of_plating:
            members = (self._member(row, candidate)[0] for row in self.cases)
            self._of_plating[key] = max(_least_utilisation(each, solver) for each in members)
        return self._of_plating[key]

    def tried(self, candidate: Candidate, every_case: bool = False) -> Trial:
        trials = []
        for row in list(self.cases):
            trials.append(self._trial(row, candidate))
            if trials[-1].verdict != outcome.PASS and not every_case:
                self.cases.sort(key=lambda each: each is not row)  # it is the likeliest to fail
                break
        return max(trials, key=_severity)

    def _trial(self, row: Row, candidate: Candidate) -> Trial:
        member, solver = self._member(row, candidate)
        named = (candidate, self.masses[candidate])
        if member.is_slab:
            governs, reason = outcome.UNDER_PRESSURE[member.is_stressed]
            return Trial(
                *named, outcome.NOT_CHECKED, math.nan, governs, member["load_case"], reason
            )
        found = outcome.verify(member.design, solver)
        return Trial(
            *named,
            found.verdict,
            found.utilisation,
            found.governs,
            member["load_case"],
            found.reason,
            _least_with_smaller_stiffeners(found) > _HOPELESS,
            member.design.gamma,
            member.design.eta if member["fy"] else math.nan,
        )

    def nearest(self, missed: Sequence[Trial]) -> Trial:
        if not self.bounds:
            raise self._refusal
        if missed:
            best = min(missed, key=_severity).candidate
        else:
            best = min(self.bounds, key=lambda each: (self.bounds[each], -self.masses[each]))
        return self.tried(best, every_case=True)


def _least_utilisation(member: Member, solver: Solver) -> float:
    return math.inf if member.is_slab else outcome.least_utilisation(member.design, solver)


def _least_with_smaller_stiffeners(found: outcome.Verification) -> float:
    """A smaller stiffener can lower the utilisation, by making the panel less column-like.

    It cannot raise the critical stress, though, so the plate-like utilisation is a bound.
    """
    check = found.governing
    if check and check.kind == "transverse":
        return min(check.ratio, max(c.ratio for c in found.checks if c.is_condition))
    if not check or check.kind != "overall":
        return 0.0
    known = check.work.known
    direct = [
        known[axis.upper()] * known[f"ρ_{axis}"] / known[f"ρ_p{axis}"]
        for axis in "xz"
        if known[f"σ_{axis}"] > 0
    ]
    # X² + Z² − V·X·Z is at least three quarters of the greater square.
    share = 0.75 if len(direct) == 2 else 1.0
    return math.sqrt(share * max(direct, default=0.0) ** 2 + 3 * known.get("T", 0.0) ** 2)


def _severity(trial: Trial) -> tuple[int, float]:
    utilisation = math.inf if math.isnan(trial.utilisation) else trial.utilisation
    return outcome.SEVERITY.index(trial.verdict), utilisation
