"""Small functions that use every built-in of the model and every construct of the translator.

Each is run in CPython and in Coq, on values that are drawn to fit its annotations.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import combinations_with_replacement, pairwise

Names = frozenset[str]
Word = tuple[str, ...]

# Sets


def operators(s: Names, t: Names) -> tuple[Names, ...]:
    return (s | t, s & t, s - t)


def operators_with_a_display(s: Names, x: str, y: str) -> tuple[Names, ...]:
    return (s | {x, y}, s & {x, y}, s - {x})


def comparisons(s: Names, t: Names) -> tuple[bool, ...]:
    return (s <= t, s < t, s == t, s != t, s & t <= s, s & t < s, not s)


def sets_of_sets(s: frozenset[Names], t: Names, w: Word) -> tuple[bool, ...]:
    return (t in s, t not in s, frozenset(w) in s | {t}, s | {t} == s)


def union_and_length(s: Names, w: Word) -> int:
    return len(s.union(w))


def add_and_remove(s: Names, x: str, y: str) -> Names:
    changed = set(s)
    changed.add(x)
    changed.remove(y)
    return frozenset(changed)


def only_member(s: Names) -> str:
    (x,) = s
    return x


def least(s: Names, w: Word) -> Word:
    return (min(s), min(w))


def sorting(s: Names, w: Word) -> Word:
    return tuple(sorted(s)) + tuple(sorted(w))


def sorting_sets(sets: tuple[Names, ...]) -> tuple[Names, ...]:
    return tuple(sorted(sets, key=sorted))


# Tuples, lists and numbers


def slices(w: Word, i: int) -> tuple[Word, ...]:
    return (w[:i], w[i:], w[:i] + w[i + 1 :])


def searching(w: Word, v: Word, x: str) -> tuple[bool, ...]:
    return (x in w, w == v, w in (v, w[:2]))


def appending(w: Word, x: str) -> Word:
    found: list[str] = [x]
    for y in w:
        found.append(y)
    return tuple(found)


def arithmetic(i: int, j: int) -> int:
    return i + j if j + 2 <= i else i % j


# Iterators


def numbered(w: Word) -> tuple[tuple[int, str], ...]:
    return tuple(enumerate(w))


def neighbours(w: Word) -> frozenset[tuple[str, str]]:
    return frozenset(pairwise(w))


def pairs(w: Word) -> tuple[tuple[str, str], ...]:
    return tuple(combinations_with_replacement(w, 2))


def quantifiers(w: Word, s: Names) -> tuple[bool, ...]:
    return (any(x in s for x in w), all(x in s for x in w))


def nested_generators(words: Iterable[Iterable[str]], w: Word) -> tuple[Word, ...]:
    return tuple((x, y) for word in words for x in word if x in w for y in w if x != y)


# Dictionaries


def counting(words: tuple[Word, ...], w: Word) -> frozenset[tuple[int, ...]]:
    times = Counter(word[:1] for word in words)
    return frozenset((times[word], times[w[:1]]) for word in times)


def last_position(w: Word, x: str) -> int:
    position = {y: i for i, y in enumerate(w)}
    return position[x]


def dictionary_values(s: Names, x: str, y: str) -> Word:
    image = {z: y if z == x else z for z in s}
    image[y] = x
    return tuple(sorted(image.values()))


# Statements and definitions


def swapping(x: str, y: str, w: Word) -> Word:
    for z in w:
        x, y = y, x
        if z == x:
            y = z
        elif z != y:
            x = z
    return (x, y)


def draining(s: Names, stop: str) -> Word:
    taken: Word = ()
    while True:
        x = min(s)
        if x == stop:
            return taken
        taken, s = taken + (x,), s - {x}  # noqa: RUF005 (the subset has no unpacking)


@dataclass(frozen=True)
class Interval:
    low: Names
    high: Names

    def __post_init__(self) -> None:
        if not self.low <= self.high:
            raise ValueError("the interval is empty")

    @staticmethod
    def point(names: Iterable[str]) -> Interval:
        both = frozenset(names)
        return Interval(both, both)

    @property
    def gap(self) -> Names:
        return self.high - self.low

    def __mul__(self, other: Interval) -> Interval:
        return Interval(high=self.high | other.high, low=self.low & other.low)


NOTHING = Interval(frozenset(), frozenset())


def classes(s: Names, t: Names) -> tuple[Names, ...]:
    product = Interval(s, s | t) * Interval.point(t)
    return (product.low, product.gap, s if product == NOTHING else Interval(t, s).gap)


def chosen(s: Names, pick: Callable[[Names], str] = min) -> str:
    return pick(s)


def default_argument(s: Names) -> str:
    return chosen(s)
