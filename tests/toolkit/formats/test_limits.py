"""Limits end the reading early: a fault that lies far beyond one is never reached."""

import json
import random

import pytest

from deltadnf import BadRow, InputError, read
from deltadnf.formats import gate_count

MANY = 60  # gates, which is far beyond the limit and its allowance
LIMIT = 5
ALLOWANCE = 10


@pytest.fixture
def small_allowance(monkeypatch):
    monkeypatch.setattr(gate_count, "ALLOWANCE", ALLOWANCE)


def each(pattern, between="", times=MANY):
    return between.join(pattern.format(i=i, next=i + 1) for i in range(times))


def error_of(source, **options):
    try:
        row = read(source, **options)[0]
    except InputError as error:
        return str(error)
    assert isinstance(row, BadRow)
    return row.error


def mef(gates, name="T"):
    return f'<opsa-mef><define-fault-tree name="{name}">\n{gates}</define-fault-tree></opsa-mef>'


def sbml(rule):
    return (
        '<sbml><model><listOfReactions><reaction id="r"><geneProductAssociation>\n'
        f"{rule}</geneProductAssociation></reaction></listOfReactions></model></sbml>"
    )


def cobra(rule):
    return json.dumps({"reactions": [{"id": "r", "gene_reaction_rule": rule}]})


def certificate(*gates):
    return json.dumps({"version": 2, "delta": [], "names": ["a", "b"], "gates": gates})


GALILEO_GATE = '"g{i}" or "a" "b";\n'
MEF_GATE = '<define-gate name="g{i}"><or><event name="a"/><event name="b"/></or></define-gate>\n'
GENES = '<geneProductRef geneProduct="a{i}"/><geneProductRef geneProduct="b{i}"/>'
CLAUSES = each("(a{i} | b{i})", " & ")

# Each has a fault at its end, and the place of the gate that is one too many.
FAULTY = {
    "galileo": ('toplevel "g0";\n' + each(GALILEO_GATE) + '"open', "line 17"),
    "mef": (mef(each(MEF_GATE) + "<<"), "line 17"),
    "named gates": (each("g{i} = a{i} | g{next}\n") + '"open', "line 16, column 11"),
    "one formula": (CLAUSES + ' & "open', "line 1, column 182"),
    "adjacent sums": (each("(a{i} | b{i})") + '"open', "line 1, column 140"),
    "products in a product": (f'z & ({each("a{i} & b{i}", " | ")} "open', "line 1, column 146"),
    "sums before factors": (each("(a | b) & c", " | ") + ' "open', "line 1, column 102"),
    "lists": (f'And({each("Or(a{i}, b{i})", ", ")}, "open', "line 1, column 181"),
    "bnet": (f"targets, factors\nx, {CLAUSES} oops", "line 2, column 185"),
    "cobra": (cobra(f"{CLAUSES} oops"), "reactions[0].gene_reaction_rule, column 182"),
    "sbml": (sbml("<and>" + each(f"<or>{GENES}</or>\n") + "<oops/></and>"), "line 16"),
    "json": (certificate(*[{"quota": 1, "inputs": [1, 2]}] * MANY, "oops"), "gates[15]"),
    "pla": (".i 2\n.o 1\n#.phase 0\n" + "11 1\n" * MANY + "00 1\n", "line 19"),
}


@pytest.mark.parametrize(("text", "place"), FAULTY.values(), ids=FAULTY)
def test_reading_ends_at_the_gate_that_is_too_many(small_allowance, text, place):
    assert "--max-gates" not in error_of(text)
    expected = f"{place}: the input has 16 gates up to here, and the limit is 5; --max-gates raises"
    assert error_of(text, max_gates=LIMIT).startswith(expected)


def test_the_files_of_a_model_are_counted_together(small_allowance, tmp_path):
    first, second, missing = (tmp_path / name for name in ("1.xml", "2.xml", "3.xml"))
    first.write_text(mef(each(MEF_GATE, times=10)))
    second.write_text(mef(each(MEF_GATE.replace("g{i}", "h{i}"), times=10), name="U"))
    error = error_of([first, second, missing], max_gates=LIMIT)
    assert error.startswith(f"{second}: line 7: the input has 16 gates")


def test_the_allowance_is_ten_thousand_gates():
    text = 'toplevel "g0";\n' + each(GALILEO_GATE, times=11_001) + '"open'
    assert error_of(text, max_gates=1000).startswith("line 11002: the input has 11,001 gates")


@pytest.mark.parametrize(
    "text",
    [
        each("a{i} & b{i}", " | "),
        each("(a{i} b{i})", " | "),
        each("((a{i} & b{i}) & c | (d{i} | e))", " | "),
        cobra(each("(a{i} and b{i})", " or ")),
        sbml(f"<or>{each(f'<or><and>{GENES}</and>{GENES}</or>')}</or>"),
        ".i 2\n.o 1\n" + "11 1\n" * MANY,
    ],
    ids=range(6),
)
def test_a_list_of_terms_has_no_limit_on_gates(small_allowance, text):
    assert read(text, max_gates=1)[0].terms == read(text)[0].terms


def test_lines_that_are_joined_by_or_may_be_a_list_of_terms(small_allowance):
    text = each("a{i} & b{i}\n(c{i} & d | e{i})\n")
    (case,) = read(text, format="formula-lines", max_gates=1)
    assert len(case.terms) == 3 * MANY


@pytest.mark.parametrize(
    "text",
    [
        'toplevel "g0"; "a" prob=0.1; "b" prob=0.1;\n' + each(GALILEO_GATE),
        mef(each(MEF_GATE.replace("<event", "<basic-event"))),
        each("g{i} = Or(a, b)\n"),
    ],
    ids=["galileo", "mef", "text"],
)
def test_a_chosen_top_is_held_to_the_limit_alone(small_allowance, text):
    assert read(text, select="g7", max_gates=1)[0].terms == (("a",), ("b",))
    rows = read(text, all=True, max_gates=1)
    assert [row.terms for row in rows] == [(("a",), ("b",))] * MANY


def test_gates_that_merge_count_as_one_within_the_allowance():
    (case,) = read(each("g{i} = a{i} | g{next}\n") + f"g{MANY} = z", max_gates=1)
    assert len(case.terms) == MANY + 1


def test_a_formula_just_over_the_limit_is_refused_at_its_top():
    error = error_of("g = a | b\nt = g & (c | d)", max_gates=2)
    assert error.startswith("line 2, column 1: the formula has 3 gates, and the limit is 2")


def random_sum(rng, depth, signs=("|", "&")):
    """A DNF with needless brackets."""
    if not signs:
        return rng.choice("abcdef")
    if not depth or rng.random() < 0.3:
        return random_sum(rng, 2, signs[1:])
    parts = (random_sum(rng, depth - 1, signs) for _ in range(rng.randint(1, 3)))
    return "(" + f" {signs[0]} ".join(parts) + ")"


def test_no_brackets_make_a_list_of_terms_count(monkeypatch):
    monkeypatch.setattr(gate_count, "ALLOWANCE", 0)
    rng = random.Random(0)
    for _ in range(200):
        text = random_sum(rng, 3)
        assert read(text, format="formula", max_gates=1)[0].terms == read(text)[0].terms


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ('((((a | b)))) | "open', {"max_depth": 2}, "line 1, column 3: brackets nest"),
        (cobra("((((a or b)))) oops"), {"max_depth": 2}, "column 3: brackets nest"),
        ('((((a + b)))) + "open', {"max_depth": 2, "polynomial": True}, "column 3: brackets nest"),
        ('a + b + c + d + "open', {"max_terms": 2, "polynomial": True}, "column 9: this makes"),
    ],
)
def test_the_other_limits_end_the_reading_too(text, options, message):
    assert message in error_of(text, **options)
