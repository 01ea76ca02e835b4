"""Many points at once: for each variable, the points at which it is true.

A set of points is the bits of an integer, or a set of positions. Python spells the operations
on both alike. Bits are far quicker, but take room for every point and variable.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import reduce
from itertools import compress
from operator import and_
from typing import Generic, TypeVar

Terms = Sequence[Collection[str]]
Some = TypeVar("Some", int, set[int])

_BITS_FOR_EACH_LITERAL = 1000  # beyond this, sets take less room


class Points(Generic[Some]):
    """A point is given by its true variables, so a list of terms is a list of points."""

    def __init__(
        self, points: Terms, true_at: dict[str, Some], every: Some, size: Callable[[Some], int]
    ) -> None:
        self.true_at: dict[str, Some] = defaultdict(type(every), true_at)
        self._every: Some = every
        self._size: Callable[[Some], int] = size
        self._points = points

    def false_ones(self, terms: Terms) -> Terms:
        """The points at which a DNF is false."""
        true = type(self._every)()
        for term in terms:
            true |= self._containing(term)
        return self._listed(self._every ^ true)

    def containing_just_one(self, terms: Terms) -> Terms:
        """The points that contain just one of the terms. Equal terms count as one."""
        inside = {frozenset(term) for term in terms if self._containing(term)}
        alone, _ = self._in_just_one(map(self._containing, inside))
        return self._listed(alone)

    def is_minimal_cover(self, names: Collection[str]) -> bool:
        """Whether every point has one of the names, and each name has a point to itself."""
        alone, covered = self._in_just_one(self.true_at[x] for x in names)
        return covered == self._every and all(self.true_at[x] & alone for x in names)

    def _containing(self, term: Collection[str]) -> Some:
        smallest_first = sorted(map(self.true_at.__getitem__, term), key=self._size)
        return reduce(and_, smallest_first or [self._every])

    def _in_just_one(self, sets: Iterable[Some]) -> tuple[Some, Some]:
        """The points that are in just one of the sets, and those that are in any."""
        once, twice = type(self._every)(), type(self._every)()
        for some in sets:
            twice |= once & some
            once |= some
        return once ^ twice, once

    def _listed(self, some: int | set[int]) -> Terms:
        if isinstance(some, int):
            return list(compress(self._points, map(int, reversed(f"{some:b}"))))
        return [self._points[position] for position in some]


def points_of(points: Terms, variables: int) -> Points[int] | Points[set[int]]:
    if len(points) * variables > _BITS_FOR_EACH_LITERAL * sum(map(len, points)):
        positions = defaultdict[str, set[int]](set)
        for position, point in enumerate(points):
            for x in point:
                positions[x].add(position)
        return Points(points, positions, set(range(len(points))), len)
    columns = defaultdict[str, bytearray](lambda: bytearray(len(points) // 8 + 1))
    for position, point in enumerate(points):
        byte, bit = position // 8, 1 << position % 8
        for x in point:
            columns[x][byte] |= bit
    bits = {x: int.from_bytes(column, "little") for x, column in columns.items()}
    return Points(points, bits, (1 << len(points)) - 1, int.bit_length)
