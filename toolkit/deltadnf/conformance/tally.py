"""A small entry for each case of a run, so that a long run fits in memory, and their totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest

from .judging import Judgement, Outcome


@dataclass(frozen=True, slots=True)
class Entry:
    id: str
    outcome: Outcome
    seconds: float
    with_start: bool
    with_components: bool

    @staticmethod
    def of(judgement: Judgement) -> Entry:
        claim = judgement.claim
        return Entry(
            id=judgement.record.id,
            outcome=judgement.outcome,
            seconds=judgement.seconds,
            with_start=judgement.with_start,
            with_components=claim is not None and claim.components is not None,
        )


@dataclass(frozen=True)
class Tally:
    entries: Sequence[Entry]

    @property
    def counts(self) -> dict[Outcome, int]:
        counted = Counter(entry.outcome for entry in self.entries)
        return {outcome: counted[outcome] for outcome in Outcome}

    @property
    def judged(self) -> int:
        counts = self.counts
        return len(self.entries) - counts[Outcome.SKIPPED] - counts[Outcome.DECLINED]

    @property
    def right_components(self) -> int:
        """In how many cases components were sent and passed."""
        return sum(e.with_components and e.outcome is Outcome.PASSED for e in self.entries)

    @property
    def seconds(self) -> float:
        return sum(entry.seconds for entry in self.entries)

    def slowest(self, most: int) -> list[Entry]:
        return nlargest(most, self.entries, key=lambda entry: entry.seconds)
