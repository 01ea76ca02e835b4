"""The limits on depth and on gates, applied to tokens as they come. This only ever refuses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..gate_count import GateCount, chooses_tops
from ..options import Options
from .tokens import ENDS_OPERAND, STARTS_OPERAND, Excerpt, Token


@dataclass
class _Bracket:
    """Whether an OR and an AND have begun in it. Further operands only add inputs to those."""

    in_sum: bool = False
    in_product: bool = False


def within_limits(found: Iterable[Token], source: Excerpt, options: Options) -> Iterator[Token]:
    """The same tokens, up to the first that passes a limit."""
    gates = _Gates(source, options)
    for token in found:
        gates.take(token)
        yield token


class _Gates:
    """Counts the gates that the tokens make.

    The limit does not apply to a list of terms. A text may be one until it has a name for a gate,
    a list such as `2 of (`, or an OR in an AND.
    """

    def __init__(self, source: Excerpt, options: Options) -> None:
        self._source = source
        self._options = options
        self._count = GateCount(options, applies=False)
        self._is_exempt = False
        self._brackets = [_Bracket()]
        self._closed = _Bracket()  # the latest that was closed
        self._previous: Token = ("start", "", 0)

    def take(self, token: Token) -> None:
        kind, _, offset = token
        if kind in STARTS_OPERAND and self._previous[0] in ENDS_OPERAND:
            self._adjacent(offset)
        if kind in ("and", "tight and"):
            self._and(offset)
        elif kind in ("or", "tight or"):
            self._or(offset)
        elif kind in ("open", "list"):
            self._open(offset, is_list=kind == "list")
        elif kind == "close" and len(self._brackets) > 1:
            self._closed = self._brackets.pop()
        elif kind == "comma":
            self._brackets[-1] = _Bracket()
        elif kind == "equals":
            self._brackets[-1] = _Bracket()
            self._is_exempt = chooses_tops(self._options)
            self._found_nested()
        self._previous = token

    def _adjacent(self, offset: int) -> None:
        """Two operands with no operator. Outside brackets, a new line is no part of the product."""
        if len(self._brackets) == 1 and "\n" in self._source.text[self._previous[2] : offset]:
            self._brackets[0].in_product = False
        else:
            self._and(offset)

    def _and(self, offset: int) -> None:
        if self._previous[0] == "close" and self._closed.in_sum:
            self._found_nested()
        if not self._brackets[-1].in_product:
            self._brackets[-1].in_product = True
            self._count.add(self._source.place(offset))

    def _or(self, offset: int) -> None:
        if len(self._brackets) > 1 and self._brackets[-2].in_product:
            self._found_nested()
        bracket = self._brackets[-1]
        bracket.in_product = False
        if not bracket.in_sum:
            bracket.in_sum = True
            self._count.add(self._source.place(offset))

    def _open(self, offset: int, is_list: bool) -> None:
        if len(self._brackets) > self._options.max_depth:
            raise self._source.error(
                offset,
                f"brackets nest deeper than the limit of {self._options.max_depth:,}; "
                "--max-depth raises it",
            )
        self._brackets.append(_Bracket())
        if is_list:
            self._found_nested()
            self._count.add(self._source.place(offset))

    def _found_nested(self) -> None:
        self._count.applies = not self._is_exempt
