"""The classical solutions for rectangular slabs in Nádai's §§33–36 and 52.

Each gives w, w_xx and w_yy at the centre and at the middles of the edges x = 0 and y = 0.
"""

import math

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.slab.loads import Load, Profile

PLACES = ((0.5, 0.5), (0.0, 0.5), (0.5, 0.0))


def _sine_series(profile: Profile, orders: Array) -> Array:
    phases = np.pi * orders
    if profile.kind == "uniform":
        return 4 * (orders % 2) / phases
    if profile.kind == "falling":
        return 2 / phases
    if profile.kind == "sine":
        return 1.0 * (orders == 1)
    return 2 * np.sin(phases * profile.centre) * np.sinc(orders * profile.width / 2)


def navier(aspect: float, load: Load, foundation: float, terms: int) -> Array:
    """§33: the double sine series, with the orders up to 2·terms − 1 each way."""
    orders = np.arange(1, 2 * terms)
    along, across = (np.pi * orders[:, None] / aspect) ** 2, (np.pi * orders) ** 2
    pressure = sum(
        t.amount / aspect * np.outer(_sine_series(t.x, orders), _sine_series(t.y, orders))
        for t in load.terms
    )
    w = pressure / ((along + across) ** 2 + foundation)
    sines = [[np.sin(np.pi * orders * share) for share in place] for place in PLACES]
    return np.array([[x @ part @ y for part in (w, -along * w, -across * w)] for x, y in sines])


def single_series(aspect: float, sides: str, nu: float, falling: bool, terms: int) -> Array:
    """§§34–36: a beam that spans x, and `terms` sines in x that mend the edges y = 0 and y = b."""
    found = np.zeros((3, 3))
    for row, (x, y) in enumerate(PLACES):
        beam = [aspect**4 * (x - 2 * x**3 + x**4) / 24, aspect**2 * (x**2 - x) / 2, 0.0]
        found[row] = (1 - falling * y) * np.array(beam)
    for order in range(1, 2 * terms, 2):
        wave = math.pi * order / aspect
        amplitude = 4 / (math.pi * order * wave**4)
        rows, right = [], []
        for y, letter in enumerate(sides):
            conditions = {
                "S": [[1, 0, 0, 0], [0, 0, 1, 0]],
                "C": [[1, 0, 0, 0], [0, 1, 0, 0]],
                "F": [[-nu, 0, 1, 0], [0, nu - 2, 0, 1]],
            }[letter]
            rows.append(conditions @ _decaying(wave, y))
            right.append(conditions @ np.array([falling * y - 1, falling / wave, 0, 0]))
        amounts = amplitude * np.linalg.solve(np.vstack(rows), np.concatenate(right))
        for row, (x, y) in enumerate(PLACES):
            value, _, curvature, _ = _decaying(wave, y) @ amounts * math.sin(math.pi * order * x)
            found[row] += [value, -(wave**2) * value, wave**2 * curvature]
    return found


def _decaying(wave: float, y: float) -> Array:
    """Derivatives in wave·y (rows) of four solutions that fade from one edge or the other."""
    orders, columns = np.arange(4), []
    for distance, sign in ((wave * y, -1.0), (wave * (1 - y), 1.0)):
        decay = sign**orders * math.exp(-distance)
        columns += [decay, (distance - orders) * decay]
    return np.column_stack(columns)


def finite_difference(aspect: float, edges: str, falling: bool, intervals: int) -> Array:
    """§52: the 13-point rule, with `intervals` across b and nearly square cells."""
    counts = (2 * max(round(intervals * aspect / 2), 1), intervals)
    seconds, fourths, outer = [], [], []
    for count, length, ends in zip(counts, (aspect, 1.0), (edges[0::2], edges[1::2]), strict=True):
        step = length / count
        second = (
            sparse.diags_array([1.0, -2.0, 1.0], offsets=[-1, 0, 1], shape=(count - 1,) * 2)
            / step**2
        )
        # Past a clamped edge the deflection is mirrored; past a simple one, also reversed.
        clamps = np.zeros(count - 1)
        np.add.at(clamps, [0, -1], [2.0 * (end == "C") for end in ends])
        seconds.append(second)
        fourths.append(second @ second + sparse.diags_array(clamps / step**4))
        outer.append(2 * (ends[0] == "C") / step**2)
    x_eye, y_eye = (sparse.eye_array(count - 1) for count in counts)
    matrix = (
        sparse.kron(fourths[0], y_eye) + 2 * sparse.kron(*seconds) + sparse.kron(x_eye, fourths[1])
    )
    pressure = np.tile(1 - falling * np.arange(1, intervals) / intervals, counts[0] - 1)
    w = spsolve(sparse.csc_array(matrix), pressure).reshape(counts[0] - 1, -1)
    i, j = (count // 2 - 1 for count in counts)
    centre = [w[i, j], (seconds[0] @ w)[i, j], (seconds[1] @ w.T)[j, i]]
    return np.array([centre, [0, outer[0] * w[0, j], 0], [0, 0, outer[1] * w[i, 0]]])
