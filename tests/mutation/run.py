"""Mutation testing of the reference and the oracle, on a copy in build/. See README.md here."""

import argparse
import gc
import importlib
import importlib.util
import json
import os
import resource
import shutil
import signal
import sys
import threading
import time
import tomllib
import traceback
from collections import Counter, defaultdict
from contextlib import contextmanager
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from mutants import mutants_of

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = ROOT / "build" / "mutation"
RESULTS = SCRATCH / "results.tsv"
EQUIVALENT = Path(__file__).with_name("equivalent.toml")
PACKAGES = [Path("reference/deltadnf_reference"), Path("oracle/deltadnf_oracle")]
PYTEST = [
    *("tests/reference", "tests/oracle", "--assert=plain", "--tb=native", "--capture=no"),
    *("-p", "no:cacheprovider", "-p", "no:faulthandler"),
]
LEFT_OUT = (
    "test_errata.py",  # it rewrites the reference's text, so any change of text would fail it
    "test_every_wrong_partition_of_four_variables_is_rejected",  # seconds for each survivor
)
EXAMPLES = 25  # for each Hypothesis test
PATIENCE = 30  # seconds on the clock, so that a busy machine does not pass for a hung mutant
MEMORY = 4 << 30


def make_scratch_copy():
    shutil.rmtree(SCRATCH / "bytecode", ignore_errors=True)
    for folder in (*PACKAGES, "tests/reference", "tests/oracle", "tests/helpers"):
        shutil.rmtree(SCRATCH / folder, ignore_errors=True)
        shutil.copytree(
            ROOT / folder, SCRATCH / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for file in ("pyproject.toml", "tests/conftest.py"):
        shutil.copy(ROOT / file, SCRATCH / file)
    os.chdir(SCRATCH)
    sys.path[:0] = [str(SCRATCH / package.parent) for package in PACKAGES]


def warm_up():
    """Load once what each child process would otherwise load again."""
    for name in ("networkx", "pysat.solvers", "dratify", "concurrent.futures"):
        importlib.import_module(name)
    settings(database=None)(given(st.frozensets(st.integers(0, 3)))(lambda _: None))()
    sys.dont_write_bytecode, sys.pycache_prefix = False, str(SCRATCH / "bytecode")
    gc.freeze()


class Child:
    """A pytest plugin that runs in a forked process, and ends it with an answer for the parent."""

    def run(self):
        """The answer and the exit code. There is no answer if a signal ended the process."""
        reader, self._writer = os.pipe()
        sys.stdout.flush()
        if (pid := os.fork()) == 0:
            try:
                with open(SCRATCH / "last.log", "w") as log:
                    os.dup2(log.fileno(), 1)
                    os.dup2(log.fileno(), 2)
                resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                pytest.main(PYTEST, plugins=[self])
            except BaseException:
                traceback.print_exc()
            finally:
                sys.stdout.flush()
                os._exit(1)
        os.close(self._writer)
        with open(reader) as pipe:
            answer = pipe.read()
        code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        if code > 0:
            sys.exit(f"pytest gave no result:\n{(SCRATCH / 'last.log').read_text()}")
        return json.loads(answer or "null"), code

    def answer(self, value):
        with open(self._writer, "w") as pipe:
            json.dump(value, pipe)
        os._exit(0)

    def import_packages(self):
        for package in PACKAGES:
            found = Path(importlib.import_module(package.name).__file__).parent
            if found != SCRATCH / package:
                pytest.exit(f"the tests would import {found}, which is not the copy")

    def pytest_sessionstart(self):
        phases = [Phase.explicit, Phase.generate]
        settings.register_profile(
            "mutation", settings.get_profile("seeded"), max_examples=EXAMPLES, phases=phases
        )
        settings.load_profile("mutation")


class Baseline(Child):
    """Runs the tests unmutated. Answers with each test's time and the functions that it enters."""

    def __init__(self):
        self._tests = {}

    def pytest_ignore_collect(self, collection_path):
        return collection_path.name in LEFT_OUT or None

    def pytest_collection_modifyitems(self, items):
        self.import_packages()
        items[:] = [item for item in items if item.originalname not in LEFT_OUT]

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        entered, start = set(), time.perf_counter()

        def note(frame, event, argument):
            entered.add(
                (frame.f_code.co_filename, frame.f_code.co_qualname.replace(".<locals>", ""))
            )

        threading.settrace(note)
        sys.settrace(note)
        result = yield
        sys.settrace(None)
        ours = [call for call in entered if call[0].startswith(str(SCRATCH))]
        self._tests[item.nodeid] = time.perf_counter() - start, ours
        return result

    def pytest_sessionfinish(self, exitstatus):
        if exitstatus == pytest.ExitCode.OK:
            self.answer(self._tests)


class Trial(Child):
    """Runs tests in the given order. Answers with the first that fails, or with None."""

    def __init__(self, seconds):
        self._seconds = seconds  # for each test, the time it takes unmutated

    def pytest_collection(self):
        return True  # a file is collected when its turn comes, and most never have one

    def pytest_runtestloop(self, session):
        signal.alarm(PATIENCE)
        try:
            self.import_packages()
        except pytest.exit.Exception:
            raise
        except Exception:
            self.answer("import")
        items = {}
        for test, seconds in self._seconds.items():
            # Either timer's signal ends the process. Processor time does not grow on a busy
            # machine, so its limit can be tight. The clock is for a mutant that waits for ever.
            signal.setitimer(signal.ITIMER_REAL, PATIENCE + 10 * seconds)
            if test not in items:
                signal.setitimer(signal.ITIMER_PROF, 0)
                collected = session.perform_collect([test.partition("::")[0]])
                items |= {item.nodeid: item for item in collected}
            self._current = test
            signal.setitimer(signal.ITIMER_PROF, 3 + 3 * seconds)
            if test in items:  # a mutant can change the parameters of a test
                session.config.hook.pytest_runtest_protocol(item=items[test], nextitem=None)
        self.answer(None)

    def pytest_collectreport(self, report):
        if report.failed:
            self.answer(report.nodeid)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            self.answer(self._current)


@contextmanager
def applied(mutant):
    """The mutant in place of its module. No bytecode of either can be taken for the other's."""
    original = mutant.path.read_bytes()
    bytecode = Path(importlib.util.cache_from_source(mutant.path))
    bytecode.unlink(missing_ok=True)
    mutant.path.write_text(mutant.source, encoding="utf-8")
    try:
        yield
    finally:
        mutant.path.write_bytes(original)
        bytecode.unlink(missing_ok=True)


def outcomes(mutants, earlier):
    """Each mutant's name with 'killed', 'timed out' or 'survived', and what killed it."""
    tests, _ = Baseline().run()
    seconds = {test: tests[test][0] for test in sorted(tests, key=lambda test: tests[test][0])}
    if Trial(seconds).run() != (None, 0):
        sys.exit("the tests do not pass on the unmutated copy when the cheapest come first")
    entering = defaultdict(set)
    for test, (_, calls) in tests.items():
        for file, function in calls:
            entering[Path(file), function].add(test)
            entering[Path(file).parent].add(test)
    unplaced = set(tests).difference(*(entering[SCRATCH / package] for package in PACKAGES))
    kills = defaultdict(Counter)
    for mutant in mutants:
        place = mutant.path, mutant.function
        able = entering[place] if mutant.function else entering[mutant.path.parent] | unplaced
        chosen = sorted(able, key=lambda test: seconds[test] / (1 + 20 * kills[place][test]))
        _, last_killer = earlier.get(mutant.name, ("", ""))
        chosen.sort(key=lambda test: test != last_killer)
        with applied(mutant):
            killer, code = Trial({test: seconds[test] for test in chosen}).run()
        kills[place][killer] += 1
        if -code in (signal.SIGALRM, signal.SIGPROF):
            yield mutant.name, "timed out", signal.Signals(-code).name
        elif code:
            yield mutant.name, "killed", signal.Signals(-code).name
        else:
            yield mutant.name, "killed" if killer else "survived", killer or ""


def earlier_results():
    """Each mutant's latest outcome and killer."""
    lines = RESULTS.read_text(encoding="utf-8").splitlines() if RESULTS.exists() else []
    rows = (line.split("\t") for line in lines)
    return {name: (outcome, killer) for outcome, name, killer in rows}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="run the mutants whose names hold one such text")
    parser.add_argument(
        "--resume", action="store_true", help="run only new mutants and unlisted survivors"
    )
    arguments = parser.parse_args()
    only = arguments.only or [""]
    start = time.monotonic()
    groups = tomllib.loads(EQUIVALENT.read_text(encoding="utf-8"))
    listed = {name: kind for kind in groups for group in groups[kind] for name in group["mutants"]}

    def wanted(name):
        return any(text in name for text in only)

    make_scratch_copy()
    paths = [path for package in PACKAGES for path in sorted((SCRATCH / package).rglob("*.py"))]
    mutants = [mutant for path in paths for mutant in mutants_of(path) if wanted(mutant.name)]
    if not mutants:
        parser.error("no mutant has such a name")
    earlier = earlier_results()
    results = {
        name: earlier[name][0]
        for name in (mutant.name for mutant in mutants)
        if arguments.resume and name in earlier
        if (earlier[name][0] == "survived") == (name in listed)
    }
    if results:
        print(f"{len(results)} outcomes are taken from earlier runs")
    if to_run := [mutant for mutant in mutants if mutant.name not in results]:
        warm_up()
        with open(RESULTS, "a", encoding="utf-8", buffering=1) as table:
            for name, outcome, killer in outcomes(to_run, earlier):
                results[name] = outcome
                print(outcome, name, killer, sep="\t", file=table)
                if len(results) % 100 == 0:
                    print(f"{len(results)} of {len(mutants)}", flush=True)

    figures = defaultdict(Counter)
    for name, outcome in results.items():
        kind = listed.get(name, "NOT LISTED") if outcome == "survived" else outcome
        figures[name.partition(".")[0]][kind] += 1
    survivors = {name for name in results if results[name] == "survived"}
    faults = [f"survives and is not listed: {name}" for name in sorted(survivors - set(listed))]
    faults += [
        f"listed, but {results.get(name, 'no such mutant')}: {name}"
        for name in listed
        if wanted(name) and name not in survivors
    ]
    for fault in faults:
        print(fault)
    for package, counts in figures.items():
        parts = ", ".join(f"{n} {outcome}" for outcome, n in counts.most_common())
        print(f"{package}: {counts.total()} mutants, {parts}")
    print(f"{time.monotonic() - start:.0f} s")
    return 1 if faults else 0


if __name__ == "__main__":
    # The order of a set decides which witness is found, so it is the same in every run.
    fixed = {"PYTHONHASHSEED": "0", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""}
    if not fixed.items() <= os.environ.items():
        os.execve(sys.executable, sys.orig_argv, os.environ | fixed)
    sys.exit(main())
