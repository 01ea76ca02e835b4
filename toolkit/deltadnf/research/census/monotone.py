"""The monotone functions of up to six variables, one for each class under renaming.

A function is its truth table: bit p is its value at the point whose true variables are p's bits.
"""

from collections.abc import Iterator
from functools import cache
from itertools import permutations
from math import factorial

import numpy as np
from numpy.typing import NDArray

from ...formula.terms import Terms

MOST_VARIABLES = 6  # so that a truth table fits in 64 bits
VARIABLES = "abcdef"


@cache
def classes(n: int) -> tuple[tuple[int, int], ...]:
    """The least truth table of each class with the number of functions in the class, in order."""
    image = _images_of_points(n)
    found: dict[int, int] = {}
    level = {0}
    # Every function but 0 comes from a smaller one when one of its minimal terms is made true.
    while level:
        larger = set[int]()
        for table in level:
            true_points = [p for p in range(1 << n) if (table >> p) & 1]
            renamed = np.bitwise_or.reduce(image[true_points])  # the table under each renaming
            symmetries = int((renamed == renamed[0]).sum())
            found[table] = factorial(n) // symmetries
            # A row for each point that can be made true, and a column for each renaming.
            extended = renamed | image[list(_greatest_false(table, n))]
            larger.update(extended.min(axis=1).tolist())
        level = larger
    return tuple(sorted(found.items()))


def _images_of_points(n: int) -> NDArray[np.uint64]:
    """Entry [p, r] is the table that is true just at point p, after renaming number r."""
    points = np.arange(1 << n)
    bits = (points[:, None] >> np.arange(n)) & 1
    orders = np.array(list(permutations(range(n))), dtype=np.int64).reshape(factorial(n), n)
    renamed_points = bits @ (1 << orders).T
    return np.uint64(1) << renamed_points.astype(np.uint64)


def _greatest_false(table: int, n: int) -> Iterator[int]:
    """The false points at which making any one more variable true makes the function true."""
    for p in range(1 << n):
        if (table >> p) & 1:
            continue
        values_above = ((table >> (p | 1 << x)) & 1 for x in range(n) if not (p >> x) & 1)
        if all(values_above):
            yield p


def minimal_terms(table: int, n: int) -> Terms:
    terms = []
    for p in range(1 << n):
        if not (table >> p) & 1:
            continue
        values_below = ((table >> (p ^ 1 << x)) & 1 for x in range(n) if (p >> x) & 1)
        if not any(values_below):
            terms.append(tuple(VARIABLES[x] for x in range(n) if (p >> x) & 1))
    return tuple(terms)
