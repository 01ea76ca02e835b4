"""Ponomaryov, "A Polynomial Time Delta-Decomposition Algorithm for Positive DNFs", in Python.

Each procedure of the paper is one function, with the paper's names and line numbers. Wherever the
code departs from the printed text, a comment names an erratum of proofs_notes/errata.md.

The procedures convert nothing. Make a formula with `DNF.of(terms)`, a polynomial with
`Polynomial.sum(monomials)`, and Δ with `frozenset(names)`.
"""

from .dnf import DNF, Assignment, Partition
from .polynomial import P, Polynomial
from .section3 import find_partition
from .section4 import empty_decompose, remove_redundant_terms
from .section5 import Decomposition, align_partitions, delta_decompose

__all__ = [
    "DNF",
    "Assignment",
    "Decomposition",
    "P",
    "Partition",
    "Polynomial",
    "align_partitions",
    "delta_decompose",
    "empty_decompose",
    "find_partition",
    "remove_redundant_terms",
]
