"""The monotone functions of up to six variables, one for each class under renaming.

A function is its truth table: bit p is its value at the point whose true variables are p's bits.
"""

from collections.abc import Iterator
from functools import cache
from itertools import permutations
from math import factorial

import numpy as np

from ...formula.terms import Terms

MOST_VARIABLES = 6
VARIABLES = "abcdef"


@cache
def classes(n: int) -> tuple[tuple[int, int], ...]:
    """The least truth table of each class with the number of functions in the class, in order."""
    points = np.arange(1 << n)
    bits = points[:, None] >> np.arange(n) & 1
    orders = np.array(list(permutations(range(n))), dtype=np.int64).reshape(factorial(n), n)
    # image[p, r]: the table that is true just at point p, after renaming number r
    image = np.uint64(1) << (bits @ (1 << orders).T).astype(np.uint64)
    found: dict[int, int] = {}
    level = {0}
    # Every function but 0 comes from a smaller one when one of its minimal terms is made true.
    while level:
        larger = set[int]()
        for table in level:
            renamed = np.bitwise_or.reduce(image[[p for p in range(1 << n) if table >> p & 1]])
            found[table] = factorial(n) // int((renamed == renamed[0]).sum())
            larger.update((renamed | image[list(_greatest_false(table, n))]).min(axis=1).tolist())
        level = larger
    return tuple(sorted(found.items()))


def _greatest_false(table: int, n: int) -> Iterator[int]:
    for p in range(1 << n):
        if not table >> p & 1 and all(
            table >> (p | 1 << x) & 1 for x in range(n) if not p >> x & 1
        ):
            yield p


def minimal_terms(table: int, n: int) -> Terms:
    return tuple(
        tuple(VARIABLES[x] for x in range(n) if p >> x & 1)
        for p in range(1 << n)
        if table >> p & 1 and not any(table >> (p ^ 1 << x) & 1 for x in range(n) if p >> x & 1)
    )
