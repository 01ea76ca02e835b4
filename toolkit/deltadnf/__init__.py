"""The finest Δ-decomposition of a positive DNF, verified by an independent SAT oracle.

>>> result = decompose("x & a | x & b | y & a | y & b")
>>> result.partition, result.verified
((('a', 'b'), ('x', 'y')), True)

The public interface is `__all__` here, `deltadnf.testing` and `deltadnf.strategies`.
"""

from deltadnf_oracle import (
    Confirmed,
    Defect,
    Malformed,
    NotEquivalent,
    NotFinest,
    Undecided,
    Verdict,
)

from .answers.decomposition import decompose, verify
from .answers.result import Decomposition
from .formats import BadRow, Case, read
from .research.census.counting import Census, census
from .research.explain.explanation import Explanation, explain
from .research.factor.factoring import Factoring, factor
from .research.graph.clause_graph import ClauseGraph, graph
from .research.suggest import Suggestion, suggest
from .support.errors import InputError, VerificationError
from .version import __version__

__all__ = [
    "BadRow",
    "Case",
    "Census",
    "ClauseGraph",
    "Confirmed",
    "Decomposition",
    "Defect",
    "Explanation",
    "Factoring",
    "InputError",
    "Malformed",
    "NotEquivalent",
    "NotFinest",
    "Suggestion",
    "Undecided",
    "Verdict",
    "VerificationError",
    "__version__",
    "census",
    "decompose",
    "explain",
    "factor",
    "graph",
    "read",
    "suggest",
    "verify",
]
