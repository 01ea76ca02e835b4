"""A stop may strike the toolkit's solver anywhere."""

import pytest

from deltadnf.support.sat import Sat
from stopped_finalizer import times_freed


def test_a_stop_while_the_solver_is_freed_does_not_free_it_twice():
    assert times_freed(Sat) == 1


def test_a_stop_while_a_clause_is_made_stays_a_stop():
    def literals():
        yield 1
        raise KeyboardInterrupt

    solver = Sat()
    with pytest.raises(KeyboardInterrupt):
        solver.add(literals())
    assert solver.model([-1]) == [-1]
