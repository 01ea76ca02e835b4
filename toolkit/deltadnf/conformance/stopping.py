"""When a run is not worth going on with."""

from collections.abc import Callable

from ..corpus.family import Specimen, letters
from ..corpus.generation import record_of
from ..corpus.records import Origin, Record
from ..formula.notation import count_of
from .judging import Judgement, Outcome
from .process import HELD_BACK

_UNANSWERED_IN_A_ROW = 3
_MOST_TIMEOUTS = 10
_TINY = 50  # a case of this size takes no program long

INTERRUPTED = "it was interrupted"


def plain_case(polynomial: bool = False) -> Record:
    """A case that any program can at least answer."""
    return record_of(Specimen(letters("ax bx")), Origin("plain", {}, None), polynomial)


def why_stuck(unanswered: Judgement, alone: Callable[[Record], Judgement]) -> str | None:
    """Why the program will answer nothing, unless it was this case that it could not answer.

    A suite starts with constants, on which a sound program may crash or loop. So a few failures
    prove nothing, and a new process is asked a plain case.
    """
    if HELD_BACK in unanswered.why and unanswered.record.size <= _TINY:
        return "the program holds its answers back"
    if (plain := alone(plain_case(unanswered.record.polynomial))).answered:
        return None
    return f"the program does not answer even a plain case: {plain.why}"


class Patience:
    """Watches the judgements of a run. A `max_fail` replaces its own rules, and 0 never stops."""

    def __init__(self, alone: Callable[[Record], Judgement], max_fail: int | None) -> None:
        self._alone, self._max_fail = alone, max_fail
        self.failures = self._timeouts = self._unanswered = 0
        self._has_answered = False

    def reason_to_stop(self, judgement: Judgement) -> str | None:
        self.failures += judgement.failed
        self._timeouts += judgement.outcome is Outcome.TIMED_OUT
        self._has_answered |= judgement.answered
        self._unanswered = 0 if judgement.answered else self._unanswered + judgement.failed
        if not judgement.failed:
            return None
        if self._max_fail is not None:
            reached = self.failures == self._max_fail
            return f"{count_of(self.failures, 'case')} failed (--max-fail)" if reached else None
        reason = None
        if self._timeouts == _MOST_TIMEOUTS:
            reason = f"{_MOST_TIMEOUTS} cases timed out"
        elif self._unanswered == (_UNANSWERED_IN_A_ROW if self._has_answered else 1):
            reason = why_stuck(judgement, self._alone)
        return reason and f"{reason} (--max-fail 0 goes on)"
