"""A program's times on a ladder, and the exponent that fits them."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from math import log
from statistics import linear_regression, median

from ...support import progress
from ..candidate import Candidate, Running
from ..judging import Judgement, Outcome
from ..stopping import plain_case
from .ladders import Ladder

# Small sizes show the cost of a request more than that of the algorithm.
FITTED = 3  # the number of sizes, the largest, that the exponent is fitted to


def engine_command(engine: str) -> tuple[str, ...]:
    """Engines are run as any other program is, so that they pay for the same pipes and JSON."""
    return (sys.executable, "-m", "deltadnf", "serve", "--engine", engine, "--no-verify")


@dataclass(frozen=True)
class Point:
    size: int
    times: Sequence[float]  # of right answers

    @property
    def seconds(self) -> float:
        return median(self.times)


@dataclass(frozen=True)
class Ending:
    """The case that a program did not pass. It is given no larger one."""

    size: int
    judgement: Judgement

    @property
    def is_failure(self) -> bool:
        """To be too slow for a size, or to decline it, is a result and no failure."""
        return self.judgement.outcome not in (Outcome.TIMED_OUT, Outcome.DECLINED)


@dataclass(frozen=True)
class Curve:
    ladder: Ladder
    program: str
    points: Sequence[Point]
    ending: Ending | None

    @property
    def exponent(self) -> float | None:
        """The slope of log time against log size, by least squares over the largest sizes."""
        last = self.points[-FITTED:]
        if len(last) < FITTED:
            return None
        log_sizes = [log(point.size) for point in last]
        log_times = [log(point.seconds) for point in last]
        return linear_regression(log_sizes, log_times).slope

    @property
    def ok(self) -> bool:
        failed = self.ending is not None and self.ending.is_failure
        return bool(self.points) and not failed


def curves(
    programs: Mapping[str, Candidate], ladder: Ladder, sizes: Sequence[int], seeds: range
) -> Iterator[list[Curve]]:
    """The curves so far, after each size. Each seed gives a case, so a cache gains nothing."""
    points: dict[str, list[Point]] = {name: [] for name in programs}
    endings: dict[str, Ending] = {}
    with ExitStack() as stack:
        running = {name: stack.enter_context(each.running()) for name, each in programs.items()}
        for name, program in running.items():  # so that no time includes a start
            progress.stage(f"starting {name}")
            judgement = program.judge(plain_case())
            if judgement.failed:
                endings[name] = Ending(sizes[0], judgement)
        for size in sizes:
            progress.stage(f"timing {size:,} {ladder.unit}")
            remaining = {name: program for name, program in running.items() if name not in endings}
            if remaining:
                passed, ended = _measured(remaining, ladder, size, seeds)
                for name, point in passed.items():
                    points[name].append(point)
                endings |= ended
            yield [Curve(ladder, name, list(points[name]), endings.get(name)) for name in programs]


def _measured(
    programs: Mapping[str, Running], ladder: Ladder, size: int, seeds: range
) -> tuple[dict[str, Point], dict[str, Ending]]:
    """A point for each program that passes every case of this size, and an ending for the rest."""
    times: dict[str, list[float]] = {name: [] for name in programs}
    endings: dict[str, Ending] = {}
    for seed in seeds:
        record = ladder.case(size, seed)
        for name in list(times):
            judgement = programs[name].judge(record)
            if judgement.outcome is Outcome.PASSED:
                times[name].append(judgement.seconds)
            else:
                endings[name] = Ending(size, judgement)
                del times[name]
    points = {name: Point(size, measured) for name, measured in times.items()}
    return points, endings
