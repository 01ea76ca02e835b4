"""The clause graph of a formula, found as far as a question needs it."""

from math import comb

from ...answers.question import Question
from ...engines.probes import CircuitProbe, Probe, TermsProbe
from ...formula.nested import Nested
from ...formula.rows import members
from ...formula.terms import Names
from ...support import progress
from ...support.errors import VerificationError
from ...support.seeded import SeededRandom
from .cuts import cuts_of_size, pieces, smallest_cut

GUESSES = 6  # failures in a row to find a variable a new neighbour, before guessing stops
_FEW_SETS = 500  # up to so many sets of the smallest size, all are tried, to pick the best


class KnownGraph:
    """Some prime clauses, and the subgraph of the clause graph that they give."""

    def __init__(self, probe: Probe) -> None:
        self.probe = probe
        self.near = {x: 1 << x for x in probe.variables}
        self.clauses: list[int] = []
        self._everything = sum(self.near.values())

    @staticmethod
    def of(question: Question) -> "KnownGraph":
        formula = question.formula
        return KnownGraph(
            CircuitProbe(formula.circuit)
            if isinstance(formula, Nested)
            else TermsProbe(question.packed)
        )

    def named_clauses(self) -> list[Names]:
        return list(map(self.probe.named, self.clauses))

    def add(self, clause: int) -> bool:
        """Take a prime clause in. Returns whether it gave a new edge."""
        gaining = [x for x in members(clause) if clause & ~self.near[x]]
        for x in gaining:
            self.near[x] |= clause
        if gaining:
            self.clauses.append(clause)
        return bool(gaining)

    def decomposed(self, delta: int) -> list[int]:
        """The engine's blocks, found with the clauses known so far and adding to them."""
        blocks, clauses = self.probe.finest(delta, self.clauses)
        for clause in clauses:
            self.add(clause)
        return blocks

    def guess(self) -> None:
        """Find most of the edges cheaply."""
        rng, exhausted = SeededRandom(0), set[int]()
        for x in progress.counted(self.near, len(self.near), "variables"):
            # A twin of a variable that has no more to give is likely to have none either.
            failures = GUESSES - 1 if self.near[x] in exhausted else 0
            while failures < GUESSES and self.near[x] != self._everything:
                clause = self.probe.clause_through(x, self._far_first(x, rng), rng)
                failures = 0 if self.add(clause or 0) else failures + 1
            exhausted.add(self.near[x])

    def complete(self) -> None:
        """Find every edge: each variable must split from all that are not its neighbours."""
        self.guess()
        settled, rng = 0, SeededRandom(0)
        for x in progress.counted(self.near, len(self.near), "variables"):
            while not settled >> x & 1 and (far := self._everything & ~self.near[x]):
                twins = sum(1 << y for y in members(self.near[x]) if self.near[y] == self.near[x])
                clause = self.probe.clause_across(twins, far, self._far_first(x, rng))
                if clause is None:
                    settled |= twins
                elif not self.add(clause):
                    raise VerificationError("an engine contradicts itself, which is a bug")

    def smallest_delta(self) -> int | None:
        """A smallest Δ under which the formula splits, if there is any."""
        if len(self.decomposed(0)) > 1:
            return 0
        self.guess()
        size = 1
        # A cut of a subgraph is no larger than a cut of the graph: the first that works is best.
        while (cut := smallest_cut(self.near, at_least=size)) is not None:
            size = cut.bit_count()
            if len(self.decomposed(cut)) > 1:
                return cut
            if len(pieces(self.near, cut)) > 1:
                raise VerificationError("an engine contradicts itself, which is a bug")
        return None

    def equals_of(self, cut: int) -> list[int]:
        """The cuts of the same size, the most even first; or this one, if they are hard to list."""
        if not cut or comb(len(self.near), cut.bit_count()) > _FEW_SETS:
            return [cut]
        self.complete()
        return sorted(
            cuts_of_size(self.near, cut.bit_count()),
            key=lambda other: max(map(int.bit_count, pieces(self.near, other))),
        )

    def _far_first(self, x: int, rng: SeededRandom) -> list[int]:
        return rng.shuffled(members(self._everything & ~self.near[x])) + members(self.near[x])
