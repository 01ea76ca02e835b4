"""From tokens to gates. Formula text and the rules of other tools differ only in their tokens."""

from collections.abc import Iterable, Set
from dataclasses import dataclass, field
from itertools import pairwise

from ...formula.notation import Style
from ...support.errors import InputError
from ..draft import Draft
from ..options import Options
from .limits import within_limits
from .syntax import OPENS_BRACKET, InfixReader
from .tokens import NAMES, Excerpt, Gap, Token

# A higher level binds tighter. Only cobrapy has the two highest.
_LEVELS = {"or": 0, "and": 1, "tight or": 2, "tight and": 3}
_END_OF_ITEM = -1  # the level of a comma or a closing bracket, which binds least

# The signs for AND and OR that usually go together.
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


def _definitions(source: Excerpt, found: list[Token]) -> list[tuple[Token, list[Token]]]:
    """Each gate's name and the tokens of its formula; or nothing, if the text is one formula."""
    signs = [i for i, (kind, _, _) in enumerate(found) if kind == "equals"]
    for i in signs:
        if i == 0 or not _is_a_name_that_starts_a_line(source, found, i - 1):
            _, _, offset = found[i]
            raise source.error(offset, "'=' must follow a gate's name that starts a line")
    starts = [i - 1 for i in signs]
    if starts and starts[0] > 0:
        _, _, offset = found[0]
        raise source.error(offset, "among named gates, every formula needs a name and '='")
    return [(found[i], found[i + 2 : end]) for i, end in pairwise([*starts, len(found)])]


def _is_a_name_that_starts_a_line(source: Excerpt, found: list[Token], i: int) -> bool:
    """A semicolon, whose kind is "end", counts as the end of a line."""
    kind, _, offset = found[i]
    if kind not in NAMES:
        return False
    if i == 0:
        return True
    kind_before, _, offset_before = found[i - 1]
    return kind_before == "end" or "\n" in source.text[offset_before:offset]


@dataclass
class _Bracket:
    """An open bracket, or the whole text: the operands that wait at each level.

    A new operand waits at the highest level. A list, such as `2 of (a, b, c)`, has several `items`,
    and any other bracket has one.
    """

    offset: int
    waiting: list[list[int]]
    negated: bool = False  # a NOT stands just before this bracket
    under_not: bool = False  # this bracket is negated, or one round it is
    head: str | None = None  # of a list: 'and', 'or' or a quota
    items: list[int] = field(default_factory=list)
    weights: dict[int, int] = field(default_factory=dict)  # by the place of the item

    def add(self, node: int) -> None:
        self.waiting[-1].append(node)

    def join_above(self, level: int, draft: Draft) -> None:
        """An operator of this level has come, so all that binds tighter is complete."""
        for higher in range(len(self.waiting) - 1, level, -1):
            is_and = higher in (_LEVELS["and"], _LEVELS["tight and"])
            operands = self.waiting[higher]
            node = draft.all_of(operands) if is_and else draft.any_of(operands)
            self.waiting[higher] = []
            if higher == 0:
                self.items.append(node)
            else:
                self.waiting[higher - 1].append(node)

    def close(self, draft: Draft, source: Excerpt) -> int:
        self.join_above(_END_OF_ITEM, draft)
        if self.head is None or self.head == "and":
            node = draft.all_of(self.items)
        elif self.head == "or":
            node = draft.any_of(self.items)
        else:
            quota = int(self.head)
            weights = [self.weights.get(i, 1) for i in range(len(self.items))]
            if sum(weights) < quota:
                raise source.error(self.offset, f"all of this list does not reach {self.head}")
            node = draft.at_least(quota, self.items, weights, source.place(self.offset))
        return ~node if self.negated else node


@dataclass(frozen=True)
class _Dialect:
    """What holds for every formula of one text."""

    highest_level: int
    has_words: bool  # it spells out 'and' or 'or', so a space is no operator in it
    line_is_term: bool


def _is_a_word_operator(token: Token, options: Options) -> bool:
    kind, text, _ = token
    is_a_chosen_sign = text in (options.and_sign, options.or_sign)
    return kind in ("and", "or") and text.isalpha() and not is_a_chosen_sign


class _FormulaReader(InfixReader):
    """Puts the gates of one formula into a draft."""

    def __init__(
        self, source: Excerpt, start: int, dialect: _Dialect, draft: Draft, gate_names: Set[str]
    ) -> None:
        super().__init__(source, start)
        self.gaps: list[Gap] = []
        self._dialect = dialect
        self._draft = draft
        self._gate_names = gate_names
        self._brackets = [_Bracket(start, self._nothing_waiting())]
        self._negated = False  # an odd number of NOTs stands before the next operand

    def read(self, found: list[Token]) -> int:
        """The node of the formula."""
        for token in found:
            kind, text, offset = token
            bracket = self._brackets[-1]
            previous_kind, _, previous_offset = self._previous
            if kind == "end" or (kind == "comma" and bracket.head is None):
                is_trailing = self._source.only_separators_follow(offset) or token is found[-1]
                if not is_trailing:
                    raise self._source.error(offset, f"unexpected {text!r}")
            elif kind == "weight":
                bracket.weights[len(bracket.items)] = int(text)
                self._previous = token
            elif kind == "stray":
                problem = "a weight is a whole number, and ends its item of the list"
                raise self._source.error(offset, problem)
            elif kind == "close" and previous_kind in OPENS_BRACKET:
                raise self._source.error(previous_offset, "the brackets are empty")
            else:
                self.take(token)
        self._require_complete("formula")
        return self._brackets[0].close(self._draft, self._source)

    def _nothing_waiting(self) -> list[list[int]]:
        return [[] for _ in range(self._dialect.highest_level + 1)]

    def _operand(self, token: Token) -> None:
        kind, text, offset = token
        if kind == "not":
            self._negated = not self._negated
            return
        negated = self._negated
        self._negated = False
        bracket = self._brackets[-1]
        under_not = negated or bracket.under_not
        if kind in OPENS_BRACKET:
            head = text if kind == "list" and text else None
            self._brackets.append(
                _Bracket(offset, self._nothing_waiting(), negated, under_not, head)
            )
        elif kind in NAMES:
            node = self._node_for_name(text, offset, under_not)
            bracket.add(~node if negated else node)
        else:
            value = kind == "true"
            bracket.add(self._draft.constant(not value if negated else value))

    def _node_for_name(self, name: str, offset: int, under_not: bool) -> int:
        if name in self._gate_names:
            return self._draft.reference(name, self._source.place(offset))
        # Only a variable under a NOT needs its place, for the error if the formula is not unate.
        return self._draft.variable(name, self._source.place(offset) if under_not else "")

    def _operator(self, token: Token) -> None:
        kind, _, _ = token
        self._brackets[-1].join_above(_LEVELS.get(kind, _END_OF_ITEM), self._draft)

    def _close(self) -> None:
        inner = self._brackets.pop()
        self._brackets[-1].add(inner.close(self._draft, self._source))

    def _new_line(self, token: Token) -> None:
        if not self._dialect.line_is_term:
            raise self._lines_not_joined(token, "join the lines by OR")
        self._brackets[-1].join_above(_LEVELS["or"], self._draft)

    def _adjacent(self, previous: Token, token: Token) -> None:
        _, text, offset = token
        if self._dialect.has_words:
            raise self._source.error(offset, f"expected 'and' or 'or' before {text!r}")
        between = self._text_before(token)
        if "\t" in between and "\n" not in between:
            raise self._source.error(
                offset, "a tab is no operator; for a table, --rule-column names the rules"
            )
        self.gaps.append((previous, token))


class Parser:
    """A whole text, which is one formula or a list of named gates. Its gates go into `draft`."""

    def __init__(
        self,
        source: Excerpt,
        options: Options,
        tokens: Iterable[Token],
        line_is_term: bool = False,
    ) -> None:
        self.tokens = list(within_limits(tokens, source, options))
        self.draft = Draft(options)
        self.gaps: list[Gap] = []
        self._source = source
        self._options = options
        self._gate_names: set[str] = set()
        # Going backward leaves the first spelling of each operator.
        self._spelling = {kind: text for kind, text, _ in reversed(self.tokens) if kind in _LEVELS}
        self._dialect = _Dialect(
            highest_level=max(_LEVELS[kind] for kind in ("and", *self._spelling)),
            has_words=any(_is_a_word_operator(token, options) for token in self.tokens),
            line_is_term=line_is_term,
        )

    def defines_gates(self) -> bool:
        """Put the named gates into the draft, if the text is a list of those."""
        definitions = _definitions(self._source, self.tokens)
        self._gate_names = {name for (_, name, _), _ in definitions}
        for (_, name, offset), body in definitions:
            self.draft.define(name, self._parse(body, offset), self._source.place(offset))
        return bool(definitions)

    def expression(self) -> int:
        """The node of a text that is one formula."""
        if self._options.output is not None:
            raise InputError("--select or --output chooses a named gate; this formula has none")
        return self._parse(self.tokens, start=0)

    def _parse(self, found: list[Token], start: int) -> int:
        reader = _FormulaReader(self._source, start, self._dialect, self.draft, self._gate_names)
        node = reader.read(found)
        self.gaps += reader.gaps
        return node

    def negation(self) -> str:
        """The sign for NOT as this text spells it."""
        signs = (text for kind, text, _ in self.tokens if kind == "not" and "{" not in text)
        return next(signs, "~")

    def style(self) -> Style:
        """The operators as this text spells them, and their usual partners where it has none."""
        spelling = {kind.removeprefix("tight "): text for kind, text in self._spelling.items()}
        if self.gaps:
            spelling.setdefault("and", "")  # operands stand side by side
        # Signs that were chosen by a flag would not read back without that flag.
        chosen = (self._options.and_sign, self._options.or_sign)
        seen = {kind: text for kind, text in spelling.items() if text not in chosen}
        usual_and, usual_or = _usual_pair(set(seen.values()))
        conjunction = seen.get("and", usual_and)
        disjunction = seen.get("or", usual_or)
        return Style(f" {conjunction} " if conjunction else " ", f" {disjunction} ")


def _usual_pair(signs: Set[str]) -> tuple[str, str]:
    for pair in _PARTNERS:
        if not signs.isdisjoint(pair):
            return pair
    return _PARTNERS[0]
