"""Columns that behave unlike the others, in a list with no header to say what they are."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...formula.terms import Names, variables_of
from ...support.errors import InputError
from ..options import Options
from .cells import Table
from .content import NUMBER, PROBABILITY, ROW_LABEL, are_row_numbers, make, shape
from .matrix import is_binary

_SAMPLE = 2000  # rows
_VERDICTS = re.compile(r"(?i)yes|no|true|false|ok|checked|done|todo|new|old|high|medium|low")
_KEYS = "keys, with one row for each member"
_SEVERAL = "several names in each cell"
_DATE = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{2,4}")


@dataclass(frozen=True)
class _Oddity:
    """What a column looks like. If `certain`, it cannot have been meant as names."""

    place: int  # in the term, where -1 is the last
    kind: str
    certain: bool = False


def check_columns(body: Table, terms: Sequence[Names], options: Options) -> None:
    if len(terms) < 2:
        return
    start, terms = f"line {body.lines[0]} and on", terms[:_SAMPLE]
    if is_binary(body.rows[:_SAMPLE]):
        raise InputError(
            f"{start}: these are rows of zeros and ones or of ticks, not of names; "
            "--format matrix reads them as an incidence matrix"
        )
    if all(t[-1] == "0" and all(re.fullmatch("-?[1-9][0-9]*", x) for x in t[:-1]) for t in terms):
        options.notes.append(
            f"{start}: the 0 that ends each line was read as a name; if it ends a term, pass "
            "--format dimacs, and otherwise --as-is"
        )
        return
    if all(
        len(t) == 1 and re.fullmatch(f"[01-]{{{max(len(terms[0][0]), 3)}}}", t[0]) for t in terms
    ):
        options.notes.append(
            f"{start}: {terms[0][0]!r} was read as one name; if it is a row of bits, put spaces "
            "between them and pass --format matrix, or write a PLA, and otherwise pass --as-is"
        )
    found = list(_oddities(terms))
    below = list(_oddities(terms[1:])) if len(terms) > 2 and not found else []
    if any(odd.certain for odd in below):
        raise InputError(
            f"{start}: below the first line, {_described(below[0], terms[1:])}; pass "
            f"--skip-lines {body.lines[0]} {_flags(below, body.below(0))} to leave out both"
        )
    if found:
        first = max(found, key=lambda odd: odd.certain)
        flags = _flags(found, body)
        advice = f"pass {flags} to leave that out" if flags else "remove that"
        if first.kind == _SEVERAL:
            advice = "pass --separator any if spaces separate names too"
        message = f"{start}: {_described(first, terms)}; {advice}, or --as-is if these are names"
        if first.certain:
            raise InputError(message)
        options.notes.append(message)


def _described(odd: _Oddity, terms: Sequence[Names]) -> str:
    return f"{terms[0][odd.place]!r} starts what looks like a column of {odd.kind}"


def _flags(found: Sequence[_Oddity], body: Table) -> str:
    """The flags that read the other columns alone, if the odd ones line up."""
    places = set[int]()
    for odd in found:
        indices = {[i for i, x in enumerate(row) if x][odd.place] for row in body.rows[:_SAMPLE]}
        if len(indices) > 1:
            return ""
        places |= indices
    rest = [i + 1 for i in range(body.width) if i not in places]
    open_ended = rest == list(range(rest[0], body.width + 1)) and len(rest) > 1
    chosen = f"{rest[0]}-" if open_ended else ",".join(map(str, rest))
    keyed = any(odd.kind == _KEYS for odd in found)
    return f"--id-column {min(places) + 1} " * keyed + f"--columns {chosen}"


def _oddities(terms: Sequence[Names]) -> Iterator[_Oddity]:
    """From each end of the rows inwards, for as long as the columns are odd and some are left."""
    for end, step in ((0, 1), (-1, -1)):
        place = end
        while min(map(len, terms)) > 1:
            column = [term[end] for term in terms]
            rest = [term[1:] if end == 0 else term[:-1] for term in terms]
            if kind := _certain_kind(column, rest, place):
                yield _Oddity(place, kind, certain=True)
            elif kind := _likely_kind(column, rest, place):
                yield _Oddity(place, kind)
            else:
                break
            place, terms = place + step, rest


def _certain_kind(column: list[str], rest: Sequence[Names], place: int) -> str | None:
    if all(map(PROBABILITY.fullmatch, column)):
        return "probabilities"
    if all(_is_count(row[-1]) for row in rest):  # the names are numbers too
        return None
    if column == [str(sum(not NUMBER.fullmatch(x) for x in row)) for row in rest]:
        return "orders"
    return "row numbers" if place == 0 and are_row_numbers(column) else None


def _likely_kind(column: list[str], rest: Sequence[Names], place: int) -> str | None:
    others = variables_of(rest)
    if not others.isdisjoint(column):
        return None
    distinct = len(set(column))
    if all(map(_is_count, column)) and not any(_is_count(row[-1]) for row in rest):
        keys = place == 0 and 1 < distinct < len(column) and max(map(len, rest)) == 1
        return _KEYS if keys else "numbers"
    if all(_VERDICTS.fullmatch(x) or _DATE.fullmatch(x) for x in column):
        return "remarks"
    prose = 2 * sum(" " in x for x in column) >= len(column) > 2
    if prose and not any(" " in x for x in others):
        words = [x for cell in column for x in cell.split()]
        is_list = not any(len(x) > 2 and x.isalpha() and x.islower() for x in words)
        return _SEVERAL if is_list or not others.isdisjoint(words) else "remarks"
    # Labels are names that each row has to itself and does not need, made unlike the others.
    needless = len(set(map(frozenset, rest))) == len(rest) and len(others) < sum(map(len, rest))
    numbered = place == 0 and len(column) > 2 and len(set(map(make, column))) == 1
    unlike = make if numbered else shape
    if distinct == len(column) and needless and (numbered or len(column) > 3):
        return "labels" if set(map(unlike, column)).isdisjoint(map(unlike, others)) else None
    return None


def _is_count(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell) or ROW_LABEL.fullmatch(cell))
