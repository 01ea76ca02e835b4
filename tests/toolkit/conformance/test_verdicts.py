"""What a pass rests on, when a run stops, and what a failing program is told."""

import json
import signal
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import deltadnf
from deltadnf.conformance import stopping
from deltadnf.conformance.judging import Judgement, Outcome, Rules, judged
from deltadnf.testing import assert_conforms
from programs import fake, record

SERVE = ["--", sys.executable, "-m", "deltadnf", "serve"]
BOTH = pytest.mark.parametrize(
    "command", [["conform", "--suite", "smoke"], ["fuzz", "--cases", 25]], ids=lambda c: c[0]
)


@BOTH
def test_exact_components_must_be_sent(cli, command):
    for mode, words in (("right", "has no 'components'"), ("misspells", "(it has 'componets')")):
        ran = cli(*command, "--exact-components", *fake(mode))
        assert ran.status == 1 and words in ran.out and "PASS" not in ran.out


def test_a_pass_says_whether_it_judged_components(three):
    assert three(*fake("misspells")).out.endswith(
        "3 partitions and no components, since none were sent\n"
    )
    assert three(*fake("components")).out.endswith("the components of 3 by meaning\n")
    assert three("--json", *fake("components")).json["right_components"] == 3
    assert three("--json", *fake("right")).json["right_components"] == 0


def test_a_function_must_earn_its_pass_too():
    def partition(terms, delta):
        return deltadnf.decompose(terms, delta, verify=False).partition

    def partial(terms, delta):
        return {"declined": True} if delta else partition(terms, delta)

    with pytest.raises(AssertionError, match="has no 'components'"):
        assert_conforms(partition, "smoke", exact_components=True)
    with pytest.raises(AssertionError, match="no case was judged"):
        assert_conforms(lambda *_: {"declined": True}, "smoke", allow_declined=True)
    with pytest.raises(AssertionError, match="it declined"):
        assert_conforms(partial, "smoke")
    assert_conforms(partial, "smoke", allow_declined=True)


@pytest.mark.parametrize(
    "answer",
    [
        {},
        {"declined": "true"},
        {"declined": 1},
        {"partition": [["a", "a"]]},
        {"partition": [["a"], []]},
        {"partition": [["a"]], "components": []},
    ],
)
def test_what_is_nearly_an_answer_fails(answer):
    judgement = judged(record("a"), answer, Rules(allow_declined=True))
    assert judgement.failed and "confirmed" not in judgement.why


@BOTH
def test_declining(cli, command):
    ran = cli(*command, "--allow-declined", "--json", *fake("partial"))
    counts = {outcome for outcome, n in ran.json["counts"].items() if n}
    assert (ran.status, counts) == (0, {"passed", "declined"})
    words = cli(*command, "--allow-declined", *fake("partial")).out
    assert f"{ran.json['counts']['declined']} declined" in words
    ran = cli(*command, "--allow-declined", *fake("refuses"))
    assert ran.status == 1 and "no case was judged" in ran.out
    ran = cli(*command, *fake("partial"))
    assert ran.status == 1 and "needs --allow-declined" in ran.out
    assert cli(*command, "--allow-declined", *fake("partial-lies")).status == 1


def test_fuzz_draws_only_what_is_asked_for(cli):
    for tag in ("no-delta", "many-terms"):
        ran = cli("fuzz", "--cases", 3, "--only", f"tag:{tag}", "--json", *fake("partial"))
        assert (ran.status, ran.json["counts"]["passed"]) == (0, 3)
    ran = cli("fuzz", "--only", "tag:delta", "--json", *fake("always-lies"))
    assert len(ran.json["failure"]["delta"]) == 1  # shrunk, but not out of the tag
    ran = cli("fuzz", "--only", "tag:no-dleta", *fake("right"))
    assert ran.status == 2 and "tag:no-delta" in ran.err


@BOTH
def test_max_fail(cli, command):
    ran = cli(*command, "--max-fail", 2, "--json", *fake("always-lies"))
    assert (ran.status, len(ran.json["failures"]), len(ran.json["times"])) == (1, 2, 2)
    ran = cli(*command, "--max-fail", 0, "--json", "--only", "tag:paper", *fake("right"))
    assert ran.status == 0


@BOTH
@pytest.mark.parametrize(
    ("program", "words"),
    [
        (["sh", "-c", "echo no such module >&2; exit 1"], "no such module"),
        (["sleep", "60"], "does not answer even a plain case"),
        (["tac"], "holds its answers back"),
        (["sh", "-c", "printf {}; sleep 60"], "does not end with a newline"),
    ],
)
def test_a_stuck_program_is_stopped_at_once(cli, command, program, words):
    ran = cli(*command, "--timeout", 0.2, "--json", "--", *program)
    assert (ran.status, len(ran.json["times"])) == (1, 1)
    assert ran.json["stopped"] and words in ran.out


def test_a_program_that_crashes_only_on_the_first_cases_is_not_stuck(cli):
    records = [record(text) for text in ("", "1", "1 1", "1 1 1", "a")]
    Path("c.jsonl").write_text("".join(r.line() for r in records))
    report = cli("conform", "--corpus", "c.jsonl", "--json", *fake("fears-constants")).json
    assert (report["stopped"], report["counts"]["crashed"], report["counts"]["passed"]) == (
        None,
        4,
        1,
    )


def test_patience_ends_for_a_program_that_gets_stuck_later():
    passed = Judgement(record("a"), Outcome.PASSED)
    late = Judgement(record("a"), Outcome.TIMED_OUT, "late", answered=False)

    def cases_run(judgements, plain, max_fail=None):
        patience = stopping.Patience(lambda _: plain, max_fail)
        return next((n for n, j in enumerate(judgements, 1) if patience.reason_to_stop(j)), None)

    assert cases_run([passed] + [late] * 20, plain=late) == 4
    assert cases_run([passed, late] * 20, plain=passed) == 20
    assert cases_run([late] * 20, plain=late, max_fail=0) is None


@pytest.fixture
def interruptible():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_gives_the_report_so_far_and_no_pass(cli, three, interruptible):
    ran = three("--junit", "r.xml", *fake("interrupts"))
    assert ran.status == 130 and "stopped after 1 of 3 cases" in ran.out
    assert ran.out.splitlines()[-1].startswith("FAIL: 1 case: 1 passed")
    assert ElementTree.parse("r.xml").find("testsuite").get("failures") == "1"
    ran = cli("fuzz", "--json", *fake("interrupts"))
    assert (ran.status, ran.json["ok"], ran.json["stopped"]) == (130, False, stopping.INTERRUPTED)


def test_the_progress_line_counts_failures(three, monkeypatch):
    monkeypatch.setattr("deltadnf.support.progress.stage", (stages := []).append)
    three(*fake("lies"))
    assert [stage for stage in stages if "failed" in stage] == ["0 failed", "1 failed", "1 failed"]


def test_both_ends_of_standard_error_are_shown(three):
    out = three(*fake("traces")).out
    assert "the cause" in out and "the end" in out and out.count("some frame") == 6


def test_debug_text_gets_a_hint(three):
    out = three(*fake("logs")).out
    assert "thinking about" in out and "to standard error" in out


def test_a_printed_skip_file_makes_the_run_pass_and_is_printed_again(three):
    ran = three("--print-skip", *fake("lies"))
    Path("skip.txt").write_text(ran.out)
    assert ran.status == 1 and "FAIL" in ran.err
    again = three("--print-skip", "--skip", "skip.txt", *fake("lies"))
    assert (again.status, again.out) == (0, ran.out)


def test_every_report_has_the_time_of_each_case(three):
    report = three("--json", "--junit", "r.xml", *fake("lies")).json
    seconds = [case["seconds"] for case in report["times"]]
    assert [case["with_start"] for case in report["times"]] == [True, False, False]
    assert min(seconds) > 0 and report["seconds"] == pytest.approx(sum(seconds), abs=1e-5)
    assert [case["seconds"] for case in report["slowest"]] == sorted(seconds, reverse=True)
    assert [float(c.get("time")) for c in ElementTree.parse("r.xml").iter("testcase")] == seconds
    assert report["by_tag"]["test"] == {"failed": 1, "judged": 3}
    lines = three("--times", *fake("right")).out.splitlines()
    assert [line.split()[0] for line in lines[:3]] == [case["id"] for case in report["times"]]
    assert "Slowest" in lines[3]


def test_polynomials(cli):
    flags = ["--polynomial", "--exact-components"]
    assert cli("conform", "--suite", "smoke", *flags, *SERVE, "--polynomial").status == 0
    assert cli("fuzz", "--cases", 20, *flags, *SERVE, "--polynomial").status == 0
    ran = cli("conform", "--suite", "smoke", "--polynomial", *fake("right"))
    assert ran.status == 1 and '"read as a DNF"' in ran.out
    assert cli("fuzz", "--polynomial", "--corpus", "p.jsonl", *fake("right")).status == 1
    assert json.loads(Path("p.jsonl").read_text())["kind"] == "polynomial"
    assert cli("conform", "--polynomial", "--corpus", "p.jsonl", *fake("right")).status == 1
    for command in ("conform", "fuzz"):
        assert cli(command, "--corpus", "p.jsonl", *fake("right")).status == 2


def test_factors_with_a_repeat_are_not_the_factors():
    case = stopping.plain_case(polynomial=True)
    outcomes = [
        judged(case, {"partition": [["a", "b"], ["x"]], "components": [[["a"], ["b"]], x]}, Rules())
        for x in ([["x"]], [["x"], ["x"]], [["x", "x"]])
    ]
    assert [j.outcome for j in outcomes] == [Outcome.PASSED, Outcome.WRONG, Outcome.MALFORMED]
