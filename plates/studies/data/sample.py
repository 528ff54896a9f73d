"""A study's `sample`: seeded quasi-random points, which form one axis."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from plates.errors import InputError, within
from plates.io.kinds import Count, Number
from plates.io.parsing import known_keys, listed, mapping, read_keys, shown
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import Model, Parameter

SAMPLE = "sample"
LARGEST_SAMPLE = 2**21
_FINITE = Number(-1e300, 1e300)
_ANY = Number(-1e300, 1e300, infinite=True)
_ARGUMENTS = {
    "uniform": ("least", "greatest"),
    "loguniform": ("least", "greatest"),
    "triangular": ("least", "likeliest", "greatest"),
    "normal": ("mean", "deviation"),
    "lognormal": ("mean", "deviation"),
    "gumbel": ("mean", "deviation"),
    "gamma": ("mean", "deviation"),
    "weibull": ("mean", "deviation"),
}


class Distribution(NamedTuple):
    name: str
    arguments: tuple[Any, ...]
    between: tuple[float, ...] = ()  # where it is cut off

    def __str__(self) -> str:
        cut = f" between {' and '.join(map(shown, self.between))}" if self.between else ""
        return f"{self.name}({', '.join(map(shown, self.arguments))}){cut}"

    def values(self, shares: Array) -> list[Any]:
        """Those below which these shares of it lie."""
        if self.name == "choice":
            return [self.arguments[at] for at in (shares * len(self.arguments)).astype(int)]
        law = self._law()
        low, high = law.cdf(self.between) if self.between else (0, 1)
        if high - low < 1e-9:
            raise InputError("between leaves next to nothing of the distribution. Widen it.")
        return law.ppf(low + shares * (high - low)).clip(*self.between or (-np.inf, None)).tolist()

    def _law(self) -> Any:
        from scipy import optimize, special, stats

        first, second, last = self.arguments[0], self.arguments[1], self.arguments[-1]
        match self.name:
            case "uniform":
                return stats.uniform(first, last - first)
            case "loguniform":
                return stats.loguniform(first, last)
            case "triangular":
                return stats.triang((second - first) / (last - first), first, last - first)
            case "normal":
                return stats.norm(first, second)
            case "gumbel":
                scale = second * math.sqrt(6) / math.pi
                return stats.gumbel_r(first - np.euler_gamma * scale, scale)
            case "gamma":
                return stats.gamma((first / second) ** 2, scale=second**2 / first)
        spread = math.log1p((second / first) ** 2)
        if self.name == "lognormal":
            return stats.lognorm(math.sqrt(spread), scale=first * math.exp(-spread / 2))
        inverse = optimize.brentq(
            lambda x: special.gammaln(1 + 2 * x) - 2 * special.gammaln(1 + x) - spread, 0, 100
        )
        return stats.weibull_min(1 / inverse, scale=first / special.gamma(1 + inverse))


class Sample(NamedTuple):
    """A scrambled Sobol′ sequence, so a longer sample starts with the shorter one.

    With `design` it is Saltelli's: the points A, as many others B, and then A again for each
    parameter, with that parameter from B.
    """

    points: int
    seed: int
    vary: dict[str, Distribution]
    design: bool = False

    @property
    def size(self) -> int:
        return self.points * (len(self.vary) + 2 if self.design else 1)

    def draw(self, model: Model) -> dict[str, tuple[Any, ...]]:
        from scipy.stats import qmc

        count, names = len(self.vary), sorted(self.vary)
        sequence = qmc.Sobol(2 * count, bits=30, rng=self.seed)
        # Half a step keeps a share from being 0, where most distributions have no finite value.
        shares = sequence.random_base2((self.points - 1).bit_length())[: self.points] + 2.0**-31
        drawn = {}
        for name, distribution in self.vary.items():
            with within(f"sample: vary: {name}"):
                columns = shares[:, names.index(name) :: count].T[: 1 + self.design]
                a, *b = (_parsed(model.inputs[name], distribution, each) for each in columns)
            runs = [a, *b, *(b[0] if other == name else a for other in self.vary if b)]
            drawn[name] = tuple(value for run in runs for value in run)
        return drawn

    def as_keys(self) -> dict[str, Any]:
        """As a study file writes it."""
        vary = {
            name: {each.name: each.arguments} | ({"between": each.between} if each.between else {})
            for name, each in self.vary.items()
        }
        return {"points": self.points, "seed": self.seed, "vary": vary}


def _parsed(parameter: Parameter, distribution: Distribution, shares: Array) -> list[Any]:
    values = distribution.values(shares)
    try:
        return list(map(parameter.kind.parse, values))
    except InputError as error:
        mend = "Cut the distribution off with between: [least, greatest], or list a choice."
        raise InputError(f"a draw is refused: {error} {mend}") from None


def sample_keys(raw: object) -> dict[str, Any]:
    readers: dict[str, Callable[[Any], Any]] = {
        "points": Count(2, LARGEST_SAMPLE).parse,
        "seed": Count(0, 2**32 - 1).parse,
        "vary": mapping,
    }
    keys = read_keys(raw, readers)
    if keys and not ("points" in keys and keys.get("vary")):
        raise InputError(
            "it needs points and vary, as in {points: 256, vary: {t: {normal: [10, 0.3]}}}."
        )
    return keys


def read_sample(raw: object, known: Iterable[str], design: bool = False) -> Sample | None:
    """`known` has the names that may vary. A design takes the next power of two for its points."""
    if not (keys := sample_keys(raw)):
        return None
    vary = known_keys(keys["vary"], known, "parameter")
    for name, each in vary.items():
        with within(f"vary: {name}"):
            vary[name] = _read_distribution(each)
    points = 2 ** (keys["points"] - 1).bit_length() if design else keys["points"]
    sample = Sample(points, keys.get("seed", 0), vary, design)
    if sample.size > LARGEST_SAMPLE:
        raise InputError(
            f"sensitivity makes it {sample.size:,} points, past the limit of {LARGEST_SAMPLE:,}. "
            "Give fewer."
        )
    return sample


def _read_distribution(raw: object) -> Distribution:
    def numbers(kind: Number) -> Callable[[object], tuple[Any, ...]]:
        return lambda raw: tuple(
            -math.inf if kind.infinite and str(each) == "-inf" else kind.parse(each)
            for each in listed(raw)
        )

    readers = dict.fromkeys(_ARGUMENTS, numbers(_FINITE))
    keys = read_keys(raw, readers | {"choice": _options, "between": numbers(_ANY)})
    between = keys.pop("between", ())
    if len(keys) != 1:
        raise InputError("give one distribution, such as {normal: [10, 0.3]}.")
    ((name, values),) = keys.items()
    if between and (name == "choice" or len(between) != 2 or between[0] >= between[1]):
        raise InputError("between takes two rising numbers, and cannot cut a choice.")
    if name == "choice":
        return Distribution(name, values)
    wanted = _ARGUMENTS[name]
    if len(values) != len(wanted):
        raise InputError(f"{name} takes {len(wanted)} numbers. Give [{', '.join(wanted)}].")
    if wanted[0] == "least" and (values[0] == values[-1] or list(values) != sorted(values)):
        raise InputError(f"{name} takes rising numbers. Give [{', '.join(wanted)}].")
    if wanted[0] == "mean" and values[1] <= 0:
        raise InputError(f"{name} needs a deviation above 0. Fix a value that does not vary.")
    if name in ("loguniform", "lognormal", "gamma", "weibull") and not (
        values[0] > 0 and (wanted[0] == "least" or 1e-6 < values[1] / values[0] < 1e6)
    ):
        raise InputError(
            f"{name} needs a {wanted[0]} above 0. Give [{', '.join(wanted)}] of the parameter "
            "itself, not of its logarithm."
        )
    return Distribution(name, values, between)


def _options(raw: object) -> tuple[Any, ...]:
    if not raw:
        raise InputError("is empty. List the values to choose from.")
    return tuple(tuple(each) if isinstance(each, list) else each for each in listed(raw))


def with_sample(model: Model, sample: Sample | None) -> Model:
    if not sample:
        return model
    if SAMPLE in model.inputs or SAMPLE in model.variables:
        raise InputError(f"{SAMPLE}: the model uses that name itself. Rename that.")
    number = Parameter(SAMPLE, SAMPLE, "number of the drawn point", Count(0, sample.size - 1))
    return replace(model, parameters=(*model.parameters, number))
