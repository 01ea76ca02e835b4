"""Corpora: their content, their bytes, their checking, and the bugs that they catch."""

import hashlib
import json
import re
from pathlib import Path

import jsonschema
import pytest
from hypothesis import find, given, settings

import brute_force as brute
import deltadnf
from deltadnf import check_certificate, strategies
from deltadnf.corpus import generation
from deltadnf.corpus.suites import FAMILIES, SUITES
from deltadnf.testing import assert_conforms
from places import ROOT
from wrong_implementations import WRONG, right

CATCHES = dict(
    re.findall(
        r"^\| ([^|`]+?) \| `([\w-]+)` \|$", (ROOT / "docs/conformance.md").read_text("utf-8"), re.M
    )
)


def test_the_bytes_of_the_default_suite_are_pinned(default_suite):
    text = "".join(record.line() for record in default_suite)
    assert (
        hashlib.sha256(text.encode()).hexdigest()
        == "f31f3326ee8ceec772c4f393cedac8ce51fa9a8fd42a64dfc48d580775e7cbbc"
    )


def test_the_default_suite_has_the_cases_and_answers_of_every_release(default_suite):
    """Only the choice of prime clauses may differ between versions."""
    records = [json.loads(record.line()) | {"certificate": None} for record in default_suite]
    assert (
        hashlib.sha256(json.dumps(records).encode()).hexdigest()
        == "6287acacbbe90812d511c944c31546799671c2644c6c4a1218374f8e5158148d"
    )


def test_the_default_suite_has_every_family_and_fits_the_schema(cli, default_suite):
    assert {record.origin.family for record in default_suite} == FAMILIES.keys()
    assert len({record.id for record in default_suite}) == len(default_suite)
    schema = jsonschema.Draft202012Validator(json.loads(cli("corpus", "--schema").out))
    for record in default_suite[::5]:
        schema.validate(json.loads(record.line()))
    assert not schema.is_valid(json.loads(record.line()) | {"extra": 1})


def test_records_pass_the_standalone_checker_and_brute_force(default_suite):
    for record in default_suite:
        check_certificate.check(record.line())
        if len(brute.variables(record.terms)) <= 6:
            assert brute.as_sets(record.partition) == brute.finest(record.terms, record.delta)
            assert record.confirmed_by == ("oracle", "reference")


def test_the_large_suite_has_valid_parameters():
    assert all(generation.origins(name, given, 0, count) for name, given, count in SUITES["large"])


def test_bytes_depend_on_the_seed_and_not_on_the_jobs(cli):
    command = ["corpus", "--family", "planted", "--param", "shared=2", "--count", 30]
    alone = cli(*command).out
    assert cli(*command, "--jobs", 2, "--seed", 0, "-o", "c.jsonl").status == 0
    assert Path("c.jsonl").read_text() == alone != cli(*command, "--seed", 1).out


def test_an_origin_makes_its_record_again(cli, default_suite):
    record = next(r for r in reversed(default_suite) if r.origin.family == "voting")
    flags = [f"--param={key}={value}" for key, value in record.origin.parameters.items()]
    assert (
        cli("corpus", "--family", "voting", "--seed", record.origin.seed, *flags).out
        == record.line()
    )


@pytest.mark.parametrize(
    ("change", "status", "why"),
    [
        ({"partition": [["a", "b", "x", "y"]]}, 1, "not the finest"),
        ({"components": [[["a"]], [["x"], ["y"]]]}, 1, "components"),
        ({"certificate": [["a", "b"]]}, 1, "do not connect"),
        ({"terms": [["a"]]}, 1, "the id"),
        ({"version": 2}, 2, "later deltadnf"),
        ({"extra": 1}, 2, "'extra' is unknown"),
        ({"origin": "me"}, 2, "origin"),
    ],
)
def test_check_finds_what_is_wrong_and_where(cli, change, status, why):
    first, second = cli("corpus", "--family", "paper").lines[:2]
    Path("c.jsonl").write_text(f"{json.dumps(second)}\n{json.dumps(first | change)}\n")
    ran = cli("corpus", "--check", "c.jsonl")
    assert ran.status == status and re.search(f"line 2: .*{why}", ran.out + ran.err)


def test_the_table_in_the_docs_has_every_wrong_implementation():
    assert CATCHES.keys() == WRONG.keys() and len(WRONG) >= 15


@pytest.mark.parametrize("name", WRONG)
def test_the_default_suite_catches(name, default_suite, tmp_path):
    tagged = [record for record in default_suite if CATCHES[name] in record.tags]
    (path := tmp_path / "tagged.jsonl").write_text("".join(record.line() for record in tagged))
    with pytest.raises(AssertionError, match=r"(?s)cases failed.*WRONG"):
        assert_conforms(WRONG[name], corpus=path)


def test_right_functions_conform_whatever_they_return():
    assert_conforms(deltadnf.decompose, "smoke", exact_components=True)
    assert_conforms(right, "smoke")
    assert_conforms(lambda *case: brute.as_sets(right(*case)["partition"]), "smoke")
    with pytest.raises(AssertionError, match=r"(?s)CRASHED.*ZeroDivisionError"):
        assert_conforms(lambda *_: 1 / 0, "smoke")


@given(strategies.cases(max_variables=6, max_terms=9))
def test_strategies_keep_to_their_bounds(case):
    terms, delta = case
    assert len(terms) <= 9 and len(brute.variables(terms)) <= 6
    assert brute.as_sets(deltadnf.decompose(terms, delta).partition) == brute.finest(terms, delta)


def test_strategies_reach_real_products():
    def has_two_large_blocks(terms):
        return (
            sum(len(block) > 1 for block in deltadnf.decompose(terms, verify=False).partition) > 1
        )

    assert (
        len(find(strategies.formulas(), has_two_large_blocks, settings=settings(max_examples=2000)))
        >= 4
    )
