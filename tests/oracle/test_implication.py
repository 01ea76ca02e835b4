"""Whether some lists of terms imply others, by each way of deciding it."""

from dataclasses import dataclass, field

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import term_sets
from deltadnf_oracle.fast import implication, points
from deltadnf_oracle.fast.encoding import Encoding
from deltadnf_oracle.fast.formula import Formula
from deltadnf_oracle.fast.points import Points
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


def sum_of(letter, count):
    return Formula([[f"{letter}{i}"] for i in range(count)])


@dataclass
class Work:
    """What an implication cost: calls of the solver, and the batches of points evaluated."""

    solver_calls: int = 0
    batches: list = field(default_factory=list)

    @property
    def points(self):
        return [sorted("".join(sorted(X)) for X in batch.false_ones([])) for batch in self.batches]


def work_for(factors, goals):
    """The work when evaluation is believed, as it is for long lists."""
    work = Work()
    model = Session.model
    false_ones = Points.false_ones

    def counted_model(session, assumptions):
        work.solver_calls += 1
        return model(session, assumptions)

    def counted_false_ones(batch, terms):
        work.batches.append(batch)
        return false_ones(batch, terms)

    names = sorted(set().union(*(formula.variables for formula in factors + goals)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(implication, "_MOST_TERMS_ASKED_TWICE", -1)
        patch.setattr(Session, "model", counted_model)
        patch.setattr(Points, "false_ones", counted_false_ones)
        implication.counterexample(factors, goals, Encoding(Session("glucose4", None), names))
    return work


def test_a_long_product_is_compared_with_its_factors_without_the_solver():
    factors = [sum_of("a", 40), sum_of("b", 40)]
    product = Formula([s + t for s in factors[0].terms for t in factors[1].terms])
    assert work_for(factors, [product]) == Work()
    assert work_for([product], factors).solver_calls == 0


def test_lists_of_a_thousand_terms_are_evaluated():
    assert work_for([Formula(1000 * ["ab"])], [Formula(1000 * ["a"])]).solver_calls == 0


def test_short_lists_with_a_long_product_go_to_the_solver():
    factors = [sum_of(letter, 4) for letter in "abcdefgh"]
    assert work_for(factors, [Formula([["a0", "b0"]])]) == Work(solver_calls=1)


def test_the_unions_are_not_made_anew_for_each_of_many_goals():
    goals = [Formula([[f"a{i}", "b0"]]) for i in range(100)]
    assert work_for([sum_of("a", 2), sum_of("b", 2)], goals) == Work(solver_calls=1)


@pytest.mark.parametrize(
    ("factors", "goals", "limit", "cost"),
    [
        (["ab cd e"], ["a c", "abcde"], "_MOST_PAIRS", 3 * 2),
        (["a b c d", "w x y z"], ["a b", "aw"], "_MOST_UNIONS_FOR_A_TERM", 4 * 4 / (4 + 4 + 2)),
        (["a b c d"], ["abcd"], "_MOST_UNIONS_FOR_A_TERM", 4 / (4 + 1)),
        (["a", "b"], ["ac", "bc", "abc"], "_MOST_GOALS", 3),
    ],
)
def test_a_limit_on_evaluation_bounds_what_it_names(monkeypatch, factors, goals, limit, cost):
    monkeypatch.setattr(implication, limit, cost)
    assert work_for(lists(*factors), lists(*goals)).solver_calls == 0
    monkeypatch.setattr(implication, limit, 0.99 * cost)
    assert work_for(lists(*factors), lists(*goals)) == Work(solver_calls=1)


@pytest.mark.parametrize("way", ["masks and bits", "sets and positions"])
@pytest.mark.parametrize(
    ("factors", "goal", "evaluated"),
    [
        (["a b", "x"], "ax", [["bx"]]),
        (["ax by ay"], "ax by", [["ay"]]),
        (["a b", "x y"], "ax ay bx by", []),
        (["ab"], "abc", [["ab"]]),
        (["ac"], "abc", [["ac"]]),
        (["bc"], "abc", [["bc"]]),
    ],
)
def test_only_the_unions_that_are_no_terms_of_the_goal_are_evaluated(
    monkeypatch, way, factors, goal, evaluated
):
    for setting in WAYS[way]:
        monkeypatch.setattr(*setting)
    assert work_for(lists(*factors), lists(goal)).points == evaluated


def test_unions_are_evaluated_in_batches(monkeypatch):
    monkeypatch.setattr(implication, "_UNIONS_AT_ONCE", 3)
    work = work_for(lists("a b", "x y"), lists("a b xy"))
    assert work.points == [["ax", "ay", "bx"], ["by"]]


@pytest.mark.parametrize(("widest", "batches"), [(4, 1), (3, 2)])
def test_masks_keep_the_terms_of_the_goal_from_filling_batches(monkeypatch, widest, batches):
    monkeypatch.setattr(implication, "_UNIONS_AT_ONCE", 2)
    monkeypatch.setattr(implication, "_WIDEST_MASK", widest)
    assert len(work_for(lists("a b", "x y"), lists("ax by a b")).batches) == batches


def test_a_goal_with_fewer_variables_is_evaluated_at_the_points_that_the_list_keeps():
    phi, goal = lists("ax bx", "a b")
    assert work_for([phi], [goal]).batches == [phi.points]
