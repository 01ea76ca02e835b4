"""φ with its Δ, and the questions about it that go to the solver."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from .circuit import Circuit
from .formula import Formula
from .solver import Session

Block = frozenset[str]


class Problem:
    """φ is encoded once, and each block's projection when it is first asked about.

    `layout` lists blocks whose variables should be next to each other in the encoding. `factors`
    may be formulas whose conjunction is φ; that is checked before it is relied on.
    """

    def __init__(
        self,
        phi: Formula,
        delta: Iterable[str],
        session: Session,
        layout: Sequence[Block] = (),
        factors: Sequence[Formula] = (),
    ) -> None:
        self.phi, self.delta, self.session = phi, frozenset(delta), session
        if unknown := self.delta - phi.variables:
            raise ValueError(f"Δ has names that the formula lacks: {sorted(unknown)}")
        self.free = phi.variables - self.delta
        self._layout, self._factors = layout, factors
        self._projections: dict[Block, Formula] = {}
        self._literals: dict[Formula, int] = {}

    @cached_property
    def _circuit(self) -> Circuit:
        laid_out = [x for block in sorted(self._layout, key=len) for x in sorted(block)]
        return Circuit(self.session, dict.fromkeys(laid_out + sorted(self.phi.variables)))

    @cached_property
    def _factors_multiply_back(self) -> bool:
        return bool(self._factors) and self.phi.is_product_of(self._factors)

    def _literal(self, formula: Formula) -> int:
        if formula not in self._literals:
            self._literals[formula] = self._circuit.dnf(formula)
        return self._literals[formula]

    def projection(self, block: Block) -> Formula:
        """φ's projection onto block ∪ Δ, without redundant terms."""
        if block not in self._projections:
            self.session.check_time()
            self._projections[block] = self.phi.projection(block | self.delta)
        return self._projections[block]

    def satisfying_all_but_phi(self, formulas: Iterable[Formula]) -> frozenset[str] | None:
        """The true variables of an assignment that satisfies all the formulas and not φ, if any."""
        literals = [self._literal(formula) for formula in formulas]
        return self._circuit.assignment_with([*literals, -self._literal(self.phi)])

    def satisfying_phi_but_not(self, formula: Formula) -> frozenset[str] | None:
        """The true variables of an assignment that satisfies φ and not the formula, if any."""
        return self._circuit.assignment_with([self._literal(self.phi), -self._literal(formula)])

    def counterexample(self, partition: Sequence[Block]) -> frozenset[str] | None:
        """Where the conjunction of the projections is true and φ false; None if they are equal."""
        if len(partition) <= 1:  # the one component is φ
            return None
        private = (factor.variables - self.delta for factor in self._factors)
        if (
            all(any(names <= b for b in partition) for names in private)
            and self._factors_multiply_back
        ):
            return None
        return self.satisfying_all_but_phi(map(self.projection, partition))
