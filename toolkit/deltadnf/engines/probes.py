"""What a search of the clause graph asks of an engine. Sets of variables are bit masks."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from ..formula.circuit import Circuit
from ..formula.rows import Packed, distinct, members, restricted
from ..formula.simplifying import projection
from ..formula.subsets import minimal
from ..formula.terms import Names
from ..support.seeded import SeededRandom
from .circuits.engine import CircuitEngine
from .matrix.clauses import ClauseFinder
from .matrix.engine import finest
from .matrix.splits import Counterexample, split


class Probe(Protocol):
    """`keep_order` lists all the variables, from the one most wanted in a clause to the least."""

    @property
    def variables(self) -> Sequence[int]: ...

    def named(self, mask: int) -> Names: ...

    def clause_through(self, x: int, keep_order: Sequence[int], rng: SeededRandom) -> int | None:
        """A guess at a prime clause that holds x."""

    def clause_across(self, left: int, right: int, keep_order: Sequence[int]) -> int | None:
        """A prime clause that meets both sets, if there is one."""

    def finest(self, delta: int, known: Iterable[int]) -> tuple[list[int], list[int]]:
        """The finest partition, and prime clauses that connect its blocks."""

    def onto(self, block: int) -> "Probe":
        """The same for a projection."""


class TermsProbe:
    def __init__(self, formula: Packed) -> None:
        self._formula, self._finder = formula, ClauseFinder(formula.rows)
        self.variables, self.named = self._finder.variables, formula.named
        self.clause_through = self._finder.clause_through

    def clause_across(self, left: int, right: int, keep_order: Sequence[int]) -> int | None:
        delta = _mask(self.variables) & ~left & ~right
        outcome = split(self._formula.rows, left, right, delta)
        if isinstance(outcome, Counterexample):
            return self._finder.clause_outside(outcome.point, keep_order)
        return None

    def finest(self, delta: int, known: Iterable[int]) -> tuple[list[int], list[int]]:
        found = finest(self._finder, delta, known)
        return found.blocks, found.clauses

    def onto(self, block: int) -> Probe:
        rows = minimal(distinct(restricted(self._formula.rows, block)))
        return TermsProbe(Packed(self._formula.names, rows))


class CircuitProbe:
    def __init__(self, circuit: Circuit) -> None:
        self._engine = CircuitEngine(circuit)
        self.variables = self._engine.finder.variables

    def named(self, mask: int) -> Names:
        return self._engine.named(members(mask))

    def clause_through(self, x: int, keep_order: Sequence[int], rng: SeededRandom) -> int | None:
        return _mask(self._engine.finder.clause_through(x, keep_order, rng) or ()) or None

    def clause_across(self, left: int, right: int, keep_order: Sequence[int]) -> int | None:
        delta = self.named(_mask(self.variables) & ~left & ~right)
        point = self._engine.crossing_point([self.named(left), self.named(right)], delta)
        if point is None:
            return None
        return _mask(self._engine.finder.clause_outside(point, keep_order) or ())

    def finest(self, delta: int, known: Iterable[int]) -> tuple[list[int], list[int]]:
        found = self._engine.finest(self.named(delta), map(members, known))
        return list(map(self._masked, found.blocks)), list(map(self._masked, found.clauses))

    def onto(self, block: int) -> Probe:
        return CircuitProbe(projection(self._engine.circuit, set(self.named(block))))

    def _masked(self, names: Names) -> int:
        return _mask(map(self._engine.place.__getitem__, names))


def _mask(variables: Iterable[int]) -> int:
    return sum(1 << x for x in variables)
