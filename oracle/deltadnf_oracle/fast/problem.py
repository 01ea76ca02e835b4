"""φ with its Δ, and whether a partition splits it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

from ..arguments import AS_CHARACTERS, Given, function_of, names_in
from ..solver import OracleFault, Session
from .circuit import Circuit
from .encoding import Encoding, Function, as_used
from .implication import counterexample

Block = frozenset[str]


class NotMonotone(ValueError):
    """A circuit with negations was given for φ, and its function is not monotone."""


def monotone_function_of(given: Given, session: Session) -> Function:
    """Everything else here holds of monotone functions only, and a circuit need not be one."""
    phi = function_of(given)
    if isinstance(phi, Circuit) and (suspects := sorted(phi.negated_variables)):
        encoding = Encoding(session.fresh(), sorted(phi.variables))
        for x in suspects:
            true = counterexample([phi], [phi.projection(phi.variables - {x})], encoding)
            if true is not None:
                raise NotMonotone(f"φ is true at {sorted(true)}, and false once {x!r} is true too")
    return phi


def prime_clause_outside(phi: Function, true: frozenset[str]) -> frozenset[str]:
    """A prime clause that is false at a false point of φ. The search for it is not trusted."""
    clause = phi.prime_clause_within(phi.variables - true)
    if clause & true or clause not in phi.prime_among([clause]):
        raise OracleFault(f"{sorted(clause)} was taken for a prime clause, and is none")
    return clause


def _usable_factors(phi: Function, offered: Iterable[Function]) -> list[Function]:
    """Factors save work only between lists of one kind, and must keep to the variables of φ."""
    lists = [f for f in offered if type(f) is type(phi)]
    if not isinstance(phi, Circuit) and all(f.variables <= phi.variables for f in lists):
        return lists
    return []


class Problem:
    """`factors` may be functions whose conjunction is φ. That is checked before it is relied on."""

    def __init__(
        self,
        phi: Function,
        delta: Iterable[str],
        session: Session,
        factors: Iterable[Function] = (),
    ) -> None:
        self.phi = phi
        self.delta = frozenset(names_in(delta))
        self.session = session
        if isinstance(delta, str) and len(delta) > 1 and delta in phi.variables:
            raise ValueError(AS_CHARACTERS.format(delta))
        if unknown := self.delta - phi.variables:
            raise ValueError(f"Δ has names that the formula lacks: {sorted(unknown)}")
        self._factors = _usable_factors(phi, factors)
        self._last_stages: dict[tuple[Block, ...], list[list[Function]]] = {}
        self.encoding = Encoding(session, [*as_used(phi), *sorted(phi.variables)])

    def false_point(self, blocks: Sequence[Block]) -> frozenset[str] | None:
        """Where φ is false and its projections onto the blocks and Δ are true, if anywhere."""
        if len(blocks) <= 1 or (self._has_factors_within(blocks) and self._is_their_product):
            return None
        for coarser, finer in pairwise(self._stages(tuple(blocks))):
            if (true := counterexample(finer, coarser, self.encoding)) is not None:
                return true
        return None

    def parts(self, blocks: Sequence[Block]) -> Sequence[Function]:
        """One function for each block. If the blocks split φ, their conjunction is φ."""
        if len(self._factors) == len(blocks) > 1 and self._is_their_product:
            return self._factors
        return self._stages(tuple(blocks))[-1]

    def _has_factors_within(self, blocks: Sequence[Block]) -> bool:
        place = {x: i for i, block in enumerate(blocks) for x in block}
        blocks_met = [{place[x] for x in f.variables - self.delta} for f in self._factors]
        return bool(self._factors) and all(len(met) <= 1 for met in blocks_met)

    @cached_property
    def _is_their_product(self) -> bool:
        return (
            counterexample([self.phi], self._factors, self.encoding) is None
            and counterexample(self._factors, [self.phi], self.encoding) is None
        )

    def _stages(self, blocks: tuple[Block, ...]) -> list[list[Function]]:
        """φ, its projections onto each half of the blocks, and so on down to each block."""
        if blocks not in self._last_stages:
            groups, stages = [(blocks, self.phi)], [[self.phi]]
            while len(groups) < len(blocks):
                groups = [
                    (half, wider if half == group else wider.projection(self.delta.union(*half)))
                    for group, wider in self.session.in_time(groups)
                    for half in (group[: len(group) // 2], group[len(group) // 2 :])
                    if half
                ]
                stages.append([projection for _, projection in groups])
            self._last_stages = {blocks: stages}
        return self._last_stages[blocks]
