"""φ with its Δ, and the questions about it that go to the solver."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from .arguments import AS_CHARACTERS, names_in
from .circuit import Circuit
from .encoding import Encoding, Function, as_used
from .formula import Formula
from .solver import Session

Block = frozenset[str]


class NotMonotone(ValueError):
    """A circuit with negations was given for φ, and its function is not monotone."""


def require_monotone(phi: Function, session: Session) -> None:
    """Everything else here holds of monotone functions only, and a circuit need not be one."""
    if isinstance(phi, Circuit) and (suspects := sorted(phi.negated_variables)):
        encoding = Encoding(session.fresh(), sorted(phi.variables))
        for x in suspects:
            if (true := encoding.point([phi], [phi.projection(phi.variables - {x})])) is not None:
                raise NotMonotone(f"φ is true at {sorted(true)}, and false once {x!r} is true too")


class Problem:
    """φ is encoded once, and each projection when it is first asked about.

    `layout` lists blocks whose variables should be next to each other in the encoding. `factors`
    may be formulas whose conjunction is φ; that is checked before it is relied on.
    """

    def __init__(
        self,
        phi: Function,
        delta: Iterable[str],
        session: Session,
        layout: Sequence[Block] = (),
        factors: Sequence[Formula] = (),
    ) -> None:
        self.phi, self.delta, self.session = phi, frozenset(names_in(delta)), session
        if isinstance(delta, str) and len(delta) > 1 and delta in phi.variables:
            raise ValueError(AS_CHARACTERS.format(delta))
        if unknown := self.delta - phi.variables:
            raise ValueError(f"Δ has names that the formula lacks: {sorted(unknown)}")
        self.free = phi.variables - self.delta
        self._layout, self._factors = layout, factors
        self._known_stages: dict[tuple[Block, ...], list[list[Function]]] = {}

    @cached_property
    def encoding(self) -> Encoding:
        laid_out = [x for block in sorted(self._layout, key=len) for x in sorted(block)]
        return Encoding(self.session, [*as_used(self.phi), *laid_out, *sorted(self.phi.variables)])

    @cached_property
    def _factors_multiply_back(self) -> bool:
        return isinstance(self.phi, Formula) and self.phi.is_product_of(self._factors)

    def _fits_the_factors(self, partition: Sequence[Block]) -> bool:
        private = [factor.variables - self.delta for factor in self._factors]
        return bool(private) and all(any(names <= b for b in partition) for names in private)

    def _stages(self, partition: Sequence[Block]) -> list[list[Function]]:
        """φ's projections onto ever finer partitions, from φ alone to those onto these blocks."""
        if (key := tuple(partition)) not in self._known_stages:
            self.session.check_time()
            self._known_stages = {key: [[self.phi], *self._finer_stages(partition)]}
        return self._known_stages[key]

    def _finer_stages(self, partition: Sequence[Block]) -> Iterator[list[Function]]:
        if not isinstance(self.phi, Circuit):
            if len(partition) > 1:
                yield list(self.phi.projections(partition, self.delta))
            return
        # A circuit is halved at each stage. That keeps the copies small and the queries easy.
        groups = [(partition, self.phi)]
        while len(groups) < len(partition):
            self.session.check_time()
            groups = [
                (half, wider if half == blocks else wider.projection(self.delta.union(*half)))
                for blocks, wider in groups
                for half in (blocks[: len(blocks) // 2], blocks[len(blocks) // 2 :])
                if half
            ]
            yield [projection for _, projection in groups]

    def projections(self, partition: Sequence[Block]) -> list[Function]:
        """φ's projection onto each block and Δ. With at most one block, that is φ."""
        return self._stages(partition)[-1]

    def counterexample(self, partition: Sequence[Block]) -> frozenset[str] | None:
        """Where the conjunction of the projections is true and φ false; None if they are equal."""
        if len(partition) <= 1 or (
            self._fits_the_factors(partition) and self._factors_multiply_back
        ):
            return None
        for coarser, finer in pairwise(self._stages(partition)):
            if (true := self.encoding.point(finer, not_all=coarser)) is not None:
                return true
        return None
