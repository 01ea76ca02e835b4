"""The verdict on a clause graph, and on the blocks that are read from it."""

from collections.abc import Iterable, Sequence

import deltadnf_oracle as oracle

from ..formula.terms import AnyTerms, Names, canonical
from ..results.checked import about
from ..results.clause_graph import ClauseGraph
from ..support import progress
from .checking import Checking, unless_refuted, withheld_at_a_fault
from .question import Question


@withheld_at_a_fault()
def clause_graph(
    question: Question,
    edges: Iterable[tuple[str, str]],
    blocks: AnyTerms,
    clauses: Sequence[Names],
    checking: Checking,
) -> ClauseGraph:
    """The graph as a result. The prime `clauses` are the evidence for its edges."""
    pairs = tuple((x, y) for x, y in canonical(edges))
    partition = canonical(blocks)
    verdict = None
    if checking.wanted:
        progress.stage("verifying")
        phi = question.to_split()
        limits = checking.limits()
        judged = oracle.verify_clause_graph(phi, pairs, clauses, **limits)
        if judged.ok:
            judged = oracle.verify(phi, question.delta, partition, hints=clauses, **limits)
        verdict = unless_refuted(judged, "the graph")
    variables = set(question.delta).union(*partition)
    return ClauseGraph(
        tuple(sorted(variables)),
        pairs,
        question.delta,
        partition,
        by=question.by,
        verdict=verdict,
        **about(question.case),
    )
