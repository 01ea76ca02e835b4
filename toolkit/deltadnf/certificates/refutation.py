"""Refuting the checker's query, which says that a side does not split off."""

from collections.abc import Iterator
from itertools import accumulate

from deltadnf_oracle.solver import Session

from ..check_certificate import Conjunctions, Lemma, Names, in_copy
from ..support.errors import VerificationError
from .derivation import Derivation, follow_drup


def refutation(phi: Conjunctions, side: Names, other: Names, session: Session) -> list[Lemma]:
    """`session` is an empty solver that keeps its proof."""
    cnf = phi.query(side, other)
    derivation = Derivation(cnf)
    original = list(accumulate((len(inputs) + 1 for inputs in phi.ands), initial=1))
    used, start = list(range(1, original[-1])), original[-1]
    for copy, made_true in ((1, side), (2, other)):
        used += _tied_copy(phi, derivation, original, copy, made_true, start)
        start += 2 * len(phi.names) - len(made_true) + original[-1] - 1
        session.check_time()
    used += range(start, len(cnf) + 1)
    for number in used:
        session.add(derivation.clauses[number])
    if session.model([]) is not None:
        raise VerificationError(
            "a confirmed split has a counterexample, which is a bug in deltadnf"
        )
    follow_drup(derivation, used, [*session.proof(), "0"], session.check_time)
    return derivation.trimmed()


def _tied_copy(
    phi: Conjunctions,
    derivation: Derivation,
    original: list[int],
    copy: int,
    made_true: Names,
    start: int,
) -> Iterator[int]:
    """The clauses that the solver needs of a copy, whose own clauses begin at `start`.

    A solver is slow to find that a gate implies its copy, so that is derived here, gate by gate.
    `original` has the number of the first clause of each AND in copy 0.
    """
    tie: dict[int, int] = {}  # for a literal, a clause by which it implies its copy
    for v, name in enumerate(phi.names, 1):
        for literal in (v,) if name in made_true else (v, -v):
            tie[literal] = start
            yield start
            start += 1
    for v, (inputs, first) in enumerate(zip(phi.ands, original, strict=False), len(phi.names) + 1):
        for sign, premise, conclusion in ((1, first, start), (-1, start, first)):
            if all(sign * x in tie for x in inputs):
                hints = [h for i, x in enumerate(inputs, 1) for h in (premise + i, tie[sign * x])]
                lemma = [-in_copy(0, sign * v), in_copy(copy, sign * v)]
                tie[sign * v] = derivation.add(lemma, [*hints, conclusion])
                yield tie[sign * v]
        if v not in tie or -v not in tie:  # a gate that equals the original needs no definition
            yield from range(start, start + len(inputs) + 1)
        start += len(inputs) + 1
