"""The one error that users' input can cause, and the warnings."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Its message names the cause and the mend."""


class InputWarning(UserWarning):
    """A file was read on a guess. The message says which, and how to settle it."""


class LookupWarning(UserWarning):
    """A value read from a dataset lies across a mode change or a failed point."""


@contextmanager
def within(place: object) -> Iterator[None]:
    """Put a file or key in front of the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    options = list(known)
    nearest = get_close_matches(str(name).lower(), options, n=1, cutoff=0.55)
    hint = f" Did you mean '{nearest[0]}'?" if nearest else ""
    return InputError(
        f"unknown {what} {name!r}.{hint} Choose from: {', '.join(options) or 'none'}."
    )
