"""Whether some lists of terms imply others, by each way of deciding it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import term_sets
from deltadnf_oracle.fast import implication, points
from deltadnf_oracle.fast.encoding import Encoding
from deltadnf_oracle.fast.formula import Formula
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
        patch.setattr(implication, "_MOST_TERMS_ASKED_TWICE", -1)
        for setting in WAYS[way]:
            patch.setattr(*setting)
        found = implication.counterexample(*formulas, Encoding(Session("glucose4", None), "abcdef"))
    assert found in expected if expected else found is None


def lists(*texts):
    return [Formula(text.split()) for text in texts]


@pytest.mark.parametrize(
    ("factors", "goals", "limit", "least"),
    [
        (["ab cd e"], ["a c", "abcde"], "_MOST_PAIRS", 6),
        (["a b c d", "w x y z"], ["a b", "w"], "_MOST_UNIONS_FOR_A_TERM", 1.6),
        (["a b c d"], ["abcd"], "_MOST_UNIONS_FOR_A_TERM", 0.8),
        (["a", "b"], ["a", "b", "ab"], "_MOST_GOALS", 3),
    ],
)
def test_where_evaluation_gives_way_to_the_solver(monkeypatch, factors, goals, limit, least):
    for value in (least, least - 0.01):
        monkeypatch.setattr(implication, limit, value)
        assert implication._is_affordable(lists(*factors), lists(*goals)) is (value == least)


def test_lists_of_a_thousand_terms_are_evaluated():
    assert implication._is_affordable([Formula(1000 * ["ab"])], [Formula(1000 * ["a"])])


def batches(factors, goal):
    """The points that are evaluated, as strings."""
    tried = implication._points_to_try(lists(*factors), *lists(goal))
    return [sorted("".join(sorted(X)) for X in batch.false_ones([])) for batch in tried]


@pytest.mark.parametrize("widest", [3, 4])
def test_only_the_unions_that_are_no_terms_of_the_goal_are_evaluated(monkeypatch, widest):
    masked, real = [], implication._are_new
    monkeypatch.setattr(implication, "_are_new", lambda *a: masked.append(a) or real(*a))
    monkeypatch.setattr(implication, "_WIDEST_MASK", widest)
    assert batches(["a b", "x y"], "ax by") == [["ay", "bx"]]
    assert batches(["ax by ay"], "ax by") == [["ay"]]
    assert batches(["a b", "x y"], "ax ay bx by") == []
    assert bool(masked) is (widest == 4)


def test_unions_are_evaluated_in_batches(monkeypatch):
    monkeypatch.setattr(implication, "_UNIONS_AT_ONCE", 3)
    assert batches(["a b", "x y"], "abxy") == [["ax", "ay", "bx"], ["by"]]


def test_a_goal_with_fewer_variables_is_evaluated_at_the_points_that_the_list_keeps():
    phi, goal = lists("ax bx", "a b")
    assert list(implication._points_to_try([phi], goal)) == [phi.points]


@pytest.mark.parametrize("union", ["ab", "ac", "bc"])
def test_a_union_is_new_whichever_name_of_a_term_it_lacks(union):
    assert batches([union], "abc") == [[union]]
