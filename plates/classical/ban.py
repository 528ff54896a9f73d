"""Ban's methods for a plate with an edge beam (1935).

Each gives k on the mean stress for one half-wave of the given `length`, in plate widths.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq

SHORTEST_ENERGY_WAVE = 0.4  # Table IV starts here; on shorter waves his factor (44) turns negative


def lowest_count(
    one_wave: Callable[[float], float], aspect: float, p: float, nu: float, shortest: float = 0.0
) -> tuple[float, int]:
    """The least k over all half-wave counts, and that count."""
    best, count = (one_wave(aspect), 1), 2
    # No wave buckles below the Euler load of a strut as long, under the peak stress.
    while (1 - nu**2) * (count / aspect) ** 2 < best[0] * (1 + abs(p)):
        if aspect / count < shortest:
            break
        best = min(best, (one_wave(aspect / count), count))
        count += 1
    return best


def exact(length: float, gamma: float, nu: float) -> float:
    """The lowest root of his determinant (11), for a uniform stress."""
    supported = (length + 1 / length) ** 2
    if gamma == math.inf:
        return supported
    wave = math.pi / length
    spring = gamma * wave**4

    def determinant(k: float) -> float:
        mu = math.pi * math.sqrt(k)
        first, second_squared = math.sqrt(wave * (mu + wave)), wave * (mu - wave)
        second, tanh = math.sqrt(abs(second_squared)), math.tanh(first)
        # Divided through so that it stays real and finite on either side of μ = λ.
        if second_squared >= 0:
            sine, cosine = float(np.sinc(second / math.pi)), math.cos(second)
        else:
            sine, cosine = math.tanh(second) / second, 1.0
        return (first**2 - nu * wave**2) * tanh * (
            (second_squared + (2 - nu) * wave**2) * cosine + spring * sine
        ) - (second_squared + nu * wave**2) * sine * (
            first**3 - (2 - nu) * wave**2 * first - spring * tanh
        )

    # One root lies between the strut's load and the supported plate's.
    strut = 0.9 * (1 - nu**2) / length**2
    if determinant(strut) * determinant(supported) >= 0:
        return supported  # the beam is rigid to round-off
    return float(brentq(determinant, strut, supported, xtol=1e-14, rtol=1e-14))


def finite_difference(length: float, gamma: float, p: float, nu: float, intervals: int) -> float:
    """Eq. 24 to 29, with the points past both edges eliminated."""
    step, wave = 1 / intervals, math.pi / length
    phase = (wave * step) ** 2
    k1, k2 = 4 + 2 * phase, 6 + 4 * phase + phase**2
    offsets = np.abs(np.subtract.outer(np.arange(intervals), np.arange(intervals)))
    stiffness = np.select([offsets == 0, offsets == 1, offsets == 2], [k2, -k1, 1.0])
    stiffness[0, 0] -= 1
    stiffness[-2, -2] -= 1
    stiffness[-1, -2] = stiffness[-2, -1] = -(k1 - 2 - nu * phase)
    # The edge's own equation, halved so that the matrix is symmetric.
    stiffness[-1, -1] = (k2 - (2 + nu * phase) * (k1 - 2 - (2 - nu) * phase)) / 2
    stress = 1 - p + 2 * p * step * np.arange(1, intervals + 1)
    stress[-1] /= 2
    size = intervals - (gamma == math.inf)
    stiffness[-1, -1] += gamma * step**3 * wave**4
    work = np.diag(math.pi**2 * phase * step**2 * stress)[:size, :size]
    (largest,) = eigh(
        work, stiffness[:size, :size], eigvals_only=True, subset_by_index=[size - 1] * 2
    )
    return 1 / float(largest) if largest > 0 else math.inf


def energy(length: float, gamma: float, p: float, nu: float) -> float:
    """Eq. 45, which for a rigid beam is eq. 43."""
    squared = (math.pi / length) ** 2
    supported = squared * (length**2 + 1) ** 2 * (1 - (0.01 + 0.015 / length**2) * p**2)
    if gamma == math.inf:
        return supported / math.pi**2
    beta = (squared * gamma + 2 - nu) / ((length**2 + 2 - nu) * math.pi)
    strain = (
        squared / 3
        + 2 * (1 - nu)
        + 2 / math.pi * (squared + nu * math.pi**2) * beta
        + supported * beta**2 / 2
        + gamma * squared
    )
    gradient = 1 / 6 + 2 * (1 - 8 / math.pi**2) * beta / math.pi
    return strain / (1 / 3 + 2 * beta / math.pi + beta**2 / 2 + p * gradient) / math.pi**2


def two_term(length: float, p: float) -> float:
    """Eq. 42, for a supported edge."""
    first, second = ((n * n * length + 1 / length) ** 2 for n in (1, 2))
    coupling = 1 - (32 * p / (9 * math.pi**2)) ** 2
    root = math.sqrt((first + second) ** 2 - 4 * coupling * first * second)
    return 2 * first * second / (first + second + root)


def timoshenko(length: float, nu: float) -> float:
    """Eq. 50, for a free edge and a uniform stress; it is eq. 55 of Nádai's §70."""
    return 1 / length**2 + 6 * (1 - nu) / math.pi**2
