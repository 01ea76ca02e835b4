"""Which oracle judges for the commands and the public functions, and that the answer says so."""

import json
from pathlib import Path

import pytest

import deltadnf
from deltadnf import InputError, VerificationError
from deltadnf.answers import building
from deltadnf.corpus.generation import suite_records
from deltadnf.formula.term_list import TermList
from deltadnf_oracle import plain
from deltadnf_oracle.fast.problem import Problem

SMALL = ["p | a & x | a & y | b & x | b & y", "(a | b) & 2 of (x, y, z)", [["a", "x"], ["b", "x"]]]
PAIRS = " & ".join(f"(a{i} | b{i})" for i in range(9))  # 512 terms


@pytest.fixture
def judged(monkeypatch):
    """The formulas that the plain oracle is given."""
    formulas, real = [], plain.judge
    monkeypatch.setattr(plain, "judge", lambda phi, *rest: formulas.append(phi) or real(phi, *rest))
    return formulas


@pytest.mark.parametrize("engine", ["auto", "reference", "fast", "circuit"])
@pytest.mark.parametrize("by", ["and", "or"])
@pytest.mark.parametrize("formula", SMALL)
def test_small_input_gets_the_plain_oracle_unasked(judged, formula, by, engine):
    result = deltadnf.decompose(formula, engine=engine, by=by)
    assert result.verified and result.to_json()["oracle"] == "plain"
    assert deltadnf.verify(formula, [], result.partition, by=by).oracle == "plain"
    assert len(judged) == 2
    assert deltadnf.decompose(formula, engine=engine, by=by, oracle="fast").oracle == "fast"
    assert deltadnf.verify(formula, [], result.partition, by=by, oracle="fast").oracle == "fast"
    assert len(judged) == 2


@pytest.mark.parametrize("command", [deltadnf.suggest, deltadnf.graph, deltadnf.explain])
def test_so_does_the_partition_of_any_other_command(judged, command):
    assert command(SMALL[0]).verified and judged


def test_so_do_a_corpus_and_a_census(judged):
    records = list(suite_records("smoke"))
    assert len(judged) >= len(records)
    judged.clear()
    assert deltadnf.census(3, cross_check=True).cross_checked <= len(judged)


def test_nested_input_is_multiplied_out_for_the_plain_oracle_on_demand(judged):
    assert deltadnf.decompose(PAIRS).oracle == "fast"
    result = deltadnf.decompose(PAIRS, oracle="plain")
    assert (result.verified, result.engine, result.oracle) == (True, "circuit", "plain")
    assert deltadnf.verify(PAIRS, [], result.partition, oracle="plain").oracle == "plain"
    assert deltadnf.decompose(PAIRS, engine="reference").oracle == "plain"
    assert [len(phi.terms) for phi in judged] == [512, 512, 512]


@pytest.mark.parametrize("by", ["and", "or"])
def test_a_constant_with_variables_gets_the_plain_oracle_on_demand(by):
    result = deltadnf.decompose([["a"], ["b"], []], by=by, oracle="plain")
    assert (result.partition, result.oracle) == ((("a",), ("b",)), "plain")


@pytest.mark.parametrize("command", ["decompose", "verify --claim claim.json"])
def test_the_flag(cli, command):
    Path("claim.json").write_text(json.dumps([[f"a{i}", f"b{i}"] for i in range(9)]))
    for flag, judge in [("auto", "fast"), ("fast", "fast"), ("plain", "plain")]:
        asked = *command.split(), "-e", PAIRS, "--oracle", flag
        assert cli(*asked).out.endswith(f" Oracle: {judge}.\n")
        assert cli(*asked, "--json").json["oracle"] == judge
    too_many = cli(*asked, "--max-terms", 100)
    assert too_many.status == 2 and "--max-terms" in too_many.err
    late = cli(*asked, "--time-limit", 0)
    assert late.status == 3 and "Not verified" in late.out and "Oracle:" not in late.out


def test_a_refutation_by_or_keeps_the_name_of_its_oracle():
    verdict = deltadnf.verify("a & b", [], [["a"], ["b"]], by="or")
    assert (verdict.ok, verdict.oracle) == (False, "plain")


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"oracle": "slow"}, "must be one of auto, plain, fast"),
        ({"oracle": "plain", "verify": False}, "not to be verified"),
        ({"oracle": "plain", "polynomial": True}, "not factors of polynomials"),
    ],
)
def test_a_demand_that_cannot_be_met_is_refused(keywords, message):
    with pytest.raises(InputError, match=message):
        deltadnf.decompose([["a"], ["b"]], **keywords)


def test_nothing_is_handed_out_if_the_oracles_disagree(cli, monkeypatch):
    monkeypatch.setattr(Problem, "false_point", lambda *_: None)
    with pytest.raises(VerificationError, match="the plain oracle says 'confirmed', but"):
        deltadnf.decompose("a | b")
    ran = cli("decompose", "-e", "a | b")
    assert (ran.status, "Verified" in ran.out) == (1, False)
    assert "a bug in deltadnf" in ran.err


def test_a_fault_in_multiplying_out_is_found(monkeypatch):
    monkeypatch.setattr(building, "few_terms_to_split", lambda _: TermList([["a", "x", "y"]]))
    with pytest.raises(VerificationError, match="another function"):
        deltadnf.decompose(SMALL[1], engine="circuit")
