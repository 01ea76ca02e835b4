"""`--deadline`, Ctrl-C, and what is loaded at the start. Each wait is far longer than needed."""

import gc
import json
import os
import signal
import subprocess
import sys
import time
from importlib import import_module
from itertools import count
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import deltadnf
from deltadnf.cli.app import app
from deltadnf.gate.question import Question
from deltadnf.research.graph.known_graph import KnownGraph
from deltadnf.research.suggest.delta_search import DeltaSearch
from deltadnf.support import deadline, progress

PATIENCE = 60
CYCLE = "(a | b) & (b | c) & (c | d) & (d | e) & (e | a)"
LATE = "undecided: the deadline of {} s has passed\n"


def python(program, *arguments, **more):
    command = [sys.executable, "-c", program, *map(str, arguments)]
    # A test run in the background inherits an ignored Ctrl-C, and would pass that on.
    more.setdefault("preexec_fn", lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **more)


def after(preparation, *arguments, **more):
    """Run the command line as its own process, once some Python has been run there."""
    return python(f"{preparation}\nfrom deltadnf.cli import main\nmain()", *arguments, **more)


def out_of_time(*_):
    raise deadline.Passed


@pytest.mark.parametrize("command", app.commands)
def test_every_command_takes_a_deadline(cli, command):
    more = {"census": [3], "verify": ["--claim", "-"], "conform": ["true"], "fuzz": ["true"]}
    more["convert"] = ["--to", "dnf"]
    ran = cli(command, "--deadline", 0, *more.get(command, []))
    assert (ran.status, ran.out, ran.err) == (3, "", LATE.format(0))


def test_a_deadline_that_is_kept_changes_nothing(cli):
    before = gc.get_threshold(), signal.getsignal(signal.SIGALRM)
    for command in ("decompose", "suggest"):
        for seconds in (1000, "inf"):
            assert cli(command, "-e", CYCLE, "--deadline", seconds) == cli(command, "-e", CYCLE)
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)
    assert (gc.get_threshold(), signal.getsignal(signal.SIGALRM)) == before


@pytest.mark.parametrize("seconds", ["-1", "nan"])
def test_a_bad_deadline(cli, seconds):
    ran = cli("decompose", "-e", "a", "--deadline", seconds)
    assert ran.status == 2 and "0 seconds or more" in ran.err


def test_the_deadline_ends_a_wait_for_input():
    reading, writing = os.pipe()
    ran = after("", "decompose", "--deadline", 1, stdin=reading)
    os.close(reading), os.close(writing)
    assert (ran.returncode, ran.stdout, ran.stderr) == (3, "", LATE.format(1))


def test_the_deadline_leaves_no_draft_and_no_worker(tmp_path):
    (tmp_path / "out").write_text("old")
    command = "corpus --family planted --count 1000000 --jobs 2 -o out --deadline 2"
    ran = after("", *command.split(), cwd=tmp_path)  # a worker would hold the pipes open
    assert (ran.returncode, ran.stderr) == (3, LATE.format(2))
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


def test_the_deadline_ends_the_program_under_test(cli, monkeypatch):
    from deltadnf.conformance.process import Process

    children = []

    def exchange(self, *_):
        children.append(self._child)
        raise deadline.Passed

    monkeypatch.setattr(Process, "exchange", exchange)
    assert cli("fuzz", "--deadline", 1000, "--", "sleep", 1000).status == 3
    assert [child.poll() for child in children] == [-signal.SIGKILL]


def test_a_suggestion_that_runs_out_of_time(cli, monkeypatch):
    monkeypatch.setattr(KnownGraph, "guess", out_of_time)
    ran = cli("suggest", "-e", CYCLE, "--deadline", 1000, "--json")
    assert (ran.status, ran.json["smallest"], ran.json["verified"]) == (3, False, False)
    assert deltadnf.decompose(CYCLE, ran.json["delta"]).decomposable
    said = cli("suggest", "-e", CYCLE, "--deadline", 1000).out
    assert "not proved smallest" in said and "nor a smaller" not in said
    found = deltadnf.suggest(CYCLE, deadline=1000)
    assert (found.smallest, found.verified, found.decomposition.verified) == (False, False, True)


@pytest.mark.parametrize(("text", "largest_block"), [(CYCLE, False), (f"k & {CYCLE}", True)])
def test_a_suggestion_is_true_whenever_time_runs_out(monkeypatch, text, largest_block):
    outcomes = set()
    for ticks in range(0, 400, 7):
        monkeypatch.setattr(deadline, "monotonic", count(step=1000).__next__)
        try:
            found = deltadnf.suggest(text, largest_block=largest_block, deadline=1000 * ticks)
        except TimeoutError:
            outcomes.add(None)
            continue
        outcomes.add(found.smallest)
        assert found.verified == found.smallest and len(found.delta) == 2
        assert found.decomposition.partition == deltadnf.decompose(text, found.delta).partition
    assert outcomes == {None, False, True}


@pytest.mark.parametrize("slow", ["answers.building._built", "formula.nested.as_text"])
def test_a_delta_that_was_found_is_printed_however_late(cli, monkeypatch, slow):
    module, _, name = f"deltadnf.{slow}".rpartition(".")
    real = getattr(import_module(module), name)

    def past_the_deadline(*arguments):
        monkeypatch.setattr(deadline, "monotonic", lambda: time.monotonic() + 2000)
        signal.raise_signal(signal.SIGALRM)
        return real(*arguments)

    monkeypatch.setattr(f"{module}.{name}", past_the_deadline)
    assert (
        "Splits into 2 components with Δ = {" in cli("suggest", "-e", CYCLE, "--deadline", 1000).out
    )


def test_a_delta_is_printed_if_the_alarm_rings_just_after_the_search(cli, monkeypatch):
    def past_the_deadline(*_arguments):
        monkeypatch.setattr(deadline, "monotonic", lambda: time.monotonic() + 2000)
        signal.raise_signal(signal.SIGALRM)

    monkeypatch.setattr("deltadnf.cli.component_files.ComponentFiles.add", past_the_deadline)
    ran = cli("suggest", "-e", CYCLE, "--deadline", 1000)
    assert "Splits into 2 components with Δ = {" in ran.out


@settings(max_examples=60)
@given(st.lists(st.sets(st.sampled_from("abcdefg"), min_size=1, max_size=3), min_size=1))
def test_each_best_so_far_splits_and_the_last_is_smallest(clauses):
    text = " & ".join(f"({' | '.join(sorted(clause))})" for clause in clauses)
    search = DeltaSearch([KnownGraph.of(Question.of(text).formula, "and")])
    smallest = deltadnf.suggest(text).delta
    search.scout()
    assert (search.best is None) == (smallest is None)
    if smallest is not None:
        assert deltadnf.decompose(text, search.best.delta).decomposable
        assert search.smallest() == smallest
        assert len(search.best.delta) == len(smallest) == search.at_least
        assert deltadnf.decompose(text, search.best.delta).decomposable


def test_progress_shows_both_bounds(monkeypatch):
    lines = []
    monkeypatch.setattr(progress, "stage", lines.append)
    monkeypatch.setattr(progress, "is_watched", lambda: True)
    deltadnf.suggest(CYCLE)
    assert "searching for Δ: at least 1, best so far 2" in lines


@pytest.mark.parametrize("module", ["deltadnf.cli.memory", "numpy._core", "click", "difflib"])
def test_ctrl_c_while_a_module_is_loaded(module):
    ran = after(
        "import os, sys; me = os.getpid()\n"
        f"sys.addaudithook(lambda e, a: e == 'import' and a[0] == {module!r} and os.kill(me, 2))",
        *["decompose", "-e", "a", "--delta", "b"],
    )
    assert ran.returncode == 130 and ran.stderr.strip() in ("", "stopped: interrupted")


def test_ctrl_c_in_a_finalizer_is_not_lost():
    ran = after(
        "import signal, time; from deltadnf.cli.inputs import Input\n"
        "class Struck:\n"
        "    def __del__(self): signal.raise_signal(signal.SIGINT)\n"
        "Input._read = lambda self: (bool(Struck()), time.sleep(1000))",
        "decompose",
    )
    assert (ran.returncode, ran.stderr.strip()) == (130, "stopped: interrupted")


def test_only_what_is_needed_is_loaded(tmp_path):
    listing = "import atexit, json, sys; atexit.register(lambda: print(json.dumps([*sys.modules])))"
    assert "typing" not in python(f"{listing}; import deltadnf.cli").stdout.split('"')
    Path(file := tmp_path / "list").write_text("a b\na c\n")
    loaded = json.loads(after(listing, "decompose", file).stdout.splitlines()[-1])
    unwanted = (
        "deltadnf.research",
        "deltadnf.conformance",
        "deltadnf.formats.trees.mef",
        "networkx",
    )
    assert "deltadnf.cli.decompose" in loaded
    assert not [name for name in loaded if name.startswith(unwanted)]


def test_every_public_name_is_there():
    names = {}
    exec("from deltadnf import *", names)
    assert set(names) - {"__builtins__"} == set(deltadnf.__all__) <= set(dir(deltadnf))
    assert not hasattr(deltadnf, "decompse")


def test_no_file_is_written_of_a_split_that_the_oracle_had_no_time_for(cli, monkeypatch, tmp_path):
    monkeypatch.setattr("deltadnf_oracle.verify", lambda *_, **__: out_of_time())
    ran = cli("suggest", "-e", CYCLE, "--deadline", 1000, "--write", "parts")
    assert ran.status == 3 and "best Δ so far" in ran.out
    assert "an answer is not verified" in ran.err and not (tmp_path / "parts").exists()
