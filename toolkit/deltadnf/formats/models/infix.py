"""A rule in the grammar of another tool, such as cobrapy or BoolNet.

A word is a name wherever an operand is due, and two operands always need an operator between them.
A spelling that only formula text has is read as it is there, with a doubt.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass, field
from itertools import islice, tee, zip_longest

from ...formula.case import Case, changed
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from ..text.parser import Parser
from ..text.tokens import AND_SIGNS, NOT_SIGNS, OR_SIGNS, QUOTED, Excerpt, Token, unquoted

_SIGNS = f"{AND_SIGNS}{OR_SIGNS}{NOT_SIGNS}(),;"
_TOKEN = rf"""{QUOTED} | '[^'\n]+' | && | \|\| | [{_SIGNS}]
    | (?!(?i:and|or|not)\() [^\W\d]\w*+\([0-9]+\) | [^\s{_SIGNS}]++"""
_KINDS = {
    **dict.fromkeys([*OR_SIGNS, "||", "or"], "or"),
    **dict.fromkeys([*AND_SIGNS, "&&", "and"], "and"),
}
_CONSTANTS = {"true": "true", "false": "false", "⊤": "true", "⊥": "false"}


@dataclass(frozen=True)
class Grammar:
    """The tool's `operators` and `constants`, each with its kind of token.

    `name` matches a name, and `list_start` the start of a list such as `all(`, with its bracket.
    """

    tool: str
    operators: Mapping[str, str]
    name: str
    negation: str = ""
    constants: Mapping[str, str] = field(default_factory=dict)
    list_start: str = "(?!)"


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
        source = _InPlace(rule, column=column, where=place)
        lexer = _Lexer(self, source)
        parser = Parser(source, self.options, lexer.tokens())
        if not parser.tokens:
            raise InputError("there is no rule here", place=place)
        return changed(
            parser.draft.case(parser.expression()),
            notes=() if self.options.as_is else tuple(lexer.doubts[:1]),
            _style=parser.style(),
            _negation=parser.negation(),
        )


@dataclass(frozen=True)
class _InPlace(Excerpt):
    """A rule that is found by its reaction or its key, and not by a line alone."""

    where: str = ""

    def place(self, offset: int) -> str:
        return f"{self.where}, column {self.column + offset}"


class _Lexer:
    def __init__(self, rules: Rules, source: Excerpt) -> None:
        self._rules = rules
        self._grammar = rules.grammar
        self._source = source
        self.doubts: list[Doubt] = []

    def tokens(self) -> Iterator[Token]:
        pattern = f"(?x)(?P<list>{self._grammar.list_start}) | {_TOKEN}"
        words, ahead = tee(re.finditer(pattern, self._source.text))
        wants_operand = True
        opened = ["open"]  # the kind of each bracket that is open, after that of the whole rule
        for word, after in zip_longest(words, islice(ahead, 1, None)):
            following = after[0] if after else ")"
            if wants_operand:
                kind, text = self._prefix(word, following) or self._operand(word)
                wants_operand = kind in ("open", "list", "not")
            else:
                kind = self._operator(word, in_list=opened[-1] == "list")
                text = word[0]
                wants_operand = kind != "close"
            if kind in ("open", "list"):
                opened.append(kind)
            elif kind == "close" and len(opened) > 1:
                opened.pop()
            yield kind, text, word.start()

    def _prefix(self, word: re.Match[str], following: str) -> tuple[str, str] | None:
        """The kind and text of a word that opens a bracket or negates."""
        text = word[0]
        if text == "(":
            return "open", text
        if word["list"]:
            quota = re.match("[0-9]+", text)
            if quota:
                return "list", quota[0]
            return "list", "or" if text.lower().startswith("any") else "and"
        operand_follows = following not in (")", ",") and following.lower() not in _KINDS
        is_word_for_not = text.lower() == "not" and text not in self._rules.declares
        negates = text in set(NOT_SIGNS) or (is_word_for_not and operand_follows)
        if not negates:
            return None
        if text != self._grammar.negation:
            self._doubt(word, "NOT")
        return "not", text

    def _operand(self, word: re.Match[str]) -> tuple[str, str]:
        text = word[0]
        grammar = self._grammar
        name = self._rules.shown(text)
        if text in grammar.constants:
            return grammar.constants[text], text
        if name not in self._rules.declares:
            if grammar.constants and text.lower() in _CONSTANTS:
                self._doubt(word, "a constant")
                return _CONSTANTS[text.lower()], text
            if text in grammar.operators or not any(map(str.isalnum, text)):
                raise self._source.error(word.start(), f"expected a name, not {text!r}")
            if re.fullmatch(f"{QUOTED}|'.+'", text):
                name = unquoted(text)
                self._doubt(word, f"the name {name!r}")
            elif not re.fullmatch(grammar.name, text):
                self._doubt(word, "one name")
        return "name", name

    def _operator(self, word: re.Match[str], in_list: bool) -> str:
        text = word[0]
        own = self._grammar.operators
        if text in own:
            return own[text]
        if text == ")":
            return "close"
        if text == "," and in_list:
            return "comma"
        kind = _KINDS.get(text.lower())
        if kind:
            self._doubt(word, kind.upper())
            return kind
        first, second = (repr(sign) if sign.isalpha() else sign for sign in list(own)[:2])
        raise self._source.error(word.start(), f"expected {first} or {second} before {text!r}")

    def _doubt(self, word: re.Match[str], reading: str) -> None:
        problem = f"{self._grammar.tool} has no {word[0]!r}, which was read as {reading}"
        place = self._source.place(word.start())
        other = "it means something else"
        self.doubts.append(Doubt(place, problem, other, remedy="correct the rule"))
