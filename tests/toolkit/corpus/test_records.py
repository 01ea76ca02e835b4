"""Nothing in a record or a claim passes unjudged, and one's own formulas become records."""

import json
from pathlib import Path

import jsonschema
import pytest

from places import ROOT

EXAMPLES = ROOT / "examples"
TAGS = ["decomposable", "no-delta", "paper"]


def checked(cli, record):
    Path("c.jsonl").write_text(record if isinstance(record, str) else json.dumps(record))
    ran = cli("corpus", "--check", "c.jsonl")
    return ran.status, ran.out + ran.err


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({"tags": [*TAGS, "has-redundant"]}, "'has-redundant' is false"),
        ({"tags": ["indecomposable", *TAGS[1:]]}, "'indecomposable' is false"),
        ({"tags": [*TAGS, "erratum-1"]}, "'erratum-1' is false"),
        ({"tags": TAGS[1:]}, "'decomposable' is missing"),
        ({"tags": TAGS[:2]}, "'paper' is missing"),
        ({"confirmed_by": []}, "must name the oracle"),
        ({"confirmed_by": ["oracle", "oracle"]}, "nobody twice"),
        ({"origin": {"family": "errata", "parameters": {}, "seed": None}}, "does not make"),
        ({"origin": {"family": "paper", "parameters": {}, "seed": 4}}, "does not make"),
        ({"origin": {"family": "paper", "parameters": {"n": 1}, "seed": None}}, "no parameter"),
    ],
)
def test_check_finds_what_is_untrue(cli, change, why):
    record = cli("corpus", "--family", "paper").lines[0]
    assert record["tags"] == TAGS and checked(cli, record)[0] == 0
    status, said = checked(cli, record | change)
    assert status == 1 and why in said


def test_check_refuses_a_reference_that_was_never_run(cli):
    record = cli("corpus", "--family", "many-terms", "--param", "side=33").lines[0]
    assert record["confirmed_by"] == ["oracle"]
    status, said = checked(cli, record | {"confirmed_by": ["oracle", "reference"]})
    assert status == 1 and "names the reference" in said


def test_check_does_not_merge_the_equal_monomials_of_a_factor(cli):
    record = cli("corpus", "--family", "paper", "--polynomial").lines[0]
    record["components"][0].append(record["components"][0][0])
    status, said = checked(cli, record)
    assert status == 1 and "not the factors" in said


@pytest.mark.parametrize("kind", [[], ["--polynomial"]])
def test_check_refuses_whatever_the_schema_forbids(cli, kind):
    schema = jsonschema.Draft202012Validator(json.loads(cli("corpus", "--schema").out))
    record = cli("corpus", "--family", "paper", *kind).lines[0]
    schema.validate(record)
    values = [None, True, 1, 3, "polynomial", [], [""], ["me"], [[1]], [[[1]]], {}]
    changed = [record | {key: v} for key in {*record, "kind", "certificate"} for v in values]
    changed += [{key: record[key] for key in record if key != gone} for gone in record]
    forbidden = [each for each in changed if not schema.is_valid(each)]
    assert len(forbidden) > 100 and {checked(cli, each)[0] for each in forbidden} == {2}
    line = json.dumps(record)
    for text in (line[:-1] + ', "tags": []}', line[:-1] + ",}", line + " // right"):
        assert checked(cli, text)[0] == 2


def test_verify_says_what_it_judged_and_under_which_delta(cli):
    def verify(claim, *flags, text="p | a & b"):
        return cli("verify", "-e", text, "--claim", "-", *flags, stdin=json.dumps(claim).encode())

    claim = {"partition": [["a"], ["b"]], "delta": ["p"]}
    chosen = verify(claim, "--json")
    assert (chosen.status, chosen.json["delta"], chosen.json["delta_from"]) == (0, ["p"], "claim")
    assert "the claim chose Δ = {p}" in chosen.json["notes"][0] and "note: " in chosen.err
    assert chosen.json["judged"] == ["partition"]
    assert "the claim's own Δ" in verify(claim).out
    assert "1 block; not claimed: components, formulas" in verify([["a"]], text="a").out
    assert verify(claim, "--strict").status == 2
    assert verify(claim, "--delta", "").status == 2
    assert verify({"partition": [["a", "b", "p"]], "delta": []}, "--strict").status == 0
    case = '{"terms": [["p"], ["a", "b"]], "delta": ["p"]}'
    assert verify(claim, "--strict", "--json", text=case).json["delta_from"] == "input"
    whole = {"components": [[["p"], [x]] for x in "ab"], "formulas": ["p | a", "p | b"]}
    whole |= {"inessential": [], "decomposable": True}
    asked = verify(claim | whole, "--delta", "p", "--strict", "--json").json
    assert (asked["ok"], asked["delta_from"], asked["notes"]) == (True, "flag", [])
    assert asked["judged"] == ["partition", *whole]
    wrong = {"components": [], "formulas": ["p", "b"], "inessential": ["a"], "decomposable": False}
    assert [verify(claim | whole | {key: wrong[key]}).status for key in whole] == [1] * 4


def test_records_from_files_of_several_formats(cli):
    files = [EXAMPLES / name for name in ("cooling.txt", "rules.tsv", "pumps.xml", "cooling.txt")]
    ran = cli("corpus", "--from", *files, "-o", "mine.jsonl")
    assert ran.status == 0 and "1 repeated case" in ran.err
    assert cli("corpus", "--check", "mine.jsonl").out == "4 records checked, 0 wrong\n"
    records = list(map(json.loads, Path("mine.jsonl").read_text().splitlines()))
    answers = [answer for file in files[:3] for answer in cli("decompose", file, "--json").lines]
    assert [r["partition"] for r in records] == [answer["partition"] for answer in answers]
    assert "id-r1" in records[1]["tags"]


def test_records_from_input_take_its_flags(cli):
    record = cli("corpus", "--from", "-e", "(p | a)(p | b)", "--letters", "--delta", "p").json
    assert (record["delta"], record["partition"]) == (["p"], [["a"], ["b"]])
    record = cli("corpus", "--from", "-", "--polynomial", stdin=b"a + b + a").json
    assert (record["kind"], record["partition"]) == ("polynomial", [["b"]])
    assert checked(cli, record)[0] == 0


def test_a_doubt_is_told_and_stays_with_the_record(cli):
    ran = cli("corpus", "--from", "-e", "xa | xb")
    assert "--letters" in ran.err and "doubted-reading" in ran.json["tags"]
    assert "1 record tagged doubted-reading" in checked(cli, ran.json)[1]
    assert "doubted-reading" not in cli("corpus", "--from", "-e", "xa | xb", "--as-is").json["tags"]


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        (["--from", "-e", "xa | xb", "--strict"], "--strict"),
        (["--from", "-e", "r1\ta & b\nr2\ta & (b"], "r2: line 2"),
        (["--from", "-e", "(a | b) & (c | d)", "--max-terms", 3], "--max-terms"),
        (["--from", "-e", "(a | b) & false"], "always false"),
        (["--from", EXAMPLES / "rules.tsv", "missing.txt"], "missing.txt"),
        (["--from", "out.jsonl"], "would be overwritten"),
        (["--from", "-e", "a", "--suite", "smoke"], "together"),
        ([EXAMPLES / "rules.tsv"], "go with --from"),
        (["--letters"], "go with --from"),
    ],
)
def test_nothing_is_written_unless_every_case_has_a_record(cli, arguments, why):
    Path("out.jsonl").write_text("old")
    ran = cli("corpus", *arguments, "-o", "out.jsonl")
    assert ran.status == 2 and why in ran.err and Path("out.jsonl").read_text() == "old"
