"""All that the command line prints goes through here, so no control character gets out raw."""

import os
import sys
from collections.abc import Iterable, Sequence
from enum import IntEnum
from pathlib import Path
from typing import TextIO

import click

from ..formula.notation import printable
from ..layout.json_text import json_pieces
from ..support import deadline, progress
from ..support.errors import InputError
from ..support.files import STANDARD_OUTPUT, write_atomically

_PIECES_AT_ONCE = 64  # pieces of text that are joined for one write
_NOTES_SHOWN = 20  # notes of one list that are printed; the rest are counted
_BROKEN_PIPE = 141  # the exit status of a process that SIGPIPE ends, which is 128 + SIGPIPE

# Keys in the `meta` of click's context.
_TAKEN_BY = "deltadnf.standard_output"  # the flag that writes to standard output
_TEXT_ASIDE = "deltadnf.text_aside"  # whether the ordinary text goes to standard error


class Status(IntEnum):
    DONE = 0
    WRONG = 1
    BAD_INPUT = 2
    UNDECIDED = 3


def gravest(statuses: Iterable[Status]) -> Status:
    order = (Status.DONE, Status.UNDECIDED, Status.BAD_INPUT, Status.WRONG)
    return max(statuses, key=order.index, default=Status.DONE)


def take_standard_output(flag: str, *, for_a_file: bool) -> None:
    """Give standard output to one flag, for the rest of the command. No second one can have it."""
    state = click.get_current_context().meta
    first = state.setdefault(_TAKEN_BY, flag)
    if first != flag:
        raise InputError(f"{first} and {flag} cannot both write to standard output")
    state[_TEXT_ASIDE] = for_a_file


def text_stream() -> TextIO:
    """Where the ordinary text goes. It keeps out of a file that is written to standard output."""
    context = click.get_current_context(silent=True)
    return sys.stderr if context and context.meta.get(_TEXT_ASIDE) else sys.stdout


def say(*lines: str) -> None:
    _write(text_stream(), [printable(line) + "\n" for line in lines])


def say_json(value: object) -> None:
    # JSON has escapes of its own for all but printable ASCII.
    _write(sys.stdout, [*json_pieces(value), "\n"])


def write_file(path: Path, pieces: Iterable[str]) -> None:
    """Write the file that an output flag names, which may be standard output."""
    if path == STANDARD_OUTPUT:
        _write(sys.stdout, list(pieces))
    else:
        write_atomically(path, pieces)


def _write(stream: TextIO, pieces: list[str]) -> None:
    """A deadline does not cut an answer short once it is being written."""
    with deadline.held(), progress.cleared():
        try:
            for start in range(0, len(pieces), _PIECES_AT_ONCE):
                stream.write("".join(pieces[start : start + _PIECES_AT_ONCE]))
            stream.flush()
        except OSError as error:
            # What is left in the buffer would fail once more at the exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
            if isinstance(error, BrokenPipeError):  # as after `| head`
                sys.exit(_BROKEN_PIPE)
            raise InputError(f"cannot write standard output: {error.strerror}") from None


def tell(kind: str, message: str) -> None:
    """A note or an error, on standard error."""
    with deadline.held(), progress.cleared():
        print(f"{kind}: {printable(message)}", file=sys.stderr, flush=True)


def tell_notes(notes: Sequence[str], rest: str = "more notes are not shown") -> None:
    """The first notes, and then the number of the `rest`."""
    for note in notes[:_NOTES_SHOWN]:
        tell("note", note)
    if len(notes) > _NOTES_SHOWN:
        tell("note", f"{len(notes) - _NOTES_SHOWN:,} {rest}")
