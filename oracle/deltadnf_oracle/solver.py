"""One SAT solver with a deadline, which Ctrl-C can always stop."""

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future
from functools import cached_property, wraps
from typing import ParamSpec, TypeVar

from pysat.solvers import Cadical195, Glucose4, Minisat22

from .verdicts import Undecided

P = ParamSpec("P")
T = TypeVar("T")

# Others are refused: kissat404 ignores assumptions, and maplesat crashes on an empty formula.
# PySAT's general `Solver` is avoided. It adds a second finalizer to that of these classes, and if
# Ctrl-C strikes the first one, the second frees the same memory again and crashes the process.
_CLASSES: dict[str, type[Glucose4 | Cadical195 | Minisat22]] = {
    "glucose4": Glucose4,
    "cadical195": Cadical195,
    "minisat22": Minisat22,
}
SOLVERS = tuple(_CLASSES)
DEFAULT_SOLVER = "glucose4"

_CONFLICTS_PER_SLICE = 2000  # after which a search looks whether it is still wanted
_SECONDS_PER_WAIT = 0.05  # after which the caller looks at the clock


class OutOfTime(Exception):
    """The deadline passed before the answer was known."""


class TooHard(Exception):
    """A search used up the conflicts that it was allowed."""


class OracleFault(RuntimeError):
    """One check contradicts another, so the oracle or the solver is at fault. Nothing is judged."""


def undecided_when_late(judge: Callable[P, T]) -> Callable[P, T | Undecided]:
    @wraps(judge)
    def judge_in_time(*arguments: P.args, **keywords: P.kwargs) -> T | Undecided:
        try:
            return judge(*arguments, **keywords)
        except OutOfTime as reason:
            return Undecided(str(reason))

    return judge_in_time


class Session:
    """An incremental solver. It is not to be used again after `OutOfTime` or Ctrl-C."""

    def __init__(self, name: str, time_limit: float | None, with_proof: bool = False) -> None:
        if name not in SOLVERS:
            raise ValueError(f"the solver {name!r} is not supported: use {', '.join(SOLVERS)}")
        if time_limit is not None and not time_limit >= 0:
            raise ValueError(f"the time limit must be 0 seconds or more, not {time_limit}")
        self._name = name
        self._with_proof = with_proof
        self._most_conflicts = math.inf
        self._time_limit = math.inf if time_limit is None else time_limit
        self._deadline = time.monotonic() + self._time_limit

    @cached_property
    def _solver(self) -> Glucose4 | Cadical195 | Minisat22:
        return _CLASSES[self._name](with_proof=self._with_proof)

    @property
    def has_time_limit(self) -> bool:
        return self._time_limit < math.inf

    def fresh(self, most_conflicts: float = math.inf) -> "Session":
        """An empty solver with the same deadline. A search past `most_conflicts` is `TooHard`."""
        other = Session(self._name, self._time_limit)
        other._deadline = self._deadline
        other._most_conflicts = most_conflicts
        return other

    def check_time(self) -> None:
        """Raise `OutOfTime` once the deadline has passed."""
        if time.monotonic() >= self._deadline:
            raise OutOfTime(f"no answer within {self._time_limit:g} s")

    def in_time(self, items: Iterable[T]) -> Iterator[T]:
        """The items, with a look at the clock before each."""
        for item in items:
            self.check_time()
            yield item

    def add(self, clause: Sequence[int]) -> None:
        self._solver.add_clause(clause)

    def add_all(self, clauses: Iterable[Sequence[int]]) -> None:
        self._solver.append_formula(clauses)

    def proof(self) -> list[str]:
        """The DRUP lines so far."""
        return self._solver.get_proof() or []

    def model(self, assumptions: Sequence[int]) -> frozenset[int] | None:
        """The true literals of a model, or None when it is proved that there is none."""
        # The search runs in a thread. In the main one, PySAT would take SIGINT over and leave it
        # blocked. Nobody waits for an abandoned search, since Glucose heeds an interrupt or a
        # budget only at its next restart, which can be seconds away.
        self.check_time()
        satisfiable = Future[bool]()
        abandoned = threading.Event()
        search = threading.Thread(
            target=self._search, args=(assumptions, satisfiable, abandoned), daemon=True
        )
        try:
            search.start()
            while not satisfiable.done():
                self.check_time()
                search.join(_SECONDS_PER_WAIT)
        finally:
            abandoned.set()
        if not satisfiable.result():
            return None
        return frozenset(self._solver.get_model() or ())

    def _search(
        self, assumptions: Sequence[int], satisfiable: Future[bool], abandoned: threading.Event
    ) -> None:
        # CaDiCaL has no interrupt and keeps the interpreter lock, so all solvers run in slices.
        conflicts = 0
        try:
            while not abandoned.is_set():
                if conflicts >= self._most_conflicts:
                    raise TooHard
                conflicts += _CONFLICTS_PER_SLICE
                self._solver.conf_budget(_CONFLICTS_PER_SLICE)
                answer = self._solver.solve_limited(
                    assumptions, expect_interrupt=self._name != "cadical195"
                )
                if answer is not None:  # None is a spent budget, never UNSAT
                    satisfiable.set_result(answer)
                    return
        except Exception as error:
            satisfiable.set_exception(error)
