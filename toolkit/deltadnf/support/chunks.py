"""Long work in short calls. Python attends to Ctrl-C only between two calls into C."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import chain, compress, pairwise
from operator import ne
from typing import TypeVar

T = TypeVar("T")
Ordered = TypeVar("Ordered", str, tuple[str, ...])

ITEMS = 1 << 13  # in a slice
CHARACTERS = 1 << 16  # of a text that are split into lines at once
SORTED_AT_ONCE = 1 << 19  # items


def slices(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + ITEMS] for start in range(0, len(items), ITEMS))


def lines_of(text: str) -> Iterator[list[str]]:
    """The lines that splitting at each newline gives, some at a time."""
    start = 0
    while (end := text.find("\n", start + CHARACTERS)) >= 0:
        yield text[start:end].split("\n")
        start = end + 1
    yield text[start:].split("\n")


def sorted_once_each(items: list[Ordered]) -> list[Ordered]:
    """`sorted(set(items))`. A long list is sorted in runs, which are merged range by range."""
    if len(items) <= SORTED_AT_ONCE:
        return _without_repeats(sorted(items))
    starts = range(0, len(items), SORTED_AT_ONCE)
    runs: list[list[Ordered]] = [sorted(items[start : start + SORTED_AT_ONCE]) for start in starts]
    # A sample of each run gives the pivots, which cut all the runs into ranges of like size.
    step = max(1, SORTED_AT_ONCE // (2 * len(runs)))
    pivots: list[Ordered] = sorted(x for run in runs for x in run[::step])[:: len(runs)]
    bounds = [[bisect_left(run, pivot) for run in runs] for pivot in pivots]
    bounds.append([len(run) for run in runs])
    merged: list[Ordered] = []
    for low, high in pairwise(bounds):
        parts = (run[i:j] for run, i, j in zip(runs, low, high, strict=True))
        merged += _without_repeats(sorted(chain.from_iterable(parts)))
    return merged


def _without_repeats(ordered: list[T]) -> list[T]:
    differs_from_the_last = map(ne, ordered, chain([None], ordered))
    return list(compress(ordered, differs_from_the_last))
