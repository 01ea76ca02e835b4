"""Formula text, such as `x & (a | b)`. Negations are pushed down to the names as it is read."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..formula.case import Case, Options, both_ways
from ..formula.expansion import expanded
from ..formula.expression import Expression, Operator, combined
from ..formula.notation import Style
from .tokens import LETTER, Excerpt, Token, tokens

_STARTS_OPERAND = frozenset({"name", "quoted", "true", "false", "not", "open"})
_PARTNERS = (("&", "|"), ("&&", "||"), ("*", "+"), ("∧", "∨"), ("and", "or"), ("AND", "OR"))


def read_formula(
    source: Excerpt, options: Options, line_is_term: bool = False, whole_input: bool = True
) -> Case:
    """With `line_is_term`, a line break between two operands means OR."""
    parser = _Parser(source, options, line_is_term)
    expression = parser.parse()
    if whole_input:
        options.notes.extend(_doubts(parser.tokens, options))
    return Case(expanded(expression, options), _written=expression, _style=parser.style())


@dataclass
class _Bracket:
    """An open bracket, or the whole text: the products so far, and the factors of the next."""

    offset: int
    positive: bool
    products: list[Expression] = field(default_factory=list)
    factors: list[Expression] = field(default_factory=list)

    def operator(self, written: Operator) -> Operator:
        return written if self.positive else "or" if written == "and" else "and"

    def end_product(self) -> None:
        self.products.append(combined(self.operator("and"), self.factors))
        self.factors = []

    def close(self) -> Expression:
        self.end_product()
        return combined(self.operator("or"), self.products)


class _Parser:
    def __init__(self, source: Excerpt, options: Options, line_is_term: bool) -> None:
        self.tokens = list(tokens(source, options.letters))
        self._source, self._options, self._line_is_term = source, options, line_is_term
        self._spelling = {k: text for k, text, _ in reversed(self.tokens) if k in ("and", "or")}
        self._has_words = any(k in ("and", "or") and text.isalpha() for k, text, _ in self.tokens)
        self._brackets = [_Bracket(0, positive=True)]
        self._polarity: dict[str, bool] = {}

    def parse(self) -> Expression:
        error = self._source.error
        previous: Token = ("start", "", 0)
        wants_operand, negated = True, False
        for token in self.tokens:
            kind, text, offset = token
            if kind in _STARTS_OPERAND:
                if not wants_operand:
                    self._adjacent(previous, token)
                if kind != "not":
                    self._operand(token, self._brackets[-1].positive != negated)
                negated = kind == "not" and not negated
                wants_operand = kind in ("not", "open")
            elif wants_operand:
                if (previous[0], kind) == ("open", "close"):
                    raise error(previous[2], "the brackets are empty")
                raise error(offset, f"expected a name, not {text!r}")
            elif kind == "close":
                if len(self._brackets) == 1:
                    raise error(offset, "this bracket closes nothing")
                inside = self._brackets.pop().close()
                self._brackets[-1].factors.append(inside)
            else:
                if kind == "or":
                    self._brackets[-1].end_product()
                wants_operand = True
            previous = token
        if not self.tokens:
            raise error(0, "there is no formula here")
        if wants_operand:
            raise error(previous[2], f"a name must follow {previous[1]!r}")
        if len(self._brackets) > 1:
            raise error(self._brackets[-1].offset, "this bracket is never closed")
        return self._brackets[0].close()

    def _operand(self, token: Token, positive: bool) -> None:
        kind, text, offset = token
        if kind == "open":
            if len(self._brackets) > self._options.max_depth:
                raise self._source.error(
                    offset,
                    f"brackets nest deeper than the limit of {self._options.max_depth:,}; "
                    "--max-depth raises it",
                )
            self._brackets.append(_Bracket(offset, positive))
        elif kind in ("true", "false"):
            value = (kind == "true") == positive
            self._brackets[-1].factors.append(combined("and" if value else "or", ()))
        elif self._polarity.setdefault(text, positive) != positive:
            raise self._source.error(offset, both_ways(text))
        else:
            self._brackets[-1].factors.append(text if positive else "~" + text)

    def _adjacent(self, previous: Token, token: Token) -> None:
        """Two operands with no operator between them."""
        _, text, offset = token
        between = self._source.text[previous[2] : offset]
        if len(self._brackets) == 1 and "\n" in between:
            if not self._line_is_term:
                raise self._source.error(
                    offset,
                    "no operator joins this line to the one before; write one, "
                    "or pass --format formula-lines to join the lines by OR",
                )
            self._brackets[-1].end_product()
        elif self._has_words:
            raise self._source.error(offset, f"expected 'and' or 'or' before {text!r}")
        elif "\t" in between and "\n" not in between:
            raise self._source.error(
                offset, "a tab is no operator; a table has two columns, id and rule"
            )
        else:
            self._spelling.setdefault("and", "")

    def style(self) -> Style:
        """The operators as this text spells them, and their usual partners where it has none."""
        seen = self._spelling
        usual = next((pair for pair in _PARTNERS if set(pair) & set(seen.values())), _PARTNERS[0])
        conjunction, disjunction = seen.get("and", usual[0]), seen.get("or", usual[1])
        return Style(f" {conjunction} " if conjunction else " ", f" {disjunction} ")


def _doubts(found: list[Token], options: Options) -> Iterator[str]:
    """Ways in which a text that was read without error may not mean what its writer thinks."""
    if not options.letters and (example := _run_together(found)):
        yield f"{example!r} was read as one name; for the paper's notation pass --letters"
    numbers = {text for kind, text, _ in found if kind == "name" and text[0].isdigit()}
    if numbers and numbers <= {"0", "1"}:
        yield "0 and 1 are read as names; the constants are true and false"
    if len(found) == 1 and found[0][0] == "quoted" and " " in found[0][1]:
        yield "the whole input is in quotes, so it was read as one name"


def _run_together(found: list[Token]) -> str | None:
    """A name that looks like several of the paper's letters, if the whole text looks like that."""
    if any(
        kind in ("and", "quoted") or (kind == "or" and text.isalpha()) for kind, text, _ in found
    ):
        return None
    words = {text: LETTER.findall(text) for kind, text, _ in found if kind == "name"}
    if any("".join(ls) != word or len(set(ls)) < len(ls) for word, ls in words.items()):
        return None
    used = [letter for letters in words.values() for letter in letters]
    runs = [word for word, letters in words.items() if len(letters) > 1]
    return runs[0] if runs and len(set(used)) < len(used) else None
