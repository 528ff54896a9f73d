"""How a dataset describes its variables: to CF's rules, and with the symbols that people read."""

import json
import re
import unicodedata
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from plates.models.declare.model import Output, Parameter
from plates.studies.data.batch import NO_FLAG

if TYPE_CHECKING:
    import xarray

# These count or name a buckling mode. They are exact, and nothing lies between their values.
MODE_OUTPUTS = ("half_waves", "mode", "half_waves_y", "lowest_diameters")

_SPELT_FOR_UDUNITS = {"°": "degree", "deg": "degree", "Nm": "N m", "Nmm": "N mm", "kNm": "kN m"}
_MEASURE = r"[mck]?m|[kM]?N|[kMG]?Pa|k?g|s|k?Hz|k?J|K|degree|rad|%|in|ft|[kp]si|kip|lbf"
# Format 1 was released with these among the words of flag_meanings, which spaces also part.
_RELEASED_WORD = r"not checked|full strength|shear buckling only|fails: I < Ist2|fails: b/t|\S+"


def cf_units(symbol: str) -> str:
    """As UDUNITS reads it. A multiple of the problem's own scale, such as qb⁴/D, is a number."""
    above, *below = unicodedata.normalize("NFKC", symbol).replace("−", "-").split("/")
    factors = []
    for sign, part in ((1, above), *((-1, each) for each in below)):
        for word in re.split(r"[\s·*()]+", part.replace("**", "").replace("^", "")):
            if word in ("", "1"):
                continue
            name, power = re.split(r"(-?\d*)$", word, maxsplit=1)[:2]
            power = sign * int(power if power.strip("-") else 1)
            for measure in _SPELT_FOR_UDUNITS.get(name, name).split() or [word]:
                if not re.fullmatch(_MEASURE, measure):
                    return "1"
                factors.append(measure + (str(power) if power != 1 else ""))
    return " ".join(factors) or "1"


def unit_attributes(symbol: str) -> dict[str, str]:
    units = cf_units(symbol)
    return {"units": units} | ({} if units == symbol else {"display_units": symbol})


def display_units(attributes: Mapping[Any, Any]) -> str:
    return str(attributes.get("display_units", attributes.get("units", "1")))


def variable_attributes(quantity: Parameter | Output) -> dict[str, Any]:
    attributes: dict[str, Any] = {"long_name": quantity.meaning, "symbol": quantity.symbol}
    attributes |= unit_attributes(quantity.units)
    if isinstance(quantity, Output) and quantity.flags:
        flags = dict(enumerate(quantity.flags))
        if quantity.name != "status":
            flags = {NO_FLAG: "none"} | flags
        words = list(flags.values())
        plain = [re.sub(r"[^A-Za-z0-9_.+@-]+", "_", word) for word in words]
        attributes["flag_values"] = np.array(list(flags), dtype=np.int8)
        attributes["flag_meanings"] = " ".join(plain)
        if plain != words:
            attributes["display_flags"] = json.dumps(words)
    return attributes


def blank(sizes: Mapping[str, int], attributes: dict[str, Any], dtype: Any = None) -> Any:
    """A variable that has no values yet, and takes no memory."""
    import xarray

    kind = np.dtype(dtype or (np.int8 if "flag_values" in attributes else float))
    if kind.kind in "UO":
        value = np.array("", dtype=object)
    else:
        value = np.array(np.nan if kind.kind == "f" else 0, dtype=kind)
    return xarray.Variable(tuple(sizes), np.broadcast_to(value, tuple(sizes.values())), attributes)


def no_value(like: Any) -> Any:
    """What stands for no answer in an array of numbers, flags or words."""
    if like.dtype == np.int8:
        return NO_FLAG
    return {"O": "", "U": "", "b": False}.get(like.dtype.kind, np.nan)


def flag_words(attributes: Mapping[Any, Any]) -> dict[int, str]:
    """The word for each value of a flag, and nothing for any other variable."""
    if "flag_values" not in attributes:
        return {}
    values = np.ravel(attributes["flag_values"]).tolist()
    if "display_flags" in attributes:
        words = json.loads(attributes["display_flags"])
    else:
        words = re.findall(_RELEASED_WORD, attributes["flag_meanings"])
    return dict(zip(values, words, strict=True))


def is_own_status(name: str, attributes: Mapping[Any, Any]) -> bool:
    """Whether it is one output's status, which tables leave out, since `status` covers it."""
    return name != "status" and "solver_failed" in attributes.get("flag_meanings", "")


def in_words(values: Any, attributes: Mapping[Any, Any], none: str | None = "") -> Any:
    """A flag's values as an array of words."""
    words = flag_words(attributes) | {NO_FLAG: none}
    table = np.array([words[value] for value in sorted(words)], dtype=object)
    return np.asarray(table[np.asarray(values, dtype=int) - NO_FLAG], dtype=object)


def quantity_of(dataset: "xarray.Dataset", name: str) -> Output:
    """A variable or a coordinate, as its attributes describe it."""
    attributes = dataset[name].attrs
    flags = tuple(word for value, word in flag_words(attributes).items() if value != NO_FLAG)
    symbol, meaning = (attributes.get(key, name) for key in ("symbol", "long_name"))
    return Output(name, symbol, meaning, display_units(attributes), flags)


def accuracy_names(dataset: "xarray.Dataset", name: str) -> tuple[str, str]:
    """The variables that hold this one's own error and status."""
    own = dataset.variables[name].attrs.get("ancillary_variables", "").split()
    if len(own) == 2 and all(each in dataset.variables for each in own):
        return own[0], own[1]
    return "error", "status"


def outputs_of(dataset: "xarray.Dataset") -> list[str]:
    """Its variables, the main one first, without those that hold errors and statuses."""
    names = list(map(str, dataset.data_vars))
    ancillary = {"error", "status"}.union(*(accuracy_names(dataset, name) for name in names))
    return [name for name in names if name not in ancillary]
