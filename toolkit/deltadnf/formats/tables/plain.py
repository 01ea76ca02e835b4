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
        cell = self[written] = sys.intern(written.strip())
        return cell


def is_plain(text: str) -> bool:
    return not any(sign in text for sign in _NOT_PLAIN) and not ("/" in text and "//" in text)


def plain_rows(text: str, sign: str | None) -> tuple[Sequence[int], list[Names], set[str]]:
    """The line numbers, the rows that have a cell, and the cells. No `sign` means white space."""
    cells, rows, blank = _Cells(), list[Names](), list[int]()
    for lines in lines_of(text):
        written = map(str.split, lines, repeat(sign))
        some: list[Names] = list(map(tuple, map(map, repeat(cells.__getitem__), written)))
        if not all(some if sign is None else map(any, some)):
            blank += compress(count(len(rows) + len(blank) + 1), (not any(row) for row in some))
            some = list(filter(any, some))
        rows += some
    numbers: Sequence[int] = range(1, len(rows) + 1)
    if blank and blank[0] <= len(rows):
        numbers = list(_other_numbers(blank, len(rows) + len(blank)))
    return numbers, rows, set(cells.values())


def _other_numbers(ordered: list[int], last: int) -> Iterator[int]:
    for before, after in zip([0, *ordered], [*ordered, last + 1], strict=True):
        yield from range(before + 1, after)
