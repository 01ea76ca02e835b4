"""`equivalent`, against Python's own evaluation of the texts."""

import itertools

import pytest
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
@given(formulas(["a", "b", "not c"]), formulas(["a", "not b", "not c", "d"]))
def test_against_truth_tables(first, second):
    result = deltadnf.equivalent(first, second)
    points = [dict(zip("abcd", x, strict=True)) for x in itertools.product([False, True], repeat=4)]
    pairs = {(eval(first, {}, point), eval(second, {}, point)) for point in points}
    assert result.first_implies_second == ((True, False) not in pairs)
    assert result.second_implies_first == ((False, True) not in pairs)
    assert result.equivalent == bool(result) == all(a == b for a, b in pairs)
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
    assert cli("equivalent", "-e", old, "-e", old).status == 0
    assert cli("equivalent", "-e", new, "-e", new).status == 2
