"""The rows of a list that has no quotes, brackets or comments. The largest inputs are such."""

import sys
from collections.abc import Iterator, Sequence
from itertools import compress, count, repeat

from ...formula.terms import Names
from ...support.chunks import lines_of

_NOT_PLAIN = "\"“'#{([%\r\0"


class _Cells(dict[str, str]):
    """Each cell as written, with the one string that stands for it."""

    def __missing__(self, written: str) -> str:
        cell = sys.intern(written.strip())
        self[written] = cell
        return cell


def is_plain(text: str) -> bool:
    if any(sign in text for sign in _NOT_PLAIN):
        return False
    return "/" not in text or "//" not in text  # the search for one character is the quicker


def plain_rows(text: str, sign: str | None) -> tuple[Sequence[int], list[Names], set[str]]:
    """The line numbers, the rows that have a cell, and the cells. No `sign` means white space."""
    cells = _Cells()
    rows: list[Names] = []
    blank: list[int] = []  # the numbers of the lines that have no cell
    for lines in lines_of(text):
        # This is `tuple(cells[x] for x in line.split(sign))` for each line, with the loops in C.
        written = map(str.split, lines, repeat(sign))
        batch: list[Names] = list(map(tuple, map(map, repeat(cells.__getitem__), written)))
        # Splitting at white space makes no empty cells, so there a blank row is an empty tuple.
        all_have_a_cell = all(batch) if sign is None else all(map(any, batch))
        if not all_have_a_cell:
            first_number = len(rows) + len(blank) + 1
            blank += compress(count(first_number), (not any(row) for row in batch))
            batch = list(filter(any, batch))
        rows += batch
    numbers: Sequence[int] = range(1, len(rows) + 1)
    has_blank_above_a_row = blank and blank[0] <= len(rows)
    if has_blank_above_a_row:
        numbers = list(_other_numbers(blank, len(rows) + len(blank)))
    return numbers, rows, set(cells.values())


def _other_numbers(ordered: list[int], last: int) -> Iterator[int]:
    """The numbers from 1 to `last` that are not in `ordered`."""
    for before, after in zip([0, *ordered], [*ordered, last + 1], strict=True):
        yield from range(before + 1, after)
