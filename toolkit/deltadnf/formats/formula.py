"""Formula text, such as `x & (a | b)`, or several lines that each define a gate."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ..formula.case import Case
from ..formula.circuit import Circuit
from ..formula.notation import Style
from ..support.errors import InputError
from .draft import Draft, nested
from .formula_doubts import Gap, doubts
from .options import Options
from .polynomial_text import read_polynomial
from .tokens import LABEL, Excerpt, Token, tokens

_NAMES = ("name", "quoted")
_STARTS_OPERAND = frozenset({*_NAMES, "true", "false", "not", "open", "list"})
_PARTNERS = (
    ("&", "|"),
    ("&&", "||"),
    ("*", "+"),
    ("∧", "∨"),
    ("and", "or"),
    ("AND", "OR"),
    (r"\land", r"\lor"),
    (r"\wedge", r"\vee"),
)
_MATH = re.compile(r"(?s)\s*(\$\$?|\\[\[(])(?P<inside>[^$]*?)(\$\$?|\\[\])])\s*")
_COMMENTS = re.compile(r"\A(?:\s*+(?:#|//|%).*)*+")
_WHOLE_NUMBER = re.compile("[0-9]{1,1000}")


def read_formula(
    source: Excerpt, options: Options, line_is_term: bool = False, whole_input: bool = True
) -> Case:
    """With `line_is_term`, a line break between two operands means OR."""
    source = _without_wrapping(source, options) if whole_input else source
    if options.polynomial:
        return read_polynomial(source, options, line_is_term, whole_input)
    found = list(with_lists(list(tokens(source, options))))
    parser = _Parser(source, options, found, line_is_term)
    circuit = parser.draft.circuit(parser.top(whole_input))
    plain = all(kind not in ("list", "equals") for kind, _, _ in found)
    terms = circuit.as_terms() if plain else None
    notes = () if options.as_is else doubts(source, found, parser.gaps, options, whole_input)
    formula = nested(circuit, options) if terms is None else terms
    negation = next((text for kind, text, _ in found if kind == "not" and "{" not in text), "~")
    return Case(formula, notes=tuple(notes), _style=parser.style(), _negation=negation)


def _without_wrapping(source: Excerpt, options: Options) -> Excerpt:
    """The text with blanks in place of a label before it and of LaTeX's dollars round it."""
    text = source.text
    if math := _MATH.fullmatch(text):
        text = " " * math.start("inside") + math["inside"]
    start = len(text) - len(_COMMENTS.sub("", text, count=1))
    if (label := LABEL.match(text, start)) and "\n" not in label["label"]:
        options.remarks.append(f"{label['label']!r} is its label")
        text = text[:start] + re.sub(".", " ", label[0]) + text[label.end() :]
    return replace(source, text=text)


def circuit_in(source: Excerpt, options: Options) -> Circuit:
    """The gates as they are written, with no label, no doubts and no demand to be unate."""
    parser = _Parser(source, options, list(with_lists(list(tokens(source, options)))), False)
    return parser.draft.as_written(parser.top(True))


def with_lists(found: list[Token]) -> Iterator[Token]:
    """The tokens, with one `list` for each `And(`, `Or(` or `2 of (`, and one for each weight."""
    i, previous, in_threshold = 0, ("start", "", 0), [False]
    while i < len(found):
        token, step = found[i], 1
        kind, text, offset = token
        after_operand = previous[0] in (*_NAMES, "true", "false", "close")
        if kind in ("and", "or") and found[i + 1 : i + 2] == [("open", "(", offset + len(text))]:
            doubled = previous[0] in ("and", "or") and previous[1].isalpha()
            if text.isalpha() and not after_operand and not doubled:
                token, step = ("list", kind, offset), 2
        elif kind == "name" and i + 2 < len(found) and found[i + 1][0] == "name":
            word, then = found[i + 1][1], found[i + 2][0]
            if then == "open" and word.lower() == "of" and _WHOLE_NUMBER.fullmatch(text):
                token, step = ("list", text, offset), 3
            elif text == "weight" and in_threshold[-1] and after_operand:
                if then in ("comma", "close") and _WHOLE_NUMBER.fullmatch(word):
                    token, step = ("weight", word, offset), 2
                else:
                    token = "stray", text, offset
        if token[0] in ("open", "list"):
            in_threshold.append(step == 3)
        elif kind == "close" and len(in_threshold) > 1:
            in_threshold.pop()
        yield (previous := token)
        i += step


def _definitions(source: Excerpt, found: list[Token]) -> list[tuple[Token, list[Token]]]:
    """Each gate's name and the tokens of its formula; or nothing, if the text is one formula."""
    starts = [i - 1 for i, (kind, _, _) in enumerate(found) if kind == "equals"]
    for i in starts:
        begins_line = i <= 0 or "\n" in source.text[found[i - 1][2] : found[i][2]]
        if i < 0 or found[i][0] not in _NAMES or not (begins_line or found[i - 1][0] == "end"):
            raise source.error(found[i + 1][2], "'=' must follow a gate's name that starts a line")
    if starts and starts[0] > 0:
        raise source.error(found[0][2], "among named gates, every formula needs a name and '='")
    return [(found[i], found[i + 2 : end]) for i, end in pairwise([*starts, len(found)])]


@dataclass
class _Bracket:
    """An open bracket, or the whole text: the products so far, and the factors of the next."""

    offset: int
    negated: bool = False
    under_not: bool = False
    head: str | None = None  # of a list: 'and', 'or' or a quota
    items: list[int] = field(default_factory=list)
    weights: dict[int, int] = field(default_factory=dict)
    products: list[int] = field(default_factory=list)
    factors: list[int] = field(default_factory=list)

    def end_product(self, draft: Draft) -> None:
        self.products.append(draft.all_of(self.factors))
        self.factors = []

    def end_item(self, draft: Draft) -> None:
        self.end_product(draft)
        self.items.append(draft.any_of(self.products))
        self.products = []

    def close(self, draft: Draft, source: Excerpt) -> int:
        self.end_item(draft)
        if self.head in (None, "and", "or"):
            node = draft.any_of(self.items) if self.head == "or" else draft.all_of(self.items)
        else:
            weights = [self.weights.get(i, 1) for i in range(len(self.items))]
            if sum(weights) < int(self.head):
                raise source.error(self.offset, f"all of this list does not reach {self.head}")
            node = draft.at_least(int(self.head), self.items, weights, source.place(self.offset))
        return ~node if self.negated else node


class _Parser:
    def __init__(
        self,
        source: Excerpt,
        options: Options,
        found: list[Token],
        line_is_term: bool,
    ) -> None:
        self.draft, self.gaps = Draft(options), list[Gap]()
        self._source, self._options, self._line_is_term = source, options, line_is_term
        self._tokens, self._gates = found, set[str]()
        self._spelling = {k: text for k, text, _ in reversed(found) if k in ("and", "or")}
        self._has_words = any(
            k in ("and", "or") and text.isalpha()
            for k, text, _ in found
            if text not in (options.and_sign, options.or_sign)
        )
        self._brackets: list[_Bracket] = []

    def top(self, may_define: bool) -> int:
        """The node of the whole text."""
        definitions = _definitions(self._source, self._tokens) if may_define else []
        self._gates = {name for (_, name, _), _ in definitions}
        for (_, name, offset), body in definitions:
            self.draft.define(name, self._parse(body, offset), self._source.place(offset))
        if not definitions and self._options.output is not None:
            raise InputError("--select or --output chooses a named gate; this formula has none")
        return self.draft.top() if definitions else self._parse(self._tokens)

    def _parse(self, found: list[Token], start: int = 0) -> int:
        """The node of one formula."""
        error, self._brackets = self._source.error, [_Bracket(start)]
        previous: Token = ("start", "", start)
        wants_operand, negated = True, False
        for token in found:
            (kind, text, offset), bracket = token, self._brackets[-1]
            if kind in ("comma", "end") and not (kind == "comma" and bracket.head):
                if self._source.only_separators_follow(offset) or token is found[-1]:
                    continue
                raise error(offset, f"unexpected {text!r}")
            if kind in _STARTS_OPERAND:
                if not wants_operand:
                    self._adjacent(previous, token)
                if kind != "not":
                    self._operand(token, negated)
                negated = kind == "not" and not negated
                wants_operand = kind in ("not", "open", "list")
            elif kind == "weight":
                bracket.weights[len(bracket.items)] = int(text)
            elif kind == "stray":
                raise error(offset, "a weight is a whole number, and ends its item of the list")
            elif wants_operand or kind == "equals":
                if previous[0] in ("open", "list") and kind == "close":
                    raise error(previous[2], "the brackets are empty")
                raise error(offset, f"expected a name, not {text!r}")
            elif kind == "close":
                if len(self._brackets) == 1:
                    raise error(offset, "this bracket closes nothing")
                inside = self._brackets.pop().close(self.draft, self._source)
                self._brackets[-1].factors.append(inside)
            else:
                if kind != "and":
                    (bracket.end_product if kind == "or" else bracket.end_item)(self.draft)
                wants_operand = True
            previous = token
        if previous[0] == "start":
            raise error(start, "there is no formula here")
        if wants_operand:
            raise error(previous[2], f"a name must follow {previous[1]!r}")
        if len(self._brackets) > 1:
            raise error(self._brackets[-1].offset, "this bracket is never closed")
        return self._brackets[0].close(self.draft, self._source)

    def _operand(self, token: Token, negated: bool) -> None:
        kind, text, offset = token
        if kind in ("open", "list"):
            if len(self._brackets) > self._options.max_depth:
                raise self._source.error(
                    offset,
                    f"brackets nest deeper than the limit of {self._options.max_depth:,}; "
                    "--max-depth raises it",
                )
            under_not, head = negated or self._brackets[-1].under_not, kind == "list" and text
            self._brackets.append(_Bracket(offset, negated, under_not, head or None))
            return
        if kind in ("true", "false"):
            node = self.draft.constant((kind == "true") != negated)
        elif text in self._gates:
            node = self.draft.reference(text, self._source.place(offset))
        else:
            under_not = negated or self._brackets[-1].under_not
            node = self.draft.variable(text, self._source.place(offset) if under_not else "")
        self._brackets[-1].factors.append(~node if negated and kind in _NAMES else node)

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
            self._brackets[-1].end_product(self.draft)
        elif self._has_words:
            raise self._source.error(offset, f"expected 'and' or 'or' before {text!r}")
        elif "\t" in between and "\n" not in between:
            raise self._source.error(
                offset, "a tab is no operator; for a table, --rule-column names the rules"
            )
        else:
            self._spelling.setdefault("and", "")
            self.gaps.append((previous, token))

    def style(self) -> Style:
        """The operators as this text spells them, and their usual partners where it has none."""
        odd = (self._options.and_sign, self._options.or_sign)  # they would not read back
        seen = {kind: text for kind, text in self._spelling.items() if text not in odd}
        usual = next((pair for pair in _PARTNERS if set(pair) & set(seen.values())), _PARTNERS[0])
        conjunction, disjunction = seen.get("and", usual[0]), seen.get("or", usual[1])
        return Style(f" {conjunction} " if conjunction else " ", f" {disjunction} ")
