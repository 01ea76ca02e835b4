"""`factor`, `explain`, and results as mathematics."""

import json
import re

import pytest
import sympy
from hypothesis import given

import brute_force as brute
from deltadnf import InputError, VerificationError, decompose, explain, factor, read, suggest
from deltadnf.corpus.generation import origins, specimens_of
from deltadnf.formats.options import Options
from deltadnf.formats.python_values import cases_of
from deltadnf.research.factor import factoring, multilevel
from deltadnf.research.factor.expression import combined
from paper_examples import FORMULA_2, INTRODUCTION
from places import ROOT
from random_circuits import monotone_circuits, text_of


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


def literals_in(text):
    return len(re.findall(r"\b(?:[a-f]|G\d+|[a-z]\d+)\b(?! =)", text))


@given(monotone_circuits())
def test_no_circuit_comes_out_longer(gates):
    text = "\n".join(text_of(gates).split("\n")[1:])
    result = factor(text, select=f"G{len(gates) - 1}")
    assert result.verified and result.literals <= literals_in(text)


NAMES = ", ".join(f"x{i}" for i in range(22))


@pytest.mark.parametrize(
    ("text", "literals"),
    [
        (f"11 of ({NAMES})", 22),
        (f"11 of ({NAMES}) | x1 & x2 & y", 25),
        (f"k & 11 of ({NAMES})", 23),
        ("2 of (a, b, c)", 3),
        ("t = g & (a | b) | a & b & c | g & c\ng = 2 of (p, q, r, s, u, v)", 14),
    ],
)
def test_a_threshold_is_not_multiplied_out(text, literals):
    assert factor(text).literals <= literals


def test_a_read_once_function_comes_out_so_however_deep_it_is():
    text = "(p & r | p & q) & " + " & ".join(f"(a{i} | b{i})" for i in range(12))
    for i in range(40):
        text = f"({text}) {'|&'[i % 2]} x{i}"
    assert factor(text).read_once


def test_a_long_chain_is_divided_in_one_round_and_not_searched(monkeypatch):
    divided, divider = [], multilevel.Divider
    monkeypatch.setattr(
        multilevel, "Divider", lambda cover: divided.append(cover) or divider(cover)
    )
    result = factor([[f"v{i:03}", f"v{i + 1:03}"] for i in range(400)])
    assert (result.literals, result.verified, len(divided)) == (600, True, 1)


def sign_joined(sign, stem, count):
    return f" {sign} ".join(f"{stem}{i}" for i in range(count))


@pytest.mark.parametrize(
    "text",
    [
        "t = ~G1 & a & b | ~G1 & c & d | ~G1 & e & f | a & c | c & e | b & f\n"
        f"G1 = {sign_joined('&', 'n', 10)}",
        "t = G1 & a & G3 | G1 & b & ~G2 | ~G2 & c & G3 | G3 & d & e\n"
        f"G1 = ({sign_joined('|', 'p', 13)}) & (z1 | true)\n"
        f"G2 = {sign_joined('&', 'n', 13)}\nG3 = {sign_joined('|', 's', 12)}",
    ],
)
def test_a_negated_gate_is_not_repeated(cli, text):
    ran = cli("factor", "-e", text, "--to", "formula")
    assert ran.status == 0 and "~~" not in ran.out + factor(text).formula
    assert factor(ran.out).literals <= factor(text).literals <= literals_in(text)
    assert literals_in(ran.out.replace("part", "G")) <= literals_in(text)


def test_a_threshold_that_is_read_once_comes_out_so():
    assert factor("3 of (a weight 2, b, c)").formula == "a & (b | c)"


LONG = "(" + " or ".join(f"g{i}" for i in range(30)) + ")"
TWICE = f"(a and {LONG} or b) and (c and {LONG} or d)"
MODEL = json.dumps(
    {
        "reactions": [
            {"id": "r1", "gene_reaction_rule": "(a and x) or (a and y) or (a and x and z)"},
            {"id": "none", "gene_reaction_rule": ""},
            {"id": "r2", "gene_reaction_rule": TWICE},
        ]
    }
)


@pytest.mark.parametrize("to", ["csv", "formula", "dnf", "json"])
def test_a_factored_table_is_equivalent_to_its_model(cli, to):
    ran = cli("factor", "-e", MODEL, "--to", to)
    assert ran.status == 0 and "r1: dropped, since they never matter: {z}" in ran.err
    assert cli("equivalent", "-e", MODEL, "-e", ran.out).status == 0


def test_a_factored_table_has_every_row_and_the_words_of_the_model(cli):
    header, first, none, second = cli("factor", "-e", MODEL, "--to", "csv").out.splitlines()
    assert [header, first, none] == ["id,rule", "r1,a and (x or y)", "none,"]
    assert second == f"r2,{factor(TWICE).formula}" and literals_in(second[3:]) <= 37


def test_a_factored_tree_keeps_its_probabilities(cli):
    ran = cli("factor", ROOT / "examples/pumps.xml", "--to", "mef")
    assert ran.status == 0 and ran.out.count("<float") == 4


def test_what_is_not_written(cli):
    ran = cli("factor", "-e", "r1\ta or a and b\nr2\ta or or b", "--to", "csv")
    assert (ran.status, ran.out) == (2, "id,rule\nr1,a\n") and "left out" in ran.err
    ran = cli("factor", "-e", "a & b | a & c", "--to", "formula", "--time-limit", 0)
    assert (ran.status, ran.out) == (3, "")
    for flag in ("--json", "--no-verify"):
        assert cli("factor", "-e", "a", "--to", "formula", flag).status == 2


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


def test_the_limit_on_gates_is_not_for_sympy_where_no_keyword_could_raise_it():
    a, b, c, d = sympy.symbols("a b c d")
    (case,) = cases_of((a | b) & (c | d), Options(max_gates=1))
    assert decompose(case).partition == (("a", "b"), ("c", "d"))


def test_to_and_from_sympy():
    a, b, k, p = sympy.symbols("a b k p")
    assert decompose(p | a & b, ["p"]).to_sympy() == (p | a) & (p | b)
    assert factor(~k & a | ~(k | ~b)).to_sympy() == ~k & (a | b)
    assert decompose(sympy.true).to_sympy() is sympy.true
    for bad, message in ((a ^ b, "Xor"), (a & b | ~a & k, "both ways")):
        with pytest.raises(InputError, match=message):
            decompose(bad)
