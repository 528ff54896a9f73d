"""The tangent stiffness, built wall by wall with sum factorisation, and factored as it is built."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.fronts import Elimination, Factor
from plates.mechanics.ultimate.space import BY_ORDER, Space
from plates.mechanics.ultimate.splines import Splines

_POINTS_AT_ONCE = 8  # along x; few pairs of splines meet on so few
_LARGE = 1500  # unknowns
_LEAST_SOFTNESS = 1e-5  # of the softest mode against the stiffest, for single precision


class Stretch(NamedTuple):
    """A part of the panel's length, with the pairs of splines that meet on it."""

    points: slice
    pairs: tuple[Array, Array]
    products: list[
        tuple[slice, Array, Array]
    ]  # for a few points: the pairs there, and their values
    tied: Array  # the pairs that take the springs at the supports


class Assembler:
    def __init__(self, space: Space) -> None:
        self.space, precision = space, _precision(space)
        self._stretches = _stretches(space.along, precision)
        self._ties = [np.outer(member.tie, member.tie).ravel() for member in space.members]
        self._across = [
            [
                np.einsum("gya,hyb->ghyab", each[r], each[s]).reshape(-1, each.shape[2] ** 2)
                for r, s in product(BY_ORDER, repeat=2)
            ]
            for each in (values.astype(precision) for values in space.across)
        ]
        elements = [
            (space.places[member.unknowns].T, stretch.pairs)
            for member, stretch in product(space.members, self._stretches)
        ]
        unknowns = [places[np.unique(pairs)].ravel() for places, pairs in elements]
        self._elimination = Elimination(space.starts, unknowns, precision)
        self._entries, known = [], dict[bytes, Array]()
        for front, (places, (first, second)) in zip(
            self._elimination.fronts, elements, strict=False
        ):
            local = front.numbered(places)
            if (key := np.r_[local.ravel(), first, front.sizes].tobytes()) not in known:
                known[key] = front.entries_at(local[first, :, None], local[second, None, :]).ravel()
            self._entries.append(known[key])

    def factored(self, moduli: Array, loads: Array | None) -> Factor | None:
        """None unless the panel is stable: under fixed loads, or at a fixed travel of `loads`."""
        rounded: Array = moduli.astype(self._elimination.precision, copy=False)
        pieces = self._elimination.factored(lambda index: self._element(index, rounded))
        if not pieces:
            return None
        border = [
            self.space.forces(np.sum([moduli[at] * values for at, values in each.items()], axis=0))
            for each in self.space.even
        ]
        factor = Factor(pieces, np.array(border), loads)
        return factor if factor.is_stable else None

    def _element(self, index: int, moduli: Array) -> list[Array]:
        """One wall over one stretch. The sums across come first, then those along."""
        wall, stretch = index // len(self._stretches), self._stretches[index % len(self._stretches)]
        member = self.space.members[wall]
        moduli = moduli[:, :, member.points, stretch.points]
        count, square = moduli.shape[-1], len(member.unknowns) ** 2
        across = np.empty((count, 9, square), moduli.dtype)
        for k, (r, s) in enumerate(product(BY_ORDER, repeat=2)):
            np.matmul(moduli[r, s].reshape(-1, count).T, self._across[wall][k], out=across[:, k])
        band = np.zeros((len(stretch.pairs[0]), square), moduli.dtype)
        for points, pairs, values in stretch.products:
            band[pairs] += values @ across[points].reshape(-1, square)
        band[stretch.tied] += self._ties[wall]
        entries, matrices = self._elimination.fronts[index].empty(self._elimination.precision)
        entries[self._entries[index]] = band.ravel()
        return matrices


def _stretches(along: Splines, precision: type[np.floating]) -> list[Stretch]:
    stretches, untied = [], set(along.supports)
    for points in along.stretches:
        values = along.values[:, points].astype(precision)
        present = np.abs(values).sum(axis=0) > 0
        first, second = np.nonzero(np.triu(present.T @ present))
        products = []
        for start in range(0, len(present), _POINTS_AT_ONCE):
            few = slice(start, start + _POINTS_AT_ONCE)
            pairs = np.flatnonzero((present[few, first] & present[few, second]).any(axis=0))
            one, other = values[:, few, first[pairs]], values[:, few, second[pairs]]
            products.append(
                (few, pairs, np.einsum("rxp,sxp->pxrs", one, other).reshape(len(pairs), -1))
            )
        tied = np.flatnonzero((first == second) & np.isin(first, list(untied)))
        untied -= set(first.tolist())
        stretches.append(Stretch(points, (first, second), products, tied))
    return stretches


def _precision(space: Space) -> type[np.floating]:
    """The factor only steers the iteration and tests stability, so a large one may be rough.

    The softest mode is a stiffener's bending, and the stiffest the stretching of a narrow wall.
    """
    plate, narrowest = space.panel.plate, min(member.wall.width for member in space.members)
    pairs = zip(plate.longitudinal, plate.platings(), strict=True)
    gyration = min(
        (each.inertia(plate.t * width) / each.moments()[0] for each, width in pairs), default=0.0
    )
    softness = gyration * narrowest**2 * (math.pi / plate.a) ** 4
    return np.float32 if space.size > _LARGE and softness > _LEAST_SOFTNESS else np.float64
