"""A rule in the grammar of another tool, such as cobrapy or BoolNet.

A word is a name wherever an operand is due, and two operands always need an operator between them.
A spelling that only formula text has is read as it is there, with a doubt.
"""

import re
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field

from ..formula.case import Case, changed
from ..formula.notation import Style
from ..support.errors import InputError
from .doubts import Doubt
from .draft import Draft
from .drafted_case import drafted_case
from .options import Options
from .tokens import AND_SIGNS, NOT_SIGNS, OR_SIGNS, QUOTED, unquoted

_SIGNS = f"{AND_SIGNS}{OR_SIGNS}{NOT_SIGNS}(),;"
_TOKEN = rf"""{QUOTED} | '[^'\n]+' | && | \|\| | [{_SIGNS}]
    | (?!(?i:and|or|not)\() [^\W\d]\w*+\([0-9]+\) | [^\s{_SIGNS}]++"""
_PAIRS = (("&", "|"), ("and", "or"), ("AND", "OR"), ("&&", "||"), ("*", "+"), ("∧", "∨"))
_LEVELS = dict.fromkeys([*OR_SIGNS, "||", "or"], 0) | dict.fromkeys([*AND_SIGNS, "&&", "and"], 1)
_TRUTH = {"true": True, "false": False, "⊤": True, "⊥": False}


@dataclass(frozen=True)
class Grammar:
    """An operator of a higher level binds tighter. Even levels are OR, and odd levels are AND.

    `name` matches a name, and `list_start` the start of a list such as `all(`, with its bracket.
    """

    tool: str
    levels: Mapping[str, int]
    name: str
    negation: str = ""
    constants: Mapping[str, bool] = field(default_factory=dict)
    list_start: str = "(?!)"


@dataclass
class _Bracket:
    """An open bracket, or the whole rule, with the operands that wait at each level."""

    start: str
    place: str
    negated: bool
    items: list[int] = field(default_factory=list)
    waiting: list[list[int]] = field(default_factory=lambda: [[], [], [], []])

    def join_above(self, level: int, draft: Draft) -> None:
        for higher in range(len(self.waiting) - 1, level, -1):
            node = (draft.all_of if higher % 2 else draft.any_of)(self.waiting[higher])
            self.waiting[higher] = []
            (self.waiting[higher - 1] if higher else self.items).append(node)

    def closed(self, draft: Draft) -> int:
        self.join_above(-1, draft)
        if quota := re.match("[0-9]+", self.start):
            if int(quota[0]) > len(self.items):
                raise InputError(f"{self.place}: all of this list does not reach {quota[0]}")
            node = draft.at_least(int(quota[0]), self.items, place=self.place)
        else:
            is_any = self.start.lower().startswith("any")
            node = (draft.any_of if is_any else draft.all_of)(self.items)
        return ~node if self.negated else node


@dataclass(frozen=True)
class Rules:
    """The reader of one file's rules. What the file `declares` is a name, however odd it looks.

    `shown` gives the name that a word stands for.
    """

    grammar: Grammar
    declares: Set[str]
    options: Options
    shown: Callable[[str], str] = str

    def read(self, rule: str, place: str, column: int = 1) -> Case:
        """The rule starts in that column of the place."""
        found = re.finditer(f"(?x)(?P<list>{self.grammar.list_start}) | {_TOKEN}", rule)
        tokens = [_Token(m[0], f"{place}, column {column + m.start()}", m["list"]) for m in found]
        if not tokens:
            raise InputError(f"{place}: there is no rule here")
        return _Parser(self).case(tokens)


@dataclass(frozen=True)
class _Token:
    text: str
    place: str
    list_start: str | None = None

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.place}: {problem}")


class _Parser:
    def __init__(self, rules: Rules) -> None:
        self._rules, self._grammar, self._draft = rules, rules.grammar, Draft(rules.options)
        self._brackets = [_Bracket("", "", False)]
        self._negated = False  # whether the operand that is due is
        self._spelling: dict[str, str] = {}
        self._doubts: list[Doubt] = []

    def case(self, tokens: list[_Token]) -> Case:
        wants_operand = True
        for token, following in zip(tokens, [*(t.text for t in tokens[1:]), ")"], strict=True):
            if wants_operand:
                wants_operand = self._take_prefix(token, following)
                if not wants_operand:
                    node = self._operand(token)
                    self._brackets[-1].waiting[-1].append(~node if self._negated else node)
                    self._negated = False
            else:
                self._take_operator(token)
                wants_operand = token.text != ")"
        if wants_operand:
            raise tokens[-1].error(f"a name must follow {tokens[-1].text!r}")
        if len(self._brackets) > 1:
            raise InputError(f"{self._brackets[-1].place}: this bracket is never closed")
        top, options = self._brackets[0].closed(self._draft), self._rules.options
        return changed(
            drafted_case(self._draft, top, options),
            notes=() if options.as_is else tuple(self._doubts[:1]),
            _style=self._style(),
            _negation=self._spelling.get("NOT", "~"),
        )

    def _take_prefix(self, token: _Token, following: str) -> bool:
        """Whether the token opens a bracket or negates, so that an operand is still due."""
        text, limit = token.text, self._rules.options.max_depth
        if text == "(" or token.list_start:
            if len(self._brackets) > limit:
                raise token.error(
                    f"brackets nest deeper than the limit of {limit:,}; --max-depth raises it"
                )
            self._brackets.append(_Bracket(text, token.place, self._negated))
            self._negated = False
            return True
        operand_follows = following not in (")", ",") and following.lower() not in _LEVELS
        is_word = text.lower() == "not" and operand_follows and text not in self._rules.declares
        if is_word or text in set(NOT_SIGNS):
            self._spell(token, "NOT", is_own=text == self._grammar.negation)
            self._negated = not self._negated
            return True
        return False

    def _operand(self, token: _Token) -> int:
        text, grammar = token.text, self._grammar
        name = self._rules.shown(text)
        if text in grammar.constants:
            return self._draft.constant(grammar.constants[text])
        if name not in self._rules.declares:
            if grammar.constants and text.lower() in _TRUTH:
                self._doubt(token, "a constant")
                return self._draft.constant(_TRUTH[text.lower()])
            if text in grammar.levels or not any(map(str.isalnum, text)):
                raise token.error(f"expected a name, not {text!r}")
            if re.fullmatch(f"{QUOTED}|'.+'", text):
                name = unquoted(text)
                self._doubt(token, f"the name {name!r}")
            elif not re.fullmatch(grammar.name, text):
                self._doubt(token, "one name")
        return self._draft.variable(name, token.place)

    def _take_operator(self, token: _Token) -> None:
        text, bracket, own = token.text, self._brackets[-1], self._grammar.levels
        if text == ")":
            if len(self._brackets) == 1:
                raise token.error("this bracket closes nothing")
            self._brackets.pop()
            self._brackets[-1].waiting[-1].append(bracket.closed(self._draft))
        elif text == "," and bracket.start not in ("", "("):
            bracket.join_above(-1, self._draft)
        elif (level := own.get(text, _LEVELS.get(text.lower()))) is not None:
            self._spell(token, "AND" if level % 2 else "OR", is_own=text in own)
            bracket.join_above(level, self._draft)
        else:
            first, second = (repr(sign) if sign.isalpha() else sign for sign in list(own)[:2])
            raise token.error(f"expected {first} or {second} before {text!r}")

    def _spell(self, token: _Token, meaning: str, is_own: bool) -> None:
        self._spelling.setdefault(meaning, token.text)
        if not is_own:
            self._doubt(token, meaning)

    def _doubt(self, token: _Token, reading: str) -> None:
        problem = f"{self._grammar.tool} has no {token.text!r}, which was read as {reading}"
        remedy = "correct the rule"
        self._doubts.append(Doubt(token.place, problem, "it means something else", remedy=remedy))

    def _style(self) -> Style:
        """The operators as this rule spells them, and their usual partners where it has none."""
        seen = self._spelling
        usual = next((pair for pair in _PAIRS if set(pair) & set(seen.values())), _PAIRS[0])
        return Style(f" {seen.get('AND', usual[0])} ", f" {seen.get('OR', usual[1])} ")
