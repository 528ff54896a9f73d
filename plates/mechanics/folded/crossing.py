"""The walls of the transverse stiffeners, which cross the plate and the longitudinal ones.

Along y such a wall moves in the plate's own functions: those of V for the movement along itself,
and those of W for the rest. So its foot shares the plate's unknowns, and follows it exactly. Its
sideways movement is measured from its foot.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.folded.cross_section import PLATE, CrossSection, Member, joined_walls
from plates.mechanics.folded.plate import Stiffener
from plates.mechanics.folded.strip import (
    AT_FOLD,
    CLAMP,
    ROTATION,
    Degrees,
    Form,
    Strip,
    U,
    Y,
    Z,
    strip_entries,
    strip_fields,
    strip_movement,
    unknowns_of,
)
from plates.mechanics.numerics.arrays import Array, Matrix

# Two webs that cross are tied by springs this many times as stiff as a square piece of the plate.
_TIE = 1e3
# They are tied in this many Legendre terms over their common height, along x, y and z. A tie at
# every point would be singular where the lower web ends, and converge too slowly.
_TIED_TERMS = (2, 2, 1)


class Crossing(NamedTuple):
    """A matrix of one transverse stiffener. `strut` is ∫ w,y², averaged over its webs."""

    number: int
    form: Literal["stiffness", "thrust", "strut"]


class AcrossPlate:
    """The plate's functions of y, with no support. They are numbered as a section's unknowns."""

    def __init__(self, section: CrossSection) -> None:
        self.fields = [member for member in section.members if member.owner == PLATE]
        self.size, self._own = AT_FOLD * (len(self.fields) + 1), []
        for index, field in enumerate(self.fields):
            inner = self.size + np.arange(field.strip.degrees.own)
            self._own.append(np.r_[AT_FOLD * index + np.arange(2 * AT_FOLD), inner])
            self.size += len(inner)
        self.in_section, self.kinds = np.zeros((2, self.size), int)
        for field, own in zip(self.fields, self._own, strict=True):
            self.in_section[own] = field.unknowns
            for kind in (Y, Z):
                self.kinds[own[unknowns_of(field.strip.degrees, kind)]] = kind

    def integral(self, test: int, trial: int) -> Array:
        """Of two derivatives. A function of V stands for a first derivative, as U·X′ does."""
        whole = np.zeros((self.size, self.size))
        for field, own in zip(self.fields, self._own, strict=True):
            whole[np.ix_(own, own)] += _field_integral(field.strip, test, trial)
        return whole

    def values(self, y: Array) -> Array:
        """The functions of W (columns) at each y."""
        table = np.zeros((len(y), self.size))
        for field, own in zip(self.fields, self._own, strict=True):
            start, stop = field.wall.start[0], field.wall.end[0]
            inside = np.flatnonzero((y >= start) & (y <= stop))
            table[np.ix_(inside, own)] = _derivative(
                field.strip, (y[inside] - start) / (stop - start), 0
            )
        return table


def _derivative(strip: Strip, xi: Array, order: int) -> Array:
    w = strip_fields(strip, xi, order)[Z]
    return w + strip_fields(strip, xi, order - 1)[Y] if order else w


@lru_cache(maxsize=128)
def _field_integral(strip: Strip, test: int, trial: int) -> Array:
    xi, weights = gauss([0.0, 1.0], max(strip.degrees) + 1)
    left, right = (
        np.sqrt(strip.width * weights)[:, None] * _derivative(strip, xi, order)
        for order in (test, trial)
    )
    sizes = np.outer(*(np.linalg.norm(each, axis=0) for each in (left, right)))
    block = left.T @ right
    return np.where(np.abs(block) > 1e-11 * sizes, block, 0.0)


class CrossingWalls:
    """One kind of transverse stiffener, wherever it stands.

    Its unknowns run: the panel's cross-section for the value on its line, the same for the slope,
    and from `first` on its own.
    """

    def __init__(
        self, section: CrossSection, stiffener: Stiffener, degrees: tuple[Degrees, ...]
    ) -> None:
        panel, across, first = section.panel, AcrossPlate(section), 2 * section.size
        self.section, self.across, self.first = section, across, first
        walls = [(wall, 0, stiffener.axial) for wall in stiffener.walls]
        self.members, count = joined_walls(panel, walls, degrees, {(0.0, 0.0): 0})
        self._matrices: dict[str, Matrix] = {}

        is_along = np.zeros(count, bool)
        for member in self.members:
            is_along[member.unknowns[unknowns_of(member.strip.degrees, U)]] = True
        self._kinds = np.where(is_along, Y, Z)
        own = across.kinds == self._kinds[:, None]
        own[:AT_FOLD] = False
        for fold, edge in self._ends():
            own[:, fold + Z] &= edge in "FG"  # a supported end keeps its shape and place
        self.size = first + int(own.sum())
        # For each unknown of its section (rows) and function of y: the unknown that it follows,
        # or -1, and by what factor.
        self._unknowns, self._factors = np.full(own.shape, -1), np.ones(own.shape)
        self._unknowns[own] = np.arange(first, self.size)
        for kind, field, order in ((U, Y, 0), (Z, Z, 0), (ROTATION, Z, 1)):
            shared = across.kinds == field
            self._unknowns[kind, shared] = self._of_panel(across.in_section[shared], order)
        self._factors[ROTATION] = 1 / panel.a

    def matrix(self, form: str) -> Matrix:
        """Of a `Crossing`."""
        if form not in self._matrices:
            self._matrices[form] = self._stiffness() if form == "stiffness" else self._work(form)
        return self._matrices[form]

    def _work(self, form: str) -> Matrix:
        webs = sum(m.strip.width * m.strip.thickness for m in self.members if m.strip.is_web)
        own = (
            self._forms[Form.THRUST]
            if form == "thrust"
            else self._forms[Form.WEB_DEFLECTION] / webs
        )
        return self._assemble([(own, self.across.integral(1, 1))])

    def _stiffness(self) -> Matrix:
        forms, integral = self._forms, self.across.integral
        slopes, poisson = integral(1, 1), integral(2, 0)
        stiffness = [
            (forms[Form.CURVATURES], integral(2, 2)),
            (forms[Form.SLOPES], slopes),
            (forms[Form.VALUES], integral(0, 0)),
            (forms[Form.POISSON], poisson),
            (forms[Form.POISSON].T, poisson.T),
        ]
        depth = max(member.strip.width for member in self.members)
        for fold, edge in self._ends():
            if edge in "CG":
                at_end = np.zeros_like(slopes)
                at_end[fold + Y, fold + Y] = CLAMP * depth
                stiffness.append((forms[Form.WEB_ROTATION], at_end))
        return self._assemble(stiffness) + self._tie_matrix()

    def coefficients(self, vector: Array) -> Array:
        """For each unknown of its cross-section (rows) and function of y."""
        return np.where(self._unknowns < 0, 0.0, vector[self._unknowns] * self._factors)

    def _ends(self) -> Iterator[tuple[int, str]]:
        """The first function of y at each end, and that edge's support."""
        folds = (0, AT_FOLD * len(self.across.fields))
        return zip(folds, self.section.panel.edges[1::2], strict=True)

    def _of_panel(self, unknowns: Array, order: int) -> Array:
        """The value or the slope, on this stiffener's line, of these of the section's unknowns."""
        size = self.section.size
        return np.where(unknowns < size, order * size + unknowns, -1)

    @cached_property
    def _forms(self) -> Array:
        forms = np.zeros((len(Form), len(self._unknowns), len(self._unknowns)))
        for member in self.members:
            rows, columns, values = strip_entries(member.strip)
            forms[:, member.unknowns[rows], member.unknowns[columns]] += values
        return forms

    def _assemble(self, terms: list[tuple[Array, Array]]) -> Matrix:
        """The sum of Kronecker products of a form of its section and one along y."""
        forms, alongs = (np.array(each) for each in zip(*terms, strict=True))
        parts = []
        for kinds in product((Y, Z), repeat=2):
            pairs = []
            for stack, own in ((forms, self._kinds), (alongs, self.across.kinds)):
                i, j = np.nonzero(stack.any(axis=0) & np.outer(own == kinds[0], own == kinds[1]))
                pairs.append((i, j, stack[:, i, j]))
            (i, j, form), (k, m, along) = pairs
            values = form.T @ along
            across, lengthwise = np.nonzero(values)
            i, j = i[across], j[across]
            values = values[across, lengthwise] * self._factors[i, 0] * self._factors[j, 0]
            rows, columns = self._unknowns[i, k[lengthwise]], self._unknowns[j, m[lengthwise]]
            kept = (rows >= 0) & (columns >= 0)
            parts.append((values[kept], rows[kept], columns[kept]))
        values, rows, columns = map(np.concatenate, zip(*parts, strict=True))
        return sparse.csr_array((values, (rows, columns)), shape=(self.size,) * 2)

    def _tie_matrix(self) -> Matrix:
        """An open longitudinal's web is welded to this one's. A closed one passes freely."""
        panel, size = self.section.panel, self.size
        theirs = [
            member
            for member in self.section.members
            if member.strip.is_web and not panel.longitudinal[member.owner].is_closed
        ]
        gaps = [
            gap
            for own, other in product(self.members, theirs)
            if own.strip.direction == other.strip.direction
            for gap in self._gaps(own, other)
        ]
        if not gaps:
            return sparse.csr_array((size, size))
        columns, values = map(np.concatenate, zip(*gaps, strict=True))
        rows = np.repeat(np.arange(len(gaps)), [len(unknowns) for unknowns, _ in gaps])
        kept = (columns >= 0) & (values != 0)
        matrix = sparse.csr_array((values[kept], (rows[kept], columns[kept])), (len(gaps), size))
        return _TIE * panel.modulus * panel.t * (matrix.T @ matrix)

    def _gaps(self, own: Member, other: Member) -> Iterator[tuple[Array, Array]]:
        """Each tied term of the difference of two webs' movements, as unknowns and weights."""
        panel = self.section.panel
        own_moves, their_moves = _tied_terms(own.strip, other.strip, panel.a)
        fold = AT_FOLD * panel.folds.index(other.wall.start[0])
        for axis, count in enumerate(_TIED_TERMS):
            place = (own.unknowns, fold + (Y if axis == 1 else Z))
            unknowns = np.r_[self._of_panel(other.unknowns, axis == 0), self._unknowns[place]]
            gap = np.hstack([their_moves[axis], -own_moves[axis] * self._factors[place]])
            yield from ((unknowns, term) for term in gap[:count])


crossing_walls = lru_cache(maxsize=8)(CrossingWalls)


@lru_cache(maxsize=32)
def _tied_terms(own: Strip, other: Strip, length: float) -> tuple[Array, Array]:
    """Of each web's movement along x, y and z: the Legendre terms (rows) of each unknown."""
    height = min(own.width, other.width)
    xi, weights = gauss([0.0, 1.0], max(*own.degrees, *other.degrees))
    terms = weights * legendre.legvander(2 * xi - 1, max(_TIED_TERMS) - 1).T
    at_own, at_other = (xi * height / web.width for web in (own, other))
    warping = strip_fields(other, at_other)[U] - strip_fields(other, 0 * xi)[U]
    sideways, upward = strip_movement(own, at_own)
    own_moves = np.array([sideways, strip_fields(own, at_own)[U], upward])
    return terms @ own_moves, terms @ np.array([warping / length, *strip_movement(other, at_other)])
