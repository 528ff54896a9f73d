"""The one error that users' input can cause, and the warnings."""

import reprlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

_LONGEST_LINE = 900
_MOST_LINES = 40
_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 80
_BRIEF.maxlevel, _BRIEF.maxlist, _BRIEF.maxtuple, _BRIEF.maxdict = 2, 4, 4, 3


class InputError(ValueError):
    """Its message names the cause and the mend, and stays short however large the bad value is.

    >>> plates.solve("panel", aspect=0, tau=1)
    Traceback (most recent call last):
    plates.errors.InputError: aspect: 0 is out of range. ...
    """

    def __init__(self, message: object = "") -> None:
        lines = str(message).split("\n")
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 2 : -1] = ["..."]
        super().__init__("\n".join(shortened(line, _LONGEST_LINE) for line in lines))


class InputWarning(UserWarning):
    """A file was read on a guess, or a plate is past its theory. The message says how."""


class LookupWarning(UserWarning):
    """A value read from a dataset lies across a mode change or a failed point.

    >>> warnings.simplefilter("error", plates.LookupWarning)  # to stop at such a value
    """


def shortened(text: str, most: int = 80) -> str:
    """The text, less its middle if it is long."""
    return text if len(text) <= most else f"{text[: most // 2]}...{text[3 - most // 2 :]}"


def quoted(value: object) -> str:
    """A user's value for a message: its `repr`, cut short."""
    return shortened(_BRIEF.repr(value), 120)


@contextmanager
def within(place: object) -> Iterator[None]:
    """Put a file or key in front of the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{shortened(str(place), 300)}: {error}") from None


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    options = list(known)
    nearest = get_close_matches(str(name)[:100].lower(), options, n=1, cutoff=0.55)
    hint = f" Did you mean '{nearest[0]}'?" if nearest else ""
    return InputError(
        f"unknown {what} {quoted(name)}.{hint} Choose from: {', '.join(options) or 'none'}."
    )
