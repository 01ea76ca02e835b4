"""`factor`, `explain`, and results as mathematics."""

import re

import pytest
import sympy
from hypothesis import given

import brute_force as brute
from deltadnf import InputError, VerificationError, decompose, explain, factor, read, suggest
from deltadnf.corpus.generation import origins, specimens_of
from deltadnf.research.factor import factoring
from deltadnf.research.factor.expression import combined
from paper_examples import FORMULA_2, INTRODUCTION


def test_the_papers_examples():
    first, second = factor(INTRODUCTION.terms), factor(FORMULA_2.terms)
    assert (first.literals, first.read_once) == (13, True)
    assert (second.formula, second.read_once) == ("(a & d | b & e) & (d & x | e & y)", False)


def test_read_once_functions_come_out_read_once():
    for origin in origins("read-once", {"variables": 14}, 0, 60):
        (specimen,) = specimens_of(origin)
        result = factor(specimen.terms)
        assert (result.literals, result.read_once, result.verified) == (14, True, True)


@given(brute.cases())
def test_the_formula_reads_back_as_the_function_and_is_no_longer(case):
    least, result = brute.minimal(case[0]), factor(case[0])
    assert brute.minimal(read(result.formula)[0].terms) == least
    assert result.literals == len(re.findall(r"\b[a-f]\b", result.formula)) <= sum(map(len, least))
    assert set(result.inessential) == brute.variables(case[0]) - brute.variables(least)
    # Gurvich: read-once just when each prime clause meets each minimal term in one variable.
    assert result.read_once == all(
        len(c & t) == 1 for c in brute.prime_clauses(least) for t in least
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(a and x) or (a and y) or z", "(a and (x or y)) or z"),
        ("a AND x OR a AND y", "a AND (x OR y)"),
        ("a·x + a·y", "a · (x + y)"),
        ("a x ∨ a y", "a (x ∨ y)"),
        ("a&&x || a&&y", "a && (x || y)"),
        ("a | true", "true"),
    ],
)
def test_the_inputs_operators_are_kept(text, expected):
    assert factor(text).formula == expected


def test_an_input_that_is_shorter_is_kept_without_its_idle_variables():
    assert factor("(a | b | a & q) & (x | y)").formula == "(a | b) & (x | y)"


def test_a_wrong_factoring_is_caught(monkeypatch):
    monkeypatch.setattr(factoring, "factored_list", lambda _: combined("and", "ab"))
    with pytest.raises(VerificationError, match="not equivalent"):
        factor("a | b")


def test_dropped_genes_are_reported_and_the_output_reads_back(cli):
    out = cli("factor", "-e", "(g1 and g2) or (g1 and g2 and g3)").out
    assert "never matter: {g3}" in out and read(out)[0].terms == (("g1", "g2"),)


def test_explain_shows_the_papers_steps():
    text = str(explain(FORMULA_2.terms, ["d", "e"]))
    for step in (
        "ΔDecompose     9  ΔAtoms = {{d}, {d, e}, {e}}",
        "φ⟨L⟩ = a x ∨ a y ∨ b x ∨ b y",
        "FindPartition 21      F = a x + a y + b x + b y; G = F[a=0] · ∂F/∂a = b x² + b y²",
        "∂G/∂x = 0",
        "AlignPartitions({{{a, b}, {x, y}}, {{a}, {x}}, {{b}, {y}}}) = {{a, b}, {x, y}}",
    ):
        assert step in text


@given(brute.cases())
def test_explain_is_a_run_of_the_reference(case):
    result = explain(*case)
    assert result.decomposition == decompose(*case, engine="reference")
    assert result.steps[-1].line in (5, 20, 23)
    latex = result._repr_latex_()
    assert latex.isascii() and latex.count("{") == latex.count("}")


def test_long_sums_are_cut_short_unless_all_is_asked_for():
    assert "(24 in all)" in str(explain(INTRODUCTION.terms))
    assert "in all" not in str(explain(INTRODUCTION.terms, full=True))
    with pytest.raises(InputError, match="full=True"):
        explain([[f"x{i}"] for i in range(6000)])


def test_mathematics_for_notebooks():
    assert decompose("x & d1 | x & a_b")._repr_latex_() == r"$(\mathrm{a\_b} \vee d_{1}) \, x$"
    assert factor("a | b")._repr_latex_() == suggest("a | b")._repr_latex_() == r"$a \vee b$"


def test_to_and_from_sympy():
    a, b, k, p = sympy.symbols("a b k p")
    assert decompose(p | a & b, ["p"]).to_sympy() == (p | a) & (p | b)
    assert factor(~k & a | ~(k | ~b)).to_sympy() == ~k & (a | b)
    assert decompose(sympy.true).to_sympy() is sympy.true
    for bad, message in ((a ^ b, "Xor"), (a & b | ~a & k, "both ways")):
        with pytest.raises(InputError, match=message):
            decompose(bad)
