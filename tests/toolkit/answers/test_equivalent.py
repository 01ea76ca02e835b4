"""`equivalent`, against Python's own evaluation of the texts."""

import itertools
import re

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import deltadnf


def formulas(literals):
    return st.recursive(
        st.sampled_from(literals),
        lambda x: st.builds("({} {} {})".format, x, st.sampled_from(["and", "or"]), x),
        max_leaves=5,
    )


@settings(max_examples=150)
@given(formulas(["a", "b", "not b", "not c"]), formulas(["a", "not a", "not b", "not c", "d"]))
def test_against_truth_tables(first, second):
    result = deltadnf.equivalent(first, second)
    points = [dict(zip("abcd", x, strict=True)) for x in itertools.product([False, True], repeat=4)]
    pairs = {(eval(first, {}, point), eval(second, {}, point)) for point in points}
    assert result.first_implies_second == ((True, False) not in pairs)
    assert result.second_implies_first == ((False, True) not in pairs)
    assert result.equivalent == bool(result) == all(a == b for a, b in pairs)
    one, other = (set(re.findall(r"\b[a-d]\b", text)) for text in (first, second))
    assert (set(result.only_in_first), set(result.only_in_second)) == (one - other, other - one)
    if not result:
        values = [eval(text, {}, result.assignment) for text in (first, second)]
        assert values == [result.first_value, not result.first_value]


def test_a_name_beside_its_negation_is_a_variable_of_its_own():
    result = deltadnf.equivalent([["x", "~x"]], "false")
    assert result.assignment == {"x": True, "~x": True} and "separate" in result.remarks[0]
    assert deltadnf.equivalent([["~x"]], "not x")


def test_nothing_is_multiplied_out(cli):
    sums = [f"(a{i} | b{i})" for i in range(60)]
    assert cli("equivalent", "-e", " & ".join(sums), "-e", " & ".join(sums[::-1])).status == 0


@pytest.mark.parametrize(
    ("arguments", "first_is_weak"),
    [
        (["weak", "-e", "a & b"], True),
        (["-e", "a & b", "--solver", "minisat22", "weak"], False),
        (["-ea & b", "-"], False),
        (["-", "-e", "a & b"], True),
    ],
)
def test_the_inputs_keep_their_order(cli, tmp_path, arguments, first_is_weak):
    (tmp_path / "weak").write_text("a | b")
    ran = cli("equivalent", *arguments, "--json", stdin=b"a | b")
    assert ran.status == 1 and ran.json["second_implies_first"] is first_is_weak


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-e", "a"], "two inputs"),
        (["-e", "a", "-e", "a", "-e", "b"], "two inputs"),
        (["-", "-"], "only one"),
        (["-e", "a", "-e", "a & & b"], "the second input: line 1"),
        (["-e", "a", "missing"], "missing: No such file"),
        (["-e", "a", "-e", "r1\ta or b\nr2\tb or c"], "only with another table"),
        (["-e", "a", "-e", "a", "--polynomial"], "no --polynomial"),
    ],
)
def test_bad_input(cli, arguments, message):
    ran = cli("equivalent", *arguments)
    assert ran.status == 2 and message in ran.err


def test_doubts_and_running_out_of_time(cli):
    ran = cli("equivalent", "-e", '"A.C" | "A.D"', "-e", "A.C + A.D")
    assert ran.status == 0 and "note: the second input" in ran.err and "Verified" not in ran.out
    ran = cli("equivalent", "-e", "a", "-e", "a | a & b", "--time-limit", 0, "--json")
    assert ran.status == 3 and ran.json["equivalent"] is None


def test_tables(cli):
    old = "id\trule\nr1\ta and (b or c)\nr2\tp or q\nr3\tz\nr4\t\nr5\ta or b\nr6\tu\nr6\tv\n"
    new = "id\trule\nr2\tp\nr1\tc and a or b and a\nr3\t\nr4\ty\nr5\ta or or\nr6\tu\nr6\tv\n"
    ran = cli("equivalent", "-e", old, "-e", new, "--json")
    assert ran.status == 1 and "paired in their order: 'r6'" in ran.err
    assert [(row["id"], row["outcome"]) for row in ran.json["rows"]] == [
        ("r1", "equivalent"), ("r2", "different"), ("r3", "only_first"), ("r5", "error"),
        ("r6", "equivalent"), ("r6", "equivalent"), ("r4", "only_second"),
    ]  # fmt: skip
    assert "7 rows: 3 equivalent, 1 different, " in cli("equivalent", "-e", old, "-e", new).out
    assert "\nA rule could not be read for {r5}\n" in cli("equivalent", "-e", old, "-e", new).out
    assert cli("equivalent", "-e", old, "-e", old).status == 0
    assert cli("equivalent", "-e", new, "-e", new).status == 2


@pytest.mark.parametrize(
    "xor",
    [
        "targets, factors\nr, a & !b | !a & b",
        "id,rule\nr,(a or b) and not (a and b)",
        ".i 2\n.o 1\n.ilb a b\n.ob r\n10 1\n01 1",
        'p dnf 2 2\nc variable 1 is "a"\nc variable 2 is "b"\n1 -2 0\n-1 2 0',
        '<opsa-mef><define-gate name="r"><xor><basic-event name="a"/><basic-event name="b"/></xor>'
        "</define-gate></opsa-mef>",
        '<report><sum-of-products name="r">'
        '<product><basic-event name="a"/><not><basic-event name="b"/></not></product>'
        '<product><basic-event name="b"/><not><basic-event name="a"/></not></product>'
        "</sum-of-products></report>",
    ],
)
def test_neither_side_need_be_unate(cli, xor):
    assert cli("equivalent", "-e", xor, "-e", "r\ta and not b or b and not a", "--all").status == 0
    assert cli("equivalent", "-e", xor, "-e", "r\ta or b", "--all").status == 1
    assert cli("decompose", "-e", xor).status == 2


def test_nor_need_an_expression_of_sympy():
    a, b = sympy.symbols("a b")
    assert deltadnf.equivalent(a & ~b | b & ~a, "(a | b) & !(a & b)")


OLD = "id\trule\ngone\tz or y\nr1\ta and (b or c)\nr2\tp or q\nsame\tk or k and m\n"
NEW = "id\trule\nr2\tp or n\nnew1\tu\nnew2\tv\nr1\tb and a or c and a\nsame\tk\n"


def test_changed_rules_come_first_with_the_genes_that_came_and_went(cli):
    ran = cli("equivalent", "-e", OLD, "-e", NEW)
    *lines, assignment = ran.out.splitlines()[4:11]
    assert lines == [
        "r2",
        "  first:  p or q",
        "  second: n or p",
        "  Different: neither implies the other.",
        "  Only in the first: {q}",
        "  Only in the second: {n}",
    ]
    assert assignment.startswith("  With just {") and ran.out.splitlines()[11:13] == [
        "Only the first has a rule for {gone}",
        "Only the second has a rule for {new1, new2}",
    ]


def test_the_variables_that_one_side_lacks(cli):
    answer = cli("equivalent", "-e", OLD, "-e", NEW, "--json").json
    lacking = {row["id"]: (row["only_in_first"], row["only_in_second"]) for row in answer["rows"]}
    assert lacking == {
        "gone": (["y", "z"], []), "r1": ([], []), "r2": (["q"], ["n"]), "same": (["m"], []),
        "new1": ([], ["u"]), "new2": ([], ["v"]),
    }  # fmt: skip
    assert answer["only_in_first"] == ["m", "q", "y", "z"]


@pytest.mark.parametrize("sides", [(OLD, NEW), (OLD, OLD), ("a & b", "a | c"), ("a", "a | a & b")])
def test_a_printed_comparison_is_the_text_of_the_command(cli, sides):
    result = deltadnf.equivalent(*sides)
    assert f"{result}\n" == cli("equivalent", "-e", sides[0], "-e", sides[1]).out
    assert repr(result).endswith(f"{result.outcome}; verified>")
    assert all(f"\n{row}".count("read 1 rule") for row in result.rows)


def test_an_undecided_comparison_is_not_called_verified():
    assert repr(deltadnf.equivalent("a", "a | a & b", time_limit=0)).endswith("; not verified>")
