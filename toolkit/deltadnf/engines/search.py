"""The one search: guess prime clauses, join the blocks that they meet, and test the split.

Variables that prime clauses connect share a block in every split. So the first partition that
splits the formula is the finest (Corollary D in proofs_notes/prime_clauses.md).
"""

from collections import deque
from collections.abc import Collection, Iterable, Set

from ..formula.blocks import Blocks
from ..support import deadline
from ..support.errors import VerificationError
from ..support.seeded import SeededRandom
from .engine import Engine, Variables

TRIES = 3  # failed guesses at a clause, after which a block is left to the exact test


class BlockSearch:
    """The search for the finest partition. `known` are prime clauses to start from."""

    def __init__(
        self, engine: Engine, delta: Collection[int], known: Iterable[Variables] = ()
    ) -> None:
        self._engine = engine
        self._rng = SeededRandom(len(engine.variables))
        self._delta = [x for x in engine.variables if x in delta]
        self.blocks = Blocks(x for x in engine.variables if x not in delta)
        for clause in known:
            self.blocks.join(clause)

    def finest(self) -> list[list[int]]:
        """The blocks of the finest split. `blocks.clauses` then connect each."""
        while True:
            self.guess()
            blocks = list(self.blocks.members.values())
            if len(blocks) <= 1:
                return blocks
            point = self._engine.counterexample(blocks, self._delta)
            if point is None:
                return blocks
            clause = self._engine.clause_outside(point, self._keep_order())
            if clause is None or not self.blocks.join(clause):
                raise VerificationError("an engine contradicts itself, which is a bug in deltadnf")

    def guess(self) -> None:
        """Look for clauses that join blocks. It may miss some, and so proves nothing."""
        while self._join_along_a_sample():
            pass
        self._guess_for_each_block()

    def _join_along_a_sample(self) -> bool:
        """Join along the engine's cheap clauses. Says whether another sample may join more."""
        blocks = self.blocks
        before = len(blocks.members)
        for clause in self._engine.sample(list(blocks.leader), blocks.are_crossed_by, self._rng):
            deadline.check()
            blocks.join(clause)
            if len(blocks.members) == 1:
                return False
        return len(blocks.members) < before

    def _guess_for_each_block(self) -> None:
        """Ask for a clause through each block in turn, until too many guesses in a row fail."""
        blocks = self.blocks
        failures = 0
        order = None  # computed when it is needed, and again after each join
        queue = deque((leader, 0) for leader in self._rng.shuffled(blocks.members))
        while queue and len(blocks.members) > 1 and failures < self._engine.patience:
            deadline.check()
            leader, tries = queue.popleft()
            if leader not in blocks.members or tries == TRIES:
                continue
            if order is None:
                order = self._keep_order()
            x = self._rng.choice(blocks.members[leader])
            clause = self._engine.clause_through(x, order, self._rng)
            if clause is not None and blocks.join(clause):
                queue.append((blocks.leader[x], 0))
                failures = 0
                order = None
            else:
                queue.append((leader, tries + 1))
                failures += 1

    def witnesses(self) -> list[Variables]:
        """Further prime clauses, each a witness that its members are essential."""
        shown = set[int]().union(*self.blocks.clauses)
        sampled = self._sampled_witnesses(shown)
        return sampled + self._guessed_witnesses(shown.union(*sampled))

    def _sampled_witnesses(self, known: Set[int]) -> list[Variables]:
        shown = set(known)
        found = []
        doubtful = [x for x in self._engine.variables if x not in shown]

        def shows_more(variables: Collection[int]) -> bool:
            return not shown.issuperset(variables)

        for clause in self._engine.sample(doubtful, shows_more, self._rng):
            deadline.check()
            shown.update(clause)
            found.append(clause)
        return found

    def _guessed_witnesses(self, known: Set[int]) -> list[Variables]:
        shown = set(known)
        found = list[Variables]()
        failures = 0
        for x in self._engine.variables:
            for _ in range(TRIES):
                if x in shown or len(found) + failures >= self._engine.patience:
                    break
                unshown_first = sorted(self._engine.variables, key=shown.__contains__)
                clause = self._engine.clause_through(x, unshown_first, self._rng)
                if clause:
                    shown.update(clause)
                    found.append(clause)
                if x not in shown:
                    failures += 1
        return found

    def _keep_order(self) -> list[int]:
        """One variable of each block comes first, since a clause with those would join most."""
        blocks = sorted(self._rng.shuffled(self.blocks.members.values()), key=len)
        largest = self._rng.shuffled(blocks.pop())
        one_of_each = [largest[0], *(block[0] for block in blocks)]
        rest_of_smaller = (x for block in blocks for x in block[1:])
        return [*one_of_each, *rest_of_smaller, *largest[1:], *self._delta]
