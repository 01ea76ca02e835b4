"""Blocks of variables that grow along prime clauses."""

from collections.abc import Iterable, Sequence


class Blocks:
    """Disjoint sets of variables, each connected by prime clauses that are among `clauses`.

    One member leads each block. A variable of Δ is in none.
    """

    def __init__(self, free: Iterable[int]) -> None:
        self.members = {x: [x] for x in free}
        self.leader = {x: x for x in self.members}
        self.clauses: list[Sequence[int]] = []

    def join(self, clause: Sequence[int]) -> bool:
        """Merge the blocks that a prime clause touches. Says whether there were several."""
        touched = {self.leader[x] for x in clause if x in self.leader}
        if len(touched) <= 1:
            return False
        self.clauses.append(clause)
        largest = max(touched, key=lambda x: len(self.members[x]))
        for other in touched - {largest}:
            self.leader.update(dict.fromkeys(self.members[other], largest))
            self.members[largest] += self.members.pop(other)
        return True
