"""Whether some lists of terms imply others, by each way of deciding it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import term_sets
from deltadnf_oracle import implication, points
from deltadnf_oracle.encoding import Encoding
from deltadnf_oracle.formula import Formula
from deltadnf_oracle.solver import Session

WAYS = {
    "masks and bits": [],
    "sets and positions": [
        (implication, "_WIDEST_MASK", -1),
        (points, "_BITS_FOR_EACH_LITERAL", -1),
        (implication, "_UNIONS_AT_ONCE", 2),
    ],
    "the solver": [(implication, "_MOST_GOALS", -1), (implication, "_MOST_PAIRS", -1)],
}


@pytest.mark.parametrize("way", WAYS)
@given(st.lists(term_sets(), max_size=3), st.lists(term_sets(), max_size=2), st.booleans())
def test_a_counterexample_is_found_just_when_there_is_one(way, premises, conclusions, implied):
    if implied and len(premises) == 2:
        conclusions = [brute.minimal(s | t for s in premises[0] for t in premises[1])]
    expected = [
        X
        for X in brute.subsets("abcdef")
        if all(brute.value(terms, X) for terms in premises)
        and not all(brute.value(terms, X) for terms in conclusions)
    ]
    formulas = ([Formula(list(terms)) for terms in some] for some in (premises, conclusions))
    with pytest.MonkeyPatch.context() as patch:
        for setting in WAYS[way]:
            patch.setattr(*setting)
        found = implication.counterexample(*formulas, Encoding(Session("glucose4", None), "abcdef"))
    assert found in expected if expected else found is None
