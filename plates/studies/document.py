"""A YAML file as mappings, lists and text.

Scalars stay text, for each parameter to parse: YAML 1.1 would read 1e-3 as a string, 010 as
octal and `no` as false, and would keep the last of two equal keys.
"""

import re
from itertools import pairwise
from typing import Any

import yaml

from plates.errors import InputError

_MOST_NODES = 3_000_000


def parse_document(text: str) -> Any:
    text = text.expandtabs(4)
    try:
        root = yaml.compose(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        return _Reader().value(root) if root else {}
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise InputError(
            f"{line}not valid YAML ({error.problem}). Check the indentation and brackets, "
            "and put text that holds a colon in quotes."
        ) from None
    except yaml.YAMLError:
        raise InputError("holds characters that are not text. Save it as plain UTF-8.") from None
    except RecursionError:
        raise InputError("an alias refers to itself. Write the values out.") from None


class _Reader:
    def __init__(self) -> None:
        self.nodes = 0

    def value(self, node: yaml.Node) -> Any:
        self.nodes += 1
        if self.nodes > _MOST_NODES:
            raise InputError(f"holds more than {_MOST_NODES:,} values. Use ranges for long axes.")
        if isinstance(node, yaml.SequenceNode):
            _refuse_split_numbers(node)
            return [self.value(item) for item in node.value]
        return self.mapping(node) if isinstance(node, yaml.MappingNode) else node.value

    def mapping(self, node: yaml.MappingNode) -> dict[str, Any]:
        found: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for key, item in node.value:
            line = f"line {key.start_mark.line + 1}"
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"{line}: a key must be a name. Check the brackets.")
            if node.flow_style and key.value[:1].isdigit() and item.value == "":
                raise InputError(
                    f"{line}: the comma before {key.value} splits a number in two. "
                    "Inside braces, write decimals with a point."
                )
            if key.value in found:
                raise InputError(f"{line}: duplicate key '{key.value}'. Keep one.")
            if key.value == "<<" and isinstance(item, yaml.MappingNode):
                merged |= self.value(item)
            else:
                found[key.value] = self.value(item)
        return merged | found


def _refuse_split_numbers(node: yaml.SequenceNode) -> None:
    """In [0,5, 1,0] some commas are followed by a space and some by a digit."""
    if not node.flow_style:
        return
    joined = [
        right.start_mark.index - left.end_mark.index == 1
        and bool(re.fullmatch(r"[-+−]?\d+,\d+([eE][-+]?\d+)?", f"{left.value},{right.value}"))
        for left, right in pairwise(node.value)
    ]
    spaced = any(b.start_mark.index - a.end_mark.index > 1 for a, b in pairwise(node.value))
    # [0,5] and [1,05] are far likelier one number than two.
    lone = (
        len(joined) == 1
        and joined[0]
        and (node.value[0].value == "0" or node.value[1].value[0] == "0")
    )
    if any(joined) and (spaced or lone):
        raise InputError(
            f"line {node.start_mark.line + 1}: the list is ambiguous: a comma may mark decimals or "
            "part two values. Write decimals with a point, and a space after each comma."
        )
