"""A printed result is the text of its command, and a repr is short and says what was verified."""

import pytest

import deltadnf

FUNCTIONS = ["decompose", "suggest", "graph", "factor", "explain"]
WIDE = " & ".join(f"(a{i} | b{i})" for i in range(5))


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize(
    "text", ["x & a | x & b | x & a & q", "p | a & b", "f = k & (a | b)", "r1\tx and (a or b)"]
)
def test_a_printed_result_is_the_text_of_its_command(cli, name, text):
    assert f"{getattr(deltadnf, name)(text)}\n" == cli(name, "-e", text).out


def test_so_are_the_factors_of_a_polynomial(cli):
    result = deltadnf.decompose("a*e10 + a*e2 + e2 + e10", polynomial=True)
    assert f"{result}\n" == cli("decompose", "--polynomial", "-e", "a*e10 + a*e2 + e2 + e10").out
    assert "e2 + e10" in str(result)


def test_so_is_a_census(cli):
    assert f"{deltadnf.census(3, cross_check=True)}\n" == cli("census", 3, "--cross-check").out


def test_what_is_printed_is_what_was_asked_about():
    terms = [["x", "a"], ["x", "b"]]
    result = deltadnf.decompose(terms)
    terms[0].append("later")
    assert "understood as: x & a | x & b\n" in str(result)


def test_monomials_are_shown_as_monomials():
    result = deltadnf.decompose([["a", "b"], ["a"]], polynomial=True)
    assert "understood as: a*b + a\n" in str(result)


def test_what_a_caller_has_built_prints_too():
    assert "as mine" in str(deltadnf.decompose(deltadnf.Case([["a"]], read_as="mine")))
    row = deltadnf.Comparison("different", id="r1")
    assert str(deltadnf.Comparison("different", rows=(row,))).startswith("r1\n")


def test_no_control_character_is_printed():
    assert "\x1b" not in str(deltadnf.decompose(deltadnf.Case([["a\x1b", "b"]], id="\x1b[2J")))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_repr_is_short_and_tells_verified_from_unverified(name):
    function = getattr(deltadnf, name)
    assert repr(function(WIDE)).endswith("; verified>") and len(repr(function(WIDE))) < 70
    assert repr(function(WIDE, verify=False)).endswith("; not verified>")
    assert repr(function(WIDE, time_limit=0)).endswith("; not verified>")


def test_a_repr_tells_of_open_doubts():
    with pytest.warns(UserWarning):
        result = deltadnf.decompose("xad1 ∨ xbd2")
    assert repr(result).endswith("; verified, with 1 open doubt>")
