"""`conform` and `fuzz`, against programs that work and programs that misbehave."""

import json
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

import brute_force as brute
from deltadnf.conformance.judging import Outcome, Rules, judged
from deltadnf.conformance.shrinking import shrunk
from deltadnf.corpus.family import Specimen, letters
from deltadnf.corpus.generation import record_of
from deltadnf.corpus.records import Origin
from places import ROOT
from programs import fake, record


def test_serve_conforms(cli):
    ran = cli(
        "conform",
        "--suite",
        "smoke",
        "--exact-components",
        "--",
        sys.executable,
        "-m",
        "deltadnf",
        "serve",
    )
    assert ran.status == 0 and ran.out.splitlines()[-1].startswith("PASS: 45 cases")
    assert ran.out.endswith("judged 45 partitions, and the components of 45 exactly\n")


@pytest.mark.skipif(not shutil.which("c++"), reason="there is no C++ compiler")
def test_the_cpp_adapter_conforms(cli, default_suite):
    source = ROOT / "examples" / "adapter.cpp"
    subprocess.run(["c++", "-O2", "-std=c++17", "-o", "adapter", source], check=True)
    Path("all.jsonl").write_text("".join(r.line() for r in default_suite))
    ran = cli("conform", "--corpus", "all.jsonl", "--json", "--timeout", 120, "--", "./adapter")
    assert (ran.status, ran.json["counts"]["passed"]) == (0, len(default_suite))


@pytest.mark.parametrize(
    ("mode", "outcome", "why"),
    [
        ("lies", "wrong", "not in the formula: {ghost}"),
        ("dies", "crashed", "exited with status 1"),
        ("segfaults", "crashed", "signal 9"),
        ("orphans", "crashed", "exited with status 1"),
        ("hangs", "timed_out", "no answer in 3 s"),
        ("floods-out", "malformed", "floods standard output"),
        ("floods-err", "malformed", "floods standard error"),
        ("babbles", "malformed", "not a JSON object"),
        ("repeats", "malformed", "more than one line"),
        ("doubles", "malformed", "the key 'partition' occurs twice"),
        ("misnames", "malformed", "does not have the id"),
        ("mistypes", "malformed", "partition[0][0]"),
    ],
)
def test_each_misbehaviour_has_its_outcome_and_the_run_goes_on(three, mode, outcome, why):
    ran = three(
        "--json", "--junit", "r.xml", "--timeout", 3 if mode == "hangs" else 60, *fake(mode)
    )
    assert ran.status == 1
    assert {key: n for key, n in ran.json["counts"].items() if n} == {"passed": 2, outcome: 1}
    assert why in ran.json["failures"][0]["why"]
    suite = ElementTree.parse("r.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures" if mode == "lies" else "errors")) == ("3", "1")


def test_a_program_may_write_much_to_standard_error(three):
    assert three(*fake("chatters")).status == 0


@pytest.mark.parametrize("mode", ["orphans", "parents"])
def test_no_child_is_left(three, mode):
    three(*fake(mode))
    pid = int(Path("children").read_text())
    for _ in range(600):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return
            psutil.wait_procs([psutil.Process(pid)], timeout=0.1)
        except psutil.NoSuchProcess:
            return
    pytest.fail("the child is still running")


def test_a_program_that_never_reads_a_large_case_times_out(cli):
    large = record_of(Specimen([["x" * 300_000]]), Origin("test", {}, None))
    Path("large.jsonl").write_text(large.line())
    ran = cli("conform", "--corpus", "large.jsonl", "--json", "--timeout", 0.3, "--", "sleep", 60)
    assert ran.json["counts"]["timed_out"] == 1


def test_a_failure_in_words(three):
    assert three(*fake("dies")).out.splitlines()[1:6] == [
        '  input:    {"terms": [["a", "x"], ["a", "y"], ["b", "x"]], "delta": []}',
        '  expected: {"partition": [["a", "b", "x", "y"]]}',
        "  received: nothing",
        "  why:      it exited with status 1 before it answered",
        "  stderr:   last words \\u001b[31m",
    ]


def test_skip_lists(three):
    failing, passing = record("ax ay bx").id, record("a").id
    for entries, status, words in (
        (f"{failing}  # known", 0, "2 passed"),
        (f"{failing}\n{passing}", 1, f"{passing} is stale: the program passes it"),
        (f"{failing}\ntag:nothing", 1, "tag:nothing is stale: it matches no case"),
        ("tag:test", 1, "no case was judged"),
    ):
        Path("skip.txt").write_text(entries)
        ran = three("--skip", "skip.txt", *fake("lies"))
        assert ran.status == status and words in ran.out
    assert "PASS: 1 case:" in three("--only", passing, *fake("lies")).out


def test_an_empty_or_untrue_corpus_is_no_pass(cli, three):
    Path("three.jsonl").write_text("")
    assert three(*fake("right")).status == 1
    Path("three.jsonl").write_text(
        json.dumps(json.loads(record("ab").line()) | {"partition": [["a", "b"]]})
    )
    assert three(*fake("right")).status == 2


@pytest.mark.parametrize(
    ("components", "by_meaning", "exactly"),
    [
        (["x", "b a", "1"], Outcome.PASSED, Outcome.PASSED),
        (["1", "x", "a b ab"], Outcome.PASSED, Outcome.WRONG),
        (["a", "x", "1"], Outcome.WRONG, Outcome.WRONG),
        (["a b", "x"], Outcome.WRONG, Outcome.WRONG),
        (["ax bx", "1", "1"], Outcome.WRONG, Outcome.WRONG),
    ],
)
def test_comparison_is_by_meaning(components, by_meaning, exactly):
    answer = {"partition": [["q"], ["b", "a"], ["x"]], "components": list(map(letters, components))}
    outcomes = [
        judged(record("ax bx axq"), answer, Rules(exact)).outcome for exact in (False, True)
    ]
    assert outcomes == [by_meaning, exactly]


def test_fuzz_shrinks_keeps_and_replays(cli):
    outputs = {cli("fuzz", "--corpus", "f.jsonl", "--jobs", n, *fake("merges")).out for n in (1, 2)}
    assert len(outputs) == 1
    (kept,) = map(json.loads, Path("f.jsonl").read_text().splitlines())
    assert sorted(brute.variables(kept["terms"])) == ["a", "b", "c"]
    assert sum(map(len, kept["terms"])) == 3 and kept["delta"] == []
    assert cli("conform", "--corpus", "f.jsonl", *fake("merges")).status == 1
    assert cli("conform", "--corpus", "f.jsonl", *fake("right")).status == 0
    assert (
        cli("fuzz", "--corpus", "f.jsonl", "--json", *fake("dies")).json["failure"]["outcome"]
        == "crashed"
    )
    assert len(Path("f.jsonl").read_text().splitlines()) == 2


def test_the_command_to_replay_has_the_flags_that_bear_on_a_judgement(cli):
    flags = ["--corpus", "my file.jsonl", "--allow-declined", "--timeout", "30"]
    said = cli("fuzz", *flags, *fake("merges")).out
    replay = shlex.split(said.partition("; replay with ")[2])
    assert replay == ["deltadnf", "conform", *flags, "--", "COMMAND"]


def test_fuzz_passes_a_right_program_and_writes_nothing(cli):
    ran = cli("fuzz", "--cases", 60, "--seed", 3, *fake("right"))
    assert ran.status == 0 and re.fullmatch(
        r"PASS: 60 cases with seed 3, \d+ different; "
        r"judged 60 partitions and no components, since none were sent\n",
        ran.out,
    )
    assert not list(Path().iterdir())


def test_fuzz_keeps_the_history_of_a_failure_that_needs_one(cli):
    assert "not alone" in cli("fuzz", "--corpus", "f.jsonl", *fake("tires")).out
    assert (
        cli("conform", "--corpus", "f.jsonl", "--json", *fake("tires")).json["counts"]["wrong"] == 1
    )


def test_fuzz_does_not_touch_a_file_that_is_no_corpus(cli):
    Path("notes.txt").write_text("mine")
    assert cli("fuzz", "--corpus", "notes.txt", *fake("merges")).status == 2
    assert Path("notes.txt").read_text() == "mine"


def test_nothing_can_be_removed_from_a_shrunk_case():
    def fails(case):
        return len(brute.finest(case.terms, case.shared())) > len(brute.finest(case.terms))

    small = shrunk(Specimen(letters("xad xbde yade ybe"), ["d", "e"]), fails)
    assert fails(small) and sum(map(len, small.terms)) == 3
    for term in small.terms:
        assert not fails(Specimen([t for t in small.terms if t != term], small.delta))
    for x in brute.variables(small.terms):
        assert not fails(Specimen([[y for y in t if y != x] for t in small.terms], small.delta))


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_ends_workers_and_their_programs(tmp_path, sent, status):
    program = ["sh", "-c", "echo $$ >> pids; exec sleep 600"]
    fuzz = subprocess.Popen(
        [
            sys.executable,
            "-m",
            "deltadnf",
            "fuzz",
            "--jobs",
            "2",
            "--timeout",
            "600",
            "--",
            *program,
        ],
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        (pids := tmp_path / "pids").touch()
        while len(pids.read_text().split()) < 2 and fuzz.poll() is None:
            time.sleep(0.1)
        fuzz.send_signal(sent)
        assert fuzz.wait(120) == status
        assert not any(psutil.pid_exists(int(pid)) for pid in pids.read_text().split())
    finally:
        fuzz.kill()
