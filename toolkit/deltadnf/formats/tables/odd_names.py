"""Cells of a list that can hardly be names, or that may be several."""

import re
from collections.abc import Callable, Sequence, Set

from ...formula.case import both_ways
from ...formula.notation import UNSUPPORTED_OPERATORS
from ...formula.terms import Names
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from ..text.tokens import XOR_SIGN
from .cells import Table, separator_doubt
from .content import NO_VALUE, NUMBER, shape

_SAMPLE = 2000  # rows that are looked at
_PERHAPS_AND = frozenset({"x", "X", "et", "und"})
_SYMBOL = re.compile(r"[^\W\d]\d*")
_OPERATOR_WORDS = UNSUPPORTED_OPERATORS | {"and", "or", "not"}


def refuse_broken_names(bare: Set[str], place: Callable[[str], str]) -> None:
    """Among the names that are not in quotes, these are errors under any flags."""
    for name in sorted(x for x in bare if not x.isalnum()):
        if name[0] in '"“' or name[-1] in '"”' or "\n" in name:
            problem = "a quote is not closed, or does not enclose a whole name"
            raise InputError(f"{place(name)}: {problem}")
        if name[0] in "~!¬" and name[1:] in bare:
            raise InputError(f"{place(name)}: {both_ways(name[1:])}")


def check_names(bare: Set[str], place: Callable[[str], str], body: Table, options: Options) -> None:
    """Refuse a name, among those that are not in quotes, that can hardly be meant as one."""
    for name in sorted(x for x in bare if not x.isalnum() or x.isalpha()):
        doubt = _doubt_about(name, body, options)
        if doubt:
            options.doubt(doubt.at(place(name)), refuse=True)
            return


def _doubt_about(name: str, body: Table, options: Options) -> Doubt | None:
    if XOR_SIGN in name or (options.polynomial and " ^ " in name):
        flags = ["--format", "rules"]
        if not options.polynomial:
            flags.append("--polynomial")
        return Doubt("", f"{name!r} looks like a sum over GF(2)", "each row has one", flags)
    if name.endswith(":") and name != ":":
        column = _label_column(body)
        if column:
            flags = ["--columns", f"{column + 1}-"]
            return Doubt("", f"{name!r} looks like a label", "it is", flags)
    other = next((sign for sign in ",;\t" if sign in name), "")
    if other and body.guessed and not NUMBER.fullmatch(name) and _has_company(name, body):
        problem = f"both {body.separator!r} and {other!r} are used"
        if len(body.rows) == 1:
            problem = f"each term needs a line of its own, and here {problem}"
        return separator_doubt("", problem, "both separate names", body.separator)
    oddity = _oddity(name)
    if oddity:
        return Doubt("", f"{name!r} {oddity}", "it is a name", remedy="quote it", confirmed_by=())
    return None


def _has_company(name: str, body: Table) -> bool:
    """Whether the name shares a row with another cell."""
    return any(name in row and sum(map(bool, row)) > 1 for row in body.rows)


def _label_column(body: Table) -> int:
    """The number of the column in which every row has its label, or 0."""
    narrowest = min(map(len, body.rows))
    for i in range(narrowest - 1):
        if all(cell.endswith(":") for cell in body.column(i)):
            return i + 1
    return 0


def _oddity(name: str) -> str | None:
    if name in NO_VALUE - {"-"} or name.startswith("#N/A"):
        return "looks like a missing value, whose cell should be empty"
    if any(word[0] == "#" for word in name.split()):
        return "may be a comment, which starts with '# '"
    if name.endswith(":"):
        return "looks like a label, which should be removed"
    if any(name.count(a) != name.count(b) for a, b in ("()", "{}", "[]")):
        return "has a stray bracket, and each term needs a line of its own"
    if not any(map(str.isalnum, name)) or name[0] == "\\" or name.lower() in _OPERATOR_WORDS:
        return "does not look like a name"
    return None


def check_signs(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    """Doubt a short word that stands between every two members, as in `PUMP x VALVE`."""
    sample = terms[:_SAMPLE]
    between = {name for term in sample for name in term[1::2]}
    if len(between) != 1 or not between <= _PERHAPS_AND:
        return
    if any(len(term) % 2 == 0 for term in sample):  # such a term would end with the sign
        return
    (sign,) = between
    members = (name for term in sample for name in term[::2])
    is_a_letter_among_letters = len(sign) == 1 and any(
        len(name) <= 1 and name.isupper() == sign.isupper() for name in members
    )
    if not is_a_letter_among_letters:
        line = next(n for n, term in zip(lines, sample, strict=False) if len(term) > 1)
        problem = f"{sign!r} was read as a name"
        options.doubt(Doubt(f"line {line}", problem, "it stands for AND", ["--and", sign]))


def check_spaces(
    lines: Sequence[int], terms: Sequence[Names], names: Set[str], body: Table, options: Options
) -> None:
    """Doubt a cell with spaces in it where those might separate names."""
    spaced = {name for name in names - body.quoted if len(name.split()) > 1}
    if not spaced:
        return
    # A cell beside another, or beside padding, was written by one who knew the separator.
    knew_the_separator = any(len(row) > 1 and spaced.intersection(row) for row in body.rows)
    shapes = {shape(name) for name in names - spaced if not name.isalpha()}
    for number, term in zip(lines, terms, strict=True):
        for name in sorted(spaced.intersection(term)):
            place = f"line {number}"
            words = name.split()
            has_a_long_word = any(word.isalpha() and len(word) > 2 for word in words)
            is_phrase = names.isdisjoint(words) and has_a_long_word
            refuse = set(words) <= names or not (knew_the_separator or is_phrase)
            if refuse or shapes.issuperset(map(shape, words)):
                problem = f"{name!r} may be one name or several"
                doubt = separator_doubt(place, problem, "spaces separate names", body.separator)
                options.doubt(doubt, refuse=refuse)
                return
            if len(terms) == 1 and all(map(_SYMBOL.fullmatch, words)):
                problem = f"{name!r} was read as one name"
                remedy = "give it a line of its own"
                options.doubt(Doubt(place, problem, "it is a term", remedy=remedy))
                return
