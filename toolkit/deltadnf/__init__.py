"""The finest Δ-decomposition of a positive DNF, verified by an independent SAT oracle.

>>> import deltadnf
>>> result = deltadnf.decompose("x & a | x & b | y & a | y & b")
>>> result.partition, result.verified
((('a', 'b'), ('x', 'y')), True)

The public interface is `__all__` here, `deltadnf.testing` and `deltadnf.strategies`.
"""

# Names are loaded when they are first used, so that the command line starts quickly. Even
# `typing` would take a while. Type checkers take any TYPE_CHECKING to be true.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from deltadnf_oracle import (
        Confirmed,
        Defect,
        Malformed,
        NotEquivalent,
        NotFinest,
        Undecided,
        Verdict,
    )

    from .answers.conversion import convert
    from .answers.decomposition import decompose, verify
    from .formats import BadRow, Case, read
    from .gate.comparison import equivalent
    from .research.census.counting import Census, census
    from .research.explain.explanation import explain
    from .research.factor.factoring import factor
    from .research.graph.clause_graph import graph
    from .research.suggest.suggestion import suggest
    from .results.clause_graph import ClauseGraph
    from .results.comparison import Comparison
    from .results.decomposition import Decomposition
    from .results.explanation import Explanation
    from .results.factoring import Factoring
    from .results.suggestion import Suggestion
    from .support.errors import InputError, VerificationError
    from .version import __version__

__all__ = [
    "BadRow",
    "Case",
    "Census",
    "ClauseGraph",
    "Comparison",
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
    "convert",
    "decompose",
    "equivalent",
    "explain",
    "factor",
    "graph",
    "read",
    "suggest",
    "verify",
]

# Each module, with the public names that are loaded from it.
_HOMES = {
    "deltadnf_oracle": "Confirmed Defect Malformed NotEquivalent NotFinest Undecided Verdict",
    ".answers.conversion": "convert",
    ".answers.decomposition": "decompose verify",
    ".formats": "BadRow Case read",
    ".gate.comparison": "equivalent",
    ".research.census.counting": "Census census",
    ".research.explain.explanation": "explain",
    ".research.factor.factoring": "factor",
    ".research.graph.clause_graph": "graph",
    ".research.suggest.suggestion": "suggest",
    ".results.clause_graph": "ClauseGraph",
    ".results.comparison": "Comparison",
    ".results.decomposition": "Decomposition",
    ".results.explanation": "Explanation",
    ".results.factoring": "Factoring",
    ".results.suggestion": "Suggestion",
    ".support.errors": "InputError VerificationError",
    ".version": "__version__",
}

if not TYPE_CHECKING:  # a type checker that saw `__getattr__` would accept any misspelt name

    def __getattr__(name: str) -> object:
        from importlib import import_module

        for home, names in _HOMES.items():
            if name in names.split():
                value = getattr(import_module(home, __name__), name)
                return globals().setdefault(name, value)  # so that it is looked up only once
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
