"""Arguments that cannot have been meant are refused, and doubtful ones get a warning."""

from pathlib import Path

import pytest

import deltadnf_oracle as oracle
from deltadnf_oracle.arguments import functions_of

pytestmark = pytest.mark.filterwarnings("error")

CHARACTERS = "{0!r} would be read as its characters; write [{0!r}] for one name"


@pytest.mark.parametrize(
    ("terms", "delta", "words"),
    [
        ("x & a | x & b", (), "expected collections of names, not a str"),
        (b"ab", (), "expected collections of names, not a bytes"),
        ({"t1": ["a"]}, (), "expected collections of names, not a dict"),
        ([{"a": 1, "b": 0}], (), "expected a collection of names, not a dict"),
        ([b"ab"], (), "expected a collection of names, not a bytes"),
        ([[1, 0, 1], [0, 1]], (), "expected collections of names, not rows of zeros and ones"),
        (["pump", "fan"], (), CHARACTERS.format("pump")),
        (["x a"], (), CHARACTERS.format("x a")),
        (["x1"], (), CHARACTERS.format("x1")),
        ([["d", "1"], ["d1"]], "d1", CHARACTERS.format("d1")),
        ([["a", "b"], ["ab"]], "ab", CHARACTERS.format("ab")),
    ],
)
def test_refusals(terms, delta, words):
    with pytest.raises(ValueError) as refusal:
        oracle.finest_partition(terms, delta)
    assert str(refusal.value) == words


def test_a_string_may_still_stand_for_its_letters():
    assert oracle.finest_partition(["xa", "xb"]).partition == (("a", "b"), ("x",))
    assert oracle.finest_partition(["xad", "xbd", "_"], "_").partition[0] == ("a", "b")
    assert oracle.finest_partition(["12", "13"], "1").partition == (("2", "3"),)
    assert oracle.finest_partition([["0", "1"], ["1"]]).partition == (("0",), ("1",))
    with pytest.warns(UserWarning, match=r"^'belt' is read as its characters; write \['belt'\]"):
        assert len(oracle.finest_partition(["belt"]).partition) == 4


def test_numbers_can_be_names_unless_they_look_like_rows():
    assert oracle.finest_partition([[0, 1, 2]]).partition == ((0,), (1,), (2,))
    assert oracle.finest_partition([[0, 1]]).partition == ((0,), (1,))


def test_a_warning_is_placed_where_the_argument_was_taken():
    with pytest.warns(UserWarning) as caught:
        oracle.verify([list("beltxy")], "belt", "xy")
    assert [Path(warning.filename).name for warning in caught] == ["judge.py", "problem.py"]


@pytest.mark.parametrize(
    "judge", [oracle.verify, oracle.verify_by_definition, oracle.prove_equivalence]
)
def test_a_partition_is_no_string(judge):
    with pytest.raises(ValueError, match="not a str"):
        judge(["ab"], (), "a, b")
    with pytest.warns(UserWarning, match="^each letter of 'ab' is read as a set of its own$"):
        assert judge(["ab"], (), "ab")


def test_equal_lists_become_one_function():
    circuit = oracle.Circuit("a")
    first, other, again, last = functions_of([["ab"], ["a"], [("a", "b")], circuit])
    assert first is again and other.terms == [["a"]] and last is circuit
