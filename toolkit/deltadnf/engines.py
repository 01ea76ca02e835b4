"""The two engines behind one interface, and the choice between them."""

from collections.abc import Collection, Iterable, Sequence
from functools import partial

import deltadnf_reference as reference
from deltadnf_reference.events import Trace, ignore

from .fast.clauses import ClauseFinder
from .fast.engine import Finest, finest, inessential
from .fast.rows import Packed, Rows, distinct, restricted, sizes
from .result import Decomposition
from .terms import Names, Terms, canonical

ENGINES = ("auto", "reference", "fast")
QUICK = 2_000_000  # of `reference_work`: a fraction of a second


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


def by_fast_engine(formula: Packed, delta: Names) -> tuple[Decomposition, list[Names]]:
    """The decomposition, and prime clauses that connect its blocks."""
    finder = ClauseFinder(formula.rows)
    found = finest(finder, formula.mask(delta))
    return spelt_out(formula, delta, finder, found), list(map(formula.named, found.clauses))


def spelt_out(formula: Packed, delta: Names, finder: ClauseFinder, found: Finest) -> Decomposition:
    """What the fast engine found, in names."""
    return Decomposition(
        delta=delta,
        partition=tuple(map(formula.named, found.blocks)),
        inessential=formula.named(inessential(finder, found.clauses)),
        engine="fast",
        _components=partial(_spelt_components, formula, found.components),
    )


def _spelt_components(formula: Packed, components: list[Rows]) -> tuple[Terms, ...]:
    return tuple(map(formula.terms, components))
