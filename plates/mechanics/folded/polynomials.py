"""Piecewise polynomials along x, for any ends and for crossing walls."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from plates.mechanics.basis.axis import Axis, OnLine
from plates.mechanics.basis.axis import Form as Along
from plates.mechanics.basis.element import Integral
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.folded.cross_section import PLATE, CrossSection
from plates.mechanics.folded.crossing import Crossing, CrossingWalls, crossing_walls
from plates.mechanics.folded.energy import Energy
from plates.mechanics.folded.lines import Line, hinged_waves, with_lines
from plates.mechanics.folded.sines import Operator, is_diagonal
from plates.mechanics.folded.strip import AT_FOLD, Degrees, U, Y, Z, unknowns_of
from plates.mechanics.folded.waves import WaveBlocks
from plates.mechanics.numerics.arrays import Array, Matrix

_RIGID = 1e60  # on the diagonal, it holds an unknown
_MOST_ON_LINES = 5000  # unknowns, past which a sparse factor is the cheaper

# The factor on each form of one transverse stiffener.
Shares = tuple[tuple[str, float], ...]


class Lengthwise(NamedTuple):
    """The mesh along x."""

    axis: Axis
    crossing: tuple[tuple[Degrees, ...], ...] = ()  # of each transverse stiffener's walls


class Placed(NamedTuple):
    """A transverse stiffener in its place."""

    walls: CrossingWalls
    position: float
    unknowns: Array


class Polynomials:
    """The unknowns run through the cross-section for each function along x, then through each
    transverse stiffener, less those held."""

    def __init__(self, section: CrossSection, mesh: Lengthwise, lines_held: bool) -> None:
        self.section, self.axis, self.count = section, mesh.axis, mesh.axis.size
        self.values: Operator = mesh.axis.dense_values
        self._in_panel = self._total = self.count * section.size
        self.crossings: list[Placed] = []
        for stiffener, degrees in zip(section.panel.transverse, mesh.crossing, strict=True):
            walls = crossing_walls(section, stiffener._replace(position=0.0), degrees)
            line = self._node(stiffener.position) * section.size + np.arange(walls.first)
            own = self._total + np.arange(walls.size - walls.first)
            self.crossings.append(Placed(walls, stiffener.position, np.append(line, own)))
            self._total += len(own)
        self._held = _held(section, mesh.axis, lines_held)
        self._free = np.r_[np.flatnonzero(~self._held), self._in_panel : self._total]
        self.size = len(self._free)
        self._matrices: dict[Along, Array] = {}
        on_lines = (len(self.crossings) + 1) * section.size // 2
        self._has_waves = section.panel.has_supported_ends and on_lines < _MOST_ON_LINES
        # A factorisation costs about as much as this many iterations.
        self.factor_cost = 6 if self._has_waves else 20

    def operator(self, energy: Energy) -> Operator:
        """Multiplies a vector by the energy's matrix."""
        forms, crossing = self._split(energy)
        across = self.section.stacked(np.array([*forms.values()]))
        # Most functions along x meet few others.
        along = sparse.csr_array(np.hstack([self._matrix(form) for form in forms]))
        matrices = [(_summed(*kind), places) for kind, places in crossing.items() if kind[1]]

        def apply(vector: Array) -> Array:
            whole, product = self.whole(vector), np.zeros(self._total)
            half = across @ whole[: self._in_panel].reshape(self.count, -1).T
            half = half.reshape(len(forms), -1, self.count).swapaxes(1, 2)
            product[: self._in_panel] = (along @ half.reshape(-1, self.section.size)).ravel()
            for matrix, places in matrices:
                for unknowns in places:
                    product[unknowns] += matrix @ whole[unknowns]
            return product[self._free]

        return apply

    def is_exact(self, energy: Energy) -> bool:
        """Whether `inverse` holds all of the energy, or as good as all."""
        integrals = (form for form in energy if isinstance(form, Integral))
        return not self._has_waves or all(map(is_diagonal, integrals))

    def inverse(self, energy: Energy) -> Operator | None:
        """Solves with the matrix, or with one near it; None unless that is positive definite."""
        if self._has_waves:
            return self._by_waves(energy)
        factor = _factored(self._assemble(energy))
        return factor and factor.solve

    def _by_waves(self, energy: Energy) -> Operator | None:
        forms, crossing = self._split(energy)
        condensed = []
        for kind, places in crossing.items():
            if (found := _condensed(*kind)) is None:
                return None
            condensed.append((found, places))
        waves, size = hinged_waves(self.axis), self.section.size
        panel = with_lines(self._blocks(forms), waves, self._lines(forms, condensed), size)
        if panel is None:
            return None

        def solve(vector: Array) -> Array:
            whole = self.whole(vector)
            for each, places in condensed:
                whole[places[:, each.shared]] += whole[places[:, 2 * size :]] @ each.followers
            whole[: self._in_panel] = panel(whole[: self._in_panel].reshape(-1, size)).ravel()
            for each, places in condensed:
                own, on_line = places[:, 2 * size :], whole[places[:, each.shared]]
                whole[own] = each.factor.solve(whole[own].T).T + on_line @ each.followers.T
            return whole[self._free]

        return solve

    def _blocks(self, forms: dict[Along, Array]) -> WaveBlocks:
        """Of the hinged panel. What the end x = a holds takes no part in the straight line."""
        section, waves = self.section, hinged_waves(self.axis)
        integrals = [f for f in forms if isinstance(f, Integral) and (f.test + f.trial) % 2 == 0]
        weights = [(waves * (self._matrix(form) @ waves)).sum(axis=0) for form in integrals]
        held = (section.rows == section.columns) & self._held[-2, section.rows]
        weights.append(_RIGID * (np.arange(waves.shape[1]) == 0))
        entries = np.array([*(forms[form] for form in integrals), held])
        return WaveBlocks(section, entries, np.transpose(weights))

    def _lines(
        self, forms: dict[Along, Array], condensed: list[tuple["_Condensed", Array]]
    ) -> dict[int, Line]:
        """By the function along x that is each one's value."""
        section, size = self.section, self.section.size
        parts: dict[int, list[tuple[Array, Array]]] = defaultdict(list)
        for form, entries in forms.items():
            if isinstance(form, OnLine) and entries.any():
                own = np.unique(section.rows[entries != 0])
                block = np.append(entries, 0.0)[section.places(own, own)]
                part = own + form.order * size, block / section.panel.a ** (2 * form.order)
                parts[self.axis.unknown(form.position, 0)].append(part)
        for each, places in condensed:
            for unknowns in places:
                parts[unknowns[0] // size].append((each.shared, each.stiffness))
        lines, known = {}, dict[bytes, Line]()
        for node, terms in parts.items():
            unknowns = np.unique(np.concatenate([own for own, _ in terms]))
            stiffness = np.zeros((len(unknowns), len(unknowns)))
            for own, block in terms:
                stiffness[np.ix_(*[unknowns.searchsorted(own)] * 2)] += block
            held = np.flatnonzero(self._held[node] & (0 < node < self.count - 2))
            if (key := stiffness.tobytes()) not in known:
                known[key] = Line.of(unknowns, stiffness, held)
            lines[node] = known[key]
        return lines

    def _node(self, position: float) -> int:
        return self.axis.unknown(position / self.section.panel.a, 0)

    def whole(self, vector: Array) -> Array:
        """With zeros for the unknowns that are held."""
        whole = np.zeros(self._total)
        whole[self._free] = vector
        return whole

    def coefficients(self, vector: Array) -> Array:
        """A row for each function along x, and a column for each unknown of the section."""
        return self.whole(vector)[: self._in_panel].reshape(self.count, -1)

    def taken_from(self, coarse: "Polynomials", vectors: Array) -> Array:
        """Its vectors (rows) on this mesh, but for the transverse stiffeners' own movements."""
        points = gauss(self.axis.breaks, max(each.degree for each in self.axis.elements) + 1)[0]
        ours, theirs = (space.values(points) for space in (self, coarse))
        sizes = np.linalg.norm(ours, axis=0)
        ours /= sizes
        along = np.linalg.solve(ours.T @ ours, ours.T @ theirs) / sizes[:, None]
        places = coarse.section.numbers_in(self.section)
        whole = np.zeros((len(vectors), self._total))
        for row, vector in zip(whole, vectors, strict=True):
            panel = row[: self._in_panel].reshape(self.count, -1)
            panel[:, places] = along @ coarse.coefficients(vector)
        return whole[:, self._free]

    def diagonal(self, energy: Energy) -> Array:
        forms, crossing = self._split(energy)
        whole, on_diagonal = np.zeros(self._total), self.section.rows == self.section.columns
        for kind, places in crossing.items():
            whole[places] += _summed(*kind).diagonal()
        for form, entries in forms.items():
            along = self._matrix(form).diagonal()
            whole[: self._in_panel] += np.outer(along, entries[on_diagonal]).ravel()
        return whole[self._free]

    def _split(
        self, energy: Energy
    ) -> tuple[dict[Along, Array], dict[tuple[CrossingWalls, Shares], Array]]:
        """The Kronecker products; and a row of unknowns for each stiffener, by its matrix."""
        forms, shares = {}, defaultdict(list)
        for form, entries in energy.items():
            if not isinstance(form, Crossing):
                forms[form] = entries
            elif entries:
                shares[form.number].append((str(form.form), float(entries)))
        alike = defaultdict(list)
        for number, terms in shares.items():
            walls, _, unknowns = self.crossings[number]
            alike[walls, tuple(terms)].append(unknowns)
        return forms, {kind: np.array(places) for kind, places in alike.items()}

    def _assemble(self, energy: Energy) -> Matrix:
        (forms, kinds), section = self._split(energy), self.section
        crossing = sparse.coo_array((self._total,) * 2)
        for kind, places in kinds.items():
            own = _summed(*kind).tocoo()
            entries = places[:, own.row].ravel(), places[:, own.col].ravel()
            crossing += sparse.coo_array((np.tile(own.data, len(places)), entries), crossing.shape)
        crossing = crossing.tocoo()
        along = np.array([self._matrix(form).ravel() for form in forms])
        pairs = np.flatnonzero(along.any(axis=0))
        # One product sums all the forms, for each pair along x and each entry of the section.
        sums = sparse.csr_array(along[:, pairs].T) @ sparse.csr_array(np.array([*forms.values()]))
        number = np.full(self._total, -1, np.int32)
        number[self._free] = np.arange(self.size)
        rows, columns = (
            number[np.r_[np.repeat(x * section.size, np.diff(sums.indptr)) + y[sums.indices], more]]
            for x, y, more in zip(
                np.divmod(pairs, self.count),
                (section.rows, section.columns),
                (crossing.row, crossing.col),
                strict=True,
            )
        )
        kept = (rows >= 0) & (columns >= 0)
        values = np.r_[sums.data, crossing.data][kept]
        return sparse.csc_array((values, (rows[kept], columns[kept])), shape=(self.size,) * 2)

    def _matrix(self, form: Along) -> Array:
        if form not in self._matrices:
            self._matrices[form] = self._integrated(form)
        return self._matrices[form]

    def _integrated(self, form: Along) -> Array:
        length, matrix = self.section.panel.a, self.axis.dense_matrix(form)
        if isinstance(form, OnLine):
            return matrix / length ** (2 * form.order)
        assert isinstance(form, Integral)
        test, trial = (np.sqrt(self.axis.dense_matrix(Integral(n, n)).diagonal()) for n in form[:2])
        # Round-off where the polynomials are orthogonal would fill the factors.
        exact = np.where(np.abs(matrix) > 1e-12 * np.outer(test, trial), matrix, 0.0)
        return exact * length ** (1 - form.test - form.trial)


class _Condensed(NamedTuple):
    """A transverse stiffener as its line feels it."""

    shared: Array  # the panel's unknowns that it moves with
    stiffness: Array  # on those
    followers: Array  # how its own unknowns (rows) follow each of those
    factor: SuperLU  # of its own


@lru_cache(maxsize=8)
def _summed(walls: CrossingWalls, shares: Shares) -> Matrix:
    return sum(share * walls.matrix(form) for form, share in shares)


@lru_cache(maxsize=8)
def _condensed(walls: CrossingWalls, shares: Shares) -> _Condensed | None:
    """None if it buckles even on a line that stays still."""
    matrix, first = _summed(walls, shares), walls.first
    if (factor := _factored(matrix[first:, first:].T)) is None:
        return None
    shared = np.flatnonzero(np.diff(matrix.indptr[: first + 1]))
    rows = matrix[shared]
    followers = -factor.solve(rows[:, first:].toarray().T)
    stiffness = rows[:, shared].toarray() + rows[:, first:] @ followers
    return _Condensed(shared, stiffness, followers, factor)


def _factored(matrix: Matrix) -> SuperLU | None:
    """None unless it is positive definite."""
    try:
        # Pivots on the diagonal alone have the signs of the eigenvalues.
        factor = splu(matrix, "MMD_AT_PLUS_A", 0.0, 1, options={"SymmetricMode": True})
    except RuntimeError:
        return None
    return factor if (factor.U.diagonal() > 0).all() else None


def _held(section: CrossSection, axis: Axis, lines_held: bool) -> Array:
    """True for each function along x (rows) and unknown of the section that is dropped."""
    panel, members = section.panel, section.members
    held = np.zeros((axis.size, section.size), bool)
    along_x = section.marked([m.unknowns[unknowns_of(m.strip.degrees, U)] for m in members])
    first_fold = section.folds[0.0][:AT_FOLD]
    # u follows X′, which a constant leaves at zero. And the panel must not slide along x.
    held[0, along_x] = held[-2, first_fold[U]] = True
    for at, edge in zip((0.0, 1.0), panel.edges[::2], strict=True):
        # A supported end holds the whole section in place. Another only keeps it from sliding.
        held[axis.unknown(at, 0), first_fold[Y] if edge in "FG" else ~along_x] = True
    if lines_held:
        plate = [m.unknowns[unknowns_of(m.strip.degrees, Z)] for m in members if m.owner == PLATE]
        for stiffener in panel.transverse:
            held[axis.unknown(stiffener.position / panel.a, 0), section.marked(plate)] = True
    return held
