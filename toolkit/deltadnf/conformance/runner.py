"""A run of a program over records, with a list of the cases that it is known to fail."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..corpus.records import Record
from ..support import progress
from ..support.errors import InputError
from .candidate import Candidate
from .judging import Judgement, Outcome


@dataclass(frozen=True)
class Run:
    judgements: list[Judgement]
    stale: list[str]  # why each stale entry of the skip list is so

    @property
    def counts(self) -> dict[Outcome, int]:
        counted = Counter(judgement.outcome for judgement in self.judgements)
        return {outcome: counted[outcome] for outcome in Outcome}

    @property
    def problems(self) -> list[str]:
        """What fails the run, other than its cases."""
        judged = len(self.judgements) > self.counts[Outcome.SKIPPED]
        return self.stale + ([] if judged else ["no case was judged"])

    @property
    def ok(self) -> bool:
        return not self.problems and not any(judgement.failed for judgement in self.judgements)


def matches(entry: str, record: Record) -> bool:
    """Whether an entry, which is an id or `tag:NAME`, stands for the record."""
    return entry == record.id or (entry.startswith("tag:") and entry[4:] in record.tags)


def conform(
    candidate: Candidate,
    records: Sequence[Record],
    only: Sequence[str] = (),
    skip: Sequence[str] = (),
    on_failure: Callable[[Judgement], None] = lambda _: None,
) -> Run:
    """Skipped cases are run too, but not counted: only so can an entry be seen to be stale."""
    for entry in only:
        if not any(matches(entry, record) for record in records):
            raise InputError(f"--only {entry} matches no case; it takes an id or tag:NAME")
    chosen = [r for r in records if not only or any(matches(entry, r) for entry in only)]
    judgements, needed = [], set[str]()
    progress.stage("testing")
    with candidate.running() as program:
        for record in progress.counted(chosen, len(chosen), "cases"):
            judgement = program.judge(record)
            if entries := [entry for entry in skip if matches(entry, record)]:
                needed.update(entries if judgement.failed else ())
                judgement = replace(judgement, outcome=Outcome.SKIPPED)
            elif judgement.failed:
                on_failure(judgement)
            judgements.append(judgement)
    stale, were_run = [], {record.id for record in chosen}
    for entry in dict.fromkeys(skip):
        meant = {record.id for record in records if matches(entry, record)}
        if entry not in needed and meant <= were_run:
            reason = "the program passes it" if meant else "it matches no case"
            stale.append(f"the skip entry {entry} is stale: {reason}")
    return Run(judgements, stale)
