"""`suggest`: a smallest Δ under which a formula splits."""

from dataclasses import dataclass
from typing import Any

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Confirmed

from .. import progress
from ..decomposition import confirmed, prepared
from ..engines import Hints, spelt_out
from ..errors import VerificationError
from ..formats import Source
from ..outcome import Checked, Checking, accepted
from ..result import Decomposition
from ..terms import Names, variables_of
from .known_graph import KnownGraph


@dataclass(frozen=True, eq=False)
class Suggestion(Checked):
    """A smallest `delta` and the decomposition under it; or None and the one under the empty Δ."""

    delta: Names | None
    decomposition: Decomposition

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf suggest --json` prints."""
        delta = None if self.delta is None else list(self.delta)
        return self.decomposition.to_json() | {"delta": delta, "verified": self.verified}

    def to_sympy(self) -> Any:
        """The conjunction of the components, as a SymPy expression."""
        return self.decomposition.to_sympy()

    def _repr_latex_(self) -> str:
        return self.decomposition._repr_latex_()


def suggest(
    terms: Source,
    *,
    largest_block: bool = False,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Suggestion:
    """Find a smallest Δ under which the formula is decomposable, or show that there is none.

    With `largest_block`, find a smallest Δ that splits the largest block of the empty Δ.

    >>> suggest("p | a & b & c").delta
    ('p',)
    """
    checking = Checking(verify, solver, time_limit)
    case, formula, _ = prepared(terms)
    progress.stage("searching for Δ")
    whole = searched = KnownGraph(formula.rows)
    if largest_block and len((found := whole.decomposed(0)).blocks) > 1:
        largest = max(found.blocks, key=int.bit_count)
        searched = KnownGraph(found.components[found.blocks.index(largest)])

    smallest = searched.smallest_delta()
    cut = 0 if smallest is None else searched.equals_of(smallest[0])[0]
    if smallest is not None and searched is whole and cut == smallest[0]:
        found = smallest[1]
    else:
        found = whole.decomposed(cut)
    delta = formula.named(cut)
    unchecked = spelt_out(formula, delta, whole.finder, found)
    result = confirmed(case, unchecked, Hints(formula, delta, found), checking)

    verdict = result.verdict
    if isinstance(verdict, Confirmed):
        scope = case.terms
        if searched is not whole:  # the projection onto the block, taken from the terms as given
            block = set(formula.named(sum(1 << x for x in searched.near)))
            scope = list({frozenset(block.intersection(term)) for term in case.terms})
        in_scope = variables_of(scope)
        if smallest is not None and sum(b[0] in in_scope for b in result.partition) < 2:
            raise VerificationError("the Δ that was found splits nothing: a bug in deltadnf")
        lower_bound = oracle.verify_no_smaller_delta(
            scope, None if smallest is None else len(delta), map(formula.named, searched.clauses)
        )
        verdict = accepted(lower_bound, "the claim that no smaller Δ will do")
    return Suggestion(None if smallest is None else delta, result, verdict=verdict)
