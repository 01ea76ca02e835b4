"""`--max-gates` while an input is being read, so that a huge one is refused before it is built."""

from ..support.errors import InputError
from .options import Options

# The limit is on the finished formula, in which an AND in an AND or an OR in an OR is no gate of
# its own. So an input may write this many gates more, which take a fraction of a second to read.
ALLOWANCE = 10_000


def chooses_tops(options: Options) -> bool:
    """Whether a formula may be a small part of a file of named gates."""
    return options.every_top or options.output is not None


class GateCount:
    """The gates that a reader has met. `Draft` holds the finished formula to the limit itself.

    A reader keeps `applies` false while the gates that it meets may not count: they may be the
    terms of a list, which has no such limit, or lie outside the chosen top (see `chooses_tops`).
    """

    def __init__(self, options: Options, applies: bool = True) -> None:
        self.applies = applies
        self._limit = options.max_gates
        self._gates = 0

    def add(self, place: str) -> None:
        self._gates += 1
        if self.applies and self._gates > self._limit + ALLOWANCE:
            raise InputError(
                f"the input has {self._gates:,} gates up to here, and the limit is "
                f"{self._limit:,}; --max-gates raises it",
                place=place,
            )
