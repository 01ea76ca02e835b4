"""Rows that are no terms: titles, totals and counts.

A row that shares no name with the others is no evidence by itself, and nor is one that is spelt
unlike them: a single point of failure looks just so.
"""

import re
from collections.abc import Sequence, Set

from ...formula.terms import Names, variables_of
from ...support.chunks import slices
from ..doubts import Doubt
from ..options import Options
from .content import NUMBER
from .headings import FOOTER_WORDS, HEADING_WORDS, Role, is_of_genes, role_of, words_in

_LINKS = {"by", "for", "from", "of", "on", "the"}
_MOST_TITLES = 5
_WEIGHTED = ("1", "10", "11")  # the third number of an hMETIS header


def check_rows(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    if options.polynomial and (rows := _without_constants(lines, terms)):
        lines, terms = list(rows), list(rows.values())
    if len(terms) == 1:
        _check_only_row(f"line {lines[0]}", terms[0], options)
        return
    _check_counts(lines, terms, options)
    titles = 0
    while titles < min(len(terms) - 1, _MOST_TITLES) and _is_title(terms, titles):
        titles += 1
    if titles:
        problem = f"{_shown(terms[0])} looks like a title or a header row"
        doubt = Doubt(f"line {lines[0]}", problem, "it is", ["--skip-lines", lines[titles - 1]])
        if genes := _column_of_genes(terms):
            doubt = Doubt(doubt.place, problem, f"{genes!r} heads rules", ["--rule-column", genes])
        over_numbers = len(_pieces(terms[0])) > 1 and _is_above_numbers(terms[0], terms[1:])
        options.doubt(doubt, refuse=over_numbers or _is_phrase(terms[0]))
    if words_in(terms[-1][0].split()[0]) <= FOOTER_WORDS and _own_headings(terms[-1], terms[:-1]):
        problem = f"{_shown(terms[-1])} looks like a footer"
        doubt = Doubt(f"line {lines[-1]}", problem, "it is", remedy="put # before it")
        options.doubt(doubt, refuse=len(_pieces(terms[-1])) > 1)


def _column_of_genes(terms: Sequence[Names]) -> str | None:
    """The heading of genes, if the first row is an id's heading and that one, above such pairs."""
    is_pair = len(terms[0]) == 2 and max(map(len, terms)) == 2 and not is_of_genes(terms[0][0])
    return terms[0][1] if is_pair and is_of_genes(terms[0][1]) and role_of(terms[0][1]) else None


def _without_constants(lines: Sequence[int], terms: Sequence[Names]) -> dict[int, Names]:
    """The rows by line, but for a polynomial's 0 and 1, which are unlike the rest by nature."""
    return {n: row for n, row in zip(lines, terms, strict=True) if row not in (("0",), ("1",))}


def _check_only_row(place: str, row: Names, options: Options) -> None:
    roles = set(map(role_of, row[:100])) - {None}
    if len(set(row)) < len(row):
        problem = "all this was read as one term, though a name recurs"
        options.doubt(Doubt(place, problem, remedy="give each term a line of its own"))
    elif len(roles) > (1 if roles & {Role.RULE, Role.SET} else 2):
        options.doubt(Doubt(place, f"{_shown(row)} looks like a header with no row below it"))


def _check_counts(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    """Doubt a first row that counts the others, as hMETIS has one: edges, vertices, weights."""
    first, place = terms[0], f"line {lines[0]}"
    if len(first) not in (2, 3) or not all(x.isdecimal() and len(x) < 12 for x in first):
        return
    (edges, vertices), kind = map(int, first[:2]), "".join(first[2:])
    rows = terms[1 : edges + 1]
    names = variables_of([row[1:] for row in rows] if kind in ("1", "11") else rows)
    is_hmetis = (
        kind in ("", "0", *_WEIGHTED)
        and len(terms) == 1 + edges + vertices * (kind in ("10", "11"))
        and all(x.isdecimal() and len(x) < 12 and 1 <= int(x) <= vertices for x in names)
    )
    if is_hmetis and kind in _WEIGHTED:
        problem = "this looks like an hMETIS hypergraph with weights, a format that is not read"
        remedy = "remove the first line and the weights"
        options.doubt(Doubt(place, problem, "it is", remedy=remedy), refuse=True)
    elif is_hmetis or (
        not kind
        and len(terms) > 4
        and {edges, vertices} == {len(terms) - 1, len(variables_of(terms[1:]))}
    ):
        problem = f"{_shown(first)} was read as a term, but counts the terms and names"
        options.doubt(
            Doubt(place, problem, "it is a header, as in hMETIS", ["--skip-lines", lines[0]])
        )


def is_footer(row: Names, members: Sequence[int], is_last: bool) -> bool:
    """Whether a row of a table with a header is a total or a closing remark, and no term."""
    texts = [i for i, cell in enumerate(row) if cell and not NUMBER.fullmatch(cell)]
    if not texts or FOOTER_WORDS.isdisjoint(words_in(row[texts[0]].split()[0])):
        return False
    label = row[texts[0]]
    plain = words_in(label) <= HEADING_WORDS | {"of"} and not any(map(str.isdigit, label))
    if texts[0] in members:
        return is_last and plain and len(texts) == 1 and not any(row[: texts[0]])
    # SAPHIRE's row of totals has a sentence where the others have members.
    return all(
        i not in members or (label.lower() == "total" and " " in row[i]) for i in texts
    ) and (not any(NUMBER.fullmatch(row[i]) for i in members if i < len(row)) or plain)


def _is_title(terms: Sequence[Names], index: int) -> bool:
    row, below = terms[index], terms[index + 1 :]
    return bool(_own_headings(row, below)) or (index == 0 and _is_above_numbers(row, below))


def _own_headings(row: Names, others: Sequence[Names]) -> Set[str]:
    """The known words of headings that stand alone in a row which shares no name with others."""
    if not (known := _headings(row)):
        return known
    own, elsewhere = {name for name in row if not name.isdigit()}, set[str]()
    for some in slices(others):
        elsewhere.update(*some)
        if not own.isdisjoint(elsewhere):
            return set()
    return known - words_in(" ".join(elsewhere))


def _headings(row: Names) -> set[str]:
    """`Report` and `cut_sets` count, and `DATA_BUS` does not."""
    pieces = map(words_in, _pieces(row))
    return set[str]().union(*(words for words in pieces if words <= HEADING_WORDS))


def _is_phrase(row: Names) -> bool:
    pieces = _pieces(row)
    return sum(bool(_headings((x,))) or x in _LINKS for x in pieces) > 1


def _is_above_numbers(row: Names, below: Sequence[Names]) -> bool:
    has_word = any(re.search(r"[^\W\d]", name) for name in row)
    numbers = (name.removeprefix("-").isdigit() for other in below for name in other)
    return has_word and len(below) > 1 and all(numbers)


def _pieces(row: Names) -> list[str]:
    return " ".join(row[:100]).split()


def _shown(row: Names) -> str:
    text = " ".join(row)
    return repr(text if len(text) <= 50 else text[:47] + "...")
