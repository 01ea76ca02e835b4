"""Rows at the ends of a list that share no name with the rest: titles, headers and footers.

A single point of failure is such a row too, so this is a ground for a note and never for a refusal.
A row of one word passes for a term, and so does a row whose names are spelt like the others.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..formula.terms import Names, variables_of
from .doubts import Doubt
from .tables.headings import HEADING_WORDS, words_in

_END = 10  # rows at each end; no title or footer is longer
_SAMPLE = 1000  # rows at each end, which show how the names are spelt
_LONGEST_SHOWN = 50  # characters of a row in a message


@dataclass(frozen=True)
class LoneEnds:
    """How many rows at the `head` and at the `tail` of a list may be no terms."""

    head: int = 0
    tail: int = 0

    def doubts(self, rows: Sequence[Names], line_of: Callable[[int], int]) -> Iterator[Doubt]:
        """One for each end, to be settled by skipping or removing whole lines."""
        if self.head:
            skip = ["--skip-lines", str(line_of(self.head - 1))]
            other = "that is a title or a header"
            yield Doubt(f"line {line_of(0)}", _problem(rows[: self.head]), other, skip)
        if self.tail:
            first, last = line_of(len(rows) - self.tail), line_of(len(rows) - 1)
            remedy = "remove that line" if first == last else f"remove lines {first} to {last}"
            problem = _problem(rows[-self.tail :])
            yield Doubt(f"line {first}", problem, "that is a footer", remedy=remedy)

    def doubts_in_brackets(
        self, rows: Sequence[Names], place_of: Callable[[int], str]
    ) -> Iterator[Doubt]:
        """The same where the rows stand in brackets, which must not go with their lines."""
        if self.head:
            problem = _problem(rows[: self.head])
            yield Doubt(place_of(0), problem, "that is a title or a header", remedy="remove it")
        if self.tail:
            problem = _problem(rows[-self.tail :])
            place = place_of(len(rows) - self.tail)
            yield Doubt(place, problem, "that is a footer", remedy="remove it")


def lone_ends(rows: Sequence[Names], numbers: Callable[[int], bool] | None = None) -> LoneEnds:
    """The rows before and after the main group of linked rows that may be no terms.

    For a table with a number beside each term, `numbers` says whether the row at an index has one.
    A lone row is then judged by that alone, and otherwise by how its names are spelt.
    """
    groups = _groups(rows)
    if len(groups) < 2:
        return LoneEnds()
    main = max(groups, key=lambda group: _weight(group, rows))
    first, last = min(main), max(main)
    # Both ends are walked from the outside inwards.
    head = range(first)
    tail = range(len(rows) - 1, last, -1)
    if numbers is not None:
        return LoneEnds(_count_without_number(head, numbers), _count_without_number(tail, numbers))
    lone = {group[0] for group in groups if len(group) == 1}
    judge = _Judge(rows, first, last, lone)
    return LoneEnds(judge.count_odd(head), judge.count_odd(tail))


def _count_without_number(inwards: range, has_number: Callable[[int], bool]) -> int:
    """How many rows at one end come before the first that has a number."""
    for count, index in enumerate(inwards):
        if has_number(index):
            return count
    return len(inwards)


def shown(row: Names) -> str:
    text = " ".join(row)
    if len(text) > _LONGEST_SHOWN:
        text = text[: _LONGEST_SHOWN - len("...")] + "..."
    return repr(text)


def _problem(rows: Sequence[Names]) -> str:
    if len(rows) == 1:
        return f"{shown(rows[0])} was read as a term, but its names are unlike those of the rest"
    return (
        f"the {len(rows)} rows from {shown(rows[0])} to {shown(rows[-1])} were read as terms, "
        "but their names are unlike those of the rest"
    )


def _groups(rows: Sequence[Names]) -> list[list[int]]:
    """The rows that names link to each other. All those between the ends count as linked."""
    inner = range(_END, len(rows) - _END)
    ends = [*range(_END), *range(inner.stop, len(rows))] if inner else range(len(rows))
    inside = variables_of(rows[_END:-_END])
    times = Counter(name for i in ends for name in set(rows[i]))
    recurring = {name for name in times if times[name] > 1 or name in inside}
    # A group is its linking names and its rows. The first and last inner rows stand for them all.
    groups = [(inside & recurring, [inner[0], inner[-1]])] if inner else []
    for i in ends:
        if not rows[i]:  # a constant has no name to share
            continue
        links = _links(rows[i], recurring)
        merged_names = set(links)
        merged_members: list[int] = []
        unlinked = []
        for names, members in groups:
            if names & links:
                merged_names |= names
                merged_members += members
            else:
                unlinked.append((names, members))
        groups = [*unlinked, (merged_names, [*merged_members, i])]
    return [members for _, members in groups]


def _links(row: Names, recurring: set[str]) -> set[str]:
    """The names that link a row to others, or none if it has more words of its own than those.

    That is because a title may mention a name, as `Loss of POWER` does, or be numbered, as
    `Table 2` is.
    """
    shared = recurring.intersection(row)
    own_words = [name for name in row if name not in shared and _is_word(name)]
    mentioned = [name for name in shared if not re.fullmatch("[0-9]+|[A-Z]", name)]
    return set() if len(own_words) > len(mentioned) else shared


def _weight(group: list[int], rows: Sequence[Names]) -> tuple[bool, int, int, int]:
    """The heaviest group is taken for the terms.

    That is the one with the rows between the ends, or else the largest. Ties go to the one with
    the fewest plain words, and then to the one nearest the middle.
    """
    has_inner_rows = any(_END <= i < len(rows) - _END for i in group)
    words = sum(_is_word(word) for i in group for word in _words(rows[i]))
    distance_from_middle = abs(2 * group[0] - len(rows))  # in half rows
    return has_inner_rows, len(group), -words, -distance_from_middle


class _Judge:
    """Compares a row with those from `first` to `last`. The `lone` rows are linked to no other."""

    def __init__(self, rows: Sequence[Names], first: int, last: int, lone: set[int]) -> None:
        self._rows = rows
        self._lone = lone
        kept = range(first, last + 1)
        self._sample = [rows[i] for i in sorted({*kept[:_SAMPLE], *kept[-_SAMPLE:]})]

    @cached_property
    def _names(self) -> set[str]:
        return variables_of(self._sample)

    @cached_property
    def _spellings(self) -> set[str]:
        return _spellings(self._names)

    def count_odd(self, inwards: range) -> int:
        """How many rows at one end may be no terms: all those up to the innermost odd one.

        The walk inwards stops at a row that looks like a term of several names. It passes over a
        row that looks like a single event, since a title may go on after it.
        """
        up_to_last_odd = 0
        has_met_a_term = False
        for count, index in enumerate(inwards, 1):
            row = self._rows[index]
            is_first = up_to_last_odd == 0 and not has_met_a_term
            may_name_a_code_as_a_title = is_first and index in self._lone
            if len(row) > 1 and self._has_a_code(row) and not may_name_a_code_as_a_title:
                break
            if not self._is_spelt_alike(row):
                if not self._may_be_an_event(row):
                    up_to_last_odd = count
            elif len(row) <= 1:
                has_met_a_term = True
            elif is_first and self._is_lone_prose(index):
                up_to_last_odd = count
            else:
                break
        return up_to_last_odd

    def _has_a_code(self, row: Names) -> bool:
        """Whether a name such as `P7` or `EDG-A` is spelt like one of the others."""
        codes = (name for name in row if _has_letters(name) and not name.replace(" ", "").isalpha())
        return not _spellings(codes).isdisjoint(self._spellings)

    def _is_spelt_alike(self, row: Names) -> bool:
        if self._names.issuperset(_words(row)):  # it only has another separator
            return True
        return _spellings(row) <= self._spellings and not self._has_a_heading(row)

    def _is_lone_prose(self, index: int) -> bool:
        """Whether a lone row of plain words is prose, where the names are plain words too.

        Spelling cannot tell. The row passes for a term if some term of the sample is like it: plain
        words, none of which occurs again.
        """
        row = self._rows[index]
        if index not in self._lone or not _is_prose(row):
            return False
        shared = self._names.intersection(row)
        shares_over_a_quarter = 4 * len(shared) > len(row)
        if shares_over_a_quarter:
            return False
        times = Counter(name for term in self._sample for name in term)
        return not any(_is_prose(t) and all(times[x] == 1 for x in t) for t in self._sample)

    def _may_be_an_event(self, row: Names) -> bool:
        """One word may be, but not a date or a count among names, or a word among numbers."""
        if len(_words(row)) > 1 or self._has_a_heading(row):
            return False
        has_letters = _has_letters(row[0])
        return any(_has_letters(name) == has_letters for name in self._names)

    def _has_a_heading(self, row: Names) -> bool:
        """Whether the row has a word of headings that the names of the terms do not use.

        `Report` and `cut_sets` count, and `DATA_BUS` does not.
        """
        heading_words: set[str] = set()
        for word in _words(row):
            parts = words_in(word)
            if parts <= HEADING_WORDS:
                heading_words |= parts
        if not heading_words:
            return False
        return not heading_words <= words_in(" ".join(self._names))


def _spellings(names: Iterable[str]) -> set[str]:
    """The patterns of the names, such as `Aa-9` for `Pump-12`.

    One sign stands for a run of capitals, of small letters or of digits. Any phrase of several
    words in small letters is `a a`.
    """

    def kind(character: str) -> str:
        if character.isalpha():
            return "A" if character.isupper() else "a"
        return "9" if character.isdigit() else character

    kinds = ("".join(map(kind, name.lstrip("~!¬"))) for name in names)
    masked = (re.sub(r"(.)\1+", r"\1", spelling) for spelling in kinds)
    return {re.sub(r"^a( a)+$", "a a", spelling) for spelling in masked}


def _words(row: Names) -> list[str]:
    return " ".join(row).split()


def _is_word(text: str) -> bool:
    """As `of`, `Pump` and `POWER` are, and `x`, `PA` and `pfkA` are not."""
    if text.islower():
        return text.isalpha() and len(text) > 1
    return text.isalpha() and len(text) > 2 and (text.istitle() or text.isupper())


def _is_prose(row: Names) -> bool:
    words = _words(row)
    is_mostly_words = 2 * sum(map(_is_word, words)) > len(words)
    return len(row) > 1 and is_mostly_words and all(map(str.isalpha, words))


def _has_letters(name: str) -> bool:
    return any(map(str.isalpha, name))
