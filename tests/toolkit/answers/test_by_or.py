"""Splits by OR, against their definition: φ is the disjunction of its parts within each block."""

import json
import tracemalloc
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets
from deltadnf import (
    InputError,
    NotEquivalent,
    NotFinest,
    VerificationError,
    check_certificate,
    decompose,
    equivalent,
    graph,
    read,
    suggest,
    verify,
)
from deltadnf.formula.circuit import Gate
from deltadnf.formula.plain_sums import is_plain_sum
from random_circuits import circuit_cases, terms_of, text_of

ENGINES = ["auto", "reference", "fast", "circuit"]
SUM = "a & b | c & (d | e)"


def part(terms, names):
    """φ with all other variables false."""
    return brute.minimal(term for term in terms if set(term) <= set(names))


def finest(terms, delta):
    names = brute.variables(terms)

    def splits(partition):
        parts = [t for block in partition or [()] for t in part(terms, {*block, *delta})]
        return brute.table(parts, names) == brute.table(terms, names)

    return max(filter(splits, brute.partitions(names - set(delta))), key=len)


def check(result, terms, delta):
    assert result.verified and result.by == result.to_json()["by"] == "or"
    assert as_sets(result.partition) == finest(terms, delta)
    assert set(result.inessential) == brute.variables(terms) - brute.variables(brute.minimal(terms))
    if result.decomposable:
        expected = [part(terms, {*block, *delta}) for block in result.partition]
        assert list(map(as_sets, result.components)) == expected
        assert [brute.minimal(read(text)[0].terms) for text in result.formulas] == expected
    assert verify(terms, delta, result.partition, result.components, by="or")


@pytest.mark.parametrize("engine", ENGINES)
def test_every_list_over_two_names(engine):
    for terms, delta in brute.all_cases("ab"):
        check(decompose(terms, delta, engine, by="or"), terms, delta)


@pytest.mark.parametrize("engine", ENGINES)
@given(case=brute.cases())
def test_lists(engine, case):
    result = decompose(*case, engine, by="or")
    check(result, *case)
    assert "formulas" not in result.to_json()


@pytest.mark.parametrize("engine", ENGINES)
@given(case=circuit_cases())
def test_circuits(engine, case):
    gates, delta = case
    check(decompose(text_of(gates), delta, engine, by="or"), terms_of(gates), delta)


@given(brute.term_sets() | circuit_cases().map(lambda case: case[0]))
def test_the_graph_and_a_smallest_delta(given):
    is_list = isinstance(given, frozenset)
    source, terms = (given, given) if is_list else (text_of(given), terms_of(given))
    edges = {pair for term in brute.minimal(terms) for pair in combinations(sorted(term), 2)}
    drawn, found = graph(source, by="or"), suggest(source, by="or")
    assert drawn.verified and set(drawn.edges) == edges
    splitting = (d for d in brute.subsets(brute.variables(terms)) if len(finest(terms, d)) > 1)
    smallest = next(splitting, None)
    assert found.verified and (found.delta is None) == (smallest is None)
    assert len(found.delta or ()) == len(smallest or ())
    assert drawn.to_json()["by"] == found.to_json()["by"] == found.by == "or"


@pytest.mark.parametrize("text", ["k | p & (a | b)", "k | p & a | p & b"])
def test_a_largest_block(text):
    assert suggest(text, by="or", largest_block=True).delta == ("p",)


@given(brute.cases(), st.data())
def test_a_wrong_claim_has_a_witness_about_the_formula_itself(case, data):
    terms, delta = case
    claim = data.draw(st.sampled_from(brute.partitions(brute.variables(terms) - delta)))
    verdict = verify(terms, delta, claim, by="or")
    assert verdict.ok == (claim == finest(terms, delta))
    if isinstance(verdict, NotEquivalent):
        true = verdict.true_variables
        claimed = any(brute.value(part(terms, {*block, *delta}), true) for block in claim)
        assert brute.value(terms, true) == verdict.formula_value != claimed
    elif not verdict.ok:
        assert isinstance(verdict, NotFinest) and as_sets(verdict.finer) == finest(terms, delta)


def test_wrong_components_are_refuted():
    blocks = [["a", "b"], ["c", "d", "e"]]
    assert verify(SUM, [], blocks, formulas=["a & b", "c & d | c & e"], by="or")
    lacking = verify(SUM, [], blocks, formulas=["a & b", "c & d"], by="or")
    assert lacking.formula_value and {"c", "e"} <= set(lacking.true_variables)
    assert not verify(SUM, [], blocks, [[["a"]], [["c", "d"], ["c", "e"]]], by="or")
    assert not verify(SUM, [], blocks)


def test_the_gate_does_not_share_the_dual_of_the_engines(monkeypatch):
    monkeypatch.setattr(Gate, "dual", lambda gate: gate)
    with pytest.raises(VerificationError):
        decompose(SUM, engine="circuit", by="or")


def test_the_result_is_a_disjunction():
    result = decompose(SUM, by="or")
    assert equivalent(result.to_sympy(), SUM) and result != decompose(SUM)
    assert r"\vee" in decompose("a | b", by="or")._repr_latex_()


@pytest.mark.parametrize(
    "text", ["a & b | c & d | c & e", SUM, "x | 2 of (a, b, c)", "[3; 3, 2, 1, 1]", "a | !b & c"]
)
def test_the_certificate_says_that_it_is_by_or(cli, text):
    ran = cli("decompose", "-e", text, "--by", "or", "--certificate", "c.json", "--json")
    stored = json.loads(Path("c.json").read_text())
    assert (ran.status, ran.err) == (0, "")
    assert (stored["version"], stored["partition"]) == (2, ran.json["partition"])
    assert check_certificate.main(["c.json"]) == 0
    assert stored["by"] == "or" and equivalent(Path("c.json"), text)


def test_an_answer_is_a_claim_and_says_what_it_is_by(cli):
    Path("a.json").write_text(cli("decompose", "-e", SUM, "--by", "or", "--json").out)
    asking = ["verify", "-e", SUM, "--claim", "a.json"]
    ran = cli(*asking, "--by", "or", "--json", "--certificate", "c.json", "--proof", "proof")
    assert (ran.status, ran.json["by"], ran.json["notes"]) == (0, "or", [])
    assert ran.err.count("is about the dual") == 1 and check_certificate.main(["c.json"]) == 0
    ran = cli(*asking)
    assert ran.status == 0 and "Judging by OR" in ran.out and "the claim chose" in ran.err
    assert cli(*asking, "--strict").status == cli(*asking, "--by", "and").status == 2


def test_a_claim_may_still_name_its_author(cli):
    claim = b'{"by": "my-tool", "partition": [["a"], ["b"]]}'
    ran = cli("verify", "-e", "a & b", "--claim", "-", "--json", stdin=claim)
    assert (ran.status, ran.json["by"]) == (0, "and")


def test_the_components_are_written(cli):
    assert cli("decompose", "-e", SUM, "--by", "or", "--write", "out").status == 0
    texts = [path.read_text() for path in sorted(Path("out").iterdir())]
    assert texts == ["a & b\n", "c & (d | e)\n"]


def test_what_cannot_be_asked():
    with pytest.raises(InputError, match="not by 'xor'"):
        decompose("a", by="xor")
    with pytest.raises(InputError, match="polynomial"):
        decompose("a*b + c", polynomial=True, by="or")


@pytest.mark.parametrize(
    ("command", "text", "is_hinted"),
    [
        ("decompose", SUM, True),
        ("decompose", "a & b | c & d | a & b & c & z", False),  # as written, all is linked
        ("decompose", "a & b | c | c & z", True),  # only a variable that never matters splits off
        ("decompose", "(a | b) & (a | c)", True),
        ("decompose", "a & b | b & c | a & c", False),
        ("decompose", "x & a | x & b", False),
        ("decompose", "a | a & z", False),
        ("decompose --by or", "a & b | a & c", False),
        ("decompose --delta p", "p & a & b | p & c & d", True),
        ("decompose --polynomial", "a*b + c", False),
        ("suggest", SUM, True),
        ("suggest", "a | b", True),
        ("suggest", "(p | a) & (q | b) & (p | q)", False),
    ],
)
def test_a_plain_sum_gets_a_hint(cli, command, text, is_hinted):
    assert cli(*command.split(), "-e", text).out.count("--by or") == is_hinted


def test_the_hint_keeps_no_set_of_variables_for_each_gate():
    gates = "".join(f"g{i} = g{i - 1} | x{i}\n" for i in range(1, 3000))
    top = " | ".join(f"g{i} & z{i}" for i in range(3000))
    (case,) = read(f"top = {top}\ng0 = x0 | y\n{gates}")
    tracemalloc.start()
    try:
        assert not is_plain_sum(case._formula, set())
        assert tracemalloc.get_traced_memory()[1] < 20 << 20
    finally:
        tracemalloc.stop()


@given(circuit_cases())
def test_a_hint_is_true(case):
    gates, delta = case
    text = "\n".join(text_of(gates).split("\n")[1:])
    (formula,) = read(text, select=f"G{len(gates) - 1}")
    delta &= formula._formula.variables()
    if is_plain_sum(formula._formula, delta):
        assert decompose(formula, delta, by="or").decomposable


def test_variables_that_never_matter_share_the_last_line():
    lines = str(decompose("x & a | x & b | x & a & e1 & e2")).splitlines()[2:-1]
    assert lines == [
        "Splits into 4 components, of which 2 matter, with Δ = ∅:",
        *["  block {a, b}", "    a | b", "  block {x}", "    x"],
        "Inessential, since they never matter: {e1, e2}",
    ]
    assert "\n    p\n" in str(decompose("p | p & a & b", ["p"]))
