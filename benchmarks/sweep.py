"""Look for cliffs: easy formulas on which ten times the size takes far more than ten times as long.

Each run is the whole command, verified and with its output made, but without Python's start-up.
"""

import argparse
import contextlib
import io
import multiprocessing
import signal
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

from deltadnf.cli.app import run as command_line

from .families import Family, drawn
from .measuring import heading, row

COMMANDS = ("decompose", "suggest", "factor")
FAMILIES = 40  # seeds, counted from 0
PARTS = 20  # in the smaller formula; the larger has ten times as many
CAP = 5.0  # processor seconds for one run
SHOWN = 10  # families for each command
_EXAMPLE_PARTS = 3  # the fewest that tell a ring from a chain


@dataclass(frozen=True)
class Growth:
    """Processor seconds at the two sizes. A run that was stopped counts as the cap."""

    seed: int
    small: float
    large: float

    @property
    def ratio(self) -> float:
        return self.large / self.small


def run(_data: Path | None) -> None:
    for command in COMMANDS:
        sweep(command, range(FAMILIES), PARTS, CAP, SHOWN)


def sweep(command: str, seeds: Sequence[int], parts: int, cap: float, shown: int) -> None:
    heading(
        f"The worst growth of {command}, from {parts:,} parts to {10 * parts:,}",
        *("seed", "smaller ms", "larger ms", "ratio", "family", "flags", "with three parts"),
    )
    _load_modules(command)
    found = [_growth(command, seed, parts, cap) for seed in seeds]
    found.sort(key=lambda growth: (growth.large == cap, growth.small == cap, growth.ratio))
    for growth in reversed(found[-shown:]):
        _show(command, growth, cap)
    stopped = [growth.seed for growth in found if growth.large == cap]
    print(f"\nOf {len(found)} families, these were stopped at {cap:g} s: {sorted(stopped)}")


def flags(command: str, family: Family) -> list[str]:
    by = [] if command == "factor" else ["--by", family.by]
    takes_delta = command == "decompose" and family.delta
    return [*by, "--delta", ",".join(family.delta)] if takes_delta else by


def _growth(command: str, seed: int, parts: int, cap: float) -> Growth:
    family = drawn(seed)
    arguments = [command, *flags(command, family), "-e"]
    small = _capped_seconds([*arguments, family.text(parts)], cap)
    large = cap if small == cap else _capped_seconds([*arguments, family.text(10 * parts)], cap)
    return Growth(seed, small, large)


def _show(command: str, growth: Growth, cap: float) -> None:
    family = drawn(growth.seed)
    times = ("stopped" if s == cap else f"{1000 * s:,.0f}" for s in (growth.small, growth.large))
    bound = "> " if growth.large == cap else ""
    ratio = "" if growth.small == cap else f"{bound}{growth.ratio:,.0f}"
    example = family.text(_EXAMPLE_PARTS).replace("|", r"\|")
    row(growth.seed, *times, ratio, family, " ".join(flags(command, family)), f"`{example}`")


def _load_modules(command: str) -> None:
    """Run the command once in this process, so that the forked runs need not import it."""
    _quietly([command, "-e", "(p | 2 of (a, b, c)) & (p | x & y)"])


def _capped_seconds(arguments: list[str], cap: float) -> float:
    """A solver cannot be interrupted, so each run has a process of its own."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(
        target=_send_seconds, args=(arguments, cap, theirs)
    )
    process.start()
    process.join()
    if process.exitcode == -signal.SIGPROF:
        return cap
    if process.exitcode != 0:
        raise SystemExit(f"deltadnf failed on {' '.join(arguments)[:200]}")
    return min(float(ours.recv()), cap)


def _send_seconds(arguments: list[str], cap: float, pipe: Connection) -> None:
    signal.setitimer(signal.ITIMER_PROF, cap)  # its signal ends the process
    start = time.thread_time()
    _quietly(arguments)
    pipe.send(time.thread_time() - start)


def _quietly(arguments: Iterable[str]) -> None:
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        status = command_line(list(arguments))
    if status != 0:
        raise SystemExit(output.getvalue()[-500:])


def _main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.sweep", description=__doc__)
    parser.add_argument("--command", action="append", choices=COMMANDS, help="just this command")
    parser.add_argument("--families", type=int, default=FAMILIES, help="how many seeds, from 0")
    parser.add_argument("--seed", action="append", type=int, help="just this family")
    parser.add_argument("--parts", type=int, default=PARTS, help="the parts of the smaller formula")
    parser.add_argument("--cap", type=float, default=CAP, help="processor seconds for one run")
    parser.add_argument("--shown", type=int, default=SHOWN, help="the rows of each table")
    given = parser.parse_args()
    if given.parts < _EXAMPLE_PARTS or given.cap <= 0 or given.shown < 1:
        parser.error(f"--parts is at least {_EXAMPLE_PARTS}, and --cap and --shown are positive")
    for command in given.command or COMMANDS:
        sweep(command, given.seed or range(given.families), given.parts, given.cap, given.shown)


if __name__ == "__main__":
    _main()
