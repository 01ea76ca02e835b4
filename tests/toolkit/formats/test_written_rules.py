"""A rule that we write means the same to cobrapy, which is asked here, or else a note says so."""

import csv
import io
import json
import random
import warnings
from itertools import combinations
from pathlib import Path

import pytest
from cobra.core.gene import GPR

import deltadnf
from deltadnf.formats.models.written_rules import binds_otherwise
from deltadnf.formula.notation import Style

USUAL = ["a", "b0001", "10005.1", "YCL005W-A", "in", "None", "a'", "HGNC:5", "a/b", "é", "1", "0"]
AWKWARD = ["x(1)", "a b", "a[c]", "a<b", "a@b", "50%", "nor", "true", "µ", "x²", "٣", 'a"b', "a,b"]


def table_of(*rules):
    text = io.StringIO()
    csv.writer(text).writerows([("id", "rule"), *((f"r{i}", x) for i, x in enumerate(rules, 1))])
    return text.getvalue()


def rules_in(table, separator=","):
    return [rule for _, rule in csv.reader(io.StringIO(table), delimiter=separator)][1:]


def subsets(genes):
    return [set(some) for n in range(len(genes) + 1) for some in combinations(sorted(genes), n)]


def cobrapy_agrees(rule, terms):
    genes = set().union(*terms)
    with warnings.catch_warnings(action="ignore"):
        try:
            read = GPR.from_string(rule)
            return read.genes <= genes and all(
                read.eval(genes - on) == any(on.issuperset(term) for term in terms)
                for on in subsets(genes)
            )
        except TypeError:
            return False


def random_rule(rng, genes, ands, ors, depth):
    """A text with every bracket, and its terms."""
    if depth == 0 or (depth < 3 and rng.random() < 0.3):
        gene = rng.choice(genes)
        return json.dumps(gene), [{gene}]
    (one, first), (other, second) = (random_rule(rng, genes, ands, ors, depth - 1) for _ in "12")
    if rng.random() < 0.5:
        return f"({one} {rng.choice(ors)} {other})", first + second
    return f"({one} {rng.choice(ands)} {other})", [s | t for s in first for t in second]


@pytest.mark.parametrize("seed", range(60))
def test_a_note_is_given_just_when_cobrapy_reads_something_else(cli, seed):
    rng = random.Random(seed)
    genes = rng.sample(USUAL, 4) + rng.sample(AWKWARD, seed % 2)
    ands = ["and", "and", "AND", "&"] + ["&&", "*", "And"] * (seed % 5 == 0)
    ors = ["or", "OR", "|", "|"] + ["||", "+", "∨"] * (seed % 5 == 0)
    rule, terms = random_rule(rng, genes, ands, ors, 3)
    for command, to in (("factor", "csv"), ("convert", "csv"), ("convert", "dnf")):
        ran = cli(command, "-e", table_of(rule), "--to", to)
        (written,) = rules_in(ran.out, "," if to == "csv" else "\t")
        has_note = "cobrapy" in ran.err
        if cobrapy_agrees(written, terms):  # a misread gene may be one that never matters
            assert not has_note or not set(GPR.from_string(written).genes) >= set(genes[4:])
        else:
            assert has_note
        model = json.dumps({"reactions": [{"id": "r1", "gene_reaction_rule": written}]})
        with warnings.catch_warnings(action="ignore"):
            assert deltadnf.equivalent(model, table_of(rule))


@pytest.mark.parametrize("gene", USUAL + AWKWARD)
def test_each_gene_is_read_by_cobrapy_or_noted(cli, gene):
    ran = cli("convert", "-e", table_of(f"{json.dumps(gene)} and g2"), "--to", "csv")
    assert cobrapy_agrees(rules_in(ran.out)[0], [{gene, "g2"}]) == (gene in USUAL)
    assert ("cobrapy" in ran.err) == (gene in AWKWARD)


@pytest.mark.parametrize(
    ("rule", "flags", "written"),
    [
        ("(a and b) | c", [], "(a and b) | c"),
        ("(a && b) | c", [], "(a && b) | c"),
        ("(a and b) | c / d", ["--or", "/"], "(a and b) | c | d"),
        ("(a + b) or c", ["--and", "+"], "(a and b) or c"),
        ("a and (b | c)", [], "a and (b | c)"),
        ("(a & b) or c", [], "(a & b) or c"),
        ("(a & b) | c", [], "a & b | c"),
        ("(a * b) + c", [], "a * b + c"),
        ("2 of (a and b, c, d) | (e and f)", [], "2 of (a and b, c, d) | (e and f)"),
    ],
)
def test_brackets_stand_where_a_grammar_needs_them(cli, rule, flags, written):
    assert rules_in(cli("convert", "-e", table_of(rule), "--to", "csv", *flags).out) == [written]


@pytest.mark.parametrize("rule", ["x and ((a and b) | c)", "(x and a and b) | (x and c)"])
def test_every_form_of_an_answer_has_them(cli, rule):
    assert deltadnf.factor(rule).formula.count("(a and b) | c") == 1
    assert deltadnf.decompose(rule).formulas == ("(a and b) | c", "x")
    assert "    (a and b) | c\n" in cli("decompose", "-e", rule, "--write", "parts").out
    assert Path("parts/component-1.txt").read_text() == "(a and b) | c\n"


@pytest.mark.parametrize(
    "arguments",
    [
        ["factor"],
        ["decompose"],
        ["convert", "--to", "dnf"],
        ["convert", "--to", "formula"],
        ["decompose", "--no-verify", "--write", "parts"],
    ],
)
@pytest.mark.parametrize("wrap", [str, table_of])
def test_the_gate_withholds_a_text_without_them(cli, monkeypatch, arguments, wrap):
    monkeypatch.setattr(Style, "brackets_products", False)
    ran = cli(*arguments, "-e", wrap("x and ((a and b) | c)"))
    assert ran.status == 1 and "a bug in deltadnf" in ran.err and not Path("parts").exists()


@pytest.mark.parametrize(
    ("text", "differs"),
    [
        ("a | b and c", True),
        ("x or (a ∧ b | c)", True),
        ("a and (x) | c", True),
        ("a & b | c or d", False),
        ('"a and b" | c', False),
        ("2 of (a and b, c | d, e)", False),
        ("t = a and g\ng = b | c", False),
    ],
)
def test_which_texts_bind_otherwise(text, differs):
    assert binds_otherwise(text) == differs


@pytest.mark.parametrize(
    ("rule", "says"),
    [
        ("2 of (a, b, c, d, e, f) and g", "has no thresholds, so it would not read '2 of' in r2"),
        ("a and not b", "has no negation"),
        ("a or true", "takes a constant for a gene"),
        ('a and "b c"', 'keeps quotes as part of a gene\'s name, so it would not read "b c" in r2'),
        ("a * b", "as operators"),
        ("a b | c", "needs an operator"),
    ],
)
@pytest.mark.parametrize("arguments", [["convert", "--to", "csv"], ["factor"]])
def test_what_cobrapy_cannot_say_gets_one_note(cli, rule, says, arguments):
    ran = cli(*arguments, "-e", table_of("p and q", rule, rule))
    assert ran.status == 0 and ran.err.count(says) == 1 and "and 1 more rule " in ran.err


def test_other_formulas_get_no_such_note(cli):
    for source in ("2 of (a, b, ~c)", "targets, factors\na, !b & c\nb, a | c\n"):
        ran = cli("convert", "-e", source, "--to", "formula")
        assert ran.status == 0 and "cobrapy" not in ran.err


def test_a_doubt_about_one_row_puts_no_quotes_round_the_genes(cli):
    ran = cli("convert", "-e", table_of("a and b", "A.C | A.D"), "--to", "csv")
    assert rules_in(ran.out) == ["a and b", "A.C | A.D"] and "raises a doubt" in ran.err
