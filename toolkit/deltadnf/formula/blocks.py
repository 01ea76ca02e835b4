"""Blocks of variables that grow along prime clauses."""

from collections.abc import Iterable, Sequence


class Blocks:
    """Disjoint sets of variables, each connected by prime clauses that are among `clauses`.

    One member leads each block. A variable of Δ is in none. For a split by OR, terms take the place
    of prime clauses.
    """

    def __init__(self, free: Iterable[int]) -> None:
        self.members = {x: [x] for x in free}
        self.leader = {x: x for x in self.members}
        self.clauses: list[Sequence[int]] = []

    def are_crossed_by(self, variables: Iterable[int]) -> bool:
        return len(self._touched_by(variables)) > 1

    def join(self, clause: Sequence[int]) -> bool:
        """Merge the blocks that a prime clause touches. Says whether there were several."""
        touched = self._touched_by(clause)
        if len(touched) <= 1:
            return False
        self.clauses.append(clause)
        largest = max(touched, key=lambda x: len(self.members[x]))
        for other in touched - {largest}:
            self.leader.update(dict.fromkeys(self.members[other], largest))
            self.members[largest] += self.members.pop(other)
        return True

    def _touched_by(self, variables: Iterable[int]) -> set[int]:
        return {self.leader[x] for x in variables if x in self.leader}
