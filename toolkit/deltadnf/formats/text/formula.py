"""Formula text, such as `x & (a | b)`, or several lines that each define a gate."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

from ...formula.case import BadRow, Case, changed
from ...formula.circuit import Circuit
from ..options import Options
from ..tops import as_rows
from .formula_doubts import doubts
from .parser import Parser
from .polynomial_text import read_polynomial
from .tokens import ENDS_OPERAND, LABEL, Excerpt, Token, tokens

_MATH = re.compile(r"(?s)\s*(\$\$?|\\[\[(])(?P<inside>[^$]*?)(\$\$?|\\[\])])\s*")
_LEADING_COMMENTS = re.compile(r"\A(?:\s*+(?:#|//|%).*)*+")
_WHOLE_NUMBER = re.compile("[0-9]{1,1000}")
_LONGEST_PHRASE = 3  # tokens, as in `2 of (`


def read_formula_text(text: str, options: Options) -> list[Case | BadRow]:
    return read_formula(Excerpt(text), options, line_is_term=False)


def read_formula_lines(text: str, options: Options) -> list[Case | BadRow]:
    return read_formula(Excerpt(text), options, line_is_term=True)


def read_formula(source: Excerpt, options: Options, line_is_term: bool) -> list[Case | BadRow]:
    """A whole input. With `line_is_term`, a line break between two operands means OR."""
    source = _without_wrapping(source, options)
    if options.polynomial:
        return [read_polynomial(source, options, line_is_term)]
    text = _Text(source, options, line_is_term, is_whole_input=True)
    if not text.parser.defines_gates():
        return [text.case(text.parser.expression())]
    draft = text.parser.draft
    if options.every_top:
        return as_rows(draft.tops().items(), text.case)
    return [text.case(draft.top())]


def read_rule(source: Excerpt, options: Options) -> Case:
    """The formula of one row, which has no label and names no gates."""
    if options.polynomial:
        return read_polynomial(source, options, whole_input=False)
    text = _Text(source, options, line_is_term=False, is_whole_input=False)
    return text.case(text.parser.expression())


class _Text:
    def __init__(
        self, source: Excerpt, options: Options, line_is_term: bool, is_whole_input: bool
    ) -> None:
        self._source = source
        self._options = options
        self._is_whole_input = is_whole_input
        self.parser = Parser(source, options, with_lists(tokens(source, options)), line_is_term)
        self._tokens = self.parser.tokens
        self._is_plain = all(kind not in ("list", "equals") for kind, _, _ in self._tokens)

    def case(self, top: int) -> Case:
        """The case whose formula is the node `top`. The parser must have been through the text."""
        draft = self.parser.draft
        case = draft.case(top) if self._is_plain else Case(draft.nested(top))
        return changed(case, **self._about_the_text)

    @cached_property
    def _about_the_text(self) -> dict[str, object]:
        """The fields of a case that are the same for every top of this text."""
        parser = self.parser
        return {"notes": self._doubts(), "_style": parser.style(), "_negation": parser.negation()}

    def _doubts(self) -> tuple[str, ...]:
        if self._options.as_is:
            return ()
        gaps = self.parser.gaps
        return tuple(doubts(self._source, self._tokens, gaps, self._options, self._is_whole_input))


def _without_wrapping(source: Excerpt, options: Options) -> Excerpt:
    """The text with blanks in place of a label before it and of LaTeX's dollars round it."""
    text = source.text
    math = _MATH.fullmatch(text)
    if math:
        text = " " * math.start("inside") + math["inside"]
    start = len(text) - len(_LEADING_COMMENTS.sub("", text, count=1))
    label = LABEL.match(text, start)
    if label and "\n" not in label["label"]:
        options.remarks.append(f"{label['label']!r} is its label")
        text = text[:start] + re.sub(".", " ", label[0]) + text[label.end() :]
    return replace(source, text=text)


def circuit_in(source: Excerpt, options: Options) -> Circuit:
    """The gates as they are written and named, with no doubts and no demand to be unate."""
    parser = Parser(source, options, with_lists(tokens(source, options)), line_is_term=False)
    top = parser.draft.top() if parser.defines_gates() else parser.expression()
    return parser.draft.as_written(top)


def with_lists(found: Iterable[Token]) -> Iterator[Token]:
    """The tokens, with one `list` for each `And(`, `Or(` or `2 of (`, and one for each weight."""
    rest = iter(found)
    ahead = list(islice(rest, _LONGEST_PHRASE))
    previous: Token = ("start", "", 0)
    in_threshold = [False]  # for the whole text and each open bracket, whether it is a `2 of (`
    while ahead:
        token = ahead[0]
        taken = 1  # how many of the tokens ahead this one stands for
        opens_threshold = False
        kind, text, offset = token
        after_operand = previous[0] in ENDS_OPERAND
        if kind in ("and", "or") and ahead[1:2] == [("open", "(", offset + len(text))]:
            after_word_operator = previous[0] in ("and", "or") and previous[1].isalpha()
            if text.isalpha() and not after_operand and not after_word_operator:
                token = ("list", kind, offset)
                taken = 2
        elif kind == "name" and len(ahead) > 2 and ahead[1][0] == "name":
            _, next_word, _ = ahead[1]
            third_kind, _, _ = ahead[2]
            if third_kind == "open" and next_word.lower() == "of" and _WHOLE_NUMBER.fullmatch(text):
                token = ("list", text, offset)
                taken = 3
                opens_threshold = True
            elif text == "weight" and in_threshold[-1] and after_operand:
                if third_kind in ("comma", "close") and _WHOLE_NUMBER.fullmatch(next_word):
                    token = ("weight", next_word, offset)
                    taken = 2
                else:
                    token = ("stray", text, offset)
        if token[0] in ("open", "list"):
            in_threshold.append(opens_threshold)
        elif kind == "close" and len(in_threshold) > 1:
            in_threshold.pop()
        yield token
        previous = token
        del ahead[:taken]
        ahead += islice(rest, taken)
