"""Trying a program on fresh cases, and shrinking those that it fails."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial

from ..corpus.family import Specimen
from ..corpus.generation import record_of
from ..corpus.records import Origin, Record
from ..support import progress
from ..support.parallel import mapped
from .candidate import Candidate
from .fresh_cases import FreshCases
from .judging import Judgement
from .shrinking import shrunk
from .stopping import INTERRUPTED, why_stuck
from .tally import Entry, Tally

# Each batch has a process of its own, so what a program has seen does not depend on the jobs.
_BATCH = 100  # cases


@dataclass(frozen=True)
class Find:
    """A failure. `before` are the cases that must come first, if it does not happen alone."""

    number: int
    judgement: Judgement
    before: tuple[Record, ...] = ()
    tried_alone: bool = False


@dataclass(frozen=True)
class FuzzingRun:
    entries: list[Entry] = field(default_factory=list)  # of the cases tried, in their order
    finds: list[Find] = field(default_factory=list)
    stopped: str | None = None  # why it ended early, if not for its finds

    @property
    def tally(self) -> Tally:
        return Tally(self.entries)

    @property
    def problems(self) -> list[str]:
        if self.stopped:
            return [f"the run stopped: {self.stopped}"]
        return [] if self.tally.judged else ["no case was judged"]

    @property
    def ok(self) -> bool:
        return not self.finds and not self.problems


def fuzz(
    candidate: Candidate,
    fresh: FreshCases,
    cases: int,
    max_fail: int = 1,
    jobs: int = 1,
    scheduler: str | None = None,
) -> FuzzingRun:
    """Try this many cases, and shrink those that fail.

    The search stops once `max_fail` cases have failed, unless that is 0.
    Ctrl-C stops the search, which is returned as far as it got.
    """
    batches = [range(start, min(start + _BATCH, cases)) for start in range(0, cases, _BATCH)]
    search = FuzzingRun()
    wanted = max_fail or cases
    stopped = None
    progress.stage("fuzzing")
    try:
        task = partial(_batch, candidate, fresh, wanted)
        with closing(mapped(task, batches, jobs, scheduler)) as results:
            for result in progress.counted(results, len(batches), "batches"):
                search.entries.extend(result.entries)
                search.finds.extend(result.finds)
                progress.stage(f"{len(search.finds):,} failed")
                stopped = result.stopped
                if stopped or len(search.finds) >= wanted:
                    break
        if len(search.finds) >= wanted:
            # The last batch may have gone on past the last find that is wanted.
            del search.finds[wanted:]
            del search.entries[search.finds[-1].number + 1 :]
        progress.stage("shrinking")
        if not stopped:
            for i, find in enumerate(search.finds):
                search.finds[i] = _shrunk(candidate, find, fresh.tags)
    except KeyboardInterrupt:
        stopped = INTERRUPTED
    return replace(search, stopped=stopped)


def _batch(candidate: Candidate, fresh: FreshCases, wanted: int, numbers: range) -> FuzzingRun:
    search = FuzzingRun()
    seen: list[Record] = []  # by the current process; an unanswered case restarts it
    try:
        with candidate.running() as program:
            for number in numbers:
                record = fresh.case(number)
                judgement = program.judge(record)
                search.entries.append(Entry.of(judgement))
                if judgement.failed:
                    found = replace(record, origin=Origin("fuzz", {"case": number}, fresh.seed))
                    search.finds.append(Find(number, replace(judgement, record=found), tuple(seen)))
                if not judgement.answered:
                    why = why_stuck(judgement, candidate.alone)
                    if why:
                        return replace(search, stopped=why)
                if len(search.finds) == wanted:
                    break
                seen = [*seen, record] if judgement.answered else []
    except KeyboardInterrupt:
        return replace(search, stopped=INTERRUPTED)
    return search


def _shrunk(candidate: Candidate, find: Find, tags: frozenset[str]) -> Find:
    record = find.judgement.record
    if not candidate.alone(record).failed:
        return replace(find, tried_alone=True)
    with candidate.running() as program:
        smallest = candidate.alone(_smallest(record, program.judge, tags))
    if not smallest.failed:  # the process remembered something, so each try needs a new one
        smallest = candidate.alone(_smallest(record, candidate.alone, tags))
    return Find(find.number, smallest if smallest.failed else find.judgement, tried_alone=True)


def _smallest(record: Record, judge: Callable[[Record], Judgement], tags: frozenset[str]) -> Record:
    solve = partial(record_of, origin=record.origin, polynomial=record.polynomial)
    start = Specimen(record.terms, record.delta)
    # A program that is fuzzed with only the cases that have no Δ, say, may handle no others. So a
    # smaller case must keep one of the facts asked for. A family's tags are lost in shrinking.
    facts = tags.intersection(solve(start).tags)

    def fails(case: Specimen) -> bool:
        smaller = solve(case)
        if facts and facts.isdisjoint(smaller.tags):
            return False
        return judge(smaller).failed

    return solve(shrunk(start, fails))
