"""Solvers, deadlines and Ctrl-C."""

import inspect
import os
import signal
import threading
from itertools import combinations, count
from types import SimpleNamespace

import pytest

import deltadnf_oracle as oracle
from brute_force import sets
from deltadnf_oracle.solver import OutOfTime, Session, TooHard
from stopped_finalizer import times_freed


def pigeonhole(solver, holes, time_limit=None, **allowed):
    """An unsatisfiable problem. With 14 holes, no solver of this kind finishes it in a day."""
    session = Session(solver, time_limit).fresh(**allowed)
    nests = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    for nest in nests:
        session.add(nest)
    for one, other in combinations(nests, 2):
        for a, b in zip(one, other, strict=True):
            session.add([-a, -b])
    return session


@pytest.mark.parametrize("solver", oracle.SOLVERS)
def test_a_search_goes_on_over_many_slices(solver):
    assert pigeonhole(solver, 7).model([]) is None


@pytest.mark.parametrize("solver", oracle.SOLVERS)
def test_a_deadline_ends_a_search(solver):
    with pytest.raises(OutOfTime, match=r"no answer within 0\.2 s"):
        pigeonhole(solver, 14, time_limit=0.2).model([])


@pytest.mark.parametrize(("allowed", "slices"), [(0, 0), (1, 1), (200, 2), (201, 3)])
def test_a_search_ends_with_the_slice_that_uses_up_its_conflicts(monkeypatch, allowed, slices):
    monkeypatch.setattr("deltadnf_oracle.solver._CONFLICTS_PER_SLICE", 100)
    session, budgets = pigeonhole("glucose4", 14, most_conflicts=allowed), []
    real = session._solver.conf_budget
    monkeypatch.setattr(session._solver, "conf_budget", lambda n: budgets.append(n) or real(n))
    with pytest.raises(TooHard):
        session.model([])
    assert len(budgets) == slices


def set_clock(monkeypatch, monotonic):
    monkeypatch.setattr("deltadnf_oracle.solver.time", SimpleNamespace(monotonic=monotonic))


def test_no_time_is_up_even_on_a_clock_that_has_not_moved(monkeypatch):
    set_clock(monkeypatch, lambda: 5.0)
    with pytest.raises(OutOfTime):
        Session("glucose4", 0).check_time()


def test_the_deadline_is_looked_at_ten_times_a_second(monkeypatch):
    waits = []
    monkeypatch.setattr(threading.Thread, "start", lambda _: None)  # a search that never answers
    monkeypatch.setattr(threading.Thread, "join", lambda _, seconds: waits.append(seconds))
    set_clock(monkeypatch, count().__next__)
    with pytest.raises(OutOfTime):
        Session("glucose4", 5).model([])
    assert waits and max(waits) <= 0.1


@pytest.mark.parametrize("solver", ["glucose4", "minisat22"])
def test_a_slice_that_never_ends_holds_up_neither_the_caller_nor_exit(solver, monkeypatch):
    monkeypatch.setattr("deltadnf_oracle.solver._CONFLICTS_PER_SLICE", 10**9)
    set_clock(monkeypatch, count().__next__)  # a second passes at each look
    session, before = pigeonhole(solver, 14, time_limit=3), set(threading.enumerate())
    with pytest.raises(OutOfTime):
        session.model([])
    searches = set(threading.enumerate()) - before
    session._solver.interrupt()
    for thread in searches:
        thread.join(60)
        assert thread.daemon and not thread.is_alive()


@pytest.mark.parametrize("solver", oracle.SOLVERS)
def test_ctrl_c_ends_a_search_and_works_again_afterwards(solver):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        for _ in range(2):
            session, before = pigeonhole(solver, 14, time_limit=60), set(threading.enumerate())
            with pytest.raises(KeyboardInterrupt):
                threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
                session.model([])
            for thread in set(threading.enumerate()) - before:
                thread.join(60)
                assert not thread.is_alive()
    finally:
        signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("solver", oracle.SOLVERS)
def test_ctrl_c_while_a_solver_is_freed_does_not_free_it_twice(solver):
    assert times_freed(lambda: Session(solver, None).add([1])) == 1


def test_a_solver_that_fails_is_not_taken_for_an_answer():
    with pytest.raises(TypeError):
        Session("glucose4", 60).model(["not a literal"])


@pytest.mark.parametrize("solver", ["kissat404", "maplesat", "nonsense"])
def test_unsound_solvers_are_refused(solver):
    with pytest.raises(ValueError, match=f"'{solver}' is not supported: use glucose4, "):
        oracle.verify([], [], [], solver=solver)


@pytest.mark.parametrize("limit", [-0.5, float("nan")])
def test_a_senseless_time_limit_is_refused(limit):
    with pytest.raises(ValueError, match="time limit"):
        oracle.finest_partition([], time_limit=limit)


@pytest.mark.parametrize(
    ("judge", "claim"),
    [
        (oracle.verify, ("", ["a", "b"])),
        (oracle.verify_by_definition, ("", ["a", "b"])),
        (oracle.prove_equivalence, ("", ["a", "b"])),
        (oracle.finest_partition, ()),
        (oracle.verify_clause_graph, ([], [])),
        (oracle.verify_expression, (["a", "b", ("and", [0, 1])],)),
    ],
)
def test_no_time_means_undecided_and_never_ok(judge, claim):
    verdict = judge(sets("ab"), *claim, time_limit=0)
    assert verdict == oracle.Undecided("no answer within 0 s")
    assert not verdict.ok
    assert judge(sets("ab"), *claim, time_limit=600)


def test_a_judge_keeps_its_name_and_its_signature():
    assert oracle.verify.__name__ == "verify"
    assert "time_limit" in inspect.signature(oracle.verify).parameters
