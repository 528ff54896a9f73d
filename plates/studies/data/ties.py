"""A study's `tie`: parameters that are set from others."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from plates.errors import InputError, within
from plates.io.formula import Formula, check_name, in_order
from plates.io.kinds import Number
from plates.io.parsing import GREEK, folded, known_keys, listed, mapping, shown
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import Model, Parameter

# A formula, a list of them, or text with formulae in braces, such as "flat {h}x{h / 10}".
Tie = str | tuple[str, ...]

_BRACES = re.compile(r"\{([^{}]*)\}")
_ANY_NUMBER = Number(-1e300, 1e300, infinite=True)
_LETTERS = {name: letter for letter, name in GREEK.items()} | {"beta": "β", "lambda": "λ"}


def read_ties(
    raw: object, model: Model, given: Sequence[str], derived: Collection[str] = ()
) -> tuple[dict[str, Tie], list[str]]:
    """The ties, each after those that it uses, and the names of the user's own in them.

    `given` has the names, as they were written, that the study gives a value, an axis or a scatter.
    `derived` has those that its derived outputs use, which may be the user's own too.
    """
    written = {check_name(name): _read_tie(name, tie) for name, tie in mapping(raw).items()}
    spelt = [check_name(name) for name in given if _is_name(name)]
    for name, tie in written.items():
        with within(name):
            for formula in _formulae(tie):
                formula.check(dict.fromkeys([*model.inputs, *spelt, *written]))
    used = dict.fromkeys(name for tie in written.values() for name in names_in(tie))
    used |= dict.fromkeys(name for name in (*spelt, *written) if name in derived)
    own = sorted(name for name in used if name not in model.inputs)
    for name in own:
        if name in (*model.variables, "case", "sample"):
            raise InputError(f"{name} has a meaning in the dataset already. Choose another name.")
        for alike in (each for each in model.inputs if folded(each) == folded(name)):
            if alike not in (*spelt, *written):
                raise InputError(f"{name} looks like the parameter {alike}. Spell it {alike}.")
    ties = known_keys(written, [*model.inputs, *own], "parameter")
    return {name: ties[name] for name in in_order({n: names_in(t) for n, t in ties.items()})}, own


def _is_name(name: object) -> bool:
    with suppress(InputError):
        return bool(check_name(name))
    return False


def _read_tie(name: object, raw: object) -> Tie:
    with within(name):
        if isinstance(raw, str) and _BRACES.search(raw):
            return raw.strip()
        texts = tuple(Formula.parse(each).text for each in listed(raw))
        return texts if isinstance(raw, list | tuple) else texts[0]


def _formulae(tie: Tie) -> list[Formula]:
    texts = tie if isinstance(tie, tuple) else _BRACES.findall(tie) or [tie]
    return list(map(Formula.parse, texts))


def names_in(tie: Tie) -> list[str]:
    return list(dict.fromkeys(name for formula in _formulae(tie) for name in formula.names))


def with_own(model: Model, names: Sequence[str]) -> Model:
    """The model with the user's own quantities, which datasets hold and solvers never see."""
    return replace(model, parameters=(*model.parameters, *map(_own, names))) if names else model


def _own(name: str) -> Parameter:
    """A name such as beta_s or t_web is a symbol, and any other is its own meaning."""
    letter, _, subscript = name.partition("_")
    if subscript and (letter in _LETTERS or len(letter) == 1):
        return Parameter(name, f"{_LETTERS.get(letter, letter)}_{subscript}", "", _ANY_NUMBER)
    return Parameter(name, name, name.replace("_", " "), _ANY_NUMBER)


def with_names_used(model: Model, raw: object, derived: Collection[str] = ()) -> Model:
    """The same, before the study can be checked: with every name that its formulae use."""
    with within("tie"):
        ties = [_read_tie(name, tie) for name, tie in mapping(raw).items()]
        used = dict.fromkeys(name for tie in ties for name in names_in(tie))
    known = {*model.inputs, *model.variables, "case", "sample"}
    return with_own(model, [name for name in used | dict.fromkeys(derived) if name not in known])


def tied_values(
    model: Model, ties: Mapping[str, Tie], given: Mapping[str, Sequence[Any]], count: int
) -> dict[str, list[Any]]:
    """At `count` points. A name in `given` has a value for each of them, or one for all."""
    known, found = dict(given), {}
    for name, tie in ties.items():
        with within(f"tie: {name}"):
            raws, parse = _raw_values(tie, known, count), model.inputs[name].kind.parse
            parsed = {}
            for raw in dict.fromkeys(raws):
                try:
                    parsed[raw] = parse(raw)
                except InputError as error:
                    at = raws.index(raw)
                    place = (f"{n}={shown(known[n][at % len(known[n])])}" for n in names_in(tie))
                    raise InputError(f"at {', '.join(place) or 'all points'}: {error}") from None
            known[name] = found[name] = [parsed[raw] for raw in raws]
    return found


def _raw_values(tie: Tie, known: Mapping[str, Sequence[Any]], count: int) -> list[Any]:
    if isinstance(tie, str) and tie in known:  # a copy, which may be a word or a list too
        return list(known[tie]) * (count // len(known[tie]))
    arrays = {name: as_array(name, known[name]) for name in names_in(tie)}
    # Round-off would part 0.1 * 3 from the 0.3 that another study has solved.
    columns = [_tidied(np.broadcast_to(formula(arrays), count)) for formula in _formulae(tie)]
    if isinstance(tie, tuple):
        return list(zip(*columns, strict=True)) or [()] * count
    if not _BRACES.search(tie):
        return columns[0]
    template = _BRACES.sub("%.10g", tie.replace("%", "%%"))
    return [template % row for row in zip(*columns, strict=True)]


def _tidied(values: Array) -> list[float]:
    """To 15 digits."""
    with np.errstate(all="ignore"):
        scales = 10 ** (14 - np.floor(np.log10(np.abs(values))))
        is_exact = (scales >= 1) & (scales <= 1e22)
        return np.where(is_exact, np.round(values * scales) / scales, values).tolist()


def as_array(name: str, values: Sequence[Any]) -> Array:
    """A parameter's values as a formula takes them. A list of one number is that number."""
    if None in values or () in values:
        raise InputError(f"{name} has no value. Give it one.")
    if not isinstance(values[0], tuple | list):
        return np.array(values)
    if any(len(value) != 1 for value in values):
        raise InputError(f"{name} is a list, and a formula needs one number. Tie the list instead.")
    return np.array(values)[:, 0]
