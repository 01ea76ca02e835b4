"""The reference, the fast engine, the oracle and brute force give the same answers."""

import pytest

import brute_force as brute
import deltadnf
import deltadnf_oracle as oracle
from brute_force import expected_answer
from deltadnf_reference import DNF, empty_decompose

PARTS = 8


def assert_all_agree(terms, delta):
    expected = expected_answer(terms, delta)
    for engine in ("reference", "fast"):
        answer = deltadnf.decompose(terms, delta, engine, verify=False).to_json()
        assert answer == expected | {"engine": engine}, (terms, delta)
    assert list(map(list, oracle.finest_partition(terms, delta).partition)) == expected["partition"]


@pytest.mark.parametrize("part", range(PARTS))
def test_every_function_of_five_variables_under_every_delta_up_to_symmetry(part):
    functions = brute.antichains("abcde")
    assert len(functions) == 7581
    for terms in functions[part::PARTS]:
        for delta in {brute.variables(terms) & set("abcde"[:k]) for k in range(6)}:
            assert_all_agree(terms, delta)


def test_every_term_set_of_three_variables():
    for terms, delta in brute.all_cases("abc"):
        assert_all_agree(terms, delta)
        assert deltadnf.decompose(terms, delta).verified


@pytest.mark.parametrize(("n", "published"), [(1, 1), (2, 1), (3, 5), (4, 84), (5, 6348)])
def test_the_counts_of_oeis_a048143(n, published):
    full = [t for t in brute.antichains("abcde"[:n]) if len(brute.variables(t)) == n]
    assert sum(len(empty_decompose(DNF(terms))) == 1 for terms in full) == published
