"""`suggest`: a smallest Δ under which a formula splits."""

from dataclasses import dataclass
from typing import Any

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Confirmed

from ..answers.decomposition import confirmed
from ..answers.engine_answers import answer, quickest_engine
from ..answers.outcome import Checked, Checking, accepted
from ..answers.question import Question
from ..answers.result import Decomposition
from ..answers.stand_in import in_terms, stand_in
from ..formats import Source
from ..formula.terms import Names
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
        return self.decomposition.to_json() | {"delta": delta} | self._standing()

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
    given = Question.of(terms).under(())
    progress.stage("searching for Δ")
    question = stand_in(given, checking).under(())
    whole = KnownGraph.of(question)
    scopes = [whole]

    def result_under(delta: Names) -> Decomposition:
        known = [
            clause for graph in dict.fromkeys([whole, *scopes]) for clause in graph.named_clauses()
        ]
        asked = question.under(delta)
        return confirmed(asked, answer(asked, quickest_engine(asked), known), checking)

    unshared = None
    if largest_block and len(blocks := whole.decomposed(0)) > 1:
        unshared, most = result_under(()), max(map(int.bit_count, blocks))
        scopes = [KnownGraph(whole.probe.onto(b)) for b in blocks if b.bit_count() == most > 1]

    delta = None
    if cuts := [(cut, scope) for scope in scopes if (cut := scope.smallest_delta()) is not None]:
        cut, scope = min(cuts, key=lambda option: option[0].bit_count())
        delta = scope.probe.named(scope.equals_of(cut)[0])
    result = unshared if unshared and delta is None else result_under(delta or ())

    verdict = result.verdict if unshared is None or unshared.verified else unshared.verdict
    if isinstance(verdict, Confirmed):
        clauses = [clause for scope in scopes for clause in scope.named_clauses()]
        _confirm_smallest(question, unshared, delta, result, clauses)
    return Suggestion(delta, in_terms(given, result, checking), verdict=verdict, **question.reading)


def _confirm_smallest(
    question: Question,
    unshared: Decomposition | None,
    delta: Names | None,
    result: Decomposition,
    clauses: list[Names],
) -> None:
    """Δ splits the formula, or a largest block of `unshared`, and no smaller set does.

    Only the formula as written and the two confirmed decompositions are relied on.
    """
    scopes = [set(result.delta).union(*result.partition)]
    if unshared is not None:
        most = max(map(len, unshared.partition))
        scopes = [set(block) for block in unshared.partition if len(block) == most > 1]
    if delta is not None and not any(
        sum(block[0] in scope for block in result.partition) > 1 for scope in scopes
    ):
        raise VerificationError("the Δ that was found splits nothing, which is a bug in deltadnf")
    for scope in scopes:
        lower_bound = oracle.verify_no_smaller_delta(
            question.as_written,
            None if delta is None else len(delta),
            filter(scope.issuperset, clauses),
            within=scope,
        )
        accepted(lower_bound, "the claim that no smaller Δ will do")
