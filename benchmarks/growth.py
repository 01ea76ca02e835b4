"""What a Δ costs on planted products, and how the cost grows with the number of terms."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

from deltadnf import decompose

from .measuring import heading, row, seconds
from .planted import SHAPES, Terms, planted


def _solve(terms: Terms, delta: list[str], verify: bool = False) -> object:
    result = decompose(terms, delta, "fast", verify)
    return result.components if result.decomposable else result.partition


def _near_miss(terms: Terms) -> Terms:
    """The terms without a shortest one, which is surely not redundant."""
    shortest = min(terms, key=len)
    return [term for term in terms if set(term) != set(shortest)]


def cost_of_delta(_data: Path | None) -> None:
    heading(
        "100,000 terms: time with 16 shared variables over time with none",
        *("factors", "terms of a factor", "product", "near miss", "product, verified"),
    )
    for factors in range(2, 6):
        base = seconds(partial(_solve, *planted(100_000, factors, 0, "2 shared")))
        for shape in SHAPES:
            terms, delta = planted(100_000, factors, 16, shape)
            times = [seconds(partial(_solve, some, delta)) for some in (terms, _near_miss(terms))]
            times.append(seconds(partial(_solve, terms, delta, verify=True), runs=1))
            row(factors, shape, *(time / base for time in times))


def scaling(_data: Path | None) -> None:
    heading(
        "From 100,000 terms to 1,000,000, scaled to exactly ten times as many",
        *("factors", "shared", "terms of a factor", "time", "memory"),
    )
    families = [(0, "2 shared"), *((16, shape) for shape in SHAPES)]
    for factors in (2, 5):
        for shared, shape in families:
            costs = []
            for size in (100_000, 1_000_000):
                terms, delta = planted(size, factors, shared, shape)
                work = partial(_solve, terms, delta)
                costs.append((seconds(work, runs=2) / len(terms), _peak(work) / len(terms)))
            ratios = (10 * large / small for small, large in zip(*costs, strict=True))
            row(factors, shared, shape if shared else "", *ratios)


def _peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
