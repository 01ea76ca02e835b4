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
PointSet = TypeVar("PointSet", int, set[int])

_BITS_FOR_EACH_LITERAL = 1000  # beyond this, sets take less room


class Points(Generic[PointSet]):
    """A point is given by its true variables, so a list of terms is a list of points.

    `every` is the set of them all. `size` says roughly how costly a set is to intersect.
    """

    def __init__(
        self,
        points: Terms,
        true_at: dict[str, PointSet],
        every: PointSet,
        size: Callable[[PointSet], int],
    ) -> None:
        self._points = points
        self._every: PointSet = every
        self._size: Callable[[PointSet], int] = size
        self._empty_set: Callable[[], PointSet] = type(every)  # int() is 0, and set() is ∅
        self.true_at: dict[str, PointSet] = defaultdict(self._empty_set, true_at)

    def false_ones(self, terms: Terms) -> Terms:
        """The points at which a DNF is false."""
        true = self._empty_set()
        for term in terms:
            true |= self._containing(term)
        return self._listed(self._every ^ true)

    def containing_just_one(self, terms: Terms) -> Terms:
        """The points that contain just one of the terms. Equal terms count as one."""
        distinct = {frozenset(term) for term in terms if self._containing(term)}
        in_just_one, _ = self._tally(map(self._containing, distinct))
        return self._listed(in_just_one)

    def is_minimal_cover(self, names: Collection[str]) -> bool:
        """Whether every point has one of the names, and each name has a point to itself."""
        in_just_one, in_any = self._tally(self.true_at[x] for x in names)
        return in_any == self._every and all(self.true_at[x] & in_just_one for x in names)

    def _containing(self, term: Collection[str]) -> PointSet:
        """The points at which a term is true."""
        if not term:
            return self._every
        smallest_first = sorted(map(self.true_at.__getitem__, term), key=self._size)
        return reduce(and_, smallest_first)

    def _tally(self, sets: Iterable[PointSet]) -> tuple[PointSet, PointSet]:
        """The points that are in just one of the sets, and those that are in any."""
        in_any = self._empty_set()
        in_several = self._empty_set()
        for points in sets:
            in_several |= in_any & points
            in_any |= points
        return in_any ^ in_several, in_any

    def _listed(self, points: int | set[int]) -> Terms:
        if isinstance(points, int):
            lowest_bit_first = reversed(f"{points:b}")
            return list(compress(self._points, map(int, lowest_bit_first)))
        return [self._points[position] for position in points]


def points_of(points: Terms, variables: int) -> Points[int] | Points[set[int]]:
    """The points in the form that takes less room, given how many variables there are."""
    bits = len(points) * variables
    literals = sum(map(len, points))
    if bits > _BITS_FOR_EACH_LITERAL * literals:
        return _as_positions(points)
    return _as_bits(points)


def _as_positions(points: Terms) -> Points[set[int]]:
    true_at = defaultdict[str, set[int]](set)
    for position, point in enumerate(points):
        for x in point:
            true_at[x].add(position)
    return Points(points, true_at, every=set(range(len(points))), size=len)


def _as_bits(points: Terms) -> Points[int]:
    # Setting one bit of an integer copies it all, so the bits are collected in bytes first.
    columns = defaultdict[str, bytearray](lambda: bytearray(len(points) // 8 + 1))
    for position, point in enumerate(points):
        byte = position // 8
        bit = 1 << (position % 8)
        for x in point:
            columns[x][byte] |= bit
    true_at = {x: int.from_bytes(column, "little") for x, column in columns.items()}
    return Points(points, true_at, every=(1 << len(points)) - 1, size=int.bit_length)
