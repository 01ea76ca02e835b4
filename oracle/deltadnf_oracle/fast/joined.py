"""Blocks that grow along prime clauses."""

from collections.abc import Iterable

from ..verdicts import Confirmed, in_order
from .problem import Block, Problem, prime_clause_outside


class Joined:
    """The blocks that the prime clauses seen so far hold together. No split can cut one.

    `essential` has the variables of those clauses, on all of which φ depends.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        # One variable of each block is its leader, under which the members are kept.
        self._leader = {x: x for x in problem.phi.variables - problem.delta}
        self._members = {x: [x] for x in self._leader}
        self._clauses: list[frozenset[str]] = []
        self._twins: list[tuple[str, str]] = []
        self.essential = set[str]()

    @property
    def blocks(self) -> list[Block]:
        return sorted(map(frozenset, self._members.values()), key=min)

    def add(self, clause: frozenset[str]) -> None:
        """Join the blocks that a prime clause meets."""
        self.essential |= clause
        if self._merge(clause):
            self._clauses.append(clause)

    def add_twins(self, pairs: Iterable[tuple[str, str]]) -> None:
        """If a prime clause joins x to some z, its copy with x's twin y joins y to z."""
        for x, y in pairs:
            is_joined = x in self._leader and len(self._members[self._leader[x]]) > 1
            if is_joined and self._merge((x, y)):
                self._twins.append((x, y))
                self.essential.add(y)

    def join_down_to(self, count: int) -> None:
        """Add prime clauses that cross the blocks, until `count` are left or they split φ."""
        while len(self._members) > count:
            true = self._problem.false_point(self.blocks)
            if true is None:
                return
            self.add(prime_clause_outside(self._problem.phi, true))

    def confirmed(self) -> Confirmed:
        """The verdict once the blocks are known to split φ."""
        return Confirmed(in_order(self.blocks), in_order(self._clauses), twins=tuple(self._twins))

    def _merge(self, names: Iterable[str]) -> bool:
        """Merge the blocks that hold the names into the largest, and say whether there were two."""
        leaders = {self._leader[x] for x in names if x in self._leader}
        if len(leaders) < 2:
            return False
        largest = max(leaders, key=lambda x: len(self._members[x]))
        for other in leaders - {largest}:
            moved = self._members.pop(other)
            self._members[largest] += moved
            self._leader.update(dict.fromkeys(moved, largest))
        return True
