"""Rows that are no terms: titles, totals, and headers whose headings are not known."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from ...formula.terms import Names
from ...support.chunks import slices
from ...support.errors import InputError
from ..options import Options
from .content import NUMBER, casing, make, shape
from .headings import role_of

_HEADINGS = """
    basic coalition col column count created cut cutset data date edge element end event export
    exported field file gene generated header hyperedge id index item list literal mcs member
    minimal model name node number order page player prob probability product reaction report
    result row rule set sheet size source sum summary table term title total tree unnamed value var
    variable vertex vertice
"""
_HEADING_WORDS = frozenset(_HEADINGS.split())
_FOOTER_WORDS = {"count", "created", "end", "exported", "generated", "page", "sum", "total"}
_SAMPLE = 2000  # rows
_MOST_TITLES = 5
_IF_DATA = "if it is data, pass --as-is"


def check_rows(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    if options.polynomial and (rows := _without_constants(lines, terms)):
        lines, terms = list(rows), list(rows.values())
    if len(terms) == 1:
        options.notes.extend(f"line {lines[0]}: {doubt}" for doubt in _about_only_row(terms[0]))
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
    if len(terms) > 2 and (reason := _why_no_term(terms[0], terms[1:_SAMPLE], len(terms) - 1)):
        options.notes.append(
            f"line {lines[0]} {reason}, and was read as a term; if it is a title or a header, "
            f"pass --skip-lines {lines[0]}, and otherwise --as-is"
        )


def _without_constants(lines: Sequence[int], terms: Sequence[Names]) -> dict[int, Names]:
    """The rows by line, but for a polynomial's 0 and 1, which are unlike the rest by nature."""
    return {n: row for n, row in zip(lines, terms, strict=True) if row not in (("0",), ("1",))}


def _about_only_row(row: Names) -> Iterator[str]:
    if len(set(row)) < len(row):
        yield (
            "all this was read as one term, though a name recurs; give each term a line of its "
            f"own, or, {_IF_DATA}"
        )
    elif len(set(map(role_of, row[:100])) - {None}) > 2:
        yield f"{_shown(row)} looks like a header with no row below it; {_IF_DATA}"


def _why_no_term(first: Names, others: Sequence[Names], how_many: int) -> str | None:
    """Weaker evidence against a first row, from a sample of the `how_many` others."""
    times = Counter(chain.from_iterable(others))
    if how_many > 3 and sorted(first) == sorted(map(str, (how_many, len(times)))):
        return "has the numbers of terms and of names"
    if not times.keys().isdisjoint(first) or set(map(make, times)).issuperset(map(make, first)):
        return None
    other_case = set(map(casing, times)).isdisjoint(map(casing, first))
    if other_case and len(first) == max(map(len, others)) > 1:
        return "is written unlike the others"
    # A list of cut sets often starts with a single event, in capitals, that is in no other.
    connected = all(any(times[name] > 1 for name in term) for term in others)
    if connected and (other_case or len(first) > 1 or not first[0].isupper()):
        return "alone shares no name with another"
    return None


def is_footer(row: Names, members: Sequence[int], is_last: bool) -> bool:
    """Whether a row of a table with a header is a total or a closing remark, and no term."""
    texts = [i for i, cell in enumerate(row) if cell and not NUMBER.fullmatch(cell)]
    if not texts or _FOOTER_WORDS.isdisjoint(_words(row[texts[0]].split()[:1])):
        return False
    label = row[texts[0]]
    plain = _words([label]) <= _HEADING_WORDS | {"of"} and not any(map(str.isdigit, label))
    if texts[0] in members:
        return is_last and plain and len(texts) == 1 and not any(row[: texts[0]])
    # SAPHIRE's row of totals has a sentence where the others have members.
    return all(
        i not in members or (label.lower() == "total" and " " in row[i]) for i in texts
    ) and (not any(NUMBER.fullmatch(row[i]) for i in members if i < len(row)) or plain)


def _is_title(terms: Sequence[Names], index: int) -> bool:
    """Below the first line, only words such as *report* or *cut sets* make a title."""
    row, rest = terms[index], terms[index + 1 :]
    if index:
        return has_heading_word(row) and _stands_apart(row, rest)
    return _stands_apart(row, rest)


def has_heading_word(names: Sequence[str]) -> bool:
    return not _HEADING_WORDS.isdisjoint(_words(names))


def _stands_apart(row: Names, others: Sequence[Names]) -> bool:
    """Whether the row has names of its own that are unlike those of all the other rows."""
    words, elsewhere = {name for name in row if not _is_whole(name)}, set[str]()
    for some in slices(others):
        elsewhere.update(*some)
        if not words or not words.isdisjoint(elsewhere):
            return False
    own = [name for name in row if name in words]
    unlike = set(map(shape, own)).isdisjoint(map(shape, elsewhere))
    if (_words(own) - _words(sorted(elsewhere))) & _HEADING_WORDS:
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


def _shown(row: Names) -> str:
    text = " ".join(row)
    return repr(text if len(text) <= 50 else text[:47] + "...")
