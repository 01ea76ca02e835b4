"""`convert`: what is written means the same, judged here by truth tables, or is refused."""

import csv
import io
import itertools
import json
import warnings
from pkgutil import resolve_name

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import deltadnf
from deltadnf.formats.registry import TARGETS

RULES = "id\tGPR\nr1\tx and (a or b)\nr2\t\nr3\t(NA)\nr4\tnot p and (q or r)\n"


def quietly(function, *arguments, **keywords):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return function(*arguments, **keywords), [str(warning.message) for warning in caught]


def minimal(terms):
    sets = set(map(frozenset, terms))
    return {term for term in sets if not any(other < term for other in sets)}


@pytest.mark.parametrize("to", TARGETS)
@pytest.mark.parametrize(
    "text",
    ["x", "~x", "a & (a | b)", "!k & (a | b)", "~(a | b & c)",
     "4 of (a weight 3, b, c, d weight 0)", "not p and q",
     "2 of (a, a, b, c)", "t = g & (g | z); g = 2 of (p, q, r)", "1 & 2 | 1 & 3"],
)  # fmt: skip
def test_it_reads_back_with_its_variables_and_no_doubt(cli, text, to):
    ran = cli("convert", "-e", text, "--to", to)
    assert ran.status == 0 and "checked: " in ran.err
    (before,), (after,) = deltadnf.read(text), deltadnf.read(ran.out, strict=True)
    assert minimal(after.terms) == minimal(before.terms)
    assert set().union(*after.terms) == set().union(*before.terms)


def test_a_doubt_is_avoided_by_quotes_or_else_said(cli):
    assert cli("convert", "-e", '"A.C" | "A.D"', "--to", "dnf").out == '"A.C" | "A.D"\n'
    ran = cli("convert", "-e", '"A.C" | "A.D"', "--to", "terms")  # in a list, quotes settle nothing
    assert ran.out == "A.C\nA.D\n" and "reading it back raises a doubt" in ran.err


AWKWARD = ["a", "A", "1", "01", "0.5", "NA", "true", "or", "id", "Total", "a b", " a", "a,b", "a;b",
           'a"b', "a&b", "<x>", "=1+1", "-a", "@a", "~a", "~", "~~a", "# c", "#1", "//", "\x1b[2J",
           "a\tb", "a\nb", "\ud800", "é", "насос", "top", "FT", "a.b", "a.b.c", "p cnf 2 3", "'a'",
           "(a)", "a:", "\x0cnf"]  # fmt: skip


@settings(max_examples=60)
@given(st.lists(st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=3), min_size=1, max_size=3))
def test_any_name_is_kept_or_refused(terms):
    for to in TARGETS:
        try:
            text, notes = quietly(deltadnf.convert, deltadnf.Case(terms), to)
        except deltadnf.InputError as error:
            assert to in ("terms", "csv", "mef") and "cannot hold the name" in str(error)
            continue
        assert text.replace("\n", "").isprintable()
        if to == "csv":
            assert not any(x[0] in "=+-@" for row in csv.reader(io.StringIO(text)) for x in row)
        if to == "dimacs":
            assert "cnf" not in text
        if not any("only with" in note for note in notes):
            (back,), _ = quietly(deltadnf.read, text)
            assert minimal(back.terms) == minimal(terms)


@pytest.mark.parametrize(("constant", "to"), list(itertools.product(["true", "false"], TARGETS)))
def test_constants(cli, constant, to):
    ran = cli("convert", "-e", constant, "--to", to)
    if to in ("terms", "csv"):
        assert (ran.status, ran.out) == (2, "") and f"the constant {constant}" in ran.err
    else:
        assert list(map(list, deltadnf.read(ran.out)[0].terms)) == [[]] * (constant == "true")


def test_losses_are_said(cli):
    assert "lost or negated in writing: 'a'" in cli("convert", "-e", "a & false", "--to", "dnf").err
    ran = cli("convert", "-e", '{"id": "k", "terms": [["a"]], "delta": ["a"]}', "--to", "terms")
    assert ran.out == "a\n" and "Δ of the input is not kept" in ran.err and "'k' is not" in ran.err


def test_a_table_stays_a_table_in_its_own_style(cli):
    assert cli("convert", "--to", "dnf", stdin=RULES.encode()).out == (
        "id\trule\nr1\t(a and x) or (b and x)\nr2\t\nr3\t(NA)\nr4\t(q and not p) or (r and not p)\n"
    )
    assert cli("convert", "--to", "csv", stdin=RULES.encode()).out.startswith(
        "id,rule\nr1,x and (a or b)\nr2,\n"
    )
    ran = cli("convert", "--to", "json", stdin=RULES.encode())
    assert [line["id"] for line in ran.lines] == ["r1", "r3", "r4"] and "out: 'r2'" in ran.err
    for to in ("terms", "mef", "dimacs"):
        ran = cli("convert", "--to", to, stdin=RULES.encode())
        assert (ran.status, ran.out) == (2, "") and "holds one formula" in ran.err


def test_a_table_whose_header_looks_like_data_names_its_flags():
    rows = [deltadnf.Case([["0.5"]], id="id"), deltadnf.Case([["weight"]], id="a,b")]
    text, notes = quietly(deltadnf.convert, rows, "csv")
    assert text == 'id,rule\nid,0.5\n"a,b","""weight"""\n'
    assert "only with format='rules', id_column='id'" in notes[-1]


def test_no_cell_of_a_table_is_a_formula_to_a_spreadsheet(cli):
    def model(label):
        reactions = [{"id": "r0"}, {"id": label, "gene_reaction_rule": '"=cmd" or b'}]
        return json.dumps({"reactions": reactions, "genes": []}).encode()

    out = cli("convert", "--to", "csv", stdin=model("r1")).out
    assert list(csv.reader(io.StringIO(out)))[1:] == [["r0", ""], ["r1", '"=cmd" or b']]
    ran = cli("convert", "--to", "csv", stdin=model("=r1"))
    assert (ran.status, ran.out) == (2, "") and "spreadsheet" in ran.err


def test_a_bad_row_is_reported_and_left_out(cli):
    table = "r1\ta and b\nr2\ta or or b\nr3\t(a or b) and (c or d)\n"
    ran = cli("convert", "--to", "dnf", "--max-terms", 3, stdin=table.encode())
    assert (ran.status, ran.out) == (2, "id\trule\nr1\ta and b\n")
    assert ran.err.count("the row is left out") == 2
    with pytest.raises(deltadnf.InputError, match="r2: line 2"):
        deltadnf.convert(table, "dnf")


@pytest.mark.parametrize(
    ("to", "writer", "right", "wrong"),
    [
        ("dnf", "formula.write_formula", "|", "&"),
        ("formula", "formula.write_formula", "&", "|"),
        ("formula", "formula.write_formula", "b", "b | b & z"),
        ("terms", "tables.write_terms", "\n", " "),
        ("csv", "tables.write_terms", ",", "\n"),
        ("json", "json_cases.write_json", '"b", ', ""),
        ("mef", "mef.write_model", "or>", "and>"),
        ("dimacs", "dimacs.write_dimacs", "\n1 ", "\n-1 "),
        ("csv", "tables.write_rules", "or", "and"),
        ("dnf", "tables.write_rules", "r1", "r9"),
    ],
)
def test_a_fault_in_a_writer_is_caught(cli, monkeypatch, tmp_path, to, writer, right, wrong):
    path = f"deltadnf.formats.writers.{writer}"
    real = resolve_name(path)

    def faulty(*arguments):
        if isinstance(written := real(*arguments), str):
            return written.replace(right, wrong)
        return (text.replace(right, wrong) for text in written)

    monkeypatch.setattr(path, faulty)
    source = RULES if writer == "tables.write_rules" else "x & (a | b) | a & b"
    ran = cli("convert", "-e", source, "--to", to)
    assert (ran.status, ran.out) == (1, "") and "does not read back" in ran.err
    if writer != "tables.write_rules":
        ran = cli("decompose", "-e", source, "--write", "parts", "--to", to)
        assert ran.status == 1 and not (tmp_path / "parts").exists()


def test_undecided_writes_nothing(cli):
    ran = cli("convert", "-e", "x & (a | b)", "--to", "dnf", "--time-limit", 0)
    assert (ran.status, ran.out) == (3, "") and "checked:" not in ran.err
    with pytest.raises(TimeoutError):
        deltadnf.convert("x & (a | b)", "dnf", time_limit=0)
