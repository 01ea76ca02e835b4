"""Formulas as gates in a solver. In every model, a gate's literal has the gate's value."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count

from .formula import Formula
from .solver import Session

_TRUE = 1


class Circuit:
    """Tseitin's encoding, in which equal gates are built once.

    The order of `variables` decides how much terms share, and so the speed; never the answer.
    """

    def __init__(self, session: Session, variables: Iterable[str]) -> None:
        self._session = session
        self._numbers = count(_TRUE + 1)
        self.input = {x: next(self._numbers) for x in variables}
        self._gates: dict[frozenset[int], int] = {frozenset(): _TRUE}
        session.add([_TRUE])

    def all_of(self, literals: Iterable[int]) -> int:
        """The literal of a conjunction."""
        inputs = frozenset(literals) - {_TRUE}
        if len(inputs) == 1:
            return min(inputs)
        if inputs not in self._gates:
            self._session.check_time()
            gate = self._gates[inputs] = next(self._numbers)
            self._session.add([gate, *(-literal for literal in inputs)])
            for literal in inputs:
                self._session.add([-gate, literal])
        return self._gates[inputs]

    def any_of(self, literals: Iterable[int]) -> int:
        """The literal of a disjunction."""
        return -self.all_of(-literal for literal in literals)

    def dnf(self, formula: Formula) -> int:
        """The literal of a DNF, with common prefixes taken out: xs ∨ xt is built as x(s ∨ t).

        What follows two prefixes is often the same, so a product shrinks to about its factors.
        """
        # endings[n][prefix]: literals whose disjunction completes that prefix of length n
        endings = defaultdict[int, defaultdict[tuple[int, ...], list[int]]](
            lambda: defaultdict(list)
        )
        for term in formula.terms:
            endings[len(term)][tuple(sorted(self.input[x] for x in term))].append(_TRUE)
        for length in range(max(endings, default=0), 0, -1):
            for prefix, literals in endings.pop(length).items():
                ending = self.all_of([prefix[-1], self.any_of(literals)])
                endings[length - 1][prefix[:-1]].append(ending)
        return self.any_of(endings[0][()])

    def assignment_with(self, literals: Sequence[int]) -> frozenset[str] | None:
        """The true variables of an assignment that makes all the literals true, if there is one."""
        model = self._session.model(literals)
        if model is None:
            return None
        return frozenset(x for x, literal in self.input.items() if literal in model)
