"""A judge of Δ-decompositions that shares no code with any implementation of them.

Start with plain/oracle.py, which is short, asks a SAT solver, and is proved in Coq. The oracle in
fast/ takes long lists and circuits too, and proofs_notes/oracle.md has the mathematics behind it.
judge.py asks both.
"""

from .by_definition import verify_by_definition
from .fast.circuit import Circuit, Gate
from .fast.clause_graph import verify_clause_graph, verify_no_smaller_delta
from .fast.equivalence import verify_equivalence, verify_expression
from .fast.problem import NotMonotone
from .judge import finest_partition, verify
from .proof import Proof, prove_equivalence
from .solver import DEFAULT_SOLVER, SOLVERS
from .verdicts import (
    Confirmed,
    Defect,
    Malformed,
    NotEquivalent,
    NotFinest,
    Undecided,
    Unproved,
    Verdict,
)

__all__ = [
    "DEFAULT_SOLVER",
    "SOLVERS",
    "Circuit",
    "Confirmed",
    "Defect",
    "Gate",
    "Malformed",
    "NotEquivalent",
    "NotFinest",
    "NotMonotone",
    "Proof",
    "Undecided",
    "Unproved",
    "Verdict",
    "finest_partition",
    "prove_equivalence",
    "verify",
    "verify_by_definition",
    "verify_clause_graph",
    "verify_equivalence",
    "verify_expression",
    "verify_no_smaller_delta",
]
