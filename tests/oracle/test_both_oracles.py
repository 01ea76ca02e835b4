"""When the plain oracle is asked, and what comes of a fault in either oracle."""

from itertools import count
from types import SimpleNamespace

import pytest
from pysat.solvers import Cadical195, Glucose4, Minisat22

from brute_force import sets
from deltadnf_oracle import (
    SOLVERS,
    Circuit,
    Confirmed,
    Malformed,
    NotEquivalent,
    NotFinest,
    Undecided,
    choice,
    finest_partition,
    plain_with_pysat,
    solver,
    verify,
    verify_by_definition,
    verify_equivalence,
)
from deltadnf_oracle.fast import implication
from deltadnf_oracle.fast.points import Points
from deltadnf_oracle.fast.problem import Problem
from deltadnf_oracle.solver import OracleFault, OutOfTime, Session

PRODUCT = sets("ax ay bx by")
NEARLY = sets("ax ay bx")
CIRCUIT = Circuit([*"abxy", ("or", [0, 1]), ("or", [2, 3]), ("and", [4, 5])])


@pytest.fixture
def started(monkeypatch):
    """The names of the solvers that PySAT is asked for."""
    names = []

    def watch(name, kind):
        real = kind.new
        monkeypatch.setattr(kind, "new", lambda *given: names.append(name) or real(*given))

    watch("glucose4", Glucose4)
    watch("cadical195", Cadical195)
    watch("minisat22", Minisat22)
    return names


@pytest.mark.parametrize("name", SOLVERS)
@pytest.mark.parametrize("method", [verify, verify_by_definition])
def test_the_chosen_solver_judges_a_small_list(started, method, name):
    verdict = method(PRODUCT, "", ["ab", "xy"], solver=name)
    assert verdict.ok and verdict.oracle == "plain"
    assert set(started) == {name}


@pytest.mark.parametrize(
    ("oracle", "judge"), [("auto", "plain"), ("plain", "plain"), ("fast", "fast")]
)
def test_every_verdict_says_which_oracle_judged_the_partition(oracle, judge):
    verdicts = [
        finest_partition(PRODUCT, oracle=oracle),
        verify(PRODUCT, "", ["ab", "xy"], oracle=oracle),
        verify(PRODUCT, "", sets("abxy"), oracle=oracle),
        verify(NEARLY, "", ["ab", "xy"], oracle=oracle),
        verify(PRODUCT, "", ["ab", "xy"], inessential="a", oracle=oracle),
    ]
    assert list(map(type, verdicts)) == [Confirmed, Confirmed, NotFinest, NotEquivalent, Malformed]
    assert {verdict.oracle for verdict in verdicts} == {judge}


def test_a_verdict_means_the_same_whoever_gave_it():
    assert Confirmed(oracle="plain") == Confirmed()
    assert Undecided("why").oracle == "fast"


def test_a_list_is_small_by_its_literals_times_its_variables():
    def judge(literals, **keywords):
        terms = [["d", *"abcefghij"]] * (literals // 10) + [["d"]] * (literals % 10)
        return finest_partition(terms, list("abcd"), **keywords).oracle

    assert judge(15_000) == "plain"
    assert judge(15_001) == "fast"
    assert judge(15_001, oracle="plain") == "plain"


def test_many_shared_variables_make_a_list_large_too():
    shared = [f"d{i}" for i in range(2000)]
    assert finest_partition([[x] for x in [*shared, "x", "y"]], shared).oracle == "fast"


def test_a_hard_query_is_left_to_the_fast_oracle_unless_the_plain_one_is_demanded(monkeypatch):
    allowed, real = [], Session.fresh
    monkeypatch.setattr(Session, "fresh", lambda s, most: allowed.append(most) or real(s, most))
    assert finest_partition(PRODUCT).oracle == "plain" and set(allowed) == {10_000}
    monkeypatch.setattr(choice, "_MOST_CONFLICTS", 0)
    verdict = finest_partition(PRODUCT)
    assert verdict.ok and verdict.oracle == "fast"
    assert finest_partition(PRODUCT, oracle="plain").oracle == "plain"


def test_an_unknown_oracle_is_refused():
    with pytest.raises(ValueError, match=r"^the oracle must be one of auto, plain, fast, not 'x'$"):
        verify(PRODUCT, "", [], oracle="x")
    assert choice.DEFAULT_ORACLE == "auto"


def test_a_circuit_needs_its_terms_for_the_plain_oracle():
    claim = CIRCUIT, "", ["ab", "xy"]
    assert verify(*claim).oracle == verify_by_definition(*claim).oracle == "fast"
    assert verify(*claim, multiplied_out=PRODUCT).oracle == "plain"
    advice = "^the plain oracle takes terms, so a circuit must be multiplied out for it$"
    with pytest.raises(ValueError, match=advice):
        verify(*claim, oracle="plain")


@pytest.mark.parametrize("terms", ["ax ay bx", "a bx by", "ax ay bx by axq"])
def test_the_terms_of_a_circuit_are_checked(terms):
    fault = "^the terms that were given for the circuit are another function$"
    with pytest.raises(OracleFault, match=fault):
        verify(CIRCUIT, "", ["ab", "xy"], multiplied_out=sets(terms))


def test_the_terms_of_a_circuit_may_lack_a_variable_that_never_matters():
    never = Circuit([*"ab", ("or", [])])
    verdict = verify(never, "", ["a", "b"], multiplied_out=[], oracle="plain")
    assert verdict.ok and verdict.oracle == "plain"


@pytest.mark.parametrize("method", [verify, verify_by_definition])
def test_a_fault_in_evaluation_confirms_no_wrong_partition(monkeypatch, method):
    monkeypatch.setattr(Points, "false_ones", lambda *_: [])
    assert method(NEARLY, "", ["ab", "xy"]) == NotEquivalent(("b", "y"), False)


def test_a_fault_in_evaluation_confirms_nothing_else_about_short_lists(monkeypatch):
    monkeypatch.setattr(Points, "false_ones", lambda *_: [])
    assert verify_equivalence(PRODUCT, NEARLY) == NotEquivalent(("b", "y"), True)
    assert not verify(PRODUCT, "", ["ab", "xy"], [sets("a b"), sets("x")])


def test_lists_are_short_up_to_500_terms_in_all(started):
    assert verify_equivalence(250 * ["a"], 251 * ["a"]).ok and not started
    assert verify_equivalence(250 * ["a"], 250 * ["a"]).ok and started


def test_a_fast_oracle_that_confirms_too_much_is_found_out(monkeypatch):
    monkeypatch.setattr(Problem, "false_point", lambda *_: None)
    assert verify(NEARLY, "", list("abxy"), oracle="fast").ok
    with pytest.raises(OracleFault, match=r"^the plain oracle says 'not equ.* says 'confirmed'$"):
        verify(NEARLY, "", list("abxy"))
    with pytest.raises(OracleFault):
        finest_partition(NEARLY)
    with pytest.raises(OracleFault, match=r"\{a, b\} \{x, y\}', .* \{a\} \{b\} \{x\} \{y\}'$"):
        verify(PRODUCT, "", sets("abxy"))


def test_a_fast_oracle_that_rejects_too_much_is_found_out(monkeypatch):
    monkeypatch.setattr(implication, "_found_by_evaluation", lambda *_: frozenset("a"))
    with pytest.raises(OracleFault, match=r"^the plain oracle says 'confirmed', but"):
        verify(PRODUCT, "", ["ab", "xy"])


def test_each_pass_of_the_plain_oracle_looks_at_the_clock(monkeypatch):
    clock = SimpleNamespace(monotonic=count().__next__)  # a second passes at each look
    monkeypatch.setattr(solver, "time", clock)
    phi = plain_with_pysat.formula(frozenset("ab"), ["a", "b"], Session("glucose4", 2))
    assert sorted(map(sorted, phi.terms)) == [["a"], ["b"]]
    with pytest.raises(OutOfTime):
        iter(phi.terms)


def test_with_no_time_limit_the_plain_oracle_gets_just_the_types_of_its_proof():
    phi = plain_with_pysat.formula(frozenset("a"), ["a"], Session("glucose4", None))
    assert type(phi.terms) is frozenset


def test_a_refutation_has_the_witness_of_the_plain_oracle(monkeypatch):
    claim = sets("ab cd"), "", ["a", "b", "c", "d"]
    assert verify(*claim, hints=["ac"], oracle="fast") == NotEquivalent(("b", "d"), False)
    monkeypatch.setattr(plain_with_pysat, "verdict", lambda *_: NotEquivalent(("a",), False))
    assert verify(*claim, hints=["ac"]) == NotEquivalent(("a",), False)
