"""A buckled shape of the plate and its stiffeners, and what an engineer asks of it."""

from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.cross_section import PLATE, Member
from plates.mechanics.folded.davidson import Space
from plates.mechanics.folded.strip import strip_movement
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.fields import Field, side_points

# A stiffener whose foot moves by this share of the largest movement takes part in the mode.
OVERALL_FROM = 0.2
# A lobe lower than this share of the peak is no half-wave.
_LEAST_LOBE = 0.02

_movement = lru_cache(maxsize=256)(strip_movement)


class Kind(IntEnum):
    LOCAL = 0
    OVERALL = 1
    STIFFENER = 2


class Features(NamedTuple):
    kind: Kind
    stiffener_deflection: float  # the largest at any foot, over the largest movement anywhere
    half_waves: int  # along the walls, on the line through the crest
    half_waves_across: int  # of the plate, on the line through its own crest
    crest: float  # the place along the walls of the largest movement, over their length
    peak: float  # the largest movement


class FoldedMode:
    """In the solver's axes, where the walls run along x. If `turned`, the user's x is this y."""

    def __init__(self, space: Space, vector: Array, turned: bool) -> None:
        self.panel, self.members, self.turned = space.section.panel, space.section.members, turned
        self._values = space.values
        # The last column serves the unknowns that are held.
        self._coefficients = np.pad(space.coefficients(vector), ((0, 0), (0, 1)))

    def along(self, shares: Array) -> Array:
        """Every unknown of the cross-section (rows) at each ascending x/a."""
        return self._coefficients.T @ self._values(shares).T

    @staticmethod
    def movement(member: Member, along: Array, points: int) -> Array:
        """Along y and along z, at evenly spaced points across a wall (rows) and at each x."""
        return _movement(member.strip, points) @ along[member.unknowns]

    def deflection(self, shares: Array, y: Array) -> Array:
        """The plate's w at ascending x/a (rows) and at each y."""
        along, places, values = self.along(shares), [], []
        for member in self.members:
            if member.owner == PLATE:
                points = 24 * member.strip.degrees.bending + 1
                places.append(np.linspace(member.wall.start[0], member.wall.end[0], points))
                values.append(self.movement(member, along, points)[1])
        at = np.concatenate(places)
        return np.array([np.interp(y, at, row) for row in np.vstack(values).T])

    def sampled(self, count: int) -> Field:
        """The plate's deflection on x/b and y/b, over the mode's largest movement."""
        a, b, found = self.panel.a, self.panel.b, self.features
        x, y = side_points(a, b, count), side_points(b, a, count)
        x = np.linspace(0, a, max(len(x), 8 * found.half_waves + 1))
        y = np.linspace(0, b, max(len(y), 8 * found.half_waves_across + 1))
        w = self.deflection(x / a, y)
        top = w.flat[np.abs(w).argmax()]
        w /= np.copysign(found.peak, top) if found.kind == Kind.STIFFENER else top
        if self.turned:
            return Field({"x": y / a, "y": x / a}, {"w": w.T})
        return Field({"x": x / b, "y": y / b}, {"w": w})

    @cached_property
    def features(self) -> Features:
        panel = self.panel
        beams = [foot / panel.a for beam in panel.transverse for foot in beam.feet]
        shares = np.union1d(np.linspace(0, 1, 4 * max(len(self._coefficients), 10) + 1), beams)
        along = self.along(shares)
        moved = [self.movement(m, along, 2 * m.strip.degrees.bending + 1) for m in self.members]
        fields = moved[: len(panel.folds) - 1]
        at_folds = dict(
            zip(panel.folds, [*(f[:, 0] for f in fields), fields[-1][:, -1]], strict=True)
        )
        feet = [np.array([at_folds[y] for y in each.feet]) for each in panel.longitudinal]
        bases = [foot.mean(axis=0)[:, None] for foot in feet]
        own = np.vstack(
            [
                (movement - bases[member.owner]).reshape(-1, len(shares))
                for member, movement in zip(self.members, moved, strict=True)
                if member.owner != PLATE
            ]
        )
        plate = np.vstack([field[1] for field in fields])
        lines = [*(foot[:, 1] for foot in feet), plate[:, np.isin(shares, beams)]]
        own_peak, plate_peak = np.abs(own).max(), np.abs(plate).max()
        peak = max(own_peak, plate_peak)
        deflection = max(np.abs(line).max(initial=0) for line in lines) / peak
        kind = Kind.OVERALL if deflection >= OVERALL_FROM else Kind.LOCAL
        highest = own if own_peak > plate_peak else plate
        row, column = divmod(int(np.abs(highest).argmax()), len(shares))
        return Features(
            Kind.STIFFENER if own_peak > plate_peak else kind,
            float(deflection),
            _lobes(highest[row]),
            _lobes(plate[:, int(np.abs(plate).argmax()) % len(shares)]),
            float(shares[column]),
            float(peak),
        )


def _lobes(line: Array) -> int:
    signs = line[np.abs(line) > _LEAST_LOBE * np.abs(line).max()] > 0
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))
