"""The tokens of formula text."""

import re
import sys
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...formula.notation import KEYWORDS, UNSUPPORTED_OPERATORS
from ...support.errors import InputError
from ..options import Options

QUOTED = r'"(?:[^"\\\n]|\\.|"")*+"|“[^“”\n]*”'
QUOTED_OR_COMMENT = re.compile(rf"({QUOTED})|#(?!\d).*")
AND_SIGNS = "&*∧·⋅∙•"
OR_SIGNS = "|+∨"
NOT_SIGNS = "~!¬"
XOR_SIGN = "⊕"
EQUALS = r"(?<![<>=!~]):?=(?![<>=])"
_SIGNS = AND_SIGNS + OR_SIGNS
_SUBSCRIPTED = r"[^\W\d_]+_\{\w+\}"
_LATEX = {
    "and": r"\\(?:land|wedge|cdot|cap|times|&)(?![a-zA-Z])",
    "or": r"\\(?:lor|vee|cup)(?![a-zA-Z])",
    "not": r"\\(?:lnot|neg)(?![a-zA-Z])",
}
OR_OPERATOR = re.compile(rf"[{OR_SIGNS}]|(?<![^\s()])(?i:or)(?![^\s()])|{_LATEX['or']}")
OPERATOR = re.compile(
    rf"[{AND_SIGNS}]|(?<![^\s()])(?i:and)(?![^\s()])|{_LATEX['and']}|{OR_OPERATOR.pattern}"
    r"|(?<![^\s(])[0-9]+ of(?= ?\()"
)
# What may stand before a formula, as in `Top event: a & b` or `f(a, b) = a & b`.
LABEL = re.compile(
    rf"""\s*+ (?P<label>
          [^\s:"'({_SIGNS}{NOT_SIGNS}] [^\n\t:,;"{_SIGNS}]{{0,60}}? (?=\ ?:\s)
        | (?: \\?\w+\([\w,\ .…]*\) | \\[a-zA-Z]+ ) (?=\s*=)
    ) \s*[:=]\s*+ (?=[^{_SIGNS}=]) (?!(?i:and|or)\s)""",
    re.VERBOSE,
)

_TOKEN = re.compile(
    rf"""
      (?P<blank>   (?m:^)[ \t]*+(?://|%(?!\S)|%%).* | \#(?!\d).*
                 | \n | [^\S\n]+ | \\(?:left|right|[bB]igg?[lr]?)(?=[()]) | \\[,;:!\ ] )
    | (?P<bar>     \\(?:overline|bar)\{{ (?P<barred> {_SUBSCRIPTED} | \w+ ) \}} )
    | (?P<word>    \\(?:mathrm|mathit|text)\{{ (?P<inside> \w+ ) \}} | {_SUBSCRIPTED} )
    | (?P<quoted>  {QUOTED} | '[^'\n]+' )
    | (?P<and>     && | [{AND_SIGNS}] | {_LATEX["and"]} )
    | (?P<or>      \|\| | [{OR_SIGNS}] | {_LATEX["or"]} )
    | (?P<not>     [{NOT_SIGNS}] | {_LATEX["not"]} )
    | (?P<open>    [(（] )
    | (?P<close>   [)）] )
    | (?P<comma>   , )
    | (?P<end>     ; )
    | (?P<equals>  {EQUALS} )
    | (?P<true>    ⊤ | \\top\b )
    | (?P<false>   ⊥ | \\bot\b )
    | (?P<name>    (?!(?i:and|or|not)\()[^\W\d]\w*+\([0-9]+\)  # as COBRA writes genes: x(1)
                 | (?:(?!{EQUALS}|\\[a-zA-Z,;])
                      [^\s{AND_SIGNS}{OR_SIGNS}{NOT_SIGNS}()（）⊤⊥"“”\#,;])+ )
    | (?P<other>   . )
    """,
    re.VERBOSE,
)
_EMPTY_CELLS = re.compile(r"[,; \t]*+$", re.MULTILINE)
_ESCAPE = re.compile(r'\\(["\\])|\\u([0-9a-fA-F]{4})|\\U([0-9a-fA-F]{8})|""')
LETTER = re.compile(r"[^\W\d_](?:_?\d+|[₀-₉]+)?")
_CACHED_WORDS = 1 << 16  # words for which `_is_suspect` keeps its answer


@dataclass(frozen=True)
class Excerpt:
    """A piece of the input, and where in the input it starts."""

    text: str
    line: int = 1
    column: int = 1

    @cached_property
    def _line_ends(self) -> list[int]:
        return [match.start() for match in re.finditer("\n", self.text)]

    def place(self, offset: int) -> str:
        before = bisect_left(self._line_ends, offset)  # how many lines end before the offset
        column = offset - self._line_ends[before - 1] if before > 0 else offset + self.column
        return f"line {self.line + before}, column {column}"

    def error(self, offset: int, message: str) -> InputError:
        return InputError(message, place=self.place(offset))

    def only_separators_follow(self, offset: int) -> bool:
        """Whether the line ends here, but for the empty cells that a spreadsheet adds."""
        return _EMPTY_CELLS.match(self.text, offset) is not None


# A kind (the name of its group in _TOKEN), a text and an offset.
Token = tuple[str, str, int]
Gap = tuple[Token, Token]  # two operands with no operator between them
NAMES = ("name", "quoted")  # the kinds of token that are names
STARTS_OPERAND = frozenset({*NAMES, "true", "false", "not", "open", "list"})
ENDS_OPERAND = frozenset({*NAMES, "true", "false", "close"})


def tokens(source: Excerpt, options: Options) -> Iterator[Token]:
    chosen = {options.and_sign: "and", options.or_sign: "or"}
    if options.polynomial:
        chosen |= {XOR_SIGN: "or", "0": "false", "1": "true"}
    for kind, text, offset in _raw(source.text, [sign for sign in chosen if sign]):
        if text in chosen and kind != "quoted":
            yield chosen[text], text, offset
            continue
        if kind == "blank":
            continue
        if kind == "other":
            word = re.compile(r"\\[a-zA-Z]+|.").match(source.text, offset)
            text = word[0] if word else text
            problem = "this quote is not closed" if text in '"“' else f"unexpected {text!r}"
            raise source.error(offset, problem)
        if kind == "quoted":
            if len(text) == 2:
                raise source.error(offset, "a name cannot be empty")
            yield kind, unquoted(text), offset
        elif kind != "name":
            yield kind, text, offset
        elif text.lower() in KEYWORDS:
            yield text.lower(), text, offset
        elif options.letters:
            if LETTER.sub("", text):
                raise source.error(offset, f"--letters reads names such as x and d1, not {text!r}")
            yield from (("name", m[0], offset + m.start()) for m in LETTER.finditer(text))
        elif _is_suspect(text):
            raise source.error(
                offset,
                f"{text!r} is not an operator that is known; if it is a name, quote it, and "
                "other signs for AND and OR are named with --and and --or",
            )
        else:
            yield kind, text, offset


def _raw(text: str, signs: list[str]) -> Iterator[Token]:
    """The pieces of the text. Signs that are no words cut the names that hold them."""
    cuts = "|".join(re.escape(sign) for sign in signs if not sign.isalnum())
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or "other"
        offset = match.start()
        if kind in ("bar", "word"):  # LaTeX's x_{12} is the name x_12
            name = re.sub("[{}]", "", match["barred"] or match["inside"] or match[0])
            if kind == "bar":
                yield "not", match[0], offset
            yield "name", name, offset
        elif kind == "name" and cuts:
            pieces = re.finditer(f"{cuts}|(?:(?!{cuts}).)+", match[0])
            yield from ((kind, piece[0], offset + piece.start()) for piece in pieces)
        else:
            yield kind, match[0], offset


def unquoted(text: str) -> str:
    """The name between the quotes. Double quotes know \\", \\\\, \\uXXXX, \\UXXXXXXXX and ""."""

    def character(match: re.Match[str]) -> str:
        digits = match[2] or match[3]
        if digits:
            code = int(digits, 16)
            return chr(code) if code <= sys.maxunicode else match[0]
        return match[1] or '"'

    return _ESCAPE.sub(character, text[1:-1]) if text[0] == '"' else text[1:-1]


@lru_cache(maxsize=_CACHED_WORDS)
def _is_suspect(word: str) -> bool:
    """Whether a word may be meant as an operator, so that reading it as a name could mislead."""
    if word.isalnum():
        return word.lower() in UNSUPPORTED_OPERATORS
    return (
        word.lower() in UNSUPPORTED_OPERATORS
        or "->" in word
        or word.startswith("[")
        or word.count("[") != word.count("]")
        or not any(map(str.isalnum, word))
        or any(c in "^\\{}" or (unicodedata.category(c) == "Sm" and c not in "<>") for c in word)
    )
