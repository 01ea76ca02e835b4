"""A formula that is written as a list of terms, in each of the forms that work on it needs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from functools import cached_property

from . import sparse, subsets
from .circuit import Circuit, Operator, sum_of_products
from .folding import folded
from .formula import Formula, Listed
from .notation import Style, sum_as_text
from .numbered import Numbered
from .ordering import natural_sets
from .probabilities import Probabilities
from .rows import Packed, as_rows, distinct, restricted, spelt_out
from .sparse import Row
from .terms import Names, Terms, variables_of

NARROW = 200  # up to this many variables, a matrix of bits is always best
SELDOM = 64  # a wider formula is sparse if on average a variable is in at most this many terms
_TERMS_FOR_A_GATE = 30  # a list that folds less well than this is left as it is


@dataclass(frozen=True, eq=False, repr=False)
class TermList(Formula):
    """If `is_minimal`, it is known that no term is redundant or repeated."""

    is_nested = False
    is_tree = False
    probabilities = Probabilities()

    terms: Listed
    is_minimal: bool = False

    @property
    def written(self) -> Listed:
        return self.terms

    @property
    def size(self) -> tuple[int, str]:
        return len(self.terms), "term"

    @cached_property
    def numbered(self) -> Numbered:
        return Numbered.of(self.terms)

    @property
    def names(self) -> Names:
        return self.numbered.names

    @cached_property
    def packed(self) -> Packed:
        return Packed.of(self.numbered)

    @property
    def is_sparse(self) -> bool:
        """Whether a matrix of bits would be mostly empty."""
        variables = len(self.names)
        literals = len(self.numbered.codes)
        return variables > NARROW and literals <= SELDOM * variables

    @cached_property
    def minimal_rows(self) -> list[Row]:
        """The minimal terms as numbers, the shortest first."""
        if self.is_sparse:
            return sparse.minimal(self.numbered.rows())
        rows = spelt_out(subsets.minimal(self.packed.rows), range(len(self.names)))
        return sorted(rows, key=len)

    @cached_property
    def folded(self) -> Circuit | None:
        """A circuit that is much smaller than the list, if folding gives one."""
        return folded(self.packed, len(self.terms) // _TERMS_FOR_A_GATE)

    def named(self, rows: Iterable[Row]) -> Terms:
        name = self.names.__getitem__
        return tuple(tuple(map(name, row)) for row in rows)

    def variables(self) -> set[str]:
        return variables_of(self.terms)

    def as_circuit(self) -> Circuit:
        return sum_of_products(self.terms)

    def listed(self) -> TermList:
        return self

    def listed_if_small(self) -> TermList:
        return self

    def listing(self, minimal: bool) -> Listed:
        return self.terms

    def fully_listed(self) -> TermList:
        return self

    def components(self, partition: Sequence[Names], delta: Names, by: Operator) -> list[Formula]:
        if len(partition) <= 1:
            return [self]
        place = {name: i for i, name in enumerate(self.names)}
        blocks = [tuple(place[x] for x in block) for block in partition]
        shared = {place[x] for x in delta}
        parts: Iterable[Terms]
        if by == "or":
            parts = map(self.named, sparse.summands(self.minimal_rows, blocks))
        elif self.is_sparse or len(partition) > NARROW:  # a matrix costs a pass for each block
            rows = self.minimal_rows if self.is_sparse else self.numbered.rows()
            parts = map(self.named, sparse.projections(rows, blocks, shared))
        else:
            parts = (self._projection(block, delta) for block in partition)
        return [TermList(terms, is_minimal=True) for terms in parts]

    def _projection(self, block: Names, delta: Names) -> Terms:
        packed = self.packed
        rows = distinct(restricted(packed.rows, packed.mask(block + delta)))
        favoured = as_rows([packed.mask(block)], rows.shape[1])
        return packed.terms(subsets.minimal(rows, favoured))

    def essential_among(self, doubtful: Set[str]) -> set[str]:
        if self.is_minimal:
            return set(doubtful)
        if self.is_sparse:
            return variables_of(self.named(self.minimal_rows)) & doubtful
        packed = self.packed
        return set(packed.named(subsets.essential(packed.rows, packed.mask(doubtful))))

    def without(self, inessential: Set[str]) -> TermList:
        """Minimal terms have no such variable, and a list that does not split is shown whole."""
        return self

    def in_natural_order(self) -> TermList:
        return TermList(natural_sets(self.terms))

    def text(self, style: Style) -> str:
        return sum_as_text(self.terms, style)
