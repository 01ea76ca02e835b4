"""A list of terms with its names replaced by numbers."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import count, pairwise
from operator import iadd, itemgetter

import numpy as np
from numpy.typing import NDArray

from .terms import Names, checked, is_name

_TERMS_AT_ONCE = 1024  # whose names are looked up in one call


@dataclass(frozen=True, eq=False)
class Numbered:
    """`codes` has all the terms in a row, and `ends` says where each ends, after a first 0.

    The names are sorted, and the code c stands for `names[place[c]]`.
    """

    names: Names
    place: NDArray[np.intp]
    codes: NDArray[np.uintc]
    ends: NDArray[np.intp]

    @staticmethod
    def of(terms: Sequence[Collection[str]]) -> "Numbered":
        """On most inputs this loop is most of the engine's time, so it is written for speed."""
        code = defaultdict[str, int](count().__next__)  # a new name gets the next number
        codes = array("I")
        lengths = [0]
        try:
            for start in range(0, len(terms), _TERMS_AT_ONCE):
                some = terms[start : start + _TERMS_AT_ONCE]
                flat: list[str] = reduce(iadd, some, [])
                if len(flat) > 1:  # `itemgetter` gives a tuple only for several keys
                    codes += array("I", itemgetter(*flat)(code))
                else:
                    codes.extend(code[x] for x in flat)
                lengths += map(len, some)
        except TypeError:
            checked(terms, "term")  # finds the place of what could not be hashed
            raise
        if not all(map(is_name, code)):
            checked(terms, "term")  # raises an error with the place
        names = tuple(sorted(code))
        place = np.argsort([code[name] for name in names])
        return Numbered(names, place, np.frombuffer(codes, np.uintc), np.cumsum(lengths))

    def __len__(self) -> int:
        return len(self.ends) - 1

    def rows(self) -> list[tuple[int, ...]]:
        """Each term as the sorted positions of its names."""
        # To save room, all the rows share one Python integer for each variable.
        numbers = np.array(range(len(self.names)), dtype=object)
        flat = numbers[self.place[self.codes]].tolist()
        return [tuple(sorted(set(flat[i:j]))) for i, j in pairwise(self.ends.tolist())]
