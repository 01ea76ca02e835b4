"""From tokens to gates. Formula text and the rules of other tools differ only in their tokens."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from ...formula.notation import Style
from ...support.errors import InputError
from ..draft import Draft
from ..options import Options
from .limits import within_limits
from .tokens import NAMES, STARTS_OPERAND, Excerpt, Gap, Token

# A higher level binds tighter. Only cobrapy has the two highest.
_LEVELS = {"or": 0, "and": 1, "tight or": 2, "tight and": 3}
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
    starts = [i - 1 for i, (kind, _, _) in enumerate(found) if kind == "equals"]
    for i in starts:
        begins_line = i <= 0 or "\n" in source.text[found[i - 1][2] : found[i][2]]
        if i < 0 or found[i][0] not in NAMES or not (begins_line or found[i - 1][0] == "end"):
            raise source.error(found[i + 1][2], "'=' must follow a gate's name that starts a line")
    if starts and starts[0] > 0:
        raise source.error(found[0][2], "among named gates, every formula needs a name and '='")
    return [(found[i], found[i + 2 : end]) for i, end in pairwise([*starts, len(found)])]


@dataclass
class _Bracket:
    """An open bracket, or the whole text: the operands that wait at each level."""

    offset: int
    waiting: list[list[int]]
    negated: bool = False
    under_not: bool = False
    head: str | None = None  # of a list: 'and', 'or' or a quota
    items: list[int] = field(default_factory=list)
    weights: dict[int, int] = field(default_factory=dict)

    def join_above(self, level: int, draft: Draft) -> None:
        """An operator of this level has come, or with -1 the end of an item."""
        for higher in range(len(self.waiting) - 1, level, -1):
            node = (draft.all_of if higher % 2 else draft.any_of)(self.waiting[higher])
            self.waiting[higher] = []
            (self.waiting[higher - 1] if higher else self.items).append(node)

    def close(self, draft: Draft, source: Excerpt) -> int:
        self.join_above(-1, draft)
        if self.head in (None, "and", "or"):
            node = draft.any_of(self.items) if self.head == "or" else draft.all_of(self.items)
        else:
            weights = [self.weights.get(i, 1) for i in range(len(self.items))]
            if sum(weights) < int(self.head):
                raise source.error(self.offset, f"all of this list does not reach {self.head}")
            node = draft.at_least(int(self.head), self.items, weights, source.place(self.offset))
        return ~node if self.negated else node


class Parser:
    def __init__(
        self,
        source: Excerpt,
        options: Options,
        tokens: Iterable[Token],
        line_is_term: bool = False,
    ) -> None:
        found = list(within_limits(tokens, source, options))
        self.draft, self.gaps = Draft(options), list[Gap]()
        self._source, self._options, self._line_is_term = source, options, line_is_term
        self.tokens = found
        self._gates = set[str]()
        spelling = {kind: text for kind, text, _ in reversed(found) if kind in _LEVELS}
        self._levels = range(1 + max([_LEVELS["and"], *map(_LEVELS.__getitem__, spelling)]))
        self._spelling = {kind.removeprefix("tight "): text for kind, text in spelling.items()}
        self._has_words = any(
            k in ("and", "or") and text.isalpha()
            for k, text, _ in found
            if text not in (options.and_sign, options.or_sign)
        )
        self._brackets: list[_Bracket] = []

    def defines_gates(self) -> bool:
        """Put the named gates into the draft, if the text is a list of those."""
        definitions = _definitions(self._source, self.tokens)
        self._gates = {name for (_, name, _), _ in definitions}
        for (_, name, offset), body in definitions:
            self.draft.define(name, self._parse(body, offset), self._source.place(offset))
        return bool(definitions)

    def expression(self) -> int:
        """The node of a text that is one formula."""
        if self._options.output is not None:
            raise InputError("--select or --output chooses a named gate; this formula has none")
        return self._parse(self.tokens)

    def _parse(self, found: list[Token], start: int = 0) -> int:
        """The node of one formula."""
        error, self._brackets = self._source.error, [_Bracket(start, [[] for _ in self._levels])]
        previous: Token = ("start", "", start)
        wants_operand, negated = True, False
        for token in found:
            (kind, text, offset), bracket = token, self._brackets[-1]
            if kind in ("comma", "end") and not (kind == "comma" and bracket.head):
                if self._source.only_separators_follow(offset) or token is found[-1]:
                    continue
                raise error(offset, f"unexpected {text!r}")
            if kind in STARTS_OPERAND:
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
                self._brackets[-1].waiting[-1].append(inside)
            else:
                bracket.join_above(_LEVELS.get(kind, -1), self.draft)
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
            under_not, head = negated or self._brackets[-1].under_not, kind == "list" and text
            waiting: list[list[int]] = [[] for _ in self._levels]
            self._brackets.append(_Bracket(offset, waiting, negated, under_not, head or None))
            return
        if kind in ("true", "false"):
            node = self.draft.constant((kind == "true") != negated)
        elif text in self._gates:
            node = self.draft.reference(text, self._source.place(offset))
        else:
            under_not = negated or self._brackets[-1].under_not
            node = self.draft.variable(text, self._source.place(offset) if under_not else "")
        self._brackets[-1].waiting[-1].append(~node if negated and kind in NAMES else node)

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
            self._brackets[-1].join_above(_LEVELS["or"], self.draft)
        elif self._has_words:
            raise self._source.error(offset, f"expected 'and' or 'or' before {text!r}")
        elif "\t" in between and "\n" not in between:
            raise self._source.error(
                offset, "a tab is no operator; for a table, --rule-column names the rules"
            )
        else:
            self._spelling.setdefault("and", "")
            self.gaps.append((previous, token))

    def negation(self) -> str:
        """The sign for NOT as this text spells it."""
        signs = (text for kind, text, _ in self.tokens if kind == "not" and "{" not in text)
        return next(signs, "~")

    def style(self) -> Style:
        """The operators as this text spells them, and their usual partners where it has none."""
        odd = (self._options.and_sign, self._options.or_sign)  # they would not read back
        seen = {kind: text for kind, text in self._spelling.items() if text not in odd}
        usual = next((pair for pair in _PARTNERS if set(pair) & set(seen.values())), _PARTNERS[0])
        conjunction, disjunction = seen.get("and", usual[0]), seen.get("or", usual[1])
        return Style(f" {conjunction} " if conjunction else " ", f" {disjunction} ")
