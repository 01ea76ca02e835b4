"""All that the command line prints goes through here, so no control character gets out raw."""

import json
import os
import sys
from collections.abc import Iterable
from enum import IntEnum

from ..formula.notation import printable
from ..support import progress


class Status(IntEnum):
    DONE = 0
    WRONG = 1
    BAD_INPUT = 2
    UNDECIDED = 3


def gravest(statuses: Iterable[Status]) -> Status:
    order = (Status.DONE, Status.UNDECIDED, Status.BAD_INPUT, Status.WRONG)
    return max(statuses, key=order.index, default=Status.DONE)


def say(*lines: str) -> None:
    with progress.cleared():
        try:
            sys.stdout.writelines(printable(line) + "\n" for line in lines)
            sys.stdout.flush()
        except BrokenPipeError:  # as after `| head`: end quietly, as if by SIGPIPE
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(141)


def say_json(value: object) -> None:
    say(json.dumps(value))


def tell(kind: str, message: str) -> None:
    """A note or an error, on standard error."""
    with progress.cleared():
        print(f"{kind}: {printable(message)}", file=sys.stderr, flush=True)
