"""A YAML file as mappings, lists and text.

Scalars stay text, for each parameter to parse: YAML 1.1 would read 1e-3 as a string, 010 as
octal and `no` as false, and would keep the last of two equal keys.
"""

import re
from itertools import pairwise
from typing import Any

import yaml

from plates.errors import InputError, quoted, shortened

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MOST_NODES = 3_000_000
_MOST_DEPTH = 30
# Aliases may repeat the document this many times over, or else up to a small size.
_MOST_GROWTH = 50
_SMALL = 20_000


def parse_document(text: str) -> Any:
    # Text copied from a web page brings no-break spaces, and from a chat its code fence.
    text = re.sub(r"(?m)^```\w* *$", "", text.replace("\xa0", " "))
    try:
        return _parsed(text.expandtabs(4))
    except InputError:
        if "\t" not in text:
            raise
        return _parsed(text.expandtabs(2))  # a tab among lines that are indented by two


def _parsed(text: str) -> Any:
    try:
        _check_size(text)
        root = yaml.compose(text, Loader=_LOADER)
        return _value(root) if root else {}
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise InputError(
            f"{line}not valid YAML ({error.problem}). Check the indentation and brackets, "
            "and put text that holds a colon in quotes."
        ) from None
    except yaml.YAMLError:
        raise InputError("holds characters that are not text. Save it as plain UTF-8.") from None
    except RecursionError:
        raise InputError("its aliases are nested too deeply. Write the values out.") from None


def _check_size(text: str) -> None:
    """Count what the aliases would unfold to, without unfolding them."""
    written = unfolded = 0
    sizes: dict[str | None, int] = {}
    parents: list[tuple[str | None, int]] = []  # each one's anchor, and the count at its start
    for event in yaml.parse(text, Loader=_LOADER):
        line = f"line {event.start_mark.line + 1 if event.start_mark else 1}"
        if isinstance(event, yaml.ScalarEvent):
            sizes[event.anchor] = size = 1 + len(event.value) // 20
            written, unfolded = written + size, unfolded + size
        elif isinstance(event, yaml.CollectionStartEvent):
            parents.append((event.anchor, unfolded))
            written, unfolded = written + 1, unfolded + 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, start = parents.pop()
            sizes[anchor] = unfolded - start
        elif isinstance(event, yaml.AliasEvent):
            if any(anchor == event.anchor for anchor, _ in parents):
                raise InputError(f"{line}: an alias refers to itself. Write the values out.")
            written, unfolded = written + 1, unfolded + sizes.get(event.anchor, 0)
        if unfolded > max(_SMALL, _MOST_GROWTH * written):
            raise InputError(
                f"{line}: its aliases unfold to over {_MOST_GROWTH} times the size of the file. "
                "Do not nest aliases; use ranges for long axes."
            )
        if unfolded > _MOST_NODES:
            raise InputError(f"holds more than {_MOST_NODES:,} values. Use ranges for long axes.")
        if len(parents) > _MOST_DEPTH:
            raise InputError(f"{line}: is nested over {_MOST_DEPTH} deep. Check the brackets.")


def _value(node: yaml.Node) -> Any:
    if isinstance(node, yaml.SequenceNode):
        _refuse_split_numbers(node)
        return [_value(item) for item in node.value]
    return _mapping(node) if isinstance(node, yaml.MappingNode) else node.value


def _mapping(node: yaml.MappingNode) -> dict[str, Any]:
    found: dict[str, Any] = {}
    merged: dict[str, Any] = {}
    for key, item in node.value:
        line = f"line {key.start_mark.line + 1}"
        if not isinstance(key, yaml.ScalarNode):
            raise InputError(f"{line}: a key must be a name. Check the brackets.")
        if node.flow_style and item.value == "" and _is_cut(found):
            raise InputError(
                f"{line}: the comma before {shortened(key.value)} splits a formula in two. "
                "Inside braces, put a formula that holds a comma in quotes."
            )
        if node.flow_style and key.value[:1].isdigit() and item.value == "":
            raise InputError(
                f"{line}: the comma before {shortened(key.value)} splits a number in two. "
                "Inside braces, write decimals with a point."
            )
        if key.value in found:
            raise InputError(f"{line}: duplicate key {quoted(key.value)}. Keep one.")
        if key.value == "<<" and isinstance(item, yaml.MappingNode):
            merged |= _value(item)
        else:
            found[key.value] = _value(item)
    return merged | found


def _is_cut(found: dict[str, Any]) -> bool:
    """Whether the last value opens a bracket that it does not close."""
    last = next(reversed(found.values()), "")
    return isinstance(last, str) and last.count("(") > last.count(")")


def _refuse_split_numbers(node: yaml.SequenceNode) -> None:
    """A comma parts values, unless the list could not have been meant so.

    In [0,5, 1,0] only some commas have a space, and in [1,05] the second value would be 05.
    """
    if not node.flow_style:
        return
    joined = [
        right.start_mark.index - left.end_mark.index == 1
        and bool(re.fullmatch(r"[-+−]?\d+,\d+([eE][-+]?\d+)?", f"{left.value},{right.value}"))
        for left, right in pairwise(node.value)
    ]
    spaced = any(b.start_mark.index - a.end_mark.index > 1 for a, b in pairwise(node.value))
    padded = any(
        is_it and re.match(r"0\d", b.value) for is_it, b in zip(joined, node.value[1:], strict=True)
    )
    if (any(joined) and spaced) or padded:
        raise InputError(
            f"line {node.start_mark.line + 1}: the list is ambiguous: a comma may mark decimals or "
            "part two values. Write decimals with a point, and a space after each comma."
        )
