"""What the search asks of an engine. A variable is its position among the formula's names."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Protocol

from ..support.seeded import SeededRandom

Variables = Sequence[int]
Test = Callable[[Collection[int]], bool]  # says yes or no to a set of variables


class Engine(Protocol):
    """`keep_order` lists all the variables, from the one most wanted in a clause to the least."""

    @property
    def variables(self) -> Variables:
        """Those that the engine holds. Any other is inessential, or a twin of one of these."""

    @property
    def patience(self) -> int:
        """How many guesses in a row may fail before the exact test is the better use of time.

        It also bounds the guesses that are spent on showing that variables are essential.
        """

    def sample(self, through: Variables, is_wanted: Test, rng: SeededRandom) -> Iterable[Variables]:
        """Some prime clauses, sought through these variables, if the engine has cheap ones.

        It gives only wanted ones, and need not look inside a set that is not wanted.
        """

    def clause_through(self, x: int, keep_order: Variables, rng: SeededRandom) -> Variables | None:
        """A guess: a clause that is surely prime, and with luck holds x. None if it fails."""

    def clause_outside(self, point: Collection[int], keep_order: Variables) -> Variables | None:
        """A prime clause that is false at the point, given that the formula is false there.

        At a true point, the answer is None or any prime clause.
        """

    def counterexample(
        self, blocks: Sequence[Variables], delta: Variables
    ) -> Collection[int] | None:
        """A false point at which the projections onto each block and Δ are true, if any."""
