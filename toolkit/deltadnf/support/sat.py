"""The toolkit's own SAT solver, for engines and readers. The oracle has another."""

from collections.abc import Iterable, Sequence

from pysat.solvers import Minisat22

from . import deadline

_CONFLICTS_AT_ONCE = 2000


class Sat:
    """An incremental solver that Ctrl-C or a deadline can stop."""

    def __init__(self) -> None:
        # MiniSat keeps to a budget exactly, unlike Glucose. PySAT's general `Solver` would add a
        # second finalizer, which frees the memory again if a stop strikes the first one.
        self._solver = Minisat22()

    def add(self, clause: Iterable[int]) -> None:
        # PySAT turns a stop that strikes inside a generator into a SystemError.
        self._solver.add_clause(list(clause))

    def model(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """A literal for each variable in use, such that all the clauses hold; or None."""
        satisfiable = None
        while satisfiable is None:
            deadline.check()
            self._solver.conf_budget(_CONFLICTS_AT_ONCE)
            # Told to expect an interrupt, PySAT leaves signals to Python, between the slices.
            satisfiable = self._solver.solve_limited(assumptions, expect_interrupt=True)
        return (self._solver.get_model() or []) if satisfiable else None
