"""Trying a program on fresh cases, and shrinking the first that it fails."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial

from ..corpus.family import Draft
from ..corpus.generation import drafts_of, origins, record_of
from ..corpus.records import Origin, Record
from ..corpus.suites import VARIED
from ..support import progress
from ..support.parallel import mapped
from ..support.seeded import SeededRandom
from .candidate import Candidate
from .judging import Judgement
from .shrinking import shrunk

# Each batch has a process of its own, so what a program has seen does not depend on the jobs.
_BATCH = 100
_SOURCES = [*VARIED, ("degenerate", {}, 1), ("all-functions", {}, 1), ("shortcuts", {}, 1)]


@dataclass(frozen=True)
class Find:
    """A failure. `before` are the cases that must come first, if it does not happen alone."""

    number: int
    judgement: Judgement
    before: tuple[Record, ...] = ()


def fuzz(
    candidate: Candidate, seed: int, cases: int, jobs: int = 1, scheduler: str | None = None
) -> Find | None:
    """The first of so many cases that the program fails, shrunk; or None if it passes them all."""
    batches = [range(start, min(start + _BATCH, cases)) for start in range(0, cases, _BATCH)]
    progress.stage("fuzzing")
    with closing(
        mapped(partial(_first_failure, candidate, seed), batches, jobs, scheduler)
    ) as finds:
        find = next(filter(None, progress.counted(finds, len(batches), "batches")), None)
    if find is None or not candidate.alone(find.judgement.record).failed:
        return find
    progress.stage("shrinking")
    with candidate.running() as program:
        smallest = candidate.alone(_smallest(find.judgement.record, program.judge))
    if not smallest.failed:  # the process remembered something, so each try needs a new one
        smallest = candidate.alone(_smallest(find.judgement.record, candidate.alone))
    return Find(find.number, smallest if smallest.failed else find.judgement)


def _case(seed: int, number: int) -> Record:
    rng = SeededRandom(f"fuzz {seed} {number}")
    name, parameters, _ = rng.choice(_SOURCES)
    (origin,) = origins(name, parameters, rng.below(1 << 48), count=1)
    return record_of(rng.choice(list(drafts_of(origin))), origin)


def _first_failure(candidate: Candidate, seed: int, numbers: range) -> Find | None:
    passed: list[Record] = []
    with candidate.running() as program:
        for number in numbers:
            judgement = program.judge(_case(seed, number))
            if judgement.failed:
                origin = Origin("fuzz", {"case": number}, seed)
                record = replace(judgement.record, origin=origin)
                return Find(number, replace(judgement, record=record), tuple(passed))
            passed.append(judgement.record)
    return None


def _smallest(record: Record, judge: Callable[[Record], Judgement]) -> Record:
    solve = partial(record_of, origin=record.origin)
    return solve(shrunk(Draft(record.terms, record.delta), lambda case: judge(solve(case)).failed))
