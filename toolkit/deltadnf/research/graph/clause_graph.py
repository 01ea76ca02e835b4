"""`graph`: the clause graph, from which the finest partition for every Δ can be read."""

from collections.abc import Iterable
from typing import Unpack

from deltadnf_oracle.solver import DEFAULT_SOLVER

from ...formats import Reading, Source, case_of
from ...formula.rows import mask_of
from ...gate.checking import Checking
from ...gate.clause_graph import clause_graph
from ...gate.question import UNSAID, Question
from ...results.clause_graph import ClauseGraph
from ...support import progress
from .cuts import blocks_without
from .known_graph import KnownGraph


def graph(
    terms: Source,
    delta: Iterable[str] = (),
    *,
    by: str = UNSAID,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    **reading: Unpack[Reading],
) -> ClauseGraph:
    """The clause graph of a formula. `delta` decides only the partition and the colours.

    The graph for splits `by` "or" joins the variables of each minimal term instead.

    >>> graph("(a | b) & (b | c)").edges
    (('a', 'b'), ('b', 'c'))
    """
    checking = Checking(verify, solver, time_limit)
    question = Question.of(case_of(terms, **reading), delta, by)
    progress.stage("finding edges")
    known = KnownGraph.of(question.formula, question.by)
    names = question.formula.names
    known.complete()
    edges = ((names[x], names[y]) for x, y in known.edges())
    cut = mask_of(x for x, name in enumerate(names) if name in question.delta)
    blocks = map(known.named, blocks_without(known.near, cut))
    return clause_graph(question, edges, blocks, known.named_clauses(), checking)
