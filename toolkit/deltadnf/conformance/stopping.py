"""When a run is not worth going on with."""

from collections.abc import Callable

from ..corpus.family import Specimen, letters
from ..corpus.generation import record_of
from ..corpus.records import Origin, Record
from ..formula.notation import count_of
from .judging import Judgement, Outcome
from .process import HELD_BACK

_UNANSWERED_IN_A_ROW = 3  # cases, after which a program that has answered before may be stuck
_MOST_TIMEOUTS = 10  # cases in one run, since each takes the whole timeout
_TINY = 50  # a `Record.size` that takes no program long

INTERRUPTED = "it was interrupted"


def plain_case(polynomial: bool = False) -> Record:
    """A case that any program can at least answer."""
    return record_of(Specimen(letters("ax bx")), Origin("plain", {}, None), polynomial)


def why_stuck(unanswered: Judgement, alone: Callable[[Record], Judgement]) -> str | None:
    """Why the program will answer no case at all, or None if only this case may be to blame.

    A suite starts with constants, on which a sound program may crash or loop. So a few failures
    prove nothing, and a new process is asked a plain case.
    """
    if HELD_BACK in unanswered.why and unanswered.record.size <= _TINY:
        return "the program holds its answers back"
    plain = alone(plain_case(unanswered.record.polynomial))
    if plain.answered:
        return None
    return f"the program does not answer even a plain case: {plain.why}"


class Patience:
    """Watches the judgements of a run, and says when to stop it.

    With a `max_fail`, the run stops after so many failures and for no other reason; with 0, never.
    """

    def __init__(self, alone: Callable[[Record], Judgement], max_fail: int | None) -> None:
        self._alone = alone
        self._max_fail = max_fail
        self.failures = 0
        self._timeouts = 0
        self._unanswered = 0  # failures since the last answer
        self._has_answered = False

    def reason_to_stop(self, judgement: Judgement) -> str | None:
        self._count(judgement)
        if not judgement.failed:
            return None
        if self._max_fail is not None:
            reached = self.failures == self._max_fail
            return f"{count_of(self.failures, 'case')} failed (--max-fail)" if reached else None
        reason = self._why_hopeless(judgement)
        return None if reason is None else f"{reason} (--max-fail 0 goes on)"

    def _count(self, judgement: Judgement) -> None:
        if judgement.failed:
            self.failures += 1
        if judgement.outcome is Outcome.TIMED_OUT:
            self._timeouts += 1
        if judgement.answered:
            self._has_answered = True
            self._unanswered = 0
        elif judgement.failed:
            self._unanswered += 1

    def _why_hopeless(self, failure: Judgement) -> str | None:
        if self._timeouts == _MOST_TIMEOUTS:
            return f"{_MOST_TIMEOUTS} cases timed out"
        suspicious_number = _UNANSWERED_IN_A_ROW if self._has_answered else 1
        if self._unanswered == suspicious_number:
            return why_stuck(failure, self._alone)
        return None
