"""All that the command line prints goes through here, so no control character gets out raw."""

import os
import sys
from collections.abc import Iterable
from enum import IntEnum

from ..formats.json_text import json_pieces
from ..formula.notation import printable
from ..support import deadline, progress

_PIECES_AT_ONCE = 64


class Status(IntEnum):
    DONE = 0
    WRONG = 1
    BAD_INPUT = 2
    UNDECIDED = 3


def gravest(statuses: Iterable[Status]) -> Status:
    order = (Status.DONE, Status.UNDECIDED, Status.BAD_INPUT, Status.WRONG)
    return max(statuses, key=order.index, default=Status.DONE)


def say(*lines: str) -> None:
    _write([printable(line) + "\n" for line in lines])


def say_json(value: object) -> None:
    _write([*json_pieces(value), "\n"])  # JSON has escapes of its own for all but printable ASCII


def _write(pieces: list[str]) -> None:
    """A deadline does not cut an answer short once it is being written."""
    with deadline.held(), progress.cleared():
        try:
            for start in range(0, len(pieces), _PIECES_AT_ONCE):
                sys.stdout.write("".join(pieces[start : start + _PIECES_AT_ONCE]))
            sys.stdout.flush()
        except BrokenPipeError:  # as after `| head`: end quietly, as if by SIGPIPE
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(141)


def tell(kind: str, message: str) -> None:
    """A note or an error, on standard error."""
    with deadline.held(), progress.cleared():
        print(f"{kind}: {printable(message)}", file=sys.stderr, flush=True)
