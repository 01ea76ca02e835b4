"""Every command on nested input, against truth tables and the reference."""

import json
import pickle
from dataclasses import replace

import pytest
from hypothesis import given, settings

import brute_force as brute
import random_circuits as random
from brute_force import as_sets, sets
from deltadnf import Case, InputError, decompose, explain, factor, graph, read, suggest, verify
from deltadnf.engines import search
from random_circuits import circuit_cases, monotone_circuits, terms_of, text_of

pytestmark = pytest.mark.filterwarnings("error")

COLLEGE = (
    "[270; 54, 33, 32, 25, 23, 22, 21, 18, 15, 14, 13, 13, 12, 12, 11, 11, 11, 11, 10, 10, 9, 9, "
    "8, 8, 8, 8, 8, 8, 7, 7, 7, 6, 6, 5, 5, 5, 5, 4, 4, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3]"
)


def product(n):
    return " & ".join(f"(a{i} | b{i})" for i in range(n))


def function_of(text):
    return brute.minimal(read(text)[0].terms)


@pytest.mark.parametrize("name", ["circuit", "fast", "reference"])
@given(case=circuit_cases())
def test_each_engine_agrees_with_truth_tables(name, case):
    gates, delta = case
    terms = terms_of(gates)
    result = decompose(text_of(gates), delta, name)
    assert result.verified and as_sets(result.partition) == brute.finest(terms, delta)
    assert set(result.inessential) == brute.variables(terms) - brute.variables(brute.minimal(terms))
    expected = list(map(brute.minimal, brute.components(terms, delta, result.partition)))
    assert list(map(brute.minimal, result.components)) == expected
    assert not result.decomposable or list(map(as_sets, result.components)) == expected
    assert list(map(function_of, result.formulas)) == expected


@given(circuit_cases())
def test_the_solver_alone_finds_what_guesses_do(case):
    gates, delta = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "TRIES", 0)
        patch.setattr(search.BlockSearch, "_join_along_a_sample", lambda _: False)
        result = decompose(text_of(gates), delta, "circuit", verify=False)
    assert as_sets(result.partition) == brute.finest(terms_of(gates), delta)


@given(brute.cases())
def test_the_engine_for_circuits_takes_terms_too(case):
    expected = decompose(*case, "reference").to_json() | {"engine": "circuit"}
    assert decompose(*case, "circuit").to_json() == expected


@settings(max_examples=60)
@given(monotone_circuits())
def test_graph_suggest_and_factor(gates):
    text, terms = text_of(gates), terms_of(gates)
    drawn, found, short = graph(text), suggest(text), factor(text)
    assert drawn.verified and set(drawn.edges) == brute.edges(terms)
    size = None if found.delta is None else len(found.delta)
    assert found.verified and size == brute.smallest_delta_size(terms)
    largest, listed = suggest(text, largest_block=True), suggest(terms, largest_block=True)
    assert largest.verified and len(largest.delta or ()) == len(listed.delta or ())
    assert short.verified and function_of(short.formula) == brute.minimal(terms)
    assert short.read_once == factor(terms).read_once


def test_a_product_that_is_too_large_to_multiply_out():
    result = decompose(product(30))
    assert (len(result.partition), result.engine, result.verified) == (30, "circuit", True)
    assert result.components[0] == (("a0",), ("b0",)) and result.formulas[0] == "a0 | b0"
    assert factor(product(30)).literals == 60
    for call in (explain, lambda x: decompose(x, engine="fast"), lambda x: read(x)[0].terms):
        with pytest.raises(InputError, match="max_terms="):
            call(product(30))


def test_components_are_null_when_they_do_not_fit(cli):
    text = f"k & (z | {product(4)})"
    answer = cli("decompose", "-e", text, "--json", "--max-terms", 16).json
    assert answer["components"] is None and answer["verified"] and answer["formulas"][1] == "k"
    answer = cli("decompose", "-e", text, "--json", "--max-terms", 17).json
    assert list(map(len, answer["components"])) == [17, 1]


def test_the_electoral_college():
    result = decompose(COLLEGE)
    assert result.verified and list(map(len, result.partition)) == [51]
    assert result.components is None
    assert suggest(COLLEGE).delta is None
    with_dummy = decompose(COLLEGE.replace("]", ", 0]"))
    assert with_dummy.verified and with_dummy.inessential == ("52",)
    assert with_dummy.formulas[0].startswith("270 of (1 weight 54, 2 weight 33, ")
    assert verify(
        COLLEGE.replace("]", ", 0]"), [], with_dummy.partition, formulas=with_dummy.formulas
    )


def test_a_circuit_whose_formula_would_be_exponential():
    text = "\n".join(f"h{i} = (h{i + 1} | a{i}) & (h{i + 1} | b{i})" for i in range(60))
    result = decompose("top = k & h0\n" + text)
    assert result.verified and list(map(len, result.partition)) == [121, 1]
    assert len(result.formulas[0]) < 2 * len(text)
    assert function_of(result.formulas[0]) == as_sets(result.components[0])
    short = factor(text)
    assert (short.literals, short.read_once, short.verified) == (121, True, True)


def test_a_chain_deeper_than_any_stack():
    text = "\n".join(f"g{i} = x{i % 7} {'&|'[i % 2]} g{i + 1}" for i in range(2100))
    result = decompose(text)
    assert result.verified and result.inessential == ("g2100",)
    assert verify(text, [], result.partition, formulas=result.formulas)
    (whole,) = decompose(text, read(text)[0]._formula.circuit.names).formulas
    assert function_of(whole) == function_of(text)


def test_factor_multiplies_out_only_the_pieces_that_fit():
    wide = f"11 of ({', '.join(f'v{i}' for i in range(22))})"
    (case,) = read(f"(a & x | a & y | b & x | b & y) & (u & w | u & z | {wide})", max_terms=100)
    result = factor(case)
    assert result.verified and result.literals == 4 + 3 + 22 and not result.read_once
    assert "11 of (" in result.formula


def test_a_claim_may_have_formulas(cli):
    def judged(formulas):
        claim = json.dumps({"partition": [["a", "b"], ["~k"]], "formulas": formulas}).encode()
        return cli("verify", "-e", "!k & (a | b)", "--claim", "-", stdin=claim)

    assert judged(["a | b", "~k"]).status == judged(["a | !a & b", "not k"]).status == 0
    assert judged(["a & b", "~k"]).status == judged(["a | b", "k"]).status == 1
    assert judged(["a | b"]).status == judged(["a | q", "~k"]).status == 1
    assert "formula 2: line 1, column 4" in judged(["a | b", "~k &"]).err


def test_a_constant_with_variables():
    result = decompose("a & !a & b")
    assert result.verified and result.formulas == ("false", "false")
    assert (result.partition, result.components) == ((("a",), ("b",)), ((), ()))
    assert decompose("a & false").components == ((),)
    assert decompose("a | !a").formulas == ("true",)


def test_a_nested_case_still_acts_as_its_terms():
    (case,) = read("x & (a | b)")
    assert case == Case((("a", "x"), ("b", "x"))) and hash(case) == hash(Case(case.terms))
    assert decompose(replace(case, terms=[["p"], ["q"]])).partition == (("p", "q"),)
    assert as_sets(replace(case, delta=("x",)).terms) == sets("ax bx")
    result = pickle.loads(
        pickle.dumps(decompose(pickle.loads(pickle.dumps(case)), engine="circuit"))
    )
    assert result.components == ((("a",), ("b",)), (("x",),))


@given(random.circuits(negations=True))
def test_a_formula_is_accepted_just_when_it_is_unate(gates):
    names, points = random.variables(gates), random.true_points(gates)
    lowering = {x for x in names if any(X | {x} not in points for X in points)}
    raising = {x for x in names if any(X - {x} not in points for X in points)}
    if lowering & raising:
        with pytest.raises(InputError, match="not unate") as refusal:
            read(text_of(gates))
        x = str(refusal.value).split("'")[1]
        up, down = (
            set(part.split("}")[0].split(", ")) for part in str(refusal.value).split("{")[1:]
        )
        assert [random.value(gates, X) for X in (up, up | {x}, down, down | {x})] == [0, 1, 1, 0]
    elif points:
        terms = read(text_of(gates))[0].terms
        assert {"~" + x for x in lowering} | raising <= brute.variables(terms)
        for X in brute.subsets(names):
            assert brute.value(terms, X | {"~" + x for x in names - X}) == (X in points)
        assert decompose(text_of(gates), engine="circuit").verified
