"""A certificate is an input, so `equivalent` can tie it to the file that it was made from."""

import json
import random
from itertools import product
from pathlib import Path

import pytest

from certified_circuits import with_one_part_replaced
from deltadnf import BadRow, InputError, check_certificate, decompose, equivalent, read
from places import ROOT
from tampered_certificates import VALID

GAME = json.loads(VALID["game"])


def certificate(names, gates, delta=(), **others):
    return json.dumps({"version": 2, "names": names, "gates": gates, "delta": delta} | others)


@pytest.mark.parametrize("by", ["and", "or"])
@pytest.mark.parametrize(
    ("text", "version"),
    [
        ("a & x | a & y", 1),
        ("a & ~x | a & y", 1),
        ('{"terms": [["x", "~x"], ["a", "x"]]}', 1),
        ("a & (~x | y)", 2),
        ('a & ("~x" | y)', 2),
        ('a & ("~x" | x)', 2),
        ('a & (~"~x" | ~x)', 2),
        ("a & ~(x & ~y)", 2),
        ("(~a & b | a) & 2 of (p, q, ~r)", 2),
        ("a & (b | x & ~x)", 2),
        ("a & 0 of (b, c)", 2),
        ("a & 3 of (p weight 2, q, r)", 2),
    ],
)
def test_a_certificate_gives_back_the_formula_and_delta(cli, text, version, by):
    flags = ["--by", by, "--json"]
    first = cli("decompose", "-e", text, "--delta", "a", *flags, "--certificate", "c.json")
    assert json.loads(Path("c.json").read_text())["version"] == (2 if by == "or" else version)
    assert cli("equivalent", "-e", text, "c.json").status == 0
    assert cli("equivalent", "-e", "a", "c.json").status == (0 if "0 of" in text else 1)
    again = cli("decompose", "c.json", *flags)
    for key in ("delta", "partition", "inessential", "components", "verified"):
        assert again.json[key] == first.json[key]


@pytest.mark.parametrize("by", ["and", "or"])
@pytest.mark.parametrize("name", ["cooling.txt", "pumps.xml", "sensors.dft", "rules.tsv"])
def test_an_example_is_equivalent_to_its_certificate(cli, name, by):
    example = ROOT / "examples" / name
    assert cli("decompose", example, "--by", by, "--certificate", "c.json").status == 0
    assert cli("equivalent", example, "c.json").status == 0


def test_the_rows_of_a_table_are_tied_by_id(cli):
    Path("old.tsv").write_text("r1\ta and b\nr2\tc and (a or b)\nr3\tc and (a or d)\n")
    Path("new.tsv").write_text("r2\tc and (a or b)\nr1\ta and b\nr3\tc or (a and d)\nr4\tz\n")
    assert cli("decompose", "old.tsv", "--certificate", "c.json").status == 0
    rows = cli("equivalent", "new.tsv", "c.json", "--json").json["rows"]
    assert {row["id"]: row["outcome"] for row in rows} == {
        "r1": "equivalent",
        "r2": "equivalent",
        "r3": "different",
        "r4": "only_first",
    }


def test_the_stored_certificates_give_their_own_partitions():
    for name in ("certificate-1.json", "certificate-2.json"):
        path = ROOT / "tests/releases" / name
        for line, case in zip(path.read_text().splitlines(), read(path), strict=True):
            assert list(map(list, decompose(case).partition)) == json.loads(line)["partition"]


def test_a_name_that_no_gate_uses_is_kept():
    gates = [{"quota": 1, "inputs": [2]}, {"quota": 2, "inputs": [1, 4]}]
    result = decompose(certificate(["z", "idle", "d", "a"], gates, ["d"]))
    assert (result.delta, result.partition) == (("d",), (("a",), ("idle",), ("z",)))


def test_a_name_that_counts_negatively_is_renamed_in_delta_too():
    gates = [{"quota": 2, "inputs": [-1, 2]}]
    assert equivalent(certificate(["x", "a"], gates), "~x & a")
    assert read(certificate(["x", "a"], gates, ["x"]))[0].delta == ("~x",)
    gates = [{"quota": 2, "inputs": [-1, -2]}]
    assert read(certificate(["x", "~x"], gates, ["~x"]))[0].delta == ("~~x",)


@pytest.mark.parametrize("by", ["and", "or"])
def test_the_gates_mean_what_they_mean_to_the_checker(by):
    flip = int(by == "or")  # the dual negates the inputs and the value
    rng, names, compared = random.Random(0), ["c", "a", "d", "b"], 0
    for _ in range(300):
        gates = []
        for node in range(5, rng.randint(6, 9)):
            inputs = [rng.choice([1, 1, -1]) * rng.randrange(1, node) for _ in range(4)]
            gate = {"quota": rng.randint(-1, 5), "inputs": inputs[: rng.randint(0, 4)]}
            weights = [rng.randint(0, 3) for _ in gate["inputs"]]
            gates.append(gate | rng.choice([{}, {"weights": weights}]))
        try:
            terms = read(certificate(names, gates, by=by))[0].terms
        except InputError as error:
            assert "not unate" in str(error) or "constantly false" in str(error)
            continue
        for point in product([0, 1], repeat=4):
            true = {x if value else f"~{x}" for x, value in zip(names, point, strict=True)}
            expected = flip ^ check_certificate.evaluated(
                list(map(check_certificate.read_gate, gates)), [flip ^ x for x in point], 1
            )
            assert any(true.issuperset(term) for term in terms) == expected
        compared += 1
    assert compared > 150


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"version": 1}, "'version' must be 2"),
        ({"version": 2.0}, "'version' must be 2"),
        ({"by": "OR"}, 'by must be "and" or "or", not "OR"'),
        ({"by": None}, 'by must be "and" or "or", not null'),
        ({"by": ["or"]}, 'by must be "and" or "or", not a list'),
        ({"kind": "polynomial"}, "the key 'kind' is not known"),
        ({"terms": [["1"]]}, "the key 'terms' is not known"),
        ({"names": ["1", "2", "1"]}, "names has '1' twice"),
        ({"names": ["1", "2", 3]}, "names[2] must be a non-empty string"),
        ({"delta": ["4"]}, "in Δ but not in names: '4'"),
        ({"gates": []}, "gates must be a list of one or more"),
        ({"gates": [{"quota": 1, "inputs": [1], "weight": [2]}]}, "gates[0] must be an object"),
        ({"gates": [{"quota": True, "inputs": [1]}]}, "gates[0].quota must be"),
        ({"gates": [{"quota": 1, "inputs": ["1"]}]}, "gates[0].inputs must be"),
        ({"gates": [{"quota": 1, "inputs": [1, 0]}]}, "gates[0].inputs[1] must be one of the 3"),
        ({"gates": [{"quota": 1, "inputs": [-4]}]}, "gates[0].inputs[0] must be one of the 3"),
        ({"gates": [{"quota": 1, "inputs": [1], "weights": []}]}, "gates[0].weights must"),
        ({"gates": [{"quota": 1, "inputs": [1], "weights": [-1]}]}, "gates[0].weights must"),
        (
            {"gates": [{"quota": 2, "inputs": i} for i in ([1, 2], [-1, 3], [4, 5, 4, 5])]},
            "names[0]: '1' occurs both ways",
        ),
    ],
)
def test_a_bad_certificate_is_refused_with_its_place(cli, change, says):
    Path("c.json").write_text(json.dumps(GAME | change))
    ran = cli("convert", "c.json", "--to", "formula")
    assert ran.status == 2 and f"c.json: {says}" in ran.err


@pytest.mark.parametrize("key", ["names", "gates", "delta"])
def test_a_missing_key_is_named(key):
    with pytest.raises(InputError, match=f"the key '{key}' is missing"):
        read(json.dumps({other: GAME[other] for other in GAME if other != key}))


def test_a_bad_line_is_a_bad_row():
    good, bad = read(f"{VALID['game']}\n{json.dumps(GAME | {'gates': 1})}")
    assert good.terms == (("1", "2"), ("1", "3"))
    assert bad == BadRow("", "line 2: gates must be a list of one or more gates")


@pytest.mark.parametrize("junk", [None, True, 1.5, {}, [[None]], "\ud800", -(10**30), 10**30, []])
def test_junk_in_any_place_is_answered_or_refused(cli, junk):
    statuses = set()
    for value in with_one_part_replaced(GAME | {"diagrams": [], "splits": []}, junk):
        ran = cli("equivalent", "-e", "1 & (2 | 3)", "-e", json.dumps(value))
        assert "bug" not in ran.err
        statuses.add(ran.status)
    assert {0, 2} <= statuses <= {0, 1, 2}


def test_the_limits_on_gates_apply():
    with pytest.raises(InputError, match="2 gates, and the limit is 1; --max-gates"):
        read(VALID["gates"], max_gates=1)
    with pytest.raises(InputError, match=r"gates\[0\]: the decision diagram .* 2 nodes"):
        read(VALID["game"], max_gates=2)


def test_gates_are_no_polynomial():
    with pytest.raises(InputError, match="takes no --polynomial"):
        read(VALID["gates"], polynomial=True)


def test_a_case_may_still_have_other_keys():
    (case,) = read('{"version": 2, "terms": [["a"]], "names": ["a"], "gates": 1}')
    assert case.terms == [("a",)]
