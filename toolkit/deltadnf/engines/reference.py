"""How much work the reference has with a formula, which decides whether it is run unasked."""

from collections.abc import Iterable

from ..formula.formula import Formula
from ..formula.polynomial import Polynomial
from ..formula.rows import Packed, distinct, restricted, sizes
from ..formula.terms import Names, variables_of

QUICK = 2_000_000  # steps: a fraction of a second


def reference_work(formula: Packed, delta: Iterable[str]) -> int:
    """About how many steps ΔDecompose needs at most: each pair of atoms, G, and each ∂G/∂y."""
    rows = formula.rows
    atoms = len(distinct(restricted(rows, formula.mask(delta))))
    longest = int(sizes(rows).max(initial=0))
    pairs_of_atoms = atoms * (atoms + 1) // 2
    return pairs_of_atoms * len(rows) ** 2 * len(formula.names) * longest


def find_partition_work(polynomial: Polynomial) -> int:
    """The same for FindPartition alone."""
    longest = max(map(len, polynomial), default=0)
    return len(polynomial) ** 2 * len(variables_of(polynomial)) * longest


def suits_the_reference(formula: Formula, delta: Names) -> bool:
    terms = formula.listed_if_small()
    if terms is None:
        return False
    if len(terms.terms) * len(terms.names) > 2 * QUICK:  # even packing is slow
        return False
    return reference_work(terms.packed, delta) <= QUICK
