"""The exceptions of the toolkit, and the places that their messages start with."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """The input or an argument cannot be used. The message says where and why."""

    def __init__(self, *args: object, place: str = "") -> None:
        """With a `place`, the message starts with that."""
        super().__init__(*((f"{place}: {args[0]}",) if place else args))
        self.place = place


class VerificationError(RuntimeError):
    """The oracle refuted a result of deltadnf itself. That is a bug in deltadnf."""


def at_line(number: int, error: Exception) -> str:
    """The error's message with the line that it concerns, unless it has its own place."""
    is_placed = isinstance(error, InputError) and error.place
    return str(error) if is_placed else f"line {number}: {error}"


def at(place: str | None) -> str:
    """What starts a message about a place, such as a file or a row's id, if there is one."""
    return f"{place}: " if place else ""


def under_strict(doubt: str) -> str:
    return f"{doubt} (an error, because of --strict)"


@contextmanager
def prefixed(start: str) -> Iterator[None]:
    """Put this before the message of any `InputError` from the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{start}{error}") from None
