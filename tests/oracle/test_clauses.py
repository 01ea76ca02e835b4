"""A list of clauses is judged as the circuit that it stands for, and a long one needs no solver."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import cases, sets, term_sets, variables
from deltadnf_oracle import Confirmed, Defect, Malformed, NotEquivalent, verify
from deltadnf_oracle.fast import implication
from deltadnf_oracle.fast.clauses import Clauses, point_between
from deltadnf_oracle.fast.encoding import Encoding
from deltadnf_oracle.solver import Session
from judged_verdicts import assert_verdict_is_right


def with_repeats(clauses):
    """Each clause with its names twice, out of order."""
    return Clauses([2 * sorted(clause, reverse=True) for clause in sorted(clauses, key=sorted)])


def holds(clauses, true):
    return all(clause & true for clause in clauses)


@given(term_sets(), st.frozensets(st.sampled_from("abcdefq")))
def test_evaluation_agrees_with_brute_force(clauses, names):
    phi, prime = with_repeats(clauses), brute.minimal(clauses)
    assert phi.value(names) == holds(clauses, names)
    assert set(phi.prime_among([names, frozenset(["a", 1]), *clauses])) == prime
    assert phi.essential_among(names) == names & variables(prime)
    assert brute.as_sets(phi.projection(names).clauses) == {c for c in clauses if c <= names}
    if any(clause <= names for clause in clauses):
        found = phi.prime_clause_within(names)
        assert found in prime and found <= names


@given(st.lists(term_sets(), max_size=3), st.lists(term_sets(), max_size=2))
def test_evaluation_and_the_solver_each_decide_an_implication(premises, conclusions):
    expected = [
        true
        for true in brute.subsets("abcdef")
        if all(holds(c, true) for c in premises) and not all(holds(c, true) for c in conclusions)
    ]
    functions = [list(map(with_repeats, some)) for some in (premises, conclusions)]
    solved = Encoding(Session("glucose4", None), "abcdef").point(*functions)
    for found in (point_between(*functions), solved):
        assert found in expected if expected else found is None


@pytest.mark.parametrize("asked_twice", [-1, 500])
@given(cases(), st.data())
def test_any_partition_is_judged_rightly(asked_twice, case, data):
    clauses, delta = case
    names = variables(clauses)
    terms = brute.prime_clauses(clauses)  # the dual's prime clauses
    if not terms:
        return
    terms |= {names}
    drawn = data.draw(st.sampled_from(brute.partitions(names - delta)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(implication, "_MOST_TERMS_ASKED_TWICE", asked_twice)
        for blocks in (drawn, brute.finest(terms, delta)):
            verdict = verify(with_repeats(clauses), delta, blocks, hints=clauses if drawn else ())
            assert_verdict_is_right(verdict, terms, delta, blocks)


def test_components_and_inessential_variables():
    claim = Clauses(["ab", "x", "xz"]), "", ["ab", "x", "z"]
    parts = [Clauses(["ab"]), Clauses(["x"]), Clauses([])]
    assert isinstance(verify(*claim, parts, inessential="z"), Confirmed)
    assert verify(*claim, parts, inessential="") == Malformed(Defect.INESSENTIAL, ("z",))
    stronger = [Clauses(["a"]), *parts[1:]]
    assert verify(*claim, stronger) == NotEquivalent(("b", "x", "z"), True)
    assert verify(*claim, [sets("a b"), sets("x"), sets("1")]).ok


def test_a_long_list_needs_no_solver_and_no_projection(monkeypatch):
    sides = [[[f"{side}{i}", f"{side}{i + 1}"] for i in range(130)] for side in "ab"]
    claim = Clauses(sides[0] + sides[1]), [], list(map(variables, sides)), list(map(Clauses, sides))
    monkeypatch.delattr(Session, "model")
    monkeypatch.delattr(Clauses, "projection")
    assert verify(*claim, hints=sides[0] + sides[1], inessential=()).ok


def test_a_short_list_goes_to_the_solver_too(monkeypatch):
    monkeypatch.setattr(implication, "point_between", lambda *_: None)
    assert isinstance(verify(Clauses(["ab"]), "", ["a", "b"]), NotEquivalent)


def test_the_prime_clause_within_a_set_is_a_shortest_and_not_the_first():
    assert Clauses(["ab", "b"]).prime_clause_within({"a", "b"}) == {"b"}
