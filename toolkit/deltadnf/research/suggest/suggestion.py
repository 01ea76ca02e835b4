"""`suggest`: a smallest Δ under which a formula splits."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Unpack

from deltadnf_oracle.solver import DEFAULT_SOLVER

from ...answers.building import by_search
from ...formats import Reading, Source, case_of
from ...formula.formula import Formula
from ...formula.terms import Names
from ...gate import suggestion as gate
from ...gate.answer import Answer
from ...gate.checking import Checking
from ...gate.question import UNSAID, Question
from ...results.suggestion import Suggestion
from ...support import deadline as clock
from ...support import progress
from ...support.collector import seldom_collected
from ..graph.known_graph import KnownGraph
from .delta_search import Candidate, DeltaSearch

_SHARE_BEFORE_WRITING = 0.9  # of the time; in the rest the answer is written
_MARGIN = 3  # a better Δ gets this many times as long to be verified as the first took
_LEAST_SEARCH_SHARE = 0.5  # of the time that is left, for the search for a smallest Δ
_MOST_SEARCH_SHARE = 0.9  # of the same; in the rest its result is verified


@seldom_collected()
def suggest(
    terms: Source,
    *,
    by: str = UNSAID,
    largest_block: bool = False,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    deadline: float | None = None,
    **reading: Unpack[Reading],
) -> Suggestion:
    """Find a smallest Δ under which the formula is decomposable, or show that there is none.

    With `largest_block`, find a smallest Δ that splits one of the largest blocks of the empty Δ.
    After about `deadline` seconds the best Δ so far comes back, with `smallest` False.
    If there is none yet, `TimeoutError` is raised.

    >>> suggest("p | a & b & c").delta
    ('p',)
    """
    checking = Checking(verify, solver, time_limit)
    latest = None
    seconds = min(clock.checked_seconds(deadline), clock.remaining())
    with suppress(clock.Passed), clock.within(seconds * _SHARE_BEFORE_WRITING):
        question = Question.of(case_of(terms, **reading), by=by).under(())
        asked = gate.DeltaQuestion(question, largest_block)
        for suggestion in _Suggester(asked, checking).ever_better():
            latest = suggestion
    if latest is None:
        raise clock.NothingInTime("the deadline came before any Δ was found")
    return latest


class _Suggester:
    def __init__(self, asked: gate.DeltaQuestion, checking: Checking) -> None:
        self._asked = asked
        self._checking = checking
        question = asked.question
        progress.stage("searching for Δ")
        scopes = [question.formula]
        self._unshared = by_search(question) if asked.largest_block else None
        if self._unshared is not None and len(self._unshared.partition) > 1:
            scopes = _largest_components(self._unshared)
        self._search = DeltaSearch([KnownGraph.of(scope, question.by) for scope in scopes])

    def ever_better(self) -> Iterator[Suggestion]:
        """Better and better suggestions. Whenever time runs out, the last is the one to give."""
        search = self._search
        limited = clock.remaining() < math.inf
        if limited or progress.is_watched():
            search.scout()
        if not limited:
            yield self._proved(search.smallest())
            return
        first = search.best
        before = clock.remaining()
        yield from self._for_now(first)
        left = clock.remaining()
        try:
            with clock.within(_seconds_to_search(left, first_took=before - left)):
                delta = search.smallest()
        except clock.Passed:
            if search.best is not first:
                yield from self._for_now(search.best)
        else:
            if search.best is not first:
                yield from self._for_now(search.best, verify=False)
            proved = self._proved(delta)
            if not proved.verified:
                clock.check()
            yield proved

    def _for_now(self, candidate: Candidate | None, verify: bool = True) -> Iterator[Suggestion]:
        """The suggestion of a Δ that splits: as the engine has it, and then verified."""
        if candidate is None:
            return
        with clock.held():  # a Δ that has been found is not lost, however late it is
            answer = self._answer_under(candidate.delta, candidate.graph.named_clauses())
            yield gate.best_so_far(self._asked, candidate.delta, answer, Checking(wanted=False))
        if verify and self._checking.wanted:
            yield gate.best_so_far(self._asked, candidate.delta, answer, self._in_time())

    def _proved(self, delta: Names | None) -> Suggestion:
        clauses = [clause for scope in self._search.scopes for clause in scope.named_clauses()]
        answer = self._answer_under(delta or (), clauses)
        return gate.suggestion(self._asked, delta, answer, clauses, self._in_time(), self._unshared)

    def _answer_under(self, delta: Names, known: list[Names]) -> Answer:
        progress.stage("decomposing")
        if self._unshared is not None:
            known = [*known, *self._unshared.hints().clauses]
        return by_search(self._asked.question.under(delta), known=known)

    def _in_time(self) -> Checking:
        """The oracle keeps its own time, so it is told how much is left."""
        limit = self._checking.time_limit
        left = clock.remaining()
        sooner = left < (math.inf if limit is None else limit)
        return replace(self._checking, time_limit=left) if sooner else self._checking


def _largest_components(answer: Answer) -> list[Formula]:
    """The components of the largest blocks, or none if no block has two variables to split."""
    most = max(map(len, answer.partition))
    pairs = zip(answer.partition, answer.components, strict=True)
    return [component for block, component in pairs if len(block) == most and most > 1]


def _seconds_to_search(left: float, first_took: float) -> float:
    """How long the search for a smallest Δ may take, so that there is time to verify its result."""
    with_margin = _MOST_SEARCH_SHARE * left - _MARGIN * first_took
    return max(_LEAST_SEARCH_SHARE * left, with_margin)
