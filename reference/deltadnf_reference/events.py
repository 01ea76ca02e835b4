"""What the procedures report as they run. A trace can watch a run but has no say in it."""

from collections.abc import Callable
from dataclasses import dataclass

from .dnf import DNF, Partition, Variables
from .polynomial import Polynomial


@dataclass(frozen=True)
class TrivialFactor:
    """FindPartition, line 6: z occurs in every monomial."""

    z: str


@dataclass(frozen=True)
class LastVariable:
    """FindPartition, line 13: x is the only variable left."""

    x: str


@dataclass(frozen=True)
class Product:
    """FindPartition, lines 18-21: x was picked and G formed."""

    F: Polynomial
    x: str
    G: Polynomial


@dataclass(frozen=True)
class Derivative:
    """FindPartition, line 23: the value of ∂G/∂y."""

    y: str
    value: Polynomial


@dataclass(frozen=True)
class Block:
    """FindPartition, line 27: Σ is complete."""

    Sigma: Variables


@dataclass(frozen=True)
class Reduced:
    """∅Decompose, line 3: φ without its redundant terms."""

    psi: DNF


@dataclass(frozen=True)
class Inessential:
    """∅Decompose, line 6: φ does not depend on x."""

    x: str


@dataclass(frozen=True)
class NotDecomposable:
    """ΔDecompose, line 5 or 20: φ itself is returned."""

    line: int


@dataclass(frozen=True)
class Atoms:
    """ΔDecompose, lines 7-10: the Δ-atoms that matter."""

    atoms: frozenset[Variables]


@dataclass(frozen=True)
class Pair:
    """ΔDecompose, line 12: the next pair of Δ-atoms."""

    a1: Variables
    a2: Variables


@dataclass(frozen=True)
class Skipped:
    """ΔDecompose, line 13: L contains a term."""

    L: Variables


@dataclass(frozen=True)
class Substituted:
    """ΔDecompose, line 14: φ⟨L⟩ goes to ∅Decompose."""

    L: Variables
    phi_L: DNF


@dataclass(frozen=True)
class PartitionForL:
    """ΔDecompose, line 15: the finest partition of φ⟨L⟩."""

    partition: Partition


@dataclass(frozen=True)
class Aligned:
    """ΔDecompose, line 18: the family of partitions, and what AlignPartitions made of it."""

    family: frozenset[Partition]
    partition: Partition


@dataclass(frozen=True)
class Component:
    """ΔDecompose, line 23: the component of the block V."""

    V: Variables
    psi: DNF


Event = (
    TrivialFactor
    | LastVariable
    | Product
    | Derivative
    | Block
    | Reduced
    | Inessential
    | NotDecomposable
    | Atoms
    | Pair
    | Skipped
    | Substituted
    | PartitionForL
    | Aligned
    | Component
)
Trace = Callable[[Event], None]


def ignore(event: Event) -> None:
    """The trace of a run that nobody watches."""
