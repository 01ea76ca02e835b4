"""φ with its Δ, and whether a partition splits it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

from ..arguments import AS_CHARACTERS, Given, function_of, names_in
from ..solver import OracleFault, Session
from .circuit import Circuit
from .encoding import Encoding, Function, as_used
from .implication import are_equivalent, counterexample

Block = frozenset[str]
_Group = tuple[tuple[Block, ...], Function]  # some blocks, and the projection onto them and Δ


class NotMonotone(ValueError):
    """A circuit with negations was given for φ, and its function is not monotone."""


def monotone_function_of(given: Given, session: Session) -> Function:
    """Everything else here holds of monotone functions only, and a circuit need not be one."""
    phi = function_of(given)
    if not isinstance(phi, Circuit):
        return phi
    encoding = Encoding(session.fresh(), sorted(phi.variables))
    for x in sorted(phi.negated_variables):
        with_x_true = phi.projection(phi.variables - {x})
        true = counterexample([phi], [with_x_true], encoding)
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
    """φ and Δ, with one solver for all questions about them.

    `factors` may be functions whose conjunction is φ. That is checked before it is relied on.
    """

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
        unknown = self.delta - phi.variables
        if unknown:
            raise ValueError(f"Δ has names that the formula lacks: {sorted(unknown)}")
        self._factors = _usable_factors(phi, factors)
        self._last_stages: dict[tuple[Block, ...], list[list[Function]]] = {}
        self.encoding = Encoding(session, [*as_used(phi), *sorted(phi.variables)])

    def false_point(self, blocks: Sequence[Block]) -> frozenset[str] | None:
        """Where φ is false and its projections onto the blocks and Δ are true, if anywhere."""
        if len(blocks) <= 1:
            return None
        if self._has_factors_within(blocks) and self._is_their_product:
            return None
        # Where a projection is false, so is φ. Where a stage is true, so are all the finer ones.
        for coarser, finer in pairwise(self._stages(tuple(blocks))):
            true = counterexample(finer, coarser, self.encoding)
            if true is not None:
                return true
        return None

    def parts(self, blocks: Sequence[Block]) -> Sequence[Function]:
        """As many functions as blocks. If the blocks split φ, their conjunction is φ.

        Offered factors need not be in the order of the blocks, so only that much may be relied on.
        """
        has_a_factor_for_each = len(self._factors) == len(blocks)
        if len(blocks) > 1 and has_a_factor_for_each and self._is_their_product:
            return self._factors
        return self._stages(tuple(blocks))[-1]

    def _has_factors_within(self, blocks: Sequence[Block]) -> bool:
        """Whether there are factors, and none meets two blocks."""
        block_of = {x: i for i, block in enumerate(blocks) for x in block}
        blocks_met = [{block_of[x] for x in f.variables - self.delta} for f in self._factors]
        return bool(self._factors) and all(len(met) <= 1 for met in blocks_met)

    @cached_property
    def _is_their_product(self) -> bool:
        """Whether φ is the conjunction of the factors."""
        return are_equivalent([self.phi], self._factors, self.encoding)

    def _stages(self, blocks: tuple[Block, ...]) -> list[list[Function]]:
        """φ, its projections onto each half of the blocks, and so on down to each block."""
        if blocks not in self._last_stages:
            groups: list[_Group] = [(blocks, self.phi)]
            stages = [[self.phi]]
            while len(groups) < len(blocks):
                groups = [half for group in groups for half in self._halves(group)]
                stages.append([projection for _, projection in groups])
            self._last_stages = {blocks: stages}
        return self._last_stages[blocks]

    def _halves(self, group: _Group) -> list[_Group]:
        self.session.check_time()
        blocks, projection = group
        if len(blocks) == 1:
            return [group]
        middle = len(blocks) // 2
        halves = blocks[:middle], blocks[middle:]
        return [(half, projection.projection(self.delta.union(*half))) for half in halves]
