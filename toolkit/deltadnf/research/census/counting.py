"""`census`: how many monotone functions split, and how large a Δ they need."""

import json
import os
from collections import Counter
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from pathlib import Path

from ...answers.decomposition import decompose
from ...formula.rows import Packed
from ...formula.terms import Terms, variables_of
from ...support import progress
from ...support.errors import InputError, VerificationError
from ...support.files import write_atomically
from ...support.parallel import mapped
from ..factor.expression import literals
from ..factor.multilevel import factored
from ..suggest.suggestion import suggest
from .monotone import MOST_VARIABLES, VARIABLES, classes, minimal_terms

_CLASSES_IN_A_TASK = 25  # that a worker is given at a time; the checkpoint is saved after each task


@dataclass(frozen=True)
class Census:
    """Counts of the monotone functions of n variables.

    A function is `full` if it depends on all n. `indecomposable`, `read_once` and `smallest_delta`
    count only the full ones.
    `smallest_delta[k]` is how many need a Δ of k variables, and `smallest_delta[None]` how many
    split under no Δ. `cross_checked` counts the pairs of a class and a Δ that were cross-checked.
    """

    n: int
    classes: int
    functions: int
    full: int
    indecomposable: int
    read_once: int
    smallest_delta: dict[int | None, int]
    cross_checked: int

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf census --json` prints."""
        sizes = {_key(size): count for size, count in self.smallest_delta.items()}
        return vars(self) | {"smallest_delta": sizes}

    def __str__(self) -> str:
        """The text of `deltadnf census`."""
        of_the_full = {"indecomposable": self.indecomposable, "read-once": self.read_once}
        for size, count in self.smallest_delta.items():
            of_the_full["no Δ splits them" if size is None else f"smallest Δ has {size}"] = count
        full_label = f"full (depend on all {self.n})"
        lines = [
            f"{'monotone functions':<24}{self.functions:>10,}  in {self.classes:,} classes",
            f"{full_label:<24}{self.full:>10,}",
        ]
        for label, count in of_the_full.items():
            lines.append(f"  {label:<22}{count:>10,}  {count / self.full:7.2%}")
        if self.cross_checked:
            pairs = f"{self.cross_checked:,} pairs of class and Δ"
            lines.append(f"The reference, the fast engine and both oracles agree on {pairs}.")
        return "\n".join(lines)


def census(
    n: int,
    *,
    cross_check: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Census:
    """Count the monotone functions of n variables. The oracle confirms each class's smallest Δ.

    With `cross_check`, the reference, the fast engine and both oracles must agree under every Δ.
    Progress is kept in the `checkpoint` file, from which an interrupted run goes on.

    >>> census(3).smallest_delta
    {0: 4, 1: 3, None: 2}
    """
    if type(n) is not int or not 1 <= n <= MOST_VARIABLES:
        raise InputError(f"a census takes 1 to {MOST_VARIABLES} variables, not {n!r}")
    progress.stage("listing the classes")
    every_class = classes(n)
    saved = None if checkpoint is None else _Checkpoint(Path(checkpoint), n, cross_check)
    counts = Counter[str]() if saved is None else saved.load()
    progress.stage("counting")
    starts = range(counts["classes"], len(every_class), _CLASSES_IN_A_TASK)
    tasks = (every_class[start : start + _CLASSES_IN_A_TASK] for start in starts)
    results = mapped(partial(_count, n, cross_check), tasks, jobs, scheduler)
    for more in progress.counted(results, len(starts), "batches"):
        counts += more
        if saved is not None:
            saved.store(counts)
    if saved is not None:
        saved.path.unlink(missing_ok=True)
    return Census(
        n=n,
        classes=counts["classes"],
        functions=counts["functions"],
        full=counts["full"],
        indecomposable=counts["full"] - counts[_key(0)],
        read_once=counts["read_once"],
        smallest_delta={size: counts[_key(size)] for size in (*range(n - 1), None)},
        cross_checked=counts["cross_checked"],
    )


def _key(size: int | None) -> str:
    return "none" if size is None else str(size)


def _count(n: int, cross_check: bool, some: tuple[tuple[int, int], ...]) -> Counter[str]:
    counts = Counter[str]()
    for table, functions in some:
        terms = minimal_terms(table, n)
        counts.update(classes=1, functions=functions)
        if cross_check:
            counts["cross_checked"] += _cross_check(terms, n)
        if len(variables_of(terms)) == n:
            delta = suggest(terms).delta
            counts["full"] += functions
            counts[_key(None if delta is None else len(delta))] += functions
            if _is_read_once(terms, n):
                counts["read_once"] += functions
    return counts


def _is_read_once(terms: Terms, n: int) -> bool:
    """For the minimal terms of a function that depends on n variables."""
    # A read-once function has at most 3^(n/3) minimal terms, so most functions need no factoring.
    if len(terms) ** 3 > 3**n:
        return False
    return literals(factored(Packed.of(terms), searches=0)) == n


def _cross_check(terms: Terms, n: int) -> int:
    """Compare the engines and the oracles under every Δ. Returns the number of Δs."""
    names = tuple(VARIABLES[:n]) if terms else ()  # the constant 0 has no term to hold a variable
    if terms and len(variables_of(terms)) < n:
        # A term with every variable changes nothing, but lets each be in Δ or a block.
        terms = (*terms, names)
    deltas = [delta for size in range(n + 1) for delta in combinations(names, size)]
    for delta in deltas:
        # The oracles get no hints with the reference's answer, so they owe the fast engine nothing.
        literal = decompose(terms, delta, "reference", oracle="plain")
        fast = decompose(terms, delta, "fast", verify=False)
        as_judged = {"engine": "reference", "oracle": "plain", "verified": True}
        if fast.to_json() | as_judged != literal.to_json():
            raise VerificationError(f"the engines disagree on {terms} with Δ = {delta}")
    return len(deltas)


class _Checkpoint:
    """The counts so far. Classes are taken in order, so their number says where to go on."""

    def __init__(self, path: Path, n: int, cross_check: bool) -> None:
        self.path = path
        self._run = {"format": "deltadnf-census", "version": 1, "n": n, "cross_check": cross_check}

    def load(self) -> Counter[str]:
        if not self.path.exists():
            return Counter()
        try:
            saved = json.loads(self.path.read_bytes())
            counts = Counter[str](saved.pop("counts"))
            if saved == self._run and all(type(count) is int for count in counts.values()):
                return counts
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            pass
        raise InputError(f"{self.path} is no checkpoint of this census; remove it or name another")

    def store(self, counts: Counter[str]) -> None:
        write_atomically(self.path, [json.dumps(self._run | {"counts": counts}) + "\n"])
