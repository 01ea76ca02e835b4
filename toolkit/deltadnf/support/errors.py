"""The exceptions and warnings of the toolkit, and the places that their messages start with."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from .flags import for_the_caller


class InputError(ValueError):
    """The input or an argument cannot be used. The message says where and why."""

    def __init__(self, *args: object, place: str = "") -> None:
        """With a `place`, the message starts with that."""
        if args:
            message = at(place) + for_the_caller(str(args[0]))
            if message != args[0]:  # otherwise it is kept, so that a `Doubt` stays a `Doubt`
                args = (message, *args[1:])
        super().__init__(*args)
        self.place = place


class VerificationError(RuntimeError):
    """The oracle refuted a result of deltadnf itself. That is a bug in deltadnf."""


def warn(message: str) -> None:
    """A warning about the line that called deltadnf, however deep inside it this is."""
    frame = sys._getframe()
    level = 1
    while frame.f_back and _is_ours(frame):
        frame = frame.f_back
        level += 1
    warnings.warn(for_the_caller(message), stacklevel=level)


def _is_ours(frame: FrameType) -> bool:
    """Some public functions are wrapped by contextlib."""
    package, _, _ = str(frame.f_globals.get("__name__")).partition(".")
    return package in ("deltadnf", "contextlib")


def at_line(number: int, error: Exception) -> str:
    """The error's message with the line that it concerns, unless it has its own place."""
    is_placed = isinstance(error, InputError) and error.place
    return str(error) if is_placed else f"line {number}: {error}"


def at(place: str | None) -> str:
    """What starts a message about a place, such as a file or a row's id, if there is one."""
    return f"{place}: " if place else ""


def under_strict(doubt: str) -> str:
    return for_the_caller(f"{doubt} (an error, because of --strict)")


@contextmanager
def prefixed(start: str) -> Iterator[None]:
    """Put this before the message of any `InputError` from the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{start}{error}") from None
