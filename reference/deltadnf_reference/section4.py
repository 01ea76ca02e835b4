"""Section 4: ∅-decomposition of positive DNFs."""

from .dnf import DNF, Partition
from .events import Inessential, Reduced, Trace, ignore
from .polynomial import P
from .section3 import find_partition


def empty_decompose(phi: DNF, trace: Trace = ignore) -> Partition:
    """∅Decompose: the finest variable partition of φ for Δ = ∅."""
    # Line 2 sets FinestPartition to ∅, a value that line 4 replaces unread.
    psi = remove_redundant_terms(phi)  # line 3
    trace(Reduced(psi))
    finest_partition = set(find_partition(P(psi), trace))  # line 4
    for x in sorted(phi.variables - psi.variables):  # line 5
        finest_partition.add(frozenset({x}))  # line 6
        trace(Inessential(x))
    return frozenset(finest_partition)  # line 8


def remove_redundant_terms(phi: DNF) -> DNF:
    """RemoveRedundTerms: φ without the terms that contain another term."""
    terms = set(phi.terms)
    for t in phi.terms:  # line 2
        if any(t_prime < t for t_prime in terms):  # line 3; erratum 1: t′ is not t itself
            terms.remove(t)  # line 4
    return DNF.of(terms)  # line 7
