"""Section 5: Δ-decomposition of positive DNFs."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations_with_replacement, pairwise

from . import events
from .dnf import DNF, Partition, Variables, delta_atom
from .events import Trace, ignore
from .graph import Graph
from .section4 import empty_decompose, remove_redundant_terms


@dataclass(frozen=True)
class Decomposition:
    """The finest partition and a component for each block, or φ alone if it does not split.

    Erratum 6: in print the result is a set of components, which loses blocks.
    """

    partition: tuple[Variables, ...]
    components: tuple[DNF, ...]


def delta_decompose(phi: DNF, delta: Variables, trace: Trace = ignore) -> Decomposition:
    """ΔDecompose: the finest Δ-decomposition of φ, for Δ ⊆ vars(φ)."""
    if not delta <= phi.variables:
        raise ValueError("Δ must be a subset of vars(φ)")
    non_delta = phi.variables - delta

    # Line 2 sets FinestPartition to ∅, a value that line 18 replaces unread.
    components: list[DNF] = []  # line 3; erratum 6: a sequence
    if len(non_delta) <= 1:  # line 4
        trace(events.NotDecomposable(line=5))
        # Erratum 5: Δ is in no block.
        return Decomposition((non_delta,) if non_delta else (), (phi,))  # line 5

    delta_atoms: set[Variables] = set()  # line 7
    for t in phi.terms:  # line 8
        if t - delta:
            delta_atoms.add(delta_atom(t, delta))  # line 9
    trace(events.Atoms(frozenset(delta_atoms)))

    partition_family: set[Partition] = set()  # erratum 7: never initialised in print
    # Erratum 4: a₁ = a₂ is a pair too.
    for a1, a2 in combinations_with_replacement(in_order(delta_atoms), 2):  # line 11
        L = a1 | a2  # line 12
        trace(events.Pair(a1, a2))
        if not any(t <= L for t in phi.terms):  # line 13
            phi_L = phi.under(L, delta)
            trace(events.Substituted(L, phi_L))
            partition_for_L = empty_decompose(phi_L, trace)  # line 14
            partition_family.add(partition_for_L)  # line 15
            trace(events.PartitionForL(partition_for_L))
        else:
            trace(events.Skipped(L))

    # Erratum 3: AlignPartitions is told its vertices.
    finest_partition = align_partitions(partition_family, non_delta)  # line 18
    trace(events.Aligned(frozenset(partition_family), finest_partition))

    blocks = in_order(finest_partition)
    if len(finest_partition) == 1:  # line 19
        trace(events.NotDecomposable(line=20))
        return Decomposition(blocks, (phi,))  # line 20
    for V in blocks:  # line 22
        psi = remove_redundant_terms(phi.project(V | delta))  # line 23
        components.append(psi)  # line 24
        trace(events.Component(V, psi))
    return Decomposition(blocks, tuple(components))  # line 26


def align_partitions(p_family: Iterable[Partition], vertices: Variables) -> Partition:
    """AlignPartitions: the finest partition of the vertices that cuts no set of the family."""
    G = Graph(vertices, edges=frozenset())  # line 2; erratum 3: the vertices are vars(φ) ∖ Δ
    for partition in p_family:  # line 3
        for var_set in partition:  # line 4
            G = G.add(pairwise(var_set))  # line 5
    result_partition: set[Variables] = set()  # line 8
    for C in G.connected_components():  # line 9
        result_partition.add(C)  # line 10
    return frozenset(result_partition)  # line 12


def in_order(sets: Iterable[Variables]) -> tuple[Variables, ...]:
    """A fixed order for a loop whose order the paper leaves open."""
    return tuple(sorted(sets, key=sorted))
