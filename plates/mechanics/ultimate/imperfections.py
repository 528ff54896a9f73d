"""The shape that a panel starts from, free of stress, and the shapes that are worth trying."""

import math
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.cross_section import PLATE
from plates.mechanics.folded.wall import Wall
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.loaded import LoadedPanel

_OVERALL, _LOCAL, _TWIST = 1 / 400, 1 / 200, 1 / 50
_NEXT_WAVE_FROM = 0.4  # widths past a whole number, from which a span may buckle in one more wave
_LEAST_SHARE = 0.1


class Imperfection(NamedTuple):
    """The sum of these parts. Over a frame, each sine runs on into the next span."""

    overall: float  # a bow of the plate with its stiffeners, toward +z
    local: float  # of the widest subpanel; the others' alternate, in proportion to their widths
    twist: float  # of open stiffeners about their feet at mid-span, with the tips toward +y
    half_waves: int = 0  # of the local bows along x; 0 makes each subpanel's about square
    overall_waves: tuple[int, int] = (1, 1)  # along x and along y
    walls: float = 0.0  # the bow of a stiffener's slender walls, over their width
    repeats: bool = False  # whether the local bows are alike in every span, and do not run on

    @classmethod
    def usual(cls, panel: LoadedPanel) -> "Imperfection":
        plate = panel.plate
        return cls(
            _OVERALL * min(plate.a, plate.b),
            _LOCAL * min(plate.a, float(panel.widths.max())),
            _TWIST * any(not each.is_closed for each in plate.longitudinal),
        )

    def led(self, accompanying: float) -> list["Imperfection"]:
        """With each part at its full size in turn, and the others at this share of theirs."""
        parts = ("local", "walls"), ("overall",), ("twist",)
        less = self._replace(**{n: accompanying * getattr(self, n) for part in parts for n in part})
        led = [less._replace(**{name: getattr(self, name) for name in part}) for part in parts]
        return [each for each in led if each != less] or [self]

    def described(self, panel: LoadedPanel) -> str:
        """In words, with lengths in mm."""
        count, (along, across) = self.waves_in(panel, panel.widths.max()), self.overall_waves
        overall = f" in {along} × {across} half-waves" * (along * across > 1)
        local = f" in {count} half-wave" + "s" * (count > 1) + " of every span alike" * self.repeats
        parts = {
            f"an overall bow of {self.overall:+.3g} mm{overall}": self.overall,
            f"a local bow of {self.local:+.3g} mm{local}": self.local,
            f"a twist of {self.twist:+.3g}": self.twist,
            f"bows of {self.walls:.3g} of their width in the slender walls": self.walls,
        }
        *others, last = [text for text, size in parts.items() if size] or ["no bow"]
        return f"{', '.join(others)} and {last}" if others else last

    def waves_in(self, panel: LoadedPanel, width: float) -> int:
        return self.half_waves or _square_waves(panel, width)

    def shape(self, panel: LoadedPanel, wall: Wall, owner: int, shares: Array, x: Array) -> Array:
        """The movements along y and z, by point across the wall and along x."""
        plate, shares = panel.plate, shares[:, None]
        y, z = (start + shares * (end - start) for start, end in zip(*wall[:2], strict=True))
        along, across = self.overall_waves
        phase = np.pi * x / plate.a
        upward = self.overall * np.sin(along * phase) * np.sin(across * np.pi * y / plate.b)
        sideways = 0 * upward
        if owner == PLATE:
            sign = (-1) ** plate.folds.index(wall.start[0])
            phase = phase % np.pi if self.repeats else phase
            bow = sign * self.local * wall.width / panel.widths.max()
            upward += (
                bow * np.sin(self.waves_in(panel, wall.width) * phase) * np.sin(np.pi * shares)
            )
            return np.array([sideways, upward])
        stiffener = plate.longitudinal[owner]
        if not stiffener.is_closed:
            sideways += self.twist * np.sin(phase) * z
            upward -= self.twist * np.sin(phase) * (y - stiffener.position)
        if any(math.isclose(w.width, wall.width) for w in panel.slender_walls(owner)):
            waves = np.sin(_square_waves(panel, wall.width) * phase) * np.sin(np.pi * shares)
            (cos, sin), bow = wall.direction, self.walls * wall.width * waves
            sideways, upward = sideways - sin * bow, upward + cos * bow
        return np.array([sideways, upward])


def _square_waves(panel: LoadedPanel, width: float) -> int:
    return max(1, math.floor(panel.plate.a / width + 0.5 + 1e-9))


def patterns(panel: LoadedPanel, sizes: Imperfection) -> list[Imperfection]:
    """Both signs of the bow with each wavelength that matters, the likeliest to govern first.

    Over frames the bow alternates, so one shape holds both of its signs.
    """
    shares = {sizes.half_waves: 1.0}
    if not sizes.half_waves:
        shares = dict.fromkeys(_local_waves(panel), 1.0)
        shares |= {count: share for count, share in _next_waves(panel) if count not in shares}
    first = 1 if panel.pressure > 0 else -1
    signs = (1,) if panel.is_continuous else (first, -first)
    sizes = sizes._replace(local=-sizes.local) if panel.pressure < 0 else sizes
    found = [
        sizes._replace(
            overall=sign * sizes.overall,
            local=share * sizes.local,
            half_waves=count,
            overall_waves=overall,
        )
        for overall in _overall_waves(panel)
        for count, share in shares.items()
        for sign in signs
    ]
    if panel.is_continuous and panel.pressure:  # it favours long bows toward its own side
        found = [each._replace(repeats=True) for each in found if each.half_waves == 1] + found
    return list(dict.fromkeys(found))


def reversible(panel: LoadedPanel) -> list[str]:
    """The parts whose sign matters too, because no neighbour has the opposite one."""
    plate, stress, widths = panel.plate, panel.stress, panel.widths
    is_regular = len(widths) > 2 and np.ptp(widths) < 0.02 * widths.max()
    is_regular = is_regular and stress.x_start == stress.x_end
    is_lopsided = any(
        not math.isclose(sum(wall.end[0] for wall in each.walls), 0, abs_tol=1e-6)
        for each in plate.longitudinal
        if not each.is_closed
    )
    matters = {
        "local": panel.pressure < 0
        or (not is_regular and bool(plate.longitudinal or panel.pressure)),
        "twist": not is_regular or (is_lopsided and not panel.is_continuous),
    }
    return [name for name, does in matters.items() if does]


def _local_waves(panel: LoadedPanel) -> list[int]:
    """Square half-waves, those in which the weakest subpanel buckles, and under σy a single one."""
    plate, stress, across = panel.plate, panel.stress, max(panel.stress.y)
    least, count, square = math.inf, 0, 0
    for start, width in zip(plate.folds, panel.widths, strict=False):
        low, high = sorted(stress.x_at(y / plate.b) for y in (start, start + width))
        # Bending confines the buckle to the compressed side, and shortens it.
        depth = width if low >= 0 or high <= 0 else width / (1 - low / high / 2)
        counts = np.arange(1, 3 * _square_waves(panel, width) + 1)
        along, over = (counts / plate.a) ** 2, depth**-2
        work = (high + max(low, 0)) / 2 * along + across * over
        factors = (along + over) ** 2 / np.maximum(work, 1e-300)
        if work.max() > 0 and factors.min() < least:
            least, count = factors.min(), int(counts[factors.argmin()])
            square = _square_waves(panel, width)
    counts_to_try = [count] * (count != square) + [0]
    if across > 0 and _square_waves(panel, panel.widths.max()) > 1:
        counts_to_try.append(1)
    return list(dict.fromkeys(counts_to_try))


def _next_waves(panel: LoadedPanel) -> list[tuple[int, float]]:
    """One more half-wave than the square ones, with a share of the bow that grows with the span.

    Shorter waves are the weaker, so the strength would else fall in a step where they take over.
    """
    count = _square_waves(panel, width := panel.widths.max())
    share = min((panel.plate.a / width - count) / _NEXT_WAVE_FROM, 1.0)
    return [(count + 1, float(share))] if share > _LEAST_SHARE and max(panel.stress.x) > 0 else []


def _overall_waves(panel: LoadedPanel) -> list[tuple[int, int]]:
    """One half-wave each way, and those of the orthotropic plate if it buckles much sooner so."""
    plate, stress = panel.plate, panel.stress
    if not plate.longitudinal:
        return [(1, 1)]
    pairs = zip(plate.longitudinal, plate.platings(), strict=True)
    added = plate.modulus * sum(each.inertia(plate.t * width) for each, width in pairs) / plate.b
    area = plate.t + sum(each.moments()[0] for each in plate.longitudinal) / plate.b
    along = (np.arange(1, 13)[:, None] * np.pi / plate.a) ** 2
    across = (np.arange(1, (len(plate.longitudinal) + 1) // 2 + 1) * np.pi / plate.b) ** 2
    work = max(stress.x) * area * along + max(stress.y) * plate.t * across
    work += abs(stress.shear) * plate.t * np.sqrt(along * across) / 2
    stiffness = plate.rigidity(plate.t) * (along + across) ** 2 + added * along**2
    ease = work / stiffness
    m, n = divmod(int(ease.argmax()), ease.shape[1])
    matters = ease[m, n] > max(1.05 * ease[0, 0], 0.5 / panel.yield_factor)
    return [(m + 1, n + 1), (1, 1)] if matters else [(1, 1)]
