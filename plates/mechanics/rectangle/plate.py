"""A rectangular plate with its supports, stiffeners and in-plane stresses."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import SAME_POSITION
from plates.mechanics.rigidity import Rigidity, isotropic
from plates.mechanics.stress import Stress
from plates.status import Status


class Stiffener(NamedTuple):
    position: float
    bending: float = 0.0
    area: float = 0.0
    torsion: float = 0.0


class Lines(NamedTuple):
    """The two edges and the stiffeners that one coordinate axis crosses."""

    ends: str
    stiffeners: tuple[Stiffener, ...]

    @property
    def supported(self) -> set[tuple[float, int]]:
        """(position, derivative) of each quantity that an edge holds at zero."""
        orders = {"S": (0,), "E": (0,), "C": (0, 1), "G": (1,), "F": ()}
        return {(float(at), order) for at, end in enumerate(self.ends) for order in orders[end]}

    @property
    def rigid(self) -> set[tuple[float, int]]:
        """(position, derivative) of each quantity that a rigid stiffener governs."""
        return {
            (s.position, order)
            for s in self.stiffeners
            for order, rigidity in enumerate((s.bending, s.torsion))
            if rigidity == math.inf
        }

    @property
    def positions(self) -> list[float]:
        return sorted({0.0, 1.0, *(s.position for s in self.stiffeners)})

    @property
    def symmetric(self) -> bool:
        return self.ends[0] == self.ends[1] and _is_mirrored(self.stiffeners)


@lru_cache(maxsize=4096)  # a sweep asks at every point
def _is_mirrored(stiffeners: tuple[Stiffener, ...]) -> bool:
    return all(
        abs(a.position + b.position - 1) < SAME_POSITION and a[1:] == b[1:]
        for a, b in zip(stiffeners, reversed(stiffeners), strict=True)
    )


class Plate(NamedTuple):
    """It buckles under `held` + k·`load`. Stiffeners are sorted by position."""

    aspect: float
    edges: str = "SSSS"
    rigidity: Rigidity = isotropic(0.3)  # over D11
    restraint: tuple[float, ...] = (0.0,) * 4  # of each edge; it acts on those that are E
    load: Stress = Stress()
    held: Stress = Stress()
    longitudinal: tuple[Stiffener, ...] = ()
    transverse: tuple[Stiffener, ...] = ()
    foundation: float = 0.0
    wavenumber: float = 0.0  # along x, in 1/b, if the mode is held to one
    mode_number: int = 1  # which buckling factor is sought, counted from the lowest

    @property
    def is_strip(self) -> bool:
        return self.aspect == math.inf

    @property
    def supports(self) -> str:
        """The edges, with a spring of no or infinite stiffness named for what it is."""
        if "E" not in self.edges:
            return self.edges
        limits = {0.0: "S", math.inf: "C"}
        pairs = zip(self.edges, self.restraint, strict=True)
        return "".join(limits.get(spring, "E") if edge == "E" else edge for edge, spring in pairs)

    @property
    def mirrors(self) -> tuple[bool, bool]:
        """Whether, `skewed` or not, it is its own mirror image along x, and along y."""
        load, held, springs = self.load, self.held, self.restraint
        x, y = self.x_lines, self.y_lines
        uniform = load.x_start == load.x_end and held.x_start == held.x_end
        return (
            not self.varies_along and x.symmetric and (x.ends != "EE" or springs[0] == springs[2]),
            uniform and y.symmetric and (y.ends != "EE" or springs[1] == springs[3]),
        )

    @property
    def x_lines(self) -> Lines:
        return Lines(self.supports[0::2], self.transverse)

    @property
    def y_lines(self) -> Lines:
        return Lines(self.supports[1::2], self.longitudinal)

    @property
    def skewed(self) -> bool:
        """Whether shear or anisotropy tells one diagonal from the other, so that waves slant."""
        return bool(self.load.shear or self.held.shear) or self.rigidity.is_anisotropic

    @property
    def varies_along(self) -> bool:
        """Whether σy changes with x."""
        return self.load.y_start != self.load.y_end or self.held.y_start != self.held.y_end

    @property
    def nu(self) -> float:
        return self.rigidity.nu

    @property
    def lengthwise_stiffness(self) -> float:
        """Of the plate and its flexible longitudinal stiffeners, over bD."""
        rigidities = (s.bending + s.torsion for s in self.longitudinal)
        return 1 + sum(each for each in rigidities if each < math.inf)

    @property
    def hinge(self) -> float | None:
        """The y about which the cross-section can turn without strain, if there is just one."""
        held = self._held_across()
        if len(held) != 1 or self.foundation:
            return None
        ((position, order),) = held
        return position if order == 0 else None

    @property
    def is_mechanism(self) -> bool:
        if self.foundation:
            return False
        if not self.is_strip:
            return _moves_rigidly(self.supports)
        if all(order for _, order in self._held_across()):
            return True
        # Nothing resists an endless strip turning about its one hinge, and σy drives it.
        return self.hinge is not None and self.load.y_start > 0

    @property
    def unstable_status(self) -> Status:
        """What a stiffness that will not factor means. With no held stress it is round-off."""
        return Status.BUCKLED_BY_HELD_LOAD if any(self.held) else Status.NOT_CONVERGED

    def _held_across(self) -> set[tuple[float, int]]:
        lines = Lines(self.y_lines.ends.replace("E", "C"), self.longitudinal)
        return lines.supported | lines.rigid


@lru_cache
def _moves_rigidly(supports: str) -> bool:
    """Whether some w = c0 + c1·x + c2·y meets every edge's conditions."""
    conditions = [(0, 0, 0)]
    for index, letter in enumerate(supports):
        at = index // 2
        normal, along = ((0, 1, 0), (0, 0, 1)) if index % 2 == 0 else ((0, 0, 1), (0, 1, 0))
        if letter in "SCE":
            conditions += [(1, at * normal[1], at * normal[2]), along]
        if letter in "CEG":
            conditions.append(normal)
    return bool(np.linalg.matrix_rank(np.array(conditions)) < 3)
