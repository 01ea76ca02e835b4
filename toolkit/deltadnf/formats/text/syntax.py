"""The syntax that formula text and polynomials share: operands, operators and brackets."""

from abc import ABC, abstractmethod

from ...support.errors import InputError
from .tokens import STARTS_OPERAND, Excerpt, Token

OPENS_BRACKET = ("open", "list")  # kinds of token; a list starts as in `2 of (`


class InfixReader(ABC):
    """Takes tokens one by one, and refuses those that come where they cannot stand.

    Operands and operators must alternate, and brackets must match. A subclass gives them meaning.
    """

    def __init__(self, source: Excerpt, start: int) -> None:
        self._source = source
        self._previous: Token = ("start", "", start)
        self._wants_operand = True
        self._open_offsets: list[int] = []  # of the brackets that are not closed yet

    @abstractmethod
    def _operand(self, token: Token) -> None:
        """A name or a constant has come, or the start of a longer operand, such as a bracket."""

    @abstractmethod
    def _operator(self, token: Token) -> None:
        """An operator has come, after a whole operand."""

    @abstractmethod
    def _close(self) -> None:
        """The innermost bracket has closed, after a whole operand."""

    @abstractmethod
    def _adjacent(self, previous: Token, token: Token) -> None:
        """Two operands stand side by side, with no operator between them."""

    @abstractmethod
    def _new_line(self, token: Token) -> None:
        """Outside all brackets, a line starts with an operand, and no operator joins it."""

    def take(self, token: Token) -> None:
        kind, text, offset = token
        if kind in STARTS_OPERAND:
            if not self._wants_operand:
                self._without_operator(token)
            self._operand(token)
            if kind in OPENS_BRACKET:
                self._open_offsets.append(offset)
            self._wants_operand = kind == "not" or kind in OPENS_BRACKET
        elif self._wants_operand or kind == "equals":
            raise self._source.error(offset, f"expected a name, not {text!r}")
        elif kind == "close":
            if not self._open_offsets:
                raise self._source.error(offset, "this bracket closes nothing")
            self._open_offsets.pop()
            self._close()
        else:
            self._operator(token)
            self._wants_operand = True
        self._previous = token

    def _without_operator(self, token: Token) -> None:
        if not self._open_offsets and "\n" in self._text_before(token):
            self._new_line(token)
        else:
            self._adjacent(self._previous, token)

    def _text_before(self, token: Token) -> str:
        """The text from the start of the previous token to the start of this one."""
        _, _, start = self._previous
        _, _, end = token
        return self._source.text[start:end]

    def _lines_not_joined(self, token: Token, purpose: str) -> InputError:
        _, _, offset = token
        return self._source.error(
            offset,
            "no operator joins this line to the one before; write one, "
            f"or pass --format formula-lines to {purpose}",
        )

    def _require_complete(self, what: str) -> None:
        """Refuse a text that ends too early."""
        kind, text, offset = self._previous
        if kind == "start":
            raise self._source.error(offset, f"there is no {what} here")
        if self._wants_operand:
            raise self._source.error(offset, f"a name must follow {text!r}")
        if self._open_offsets:
            raise self._source.error(self._open_offsets[-1], "this bracket is never closed")
