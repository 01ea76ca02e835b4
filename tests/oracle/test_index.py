"""Both indexes against the definitions, on every set of terms over three variables."""

from itertools import product

import pytest

import brute_force as brute
from deltadnf_oracle.index import Bits, Positions, index_of

SUBSETS = brute.subsets("abc")
LISTS = [sorted(terms, key=sorted) for terms in brute.subsets(SUBSETS)]

both = pytest.mark.parametrize("kind", [Bits, Positions])


@both
def test_prime_clauses_whatever_is_repeated(kind):
    for terms in LISTS:
        index = kind([2 * sorted(term) for term in terms + terms[:1]])
        found = filter(index.is_prime_clause, brute.subsets(brute.variables(terms)))
        assert set(found) == brute.prime_clauses(terms)


@both
def test_twins(kind):
    for terms in LISTS:
        for x, y in product(brute.variables(terms), repeat=2):
            assert kind(terms).are_twins(x, y) == all((x in t) == (y in t) for t in terms)


@both
def test_supersets(kind):
    for terms, other, bound in product(LISTS, SUBSETS, (0, 2)):
        expected = {i for i, term in enumerate(terms) if other <= term and i >= bound}
        assert set(kind(terms).supersets([(other, bound)])) == expected


def test_bits_are_used_until_there_are_too_many_for_each_literal(monkeypatch):
    monkeypatch.setattr("deltadnf_oracle.index._BITS_FOR_EACH_LITERAL", 2)
    assert isinstance(index_of(["ab", "cd"], set("abcd")), Bits)
    assert isinstance(index_of(["ab", "cd", "e"], set("abcde")), Positions)
