"""The tangent stiffness, built wall by wall with sum factorisation, and factored as it is built."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.fronts import Elimination, Factor
from plates.mechanics.ultimate.space import BY_MOVEMENT, BY_ORDER, Space
from plates.mechanics.ultimate.splines import Splines

_PAIRS_AT_ONCE = 40  # of splines; so few meet on few points
_LARGE = 500  # unknowns
_LEAST_SOFTNESS = 1e-5  # of the softest mode against the stiffest, for single precision


class Stretch(NamedTuple):
    """A part of the panel's length, with the pairs of splines that meet on it."""

    pairs: tuple[Array, Array]
    # For a few pairs: the points where they meet, and their products there, by derivatives.
    products: list[tuple[slice, slice, Array]]
    tied: Array  # the pairs that take the springs at the supports


class Couplings(NamedTuple):
    """The pairs of a wall's unknowns, in nine blocks: u, v and w each with u, v and w."""

    pairs: tuple[Array, Array]
    terms: Array  # the moduli that each block takes in turn, by two gradients and a point across
    blocks: list[tuple[slice, slice, Array]]  # its pairs, its terms, and their products
    ties: Array  # what a support's spring adds to each pair


class Assembler:
    def __init__(self, space: Space) -> None:
        self.space, self.precision = space, _precision(space)
        self._stretches = _stretches(space.along, self.precision)
        walls = _walls(space, self.precision)
        self._elements = list(product(walls, range(len(self._stretches))))
        elements = [
            (space.places[member.unknowns], couplings.pairs, stretch.pairs)
            for member, couplings in zip(space.members, walls, strict=True)
            for stretch in self._stretches
        ]
        unknowns = [places[:, np.unique(along)].ravel() for places, _, along in elements]
        self._elimination = Elimination(space.starts, unknowns, self.precision)
        self._entries, known = [], dict[bytes, Array]()
        for front, (places, across, along) in zip(self._elimination.fronts, elements, strict=False):
            local = front.numbered(places)
            key = np.concatenate([local.ravel(), *across, *along, front.sizes]).tobytes()
            if key not in known:
                one, other = (local[:, j][i] for i, j in zip(across, along, strict=True))
                # A spline that is paired with itself gives each entry twice.
                one[(one > other) & (along[0] == along[1])] = sum(front.sizes)
                known[key] = front.entries_at(one, other).ravel()
            self._entries.append(known[key])

    def factored(self, moduli: Array, loads: Array | None) -> Factor | None:
        """None unless the panel is stable: under fixed loads, or at a fixed travel of `loads`."""
        moduli = moduli.astype(self.precision, copy=False)
        sums = [_summed_along(moduli, stretch) for stretch in self._stretches]
        pieces = self._elimination.factored(lambda index: self._element(index, sums))
        if not pieces:
            return None
        border = [
            self.space.forces(np.sum([moduli[at] * values for at, values in each.items()], axis=0))
            for each in self.space.even
        ]
        factor = Factor(pieces, np.array(border), loads)
        return factor if factor.is_stable else None

    def _element(self, index: int, sums: list[Array]) -> list[Array]:
        """One wall over one stretch, from the sums along each stretch."""
        couplings, stretch = self._elements[index]
        summed = sums[stretch].take(couplings.terms, axis=0)
        values: Array = np.empty((len(couplings.ties), summed.shape[1]), self.precision)
        for pairs, terms, products in couplings.blocks:
            np.matmul(products, summed[terms], out=values[pairs])
        for pair in self._stretches[stretch].tied:
            values[:, pair] += couplings.ties
        entries, matrices = self._elimination.fronts[index].empty(self.precision)
        np.add.at(entries, self._entries[index], values.ravel())
        return matrices


def _summed_along(moduli: Array, stretch: Stretch) -> Array:
    """By two gradients and a point across (rows), and by pair of splines."""
    count = moduli.shape[2]
    moduli = moduli.reshape(9, 9 * count, -1)
    sums = np.empty((9, 9 * count, len(stretch.pairs[0])), moduli.dtype)
    for (r, first), (s, second) in product(enumerate(BY_ORDER), repeat=2):
        rows = first, slice(count * second.start, count * second.stop)
        given, found = moduli[rows], sums[rows]
        for pairs, points, products in stretch.products:
            np.matmul(given[..., points], products[r, s], out=found[..., pairs])
    return sums.reshape(81 * count, -1)


def _stretches(along: Splines, precision: type[np.floating]) -> list[Stretch]:
    stretches, untied = [], set(along.supports)
    values = along.values.astype(precision)
    for part in along.stretches:
        present = np.zeros(values.shape[1:], bool)
        present[part] = values[:, part].any(axis=0)
        first, second = np.nonzero(np.triu(present.T @ present))
        meet = present[:, first] & present[:, second]
        order = meet.argmax(axis=0).argsort(kind="stable")
        first, second, products = first[order], second[order], []
        for start in range(0, len(order), _PAIRS_AT_ONCE):
            few = slice(start, start + _PAIRS_AT_ONCE)
            where = np.flatnonzero(meet[:, order[few]].any(axis=1))
            points = slice(where[0], where[-1] + 1)
            one, other = values[:, None, points, first[few]], values[:, points, second[few]]
            products.append((few, points, np.ascontiguousarray(one * other)))
        tied = np.flatnonzero((first == second) & np.isin(first, list(untied)))
        untied -= set(first.tolist())
        stretches.append(Stretch((first, second), products, tied))
    return stretches


def _walls(space: Space, precision: type[np.floating]) -> list[Couplings]:
    """Walls that are alike share their products, which then stay in the processor's cache."""
    walls, known = [], dict[bytes, Couplings]()
    for member, across in zip(space.members, space.across, strict=True):
        across, tie = across.astype(precision), member.tie.astype(precision)
        if (key := across.tobytes() + tie.tobytes()) not in known:
            known[key] = _couplings(across, tie, len(space.y))
        walls.append(known[key]._replace(terms=known[key].terms + member.points.start))
    return walls


def _couplings(across: Array, tie: Array, points: int) -> Couplings:
    """Of a wall that has the first of all the `points` across.

    In a sloping wall, a fold's movements along y and z belong to both v and w.
    """
    terms = np.arange(81).reshape(9, 9, 1) * points + np.arange(across.shape[1])
    fields = []
    for gradients in BY_MOVEMENT:
        unknowns = np.flatnonzero(across[gradients].any(axis=(0, 1)))
        fields.append((gradients, unknowns, across[gradients][..., unknowns].transpose(2, 0, 1)))
    firsts, seconds, used, blocks = list[Array](), list[Array](), list[Array](), []
    rows = columns = slice(0)
    for (g, first, one), (h, second, other) in product(fields, repeat=2):
        firsts.append(first.repeat(len(second)))
        seconds.append(np.tile(second, len(first)))
        used.append(terms[g][:, h].ravel())
        rows = slice(rows.stop, rows.stop + len(firsts[-1]))
        columns = slice(columns.stop, columns.stop + len(used[-1]))
        products = one[:, None, :, None] * other[:, None]
        blocks.append((rows, columns, products.reshape(len(firsts[-1]), -1)))
    ties = np.zeros(rows.stop, tie.dtype)
    ties[rows] = tie[firsts[-1]] * tie[seconds[-1]]  # the last block joins w to w
    pairs = np.concatenate(firsts), np.concatenate(seconds)
    return Couplings(pairs, np.concatenate(used), blocks, ties)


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
