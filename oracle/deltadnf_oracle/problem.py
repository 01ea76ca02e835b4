"""φ with its Δ, and whether a partition splits it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise

from .arguments import AS_CHARACTERS, names_in
from .circuit import Circuit
from .encoding import Encoding, Function, as_used
from .formula import Formula
from .implication import counterexample
from .solver import Session

Block = frozenset[str]


class NotMonotone(ValueError):
    """A circuit with negations was given for φ, and its function is not monotone."""


def require_monotone(phi: Function, session: Session) -> None:
    """Everything else here holds of monotone functions only, and a circuit need not be one."""
    if isinstance(phi, Circuit) and (suspects := sorted(phi.negated_variables)):
        encoding = Encoding(session.fresh(), sorted(phi.variables))
        for x in suspects:
            true = counterexample([phi], [phi.projection(phi.variables - {x})], encoding)
            if true is not None:
                raise NotMonotone(f"φ is true at {sorted(true)}, and false once {x!r} is true too")


def prime_clause_outside(phi: Function, true: frozenset[str]) -> frozenset[str]:
    """A prime clause that is false at a false point of φ. The search for it is not trusted."""
    clause = phi.prime_clause_within(phi.variables - true)
    if clause & true or clause not in phi.prime_among([clause]):
        raise RuntimeError(f"{sorted(clause)} was taken for a prime clause, and is none")
    return clause


class Problem:
    """`factors` may be functions whose conjunction is φ. That is checked before it is relied on."""

    def __init__(
        self, phi: Function, delta: Iterable[str], session: Session, factors: Sequence[Formula] = ()
    ) -> None:
        self.phi, self.delta, self.session = phi, frozenset(names_in(delta)), session
        if isinstance(delta, str) and len(delta) > 1 and delta in phi.variables:
            raise ValueError(AS_CHARACTERS.format(delta))
        if unknown := self.delta - phi.variables:
            raise ValueError(f"Δ has names that the formula lacks: {sorted(unknown)}")
        self.free = phi.variables - self.delta
        self._factors = factors if all(f.variables <= phi.variables for f in factors) else ()
        self._stages = lru_cache(1)(lambda blocks: list(self._halved(blocks)))
        self.encoding = Encoding(session, [*as_used(phi), *sorted(phi.variables)])

    def false_point(self, blocks: Sequence[Block]) -> frozenset[str] | None:
        """Where φ is false and its projections onto the blocks and Δ are true, if anywhere."""
        if len(blocks) > 1 and not (self._has_factors_within(blocks) and self._is_their_product):
            for coarser, finer in pairwise(self._stages(tuple(blocks))):
                if (true := counterexample(finer, coarser, self.encoding)) is not None:
                    return true
        return None

    def parts(self, blocks: Sequence[Block]) -> Sequence[Function]:
        """As many functions as there are blocks that split φ. Their conjunction is φ."""
        if len(self._factors) == len(blocks) > 1 and self._is_their_product:
            return self._factors
        return self._stages(tuple(blocks))[-1]

    def _has_factors_within(self, blocks: Sequence[Block]) -> bool:
        place = {x: i for i, block in enumerate(blocks) for x in block}
        met = [{place[x] for x in factor.variables - self.delta} for factor in self._factors]
        return bool(met) and max(map(len, met)) <= 1

    @cached_property
    def _is_their_product(self) -> bool:
        return (
            counterexample([self.phi], self._factors, self.encoding) is None
            and counterexample(self._factors, [self.phi], self.encoding) is None
        )

    def _halved(self, blocks: Sequence[Block]) -> Iterator[list[Function]]:
        """φ, its projections onto each half of the blocks, and so on down to each block."""
        groups = [(blocks, self.phi)]
        yield [self.phi]
        while len(groups) < len(blocks):
            self.session.check_time()
            groups = [
                (half, wider if half == some else wider.projection(self.delta.union(*half)))
                for some, wider in groups
                for half in (some[: len(some) // 2], some[len(some) // 2 :])
                if half
            ]
            yield [projection for _, projection in groups]
