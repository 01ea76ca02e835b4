"""A case's own `"by": "or"` is in force unless the caller says otherwise, and never just lost."""

import json
from pathlib import Path

import pytest

import deltadnf
from deltadnf.formats.writers import json_cases

TERMS = [["a", "b"], ["c"]]
BY_OR = json.dumps({"terms": TERMS, "by": "or"})
OVERRULED = 'says "by": "or", but here it is split by AND'
PARTS = (("a", "b"), ("c",))


@pytest.fixture(params=["case", "certificate"])
def source(request, cli):
    if request.param == "case":
        Path("in.json").write_text(BY_OR)
    else:
        cli("decompose", "-e", "a & b | c", "--by", "or", "--certificate", "in.json")
    return Path("in.json")


@pytest.mark.parametrize("command", ["decompose", "suggest", "graph"])
def test_it_is_in_force_unless_the_caller_says_otherwise(cli, source, command):
    ran = cli(command, source, "--json")
    assert ran.json["by"] == "or" and ran.err == ""
    assert ran.out == cli(command, source, "--json", "--by", "or").out
    ran = cli(command, source, "--json", "--by", "and")
    assert ran.json["by"] == "and" and OVERRULED in ran.err
    function = getattr(deltadnf, command)
    assert (function(source).by, function(source, by="and").by) == ("or", "and")


def test_a_claim_is_judged_by_it(cli, source):
    def judged(claim, *flags):
        return cli("verify", source, "--claim", "-", *flags, stdin=json.dumps(claim).encode())

    assert judged(PARTS).status == 0 and judged(PARTS, "--by", "and").status == 1
    assert judged({"partition": PARTS, "by": "or"}, "--strict").status == 0
    ran = judged({"partition": [["a", "b", "c"]], "by": "and"})
    assert ran.status == 2 and "a split by AND, not by OR" in ran.err
    assert deltadnf.verify(source, [], PARTS) and not deltadnf.verify(source, [], PARTS, by="and")


def test_each_row_has_its_own(cli):
    lines = f"{BY_OR}\n{json.dumps({'terms': TERMS})}\n".encode()
    for arguments in (["serve"], ["decompose", "--json", "--certificate", "c.json"]):
        answers = cli(*arguments, stdin=lines).lines
        assert [(x["by"], x["decomposable"]) for x in answers] == [("or", True), ("and", False)]
    assert [case.by for case in deltadnf.read(Path("c.json"))] == ["or", "and"]


@pytest.mark.parametrize("arguments", [["explain"], ["factor"], ["corpus", "--from"]])
def test_a_command_that_splits_only_by_and_says_so(cli, arguments):
    ran = cli(*arguments, "-e", BY_OR)
    assert ran.status == 0 and ran.err.count(OVERRULED) == 1


@pytest.mark.parametrize("function", [deltadnf.explain, deltadnf.factor])
def test_so_does_a_function(function):
    with pytest.warns(UserWarning, match=OVERRULED):
        assert function(BY_OR).verified


def test_a_polynomial_cannot_have_it():
    with pytest.raises(deltadnf.InputError, match="not by OR"):
        deltadnf.decompose(BY_OR, polynomial=True)


@pytest.mark.parametrize("command", ["convert", "factor"])
def test_json_keeps_it_and_other_formats_say_that_they_do_not(cli, source, command):
    assert cli(command, source, "--to", "json").json["by"] == "or"
    assert '"by": "or" of the input is not kept' in cli(command, source, "--to", "dnf").err


def test_the_gate_misses_it(monkeypatch):
    monkeypatch.setattr(json_cases, "write_json", lambda _: json.dumps({"terms": TERMS}))
    with pytest.raises(deltadnf.VerificationError):
        deltadnf.convert(BY_OR, "json")


def test_a_component_does_not_inherit_it(cli):
    assert cli("decompose", "-e", BY_OR, "--write", "parts", "--to", "json").status == 0
    assert json.loads(Path("parts/component-1.json").read_text()) == {"terms": [["a", "b"]]}


@pytest.mark.parametrize("other", ["and", "a colleague", ["x", "y"], {"name": "x"}, None, 7])
def test_any_other_value_is_passed_over(cli, other):
    ran = cli("decompose", "-e", json.dumps({"terms": TERMS, "by": other}), "--json", "--strict")
    assert (ran.status, ran.json["by"], ran.err) == (0, "and", "")


def test_a_caller_may_give_a_case_only_an_operator():
    assert deltadnf.decompose(deltadnf.Case(TERMS, by="or")).partition == PARTS
    with pytest.raises(deltadnf.InputError, match="not by 'xor'"):
        deltadnf.Case(TERMS, by="xor")
