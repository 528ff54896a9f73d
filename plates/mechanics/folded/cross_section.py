"""The walls of the plate and its longitudinal stiffeners, joined at their folds."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from plates.mechanics.folded.pattern import Joined, shared_pattern
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.folded.strip import (
    AT_FOLD,
    ROTATION,
    Degrees,
    Form,
    Strip,
    U,
    Y,
    Z,
    strip_entries,
    unknowns_of,
)
from plates.mechanics.folded.wall import Corner, Wall
from plates.mechanics.numerics.arrays import Array, Matrix

PLATE = -1
_HELD_BY_EDGE = {"S": (Z,), "E": (Z,), "C": (Z, ROTATION), "G": (ROTATION,), "F": ()}


class Member(NamedTuple):
    """A wall in its place."""

    wall: Wall
    owner: int  # the index of its stiffener, or PLATE
    strip: Strip
    unknowns: Array


def placed_walls(panel: FoldedPlate) -> Iterator[tuple[Wall, int]]:
    """Each wall with its owner: the plate's fields in order, then the stiffeners' walls."""
    for start, stop in pairwise(panel.folds):
        yield Wall((start, 0.0), (stop, 0.0), panel.t), PLATE
    for owner, (position, walls, _) in enumerate(panel.longitudinal):
        for (y0, z0), (y1, z1), *rest in walls:
            yield Wall((position + y0, z0), (position + y1, z1), *rest), owner


class CrossSection:
    """Every form's entries on one sparse pattern, numbered so that the band is narrow.

    An unknown that a support holds has the number `size`.
    """

    def __init__(self, panel: FoldedPlate, degrees: tuple[Degrees, ...], lines_held: bool) -> None:
        self.panel = panel
        folds: dict[Corner, int] = {(y, 0.0): AT_FOLD * i for i, y in enumerate(panel.folds)}
        axial = [*(each.axial for each in panel.longitudinal), 1.0]  # the last is the plate's
        walls = [(wall, owner, axial[owner]) for wall, owner in placed_walls(panel)]
        members, _ = joined_walls(panel, walls, degrees, folds)
        feet = [folds[y, 0.0] for stiffener in panel.longitudinal for y in stiffener.feet]
        held = [foot + Z for foot in feet if lines_held]
        for y, edge in zip((0.0, panel.b), panel.edges[1::2], strict=True):
            held += [folds[y, 0.0] + kind for kind in _HELD_BY_EDGE[edge]]
        joined = tuple(
            Joined(strip.degrees, strip.direction, strip.is_web, tuple(unknowns.tolist()))
            for *_, strip, unknowns in members
        )
        pattern = shared_pattern(joined, frozenset(held))
        self.size, self._keys, self.transposed = pattern.size, pattern.keys, pattern.transposed
        self.rows, self.columns, number = pattern.rows, pattern.columns, pattern.number
        self.members = [Member(*each[:3], number[each.unknowns]) for each in members]
        self.folds = {y: number[folds[y, 0.0] :][:AT_FOLD] for y in panel.folds}
        self.forms = np.ascontiguousarray((pattern.assembly @ _entries(members, panel.b)).T)
        self._add_springs()
        self._take_out_sway()

    def add(self, form: Array, row: int, column: int, value: float) -> None:
        """Add to one entry of a form, unless a support holds either unknown."""
        if max(row, column) < self.size:
            form[self._keys.searchsorted(row * self.size + column)] += value

    def places(self, rows: Array, columns: Array) -> Array:
        """Where each entry of this block stands in a form; one past the end if it is empty."""
        keys = rows[:, None] * self.size + columns
        places = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
        return np.where(
            (self._keys[places] == keys) & (columns < self.size), places, len(self._keys)
        )

    def numbers_in(self, finer: "CrossSection") -> Array:
        """The number that each unknown has in the same section with higher degrees."""
        numbers = np.zeros(self.size + 1, int)
        for ours, theirs in zip(self.members, finer.members, strict=True):
            own, same = _nested(ours.strip.degrees, theirs.strip.degrees)
            numbers[ours.unknowns[own]] = theirs.unknowns[same]
        return numbers[:-1]

    def stacked(self, forms: Array) -> Matrix:
        """The sparse matrices of these entries, one below another."""
        terms, places = np.nonzero(forms)
        height = len(forms) * self.size
        starts = np.searchsorted(terms * self.size + self.rows[places], np.arange(height + 1))
        entries = forms[terms, places], self.columns[places], starts
        return sparse.csr_array(entries, shape=(height, self.size))

    def marked(self, unknowns: list[Array]) -> Array:
        """True at each of these unknowns that is free."""
        marks = np.zeros(self.size + 1, bool)
        marks[np.concatenate(unknowns)] = True
        return marks[:-1]

    def _add_springs(self) -> None:
        panel = self.panel
        for y, edge, spring in zip(
            (0.0, panel.b), panel.edges[1::2], panel.springs[1::2], strict=True
        ):
            rotation = self.folds[y][ROTATION]
            self.add(self.forms[Form.VALUES], rotation, rotation, spring * (edge == "E"))

    def _take_out_sway(self) -> None:
        """A stiffener that the plate carries sideways in its own plane does no work either."""
        for stiffener in self.panel.longitudinal:
            feet, thrust = stiffener.feet, stiffener.moments()[0]
            for foot in feet:
                sway, share = self.folds[foot][Y], thrust / len(feet)
                self.add(self.forms[Form.THRUST], sway, sway, -share)
                self.add(self.forms[Form.THRUST_RAMP], sway, sway, -share * foot / self.panel.b)


cross_section = lru_cache(maxsize=16)(CrossSection)


def joined_walls(
    panel: FoldedPlate,
    walls: Iterable[tuple[Wall, int, float]],
    degrees: tuple[Degrees, ...],
    folds: dict[Corner, int],
) -> tuple[list[Member], int]:
    """Numbers the unknowns of walls, each given with its owner and its `axial` share.

    It returns their count too, and adds to `folds` the first unknown of each new corner.
    """
    members, count = [], AT_FOLD * len(folds)
    for (wall, owner, axial), own in zip(walls, degrees, strict=True):
        unknowns: list[int] = []
        for corner in wall[:2]:
            if corner not in folds:
                folds[corner], count = count, count + AT_FOLD
            unknowns += range(folds[corner], folds[corner] + AT_FOLD)
        unknowns += range(count, count + own.own)
        count += own.own
        # Rounded, so that equal walls in different places share their matrices.
        cos, sin = (round(each, 12) for each in wall.direction)
        strip = Strip(
            float(f"{wall.width:.12g}"),
            (cos, sin),
            wall.thickness,
            own,
            panel.modulus,
            panel.nu,
            axial,
            wall.twisting,
            is_plate=owner == PLATE,
            is_web=sin != 0,
        )
        members.append(Member(wall, owner, strip, np.array(unknowns)))
    return members, count


def _entries(members: list[Member], width: float) -> Array:
    """Of every wall, one after another, with a column for each form."""
    parts = [strip_entries(member.strip).values.T for member in members]
    values, first = np.concatenate(parts), 0
    for (wall, *_), part in zip(members, parts, strict=True):
        start, stop = wall.start[0] / width, wall.end[0] / width
        ramp = (stop - start) * part[:, Form.THRUST_RAMP] + start * part[:, Form.THRUST]
        values[first : first + len(part), Form.THRUST_RAMP] = ramp
        first += len(part)
    return values


@lru_cache(maxsize=256)
def _nested(lower: Degrees, higher: Degrees) -> tuple[Array, Array]:
    """The places of the same functions among a wall's unknowns, at two degrees."""
    own = [unknowns_of(lower, field) for field in (U, Y, Z)]
    same = [unknowns_of(higher, field)[: len(own[field])] for field in (U, Y, Z)]
    return np.concatenate(own), np.concatenate(same)
