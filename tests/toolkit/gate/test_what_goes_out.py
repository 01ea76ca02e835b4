"""Every form in which an answer goes out passes the gate, and is right for awkward input."""

import ast
import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute_force as brute
import deltadnf
import random_circuits as random
from deltadnf import VerificationError, convert, decompose, equivalent, factor, suggest, verify
from deltadnf.answers import conversion
from deltadnf.formula import circuit, nested, term_list
from deltadnf.gate import comparison, factorization
from deltadnf.gate.checking import Checking
from deltadnf.gate.question import Question
from deltadnf.research.factor import factoring
from deltadnf.research.suggest import suggestion
from deltadnf_oracle import Undecided
from places import ROOT

AWKWARD = ["x", "~x", "~~x", "~y", "~", "a b", "a | b", "or", "2", "of", "top", "g1", "(", "%", "é"]


def undecided(*_, **__):
    return Undecided("no answer")


def test_only_the_gate_gives_a_result_a_verdict():
    setters = {
        str(path.relative_to(ROOT / "toolkit/deltadnf"))
        for path in (ROOT / "toolkit").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.keyword) and node.arg == "verdict" and path.parent.name != "gate"
    }
    # One takes a verdict back when no certificate is found in time, and one passes a verdict on.
    assert setters == {"cli/decompose.py", "results/explanation.py"}


@pytest.mark.parametrize(
    ("module", "printer", "text"),
    [(term_list, "sum_as_text", "a & x | b & x"), (nested, "as_text", "x & (a | b)")],
)
@pytest.mark.parametrize("wrong", ["a & b", "a | b | a & x", "a |"])
def test_a_misprinted_component_is_withheld(cli, monkeypatch, module, printer, text, wrong):
    real = getattr(module, printer)
    monkeypatch.setattr(module, printer, lambda *a: real(*a).replace("a | b", wrong))
    for command in ("decompose", "suggest", "explain"):
        ran = cli(command, "-e", text)
        assert ran.status == 1 and "Verified" not in ran.out and "a bug in deltadnf" in ran.err
    assert wrong in cli("decompose", "-e", text, "--no-verify").out


@pytest.mark.parametrize("wrong", ["a & b", "a | b | a & b & q", "a |"])
def test_a_misprinted_factoring_is_withheld(monkeypatch, wrong):
    monkeypatch.setattr(factoring, "as_text", lambda *_: wrong)
    with pytest.raises(VerificationError):
        factor("a | b | a & q")


@pytest.mark.parametrize("wrong", ["x", "x +", "x + 1 + x + x"])
def test_a_misprinted_factor_of_a_polynomial_is_withheld(cli, monkeypatch, wrong):
    monkeypatch.setattr(factorization, "as_sum", lambda _: wrong)
    for flags in ([], ["--json"]):
        ran = cli("decompose", "--polynomial", "-e", "x + 1", *flags)
        assert ran.status == 1 and "erified" not in ran.out


def test_a_text_that_the_oracle_leaves_undecided_is_withheld(monkeypatch):
    result = decompose("x & (a | b & (c | d))")
    monkeypatch.setattr("deltadnf_oracle.verify_equivalence", undecided)
    with pytest.raises(VerificationError, match="leaves the text undecided"):
        str(result)


def test_a_delta_is_not_called_smallest_if_the_oracle_leaves_that_undecided(monkeypatch):
    monkeypatch.setattr("deltadnf_oracle.verify_no_smaller_delta", undecided)
    with pytest.raises(VerificationError, match="no smaller Δ will do undecided"):
        suggest("p | a & x | a & y | b & x | b & y")


def test_the_dual_does_not_pass_for_a_factored_formula():
    with pytest.raises(VerificationError, match="by OR"):
        factoring.factoring(Question.of("a & b", by="or"), "a | b", Checking())


def test_equivalent_compares_the_formulas_as_parsed(monkeypatch):
    monkeypatch.setattr(circuit.sum_of_products, "__code__", (lambda terms: None).__code__)
    assert equivalent("a | b | c & d", "a | b | c & e").outcome == "different"
    assert equivalent("a | ~b & c", "a | b & c").assignment is not None


def test_the_largest_block_is_not_taken_from_the_engine(monkeypatch):
    real = suggestion.by_search

    def with_one_block(question, **more):
        found = real(question, **more)
        return found if more else replace(found, partition=(question.formula.names,))

    monkeypatch.setattr(suggestion, "by_search", with_one_block)
    with pytest.raises(VerificationError):
        suggest("k & (p | a & b)", largest_block=True)


def test_a_name_beside_its_negation_is_quoted(cli):
    case = '{"terms": [["x", "~x"]]}'
    answer = decompose(case)
    assert answer.formulas == ("x", '"~x"')
    assert deltadnf.read(" & ".join(answer.formulas))[0].terms == (("x", "~x"),)
    assert verify(case, [], answer.partition, formulas=answer.formulas)
    assert str(answer.to_sympy()) == "x & ~x" and len(answer.to_sympy().free_symbols) == 2
    assert cli("decompose", "-e", case, "--write", "parts").status == 0
    assert Path("parts/component-2.txt").read_text() == '"~x"\n'


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=60)
@given(brute.cases(), st.permutations(AWKWARD), st.booleans())
def test_the_text_of_any_answer_verifies_whatever_the_names(case, names, as_circuit):
    new = dict(zip("abcdef", names, strict=False))
    terms, delta = [[new[x] for x in term] for term in case[0]], [new[x] for x in case[1]]
    source = deltadnf.Case(nested.Nested(circuit.sum_of_products(terms))) if as_circuit else terms
    answer = decompose(source, delta)
    assert verify(source, delta, answer.partition, formulas=answer.formulas)
    assert factor(source).verified


@pytest.mark.parametrize("engine", ["reference", "fast", "circuit"])
def test_terms_are_listed_in_the_canonical_order(cli, engine):
    ran = cli("decompose", "-e", "b & (b | a)", "--delta", "a", "--engine", engine, "--json")
    assert ran.json["components"] == [[["a", "b"], ["b"]]]
    assert decompose("b & (b | a)", ["a"], engine).components == ((("a", "b"), ("b",)),)


def test_a_threshold_that_nothing_reaches_can_be_written():
    assert convert("a | ~(0 of (b, c))", "formula") == "a | false & ~b & ~c\n"


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=60)
@given(random.circuits(negations=True))
def test_any_unate_circuit_can_be_written(gates):
    text = random.text_of(gates).replace("= True", "= 0 of (a)").replace("= False", "= ~(0 of (a))")
    try:
        (case,) = deltadnf.read(text)
    except deltadnf.InputError as refusal:
        assert "not unate" in str(refusal)
    else:
        assert equivalent(convert(case, "formula"), case)


@pytest.mark.parametrize(
    "arguments",
    [
        ["decompose", "--time-limit", 0],
        ["decompose", "--delta", "q"],
        ["decompose", "--deadline", 0],
        ["verify", "--claim", "-"],
    ],
)
def test_a_run_that_writes_no_certificate_says_that_an_older_one_is_there(cli, arguments):
    flags, wrong = ["-e", "a & b", "--certificate", "c.json"], b'[["a", "b"]]'
    assert "older" not in cli(*arguments, *flags, stdin=wrong).err
    assert cli("decompose", *flags).err == cli("decompose", *flags).err == ""
    ran = cli(*arguments, *flags, stdin=wrong)
    assert ran.status and "did not write c.json; the file there is an older one" in ran.err
    assert json.loads(Path("c.json").read_text())["partition"] == [["a"], ["b"]]


def test_so_does_one_that_writes_no_proof(cli):
    flags = ["verify", "-e", "a & b", "--claim", "-", "--proof", "p"]
    assert cli(*flags, stdin=b'[["a"], ["b"]]').err == ""
    assert "did not write p/query.cnf" in cli(*flags, stdin=b'[["a", "b"]]').err


@pytest.mark.parametrize(
    ("source", "writer", "asked", "written"),
    [
        ("a & b | c & d", "ways_to_write", "csv", "terms"),
        ("a & b | c & d", "ways_to_write", "dimacs", "json"),
        ("a & b | c & d", "ways_to_write", "dnf", "dimacs"),
        ("id,rule\nr1,a and b\nr2,a or c\n", "ways_to_write_rows", "csv", "dnf"),
        ("id,rule\nr1,a and b\nr2,a or c\n", "ways_to_write_rows", "json", "csv"),
    ],
)
def test_the_right_function_in_another_format_is_withheld(
    monkeypatch, source, writer, asked, written
):
    real = getattr(conversion, writer)
    monkeypatch.setattr(conversion, writer, lambda what, _, *more: real(what, written, *more))
    with pytest.raises(VerificationError):
        convert(source, asked)


def test_tables_are_equivalent_only_if_every_row_is(monkeypatch):
    monkeypatch.setattr(comparison, "DIFFERENCES", ())
    assert not equivalent("id,rule\nr1,a and b\nr2,a or c\n", "id,rule\nr1,a and b\n")


@pytest.mark.parametrize("command", ["decompose", "equivalent"])
def test_a_stray_stop_iteration_is_not_taken_for_the_last_row(cli, monkeypatch, command):
    def stray(*_arguments, **_keywords):
        raise StopIteration

    monkeypatch.setattr("deltadnf_oracle.verify", stray)
    monkeypatch.setattr("deltadnf_oracle.verify_equivalence", stray)
    table = ["-e", "r1\ta and b\nr2\tc or d"]
    with pytest.raises((StopIteration, RuntimeError)):
        cli(command, *table, *table[: 2 * (command == "equivalent")])
