"""Sparse lists, twins and folded lists, against brute force and the plain matrix."""

import json
from itertools import product

import pytest
from benchmarks.shapes import READ_ONCE, SHAPES, varied
from hypothesis import given, settings
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets, cases, expected_answer, term_sets
from deltadnf import VerificationError, check_certificate, decompose, factor, suggest, verify
from deltadnf.answers import building
from deltadnf.certificates import evidence
from deltadnf.engines import preparation, reference, twins
from deltadnf.engines.sparse import SparseEngine
from deltadnf.formula import rows, sparse, term_list
from deltadnf.formula.expansion import expanded
from deltadnf.formula.folding import folded
from deltadnf.formula.rows import Packed
from deltadnf.gate.question import Question

PATHS = {
    "sparse": [(term_list, "NARROW", 0)],
    "sparse, with no guesses": [(term_list, "NARROW", 0), (SparseEngine, "patience", 0)],
    "a matrix, projected in one pass": [(term_list, "NARROW", 0), (term_list, "SELDOM", 0)],
}


@pytest.fixture(params=PATHS)
def wide(request, monkeypatch):
    for module, name, value in PATHS[request.param]:
        monkeypatch.setattr(module, name, value)


def test_every_function_of_four_variables_under_every_delta_up_to_symmetry(wide):
    for terms in brute.antichains("abcd"):
        for delta in {brute.variables(terms) & set("abcd"[:k]) for k in range(5)}:
            answer = decompose(terms, delta, "fast", verify=False).to_json()
            assert answer == expected_answer(terms, delta) | {"engine": "fast"}


@given(cases(), st.lists(st.sampled_from("abcdef"), max_size=4), st.data())
def test_twins_agree_with_the_reference_and_their_clauses_suffice(wide, case, doubled, data):
    terms, delta = case
    for i, x in enumerate(doubled):
        terms = [term | {f"{x}{i}"} if x in term else term for term in terms]
        delta |= {f"{x}{i}"} & brute.variables(terms) if data.draw(st.booleans()) else set()
    result = decompose(terms, delta, "fast")
    assert result.to_json() == decompose(terms, delta, "reference").to_json() | {"engine": "fast"}
    clauses = building.by_search(Question.of(terms, delta)).hints().clauses
    check_certificate.check_clauses(*(set(as_sets(x)) for x in (terms, result.partition, clauses)))


@given(term_sets(max_size=8))
def test_minimal_terms(terms):
    numbered = [tuple(sorted(map(ord, term))) for term in terms]
    assert as_sets(map(chr, row) for row in sparse.minimal(2 * numbered)) == brute.minimal(terms)


@pytest.mark.parametrize("name", SHAPES)
def test_no_sparse_shape_needs_a_wide_matrix(name, monkeypatch, cli):
    terms, delta = SHAPES[name](1200)
    monkeypatch.setattr(Packed, "of", None)
    monkeypatch.setattr(reference, "QUICK", 0)
    for shared in ([], delta):
        assert decompose(terms, shared).verified
    assert cli("decompose", "--certificate", "c", stdin=json.dumps(terms).encode()).status == 0
    assert check_certificate.main(["c"]) == 0
    if name in READ_ONCE:
        result = factor(terms)
        assert result.read_once and result.verified


@pytest.mark.parametrize("seed", range(25))
def test_varied_shapes_agree_with_the_matrix_engine(seed, monkeypatch):
    terms, delta = varied(seed, 300)
    monkeypatch.setattr(term_list, "NARROW", 20)
    on_lists = decompose(terms, delta, "fast")
    monkeypatch.setattr(term_list, "NARROW", 10**9)
    assert on_lists.verified
    as_judged = {"oracle": on_lists.oracle, "verified": True}
    assert on_lists.to_json() == decompose(terms, delta, "fast", False).to_json() | as_judged


@settings(max_examples=60)
@given(cases())
def test_wide_factoring_is_as_short(case):
    expected = factor(case[0])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(term_list, "NARROW", 0)
        found = factor(case[0])
    assert found.verified and (found.literals, found.read_once) == (
        expected.literals,
        expected.read_once,
    )


@given(term_sets([*"abc", *(f"z{i}" for i in range(3))], max_size=10), st.booleans())
def test_folding_keeps_the_function(terms, second_word):
    terms |= {frozenset(f"m{i}" for i in range(64))} if second_word else set()
    circuit = folded(Packed.of(list(terms)), 1000)
    if terms and all(terms):
        assert as_sets(expanded(circuit, 100)) == brute.minimal(terms)
    else:
        assert circuit is None


@pytest.fixture
def folding(monkeypatch):
    monkeypatch.setattr(reference, "QUICK", -1)
    monkeypatch.setattr(preparation, "_may_have_many_atoms", lambda *_: True)
    monkeypatch.setattr(term_list, "folded", lambda formula, _: folded(formula, 1000))


@settings(max_examples=60)
@given(cases(), st.booleans())
def test_suggest_on_a_folded_list(folding, case, largest):
    terms, _ = case
    found = suggest(terms, largest_block=largest)
    expected = decompose(terms, found.delta or (), "reference").to_json()
    assert found.decomposition.to_json() | {"engine": "reference"} == expected and found.verified
    if not largest:
        assert (found.delta and len(found.delta)) in (brute.smallest_delta_size(terms), ())


@settings(max_examples=100)
@given(cases())
def test_decompose_and_verify_on_a_folded_list(folding, case):
    expected = decompose(*case, "reference")
    assert decompose(*case).to_json() | {"engine": "reference"} == expected.to_json()
    assert verify(*case, expected.partition, expected.components)


def test_only_the_default_engine_folds_a_list(folding):
    terms = [["p"], ["a", "b"]]
    assert decompose(terms, ["p"]).engine == "circuit"
    assert decompose(terms, ["p"], "fast").engine == "fast"


def test_a_list_is_folded_only_if_it_is_long_and_delta_is_large(monkeypatch):
    terms = list(product(*([f"{x}{i}" for i in range(8)] for x in "abc")))
    names = sorted(brute.variables(terms))
    assert decompose(terms, names[:10]).engine == "fast"
    monkeypatch.setattr(preparation, "LONG", 511)
    monkeypatch.setattr(term_list, "_TERMS_FOR_A_GATE", 2)
    assert [decompose(terms, names[:k]).engine for k in (9, 10)] == ["fast", "circuit"]


@pytest.mark.parametrize("solve", [suggest, lambda terms: decompose(terms, ["p"])])
def test_a_wrong_folding_is_caught(folding, monkeypatch, solve):
    other = Packed.of([["p"], ["a"], ["b"]])
    monkeypatch.setattr(term_list, "folded", lambda *_: folded(other, 1000))
    with pytest.raises(VerificationError):
        solve([["p"], ["a", "b"]]).to_json()


def test_a_formula_that_does_not_fold_is_left_alone():
    terms, _ = SHAPES["random triples"](100)
    assert folded(rows.Packed.of(terms), 10) is None


@given(cases(), st.lists(st.sampled_from("abcdef"), max_size=4))
def test_twins_need_no_clauses_of_their_own(case, doubled):
    terms, delta = case
    for i, x in enumerate(doubled):
        terms = [term | {f"{x}{i}"} if x in term else term for term in terms]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(term_list, "NARROW", 0)
        patch.setattr(twins, "LONGEST_WITNESS", 0)
        result = decompose(terms, delta, "fast")
    assert result.partition == decompose(terms, delta, "reference").partition
    clauses = evidence.all_clauses(result.verdict)
    check_certificate.check_clauses(*(set(as_sets(x)) for x in (terms, result.partition, clauses)))
