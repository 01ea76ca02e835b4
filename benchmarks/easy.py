"""Whole commands on easy inputs, each against a command that ought to cost about as much."""

import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .command_line import LARGE
from .measuring import heading, row

CAP = 60  # processor seconds for one command

# A process inherits the peak memory of its parent, so a small one starts each command.
_LAUNCHER = """
import resource, subprocess, sys
cap, *command = sys.argv[1:]
resource.setrlimit(resource.RLIMIT_CPU, (int(cap), int(cap)))
status = subprocess.call(command, stdout=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""

# A train, the sign that joins the trains, and the flags. {i} and {next} are numbers of trains.
TRAINS = (
    ("(bus | 2 of (a{i}, b{i}, c{i}))", "&", "--delta bus"),
    ("(bus | 2 of (a{i}, b{i}, c{i}))", "&", ""),
    ("(bus & 2 of (a{i}, b{i}, c{i}))", "|", "--delta bus --by or"),
    ("(p | (a{i} | b{i}) & z)", "&", "--delta p,z"),
    ("(p | q & a{i} | r & b{i})", "&", "--delta p,q,r"),
    ("(p | q & a{i} | r & b{i})", "&", "--delta p"),
    ("(a{i} | b{i})", "&", ""),
    ("(a{i} | a{next})", "&", ""),
)


@dataclass(frozen=True)
class Cost:
    seconds: float  # of processor time
    megabytes: float  # at the peak
    stopped: bool

    def over(self, other: "Cost") -> str:
        """The ratio of the times."""
        return f"{'> ' if self.stopped else ''}{self.seconds / other.seconds:,.1f}"


def trains(_data: Path | None) -> None:
    heading("Many trains over two", "train", "joined by", "flags", "two trains s", "100", "1,000")
    for train, sign, flags in TRAINS:
        two, *many = (_cost_of_trains(train, sign, flags, count) for count in (2, 100, 1000))
        shown = (f"`{text}`".replace("|", r"\|") for text in (train, sign))
        row(*shown, flags, two.seconds, *(cost.over(two) for cost in many))


def by_or(data: Path | None) -> None:
    heading("A split by OR over one by AND", "input", "by AND s", "MB", "time", "memory")
    for name in LARGE:
        for path in _found(data, name):
            plain = _cost("decompose", path)
            dual = _cost("decompose", path, "--by", "or")
            memory = dual.megabytes / plain.megabytes
            row(path.name, plain.seconds, plain.megabytes, dual.over(plain), memory)


def lineage(data: Path | None) -> None:
    heading("factor over decompose, on query lineage", "input", "decompose s", "ratio")
    for path in _found(data, "lineage/*.json.gz"):
        plain = _cost("decompose", path)
        row(path.name, plain.seconds, _cost("factor", path).over(plain))


def _found(data: Path | None, pattern: str) -> Iterator[Path]:
    yield from sorted(data.rglob(pattern)) if data else ()


def _cost_of_trains(train: str, sign: str, flags: str, count: int) -> Cost:
    copies = (train.format(i=i, next=(i + 1) % count) for i in range(count))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "trains.txt")
        path.write_text(f" {sign} ".join(copies))
        return _cost("decompose", path, *flags.split())


def _cost(*arguments: str | Path) -> Cost:
    command = [sys.executable, "-m", "deltadnf", *map(str, arguments)]
    report = subprocess.check_output([sys.executable, "-c", _LAUNCHER, str(CAP), *command])
    status, seconds, kilobytes = map(float, report.split())
    stopped = status == -signal.SIGKILL and seconds > CAP - 1
    if status != 0 and not stopped:
        raise SystemExit(f"deltadnf failed on {arguments}")
    return Cost(seconds, kilobytes / 1024, stopped)
