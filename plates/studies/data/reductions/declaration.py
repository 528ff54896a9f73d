"""What a reduction asks for, checked against the dataset, and the layout of its result."""

from dataclasses import dataclass, replace
from typing import Any

import xarray

from plates.errors import InputError, within
from plates.io.formula import Formula
from plates.io.kinds import Choice, Number
from plates.io.parsing import known_name, listed, read_keys, shown, text
from plates.models.declare.model import ERROR, STATUS, Output
from plates.studies.data.attributes import blank, outputs_of, variable_attributes
from plates.studies.data.dataset import lost_axes
from plates.studies.data.readings import check_formula, dimensions_of

EXTREMES, THRESHOLDS = ("min", "max"), ("least", "greatest")
_OF_AN_OUTPUT = (*EXTREMES, "mean", "std", "quantile")
_OF_A_CONDITION = (*THRESHOLDS, "share")
_WORDS = {"min": "least", "max": "greatest", "std": "standard deviation of"}

INSIDE, AT_THE_END, FAILS_AGAIN = range(3)
FOUND = Output(
    "found",
    "found",
    "where it lies: at the range's end, a wider range may give another answer",
    flags=("inside", "at the end", "fails again"),
)
FAILED = Output("failed", "failed", "how many of the points that it rests on have a status")
_NOT_CARRIED = (FOUND.name, FAILED.name, "interpolation_error", "mode_change")
_SHARES = (
    Output("share_low", "P_low", "lower bound of the share; for a sample, at 95% confidence"),
    Output("share_high", "P_high", "upper bound of the share; for a sample, at 95% confidence"),
)


@dataclass(frozen=True)
class Reduction:
    kind: str
    subject: str  # an output, or a condition
    over: tuple[str, ...]
    source: str = ""  # another reduction, in place of the study's dataset
    q: float = 0.05
    between: str = ""  # what is done between the grid's points: solve, estimate or ignore
    tol: float = 1e-4

    @property
    def condition(self) -> Formula:
        return Formula.parse(self.subject)

    def __str__(self) -> str:
        over = " and ".join(self.over)
        if self.kind in THRESHOLDS:
            return f"the {self.kind} {over} at which {self.subject}"
        if self.kind == "share":
            return f"the share of the points over {over} at which {self.subject}"
        what = _WORDS.get(self.kind, f"{self.kind} of")
        return f"the {f'{shown(100 * self.q)}% ' * (self.kind == 'quantile')}{what} " + (
            f"{self.subject} over {over}"
        )


def read_reduction(raw: object) -> Reduction:
    readers: dict[str, Any] = dict.fromkeys((*_OF_AN_OUTPUT, *_OF_A_CONDITION, "from"), text) | {
        "over": lambda raw: tuple(map(text, listed(raw))),
        "q": Number(0, 1).parse,
        "between": Choice(("solve", "estimate", "ignore")).parse,
        "tol": Number(1e-10, 0.1).parse,
    }
    keys = read_keys(raw, readers)
    kinds = [kind for kind in (*_OF_AN_OUTPUT, *_OF_A_CONDITION) if kind in keys]
    if len(kinds) != 1:
        raise InputError(
            f"give one of {', '.join((*_OF_AN_OUTPUT, *_OF_A_CONDITION))}, "
            "as in {min: k, over: psi}."
        )
    (kind,) = kinds
    searches = kind in (*EXTREMES, *THRESHOLDS)
    for key, applies in (("q", kind == "quantile"), ("between", searches), ("tol", searches)):
        if key in keys and not applies:
            raise InputError(f"{key} does nothing for {kind}. Drop it.")
    return Reduction(kind, keys.pop(kind), keys.pop("over", ()), keys.pop("from", ""), **keys)


def is_continuous(dataset: xarray.Dataset, axis: str) -> bool:
    return dataset.variables[axis].dtype.kind == "f" and dataset.sizes[axis] > 1


def settled(reduction: Reduction, dataset: xarray.Dataset) -> Reduction:
    """Checked against the dataset, with the names spelt as there and the defaults filled in."""
    kind, subject, axes = reduction.kind, reduction.subject, list(dimensions_of(dataset))
    with within("over"):
        if not reduction.over and len(axes) != 1 and "sample" not in axes:
            raise InputError(
                f"is missing. Name the axes to reduce, of: {', '.join(axes) or 'none'}."
            )
        named = (known_name(each, axes, "axis") for each in reduction.over or axes[-1:])
        over = tuple(dict.fromkeys(named))
    with within(kind):
        if kind in _OF_AN_OUTPUT:
            numbers = [n for n in (*outputs_of(dataset), "error") if dataset[n].dtype.kind == "f"]
            subject = known_name(subject, numbers, "output")
        elif not reduction.condition.is_condition:
            raise InputError(f"{subject} is not a condition. Write it like k >= 20.")
        else:
            check_formula(reduction.condition, dataset)
    continuous = [axis for axis in over if is_continuous(dataset, axis)]
    can_solve = len(continuous) == 1 and not lost_axes(dataset)
    if kind in THRESHOLDS:
        if len(over) > 1 or dataset[over[0]].dtype.kind not in "fi" or over[0] == "sample":
            raise InputError(f"over: {kind} seeks a value on one numeric axis. Name just that.")
    elif kind not in EXTREMES:
        for axis in (axis for axis in over if "refine" in dataset[axis].attrs):
            raise InputError(
                f"over: {axis} is refined, so its points crowd at the cusps and would bias a "
                f"{kind}. Give it points or step."
            )
    if reduction.between == "solve" and not can_solve:
        raise InputError(
            "between: the solver closes in along one continuous axis of a study's own dataset. "
            "Reduce over one such axis, or give between: estimate."
        )
    between = reduction.between or ("solve" if kind in THRESHOLDS and can_solve else "estimate")
    between = between if continuous else "ignore"
    return replace(reduction, subject=subject, over=over, between=between)


def carried(reduction: Reduction, dataset: xarray.Dataset) -> list[str]:
    """What a result that lies at one point of the dataset takes from there, the main one first."""
    along = [str(n) for n, each in dataset.coords.items() if set(each.dims) & set(reduction.over)]
    used = reduction.condition.names if reduction.kind in THRESHOLDS else ()
    names = [reduction.subject] if reduction.kind in EXTREMES else []
    names += [*reduction.over, *(name for name in used if name in outputs_of(dataset)), *along]
    names += [name for name in outputs_of(dataset) if name not in _NOT_CARRIED]
    return list(dict.fromkeys(names))


def reduced_layout(reduction: Reduction, dataset: xarray.Dataset) -> xarray.Dataset:
    """The result of a settled reduction, still blank."""
    sizes = {n: size for n, size in dimensions_of(dataset).items() if n not in reduction.over}

    def like(name: str) -> Any:
        variable = dataset.variables[name]
        kept = ("long_name", "symbol", "units", "display_", "flag_", "tied")
        attributes = {key: each for key, each in variable.attrs.items() if key.startswith(kept)}
        is_count = variable.dtype.kind == "i" and "flag_values" not in attributes
        return blank(
            sizes, attributes, float if is_count or variable.dtype == bool else variable.dtype
        )

    added: tuple[Output, ...] = ()
    if reduction.kind in (*EXTREMES, *THRESHOLDS):
        variables, added = {name: like(name) for name in carried(reduction, dataset)}, (FOUND,)
    elif reduction.kind == "share":
        variables, added = {}, (Output("share", "P", ""), *_SHARES)
    else:
        variables = {reduction.subject: like(reduction.subject)}
    for output in (*added, FAILED, ERROR, STATUS):
        variables[output.name] = blank(sizes, variable_attributes(output))
    main = next(iter(variables.values())).attrs
    main.pop("tied", None)
    if reduction.kind not in (*EXTREMES, *THRESHOLDS):  # it is not the output at any one point
        main["long_name"] = f"{reduction}; {main.get('long_name', '')}".rstrip("; ")
    coordinates = {
        name: each.variable
        for name, each in dataset.coords.items()
        if not set(each.dims) & set(reduction.over)
    }
    phrase = ", of ".join(filter(None, [str(reduction), dataset.attrs.get("reduction")]))
    swept = dataset.attrs.get("swept") or " ".join([*dimensions_of(dataset), *lost_axes(dataset)])
    attributes = dataset.attrs | {"reduction": phrase, "swept": swept}
    return xarray.Dataset(variables, coordinates, attributes)
