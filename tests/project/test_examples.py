"""examples/blocking_coalition.py agrees with a search through all coalitions."""

import random
from itertools import product

import pytest
from examples.blocking_coalition import smallest_blocking_coalition

import deltadnf
from brute_force import subsets, variables


def blocks(coalition, terms):
    return all(set(coalition) & set(term) for term in terms)


def assert_smallest(terms, delta):
    """Compare the example with brute force, and return the split that it worked on."""
    split = deltadnf.decompose(terms, delta)
    found = smallest_blocking_coalition(split)
    sizes = [len(coalition) for coalition in subsets(variables(terms)) if blocks(coalition, terms)]
    if sizes:
        assert blocks(found, terms) and len(found) == min(sizes), (terms, delta)
    else:
        assert found is None, (terms, delta)
    return split


def random_terms(rng, names):
    return [rng.sample(names, rng.randint(1, 2)) for _ in range(rng.randint(2, 5))]


@pytest.mark.parametrize("shared", ["", "p", "pq"])
def test_random_formulas(shared):
    """Random formulas seldom split, so each round tries a product too."""
    rng = random.Random(0)
    decomposable = set()
    for _ in range(40):
        factors = [random_terms(rng, own + shared) for own in ("abc", "wxyz")]
        multiplied = [sorted({*left, *right}) for left, right in product(*factors)]
        for terms in multiplied, random_terms(rng, "abcde" + shared):
            delta = sorted(variables(terms) & set(shared))
            decomposable.add(assert_smallest(terms, delta).decomposable)
    assert decomposable == {False, True}


@pytest.mark.parametrize(
    ("terms", "delta"),
    [
        ([], []),
        ([[]], []),
        ([[], ["a", "b"]], []),
        ([[], ["a", "b", "p"]], ["p"]),
        ([["a"], ["a", "b"]], []),  # the component of b is the constant 1
        ([["p"], ["q"]], ["p", "q"]),  # there is no block
    ],
)
def test_constants_and_trivial_splits(terms, delta):
    assert_smallest(terms, delta)


def test_a_component_that_cannot_be_listed_is_refused():
    [case] = deltadnf.read("k & 3 of (a, b, c, d, e, f)", max_terms=5)
    with pytest.raises(ValueError, match="too many winning coalitions"):
        smallest_blocking_coalition(deltadnf.decompose(case))
