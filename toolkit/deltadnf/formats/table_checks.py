"""Spotting what people put around a list of terms: titles, headers, totals, columns of numbers.

All of these would read as names, so a doubt is an error that says how to settle it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from ..formula.terms import Names, variables_of
from ..support.errors import InputError

_HEADINGS = """
    basic coalition col column count created cut cutset data date edge element end event export
    exported field file gene generated header hyperedge id index item list literal mcs member
    minimal model name node number order page player prob probability product reaction report
    result row rule set sheet size source sum summary table term title total tree unnamed value var
    variable vertex vertice
"""
HEADING_WORDS = frozenset(_HEADINGS.split())
_FOOTER_WORDS = {"count", "created", "end", "exported", "generated", "page", "sum", "total"}
_IF_DATA = "if it is data, pass --as-is"


def refuse_what_is_not_data(
    numbers: Sequence[int], terms: Sequence[Names], notes: list[str]
) -> None:
    if len(terms) < 2:
        return
    if _stands_apart(terms[0], terms[1:]):
        raise InputError(
            f"line {numbers[0]}: {_shown(terms[0])} looks like a title or a header row; "
            f"pass --skip-lines {numbers[0]} to leave it out, or, {_IF_DATA}"
        )
    if _words(terms[-1]) & _FOOTER_WORDS and _stands_apart(terms[-1], terms[:-1]):
        raise InputError(
            f"line {numbers[-1]}: {_shown(terms[-1])} looks like a footer; "
            f"put # before it, or, {_IF_DATA}"
        )
    if problem := _extra_column(terms) or (len(terms) > 2 and _extra_column(terms[1:])):
        raise InputError(f"line {numbers[0]} and on: {problem}; remove that, or, {_IF_DATA}")
    if len(terms) > 2 and variables_of(terms[1:]).isdisjoint(terms[0]):
        times = Counter(chain.from_iterable(terms))
        if all(any(times[name] > 1 for name in term) for term in terms[1:]):
            notes.append(
                f"line {numbers[0]} alone shares no name with another, and was read as a term; "
                f"if it is a title, pass --skip-lines {numbers[0]}"
            )


def has_heading_word(names: Sequence[str]) -> bool:
    return not HEADING_WORDS.isdisjoint(_words(names))


def _stands_apart(row: Names, others: Sequence[Names]) -> bool:
    """Whether the row has names of its own that are unlike those of all the other rows."""
    elsewhere = variables_of(others)
    own = [name for name in row if name not in elsewhere and not name.isdigit()]
    if not own or any(name in elsewhere and not name.isdigit() for name in row):
        return False
    unlike = set(map(_shape, own)).isdisjoint(map(_shape, elsewhere))
    if (_words(own) - _words(sorted(elsewhere))) & HEADING_WORDS:
        return True
    if all(map(str.isdigit, elsewhere)):
        return len(others) > 1
    all_numbered = all(any(map(str.isdigit, name)) for name in elsewhere)
    prose = re.fullmatch("[A-Z][a-z]+:?", row[0]) and not any(map(str.istitle, elsewhere))
    return len(others) > 1 and bool(prose or (unlike and (len(row) > 1 or all_numbered)))


def _words(names: Sequence[str]) -> set[str]:
    found = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", " ".join(names))
    return {word.lower().removesuffix("s") if word.lower() != "mcs" else "mcs" for word in found}


def _shape(name: str) -> str:
    """The name with its numbers, single letters and words made anonymous."""
    shape = re.sub(r"\d+", "9", name)
    return re.sub(r"[^\W\d_]+", lambda word: "a" if len(word[0]) == 1 else "w", shape)


def _extra_column(terms: Sequence[Names]) -> str | None:
    """What the rows have besides names, if they all seem to."""
    if all(len(t) == len(terms[0]) > 2 and set(t) <= {"0", "1"} for t in terms):
        return "these are rows of zeros and ones, not of names"
    if all(set(t) == set(terms[0][:1]) for t in terms) and any(len(t) > 1 for t in terms):
        return "these are rows of ticks, not of names"
    if any(len(term) < 2 for term in terms):
        return None
    probability = re.compile(r"0?[.,]\d+|\d([.,]\d+)?[eE]-\d+|[\d.,]+ ?%")
    for place in (0, 1, -1):
        if all(probability.fullmatch(term[place]) for term in terms):
            return f"{terms[0][place]!r} starts what looks like a column of probabilities"
        if all(t[place] == str(len(t) - 1) and sum(map(str.isdigit, t)) == 1 for t in terms):
            return f"{terms[0][place]!r} starts what looks like a column of orders"
    label = re.compile(r"(?i)(m?cs|cut[ _]?set|set|row|term|no\.?|)[ _#-]?0*([0-9]+)[.:)]?")
    if (first := label.fullmatch(terms[0][0])) and first[2] in ("0", "1"):
        for number, term in enumerate(terms, int(first[2])):
            found = label.fullmatch(term[0])
            if not found or found.groups() != (first[1], str(number)) or label.fullmatch(term[-1]):
                return None
        return "the first column looks like row numbers"
    return None


def _shown(row: Names) -> str:
    text = " ".join(row)
    return repr(text if len(text) <= 50 else text[:47] + "...")
