"""The two engines behind one interface, and the choice between them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import deltadnf_reference as reference
from deltadnf_reference.events import Trace, ignore

from ..engines.fast.clauses import ClauseFinder
from ..engines.fast.engine import Finest, finest, inessential
from ..engines.fast.weakening import weakened_together
from ..formula.rows import Packed, Rows, distinct, restricted, sizes
from ..formula.terms import Names, Terms, canonical
from .result import Decomposition

ENGINES = ("auto", "reference", "fast")
QUICK = 2_000_000  # of `reference_work`: a fraction of a second
SOLVER_COPES = 500  # terms


def reference_work(formula: Packed, delta: Iterable[str]) -> int:
    """About how many steps the reference needs at most: each pair of atoms, G, and each ∂G/∂y."""
    rows = formula.rows
    atoms = len(distinct(restricted(rows, formula.mask(delta))))
    longest = int(sizes(rows).max(initial=0))
    return atoms * (atoms + 1) // 2 * len(rows) ** 2 * len(formula.names) * longest


def by_reference(
    terms: Sequence[Collection[str]], delta: Names, trace: Trace = ignore
) -> Decomposition:
    phi = reference.DNF.of(terms)
    found = reference.delta_decompose(phi, frozenset(delta), trace)
    essential = reference.remove_redundant_terms(phi).variables
    return Decomposition(
        delta=delta,
        partition=tuple(tuple(sorted(block)) for block in found.partition),
        inessential=tuple(sorted(phi.variables - essential)),
        engine="reference",
        _components=partial(tuple, [canonical(psi.terms) for psi in found.components]),
    )


@dataclass(frozen=True)
class Hints:
    """What the fast engine can tell the oracle, which checks all of it."""

    formula: Packed
    delta: Names
    found: Finest

    def clauses(self) -> list[Names]:
        return list(map(self.formula.named, self.found.clauses))

    def factors(self) -> list[Terms]:
        """Small factors of a large product with a Δ, on which a SAT solver can take hours."""
        terms = len(self.formula.rows)
        if not self.delta or len(self.found.blocks) < 2 or terms <= SOLVER_COPES:
            return []
        delta = self.formula.mask(self.delta)
        factors = weakened_together(self.found.components, delta, most=16 * terms)
        return list(map(self.formula.terms, factors))


def by_fast_engine(formula: Packed, delta: Names) -> tuple[Decomposition, Hints]:
    finder = ClauseFinder(formula.rows)
    found = finest(finder, formula.mask(delta))
    return with_names(formula, delta, finder, found), Hints(formula, delta, found)


def with_names(formula: Packed, delta: Names, finder: ClauseFinder, found: Finest) -> Decomposition:
    """What the fast engine found, in names."""
    return Decomposition(
        delta=delta,
        partition=tuple(map(formula.named, found.blocks)),
        inessential=formula.named(inessential(finder, found)),
        engine="fast",
        _components=partial(_spelt_components, formula, found.components),
    )


def _spelt_components(formula: Packed, components: list[Rows]) -> tuple[Terms, ...]:
    return tuple(map(formula.terms, components))
