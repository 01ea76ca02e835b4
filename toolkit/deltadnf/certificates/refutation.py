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
    # Clauses are known by their numbers, so this follows the layout of `Conjunctions.query`.
    # It has the ANDs of copy 0, the names and the ANDs of copies 1 and 2, and then the claim.
    starts = list(accumulate((len(inputs) + 1 for inputs in phi.ands), initial=1))
    clauses_for_ands = starts[-1] - 1
    used = list(range(1, clauses_for_ands + 1))
    start = clauses_for_ands + 1
    for copy, made_true in ((1, side), (2, other)):
        used += _tied_copy(phi, derivation, starts, copy, made_true, start)
        clauses_for_names = 2 * len(phi.names) - len(made_true)
        start += clauses_for_names + clauses_for_ands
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
    starts_in_original: list[int],
    copy: int,
    made_true: Names,
    start: int,
) -> Iterator[int]:
    """The clauses that the solver needs of a copy, whose own clauses begin at `start`.

    A solver is slow to find that a gate implies its copy, so that is derived here, gate by gate.
    `starts_in_original` has the number of the first clause of each AND in copy 0. That clause says
    that the inputs imply the AND, and the i-th after it that the AND implies input i.
    """
    tie: dict[int, int] = {}  # for a literal, a clause by which it implies its copy
    for v, name in enumerate(phi.names, 1):
        for literal in (v,) if name in made_true else (v, -v):
            tie[literal] = start
            yield start
            start += 1
    ands = zip(phi.ands, starts_in_original, strict=False)
    for v, (inputs, start_in_original) in enumerate(ands, len(phi.names) + 1):
        # With sign 1 the lemma is that v implies its copy, and with -1 that the copy implies v.
        directions = ((1, start_in_original, start), (-1, start, start_in_original))
        for sign, start_of_premise, start_of_conclusion in directions:
            if all(sign * x in tie for x in inputs):
                hints = []
                for i, x in enumerate(inputs, 1):
                    hints += [start_of_premise + i, tie[sign * x]]
                lemma = [-in_copy(0, sign * v), in_copy(copy, sign * v)]
                tie[sign * v] = derivation.add(lemma, [*hints, start_of_conclusion])
                yield tie[sign * v]
        if v not in tie or -v not in tie:  # a gate that equals the original needs no definition
            yield from range(start, start + len(inputs) + 1)
        start += len(inputs) + 1
