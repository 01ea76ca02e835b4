"""Points as bits and as positions, on every set of terms over three variables."""

import sys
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


def test_the_room_for_a_sparse_list_grows_in_step_with_it():
    def room(count):
        points = points_of([[f"x{i}"] for i in range(count)], count)
        return sum(map(sys.getsizeof, points.true_at.values()))

    assert room(20_000) <= 10 * room(2000)


def test_a_dense_list_takes_about_a_bit_for_each_point_and_variable():
    points = points_of(8000 * ["abc"], 3)
    assert sum(map(sys.getsizeof, points.true_at.values())) < 3 * 1200


def test_a_common_variable_does_not_make_each_term_cost_a_pass_over_the_points():
    looked_at = []

    class Watched(set):
        def __and__(self, other):
            looked_at.append(min(len(self), len(other)))  # which is what Python runs through
            return Watched(set(self) & set(other))

    terms = [["bus", "grid", f"x{i}"] for i in range(100)]
    points = points_of(terms + [[x] for _, _, x in terms], variables=10**6)
    points.true_at.update({x: Watched(true) for x, true in points.true_at.items()})
    assert len(points.false_ones(terms)) == 100
    assert 0 < sum(looked_at) <= 3 * len(terms)
