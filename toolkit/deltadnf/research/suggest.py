"""`suggest`: a smallest Δ under which a formula splits."""

from dataclasses import dataclass
from typing import Any

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Confirmed

from ..answers.decomposition import confirmed, prepared
from ..answers.engine_answers import Hints, with_names
from ..answers.outcome import Checked, Checking, accepted
from ..answers.result import Decomposition
from ..engines.fast.engine import Finest
from ..formats import Case, Source
from ..formula.rows import Packed
from ..formula.terms import Names, variables_of
from ..support import progress
from ..support.errors import VerificationError
from .graph.known_graph import KnownGraph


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

    With `largest_block`, find a smallest Δ that splits one of the largest blocks of the empty Δ.

    >>> suggest("p | a & b & c").delta
    ('p',)
    """
    checking = Checking(verify, solver, time_limit)
    case, formula, _ = prepared(terms)
    progress.stage("searching for Δ")
    whole = KnownGraph(formula.rows)
    scopes, unshared = [whole], None
    if largest_block and len((found := whole.decomposed(0)).blocks) > 1:
        unshared = _result(case, formula, whole, 0, found, checking)
        most = max(map(int.bit_count, found.blocks))
        parts = zip(found.blocks, found.components, strict=True)
        scopes = [KnownGraph(rows) for block, rows in parts if block.bit_count() == most > 1]

    options = [(*smallest, scope) for scope in scopes if (smallest := scope.smallest_delta())]
    if options:
        cut, found, scope = min(options, key=lambda option: option[0].bit_count())
        if (evenest := scope.equals_of(cut)[0]) != cut or scope is not whole:
            cut, found = evenest, whole.decomposed(evenest)
        result = _result(case, formula, whole, cut, found, checking)
    else:
        result = unshared or _result(case, formula, whole, 0, whole.decomposed(0), checking)

    delta = result.delta if options else None
    verdict = result.verdict if unshared is None or unshared.verified else unshared.verdict
    if isinstance(verdict, Confirmed):
        clauses = [formula.named(clause) for scope in scopes for clause in scope.clauses]
        _confirm_smallest(case, unshared, delta, result, clauses)
    return Suggestion(delta, result, verdict=verdict)


def _result(
    case: Case, formula: Packed, known: KnownGraph, cut: int, found: Finest, checking: Checking
) -> Decomposition:
    delta = formula.named(cut)
    unchecked = with_names(formula, delta, known.finder, found)
    return confirmed(case, unchecked, Hints(formula, delta, found), checking)


def _confirm_smallest(
    case: Case,
    unshared: Decomposition | None,
    delta: Names | None,
    result: Decomposition,
    clauses: list[Names],
) -> None:
    """Δ splits the formula, or a largest block of `unshared`, and no smaller set does.

    Only the terms as given and the two confirmed decompositions are relied on.
    """
    scopes = [variables_of(case.terms)]
    if unshared is not None:
        most = max(map(len, unshared.partition))
        scopes = [set(block) for block in unshared.partition if len(block) == most > 1]
    if delta is not None and not any(
        sum(block[0] in scope for block in result.partition) > 1 for scope in scopes
    ):
        raise VerificationError("the Δ that was found splits nothing, which is a bug in deltadnf")
    for scope in scopes:
        lower_bound = oracle.verify_no_smaller_delta(
            (scope.intersection(term) for term in case.terms),
            None if delta is None else len(delta),
            filter(scope.issuperset, clauses),
        )
        accepted(lower_bound, "the claim that no smaller Δ will do")
