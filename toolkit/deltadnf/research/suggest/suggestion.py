"""`suggest`: a smallest Δ under which a formula splits."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Confirmed, Undecided

from ...answers.decomposition import confirmed
from ...answers.engine_answers import answer, quickest_engine
from ...answers.stand_in import in_terms, stand_in
from ...formats import Source
from ...formula.terms import Names
from ...gate.checking import Checked, Checking, accepted
from ...gate.question import Question
from ...results.decomposition import Decomposition
from ...support import deadline as clock
from ...support import progress
from ...support.errors import VerificationError
from ..graph.known_graph import KnownGraph
from .delta_search import DeltaSearch, Found

_SHARE_BEFORE_WRITING = 0.9  # of the time; in the rest the answer is written
_MARGIN = 3  # a better Δ gets so many times as long to be verified as the first took
_SPLITS_NOTHING = "the Δ that was found splits nothing, which is a bug in deltadnf"


@dataclass(frozen=True, eq=False)
class Suggestion(Checked):
    """A smallest `delta` and the decomposition under it; or None and the one under the empty Δ.

    If `smallest` is False, time ran out: `delta` splits the formula, but a smaller Δ may too.
    """

    delta: Names | None
    decomposition: Decomposition
    smallest: bool = field(default=True, kw_only=True)

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf suggest --json` prints."""
        delta = None if self.delta is None else list(self.delta)
        own = {"delta": delta, "smallest": self.smallest}
        return self.decomposition.to_json() | own | self._standing()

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
    deadline: float | None = None,
) -> Suggestion:
    """Find a smallest Δ under which the formula is decomposable, or show that there is none.

    With `largest_block`, find a smallest Δ that splits one of the largest blocks of the empty Δ.
    After about `deadline` seconds the best Δ so far comes back, with `smallest` False.
    If there is none yet, `TimeoutError` is raised.

    >>> suggest("p | a & b & c").delta
    ('p',)
    """
    checking, latest = Checking(verify, solver, time_limit), None
    seconds = min(clock.checked_seconds(deadline), clock.remaining())
    with suppress(clock.Passed), clock.within(seconds * _SHARE_BEFORE_WRITING):
        for suggestion in _Suggester(terms, largest_block, checking).ever_better():
            latest = suggestion
    if latest is None:
        raise clock.NothingInTime("the deadline came before any Δ was found")
    return latest


class _Suggester:
    def __init__(self, terms: Source, largest_block: bool, checking: Checking) -> None:
        self._checking, self._given = checking, Question.of(terms).under(())
        progress.stage("searching for Δ")
        self._question = stand_in(self._given, self._in_time()).under(())
        self._whole = whole = KnownGraph.of(self._question)
        scopes, self._inside_blocks = [whole], False
        if largest_block and len(blocks := whole.decomposed(0)) > 1:
            self._inside_blocks, most = True, max(map(int.bit_count, blocks))
            scopes = [KnownGraph(whole.probe.onto(b)) for b in blocks if b.bit_count() == most > 1]
        self._search = DeltaSearch(scopes)

    def ever_better(self) -> Iterator[Suggestion]:
        """Whenever time runs out, the last of these is the one to give."""
        search, limited = self._search, clock.remaining() < math.inf
        if limited or progress.is_watched():
            search.scout()
        if not limited:
            yield self._proved(search.smallest())
            return
        first, before = search.best, clock.remaining()
        yield from self._for_now(first)
        left = clock.remaining()
        try:
            with clock.within(max(left / 2, 0.9 * left - _MARGIN * (before - left))):
                delta = search.smallest()
        except clock.Passed:
            yield from self._for_now(None if search.best is first else search.best)
        else:
            yield from self._for_now(None if search.best is first else search.best, verify=False)
            proved = self._proved(delta)
            if not proved.verified:
                clock.check()
            yield proved

    def _for_now(self, found: Found | None, verify: bool = True) -> Iterator[Suggestion]:
        """The suggestion of a Δ that splits: as the engine has it, and then verified."""
        if found is None:
            return
        asked = self._question.under(found.delta)
        progress.stage("decomposing")
        unverified = answer(asked, quickest_engine(asked), self._known(found.graph))
        reason = "time ran out before this Δ was proved smallest"
        for wanted in dict.fromkeys([False, verify and self._checking.wanted]):
            checking = replace(self._in_time(), wanted=wanted)
            result = confirmed(asked, unverified, checking)
            if not result.decomposable:
                raise VerificationError(_SPLITS_NOTHING)
            yield Suggestion(
                found.delta,
                in_terms(self._given, result, checking),
                smallest=False,
                verdict=Undecided(reason),
                **asked.reading,
            )

    def _proved(self, delta: Names | None) -> Suggestion:
        unshared = self._result_under(()) if self._inside_blocks else None
        result = unshared if unshared and delta is None else self._result_under(delta or ())
        verdict = result.verdict if unshared is None or unshared.verified else unshared.verdict
        if isinstance(verdict, Confirmed):
            clauses = [clause for scope in self._search.scopes for clause in scope.named_clauses()]
            _confirm_smallest(self._question, unshared, delta, result, clauses)
        result = in_terms(self._given, result, self._checking)
        return Suggestion(delta, result, verdict=verdict, **self._question.reading)

    def _result_under(self, delta: Names) -> Decomposition:
        asked = self._question.under(delta)
        progress.stage("decomposing")
        found = answer(asked, quickest_engine(asked), self._known(*self._search.scopes))
        return confirmed(asked, found, self._in_time())

    def _known(self, *graphs: KnownGraph) -> list[Names]:
        return [c for graph in dict.fromkeys([self._whole, *graphs]) for c in graph.named_clauses()]

    def _in_time(self) -> Checking:
        """The oracle keeps its own time, so it is told how much is left."""
        limit, left = self._checking.time_limit, clock.remaining()
        sooner = left < (math.inf if limit is None else limit)
        return replace(self._checking, time_limit=left) if sooner else self._checking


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
        raise VerificationError(_SPLITS_NOTHING)
    for scope in scopes:
        lower_bound = oracle.verify_no_smaller_delta(
            question.as_written,
            None if delta is None else len(delta),
            filter(scope.issuperset, clauses),
            within=scope,
        )
        accepted(lower_bound, "the claim that no smaller Δ will do")
