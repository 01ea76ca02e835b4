"""Find a smallest blocking coalition of a voting game, one component at a time.

The terms of a game are its winning coalitions, and a coalition blocks if it meets all of them.
A conjunction is false just when one of its components is, so a coalition blocks the game just
when it blocks some component. The search is NP-hard, but each component has fewer voters.

Usage: python examples/blocking_coalition.py FORMULA [SHARED_VOTER ...]
"""

import sys
from collections.abc import Collection

from pysat.examples.hitman import Hitman  # type: ignore[import-untyped]

import deltadnf

Coalition = tuple[str, ...]


def smallest_hitting_set(terms: Collection[Coalition]) -> Coalition | None:
    """A smallest set that meets every term, or None if an empty term rules that out."""
    if not all(terms):
        return None
    with Hitman(bootstrap_with=terms, htype="sorted") as hitman:
        return tuple(sorted(hitman.get()))


def smallest_blocking_coalition(split: deltadnf.Decomposition) -> Coalition | None:
    """The smallest of the components' own blocking coalitions, or None if every vote passes."""
    if split.components is None:
        raise ValueError("a component has too many winning coalitions to list")
    candidates = [smallest_hitting_set(component) for component in split.components]
    return min((found for found in candidates if found is not None), key=len, default=None)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    formula, *delta = sys.argv[1:]
    coalition = smallest_blocking_coalition(deltadnf.decompose(formula, delta))
    if coalition is None:
        print("No coalition can block.")
    else:
        print(f"A smallest blocking coalition is {{{', '.join(coalition)}}}.")
