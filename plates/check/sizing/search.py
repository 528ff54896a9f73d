"""The lightest of a panel's candidates that pass in all its load cases."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from plates.check.member import Member
from plates.check.run import SLAB
from plates.check.schedule import Row
from plates.check.sizing.candidates import Candidate, mass
from plates.check.verifier import Verifier
from plates.codes.method import NOT_CHECKED, PASS, SEVERITY
from plates.codes.registry import name_of
from plates.errors import InputError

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
    national: Mapping[str, float] = {}
    method: str | None = None


def lightest(
    cases: Sequence[Row], candidates: Sequence[Candidate], count: int, verifier: Verifier
) -> list[Trial]:
    """Up to `count` that pass, the lightest first; or else the one that comes nearest.

    Each series of stiffener sizes is bisected. A candidate goes untried only if it is heavier than
    those found, if its subpanels or yield rule it out, or if a larger stiffener is too flexible.
    """
    search, missed = _Search(cases, candidates, verifier), []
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
        if trial.verdict == PASS:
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
    def __init__(
        self, cases: Sequence[Row], candidates: Sequence[Candidate], verifier: Verifier
    ) -> None:
        self.cases, self.verifier = list(cases), verifier
        self.masses = {each: mass(each.applied_to(cases[0].values)) for each in candidates}
        self.bounds: dict[Candidate, float] = {}  # of those that can be built
        self._of_plating: dict[tuple, float] = {}
        self._refusal = InputError("no design is listed.")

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
        member = _member(self.cases[0], candidate)
        members = [member, *(_member(row, candidate) for row in self.cases[1:])]
        steel = member["fy"] or 0.0, member["E"]
        is_admitted = all(
            self.verifier.method(member).admits(each, *steel) for each in member.sections
        )
        if not is_admitted and any(each.stress.can_buckle for each in members):
            return math.inf
        if key not in self._of_plating:
            self._of_plating[key] = max(map(self._least_utilisation, members))
        return self._of_plating[key]

    def _least_utilisation(self, member: Member) -> float:
        method = self.verifier.method(member)
        return method.least_utilisation(member.design(method)) if member.is_stressed else math.inf

    def tried(self, candidate: Candidate, every_case: bool = False) -> Trial:
        trials = []
        for row in list(self.cases):
            trials.append(self._trial(row, candidate))
            if trials[-1].verdict != PASS and not every_case:
                self.cases.sort(key=lambda each: each is not row)  # it is the likeliest to fail
                break
        return max(trials, key=_severity)

    def _trial(self, row: Row, candidate: Candidate) -> Trial:
        method = self.verifier.method(member := _member(row, candidate))
        named, case = (candidate, self.masses[candidate]), member["load_case"]
        if not member.is_stressed:
            return Trial(*named, NOT_CHECKED, math.nan, SLAB["governs"], case, SLAB["reason"][:-1])
        (found,) = self.verifier.verify([member])
        return Trial(
            *named,
            found.verdict,
            found.utilisation,
            found.governs,
            case,
            found.reason,
            method.least_with_smaller_stiffeners(found) > _HOPELESS,
            method.national_choices(member.design(method)),
            name_of(type(method)),
        )

    def nearest(self, missed: Sequence[Trial]) -> Trial:
        if not self.bounds:
            raise self._refusal
        if missed:
            best = min(missed, key=_severity).candidate
        else:
            best = min(self.bounds, key=lambda each: (self.bounds[each], -self.masses[each]))
        return self.tried(best, every_case=True)


def _member(row: Row, candidate: Candidate) -> Member:
    return Member(candidate.applied_to(row.values), row.grade)


def _severity(trial: Trial) -> tuple[int, float]:
    utilisation = math.inf if math.isnan(trial.utilisation) else trial.utilisation
    return SEVERITY.index(trial.verdict), utilisation
