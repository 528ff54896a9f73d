"""What `plates check`, `plates size` and the calculation sheets ask of a method of verification."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from plates.codes.steps import Step, Working
from plates.io.kinds import Kind
from plates.mechanics.stress import Stress
from plates.mechanics.ultimate.shape import Collapse
from plates.status import Status
from plates.structure.critical import Critical
from plates.structure.girder import Girder
from plates.structure.panel import Panel
from plates.structure.sections import Section

PASS, FAIL, NOT_CHECKED = "pass", "fail", "not checked"
SEVERITY = (PASS, NOT_CHECKED, FAIL)


class Column(NamedTuple):
    """Of a schedule."""

    kind: Kind
    unit: str
    meaning: str
    default: Any = None


class Reported(NamedTuple):
    """A column of the results."""

    unit: str
    meaning: str
    symbol: str = ""


class Design(NamedTuple):
    """All that is verified."""

    panel: Panel
    stress: Stress
    fy: float | None
    choices: Mapping[str, Any]  # a value for each of the method's own columns
    tol: float
    pressures: tuple[float, float] = (0.0, 0.0)  # at y = 0 and at y = b, in kPa
    girder: Girder | None = None  # if the panel is its web


class Check(NamedTuple):
    """Its working ends in a ratio U, which must not pass 1."""

    kind: str
    title: str
    work: Working
    detail: str = ""  # which part of the panel it is about
    is_condition: bool = False  # it only decides whether some part may be counted on

    @property
    def ratio(self) -> float:
        return self.work["U"]


class Verification(NamedTuple):
    critical: Critical  # the panel's elastic buckling
    governs: str  # in a few words: the check that decides the verdict, or why there is none
    verdict: str = NOT_CHECKED
    utilisation: float = math.nan
    reason: str = ""  # why there is no verdict, or why it does not follow the utilisation
    governing: Check | None = None
    basis: Sequence[Step] = ()  # the working that all the checks share
    checks: Sequence[Check] = ()
    status: Status = Status.OK
    error: float = math.nan
    collapse: Collapse | None = None  # if a nonlinear analysis gave the verdict


class Diagram(NamedTuple):
    """What a sheet draws beside the buckling mode. Texts are in the project's notation."""

    title: str
    x_label: str
    y_label: str
    curves: Mapping[str, tuple[Sequence[float], Sequence[float]]]
    points: Mapping[str, tuple[float, float]]


class Outline(NamedTuple):
    """A rectangle of a girder's section that does not count in full, in mm."""

    across: tuple[float, float]
    y: tuple[float, float]
    left: float = 0.0  # the share that does count


class Method(ABC):
    """An instance may remember its solves. Whatever a method does not cover never passes."""

    title: ClassVar[str]  # as in "Checks by ..."
    scope: ClassVar[str]  # what a verdict covers, which is said beside every one
    columns: ClassVar[Mapping[str, Column]] = {}  # of a schedule, beside the panel's own
    results: ClassVar[Mapping[str, Reported]] = {}  # beside the verdict and the elastic ones
    summary: ClassVar[tuple[str, ...]] = ()  # the results that a summary shows
    takes_girders: ClassVar[bool] = False  # or else it verifies a girder's web as a panel
    national: ClassVar[tuple[str, ...]] = ()  # the columns that are national choices
    seconds: ClassVar[float] = 0.01  # about what a verification takes

    @abstractmethod
    def verify(self, designs: Sequence[Design]) -> list[Verification]: ...

    def report(
        self, design: Design, verification: Verification, in_full: bool
    ) -> tuple[dict[str, Any], list[str]]:
        """Its `results`, and what to warn of. Unless `in_full`, it may leave out costly ones."""
        return {}, []

    @classmethod
    def national_choices(cls, design: Design) -> dict[str, float]:
        """As they were used."""
        return {name: design.choices[name] for name in cls.national}

    @classmethod
    def assumptions(cls, design: Design, verification: Verification) -> list[str]:
        """For the sheet: what this verification rests on."""
        return []

    @classmethod
    def diagram(cls, design: Design, verification: Verification) -> Diagram | None:
        return None

    @classmethod
    def section(cls, design: Design) -> list[Outline] | None:
        """The parts of a girder's section that are lost, if the method has an effective one."""
        return None

    def complete(self, design: Design, of_web: Verification) -> Verification:
        """For a girder's own method: adds what another one, which saw only the web, left out."""
        raise NotImplementedError

    # The rest only spares `plates size` some verifications.

    @classmethod
    def admits(cls, section: Section, fy: float, modulus: float) -> bool:
        """Whether a panel that can buckle, with such a stiffener, can pass at all."""
        return True

    def least_utilisation(self, design: Design) -> float:
        """A cheap lower bound that holds whatever the stiffeners' size; inf if none can pass."""
        return 0.0

    def least_with_smaller_stiffeners(self, verification: Verification) -> float:
        """A lower bound on the utilisation."""
        return 0.0
