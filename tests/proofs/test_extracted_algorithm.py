"""The ΔDecompose that is extracted from Coq gives the answers of the Python reference."""

import json
import subprocess
from pathlib import Path

import pytest

import brute_force as brute
from deltadnf_reference import DNF, delta_decompose

PROGRAM = Path(__file__).parents[2] / "build/proofs/decompose"
PARTS = 4


def answers(*lines):
    ran = subprocess.run(PROGRAM, input="\n".join(lines), capture_output=True, encoding="utf-8")
    return ran.returncode, list(map(json.loads, ran.stdout.splitlines()))


def test_it_passes_the_default_suite(cli, default_suite):
    ran = cli("conform", "--exact-components", "--timeout", 120, "--", PROGRAM)
    assert ran.status == 0 and f"{len(default_suite):,} passed" in ran.out


@pytest.mark.parametrize("part", range(PARTS))
def test_every_function_of_five_variables_under_every_delta_up_to_renaming(part):
    functions = brute.antichains("abcde")
    assert len(functions) == 7581
    cases = [
        (terms, delta)
        for terms in functions[part::PARTS]
        for delta in {brute.variables(terms) & set("abcde"[:k]) for k in range(6)}
    ]
    status, found = answers(*(json.dumps({"terms": t, "delta": d}, default=list) for t, d in cases))
    assert status == 0
    for (terms, delta), answer in zip(cases, found, strict=True):
        right = delta_decompose(DNF(terms), delta)
        blocks = list(map(frozenset, answer["partition"]))
        components = list(map(DNF.of, answer["components"]))
        assert sorted(map(sorted, answer["partition"])) == sorted(map(sorted, right.partition))
        if blocks:
            expected = dict(zip(right.partition, right.components, strict=True))
            assert components == [expected[block] for block in blocks]
        else:
            assert components == list(right.components)


def test_names_come_back_unchanged():
    names = ["", '"', "\\", "\0\n\x7f", "é", "😀", "\ud83d", "\ude00", "\ude00\ud83d"]
    _, (answer,) = answers(json.dumps({"id": names, "terms": [names], "delta": []}))
    assert answer["id"] == names and sorted(answer["partition"]) == sorted([x] for x in names)


@pytest.mark.parametrize("line", ['{"terms": [["a"]], "delta": ["b"]}', '{"terms": [[1]]}', "{"])
def test_a_bad_line_gets_an_error_and_the_rest_go_on(line):
    status, (bad, good) = answers(line, '{"id": 7, "terms": [["a"]], "delta": []}')
    assert (status, bad.keys()) == (2, {"id", "error"})
    assert good == {"id": 7, "partition": [["a"]], "components": [[["a"]]]}
