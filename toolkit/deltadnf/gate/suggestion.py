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
from .checking import Checking, require, require_confirmed, withheld_at_a_fault
from .decomposition import decomposition
from .question import Question

_SPLITS_NOTHING = "the Δ that was found splits nothing"


@dataclass(frozen=True)
class DeltaQuestion:
    """Which is the smallest Δ that splits the formula?

    With `largest_block`, the Δ must split one of the largest blocks that the empty Δ leaves.
    """

    question: Question
    largest_block: bool


@withheld_at_a_fault()
def suggestion(
    asked: DeltaQuestion,
    delta: Names | None,
    answer: Answer,
    clauses: Sequence[Names],
    checking: Checking,
    split_without_delta: Answer | None,
) -> Suggestion:
    """The `answer` is the split under `delta`, which is None if no Δ will do.

    The prime `clauses` are the evidence against every smaller Δ. A question about the largest
    blocks needs `split_without_delta`, the answer for the empty Δ.
    """
    question = asked.question
    result = decomposition(question.under(delta or ()), answer, checking)
    verdict = result.verdict

    # A scope is a set of variables that the Δ may be asked to split: all of them, or one block.
    scopes = [set(result.delta).union(*result.partition)]
    if asked.largest_block and result.verified:
        if split_without_delta is None:
            raise VerificationError("the largest blocks are not known, which is a bug in deltadnf")
        unshared = result
        if result.delta:
            unshared = decomposition(question.under(()), split_without_delta, checking)
        scopes = _largest_blocks(unshared)
        if not unshared.verified:
            verdict = unshared.verdict

    if isinstance(verdict, Confirmed):
        size = None  # the claim that no Δ of any size will do
        if delta is not None:
            size = len(result.delta)
            require(any(_splits(result, scope) for scope in scopes), _SPLITS_NOTHING)
        for scope in scopes:
            _require_no_smaller_delta(question, size, scope, clauses)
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
    """The Δ that is at hand when time runs out. Only the split under it can be verified.

    The suggestion is undecided, both on whether Δ is smallest and on which block it splits.
    """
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


def _largest_blocks(result: Decomposition) -> list[set[str]]:
    """Blocks of one variable are left out, since no Δ splits them."""
    largest = max(map(len, result.partition), default=0)
    if largest <= 1:
        return []
    return [set(block) for block in result.partition if len(block) == largest]


def _splits(result: Decomposition, scope: set[str]) -> bool:
    """Whether several blocks lie in the scope. A block lies wholly inside it or wholly outside."""
    inside = [block for block in result.partition if block[0] in scope]
    return len(inside) > 1


def _require_no_smaller_delta(
    question: Question, size: int | None, scope: set[str], clauses: Sequence[Names]
) -> None:
    """A scope is all the variables, or a block of a split with no Δ.

    φ is then the conjunction of its projections onto the scope and onto the rest. So the prime
    clauses inside the scope are those of that projection, and no other has a member there.
    This check takes no time limit.
    """
    inside = (clause for clause in clauses if scope.issuperset(clause))
    verdict = oracle.verify_no_smaller_delta(question.to_split(), size, inside, within=scope)
    require_confirmed(verdict, "the claim that no smaller Δ will do")
