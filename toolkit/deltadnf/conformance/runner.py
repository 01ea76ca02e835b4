"""A run of a program over records, with a list of the cases that it is known to fail."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ..corpus.records import Record
from ..formula.notation import count_of
from ..support import progress
from ..support.errors import InputError
from .candidate import Candidate
from .judging import Judgement, Outcome, Rules
from .stopping import INTERRUPTED, Patience
from .tally import Entry, Tally

if TYPE_CHECKING:
    from .mistakes.diagnosis import Likeness


@dataclass(frozen=True)
class Run:
    judgements: list[Judgement]
    rules: Rules
    planned: int
    stopped: str | None = None  # why the run ended early
    stale: list[str] = field(default_factory=list)  # why each stale entry of the skip list is so

    @property
    def tally(self) -> Tally:
        return Tally(list(map(Entry.of, self.judgements)))

    @property
    def failures(self) -> list[Judgement]:
        return [judgement for judgement in self.judgements if judgement.failed]

    @property
    def failures_by_tag(self) -> list[tuple[str, int, int]]:
        """Each tag with its failed and its judged cases, the greatest share of failures first."""
        judged = _tag_counts(judgement for judgement in self.judgements if judgement.judged)
        failed = _tag_counts(self.failures)
        order = sorted(failed, key=lambda tag: (-failed[tag] / judged[tag], -failed[tag], tag))
        return [(tag, failed[tag], judged[tag]) for tag in order]

    @property
    def problems(self) -> list[str]:
        """What fails the run, other than its cases."""
        if self.stopped:
            done = f"{len(self.judgements):,} of {count_of(self.planned, 'case')}"
            return [*self.stale, f"the run stopped after {done}: {self.stopped}"]
        return self.stale + ([] if self.tally.judged else ["no case was judged"])

    @cached_property
    def looks_like(self) -> list["Likeness"]:
        if not self.failures or self.stopped == INTERRUPTED:
            return []
        from .mistakes.diagnosis import likenesses  # a run that passes need not load them

        progress.stage("comparing with known mistakes")
        with suppress(KeyboardInterrupt):  # the report matters more than the guess
            return likenesses(self.judgements)
        return []

    @property
    def ok(self) -> bool:
        return not self.problems and not self.failures


def _tag_counts(judgements: Iterable[Judgement]) -> Counter[str]:
    return Counter(tag for judgement in judgements for tag in judgement.record.tags)


def matches(entry: str, record: Record) -> bool:
    """Whether an entry, which is an id or `tag:NAME`, stands for the record."""
    if entry.startswith("tag:") and entry.removeprefix("tag:") in record.tags:
        return True
    return entry == record.id


def conform(
    candidate: Candidate,
    records: Sequence[Record],
    only: Sequence[str] = (),
    skip: Sequence[str] = (),
    max_fail: int | None = None,
    on_judgement: Callable[[Judgement], None] = lambda _: None,
) -> Run:
    """Run the program on the records.

    Skipped cases are run too, but not counted, since that is how a stale skip entry is noticed.
    Ctrl-C stops the run, which is returned as far as it got.
    """
    chosen = _chosen(records, only)
    judgements: list[Judgement] = []
    patience = Patience(candidate.alone, max_fail)
    stopped = None
    progress.stage("testing")
    try:
        with candidate.running() as program:
            for record in progress.counted(chosen, len(chosen), "cases"):
                judgement = program.judge(record)
                if any(matches(entry, record) for entry in skip):
                    judgement = replace(judgement, outcome=Outcome.SKIPPED)
                judgements.append(judgement)
                on_judgement(judgement)
                if len(judgements) < len(chosen):  # after the last case there is nothing to stop
                    stopped = patience.reason_to_stop(judgement)
                    if stopped:
                        break
                progress.stage(f"{patience.failures:,} failed")
    except KeyboardInterrupt:
        stopped = INTERRUPTED
    stale = list(_stale(skip, records, judgements))
    return Run(judgements, candidate.rules, len(chosen), stopped, stale)


def _chosen(records: Sequence[Record], only: Sequence[str]) -> list[Record]:
    if not only:
        return list(records)
    for entry in only:
        if not any(matches(entry, record) for record in records):
            raise InputError(f"--only {entry} matches no case; it takes an id or tag:NAME")
    return [record for record in records if any(matches(entry, record) for entry in only)]


def _stale(
    skip: Sequence[str], records: Sequence[Record], judgements: Sequence[Judgement]
) -> Iterator[str]:
    not_right = {judgement.record.id for judgement in judgements if judgement.why}
    right = {judgement.record.id for judgement in judgements} - not_right
    for entry in dict.fromkeys(skip):
        meant = {record.id for record in records if matches(entry, record)}
        if meant <= right:
            reason = "the program passes it" if meant else "it matches no case"
            yield f"the skip entry {entry} is stale: {reason}"
