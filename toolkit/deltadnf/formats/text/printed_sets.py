"""A collection of collections of names, as Python, Sage, Mathematica or a person writes it."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...formula.case import Case
from ...formula.terms import Names, has_repeats, looks_like_matrix, variables_of
from ...support.errors import InputError
from ..doubts import Doubt
from ..lists.json_cases import parse_json
from ..lone_rows import lone_ends
from ..name_doubts import matrix_doubt, padded_twins
from ..options import Options
from ..sources.decoding import COMMENT_LINE
from ..sources.opening import Opening
from .tokens import Excerpt

_OPENING_LENGTH = 1 << 16  # characters that are searched for the first key of a JSON object

_LABEL = r"(?:Out\[[0-9]+\][ ]*[:=]|[^\W\d][\w.]*+[ ]*(?::?=|:))"
_TYPE = r"(?:frozenset|set|Set|FiniteSet|list|List|tuple|array)"
_BRACKET = r"(?:[\[({]|\\\{)"
_QUOTED = r"""(?:u?'(?:[^'\\\n]|\\.)*+'|u?"(?:[^"\\\n]|\\.)*+"|“[^”\n]*+”|‘[^’\n]*+’)"""
_BARE = r"[-~]?\w(?:[\w/@$%']|-(?!>)|\.(?!\.))*+(?:\[[0-9]+\]|\([0-9]+\))?"

# Round brackets alone also start a formula, so there a comma must follow the first name.
START = re.compile(
    rf"""\s*+(?:{_LABEL}\s*+)?(?:
        {_TYPE}\(\s*+(?:[\[{{)]|\(\s*+[('"]|{_TYPE}\()
      | {_BRACKET}\s*+(?:[\[{{∅]|\\\{{|{_TYPE}(?:\(\s*+(?![0-9]+\))|\ *\{{))
      | (?:[\[{{]|\\\{{)\s*+\(
      | \(\s*+\(\s*+(?:{_QUOTED}|{_BARE}|\))\s*+,
      | \{{\s*+'[^'\n]*+'\s*+:
      | \{{[^{{}}\n]*+\}}\ *+,?\ *+\{{
      | \[[^\[\]\n]*+\]\ *+,\ *+\[
      | \([^()\n,]*+,[^()\n]*+\)\ *+,\ *+\(
    )""",
    re.VERBOSE,
)

_TOKEN = re.compile(
    rf"""
      (?P<blank>  \s++ | \#(?!\d).* | ,\s*+dtype=[^()\s]++(?=\)) )
    | (?P<cut>    \.\.+ | … | \\[lc]?dots | <<[0-9]+>> )
    | (?P<open>   {_TYPE}\(\s*+[\[({{]? | (?:set\ *)?{_BRACKET} )
    | (?P<close>  [\])}}] | \\\}} )
    | (?P<empty>  ∅ | \\emptyset | \\varnothing )
    | (?P<comma>  , )
    | (?P<name>   np\.(?:str_|u?int[0-9]+)\((?P<scalar>{_QUOTED}|-?[0-9]+)\) | {_QUOTED} | {_BARE} )
    | (?P<end>    [;.]\s*+\Z )
    | (?P<key>    : | -> )
    | (?P<other>  . )
    """,
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|.)")
_ESCAPED = {"\\": "\\", "'": "'", '"': '"', "/": "/", "n": "\n", "r": "\r", "t": "\t"}
_NO_NAMES = frozenset({"None", "True", "False", "nan", "NaN", "null", "Null", "true", "false"})
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_REFUSED = {
    "cut": "the list was cut short when it was printed; print all of it",
    "key": "a dictionary is no list of terms; print its values, or quote a name that has {!r}",
    "other": "unexpected {!r}; if it is part of a name, quote the name",
}


@dataclass
class _Collection:
    offset: int
    closing: list[str]  # the brackets that it still waits for, the innermost last
    names: list[str] = field(default_factory=list)
    parts: list["_Collection"] = field(default_factory=list)
    is_full: bool = False  # as frozenset({a}) is between its last two brackets


def has_signature(opening: Opening) -> bool:
    return bool(START.match(opening.start)) and not is_json(opening.text)


def is_json(text: str) -> bool:
    """Whether the text is for the JSON reader: it parses, or it starts as only an object does."""
    opening = _without_comments(text[:_OPENING_LENGTH])
    if re.match(r'\s*\{\s*"(?:[^"\\]|\\.)*+"\s*:', opening):
        return True
    try:
        parse_json(text)
    except InputError:
        return False
    return True


def read_sets(text: str, options: Options) -> Case:
    source = Excerpt(_without_comments(text))
    sets = _sets_in(source)
    terms: list[Names] = [tuple(term.names) for term in sets]
    if looks_like_matrix(terms):
        options.doubt(matrix_doubt(source.place(sets[0].offset)), refuse=has_repeats(terms))
    _check_for_negative_numbers(sets, source, options)
    if not options.as_is:
        doubt = padded_twins(variables_of(terms), source.place(0))
        if doubt:
            options.doubt(doubt)
        ends = lone_ends(terms)
        options.notes.extend(ends.doubts_in_brackets(terms, lambda i: source.place(sets[i].offset)))
    return Case(terms, read_as="sets")


def _sets_in(source: Excerpt) -> list[_Collection]:
    """The collections that are the terms."""
    sets = _parsed(source).parts
    if not sets:
        raise source.error(0, "expected a collection of terms, such as {{a, b}, {a, c}}")
    if len(sets) == 1:  # otherwise the outer brackets were left out
        if sets[0].names:
            raise source.error(
                sets[0].offset,
                "this is a flat list of names; each term needs brackets of its own, as in "
                "{{a, b}} for one term or {{a}, {b}} for two",
            )
        sets = sets[0].parts
    for term in sets:
        if term.parts:
            raise source.error(term.offset, "expected one collection of terms, not several")
    return sets


def _check_for_negative_numbers(sets: list[_Collection], source: Excerpt, options: Options) -> None:
    for term in sets:
        for name in term.names:
            if re.fullmatch("-[0-9]+", name):
                options.doubt(
                    Doubt(
                        source.place(term.offset),
                        f"{name!r} was read as a name",
                        "it is a negated variable",
                        remedy="write the terms as DIMACS ('p dnf')",
                        confirmed_by=(),
                    )
                )
                return


def _without_comments(text: str) -> str:
    return "\n".join("" if COMMENT_LINE.match(line) else line for line in text.split("\n"))


def _tokens(source: Excerpt) -> Iterator[re.Match[str]]:
    label = re.match(rf"\s*+{_LABEL}", source.text)
    for token in _TOKEN.finditer(source.text, label.end() if label else 0):
        if token.lastgroup in _REFUSED:
            raise source.error(token.start(), _REFUSED[token.lastgroup].format(token[0]))
        if token.lastgroup not in ("blank", "end"):
            yield token


def _parsed(source: Excerpt) -> _Collection:
    """The whole text, as a collection of what stands outside all brackets."""
    stack = [_Collection(0, [])]
    previous = "open"  # the kind of the token before
    # NumPy prints no commas. Anywhere else a space may as well be within a name.
    spaced = "," not in source.text and "{" not in source.text and "(" not in source.text
    for token in _tokens(source):
        kind = token.lastgroup
        word = token[0]
        offset = token.start()
        inner = stack[-1]
        if kind == "close" or inner.is_full:
            if inner.closing[-1:] != [word[-1]]:
                wanted = f"; expected {inner.closing[-1]!r}" if inner.closing else ""
                raise source.error(offset, f"unexpected {word!r}{wanted}")
            inner.closing.pop()
            inner.is_full = True
            if not inner.closing:
                stack.pop()
        elif kind == "comma":
            if previous in ("open", "comma"):
                raise source.error(offset, "nothing stands before this comma")
        elif kind == "name":
            if len(stack) == 1 or inner.parts:
                raise source.error(offset, f"{word!r} is in no term; a term needs brackets")
            if previous == "name" and not (spaced and source.text[offset - 1].isspace()):
                raise source.error(
                    offset, f"expected a comma before {word!r}; a name with a space needs quotes"
                )
            inner.names.append(sys.intern(_name(token["scalar"] or word, source, offset)))
        else:
            if len(stack) > 2 or inner.names:
                raise source.error(offset, "a term holds only names, and this nests deeper")
            closing = [_CLOSING[sign] for sign in word if sign in _CLOSING]
            inner.parts.append(_Collection(offset, closing))
            if kind == "open":
                stack.append(inner.parts[-1])
        previous = kind or ""
    if len(stack) > 1:
        raise source.error(stack[-1].offset, "this bracket is never closed")
    return stack[0]


def _name(word: str, source: Excerpt, offset: int) -> str:
    def character(escape: re.Match[str]) -> str:
        if len(escape[1]) > 1:
            return chr(int(escape[1][1:], 16))
        if escape[1] not in _ESCAPED:
            raise source.error(offset, f"the escape {escape[0]} is not known")
        return _ESCAPED[escape[1]]

    if not re.fullmatch(_QUOTED, word):
        if word in _NO_NAMES:
            raise source.error(offset, f"{word} is no name; remove it, or quote it if it is one")
        return word
    name = _ESCAPE.sub(character, word.removeprefix("u")[1:-1])
    if not name:
        raise source.error(offset, "a name cannot be empty")
    return name
