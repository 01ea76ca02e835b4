"""`decompose`, `verify` and `serve` on the command line, and the evidence that they write."""

import gzip
import json
import os
import pty
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest
from dratify import check_proof, parse_dimacs

import deltadnf
from deltadnf.cli.app import app

FORMULA = "x & a & d | x & b & d & e | y & a & d & e | y & b & e"


def test_the_json_answer(cli):
    assert cli("decompose", "-e", "x & a | x & b", "--json").out == (
        '{"by": "and", "delta": [], "decomposable": true, "partition": [["a", "b"], ["x"]], '
        '"components": [[["a"], ["b"]], [["x"]]], "inessential": [], '
        '"engine": "reference", "oracle": "plain", "verified": true, '
        '"read_as": "formula", "understood": "a & x | b & x", "notes": []}\n'
    )


def test_standard_input_and_the_ways_to_give_delta(cli):
    case = gzip.compress(b'{"terms": [["p, q"], ["r"], ["a", "b"]], "delta": ["r", "p, q"]}')
    for flags in ([], ["--delta", 'r, "p, q"'], ["--delta", '"p, q"', "--delta", "r,"]):
        assert cli("decompose", "-", "--json", *flags, stdin=case).json["partition"] == [
            ["a"],
            ["b"],
        ]
    assert cli("decompose", "--json", "--delta", "", stdin=case).json["delta"] == []


def test_output_is_the_same_for_any_order_engine_and_hash_seed():
    outputs = set()
    for seed, engine in enumerate(["reference", "fast", "auto"]):
        text = " | ".join(FORMULA.split(" | ")[:: (-1) ** seed]) + " | y & b & e & q"
        command = ["decompose", "-e", text, "--delta", "e,d", "--engine", engine, "--json"]
        environment = os.environ | {"PYTHONHASHSEED": str(seed)}
        out = subprocess.check_output([sys.executable, "-m", "deltadnf", *command], env=environment)
        outputs.add(out.replace(b'"fast"', b'"reference"'))
    assert len(outputs) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["decompose", "missing.txt"], "missing.txt: No such file"),
        (["decompose", "a&b"], "a formula follows -e"),
        (["decompose", "."], "directory"),
        (["decompose", "-"], "empty"),
        (["decompose", "file", "-e", "a"], "not both"),
        (["decompose", "-e", "pump1 | v", "--delta", "pmup1"], "did you mean 'pump1'"),
        (["decompose", "-e", "xa | xb", "--delta", "x"], "--letters"),
        (["decompose", "-e", "a", "--solver", "kissat404"], "glucose4"),
        (["decompose", "-e", "a", "--time-limit", "nan"], "time limit"),
        (["decompose", "-e", "a", "--certificate", "c", "--no-verify"], "together"),
        (["decompose", "-e", "a", "--certificate", "no/such/folder"], "cannot write"),
        (["verify", "-e", "a"], "--claim"),
        (["verify", "-e", "a", "--claim", "missing.json"], "missing.json"),
        (["corpus", "--family", "plantde"], "did you mean 'planted'"),
        (["corpus", "--family", "planted", "--param", "blocks=0"], "from 1 to 16"),
        (["conform", "--suite", "smoke", "--", "./missing"], "cannot run"),
        (["census", "7"], "1<=x<=6"),
    ],
)
def test_bad_input_is_exit_2_with_a_message(cli, arguments, message):
    ran = cli(*arguments)
    assert ran.status == 2 and message in ran.err


@pytest.mark.parametrize("command", app.commands)
def test_each_command_has_help_with_an_example(cli, command):
    ran = cli(command, "--help")
    assert ran.status == 0 and f"deltadnf {command}" in ran.out.partition("Example")[2]


def test_version(cli):
    assert cli("--version").out == f"deltadnf {deltadnf.__version__}\n"


def test_a_bad_row_is_reported_and_the_others_run(cli):
    ran = cli("decompose", "--json", stdin=b"r1\ta and b\nr2\ta or or b\nr3\ta or b\n")
    assert [(line["id"], line["decomposable"]) for line in ran.lines] == [
        ("r1", True),
        ("r3", False),
    ]
    assert ran.status == 2 and "r2: line 2, column 9" in ran.err


@pytest.mark.parametrize("command", ["decompose", "explain", "graph", "suggest", "factor"])
@pytest.mark.parametrize("flags", [[], ["--json"], ["--encoding", "\x1b[2J"]])
def test_control_characters_never_get_out_raw(cli, command, flags):
    case = {"id": "\x1b]0;", "terms": [["\x1b[31m", "\x9b"], ["\x1b[31m", "\u202e\r\ud800"]]}
    ran = cli(command, *flags, stdin=json.dumps(case).encode())
    assert (ran.out + ran.err).replace("\n", "").isprintable()
    assert "1b" in ran.out + ran.err


def test_long_work_shows_progress_on_a_terminal_only():
    program = (
        "import time; from deltadnf.support import progress\n"
        "progress._QUIET_SECONDS = 0\n"
        "with progress.shown():\n"
        "    for _ in progress.counted([1], 1, 'rows'): progress.stage('verifying'); time.sleep(1)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).stderr == b""
    ours, theirs = pty.openpty()
    subprocess.run([sys.executable, "-c", program], stderr=theirs, check=True)
    assert b"0/1 rows, verifying" in os.read(ours, 10_000)


@pytest.mark.parametrize(
    ("claim", "status", "verdict"),
    [
        ({"partition": [["y", "x"], ["a", "b"]]}, 0, "confirmed"),
        ({"partition": [["a", "x"], ["b", "y"]]}, 1, "not_equivalent"),
        ({"partition": [["a", "b", "x", "y"]]}, 1, "not_finest"),
        ({"partition": [["a", "b"], ["x"]]}, 1, "malformed"),
        (
            {"partition": [["a", "b"], ["x", "y"]], "components": [[["a"]], [[]]]},
            1,
            "not_equivalent",
        ),
        ({"partition": [["a", "b"], ["x", "y"]], "decomposable": False}, 1, "malformed"),
        ({"partition": [["a", "b"], ["x", "y"]], "inessential": ["d"]}, 1, "malformed"),
    ],
)
def test_verify(cli, claim, status, verdict):
    text = json.dumps(claim).encode("utf-16")
    ran = cli("verify", "-e", FORMULA, "--delta", "d,e", "--claim", "-", "--json", stdin=text)
    assert (ran.status, ran.json["verdict"], ran.json["ok"]) == (status, verdict, status == 0)


def test_verify_takes_an_answer_of_decompose_with_its_delta(cli):
    Path("answer.json").write_text(cli("decompose", "-e", FORMULA, "--delta", "d,e", "--json").out)
    command = ["verify", "-e", FORMULA, "--claim", "answer.json"]
    assert cli(*command).status == 0
    assert cli(*command, "--time-limit", 0).status == 3
    assert "the claim is for" in cli(*command, "--delta", "d").err


def test_serve_goes_on_after_a_bad_line(cli):
    ran = cli("serve", stdin=b'{"id": 1, "terms": 5}\n\xff\n\n{"id": [2], "terms": [["a", "b"]]}\n')
    assert [(line["id"], "error" in line) for line in ran.lines] == [
        (1, True),
        (None, True),
        ([2], False),
    ]
    assert (ran.status, ran.lines[2]["partition"]) == (2, [["a"], ["b"]])


def test_the_input_is_not_overwritten(cli):
    Path("in.txt").write_text("a b")
    assert cli("decompose", "in.txt", "--certificate", "./in.txt").status == 2
    assert Path("in.txt").read_text() == "a b"


def test_a_proof_is_accepted_and_a_tampered_one_is_not(cli):
    Path("claim.json").write_text(json.dumps([[f"a{i}", f"b{i}"] for i in range(4)]))
    formula = " | ".join(map(" & ".join, product(*([f"a{i}", f"b{i}"] for i in range(4)))))
    assert cli("verify", "-e", formula, "--claim", "claim.json", "--proof", "out/p").status == 0
    query, proof = Path("out/p/query.cnf").read_text(), Path("out/p/proof.drup").read_text()
    assert check_proof(parse_dimacs(query), proof).ok
    assert not check_proof(parse_dimacs(query), "0\n").ok
    assert not check_proof(parse_dimacs(query), "-1 0\n1 0\n0\n").ok
    weaker = query.replace("\n-1 -2 -3 -4 0\n", "\n-1 -2 -3 -4 -5 0\n")
    assert weaker != query and not check_proof(parse_dimacs(weaker), proof).ok


@pytest.mark.parametrize(
    "command",
    [
        "graph mine --svg mine",
        "verify -e a --claim mine --certificate mine",
        "conform --corpus mine --junit mine -- true",
        "conform --suite smoke --skip mine --junit mine -- true",
    ],
)
def test_no_file_that_a_command_reads_is_overwritten(cli, command):
    Path("mine").write_text('[["a"]]')
    ran = cli(*command.split())
    assert ran.status == 2 and "would be overwritten" in ran.err
    assert Path("mine").read_text() == '[["a"]]'


def test_a_query_is_not_replaced_without_its_proof(cli):
    Path("out/proof.drup").mkdir(parents=True)
    Path("out/query.cnf").write_text("old")
    Path("claim.json").write_text('[["a"], ["b"]]')
    assert cli("verify", "-e", "a & b", "--claim", "claim.json", "--proof", "out").status == 2
    assert Path("out/query.cnf").read_text() == "old"
