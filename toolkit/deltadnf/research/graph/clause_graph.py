"""`graph`: the clause graph, from which the finest partition for every Δ can be read."""

from collections.abc import Iterable
from dataclasses import dataclass

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER

from ...formats import Source
from ...formula.rows import members
from ...formula.terms import Names, canonical
from ...gate.checking import Checked, Checking, accepted
from ...gate.question import Question
from ...pictures import drawing
from ...support import progress
from .cuts import blocks_without
from .known_graph import KnownGraph


@dataclass(frozen=True, eq=False)
class ClauseGraph(Checked):
    """Two variables are joined when a prime clause holds both. Without Δ, the blocks remain."""

    variables: Names
    edges: tuple[tuple[str, str], ...]
    delta: Names
    partition: tuple[Names, ...]

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf graph --json` prints."""
        return {
            "variables": list(self.variables),
            "edges": list(map(list, self.edges)),
            "delta": list(self.delta),
            "partition": list(map(list, self.partition)),
            **self._standing(),
        }

    def to_dot(self) -> str:
        """The graph in Graphviz's language."""
        return drawing.dot(self.partition, self.delta, self.edges)

    def to_svg(self) -> str:
        """A picture, with a colour for each block and Δ apart. A large graph is a matrix."""
        return drawing.svg(self.partition, self.delta, self.edges)

    def _repr_svg_(self) -> str:
        return self.to_svg()


def graph(
    terms: Source,
    delta: Iterable[str] = (),
    *,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> ClauseGraph:
    """The clause graph of a formula. `delta` decides only the partition and the colours.

    >>> graph("(a | b) & (b | c)").edges
    (('a', 'b'), ('b', 'c'))
    """
    Checking(verify, solver, time_limit)
    question = Question.of(terms, delta)
    progress.stage("finding edges")
    known = KnownGraph.of(question)
    known.complete()
    names, shared, clauses = question.names, question.delta, known.named_clauses()
    edges = tuple((names[x], names[y]) for x in known.near for y in members(known.near[x]) if x < y)
    cut = sum(1 << x for x, name in enumerate(names) if name in shared)
    partition = canonical(map(known.probe.named, blocks_without(known.near, cut)))
    if not verify:
        return ClauseGraph(names, edges, shared, partition, **question.reading)
    progress.stage("verifying")
    verdict = oracle.verify_clause_graph(
        question.as_written,
        edges,
        clauses,
        solver=solver,
        time_limit=time_limit,
    )
    if verdict.ok:
        verdict = oracle.verify(
            question.as_written,
            shared,
            partition,
            hints=clauses,
            solver=solver,
            time_limit=time_limit,
        )
    return ClauseGraph(
        names, edges, shared, partition, verdict=accepted(verdict, "the graph"), **question.reading
    )
