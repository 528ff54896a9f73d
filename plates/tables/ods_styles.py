"""The styles of an .ods file: its fonts, its hidden tables and its number formats."""

import re
from collections.abc import Iterator

from plates.tables.fonts import Font
from plates.tables.packed import Event

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style")
_DIGITS = ("number", "scientific-number", "fraction")


class Styles:
    def __init__(self) -> None:
        self.fonts: dict[str, Font] = {}
        self.hidden: set[str] = set()
        self._styles: dict[str, dict[str, str]] = {}
        self._codes: dict[str, str] = {}
        self._name = ""

    def note(self, tag: str, attributes: dict[str, str], stream: Iterator[Event]) -> None:
        """Takes in an element that starts, if it belongs to a style."""
        if tag == "style":
            self._name = attributes.get("style:name", "")
            self._styles[self._name] = attributes
        elif tag == "text-properties":
            self.fonts[self._name] = _font(attributes)
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self.hidden.add(self._name)
        elif tag in _NUMBER_STYLES:
            self._codes[attributes.get("style:name", "")] = self._code(stream, tag)

    def code_of(self, name: str) -> str:
        """A cell style's number format, as Excel would write it."""
        style = self._styles.get(name, {})
        parent = self._styles.get(style.get("style:parent-style-name", ""), {})
        return self._codes.get((parent | style).get("style:data-style-name", ""), "")

    def _code(self, stream: Iterator[Event], end: str) -> str:
        others, code = [], ""
        for tag, attributes, text in stream:
            if tag == end:
                break
            if attributes is None:
                if tag in ("text", "currency-symbol"):
                    code += "".join(f"\\{letter}" for letter in text)
            elif tag in _DIGITS:
                thousands = len(attributes.get("number:display-factor", "1").partition(".")[0]) // 3
                code += "0" + "," * thousands
            elif tag == "text-properties" and "fo:color" in attributes:
                code = f"[Color1]{code}"
            elif tag == "map":
                condition = attributes.get("style:condition", "").removeprefix("value()")
                other = self._codes.get(attributes.get("style:apply-style-name", ""), "0")
                others.append(f"[{condition.replace('!=', '<>')}]{other}")
        code = code.replace("\\%", "%") if end == "percentage-style" else code
        return ";".join([*others, code])


def _font(attributes: dict[str, str]) -> Font:
    return Font(
        attributes.get("style:text-line-through-style", "none") != "none",
        bool(re.match("super|[1-9]", attributes.get("style:text-position", ""))),
        attributes.get("style:font-name") == "Symbol",
    )
