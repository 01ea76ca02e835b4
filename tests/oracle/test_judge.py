"""The oracle's verdicts on partitions and components, and their witnesses."""

from functools import partial
from itertools import count
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets, cases, sets, term_sets, variables
from deltadnf_oracle import (
    SOLVERS,
    Circuit,
    Confirmed,
    Defect,
    Malformed,
    NotEquivalent,
    NotFinest,
    Undecided,
    Unproved,
    finest_partition,
    verify,
    verify_by_definition,
)
from deltadnf_oracle.fast import implication
from deltadnf_oracle.fast.encoding import Encoding
from deltadnf_oracle.fast.formula import Formula
from deltadnf_oracle.fast.problem import Problem
from deltadnf_oracle.solver import Session
from judged_verdicts import assert_clauses_connect, assert_verdict_is_right

PRODUCT = sets("ax ay bx by")


@pytest.fixture
def verify_long(monkeypatch):
    """`verify` for lists on which evaluation is believed, and the plain oracle is not asked."""
    monkeypatch.setattr(implication, "_MOST_TERMS_ASKED_TWICE", -1)
    return partial(verify, oracle="fast")


@given(cases(), st.data())
def test_both_methods_judge_any_partition_rightly(case, data):
    terms, delta = case
    drawn = data.draw(st.sampled_from(brute.partitions(variables(terms) - delta)))
    for partition in (drawn, brute.finest(terms, delta)):
        for method in (verify, verify_by_definition):
            assert_verdict_is_right(method(terms, delta, partition), terms, delta, partition)


@pytest.mark.parametrize("size", range(3))
def test_every_wrong_partition_of_four_variables_is_rejected(size):
    for terms in brute.antichains("abcd"):
        delta = frozenset("ab"[:size]) & variables(terms)
        for partition in brute.partitions(variables(terms) - delta):
            for method in (verify, verify_by_definition):
                assert_verdict_is_right(method(terms, delta, partition), terms, delta, partition)


@pytest.mark.parametrize("solver", SOLVERS)
@settings(max_examples=40)
@given(case=cases())
def test_it_finds_the_finest_partition_unaided(solver, case):
    verdict = finest_partition(*case, solver=solver)
    assert as_sets(verdict.partition) == brute.finest(*case)
    assert_clauses_connect(verdict, *case)
    assert_clauses_connect(verify(*case, verdict.partition, solver=solver), *case)


@given(cases(), term_sets("abcdefq"), st.data())
def test_hints_true_or_false_never_change_the_verdict(case, junk, data):
    terms, delta = case
    hints = [*junk, *brute.prime_clauses(terms)]
    drawn = data.draw(st.sampled_from(brute.partitions(variables(terms) - delta)))
    for partition in (drawn, brute.finest(terms, delta)):
        verdict = verify(terms, delta, partition, hints=hints)
        assert_verdict_is_right(verdict, terms, delta, partition)
    assert_clauses_connect(verdict, terms, delta)


@given(cases(), st.lists(term_sets("abcdefq", 3), max_size=2), st.data())
def test_factors_true_or_false_never_change_the_verdict(case, junk, data):
    terms, delta = case
    drawn = data.draw(st.sampled_from(brute.partitions(variables(terms) - delta)))
    for blocks in (drawn, brute.finest(terms, delta)):
        projections = [brute.projection(terms, block | delta) for block in blocks]
        for factors in (junk, projections, [*projections, *junk], [terms]):
            verdict = verify(terms, delta, drawn, factors=factors)
            assert_verdict_is_right(verdict, terms, delta, drawn)


def test_factors_that_multiply_back_spare_the_projections(monkeypatch):
    monkeypatch.delattr(Formula, "projection")
    terms, hints = sets("ax axd bxd ayd byd"), sets("ab xy")
    assert verify(terms, "d", ["ab", "xy"], hints=hints, factors=[sets("a bd"), sets("x yd")]).ok
    with pytest.raises(AttributeError):
        verify(terms, "d", ["ab", "xy"], hints=hints, factors=[sets("a"), sets("x")])


def test_a_hint_that_joins_two_blocks_refutes_them_without_the_solver(monkeypatch, verify_long):
    monkeypatch.delattr(Session, "model")
    verdict = verify_long(PRODUCT, "", ["a", "b", "xy"], hints=["ab"])
    assert verdict == NotEquivalent(("x", "y"), False)


def test_the_expected_components_need_no_further_solver_call(monkeypatch, verify_long):
    monkeypatch.delattr(Session, "add")
    factors = [sets("a b"), sets("x y")]
    assert verify_long(PRODUCT, "", ["ab", "xy"], factors, hints=["ab", "xy"], factors=factors).ok
    redundant = sets("a b ab")  # with one block the component is φ as it was given
    assert verify_long(redundant, "", ["ab"], [redundant], hints=["ab"]).ok


def test_a_block_of_100_variables_takes_fewer_than_100_calls(monkeypatch, verify_long):
    calls, real = [], Problem.false_point
    monkeypatch.setattr(Problem, "false_point", lambda *args: calls.append(1) or real(*args))
    path = [[f"x{i}", f"x{i + 1}"] for i in range(99)]
    verdict = verify_long(path, [], [variables(path)])
    assert verdict.ok and 0 < len(calls) < 100
    monkeypatch.delattr(Session, "model")
    assert verify_long(path, [], [variables(path)], hints=verdict.clauses).ok


@given(term_sets(), st.frozensets(st.sampled_from("abcdef")))
def test_evaluation_agrees_with_brute_force(terms, names):
    phi = Formula(terms)
    assert phi.value(names) == brute.value(terms, names)
    assert set(phi.prime_among([names])) == {names} & brute.prime_clauses(terms)
    assert brute.minimal(phi.projection(names).terms) == brute.projection(terms, names)


def test_each_of_many_terms_counts():
    names = {f"x{i}" for i in range(80)}
    phi = Formula([[x] for x in names])
    assert all(phi.value({x}) for x in names) and not phi.value(set())
    assert list(phi.prime_among([names])) and phi.prime_clause_within(names) == names


@pytest.mark.parametrize("method", [verify, verify_by_definition])
@pytest.mark.parametrize(
    ("partition", "defect", "names"),
    [
        (["ab", "x", ""], Defect.EMPTY_BLOCK, ""),
        (["ab", "xq"], Defect.UNKNOWN, "q"),
        (["ab", "xy"], Defect.IN_DELTA, "y"),
        (["ab", "xa"], Defect.REPEATED, "a"),
        (["abb", "x"], Defect.REPEATED, "b"),
        (["x"], Defect.MISSING, "ab"),
    ],
)
def test_malformed_partitions(method, partition, defect, names):
    verdict = method(PRODUCT, "y", partition)
    assert verdict == Malformed(defect, tuple(names))
    assert verdict.witness == (defect, tuple(names))


@pytest.mark.parametrize(
    ("components", "expected"),
    [
        (["a b", "x y"], Confirmed((("a", "b"), ("x", "y")), (("a", "b"), ("x", "y")))),
        (["a b ab", "x y"], Confirmed((("a", "b"), ("x", "y")), (("a", "b"), ("x", "y")))),
        (["a b"], Malformed(Defect.COMPONENT_COUNT)),
        (["a b", "x y", "1"], Malformed(Defect.COMPONENT_COUNT)),
        (["x y", "a b"], Malformed(Defect.OUTSIDE_BLOCK, ("x", "y"))),
        (["a b", "x q"], Malformed(Defect.OUTSIDE_BLOCK, ("q",))),
    ],
)
def test_claimed_components(components, expected):
    assert verify(PRODUCT, "", ["ab", "xy"], map(sets, components)) == expected


@given(cases(), st.data())
def test_components_are_judged_by_meaning_in_both_directions(case, data):
    terms, delta = case
    blocks, names = sorted(brute.finest(terms, delta), key=sorted), variables(terms)
    claimed = brute.components(terms, delta, blocks)
    i = data.draw(st.integers(0, len(claimed) - 1))
    allowed = delta.union(*blocks[i : i + 1])
    claimed[i] ^= {data.draw(st.sampled_from(brute.subsets(allowed)))}
    verdict = verify(terms, delta, blocks, claimed)

    def conjunction(true):
        return all(brute.value(component, true) for component in claimed)

    assert verdict.ok == all(conjunction(X) == brute.value(terms, X) for X in brute.subsets(names))
    if not verdict.ok:
        assert verdict.formula_value == brute.value(terms, verdict.witness)
        assert verdict.formula_value != conjunction(verdict.witness)


def test_components_that_are_weaker_than_the_projections_can_be_right():
    assert verify(sets("dax"), "d", ["a", "x"], [sets("a"), sets("dx")]).ok
    verdict = verify(sets("dax"), "d", ["a", "x"], [sets("a"), sets("x")])
    assert verdict == NotEquivalent(("a", "x"), False)
    assert verify(sets("d"), "d", [], [sets("")]) == NotEquivalent(("d",), True)


def test_claimed_inessential_variables():
    claim = (sets("a b abc ad"), "d", ["ab", "c"])
    assert verify(*claim, inessential="cd").ok
    assert verify(*claim, inessential="ac") == Malformed(Defect.INESSENTIAL, ("a", "d"))


def test_the_inessential_variables_of_terms_need_no_solver(monkeypatch, verify_long):
    monkeypatch.delattr(Session, "model")
    assert verify_long(sets("a b abd"), "d", ["ab"], hints=["ab"], inessential="d").ok
    assert verify_long(sets("a d"), "d", ["a"], inessential="").ok


def test_a_variable_can_be_inessential_for_several_reasons():
    assert verify(sets("a b ax bx"), "abx", [], inessential="x").ok


def test_bad_arguments():
    with pytest.raises(ValueError, match=r"lacks: \['q'\]"):
        verify(PRODUCT, "q", [])
    names = [f"x{i}" for i in range(17)]
    with pytest.raises(ValueError, match="at most 16"):
        verify_by_definition([names], [], [names])
    assert isinstance(verify_by_definition([names[:16]], [], [names[:16]]), NotFinest)


@pytest.mark.parametrize(
    ("verdict", "words"),
    [
        (Confirmed(), "confirmed"),
        (
            NotEquivalent(("a", "b"), False),
            "not equivalent: with {a, b} true and all else false, "
            "the formula is false but the claim is true",
        ),
        (
            NotEquivalent((), True),
            "not equivalent: with {} true and all else false, "
            "the formula is true but the claim is false",
        ),
        (NotFinest((("a",), ("b",))), "not finest: the formula also splits as {a} {b}"),
        (Malformed(Defect.MISSING, ("a",)), "malformed: missing from the partition: {a}"),
        (Malformed(Defect.EMPTY_BLOCK), "malformed: a block is empty"),
        (Unproved("why"), "unproved: why"),
        (Undecided("why"), "undecided: why"),
    ],
)
def test_verdicts_in_words(verdict, words):
    assert str(verdict) == words
    assert bool(verdict) is verdict.ok is (words == "confirmed")
    assert verdict.witness is not None


@given(cases(), st.data())
def test_repeats_change_no_verdict(case, data):
    terms, delta = case
    given = [2 * sorted(term) for term in terms] + [sorted(term)[::-1] for term in terms]
    drawn = data.draw(st.sampled_from(brute.partitions(variables(terms) - delta)))
    finest = list(brute.finest(terms, delta))
    inessential = variables(terms) - variables(brute.minimal(terms))
    assert_verdict_is_right(verify(given, delta, drawn), terms, delta, drawn)
    components = brute.components(terms, delta, finest)
    assert verify(given, delta, finest, components, inessential=inessential).ok


@pytest.mark.parametrize("bits", [1000, -1])
@given(cases(), st.lists(st.tuples(*2 * [st.sampled_from("abcdefAq")]), max_size=6), st.data())
def test_twins_true_or_false_never_change_the_verdict(bits, case, junk, data):
    terms, delta = {term | {"A"} if "a" in term else term for term in case[0]}, case[1]
    hints = [c for c in brute.prime_clauses(terms) if "A" not in c and data.draw(st.booleans())]
    inessential = variables(terms) - variables(brute.minimal(terms))
    drawn = data.draw(st.sampled_from(brute.partitions(variables(terms) - delta)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("deltadnf_oracle.fast.points._BITS_FOR_EACH_LITERAL", bits)
        for partition in (drawn, brute.finest(terms, delta)):
            twins = [*junk, ("a", "A")]
            verdict = verify(
                terms, delta, partition, hints=hints, twins=twins, inessential=inessential
            )
            assert_verdict_is_right(verdict, terms, delta, partition)


def test_a_twin_needs_no_clause_and_no_solver(monkeypatch, verify_long):
    monkeypatch.delattr(Session, "model")
    terms = sets("abc d")
    verdict = verify_long(
        terms, "", sets("abcd"), hints=["ad"], twins=["ab", "ba", "bc"], inessential=()
    )
    assert verdict == Confirmed((tuple("abcd"),), (("a", "d"),), twins=(("a", "b"), ("b", "c")))


def test_a_solvers_model_is_checked_before_use(monkeypatch):
    for model in ("", "abxy"):  # the projections are false at one, and φ is true at the other
        monkeypatch.setattr(Encoding, "point", lambda *_, true=model, **__: frozenset(true))
        with pytest.raises(RuntimeError, match=r"^the solver's model is no counterexample$"):
            verify(Circuit([*"abxy", ("and", range(4))]), "", ["ab", "xy"])


@pytest.mark.parametrize("clause", ["abx", "xy"])
def test_a_shrunk_clause_is_checked_before_use(monkeypatch, clause):
    monkeypatch.setattr(Formula, "prime_clause_within", lambda *_: frozenset(clause))
    with pytest.raises(RuntimeError, match=r"was taken for a prime clause, and is none$"):
        finest_partition(PRODUCT, "xy")


def test_twins_leave_the_printed_form_and_the_pattern_of_a_verdict_alone():
    assert repr(Confirmed(twins=(("a", "b"),))) == "Confirmed(partition=(), clauses=())"
    assert Confirmed.__match_args__ == ("partition", "clauses")


@pytest.mark.parametrize("hint", [["a", 1], [None], ["a", "b", "q"]])
def test_a_hint_with_a_stray_member_is_ignored(hint):
    for phi in (sets("a b"), Circuit([*"ab", ("or", [0, 1])])):
        assert verify(phi, "", ["ab"], hints=[hint]) == Confirmed((("a", "b"),), (("a", "b"),))
    assert verify(Circuit(["a", ("or", [])]), "", ["a"], hints=[hint]).ok


@pytest.mark.parametrize("phi", [sets("ab"), Circuit([*"ab", ("and", [0, 1])])])
def test_false_hints_do_not_outlast_the_deadline(monkeypatch, phi):
    clock = SimpleNamespace(monotonic=count().__next__)  # a second passes at each look
    monkeypatch.setattr("deltadnf_oracle.solver.time", clock)
    hints = iter(100 * ["ab"])
    assert isinstance(verify(phi, "", ["a", "b"], hints=hints, time_limit=10), Undecided)
    assert len(list(hints)) > 80


def test_many_blocks_of_a_list_are_not_multiplied_out_for_each_other(monkeypatch):
    goals, real = [], implication._points_to_try
    monkeypatch.setattr(implication, "_points_to_try", lambda f, g: goals.append(g) or real(f, g))
    names = [f"x{i}" for i in range(64)]
    assert verify([names], [], [[x] for x in names]).ok
    assert 0 < len(goals) < len(names) / 2


def test_twins_in_all_the_terms_spare_the_search_for_the_minimal_ones(monkeypatch):
    assert Formula(sets("ab c ac")).twins_among([("a", "b"), ("a", "c")]) == [("a", "b")]
    monkeypatch.delattr(Formula, "minimal_among")
    assert Formula(sets("ab c")).twins_among([("a", "b")]) == [("a", "b")]


def test_short_terms_are_tried_first_for_essential_variables(monkeypatch):
    tried, real = [], Formula.minimal_among
    monkeypatch.setattr(Formula, "minimal_among", lambda f, t: tried.append(t) or real(f, t))
    monkeypatch.setattr("deltadnf_oracle.fast.formula._TERMS_TRIED_FIRST", 2)
    phi = Formula(["abde", "acd", "b", "cf"])
    assert phi.essential_among({"b", "c"}) == {"b", "c"} and tried == [["b", "cf"]]
    assert phi.essential_among({"a", "e", "f"}) == {"a", "f"}


def test_the_components_stand_in_for_factors(monkeypatch):
    monkeypatch.delattr(Formula, "projection")
    assert verify(PRODUCT, "", ["ab", "xy"], [sets("a b"), sets("x y")], hints=["ab", "xy"]).ok


def test_each_projection_is_made_once(monkeypatch):
    made, real = [], Formula.projection
    monkeypatch.setattr(Formula, "projection", lambda f, x: made.append(x) or real(f, x))
    assert verify(sets("abc"), "", ["a", "b", "c"], map(Circuit, "abc")).ok
    assert made == [{"a"}, {"b", "c"}, {"b"}, {"c"}]


def test_the_factors_are_the_parts_if_each_of_several_blocks_has_one():
    phi, factors = Formula(PRODUCT), [Formula(PRODUCT), Formula(sets("x y"))]
    blocks = [frozenset("ab"), frozenset("xy")]
    assert Problem(phi, "", Session("glucose4", None), factors).parts(blocks) == factors
    alone = Problem(phi, "", Session("glucose4", None), [Formula(PRODUCT)])
    assert alone.parts([phi.variables]) == [phi]


def test_one_block_needs_no_look_at_the_factors(monkeypatch):
    monkeypatch.delattr(Problem, "_is_their_product")
    assert verify(sets("a b"), "", ["ab"], hints=["ab"], factors=[sets("a b")]).ok


def test_factors_are_ignored_for_a_circuit(monkeypatch):
    monkeypatch.delattr(Problem, "_is_their_product")
    assert verify(Circuit([*"ab", ("and", [0, 1])]), "", ["a", "b"], factors=[["a"], ["b"]]).ok
    assert verify(Circuit([*"ab", ("and", [0, 1])]), "", ["a", "b"], map(Circuit, "ab")).ok


def test_the_inessential_variables_of_a_list_need_no_projection(monkeypatch):
    monkeypatch.delattr(Problem, "parts")
    assert verify(sets("ab"), "", ["a", "b"], inessential=()).ok


def test_a_twin_is_known_to_be_essential(monkeypatch):
    monkeypatch.delattr(Formula, "minimal_among")
    assert verify(sets("ab c"), "", ["abc"], hints=["ac"], twins=["ab"], inessential=()).ok


def test_the_inessential_variables_of_a_circuit_are_sought_in_its_projections(monkeypatch):
    monkeypatch.delattr("deltadnf_oracle.fast.claims.Encoding")  # each projection is read-once
    twice = Circuit([*"ab", ("or", [0, 1]), ("and", [0, 1, 2])])
    assert verify(twice, "", ["a", "b"], inessential=()).ok


def test_a_variable_that_an_earlier_answer_showed_essential_does_not_end_the_search():
    twice = Circuit([*"abc", ("or", [0, 1]), ("or", [0, 1, 2]), ("and", [2, 3, 4])])
    assert verify(twice, "abc", [], inessential=()).ok
