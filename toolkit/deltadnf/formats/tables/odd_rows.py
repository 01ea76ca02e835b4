"""Rows that are no terms: titles, totals, and headers whose headings are not known."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from ...formula.options import Options
from ...formula.terms import Names, variables_of
from ...support.errors import InputError

ROW_LABEL = re.compile(r"(?i)(m?cs|cut[ _]?set|set|row|term|no\.?|)[ _#-]?0*([0-9]{1,9})[.:)]?")

_HEADINGS = """
    basic coalition col column count created cut cutset data date edge element end event export
    exported field file gene generated header hyperedge id index item list literal mcs member
    minimal model name node number order page player prob probability product reaction report
    result row rule set sheet size source sum summary table term title total tree unnamed value var
    variable vertex vertice
"""
HEADING_WORDS = frozenset(_HEADINGS.split())
_FOOTER_WORDS = {"count", "created", "end", "exported", "generated", "page", "sum", "total"}
_MOST_TITLES = 5
_IF_DATA = "if it is data, pass --as-is"


def check_rows(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    if len(terms) < 2:
        return
    titles = 0
    while titles < min(len(terms) - 1, _MOST_TITLES) and _is_title(terms, titles):
        titles += 1
    if titles:
        raise InputError(
            f"line {lines[0]}: {_shown(terms[0])} looks like a title or a header row; "
            f"pass --skip-lines {lines[titles - 1]} to leave it out, or, {_IF_DATA}"
        )
    if _words(terms[-1]) & _FOOTER_WORDS and _stands_apart(terms[-1], terms[:-1]):
        raise InputError(
            f"line {lines[-1]}: {_shown(terms[-1])} looks like a footer; "
            f"put # before it, or, {_IF_DATA}"
        )
    if len(terms) > 2 and all(map(set(terms[0]).isdisjoint, terms[1:])):
        times = Counter(chain.from_iterable(terms))
        makes = set(map(make, times.keys() - terms[0]))
        alike = makes.issuperset(map(make, terms[0]))
        if not alike and all(any(times[name] > 1 for name in term) for term in terms[1:]):
            options.notes.append(
                f"line {lines[0]} alone shares no name with another, and was read as a term; "
                f"if it is a title, pass --skip-lines {lines[0]}, and otherwise --as-is"
            )


def is_footer(row: Names, members: Sequence[int]) -> bool:
    """Whether a row of a table with a header is a total, with no member."""
    label = [cell for cell in row if cell and not re.fullmatch(r"[-+\d.,eE %]+", cell)]
    return (
        len(label) == 1
        and bool(_words(label))
        and _words(label) <= _FOOTER_WORDS
        and (row.index(label[0]) not in members or not any(row[: row.index(label[0])]))
        and not any(map(str.isdigit, label[0]))
    )


def _is_title(terms: Sequence[Names], index: int) -> bool:
    """Below the first line, only words such as *report* or *cut sets* make a title."""
    row, rest = terms[index], terms[index + 1 :]
    if index:
        return has_heading_word(row) and _stands_apart(row, rest)
    return _stands_apart(row, rest)


def has_heading_word(names: Sequence[str]) -> bool:
    return not HEADING_WORDS.isdisjoint(_words(names))


def _stands_apart(row: Names, others: Sequence[Names]) -> bool:
    """Whether the row has names of its own that are unlike those of all the other rows."""
    if any(not _is_whole(name) and name in other for other in others for name in row):
        return False
    elsewhere = variables_of(others)
    own = [name for name in row if name not in elsewhere and not _is_whole(name)]
    if not own:
        return False
    unlike = set(map(shape, own)).isdisjoint(map(shape, elsewhere))
    if (_words(own) - _words(sorted(elsewhere))) & HEADING_WORDS:
        return True
    if all(map(_is_whole, elsewhere)):
        return len(others) > 1
    all_numbered = all(any(map(str.isdigit, name)) for name in elsewhere)
    prose = re.fullmatch("[A-Z][a-z]+:?", row[0]) and not any(map(str.istitle, elsewhere))
    return len(others) > 1 and bool(prose or (unlike and (len(row) > 1 or all_numbered)))


def _is_whole(name: str) -> bool:
    return name.removeprefix("-").isdigit()


def _words(names: Sequence[str]) -> set[str]:
    found = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", " ".join(names))
    return {word.lower().removesuffix("s") if word.lower() != "mcs" else "mcs" for word in found}


def make(name: str) -> str:
    """The name with its numbers made anonymous."""
    return re.sub(r"\d+", "9", name)


def shape(name: str) -> str:
    """The name with its numbers, single letters and words made anonymous."""
    return re.sub(r"[^\W\d_]+", lambda word: "a" if len(word[0]) == 1 else "w", make(name))


def _shown(row: Names) -> str:
    text = " ".join(row)
    return repr(text if len(text) <= 50 else text[:47] + "...")
