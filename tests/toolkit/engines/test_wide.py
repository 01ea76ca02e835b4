"""The paths for formulas with many variables, against brute force and the matrix engine."""

import json

import pytest
from benchmarks.shapes import READ_ONCE, SHAPES, varied
from hypothesis import given, settings
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets, cases, expected_answer, term_sets
from deltadnf import VerificationError, check_certificate, decompose, factor, suggest
from deltadnf.answers import decomposition, engine_answers, stand_in
from deltadnf.certificates import evidence
from deltadnf.engines import sparse as lists
from deltadnf.engines.wide import engine
from deltadnf.formula import rows, sparse
from deltadnf.formula.expansion import expanded
from deltadnf.formula.folding import folded
from deltadnf.formula.rows import Packed

PATHS = {
    "lists": [(engine, "NARROW", 0)],
    "lists, with no guesses": [(engine, "NARROW", 0), (lists, "FAILURES", 0)],
    "twins, then bits": [
        (engine, "NARROW", 0),
        (engine, "SELDOM", 0),
        (engine, "is_worthwhile", lambda *_: True),
    ],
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
    clauses = engine_answers.answer(
        engine_answers.Question.of(terms, delta), "fast"
    ).hints.clauses()
    check_certificate.check_clauses(*(set(as_sets(x)) for x in (terms, result.partition, clauses)))


@given(term_sets(max_size=8))
def test_minimal_terms(terms):
    numbered = [tuple(sorted(map(ord, term))) for term in terms]
    assert as_sets(map(chr, row) for row in sparse.minimal(2 * numbered)) == brute.minimal(terms)


@pytest.mark.parametrize("name", SHAPES)
def test_no_sparse_shape_needs_a_wide_matrix(name, monkeypatch, cli):
    terms, delta = SHAPES[name](1200)
    monkeypatch.setattr(Packed, "of", None)
    monkeypatch.setattr(engine_answers, "QUICK", 0)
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
    monkeypatch.setattr(engine, "NARROW", 20)
    on_lists = decompose(terms, delta, "fast")
    monkeypatch.setattr(engine, "NARROW", 10**9)
    assert on_lists.verified
    assert on_lists.to_json() == decompose(terms, delta, "fast", False).to_json() | {
        "verified": True
    }


@settings(max_examples=60)
@given(cases())
def test_wide_factoring_is_as_short(case):
    expected = factor(case[0])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(engine, "NARROW", 0)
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
    monkeypatch.setattr(stand_in, "LONG", 0)
    monkeypatch.setattr(stand_in, "folded", lambda formula, _: folded(formula, 1000))


@settings(max_examples=60)
@given(cases(), st.booleans())
def test_suggest_on_a_stand_in(folding, case, largest):
    terms, _ = case
    found = suggest(terms, largest_block=largest)
    expected = decompose(terms, found.delta or (), "reference").to_json()
    assert found.decomposition.to_json() | {"engine": "reference"} == expected and found.verified
    if not largest:
        assert (found.delta and len(found.delta)) in (brute.smallest_delta_size(terms), ())


@pytest.fixture
def impatient(folding, monkeypatch):
    monkeypatch.setattr(decomposition, "_PAIRS_FOR_A_TERM", 0)


@settings(max_examples=100)
@given(cases())
def test_decompose_on_a_stand_in(impatient, case):
    expected = decompose(*case, "reference").to_json()
    assert decompose(*case).to_json() | {"engine": "reference"} == expected


def test_only_the_default_engine_gives_way_to_a_stand_in(impatient):
    terms = [["p"], ["a", "b"]]
    assert decompose(terms, ["p"]).engine == "circuit"
    assert decompose(terms, ["p"], "fast").engine == "fast"


@pytest.mark.parametrize("solve", [suggest, lambda terms: decompose(terms, ["p"])])
@pytest.mark.parametrize("fault", ["folded", "_projections"])
def test_a_wrong_stand_in_is_caught(impatient, monkeypatch, fault, solve):
    wrong = {
        "folded": lambda formula, _: folded(Packed(formula.names, formula.rows[1:]), 1000),
        "_projections": lambda *_: ((("a",),), (("b",),)),
    }
    monkeypatch.setattr(stand_in, fault, wrong[fault])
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
        patch.setattr(engine, "NARROW", 0)
        patch.setattr(engine, "LONGEST_WITNESS", 0)
        result = decompose(terms, delta, "fast")
    assert result.partition == decompose(terms, delta, "reference").partition
    clauses = evidence.all_clauses(result.verdict)
    check_certificate.check_clauses(*(set(as_sets(x)) for x in (terms, result.partition, clauses)))
