"""The plain oracle on its own, with PySAT and with solvers that lie."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import cases, sets, variables
from deltadnf_oracle import SOLVERS, plain, plain_with_pysat
from deltadnf_oracle.plain.oracle import merged, prime_clause_outside
from deltadnf_oracle.solver import OracleFault, Session
from judged_verdicts import assert_verdict_is_right

NOTHING = frozenset()


def formula(terms):
    return plain.Formula(variables(terms), terms)


def by_truth_table(clauses):
    """A solver that tries every point. A term is made true whenever its variables are."""
    every = {names for clause in clauses for names in clause.positive | clause.negative}
    for point in brute.subsets(variables(every)):
        true = frozenset(names for names in every if names <= point)
        if all(clause.positive & true or clause.negative - true for clause in clauses):
            return frozenset({true})
    return NOTHING


@pytest.mark.parametrize("solver", SOLVERS)
@given(cases(), st.data())
def test_any_partition_is_judged_rightly(solver, case, data):
    terms, delta = case
    drawn = data.draw(st.sampled_from(brute.partitions(variables(terms) - delta)))
    for blocks in (drawn, brute.finest(terms, delta)):
        verdict = plain_with_pysat.verdict(formula(terms), delta, blocks, Session(solver, None))
        assert verdict.oracle == "plain"
        assert_verdict_is_right(verdict, terms, delta, blocks)


@given(cases())
def test_it_asks_at_most_once_for_each_variable_outside_delta(case):
    terms, delta = case
    asked = []

    def solve(clauses):
        asked.append(clauses)
        return by_truth_table(clauses)

    finest = brute.finest(terms, delta)
    assert plain.judge(formula(terms), delta, finest, solve) == plain.Judgement(
        finest, finest, NOTHING
    )
    assert bool(finest) <= len(asked) <= len(variables(terms) - delta)


@given(cases())
def test_a_false_point_leads_to_a_prime_clause(case):
    terms, true = case
    if not brute.value(terms, true):
        clause = prime_clause_outside(formula(terms), true)
        assert clause in brute.prime_clauses(terms) and not clause & true


def test_a_clause_merges_just_the_blocks_that_it_meets():
    assert merged(sets("ab c d"), frozenset("bcz")) == sets("abc d")


def test_a_projection_that_is_always_true_needs_no_clause():
    clauses = plain.query(formula(sets("a b")), NOTHING, sets("a b"))
    assert set(clauses) == {plain.Clause(NOTHING, sets(x)) for x in "ab"}


@pytest.mark.parametrize(
    ("model", "fault"), [("a b", "makes the formula true"), ("a", "makes a projection false")]
)
def test_a_model_is_checked(model, fault):
    with pytest.raises(ValueError, match=f"^the solver's model {fault}$"):
        plain.judge(formula(sets("ab")), NOTHING, sets("ab"), lambda _: frozenset({sets(model)}))


def test_a_false_model_is_no_fault_of_the_input(monkeypatch):
    monkeypatch.setattr(Session, "model", lambda *_, **__: frozenset({1, 2}))
    question = formula(sets("ab")), NOTHING, [frozenset("ab")], Session("glucose4", None)
    for ask in (plain_with_pysat.verdict, plain_with_pysat.false_point):
        with pytest.raises(OracleFault, match=r"^the solver's model makes the formula true$"):
            ask(*question)


@pytest.mark.parametrize(
    ("delta", "term", "what"), [("q", "a", "Δ"), ("", "q", "every name in a term")]
)
def test_names_from_elsewhere_are_refused(delta, term, what):
    phi = plain.Formula(frozenset("a"), sets(term))
    with pytest.raises(ValueError, match=f"^{what} must be among the variables of the formula$"):
        plain.finest_partition(phi, frozenset(delta), by_truth_table)


def test_a_variable_that_is_in_no_term_is_a_block():
    phi = plain.Formula(frozenset("abz"), sets("a b"))
    assert plain.finest_partition(phi, NOTHING, by_truth_table) == sets("ab z")


def test_the_numbers_do_not_depend_on_the_order_of_the_clauses():
    clauses = plain.query(formula(sets("abx aby cx cy")), NOTHING, sets("abc xy"))
    assert plain_with_pysat.numbered(clauses) == plain_with_pysat.numbered(clauses[::-1])


def test_a_rejection_holds_the_claim_beside_the_finest_partition():
    judgement = plain.judge(formula(sets("ab")), NOTHING, sets("ab"), by_truth_table)
    assert judgement == plain.Judgement(sets("ab"), sets("a b"), NOTHING)


def test_a_variable_is_numbered_whatever_its_sign():
    number, cnf = plain_with_pysat.numbered([plain.Clause(sets("a"), sets("b"))])
    assert (number, cnf) == ({frozenset("a"): 1, frozenset("b"): 2}, [[1, -2]])
