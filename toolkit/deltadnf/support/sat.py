"""The toolkit's own SAT solver, for engines and readers. The oracle has another."""

import threading
from collections.abc import Iterable, Sequence
from concurrent.futures import Future

from pysat.solvers import Solver

_CONFLICTS_AT_ONCE = 1000


class Sat:
    """An incremental solver that Ctrl-C can stop."""

    def __init__(self) -> None:
        self._solver = Solver("glucose4")

    def add(self, clause: Iterable[int]) -> None:
        self._solver.add_clause(clause)

    def model(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """A literal for each variable in use, such that all the clauses hold; or None."""
        # In the main thread PySAT would take SIGINT over, so another one searches.
        answer = Future[bool]()
        threading.Thread(target=self._search, args=(assumptions, answer), daemon=True).start()
        try:
            return (self._solver.get_model() or []) if answer.result() else None
        finally:
            answer.cancel()

    def _search(self, assumptions: Sequence[int], answer: Future[bool]) -> None:
        try:
            satisfiable = None
            while satisfiable is None and not answer.cancelled():
                self._solver.conf_budget(_CONFLICTS_AT_ONCE)
                satisfiable = self._solver.solve_limited(assumptions, expect_interrupt=True)
        except Exception as error:
            answer.set_exception(error)
        else:
            if answer.set_running_or_notify_cancel():
                answer.set_result(bool(satisfiable))
