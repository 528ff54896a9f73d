"""The walls of the transverse stiffeners, which cross the plate and the longitudinal ones.

Along y such a wall moves in the plate's own functions: those of V for the movement along itself,
and those of W for the rest. So its foot shares the plate's unknowns, and follows it exactly. Its
sideways movement is measured from its foot.
"""

from collections.abc import Iterator
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from plates.mechanics.basis.axis import Axis
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.folded.cross_section import PLATE, CrossSection, Member, joined_walls
from plates.mechanics.folded.strip import (
    AT_FOLD,
    CLAMP,
    ROTATION,
    Degrees,
    Form,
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

    def integral(self, test: int, trial: int) -> Matrix:
        """Of two derivatives. A function of V stands for a first derivative, as U·X′ does."""
        whole = np.zeros((self.size, self.size))
        for field, own in zip(self.fields, self._own, strict=True):
            xi, weights = gauss([0.0, 1.0], max(field.strip.degrees) + 1)
            left, right = (
                np.sqrt(field.strip.width * weights)[:, None] * _derivative(field, xi, order)
                for order in (test, trial)
            )
            sizes = np.outer(*(np.linalg.norm(each, axis=0) for each in (left, right)))
            block = left.T @ right
            whole[np.ix_(own, own)] += np.where(np.abs(block) > 1e-11 * sizes, block, 0.0)
        return sparse.coo_array(whole)

    def values(self, y: Array) -> Array:
        """The functions of W (columns) at each y."""
        table = np.zeros((len(y), self.size))
        for field, own in zip(self.fields, self._own, strict=True):
            start, stop = field.wall.start[0], field.wall.end[0]
            inside = np.flatnonzero((y >= start) & (y <= stop))
            table[np.ix_(inside, own)] = _derivative(field, (y[inside] - start) / (stop - start), 0)
        return table


def _derivative(field: Member, xi: Array, order: int) -> Array:
    w = strip_fields(field.strip, xi, order)[Z]
    return w + strip_fields(field.strip, xi, order - 1)[Y] if order else w


class CrossingWalls:
    """One transverse stiffener. Its own unknowns are numbered from `first` to below `stop`.

    The panel's come before them, a whole cross-section for each function along x.
    """

    def __init__(
        self,
        section: CrossSection,
        axis: Axis,
        across: AcrossPlate,
        number: int,
        degrees: tuple[Degrees, ...],
        first: int,
    ) -> None:
        panel = section.panel
        self.section, self.across, self.stiffener = section, across, panel.transverse[number]
        walls = [(wall, number, self.stiffener.axial) for wall in self.stiffener.walls]
        self.members, count = joined_walls(panel, walls, degrees, {(0.0, 0.0): 0})
        self._node = axis.unknown(self.stiffener.position / panel.a, 0)

        is_along = np.zeros(count, bool)
        for member in self.members:
            is_along[member.unknowns[unknowns_of(member.strip.degrees, U)]] = True
        own = across.kinds == np.where(is_along, Y, Z)[:, None]
        own[:AT_FOLD] = False
        for fold, edge in self._ends():
            own[:, fold + Z] &= edge in "FG"  # a supported end keeps its shape and place
        self.stop = first + int(own.sum())
        # For each unknown of its section (rows) and function of y: the unknown that it follows,
        # or -1, and by what factor.
        self._unknowns, self._factors = np.full(own.shape, -1), np.ones(own.shape)
        self._unknowns[own] = np.arange(first, self.stop)
        for kind, field, order in ((U, Y, 0), (Z, Z, 0), (ROTATION, Z, 1)):
            shared = across.kinds == field
            self._unknowns[kind, shared] = self._of_panel(across.in_section[shared], order)
        self._factors[ROTATION] = 1 / panel.a

    def matrices(self, size: int) -> dict[str, Matrix]:
        """Each form of `Crossing`, over `size` unknowns."""
        forms, integral = self._forms(), self.across.integral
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
                at_end = sparse.coo_array(([CLAMP * depth], ([fold + Y], [fold + Y])), slopes.shape)
                stiffness.append((forms[Form.WEB_ROTATION], at_end))
        webs = sum(m.strip.width * m.strip.thickness for m in self.members if m.strip.is_web)
        return {
            "stiffness": self._assemble(stiffness, size) + self._tie_matrix(size),
            "thrust": self._assemble([(forms[Form.THRUST], slopes)], size),
            "strut": self._assemble([(forms[Form.WEB_DEFLECTION] / webs, slopes)], size),
        }

    def coefficients(self, whole: Array) -> Array:
        """For each unknown of its cross-section (rows) and function of y, from the panel's."""
        return np.where(self._unknowns < 0, 0.0, whole[self._unknowns] * self._factors)

    def _ends(self) -> Iterator[tuple[int, str]]:
        """The first function of y at each end, and that edge's support."""
        folds = (0, AT_FOLD * len(self.across.fields))
        return zip(folds, self.section.panel.edges[1::2], strict=True)

    def _of_panel(self, unknowns: Array, order: int) -> Array:
        """The value or the slope, on this stiffener's line, of these of the section's unknowns."""
        size = self.section.size
        return np.where(unknowns < size, (self._node + order) * size + unknowns, -1)

    def _forms(self) -> Array:
        forms = np.zeros((len(Form), len(self._unknowns), len(self._unknowns)))
        for member in self.members:
            rows, columns, values = strip_entries(member.strip)
            forms[:, member.unknowns[rows], member.unknowns[columns]] += values
        return forms

    def _assemble(self, terms: list[tuple[Array, Matrix]], size: int) -> Matrix:
        """The sum of Kronecker products of a form of its section and one along y."""
        parts = []
        for form, along in terms:
            rows, columns = (each[:, None] for each in np.nonzero(form))
            test, trial = (rows, along.row), (columns, along.col)
            values = form[rows, columns] * along.data * self._factors[test] * self._factors[trial]
            rows, columns = self._unknowns[test], self._unknowns[trial]
            kept = (rows >= 0) & (columns >= 0)
            parts.append((values[kept], rows[kept], columns[kept]))
        values, rows, columns = map(np.concatenate, zip(*parts, strict=True))
        return sparse.csr_array((values, (rows, columns)), shape=(size, size))

    def _tie_matrix(self, size: int) -> Matrix:
        """An open longitudinal's web is welded to this one's. A closed one passes freely."""
        panel = self.section.panel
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
        panel, height = self.section.panel, min(own.strip.width, other.strip.width)
        xi, weights = gauss([0.0, 1.0], max(*own.strip.degrees, *other.strip.degrees))
        terms = weights * legendre.legvander(2 * xi - 1, max(_TIED_TERMS) - 1).T
        at_own, at_other = (xi * height / web.strip.width for web in (own, other))
        warping = strip_fields(other.strip, at_other)[U] - strip_fields(other.strip, 0 * xi)[U]
        their_moves = (warping / panel.a, *strip_movement(other.strip, at_other))
        sideways, upward = strip_movement(own.strip, at_own)
        own_moves = (sideways, strip_fields(own.strip, at_own)[U], upward)
        fold = AT_FOLD * panel.folds.index(other.wall.start[0])
        for axis, count in enumerate(_TIED_TERMS):
            place = (own.unknowns, fold + (Y if axis == 1 else Z))
            unknowns = np.r_[self._of_panel(other.unknowns, axis == 0), self._unknowns[place]]
            gap = np.hstack([their_moves[axis], -own_moves[axis] * self._factors[place]])
            yield from ((unknowns, term @ gap) for term in terms[:count])
