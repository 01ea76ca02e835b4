"""Text for people: summaries on a terminal, tallies, the order of names, Δ, and - as a file."""

import csv
import json
import os
import pty
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import deltadnf
from deltadnf import check_certificate
from deltadnf.cli import options
from deltadnf.cli.delta_flag import given_delta
from deltadnf.formula.notation import printed_delta
from deltadnf.formula.ordering import natural_names
from deltadnf.layout import screen
from places import ROOT

FAKE = ["--", sys.executable, ROOT / "tests/helpers/fake.py"]
TIMINGS = ["timings", "--family", "terms", "--sizes", "2", "--count", 1, "--engine", "none"]
WIDE = [f"variable_{i}" for i in range(400)]
PRODUCT = json.dumps([["k", x] for x in WIDE]).encode()


@pytest.fixture
def terminal(cli, monkeypatch):
    """As `cli`, with the text taken to go to a terminal of 80 columns."""

    def command(*arguments, stdin=b""):
        with monkeypatch.context() as patch:
            patch.setenv("COLUMNS", "80")
            patch.setattr(options, "text_stream", lambda: type("Tty", (), {"isatty": lambda: True}))
            return cli(*arguments, stdin=stdin)

    return command


def height(text):
    return sum(1 + len(line) // 80 for line in text.splitlines())


def test_a_real_terminal_gets_the_summary():
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "deltadnf", "decompose"]
    subprocess.run(command, input=PRODUCT, stdout=theirs, check=True, timeout=60)
    os.close(theirs)
    with open(ours, "rb", buffering=0) as shown:
        assert b"This is a summary; --full" in shown.read(1 << 16)


@pytest.mark.parametrize(
    ("arguments", "stdin", "expected"),
    [
        ("decompose", PRODUCT, r"block of 400 variables {variable_0, .* more}: 400 terms"),
        ("suggest", PRODUCT, r"block of 1 variable {k}: 1 term\n"),
        (
            "decompose --polynomial",
            f"k * ({' + '.join(x * 30 for x in WIDE[:9])})".encode(),
            "9 monomials",
        ),
        ("factor", PRODUCT, r"# The formula is an AND of 2 parts:\n#   part over 400 variables"),
        ("graph", b"k & (a|b|c|d|e|f|g|h|i|j)", r"//   block of 10 variables {a, .*j}: 45 edges"),
        ("decompose", " & ".join(WIDE).encode(), r"400 blocks of 1 variable {.*}: 1 term each"),
        ("decompose", " | ".join(WIDE).encode(), r"Does not split.*\n  block of 400 variables"),
        (
            "decompose",
            " & ".join(f"(a{i} | b{i})" for i in range(50)).encode(),
            r"{a23, b23}: 1 gate\n  26 more blocks of 2 variables: 1 gate each",
        ),
        ("decompose", f"k | k & ({' | '.join(WIDE)})".encode(), r"never matter: {.* more}"),
    ],
    ids=lambda value: value if isinstance(value, str) and "{" not in value else "",
)
def test_a_long_answer_is_a_summary(cli, terminal, arguments, stdin, expected):
    brief, whole = (run(*arguments.split(), stdin=stdin).out for run in (terminal, cli))
    assert re.search(expected, brief), brief
    assert height(brief) <= 48 and "--full" in brief and "--full" not in whole
    assert terminal(*arguments.split(), "--full", stdin=stdin).out == whole


@pytest.mark.parametrize("command", ["decompose", "suggest", "factor", "graph", "explain"])
def test_a_short_answer_is_whole(cli, terminal, command):
    assert terminal(command, "-e", "a&x | b&x").out == cli(command, "-e", "a&x | b&x").out


def test_a_summary_has_all_of_delta(terminal):
    text = " | ".join([*WIDE, "a & b"])
    out = terminal("decompose", "-e", text, "--delta", ",".join(WIDE)).out
    assert "--full" in out and f"Δ = {{{', '.join(WIDE)}}}:" in out


def test_a_long_witness_is_cut(cli, terminal):
    Path("claim").write_text(json.dumps([WIDE]))
    command = ["verify", "-e", " & ".join(WIDE), "--claim", "claim"]
    ran = terminal(*command)
    assert ran.status == 1 and height(ran.out) < 20 and "{variable_399}.\nThe witness" in ran.out
    assert " ".join(f"{{{x}}}" for x in WIDE) in terminal(*command, "--full").out


def test_a_table_ends_with_a_tally(cli, terminal):
    rules = ["a and b"] * 30 + ["a or b"] * 4 + ["a and (b"]
    table = "id\trule\n" + "".join(f"r{i}\t{rule}\n" for i, rule in enumerate(rules))
    tally = "35 rows: 30 split, 4 not split, 1 bad, 0 undecided; 0 doubted.\n"
    brief, whole = (run("decompose", stdin=table.encode()) for run in (terminal, cli))
    assert brief.status == whole.status == 2 and height(brief.out) <= 48
    assert brief.out.endswith(f"5 of 35 rows; {screen.HINT}\n{tally}")
    assert whole.out.endswith(tally) and "r33" in whole.out
    assert cli("graph", stdin=table.encode()).out.endswith(f"// {tally}")
    assert "\n# 35 rows: 34 read-once, 0 not" in cli("factor", stdin=table.encode()).out
    assert len(cli("decompose", "--json", stdin=table.encode()).lines) == 34
    late = cli("decompose", "--time-limit", 0, stdin=table.encode())
    assert "0 split, 0 not split, 1 bad, 34 undecided" in late.out


def test_doubted_rows_are_counted(cli):
    table = b"id\trule\nr1\tg1 and g2\nr2\tgene1 or Gene1\n"
    doubted = sum(bool(row["notes"]) for row in cli("decompose", "--json", stdin=table).lines)
    assert doubted and cli("decompose", stdin=table).out.endswith(f"; {doubted} doubted.\n")


def test_numbers_in_names_sort_by_value():
    names = ("2", "10", "e", "e02", "e2", "e2.9", "e2.10", "e10", "e" + "9" * 5000, "f")
    assert natural_names(reversed(names)) == names


@pytest.mark.parametrize(
    "arguments",
    [
        ["decompose", "-e", "e10 & x11 | e10 & x3 | e2 & x11 | e2 & x3"],
        ["decompose", "-e", "(e10 | e2) & (x11 | x3)"],
        ["decompose", "-e", "e10 * x11 + e10 * x3 + e2 * x11 + e2 * x3", "--polynomial"],
        ["factor", "-e", "e10 & x11 | e10 & x3 | e2 & x11 | e2 & x3"],
    ],
)
def test_text_sorts_for_people(cli, arguments):
    _read, _sample, answer = cli(*arguments).out.split("\n", 2)
    pairs = re.findall(r"\b([ex]\d+)\W+([ex]\d+)\W*?(?:\n|&)", answer)
    assert set(pairs) == {("e2", "e10"), ("x3", "x11")}


def test_json_keeps_its_order(cli):
    answer = cli("decompose", "-e", "(e2 | e10) & e9", "--json").json
    assert answer["partition"] == [["e10", "e2"], ["e9"]]
    assert answer["components"] == [[["e10"], ["e2"]], [["e9"]]]
    assert cli("decompose", "-e", "e10 & e9").out.splitlines()[3] == "  block {e9}"


def test_weights_stay_with_their_inputs():
    text = "k & 4 of (e10 weight 3, e2 weight 1, e9 weight 2, e1 weight 2)"
    result = deltadnf.decompose(text)
    assert result.formulas[0] == "4 of (e1 weight 2, e2 weight 1, e9 weight 2, e10 weight 3)"


AWKWARD = st.text('a{}",\\ ∅Δ=:~“”#\n', min_size=1, max_size=5) | st.text(min_size=1, max_size=5)


@given(st.sets(AWKWARD, max_size=4), st.sets(AWKWARD, max_size=4))
def test_a_printed_delta_reads_back(delta, others):
    printed = printed_delta(tuple(delta))
    bare = printed.removeprefix("Δ = ")
    for pasted in (printed, printed + ":", bare, bare[1:-1]):
        assert set(given_delta([pasted], delta | (others - {bare}))) == delta


def test_a_name_that_looks_like_a_printed_delta_is_noted(cli):
    terms = b'[["{a}"], ["a"], ["b"]]'
    ran = cli("decompose", "--json", "--delta", "{a}", stdin=terms)
    assert ran.json["delta"] == ["{a}"] and "put Δ = first" in ran.err
    assert cli("decompose", "--json", "--delta", "Δ = {a}", stdin=terms).json["delta"] == ["a"]


def has_root(tag):
    return lambda text: tag in ElementTree.fromstring(text).tag


def is_certificate(text):
    check_certificate.check(text)
    return True


def is_corpus(text):
    return text and all("partition" in json.loads(line) for line in text.splitlines())


@pytest.mark.parametrize(
    ("arguments", "is_valid"),
    [
        (["decompose", "-e", "a & b", "--certificate", "-"], is_certificate),
        (["verify", "-e", "a & b", "--claim", "claim", "--certificate", "-"], is_certificate),
        (["graph", "-e", "a | b", "--svg", "-", "--dot", "g.dot"], has_root("svg")),
        (["graph", "-e", "a | b", "--dot", "-"], deltadnf.graph("a | b").to_dot().__eq__),
        (["corpus", "--from", "-e", "a | b", "-o", "-"], is_corpus),
        (["fuzz", "--corpus", "-", *FAKE, "merges"], is_corpus),
        (["conform", "--suite", "smoke", "--junit", "-", *FAKE, "right"], has_root("testsuite")),
        ([*TIMINGS, "--plot", "-", *FAKE, "right"], has_root("svg")),
        (
            [*TIMINGS, "--csv", "-", *FAKE, "right"],
            lambda text: [row["size"] for row in csv.DictReader(text.splitlines())] == ["2"],
        ),
    ],
)
def test_a_dash_is_standard_output(cli, arguments, is_valid):
    Path("claim").write_text('[["a"], ["b"]]')
    ran = cli(*arguments)
    assert is_valid(ran.out) and ran.err and not Path("-").exists()


@pytest.mark.parametrize(
    "arguments",
    [
        "graph -e a --svg - --dot -",
        "graph -e a --json --dot -",
        "decompose -e a --certificate - --json",
        "conform --junit - --print-skip -- true",
        "timings --csv - --plot -",
        "verify -e a --claim claim --proof -",
        "census 2 --checkpoint -",
    ],
)
def test_what_cannot_go_to_standard_output(cli, arguments):
    ran = cli(*arguments.split())
    assert (ran.status, ran.out) == (2, "") and "standard output" in ran.err


def test_a_file_can_still_be_named_with_a_dash(cli):
    assert "Verified" in cli("graph", "-e", "a | b", "--dot", "./-").out
    assert Path("-").read_text().startswith("graph")


def test_the_steps_of_explain_sort_names_for_people_and_its_json_does_not(cli):
    arguments = ("explain", "-e", "e10 & e2 | e10 & e3 & d", "--delta", "d")
    printed, steps = cli(*arguments).out, cli(*arguments, "--json").json["steps"]
    assert "φ⟨L⟩ = e2 e10 ∨ e3 e10" in printed and "PartitionForL = {{e2, e3}, {e10}}" in printed
    texts = {step["text"] for step in steps}
    assert {"φ⟨L⟩ = e10 e2 ∨ e10 e3", "PartitionForL = {{e10}, {e2, e3}}"} <= texts


def test_two_long_tables_are_compared_in_a_summary(cli, terminal):
    for name, operator in (("old", "and"), ("new", "or")):
        rows = "".join(f"R{i}\ta {operator} b\n" for i in range(100))
        Path(name).write_text(f"id\trule\nsame\ta or b\n{rows}")
    brief, whole = (run("equivalent", "old", "new") for run in (terminal, cli))
    assert brief.status == whole.status == 1 and height(brief.out) <= 48
    assert "That is 8 of 100 differing rows; --full" in brief.out
    assert brief.out.endswith("101 rows: 1 equivalent, 100 different.\n")
    assert "R99\n" in whole.out and terminal("equivalent", "old", "new", "--full") == whole


def test_a_long_assignment_is_cut_short(cli, terminal):
    arguments = ("equivalent", "-e", " & ".join(WIDE), "-e", "false")
    brief, whole = terminal(*arguments).out, cli(*arguments).out
    assert height(brief) <= 48 and "more} true" in brief and "cut short; --full" in brief
    assert "variable_399} true" in whole and terminal(*arguments, "--full").out == whole
