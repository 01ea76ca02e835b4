"""Put one fault at a time into the toolkit, run whole commands, and judge what they print.

README.md here has the method. The exit status is 1 if an escape is not in escapes.toml.
"""

import argparse
import gc
import os
import random
import resource
import signal
import sys
import tempfile
import time
import tomllib
import traceback
from collections import Counter, defaultdict
from contextlib import chdir
from dataclasses import replace
from fnmatch import fnmatchcase
from itertools import count
from pathlib import Path

import libcst
import mutants
from whole_commands.commands import COMMANDS
from whole_commands.judging import judged
from whole_commands.swapping import Change, Toolkit, definition_of, lines_of, rows_that_show

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "toolkit/deltadnf"
RESULTS = ROOT / "build/toolkit-mutants.tsv"
ENVIRONMENT = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"}

FOLDERS = [
    "formula",
    "engines",
    "answers",
    "research",
    "gate",
    "results",
    "layout",
    "formats/writers",
]
MODULES = {
    "formats": "text/components",
    "cli": "component_files convert decompose equivalent explain factor graph suggest verify",
}

OUTCOMES = ["unreached", "harmless", "right", "stopped", "abnormal", "escaped"]  # ever graver
MOST_STOPS = 3  # commands that a mutant may stop before it is left at that
MOST_MEMORY = 2 << 30

# A mutant is one changed line, and the operator for `match` takes a whole case away.
mutants.mutation_operators = [op for op in mutants.mutation_operators if op[0] is not libcst.Match]


def paths():
    found = [path for folder in FOLDERS for path in (PACKAGE / folder).rglob("*.py")]
    found += (PACKAGE / f"{at}/{name}.py" for at in MODULES for name in MODULES[at].split())
    return sorted(path for path in found if path.parent.name != "census")


def changes_of(path):
    """The declarations of flags are left out, since they belong to reading the input."""
    place = path.relative_to(PACKAGE)
    module = ".".join(place.with_suffix("").parts)
    for mutant in mutants.mutants_of(path):
        pairs = enumerate(zip(lines_of(path), mutant.source.split("\n"), strict=True), 1)
        ((row, line),) = ((row, new) for row, (old, new) in pairs if old != new)
        name = module + mutant.name.removeprefix(mutants.module_name(path))
        change = Change(name, path, row, line)
        function = definition_of(change)
        if function or "cli" not in place.parts:
            yield change


class Bench:
    """The warmed-up toolkit, with what each command prints and which lines it runs."""

    def __init__(self, most_commands):
        self._toolkit, self._most_commands = Toolkit(paths()), most_commands
        self._usual, self._seconds, self._reaching = {}, {}, defaultdict(set)
        self._lines, self._chosen, bits = Counter(), {}, defaultdict(count().__next__)
        for number, command in enumerate(COMMANDS):
            for place in self._toolkit.rows_run_by(command.run):
                self._lines[number] |= 1 << bits[place]
                self._reaching[place].add(number)
                self._reaching[place[0]].add(number)
            start = time.process_time()
            self._usual[command] = command.run()
            self._seconds[command] = time.process_time() - start
            self._check_usual(command)
        self._toolkit.find_functions()

    def _check_usual(self, command):
        """The judge must accept each answer of the toolkit as it is, and none that it refuses."""
        output = self._usual[command]
        may_refuse = command.verb in ("verify", "equivalent") and output.status == 1
        outcome = judged(command, replace(output, status=0) if may_refuse else output)
        if outcome[0] != ("escaped" if may_refuse else "right"):
            sys.exit(f"With no mutant, {command.arguments} gives {outcome}:\n{output}")

    def commands_for(self, change):
        file, rows = str(change.path), rows_that_show(change)
        if rows is None:
            numbers = frozenset(self._reaching[file] or range(len(COMMANDS)))
        else:
            numbers = frozenset().union(*(self._reaching[file, row] for row in rows))
        if numbers not in self._chosen:
            self._chosen[numbers] = [COMMANDS[n] for n in self._most_varied(sorted(numbers))]
        return self._chosen[numbers]

    def _most_varied(self, numbers):
        """Next comes the command that runs the most lines that none before it has."""
        seen = 0
        for _ in range(min(len(numbers), self._most_commands)):
            gains = [(self._lines[number] & ~seen).bit_count() for number in numbers]
            yield (best := numbers.pop(gains.index(max(gains))))
            seen |= self._lines[best]

    def outcome_of(self, change):
        """The gravest outcome of a command under the change, and its reason."""
        if not (commands := self.commands_for(change)):
            return "unreached", ""
        reading, writing = os.pipe()
        gc.freeze()
        if (child := os.fork()) == 0:
            try:
                with open(writing, "w", buffering=1, encoding="utf-8") as report:
                    for outcome, reason in self._outcomes(change, commands):
                        print(outcome, ascii(reason), sep="\t", file=report)
            except BaseException:
                traceback.print_exc()
                os._exit(1)
            os._exit(0)
        os.close(writing)
        with open(reading, encoding="utf-8") as report:
            found = [tuple(line.rstrip("\n").split("\t")) for line in report]
        if (status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])) > 0:
            sys.exit(f"This script failed on {change.name}")
        if status < 0:
            found.append(("stopped", signal.Signals(-status).name))
        return max([("harmless", ""), *found], key=lambda pair: OUTCOMES.index(pair[0]))

    def _outcomes(self, change, commands):
        """In the child. A timer ends it if a command takes far too long."""
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
        gc.disable()
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # a mutant may turn to standard input
        self._toolkit.swap_in(change)
        spare, stops = 0.2 if definition_of(change) else 3, 0
        for command in commands:
            signal.setitimer(signal.ITIMER_PROF, spare + 5 * self._seconds[command])
            try:
                output = command.run()
            except (TypeError, AttributeError) as error:  # no other input would fare better
                yield "stopped", type(error).__name__
                return
            except Exception as error:
                outcome, reason = "stopped", type(error).__name__
            else:
                if output == self._usual[command]:
                    continue
                signal.setitimer(signal.ITIMER_PROF, 0)
                outcome, reason = judged(command, output)
            yield outcome, f"{reason}: {command.arguments}"
            stops += outcome == "stopped"
            if outcome == "escaped" or stops == MOST_STOPS:
                return


def check_the_bench(bench):
    """A known escape must be seen, and no change at all must be harmless, by either way in."""
    path = PACKAGE / "results/decomposition.py"
    for old, new, expected in [
        ("len(self.partition) >= 2", "len(self.partition) >= 1", "escaped"),
        ("len(self.partition) >= 2", "len(self.partition) >= 2", "harmless"),
        ("MaybeNone = Any", "MaybeNone = Any; canonical = lambda terms: terms[1:]", "escaped"),
        ("MaybeNone = Any", "MaybeNone = Any", "harmless"),
    ]:
        ((row, line),) = (pair for pair in enumerate(lines_of(path), 1) if old in pair[1])
        found = bench.outcome_of(Change(new, path, row, line.replace(old, new)))
        if found[0] != expected:
            sys.exit(f"This script is broken: {new!r} gives {found}, and not {expected}")


def is_listed(name, places):
    """A place is a function, or the rest of a class or a module. In it, * is any text."""
    return any(fnmatchcase(name.partition(":")[0], place) for place in places)


def report(outcomes):
    """Print the figures, and the escapes that are not listed. Return whether there are none."""
    tallies = defaultdict(Counter)
    for name, outcome in sorted(outcomes.items()):
        tallies[name.partition(".")[0]][outcome] += 1
    tallies["total"] = sum(tallies.values(), Counter())
    print(f"{'':10}", *(f"{heading:>9}" for heading in ["mutants", *OUTCOMES]))
    for part, tally in tallies.items():
        print(f"{part:10}", *(f"{n:9,}" for n in [tally.total(), *(tally[o] for o in OUTCOMES)]))
    groups = tomllib.loads(Path(__file__).with_name("escapes.toml").read_text(encoding="utf-8"))
    places = [place for group in groups.values() for place in group["places"]]
    escapes = [name for name, outcome in outcomes.items() if outcome == "escaped"]
    unlisted = [name for name in escapes if not is_listed(name, places)]
    for name in unlisted:
        print(f"Escaped, and not listed: {name}")
    return not unlisted


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", nargs="*", help="only paths that start so, as gate/ or formula/c")
    parser.add_argument("--sample", type=int, metavar="N", help="only N mutants, by a fixed seed")
    parser.add_argument("--commands", type=int, default=20, metavar="N", help="for each mutant")
    given = parser.parse_args()
    starts = tuple(str(PACKAGE / place) for place in given.places or [""])
    changes = [c for path in paths() if str(path).startswith(starts) for c in changes_of(path)]
    if not changes:
        parser.error("there is no mutant in these places")
    random.Random(0).shuffle(changes)
    sys.path[:0] = (str(ROOT / folder) for folder in ("toolkit", "oracle", "reference"))
    RESULTS.parent.mkdir(exist_ok=True)
    outcomes = {}
    print(f"There are {len(changes):,} mutants and {len(COMMANDS)} commands.", flush=True)
    with (
        RESULTS.open("w", buffering=1, encoding="utf-8") as results,
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
    ):
        check_the_bench(bench := Bench(given.commands))
        for change in changes[: given.sample]:
            outcomes[change.name], reason = bench.outcome_of(change)
            print(outcomes[change.name], change.name, reason, sep="\t", file=results)
    return 0 if report(outcomes) else 1


if __name__ == "__main__":
    if not ENVIRONMENT.items() <= os.environ.items():
        os.execve(sys.executable, sys.orig_argv, os.environ | ENVIRONMENT)
    sys.exit(main())
