"""The engine for splitting a list by OR. The prime clauses of its dual are its minimal terms."""

from collections.abc import Collection, Sequence

from ..support.seeded import SeededRandom
from .engine import Test, Variables


class DualOfList:
    """Every search starts from all the prime clauses, so there is nothing left for it to find."""

    patience = 0

    def __init__(self, variables: int) -> None:
        self.variables = range(variables)

    def sample(self, through: Variables, is_wanted: Test, rng: SeededRandom) -> list[Variables]:
        return []

    def clause_through(self, x: int, keep_order: Variables, rng: SeededRandom) -> None:
        return None

    def clause_outside(self, point: Collection[int], keep_order: Variables) -> None:
        return None

    def counterexample(self, blocks: Sequence[Variables], delta: Variables) -> None:
        """Blocks that no prime clause crosses do split the formula."""
        return None
