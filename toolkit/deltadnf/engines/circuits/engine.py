"""The finest partition of a circuit: guess prime clauses, then ask a solver for any that cross."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ...formula.circuit import Circuit, Gate
from ...formula.satisfying import Search
from ...formula.simplifying import projection, simplified, stages
from ...formula.terms import Names
from ...support.errors import VerificationError
from ...support.seeded import SeededRandom
from ..blocks import Blocks
from .clauses import CircuitClauses

TRIES = 3  # failed guesses at a clause, after which a block is left to the solver
_PATIENCE = 200_000  # over the circuit's size: failed guesses in a row, after which all blocks are


@dataclass(frozen=True)
class Finest:
    """The blocks in canonical order, their components, and prime clauses that connect each."""

    blocks: list[Names]
    components: list[Circuit]
    clauses: list[Names]


class CircuitEngine:
    """It works on a simplified copy of the circuit, which keeps the positions of the names."""

    def __init__(self, circuit: Circuit) -> None:
        self.names = circuit.names
        self.place = {name: i for i, name in enumerate(self.names)}
        self.circuit = simplified(circuit, keep_names=True)
        self.finder = CircuitClauses(self.circuit)

    def named(self, variables: Iterable[int]) -> Names:
        return tuple(self.names[x] for x in sorted(variables))

    def guessed_clauses(self, delta: Iterable[str]) -> list[Names]:
        """Prime clauses that connect much of each block. No solver is used."""
        return list(map(self.named, self._guessed(set(delta), ()).clauses))

    def finest(self, delta: Iterable[str], known: Iterable[Sequence[int]] = ()) -> Finest:
        """`known` are prime clauses of the circuit."""
        shared = set(delta)
        blocks = self._guessed(shared, known)
        while True:
            partition = sorted(map(self.named, blocks.members.values()))
            if isinstance(outcome := _split(self.circuit, partition, shared), list):
                clauses = [*blocks.clauses, *blocks.witnesses(self.finder)]
                return Finest(partition, outcome, list(map(self.named, clauses)))
            crossing = self.finder.clause_outside(
                map(self.place.__getitem__, outcome), blocks.order()
            )
            if not blocks.join(crossing or ()):
                raise VerificationError("the circuit engine contradicts itself, which is a bug")
            blocks.guess(self.finder)

    def crossing_point(self, sides: Sequence[Names], delta: Iterable[str]) -> set[int] | None:
        """A false point at which the projections onto the sides are true, if there is one."""
        point = _split(self.circuit, sides, set(delta))
        return None if isinstance(point, list) else set(map(self.place.__getitem__, point))

    def _guessed(self, delta: set[str], known: Iterable[Sequence[int]]) -> "_Blocks":
        blocks = _Blocks(len(self.names), {self.place[x] for x in delta})
        for clause in known:
            self.finder.remember(clause)
            blocks.join(clause)
        blocks.guess(self.finder)
        return blocks


def inessential(names: Names, found: Finest) -> Names:
    """The variables that the circuit does not depend on: those that no component does."""
    essential = set[str]().union(*found.clauses)
    for component in found.components:
        search = Search()
        for x in set(component.names) - essential:
            if component.gates == (Gate(1, (0,)),):  # the commonest component needs no solver
                essential.add(component.names[0])
                continue
            with_x = search.copy(projection(component, set(component.names) - {x}))
            if search.point([with_x, ~search.copy(component)]) is not None:
                essential.add(x)
    return tuple(x for x in names if x not in essential)


def _split(circuit: Circuit, blocks: Sequence[Names], delta: set[str]) -> list[Circuit] | set[str]:
    """The components, if the blocks split the circuit; or a false point that they all accept."""
    search, components = Search(), [circuit]

    def conjunction(parts: list[Circuit]) -> int:
        return search.gates.compound("and", map(search.copy, parts))

    proved = None
    for components in islice(stages(circuit, blocks, delta), 1, None):
        coarser, proved = (
            conjunction([circuit]) if proved is None else proved,
            conjunction(components),
        )
        if (point := search.point([proved, ~coarser])) is not None:
            return point
    return components


class _Blocks(Blocks):
    def __init__(self, variables: int, delta: set[int]) -> None:
        super().__init__(x for x in range(variables) if x not in delta)
        self._delta, self._rng = sorted(delta), SeededRandom(variables)

    def witnesses(self, finder: CircuitClauses) -> Iterator[Sequence[int]]:
        """More prime clauses, to show without a solver that variables of Δ are essential."""
        shown = set[int]().union(*self.clauses)
        for x in self._delta:
            for _ in range(TRIES):
                if x not in shown:
                    order = sorted(finder.variables, key=shown.__contains__)
                    if clause := finder.clause_through(x, order, self._rng):
                        shown.update(clause)
                        yield clause

    def order(self) -> list[int]:
        """The variables, with those first whose presence in a clause would join most."""
        by_size = sorted(self._rng.shuffled(self.members.values()), key=len) or [[]]
        link = self._rng.sample(by_size[-1], 1)  # one member ties a clause to the largest block
        return [*link, *(x for block in by_size for x in block if x not in link), *self._delta]

    def guess(self, finder: CircuitClauses) -> None:
        """Look for clauses that join blocks. It may miss some, and so proves nothing."""
        queue = deque((x, 0) for x in self._rng.shuffled(self.members))
        failures, patience, order = 0, 8 + _PATIENCE // finder.circuit.size, self.order()
        while queue and len(self.members) > 1 and failures < patience:
            leader, tries = queue.popleft()
            if leader in self.members and tries < TRIES:
                x = self._rng.choice(self.members[leader])
                clause = finder.clause_through(x, order, self._rng)
                if joined := self.join(clause or ()):
                    order = self.order()
                queue.append((self.leader[x], 0 if joined else tries + 1))
                failures = 0 if joined else failures + 1
