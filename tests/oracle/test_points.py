"""Points as bits and as positions, on every set of terms over three variables."""

from itertools import product

import pytest

import brute_force as brute
from deltadnf_oracle.fast.points import points_of

SUBSETS = brute.subsets("abc")
LISTS = [sorted(terms, key=sorted) for terms in brute.subsets(SUBSETS)]


@pytest.fixture(params=[0, 10**6], ids=["bits", "positions"])
def variables(request):
    """A count of variables that makes any list dense, or sparse."""
    return request.param


def test_prime_clauses_whatever_is_repeated(variables):
    for terms in LISTS:
        points = points_of([2 * sorted(term) for term in terms + terms[:1]], variables)
        assert set(filter(points.is_minimal_cover, SUBSETS)) == brute.prime_clauses(terms)


def test_evaluation(variables):
    for given, terms in product(LISTS[::7], LISTS):
        false = points_of(given, variables).false_ones(terms)
        assert sorted(false, key=sorted) == [X for X in given if not brute.value(terms, X)]


def test_minimal_terms_whatever_is_repeated(variables):
    for terms in LISTS:
        repeated = terms + [2 * sorted(term) for term in terms]
        assert set(points_of(terms, variables).containing_just_one(repeated)) == brute.minimal(
            terms
        )


def test_bits_are_used_until_there_are_too_many_for_each_literal(monkeypatch):
    monkeypatch.setattr("deltadnf_oracle.fast.points._BITS_FOR_EACH_LITERAL", 2)
    assert points_of(["ab", "cd"], 4).true_at["c"] == 0b10
    assert points_of(["ab", "cd", "e"], 5).true_at["c"] == {1}


def test_the_rarest_variable_of_a_term_is_taken_first(variables, monkeypatch):
    orders = []
    monkeypatch.setattr("deltadnf_oracle.fast.points.reduce", lambda _, s: orders.append(s) or s[0])
    points = points_of(["c", "ab", "ab", "a"], variables)
    points.false_ones(["acb"])
    assert orders == [[points.true_at[x] for x in "cba"]]
