"""The verdict on a suggested Δ: it splits what it should, and no smaller one does."""

from collections.abc import Sequence
from dataclasses import dataclass

import deltadnf_oracle as oracle
from deltadnf_oracle import Confirmed, Undecided

from ..formula.terms import Names
from ..results.checked import about
from ..results.decomposition import Decomposition
from ..results.suggestion import Suggestion
from ..support.errors import VerificationError
from .answer import Answer
from .checking import Checking, accepted, require, withheld_at_a_fault
from .decomposition import decomposition
from .question import Question

_SPLITS_NOTHING = "the Δ that was found splits nothing"


@dataclass(frozen=True)
class DeltaQuestion:
    """Which Δ is smallest among those that split the formula, or else a `largest_block` of it?"""

    question: Question
    largest_block: bool


@withheld_at_a_fault()
def suggestion(
    asked: DeltaQuestion,
    delta: Names | None,
    answer: Answer,
    clauses: Sequence[Names],
    checking: Checking,
    unshared: Answer | None,
) -> Suggestion:
    """The `answer` is the split under `delta`, which is None if no Δ will do.

    The prime `clauses` are to rule out every smaller Δ. A question about the largest blocks needs
    `unshared`, the split under the empty Δ.
    """
    question = asked.question
    result = decomposition(question.under(delta or ()), answer, checking)
    verdict, scopes = result.verdict, [set(result.delta).union(*result.partition)]
    if asked.largest_block and result.verified:
        if unshared is None:
            raise VerificationError("the largest blocks are not known, which is a bug in deltadnf")
        whole = decomposition(question.under(()), unshared, checking) if result.delta else result
        most = max(map(len, whole.partition), default=0)
        scopes = [set(block) for block in whole.partition if len(block) == most > 1]
        verdict = result.verdict if whole.verified else whole.verdict
    if isinstance(verdict, Confirmed):
        size = None if delta is None else len(result.delta)
        require(size is None or any(_splits(result, scope) for scope in scopes), _SPLITS_NOTHING)
        for scope in scopes:
            inside = filter(scope.issuperset, clauses)
            bound = oracle.verify_no_smaller_delta(question.as_parsed(), size, inside, within=scope)
            accepted(bound, "the claim that no smaller Δ will do")
    return Suggestion(
        None if delta is None else result.delta,
        result,
        _of_a_block=asked.largest_block,
        verdict=verdict,
        **about(question.case),
    )


def best_so_far(
    asked: DeltaQuestion, delta: Names, answer: Answer, checking: Checking
) -> Suggestion:
    """The Δ that is at hand when time runs out. Only the split under it can be verified."""
    question = asked.question.under(delta)
    result = decomposition(question, answer, checking)
    require(result.decomposable, _SPLITS_NOTHING)
    return Suggestion(
        result.delta,
        result,
        smallest=False,
        _of_a_block=asked.largest_block,
        verdict=Undecided("time ran out before this Δ was proved smallest"),
        **about(question.case),
    )


def _splits(result: Decomposition, scope: set[str]) -> bool:
    return sum(block[0] in scope for block in result.partition) > 1
