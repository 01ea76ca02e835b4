"""Twins are variables that are in just the same terms. One of them, the leader, stands for all.

The others are its followers. No prime clause holds two twins, and exchanging twins keeps a clause
prime.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence

from .engine import Variables

# One long term beside many short ones needs clauses that are quadratic in size. Once the copies
# have this many members in all, the other twins are offered to the oracle as pairs.
LONGEST_WITNESS = 2_000_000


class Twins:
    """`terms_with` says which terms hold a variable. Twins in Δ are kept apart from the others."""

    def __init__(self, terms_with: Mapping[int, Hashable], delta: Collection[int] = ()) -> None:
        classes = defaultdict[Hashable, list[int]](list)
        for x, terms in terms_with.items():
            classes[terms, x in delta].append(x)
        self.followers = {leader: others for leader, *others in classes.values() if others}
        # A leader has no entry here, nor has a variable with no twin.
        self.leader_of = {x: leader for leader, others in self.followers.items() for x in others}

    def leaders_of(self, clause: Iterable[int]) -> list[int]:
        return [self.leader_of.get(x, x) for x in clause]

    def with_followers(self, variables: Iterable[int]) -> list[int]:
        return [y for x in variables for y in (x, *self.followers.get(x, ()))]

    def copies(self, clauses: Sequence[Variables], delta: Collection[int]) -> Iterator[Variables]:
        """The clauses again, with followers in the place of leaders, until each has been in one.

        If a clause has several members outside Δ, one of them stays, and ties the followers
        to their block.
        """
        waiting = {leader: list(others) for leader, others in self.followers.items()}

        def how_many_wait(x: int) -> int:
            return len(waiting.get(x, ()))

        room = LONGEST_WITNESS
        for clause in clauses:
            free = [x for x in clause if x not in delta]
            while room > 0 and any(map(waiting.get, clause)):
                room -= len(clause)
                kept = min(free, key=how_many_wait) if len(free) > 1 else None
                copy = []
                for x in clause:
                    is_replaced = x != kept and waiting.get(x)
                    copy.append(waiting[x].pop() if is_replaced else x)
                yield copy
