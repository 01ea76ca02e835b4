"""Doubts rest on structure, a stated format is obeyed, and the documented grammar wins."""

import random
import warnings

import pytest

import savers
from brute_force import as_sets, sets
from deltadnf import Case, InputError, equivalent, read
from deltadnf.formats.doubts import Doubt


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
@pytest.mark.parametrize(
    "first",
    ["tank", "Tank", "CCF-EDG", "s0001", "DATA_BUS", "END_SWITCH", "fan1 fan2"],
)
def test_a_first_or_last_term_that_shares_no_name_is_ordinary(first, separator):
    for terms in (
        [first.split(), ["pump1", "pump2"], ["pump1", "valve2"]],
        [["pump1", "pump2"], ["pump1", "valve2"], first.split()],
    ):
        (case,) = read("\n".join(map(separator.join, terms)), strict=True)
        assert as_sets(case.terms) == as_sets(terms)


@pytest.mark.parametrize(
    "text",
    [
        "EDG-A\nEDG-B\nBUS-A\nBUS-B",
        "n_a_cyt | n_b_cyt | n_a",
        "0,1\n0,2\n1,2",
        "0 1\n2 3",
        "V1\nP1 P2",
        "X1,X2\nX3,X4",
        "main tank\nfeed pump,p2",
    ],
)
def test_ordinary_names_raise_no_doubt(text):
    assert read(text, strict=True)[0].notes == ()


@pytest.mark.parametrize(
    ("text", "format", "terms"),
    [
        ("1,a,b\n2,a,c", "terms", 2),
        ("0.5 a b\n0.1 a c", "terms", 2),
        ("1 0 1\n0 1 1", "terms", 2),
        ("a,NA\na,b", "terms", 2),
        ("x a\nx,b\na,b", "terms", 3),
        ("2 3 1\n5 1 2\n7 1 3", "terms", 3),
        ("Order,Cut set\n3,a b\n2,a c", "terms", 2),
        ("No,Event1,Event2\n1,a,b\n1,a,c", "terms", 2),
        ("[[1, 0, 1], [0, 1, 1]]", "json", 2),
        ("[(1, 0, 1), (0, 1, 1)]", "sets", 2),
    ],
)
def test_what_a_guess_refuses_is_read_in_a_stated_format(text, format, terms):
    with pytest.raises(InputError) as refusal:
        read(text)
    with pytest.warns(UserWarning):
        (case,) = read(text, format=format)
    assert len(case.terms) == terms
    assert isinstance(doubt := refusal.value.args[0], Doubt) and doubt in case.notes


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("p = True\n\np* = a and b\n", "line 3: .*BooleanNet"),
        ("<sbml><model>\n<qual:listOfTransitions/></model></sbml>", "line 2: .*SBML-qual"),
        ("1: A *= B or C", "BooleanNet"),
        ("doctor nurse 1of2", "'1of2' .*policy"),
        ("admin and (a b c 2of3)", "'2of3' .*policy"),
        ("2of3(a, b, c)", "policy"),
        ("2 3 1\n5 1 2\n7 1 3", "hMETIS"),
        ("% weights on vertices\n2 3 10\n1 2\n1 3\n4\n4\n9", "line 2: .*hMETIS"),
    ],
)
def test_a_format_that_is_not_read_is_named(text, name):
    with pytest.raises(InputError, match=name):
        read(text)


def test_a_name_may_look_like_a_threshold():
    assert as_sets(read("top = 2of3 & x; 2of3 = a | b", strict=True)[0].terms) == sets("ax bx")
    assert as_sets(read('a "1of2"', strict=True)[0].terms) == as_sets([["a", "1of2"]])


@pytest.mark.parametrize(
    ("text", "cause", "flags"),
    [
        ("Reaction,Gene\nR1,g1\nR2,g2", "members of terms", ("--rule-column", "2")),
        ("No,Gene\n1,g1 and g3\n2,g2", "members of terms", ("--rule-column", "2")),
        ("Gene\tNote\ng1 g2\tx", "members of terms", ("--rule-column", "1")),
        ("Enzyme,Gene\nR1,g1\nR2,g2", "heads rules", ("--rule-column", "Gene")),
        (",0\nPFK,g1\nPDH,g2", "members of terms", ("--rule-column", "2")),
        ("id,GPR\nv1,g1\nv2,g2+g3", "read as OR", ("--and", "+")),
        ("2 4\n1 2\n1 3", "hMETIS", ("--skip-lines", "1")),
        ("Reaction\tGPR", "no row below", ()),
        ("4,7,9\n4,8,0\n5,0,0", "fills up", ()),
        ("No,Event 1,Event 2\n1,POWER,0\n2,TANK,0", "fills up", ()),
        ("0,0,5\n0,4,8\n4,7,9", "fills up", ()),
        ("Event1,Event2\nNA,K\nCL,K", "'NA' was left out", ()),
        ("Reaction,GPR\nv1,g1 g2\nv2,g3", "lack an operator", ()),
        ('"x"\n"a b"\n"a c"', "header", ("--skip-lines", "1")),
        ('"","x"\n"PFK","a or b"\n"PDH","a"', "header", ("--rule-column", "2")),
        ("10,\n11,21.0\n12,22.0", "write 21", ()),
        ("id,rule\nv1,'a or b'\nv2,c", "in quotes", ()),
        ('[["tank", "valve"], ["tank ", "motor"]]', "'tank' and 'tank '", ()),
    ],
)
def test_a_doubt_is_a_value_with_a_place_and_the_flags_of_the_other_reading(text, cause, flags):
    with pytest.warns(UserWarning, match=cause):
        cases = read(text)
    doubt = next(note for case in cases for note in case.notes)
    assert doubt.place and doubt.flags == flags


def test_a_sheet_reads_as_its_text_does_where_a_hash_marks_sections():
    rows = [
        ["#", "ID", "EQUATION", "GENE ASSOCIATION"],
        ["#", "UPTAKE", None, None],
        [None, "v1", "a + b => c", "g1 or g2"],
        ["#", "v2", "c => e", "g5"],
        [None, "v3", "c => d", "g3 and g4"],
    ]
    for data in (savers.by_openpyxl(rows), savers.by_csv(rows)):
        assert {case.id: as_sets(case.terms) for case in read(data, strict=True)} == {
            "v1": as_sets([["g1"], ["g2"]]),
            "v3": as_sets([["g3", "g4"]]),
        }


def random_text(draws):
    """Named gates in the documented grammar, in any of its spellings."""
    equals, between = draws.choice(["=", " = ", ":=", " := "]), draws.choice([";", "; ", "\n"])

    def body(operands):
        if form := draws.choice([None, None, None, "And({})", "Or({})", "2 of ({})"]):
            return form.format(draws.choice([",", ", "]).join(operands))
        return draws.choice([" ", "&", " & ", "|", " + ", " or "]).join(operands)

    gates = [("top", ["k", "g"]), ("g", ["a", "h"]), ("h", ["b", "c", "k"])]
    return between.join(name + equals + body(x) for name, x in draws.sample(gates, 3))


def test_documented_formula_text_is_read_as_that():
    draws, compared = random.Random(0), 0
    for text in (random_text(draws) for _ in range(600)):
        with warnings.catch_warnings(action="ignore"):
            try:
                (stated,) = read(text, format="formula")
            except InputError:  # adjacency among words
                continue
            (found,) = read(text)
        assert (found.read_as, found.terms) == ("formula", stated.terms), text
        compared += 1
    assert compared > 400


def test_gates_with_no_written_operator():
    assert as_sets(read("top = k g; g = a b", strict=True)[0].terms) == sets("kab")
    assert as_sets(read("top=a b", strict=True)[0].terms) == sets("ab")
    with pytest.raises(InputError, match="2 top gates"):
        read("f = a b; g = c d")
    assert read("age = low; sex = m\nage = high; sex = m", strict=True)[0].read_as == "terms"
    assert as_sets(read("f = a b; g = c d", select="g", strict=True)[0].terms) == sets("cd")


@pytest.mark.parametrize(
    ("text", "sample"),
    [
        ("tank\npump1 pump2\npump1 valve2", " as: tank | pump1 & pump2 | pump1 & valve2"),
        ("pump A,v\npump B,v", ' as: "pump A" & v | "pump B" & v'),
        ("r1\tx and (a or b)\nr2\ty", " r1 as: x & (a | b)"),
        ("x 2 of (a, b, ~c)", " as: x & 2 of (a, b, ~c)"),
        ('{"terms": [["x", "~x"]]}', ' as: x & "~x"'),
        ("a | ~(2 of (b, c, d))", " as: a | ~2 of (b, c, d)"),
        ("true", " as: true"),
        ("[]", " as: false"),
    ],
)
def test_a_sample_follows_the_first_line(cli, text, sample):
    assert cli("decompose", "-e", text).out.split("\n")[1] == "  understood" + sample
    assert f"read: understood{sample}\n" in cli("convert", "-e", text, "--to", "json").err


def test_a_sample_is_short(cli):
    deep = "".join(f"x{i} & (y{i} | (" for i in range(2000)) + "z" + "))" * 2000
    for text in (deep, "\n".join(f"x a{i}" for i in range(2000)), "x" * 5000 + " y"):
        sample = cli("decompose", "--no-verify", "-e", text).out.split("\n")[1]
        assert "..." in sample and len(sample) < 120


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("".join(f"x a{i}\n" for i in range(99)) + "Rev B", "x & a0 | ", "... | Rev & B"),
        (" & ".join(f"(a{i} | b{i})" for i in range(99)), "(a0 | b0) & ", "... & (a98 | b98)"),
        ("2 of (" + ", ".join(f"a{i}" for i in range(99)) + ")", "2 of (a0, ", "..., a98)"),
    ],
    ids=["list", "nested", "vote"],
)
def test_a_long_sample_shows_both_ends(cli, text, start, end):
    sample = cli("decompose", "--json", "--no-verify", "-e", text).json["understood"]
    assert sample.startswith(start) and sample.endswith(end)
    assert f"\n  understood as: {sample}\n" in cli("decompose", "--no-verify", "-e", text).out


def test_each_side_and_each_row_of_a_comparison_has_its_sample():
    answer = equivalent("r1: a & b\nr2: a | c", "r1: b & a\nr3: c | d").to_json()
    assert answer["understood"] == ["a & b", "a & b"]
    assert [row["understood"] for row in answer["rows"][1:]] == [["a | c", None], [None, "c | d"]]


def test_a_case_may_hold_its_terms_as_a_set():
    case = Case({("x", "a")})
    assert equivalent(case, case).to_json()["understood"] == ["x & a", "x & a"]


def test_an_answer_is_still_a_claim(cli, tmp_path):
    (tmp_path / "claim").write_text(cli("decompose", "--json", "-e", "x a | x b").out)
    judged = cli("verify", "--json", "-e", "x a | x b", "--claim", "claim")
    assert judged.json["ok"] and judged.json["understood"] == "a & x | b & x"
