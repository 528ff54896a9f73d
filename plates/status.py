"""What became of a point. Datasets store these numbers, so they never change."""

from enum import IntEnum


class Status(IntEnum):
    OK = 0
    NOT_CONVERGED = 1
    NEVER_BUCKLES = 2
    BUCKLED_BY_HELD_LOAD = 3
    UNREACHABLE_RIGIDITY = 4
    SOLVER_FAILED = 5
    NOT_CHECKED = 6
    PAST_RANGE = 7
    UNDEFINED = 8
    NOT_MET = 9
    NOT_ANSWERED = 10

    @property
    def meaning(self) -> str:
        return self.name.lower()

    @property
    def explanation(self) -> str:
        return _EXPLANATIONS[self]


_EXPLANATIONS = {
    Status.OK: "solved",
    Status.NOT_CONVERGED: "refinement stopped short of tol, at the size limit or at round-off",
    Status.NEVER_BUCKLES: "no direction is in compression anywhere in the plate",
    Status.BUCKLED_BY_HELD_LOAD: "the held load alone buckles the plate, or collapses it",
    Status.UNREACHABLE_RIGIDITY: "even rigid stiffeners do not reach the level asked for",
    Status.SOLVER_FAILED: "the solver met an error, which the log gives",
    Status.NOT_CHECKED: "the design code's method does not cover the point",
    Status.PAST_RANGE: "the plate deflects past the range that the model is stated for",
    Status.UNDEFINED: "a formula, or an output that it uses, has no value there",
    Status.NOT_MET: "the condition holds nowhere in the range that was searched",
    Status.NOT_ANSWERED: "the row of a query cannot be read, or lies outside the study",
}
